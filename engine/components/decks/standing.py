"""Check a row or slab with what stands on it, and pass that load on where it stands.

The kind's own check knows one joist or strip. It is run with the even loads alone, with all loads, and with each
local load alone, since a load on one joist does not relieve the next.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

from engine.components.bearings.through import with_crossing_loads
from engine.components.decks.shares import Deck, Standing, patch_at, standing_on, steps_across
from engine.components.decks.single_members import check_with_single_members
from engine.components.decks.worse_results import with_worse
from engine.components.loading.positions import Placed
from engine.components.spanning.loading import Parts, place_loads, received_totals
from engine.components.spanning.statics import Statics
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.transfer import Arrival, Force, LoadKey, Racking, Reaction, summed, widest
from engine.errors import LaftError, excerpt
from engine.model.loads import PERMANENT, SAME_PLACE
from engine.model.member import Member
from engine.report import Paragraph
from engine.text import Q, T

_Forces = Mapping[LoadKey, Force]
# From and to a place across the deck, with the load per length there.
_Step = tuple[float, float, _Forces]
_NOTHING = Force(0.0, 0.0, 0.0)


def check_with_standing(
    check: Callable[[Member, Context], MemberResult], member: Member, context: Context
) -> MemberResult:
    if any(arrival.reaction.standing for arrival in context.arrivals):
        context = replace(context, arrivals=with_crossing_loads(context.arrivals))
    deck = Deck.of(member) if context.arrivals else None
    if deck is None:
        for arrival in (each for each in context.arrivals if each.reaction.across or each.reaction.offset is not None):
            cause = T(
                '"{name}" gives a direction or an offset, which only a row or a slab below can use.',
                name=excerpt(arrival.source),
            )
            raise LaftError(cause)
        return check_with_single_members(check, member, context)
    standing = [standing_on(deck, arrival) for arrival in context.arrivals]
    local = [each for each in standing if not each.even]

    def run(chosen: Sequence[Standing]) -> MemberResult:
        arrivals = tuple(each.taken for each in standing if each.even or any(each is one for one in chosen))
        return check_with_single_members(check, member, replace(context, arrivals=arrivals))

    result = run(local)
    if local:
        plain = run([])
        reactions = _passed_on(deck, plain.reactions, local, statics_of(result))
        for other in (plain, *(run([each]) for each in local if len(local) > 1)):
            result = with_worse(result, other)
        result = replace(result, reactions=reactions)
    received = {each.arrival[:2]: _received(deck, each) for each in standing if each.arrival.reaction.per_length}
    return replace(result, received=received, messages=(*result.messages, *standing_messages(deck, standing)))


def statics_of(result: MemberResult) -> Statics:
    statics = getattr(result.detail, "statics", None)
    assert isinstance(statics, Statics)
    return statics


def _passed_on(
    deck: Deck, even: Sequence[Reaction], local: Sequence[Standing], statics: Statics
) -> tuple[Reaction, ...]:
    """The even reaction, with each local load as a piece of its own."""
    by_load = [(each.arrival, _steps(deck, each, statics)) for each in local]
    reactions, racking = [], _racking(deck, local, statics)
    for index, reaction in enumerate(even):
        steps = [(arrival, step) for arrival, by_support in by_load for step in by_support[index]]
        pieces = [
            Arrival(arrival.source, index, start, Reaction(forces, per_length=True, extent=end - start))
            for arrival, (start, end, forces) in steps
        ]
        shares = [(end - start) / (deck.width or 1.0) for _, (start, end, _) in steps]
        added = _greatest(deck, [step for _, step in steps])
        reactions.append(
            replace(
                reaction,
                forces=summed([reaction.forces, *(piece.reaction.forces for piece in pieces)], [1.0, *shares]),
                pieces=(Arrival(deck.member.name, index, None, reaction), *pieces),
                peak=summed([reaction.forces, added]),
                ends=tuple(summed([end, added]) for end in reaction.ends),
                racking=racking[index],
            )
        )
    return tuple(reactions)


def _racking(deck: Deck, local: Sequence[Standing], statics: Statics) -> list[dict[LoadKey, Racking]]:
    """For each support, its share of the shear from walls across the span. Their moments are among the pieces."""
    found: list[dict[LoadKey, Racking]] = [{} for _ in deck.member.support_positions]
    for arrival in (each.arrival for each in local if each.arrival.reaction.across and each.arrival.reaction.racking):
        for own, share in zip(found, _shares(deck, arrival, statics), strict=True):
            for key, (shear, _) in arrival.reaction.racking.items() if abs(share) > 1e-6 else ():
                own[key] = Racking(abs(share) * shear + (own[key].shear if key in own else 0.0), 0.0)
    return found


def _shares(deck: Deck, arrival: Arrival, statics: Statics) -> list[float]:
    """What each support takes of a wall across the span."""
    x = min(arrival.at or 0.0, deck.member.length)
    unit = reactions_under(statics, [Placed(PERMANENT, None, "point", x, x, 1.0, 1.0)])
    return [forces[PERMANENT, None].full for forces in unit]


def _greatest(deck: Deck, steps: Sequence[_Step]) -> dict[LoadKey, Force]:
    """The range of what the steps add anywhere. A joist's own load counts over its spacing."""
    seat = deck.member.seat()
    joist = (seat.along or 0.0) + SAME_PLACE if seat and deck.row else 0.0
    terms = []
    for start, end, forces in steps:
        ranges = {key: widest([force, _NOTHING]) for key, force in forces.items()}
        terms.append(summed([ranges], [(end - start) / deck.strip if end - start <= joist else 1.0]))
    return summed(terms)


def _steps(deck: Deck, standing: Standing, statics: Statics) -> list[list[_Step]]:
    """For each support."""
    arrival = standing.arrival
    if arrival.reaction.across:
        steps = steps_across(deck, standing)
        return [[(a, b, times(forces, share)) for a, b, forces in steps] for share in _shares(deck, arrival, statics)]
    centre = (deck.width or 0.0) / 2 if arrival.reaction.offset is None else arrival.reaction.offset
    start, end = patch_at(deck, centre, standing.breadth, arrival.reaction.footprint.across)
    return [
        [(start, end, times(forces, 1 / (end - start)))] for forces in reactions_under(statics, _placed(deck, arrival))
    ]


def _placed(deck: Deck, arrival: Arrival) -> list[Placed]:
    return place_loads(replace(deck.member, loads=()), 0.0, 0.0, [arrival])


def reactions_under(statics: Statics, placed: Sequence[Placed]) -> list[dict[LoadKey, Force]]:
    return replace(statics, lifting=()).with_parts(Parts(placed, statics.fields)).reaction_forces()


def times(forces: _Forces, factor: float) -> dict[LoadKey, Force]:
    found = {}
    for key, force in forces.items():
        least, greatest = sorted((force.least * factor, force.greatest * factor))
        found[key] = Force(least, greatest, force.full * factor, min(0.0, least) if key[0] == PERMANENT else 0.0)
    return found


def _received(deck: Deck, standing: Standing) -> dict[LoadKey, float]:
    """All that is taken of a line load, for each length across the deck."""
    arrival, width = standing.arrival, deck.width or 1.0
    if standing.even:
        return {key: force.full / deck.strip for key, force in standing.taken.reaction.forces.items()}
    if not arrival.reaction.across:
        return {key: size / width for key, size in received_totals(_placed(deck, arrival)).get(arrival[:2], {}).items()}
    steps = steps_across(deck, standing)
    total = summed([forces for *_, forces in steps], [(end - start) / width for start, end, _ in steps])
    return {key: force.full for key, force in total.items()}


def standing_messages(deck: Deck, standing: Sequence[Standing]) -> Iterator[Paragraph]:
    linked = any(rest.on for rest in deck.member.rests())
    for each in standing:
        arrival, name = each.arrival, each.arrival.source
        yield Paragraph(each.words, "note")
        if not each.even and linked and arrival.reaction.offset is None:
            words = T('"{name}" is taken to stand in the middle of the width. Give its offset.', name=name)
            yield OpenPoint(words, topic="deck_offset", place=name)
        if any(force for force, _ in arrival.reaction.racking.values()) and not arrival.reaction.across:
            shear = Q(max(force for force, _ in arrival.reaction.racking.values()), "kN")
            words = T(
                'The racking force of "{name}", {force} (characteristic), acts along the span and is not passed on. '
                "Enter it on the walls below that run the same way.",
                name=name,
                force=shear,
            )
            yield OpenPoint(words, topic="racking_path", place=name, size=shear)
        beyond = (arrival.reaction.offset or 0.0) + (arrival.reaction.extent or 0.0) - (deck.width or 0.0)
        if arrival.reaction.across and deck.width and beyond > SAME_PLACE:
            words = T(
                '"{name}" goes on {size} beyond the edge. Others must carry that.', name=name, size=Q(beyond, "m")
            )
            yield OpenPoint(words, topic="longer_than_carrier", place=name, size=Q(beyond, "m"))
    if sum(not each.even for each in standing) > 1:
        yield Paragraph(T("The local loads are checked one by one, and all on the same joist or strip."), "note")
