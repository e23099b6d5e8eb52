"""What the rejected proposals mean for the accepted ones, which are given by their forms and told by their indices."""

from collections import defaultdict
from collections.abc import Sequence

import shapely

from engine.exchange.ifc_import.forms import Form
from engine.exchange.ifc_import.joining import TOLERANCE, neighbours, touches_among
from engine.exchange.ifc_import.levels import LEVEL_REACH
from engine.exchange.ifc_import.proposals import Proposal


def loaded_by(forms: Sequence[Form], rejected: Sequence[Proposal]) -> dict[int, Proposal]:
    """Those that a rejected beam or slab lies on."""
    touches = touches_among([*forms, *(each.form for each in rejected)])
    return {carrier: rejected[upper - len(forms)] for upper, carrier, _ in touches if carrier < len(forms) <= upper}


def on_concrete(forms: Sequence[Form], rejected: Sequence[Proposal]) -> set[int]:
    """The columns and walls that stand wholly on concrete, under which no accepted member would miss their load."""
    every = [*forms, *(each.form for each in rejected if each.substance.family == "mineral")]
    under, borne = defaultdict(list), set()
    for one, other, near in neighbours(every):
        upper, lower = every[one], every[other]
        gap = upper.low - lower.high_at((near.centroid.x, near.centroid.y))
        if other < len(forms) and lower.low < upper.low - TOLERANCE and upper.footprint().intersects(lower.footprint()):
            borne.add(one)
        elif other >= len(forms) and upper.upright and lower.low < upper.low and -TOLERANCE <= gap <= LEVEL_REACH:
            under[one].append(other)
    found = set()
    for index, bases in under.items():
        base = shapely.union_all([every[each].footprint() for each in bases]).buffer(TOLERANCE, join_style="mitre")
        if index < len(forms) and borne.isdisjoint((index, *bases)) and base.covers(forms[index].footprint()):
            found.add(index)
    return found
