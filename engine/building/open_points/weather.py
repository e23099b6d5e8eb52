"""Roofs and outer walls that lack the site's snow or wind, and wind loads that are smaller than the plan."""

from collections.abc import Iterator

from engine.building.checking import ProjectResult
from engine.components.assumptions import has_size
from engine.design.open_points import OpenPoint
from engine.model.exposure import OnRoof
from engine.model.frames.frame import Frame
from engine.plan.envelope.exposing import cover_all_of, envelope_in, is_outside, winds_on
from engine.text import Q, T, Words, joined

# A wind load may be this much smaller than the plan, which counts the eaves too.
_NEAR_ENOUGH = 0.9
WEATHER_TOPICS = ("no_snow", "no_drift", "no_wind", "site.wind_size", "balcony")


def weather_points(result: ProjectResult) -> Iterator[tuple[str, OpenPoint]]:
    if (envelope := envelope_in(result.plan)) is None:
        return
    site, sources = result.project.site, result.basis.sources
    named = {load.name for load in result.project.imposed_loads}
    for name, exposure in envelope.exposures.items():
        if not is_outside(exposure):
            continue
        member = result.members[name]
        if isinstance(member, Frame) and any(member.problems()):
            continue
        loads, on_roof = getattr(member, "loads", ()), isinstance(exposure, OnRoof)
        snow = [load for load in loads if load.action == "snow" or load.source in sources.snow]
        snow = [load for load in snow if has_size([load])]
        wind = winds_on(member, sources.wind)
        if site.snow and on_roof and not snow:
            words: Words = T("It lies under the open sky in the plan, but has no snow load.")
            yield name, OpenPoint(words, topic="no_snow", field=("loads",))
        elif isinstance(exposure, OnRoof) and exposure.steps and snow and not any(load.source for load in snow):
            words = T(
                'Snow drifts on it at "{name}". Use a named snow load, or enter the drift.',
                name=exposure.steps[0].against,
            )
            yield name, OpenPoint(words, topic="no_drift", field=("loads",))
        if snow and isinstance(exposure, OnRoof) and not cover_all_of(member, snow, exposure.parts):
            words = T("It lies under the open sky in the plan, but has snow on only a part of it.")
            yield name, OpenPoint(words, topic="no_snow", field=("loads",))
        loaded = {bar for load in wind for bar in getattr(load, "bars", ())}
        if site.wind and wind and on_roof and isinstance(member, Frame) and loaded <= member.legs.keys():
            words = T("It is a roof in the plan, but has no wind load on the bars of its roof.")
            yield name, OpenPoint(words, topic="no_wind", place="roof", field=("loads",))
        elif site.wind and wind and on_roof and isinstance(member, Frame) and not cover_all_of(member, wind):
            words = T("It is a roof in the plan, but has wind on only a part of it.")
            yield name, OpenPoint(words, topic="no_wind", place="roof", field=("loads",))
        uses = {getattr(sources.find(load.source), "category", None) for load in loads if load.source in named}
        if on_roof and "A" in uses and "A-balcony" not in uses:
            words = T(
                "It has a dwelling's imposed load where it lies outdoors, but a balcony or terrace has a greater one. "
                "Draw that load on the outer part."
            )
            yield name, OpenPoint(words, topic="balcony", field=("loads",))
        if site.wind and not wind and result.plan.placements[name].role != "column":
            words = T("It is on the outside of the building in the plan, but has no wind load.")
            if not sources.wind:
                remedy = T("Add a wind load under Area loads, and all outer walls and roofs get it.")
                words = joined([words, remedy], " ")
            yield name, OpenPoint(words, topic="no_wind", field=("loads",))
        elif site.wind and not wind and any(any(face.beside) for face in getattr(exposure, "faces", ())):
            words = T(
                "It stands in the facade with no wall beside it, but has no wind load. If cladding is fixed to it, "
                "give it the building's wind load."
            )
            yield name, OpenPoint(words, topic="no_wind", field=("loads",))
        for source in dict.fromkeys(load.source for load in wind if load.source):
            entered, top = sources.wind[source].entered, sources.wind[source].top
            sides = zip(sorted((entered.length, entered.width)), sorted((envelope.length, envelope.width)), strict=True)
            if top < envelope.height - 1 or any(own < _NEAR_ENOUGH * planned for own, planned in sides):
                words = T(
                    '"{name}" is entered for a smaller building than the plan\'s, which is {length} × {width} and '
                    "{height} high. Leave its sizes out to follow the plan.",
                    name=source,
                    length=Q(envelope.length, "m"),
                    width=Q(envelope.width, "m"),
                    height=Q(envelope.height, "m"),
                )
                yield name, OpenPoint(words, topic="site.wind_size", place=source, size=Q(envelope.height, "m"))
