"""The columns and outside layouts of a wake."""

from dataclasses import replace

import numpy as np

from propcli.case.blade_tables import RADIUS
from propcli.case.readers.cfd_headings import translate
from propcli.case.readers.harmonic_deck import read_harmonic_deck
from propcli.case.readers.openfoam import read_openfoam_wake
from propcli.case.readers.propan import read_propan
from propcli.case.tables.columns import TableColumn
from propcli.case.tables.kind import SuspectColumn, TableKind
from propcli.case.units import ANGLE, LENGTH, VELOCITY

SHIP_SPEEDS = ("V", "Vs", "Vm", "V0", "U", "U0", "Uinf", "Vinf", "U∞", "V∞", "Uref", "Vref")


def _velocity(name: str, *spellings: str) -> TableColumn:
    over_speed = (f"{spelt}/{speed}" for spelt in (name, *spellings) for speed in SHIP_SPEEDS)
    return TableColumn(name, VELOCITY, (*spellings, *over_speed), required=False, masked=True)


AXIAL_VELOCITY = _velocity("vx", "va", "u", "ux", "ua", "axial", "axial velocity", "1-w", "(1-w)")
COMPONENTS = (
    AXIAL_VELOCITY,
    TableColumn("w", aliases=("wake", "wake fraction", "wx", "wn"), required=False, masked=True),
    _velocity("vt", "vtheta", "vphi", "vtan", "ut", "utheta", "uphi", "tangential", "tangential velocity"),
    _velocity("swirl"),
    _velocity("vr", "vrad", "ur", "radial", "radial velocity"),
)
CROSS_FLOW = (_velocity("vy", "uy"), _velocity("vz", "uz"))
THETA = TableColumn("theta_deg", ANGLE, ("theta", "angle", "phi", "position angle"), required=False, radians_below=0)
POSITIONS = (
    replace(RADIUS, required=False),
    TableColumn("r", LENGTH, ("radius",), required=False),
    THETA,
    TableColumn("x", LENGTH, required=False, lenient=True),
    *(TableColumn(name, LENGTH, required=False) for name in ("y", "z")),
    *(TableColumn(name, required=False) for name in ("y_R", "z_R")),
    TableColumn("valid", aliases=("vtkValidPointMask",), required=False, lenient=True),
)
HARMONICS = (
    TableColumn("harmonic", aliases=("order", "k", "m", "n"), required=False, lenient=True),
    *(TableColumn(f"{c.name}_{part}", c.quantity, required=False) for c in COMPONENTS for part in ("cos", "sin")),
    *(TableColumn(f"{c.name}_amplitude", c.quantity, (f"{c.name}_amp",), required=False) for c in COMPONENTS),
    *(TableColumn(f"{c.name}_phase", ANGLE, required=False, radians_below=2 * np.pi) for c in COMPONENTS),
)
TURNING = tuple(f"{name}{part}" for name in ("vt", "swirl") for part in ("", "_cos", "_sin", "_amplitude"))
WAKE = TableKind(
    (*POSITIONS, *COMPONENTS, *CROSS_FLOW, *HARMONICS),
    suspects=[
        SuspectColumn(
            r"^(?!.*(?:mag|tot|rms|std|vort|vol|visc|wall|var))"
            r"(?:[uvwc][\w θφ.:-]{0,7}(?:/.*|\s*[\[(].*)?$(?<!^c[pf])"
            r"|.*(?:tang|swirl|circum|cross|vertic|transv|lateral))",
            "cross-flow",
            "name it with `columns: {vt: TITLE}` (or swirl, vy, vz)",
            settled_by=(*TURNING, "vy", "vz"),
        )
    ],
    readers=(read_propan, read_openfoam_wake, read_harmonic_deck),
    translate=translate,
    forms="the columns r_R, theta_deg, vx and vt; or y, z, vx, vy and vz; or harmonics as r_R, harmonic, vx_cos "
    "and vx_sin. A matrix goes under its component, as in `inflow: {vx: FILE}`",
)
