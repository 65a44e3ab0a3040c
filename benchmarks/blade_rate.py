from collections.abc import Iterator
from pathlib import Path

from threadpoolctl import threadpool_limits

from benchmarks.timing import Ratio, compare
from propcli import blade_rate, load_case
from propcli.model.model import model_of
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings

CASE = Path(__file__).parent.parent / "cases/tanker-blade-rate/tanker-blade-rate.yaml"


def run() -> Iterator[Ratio]:
    ship = load_case(CASE)
    blade = model_of(ship).blade

    def new_blade() -> object:
        return PanelMethod(blade, PanelSettings()).at_pitch(0.7, 0.5, Scale(1, 1e6, 1))

    with threadpool_limits(1):
        yield compare("blade-rate over a new steady blade", lambda: blade_rate(ship), new_blade, at_most=15)
