import re

import matplotlib
import pytest
from support import B4_70, CASES, FAULTS

from propcli import load_case
from propcli.commands import BY_KEY
from propcli.report import fonts
from propcli.report.figure import Axes, Band, Bars, Curve, Figure, Shape
from propcli.report.plots import canvas_of, draw


def test_a_legend_keeps_every_name_and_stands_clear_of_the_axes():
    figure = Figure("", [Axes("x", "y", [Curve([0, 1], [0, 1], "_bare"), Curve([0, 1], [1, 0], "$5 fin")])])
    with matplotlib.rc_context({"svg.fonttype": "none"}):
        svg = draw(figure, "", "svg").decode()
    depth = {text: float(y) for y, text in re.findall(r'<text[^>]* y="([\d.]+)"[^>]*>([^<]*)<', svg)}
    assert min(depth["_bare"], depth["$5 fin"]) > depth["x"]


def test_characters_that_no_font_has_are_warned_of(cli, write_case, monkeypatch):
    monkeypatch.setattr(fonts, "_installed", dict)
    fonts._covering.cache_clear()
    case = write_case(title="プロペラ", propeller=B4_70, solver={"method": "series"}, open_water={"rps": 15})
    assert "プロペラ" in re.search(r"warning:.*font.*", cli("open-water", case).stderr.replace("\n", " "))[0]
    fonts._covering.cache_clear()


def test_an_installed_font_supplies_what_the_usual_one_lacks():
    families, missing = fonts.fonts_for("η \U0001d6c8")  # Matplotlib's own STIX fonts have the second
    assert (len(families) > 1, missing) == (True, "")


def looks(line):
    # Matplotlib names every pattern of dashes "--", and has no public way to read one.
    dashes = None if line.get_linestyle() == "None" else str(line._unscaled_dash_pattern)
    return line.get_color(), line.get_marker(), line.get_markerfacecolor(), dashes


@pytest.mark.parametrize(
    "case",
    [*sorted(CASES.glob("*/*.yaml")), FAULTS / "tank/legend-mislabels/case.yaml"],
    ids=lambda path: path.parent.name,
)
def test_every_series_is_told_apart_by_its_legend(case):
    loaded = load_case(case)
    for key in set(loaded.analyses) - {"optimise_blade", "stern"} or loaded.analyses:
        for name, figure in BY_KEY[key].function(loaded).figures.items():
            named = set()
            for axes in figure.axes:
                curves = [mark for mark in axes.marks if isinstance(mark, Curve)]
                named |= {
                    mark.colour for mark in axes.marks if isinstance(mark, Curve | Band | Bars | Shape) and mark.label
                }
                labels = {}
                for curve in (curve for curve in curves if curve.label):
                    style = (curve.colour, curve.style, curve.marker)
                    assert labels.setdefault(style, curve.label) == curve.label, (key, name)
            for axes in figure.axes:
                colours = {mark.colour for mark in axes.marks if isinstance(mark, Curve)} - {None}
                assert len(colours) < 2 or colours <= named, (key, name)


@pytest.mark.parametrize("style", ["line", "dashed", "open points", "joined points"])
def test_series_beyond_the_palette_look_different(style):
    curves = [Curve([0, 1], [index, 1], str(index), index, style) for index in range(28)]
    (axes,) = canvas_of(Figure("", [Axes("x", "y", curves)]), "").axes
    assert len(set(map(looks, axes.lines))) == 28
