"""The snow on a placed deck: its slope's shape factor and cases, and the drifts that reach it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import shapely

from engine.codes.en1991 import snow
from engine.design.site.roof_snow import Drift, RoofSnow
from engine.formula import Given, Value, plain
from engine.model.components.deck_layout import Outline
from engine.model.exposure import OnRoof, Step
from engine.model.loads import AreaLoad
from engine.plan.envelope import shapes
from engine.text import T


def snow_on(named: RoofSnow, on: OnRoof) -> RoofSnow:
    """A named snow load that has no pitch takes the deck's. Beside a ridge it has that roof's cases.

    Snow cannot slide into a valley or a wall.
    """
    entered, pitch = named.entered, abs(on.roof.pitch)
    if named.drifts or (entered.shape == "flat" and not pitch):
        return named
    shape = "duopitch" if on.slope is not None or entered.shape == "duopitch" else "monopitch"
    own = replace(entered, shape=shape, guards=entered.guards or bool(on.steps))
    own = replace(own, pitch=pitch) if entered.shape == "flat" else own
    return named if own == entered else RoofSnow(own, named.climate)


def drift_at(named: RoofSnow, step: Step, given: Given) -> Drift:
    """The sizes of a named drift replace the plan's."""
    if step.shape == "valley":
        mu = snow.valley_coefficient(given("α", step.pitch, "deg", T("Mean pitch of the two slopes")))
        length = given("l_s", step.b_2, "m", T("From the valley to the top of the slope"))
        return Drift(named.climate.roof_snow(given, name="s_1"), named.climate.roof_snow(given, mu, "s_2"), length)
    sizes = {"height": step.height, "b_1": step.b_1, "b_2": step.b_2, "pitch": step.pitch}
    own = replace(named.entered, shape=step.shape, **sizes)  # type: ignore[arg-type]
    return (named if named.drifts else RoofSnow(own, named.climate)).drift(given)


def _peak(named: RoofSnow, step: Step, given: Given) -> Value:
    return drift_at(named, step, given).peak


def drifts_on(named: RoofSnow, on: OnRoof, deck: shapes.Shape) -> Iterator[tuple[Outline, AreaLoad]]:
    """What each drift adds to the undrifted snow. It falls from its outline's first edge. `deck` is in plan."""
    for step in on.steps:
        undrifted, peak, length = drift_at(named, step, plain)
        axes = shapes.axes_of((step.start, step.end))
        reach = min(length, step.b_2)
        outline = shapes.box(axes, 0.0, 0.0, axes.uv(step.end)[0], reach)
        if peak > undrifted and shapes.grown(shapely.Polygon(outline), -5.0).intersects(deck):
            added, detail = float(peak - undrifted), T("drift at {name}", name=step.against)
            end = float(added * (1 - reach / length))
            calculation = partial(_peak, named, step)
            yield outline, AreaLoad("snow", added, None, end, optional=True, detail=detail, calculation=calculation)
