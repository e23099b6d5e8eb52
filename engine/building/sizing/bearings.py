"""A longer bearing in place of a much heavier section."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from engine.building.seats import shares_of
from engine.building.sizing.search import Search, Unit
from engine.building.sizing.trials import Trials
from engine.components.sizers.stock import Option
from engine.design.seats import bearing_length
from engine.design.transfer import support_title
from engine.model.components.spanning import SpanningMember
from engine.model.member import Member
from engine.model.records.paths import with_value
from engine.text import Q, T, Words

# A section is much heavier than another from this ratio on.
_MUCH_HEAVIER = 1.2
_STEP = 5.0
# The longest on a support that is not in the model, and on any: glulam loses its k_c,90 beyond that.
_LONGEST_UNLINKED, _LONGEST = 200.0, 400.0


def with_longer_bearings(
    search: Search, found: Option | None, lightest: Callable[[Search], Option | None]
) -> tuple[Unit, Option] | None:
    """`search` has `found` a section with the bearings as entered. None unless longer ones are worth it."""
    unit, lengths = search.unit, {}
    for member in unit.members:
        for index, entered in enumerate(_entered(member)):
            if entered and (member.name, support_title(index)) in search.short_bearings:
                room = _room(search.trials, unit, member, index)
                if longer := [_STEP * n for n in range(int(entered // _STEP) + 1, int(room / _STEP + 1e-9) + 1)]:
                    lengths[member.name, index] = [entered, *longer]
                    unit = _with_bearing(unit, member.name, index, longer[-1])
    option = lightest(search.of(unit)) if lengths else None
    if option is None or (found and found.area < _MUCH_HEAVIER * option.area):
        return None
    for (name, index), steps in lengths.items():
        # The step at `enough` has always had a full check.
        short, enough = -1, len(steps) - 1
        while enough - short > 1:
            middle = (short + enough) // 2
            shorter = _with_bearing(unit, name, index, steps[middle])
            if search.of(shorter).obstacles(option):
                short = middle
            else:
                unit, enough = shorter, middle
    return unit, option


def lengthened(before: Member, after: Member) -> Iterator[Words]:
    """A sentence for each bearing that sizing has changed."""
    unlinked = False
    for index, (old, new) in enumerate(zip(_entered(before), _entered(after), strict=True)):
        if old and new and old != new:
            place, was, now = support_title(index), Q(old, "mm"), Q(new, "mm")
            yield T("The bearing at {place} is lengthened from {old} to {new}.", place=place, old=was, new=now)
            unlinked |= after.rests()[index].on is None
    if unlinked:
        yield T("See that there is room, since what it rests on is not in the model.")


def _entered(member: Member) -> list[float | None]:
    if not isinstance(member, SpanningMember):
        return []
    return [member.all_supports[member.support_of(index)].bearing for index in range(len(member.rests()))]


def _room(trials: Trials, unit: Unit, member: Member, index: int) -> float:
    """What the others leave of the seat as it was before sizing, so that it fits whether that changes or not."""
    start, on = trials.start, member.rests()[index].on
    if on is None:
        return _LONGEST_UNLINKED
    if on not in start.members or (seat := start.members[on].seat()) is None or not seat.along:
        return 0.0
    members = {**trials.members, **{other.name: other for other in unit.members}, on: start.members[on]}
    share = shares_of(member, members, trials.path)[index]
    if share is None or share.hangs:
        return 0.0
    taken = 0.0
    for name, support in trials.path.above[on]:
        if name in share.shared_with and (name, support) != (member.name, index):
            entered = _entered(members[name])
            part = shares_of(members[name], members, trials.path)[support]
            taken += bearing_length(entered[support] if entered else None, part) or 0.0
    return min(seat.along - taken, _LONGEST)


def _with_bearing(unit: Unit, name: str, index: int, length: float) -> Unit:
    members = [
        replace(member, supports=with_value(member.all_supports, (member.support_of(index), "bearing"), length))
        if member.name == name and isinstance(member, SpanningMember)
        else member
        for member in unit.members
    ]
    return replace(unit, members=members)
