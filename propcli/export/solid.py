"""A propeller's closed surface in the ship's frame."""

from propcli.basics.array import Array
from propcli.basics.frames import to_ship
from propcli.errors import NoSolutionError
from propcli.export.surfaces import as_stl
from propcli.model.model import Model
from propcli.report.files.seal import BLANK_SEAL, sealed
from propcli.solver.geometry.blade import Blade
from propcli.solver.geometry.solid import propeller_solid


def stl_of(model: Model) -> bytes:
    triangles = in_ship_frame(propeller_solid(model.blade).corners, model.diameter, model.propeller.hand)
    return sealed(as_stl(triangles, f"{surface_note(model.blade)} {BLANK_SEAL}"))


def stl_files(model: Model, name: str) -> dict[str, bytes]:
    """The STL under this name, or else no file and a warning."""
    try:
        return {name: stl_of(model)}
    except NoSolutionError as error:
        model.messages.warn("no-solid", f"No STL is written: {error}.")
        return {}


def solid_of(blade: Blade, diameter: float, hand: int) -> Array | None:
    """Triangles (triangle, corner, 3) in metres, or None for a blade that makes no solid."""
    try:
        return in_ship_frame(propeller_solid(blade).corners, diameter, hand)
    except NoSolutionError:
        return None


def in_ship_frame(polygons: Array, diameter: float, hand: int) -> Array:
    """In metres. A mirrored polygon's corners are reversed, so that it still faces the water."""
    return to_ship(diameter * polygons[:, ::hand], hand)


def surface_note(blade: Blade, unit: str = "metres") -> str:
    note = f"propcli: {unit}, x aft, y starboard, z up"
    return f"{note}; unverified geometry" if blade.caveats else note
