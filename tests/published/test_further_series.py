"""The other series, the B series astern, and its scale correction, against their published tables."""

import numpy as np
import pytest

from propcli import CaseError, cavitation, open_water
from propcli.solver.propeller.quadrants import four_quadrants

SEA = {"kind": "sea", "density": 1025, "viscosity": 1.19e-6}
B4_70 = {"series": "wageningen-b", "blades": 4, "diameter": 3.4, "area_ratio": 0.7, "pitch_ratio": 1.0}


def picked(row, *names):
    return [row[name] for name in names]


@pytest.mark.parametrize(
    ("series", "blades", "area", "pitch", "j", "expected"),
    [
        ("ka-19a", 4, 0.7, 1.0, 0, {"KT": 0.5257, "KTN": 0.2688, "KQ": 0.04424}),
        ("gawn", 3, 0.8, 1.2, 0.8, {"KT": 0.24083, "KQ": 0.049793}),
        ("gawn-burrill", 3, 0.34 * 0.8 * (2.75 + 0.8 / 3), 1.2, 0.8, {"KT": 0.23549, "KQ": 0.046268}),
    ],
)
def test_the_further_series(make_case, series, blades, area, pitch, j, expected):
    propeller = {"series": series, "blades": blades, "diameter": 1, "area_ratio": area, "pitch_ratio": pitch}
    report = open_water(make_case(propeller=propeller, open_water={"J": j}))
    assert picked(report.tables["open_water"][0], *expected) == pytest.approx(list(expected.values()), rel=2e-4)
    assert report.warnings == []
    assert "extrapolated" in open_water(make_case(propeller=propeller | {"pitch_ratio": 2})).warnings[0]
    with pytest.raises(CaseError, match="no blade"):
        cavitation(make_case(propeller=propeller))


def test_astern(make_case):
    report = open_water(
        make_case(propeller=B4_70, solver={"method": "series"}, open_water={"J": [0, 0.4], "astern": True})
    )
    assert [*report.column("astern", "KT"), *report.column("astern", "KQ")] == pytest.approx(
        [0.3403, 0.2206, 0.06326, 0.04248], rel=3e-4
    )
    for blades, area in ((3, 0.5), (5, 0.75), (6, 0.9)):  # ahead, the pieced curves are near the regression's
        ahead = open_water(
            make_case(
                propeller=B4_70 | {"blades": blades, "area_ratio": area, "pitch_ratio": 0.9},
                solver={"method": "series"},
                open_water={"J": 0.5},
            )
        )
        starred = four_quadrants(blades, area, 0.9, np.arctan([0.5 / (0.7 * np.pi)]))[0]
        assert starred * np.pi / 8 * (0.25 + (0.7 * np.pi) ** 2) == pytest.approx(
            ahead.column("open_water", "KT"), abs=0.03
        )


def test_a_series_at_full_scale_has_rough_blades(make_case):
    def run(**keys):
        propeller = B4_70 | {"diameter": 6.5, "area_ratio": 0.55, "pitch_ratio": 0.72} | keys
        return open_water(
            make_case(water=SEA, propeller=propeller, solver={"method": "series"}, open_water={"rps": 1.75, "J": 0.44})
        )

    assert picked(run().tables["open_water"][0], "KT", "KQ", "eta0") == pytest.approx(
        [0.1577, 0.02010, 0.549], rel=1e-3
    )
    assert "ITTC 1978" in " ".join(run().provenance["notes"])
    assert run(roughness="0.3 mm").column("open_water", "eta0") == pytest.approx(0.513, abs=1e-3)
    smooth = run(scale_correction="oosterveld", roughness="0.3 mm")
    assert (smooth.column("open_water", "eta0"), len(smooth.warnings)) == (pytest.approx(0.578, abs=1e-3), 1)
