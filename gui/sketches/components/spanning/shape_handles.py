"""Drag a shaped beam's depths, its apex and the curve of its soffit."""

import math
from collections.abc import Iterator

from engine.components.spanning.figures.elevation import Elevation
from engine.drawing.scale import Scale
from engine.model.components.shape import Shape
from engine.model.linear.beam import Beam
from engine.model.member import Member
from engine.text import T
from gui.canvas import Handle, field_knob

_DEPTH_STEP = 5.0
# The grips of the end depths stand this many pixels inside the ends, clear of those that change the length.
_INSET = 14.0


def shape_handles(beam: Member, shape: Shape, elevation: Elevation, axis: Scale) -> Iterator[Handle]:
    assert isinstance(beam, Beam)
    along, up, inset = 1 / axis.factor, -1 / elevation.upright, _INSET / axis.factor

    def on_top(x: float) -> tuple[float, float]:
        return axis(x), elevation.body_at(x).top

    # The apex may not sink below the straight line between the ends, or below the soffit's pitch.
    share = shape.apex_at / shape.length
    sunk = shape.apex_at * math.tan(math.radians(shape.pitch)) - shape.rise
    lowest = math.ceil(shape.left * (1 - share) + shape.right * share + sunk)
    spare = max((shape.apex or math.inf) - lowest, 0.0)

    left = field_knob(beam, ("h",), up, step=_DEPTH_STEP)
    left = left._replace(high=min(left.high, left.value + spare / (1 - share if beam.h_right else 1)))
    yield Handle(("depth", "left"), T("depth"), on_top(inset), y=left)
    if not shape.radius:
        right = field_knob(beam, ("h_right",), up, value=shape.right, step=_DEPTH_STEP, magnets=(beam.h,))
        right = right._replace(high=min(right.high, right.value + spare / share))
        yield Handle(("depth", "right"), T("depth"), on_top(shape.length - inset), y=right)
    if shape.apex:
        height = field_knob(beam, ("h_apex",), up, step=_DEPTH_STEP, low=lowest)
        bounds = {"low": shape.length / 10, "high": shape.length * 0.9, "magnets": (shape.length / 2,)}
        place = None if shape.radius else field_knob(beam, ("apex_at",), along, value=shape.apex_at, **bounds)
        yield Handle("apex", T("apex"), on_top(shape.apex_at), x=place, y=height)
    if shape.radius:
        sine, end = math.sin(math.radians(shape.pitch)), min(shape.apex_at + shape.half_arc, shape.length - inset)
        radius = field_knob(beam, ("radius",), along / sine, high=math.floor(shape.length / 2 / sine))
        yield Handle("radius", T("end of the arc"), (axis(end), elevation.body_at(end).bottom), x=radius)
        per_degree = shape.rise / shape.pitch
        pitch = field_knob(beam, ("soffit_pitch",), up / max(per_degree, 1.0), step=0.5)
        yield Handle("soffit", T("soffit"), (axis(shape.apex_at), elevation.body_at(shape.apex_at).bottom), y=pitch)
