"""What a new span, overhang, length or height means for everything that has a position along the member."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate
from typing import NamedTuple, TypeVar

from engine.model.loads import SAME_PLACE, Load
from engine.model.records.paths import first_difference

L = TypeVar("L", bound=Load)

# What is left of a load whose stretch of the member is gone.
_SHORTEST_LOAD = 100.0


def tidy(length: float) -> float:
    """Without the dust that sums of floats gather."""
    return round(length, 6) + 0.0


def spread(load: L, start: float, end: float, length: float) -> L:
    """A load that reaches an end is stored without that bound, so that it goes on reaching it."""
    start, end = tidy(start), tidy(end)
    return replace(load, start=start if start > SAME_PLACE else None, end=end if end < length - SAME_PLACE else None)


class Stretch(NamedTuple):
    """The ends and supports before and after an edit. They divide the member into fields.

    What stands on one of them follows it. The rest stays in its field, as far from the field's first support as it
    was, or in proportion where the field has become too short for that.
    """

    old: Sequence[float]
    new: Sequence[float]
    # Whether the first field is an overhang, whose support is at its far end.
    overhung: bool = False
    # Set where a support has moved under the member: the rest then stays put, and its position changes by this.
    shift: float | None = None

    def place(self, x: float) -> float:
        """The new position of a point. Where a support is under an end, the point follows the support."""
        on = self._marks_at(x)
        return self.new[next(filter(None, on), 0)] if on else self._between(x, self._kept(x) is None)

    def carried(self, load: L) -> L:
        if load.at is not None:
            return replace(load, at=self.place(load.at))
        old_length, length = self.old[-1], self.new[-1]
        first, last = load.start or 0.0, old_length if load.end is None else load.end
        if (load.start is None and load.end is None) or not 0 <= first < last <= old_length + SAME_PLACE:
            return load
        starts_on, ends_on = self._marks_at(first), self._marks_at(last)
        scaled = any(not on and self._kept(x) is None for x, on in ((first, starts_on), (last, ends_on)))
        start = self.new[starts_on[-1] if starts_on[0] else 0] if starts_on else self._between(first, scaled)
        end = self.new[ends_on[0]] if ends_on else self._between(last, scaled)
        end = length if last >= old_length - SAME_PLACE else end
        if end - start < 1:
            start = max(0.0, min(start, length - _SHORTEST_LOAD))
            end = min(length, start + _SHORTEST_LOAD)
        unmoved = (start, end) == (first, length if load.end is None else last)
        return load if unmoved else spread(load, start, end, length)

    def _marks_at(self, x: float) -> list[int]:
        return [index for index, mark in enumerate(self.old) if abs(mark - x) <= SAME_PLACE]

    def _field(self, x: float) -> tuple[float, float, float, float]:
        index = bisect_right(self.old, x)
        return self.old[index - 1], self.old[index], self.new[index - 1], self.new[index]

    def _kept(self, x: float) -> float | None:
        """None where there is no room for it. What was off the member is left for the user to mend."""
        if not 0 < x < self.old[-1]:
            return x
        if self.shift is not None:
            return tidy(x + self.shift) if 0 <= x + self.shift <= self.new[-1] else None
        a, b, c, d = self._field(x)
        moved = x + d - b if self.overhung and x < self.old[1] else x + c - a
        return tidy(moved) if c < moved < d else None

    def _between(self, x: float, scaled: bool) -> float:
        if not scaled and (kept := self._kept(x)) is not None:
            return kept
        a, b, c, d = self._field(x)
        return tidy(c + round((x - a) * (d - c) / (b - a), 0 if tidy(d - c) != tidy(b - a) else 6))


def of_length(old: float | None, new: float | None) -> Stretch | None:
    """For a member that is one field. None if nothing moves."""
    return Stretch((0.0, old), (0.0, new)) if old and new and old != new and min(old, new) > 0 else None


def of_fields(old: Sequence[float], new: Sequence[float]) -> Stretch | None:
    """From the lengths of the left overhang, each span and the right overhang. None if nothing moves."""
    if old == new or min(*old, *new) < 0 or not sum(old) or not sum(new):
        return None
    growth, shift = tidy(sum(new) - sum(old)), None
    if len(old) != len(new):
        if not growth:
            return None
        old, new = _matched(old, new)
    else:
        changed = [index for index, (a, b) in enumerate(zip(old, new, strict=True)) if tidy(a - b)]
        if len(changed) == 2 and changed[1] - changed[0] == 1 and not (growth and all(new[i] for i in changed)):
            shift = 0.0 if changed[0] else growth
    before, after = ([tidy(x) for x in accumulate(fields, initial=0.0)] for fields in (old, new))
    return Stretch(before, after, True, shift)


def _matched(old: Sequence[float], new: Sequence[float]) -> tuple[list[float], list[float]]:
    """As many fields in both. A new span grows from nothing, and one that goes leaves its loads to its neighbour."""
    index, extra = 1 + first_difference(tuple(old[1:-1]), tuple(new[1:-1])), len(old) - len(new)
    if extra < 0:
        return [*old[:index], *[0.0] * -extra, *old[index:]], list(new)
    index = max(1, index - 1)
    return [*old[:index], sum(old[index : index + extra + 1]), *old[index + extra + 1 :]], list(new)


def loads_in_step(loads: tuple[L, ...], before: tuple[L, ...], stretch: Stretch | None, middle: float) -> tuple[L, ...]:
    """A member's loads after an edit: carried along, and one that has just become a point load at `middle`.

    Loads that the same edit has set are where they are meant to be.
    """
    if stretch:
        return tuple(stretch.carried(load) if load in before else load for load in loads)
    changed = [index for index, (load, old) in enumerate(zip(loads, before, strict=False)) if load is not old]
    if len(changed) == 1 and len(loads) == len(before):
        (index,) = changed
        if loads[index].concentrated and loads[index].at is None and not before[index].concentrated:
            return (*loads[:index], replace(loads[index], at=middle), *loads[index + 1 :])
    return loads
