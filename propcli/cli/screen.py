"""The console, its progress bar, and text laid out to its width. Users' text is never taken for markup."""

import os
import sys
import textwrap
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

from rich.cells import cell_len, set_cell_size
from rich.console import Console
from rich.text import Text

from propcli.basics.text import printable
from propcli.report.view import ShownColumn

if TYPE_CHECKING:
    from rich.progress import Progress

USUAL_WIDTH = 80
WIDEST = 120
NARROWEST = 40
GAP = "  "
WIDEST_TEXT = 0.55  # a column's share of the screen
HEADING_LINES = 2


class Screen(Console):
    def __init__(self, *, stderr: bool = False) -> None:
        # NO_COLOR gets no bold either.
        colours: Literal["auto"] | None = None if os.environ.get("NO_COLOR") else "auto"
        super().__init__(stderr=stderr, color_system=colours, highlight=False, markup=False, emoji=False)
        sized = self.is_terminal or os.environ.get("COLUMNS", "").isdigit()
        self.width = max(min(self.width, WIDEST), NARROWEST) if sized else USUAL_WIDTH

    def on_broken_pipe(self) -> None:
        """As after `| head`: the reader has gone, but the results must still be saved."""
        self.quiet = True
        os.dup2(os.open(os.devnull, os.O_WRONLY), (sys.stderr if self.stderr else sys.stdout).fileno())

    def write(self, *parts: str | tuple[str, str]) -> None:
        self.print(Text.assemble(*parts), soft_wrap=True)

    def paragraph(self, text: str, style: str = "", lead: str = "", lead_style: str = "", indent: int = 2) -> None:
        """Wrapped between words only, so that a path can still be copied."""
        lines = textwrap.wrap(
            printable(text),
            self.width,
            initial_indent=" " * cell_len(lead),
            subsequent_indent=" " * indent,
            break_long_words=False,
            break_on_hyphens=False,
        )
        self.write((lead, lead_style or style), ("\n".join(lines)[cell_len(lead) :], style))

    def table(self, title: str, columns: Sequence[ShownColumn], *, whole: bool) -> None:
        """What is too wide is left out, or for a `whole` table continues below. No digit is cut off."""
        laid = [self._laid_out(column) for column in columns]
        parts = [laid[:1]]
        for column in laid[1:]:
            if sum(len(GAP) + each.width for each in (*parts[-1], column)) > self.width and len(parts[-1]) > 1:
                parts.append(laid[:1])
            parts[-1].append(column)
        self.print()
        self.paragraph(title, "bold")
        for part in parts if whole else parts[:1]:
            # Padded here, since Rich's tables take longer to lay out than a curve takes to solve.
            height = max(len(column.above) for column in part)
            lines = [GAP + GAP.join(cells).rstrip() for cells in zip(*(c.lines(height) for c in part), strict=True)]
            rule = ("-" if self.options.ascii_only else "─") * sum(len(GAP) + column.width for column in part)
            self.write(("\n".join(lines[:height]), "bold"), "\n", "\n".join([GAP + rule[len(GAP) :], *lines[height:]]))

    def _laid_out(self, column: ShownColumn) -> "_LaidColumn":
        room = int(WIDEST_TEXT * self.width)
        cells = [cell if cell_len(cell) <= room else set_cell_size(cell, room - 3) + "..." for cell in column.cells]
        unit = [f"[{column.unit}]"] if column.unit else []
        width = max(map(cell_len, [*cells, *column.heading.split(), *unit]), default=1)

        def heading() -> list[str]:
            return textwrap.wrap(column.heading, width, break_long_words=False)

        while len(heading()) > HEADING_LINES and width < room:
            width += 1
        return _LaidColumn(heading() + unit, cells, width, column.is_text)


class _LaidColumn:
    def __init__(self, above: list[str], cells: list[str], width: int, is_text: bool) -> None:
        self.above = above
        self.cells = cells
        self.width = width
        self.is_text = is_text

    def lines(self, height: int) -> list[str]:
        texts = self.above + [""] * (height - len(self.above)) + self.cells
        gaps = (" " * (self.width - cell_len(text)) for text in texts)
        return [text + gap if self.is_text else gap + text for text, gap in zip(texts, gaps, strict=True)]


def progress_bar(*, hidden: bool) -> "Progress":
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

    screen = Screen(stderr=True)
    columns = (
        BarColumn(bar_width=20),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        TextColumn("{task.description}", markup=False),
    )
    return Progress(*columns, console=screen, transient=True, disable=hidden or not screen.is_terminal)
