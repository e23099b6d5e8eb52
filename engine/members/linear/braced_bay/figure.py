"""A bay in elevation, for its sketch and its chapter."""

import math
from typing import NamedTuple

from engine.drawing.shapes import Box, Drawing, Ink, Label, Path, Point, Shape
from engine.drawing.symbols import arrow, dimension, hinge, metres
from engine.errors import excerpt
from engine.members.linear.braced_bay.statics import BayStatics
from engine.model.linear.braced_bay import SINGLE, BracedBay
from engine.model.main_sizes import section_of
from engine.text import Q, Sym


class Elevation(NamedTuple):
    drawing: Drawing
    frame: Box
    length: Box
    height: Box


def _bar(start: Point, end: Point, width: float, ink: Ink, edge: Ink) -> Shape:
    (x0, y0), (x1, y1), share = start, end, width / 2 / math.dist(start, end)
    dx, dy = (y1 - y0) * share, (x0 - x1) * share
    return Path([(x0 + dx, y0 + dy), (x1 + dx, y1 + dy), (x1 - dx, y1 - dy), (x0 - dx, y0 - dy)], edge, ink)


def fitting(bay: BracedBay, width: float, height: float) -> float:
    """In pixels for each mm."""
    return min(max(width - 270, 40) / bay.length, max(height - 110, 40) / bay.height)


def elevation(statics: BayStatics, width: float, height: float, scale: float | None = None) -> Elevation:
    """The forces are the greatest design values."""
    bay, drawing = statics.bay, Drawing(width, height)
    scale = scale or fitting(bay, width, height)
    left, bottom = (width - bay.length * scale) / 2 + 35, (height + bay.height * scale) / 2 - 10
    right, top = left + bay.length * scale, bottom - bay.height * scale
    for ends in (((left, bottom), (left, top)), ((right, bottom), (right, top)), ((left, top), (right, top))):
        drawing.add(_bar(*ends, 9, Ink.FAINT, Ink.MUTED))
    diagonals = [((left, bottom), (right, top)), ((right, bottom), (left, top))][: 1 if bay.diagonals == SINGLE else 2]
    for ends in reversed(diagonals):
        timber = _bar(*ends, max(bay.h * scale, 4), Ink.TIMBER, Ink.TIMBER_EDGE)
        drawing.add(Path(ends, Ink.STEEL, width=2.5) if bay.of_rods else timber, *map(hinge, ends))
    H, N = (Q(statics.worst(each, by_k_mod=False).value, "kN", 1) for each in (statics.shear, statics.axial))
    middle = (left + right) / 2
    drawing.add(
        arrow((left - 60, top), (left - 8, top), Ink.WIND),
        Label((left - 12, top - 10), Sym("H_d = ±{H}", H=H), Ink.WIND, align="right"),
        Label((left - 26, bottom - 22), section_of(bay), align="right"),
        Label(
            (left - 26, bottom - 7),
            Sym("N_d = {sign}{N}", sign="" if bay.of_rods else "±", N=N),
            Ink.AXIAL,
            align="right",
        ),
    )
    if bay.head:
        drawing.add(Label((middle, top - 12), excerpt(bay.head), Ink.MUTED, align="centre"))
    for x, column in zip((left, right), bay.columns, strict=False):
        drawing.add(Label((x - 10, (top + bottom) / 2), excerpt(column.name), Ink.MUTED, align="centre", angle=90))
    along = dimension((left, bottom), (right, bottom), metres(bay.length), 34)
    up = dimension((right, bottom), (right, top), metres(bay.height), 40)
    drawing.add(*along.shapes, *up.shapes)
    return Elevation(drawing, Box(left, top, right, bottom), along.box, up.box)
