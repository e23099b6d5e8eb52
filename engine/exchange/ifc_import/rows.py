"""Joists, rafters and purlins that lie side by side in one plane are one deck with a spacing."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median
from typing import NamedTuple

from engine.exchange.ifc_import.forms import Form

FEWEST = 3
# In mm: the widest spacing of joists and rafters, and of purlins; how far ends and heights may differ.
WIDEST, WIDEST_PURLINS, _SAME_END, _SAME_PLANE = 1250.0, 2500.0, 100.0, 20.0


class _Seen(NamedTuple):
    """A beam, measured from one that is parallel to it."""

    aside: float
    start: float
    end: float
    low: float
    number: int


def rows_among(beams: Sequence[tuple[Hashable, Form]]) -> Iterator[tuple[list[int], Form]]:
    """Each row's beams, by their indices, and its form. Only beams with equal keys, such as a material, go together."""
    families: dict[Hashable, list[list[int]]] = defaultdict(list)
    for index, (key, form) in enumerate(beams):
        alike = families[key, round(form.b), round(form.h)]
        if (family := next((each for each in alike if _in_step(beams[each[0]][1], form)), None)) is None:
            alike.append(family := [])
        family.append(index)
    for family in (family for alike in families.values() for family in alike if len(family) >= FEWEST):
        first = beams[family[0]][1]
        seen = [_seen(first, form, index) for index, (_, form) in enumerate(beams) if _parallel(first, form)]
        own = set(family)
        for run in _runs(first, sorted(each for each in seen if each.number in own)):
            yield [each.number for each in run], _row(first, run, seen)


def _parallel(one: Form, other: Form) -> bool:
    return math.cos(one.direction - other.direction) > math.cos(0.005) and abs(one.rise - other.rise) < 0.005


def _seen(first: Form, form: Form, index: int) -> _Seen:
    (start, aside), (end, _) = map(first.local, form.points)
    low = form.low - first.low - first.rise * start + math.tan(first.roll) * aside
    return _Seen(aside, start, end, low, index)


def _in_step(first: Form, form: Form) -> bool:
    if not _parallel(first, form) or abs(first.roll - form.roll) > 0.01 or (first.roll and first.rise):
        return False
    seen = _seen(first, form, 0)
    return max(abs(seen.start), abs(seen.end - math.dist(*first.points))) <= _SAME_END and abs(seen.low) <= _SAME_PLANE


def _runs(first: Form, family: Sequence[_Seen]) -> Iterator[list[_Seen]]:
    """A bay may be narrower than the usual one, as at an edge. A wider one, as at a stair, ends the row."""
    gaps = [b.aside - a.aside for a, b in pairwise(family)]
    if not (bays := [gap for gap in gaps if 2 * first.b < gap <= (WIDEST_PURLINS if first.roll else WIDEST)]):
        return
    runs = [[family[0]]]
    for gap, each in zip(gaps, family[1:], strict=True):
        if gap > 1.15 * median(bays):
            runs.append([])
        runs[-1].append(each)
    for run in runs:
        if sum(b.aside - a.aside > 2 * first.b for a, b in pairwise(run)) >= FEWEST - 1:
            yield run


def _row(first: Form, run: Sequence[_Seen], parallel: Sequence[_Seen]) -> Form:
    spacing = max(b.aside - a.aside for a, b in pairwise(run))
    start, end = min(each.start for each in run), max(each.end for each in run)
    beside = [each.aside for each in parallel if abs(each.low) < first.tall and each.start < end and each.end > start]

    def edge(aside: float, side: int) -> float:
        """Halfway to a neighbour that is not in the row, so that no strip between two rows goes unloaded."""
        gaps = (side * (other - aside) for other in beside)
        return aside + side * min((gap for gap in gaps if 1 < gap < 2.2 * spacing), default=0.0) / 2

    right, left = edge(run[0].aside, -1), edge(run[-1].aside, 1)
    # A roof of purlins begins at its eaves.
    eaves, ridge = (left, right) if first.roll > 0 else (right, left)
    row = replace(first, shape="row", spacing=round(spacing), cross_rise=-math.tan(first.roll))
    return row.with_points(first.at(start, eaves), first.at(end, eaves), first.at(end, ridge), first.at(start, ridge))
