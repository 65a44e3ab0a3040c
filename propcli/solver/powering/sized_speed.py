"""The speed that a given power makes, with the best propeller for that very speed."""

import math
from collections.abc import Callable
from functools import cache
from itertools import pairwise

import numpy as np

from propcli.solver.numerics.roots import root_between
from propcli.solver.powering.hull import Hull
from propcli.solver.powering.sizing import Sizing

BELOW_TABLE = (0.25, 0.5, 0.75)  # shares of its lowest speed
SCAN_STEPS = 4  # between two listed speeds
EDGE_HALVINGS = 8
BALANCE = 1e-3  # of the thrust


class SpeedSearch:
    """`sizing_at` gives the best propeller at a speed in m/s. There may be none at either end, or in between."""

    def __init__(self, hull: Hull, sizing_at: Callable[[float], Sizing]) -> None:
        self.hull = hull
        self.sizing_at = cache(sizing_at)
        self.speeds = [share * float(hull.speeds[0]) for share in BELOW_TABLE] + hull.speeds.tolist()

    def surplus(self, speed: float) -> float:
        """The share by which the thrust exceeds the hull's need, or NaN where no propeller is feasible."""
        design = self.sizing_at(speed).design
        if design.fault or design.running is None:
            return math.nan
        return design.running.thrust / self.hull.thrust(speed) - 1

    def balanced(self) -> Sizing | None:
        """The sizing whose thrust meets the hull's need, or None if no feasible one does."""
        return self._between(*self._by_halving()) or self._by_scan()

    def nearest_miss(self) -> Sizing | None:
        """An infeasible sizing just above the speeds at which there is thrust to spare, to name its limits."""
        spare = [speed for speed in self.speeds if self.surplus(speed) > 0]
        infeasible = [speed for speed in self.speeds if math.isnan(self.surplus(speed))]
        faster = [speed for speed in infeasible if spare and speed > spare[-1]]
        if faster:
            return self.sizing_at(faster[0])
        return self.sizing_at(infeasible[-1]) if infeasible else None

    def _by_halving(self) -> tuple[float, float]:
        """Two listed speeds round the balance. It is quick, and enough where every speed is feasible."""
        low = 0
        high = len(self.speeds) - 1
        while high - low > 1:
            middle = (low + high) // 2
            if self.surplus(self.speeds[middle]) > 0:
                low = middle
            else:
                high = middle
        return self.speeds[low], self.speeds[high]

    def _by_scan(self) -> Sizing | None:
        places = np.linspace(0, len(self.speeds) - 1, SCAN_STEPS * (len(self.speeds) - 1) + 1)
        speeds = np.interp(places, np.arange(len(self.speeds)), self.speeds).tolist()
        for slower, faster in pairwise(speeds):
            if self.surplus(slower) > 0 and math.isnan(self.surplus(faster)):
                faster = self._edge(slower, faster)
            elif math.isnan(self.surplus(slower)) and self.surplus(faster) < 0:
                slower = self._edge(faster, slower)
            found = self._between(slower, faster)
            if found:
                return found
        return None

    def _edge(self, feasible: float, infeasible: float) -> float:
        """The last feasible speed from the one towards the other."""
        for _ in range(EDGE_HALVINGS):
            middle = (feasible + infeasible) / 2
            if math.isnan(self.surplus(middle)):
                infeasible = middle
            else:
                feasible = middle
        return feasible

    def _between(self, slower: float, faster: float) -> Sizing | None:
        if not self.surplus(slower) >= 0 >= self.surplus(faster):
            return None
        speed = root_between(lambda each: np.nan_to_num(self.surplus(each), nan=-1.0), slower, faster, 1e-6)
        # The root may instead be the edge of a gap in which nothing is feasible.
        return self.sizing_at(speed) if abs(self.surplus(speed)) < BALANCE else None
