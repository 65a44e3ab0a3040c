import numpy as np
import pytest
from support import B4_70, example

from propcli import CaseError, load_case
from propcli.case import units
from propcli.model.model import model_of


def test_every_problem_is_reported_at_once_with_its_line(problems):
    message = problems(
        "titel: x\npropeller:\n  blades: true\n  diameter: 250\n  radial: none.csv\nsolver: {method: dsic}\n"
    )
    assert 'case.yaml:1: titel is not a known key; did you mean "title"?' in message
    assert 'case.yaml:3: propeller.blades "true" is not a number' in message
    assert 'case.yaml:4: propeller.diameter is 250 m; did you mean "250 mm"?' in message
    assert "case.yaml:5: propeller.radial" in message
    assert 'case.yaml:6: solver.method is "dsic"; did you mean "disc"?' in message


def test_yaml_guesses_no_types(make_case):
    case = make_case("title: no\nwater: {viscosity: 1e-6}\nopen_water: {rps: 010}\n")
    assert (case.title, case.water.viscosity, case.open_water.rps) == ("no", 1e-6, 10)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("title: a\ntitle: b\n", "case.yaml:2: title is given twice"),
        ("", "is not a case"),
        ("a: [1\n", "not valid YAML"),
        ("water:\n\tkind: sea\n", "not tabs"),
        ("title: a\n---\ntitle: b\n", "second YAML document"),
        ("format: 2\n", "upgrade propcli"),
        ("water: 15\n", "water must hold keys"),
        ("water: {temperature: 15,5}\n", "decimals with a point"),
        ("open_water: {J: [0,5, 0,7]}\n", "decimal commas"),
        ("open_water: {J: [0.5, .nan]}\n", "open_water.J[1]"),
        ("open_water: {J: {to: 1, step: 1e-9}}\n", "over the limit"),
        ("open_water: {rps: 10 kg}\n", "not a unit of revolutions"),
        ("propeller: {diameter: 0.25}\nopen_water: {rps: 600}\n", 'did you mean "600 rpm"?'),
        ("propeller: {series: mau, blades: 4}\n", "area_ratio and pitch_ratio"),
        ("title: " + "[" * 99 + "]" * 99, "nested deeper"),
        ("a: &a [*a]\n", "refers to nothing"),
        ("a0: &a0 [1]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i},' * 9}]\n" for i in range(9)), "over the limit"),
    ],
)
def test_bad_cases_are_refused_with_the_cause(problems, text, expected):
    assert expected in problems(text)


def test_set_overrides_adds_and_removes_keys():
    case = example("kp505", "open_water.J=[0.1, 0.2]", "water.kind=sea", "open_water.ship=null")
    assert (case.open_water.J, case.water.kind, case.open_water.ship) == ((0.1, 0.2), "sea", None)
    with pytest.raises(CaseError, match=r'--set: water.knd is not a known key; did you mean "kind"'):
        example("kp505", "water.knd=sea")
    with pytest.raises(CaseError, match=r"key\.path=value"):
        example("kp505", "water")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp932"])
def test_case_encodings(tmp_path, encoding):
    path = tmp_path / "case.yaml"
    path.write_bytes("title: プロペラ\r\npropeller: {diameter: ２５０ mm}\r\n".encode(encoding))
    case = load_case(path)
    assert (case.title, model_of(case).diameter) == ("プロペラ", 0.25)


@pytest.mark.parametrize(
    ("text", "quantity", "value"),
    [
        ("304.8 mm", units.LENGTH, 0.3048),
        ("12in", units.LENGTH, 0.3048),
        ("14.5 kn", units.SPEED, 7.459444),
        ("3.2 kgf", units.FORCE, 31.38128),
        ("1,234.5 kN", units.FORCE, 1234500),
        ("1.234,5", units.FORCE, 1234.5),
        ("600 RPM", units.REVOLUTIONS, 10),
        ("2 kgf·m", units.TORQUE, 19.6133),
        ("59 °F", units.TEMPERATURE, 15),
        ("−0,25", units.RATIO, -0.25),
        ("1.5D-3", units.RATIO, 0.0015),
        ("1.14e-6 m²/s", units.VISCOSITY, 1.14e-6),
    ],
)
def test_units(text, quantity, value):
    assert units.parse_quantity(text, quantity) == pytest.approx(value, rel=1e-6)


@pytest.mark.parametrize("text", ["1,234", "10²", "1.2.3", "inf", "1e999", "5 mW", "1 2", "1/2"])
def test_doubtful_numbers_are_refused(text):
    with pytest.raises(ValueError, match=r"could be|not a|too large"):
        units.parse_quantity(text, units.POWER)


def test_every_unit_returns_random_values():
    rng = np.random.default_rng(2)
    for quantity in units.QUANTITIES:
        for unit, size in quantity.units.items():
            if unit in ("-", "--", "1"):  # these stand only in headings
                continue
            value = float(rng.normal() * 10.0 ** rng.integers(-6, 7))
            typed = f"{value / size + quantity.zeros.get(unit, 0)!r} {unit}"
            assert units.parse_quantity(typed, quantity) == pytest.approx(value, rel=1e-6), typed


def test_thickness_ratio_scales_a_series_blade(make_case):
    thin, thick = (
        model_of(make_case(propeller=B4_70 | {"thickness_ratio": t})).blade.at(0.6).thickness for t in (0.045, 0.054)
    )
    assert (thin, thick) == pytest.approx((0.0198, 0.0198 * 1.2))


def test_a_tight_list_over_two_lines_is_not_taken_for_decimal_commas(make_case):
    assert make_case("open_water:\n  J: [0,1,2,\n    3,4]\n").open_water.J == (0, 1, 2, 3, 4)
