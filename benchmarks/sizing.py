from collections.abc import Iterator
from pathlib import Path

from threadpoolctl import threadpool_limits

from benchmarks.timing import Ratio, compare
from propcli import load_case, powering, size
from propcli.commands import COMMANDS
from propcli.model.model import model_of
from propcli.solver.propeller.friction import Scale
from propcli.solver.propeller.panel.method import PanelMethod
from propcli.solver.propeller.panel.settings import PanelSettings

MERCHANT = Path(__file__).parent.parent / "cases/size-merchant/size-merchant.yaml"


def run() -> Iterator[Ratio]:
    duty = load_case(MERCHANT, ["size.blades=[3, 4, 5, 6]"])
    ship = load_case(COMMANDS["powering"].template)
    blade = model_of(ship).blade

    def new_blade() -> object:
        return PanelMethod(blade, PanelSettings()).at_pitch(0.9, 0.7, Scale(1, 1e6, 1))

    with threadpool_limits(1):
        yield compare(
            "size over four numbers of blades, over a new panel blade", lambda: size(duty), new_blade, at_most=20
        )
        yield compare("powering by series over a new panel blade", lambda: powering(ship), new_blade, at_most=20)
