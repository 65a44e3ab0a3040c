"""The series of a campaign: which runs belong together, and what each is compared with."""

from typing import NamedTuple

from propcli.case.schema.load_variation import LoadVariationKeys
from propcli.case.schema.tank_campaign import ConfigurationKeys
from propcli.case.tables.table import Table
from propcli.case.tank_tables import labels_of


class SeriesName(NamedTuple):
    """One configuration at one draught. Either is empty where the case names none."""

    draught: str
    configuration: str

    def __str__(self) -> str:
        return ", ".join(filter(None, self))


def draughts_of(keys: LoadVariationKeys, table: Table) -> list[str]:
    """Each row's draught, as the case spells it."""
    names = list(keys.ship.draughts) if keys.ship else []
    spellings = {name.casefold(): name for name in names}
    only = names[0] if names else ""
    return [spellings.get(label.casefold(), only) for label in labels_of(table, "draught")]


class Campaign:
    """`series` are in the order in which they are reported: the contract's draught first, and the reference first."""

    def __init__(self, keys: LoadVariationKeys, runs: Table) -> None:
        configurations = labels_of(runs, "configuration")
        self.of_runs = list(map(SeriesName, draughts_of(keys, runs), configurations))
        self._spellings = {name.casefold(): name for name in configurations}
        self._relations = {name.casefold(): own for name, own in keys.configurations.items()}
        self.reference = self._spellings[keys.reference.casefold()] if keys.reference else configurations[0]
        draughts = list(keys.ship.draughts) if keys.ship and keys.ship.draughts else [""]
        contract = (keys.contract.draught or "").casefold() if keys.contract else ""
        self.draughts = sorted(draughts, key=lambda name: name.casefold() != contract)
        self.series = sorted(
            dict.fromkeys(self.of_runs),
            key=lambda name: (self.draughts.index(name.draught), name.configuration != self.reference),
        )

    def reference_of(self, name: SeriesName) -> SeriesName:
        """The reference at that draught or, if it was not run there, the first that was."""
        return next(each for each in self.series if each.draught == name.draught)

    def towed_as(self, name: SeriesName) -> SeriesName:
        return name._replace(configuration=self._relation(name).towed or name.configuration)

    def without_fins(self, name: SeriesName) -> SeriesName:
        given = self._relation(name).without_fins
        return name._replace(configuration=self._spellings[given.casefold()]) if given else self.reference_of(name)

    def _relation(self, name: SeriesName) -> ConfigurationKeys:
        return self._relations.get(name.configuration.casefold()) or ConfigurationKeys.model_construct()
