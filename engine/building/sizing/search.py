"""The lightest section for one member, or for a group that shares it."""

from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.checking import ProjectResult
from engine.building.seats import with_beams_on_top
from engine.building.sizing.trials import Trials
from engine.components.bearings.reinforcement import SCREW_ROOM
from engine.components.sizers.base import Sizer, sizer_of
from engine.components.sizers.stock import Offer, Option
from engine.components.vibration import Verdict
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.design.seats import THROUGH_BEARING
from engine.design.transfer import support_title
from engine.model.components.spanning import SpanningMember
from engine.model.linear.spacings import SPACINGS
from engine.model.member import Member, Seat
from engine.model.records.paths import value_at
from engine.text import T, Words

# Bounds this close to the limit are settled by a trial.
_ROUNDING = 1 + 1e-6

# A lintel is short, so its frequency can be this many times that of the joists on it.
_LINTELS = 1.4


def target_of(result: ProjectResult, name: str) -> float:
    member = result.members[name]
    sizer = sizer_of(member)
    return (sizer.limits(member).target_utilisation if sizer else None) or result.project.settings.target_utilisation


def bearing_place(member: Member, support: int) -> Words:
    """The place of its bearing check. A frame names it after the node."""
    return getattr(value_at(member, member.rests()[support].path), "node", None) or support_title(support)


class Contact(NamedTuple):
    """A neighbour's bearing check, which depends on the size of the member `against`."""

    member: str
    id: str
    place: Words
    against: str
    support: int
    limit: float

    def check_in(self, result: MemberResult) -> Check | None:
        found = (check for check in result.checks if check.id in (self.id, SCREW_ROOM.id) and check.place == self.place)
        return max(found, key=lambda check: check.rank, default=None)


class Obstacle(NamedTuple):
    """Why a section does not do: a check of the member or of a neighbour, or else that member's error."""

    result: MemberResult
    check: Check | None
    limit: float


@dataclass(frozen=True, eq=False)
class Unit:
    """Members that get the same section, from the top down."""

    members: Sequence[Member]
    sizer: Sizer[Any]
    offer: Offer

    @property
    def names(self) -> list[str]:
        return [member.name for member in self.members]

    @property
    def roomiest(self) -> Option:
        return self.offer.options[-1]

    @property
    def as_entered(self) -> dict[str, Member]:
        return {member.name: member for member in self.members}

    def with_section(self, option: Option) -> dict[str, Member]:
        return {member.name: option.on(member) for member in self.members}


class Search:
    """`tight` names the members below whose bearing on top must pass as they are.

    `sized` have their section, and `blocked` have none that passes.
    """

    def __init__(
        self, trials: Trials, unit: Unit, tight: Callable[[str], bool], sized: Container[str], blocked: Container[str]
    ) -> None:
        self.trials, self.unit, self._blocked = trials, unit, blocked
        # The same search for other members of these names.
        self.of = partial(Search, trials, tight=tight, sized=sized, blocked=blocked)
        # The members and places whose own bearing has failed in a trial.
        self.short_bearings: set[tuple[str, Words | None]] = set()
        self._targets = {name: target_of(trials.start, name) for name in unit.names}
        crossed = self._contacts_crossed(lambda name: tight(name) or name in sized)
        self._contacts = [*self._contacts_above(), *self._contacts_below(tight), *crossed]
        connections = {connection for name in unit.names for connection in trials.path.connections_at(name)}
        self._in_contact = {*unit.names, *(contact.member for contact in self._contacts)}
        self.touched = self._in_contact | connections
        self._connections = sorted(connections)
        self._able: dict[str, bool] = {}

    def _able_to_pass(self, connection: str) -> bool:
        """A connection's timber follows the section. One that fails whatever the section is must not hold it back."""
        if connection not in self._able:
            sections = (self.unit.as_entered, self.unit.with_section(self.unit.roomiest))
            self._able[connection] = any(self._joint(changed, connection).status == "ok" for changed in sections)
        return self._able[connection]

    def _joint(self, changed: dict[str, Member], connection: str) -> MemberResult:
        return self.trials.attempt(changed, {*self._in_contact, connection})[connection]

    def obstacles(self, option: Option) -> list[Obstacle]:
        changed = self.unit.with_section(option)
        own = self.trials.attempt(changed, self.unit.names)
        if failed := [r for name, r in own.items() if not r.utilisation <= self._targets[name]]:
            self.short_bearings.update(
                (name, check.place)
                for name, result in own.items()
                for check in result.checks
                if check.id == "bearing" and check.utilisation > self._targets[name]
            )
            return [Obstacle(result, result.governing, self._targets[result.member.name]) for result in failed]
        if self._leaves_no_give(own) and not self._leaves_no_give(self._roomiest()):
            return [Obstacle(result, None, self._targets[name]) for name, result in own.items()]
        around = self.trials.attempt(changed, self._in_contact)
        checks = ((contact, contact.check_in(around[contact.member])) for contact in self._contacts)
        crushed = [
            Obstacle(around[c.member], check, c.limit) for c, check in checks if check and check.utilisation > c.limit
        ]
        return crushed or self._failing_joint(changed)

    def _roomiest(self) -> dict[str, MemberResult]:
        """A row may be set closer too."""
        largest, sizer = self.unit.with_section(self.unit.roomiest), self.unit.sizer
        closest = {
            name: sizer.at_spacing(member, min(spacing, *SPACINGS))
            for name, member in largest.items()
            if (spacing := sizer.spacing(member))
        }
        return self.trials.attempt(largest | closest, self.unit.names)

    def _leaves_no_give(self, results: dict[str, MemberResult]) -> bool:
        """Joists that only just pass on rigid supports would fail on any beam."""
        return any(
            floor.on_like_beams(times) > self._targets[name]
            for name, result in results.items()
            for rest, reaction in zip(result.member.rests(), result.reactions, strict=False)
            # A placed deck has a floor for each band.
            for floor in (reaction.floor, *(band.reaction.floor for band in reaction.floors if band.source == name))
            if isinstance(floor, Verdict) and (times := self._give_of(rest.on))
        )

    def _give_of(self, name: str | None) -> float | None:
        """The frequency that is counted on in what gives under a floor, over that of the joists."""
        carrier, lintels, seen = self.trials.members.get(name or ""), False, set()
        while carrier and carrier.name not in seen and (sizer := sizer_of(carrier)):
            if not (wall := sizer.under_floor(carrier)):
                break
            seen.add(carrier.name)
            lintels |= wall.has_lintels
            carrier = self.trials.members.get(wall.stands_on or "")
        return 1.0 if isinstance(carrier, SpanningMember) else _LINTELS if lintels else None

    def _failing_joint(self, changed: dict[str, Member]) -> list[Obstacle]:
        """Connections cost the most, so they come last, and the one that failed last is asked first."""
        for name in self._connections:
            if self._able.get(name, True):
                joint = self._joint(changed, name)
                if joint.status != "ok" and self._able_to_pass(name):
                    self._connections.sort(key=lambda other: other != name)
                    return [Obstacle(joint, joint.governing, 1.0)]
        return []

    def lightest(self, tick: Callable[[], None], least_area: float = 0.0) -> Option | None:
        """Options are tried from the lightest up. Each failure rules out those that it shows must fail too."""
        unit = self.unit
        options = unit.offer.options
        remaining = (unit.offer.area >= least_area) & self._seating()
        hopeless_checked = False
        while remaining.any():
            tick()
            index = int(remaining.argmax())
            remaining[index] = False
            if not (obstacles := self.obstacles(options[index])):
                return options[index]
            for result, check, limit in obstacles:
                if check and check.id == THROUGH_BEARING.id:
                    remaining &= self._carrying(result, check, limit)
                if result.member.name in self._targets and not result.error:
                    remaining &= (
                        unit.sizer.least_utilisations(_as_analysed(result), unit.offer, limit) <= limit * _ROUNDING
                    )
            if (
                not hopeless_checked
                and obstacles[0].result.member.name in self._targets
                and (error := obstacles[0].result.error)
            ):
                hopeless_checked = True
                if any(o.result.error and o.result.error.words == error.words for o in self.obstacles(unit.roomiest)):
                    break
        return None

    def _carrying(self, crossed: MemberResult, check: Check, limit: float) -> Any:
        """Which options may give a beam on them enough seat for the load through it. A heavier one only adds load."""
        unit, sizer = self.unit, sizer_of(crossed.member)
        for index, rest in enumerate(crossed.member.rests()):
            if (
                sizer
                and check.place == support_title(index)
                and rest.on in self._targets
                and crossed.member.name not in self._targets
            ):
                seats = unit.sizer.seats(unit.members[0], unit.offer)
                return sizer.least_bearing(crossed, check, index, seats) <= limit * _ROUNDING
        return True

    def _contacts_above(self) -> Iterator[Contact]:
        trials = self.trials
        for name in self.unit.names:
            for (source, index), topic in product(trials.path.above[name], ("bearing", THROUGH_BEARING.id)):
                place = bearing_place(trials.members[source], index) if topic == "bearing" else support_title(index)
                yield from self._reachable(Contact(source, topic, place, name, index, 0.0))

    def _contacts_crossed(self, fixed: Callable[[str], bool]) -> Iterator[Contact]:
        """The beams and slabs that a post or wall stands on where it shares their seat."""
        trials = self.trials
        for name in self.unit.names:
            for other in sorted(with_beams_on_top(trials.path.beside(name), trials.members, trials.path)):
                for index, post, _ in trials.results[other].standing:
                    if post == name and fixed(other):
                        yield from self._reachable(
                            Contact(other, "top_bearing", T("under {name}", name=name), name, index, 0.0)
                        )
                        yield from self._reachable(
                            Contact(other, THROUGH_BEARING.id, support_title(index), name, index, 0.0)
                        )

    def _reachable(self, contact: Contact) -> Iterator[Contact]:
        """The contact with its limit. If its member fails on the roomiest section, it only must not get worse."""
        trials, limit = self.trials, target_of(self.trials.start, contact.member)
        result = trials.results[contact.member]
        names = {*self.unit.names, contact.member}
        if result.standing or not result.utilisation <= limit:
            result = trials.attempt(self.unit.with_section(self.unit.roomiest), names)[contact.member]
        if (now := contact.check_in(result)) is None:
            # A smaller seat may bring a post over a beam that lay beside it.
            if contact.id == THROUGH_BEARING.id and not result.error and len(trials.path.above[contact.against]) > 1:
                yield contact._replace(limit=limit)
            return
        crushed = any(c.status == "fail" and c.id in ("bearing", THROUGH_BEARING.id) for c in result.checks)
        if now.utilisation > limit or crushed or contact.member in self._blocked:
            before = contact.check_in(trials.attempt(self.unit.as_entered, names)[contact.member]) or now
            limit = max(limit, before.utilisation * _ROUNDING, now.utilisation * _ROUNDING)
        yield contact._replace(limit=limit)

    def _contacts_below(self, tight: Callable[[str], bool]) -> Iterator[Contact]:
        for member in self.unit.members:
            for index, rest in enumerate(member.rests()):
                if rest.on is not None and rest.on in self.trials.members and tight(rest.on):
                    place, limit = T("under {name}", name=member.name), target_of(self.trials.start, rest.on)
                    yield Contact(rest.on, "top_bearing", place, member.name, index, limit)

    def _seating(self) -> Any:
        """Which options leave the members above enough to bear on."""
        trials, unit = self.trials, self.unit
        allowed = np.ones(len(unit.offer.options), bool)
        seats: Sequence[Seat] = ()
        for contact in (contact for contact in self._contacts if contact.id == "bearing"):
            seats = seats or unit.sizer.seats(unit.members[0], unit.offer)
            allowed &= _long_enough(trials, contact, seats)
            above = trials.results[contact.member]
            if (
                contact.member not in self._targets
                and (sizer := sizer_of(above.member))
                and (check := contact.check_in(above))
                and check.id == contact.id
            ):
                allowed &= sizer.least_bearing(above, check, contact.support, seats) <= contact.limit * _ROUNDING
        return allowed


def _as_analysed(result: MemberResult) -> MemberResult:
    """Bounds are drawn from the analysis in the result, so the checks of a deck's other bands give none."""
    if not (isinstance(result.member, SpanningMember) and result.as_checked):
        return result
    return replace(result, checks=tuple(check for check in result.checks if check.effect or check.x is not None))


def _long_enough(trials: Trials, contact: Contact, seats: Sequence[Seat]) -> Any:
    """Entered bearing lengths that fit on the member below, alone or together, must still fit without a plate."""
    start = trials.start
    entered: dict[tuple[str, int], float] = {}
    at = start.members[contact.member].rests()[contact.support].at
    for name, index in start.load_path.above[contact.against]:
        if (rest := start.members[name].rests()[index]).at == at:
            entered[name, index] = getattr(value_at(trials.members[name], rest.path), "bearing", None) or 0.0
    lengths: Floats = np.array([seat.along or np.inf for seat in seats])
    before = start.members[contact.against].seat()
    room = min(before.along or np.inf, lengths.max()) if before else 0.0
    wanted = (entered[contact.member, contact.support], sum(entered.values()))
    return lengths >= max((length for length in wanted if length <= room), default=0.0)
