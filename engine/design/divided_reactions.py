"""The part of a wall's reaction that one of several members under it gets."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from engine.design.footing import INSET, RackedReaction, lever_arm
from engine.design.transfer import Arrival, Force, LoadKey, Racking, Reaction, pieces_of, summed, widest
from engine.model.loads import SAME_PLACE

_NOTHING = Force(0.0, 0.0, 0.0)


def part_of(
    reaction: Reaction, start: float, end: float, reverse: bool = False, room: float | None = None, name: str = ""
) -> Reaction:
    """What acts from `start` to `end`, placed from the far end if `reverse`, and on the length `room` if given."""
    length, size = reaction.extent or end, room or end - start
    scale, share = size / (end - start), (end - start) / length
    whole = share > 1 - 1e-9
    # A part cannot hold the moment of the whole wall, so it gets the forces at the toe and the anchor.
    anchors = [] if whole else list(_anchors(reaction, length, name))
    racking = {key: Racking(shear * share, moment * whole) for key, (shear, moment) in reaction.racking.items()}
    part = replace(_times(reaction, 1 / scale), extent=size, racking=racking, own_length=True)
    if isinstance(part, RackedReaction) and INSET * length < start and end < (1 - INSET) * length:
        part = replace(part, footing=None)
    if not (reaction.pieces or anchors):
        return part
    pieces = []
    for piece in (*(reaction.pieces or (Arrival(name, 0, None, replace(reaction, racking={})),)), *anchors):
        for step, first, last in _within(piece, start, end, length):
            extent, centre = (last - first) * scale, step.reaction.centre
            at = (end - last if reverse else first - start) * scale
            if centre is not None:
                centre = extent - centre * scale if reverse else centre * scale
            cut = replace(_times(step.reaction, 1 / scale), extent=extent, centre=centre)
            pieces.append(step._replace(at=None if step.at is None else at, reaction=cut))
    nothing = dict.fromkeys(reaction.forces, _NOTHING)
    shares = [(piece.reaction.extent or 0.0) / size for piece in pieces]
    mean = nothing | summed([piece.reaction.forces for piece in pieces], shares)
    part = replace(part, forces=mean, pieces=tuple(pieces[::-1] if reverse and reaction.stepped else pieces))
    return part if whole else replace(part, peak=nothing | _peak(part, size))


def _times(reaction: Reaction, factor: float) -> Reaction:
    if factor == 1:
        return reaction
    peak = reaction.peak and summed([reaction.peak], [factor])
    return replace(reaction, forces=summed([reaction.forces], [factor]), peak=peak)


def _anchors(reaction: Reaction, length: float, name: str) -> Iterator[Arrival]:
    patch, arm = 2 * INSET * length, lever_arm(length)
    sizes = {key: moment / arm / patch for key, (_, moment) in reaction.racking.items() if moment}
    forces = {key: Force(-size, size, 0.0) for key, size in sizes.items()}
    for mark, at in (("←", 0.0), ("→", arm)) if forces else ():
        yield Arrival(f"{name} {mark}", 0, at, Reaction(forces, per_length=True, extent=patch))


def _within(piece: Arrival, start: float, end: float, length: float) -> Iterator[tuple[Arrival, float, float]]:
    """A spread point load that is cut is first made into its even steps, so that its peak stays where it is."""
    first, last = _stretch(piece, length)
    inside = first > start - SAME_PLACE and last < end + SAME_PLACE
    for step in [piece] if inside or piece.reaction.centre is None else pieces_of(piece):
        first, last = _stretch(step, length)
        if min(last, end) - max(first, start) > 1e-9:
            yield step, max(first, start), min(last, end)


def _stretch(piece: Arrival, length: float) -> tuple[float, float]:
    if piece.at is None or piece.reaction.extent is None:
        return piece.at or 0.0, length
    return piece.at, piece.at + piece.reaction.extent


def _peak(part: Reaction, length: float) -> dict[LoadKey, Force]:
    steps = [(*_stretch(step, length), step.reaction.forces) for step in pieces_of(Arrival("", 0, None, part))]
    edges = sorted({0.0, length, *(x for first, last, _ in steps for x in (first, last))})
    local: Sequence[Mapping[LoadKey, Force]] = [
        summed([forces for first, last, forces in steps if first < (a + b) / 2 < last])
        for a, b in pairwise(edges)
        if b - a > SAME_PLACE
    ]
    return {key: widest([forces.get(key, _NOTHING) for forces in local]) for each in local for key in each}
