"""Concentrated forces, checked where they enter a panel. The averaged element forces would hide them."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple, TypeAlias

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.envelope import Part
from engine.codes.en1995 import clt
from engine.components.clt.head import share_across, share_within
from engine.components.shells.forces import Statics
from engine.components.shells.stresses import FORCES, Rows, force_unit, with_sources
from engine.components.shells.verification import governing
from engine.design.checks import Check, Topic
from engine.design.effects import Combination
from engine.design.transfer import Arrival
from engine.formula import Given, Value, define, plain
from engine.text import Sym, T, Words

TOP_BEARING = Topic("top_bearing", T("Under a point load"), "EN 1995-1-1 6.1.4")
USUAL_CONTACT, _SLIVER = 100.0, 0.001

# From a concentrated force to a section force per unit width.
Spread: TypeAlias = Callable[[Given, Value], Value]


class HeadLoad(NamedTuple):
    """A point load on a wall's upper edge."""

    title: Words
    at: float
    contact: float
    sizes: Mapping[Part, float]
    # How much of the wall's thickness it covers; None for all.
    depth: float | None = None


def head_loads(arrival: Arrival, at: float, sizes: Mapping[Part, float]) -> Iterator[HeadLoad]:
    """One for the member that arrives, or at a splice one for each end, on its half of the contact."""
    reaction = arrival.reaction
    along, across, _ = reaction.footprint
    if not (reaction.ends and across):
        yield HeadLoad(arrival.source, at, along or USUAL_CONTACT, sizes, across)
        return
    for end in reaction.ends:
        shares = {
            key: force.greatest / whole.greatest
            for key, force in end.items()
            if (whole := reaction.forces.get(key)) and whole.greatest
        }
        own = {part: size * shares.get((part.action, part.case), 1.0) for part, size in sizes.items()}
        yield HeadLoad(arrival.source, at, along or USUAL_CONTACT, own, across / 2)


def contact_check(
    statics: Statics, topic: Topic, place: Words, force: Floats, spreads: Mapping[str, Spread], panel: int = 0
) -> Check:
    """`force` is for each part, and `spreads` turns it into the section forces that it names."""
    layup, point = statics.model.layups[panel], np.zeros((1, 8, len(force)))
    for name, spread in spreads.items():
        point[0, FORCES[name]] = spread(plain, force)
    rows = Rows.of(statics, layup, point, final=True)
    check, row = max(rows.checks({}, lambda _: place), key=lambda pair: pair[0].rank)
    check = check._replace(
        topic=layup.topic(topic), place=Sym("{place}: {check}", place=place, check=check.topic.title)
    )
    return with_sources(check, rows.combination(row), partial(_source, rows.combination(row), force, spreads))


def _source(combination: Combination, force: Floats, spreads: Mapping[str, Spread], given: Given, name: str) -> Value:
    if name not in spreads:
        return given(name, 0.0, force_unit(name), T("Checked in the elements"))
    return spreads[name](given, combination.give(given, force, "F", "kN"))


def head_checks(
    points: Sequence[HeadLoad], lines: Mapping[Part, Floats], statics: Statics, panel: int = 0
) -> Iterator[Check]:
    """`lines` has, for each part, the line loads' force within each point's contact."""
    cold = statics.model.layups[panel].unburnt or statics.model.layups[panel]

    def spread(contact: float, depth: float | None, given: Given, F: Value) -> Value:
        l_c = given("l_c", contact, "mm", T("Contact length"))
        if (borne := cold.end_grain(depth)) < (upright := cold.end_grain(None)):
            # A contact on the cross layers alone bears on next to nothing.
            t_c = given("t_c", max(borne, _SLIVER), "mm", T("Upright layers under the contact"))
            l_c = define("l_c,ef", l_c * t_c / given("t_0", upright, "mm", T("All the upright layers")), "mm")
        return clt.force_on_contact(F, l_c)

    parts = statics.combiner.envelope.parts
    sizes = np.array([[point.sizes.get(part, 0.0) for part in parts] for point in points])
    checks = []
    for index, (title, at, contact, _, depth) in enumerate(points):
        shares = np.array(
            [share_within(at, contact, p.at, p.contact) * share_across(depth, p.depth, cold.thickness) for p in points]
        )
        shares[index] = 1.0
        force = shares @ sizes
        force += [lines[part][index] if part in lines else 0.0 for part in parts]
        checks.append(
            contact_check(statics, TOP_BEARING, title, force, {"N_x": partial(spread, contact, depth)}, panel)
        )
    return governing(checks)
