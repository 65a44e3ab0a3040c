"""Ship propulsion from case files. The names in `__all__` are the public API; everything else is private."""

import sys
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, Any

from propcli.commands import BY_KEY
from propcli.errors import CaseError
from propcli.version import VERSION

if TYPE_CHECKING:  # for users' editors
    from propcli.analyses.blade_rate.analysis import blade_rate as blade_rate
    from propcli.analyses.cavitation.analysis import cavitation as cavitation
    from propcli.analyses.fin_angle.analysis import fin_angle as fin_angle
    from propcli.analyses.in_wake.analysis import in_wake as in_wake
    from propcli.analyses.load_variation.analysis import load_variation as load_variation
    from propcli.analyses.open_water.analysis import open_water as open_water
    from propcli.analyses.optimise_blade.analysis import optimise_blade as optimise_blade
    from propcli.analyses.powering.analysis import powering as powering
    from propcli.analyses.size.analysis import size as size
    from propcli.analyses.stern.analysis import stern as stern
    from propcli.case.load import load_case
    from propcli.cli.export import export

__version__ = VERSION
__all__ = ["CaseError", "export", "load_case"]
__all__ += BY_KEY


def __getattr__(name: str) -> Any:
    # Imported on first use, so that the command line starts without NumPy.
    module = {"load_case": "case.load", "export": "cli.export"}.get(name)
    if module:
        return getattr(import_module(f"propcli.{module}"), name)
    if name not in BY_KEY:
        raise AttributeError(f"module 'propcli' has no attribute {name!r}")
    return BY_KEY[name].function


class _Package(ModuleType):
    def __setattr__(self, name: str, value: Any) -> None:
        # Importing the folder `export` would otherwise put it in the place of the public function of that name.
        if not (name == "export" and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package
