"""Recognising a column from its heading."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from propcli.case.text import plain
from propcli.case.units import RATIO, Quantity, is_unit

BRACKETED = re.compile(r"(.*\S)\s*[\[({]([^\[({]*)[\])}]")
GREEK = str.maketrans({"θ": "theta", "ϑ": "theta", "β": "beta", "α": "alpha", "η": "eta", "φ": "phi", "ϕ": "phi"})
LONGEST_HEADING = 80
# Words that say which of several readings a column is. Beside a dimensional quantity, any other may be a unit.
LABEL = re.compile(
    r"model|tank|test|exp(eriment(al)?)?|meas(ured)?|act(ual)?|mean|avg|average|corr(ected)?|raw|net|fair(ed)?"
    r"|set|ordered|target|max(imum)?",
    re.IGNORECASE,
)
FACTOR = re.compile(r"^[\d\s.]*$|(^|\W)[x×*/]\s*\d|10\^|\de-?\d|\d\s*[x×*]$|‰|%|per ?(mil|cent)", re.IGNORECASE)


def folded(heading: str) -> str:
    return re.sub(r"(?<=^10)\s*x|[\s_/.*×·$\\{}#:]|(?<!1)-", "", plain(heading).casefold().translate(GREEK))


@dataclass(frozen=True)
class TableColumn:
    name: str
    quantity: Quantity = RATIO
    aliases: tuple[str, ...] = ()
    scaled: dict[str, float] = field(default_factory=dict)  # the headings that imply a factor, such as 10KQ
    required: bool = True
    blanks: bool = False
    text: bool = False
    instead_of: tuple[str, ...] = ()  # it is read only where none of these is there, and then stands for them
    weak: tuple[str, ...] = ()  # headings that count only where no other gives this column
    masked: bool = False  # a blank or a huge number marks a point that has no value
    lenient: bool = False  # it only serves a check, so one that cannot be read is left out
    radians_below: float = 1.6  # bare angles that are all smaller are suspected of being radians

    @cached_property
    def spellings(self) -> dict[str, float]:
        return {folded(name): 1.0 for name in (self.name, *self.aliases, *self.weak)} | {
            folded(name): factor for name, factor in self.scaled.items()
        }

    def is_weakly(self, stem: str) -> bool:
        """As `t` is for T, and `Cd` for c/D: they fold alike, but are usually something else."""
        if len(self.name) == len(stem) == 1:
            return stem != self.name
        return folded(stem) in map(folded, self.weak) or (self.name[1:2] == "_" and len(stem) == 2)


@dataclass(frozen=True)
class Heading:
    column: TableColumn
    stem: str
    unit: str
    factor: float
    label: str = ""
    chosen: bool = False  # by the case's `columns`

    @property
    def fits(self) -> bool:
        return not self.unit or self.column.text or self.column.quantity.find(self.unit) is not None


def peeled(title: str) -> tuple[str, list[str]]:
    """The name, and what stands in the brackets after it."""
    brackets: list[str] = []
    while len(title) <= LONGEST_HEADING:
        match = BRACKETED.fullmatch(title)
        if not match:
            break
        title = match[1].rstrip("/ ") or match[1]
        brackets.insert(0, match[2].strip())
    return title, brackets


def unit_among(brackets: Sequence[str], column: TableColumn) -> tuple[str, str]:
    """The unit and the label. A bracket that may be an unknown unit or a factor is kept as the unit, to be refused."""

    def is_label(text: str) -> bool:
        if own:
            return text != own[-1] and not FACTOR.search(text)
        if is_unit(text) or is_unit(text.replace("_", "/")):
            return False
        return bool(LABEL.fullmatch(text)) or (column.quantity is RATIO and not FACTOR.search(text))

    own = [text for text in brackets if column.quantity.find(text)]
    units = sorted((text for text in brackets if text and not is_label(text)), key=lambda text: text in own)
    return units[0] if units else "", " ".join(filter(is_label, brackets))


def recognise(title: str, columns: Sequence[TableColumn]) -> Heading | None:
    """Where columns share a spelling, as pitch does as a ratio, a length and an angle, the unit decides."""
    text = plain(title).lstrip("#").strip()
    for stem, brackets, proved, label in _readings(text) if len(text) <= LONGEST_HEADING else ():
        key = folded(stem)
        found = []
        for column in (column for column in columns if key in column.spellings):
            unit, bracketed = unit_among(brackets, column) if proved else (brackets[0], "")
            unit = unit if column.quantity.find(unit) else unit.replace("_", "/")
            found.append(Heading(column, stem, unit, column.spellings[key], label or bracketed))
        # In "r/1" or "KT_1" the 1 is a label, not a unit.
        found = [heading for heading in found if proved or (heading.fits and heading.unit != "1")]
        if found:
            return next((heading for heading in found if heading.fits), found[0])
    return None


def _readings(text: str) -> Iterator[tuple[str, list[str], bool, str]]:
    """A name, what may be its unit, whether brackets prove that, and a label."""
    stem, brackets = peeled(text)
    if brackets and not is_unit(brackets[0]):
        yield f"{stem} {brackets[0]}", brackets[1:], True, ""  # as in "KT (duct)" and "KQ (x10)"
    yield stem, brackets, True, ""
    yield text, [], True, ""
    for cut in re.finditer(r" in |[ _/,]+|(?=[°%])", stem):
        before = stem[: cut.start()]
        after = stem[cut.end() :]
        if not brackets and after:
            yield before, [after], False, ""
        for name, label in ((before, after), (after, before)):
            if LABEL.fullmatch(label.rstrip(".")):
                yield name, brackets, True, label
