"""Every design that a search has tried, and the best of them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from propcli.basics.array import Array

THRUST_TOLERANCE = 0.003


@dataclass(frozen=True)
class DesignOutcome:
    """Thrust over its target, K_Q, the cost to minimise, margins that must not be negative, and the flow's state."""

    thrust: float
    torque: float
    cost: float
    margins: tuple[float, ...]
    state: tuple[float, ...]

    @property
    def shortfall(self) -> float:
        """How far the worst margin lies below zero. It is infinite for a blade that was not solved."""
        return -min([0.0, *self.margins]) if self.state else math.inf

    @property
    def acceptable(self) -> bool:
        return self.shortfall == 0 and abs(self.thrust - 1) <= THRUST_TOLERANCE

    def fitness(self, penalty: float) -> float:
        """The paper's exp(−k |ΔT|/T) / Q (theory/design.md, equation 5)."""
        return -math.inf if self.shortfall else math.exp(-penalty * abs(self.thrust - 1) - self.cost)


UNSOLVED = DesignOutcome(0.0, 0.0, 0.0, (), ())


@dataclass(frozen=True)
class DesignTrial:
    number: int
    design: Array
    outcome: DesignOutcome


class SearchMonitor:
    """What a caller may add to a search: earlier outcomes, a record of new ones, and a way to stop it.

    A search is deterministic, so one that is given an earlier run's outcomes retraces that run at no cost.
    """

    def __init__(self) -> None:
        self.known: dict[bytes, DesignOutcome] = {}
        self.stop_requested = False

    def begin(self, fingerprint: str) -> None:
        """Outcomes are valid only under the same fingerprint."""

    def record(self, outcomes: dict[bytes, DesignOutcome]) -> None:
        self.known |= outcomes

    def progress(self, evaluations: int, expected: int, best: str) -> None: ...


class SearchLedger:
    """Evaluates each design once, and keeps those that improved on all before them."""

    def __init__(
        self,
        evaluate: Callable[[Sequence[Array]], list[DesignOutcome]],
        penalty: float,
        monitor: SearchMonitor | None = None,
        show: Callable[[int, DesignOutcome], None] = lambda *_: None,
    ) -> None:
        self._evaluate = evaluate
        self.penalty = penalty
        self._monitor = monitor or SearchMonitor()
        self._show = show
        self._seen: dict[bytes, Array] = {}
        self.allowances: Array | None = None  # taken from every margin
        self.improvements: list[DesignTrial] = []

    @property
    def evaluations(self) -> int:
        return len(self._seen)

    @property
    def best(self) -> DesignTrial:
        return self.improvements[-1]

    def __call__(self, designs: Array) -> list[DesignOutcome]:
        """The outcome of each row of `designs`. Raises KeyboardInterrupt if the monitor has asked for a stop."""
        keys = [design.tobytes() for design in designs]
        new = {key: design for key, design in zip(keys, designs, strict=True) if key not in self._monitor.known}
        if new:
            if self._monitor.stop_requested and self.improvements:
                raise KeyboardInterrupt
            self._monitor.record(dict(zip(new, self._evaluate(list(new.values())), strict=True)))
        for key, design in zip(keys, designs, strict=True):
            if key not in self._seen:
                self._seen[key] = design.copy()
                self._enter(self.evaluations, key)
        self._show(self.evaluations, self.best.outcome)
        return [self._outcome(key) for key in keys]

    def fitness(self, designs: Array) -> Array:
        return np.array([outcome.fitness(self.penalty) for outcome in self(designs)])

    def tighten(self, allowances: Array) -> None:
        """Takes these allowances from the margins, and judges every design anew."""
        self.allowances = allowances
        self.improvements = []
        for number, key in enumerate(self._seen, 1):
            self._enter(number, key)

    def _outcome(self, key: bytes) -> DesignOutcome:
        outcome = self._monitor.known[key]
        if self.allowances is None or not outcome.state:
            return outcome
        return replace(outcome, margins=tuple((outcome.margins - self.allowances).tolist()))

    def _enter(self, number: int, key: bytes) -> None:
        outcome = self._outcome(key)
        if not self.improvements or self._rank(outcome) > self._rank(self.best.outcome):
            self.improvements.append(DesignTrial(number, self._seen[key], outcome))

    def _rank(self, outcome: DesignOutcome) -> tuple[bool, float]:
        """A design that misses its thrust or a constraint never beats one that meets them."""
        if outcome.acceptable:
            return True, outcome.fitness(self.penalty)
        miss = abs(math.log(outcome.thrust)) if outcome.thrust > 1e-9 else 25 - outcome.thrust
        return False, -self.penalty * miss - outcome.shortfall
