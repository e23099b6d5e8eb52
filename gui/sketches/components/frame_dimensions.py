"""A frame's main dimensions in its sketch, each of which moves many nodes at once."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from engine.drawing.labels import beside, box_of
from engine.drawing.shapes import Ink, Label, Path, Point, Shape
from engine.members.frames.frame.figures import View
from engine.model.edits import frame_shape
from engine.model.frames.frame import Frame
from engine.model.frames.templates import MOST_PANELS, rise_of
from engine.text import Q, Sym, T
from gui.canvas import Handle, Knob

# In pixels, from the frame to the dimension lines.
_BELOW, _BESIDE = 40.0, 62.0
# The room for the loads on a wall.
_WALL = 46.0
_LEAST, _MOST = 100.0, 200e3


class Dimension(NamedTuple):
    shapes: list[Shape]
    handle: Handle


def _dimension(key: str, start: Point, end: Point, knob: Knob, *more: Knob) -> Dimension:
    """Its grip is at `end`."""
    level, middle = start[1] == end[1], ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2)
    words = Q(round(knob.value, -1), "m")
    label = beside(middle, "below" if level else "left" if key == "collar" else "right", words, Ink.MUTED, 10.0)
    ticks = [Path([(x - 3, y + 3), (x + 3, y - 3)], Ink.MUTED) for x, y in (start, end)]
    x, y = (knob, None) if level else (None, knob)
    handle = Handle(key, knob.label, end, box_of(label).grown(2), x, y, typed=(knob, *more))
    return Dimension([Path([start, end], Ink.MUTED, width=0.8), *ticks, label], handle)


def _with_pitch(frame: Frame, pitch: float) -> Frame:
    return frame_shape.with_rise(frame, float(round(rise_of(frame.extent[1] - frame.extent[0], pitch))))


def dimensions(frame: Frame, view: View) -> Iterator[Dimension]:
    (left, right), (foot, eaves, top), step = frame.extent, frame_shape.levels(frame), 1 / view.scale
    (x0, y0), x1 = view.point(left, foot), view.point(right, foot)[0]
    panels, ridges = frame_shape.panels_of(frame), [node for node in frame.nodes if node.y == top]

    aside = x1 + _BESIDE + _WALL * (eaves > foot)

    def upright(key: str, x: float, low: float, high: float, *knobs: Knob) -> Dimension:
        return _dimension(key, (x, view.point(0, low)[1]), (x, view.point(0, high)[1]), *knobs)

    if right - left >= _LEAST:
        span = Knob(T("Span"), right - left, "m", frame_shape.with_span, step, low=_LEAST, high=_MOST)
        yield _dimension("span", (x0, y0 + _BELOW), (x1, y0 + _BELOW), span)
    if eaves > foot:
        height = Knob(T("Height of the knees"), eaves - foot, "m", frame_shape.with_eaves, -step, 0, _LEAST, _MOST)
        yield upright("eaves", aside, foot, eaves, height)
    if top - eaves >= _LEAST / 2:
        label = T("Rise") if len(ridges) == 1 else T("Depth")
        knobs = [Knob(label, top - eaves, "m", frame_shape.with_rise, -step, 0, _LEAST, _MOST)]
        if len(ridges) == 1 and abs(2 * ridges[0].x - left - right) < 2 and not any(bar.rise for bar in frame.bars):
            pitch = round(math.degrees(math.atan2(2 * (top - eaves), right - left)), 1)
            knobs.append(Knob(T("Pitch"), pitch, "deg", _with_pitch, low=1, high=75))
        yield upright("rise", aside, eaves, top, *knobs)
    if collar := frame_shape.collar_of(frame):
        y = frame.nodes[frame.node_index[collar.start]].y
        knob = Knob(T("Collar height"), y - foot, "m", frame_shape.with_collar, -step, 0, _LEAST, top - foot - _LEAST)
        yield upright("collar", x0 - _BESIDE - 10, foot, y, knob)
    if panels:
        count = Knob(
            T("Panels"), panels, "", lambda f, n: frame_shape.with_panels(f, round(n)), 1 / 20, 1, 2, MOST_PANELS
        )
        at = (x0, y0 + _BELOW + 12)
        words = Label((at[0] + 8, at[1] + 3), Sym("{label}: {n}", label=count.label, n=panels), Ink.MUTED, 10.0)
        yield Dimension([words], Handle("panels", count.label, at, box_of(words).grown(2), count))
