"""Check a placed deck band by band, with the kind's own check of one joist or strip."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from engine.components.decks.band_reactions import Step, reaction_on, three_steps
from engine.components.decks.band_results import Checker, merged
from engine.components.decks.local_loads import LocalLoads
from engine.components.decks.single_members import check_with_single_members
from engine.components.decks.standing import check_with_standing, statics_of
from engine.components.decks.strips import ON_THE_EDGE, Strip, Strips, Trial
from engine.components.decks.totals import require_whole_load
from engine.components.spanning.fields import fields_of
from engine.design.results import Context, MemberResult
from engine.design.transfer import Arrival, LoadKey, Reaction
from engine.errors import LaftError
from engine.model.components.deck_layout import Band
from engine.model.components.spanning import SpanningMember
from engine.model.loads import Load
from engine.model.member import Member, Seat
from engine.model.validation import fault_of
from engine.text import T

# The pieces of a band that varies, each of them with a strip at both ends and one in the middle.
_PIECES_ON_TWO_SUPPORTS, _PIECES = 2, 4
# In mm.
_ROUNDED = 0.5


def check_in_bands(check: Checker, member: Member, context: Context) -> MemberResult:
    if not (isinstance(member, SpanningMember) and member.layout):
        return check_with_standing(check, member, context)
    result = _Bands(check, Strips(member, member.layout), context).result()
    require_whole_load(member, result.applied, context.basis)
    return result


def _likeness(strip: SpanningMember) -> tuple[object, ...]:
    """Strips that differ only in the names of their carriers are solved once."""
    supports = tuple(replace(support, on=None) for support in strip.supports)
    return strip.spans, strip.overhangs, strip.hinges, strip.loads, supports, getattr(strip, "width", None)


def _nearly_alike(one: Strip, other: Strip) -> bool:
    """They differ by no more than rounded coordinates do."""
    if len(one.member.loads) != len(other.member.loads) or not np.allclose(one.knots, other.knots, 0, _ROUNDED):
        return False
    for a, b in zip(one.member.loads, other.member.loads, strict=True):
        places = ((*load.extent(strip.member.length), load.at or 0.0) for load, strip in ((a, one), (b, other)))
        sizes = ([getattr(load, name) or 0.0 for name in ("area", "line", "line_end", "point")] for load in (a, b))
        if not (
            np.allclose(next(places), next(places), 0, _ROUNDED) and np.allclose(next(sizes), next(sizes), 1e-4, 0)
        ):
            return False
    return getattr(one.member, "width", None) == getattr(other.member, "width", None)


class _Bands:
    def __init__(self, check: Checker, strips: Strips, context: Context) -> None:
        self._check, self._strips, self._context = check, strips, context
        self._solved: dict[object, MemberResult] = {}
        self._stations = {band: self._stations_of(band) for band in strips.bands}

    def _stations_of(self, band: Band) -> list[Strip | None]:
        first, last = (self._strips.at(band, v) for v in band[:2])
        if first and last and first.member == last.member and np.allclose(first.knots, last.knots, 0, 1e-5):
            return [first]
        if first and last and _nearly_alike(first, last):
            return [self._strips.at(band, (band.first + band.last) / 2)]
        pieces = _PIECES_ON_TWO_SUPPORTS if len(band.bearers) == 2 else _PIECES
        between = np.linspace(band.first, band.last, 2 * pieces + 1)[1:-1].tolist()
        return [first, *(self._strips.at(band, v) for v in between), last]

    def _strips_of(self, band: Band) -> list[Strip]:
        return [strip for strip in self._stations[band] if strip]

    def _run(self, strip: Strip, taken: Sequence[Load | Arrival] = ()) -> MemberResult:
        member, old = strip.member, self._context
        if loads := [each for each in taken if isinstance(each, Load)]:
            member = replace(member, loads=(*member.loads, *loads))
        arrivals = tuple(each for each in taken if isinstance(each, Arrival))
        shares = tuple(old.shares[index] for index in strip.band.bearers if old.shares)
        key = (_likeness(member), shares, tuple((each[:3], repr(each.reaction.forces)) for each in arrivals))
        if key not in self._solved:
            if fault := fault_of(replace(member, loads=())):
                number = self._strips.bands.index(strip.band) + 1
                raise LaftError(T("{cause} This is in band {n}.", cause=fault.cause, n=number), fault.path[:1])
            seats = tuple(old.seats[index] for index in strip.band.bearers if old.seats)
            context = replace(old, arrivals=arrivals, seats=seats, shares=shares)
            result = check_with_single_members(self._check, member, context)
            self._solved[key] = _without_tips_on_seats(result, member, seats)
        return self._solved[key]

    def result(self) -> MemberResult:
        strips = self._strips
        even = {band: [each and Trial(each, self._run(each)) for each in own] for band, own in self._stations.items()}
        local = LocalLoads(strips, self._strips_of, lambda strip: statics_of(self._run(strip)))
        for drawn in strips.local:
            local.add_drawn(drawn)
        for arrival in self._context.arrivals:
            local.add_arrival(arrival)
        trials = [trial for own in even.values() for trial in own if trial]
        reactions = tuple(self._reaction(index, even, local) for index in range(len(strips.layout.bearers)))
        trials += (Trial(strip, self._run(strip, taken)) for strip, taken in local.trials())
        applied: dict[LoadKey, float] = defaultdict(float)
        for totals in (*local.applied, *(each for band, own in even.items() for each in _applied(band, own))):
            for key, size in totals.items():
                applied[key] += size
        result = merged(strips, trials, reactions, bool(self._context.arrivals))
        return replace(
            result,
            applied=dict(applied),
            received=local.received,
            plan_length=None,
            messages=(*result.messages, *dict.fromkeys(local.messages)),
        )

    def _reaction(self, index: int, even: dict[Band, list[Trial | None]], local: LocalLoads) -> Reaction:
        bearer, name = self._strips.layout.bearers[index], self._strips.deck.name
        steps = [step for own, step in local.steps if own == index]
        reactions: dict[int, Reaction] = {}
        floors = []
        for band, trials in ((band, own) for band, own in even.items() if index in band.bearers and any(own)):
            support = band.bearers.index(index)
            found = [trial and trial.result.reactions[support] for trial in trials]
            reactions |= {id(each): each for each in found if each}
            steps += _steps(band, found)
            if felt := [trial.result for trial in trials if trial and trial.result.reactions[support].floor]:
                start, end = sorted(max(bearer.position(v) - bearer.start, 0.0) for v in band[:2])
                row = replace(max(felt, key=_vibration).reactions[support], extent=end - start)
                floors.append(Arrival(name, support, start, row))
        if not reactions:
            raise LaftError(T("the outline must have an area, and must not cross itself."), ("place",))
        reaction = reaction_on(bearer, (name, index), list(reactions.values()), steps, local.racking.get(index, {}))
        if len(floors) == 1 and floors[0].support == index and not reaction.pieces:
            return replace(reaction, floor=floors[0].reaction.floor)
        return replace(reaction, floor=None, floors=tuple(floors))


def _without_tips_on_seats(result: MemberResult, strip: SpanningMember, seats: Sequence[Seat | None]) -> MemberResult:
    """A deck that is drawn to its carrier's face has no free overhang to deflect there."""
    if not (seats and any(strip.overhangs)):
        return result
    fields = fields_of(strip)
    seated = [
        field.title
        for field, seat in ((fields[0], seats[0]), (fields[-1], seats[-1]))
        if field.span is None and seat and field.length <= (seat.along or 0.0) / 2 + ON_THE_EDGE
    ]
    return replace(result, checks=tuple(c for c in result.checks if not (c.id.startswith("w_") and c.place in seated)))


def _vibration(result: MemberResult) -> float:
    return max((check.utilisation for check in result.checks if check.id.startswith("vibration")), default=0.0)


def _steps(band: Band, reactions: Sequence[Reaction | None]) -> Iterator[Step]:
    forces = [each.forces if each else {} for each in reactions]
    if len(forces) == 1:
        yield Step(band.first, band.last, forces[0])
    places = np.linspace(band.first, band.last, len(forces)).tolist()
    for start in range(0, len(forces) - 1, 2):
        yield from three_steps(places[start], places[start + 2], forces[start : start + 3])


def _applied(band: Band, trials: Sequence[Trial | None]) -> Iterator[dict[LoadKey, float]]:
    """By Simpson's rule, which is exact within a band."""
    weights = [1, *(4 if index % 2 else 2 for index in range(1, len(trials) - 1)), 1][: len(trials)]
    for trial, weight in zip(trials, weights, strict=True):
        width = (band.last - band.first) * weight / sum(weights)
        yield {key: size * width for key, size in trial.result.applied.items()} if trial else {}
