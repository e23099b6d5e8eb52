"""The snow and wind that follow from a frame's shape and its place. A row takes the worst along its length."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from engine.codes.en1991 import snow
from engine.components.loading.zoned_loads import Share, Zoning, wall_zones
from engine.design.site.assumptions import roof_snow_points
from engine.design.site.building_wind import PRESSURE, SUCTION
from engine.design.site.roof_snow import SLOPE_CASES, SLOPES, RoofSnow
from engine.design.site.sources import Sources
from engine.errors import LaftError
from engine.formula import Given, Value, plain
from engine.model.components.deck_layout import Axes, Outline
from engine.model.exposure import Facade, OnRoof
from engine.model.frames.frame import Frame
from engine.model.frames.outline import Weather
from engine.model.frames.parts import FrameLoad
from engine.model.frames.vaults import Vault, vaults_of
from engine.model.loads import AreaLoad, Load
from engine.report import Paragraph
from engine.text import Q, Sym, T, Words

_SHARES = np.linspace(0.0, 1.0, 65)
_ALIKE = Paragraph(T("All frames of the row are taken to have the worst snow and wind that any of them has."), "note")


def frame_zoning(frame: Frame, load: Load, sources: Sources) -> Zoning | None:
    """None where the load is taken as it is entered."""
    assert isinstance(load, FrameLoad)
    weather, name = frame.weather, load.source or ""
    if load.start is not None or load.end is not None:
        return None
    if weather and name in sources.wind and load.zone is None:
        return _wind(frame, weather, load, sources)
    if name in sources.snow and not sources.snow[name].drifts:
        if weather and weather.slopes:
            return _snow(frame, weather, load, sources)
        shares, rest = _vault_snow(frame, load, sources)
        if shares and rest.bars:
            shares.append(Share(rest, sources.area_loads(rest, frame.face_under(rest))))
        return Zoning(shares) if shares else None
    return None


def _vault_snow(frame: Frame, load: FrameLoad, sources: Sources) -> tuple[list[Share], FrameLoad]:
    """EN 1991-1-3 5.3.5 on the bars that are a cylindrical roof, and the load on the others."""
    roof, shares, rest = sources.snow[load.source or ""], list[Share](), load.bars
    under_snow = (bar for each in frame.loads if each.source in sources.snow for bar in each.bars)
    for vault in vaults_of(frame, under_snow) if load.case is None else ():
        if bars := tuple(bar for bar in rest if bar in vault.bars):
            own, rest = replace(load, bars=bars), tuple(bar for bar in rest if bar not in bars)
            shares.append(Share(own, [AreaLoad("snow", roof.climate.roof_snow(plain), "balanced")]))
            shares += _drifted(frame, own, roof, vault)
    return shares, replace(load, bars=rest)


def _drift_peak(roof: RoofSnow, vault: Vault, given: Given) -> Value:
    h, b = given("h", vault.rise, "m", T("Rise")), given("b", vault.width, "m", T("Span"))
    return roof.climate.roof_snow(given, snow.cylinder_coefficient(h, b), "s_3")


def _drifted(frame: Frame, load: FrameLoad, roof: RoofSnow, vault: Vault) -> Iterator[Share]:
    """Figure 5.6: a triangle on each half, and one of them half as high."""
    peak, knots = partial(_drift_peak, roof, vault), np.linspace(vault.start, vault.end, 5).tolist()
    drift = AreaLoad("snow", 0.0, detail=T("drift"), calculation=peak)
    heights = {case: peak(plain) * np.array([0, a, 0, b, 0]) for case, (a, b) in SLOPE_CASES.items() if a != b}
    for part in (part for bar in load.bars for pair in pairwise(knots) for part in _over(frame, load, bar, *pair)):
        index = frame.bar_index[part.bars[0]]
        x = frame.centre_lines[index].at(np.array([part.start, part.end]) / frame.bar_lengths[index])[0]
        sizes = {case: np.interp(x - frame.extent[0], knots, own).round(6).tolist() for case, own in heights.items()}
        yield Share(part, [drift._replace(size=a, size_at_end=b, case=case) for case, (a, b) in sizes.items()])
        drift = drift._replace(calculation=None)


def _on_slopes(frame: Frame, weather: Weather, bars: Sequence[str]) -> Iterator[tuple[OnRoof, list[str]]]:
    def slope_of(bar: str) -> int:
        line = frame.centre_lines[frame.bar_index[bar]]
        middle = (line.start[0] + line.end[0]) / 2 - frame.extent[0]
        return next((i for i, (end, _) in enumerate(weather.slopes) if middle <= end), len(weather.slopes) - 1)

    for index, (_, on) in enumerate(weather.slopes):
        if own := [bar for bar in bars if slope_of(bar) == index]:
            yield on, own


def _reach(weather: Weather, outline: Outline) -> tuple[float, float]:
    along = [Axes(weather.origin, weather.direction).uv(point)[0] for point in outline]
    return (min(along), max(along)) if along else (-1e9, 1e9)


def _over(frame: Frame, load: FrameLoad, bar: str, first: float, last: float) -> Iterator[FrameLoad]:
    """The load on the part of a bar that lies between two places in plan."""
    index = frame.bar_index[bar]
    x, length = frame.centre_lines[index].at(_SHARES)[0] - frame.extent[0], frame.bar_lengths[index]
    order = slice(None, None, 1 if x[-1] > x[0] else -1)
    start, end = sorted((np.interp([first, last], x[order], _SHARES[order]) * length).tolist())
    if end - start >= 1:
        yield replace(load, bars=(bar,), start=start, end=end)


def _snow(frame: Frame, weather: Weather, load: FrameLoad, sources: Sources) -> Zoning:
    from engine.design.site.placed_snow import drifts_on, snow_on
    from engine.plan.envelope.shapes import area_of

    named, shares, messages = sources.snow[load.source or ""], [], list[Paragraph]([_ALIKE])
    for on, bars in _on_slopes(frame, weather, load.bars):
        roof = snow_on(named, on)
        vaulted, own = _vault_snow(frame, replace(load, bars=tuple(bars)), sources)
        shares += vaulted
        if own.bars:
            zone = load.zone or (SLOPES[on.slope or 0] if roof.entered.shape == "duopitch" else None)
            areas = sources.area_loads(replace(own, zone=zone), frame.face_under(own), roof)
            if roof.entered.pitch != named.entered.pitch:
                detail = T("pitch {pitch} from the plan", pitch=Q(abs(on.roof.pitch), "deg"))
                areas = [area._replace(detail=detail) for area in areas]
                areas[0] = areas[0]._replace(calculation=roof.on_slope)
            shares.append(Share(own, areas))
            messages += roof_snow_points(roof)
        for outline, drift in drifts_on(named, on, area_of(on.outline)):
            parts = (part for bar in bars for part in _over(frame, load, bar, *_reach(weather, outline)))
            shares += (Share(part, [drift._replace(size_at_end=None)]) for part in parts)
    return Zoning(shares, messages)


def _wind(frame: Frame, weather: Weather, load: FrameLoad, sources: Sources) -> Zoning:
    building, shares, limits = sources.wind[load.source or ""], [], list[Words]()
    for bar in (bar for bar in load.bars if bar in frame.legs):
        faces = () if frame.spacing else weather.faces[frame.legs[bar]].faces
        facing = next((each for each in faces if abs(each.inwards[0]) > 0.5), Facade((1.0, 0.0), None, False, 0.0))
        width = load.width or (None if frame.load_width else facing.width)
        own = replace(load, bars=(bar,), zone=wall_zones(building, facing), width=width)
        shares.append(Share(own, sources.area_loads(own, frame.face_under(own))))
        if any(abs(each.inwards[1]) > 0.5 for each in faces):
            limits.append(T("Wind on the gable, across the frame's plane."))
    roof = [bar for bar in load.bars if bar not in frame.legs]
    if roof and not weather.slopes:
        cause = T("a single frame gets the roof's wind from its deck. Without one, enter the zones.")
        raise LaftError(cause, ("zone",))
    for on, bars in _on_slopes(frame, weather, roof):
        shares += _wind_on_slope(frame, weather, replace(load, bars=tuple(bars)), on, sources)
    return Zoning(shares, [_ALIKE] if roof else [], limits)


def _wind_on_slope(frame: Frame, weather: Weather, load: FrameLoad, on: OnRoof, sources: Sources) -> Iterator[Share]:
    from engine.design.site.roof_zones import RoofZones

    face = frame.face_under(load)
    area = load.loaded_area or face.width_for(load) * face.span
    zones = RoofZones(sources.wind[load.source or ""], on, Axes(weather.origin, weather.direction), area)
    found = {case: [(_reach(weather, z.outline), z) for z in zones.patches(case)] for case in (PRESSURE, SUCTION)}
    stretches: list[tuple[float, float, list[AreaLoad]]] = []
    for first, last in pairwise(sorted({round(x, 0) for own in found.values() for reach, _ in own for x in reach})):
        areas = []
        for (case, own), sense in zip(found.items(), (1, -1), strict=True):
            met = [zoned for (start, end), zoned in own if start < (first + last) / 2 < end] or [zones.whole(case)]
            _, governing, size = max(met, key=lambda zoned: sense * zoned.size)
            detail = T("zone {zone}, wind at {angle}", zone=Sym(governing.zone), angle=Q(governing.angle, "deg"))
            calculation = partial(zones.pressure, governing=governing, case=case)
            areas.append(AreaLoad("wind", size, case, detail=detail, calculation=calculation))
        alike = stretches and [each.size for each in stretches[-1][2]] == [each.size for each in areas]
        stretches.append((stretches.pop()[0] if alike else first, last, areas))
    for first, last, areas in stretches:
        yield from (Share(part, areas) for bar in load.bars for part in _over(frame, load, bar, first, last))
