"""Open points about the way in which a member takes the named loads and the site's snow and wind."""

import math
from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import NamedTuple

from engine.components.loading.roof_slope import slope_points
from engine.design.open_points import OpenPoint
from engine.design.site.assumptions import ground_snow_points, roof_snow_points, wind_points
from engine.design.site.building_wind import WALL_ZONES
from engine.design.site.sources import Sources
from engine.errors import FieldPath
from engine.model.basis.sources import BuildUp, ImposedLoad
from engine.model.frames.frame import Frame
from engine.model.linear.beam import Beam
from engine.model.loads import SAME_PLACE, ActionLoad
from engine.model.member import Member, TimberMember
from engine.model.meshed.slab_panel import SlabPanel
from engine.model.meshed.tower import Tower
from engine.text import Q, T

# From this pitch on, a roof weighs over 5 % more per plan area than along its slope.
_STEEP = 18.0


class _Placed(NamedTuple):
    """A named load, and its extent on the member. `across` is None where the load has a width of its own."""

    path: FieldPath
    source: str
    zone: str
    along: tuple[float, float]
    across: tuple[float, float] | None


def source_points(member: Member, sources: Sources) -> list[OpenPoint]:
    loads: list[ActionLoad] = list(getattr(member, "loads", ()))
    points: list[OpenPoint] = []
    if isinstance(member, Tower):
        loads += (load for part in (member.floors, member.roof) if part for load in part.loads)
        points += wind_points(sources.climate) if member.wind or member.bracing else ()
        points += ground_snow_points(sources.climate) if member.roof and member.roof.snow else ()
    names = dict.fromkeys(load.source for load in loads if load.source is not None)
    if not (names or points):
        return []
    for name in names:
        points += roof_snow_points(sources.snow[name]) if name in sources.snow else ()
        points += wind_points(sources.climate) if name in sources.wind else ()
    placed = list(_placed(member))
    points += (*_zones_left_out(placed, sources), *_both_slopes(placed, sources))
    taken = [sources.find(name) for name in names]
    points += (
        () if getattr(member, "slope", None) or isinstance(member, Frame) else _level_build_ups(member, taken, sources)
    )
    points += (*slope_points(member, sources), *_outdoors(member, taken, sources))
    return list({(point.topic, point.place): point for point in points}.values())


def _placed(member: Member) -> Iterator[_Placed]:
    if isinstance(member, Tower):
        for entry, load in enumerate(member.roof.loads if member.roof else ()):
            if load.source is not None:
                yield _Placed(("roof", "loads", entry), load.source, load.zone or "", (0.0, member.side), None)
        return
    face = member.loaded_face()
    for entry, load in enumerate(getattr(member, "loads", ())):
        if load.source is None:
            continue
        path, zone = ("loads", entry), load.zone or ""
        if isinstance(member, SlabPanel):
            box = member.load_box(load)
            yield _Placed(path, load.source, zone, (box[0], box[1]), (box[2], box[3]))
        elif isinstance(member, Frame):
            yield _Placed(path, load.source, zone, member.stretch_under(load), None if load.width else (0.0, math.inf))
        elif face and face.upright:
            yield _Placed(path, load.source, zone, (0.0, 0.0), None)
        elif face:
            yield _Placed(path, load.source, zone, load.extent(face.length), None if load.width else (0.0, math.inf))


def _zones_left_out(placed: Sequence[_Placed], sources: Sources) -> Iterator[OpenPoint]:
    for name, wind in sources.wind.items():
        own = [(load, wind.zones_in(load.zone)) for load in placed if load.source == name and load.zone]
        ends = [end for load, zones in own if zones[0] not in WALL_ZONES for end in load.along]
        length = max(ends, default=0.0) - min(ends, default=0.0)
        if missing := wind.zones_left_out({zone for _, zones in own for zone in zones}, length):
            words = T(
                '"{name}": wind from another side puts this member in zone {zones}. Add those that apply.',
                name=name,
                zones=", ".join(missing),
            )
            yield OpenPoint(words, topic="wind_zones", place=name, field=(*own[0][0].path, "zone"))


def _both_slopes(placed: Sequence[_Placed], sources: Sources) -> Iterator[OpenPoint]:
    """Under a ridge, each slope lies on a part of the member's width or length."""
    pitched = {name for name, roof in sources.snow.items() if roof.entered.shape == "duopitch"}
    for one, other in permutations((load for load in placed if load.source in pitched), 2):
        if one.source != other.source or one.across is None:
            continue
        if _overlap(one.along, other.along) and _overlap(one.across, other.across or one.across):
            words = T(
                '"{name}": the snow of one slope takes the full width where that of the other lies too, so it counts '
                "twice. Give each slope its own width, or its own stretch.",
                name=one.source,
            )
            yield OpenPoint(words, topic="snow_slopes", place=one.source, field=one.path)


def _overlap(one: tuple[float, float], other: tuple[float, float]) -> bool:
    return min(one[1], other[1]) - max(one[0], other[0]) > SAME_PLACE


def _outdoors(member: Member, taken: Sequence[object], sources: Sources) -> Iterator[OpenPoint]:
    balcony = any(isinstance(source, ImposedLoad) and source.category == "A-balcony" for source in taken)
    if balcony and isinstance(member, TimberMember) and member.service_class is None and sources.indoors:
        words = T("It carries a balcony or terrace, but is taken to be indoors. Choose its service class.")
        yield OpenPoint(words, topic="service_class", field=("service_class",))


def _level_build_ups(member: Member, taken: Sequence[object], sources: Sources) -> Iterator[OpenPoint]:
    build_ups = [source for source in taken if isinstance(source, BuildUp)]
    pitches = [roof.entered.pitch or 0.0 for roof in sources.snow.values() if roof.entered in taken and not roof.drifts]
    if isinstance(member, Beam) and member.shape:
        pitches.append(round(max(member.shape.top_pitches)))
    if build_ups and not any(each.pitch for each in build_ups) and max(pitches, default=0.0) >= _STEEP:
        words = T(
            '"{name}" is weighed as level, but the snow lies on a roof of {pitch}. Enter the build-up\'s pitch.',
            name=build_ups[0].name,
            pitch=Q(max(pitches), "deg"),
        )
        yield OpenPoint(words, topic="site.build_up_pitch", place=build_ups[0].name)
