"""Size members from the top down, again and again until their weights and bearing areas settle."""

from bisect import insort
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from engine.building.checking import ProjectResult, check_project, completed
from engine.building.quantities.lengths import as_cut, with_rows_counted
from engine.building.seats import shares_of
from engine.building.sizing.bearings import lengthened, with_longer_bearings
from engine.building.sizing.parts import parts_changed, with_parts_sized
from engine.building.sizing.reasons import reason
from engine.building.sizing.search import Obstacle, Search, Unit
from engine.building.sizing.spacings import set_closer, with_closer_spacing
from engine.building.sizing.trials import Trials
from engine.components.sizers.base import sizer_of
from engine.components.sizers.stock import Offer, Option
from engine.design.transfer import support_title
from engine.errors import LaftError
from engine.model.member import Member
from engine.model.project import Project
from engine.plan.entered import with_entered, with_members
from engine.text import T, Words, composed, joined

_MOST_PASSES = 12
# After this many passes sections only grow, which must end.
_FREE_PASSES = 4
_MOST_DERIVATIONS = 3


class Change(NamedTuple):
    name: str
    before: Option
    after: Option


@dataclass(frozen=True)
class Sized:
    before: ProjectResult
    after: ProjectResult
    changes: list[Change]
    # The members that were left as they were for want of a section, each with the reason.
    blocked: Mapping[str, Words]

    @property
    def volumes(self) -> tuple[float, float]:
        """The timber in the members that change, before and after."""
        changed = [
            [as_cut(r, member) for member in with_rows_counted(r, [r.members[change.name] for change in self.changes])]
            for r in (self.before, self.after)
        ]
        before, after = (sum(m.count * piece.volume for m in members for piece in m.pieces()) for members in changed)
        return before, after

    @property
    def broken(self) -> list[str]:
        """The members that passed, and do not with the new sections."""
        passed = (
            member.name for member in self.before.project.members if self.before.results[member.name].status == "ok"
        )
        return [name for name in passed if self.after.results[name].status != "ok"]

    @property
    def longer_bearings(self) -> dict[str, Words]:
        """What else is changed than the section: a longer bearing, a closer spacing, or a lintel."""
        pairs = {c.name: (self.before.members[c.name], self.after.members[c.name]) for c in self.changes}
        told = {name: [*lengthened(*pair), *set_closer(*pair), *parts_changed(*pair)] for name, pair in pairs.items()}
        return {name: joined(sentences, " ") for name, sentences in told.items() if sentences}

    @property
    def closer_spacings(self) -> set[str]:
        names = (change.name for change in self.changes)
        return {name for name in names if any(set_closer(self.before.members[name], self.after.members[name]))}

    @property
    def other_parts(self) -> set[str]:
        names = (change.name for change in self.changes)
        return {name for name in names if any(parts_changed(self.before.members[name], self.after.members[name]))}

    def only(self, names: Collection[str], progress: Callable[[float], None] = lambda _: None) -> "Sized":
        """With the changes of these members alone, and checked as that."""
        changes = [change for change in self.changes if change.name in names]
        entered = {member.name: member for member in self.after.project.members}
        project = with_members(self.before.project, {change.name: entered[change.name] for change in changes})
        return replace(
            self, after=check_project(project, self.after, progress=lambda _: progress(0.0)), changes=changes
        )


def size(
    result: ProjectResult,
    names: Collection[str] | None = None,
    progress: Callable[[float], None] = lambda _: None,
    *,
    only_failing: bool = False,
    lengthen: bool = True,
) -> Sized:
    """Size the named members and their groups, or all. `progress` gets the share done, and may raise to cancel.

    `only_failing` takes those of them that fail, that come to fail, or that have a part in another's failure.
    `lengthen` allows longer bearings.
    """
    result = completed(result, lambda _: progress(0.0))
    scope = set(result.members if names is None else names)
    taken = {name for name in scope if not only_failing or result.results[name].status == "fail"}
    taken |= scope.intersection(other for name in taken if only_failing for other in _sharing_blame(result, name))
    while True:
        sized = _size_in_plan(result, taken, progress, lengthen)
        if not (more := scope.intersection(sized.broken) - taken):
            return sized
        taken |= more


def _sharing_blame(result: ProjectResult, name: str) -> Iterator[str]:
    """A post that is too small to bear on, and a floor that is too soft on this member."""
    own = result.results[name]
    for check in (check for check in own.checks if check.status == "fail"):
        if check.id == "bearing":
            rests = enumerate(own.member.rests())
            yield from (rest.on for index, rest in rests if rest.on and check.place == support_title(index))
        elif check.id == "vibration":
            above = (source for source, _ in result.load_path.above[name])
            yield from (source for source in above if getattr(result.members[source], "vibration", None))


def _size_in_plan(result: ProjectResult, names: set[str], progress: Callable[[float], None], lengthen: bool) -> Sized:
    """Sections are tried with the links as they are, but the plan derives those from the members' widths."""
    wide: set[str] = set()
    sized = _size(result, names, progress, lengthen, wide)
    while more := _unseated(sized) - wide:
        wide |= more
        sized = _size(result, names, progress, lengthen, wide)
    for _ in range(_MOST_DERIVATIONS if result.plan.placements else 0):
        results = sized.after.results
        if not (failing := {name for name in names - sized.blocked.keys() if results[name].status == "fail"}):
            break
        # Nothing gets narrower here, so that the rounds end.
        again = _size(sized.after, failing | sized.blocked.keys(), progress, lengthen, set(results))
        sized = _carried_on(sized, again)
    return sized


def _size(
    result: ProjectResult, names: set[str], progress: Callable[[float], None], lengthen: bool, wide: set[str]
) -> Sized:
    """The members in `wide` keep at least their size in plan."""
    run = _Run(result, names, progress, lengthen, wide)
    for number in range(_MOST_PASSES):
        if not run.sweep(number):
            break
    changes = [change for member in result.members.values() if (change := run.change_of(member))]
    project = _with_changed(result, {change.name: run.trials.members[change.name] for change in changes})
    blocked = {member.name: run.blocked[member.name] for member in project.members if member.name in run.blocked}
    return Sized(result, check_project(project, result), changes, blocked)


def _with_changed(result: ProjectResult, changed: Mapping[str, Member]) -> Project:
    return with_entered(with_members(result.project, changed), result.project, result.members)


def _unseated(sized: Sized) -> set[str]:
    """The changed members that carried one which has lost its support in the plan."""
    lost = sized.after.plan.faults.keys() - sized.before.plan.faults.keys()
    carriers = {rest.on for name in lost for rest in sized.before.members[name].rests()}
    return {change.name for change in sized.changes if change.name in carriers}


def _carried_on(first: Sized, second: Sized) -> Sized:
    """Two rounds of sizing as one."""
    began = {change.name: change.before for change in (*second.changes, *first.changes)}
    ended = {change.name: change.after for change in (*first.changes, *second.changes)}
    changes = [Change(name, began[name], ended[name]) for name in first.before.members if name in began]
    return Sized(first.before, second.after, changes, second.blocked)


def _top_down(start: ProjectResult) -> list[str]:
    """The order of the load path, but with a post before the beams that it crosses, unless one of them carries it."""
    path, order = start.load_path, []
    waiting = Counter(dependant for name in start.members for dependant in path.dependants[name])
    ready = sorted((path.rank[name], name) for name in start.members if not waiting[name] or name in path.faults)
    left = set(start.members)

    def may_go(entry: tuple[int, str]) -> bool:
        shares = shares_of(start.members[entry[1]], start.members, path)
        return not any(post in left for share in shares if share for post, _ in share.standing)

    while ready:
        entry = next(filter(may_go, ready), ready[0])
        ready.remove(entry)
        order.append(entry[1])
        left.remove(entry[1])
        for dependant in path.dependants[entry[1]]:
            waiting[dependant] -= 1
            if not waiting[dependant] and dependant not in path.faults:
                insort(ready, (path.rank[dependant], dependant))
    return order


class _Run:
    def __init__(
        self, start: ProjectResult, names: set[str], progress: Callable[[float], None], lengthen: bool, wide: set[str]
    ) -> None:
        self.trials = Trials(start)
        self.blocked: dict[str, Words] = {}
        self._progress, self._lengthen, self._wide = progress, lengthen, wide
        self._order = _top_down(start)
        # A unit is sized when the last of its members is reached.
        self._units = {unit.names[-1]: unit for unit in self._gather(names)}
        self._unit_of = {name: unit for unit in self._units.values() for name in unit.names}
        self._chosen: dict[Unit, Option | None] = {}
        # Each unit with the bearings that its section was chosen for.
        self._bearing: dict[Unit, Unit] = {}
        self._sized_for: dict[Unit, object] = {}
        self._tight: set[str] = set()
        self._reopened: set[tuple[Unit, Unit]] = set()
        # Until its turn, a member offers the most bearing that it can, so that it holds back none above it.
        for unit in self._units.values():
            self.trials.members |= unit.with_section(unit.roomiest)

    def change_of(self, member: Member) -> Change | None:
        if (unit := self._unit_of.get(member.name)) is None or (option := self._chosen.get(unit)) is None:
            return None
        return (
            None
            if self.trials.members[member.name] == member
            else Change(member.name, unit.sizer.current(member), option)
        )

    def sweep(self, number: int) -> bool:
        """Whether any member had to be sized."""
        sized = False
        for position, name in enumerate(self._order):
            # The first pass is nearly all the work.
            tick = partial(self._progress, 1 - 0.2**number * (1 - 0.8 * position / len(self._order)))
            tick()
            if (unit := self._units.get(name)) is None:
                self.trials.keep({}, [name])
            else:
                sized |= self._settle(unit, tick, number >= _FREE_PASSES)
        return sized

    def _settle(self, unit: Unit, tick: Callable[[], None], grow_only: bool) -> bool:
        trials, chosen = self.trials, self._chosen.get(unit)
        done = {name for other, option in self._chosen.items() if option for name in other.names}
        search = Search(trials, unit, lambda name: name in self._tight or name not in self._unit_of, done, self.blocked)
        loads = [trials.loads_on(name) for name in unit.names]
        kept = search if self._bearing.get(unit, unit) is unit else search.of(self._bearing[unit])
        if self._sized_for.get(unit) == loads and not (chosen and kept.obstacles(chosen)):
            trials.keep({}, unit.names)
            return False
        lightest = partial(Search.lightest, tick=tick, least_area=chosen.area if chosen and grow_only else 0.0)
        search = with_parts_sized(search)
        option = lightest(search)
        longer = with_longer_bearings(search, option, lightest) if self._lengthen else None
        if not (option or longer):
            longer = with_closer_spacing(search, lightest)
        self._bearing[unit], option = longer or (search.unit, option)
        self._chosen[unit] = option
        if option:
            trials.keep(self._bearing[unit].with_section(option), search.touched)
            self.blocked = {name: why for name, why in self.blocked.items() if name not in unit.names}
        elif self._tighten(unit, obstacles := search.obstacles(unit.roomiest)) or self._reopen(unit, obstacles):
            return True
        else:
            trials.keep(unit.as_entered, search.touched)
            self.blocked |= {name: reason(name, unit.roomiest, obstacles) for name in unit.names}
        self._sized_for[unit] = [trials.loads_on(name) for name in unit.names]
        return True

    def _tighten(self, unit: Unit, obstacles: list[Obstacle]) -> bool:
        """Where a member on top is too small to bear on any section, that one has to grow first."""
        crushed = {o.result.member.name for o in obstacles if o.check and o.check.id == "top_bearing"}
        if not (new := (crushed & set(unit.names)) - self._tight):
            return False
        self._tight |= new
        self._sized_for.pop(unit, None)
        self.trials.keep(unit.with_section(unit.roomiest), unit.names)
        return True

    def _reopen(self, unit: Unit, obstacles: list[Obstacle]) -> bool:
        """Where more load has come to cross a beam than the seat that was chosen for it takes, that is chosen anew."""
        if not any(o.check and o.result.standing and o.check.id.endswith("bearing") for o in obstacles):
            return False
        carriers = (self._unit_of.get(rest.on or "") for member in unit.members for rest in member.rests())
        below = [
            other
            for other in dict.fromkeys(carriers)
            if other and (unit, other) not in self._reopened and self._chosen.get(other)
        ]
        for other in below:
            self._reopened.add((unit, other))
            self._sized_for.pop(other, None)
            del self._chosen[other]
            self.trials.members |= other.with_section(other.roomiest)
        if below:
            self._sized_for.pop(unit, None)
        return bool(below)

    def _gather(self, names: set[str]) -> Iterator[Unit]:
        start = self.trials.start
        groups: dict[object, list[Member]] = {}
        for member in (start.members[name] for name in self._order):
            if (sizer := sizer_of(member)) and not (limits := sizer.limits(member)).locked:
                groups.setdefault((member.kind, composed(limits.group)) if limits.group else member.name, []).append(
                    member
                )
        for members in groups.values():
            if any(member.name in names for member in members):
                try:
                    yield _unit(start, members, self._wide)
                except LaftError as error:
                    self.blocked |= dict.fromkeys((member.name for member in members), error.words)


def _unit(start: ProjectResult, members: list[Member], wide: set[str]) -> Unit:
    sizer = sizer_of(members[0])
    assert sizer is not None
    offers = [
        sizer.offer(member, start.basis, start.project.stock).within(limits.width, limits.max_depth)
        for member, limits in zip(members, map(sizer.limits, members), strict=True)
    ]
    offers = [
        sizer.in_proportion(m, offer) if start.load_path.above[m.name] or any(rest.on for rest in m.rests()) else offer
        for m, offer in zip(members, offers, strict=True)
    ]
    offers = [_as_wide(m, offer) if m.name in wide else offer for m, offer in zip(members, offers, strict=True)]
    shared = offers[0]
    for other in (set(offer.options) for offer in offers[1:] if offer is not offers[0]):
        shared = Offer(tuple(option for option in shared.options if option in other))
    if not shared.options:
        if not sizer.offer(members[0], start.basis, start.project.stock).options:
            raise LaftError(T("The stock lists have nothing for this material."))
        if len(members) > 1:
            raise LaftError(T("No stock section suits the materials, widths and depths of the whole group."))
        raise LaftError(T("No stock section has the fixed width and keeps to the greatest depth."))
    return Unit(members, sizer, shared)


def _as_wide(member: Member, offer: Offer) -> Offer:
    def keeps_seat(option: Option) -> bool:
        sides = zip(option.on(member).seat() or (), member.seat() or (), strict=True)
        return all((new or 0.0) >= (old or 0.0) for new, old in sides)

    return Offer(tuple(filter(keeps_seat, offer.options)))
