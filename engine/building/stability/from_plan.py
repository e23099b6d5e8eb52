"""The storeys, sizes and weights that the stability input leaves to the plan."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.building.stability.floor_weights import FloorWeights, floor_weights, together
from engine.design.basis import Basis
from engine.errors import excerpt
from engine.model.basis.sources import WindLoad
from engine.model.basis.stability import FromPlan, Stability, Storey, StoreyWeight
from engine.model.components.deck_layout import Axes
from engine.model.loads import PERMANENT
from engine.model.project import Project
from engine.plan.deriving import Plan
from engine.plan.envelope.exposing import Envelope, envelope_in
from engine.text import T

_LEAST = 100.0


def wind_axes(envelope: Envelope, wind: WindLoad) -> Axes:
    """u runs along the wind load's length, which may have been entered the other way round."""
    axes = envelope.axes
    crosswise = (wind.length - wind.width) * (envelope.length - envelope.width) < 0
    return Axes(axes.origin, axes.direction + math.pi / 2) if crosswise else axes


def extents(envelope: Envelope, floor: int, axes: Axes) -> tuple[float, float, float, float]:
    """The least u and v of a storey's walls and columns, and the greatest. One without any has the building's."""
    whole = ((0.0, 0.0), (envelope.length, 0.0), (envelope.length, envelope.width), (0.0, envelope.width))
    u, v = zip(*map(axes.uv, envelope.frames.get(floor) or map(envelope.axes.xy, whole)), strict=True)
    return min(u), min(v), max(*u, min(u) + _LEAST), max(*v, min(v) + _LEAST)


def storeys_in(project: Project, plan: Plan, basis: Basis) -> dict[int, Storey]:
    """The floors that have placed members, by their index."""
    if (envelope := envelope_in(plan)) is None or not basis.sources.wind:
        return {}
    wind = basis.sources.wind[project.stability.wind if project.stability else next(iter(basis.sources.wind))].entered
    floors = sorted({own.storey.floor for own in plan.placements.values() if own.storey.top > own.storey.base})
    tops, found = [*(plan.storeys[floor].top for floor in floors), 0.0], dict[int, Storey]()
    for floor, top, base in zip(floors, tops, tops[1:], strict=False):
        u_0, v_0, u_1, v_1 = extents(envelope, floor, wind_axes(envelope, wind))
        name = project.floors[floor].name
        name += f" ({floor + 1})" * any(each.name == name for each in found.values())
        found[floor] = Storey(name=name, height=top - base, length=round(u_1 - u_0, 3), width=round(v_1 - v_0, 3))
    return found


def planned_stability(project: Project, plan: Plan, basis: Basis) -> Stability | None:
    """A weight that is entered replaces the plan's of its action and storey. With storeys too, the plan has no say."""
    entered, envelope = project.stability, envelope_in(plan)
    if entered is None or (entered.storeys and (entered.weights or envelope is None)):
        return entered
    found = storeys_in(project, plan, basis)
    wind = basis.sources.wind[entered.wind].entered
    if envelope is None or not found:
        return replace(
            entered, storeys=entered.storeys or (Storey(name=str(T("Roof")), height=wind.height),), weights=()
        )
    storeys = entered.storeys or tuple(found.values())
    names = {floor: own.name for floor, own in found.items() if any(own.name == each.name for each in storeys)}
    *floors, ground = floor_weights(project, plan, basis)
    typed = [each for each in entered.weights if each.storey in names.values()]
    replaced = {
        (each.storey, basis.sources.action_of(each.source) if each.source else each.action or PERMANENT)
        for each in typed
    }
    counted = [(names[each.floor], each) for each in floors if each.floor is not None and each.floor in names]
    weights = [
        StoreyWeight(storey=name, weight=force, action=action, planned=what)
        for name, own in counted
        for (action, what), force in own.terms.items()
        if (name, action) not in replaced
    ]
    lacking = [name for each in (*floors, ground) for name in each.left_out]
    lacking += [found[each.floor].name for each in floors if each.floor is not None and each.floor not in names]
    lacking += [each.storey for each in entered.weights if each not in typed]
    standing = [own for name, own in counted if (name, PERMANENT) not in replaced]
    on_ground = ground.by_action.get(PERMANENT) if counted and counted[-1][1] in standing else None
    planned = FromPlan(
        storeys=not entered.storeys,
        ground=on_ground.force if on_ground else 0.0,
        arms=tuple(_arms([*floors, ground], envelope, max(found), wind)),
        left_out=tuple(map(excerpt, lacking)),
        replaced=tuple(
            (name, action, weight.force)
            for name, own in counted
            for action, weight in own.by_action.items()
            if (name, action) in replaced
        ),
    )
    stability = replace(entered, storeys=storeys, weights=(*weights, *typed), planned=planned)
    for problem in stability.problems():
        raise problem.under("stability")
    return stability


def _arms(floors: Sequence[FloorWeights], envelope: Envelope, lowest: int, wind: WindLoad) -> Iterator[float]:
    """From the centre of the permanent weight to the nearer edge of the base: across the eaves, and along them."""
    axes = wind_axes(envelope, wind)
    u_0, v_0, u_1, v_1 = extents(envelope, lowest, axes)
    weight = together(each.by_action[PERMANENT] for each in floors if PERMANENT in each.by_action)
    u, v = axes.uv(weight.centre) if weight.force else ((u_0 + u_1) / 2, (v_0 + v_1) / 2)
    return (max(round(arm, 3), 0.0) for arm in (min(v - v_0, v_1 - v), min(u - u_0, u_1 - u)))
