import numpy as np
import pytest
from support import example, inline

from propcli.model.model import model_of
from propcli.solver.numerics.datasets import dataset

X = np.array([0.2, 0.4, 0.6, 0.8, 0.9, 1.0])
CHORD = np.array([0.2, 0.28, 0.32, 0.28, 0.2, 0.0])
TABLE = inline(r_R=X, c_D=CHORD, P_D=1.0, t_c=0.2 - 0.17 * X, f_c=0.02, skew_deg=30 * X**2)
WITHOUT_THICKNESS = {name: values for name, values in TABLE.items() if name != "t_c"}
RADII = np.array([0.25, 0.55, 0.95])
STATIONS = np.linspace(0, 1, 11)


@pytest.fixture
def surface(make_case):
    def points(radial, **keys):
        blade = model_of(make_case(propeller={"blades": 4, "radial": radial, **keys})).blade
        table = blade.at(RADII)
        return np.array([table.points(STATIONS, side) for side in blade.heights(table, STATIONS)])

    return points


def test_thickness_over_chord_or_diameter(surface):
    assert surface(WITHOUT_THICKNESS | inline(t_D=CHORD * TABLE["t_c"])) == pytest.approx(surface(TABLE))


def test_either_rake_convention(surface):
    induced = np.array(TABLE["skew_deg"]) / 360
    assert surface(TABLE | inline(rake_D=induced), rake="total") == pytest.approx(surface(TABLE))


def test_offsets_of_the_standard_section_give_the_standard_section(surface):
    naca = dataset("naca66_a08")
    offsets = inline(**{name: naca[name] for name in naca.dtype.names})
    assert surface(TABLE, section=offsets) == pytest.approx(surface(TABLE), abs=1e-4)


def test_a_blank_tip_cell_continues_the_trend():
    assert model_of(example("kp505")).blade.camber_ratio[-1] == pytest.approx(0.010067 - (0.010440 - 0.010067))


def test_headings_as_designers_write_them(tmp_path, surface):
    rows = [";".join(str(TABLE[name][row]).replace("-", "−") for name in TABLE) for row in range(6)]
    (tmp_path / "blade.csv").write_bytes("\n".join(["r/R;c/D;P/D;t/c;f/c;Skew [°]", *rows[::-1]]).encode("cp1252"))
    assert surface("blade.csv") == pytest.approx(surface(TABLE))


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"r_R": [25, 50, 75, 100, 112, 125]}, "radius over the tip radius"),
        ({"r_R": [0.2, 0.4, 0.4, 0.8, 0.9, 1]}, "as in another row"),
        ({"r_R": [0.2, 0.3, 0.4, 0.5, 0.6, 0.7]}, "continue the table to the tip"),
        ({"c_D": [0.2, 0, 0.3, 0.3, 0.2, 0]}, "only the tip may have none"),
        ({"P_D": [1, None, 1, 1, 1, 1]}, "only the tip may have blanks"),
        ({"t_D": TABLE["t_c"]}, "head the column t_c"),
        ({"f_c": [2, 2, 2, 2, 2, 2]}, "f_c [%]"),
        ({"f_c": [0.02]}, "has 1 values"),
    ],
)
def test_slips_in_a_radial_table_are_refused(problems, change, expected):
    assert expected in problems(propeller={"blades": 4, "radial": TABLE | change})


def test_slips_that_may_be_meant_get_a_warning(make_case):
    radial = WITHOUT_THICKNESS | inline(t_c=0.045 - 0.04 * X, raek_D=0.0)
    warnings = " ".join(make_case(propeller={"blades": 4, "radial": radial}).reading.warnings)
    assert "if this is t/D" in warnings
    assert '"raek_D" is ignored; did you mean "rake_D"?' in warnings


PITCH = 1.1 - 0.2 * X
SKEW = 30 * X**2
RAKE = X / 2 * np.tan(np.radians(8))
THICKNESS = CHORD * TABLE["t_c"]
BEHIND = SKEW / 360 * np.hypot(PITCH, np.pi * X)
DRAWINGS = {
    "millimetres": {"Radius [mm]": 3000 * X, "Chord [mm]": 6000 * CHORD, "Pitch [mm]": 6000 * PITCH}
    | {
        "t max [mm]": 6000 * THICKNESS,
        "Camber [mm]": 120 * CHORD,
        "Skew [mm]": 6000 * BEHIND,
        "Rake [mm]": 6000 * RAKE,
    },
    "inches, edges and angles": {"r (in)": 3 * X / 0.0254, "Pitch angle": np.degrees(np.arctan2(PITCH, np.pi * X))}
    | {"To leading edge (in)": 6 * (CHORD / 2 - BEHIND) / 0.0254, "TE (in)": 6 * (CHORD / 2 + BEHIND) / 0.0254}
    | {"Thickness (in)": 6 * THICKNESS / 0.0254, "f/c": 0.02, "Rake (deg)": 8},
    "other ratios": {"r/R": X, "c/R": 2 * CHORD, "Cd": 0.008, "P/D": PITCH, "t0/D": THICKNESS, "f/D": 0.02 * CHORD}
    | {"skew [rad]": np.radians(SKEW), "rake/R": 2 * RAKE},
}


@pytest.mark.parametrize("form", DRAWINGS)
def test_a_blade_as_drawings_give_it(surface, form):
    ratios = TABLE | inline(P_D=PITCH, rake_D=RAKE)
    assert surface(inline(**DRAWINGS[form]), diameter=6) == pytest.approx(surface(ratios), abs=1e-9)


def test_a_drawing_of_another_size_is_refused(problems):
    radial = inline(**DRAWINGS["millimetres"])
    assert "largest radius is 3 m" in problems(propeller={"blades": 4, "diameter": 0.25, "radial": radial})


def test_a_segmental_section_has_a_flat_face_and_a_circular_back(make_case):
    radial = {name: values for name, values in TABLE.items() if name != "f_c"}
    blade = model_of(make_case(propeller={"blades": 4, "radial": radial, "section": "segmental"})).blade
    table = blade.at(0.4)
    back, face = np.array(blade.heights(table, STATIONS))[:, 0] / table.chord
    height = table.thickness_ratio.item()
    radius = (0.25 + height**2) / (2 * height)
    assert face == pytest.approx(0, abs=1e-5)
    assert np.hypot(STATIONS - 0.5, back + radius - height) == pytest.approx(radius, abs=1e-5)


def test_selig_and_lednicer_files_give_their_offsets(tmp_path, surface):
    x = (1 - np.cos(np.linspace(0, np.pi, 21))) / 2
    back, face = (0.08 * x * (1 - x) + side * 0.15 * np.sqrt(x) * (1 - x) for side in (1, -1))
    upper, lower = ([f"{100 * a:.8f} {100 * b:.8f}" for a, b in zip(x, y, strict=True)] for y in (back, face))
    files = {"selig": upper[::-1] + lower[1:], "face first": lower[::-1] + upper[1:]}
    files["lednicer"] = ["21. 21.", "", *upper, "", *lower]
    for lines in files.values():
        (tmp_path / "foil.dat").write_text("\n".join(["NACA 2412 mod", *lines]))
        expected = surface(TABLE, section=inline(x_c=x, y_back=back, y_face=face))
        assert surface(TABLE, section="foil.dat") == pytest.approx(expected, abs=1e-7)
