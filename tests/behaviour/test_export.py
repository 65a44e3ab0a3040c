"""`propcli export`, by reading each file back."""

import sys

import numpy as np
import pytest
import trimesh
from support import B4_70, case_path, example

import propcli
from propcli.model.model import model_of

SKEWED = {
    "r_R": [0.22, 0.4, 0.6, 0.8, 0.92, 1],
    "c_D": [0.17, 0.28, 0.36, 0.35, 0.26, 0.09],
    "P_D": [0.8, 0.98, 1.05, 0.98, 0.88, 0.78],
    "t_D": [0.045, 0.032, 0.02, 0.011, 0.006, 0.003],
    "f_c": [0.03, 0.03, 0.022, 0.016, 0.012, 0.008],
    "skew_deg": [0, -7, 0, 16, 28, 37],
    "rake_D": [0, -0.01, 0.01, 0.04, 0.05, 0.06],
}
BLADES = {
    "dtmb4119": lambda: example("dtmb4119"),
    "kp505": lambda: example("kp505"),
    "mau": lambda: example("mau4-40"),
    "b-series": lambda: propcli.load_case({"propeller": B4_70 | {"diameter": 7.2}}),
    "skewed": lambda: propcli.load_case(
        {"propeller": {"diameter": 9, "blades": 5, "rotation": "left", "rake": "total", "radial": SKEWED}}
    ),
}


@pytest.mark.parametrize("name", BLADES)
def test_offsets_read_back_to_the_same_blade(name, tmp_path):
    case = BLADES[name]()
    path = tmp_path / "offsets.csv"
    propcli.export(case, path)
    keys = {"diameter": model_of(case).diameter, "blades": model_of(case).blade.blades, "radial": path, "section": path}
    again = propcli.load_case({"propeller": keys, "open_water": {"J": 0.6, "rps": 2.5 / model_of(case).diameter}})
    assert again.reading.warnings == []
    radii = np.linspace(model_of(case).blade.hub_ratio, 0.97, 37)
    stations = np.linspace(0, 1, 31) ** 2
    tables = [blade.at(radii) for blade in (model_of(case).blade, model_of(again).blade)]
    heights = [
        np.array(model_of(each).blade.heights(table, stations))
        for each, table in zip((case, again), tables, strict=True)
    ]
    # At the listed radii only rounding is left. Between them the curves are drawn through more points than before.
    assert np.abs(heights[0] - heights[1]).max() < 1.5e-4
    points = [table.points(stations, height) for table, height in zip(tables, heights, strict=True)]
    assert np.abs(points[0] - points[1]).max() < 1.5e-3
    same = {"open_water": {"J": 0.6, "rps": 2.5 / model_of(case).diameter}}
    original = propcli.load_case(
        {**same, "propeller": dict(case.reading.document.root["propeller"]) | _files(case) | {"measured": None}}
    )
    before, after = (propcli.open_water(each).tables["open_water"][0] for each in (original, again))
    assert [after["KT"], after["KQ"]] == pytest.approx([before["KT"], before["KQ"]], rel=3e-3)


def _files(case):
    radial = case.reading.document.root["propeller"].get("radial")
    return {"radial": case.reading.files.path(radial)} if isinstance(radial, str) else {}


@pytest.mark.parametrize("name", ["dtmb4119", "skewed"])
def test_step_is_one_valid_solid_of_b_splines_like_the_stl(name, tmp_path):
    pytest.importorskip("OCP")
    from OCP.BRepAdaptor import BRepAdaptor_Surface
    from OCP.BRepCheck import BRepCheck_Analyzer
    from OCP.BRepClass3d import BRepClass3d_SolidClassifier
    from OCP.GeomAbs import GeomAbs_BSplineSurface
    from OCP.gp import gp_Pnt
    from OCP.STEPControl import STEPControl_Reader
    from OCP.TopAbs import TopAbs_FACE, TopAbs_IN, TopAbs_SOLID
    from OCP.TopoDS import TopoDS

    from propcli.basics.frames import to_ship
    from propcli.export.step import parts_of, volume_of

    case = BLADES[name]()
    for suffix in ("step", "stl"):
        propcli.export(case, tmp_path / f"propeller.{suffix}")
    reader = STEPControl_Reader()
    reader.ReadFile(str(tmp_path / "propeller.step"))
    reader.TransferRoots()
    (solid,) = parts_of(reader.OneShape(), TopAbs_SOLID)
    assert BRepCheck_Analyzer(solid).IsValid()
    kinds = {BRepAdaptor_Surface(TopoDS.Face(face)).GetType() for face in parts_of(solid, TopAbs_FACE)}
    assert kinds == {GeomAbs_BSplineSurface}
    mesh = trimesh.load(tmp_path / "propeller.stl")
    assert volume_of(solid) / 1e9 == pytest.approx(mesh.volume, rel=0.007)  # what the STL's facets cut off
    # The hand is right if a point within a section is inside the solid, and its mirror image is not.
    table = model_of(case).blade.at(0.7)
    station = np.array([0.25])
    middle = to_ship(
        table.points(station, np.mean(model_of(case).blade.heights(table, station), axis=0)), case.propeller.hand
    )
    for mirror in (1, -1):
        point = gp_Pnt(*(1000 * model_of(case).diameter * middle.ravel() * [1, mirror, 1]))
        assert (BRepClass3d_SolidClassifier(solid, point, 1e-6).State() == TopAbs_IN) == (mirror == 1)


def test_without_the_extra_it_says_how_to_install_it(cli, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "OCP", None)
    monkeypatch.delitem(sys.modules, "propcli.export.step", raising=False)
    monkeypatch.delattr("propcli.export.step", raising=False)
    result = cli("export", case_path("b4-70"), "b.step")
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert 'pip install "propcli[cad]"' in result.stderr


def test_refusals(cli, write_case, tmp_path):
    assert [cli("export", case_path("b4-70"), "b.csv").exit_code for _ in range(2)] == [0, 0]
    path = write_case(propeller={"diameter": 0.24, "blades": 4, "radial": "b.csv", "section": "b.csv"})
    for case, file, said in (
        (path, "b.csv", "is an input"),
        (path, write_case("V,R\n", name="resistance.csv"), "was not written by propcli"),
        (path, "b.iges", "end the name in .stl, .step or .csv"),
        (case_path("size-merchant"), "b.stl", "is not sized yet"),
    ):
        result = cli("export", case, file)
        assert (result.exit_code, said in result.stderr) == (2, True)


def test_unverified_sections_say_so_in_the_file_and_on_the_screen(cli, tmp_path):
    assert "unverified" in cli("export", case_path("mau4-40"), "mau.csv").stderr
    assert "unverified" in (tmp_path / "mau.csv").read_text(encoding="utf-8")
