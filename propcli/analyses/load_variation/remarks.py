"""Warnings that would repeat for each run or speed, given once with the places that they hold for."""

from dataclasses import dataclass, field

from propcli.basics.messages import Level, Message
from propcli.report.report import Report

MOST_NAMED = 4
PLACES = "<places>"


@dataclass
class RepeatedWarning:
    text: str  # the first one's, with PLACES in it
    places: list[str] = field(default_factory=list)

    def in_words(self) -> str:
        places = list(dict.fromkeys(self.places))
        separator = "; " if "," in places[0] else ", "
        named = separator.join(places[:MOST_NAMED])
        if len(places) > MOST_NAMED:
            named += f" and {len(places) - MOST_NAMED} more"
        return self.text.replace(PLACES, named)


@dataclass
class TankRemarks:
    report: Report
    _kinds: dict[tuple[str, str, Level], RepeatedWarning] = field(default_factory=dict)

    def add(self, code: str, place: str, text: str, *, about: str = "", failure: bool = False) -> None:
        """`text` has PLACES in it. Those of one code that are `about` the same thing are told in the first's words."""
        level = Level.ERROR if failure else Level.WARNING
        self._kinds.setdefault((code, about, level), RepeatedWarning(text)).places.append(place)

    def subjects_of(self, code: str) -> set[str]:
        return {about for own, about, _ in self._kinds if own == code}

    def flush(self) -> None:
        for (code, _, level), repeated in self._kinds.items():
            self.report.tell(Message(code, level, repeated.in_words()))
        self._kinds.clear()
