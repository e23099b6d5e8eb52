"""A load that crosses a beam or slab on its way from the post or wall above to the one below."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np

from engine.analysis.arrays import Floats
from engine.design.combinations import Situation
from engine.design.concentrated import with_Q_k
from engine.design.effects import Combiner, Effect
from engine.design.footing import BaseLoad, footing_of
from engine.design.open_points import OpenPoint
from engine.design.transfer import Arrival, Force, LoadKey, Reaction, summed
from engine.text import Q, T


def with_crossings(own: Combiner, row: Floats, crossing: Iterable[tuple[str, Mapping[LoadKey, Force]]]) -> Effect:
    """The design force on a seat. `row` is the member's own reaction for each of its load parts."""
    parts, values = list(own.envelope.parts), [row]
    for source, forces in crossing:
        more, sizes = Reaction(forces).as_parts(source)
        parts += more
        values.append(sizes)
    combiner = Combiner.of(own.basis, parts, own.service_class, own.family)
    return combiner.worst(Situation.ULTIMATE, np.concatenate(values)[None])[0]


def with_crossing_loads(arrivals: Sequence[Arrival]) -> tuple[Arrival, ...]:
    """What stands on a lying member at its seat also presses on the carrier through that member's contact."""
    found, by_name = [], {arrival.source: arrival.reaction for arrival in arrivals}
    for arrival in arrivals:
        own, terms = arrival.reaction, []
        for above, share in ((by_name[name], share) for name, share in own.standing if name in by_name):
            if above.per_length:
                breadth = 1.0 if own.per_length else own.footprint.along or 0.0
                terms.append(summed([above.peak or above.forces], [share * breadth]))
            # A slab spreads a post's load, so there the post's own foot is the worse contact.
            elif spread := own.spacing if own.per_length else 1.0:
                terms.append(summed([above.forces], [share / spread]))
        found.append(arrival._replace(reaction=replace(own, crossed=summed(terms))) if terms else arrival)
    return tuple(found)


def greatest_force(own: Combiner, reaction: Reaction) -> Q:
    parts, values = Reaction(reaction.peak or reaction.forces).as_parts("")
    combiner = Combiner.of(own.basis, parts, own.service_class, own.family)
    force = combiner.worst(Situation.ULTIMATE, values[None], by_k_mod=False)[0].value if parts else 0.0
    for action in reaction.concentrated:
        force = max(force, greatest_force(own, replace(with_Q_k(reaction, action), concentrated={})).value)
    if footing := footing_of(reaction):
        force = max([force, *(BaseLoad(toe).value for toe in footing.toes)])
    return Q(max(force, 0.0), "kN/m" if reaction.per_length else "kN")


def carried_past_points(detail: str, own: Combiner, reaction: Reaction) -> Iterator[OpenPoint]:
    """`detail` is what the user says carries the load at a post's or wall's foot past the members there."""
    if detail.strip():
        force = greatest_force(own, reaction)
        words = T(
            "The load at the foot, {force}, is carried past the beams and slabs there by: {detail}. "
            "That part is not checked here.",
            force=force,
            detail=detail.strip().rstrip("."),
        )
        yield OpenPoint(words, topic="carried_past", size=force, support=0)
