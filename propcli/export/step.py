"""A propeller as a STEP solid, through Open CASCADE. Only this file needs the `cad` extra."""

import math
import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from OCP import collections
from OCP.APIHeaderSection import APIHeaderSection_MakeHeader
from OCP.BRepAlgoAPI import BRepAlgoAPI_Fuse
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_NurbsConvert,
    BRepBuilderAPI_Sewing,
    BRepBuilderAPI_Transform,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepGProp import BRepGProp
from OCP.BRepPrimAPI import BRepPrimAPI_MakeCylinder
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message, Message_Gravity
from OCP.ShapeFix import ShapeFix_Solid
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TCollection import TCollection_HAsciiString
from OCP.TopAbs import TopAbs_SHELL, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopoDS import TopoDS
from scipy.interpolate import make_interp_spline

from propcli.basics.array import Array
from propcli.errors import NoSolutionError

DEGREE = 3
TOLERANCE = 1e-6  # mm; neighbouring faces share their edges' poles exactly
VOLUME_PRECISION = 1e-4


def propeller_shape(sides: Array, blades: int, hub_radius: float, hub_ends: tuple[float, float]) -> Any:
    """One solid, from a blade's back and face as (side, radius, station, 3) in mm, with the shaft along x."""
    blade = _blade(sides)
    shaft = gp_Ax1(gp_Pnt(0, 0, 0), gp_Dir(1, 0, 0))
    hub = BRepPrimAPI_MakeCylinder(
        gp_Ax2(gp_Pnt(hub_ends[0], 0, 0), shaft.Direction()), hub_radius, hub_ends[1] - hub_ends[0]
    )
    shape = BRepBuilderAPI_NurbsConvert(hub.Solid()).Shape()
    for index in range(blades):
        turn = gp_Trsf()
        turn.SetRotation(shaft, 2 * math.pi * index / blades)
        shape = BRepAlgoAPI_Fuse(shape, BRepBuilderAPI_Transform(blade, turn, True).Shape()).Shape()
    solids = parts_of(shape, TopAbs_SOLID)
    if len(solids) != 1 or not BRepCheck_Analyzer(solids[0]).IsValid():
        raise NoSolutionError("the blades and the hub do not join into one valid solid")
    return solids[0]


def as_step(shape: Any, note: str) -> bytes:
    for printer in Message.DefaultMessenger_s().Printers():  # or the writer prints its statistics
        printer.SetTraceLevel(Message_Gravity.Message_Fail)
    writer = STEPControl_Writer()
    done = writer.Transfer(shape, STEPControl_AsIs)
    header = APIHeaderSection_MakeHeader(writer.Model())
    header.SetDescriptionValue(1, TCollection_HAsciiString(note))
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "propeller.step")
        if done != IFSelect_RetDone or writer.Write(str(path)) != IFSelect_RetDone:
            raise NoSolutionError("Open CASCADE could not write the solid")
        return path.read_bytes()


def volume_of(shape: Any) -> float:
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties, VOLUME_PRECISION)
    return float(properties.Mass())


def parts_of(shape: Any, kind: Any) -> list[Any]:
    parts = []
    explorer = TopExp_Explorer(shape, kind)
    while explorer.More():
        parts.append(explorer.Current())
        explorer.Next()
    return parts


def _blade(sides: Array) -> Any:
    spanwise = make_interp_spline(np.linspace(0, 1, sides.shape[1]), np.moveaxis(sides, 1, 0), DEGREE)
    chordwise = make_interp_spline(np.linspace(0, 1, sides.shape[2]), np.moveaxis(spanwise.c, 2, 0), DEGREE)
    back, face = chordwise.c.transpose(2, 1, 0, 3)
    across = np.array([0.0, 0, 1, 1])
    sewing = BRepBuilderAPI_Sewing(TOLERANCE)
    for poles in (back, face):
        sewing.Add(_face(poles, spanwise.t, chordwise.t))
    for end in (0, -1):
        sewing.Add(_face(np.array([back[end], face[end]]), across, chordwise.t))
    sewing.Perform()
    shells = parts_of(sewing.SewedShape(), TopAbs_SHELL)
    if len(shells) != 1 or sewing.NbFreeEdges():
        raise NoSolutionError("the blade's faces do not close")
    return ShapeFix_Solid().SolidFromShell(TopoDS.Shell(shells[0]))


def _face(poles: Array, *knots: Array) -> Any:
    net = collections.Array2_gp_Pnt(1, poles.shape[0], 1, poles.shape[1])
    for row, column in np.ndindex(poles.shape[:2]):
        net.SetValue(row + 1, column + 1, gp_Pnt(*poles[row, column]))
    values, counts = zip(*(np.unique(each, return_counts=True) for each in knots), strict=True)
    surface = Geom_BSplineSurface(
        net,
        *(_filled(collections.Array1_double, each) for each in values),
        *(_filled(collections.Array1_int, each) for each in counts),
        *(int(each[0]) - 1 for each in counts),
    )
    return BRepBuilderAPI_MakeFace(surface, TOLERANCE).Face()


def _filled(kind: Any, values: Array) -> Any:
    array = kind(1, len(values))
    for index, value in enumerate(values.tolist(), 1):
        array.SetValue(index, value)
    return array
