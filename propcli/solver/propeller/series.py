"""The systematic series as polynomials in J and P/D, with the range that each was tested over."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, lru_cache

import numpy as np

from propcli.basics.array import Array
from propcli.solver.numerics.datasets import dataset

POWERS = np.arange(8)
Range = tuple[float, float]
# By number of blades: the P/D range of the MAU regressions by member. The general ones cover 4 and 5 blades.
MAU_PITCH_RANGE = {3: (0.4, 1.2), 4: (0.5, 1.6), 5: (0.4, 1.6), 6: (0.5, 1.5)}
MAU_GENERAL_BLADES = (4, 5)
MAU_GENERAL_PITCH_RANGE = (0.6, 1.2)
KA_MEMBERS = {3: (0.65,), 4: (0.55, 0.7), 5: (0.75,)}


@dataclass(frozen=True, eq=False)
class Series:
    """`terms` takes the blades and the area ratio to (K_T and K_Q and the nozzle's K_T, power of J, power of P/D)."""

    label: str
    blades: tuple[int, int]
    area_range: Callable[[int], Range]
    pitch_range: Callable[[int, float], Range]
    terms: Callable[[int, float], Array]
    members: Mapping[int, tuple[float, ...]] = field(default_factory=dict)  # where nothing lies between them
    lowest_loading: float = 0.0  # J over P/D
    caveat: str = ""


def _tensor(rows: Array, *variables: str, **fixed: float) -> Array:
    """(power of J, power of P/D, power of each variable)."""
    tensor = np.zeros((len(POWERS),) * (2 + len(variables)))
    values = rows["coef"] * np.prod([value ** rows[name] for name, value in fixed.items()], axis=0)
    np.add.at(tensor, tuple(rows[name] for name in ("exp_J", "exp_PD", *variables)), values)
    return tensor


def _stacked(table: Array, names: tuple[str, ...], *variables: str, **fixed: float) -> Array:
    parts = [_tensor(table[table["quantity"] == name], *variables, **fixed) for name in names]
    known = [part if part.any() else part + math.nan for part in parts]
    return np.array(known + [known[0] + math.nan] * (3 - len(known)))


@cache
def _in_area(name: str, blades: int) -> Array:
    """The regression for this many blades, with the powers of the area ratio along a last axis."""
    table = dataset(name)
    if name == "gawn_burrill_polynomials":
        return _stacked(table, ("KT", "KQ"), "exp_DAR")
    if name == "mau_polynomials":
        terms = _stacked(table[table["Z"] == blades], ("KT", "KQ10"), "exp_EAR")
        terms[1] /= 10
        return terms
    return _stacked(table, ("KT", "KQ"), "exp_EAR", exp_Z=float(blades))


@cache
def _members(name: str, blades: int) -> dict[float, Array]:
    table = dataset(name)
    table = table[table["Z"] == blades]
    return {
        area: _stacked(table[table["EAR"] == area], ("KT", "KQ", "KTN")) for area in np.unique(table["EAR"]).tolist()
    }


def _regression(name: str, area: Callable[[float], float] = float) -> Callable[[int, float], Array]:
    return lru_cache(64)(lambda blades, area_ratio: _in_area(name, blades) @ area(area_ratio) ** POWERS)


def _developed_area(expanded: float) -> float:
    """Inverts expanded = 0.34 DAR (2.75 + DAR/3)."""
    return 1.5 * (math.sqrt(2.75**2 + 4 * expanded / 1.02) - 2.75)


def _mau_areas(blades: int) -> list[float]:
    return list(_members("mau_polynomials_members", blades))


def _is_general_mau(blades: int, area_ratio: float) -> bool:
    return blades in MAU_GENERAL_BLADES and all(abs(area - area_ratio) > 1e-5 for area in _mau_areas(blades))


def _mau_terms(blades: int, area_ratio: float) -> Array:
    """The regressions of the tested members (Suh and Lee), and between members the general one or a blend."""
    if _is_general_mau(blades, area_ratio):
        return np.asarray(_in_area("mau_polynomials", blades) @ area_ratio**POWERS)
    members = _members("mau_polynomials_members", blades)
    areas = _mau_areas(blades)
    upper = int(np.clip(np.searchsorted(areas, area_ratio), 1, len(areas) - 1))
    share = (area_ratio - areas[upper - 1]) / (areas[upper] - areas[upper - 1])
    return np.asarray(members[areas[upper - 1]] * (1 - share) + members[areas[upper]] * share)


def _ka_terms(blades: int, area_ratio: float) -> Array:
    members = _members("ka19a_polynomials", blades)
    return members[min(members, key=lambda area: abs(area - area_ratio))]


def reynolds_terms(blades: int, area_ratio: float, pitch_ratio: float, reynolds: float) -> Array:
    """Oosterveld and van Oossanen's correction of the B series, as (K_T and K_Q, power of J)."""
    fixed = {"exp_EAR": area_ratio, "exp_Z": float(blades), "exp_L": math.log10(min(reynolds, 2e9)) - 0.301}
    return np.asarray(_stacked(dataset("bseries_reynolds"), ("dKT", "dKQ"), **fixed)[:2] @ pitch_ratio**POWERS)


SERIES = {
    "wageningen-b": Series(
        label="B",
        blades=(2, 7),
        area_range=lambda _: (0.3, 1.05),
        pitch_range=lambda *_: (0.5, 1.4),
        terms=_regression("bseries_polynomials"),
    ),
    "mau": Series(
        label="MAU",
        blades=(3, 6),
        area_range=lambda blades: (_mau_areas(blades)[0], _mau_areas(blades)[-1]),
        pitch_range=lambda blades, area: (
            MAU_GENERAL_PITCH_RANGE if _is_general_mau(blades, area) else MAU_PITCH_RANGE[blades]
        ),
        terms=_mau_terms,
    ),
    "ka-19a": Series(
        label="Ka",
        blades=(3, 5),
        area_range=lambda blades: (KA_MEMBERS[blades][0], KA_MEMBERS[blades][-1]),
        pitch_range=lambda *_: (0.6, 1.4),
        terms=_ka_terms,
        members=KA_MEMBERS,
        caveat="The Ka series in nozzle 19A is Oosterveld's, from second-hand transcriptions; Ka4-55 rests on one. "
        "K_T and thrust include the nozzle's.",
    ),
    "gawn": Series(
        label="Gawn",
        blades=(3, 3),
        area_range=lambda _: (0.5, 1.1),
        pitch_range=lambda *_: (0.8, 1.4),
        terms=_regression("gawn_polynomials"),
        caveat="The Gawn series is Blount and Hubble's regression, from one transcription, and without cavitation. "
        "It and the Gawn–Burrill fit can differ by 5% in efficiency.",
    ),
    "gawn-burrill": Series(
        label="Gawn–Burrill",
        blades=(3, 3),
        area_range=lambda _: (0.5, 1.16),
        pitch_range=lambda *_: (0.8, 1.8),
        terms=_regression("gawn_burrill_polynomials", _developed_area),
        lowest_loading=0.5,
        caveat="The Gawn–Burrill series is Radojcic's regression, without cavitation. It and the Gawn fit can differ "
        "by 5% in efficiency.",
    ),
}
