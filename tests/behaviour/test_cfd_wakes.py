"""One linear flow, which any interpolation gives exactly, as each program writes it."""

import numpy as np
import pytest
from support import B4_70

from propcli import CaseError
from propcli.model.model import model_of

R = 0.125
SPEED = 2.0
Y, Z = (grid.ravel() for grid in np.meshgrid(*2 * [np.linspace(-0.15, 0.15, 9)]))
EDGES = np.array([0.3, 0.6, 1.0])
SECTORS = np.radians(np.arange(0, 361, 90))


def flow(y, z):
    return SPEED * np.array([0.75 - 0.1 * z / R + 0.05 * y / R, 0.02 + 0 * y, 0.08 + 0 * y])


def lines(separator, *columns):
    return "".join(
        separator.join(f"{v:.9g}" for v in row) + "\n" for row in np.column_stack(np.broadcast_arrays(*columns))
    )


U, V, W = flow(Y, Z)
HUB = (Y == 0) & (Z == 0)
RADIUS, ANGLE = (grid.ravel() for grid in np.meshgrid([0.1, 0.5, 1.0], np.arange(0, 360, 2.0)))
SIN = np.sin(np.radians(ANGLE))
COS = np.cos(np.radians(ANGLE))
UX, UY, UZ = flow(R * RADIUS * SIN, R * RADIUS * COS)
FOAM = zip(RADIUS, ANGLE, UY * SIN + UZ * COS, UY * COS - UZ * SIN, UX, strict=True)
TECPLOT = 'TITLE = "wake"\nVARIABLES = "X" "Y" "Z"\n"U" "V" "W"\n'
FILES = {
    "STAR-CCM+": '"Velocity: Magnitude (m/s)","Velocity[i] (m/s)","Velocity[j] (m/s)","Velocity[k] (m/s)",'
    '"X (m)","Y (m)","Z (m)"\n' + lines(",", U + 0.01, U, V, W, 3.1, Y, Z),
    "ParaView": '"U:0","U:1","U:2","p","vtkValidPointMask","Points:0","Points:1","Points:2"\n'
    + lines(",", np.where(HUB, 7, U), V, W, Y, ~HUB, 3.1, Y, Z),
    "not a number in the hub": "y,z,u,v,w\n" + lines(",", Y, Z, np.where(HUB, np.nan, U), V, W),
    "zeros in the hub": "# x y z U_x U_y U_z\n" + lines(" ", 3.1, Y, Z, U * ~HUB, V * ~HUB, W * ~HUB),
    "a sentinel in the hub": "y;z;vx;vy;vz\n" + lines(";", Y, Z, np.where(HUB, -9999, U), V, W),
    "Tecplot, by block": TECPLOT
    + 'ZONE T="a"\n I=9, J=9, K=1\n DATAPACKING=BLOCK\n81*3.1\n'
    + lines(" ", *np.concatenate([Y, Z, U, V, W]).reshape(-1, 5).T),
    "Tecplot, by element": TECPLOT
    + "ZONE N=81, E=1, F=FEPOINT, ET=TRIANGLE\n"
    + lines(" ", 3.1, Y, Z, U, V, W)
    + "1 2 3",
    "propellerInfo": f"# Reference velocity : {SPEED}\n# r/R\talpha\t(x y z)\t(Ur Utheta Uz)\n"
    + "".join("{}\t{}\t(0 0 0)\t({} {} {})\n".format(*row) for row in FOAM),
}


@pytest.fixture
def read(tmp_path, make_case):
    def cells(text, **options):
        (tmp_path / "wake.txt").write_text(text)
        case = make_case(propeller=B4_70, inflow={"file": "wake.txt", "reference_speed": SPEED} | options)
        assert not case.reading.warnings
        return model_of(case).inflow.cell_means(EDGES, SECTORS)

    return cells


@pytest.fixture
def plain(read):
    return read("y,z,vx,vy,vz\n" + lines(",", Y, Z, U, V, W))


@pytest.mark.parametrize("program", FILES)
def test_programs_files_give_the_plain_tables_flow(read, plain, program):
    assert read(FILES[program]) == pytest.approx(plain, abs=1e-4)


def test_other_origins_and_axes(read, plain):
    text = "y [mm],z [mm],vx,vy,vz\n" + lines(",", -1000 * Y + 400, 1000 * Z + 150, -U, -V, W)
    assert read(text, shaft={"y": 0.4, "z": "150 mm"}, x_axis="forward") == pytest.approx(plain, abs=1e-7)
    with pytest.raises(CaseError, match=r"inflow\.shaft"):
        read(text)


def test_two_tecplot_zones_are_never_averaged(read, plain):
    zones = (f'ZONE T="t={t}", I=81, F=POINT\n' + lines(" ", 3.1, Y, Z, U * t, V, W) for t in (0.9, 1))
    text = TECPLOT + "".join(zones)
    with pytest.raises(CaseError, match=r"several surveys.*`sheet`"):
        read(text)
    assert read(text, sheet="t=1") == pytest.approx(plain)


def test_an_unknown_cross_flow_is_named(tmp_path, make_case):
    (tmp_path / "wake.csv").write_text("r/R,phi,Vx/V,Vq/V,Cp\n" + lines(",", RADIUS, ANGLE, UX / SPEED, SIN / 9, COS))
    (warning,) = make_case(propeller=B4_70, inflow="wake.csv").reading.warnings
    assert '"Vq/V" looks like cross-flow' in warning
    for remedy in ({"ignore": "Vq/V"}, {"columns": {"vt": "Vq/V"}}):
        assert not make_case(propeller=B4_70, inflow={"file": "wake.csv"} | remedy).reading.warnings


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("r/R,0.2,0.6,1\n{0}\nTangential\nr/R,0.2,0.6,1\n{0}", "several matrices"),
        ("r/R,0.2,0.6,1\n{0}{0}", ":14: the file holds several matrices"),
        ("{0}", "does not seem to be a matrix's headings"),
    ],
)
def test_matrices_are_never_merged_or_headed_by_readings(tmp_path, problems, text, expected):
    (tmp_path / "vx.csv").write_text(text.format(lines(",", np.arange(0, 360, 30), 0.5, 0.6, 0.7)))
    assert expected in problems(propeller=B4_70, inflow={"vx": "vx.csv"})


@pytest.mark.parametrize("inflow", [{"w": 0.33}, {"vx": 0.67}, 0.67, {"w": "33%"}])
def test_a_uniform_wake(make_case, inflow):
    case = make_case(propeller=B4_70, inflow=inflow)
    assert model_of(case).inflow.disc_mean(0.2) == pytest.approx([0.67, 0, 0])
    assert not case.reading.warnings
