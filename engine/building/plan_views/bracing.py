"""The bracing in plan: each brace's force, the load, the centres of stiffness and load, and how the floor moves."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from engine.building.bracing.layout import Brace
from engine.building.bracing.sharing import Sharing
from engine.building.bracing.storey_share import Shown, StoreyShare
from engine.building.plan_views.outlines import middle
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.labels import beside, box_of, on_paper
from engine.drawing.metrics import elided
from engine.drawing.shapes import Box, Circle, Ink, Label, Path, Point, Shape
from engine.drawing.symbols import arrow
from engine.text import Q, Sym, T, Words, format_utilisation

# In pixels: the greatest motion as drawn, the longest and shortest force in a brace, and the load's arrow.
_MOTION, _LONGEST, _SHORTEST, _LOAD = 22.0, 64.0, 12.0, 46.0
_SIZE, _LONGEST_NAME = 10.0, 90.0


def bracing_shapes(view: StoreyView, viewport: Viewport, shown: Shown) -> Iterator[Shape]:
    """While a drag is ahead of the result, the last forces are grey, on the braces where they are now."""
    if (sharing := view.result.sharing) is None:
        return
    parts = [StoreyShare(sharing, shown, plate) for plate in sharing.layout.on_floor(view.floor)]
    current = view.project is view.result.project
    ink, taken = Ink.WIND if current else Ink.MUTED, list[Box]()
    for part in parts if current else ():
        yield from _moved_outline(part, viewport)
    for part in parts:
        yield from _centres(part, viewport, ink, taken)
    shares = [each for part in parts for each in part.braces if each.brace.name in view.placements]
    greatest = max((abs(each.shear) for each in shares), default=0.0) or 1.0
    for each in sorted(shares, key=lambda each: -abs(each.shear)):
        x, y = viewport.pixel(middle(view.placements[each.brace.name].points))
        half = math.copysign(max(_LONGEST * abs(each.shear) / greatest, _SHORTEST) / 2, each.shear)
        dx, dy = math.cos(each.brace.direction), -math.sin(each.brace.direction)
        if abs(each.shear) > 50.0:
            tail, tip = (x - half * dx, y - half * dy), (x + half * dx, y + half * dy)
            yield arrow(tail, tip, Ink.TEXT if current else Ink.MUTED, 2.4, 10.0)
        yield from _labelled(_brace_labels(view, each.brace, each.shear, (x, y), current), taken)


def _quake_shears(sharing: Sharing | None, floor: int) -> list[tuple[Brace, float]]:
    """The design shear of each of the storey's braces, greatest first. There are none where design is excused."""
    if not (sharing and sharing.quake and sharing.quake.responses):
        return []
    pairs = zip(sharing.layout.braces, sharing.quake.envelope[0].tolist(), strict=True)
    return sorted((pair for pair in pairs if pair[0].floor == floor), key=lambda pair: -pair[1])


def quake_shapes(view: StoreyView, viewport: Viewport) -> Iterator[Shape]:
    """The forces have no sign, and do not act together."""
    shears, taken = _quake_shears(view.result.sharing, view.floor), list[Box]()
    current = view.project is view.result.project
    for brace, shear in (pair for pair in shears if pair[0].name in view.placements):
        x, y = viewport.pixel(middle(view.placements[brace.name].points))
        half = max(_LONGEST * shear / (shears[0][1] or 1.0), 2 * _SHORTEST) / 2
        dx, dy = half * math.cos(brace.direction), -half * math.sin(brace.direction)
        for way in (1, -1):
            yield arrow((x, y), (x + way * dx, y + way * dy), Ink.TEXT if current else Ink.MUTED, 2.4, 10.0)
        yield from _labelled(_brace_labels(view, brace, shear, (x, y), current), taken)


def _moved_outline(part: StoreyShare, viewport: Viewport) -> Iterator[Shape]:
    plate = part.layout.plates[part.plate]
    pieces = shapely.get_parts(shapely.segmentize(plate.shape, plate.radius / 12))
    rings = [shapely.get_coordinates(getattr(piece, "exterior", piece)) for piece in pieces]
    moves = [part.moved(ring) for ring in rings]
    if (most := max((float(np.hypot(*own.T).max()) for own in moves), default=0.0)) > 1e-6:
        for ring, own in zip(rings, moves, strict=True):
            points = (ring + own * _MOTION / most / viewport.scale).tolist()
            yield Path(viewport.pixels(points), Ink.DEFLECTION, None, 1.4, dashed=True, closed=True)


def _centres(part: StoreyShare, viewport: Viewport, ink: Ink, taken: list[Box]) -> Iterator[Shape]:
    if centre := part.load_centre:
        (F_x, F_y, _), (x, y) = part.load.tolist(), viewport.pixel(centre)
        size = math.hypot(F_x, F_y)
        tail = x - _LOAD * F_x / size, y + _LOAD * F_y / size
        yield arrow(tail, (x, y), ink, 3.5, 13.0)
        taken.append(Box.between(tail, (x, y)).grown(4))
        yield from _labelled(_around(tail, Sym("F = {F}", F=Q(size, "kN", 1)), ink), taken)
    if centre := part.stiffness_centre:
        x, y = viewport.pixel(centre)
        yield Circle((x, y), 6, Ink.DEFLECTION, Ink.PAPER, 1.6)
        yield Path([(x - 9, y), (x + 9, y)], Ink.DEFLECTION)
        yield Path([(x, y - 9), (x, y + 9)], Ink.DEFLECTION)
        taken.append(Box(x, y, x, y).grown(7))
        yield from _labelled(_around((x, y), T("Centre of stiffness"), Ink.DEFLECTION), taken)


def _around(point: Point, words: Words, ink: Ink) -> list[Label]:
    return [beside(point, side, words, ink, _SIZE, True, 12) for side in ("right", "left", "below", "above")]


def _brace_labels(view: StoreyView, brace: Brace, shear: float, at: Point, current: bool) -> list[Label]:
    """On either side of it, and then further along."""
    result = view.result_of(brace.name)
    used = format_utilisation(result.utilisation) if result and not math.isnan(result.utilisation) else "?"
    name = elided(brace.name, _LONGEST_NAME, _SIZE)
    words = Sym("{name} · {V} · {used}", name=name, V=Q(abs(shear), "kN", 1), used=used)
    along = math.cos(brace.direction), -math.sin(brace.direction)
    angle = (math.degrees(brace.direction) + 89.0) % 180 - 89.0
    up = -math.sin(math.radians(angle)), -math.cos(math.radians(angle))
    ink = Ink.MUTED if not current else Ink.FAIL if result and result.status == "fail" else Ink.TEXT
    return [
        Label(
            (at[0] + off * up[0] + on * along[0], at[1] + off * up[1] + on * along[1]),
            *(words, ink, _SIZE, "centre", False, angle),
        )
        for on in (0.0, 70.0, -70.0)
        for off in (11.0, -18.0)
    ]


def _labelled(candidates: list[Label], taken: list[Box]) -> list[Shape]:
    for label in candidates:
        left, top, right, bottom = box = box_of(label).grown(2)
        if not any(top < b and t < bottom and left < r and l < right for l, t, r, b in taken):
            taken.append(box)
            return on_paper(label, 1.5)
    return []
