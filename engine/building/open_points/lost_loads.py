"""Line loads of which a part never reaches the member below."""

from collections.abc import Iterator

from engine.building.checking import ProjectResult
from engine.building.foundations.equilibrium import unequal_lengths
from engine.design.open_points import OpenPoint
from engine.text import Q, T

LOST_LOAD = "lost_load"


def lost_loads(result: ProjectResult) -> Iterator[tuple[str, OpenPoint]]:
    """Each with the member that gives the load."""
    for each in unequal_lengths(result):
        if each.taken < each.given:
            words = T(
                "The reaction is given along {given}, but {carrier} takes it along only {taken}. "
                "The rest reaches no member and no foundation.",
                given=Q(each.given, "m"),
                carrier=each.carrier,
                taken=Q(each.taken, "m"),
            )
            lost = Q(each.given - each.taken, "m")
            yield each.source, OpenPoint(words, topic=LOST_LOAD, size=lost, support=each.support)
