"""What columns and walls stand on in the storey below."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import Any, NamedTuple, cast

from engine.errors import LaftError, excerpt
from engine.model.components.spanning import SpanningMember
from engine.model.placing import Contact, FootPart, PlacedMember
from engine.plan.bearings import LEVEL_TOLERANCE, Bearing
from engine.plan.decks.deriving import stand_on
from engine.plan.faults import PlanError, ambiguous, overlap
from engine.plan.framing import Framing
from engine.plan.geometry import NEAR, covers, is_inner, length_of, local, point_at, shared_stretch, tidy, turn_between
from engine.plan.placements import XY, Placement
from engine.text import T


class Foot(NamedTuple):
    changes: dict[str, Any]
    bearings: tuple[Bearing, ...]


def foot_of(member: PlacedMember, own: Placement, below: Framing | None) -> Foot:
    """`below` is None in the lowest storey."""
    named, base = getattr(member, "on", None), own.storey.base
    as_entered = Foot({}, (Bearing(named, own.points, base),))
    if getattr(member, "foundation", False) and named is not None:
        raise PlanError(T("it cannot stand both on the foundation and on a member."), path=("foundation",))
    if below is None or getattr(member, "foundation", False):
        return as_entered
    near = [below.lines.get(each.name, each) for each in below.carriers_near(own) if named in (None, each.name)]
    if named is not None and (not near or getattr(member, "at", None) is not None):
        return as_entered
    foot = _post(own, near, below) if own.role == "column" else _wall(member, own, near, below)
    for on, where, _ in foot.bearings:
        if on and below.heads.get(on, base) > base + LEVEL_TOLERANCE:
            raise overlap(below.placements[on], *where)
    entered = [name for name in ("at", "offset", "across") if getattr(member, name, None) not in (None, False)]
    if entered and foot.changes.get("foot"):
        raise PlanError(T("follows from the plan for this wall. Leave it out."), path=(entered[0],))
    return foot._replace(changes={name: value for name, value in foot.changes.items() if name not in entered})


def _is_level_with(carrier: Placement, z: float, *points: XY) -> bool:
    return carrier.role in ("column", "wall") or all(abs(carrier.z_at(at) - z) <= LEVEL_TOLERANCE for at in points)


def _post(own: Placement, near: Sequence[Placement], below: Framing) -> Foot:
    point, z = own.points[0], own.storey.base
    every, near = near, [each for each in near if _is_level_with(each, z, point)]
    changes: dict[str, Any]
    for role in ("column", "wall", "beam"):
        if under := [each for each in near if each.role == role and covers(each, point)]:
            carrier = _only(under, point, below)
            at = None if role == "column" else tidy(min(max(carrier.distance_along(point), 0.0), length_of(carrier)))
            changes = {"at": at}
            break
    else:
        parts = [(deck, part) for deck in near for part in _on_deck(deck, own.points, below)]
        if not parts:
            raise _in_the_air(own.points, every, below)
        if len({deck.name for deck, _ in parts}) > 1:
            raise ambiguous([parts[0][0], parts[-1][0]], point)
        carrier, part = parts[0]
        changes = {"at": part.at, "offset": part.offset}
    contact = _contact(carrier, own.points)._replace(turn=turn_between(own, carrier))
    changes |= {"on": carrier.name, "contacts": (contact,) if any(contact) else ()}
    return Foot(changes, (Bearing(carrier.name, own.points, z),))


def _in_the_air(where: tuple[XY, ...], near: Sequence[Placement], below: Framing) -> PlanError:
    decks = [each for each in near if each.name in below.bearings and _on_deck(each, where, below)]
    if not decks:
        return PlanError(T("it stands on nothing."), *where)
    cause = T(
        'it stands over "{name}", which slopes or lies at another level than its foot. Draw a beam, wall or column '
        "under it in the storey below, or remove it and draw its load on that deck.",
        name=excerpt(decks[0].name),
    )
    return PlanError(cause, *where)


def _contact(carrier: Placement, where: Sequence[XY]) -> Contact:
    if carrier.role == "deck":
        return Contact()
    offsets = max((local(carrier, point) for point in where), key=lambda offset: abs(offset[1]))
    ahead, aside = (tidy(abs(each)) if abs(each) > NEAR else 0.0 for each in offsets)
    return Contact(aside=aside, ahead=ahead if carrier.role == "column" else 0.0)


def _only(under: list[Placement], point: XY, below: Framing) -> Placement:
    """Of several that meet: the one that runs through, or else the beam that lies on top."""
    if len(under) > 1 and under[0].role != "column":
        under = [each for each in under if is_inner(each, point)] or under
        lower = {name for each in under for name in getattr(below.members[each.name], "over", ())}
        under = [each for each in under if each.name not in lower] or under
    if len(under) > 1:
        raise ambiguous(under, point)
    return under[0]


def _on_deck(deck: Placement, where: tuple[XY, ...], below: Framing) -> Sequence[FootPart]:
    if deck.role != "deck" or deck.profile:
        return ()
    if deck.name not in below.bearings:
        # The deck is in error, and that is all there is to tell.
        return (FootPart(0.0, abs(complex(*where[-1]) - complex(*where[0])), deck.name, None),)
    try:
        return stand_on(cast(SpanningMember, below.decks[deck.name][1].member), deck, where)
    except LaftError as error:
        raise PlanError(error.cause, *where) from None


def _wall(wall: PlacedMember, own: Placement, near: Sequence[Placement], below: Framing) -> Foot:
    length, z = length_of(own), own.storey.base
    parts: list[FootPart] = []
    for role in ("wall", "beam"):
        for start, end in list(_gaps(parts, length)):
            parts += _in_line(own, start, end, [each for each in near if each.role == role])
        parts = _closed(parts, length, below)
    for start, end in list(_gaps(parts, length)):
        parts += _on_decks(own, start, end, near, below)
    for start, end in _gaps(parts, length):
        raise _in_the_air((point_at(own, start), point_at(own, end)), near, below)
    parts.sort(key=lambda part: part.start)
    bearings = tuple(Bearing(part.on, (point_at(own, part.start), point_at(own, part.end)), z) for part in parts)
    fields = _wall_fields(parts, getattr(wall, "length", None) or length, length, below)
    contacts = tuple(
        _contact(below.placements[part.on], each.where) for part, each in zip(parts, bearings, strict=True)
    )
    return Foot(fields | {"contacts": contacts if any(map(any, contacts)) else ()}, bearings)


def _on_decks(own: Placement, start: float, end: float, near: Sequence[Placement], below: Framing) -> list[FootPart]:
    """Along the joint between two decks, either could carry it."""
    ends = point_at(own, start), point_at(own, end)
    decks = [each for each in near if each.role == "deck" and _is_level_with(each, own.storey.base, *ends)]
    found = sorted((part for deck in decks for part in _on_deck(deck, ends, below)), key=lambda part: part[:3])
    for one, other in combinations(found, 2):
        if min(one.end, other.end) - other.start > own.width and {one.on, other.on} <= below.bearings.keys():
            where = (point_at(own, start + x) for x in (other.start, min(one.end, other.end)))
            raise ambiguous([below.placements[one.on], below.placements[other.on]], *where)
    parts: list[FootPart] = []
    for part in found:
        if not parts or start + part.end > parts[-1].end + NEAR:
            parts.append(part._replace(start=start + part.start, end=start + part.end))
    return parts


def _wall_fields(parts: Sequence[FootPart], entered: float, length: float, below: Framing) -> dict[str, Any]:
    """The parts follow each other without a gap, over the wall's length as it is checked."""
    edges = [0.0, *(part.start * entered / length for part in parts[1:]), entered]
    foot = []
    for part, (start, end) in zip(parts, pairwise(map(tidy, edges)), strict=True):
        room = tidy(part.room or part.end - part.start)
        carrier = below.lines.get(part.on, below.placements[part.on])
        all_of_it = carrier.role != "deck" and abs(room - length_of(carrier)) < NEAR
        room = tidy(length_of(carrier)) if all_of_it else room
        at = None if all_of_it or part.at is None else tidy(part.at)
        foot.append(part._replace(start=start, end=end, at=at, room=room if abs(room - end + start) > 1e-5 else None))
    first = foot[0]
    plain = len(foot) == 1 and not first.reverse and first.room is None
    fields = {"on": first.on, "at": first.at, "across": first.across, "offset": first.offset}
    return fields | {"foot": () if plain else tuple(foot)}


def _gaps(parts: Sequence[FootPart], length: float) -> Iterator[tuple[float, float]]:
    reached = 0.0
    for start, end in (*sorted(part[:2] for part in parts), (length, length)):
        if start - reached > NEAR:
            yield reached, start
        reached = max(reached, end)


def _in_line(own: Placement, start: float, end: float, carriers: Sequence[Placement]) -> list[FootPart]:
    stretches = []
    for carrier in carriers:
        first, last = shared_stretch(own, carrier) or (0.0, 0.0)
        first, last = max(first, start), min(last, end)
        if last - first > NEAR and _is_level_with(carrier, own.storey.base, point_at(own, first), point_at(own, last)):
            stretches.append((first, last, carrier))
    stretches.sort(key=lambda stretch: stretch[:2])
    for index, ((a, b, one), (c, d, other)) in enumerate(pairwise(stretches)):
        if min(b, d) - c > max(one.width, other.width) + NEAR or d <= b:
            raise ambiguous([one, other], point_at(own, c), point_at(own, min(b, d)))
        if b > c:
            a = stretches[index][0]
            stretches[index : index + 2] = (a, (b + c) / 2, one), ((b + c) / 2, d, other)
    parts = []
    for first, last, carrier in stretches:
        a, b = (min(max(carrier.distance_along(point_at(own, x)), 0.0), length_of(carrier)) for x in (first, last))
        parts.append(FootPart(first, last, carrier.name, min(a, b), reverse=b < a, room=abs(b - a)))
    return parts


def _closed(parts: Sequence[FootPart], length: float, below: Framing) -> list[FootPart]:
    """A carrier takes what goes on within half its width beyond its end, as at a corner."""
    parts = sorted(parts, key=lambda part: part.start)
    for start, end in list(_gaps(parts, length)):
        beside = [index for index, part in enumerate(parts) if min(abs(part.end - start), abs(part.start - end)) < NEAR]
        if beside and end - start <= sum(below.placements[parts[index].on].width / 2 + NEAR for index in beside):
            share = (end - start) / len(beside)
            for index in beside:
                part = parts[index]
                before = part.start < start
                parts[index] = part._replace(end=start + share) if before else part._replace(start=end - share)
    return parts
