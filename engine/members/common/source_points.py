"""Open points about the way in which a member takes the named loads and the site's snow and wind."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from engine.design.open_points import OpenPoint
from engine.design.site.assumptions import ground_snow_points, roof_snow_points, wind_points
from engine.design.site.building_wind import WALL_ZONES
from engine.design.site.sources import Sources
from engine.model.loads import SAME_PLACE, ActionLoad, Face, Load
from engine.model.member import Member
from engine.model.sources import BuildUp
from engine.model.tower import Tower
from engine.text import Q, T

# From this pitch on, a roof weighs over 5 % more per plan area than along its slope.
_STEEP = 18.0


def source_points(member: Member, sources: Sources) -> list[OpenPoint]:
    loads: list[ActionLoad] = list(getattr(member, "loads", ()))
    points: list[OpenPoint] = []
    if isinstance(member, Tower):
        loads += (load for part in (member.floors, member.roof) if part for load in part.loads)
        points += wind_points(sources.climate) if member.wind or member.bracing else ()
        points += ground_snow_points(sources.climate) if member.roof and member.roof.snow else ()
    names = dict.fromkeys(load.source for load in loads if load.source is not None)
    for name in names:
        points += roof_snow_points(sources.snow[name]) if name in sources.snow else ()
        points += wind_points(sources.climate) if name in sources.wind else ()
    if names and (face := member.loaded_face()):
        named = [(entry, load) for entry, load in enumerate(loads) if isinstance(load, Load) and load.source]
        points += (*_zones_left_out(named, face, sources), *_both_slopes(named, face, sources))
        points += _level_build_ups([sources.find(name) for name in names], sources)
    return list({(point.topic, point.place): point for point in points}.values())


def _zones_left_out(named: Sequence[tuple[int, Load]], face: Face, sources: Sources) -> Iterator[OpenPoint]:
    for name, wind in sources.wind.items():
        own = [(entry, load, wind.zones_in(load.zone or "")) for entry, load in named if load.source == name]
        on_roof = [load.extent(face.length) for _, load, zones in own if zones[0] not in WALL_ZONES]
        length = max(end for _, end in on_roof) - min(on_roof)[0] if on_roof and not face.upright else 0.0
        if missing := wind.zones_left_out({zone for *_, zones in own for zone in zones}, length):
            words = T(
                '"{name}": wind from another side puts this member in zone {zones}. Add those that apply.',
                name=name,
                zones=", ".join(missing),
            )
            yield OpenPoint(words, topic="wind_zones", place=name, field=("loads", own[0][0], "zone"))


def _both_slopes(named: Sequence[tuple[int, Load]], face: Face, sources: Sources) -> Iterator[OpenPoint]:
    """Under a ridge, each slope lies on a part of the member's width or length."""
    slopes = [
        (entry, load)
        for entry, load in named
        if load.source in sources.snow and sources.snow[load.source].entered.shape == "duopitch" and not face.upright
    ]
    for (entry, one), (other_entry, other) in combinations(slopes, 2):
        starts, ends = zip(one.extent(face.length), other.extent(face.length), strict=True)
        if one.source == other.source and min(ends) - max(starts) > SAME_PLACE and None in (one.width, other.width):
            words = T(
                '"{name}": the snow of both slopes lies on the same stretch, over {total} in all, where the member '
                "carries a width of {width}. Give each slope its own width, or its own stretch.",
                name=one.source or "",
                total=Q(face.width_for(one) + face.width_for(other), "m"),
                width=Q(face.width or 0.0, "m"),
            )
            place = ("loads", other_entry if one.width else entry, "start" if face.strip else "width")
            yield OpenPoint(words, topic="snow_slopes", place=one.source or "", field=place)


def _level_build_ups(taken: Sequence[object], sources: Sources) -> Iterator[OpenPoint]:
    build_ups = [source for source in taken if isinstance(source, BuildUp)]
    pitches = [roof.entered.pitch or 0.0 for roof in sources.snow.values() if roof.entered in taken and not roof.drifts]
    if build_ups and not any(each.pitch for each in build_ups) and max(pitches, default=0.0) >= _STEEP:
        words = T(
            '"{name}" is weighed as level, but the snow lies on a roof of {pitch}. Enter the build-up\'s pitch.',
            name=build_ups[0].name,
            pitch=Q(max(pitches), "deg"),
        )
        yield OpenPoint(words, topic="site.build_up_pitch", place=build_ups[0].name)
