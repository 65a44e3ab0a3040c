"""A workbook's sheets as rows of text cells, as their user sees them."""

import io
import re
import zipfile
from typing import Any
from xml.etree.ElementTree import ParseError

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from propcli.case.tables.grid import TableLayout, make_row, require_length
from propcli.case.tables.xlsx import CellMarks, check_size, sheet_marks
from propcli.case.text import quoted, suggestion
from propcli.errors import CaseError


def workbook_layouts(
    data: bytes, name: str, sheet: str | None, hidden_too: bool
) -> tuple[list[TableLayout], list[str]]:
    """The named sheet, or else every visible one; and the hidden sheets that were passed over."""
    try:
        archive = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
        if archive:
            check_size(archive, name)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [each for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        hidden = [each.name for each in sheets if each.visible != SheetVisibleEnum.Visible and sheet is None]
        titles = [each.name for each in sheets if each.name not in hidden]
        layouts = []
        for title in titles if sheet is None else [_chosen(workbook.sheet_names, sheet, name)]:
            found = workbook.get_sheet_by_name(title)
            blind = archive is None or "xl/workbook.xml" not in archive.namelist()
            marks = sheet_marks(archive, title) if archive and not blind else CellMarks()
            if blind:
                marks.merged = found.merged_cell_ranges or []
            if hidden_too:
                marks.hidden_rows.clear()
            layouts.append(_layout(f"{name}[{title}]", title, found.to_python(skip_empty_area=False), marks, blind))
    except CaseError:
        raise
    except (CalamineError, zipfile.BadZipFile, ParseError, KeyError, ValueError) as error:
        raise CaseError(f"{name}: is not a workbook that can be read ({error}); save it again as xlsx or CSV") from None
    return layouts, hidden


def _chosen(names: list[str], sheet: str, name: str) -> str:
    if sheet in names:
        return sheet
    if not (sheet.isdecimal() and 1 <= int(sheet) <= len(names)):
        raise CaseError(f"{name}: has no sheet {quoted(sheet)}; {suggestion(sheet, names)}")
    return names[int(sheet) - 1]


def _layout(label: str, title: str, values: list[list[Any]], marks: CellMarks, blind: bool) -> TableLayout:
    require_length(len(values), label)
    texts = {row: [_cell_text(cell) for cell in cells] for row, cells in enumerate(values)}

    def put(row: int, column: int, text: str) -> None:
        cells = texts.setdefault(row, [])
        cells += [""] * (column + 1 - len(cells))
        cells[column] = text

    for row, column in marks.percent:
        if row >= len(values) or column >= len(values[row]):
            continue
        value = values[row][column]
        if type(value) in (int, float):
            put(row, column, f"{100 * value:.14e}%")
    for position, text in marks.texts.items():
        put(*position, text)
    for (top, left), (bottom, _) in marks.merged:
        # Downward only: across, a merged cell is a title or a heading of a group.
        for row in range(top + 1, min(bottom + 1, len(values))):
            put(row, left, "".join(texts[top][left : left + 1]))
    rows = [
        make_row(row + 1, cells, label, "".join(cells).startswith("# "), None) for row, cells in sorted(texts.items())
    ]
    shown = [row for row in rows if row and row.line - 1 not in marks.hidden_rows]
    hidden = [row.line for row in rows if row and row.line - 1 in marks.hidden_rows]
    return TableLayout(label, lambda: iter(shown), title, hidden, blind)


def _cell_text(cell: object) -> str:
    if isinstance(cell, float):
        # With an exponent, 1.234 cannot be taken for a number with a thousands separator.
        if cell.is_integer():
            return str(int(cell))
        could_be_thousands = re.search(r"\.\d{3}$", repr(cell))
        return f"{cell!r}e0" if could_be_thousands else repr(cell)
    return str(cell)
