"""A real-coded genetic algorithm: UNDX crossover (Ono and Kobayashi) with the minimal generation gap (Sato et al.)."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from propcli.basics.array import Array
from propcli.basics.constants import GENETIC_CROSSOVERS, GENETIC_EVALUATIONS, GENETIC_POPULATION

# UNDX's standard deviations, over the parents' distances
ALONG = 0.5
ACROSS = 0.35
FILLING_ROUNDS = 12
WIDE_ROUNDS = 4  # of those, after the first, that draw from the whole cube
CLOSING_IN = 0.6  # the factor on the reach of each later round
BREEDING_ROUNDS = 4
# Fitness for each row of designs: higher is better, and −inf is infeasible.
Fitness = Callable[[Array], Array]
# Moves rows of new designs to where they are worth evaluating, within the unit cube.
Repair = Callable[[Array], Array]


@dataclass(frozen=True)
class GeneticSettings:
    population: int = GENETIC_POPULATION
    crossovers: int = GENETIC_CROSSOVERS  # N_c: a generation has twice as many children
    evaluations: int = GENETIC_EVALUATIONS
    tolerance: float = 1e-3  # the spread of the population's fitness, over the best, at which it has converged


def undx(parents: Array, pairs: int, rng: np.random.Generator) -> Array:
    """2 × `pairs` children of the first two of three parents, in mirrored pairs (theory/design.md)."""
    first, second, third = parents
    size = len(first)
    distance = np.linalg.norm(first - second)
    axis = (first - second) / distance if distance else np.zeros(size)
    off_axis = np.linalg.norm(third - first - (third - first) @ axis * axis)
    noise = rng.normal(size=(pairs, size))
    along = np.outer(noise @ axis, axis)
    steps = ALONG * distance * along + ACROSS * off_axis / math.sqrt(size) * (noise - along)
    return np.asarray((first + second) / 2 + np.concatenate([steps, -steps]))


def into_cube(designs: Array) -> Array:
    return np.clip(designs, 0, 1)


def evolve(
    fitness: Fitness, feasible: Array, settings: GeneticSettings, rng: np.random.Generator, repair: Repair = into_cube
) -> tuple[Array, bool]:
    """The best design, and whether the population converged. `feasible` is one design known to be."""
    population, scores, spent = _fill(fitness, repair, feasible, settings.population, rng)

    def has_converged() -> bool:
        return bool(np.ptp(scores) <= settings.tolerance * abs(scores.max()))

    while not has_converged() and spent < settings.evaluations:
        chosen = rng.choice(len(population), 3, replace=False)
        family = population[chosen[:2]]
        merits = scores[chosen[:2]]
        for _ in range(BREEDING_ROUNDS):
            missing = 2 * settings.crossovers + 2 - len(family)
            if missing <= 0:
                break
            children = repair(undx(population[chosen], math.ceil(missing / 2), rng))
            family, merits = _with_feasible(family, merits, children, fitness(children))
            spent += len(children)
        order = np.argsort(merits, kind="stable")
        # The roulette goes by rank, since fitnesses that differ by a percent would make it blind.
        ranks = np.arange(1, len(order))
        survivors = [order[-1], rng.choice(order[:-1], p=ranks / ranks.sum())]
        population[chosen[:2]] = family[survivors]
        scores[chosen[:2]] = merits[survivors]
    return population[np.argmax(scores)], has_converged()


def _fill(
    fitness: Fitness, repair: Repair, feasible: Array, size: int, rng: np.random.Generator
) -> tuple[Array, Array, int]:
    """At random; where feasible designs are rare, the later draws close in on the known one."""
    population = feasible[None].copy()
    scores = fitness(feasible[None])
    spent = 0
    for attempt in range(FILLING_ROUNDS + 1):
        # The last round draws the known design itself, so that the population is always filled.
        reach = CLOSING_IN ** max(attempt - WIDE_ROUNDS, 0) if attempt < FILLING_ROUNDS else 0.0
        drawn = feasible + reach * (rng.uniform(size=(size, len(feasible))) - feasible)
        drawn = repair(drawn) if reach else drawn
        population, scores = _with_feasible(population, scores, drawn, fitness(drawn))
        spent += size
        if len(population) >= size:
            break
    return population[:size], scores[:size], spent


def _with_feasible(designs: Array, scores: Array, others: Array, their_scores: Array) -> tuple[Array, Array]:
    kept = np.isfinite(their_scores)
    return np.concatenate([designs, others[kept]]), np.concatenate([scores, their_scores[kept]])
