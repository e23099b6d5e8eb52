"""The sizes of a storey's columns and walls, and how far off their centres the loads land."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from engine.model.components.posts import Eccentricity
from engine.plan.beams import carrier_of
from engine.plan.bearings import LEVEL_TOLERANCE, Bearing
from engine.plan.framing import Framing
from engine.plan.geometry import NEAR, length_of, local, point_at, tidy, turn_between
from engine.plan.placements import XY, Placement

# In mm.
_ROUNDING = 0.5


def upright_fields(storey: Framing, standing: Mapping[str, tuple[Bearing, ...]]) -> dict[str, dict[str, Any]]:
    """`standing` has the feet of the storey above."""
    offsets: dict[str, dict[str, XY]] = defaultdict(dict)
    for name, bearings in standing.items():
        for on, where, _ in bearings:
            if on is not None and (carrier := storey.placements.get(on)) and carrier.role in ("column", "wall"):
                offsets[on][name] = max((local(carrier, point) for point in where), key=lambda xy: abs(xy[1]))
    centred = set()
    for column, name, offset in (*_beams_on_columns(storey), *_frames_on_columns(storey)):
        offsets[column][name] = offset
        centred.add(name)
    found: dict[str, dict[str, Any]] = {}
    for own in (*storey.sound("column"), *storey.sound("wall")):
        member, top, landed = storey.members[own.name], own.storey.top, offsets.get(own.name, {})
        head = storey.heads.get(own.name, top)
        # A roof whose level is rounded meets the storey's top all the same.
        head = top if abs(head - top) < _ROUNDING else head
        height = tidy((max(head, top) if own.role == "wall" and landed else head) - own.storey.base)
        fields: dict[str, Any]
        if own.role == "wall":
            e = max((aside for _, aside in landed.values()), key=abs, default=0.0)
            fields = {"length": tidy(length_of(own)), "height": height, "eccentricity": tidy(e) * (abs(e) > NEAR)}
        else:
            fields = {"length": height}
        found[own.name] = {name: value for name, value in fields.items() if value and not getattr(member, name)}
        if own.role == "column":
            entered: tuple[Eccentricity, ...] = getattr(member, "eccentricities", ())
            told = {entry.member for entry in entered}
            more = tuple(
                Eccentricity(member=name, e_h=tidy(e_h), e_b=tidy(e_b), from_plan=True)
                for name, (e_h, e_b) in landed.items()
                if told.isdisjoint((None, name)) and (name in centred or max(abs(e_h), abs(e_b)) > NEAR)
            )
            found[own.name] |= {"eccentricities": (*entered, *more)} if more else {}
    return found


def _beams_on_columns(storey: Framing) -> Iterator[tuple[str, str, XY]]:
    """Those of which the plan knows more than a column assumes: that they run along h, over its centre."""
    for name, layout in storey.layouts.items():
        line = layout.line
        for each in layout.supports:
            if (column := carrier_of(each)) is None or column.role != "column":
                continue
            point = point_at(line, each.x)
            offset = local(column, point)
            if each.entry.hung or line.z_at(point) < storey.heads[column.name] - LEVEL_TOLERANCE:
                yield column.name, name, _face(line, each.x, column, offset)
            elif max(map(abs, offset)) > NEAR or (turn_between(line, column) and each.entry.bearing is None):
                yield column.name, name, offset


def _frames_on_columns(storey: Framing) -> Iterator[tuple[str, str, XY]]:
    for name, seats in storey.seats.items():
        line = storey.placements[name]
        for (point, *_), z, column in seats:
            if column and column.role == "column":
                offset = local(column, point)
                if z < storey.heads[column.name] - LEVEL_TOLERANCE:
                    yield column.name, name, _face(line, line.distance_along(point), column, offset)
                elif max(map(abs, offset)) > NEAR:
                    yield column.name, name, offset


def _face(line: Placement, x: float, column: Placement, offset: XY) -> XY:
    """A small step towards the face that the beam hangs on. The column puts the load at that face."""
    length = length_of(line)
    if min(x, length - x) > max(column.width, column.depth) / 2:
        # It runs past the column, on the side where it is drawn, or else on its left.
        (px, py), (dx, dy) = column.points[0], line.along
        return offset if max(map(abs, offset)) > NEAR else local(column, (px - dy, py + dx))
    return local(column, point_at(line, x + (NEAR if x < length / 2 else -NEAR)))
