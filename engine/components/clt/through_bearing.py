"""A CLT slab that lies between the wall or post above and the member below, and so is pressed across its grain."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from engine.components.clt.layup import Layup, strength_across
from engine.components.clt.toe import on_side_grain, toe_through
from engine.design.checks import Check, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Combiner, Effect
from engine.design.seats import THROUGH_BEARING, Crossing
from engine.design.transfer import Force, LoadKey, Reaction, summed, support_title
from engine.formula import Given, Value
from engine.model.components.layup import STRIP
from engine.model.loads import SAME_PLACE
from engine.model.member import Seat
from engine.text import T, Text


def on_strip(crossing: Crossing, share: float) -> dict[LoadKey, Force]:
    """The load on a metre of the support, at its worst. A post's load has no room to spread along it."""
    reaction = crossing.reaction
    breadth = 1.0 if reaction.per_length else reaction.footprint.along or STRIP
    return summed([reaction.peak or reaction.forces], [share * STRIP / breadth])


def together(crossings: Sequence[Crossing]) -> list[list[Crossing]]:
    """Those that press on the same stretch of a line support."""
    stretches = [_stretch(crossing) for crossing in crossings]
    places = sorted({start + SAME_PLACE for start, _ in stretches})
    return [[c for c, (start, end) in zip(crossings, stretches, strict=True) if start < x < end] for x in places]


def _stretch(crossing: Crossing) -> tuple[float, float]:
    reaction, at = crossing.reaction, crossing.at
    if reaction.per_length:
        return at or 0.0, at + reaction.extent if at is not None and reaction.extent else math.inf
    half = (reaction.footprint.along or STRIP) / 2
    # A post without a position is put flush with the start.
    middle = half if at is None else at
    return middle - half, middle + half


def worst_of(like: Combiner, *loads: tuple[str, dict[LoadKey, Force]], by_k_mod: bool = True) -> Effect:
    """The design value of the loads from several members together."""
    parts, values = Reaction(summed([forces for _, forces in loads])).as_parts(loads[0][0])
    combiner = Combiner.of(like.basis, parts, like.service_class, like.family)
    return combiner.worst(Situation.ULTIMATE, values[None], by_k_mod=by_k_mod)[0]


def meshed_checks(
    layup: Layup,
    like: Combiner,
    reactions: Sequence[Reaction],
    seats: Sequence[Seat | None],
    crossings: Sequence[Crossing],
) -> Iterator[Check]:
    """For a slab without a direction of span, where nothing spreads."""
    strength = partial(strength_across, layup)

    def pressed(force: Effect, length: float, width: float, given: Given) -> Value:
        if force.value < 0:
            return given("η", 0.0, "", T("It lifts in every combination"))
        l_c, F = given("l_c", length, "mm", T("Contact length")), force.give(given, "F", "kN", "F_c,90,d")
        return on_side_grain(strength, width, given, F, l_c, force)

    for index, (own, seat) in enumerate(zip(reactions, seats, strict=True)):
        here, place = [crossing for crossing in crossings if crossing.support == index], support_title(index)
        length, width = (seat and seat.along, STRIP) if own.per_length else own.footprint[:2]
        if not (here and length and width):
            continue
        below = ("", summed([own.peak or own.forces], [STRIP if own.per_length else 1.0]))
        above = {c.source: _on_support(c, own) for c in here}
        for group in together(here) if own.per_length else [here]:
            force = worst_of(like, *((c.source, above[c.source]) for c in group), below)
            yield evaluate(THROUGH_BEARING, partial(pressed, force, length, width), place, None, force.words)
        for crossing in here:
            along, across, _ = crossing.reaction.footprint
            depth = min(length, (across or length) * crossing.share)
            breadth = width if own.per_length or crossing.reaction.per_length else min(width, along or width)
            if above[crossing.source]:
                force, under = worst_of(like, (crossing.source, above[crossing.source])), _under(crossing)
                yield evaluate(THROUGH_BEARING, partial(pressed, force, depth, breadth), under, None, force.words)
            R_d = worst_of(like, below, by_k_mod=False).value
            yield from toe_through(crossing, like, R_d, (depth, width), strength)


def _on_support(crossing: Crossing, own: Reaction) -> dict[LoadKey, Force]:
    if own.per_length:
        return on_strip(crossing, crossing.share)
    reaction = crossing.reaction
    length = own.footprint.along or STRIP if reaction.per_length else 1.0
    return summed([reaction.peak or reaction.forces], [crossing.share * length])


def _under(crossing: Crossing) -> Text:
    return T("under {name}", name=crossing.source)
