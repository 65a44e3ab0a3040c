"""A case's propeller as a file for CAD or a drawing office."""

from collections.abc import Callable

from propcli.basics.frames import to_ship
from propcli.errors import CaseError, NoSolutionError
from propcli.export.offsets import offsets_of
from propcli.export.solid import stl_of, surface_note
from propcli.model.model import Model
from propcli.report.files.seal import BLANK_SEAL, sealed
from propcli.solver.geometry.skin import blade_skin
from propcli.solver.geometry.solid import propeller_solid

VOLUME_AGREEMENT = 0.015  # with the STL's, whose flat facets lose up to 1%


def step_of(model: Model) -> bytes:
    blade = model.blade
    try:
        from propcli.export.step import as_step, propeller_shape, volume_of
    except ImportError as error:
        if ".so" not in str(error):
            raise CaseError('STEP needs the cad extra; install it with: pip install "propcli[cad]"') from None
        raise CaseError(f"STEP needs a system library ({error}); on Debian: apt install libgl1 libx11-6") from None

    scale = 1000 * model.diameter
    skin = blade_skin(blade)
    faceted = propeller_solid(blade)
    ends = scale * skin.hub_ends[0], scale * skin.hub_ends[1]
    sides = to_ship(scale * skin.sides, model.propeller.hand)
    shape = propeller_shape(sides, blade.blades, scale * blade.hub_ratio / 2, ends)
    gap = volume_of(shape) / (scale**3 * faceted.volume) - 1
    if abs(gap) > VOLUME_AGREEMENT:
        raise NoSolutionError(f"the smooth solid's volume is {gap:+.1%} from the faceted one's")
    step = as_step(shape, surface_note(blade, "millimetres"))
    return sealed(step.replace(b"HEADER;", f"HEADER;\n/* {BLANK_SEAL} */".encode(), 1))


# By suffix: the writer, and what the user is told of the file.
WRITERS: dict[str, tuple[Callable[[Model], bytes], str]] = {
    ".stl": (stl_of, "a closed surface, in metres"),
    ".step": (step_of, "one solid, in mm"),
    ".stp": (step_of, "one solid, in mm"),
    ".csv": (offsets_of, "a table of offsets, in mm"),
}
