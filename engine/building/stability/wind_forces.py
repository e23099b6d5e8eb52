"""The wind's force on the whole building from one direction, and each storey's share of it."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from engine.building.stability.body import Body
from engine.caching import cached_property
from engine.codes.en1991 import wind
from engine.codes.en1991.wind import Strip
from engine.design.site.building_wind import LARGE_AREA, Direction
from engine.design.site.climate import give_field
from engine.errors import NotGiven
from engine.formula import Given, Value, define, plain, total
from engine.text import Q, T, Words

# EN 1991-1-4 6.2(1): c_s·c_d is 1 below the first height, and below the second if h < 4d.
_LOW, _HIGH = 15_000.0, 100_000.0


class RoofForces(NamedTuple):
    """Characteristic. The lift acts `arm` from the leeward edge, and the push `z` above the ground."""

    lift: float
    arm: float
    push: float
    z: float


@dataclass(frozen=True, eq=False)
class WindForces:
    body: Body
    direction: Direction

    @property
    def title(self) -> Words:
        return T("wind at {angle}", angle=Q(self.direction.angle, "deg"))

    @property
    def _slope(self) -> float:
        """The rise of the windward part of the roof, along the wind."""
        building = self.body.wind
        if building.roof == "flat" or self.direction.angle == 90:
            return 0.0
        return math.tan(math.radians(building.entered.pitch)) * (-1 if self.direction.angle == 180 else 1)

    @property
    def wall_top(self) -> float:
        """Walls end at the eaves of a ridged roof; gables and monopitch walls count as rectangles."""
        return max(self.body.wind.top - self._rise * self.roofed, 0.0)

    @property
    def _rise(self) -> float:
        return max(self._slope, 0.0) * self.direction.d / 2 if self.body.wind.roof == "duopitch" else 0.0

    @property
    def roofed(self) -> float:
        """The height that the plan's ridged roof shows the wind, over that of one across the whole rectangle."""
        rise = self.body.wind.entered.rise
        return 1.0 if rise is None or rise >= self._rise - 1 else rise / self._rise

    @cached_property
    def rubbed(self) -> float:
        """The area of friction, by EN 1991-1-4 5.3(4) and 7.5(3). It is counted for a building with a plan."""
        b, d, building = self.direction.b, self.direction.d, self.body.wind
        pitch = math.radians(building.entered.pitch if self.direction.angle == 90 else 0.0)
        rise = abs(math.tan(pitch)) * b * {"flat": 0.0, "duopitch": 0.5, "monopitch": 1.0}[building.roof]
        rise = min(rise, building.top)
        girth, face = (
            b / math.cos(pitch) + 2 * building.top - rise * (1 + (building.roof == "duopitch")),
            b * (building.top - rise / 2),
        )
        if not self.body.basis.sources.has_plan or girth * d <= 4 * 2 * face:
            return 0.0
        return girth * max(d - min(2 * b, 4 * building.top), 0.0)

    def friction(self, given: Given) -> Value:
        building = self.body.wind
        c_fr = self.body.basis.annex.give(given, "wind.c_fr", "c_fr", meaning=T("Friction coefficient"))
        area = given("A_fr", self.rubbed, "m2", T("Walls and roof along the wind, beyond 2·b or 4·h"))
        return wind.friction_force(c_fr, building.give_q_p(given, building.top), area)

    @cached_property
    def strips(self) -> list[tuple[Strip, float]]:
        """The loaded part of each height strip, with the strip's reference height."""
        strips = wind.height_strips(self.direction.b, self.body.wind.top)
        return [(Strip(low, min(high, self.wall_top)), high) for low, high in strips if low < self.wall_top]

    def require_in_scope(self) -> None:
        height = self.body.wind.entered.height
        if (storeys := self.body.entered.height) > height + 1:
            cause = T(
                "The storeys are {sum} high in all, but the wind load is for {height}.",
                sum=Q(storeys, "m"),
                height=Q(height, "m"),
            )
            raise NotGiven(cause)
        plan = self.body.wind.entered
        for level in self.body.levels:
            if level.length > plan.length + 1 or level.width > plan.width + 1:
                raise NotGiven(T('"{name}" is larger in plan than the building of the wind load.', name=level.name))
        if self.body.entered.c_s_c_d is None and not (height < _LOW or height < min(_HIGH, 4 * self.direction.d)):
            raise NotGiven(T("The building is too slender to take c_s·c_d as 1. Enter its structural factor."))

    def pressures(self, given: Given) -> list[Value]:
        """On each strip, windward and leeward walls together."""
        building, direction, entered = self.body.wind, self.direction, self.body.entered
        if entered.c_s_c_d is None:
            c_sd = given("c_s·c_d", 1.0, "", T("Structural factor c_s·c_d, by EN 1991-1-4 6.2(1)"))
        else:
            c_sd = give_field(given, entered, "c_s_c_d")
        q_p = [
            (self._tail(index), building.give_q_p(given, z_e, index + 1)) for index, (_, z_e) in enumerate(self.strips)
        ]
        if building.entered.c_f is not None or building.is_slender(direction):
            c_f = building.force_coefficient(given, direction)
            return [wind.pressure_on_body.named(f"w{tail}")(c_sd, c_f, q) for tail, q in q_p]
        h, d = building.give_top(given), given("d", direction.d, "m", T("Along the wind"))
        c_D, c_E = (direction.exposures[zone][0].for_area(given, LARGE_AREA, f"c_pe,{zone}") for zone in "DE")
        k_corr, q_top = wind.correlation_factor(h, d), building.give_q_p(given, building.top)
        return [wind.pressure_on_walls.named(f"w{tail}")(c_sd, k_corr, q, c_D, q_top, c_E) for tail, q in q_p]

    def _tail(self, index: int) -> str:
        return f"_{index + 1}" if len(self.strips) > 1 else ""

    def resultants(self, given: Given) -> tuple[Value, Value]:
        """The characteristic base shear and moment of the horizontal forces."""
        b = given("b", self.direction.b, "m", T("Across the wind"))
        forces, moments = [], []
        for index, ((strip, _), w) in enumerate(zip(self.strips, self.pressures(given), strict=True)):
            tail = self._tail(index)
            height = given(f"Δz{tail}", strip.top - strip.bottom, "m", T("Height of the strip"))
            forces.append(define(f"F{tail or '_walls'}", w * b * height, "kN"))
            moments.append(forces[-1] * given(f"z{tail}", sum(strip) / 2, "m", T("Middle of the strip")))
        if self.roof.push or not forces:
            forces.append(given("F_roof", self.roof.push, "kN", T("Horizontal, from the roof zones")))
            moments.append(forces[-1] * given("z_roof", self.roof.z, "m", T("Middle of the roof")))
        if self.rubbed:
            forces.append(self.friction(given))
            moments.append(forces[-1] * self.body.wind.give_top(given))
        return define("F_w", total(forces), "kN"), define("M_w", total(moments), "kNm")

    @cached_property
    def roof_zones(self) -> list[tuple[str, float, float, float, float]]:
        """Each patch's zone, plan area, distance from the leeward edge, lift and horizontal push.

        The lift takes a zone's least coefficient and the push its worst, whether or not they act together.
        """
        building, direction = self.body.wind, self.direction
        q_p, rows = building.q_p * (self.body.entered.c_s_c_d or 1.0), []
        for patch in direction.roof:
            values = [exposure.coefficient.c_pe_10 for exposure in direction.exposures[patch.zone]]
            slope = -self._slope if patch.zone in "IJ" else self._slope
            lift = (building.q_p * building.entered.c_pi_max - q_p * min(values)) * patch.area
            push = self.roofed * max(q_p * c_pe * slope * patch.area for c_pe in values)
            rows.append((patch.zone, patch.area, direction.d - (patch.u_0 + patch.u_1) / 2, lift, push))
        return rows

    @cached_property
    def roof(self) -> RoofForces:
        """Parts of the roof that are pressed down, or pushed against the wind, are not counted on to help."""
        lift = sum(max(row[3], 0.0) for row in self.roof_zones)
        moment = sum(max(row[3], 0.0) * row[2] for row in self.roof_zones)
        push = max(sum(row[4] for row in self.roof_zones), 0.0)
        return RoofForces(lift, moment / lift if lift else 0.0, push, (self.wall_top + self.body.wind.top) / 2)

    @cached_property
    def on_walls(self) -> list[float]:
        """For each level from the top down, the force on the half storeys above and below it."""
        levels = [level.z for level in self.body.levels]
        cuts = [math.inf, *((upper + lower) / 2 for upper, lower in pairwise([*levels, 0.0]))]
        loaded = [
            (strip, w * self.direction.b) for (strip, _), w in zip(self.strips, self.pressures(plain), strict=True)
        ]
        return [
            sum(line * max(0.0, min(high, strip.top) - max(low, strip.bottom)) for strip, line in loaded)
            for high, low in pairwise(cuts)
        ]

    @property
    def storey_forces(self) -> list[float]:
        return [self.on_walls[0] + self.roof.push + float(self.friction(plain)), *self.on_walls[1:]]
