"""One contact across the grain, checked by either method."""

from typing import NamedTuple, Protocol

from engine.codes.en1995 import bearing, strength
from engine.components.sections.rectangular import HasDuration, Section
from engine.formula import Given, Value, define, maximum
from engine.immutable import immutable
from engine.text import T

AT_AN_ANGLE = "angle"
CLAUSES = {"eurocode": "EN 1995-1-1 6.1.5", AT_AN_ANGLE: "EN 1995-1-1 6.2.2", "norwegian": bearing.NORWEGIAN_SOURCE}

_LENGTH, _WIDTH = T("Contact length"), T("Contact width")
_CLEAR, _END = T("Clear distance to the next support or point load"), T("End distance")
_ROOM = T("Room to spread: the end distance, or half the way to the next contact")
_HOLES = T("Holes for rods")
_spread_left, _spread_right = bearing.spread.named("Δl_1"), bearing.spread.named("Δl_2")


class Pressing(HasDuration, Protocol):
    def give(self, given: Given, symbol: str, unit: str, name: str = "") -> Value: ...


class BearingTerms(NamedTuple):
    A_ef: Value
    k_c_90: Value
    f_c_90_d: Value

    def utilisation(self, F_d: Value) -> Value:
        return bearing.bearing_utilisation(bearing.bearing_stress(F_d, self.A_ef), self.k_c_90, self.f_c_90_d)


@immutable()
class Contact:
    """`section` is the member that is pressed across its grain; lengths run along that member."""

    section: Section
    length: float
    width: float
    room: tuple[float, float]
    end_distance: float
    clear_distance: float
    continuous_support: bool = False
    # The area of the holes in it.
    holes: float = 0.0
    # Between the force and the grain, in degrees.
    angle: float = 90.0

    def terms(self, given: Given, force: Pressing) -> BearingTerms:
        l, b, l_1, h = self._sizes(given)
        left = _spread_left(l, given("a_1", self.room[0], "mm", _ROOM))
        right = _spread_right(l, given("a_2", self.room[1], "mm", _ROOM))
        k_c_90 = bearing.bearing_factor(self.section.grade.family, self.continuous_support, l, l_1, h)
        area = bearing.effective_area(b, l, left, right)
        if self.holes:
            area = define("A_net", maximum(area - given("A_h", self.holes, "mm2", _HOLES), 0.0), "mm2")
        return BearingTerms(area, k_c_90, self.section.strength(given, "f_c_90_k", force))

    def utilisation(self, given: Given, force: Pressing, method: str) -> Value:
        F_d = force.give(given, "F", "kN", "F_c,90,d")
        if method == AT_AN_ANGLE:
            return self._at_an_angle(given, force, F_d)
        if method != "norwegian":
            return self.terms(given, force).utilisation(F_d)
        (l, b, l_1, h), a = self._sizes(given), given("a", self.end_distance, "mm", _END)
        k_end, k_c_90 = bearing.norwegian_end_factor(a, h), bearing.norwegian_bearing_factor(l, a, l_1)
        f_d = self.section.strength(given, "f_c_90_k_norwegian", force)
        if self.holes:
            b = define("b_net", maximum(b - given("A_h", self.holes, "mm2", _HOLES) / l, 0.0), "mm")
        return strength.utilisation(F_d, bearing.norwegian_bearing_resistance(k_end, k_c_90, f_d, b, l))

    def _at_an_angle(self, given: Given, force: Pressing, F_d: Value) -> Value:
        """The contact is not lengthened."""
        (l, b, l_1, h), section = self._sizes(given), self.section
        area = define(
            "A", maximum(b * l - given("A_h", self.holes, "mm2", _HOLES), 0.0) if self.holes else b * l, "mm2"
        )
        f_d = bearing.strength_at_an_angle(
            section.strength(given, "f_c_0_k", force),
            bearing.bearing_factor(section.grade.family, self.continuous_support, l, l_1, h),
            section.strength(given, "f_c_90_k", force),
            given("β", self.angle, "deg", T("Angle between the force and the grain")),
        )
        return strength.utilisation(define("σ_c,β,d", F_d / area, "MPa"), f_d)

    def _sizes(self, given: Given) -> tuple[Value, Value, Value, Value]:
        l, b = given("l", self.length, "mm", _LENGTH), given("b_c", self.width, "mm", _WIDTH)
        return l, b, given("l_1", self.clear_distance, "mm", _CLEAR), self.section.cold_sizes(given)[1]
