"""A project's named loads, and the area loads that each gives a load which refers to it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from engine.design.site.building_wind import FORCE, ONE_SIDED, PRESSURE, SUCTION, WALL_ZONES, BuildingWind
from engine.design.site.climate import Climate
from engine.design.site.roof_pitch import with_pitch
from engine.design.site.roof_snow import SLOPE_CASES, SLOPES, RoofSnow
from engine.design.site.weights import build_up_weight, imposed_load
from engine.errors import LaftError, excerpt, with_suggestion
from engine.formula import plain
from engine.model.basis.sources import BuildUp, ImposedLoad, LoadSource
from engine.model.loads import PERMANENT, AreaLoad, Face, Load
from engine.model.project import Project
from engine.text import Sym, T

# Where a step or parapet stands, seen from the member.
DRIFT_SIDES = ("left", "right", "along")


class Sources:
    def __init__(self, project: Project, climate: Climate) -> None:
        self.climate = climate
        self.indoors = project.settings.service_class == 1
        self.sized_winds = project.wind_loads
        self.has_plan = project.has_places
        self._by_name = {source.name: with_pitch(source, project) for source in project.load_sources}
        self.snow = {load.name: RoofSnow(load, climate) for load in project.snow_loads}
        self.wind = {load.name: BuildingWind(with_pitch(load, project), climate) for load in project.wind_loads}

    def find(self, name: str) -> LoadSource:
        if not self._by_name:
            raise LaftError(T("the project has no named loads yet. Add them under Area loads."), ("source",))
        if name not in self._by_name:
            cause = T('there is no load named "{name}".', name=excerpt(name))
            raise LaftError(with_suggestion(cause, name, list(self._by_name)), ("source",))
        return self._by_name[name]

    def action_of(self, name: str) -> str:
        source = self.find(name)
        if isinstance(source, ImposedLoad):
            return source.action
        return PERMANENT if isinstance(source, BuildUp) else "snow" if name in self.snow else "wind"

    def even_load(self, name: str) -> float:
        """A build-up, an imposed load or snow per plan area. The drift below a step is spread evenly."""
        source = self.find(name)
        if isinstance(source, BuildUp):
            return float(build_up_weight(plain, source))
        if isinstance(source, ImposedLoad):
            return float(imposed_load(plain, self.climate.annex, source))
        roof = self.snow[name]
        if roof.entered.b_2 is not None:
            return float(roof.mean(plain, 0.0, roof.entered.b_2))
        return float(max(roof.on_slope(plain, slope) for slope in (0, 1)))

    def zones_of(self, name: str) -> list[str]:
        """What a load's `zone` may be for this source."""
        if name in self.wind:
            return [*self.wind[name].by_zone, FORCE]
        if name not in self.snow:
            return []
        return _zones_of(self.snow[name])

    def usual_zones(self, name: str) -> list[str]:
        """Each single zone, and for wind the groups that a member commonly lies in."""
        single = self.zones_of(name)
        letters = [zone for zone in single if len(zone) == 1]
        walls, roof = ([zone for zone in letters if (zone in WALL_ZONES) is wanted] for wanted in (True, False))
        groups = [" ".join(zones[start:]) for zones in (roof, walls) for start in range(len(zones) - 1)]
        return [*groups, *single]

    def case_names(self, action: str) -> set[str]:
        """The case names that this project's sources give to an action."""
        if action == "wind" and self.wind:
            return {PRESSURE, SUCTION, *(ONE_SIDED if self.has_plan else ())}
        ridged = ("duopitch", "monopitch", "flat") if self.has_plan else ("duopitch",)
        pitched = action == "snow" and any(roof.entered.shape in ridged for roof in self.snow.values())
        return set(SLOPE_CASES) if pitched else set()

    def area_loads(self, load: Load, face: Face, roof: RoofSnow | None = None) -> list[AreaLoad]:
        """`roof` is the named snow as the plan has shaped it."""
        name = load.source or ""
        action = self.action_of(name)
        if load.action not in ("", action):
            raise LaftError(T('"{name}" is {action}. Leave this out.', name=excerpt(name), action=action), ("action",))
        roof = roof or self.snow.get(name)
        drifts, zones = roof is not None and roof.drifts, _zones_of(roof) if roof else self.zones_of(name)
        applies = {"zone": bool(zones), "distance": drifts, "level": name in self.wind}
        applies["case"] = action != PERMANENT and not (applies["zone"] and not drifts)
        applies["loaded_area"] = name in self.wind or face.post
        applies["width"] = name in self.wind or drifts or not face.post
        for key, allowed in applies.items():
            if not allowed and getattr(load, key) is not None:
                raise LaftError(T('does not apply to "{name}".', name=excerpt(name)), (key,))
        if roof:
            return list(self._snow(roof, load, face))
        if name in self.wind:
            return list(self.wind_loads(self.wind[name], load, face))
        if face.sloping and isinstance(source := self.find(name), BuildUp):
            return [AreaLoad(action, float(build_up_weight(plain, replace(source, pitch=0.0))))]
        return [AreaLoad(action, self.even_load(name))]

    def _snow(self, roof: RoofSnow, load: Load, face: Face) -> Iterator[AreaLoad]:
        known, zone = _zones_of(roof), (load.zone or "").strip().casefold()
        if known and zone not in known:
            raise LaftError(T("must be one of {known}.", known=", ".join(known)), ("zone",))
        if roof.entered.shape == "duopitch":
            slope = SLOPES.index(zone)
            for case, shares in SLOPE_CASES.items():
                yield AreaLoad("snow", shares[slope] * roof.on_slope(plain, slope), case)
            return
        yield AreaLoad("snow", roof.on_slope(plain))
        if roof.drifts:
            yield from _drift(roof, load, face, zone)

    def wind_loads(self, building: BuildingWind, load: Load, face: Face) -> Iterator[AreaLoad]:
        try:
            names = building.zones_in(load.zone or "")
        except LaftError as error:
            raise error.under("zone") from None
        sideways = names[0] in WALL_ZONES or names[0] == FORCE
        area = load.loaded_area
        if area is None:
            start, end = load.extent(face.length)
            # A column's own face says nothing of the roof that it carries.
            area = 0.0 if face.upright and not sideways else face.width_for(load) * min(face.span, end - start)
        for case in (PRESSURE, SUCTION):
            calculation = partial(building.net_pressure, names=names, case=case, area=area, level=load.level)
            detail = T("zone {zones}", zones=Sym(", ".join(names)))
            yield AreaLoad("wind", calculation(plain), case, sideways=sideways, detail=detail, calculation=calculation)


def _zones_of(roof: RoofSnow) -> list[str]:
    return list(DRIFT_SIDES if roof.drifts else SLOPES if roof.entered.shape == "duopitch" else ())


def _drift(roof: RoofSnow, load: Load, face: Face, side: str) -> Iterator[AreaLoad]:
    """What the drift adds to the undrifted snow.

    It is a load that may be absent rather than a case of its own, since a case would exclude the cases of other roofs.
    """
    undrifted, peak, l_s = roof.drift(plain)
    distance = load.distance or 0.0
    added = AreaLoad("snow", 0.0, optional=True, detail=T("drift"))
    if side == "along":
        # Without a width, a column takes the load right at its distance.
        width = (load.width or 1.0) if face.upright else face.width_for(load)
        calculation = partial(roof.mean, distance=distance, width=width)
        if (size := calculation(plain) - undrifted) > 0:
            yield added._replace(size=size, calculation=calculation)
        return
    if face.upright:
        raise LaftError(T('a drift on a column or wall takes the zone "along".'), ("zone",))
    start, end = load.extent(face.length)
    reach = l_s - distance
    near, far = (start, min(end, start + reach)) if side == "left" else (end, max(start, end - reach))
    if reach >= 1 and peak > undrifted:
        ends = sorted((x, (peak - undrifted) * (reach - abs(x - near)) / l_s) for x in (near, far))
        yield added._replace(size=ends[0][1], size_at_end=ends[1][1], extent=(ends[0][0], ends[1][0]))
