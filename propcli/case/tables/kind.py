"""What one sort of table holds, and the outside layouts that it may come in."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from propcli.case import limits
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.grid import LocatedTable

# From a file's text, its name and the case's `sheet` to its table, or None if the file is in another layout.
Reader = Callable[[str, str, str | None], LocatedTable | None]


@dataclass(frozen=True)
class SuspectColumn:
    """An unused column whose heading matches `pattern` would matter, unless one of `settled_by` was read."""

    pattern: str
    meaning: str
    remedy: str
    settled_by: tuple[str, ...] = ()


@dataclass(frozen=True)
class TableKind:
    columns: Sequence[TableColumn]
    suspects: Sequence[SuspectColumn] = ()
    readers: Sequence[Reader] = ()
    # From a program's own headings to ours, with that program's name.
    translate: Callable[[Sequence[str]], tuple[str, dict[str, str]]] = lambda titles: ("", {})
    forms: str = ""  # what to say that it takes, where its columns are too many to list
    companions: Collection[str] = ()  # headings that another key reads from the same table, passed over in silence
    most_rows: int = limits.TABLE_ROWS

    @property
    def wanted(self) -> str:
        return self.forms or "the columns " + ", ".join(c.name for c in self.columns if not (c.instead_of or c.lenient))

    def missing(self, present: Collection[str]) -> list[TableColumn]:
        stood_for = {name for column in self.columns if column.name in present for name in column.instead_of}
        return [column for column in self.columns if column.required and column.name not in {*present, *stood_for}]
