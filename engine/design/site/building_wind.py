"""The wind on one building: zones and coefficients for each direction, and the pressures that follow."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

from engine.caching import cached_property
from engine.codes.en1991 import wind, zones
from engine.codes.en1991.zones import Coefficient, Patch
from engine.design.confirmations import ROOF_ZONE
from engine.design.site.climate import Climate, give_field
from engine.design.site.zone_fit import roof_lines, room, wall_lines
from engine.errors import LaftError, excerpt
from engine.formula import Given, Value, plain
from engine.model.basis.sources import WindLoad
from engine.text import Q, Sym, T, Words

WALL_ZONES = "ABCDE"
# Names the force coefficient in place of a zone.
FORCE = "force"
# Every wind load uses these two cases, each with one internal pressure, so that they meet rightly further down.
PRESSURE, SUCTION = "pressure", "suction"
# On a ridged roof in the plan: pressure on that slope, and suction on the other.
ONE_SIDED = ("pressure left", "pressure right")
# From this area on, in mm², c_pe,10 holds.
LARGE_AREA = 10e6


class Exposure(NamedTuple):
    """One value of one zone, for one direction."""

    zone: str
    direction: int
    table: str
    coefficient: Coefficient
    # Printed where the coefficient is weakly sourced.
    mark: Words

    @property
    def words(self) -> Words:
        words = T(
            "Zone {zone}, wind at {angle}, table {table}",
            zone=self.zone,
            angle=Q(self.direction, "deg"),
            table=self.table,
        )
        return Sym("{words}; {confirm}", words=words, confirm=self.mark) if self.coefficient.confirm else words

    def for_area(self, given: Given, area: float, name: str = "c_pe") -> Value:
        c_pe_10, c_pe_1, _ = self.coefficient
        if area >= LARGE_AREA:
            return given(name, c_pe_10, "", T("{zone}; 10 m² or more", zone=self.words) if given is not plain else None)
        if given is plain:
            return wind.coefficient_for_area(c_pe_1, c_pe_10, area)
        note = self.words
        return wind.coefficient_for_area.named(name)(
            given(f"{name},1", c_pe_1, "", note),
            given(f"{name},10", c_pe_10, "", note),
            given("A", area, "m2", T("Loaded area")),
        )


class Direction(NamedTuple):
    """Wind on a face `b` wide of a building `d` deep. 0° is across the eaves, and towards a monopitch's low one."""

    angle: int
    b: float
    d: float
    e: float
    walls: list[Patch]
    roof: list[Patch]
    exposures: dict[str, list[Exposure]]


@dataclass(frozen=True, eq=False)
class BuildingWind:
    entered: WindLoad
    climate: Climate

    @property
    def top(self) -> float:
        return self.entered.height + self.entered.parapet

    @property
    def roof(self) -> str:
        return "flat" if abs(self.entered.pitch) < 5 else self.entered.roof

    @cached_property
    def q_p(self) -> float:
        return float(self.climate.peak_pressure(plain, self.top))

    @cached_property
    def directions(self) -> list[Direction]:
        return [self._direction(angle) for angle in ((0, 90, 180) if self.roof == "monopitch" else (0, 90))]

    def _direction(self, angle: int) -> Direction:
        entered, roof = self.entered, self.roof
        b, d = (entered.width, entered.length) if angle == 90 else (entered.length, entered.width)
        e = wind.zone_scale(b, entered.height)
        walls, on_roof = zones.wall_patches(b, d, e), zones.roof_patches(roof, angle, b, d, e)
        roof_row = (roof, 0, entered.parapet / entered.height) if roof == "flat" else (roof, angle, entered.pitch)
        mark = self.climate.annex.mark(ROOF_ZONE)
        exposures = {
            patch.zone: [
                Exposure(patch.zone, angle, zones.TABLES[surface, column], coefficient, mark)
                for coefficient in zones.coefficients(surface, column, patch.zone, at)
            ]
            for patches, (surface, column, at) in ((walls, ("walls", 0, self.top / d)), (on_roof, roof_row))
            for patch in patches
        }
        return Direction(angle, b, d, e, walls, on_roof, exposures)

    @cached_property
    def by_zone(self) -> dict[str, list[Exposure]]:
        """A zone's values for all directions. F includes F_up and F_low."""
        found: dict[str, list[Exposure]] = {}
        for direction in self.directions:
            for zone, exposures in direction.exposures.items():
                for name in dict.fromkeys((zone[0], zone)):
                    found.setdefault(name, []).extend(exposures)
        return dict(sorted(found.items()))

    def zones_in(self, text: str) -> list[str]:
        """The zones that text such as `H, I` names."""
        spelled = {zone.casefold(): zone for zone in (*self.by_zone, FORCE)}
        words = text.replace(",", " ").replace("+", " ").split()
        known = ", ".join(spelled.values())
        if not words:
            raise LaftError(T("needs one or more of the zones {known}.", known=known))
        for word in words:
            if word.casefold() not in spelled:
                raise LaftError(T('"{value}" is not one of {known}.', value=excerpt(word), known=known))
        names = [spelled[word.casefold()] for word in words]
        if len({(name == FORCE, name in WALL_ZONES) for name in names}) > 1:
            raise LaftError(T("one load takes wall zones, roof zones or the force coefficient, not a mix of them."))
        return names

    def zones_left_out(self, names: Collection[str], length: float = 0.0) -> list[str]:
        """Zones that a member in `names` comes to lie in when the wind turns, and whose effect `names` do not cover.

        `length` is the member's extent on the roof.
        """
        walls = frozenset(name for name in names if name in WALL_ZONES)
        roof = frozenset(names) - walls - {FORCE}
        inner = "I" if self.roof == "flat" else "FGH"
        return [*self._left_out(walls, ("D", "ABC"), 0.0), *self._left_out(roof, (inner,), length)]

    def _left_out(self, names: frozenset[str], needed: tuple[str, ...], length: float) -> list[str]:
        """A whole group of `needed` zones, or else the fewest and mildest that give the member a place to lie."""
        letters = {name[0] for name in names}
        if not names:
            return []
        if lacking := [zone for group in needed if letters.isdisjoint(group) for zone in group if zone in self.by_zone]:
            return lacking
        on_wall = letters <= set(WALL_ZONES)
        others = [zone for zone in self.by_zone if len(zone) == 1 and (zone in WALL_ZONES) is on_wall]
        others.sort(key=lambda zone: -min(each.coefficient.c_pe_10 for each in self.by_zone[zone]))
        additions = (added for count in range(len(others) + 1) for added in combinations(others, count))
        return next(sorted(added) for added in additions if self._room(names.union(added), on_wall) >= length)

    def _room(self, names: frozenset[str], on_wall: bool) -> float:
        if names not in self._rooms:
            named = [each.coefficient for name in names for each in self.by_zone[name]]
            covered = {
                (zone, direction.angle): all(
                    min(own[area] for own in named) <= each.coefficient[area] <= max(own[area] for own in named)
                    for each in exposures
                    for area in (0, 1)
                )
                for direction in self.directions
                for zone, exposures in direction.exposures.items()
            }
            patches = {each.angle: each.walls if on_wall else each.roof for each in self.directions}
            lines = (wall_lines if on_wall else roof_lines)(self.entered.length, self.entered.width, patches)
            self._rooms[names] = room(list(lines), covered.__getitem__)
        return self._rooms[names]

    @cached_property
    def _rooms(self) -> dict[frozenset[str], float]:
        return {}

    def net_pressure(
        self,
        given: Given,
        names: list[str],
        case: str,
        area: float = LARGE_AREA,
        level: float | None = None,
        angle: int | None = None,
    ) -> Value:
        """The greatest or least pressure on any of the zones, for a member that reaches up to `level`.

        It is for all directions, unless `angle` picks one.
        """
        mark, sense = ("max", 1) if case == PRESSURE else ("min", -1)
        q_p = self.give_q_p(given, self.top)
        if names == [FORCE]:
            c_f = max(self.force_coefficient(plain, direction) for direction in self.directions)
            c_f = given(f"c_f,{mark}", sense * c_f, "", T("Force coefficient"))
            return wind.pressure_from_force.named(f"w_{mark}")(q_p, c_f)
        worst = max(
            (exposure for name in names for exposure in self.by_zone[name] if angle in (None, exposure.direction)),
            key=lambda each: sense * each.for_area(plain, area) * self._outside(plain, each, level, self.q_p),
        )
        c_pe = worst.for_area(given, area, f"c_pe,{mark}")
        c_pi = give_field(given, self.entered, "c_pi_min" if case == PRESSURE else "c_pi_max")
        return wind.net_pressure.named(f"w_{mark}")(self._outside(given, worst, level, q_p, mark), c_pe, q_p, c_pi)

    def _outside(self, given: Given, exposure: Exposure, level: float | None, at_top: Value, mark: str = "") -> Value:
        """Only the windward wall has height strips."""
        if level is None or exposure.zone != "D":
            return at_top
        b = self.entered.width if exposure.direction == 90 else self.entered.length
        z_e = next((strip.top for strip in wind.height_strips(b, self.top) if strip.top >= level), self.top)
        return self.give_q_p(given, z_e, mark)

    def give_q_p(self, given: Given, z: float, index: int | str = "") -> Value:
        """As derived with the site loads. Below the top, its symbol gets the `index`."""
        name, q_p = ("q_p", self.q_p) if z == self.top else (f"q_p,{index}", self.climate.peak_pressure(plain, z))
        return given(name, q_p, "kN/m2", T("At {z}, from the site loads", z=Q(z, "m")))

    def give_top(self, given: Given) -> Value:
        return given("h_tot", self.top, "m", T("Height, with any parapet"))

    def is_slender(self, direction: Direction) -> bool:
        """Then the force coefficient replaces the walls' pressure coefficients, by EN 1991-1-4 7.2.2, note 2."""
        return self.top > 5 * direction.d

    def force_coefficient(self, given: Given, direction: Direction) -> Value:
        if self.entered.c_f is not None:
            return give_field(given, self.entered, "c_f")
        b, d = given("b", direction.b, "m", T("Across the wind")), given("d", direction.d, "m", T("Along the wind"))
        slenderness = wind.effective_slenderness(self.give_top(given), b)
        return wind.force_coefficient(wind.rectangle_force_coefficient(d, b), wind.end_effect_factor(slenderness))
