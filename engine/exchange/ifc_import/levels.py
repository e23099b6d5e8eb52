"""From real heights to the plan's storeys and system lines, so that members that touch also bear on each other."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from statistics import median_high
from typing import NamedTuple

from engine.exchange.ifc_import.forms import Form
from engine.exchange.ifc_import.joining import TOLERANCE, Touch
from engine.exchange.ifc_import.model import ModelStorey
from engine.exchange.member_entry import Entry
from engine.plan.placements import XY

# In mm: how far a foot or a level member is moved to a storey's level, and the least and the usual storey.
LEVEL_REACH, _LOWEST_STOREY, _USUAL_STOREY = 600.0, 1500.0, 3000.0


class Levels(NamedTuple):
    """From the ground up. Storey n lies between heights n and n + 1, and may lack a name."""

    heights: list[float]
    names: list[str]

    def under(self, z: float) -> int:
        """The storey of what is carried at this height."""
        return min(max(bisect_left(self.heights, z - TOLERANCE) - 1, 0), len(self.names) - 1)

    def standing_at(self, foot: float) -> int:
        return min(range(len(self.names)), key=lambda index: abs(self.heights[index] - foot))


def levels_of(forms: Sequence[Form], storeys: Sequence[ModelStorey], entries: Sequence[Entry]) -> Levels:
    """A storey starts where columns and walls do. The model's own storeys give it its exact height and its name."""
    named = {z: "" for entry in entries for z in (entry.top,)} | {entry.base: entry.floor for entry in entries}
    named = {round(z, 3): name for z, name in named.items()}

    def add(z: float) -> None:
        near = min(storeys, key=lambda storey: abs(storey.elevation - z), default=None)
        name, z = near if near and abs(near.elevation - z) <= LEVEL_REACH else ("", z)
        if all(abs(z - other) >= _LOWEST_STOREY for other in named):
            named[round(z, 1) + 0.0] = name

    feet = [form.low for form in forms if form.upright]
    for foot in sorted(set(map(round, feet)), key=lambda z: (-sum(abs(z - other) < 50 for other in feet), z)):
        add(foot)
    lying = [form for form in forms if not form.upright]
    if not named:
        lowest = min((form.low for form in lying), default=_USUAL_STOREY)
        below = [storey.elevation for storey in storeys if storey.elevation < lowest - _LOWEST_STOREY]
        add(max(below) if below else lowest - _USUAL_STOREY)
    # A floor on columns that run through has no feet. A level at the eaves would part a roof from its walls.
    sloping = [min(map(form.low_at, form.points)) for form in lying if not form.is_level]
    for _, z in storeys:
        floored = any(form.is_level and _is_near(form, z) for form in lying)
        if floored and z > min(named) and all(low > z + LEVEL_REACH for low in sloping):
            add(z)
    base = max(named)
    heads = [form.low + form.tall for form in forms if form.upright and form.low + form.tall > base + 2 * TOLERANCE]
    above = [form.low for form in lying if not _is_near(form, base) and form.low > base]
    if heads or above or len(named) == 1:
        top = median_high(heads or above or [base + _USUAL_STOREY])
        top = min((z for z in heads if z >= min(top, base + _LOWEST_STOREY)), default=top)
        near = [z for _, z in storeys if abs(z - top) <= LEVEL_REACH and z > base + 2 * TOLERANCE]
        if len(named) == 1 or any(form.low > base - LEVEL_REACH for form in forms if form.upright) or above:
            named[round(min(near, key=lambda z: abs(z - top), default=top), 1)] = ""
    heights = sorted(named)
    return Levels(heights, [named[z] for z in heights[:-1]])


def _is_near(form: Form, z: float) -> bool:
    return form.low - LEVEL_REACH <= z <= form.low + form.tall + LEVEL_REACH


def storeys_for(forms: Sequence[Form], touches: Sequence[Touch], levels: Levels) -> list[int]:
    """A beam or deck is in the storey of what carries it."""
    found = [levels.standing_at(form.low) if form.upright else levels.under(_middle(form)) for form in forms]
    carriers = defaultdict(list)
    for touch in touches:
        carriers[touch.upper].append(touch)
    for index in sorted(carriers, key=lambda index: (forms[index].is_deck, _middle(forms[index]))):
        found[index] = max(
            max(found[carrier], levels.under(min(forms[carrier].high_at(point), forms[index].low_at(point))))
            if forms[carrier].upright
            else found[carrier]
            for _, carrier, point in carriers[index]
        )
    return found


def _middle(form: Form) -> float:
    return sum(map(form.low_at, form.points)) / len(form.points)


def lifts_of(forms: Sequence[Form], touches: Sequence[Touch], tops: Sequence[float]) -> dict[int, float]:
    """How far each beam's and deck's system line lies above its underside. `tops` has the top of each one's storey.

    A roof keeps its underside, a level member near the top of its storey goes there, and the rest follow what they
    touch.
    """
    joined: dict[int, list[tuple[int, XY]]] = defaultdict(list)
    for upper, carrier, point in touches:
        if not forms[carrier].upright:
            joined[upper].append((carrier, point))
            joined[carrier].append((upper, point))

    def at_top(index: int) -> bool:
        return forms[index].is_level and _is_near(forms[index], tops[index])

    def rank(index: int) -> tuple[bool, bool, bool, float]:
        form = forms[index]
        return not (form.is_deck and at_top(index)), not form.is_deck, not at_top(index), -_middle(form)

    lifts: dict[int, float] = {}
    for index in sorted((index for index, form in enumerate(forms) if not form.upright), key=rank):
        if index not in lifts:
            form = forms[index]
            lifts[index] = tops[index] - form.low if at_top(index) else 0.0 if form.is_deck else form.tall
            lifts.update(_followers(index, forms, joined, lifts))
    return lifts


def _followers(
    first: int, forms: Sequence[Form], joined: Mapping[int, list[tuple[int, XY]]], lifts: Mapping[int, float]
) -> Iterator[tuple[int, float]]:
    reached, queue = {first: lifts[first]}, [first]
    for index in queue:
        for other, point in joined.get(index, ()):
            if other not in lifts and other not in reached:
                reached[other] = forms[index].low_at(point) + reached[index] - forms[other].low_at(point)
                queue.append(other)
    yield from reached.items()
