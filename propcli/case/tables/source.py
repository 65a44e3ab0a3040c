"""The forms in which a case gives a TABLE: a file name, a file with options, or columns inline."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from propcli.case import limits
from propcli.case.document import Scalar
from propcli.case.reading import Reading
from propcli.case.tables.grid import TableLayout, require_length, text_layouts
from propcli.case.tables.window import TableWindow, parse_range, parse_rows
from propcli.case.text import decode, quoted, suggestion
from propcli.case.units import DecimalMark
from propcli.errors import CaseError

FILE_KEYS = ("file", "sheet", "encoding", "columns", "decimal", "rows", "range", "ignore")
FORMS = "give a file name, {file: ..., sheet: ...}, or columns such as {J: [0.5, 0.7]}"
WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


@dataclass(frozen=True)
class TableFile:
    file: Scalar
    sheet: str | None = None
    encoding: str | None = None
    # Our names to the file's headings, or every column's name in order.
    columns: dict[str, Scalar] | list[Scalar] | None = None
    decimal: DecimalMark | None = None
    window: TableWindow | None = None
    ignore: Collection[str] = ()

    def name(self, reading: Reading) -> str:
        return str(reading.files.path(self.file))

    def contents(self, reading: Reading) -> str | bytes:
        """Text, or a workbook's bytes."""
        data = reading.files.read(self.file, limits.TABLE_BYTES, f"{self.file.place}: {self.file.key}")
        if data.startswith(WORKBOOK_SIGNATURES):
            return data
        require_length(max(data.count(b"\n"), data.count(b"\r") // 2), self.name(reading))
        text = decode(data, self.name(reading), self.encoding)
        require_length(text.count("\n"), self.name(reading))
        return text

    def layouts(self, contents: str | bytes, reading: Reading) -> tuple[list[TableLayout], list[str]]:
        """Also gives the hidden sheets that were passed over."""
        name = self.name(reading)
        hidden = list[str]()
        if isinstance(contents, bytes):
            from propcli.case.tables.workbook import workbook_layouts

            layouts, hidden = workbook_layouts(contents, name, self.sheet, hidden_too=self.window is not None)
        elif self.sheet is not None:
            raise CaseError(f"{self.file.place}: {name} is text, and has no sheets; remove `sheet`")
        else:
            layouts = text_layouts(contents, name)
        return [self.window.narrowed(layout) if self.window else layout for layout in layouts], hidden


def table_file(value: Any, other_keys: Collection[str] = ()) -> TableFile | None:
    """None where the columns are inline."""
    if isinstance(value, Scalar):
        return TableFile(value)
    if not isinstance(value, dict) or not value:
        raise ValueError(f"is not a table; {FORMS}")
    if "file" not in value and any(isinstance(item, list) for key, item in value.items() if key not in FILE_KEYS):
        return None
    problems = []
    options = {}
    for key, item in value.items():
        try:
            if key not in FILE_KEYS:
                raise ValueError(f"is not a key of a table; {suggestion(key, [*FILE_KEYS, *other_keys])}")
            if key == "range" and value.get("rows") and item:
                raise ValueError("and `rows` both pick the table; keep one")
            if item is not None:
                options["window" if key in ("rows", "range") else str(key)] = _option(key, item)
        except ValueError as error:
            problems.append(f"{key.place}: {key.key} {error}")
    if problems:
        raise CaseError(*problems)
    if "file" not in options:
        raise ValueError(f"names no file; {FORMS}")
    return TableFile(**options)


def _option(key: str, item: Any) -> Any:
    if key in ("rows", "range"):
        return parse_rows(item) if key == "rows" else parse_range(item)
    if key == "ignore":
        item = item if isinstance(item, list) else [item]
        if not all(isinstance(name, Scalar) for name in item):
            raise ValueError("must be a list of headings; quote any that has brackets")
    elif key == "columns":
        listed = list(item.values()) if isinstance(item, dict) else item
        names = listed if isinstance(listed, list) else [None]
        if not all(isinstance(name, Scalar) for name in names):
            raise ValueError("must be a list of names in order, or {our name: the file's heading}")
    elif not isinstance(item, Scalar):
        raise ValueError("must be one word; remove the brackets")
    elif key == "decimal" and item not in ("point", "comma"):
        raise ValueError(f"is {quoted(item)}; choose point or comma")
    return item
