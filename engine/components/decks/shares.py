"""The share that one joist, or one strip of slab, takes of a wall or post that stands on the deck."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from engine.design.footing import INSET, lever_arm
from engine.design.transfer import Arrival, Footprint, Force, LoadKey, Racking, Reaction, pieces_of, summed, widest
from engine.errors import LaftError, excerpt
from engine.model.components.spanning import SpanningMember
from engine.model.loads import SAME_PLACE
from engine.model.member import Member
from engine.text import Q, T, Words


class Deck(NamedTuple):
    """`strip` is the width that is analysed, and `width` the whole deck's where that is known."""

    member: SpanningMember
    strip: float
    width: float | None
    row: bool
    # Where a placed slab ends on each side of a load, at its outline or at an opening.
    edges: tuple[float, float] | None = None

    @classmethod
    def of(cls, member: Member) -> "Deck | None":
        if not (isinstance(member, SpanningMember) and member.gives_line_load):
            return None
        if spacing := getattr(member, "spacing", None):
            return cls(member, spacing, getattr(member, "row_length", None), True)
        return cls(member, member.strip_width or 0.0, getattr(member, "width", None), False)


class Standing(NamedTuple):
    """`taken` is what the analysed joist or strip gets of `arrival`, which loads the width `breadth` of the deck."""

    arrival: Arrival
    taken: Arrival
    breadth: float
    # It lies evenly across the whole deck, so every joist or strip takes the same.
    even: bool
    words: Words


def standing_on(deck: Deck, arrival: Arrival) -> Standing:
    name = excerpt(arrival.source)
    if getattr(deck.member, "slope", None) or getattr(deck.member, "roll", None):
        raise LaftError(T('"{name}" cannot stand on a sloping row or slab.', name=name))
    if arrival.at is None and (arrival.reaction.across or not arrival.reaction.per_length):
        raise LaftError(T('"{name}" rests on this member, but does not say where. Give its `at`.', name=name))
    standing = _across(deck, arrival) if arrival.reaction.across else _local(deck, arrival)
    if not standing.even and deck.width is None:
        cause = T('"{name}" loads a part of it, so its size across the span is needed.', name=name)
        raise LaftError(cause, ("count" if deck.row else "width",))
    if deck.width is not None and (arrival.reaction.offset or 0.0) > deck.width + SAME_PLACE:
        raise LaftError(T('"{name}" stands beyond its width of {size}.', name=name, size=Q(deck.width, "m")))
    return standing


def anchors_of(reaction: Reaction, length: float) -> list[tuple[float, dict[LoadKey, Force]]]:
    """Where a racked wall presses and pulls, either way round, and how hard."""
    arm = lever_arm(length)
    forces = {key: Force(-moment / arm, moment / arm, 0.0) for key, (_, moment) in reaction.racking.items()}
    return [(INSET * length + x, forces) for x in (0.0, arm)] if forces else []


def _across(deck: Deck, arrival: Arrival) -> Standing:
    """Each joist takes the wall's greatest load over its spacing, and one takes a racked wall's end."""
    reaction = arrival.reaction
    length, breadth = reaction.extent or deck.width or deck.strip, max(deck.strip, reaction.spacing or 0.0)
    forces = summed([reaction.peak or reaction.forces], [breadth if deck.row else deck.strip])
    for piece in (each.reaction for each in pieces_of(arrival) if deck.row):
        if piece.studs and piece.studs > deck.strip + SAME_PLACE:
            # One joist may have a stud to itself.
            breadth, stud = max(breadth, piece.studs), summed([piece.forces], [piece.studs])
            forces |= {key: widest([force, forces.get(key, force)]) for key, force in stud.items()}
    for _, anchor in anchors_of(reaction, length)[:1]:
        forces = summed([forces, anchor], [1.0, deck.strip / breadth_of(deck, arrival, 0.0)])
    footprint = Footprint(along=reaction.footprint.across, across=None if deck.row else deck.strip)
    if reaction.spacing:
        footprint = footprint._replace(across=reaction.footprint.along)
        forces = forces if deck.row else summed([forces], [breadth / deck.strip])
    point = Reaction(
        forces,
        footprint,
        storeys=reaction.storeys,
        clamped=reaction.clamped,
        concentrated=reaction.concentrated,
        carried_past=reaction.carried_past,
    )
    whole = deck.width is None or length >= deck.width - SAME_PLACE
    uneven = reaction.pieces or reaction.racking or arrival.reaction.offset or (deck.row and breadth > deck.strip)
    words = T(
        '"{name}" runs across the span. Its greatest load is taken over a width of {size}.',
        name=arrival.source,
        size=Q(breadth, "m"),
    )
    return Standing(arrival, arrival._replace(reaction=point), deck.strip, whole and not uneven, words)


def _local(deck: Deck, arrival: Arrival) -> Standing:
    """A post, or a wall along the span."""
    reaction = arrival.reaction
    breadth = breadth_of(deck, arrival, reaction.footprint.across or 0.0)
    if reaction.racking_steps and not deck.row:
        raise LaftError(T('"{name}" is a racked panel, which cannot stand on a slab strip.', name=arrival.source))
    words = T('One member of the row takes all of "{name}".', name=arrival.source)
    if not deck.row:
        words = T('A width of {size} takes all of "{name}".', name=arrival.source, size=Q(round(breadth), "m"))
    return Standing(arrival, scaled(arrival, deck.strip / breadth), breadth, False, words)


def breadth_of(deck: Deck, arrival: Arrival, contact: float) -> float:
    """On a slab: the contact, the thickness, and half the way to the nearest support, but at most the strip.

    Half of that lies on each side of the load, and what would lie beyond a free edge is lost.
    """
    if deck.row:
        return deck.strip
    slab, reaction, start = deck.member, arrival.reaction, arrival.at or 0.0
    way = min(abs(start - x) for x in slab.support_positions)
    if reaction.per_length and not arrival.reaction.across:
        # The mean over a span that the wall fills.
        way = min(reaction.extent or slab.length, *slab.spans, slab.length) / 4
    breadth = min(deck.strip, contact + getattr(slab, "thickness", 0.0) + way / 2)
    first, last = deck.edges or (0.0, deck.width or deck.strip)
    if reaction.offset is not None and not reaction.across:
        sides = reaction.offset - first, last - reaction.offset
        breadth = sum(min(breadth / 2, max(side, contact / 2)) for side in sides)
    return min(breadth, last - first)


def scaled(arrival: Arrival, factor: float) -> Arrival:
    """The contact grows with the load, so that its stress stays."""

    def times(forces: Mapping[LoadKey, Force]) -> dict[LoadKey, Force]:
        return summed([forces], [factor])

    old = arrival.reaction
    reaction = replace(
        old,
        forces=times(old.forces),
        footprint=old.footprint._replace(across=old.footprint.across and old.footprint.across * factor),
        pieces=tuple(scaled(piece, factor) for piece in old.pieces),
        peak=old.peak and times(old.peak),
        ends=tuple(map(times, old.ends)),
        excess=times(old.excess),
        racking={key: Racking(shear * factor, moment * factor) for key, (shear, moment) in old.racking.items()},
        concentrated={key: Force(*(size * factor for size in force)) for key, force in old.concentrated.items()},
    )
    return arrival._replace(reaction=replace(reaction, local=True))


def steps_across(deck: Deck, standing: Standing) -> list[tuple[float, float, Mapping[LoadKey, Force]]]:
    """The even loads of a wall across the span, each from and to a place across the deck."""
    arrival, width = standing.arrival, deck.width or 0.0
    length = arrival.reaction.extent or width
    first = max(0.0, (width - length) / 2) if arrival.reaction.offset is None else arrival.reaction.offset
    found: list[tuple[float, float, Mapping[LoadKey, Force]]] = []
    for piece in pieces_of(arrival._replace(at=first)):
        start = piece.at or 0.0
        found.append((start, min(width, start + (piece.reaction.extent or length)), piece.reaction.forces))
    for x, forces in anchors_of(arrival.reaction, length):
        start, end = patch_at(deck, first + x, breadth_of(deck, arrival, 0.0))
        found.append((start, end, summed([forces], [1 / (end - start)])))
    return [step for step in found if step[1] - step[0] > SAME_PLACE]


def patch_size(deck: Deck, breadth: float, room: float, contact: float | None) -> float:
    """On how much of its support a local load arrives: under one joist, or over its breadth of slab.

    Where the support ends `room` from the load, that narrows to keep the lever arm, but not to less than the contact.
    """
    if deck.row:
        seat = deck.member.seat()
        return (seat and seat.along) or breadth
    return min(breadth, max(2 * room, contact or getattr(deck.member, "thickness", breadth)))


def patch_at(deck: Deck, centre: float, breadth: float, contact: float | None = None) -> tuple[float, float]:
    width = deck.width or breadth
    size = min(width, patch_size(deck, breadth, min(centre, width - centre), contact))
    start = min(max(centre - size / 2, 0.0), width - size)
    return start, start + size
