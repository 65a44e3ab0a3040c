"""What an xlsx sheet says beyond its values, which is all that the workbook library gives (ECMA-376, part 1, 18.3)."""

import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree import ElementTree

from propcli.case import limits
from propcli.case.tables.cells import UNCALCULATED
from propcli.case.tables.grid import require_length
from propcli.case.tables.window import cell_position
from propcli.errors import CaseError

BUILT_IN_PERCENT = ("9", "10")
SIGNS = re.compile(rb"""t=["']e["']|<(?:\w+:)?f[ >/]|hidden=["'](?:1|true)|mergeCell""")
CHUNK = 1 << 22
Position = tuple[int, int]  # row and column, from 0


@dataclass
class CellMarks:
    texts: dict[Position, str] = field(default_factory=dict)  # of errors, and of formulas without a value
    percent: set[Position] = field(default_factory=set)
    hidden_rows: set[int] = field(default_factory=set)
    merged: list[tuple[Position, Position]] = field(default_factory=list)


def check_size(archive: zipfile.ZipFile, name: str) -> None:
    if sum(entry.file_size for entry in archive.infolist()) > limits.UNPACKED_WORKBOOK_BYTES:
        raise CaseError(
            f"{name}: unpacks to over the limit of {limits.UNPACKED_WORKBOOK_BYTES // 10**6} MB; save the table alone"
        )
    for entry in archive.namelist():
        if entry.startswith("xl/worksheets/") and entry.endswith(".xml"):
            text = archive.read(entry)
            require_length(text.count(b"</row>"), name)
            # One stray cell far away makes the reader allocate the whole rectangle.
            used = re.findall(rb'<c r="([A-Z]{1,3})(\d+)"[^>]*(?<!/)>', text) or [(b"A", b"1")]
            width = max(cell_position(f"{letters.decode()}1")[1] + 1 for letters in {letters for letters, _ in used})
            if width * max(int(row) for _, row in used) > limits.WORKBOOK_CELLS:
                raise CaseError(f"{name}: spans over the limit of {limits.WORKBOOK_CELLS} cells; delete stray cells")


def sheet_marks(archive: zipfile.ZipFile, title: str) -> CellMarks:
    marks = CellMarks()
    percent_styles = _percent_styles(archive)
    text = archive.read(_sheet_path(archive, title))
    if not percent_styles and not SIGNS.search(text):
        return marks
    row = -1
    for element in _elements(text, "row", "mergeCell"):
        if _tag(element) == "mergeCell":
            first, _, last = element.get("ref", "").partition(":")
            marks.merged.append((cell_position(first), cell_position(last or first)))
            continue
        row = int(element.get("r", row + 2)) - 1
        column = -1
        if element.get("hidden") in ("1", "true"):
            marks.hidden_rows.add(row)
        for cell in element:
            column = cell_position(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
            value = cell.findtext("{*}v")
            if cell.get("t") == "e":
                marks.texts[row, column] = value or "#VALUE!"
            elif not value and cell.find("{*}f") is not None and not (value == "" and cell.get("t") == "str"):
                marks.texts[row, column] = UNCALCULATED
            elif cell.get("s") in percent_styles:
                marks.percent.add((row, column))
        element.clear()
    return marks


def _elements(text: bytes, *tags: str) -> Iterator[ElementTree.Element]:
    parser: ElementTree.XMLPullParser[ElementTree.Element] = ElementTree.XMLPullParser()
    for start in range(0, len(text), CHUNK):
        parser.feed(text[start : start + CHUNK])
        found = (event[-1] for event in parser.read_events())
        yield from (each for each in found if isinstance(each, ElementTree.Element) and _tag(each) in tags)


def _tag(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]


def _sheet_path(archive: zipfile.ZipFile, title: str) -> str:
    sheets = {sheet.get("name"): sheet for sheet in _elements(archive.read("xl/workbook.xml"), "sheet")}
    (identity,) = (value for key, value in sheets[title].items() if key.endswith("}id"))
    links = _elements(archive.read("xl/_rels/workbook.xml.rels"), "Relationship")
    target = {link.get("Id"): link.attrib["Target"] for link in links}[identity]
    return posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")


def _percent_styles(archive: zipfile.ZipFile) -> set[str]:
    if "xl/styles.xml" not in archive.namelist():
        return set()
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    # A quoted or escaped % is only shown, and does not scale the number.
    own = {
        form.get("numFmtId")
        for form in styles.iterfind("{*}numFmts/{*}numFmt")
        if "%" in re.sub(r'"[^"]*"|[\\_*].', "", form.get("formatCode", ""))
    }
    cells = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index) for index, style in cells if style.get("numFmtId") in (*own, *BUILT_IN_PERCENT)}
