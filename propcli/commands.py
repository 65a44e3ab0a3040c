"""The table of analysis commands. Everything that a row names is imported only when it is used."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any


@dataclass(frozen=True)
class Command:
    """The function is `analyses/<key>/analysis.py:<key>`, and the keys are `case/schema/<key>.py:<Key>Keys`."""

    name: str
    summary: str
    also_asked_by: tuple[str, ...] = ()  # other top-level keys that make a batch run it
    searches: bool = False  # takes --resume, and `workers` in Python
    # Where only some of the summary is repeatable on another processor: those names, and within what share.
    repeatable: tuple[str, ...] = ()
    repeatable_within: float = 0.0

    @property
    def key(self) -> str:
        return self.name.replace("-", "_")

    @property
    def function(self) -> Callable[..., Any]:
        function: Callable[..., Any] = getattr(import_module(f"propcli.analyses.{self.key}.analysis"), self.key)
        return function

    def run_in_worker(self, case: Any, condition: str | None = None) -> Any:
        """The report, from a process that must start no others."""
        options = {"workers": 1} if self.searches else {}
        return self.function(case, condition=condition, **options)

    @property
    def view(self) -> Callable[..., Any]:
        view: Callable[..., Any] = import_module(f"propcli.analyses.{self.key}.view").view
        return view

    @property
    def results(self) -> Any:
        return import_module(f"propcli.analyses.{self.key}.results").RESULTS

    @property
    def keys(self) -> Any:
        return getattr(import_module(f"propcli.case.schema.{self.key}"), self.name.title().replace("-", "") + "Keys")

    @property
    def template(self) -> Path:
        return Path(__file__).parent / "analyses" / self.key / "template.yaml"


COMMANDS = {
    command.name: command
    for command in (
        Command("size", "The best series propeller for a duty, within limits."),
        Command("powering", "Speed, power and pull of a propeller between a hull and an engine."),
        Command("open-water", "KT, KQ and efficiency against J, beside any measurements."),
        Command("in-wake", "The propeller in a measured wake or swirl field."),
        Command("cavitation", "The inception bucket, and the sheet round a revolution in the ship's wake."),
        Command(
            "load-variation", "Tank readings and hull shape to t, w and the efficiencies.", also_asked_by=("hull",)
        ),
        Command(
            "optimise-blade",
            "A blade of least torque for the swirl it will work in.",
            searches=True,
            # A search's path, and so its place in a flat optimum, varies with the processor.
            repeatable=("target_thrust", "thrust", "torque", "power", "original_rps", "original_power"),
            repeatable_within=0.003,
        ),
        Command("blade-rate", "Unsteady shaft loads and hull pressures in a ship's wake."),
        Command("stern", "Hull, stator, propeller and rudder together, at equal net thrust."),
        Command("fin-angle", "Setting angles for rudder fins, from tests, flow and forces."),
    )
}
BY_KEY = {command.key: command for command in COMMANDS.values()}
