"""Members that meet at an angle or off centre, and walls that stand on several members."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from engine.design.divided_reactions import part_of
from engine.design.open_points import OpenPoint
from engine.design.results import MemberResult
from engine.design.transfer import Footprint, Reaction, support_title
from engine.model.components.spanning import SpanningMember
from engine.model.member import Member, Seat
from engine.model.placing import Contact, FootPart
from engine.text import Q, T

_SQUARE = Contact()


def contact_of(member: Member, index: int) -> Contact:
    contacts: tuple[Contact, ...] = getattr(member, "contacts", ())
    return contacts[index] if contacts else _SQUARE


def foot_of(member: Member) -> tuple[FootPart, ...]:
    return getattr(member, "foot", ())


def seat_for(member: Member, index: int, seat: Seat) -> Seat:
    """The carrier's seat as this support meets it: a rectangle with the area that the two have in common."""
    turn, aside, length, _ = contact = contact_of(member, index)
    own = member.seat()
    if contact == _SQUARE or getattr(member, "role", None) != "beam" or not (own and own.along and seat.along):
        return seat
    if length or not seat.across:
        return Seat(length, seat.along) if length else seat
    cosine, sine = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    corners = [(i * seat.along / 2, j * seat.across / 2) for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    outline = [(x * cosine - y * sine, x * sine + y * cosine + aside) for x, y in corners]
    for side in (1, -1):
        outline = _clipped(outline, side, own.along / 2)
    if len(outline) < 3:
        return Seat(1.0, 1.0)
    area = abs(sum(a * d - b * c for (a, b), (c, d) in zip(outline, outline[1:] + outline[:1], strict=True))) / 2
    across = max(max(y for _, y in outline) - min(y for _, y in outline), 1.0)
    return Seat(round(area / across, 6), round(across, 6))


def _clipped(outline: list[tuple[float, float]], side: int, limit: float) -> list[tuple[float, float]]:
    kept = []
    for (a, b), (c, d) in zip(outline, outline[1:] + outline[:1], strict=True):
        if side * b <= limit:
            kept.append((a, b))
        if (side * b <= limit) != (side * d <= limit):
            kept.append((a + (c - a) * (side * limit - b) / (d - b), side * limit))
    return kept


def turned(reaction: Reaction, turn: float) -> Reaction:
    """With its footprint as one sees it that is turned so far. At a skew angle the lesser side holds both ways."""
    along, across, grain = reaction.footprint
    if not (turn and along and across):
        return reaction
    sides = (across, along) if abs(turn - 90) < 1 else (along, across)
    if 1 <= turn % 90 <= 89:
        sides = (min(along, across),) * 2
    return replace(reaction, footprint=Footprint(*sides, grain))


def as_it_lands(member: Member, index: int, reaction: Reaction, carrier: Member) -> Reaction:
    """With the footprint that the carrier sees. On a column, it stays as the beam has it."""
    if (contact := contact_of(member, index)) == _SQUARE:
        return reaction
    if getattr(member, "role", None) == "beam":
        return (
            turned(reaction, contact.turn) if contact.length else replace(reaction, crosswise=45 < contact.turn < 135)
        )
    reaction, seat = turned(reaction, contact.turn), carrier.seat() or Seat(None, None)
    # A beam or wall gives its width as the seat's `along`.
    length, width = seat if getattr(carrier, "role", None) == "column" else (None, seat.along)
    along, across, grain = reaction.footprint
    sizes = _overlap(along, length, contact.ahead), _overlap(across, width, contact.aside)
    return replace(reaction, footprint=Footprint(*sizes, grain))


def _overlap(size: float | None, seat: float | None, offset: float) -> float | None:
    return max(min(size, (size + seat) / 2 - offset), 1.0) if size and seat and offset else size


def with_plan_points(result: MemberResult, members: Mapping[str, Member]) -> MemberResult:
    if result.error or getattr(result.member, "derived", None) is None:
        return result
    points = (*_torsion_points(result.member, members), *_assumed_seats(result.member, members), *_gable_points(result))
    return replace(result, messages=(*result.messages, *points)) if points else result


def _torsion_points(member: Member, members: Mapping[str, Member]) -> Iterator[OpenPoint]:
    """A column or wall takes what stands off its centre as an eccentricity, but a beam does not."""
    for index, (on, *_) in enumerate(member.rests() if getattr(member, "contacts", ()) else ()):
        aside = contact_of(member, index).aside
        if aside and on is not None and getattr(members[on], "role", None) == "beam":
            size = Q(aside, "mm", 0)
            words = T('It stands {e} off the axis of "{name}", whose torsion is not checked.', e=size, name=on)
            yield OpenPoint(words, topic="off_axis", place=on, size=size)


def _assumed_seats(member: Member, members: Mapping[str, Member]) -> Iterator[OpenPoint]:
    """An end in a steel or sloping beam is checked as if it lay on top, but is mostly fixed to the side."""
    if not (isinstance(member, SpanningMember) and member.role == "beam"):
        return
    for index, support in enumerate(member.supports):
        carrier = members.get(support.on or "")
        if not (isinstance(carrier, SpanningMember) and carrier.place and carrier.role == "beam"):
            continue
        told = support.hung or support.bearing or support.screws or support.birdsmouth is not None
        if told or carrier.name in member.over or (member.angle and not carrier.angle and carrier.kind == "beam"):
            continue
        words = T(
            'At {place} it is taken to lie on top of "{name}". If it does, list that beam under Lies over. '
            "A hanger, cleat or notch there is not checked.",
            place=support_title(index),
            name=carrier.name,
        )
        yield OpenPoint(words, topic="assumed_seat", support=index, field=("over",))


def _gable_points(result: MemberResult) -> Iterator[OpenPoint]:
    """An even weight is near enough for all but what holds the wall down."""
    wall = result.member
    if getattr(wall, "uneven_head", False) and getattr(wall, "self_weight", False) and result.reactions:
        reaction = result.reactions[0]
        if reaction.racking or any(force.least < 0 for force in (reaction.peak or reaction.forces).values()):
            words = T(
                "Its weight is taken as even along it, so the low end of a gable is held down less than is reckoned. "
                "Turn off its self-weight, and enter the true weight as a load."
            )
            yield OpenPoint(words, topic="gable_weight", field=("self_weight",))


def divided(result: MemberResult) -> MemberResult:
    """With a reaction for each part of a wall's foot."""
    if not ((foot := foot_of(result.member)) and result.reactions):
        return result
    whole, name = result.reactions[0], result.member.name
    parts = tuple(part_of(whole, part.start, part.end, part.reverse, part.room, name) for part in foot)
    return replace(result, reactions=parts, undivided=whole)
