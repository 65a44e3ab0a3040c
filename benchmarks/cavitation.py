from collections.abc import Iterator
from pathlib import Path

from threadpoolctl import threadpool_limits

from benchmarks.timing import Ratio, compare
from propcli import load_case
from propcli.model.model import model_of
from propcli.model.water import ship_water
from propcli.solver.cavitation.criteria import Submergence
from propcli.solver.cavitation.pattern import round_the_revolution
from propcli.solver.cavitation.suction import BladeSections
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings

CASE = Path(__file__).parent.parent / "cases/tanker-cavitation/tanker-cavitation.yaml"


def run() -> Iterator[Ratio]:
    case = load_case(CASE)
    settings = PanelSettings((20, 20))
    scale = Scale(6.5, 1.75, 1.19e-6)
    model = model_of(case)
    depth = Submergence(ship_water(None), 8.0, case.water.surface_pressure)

    def point():
        method = PanelMethod(model.blade, settings)
        return method, method.solve(0.62, scale, model.inflow)

    def pattern():
        (method, mean) = point()
        sections = BladeSections(model.blade, settings.model)
        return round_the_revolution(method, sections, mean, model.inflow, 1, scale, depth).sheets

    with threadpool_limits(1):
        yield compare("a cavitation pattern at 72 angles over one point, 20 x 20", pattern, point, at_most=5)
