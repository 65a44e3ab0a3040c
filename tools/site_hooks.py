"""Hooks for MkDocs: the README and the changelog as pages, and equations as pictures, which need no script or font."""

import base64
import html
import io
import re
from pathlib import Path
from typing import Any

from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import math_to_image
from mkdocs.structure.files import File

ROOT = Path(__file__).resolve().parent.parent
OUTSIDE_DOCS = {"README.md": "index.md", "CHANGELOG.md": "changelog.md"}
EQUATION = re.compile(r"^\$\$(.+?)(?: \\tag\{(\d+)\})?\$\$$", re.MULTILINE)
SIDE_BY_SIDE = re.compile(r", \\q?quad ")
# Code, equations and the targets of links are matched first, and so are left as they are.
SUBSCRIPT = re.compile(
    r"(```.*?```|`[^`]*`|\$\$.*?\$\$|\]\([^)]*\))|(?<![a-z_])([^\W_])_([^\W_]{1,3}|∞)(?!\w)", re.DOTALL
)
FONT = FontProperties(size=14, math_fontfamily="cm")
ROW = "display: flex; align-items: center; gap: 1em; margin: 1em 0"
PARTS = (
    "flex: 1; min-width: 0; display: flex; flex-wrap: wrap; align-items: center; justify-content: center; gap: 1em 3em"
)


def on_files(files: Any, config: Any) -> None:
    for name, page in OUTSIDE_DOCS.items():
        text = (ROOT / name).read_text(encoding="utf-8").replace("](docs/", "](")
        text = text.replace("[`cases/`](cases)", "`cases/`")  # the site has no copy of them
        files.append(File.generated(config, page, content=text))


def on_page_markdown(markdown: str, **_: Any) -> str:
    for name, page in OUTSIDE_DOCS.items():
        markdown = markdown.replace(f"](../{name}", f"]({page}")
    markdown = SUBSCRIPT.sub(lambda match: match[1] or f"{match[2]}<sub>{match[3]}</sub>", markdown)
    return EQUATION.sub(_as_html, markdown)


def _as_html(equation: re.Match[str]) -> str:
    """Formulas that share a number wrap onto further lines on a narrow screen."""
    formulas, number = equation.groups()
    parts = "".join(map(_as_picture, SIDE_BY_SIDE.split(formulas)))
    tag = f"<span>({number})</span>" if number else ""
    return f'<div style="{ROW}"><div style="{PARTS}">{parts}</div>{tag}</div>'


def _as_picture(formula: str) -> str:
    picture = io.BytesIO()
    math_to_image("$" + formula.replace(r"\frac", r"\dfrac") + "$", picture, FONT, format="svg")
    data = base64.b64encode(picture.getvalue()).decode()
    return f'<img alt="{html.escape(formula)}" src="data:image/svg+xml;base64,{data}">'
