"""The load that a roof must carry in its plane, from the beams and frames that it holds sideways."""

from collections.abc import Iterator

from engine.building.checking import ProjectResult
from engine.components.loading.bracing_demands import BRACING_LOAD
from engine.design.open_points import OpenPoint
from engine.errors import excerpt
from engine.text import Q, T

_MOST_NAMES = 6


def roof_bracing_points(result: ProjectResult) -> Iterator[tuple[str, OpenPoint]]:
    """For each deck and row of frames. A floor is left out, since its beams have their own values."""
    plan = result.plan
    top = min((own.storey.floor for own in plan.placements.values()), default=0)
    for name, own in plan.placements.items():
        if own.role != "deck":
            continue
        member, carriers = result.members[name], dict.fromkeys(result.load_path.links[name].carriers)
        if not (own.storey.floor == top or own.rise or own.profile or getattr(member, "roll", None)):
            continue
        loads = {each: _load(result, each) for each in carriers if each and each in result.results}
        if own.profile and (length := getattr(member, "row_length", None)):
            loads = {name: _load(result, name) * (length / getattr(member, "spacing", length) + 1)}
        if held := [each for each, load in loads.items() if load]:
            size = Q(sum(loads.values()), "kN/m", 2)
            names = ", ".join(map(excerpt, held[:_MOST_NAMES])) + " …" * (len(held) > _MOST_NAMES)
            if result.bracing and any(name in floor.held for floor in result.bracing.diaphragms):
                words = T(
                    "The roof holds these sideways with {load}, by EN 1995-1-1 9.2.5.3, which is in its forces as a "
                    "diaphragm. Not checked are its fastenings to them, and that it deflects at most their span over "
                    "500: {names}",
                    load=size,
                    names=names,
                )
            else:
                words = T(
                    "The roof must carry {load} along the members that it holds sideways, by EN 1995-1-1 9.2.5.3, "
                    "together with the wind, and deflect at most their span over 500. That is not checked: {names}",
                    load=size,
                    names=names,
                )
            yield name, OpenPoint(words, topic="roof_bracing", size=size)


def _load(result: ProjectResult, name: str) -> float:
    return result.results[name].values.get(BRACING_LOAD, Q(0.0)).value
