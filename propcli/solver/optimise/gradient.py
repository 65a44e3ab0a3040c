"""The fast search: the flow is made linear in the design, and the true force formulas are minimised on it."""

import warnings
from functools import lru_cache

import numpy as np
from scipy.optimize import minimize

from propcli.basics.array import Array
from propcli.errors import NoSolutionError
from propcli.solver.optimise.blade_problem import BladeProblem
from propcli.solver.optimise.ledger import DesignOutcome, SearchLedger

STEP = 0.02
MODEL_STEP = 1e-6
CLEARANCE = 5e-4  # kept from each constraint, so that converged designs lie inside it
MOST_ITERATIONS = 30
SMALLEST_REACH = 0.004
WORTHWHILE = 2e-5  # the least gain in merit that is worth a solve
ON_TARGET = 2e-4  # in thrust
STALE = 0.25  # a move after which the slopes are taken afresh, once
USUAL_THRUST_PER_TORQUE = 10.0  # K_T/K_Q
MERIT_SCALE = 100.0  # brings the curvature near the 1 that SLSQP starts from


class GradientSearch:
    """A search that stands at one design, with the slopes of its state and margins.

    Each solve corrects the slopes (Broyden).
    """

    def __init__(self, problem: BladeProblem, ledger: SearchLedger, start: Array) -> None:
        self.problem = problem
        self.ledger = ledger
        self.design = start
        if not self.outcome.state:
            raise NoSolutionError("the first blade cannot be solved; narrow the bounds, or check the duty")
        self._size = len(self.outcome.state)
        self._slopes = self._differences()

    @property
    def outcome(self) -> DesignOutcome:
        return self.ledger(self.design[None])[0]

    @property
    def _urgency(self) -> float:
        """A factor on the thrust's penalty.

        Far below its target, a blade would otherwise gain more by shedding torque than it lost in thrust.
        """
        return max(1.0, self.problem.duty.kt / self.outcome.torque / USUAL_THRUST_PER_TORQUE)

    def run(self, *, refresh: bool = True, until_acceptable: bool = False) -> bool:
        """Steps until the merit stops falling, and says whether it converged.

        With `refresh`, a search that has moved far takes its slopes afresh and goes on, once.
        """
        origin = self.design
        reach = 1.0
        for _ in range(2):
            for _ in range(MOST_ITERATIONS):
                if until_acceptable and self.ledger.best.outcome.acceptable:
                    return True
                step, promise = self._best_step(reach)
                converged = promise < WORTHWHILE
                if converged:
                    break
                if not self._move(step):
                    reach = np.abs(step).max() / 2
                converged = bool(reach < SMALLEST_REACH)
                if converged:
                    break
            if not refresh or np.abs(self.design - origin).max() <= STALE:
                break
            refresh = False
            reach = max(reach, STALE)
            self._slopes = self._differences()
        return converged

    def thrust_slopes(self) -> Array:
        """The slope of the thrust over its target, against each variable."""
        thrust = self._model(_flat(self.outcome), np.zeros_like(self.design))[1]
        return np.asarray(thrust[1:])

    def pulls(self) -> Array:
        """How each variable raises the distance from being acceptable."""
        outcome = self.outcome
        miss = np.sign(outcome.thrust - 1) if abs(outcome.thrust - 1) > ON_TARGET else 0.0
        pulls = self.ledger.penalty * self._urgency * miss * self.thrust_slopes()
        return pulls - self._slopes[self._size + np.argmin(outcome.margins)] if outcome.shortfall else np.asarray(pulls)

    def _differences(self) -> Array:
        here = _flat(self.outcome)
        space = self.problem.space
        columns = []
        for step in np.diag(np.where(self.design + STEP > space.upper, -STEP, STEP)):
            (there,) = self.ledger((self.design + step)[None])
            columns.append((_flat(there) - here) / step.sum() if there.state else 0 * here)
        return np.column_stack(columns)

    def _merit(self, cost: float, thrust: float, margins: Array | tuple[float, ...]) -> float:
        """The cost, with penalties for a missed thrust and a broken constraint (theory/design.md, equation 4)."""
        return float(
            cost
            + self.ledger.penalty * self._urgency * abs(thrust - 1)
            + CLEARANCE
            - np.min(margins, initial=CLEARANCE)
        )

    def _move(self, step: Array) -> bool:
        """Takes the step, corrects the slopes, and says whether the merit fell."""
        before = self.outcome
        (after,) = self.ledger((self.design + step)[None])
        if not after.state:
            return False
        self._slopes += np.outer(_flat(after) - _flat(before) - self._slopes @ step, step / (step @ step))
        self.design = self.design + step
        old, new = (self._merit(each.cost, each.thrust, each.margins) for each in (before, after))
        return new <= old

    def _model(self, here: Array, step: Array) -> Array:
        """The modelled cost and thrust after this step, as (cost and thrust, its value and then its slopes)."""
        steps = step + MODEL_STEP * np.eye(len(step) + 1, len(step), -1)
        found = np.array(
            self.problem.modelled(here[: self._size] + steps @ self._slopes[: self._size].T, self.design + steps)
        )
        found[:, 1:] = (found[:, 1:] - found[:, :1]) / MODEL_STEP
        return found

    def _best_step(self, reach: float) -> tuple[Array, float]:
        """The best step within `reach`, and the gain that the model promises. Slack variables carry the penalties."""
        outcome = self.outcome
        space = self.problem.space
        count = len(self.design)
        here = _flat(outcome)
        weights = np.array([self.ledger.penalty, 1.0])
        urgency = self._urgency
        margins = here[self._size :]
        slopes = self._slopes[self._size :]
        near = margins - reach * np.abs(slopes).sum(axis=1) < CLEARANCE
        margins = margins[near]
        slopes = slopes[near]
        remembered = lru_cache(1)(lambda packed: self._model(here, np.frombuffer(packed)))

        def model(x: Array) -> Array:
            return remembered(x[:count].tobytes())

        def limits(x: Array) -> Array:
            miss = urgency * (model(x)[1, 0] - 1)
            return np.append([x[-2] - miss, x[-2] + miss], margins + slopes @ x[:count] + x[-1] - CLEARANCE)

        def limit_slopes(x: Array) -> Array:
            thrust = urgency * model(x)[1, 1:]
            return np.hstack([np.vstack([-thrust, thrust, slopes]), np.repeat(np.eye(2), [2, len(slopes)], axis=0)])

        low = np.maximum(space.lower - self.design, -reach)
        high = np.minimum(space.upper - self.design, reach)
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Values in x were outside bounds")
            found = minimize(
                lambda x: MERIT_SCALE * (model(x)[0, 0] + weights @ x[count:]),
                np.append(
                    np.zeros(count), [urgency * abs(outcome.thrust - 1), CLEARANCE - margins.min(initial=CLEARANCE)]
                ),
                jac=lambda x: MERIT_SCALE * np.append(model(x)[0, 1:], weights),
                method="SLSQP",
                bounds=[*zip(low, high, strict=True), (0, None), (0, None)],
                constraints={"type": "ineq", "fun": limits, "jac": limit_slopes},
                options={"maxiter": 60, "ftol": MERIT_SCALE * WORTHWHILE / 200},
            )
        step = np.clip(found.x[:count], low, high)
        cost, thrust = model(step)[:, 0]
        if not outcome.shortfall and abs(outcome.thrust - 1) < ON_TARGET:
            return step, outcome.cost - cost
        promise = self._merit(outcome.cost, outcome.thrust, margins) - self._merit(
            cost, thrust, margins + slopes @ step
        )
        return step, promise


def _flat(outcome: DesignOutcome) -> Array:
    return np.array(outcome.state + outcome.margins)
