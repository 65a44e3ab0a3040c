"""Runs what the manual shows, and rewrites its outputs and pictures.

Each page runs in an empty folder with a copy of `cases`. A `yaml` or `csv` block whose first line is `# NAME` is saved
as that file. In a `console` block each `$ propcli` line is run, and what it prints follows it. The `propcli` lines of
an `sh` block and a `python` block are run too. A picture whose title is a path is a copy of that file.
"""

import contextlib
import io
import re
import shlex
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from click.testing import CliRunner
from PIL import Image

from propcli.cli.main import main

ROOT = Path(__file__).resolve().parent.parent
BLOCK = re.compile(r"^```(\w+)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PICTURE = re.compile(r'!\[[^]]*\]\((\S+) "(\S+)"\)')
NAMED = re.compile(r"# ([\w-]+\.(?:yaml|csv))\b")
PAGES = [page for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))) if "```" in page.read_text("utf-8")]


@dataclass(frozen=True)
class Rerun:
    text: str
    pictures: dict[Path, bytes]


def rerun(page: Path) -> Rerun:
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        shutil.copytree(ROOT / "cases", "cases", ignore=shutil.ignore_patterns("results"))
        text = BLOCK.sub(lambda match: f"```{match[1]}\n{_run(match[1], match[2])}```", page.read_text("utf-8"))
        return Rerun(text, {page.parent / kept: Path(made).read_bytes() for kept, made in PICTURE.findall(text)})


def _run(language: str, block: str) -> str:
    lines = re.findall(r"^(?:.*\\\n)*.*\n", block, re.MULTILINE)  # a backslash continues one
    if language == "console":
        return "".join(line + _propcli(line[2:]) for line in lines if line.startswith("$ "))
    if language == "sh":
        for line in (line for line in lines if line.startswith("propcli ")):
            _propcli(line)
    elif language == "python":
        with contextlib.redirect_stdout(io.StringIO()):
            exec(block, {})
    else:
        name = NAMED.match(block)
        if name:
            Path(name[1]).write_text(block, encoding="utf-8")
    return block


def _propcli(line: str) -> str:
    program, *arguments = shlex.split(line.replace("\\\n", " "), comments=True)
    result = CliRunner(env={"COLUMNS": "80"}).invoke(main, arguments, catch_exceptions=False)
    if program != "propcli" or result.exit_code:
        raise RuntimeError(f"{line.strip()} gave exit {result.exit_code}:\n{result.output}")
    return result.output


if __name__ == "__main__":
    for page in PAGES:
        fresh = rerun(page)
        page.write_text(fresh.text, encoding="utf-8")
        for path, data in fresh.pictures.items():
            Image.open(io.BytesIO(data)).convert("RGB").quantize(64).save(path, optimize=True)
