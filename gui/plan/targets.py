"""What lies under the pointer, and what there is to say about it."""

import math
import textwrap
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from engine.building.plan_views.grid_lines import RADIUS, Bubble, Dimension, bubbles, dimension_at
from engine.building.plan_views.members import FAULT_RADIUS, fault_places
from engine.building.plan_views.outlines import distance_to_line, members_at
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.metrics import text_width
from engine.drawing.shapes import Ink, Label, Path, Point, Shape, rectangle
from engine.plan.placements import XY, Placement
from engine.text import Sym, Words, format_utilisation, joined
from gui.controls import status
from gui.plan.tool import Host, Pointer


class Corner(NamedTuple):
    """An end or a corner of the selected member."""

    name: str
    number: int
    at: XY


class FaultSign(NamedTuple):
    name: str
    pixel: Point


Target: TypeAlias = Bubble | Dimension | Corner | FaultSign | Placement


def corners(host: Host) -> list[Corner]:
    selection = host.document.selection
    one = host.view.placements.get(selection[0]) if len(selection) == 1 else None
    if one is None or one.role == "column" or one.storey.floor != host.floor:
        return []
    return [Corner(one.name, number, point) for number, point in enumerate(one.points)]


def target_at(host: Host, pointer: Pointer) -> Target | None:
    """A grid line is also taken along its length, wherever no member lies on it."""
    view, viewport, pixel = host.view, host.viewport, pointer.pixel
    lines = bubbles(view, viewport)
    signs = (FaultSign(name, sign) for name, _, sign in fault_places(view, viewport))
    members = members_at(view.shown, pointer.at, viewport.scale)
    return (
        next((line for line in lines if math.dist(line.centre, pixel) <= RADIUS + 2), None)
        or next((corner for corner in corners(host) if math.dist(corner.at, pointer.at) <= 0.8 * pointer.reach), None)
        or next((sign for sign in signs if math.dist(sign.pixel, pixel) <= FAULT_RADIUS + 1), None)
        or dimension_at(lines, pixel)
        or next(iter(members), None)
        or next((line for line in lines if distance_to_line(pixel, line.centre, line.end) <= 3), None)
    )


def words_about(view: StoreyView, name: str) -> Words:
    result = view.result_of(name)
    if name in view.faults:
        verdict = view.faults[name].error.words
    elif result is None or result.stale:
        verdict = status.STALE
    elif result.error or result.governing is None:
        verdict = result.error.words if result.error else status.VERDICTS["error"]
    else:
        passes = status.VERDICTS[result.status]
        verdict = joined([passes, format_utilisation(result.utilisation), result.governing.topic.title], " · ")
    return Sym("{name}: {verdict}", name=name, verdict=verdict)


def note_shapes(words: Words, at: Point, viewport: Viewport, ink: Ink = Ink.ACCENT) -> Iterator[Shape]:
    """A framed note beside a pixel, kept inside the picture."""
    lines = textwrap.wrap(str(words), 52, max_lines=8) or [""]
    width, height = max(text_width(line, 11) for line in lines) + 16, 15 * len(lines) + 8
    left = max(2.0, min(at[0] + 14, viewport.width - width - 2))
    top = at[1] + 14 if at[1] + height + 16 < viewport.height else at[1] - height - 14
    yield Path(rectangle(left, top, left + width, top + height), ink, Ink.PAPER)
    yield from (Label((left + 8, top + 15.5 + 15 * row), line) for row, line in enumerate(lines))
