"""The solids of placed members, as prisms in mm with z above the foundation.

A beam's top and a deck's underside lie on their system lines, and columns and walls run from line to line. So a
solid is as long as the member that is checked, and solids overlap where members meet.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial, singledispatch
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely

from engine.errors import LaftError
from engine.model.components.shape import Shape
from engine.model.components.steel import SteelMember
from engine.model.frames.frame import Frame
from engine.model.linear.beam import Beam
from engine.model.linear.braced_bay import SINGLE, BracedBay
from engine.model.linear.stud_wall import StudWall
from engine.model.member import Member
from engine.plan.decks.deriving import height_at
from engine.plan.frames import extent_of, slopes_of
from engine.plan.placements import XY, GridLines, Placement

XYZ: TypeAlias = tuple[float, float, float]
Ring: TypeAlias = tuple[XYZ, ...]
# Along a wall from its start, and the height of its head there.
Head: TypeAlias = tuple[XY, ...]

_TINY, _METRE = 1e-3, 1000.0
_SIDES_OF_A_CIRCLE = 16


class Solid(NamedTuple):
    """A plane outline less its holes, swept along `sweep`. `part` is its name in a member of many, such as stud."""

    outline: Ring
    sweep: XYZ
    holes: tuple[Ring, ...] = ()
    part: str = ""


class Setting(NamedTuple):
    """What a member's solids take from the plan around it."""

    placement: Placement
    # A deck's, in plan.
    openings: tuple[tuple[XY, ...], ...] = ()
    # A wall's.
    head: Head = ()


def solids(
    members: Mapping[str, Member], placements: Mapping[str, Placement], lines: GridLines
) -> dict[str, tuple[Solid, ...]]:
    return {name: tuple(solids_of(members[name], own)) for name, own in settings(members, placements, lines).items()}


def settings(
    members: Mapping[str, Member], placements: Mapping[str, Placement], lines: GridLines
) -> dict[str, Setting]:
    decks: dict[int, list[tuple[Member, Placement]]] = {}
    for one in placements.values():
        if one.role == "deck":
            decks.setdefault(one.storey.floor, []).extend((members[one.name], slope) for slope in slopes_of(one))
    found = {}
    for name, one in placements.items():
        member = members[name]
        if height := _entered_height(member, one):
            one = replace(one, z=one.storey.base + height)
        openings = tuple(_openings(member, lines)) if one.role == "deck" else ()
        head = _head(member, one, decks.get(one.storey.floor, ())) if one.role == "wall" else ()
        found[name] = Setting(one, openings, head)
    return found


@singledispatch
def solids_of(member: Member, setting: Setting) -> Iterator[Solid]:
    """By the member's role. A kind of another shape registers a function of its own."""
    one = setting.placement
    if one.role == "deck" and getattr(member, "spacing", None):
        yield from _row(member, setting)
    elif one.role == "column":
        (x, y), (dx, dy) = one.points[0], one.along
        foot = tuple((x + v * dx - u * dy, y + v * dy + u * dx, one.storey.base) for u, v in section_of(member))
        yield Solid(foot, (0.0, 0.0, one.z - one.storey.base))
    elif one.role == "beam" and isinstance(member, Beam) and member.shape:
        yield _shaped(member.shape, member.breadth, one)
    elif one.role == "beam":
        yield _bar(member, one, one.points[0], one.points[1])
    else:
        yield from as_plate(member, setting)


def as_plate(member: Member, setting: Setting) -> Iterator[Solid]:
    """A wall or deck in one piece, whatever it is built of."""
    one = setting.placement
    if one.role == "wall":
        base, length = one.storey.base, math.dist(*one.points)
        face = shapely.Polygon([(0.0, base), (length, base), *reversed(setting.head)])
        holes = [
            shapely.box(o.x, base + o.sill, o.x + o.width, base + o.sill + o.height)
            for o in getattr(member, "openings", ())
        ]
        for outline, *rings in _rings(_less(face, holes)):
            yield _in_wall(one, outline, one.width, holes=rings)
        return
    depth = getattr(member, "thickness", None) or getattr(member, "h", 0.0)
    for rings in _rings(_net(setting)):
        lifted = [tuple((x, y, height_at(member, one, (x, y))) for x, y in ring) for ring in rings]
        yield Solid(lifted[0], (0.0, 0.0, depth * math.hypot(1.0, one.rise)), tuple(lifted[1:]))


def section_of(member: Member) -> list[XY]:
    """Across b and along h, from the centre. An I-joist is its envelope, and a tube is solid."""
    b, h = getattr(member, "b", 0.0) * getattr(member, "plies", 1) / 2, getattr(member, "h", 0.0) / 2
    shape = member.shape if isinstance(member, SteelMember) else None
    if shape and shape.form == "round":
        turns = (math.tau * step / _SIDES_OF_A_CIRCLE for step in range(_SIDES_OF_A_CIRCLE))
        return [(b * math.cos(turn), h * math.sin(turn)) for turn in turns]
    half = [(b, -h), (b, h)]
    if shape and shape.form == "I":
        web, inner = shape.t_w / 2, h - shape.t_f
        half[1:1] = [(b, -inner), (web, -inner), (web, inner), (b, inner)]
    return [*half, *((-u, -v) for u, v in half)]


def _bar(member: Member, one: Placement, start: XY, end: XY, part: str = "") -> Solid:
    """With plumb ends. One of a row lies on its deck's plane, and a beam hangs under its system line."""
    (x, y), (dx, dy), half = start, one.along, getattr(member, "h", 0.0) / 2
    if one.role == "deck":
        z = height_at(member, one, start)
        roll = math.atan2(height_at(member, one, (x - dy * _METRE, y + dx * _METRE)) - z, _METRE)
    else:
        z, half, roll = one.z_at(start), -half, math.radians(getattr(member, "roll", None) or 0.0)
    cos, sin, stretch = math.cos(roll), math.sin(roll), math.hypot(1.0, one.rise)
    rolled = ((u * cos - (v + half) * sin, u * sin + (v + half) * cos) for u, v in section_of(member))
    outline = tuple((x - u * dy, y + u * dx, z + v * stretch) for u, v in rolled)
    return Solid(outline, (end[0] - x, end[1] - y, one.z_at(end) - one.z_at(start)), part=part)


def _shaped(shape: Shape, width: float, one: Placement) -> Solid:
    """The top of its shallower end lies on the system line, and the rest rises above it."""
    top, soffit = shape.edges
    base, stretch = one.z - min(top[0][1], top[-1][1]), math.dist(*one.points) / shape.length
    return _in_wall(one, [(x * stretch, base + z) for x, z in (*soffit, *reversed(top))], width)


def _row(member: Member, setting: Setting) -> Iterator[Solid]:
    """As they are counted: one inside each edge of the outline, and the others at the spacing or a little closer."""
    one, net = setting.placement, _net(setting)
    (dx, dy), half, spacing = one.along, max(u for u, _ in section_of(member)), getattr(member, "spacing", 0.0)
    along, across = zip(*((x * dx + y * dy, y * dx - x * dy) for x, y in one.points), strict=True)
    first, last = min(across), max(across)
    bays = math.ceil((last - first) / spacing - 1e-3)
    inner = [first + (last - first) * step / bays for step in range(1, bays)]
    places = [first + half, *inner, last - half] if last - first >= 4 * half else [(first + last) / 2]
    reach = (min(along) - 1, max(along) + 1)
    lines = shapely.linestrings([[(u * dx - v * dy, u * dy + v * dx) for u in reach] for v in places])
    for piece in shapely.get_parts(shapely.line_merge(shapely.intersection(lines, net))):
        if piece.length > _TINY:
            start, *_, end = sorted(piece.coords, key=one.distance_along)
            yield _bar(
                member,
                one,
                start,
                end,
                "purlin" if getattr(member, "roll", None) else "rafter" if one.rise else "joist",
            )


@solids_of.register
def _framing(wall: StudWall, setting: Setting) -> Iterator[Solid]:
    one, b, head = setting.placement, wall.b, setting.head
    base, length, plates = one.storey.base, math.dist(*one.points), wall.top_plates * wall.b

    def piece(part: str, left: float, right: float, low: float, high: float | None = None) -> Iterator[Solid]:
        tops = [_head_at(head, x) - plates if high is None else high for x in (left, right)]
        if min(tops) - low > _TINY and right - left > _TINY:
            yield _in_wall(one, [(left, low), (right, low), (right, tops[1]), (left, tops[0])], wall.h, part)

    doors = sorted(x for o in wall.openings if not o.sill for x in (o.x, o.x + o.width))
    for left, right in zip([0.0, *doors[1::2]], [*doors[::2], length], strict=True):
        yield from piece("plate", left, right, base, base + b)
    for (x0, z0), (x1, z1) in pairwise(head):
        for drop in (b * step for step in range(wall.top_plates) if x1 - x0 > _TINY):
            face = [(x0, z0 - drop - b), (x1, z1 - drop - b), (x1, z1 - drop), (x0, z0 - drop)]
            yield _in_wall(one, face, wall.h, "plate")
    ends = [x for step in range(wall.end_studs) for x in (step * b, length - (step + 1) * b)]
    common = [step * wall.spacing - b / 2 for step in range(1, math.ceil(length / wall.spacing))]
    common = [x for x in common if x + b < length - wall.end_studs * b]
    jambs = [wall.jambs(opening) for opening in wall.openings]
    for x in (*ends, *common):
        if not any(left - b + _TINY < x < right - _TINY for left, right in jambs):
            yield from piece("stud", x, x + b, base + b)
    for o in wall.openings:
        left, right, jacks = o.x, o.x + o.width, o.jack_studs * b
        top = min(_head_at(head, x) for x in (left - jacks, right + jacks)) - plates
        sill, lintel = base + o.sill, top - o.lintel_h
        face = [(left - jacks, lintel), (right + jacks, lintel), (right + jacks, top), (left - jacks, top)]
        yield _in_wall(one, face, o.lintel_plies * o.lintel_b, "lintel")
        for step in range(o.jack_studs + o.king_studs):
            for x in (left - (step + 1) * b, right + step * b):
                yield from piece("stud", x, x + b, base + b, lintel if step < o.jack_studs else None)
        yield from piece("plate", left, right, max(sill - b, base + b), sill)
        yield from piece("plate", left, right, sill + o.height, min(sill + o.height + b, lintel))
        for x in (x for x in common if left <= x <= right - b):
            yield from piece("stud", x, x + b, base + b, sill - b)
            yield from piece("stud", x, x + b, sill + o.height + b, lintel)


@solids_of.register
def _diagonals(bay: BracedBay, setting: Setting) -> Iterator[Solid]:
    one = setting.placement
    base, length, (b, h) = one.storey.base, math.dist(*one.points), (bay.rod,) * 2 if bay.of_rods else (bay.b, bay.h)
    cut = min(h * math.hypot(length, one.z - base) / length, (one.z - base) / 2)
    for foot, head in ((0.0, length), (length, 0.0))[: 1 if bay.diagonals == SINGLE else 2]:
        yield _in_wall(one, [(foot, base), (head, one.z - cut), (head, one.z), (foot, base + cut)], b, "diagonal")


@solids_of.register
def _bars(frame: Frame, setting: Setting) -> Iterator[Solid]:
    """A frame's system lines are its bars' centre lines."""
    one = setting.placement
    if not one.profile:
        return
    (axes, _, width), lift = extent_of(one), frame.lift(one.storey.base, one.storey.top)
    bays = math.ceil(width / frame.spacing - 1e-3) if frame.spacing else 0
    for bar, line in zip(frame.bars, frame.centre_lines, strict=True):
        shares = np.linspace(0.0, 1.0, 13 if bar.rise else 2)
        (x, y, angle), half = line.at(shares), np.interp(shares, (0.0, 1.0), bar.depths) / 2
        x, y, dx, dy = x - frame.extent[0], y + lift, -half * np.sin(angle), half * np.cos(angle)
        face = [(u, z) for u, z in np.c_[np.r_[x - dx, (x + dx)[::-1]], np.r_[y - dy, (y + dy)[::-1]]].tolist()]
        for step in range(bays + 1):
            start = axes.xy((0.0, width * step / max(bays, 1)))
            yield _in_wall(replace(one, points=(start,)), face, bar.breadth, "bar")


def _in_wall(
    wall: Placement, face: Sequence[XY], thickness: float, part: str = "", holes: Sequence[Sequence[XY]] = ()
) -> Solid:
    """From corners that are given along the wall and upwards."""
    (x, y), (dx, dy) = wall.points[0], wall.along
    x, y = x + dy * thickness / 2, y - dx * thickness / 2
    outline, *rings = (tuple((x + u * dx, y + u * dy, z) for u, z in ring) for ring in (face, *holes))
    return Solid(outline, (-dy * thickness, dx * thickness, 0.0), tuple(rings), part)


def _entered_height(member: Member, one: Placement) -> float:
    """Zero where the plan decides it."""
    key = {"column": "length", "wall": "height"}.get(one.role)
    return 0.0 if key is None or key in (getattr(member, "derived", None) or ()) else getattr(member, key, 0.0)


def _head(member: Member, wall: Placement, decks: Sequence[tuple[Member, Placement]]) -> Head:
    """A gable follows the pitched decks right over it. A wall with a height of its own is level."""
    length = math.dist(*wall.points)
    level = ((0.0, wall.z), (length, wall.z))
    roofed = any(deck.rise or getattr(own, "roll", None) for own, deck in decks)
    if _entered_height(member, wall) or not getattr(member, "load_bearing", True) or not roofed:
        return level
    line, over = shapely.LineString(wall.points), []
    for own, deck in decks:
        for part in shapely.get_parts(
            line.intersection(shapely.buffer(_polygon(deck.points), _TINY, join_style="mitre"))
        ):
            if part.length > 1:
                start, *_, end = sorted(round(wall.distance_along(point), 1) for point in part.coords)
                over.append((start, end, partial(height_at, own, deck)))
    head: list[XY] = []
    cuts = sorted({0.0, length, *(at for *ends, _ in over for at in ends if 1 < at < length - 1)})
    for ends in pairwise(cuts):
        points = [(wall.points[0][0] + at * wall.along[0], wall.points[0][1] + at * wall.along[1]) for at in ends]
        above = (height for start, end, height in over if start < sum(ends) / 2 < end)
        z0, z1 = min(([*map(height, points)] for height in above), key=sum, default=(wall.z, wall.z))
        pitched = abs(z1 - z0) > 1 and min(z0, z1) >= wall.storey.base
        heights = (z0, z1) if pitched else (min(wall.z, max(z0, wall.storey.top)),) * 2
        head += [corner for corner in zip(ends, heights, strict=True) if not head or math.dist(corner, head[-1]) > 0.5]
    return level if all(z == wall.z for _, z in head) else tuple(head)


def _head_at(head: Head, x: float) -> float:
    (x0, z0), (x1, z1) = next((pair for pair in pairwise(head) if pair[1][0] >= x), head[-2:])
    return z0 + (z1 - z0) * (x - x0) / (x1 - x0 or 1.0)


def _openings(deck: Member, lines: GridLines) -> Iterator[tuple[XY, ...]]:
    for opening in getattr(deck, "openings", ()):
        try:
            if len(opening.place) > 2:
                yield tuple(map(lines.xy, opening.place))
        except LaftError:
            # The deck is in error for it, and is shown whole.
            continue


def _polygon(points: Sequence[XY]) -> shapely.Geometry:
    return shapely.make_valid(shapely.Polygon(points))


def _net(setting: Setting) -> shapely.Geometry:
    return _less(_polygon(setting.placement.points), [*map(_polygon, setting.openings)])


def _less(whole: shapely.Geometry, holes: Sequence[shapely.Geometry]) -> shapely.Geometry:
    return shapely.make_valid(whole).difference(shapely.union_all(holes)) if holes else whole


def _rings(area: shapely.Geometry) -> Iterator[list[list[XY]]]:
    """Each piece's outline, and then its holes."""
    for piece in shapely.get_parts(shapely.get_parts(area)):
        if piece.area > _TINY:
            yield [list(ring.coords)[:-1] for ring in (piece.exterior, *piece.interiors)]
