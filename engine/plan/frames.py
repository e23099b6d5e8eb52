"""A frame in the plan, or a row of them: what each support rests on, and which nodes a floor pushes."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from engine.errors import excerpt
from engine.model.components.deck_layout import Axes
from engine.model.frames.frame import Frame
from engine.model.frames.outline import Footing
from engine.model.frames.parts import FrameSupport
from engine.model.member import Member
from engine.model.placing import Contact
from engine.plan.bearings import LEVEL_TOLERANCE, Bearing
from engine.plan.faults import PlanError, ambiguous
from engine.plan.geometry import NEAR, are_parallel, covers, is_inner, length_of, local, tidy, turn_between
from engine.plan.placements import XY, Placement
from engine.text import Q, T

# In mm: how far a frame's place may be from its own length.
_FITS = 10.0


class Seated(NamedTuple):
    """`where` is a point, or the line of a row. `carrier` is None where that is not in the plan."""

    where: tuple[XY, ...]
    z: float
    carrier: Placement | None


def extent_of(own: Placement) -> tuple[Axes, float, float]:
    """From the left end of the frame that is furthest to the right: its axes, its length, and the row's."""
    turned = Axes(own.points[0], own.direction)
    u, v = zip(*map(turned.uv, own.points), strict=True)
    return Axes(turned.xy((min(u), min(v))), own.direction), max(u) - min(u), max(v) - min(v)


def support_places(frame: Frame, own: Placement) -> list[tuple[tuple[XY, ...], float]]:
    axes, _, width = extent_of(own)
    nodes = (frame.nodes[frame.node_index[support.node]] for support in frame.supports)
    across = (0.0, width) if frame.spacing else (0.0,)
    lift = frame.lift(own.storey.base, own.storey.top)
    return [(tuple(axes.xy((node.x - frame.extent[0], v)) for v in across), node.y + lift) for node in nodes]


def slopes_of(row: Placement) -> list[Placement]:
    """A row of frames as the plane decks on each side of its ridge. Any other deck is itself."""
    if not row.profile:
        return [row]
    axes, _, width = extent_of(row)
    ridge = max(range(len(row.profile)), key=lambda index: row.profile[index][1])
    (x, z), start, found = row.profile[ridge], row.profile[0][0], []
    for side in (each for each in (row.profile[: ridge + 1], row.profile[ridge:]) if len(each) > 1):
        first, last = side[0][0], side[-1][0]
        a, b = max(pairwise(side), key=lambda pair: pair[1][0] - pair[0][0])
        # A curved roof has the pitch of its chord.
        a, b = (a, b) if 2 * (b[0] - a[0]) > last - first else (side[0], side[-1])
        rise = (b[1] - a[1]) / (b[0] - a[0])
        corners = tuple(axes.xy((u - start, v)) for u, v in ((first, 0.0), (last, 0.0), (last, width), (first, width)))
        found.append(replace(row, points=corners, z=z + rise * (first - x), rise=rise, profile=()))
    return found


def seats_of(frame: Frame, own: Placement, near: Sequence[Placement]) -> list[Seated]:
    """`near` has the storey's carriers, with the beams as they are checked."""
    _require_fit(frame, own)
    places = support_places(frame, own)
    return [_seat(frame, own, each, *place, near) for each, place in zip(frame.supports, places, strict=True)]


def _require_fit(frame: Frame, own: Placement) -> None:
    axes, length, width = extent_of(own)
    if frame.spacing:
        corners = {(round(u / length, 3), round(v / width, 3)) for u, v in map(axes.uv, own.points) if length and width}
        if len(own.points) != 4 or corners != {(0, 0), (1, 0), (1, 1), (0, 1)}:
            cause = T("a row of frames needs a rectangle that lies along its direction.")
            raise PlanError(cause, *own.points, path=("place",))
    if abs(length - frame.span) > _FITS:
        cause = T(
            "its nodes reach over {span}, but its place is {length} long. Change the span or the place.",
            span=Q(round(frame.span), "m"),
            length=Q(round(length), "m"),
        )
        raise PlanError(cause, *own.points, path=("place",))


def _seat(
    frame: Frame, own: Placement, support: FrameSupport, where: tuple[XY, ...], z: float, near: Sequence[Placement]
) -> Seated:
    on_floor = z <= own.storey.base + LEVEL_TOLERANCE
    under = [each for each in near if not on_floor and _carries(each, where, z) and support.on in (None, each.name)]
    if under:
        under.sort(key=lambda each: _rank(each, own, where[0]))
        if len(under) > 1 and _rank(under[0], own, where[0]) == _rank(under[1], own, where[0]):
            raise ambiguous(under[:2], *where)
        return Seated(where, z, under[0])
    if support.on is not None or frame.foundation or (on_floor and not own.storey.base):
        return Seated(where, z, None)
    if on_floor:
        cause = T(
            '"{node}" stands on an upper floor. Put the frame in the storey below, with its height as the level.',
            node=excerpt(support.node),
        )
    elif frame.spacing:
        cause = T('"{node}" needs one wall or beam along the whole row.', node=excerpt(support.node))
    else:
        cause = T('"{node}" rests on nothing.', node=excerpt(support.node))
    raise PlanError(cause, *where)


def _carries(carrier: Placement, where: tuple[XY, ...], z: float) -> bool:
    if carrier.role not in ("column", "wall", "beam") or not all(covers(carrier, point) for point in where):
        return False
    if len(where) > 1 and (
        carrier.role == "column"
        or not all(-NEAR <= carrier.distance_along(p) <= length_of(carrier) + NEAR for p in where)
    ):
        return False
    return carrier.role != "beam" or all(abs(carrier.z_at(point) - z) <= LEVEL_TOLERANCE for point in where)


def _rank(carrier: Placement, own: Placement, point: XY) -> tuple[bool, ...]:
    """A column, then what runs across, a beam before the wall under it, and what runs through."""
    if carrier.role == "column":
        return (False,)
    return True, are_parallel(own, carrier), carrier.role != "beam", not is_inner(carrier, point)


def linked_frame(
    frame: Frame, own: Placement, seats: Sequence[Seated], heads: Mapping[str, float], members: Mapping[str, Member]
) -> tuple[dict[str, Any], tuple[Bearing, ...]]:
    """The fields that the plan fills in. `heads` has the columns' tops."""
    supports, contacts, footings = [], [], []
    for entry, (where, z, carrier) in zip(frame.supports, seats, strict=True):
        contact, footing = Contact(), Footing("foundation" if carrier is None and entry.on is None else "nothing")
        at: float | None = None
        if carrier and carrier.role == "column":
            at = tidy(z - carrier.storey.base) if z < heads[carrier.name] - LEVEL_TOLERANCE else None
            aside, turn = local(own, carrier.points[0])[1], tidy(own.direction - carrier.direction)
            contact = Contact(turn_between(carrier, own), tidy(aside) if abs(aside) > NEAR else 0.0)
            footing = Footing("cantilever" if _stands_alone(members[carrier.name], carrier, turn) else "nothing", turn)
        elif carrier:
            at = tidy(min(max(min(map(carrier.distance_along, where)), 0.0), length_of(carrier)))
            contact = Contact(90.0, length=carrier.width) if are_parallel(own, carrier) else contact
        supports.append(replace(entry, on=carrier.name, at=at if entry.at is None else entry.at) if carrier else entry)
        contacts.append(contact)
        footings.append(footing)
    changes = {
        "supports": tuple(supports),
        "contacts": tuple(contacts) if any(map(any, contacts)) else (),
        "footings": tuple(footings),
        "row_length": tidy(extent_of(own)[2]) if frame.spacing else None,
        "pushed": tuple(_pushed(frame, own)) if _braces(frame, footings) else (),
    }
    return changes, tuple(Bearing(each.on, *seat[:2]) for each, seat in zip(supports, seats, strict=True))


def _stands_alone(column: Member, own: Placement, turn: float) -> bool:
    """Its foot is fixed in the foundation, in each plane that the thrust bends it in."""
    if getattr(column, "on", None) or (own.storey.base and not getattr(column, "foundation", False)):
        return False
    shares = {"ends_y": math.cos(turn), "ends_z": math.sin(turn)}
    return all(getattr(column, ends) == "cantilever" for ends, share in shares.items() if abs(share) > 1e-3)


def _braces(frame: Frame, footings: Sequence[Footing]) -> bool:
    return frame.stabilising and not frame.spacing and all(each.holds == "foundation" for each in footings)


def _pushed(frame: Frame, own: Placement) -> Iterator[int]:
    """On each half, the lowest node of the top line that reaches the storey's top, or else the highest."""
    lift, (left, right) = frame.lift(own.storey.base, own.storey.top), frame.extent
    supported = {support.node for support in frame.supports}
    on_top = [
        (node.y + lift, node.x, index)
        for index, node in enumerate(frame.nodes)
        if node.name not in supported and abs(own.z_along(node.x - left) - node.y - lift) <= LEVEL_TOLERANCE
    ]
    for side in (-1, 1):
        half = [(z, -side * x, index) for z, x, index in on_top if side * (x - (left + right) / 2) >= -NEAR] or on_top
        reaching = [each for each in half if each[0] >= own.storey.top - LEVEL_TOLERANCE]
        yield from [(min(reaching) if reaching else max(half))[2]] if half else ()
