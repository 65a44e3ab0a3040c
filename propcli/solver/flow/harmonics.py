"""Fourier harmonics round one ring of a wake."""

import numpy as np

from propcli.basics.array import Array
from propcli.solver.flow.inflow import Inflow, Ring

HIGHEST_HARMONIC = 12


def resolved_by(step: float) -> int:
    """The highest harmonic that samples this far apart, in radians, can resolve."""
    return int(np.ceil(np.pi / step - 1e-6)) - 1


def harmonics(ring: Ring, highest: int = HIGHEST_HARMONIC) -> Array:
    """The ring's Fourier coefficients as (cosine and sine, order, component), as far as its widest step resolves.

    This is a least-squares fit in which each sample counts for its share of the circle. With even steps it is the
    Fourier transform.
    """
    steps = ring.steps
    orders = np.arange(min(highest, resolved_by(steps.max())) + 1)
    shares = (steps + np.roll(steps, 1)) / 2
    phases = ring.angles[:, None] * orders
    basis = np.hstack([np.cos(phases), np.sin(phases[:, 1:])])
    fitted = np.linalg.solve(basis.T * shares @ basis, basis.T * shares @ ring.velocity.T)
    return np.insert(fitted, len(orders), 0.0, axis=0).reshape(2, len(orders), 3)


def highest_resolved(inflow: Inflow, hub_ratio: float) -> int:
    """The highest harmonic that is resolved by every surveyed ring that the blade feels."""
    felt = inflow.ring_weights(np.array([hub_ratio, 1.0]))[0] > 0
    steps = [ring.steps.max() for ring, on in zip(inflow.rings, felt, strict=True) if on and len(ring.angles) > 1]
    return resolved_by(max([inflow.source_step, *steps])) if steps else 0


def annulus_harmonics(inflow: Inflow, edges: Array, highest: int) -> Array:
    """The complex amplitudes v_m between these r/R, as (harmonic from 1, component, annulus).

    The flow is its mean plus Re Σ v_m exp(−imθ) (theory/unsteady.md, equation 1). A harmonic that the survey does not
    resolve is zero.
    """
    found = np.zeros((len(inflow.rings), highest + 1, 3), complex)
    reach = min(highest, resolved_by(inflow.source_step)) if inflow.source_step else highest
    for row, ring in zip(found, inflow.rings, strict=True):
        cos, sin = harmonics(ring, reach)
        row[: len(cos)] = cos + 1j * sin
    return np.asarray(np.einsum("ak,kmc->mca", inflow.ring_weights(edges), found[:, 1:]))
