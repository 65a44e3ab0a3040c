import numpy as np
import pytest
import trimesh

from propcli import CaseError, load_variation
from tools.make_hull import tanker

HULL = {"draught": 11.5, "shaft_height": 3.6, "propeller_x": 0, "panels": 800}
CLEAN = tanker().triangles


def soup(triangles):
    return trimesh.Trimesh(triangles.reshape(-1, 3), np.arange(triangles.size // 3).reshape(-1, 3), process=False)


@pytest.fixture
def run(make_case, tmp_path):
    def solved(content, name="hull.stl", **keys):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else soup(content).export(file_type="stl"))
        return load_variation(
            make_case(propeller={"diameter": 6.5, "hub_ratio": 0.17}, hull=HULL | {"mesh": name} | keys)
        )

    return solved


def mixed(triangles):
    flip = np.random.default_rng(1).random(len(triangles)) < 0.5
    return np.where(flip[:, None, None], triangles[:, ::-1], triangles)


def obj_with_materials():
    lines = [
        "# Schiffsrümpfe",
        "mtllib gone.mtl",
        "vt 0 0",
        "vn 0 0 1",
        *(f"v {x} {y} {z}" for x, y, z in CLEAN.reshape(-1, 3)),
    ]
    lines += [f"usemtl m{i % 2}\r\nf {3 * i + 1}/1/1 {3 * i + 2}/1/1 {3 * i + 3}/1/1" for i in range(len(CLEAN))]
    return "\r\n".join(lines).encode("cp1252")


DIRTY = {
    "millimetres": lambda: (CLEAN * 1000, {"unit": "mm"}),
    "mixed normals": lambda: (mixed(CLEAN), {}),
    "inside out and doubled": lambda: (np.concatenate([CLEAN[:, ::-1], CLEAN[::3]]), {}),
    "bow at the other end": lambda: (CLEAN * [-1, 1, 1] + [200, 0, 0], {"propeller_x": 200}),
    "y up, off centre": lambda: (CLEAN[..., [1, 2, 0]] + [16, 5, 0], {"up": "+y"}),
    "z down": lambda: (CLEAN * [1, 1, -1], {"up": "-z"}),
    "one side": lambda: (CLEAN[len(CLEAN) // 2 :], {}),
    "a deckhouse": lambda: (
        np.concatenate([CLEAN, trimesh.creation.box([20, 20, 10]).triangles + np.array([30, 4, 19])]),
        {},
    ),
    "text STL": lambda: (soup(CLEAN).export(file_type="stl_ascii").replace("\n", "\r\n").encode("utf-16"), {}),
    "padded, headed solid": lambda: (b"solid" + soup(CLEAN).export(file_type="stl")[5:] + b"\0\0", {}),
    "OBJ": lambda: (obj_with_materials(), {"name": "Hull.OBJ"}),
}


@pytest.mark.parametrize("kind", DIRTY)
def test_a_dirty_mesh_gives_the_clean_answer(run, kind):
    content, keys = DIRTY[kind]()
    clean = run(CLEAN)
    dirty = run(content, **keys)
    assert dirty.warnings == []
    assert dirty.summary["hull_volume"] == pytest.approx(clean.summary["hull_volume"], rel=1e-5)
    assert dirty.summary["w_potential"] == pytest.approx(clean.summary["w_potential"], rel=0.005)


def test_holes_are_warned_of(run):
    centres = CLEAN.mean(axis=1)
    assert "holes" in run(CLEAN[(np.abs(centres[:, 0] - 90) > 15) | (centres[:, 2] > 2)]).warnings[0]


def test_the_wake_falls_as_the_disc_moves_aft_and_holds_on_finer_panels(run):
    near, far, fine = (run(CLEAN, **keys) for keys in ({}, {"propeller_x": -2}, {"panels": 2500}))
    assert far.summary["w_potential"] < 0.9 * near.summary["w_potential"]
    assert fine.summary["w_potential"] == pytest.approx(near.summary["w_potential"], rel=0.03)
    assert all(0 < row["t_zeroth"] < row["t_first"] < 0.3 for row in near.tables["hull_deduction"])


@pytest.mark.parametrize(
    ("content", "keys", "words"),
    [
        (CLEAN * 1000, {}, "`unit: mm`"),
        (CLEAN, {"propeller_x": 12}, "hull.propeller_x puts .* inside the hull"),
        (CLEAN, {"propeller_x": 90}, "near its stern"),
        (CLEAN, {"shaft_height": 10}, "through the surface"),
        (CLEAN, {"up": "x"}, "longest axis"),
        (CLEAN, {"draught": None}, "hull.draught is missing"),
        (CLEAN * [1, 0, 1], {}, "no volume"),
        (soup(CLEAN).export(file_type="stl")[:5000], {}, "cut short"),
        (b"solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 zero\nendsolid", {}, "hull.mesh"),
        (b"v 0 0 0\nf 1 2 9", {"name": "hull.obj"}, "hull.mesh"),
        (b"ISO-10303-21;", {"name": "hull.step"}, "STL or OBJ"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_cannot_be_used_names_its_cause(run, content, keys, words):
    with pytest.raises(CaseError, match=words):
        run(content, **keys)
