"""Tecplot's ASCII data files: ordered or finite-element zones, by point or by block (Tecplot, "Data Format Guide")."""

import math
import re
from dataclasses import dataclass, field

from propcli.case.readers.numbers import top_of, words_of
from propcli.case.tables.grid import LocatedTable, Row, require_length, require_width
from propcli.case.text import quoted, suggestion
from propcli.errors import CaseError

VARIABLES = re.compile(r"\s*variables\s*=", re.IGNORECASE)
RECORD = re.compile(r"\s*(?:title|filetype|zone|text|geometry|customlabels|(?:dataset|var)?auxdata)\b", re.IGNORECASE)
DATA = re.compile(r"\s*(?:[+-]?\.?\d|[+-]?nan\b)", re.IGNORECASE)
SETTING = re.compile(r'(\w+)\s*=\s*("[^"]*"|\([^)]*\)|[^\s,]+)')


@dataclass
class _Zone:
    line: int
    record: str = ""
    rows: list[Row] = field(default_factory=list)

    @property
    def settings(self) -> dict[str, str]:
        return {key.upper(): value.strip('"') for key, value in SETTING.findall(self.record)}


def read_tecplot(text: str, name: str, sheet: str | None) -> LocatedTable | None:
    """`sheet` picks a zone, by its title or number."""
    if not any(map(VARIABLES.match, top_of(text))):
        return None
    header, zones = _records(text)
    if not zones or not header.cells:
        raise CaseError(f"{name}:{header.line}: is a Tecplot file without variables or data; export it again")
    require_width(len(header.cells), f"{name}:{header.line}")
    if sheet is not None:
        titles = [zone.settings.get("T", "") for zone in zones]
        zones = [zone for number, zone in enumerate(zones, 1) if sheet in (titles[number - 1], str(number))]
        if not zones:
            raise CaseError(f"{name}: has no zone {quoted(sheet)}; {suggestion(sheet, titles)}, or its number")
    rows: list[Row] = []
    for zone in zones:
        rows += [Row(zone.line, header.cells), *_points(zone, len(header.cells), f"{name}:{zone.line}")]
        require_length(len(rows), name)
    return LocatedTable.of("Tecplot ASCII", name, header, rows[1:], part="zone with `sheet`")


def _records(text: str) -> tuple[Row, list[_Zone]]:
    names = ""
    zones = list[_Zone]()
    line = 1
    naming = False
    skipping = False
    for number, content in enumerate(text.split("\n"), 1):
        if DATA.match(content):
            if not zones:
                zones.append(_Zone(number))
            if not skipping:
                zones[-1].rows.append(Row(number, words_of(content)))
            naming = False
            continue
        start = VARIABLES.match(content)
        record = RECORD.match(content)
        if start and not names:
            names = content[start.end() :] + " "
            line = number
            naming = True
        elif record:
            word = record[0].strip().lower()
            naming = False
            skipping = word in ("geometry", "text") or (skipping and word != "zone")
            if word == "zone":
                zones.append(_Zone(number, content))
        elif naming and not content.lstrip().startswith("#"):
            names += f" {content}"
        elif zones and not zones[-1].rows and not content.lstrip().startswith("#"):
            zones[-1].record += f" {content}"
    titles = [(in_quotes or bare).strip() for in_quotes, bare in re.findall(r'"([^"]*)"|([^\s,"]+)', names)]
    return Row(line, titles), zones


def _points(zone: _Zone, variables: int, place: str) -> list[Row]:
    settings = zone.settings
    if "CELLCENTERED" in zone.record.upper() or settings.keys() & {"VARSHARELIST", "PASSIVEVARLIST", "D"}:
        raise CaseError(
            f"{place}: this Tecplot zone has cell-centred or shared variables, which are not read; "
            "export it with every variable at the nodes, and without sharing"
        )
    repeats = (cell.partition("*")[0] for row in zone.rows for cell in row.cells if "*" in cell)
    require_length(sum(int(times[:12]) for times in repeats if times.isdecimal()) // variables, place)
    words = [(row.line, word) for row in zone.rows for cell in row.cells for word in _repeated(cell)]
    sizes = [settings[key] for key in ("I", "J", "K") if key in settings]
    sizes = [settings[key] for key in ("N", "NODES") if key in settings][:1] or sizes
    count = math.prod(map(int, sizes)) if sizes and all(map(str.isdecimal, sizes)) else len(words) // variables
    has_elements = bool(settings.keys() & {"N", "NODES"})
    if len(words) < count * variables or (len(words) > count * variables and not has_elements):
        raise CaseError(
            f"{place}: this Tecplot zone has {len(words)} values, not {count} points of {variables} variables; "
            "it is cut short or edited, so export it again"
        )
    # The default packing differs between Tecplot's versions, so the lines' lengths decide.
    usual = "POINT" if all(len(row.cells) == variables for row in zone.rows[:count]) else "BLOCK"
    by_point = (settings.get("DATAPACKING") or settings.get("F") or usual).upper().endswith("POINT")
    step, stride = (variables, 1) if by_point else (1, count)
    points = (words[step * point : step * point + stride * variables : stride] for point in range(count))
    return [Row(point[0][0], [word for _, word in point]) for point in points]


def _repeated(word: str) -> list[str]:
    times, star, value = word.partition("*")
    return [value] * int(times) if star and times.isdecimal() else [word]
