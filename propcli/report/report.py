"""What an analysis returns."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from propcli.report.files.record import RECORD_FILE
from propcli.report.files.results import write_results
from propcli.report.files.transaction import set_aside_in_words
from propcli.report.findings import Findings
from propcli.report.formats import report_files


@dataclass
class Report(Findings):
    """Values are SI and angles degrees. `failures` says which results are missing or wrong; each is also a warning."""

    def write(self, folder: str | os.PathLike[str], plot_format: str | None = "png", html: bool = False) -> list[Path]:
        """Writes the files that the command would, and gives their paths. `plot_format` is png, svg, pdf or None."""
        files = report_files(self, plot_format, html=html)
        set_aside = write_results(Path(folder), files, self.command, self.title, self.inputs)
        if set_aside:
            self.warn("files-set-aside", set_aside_in_words(set_aside))
        return [Path(folder, name) for name in (RECORD_FILE, *files)]


def rows_of(**columns: Any) -> list[dict[str, Any]]:
    """Columns, broadcast against one another and flattened, as rows."""
    flat = [column.ravel().tolist() for column in np.broadcast_arrays(*map(np.asarray, columns.values()))]
    return [dict(zip(columns, values, strict=True)) for values in zip(*flat, strict=True)]
