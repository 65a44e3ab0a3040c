"""A wide tip, skew and an anchor, against a prototype that shares none of the code."""

import shutil
from dataclasses import replace

import numpy as np
import pytest
from support import CASES, FAULTS, MODEL, example

from propcli import load_case, open_water
from propcli.case.files import CaseFiles
from propcli.case.load import read_case
from propcli.model.model import model_of
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings
from propcli.solver.propeller.panel.viscous import MODELS

WIDE_TIP = FAULTS / "ships/wide-tip/case.yaml"


@pytest.mark.parametrize(
    ("grid", "kt", "kq"), [([15, 10], 0.6097, 1.450), ([15, 32], 0.6117, 1.450), ([40, 24], 0.6073, 1.445)]
)
def test_a_wide_tip_converges(grid, kt, kq):
    (row,) = open_water(load_case(WIDE_TIP, [f"solver.grid={grid}"])).tables["open_water"]
    assert (row["KT"], 10 * row["KQ"]) == pytest.approx((kt, kq), rel=0.003)


@pytest.mark.parametrize(("skew", "kt"), [(0, 0.1571), (36, 0.1639), (72, 0.1646), (108, 0.1584)])
def test_skew_in_potential_flow(skew, kt):
    blade = model_of(example("dtmb4119")).blade
    blade = replace(blade, skew=np.radians(skew) * (blade.radius_ratio - 0.2) / 0.8)
    point = PanelMethod(blade, PanelSettings(model=MODELS["inviscid"])).at_pitch(0.94, 0.833, MODEL)
    assert point.kt == pytest.approx(kt, rel=0.005)


def test_anchor_check_value(tmp_path):
    for name in ("anchored", "dtmb4119"):
        shutil.copytree(CASES / name, tmp_path / name)
    parent = tmp_path / "dtmb4119/dtmb4119.yaml"
    parent.write_text(parent.read_text().replace("rps: 10", "rps: 11.4") + "solver: {anchor: nowhere.yaml}\n")
    files = CaseFiles(tmp_path / "anchored/anchored.yaml")
    report = open_water(read_case(files, ["open_water={rps: 11.4, J: 0.9}"]))
    (row,) = report.tables["open_water"]
    found = (
        row["KT"] - row["KT_anchor"],
        row["KT"],
        row["KT_expected_error"],
        10 * row["KQ"],
        10 * row["KQ_expected_error"],
    )
    assert found == pytest.approx((0.1699, 0.1647, 0.0021, 0.3379, 0.0042), abs=1e-4)
    assert report.warnings == []
    assert "../dtmb4119/measured.csv" in report.provenance["inputs"]
    elsewhere = read_case(
        CaseFiles(tmp_path / "gone/anchored.yaml", files.contents), ["open_water={rps: 11.4, J: 0.9}"]
    )
    assert open_water(elsewhere).tables == report.tables
