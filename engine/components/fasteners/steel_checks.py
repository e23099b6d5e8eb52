"""The steel of a group: the fasteners' shanks, the plate and its weld. None of it takes k_mod."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from engine.codes.en1993 import joints
from engine.codes.en1995 import strength
from engine.components.fasteners.cases import Case, governing, where
from engine.components.fasteners.fastener import entered
from engine.components.fasteners.fastener_checks import Spot, case_at, check_at_worst, tension_resistance
from engine.components.fasteners.group import Group
from engine.design.checks import Check, Topic
from engine.formula import Given, Value, define, maximum, minimum, plain, sqrt
from engine.immutable import immutable
from engine.model.connections.parts import Plate, Tube
from engine.report import Paragraph
from engine.text import Q, T, Words, joined

SHEAR = Topic("fastener_shear", T("Fastener steel in shear"), "EN 1993-1-8 3.6.1")
INTERACTION = Topic("fastener_interaction", T("Fastener steel in shear and tension"), "EN 1993-1-8 3.6.1")
BEARING = Topic("plate_bearing", T("Bearing in the plate"), "EN 1993-1-8 3.6.1")
GROSS = Topic("plate_gross", T("Plate, gross section"), "EN 1993-1-1 6.2.3")
NET = Topic("plate_net", T("Plate, net section"), "EN 1993-1-1 6.2.3")
TEARING = Topic("block_tearing", T("Block tearing of the plate"), "EN 1993-1-8 3.10.2")
STRESS = Topic("plate_stress", T("Plate under shear and moment"), "EN 1993-1-1 6.2.1(5)")
WELD = Topic("weld", T("Fillet weld"), "EN 1993-1-8 4.5.3.3")

_DIRECTIONS = (T("along the rows"), T("across the rows"))


@immutable()
class Sheet:
    """One plate of a group, loaded along `axis`: 0 is along the rows."""

    group: Group
    plate: Plate
    axis: int

    @property
    def other(self) -> "Sheet":
        return Sheet(self.group, self.plate, 1 - self.axis)

    @property
    def place(self) -> Words:
        return joined([self.group.place, _DIRECTIONS[self.axis]]) if self.group.place else _DIRECTIONS[self.axis]

    @property
    def holes(self) -> int:
        """In the fullest line along the force."""
        return self.group.pattern.rows if self.axis else self.group.pattern.per_row

    def give(self, given: Given, name: str) -> Value:
        return entered(
            given, self.plate, name, self.plate.hole_for(self.group.shaft.fastener) if name == "hole" else None
        )

    def margin(self, given: Given) -> Value:
        return self.give(given, "e2" if self.axis else "e1")

    def pitch(self, given: Given) -> Value:
        return entered(given, self.group.pattern, "a2" if self.axis else "a1")

    def span(self, given: Given) -> Value:
        """Between the outer holes, along the force."""
        n = given(f"n_{self.axis + 1}", self.holes, "", T("Rows") if self.axis else T("Fasteners in a row"))
        return define(f"s_{self.axis + 1}", (n - 1) * self.pitch(given), "mm")

    def cut(self, given: Given) -> Value:
        """The holes in an outer line along the force. Staggered rows leave out every second one across them."""
        count = math.ceil(self.holes / 2) if self.axis and self.group.pattern.staggered else self.holes
        return given(f"m_{self.axis + 1}", count, "", T("Holes in an outer line"))

    def width(self, given: Given) -> Value:
        return define("b_p", self.other.span(given) + 2 * self.other.margin(given), "mm", T("Width of the plate"))

    def share(self, given: Given, force: Value, name: str, unit: str = "kN") -> Value:
        if self.group.planes.layout != "side-plates":
            return force
        return define(name, force / 2, unit, T("In each plate"))

    def force(self, given: Given, case: Case) -> Value:
        actions = case.give(given)
        return abs(self.share(given, actions.shear if self.axis else actions.tension, "NV"[self.axis] + "_p,d"))

    def gamma(self, given: Given, index: int) -> Value:
        return self.group.setting.gamma_steel(given, index)

    def gross_resistance(self, given: Given) -> Value:
        area = define("A", self.width(given) * self.give(given, "t"), "mm2")
        return joints.gross_resistance(area, self.give(given, "f_y"), self.gamma(given, 0))

    def net_resistance(self, given: Given) -> Value:
        pattern, d_0, other = self.group.pattern, self.give(given, "hole"), self.other
        lost = other.cut(given) * d_0
        if pattern.staggered:
            half, gauge = entered(given, pattern, "a1") / 2, entered(given, pattern, "a2")
            chain = given("m", 2 * pattern.per_row - 1 if self.axis else pattern.rows, "", T("Holes in a zigzag"))
            lost = maximum(lost, joints.zigzag_deduction(chain, d_0, *((gauge, half) if self.axis else (half, gauge))))
        area = define("A_net", maximum(self.width(given) - lost, 0) * self.give(given, "t"), "mm2")
        return joints.net_resistance(area, self.give(given, "f_u"), self.gamma(given, 2))

    def tearing_resistance(self, given: Given) -> Value:
        """Along the plate a block tears out between two lines; across it, a corner tears off."""
        d_0, t, other = self.give(given, "hole"), self.give(given, "t"), self.other
        line = self.margin(given) + self.span(given) - (self.cut(given) - 0.5) * d_0
        inner = other.span(given) - (other.cut(given) - 1) * d_0
        eccentric = self.axis != self.group.plate_axis
        outer = other.margin(given) - d_0 / 2
        A_nt = define("A_nt", (inner + outer if eccentric else minimum(inner, 2 * outer)) * t, "mm2")
        A_nv = define("A_nv", (line if eccentric else 2 * line) * t, "mm2")
        f_u, f_y = self.give(given, "f_u"), self.give(given, "f_y")
        return joints.block_tearing(f_u, A_nt, self.gamma(given, 2), f_y, A_nv, self.gamma(given, 0), eccentric)

    def bearing_resistance(self, given: Given) -> Value:
        shaft, other, d_0, f_u = self.group.shaft, self.other, self.give(given, "hole"), self.give(given, "f_u")
        i = self.axis + 1
        k_1 = joints.edge_factor.named(f"k_1,{i}")(
            other.margin(given), other.pitch(given) if other.holes > 1 else None, d_0
        )
        pitch = self.pitch(given) if self.holes > 1 else None
        alpha_b = joints.end_factor.named(f"α_b,{i}")(self.margin(given), pitch, d_0, shaft.give(given, "f_u"), f_u)
        lone = self.group.planes.layout == "plate" and self.holes == 1
        resistance = joints.bearing_resistance.named(f"F_b,{i},Rd")
        return resistance(k_1, alpha_b, f_u, shaft.shank(given), self.give(given, "t"), self.gamma(given, 2), lone)

    def stress(self, given: Given, case: Case) -> Value:
        """At the line of holes where the plate leaves the group."""
        b, t = self.width(given), self.give(given, "t")
        N, V = self.force(given, case), self.other.force(given, case)
        M = abs(self.share(given, case.give(given).moment, "M_p,d", "kNm")) + V * self.span(given) / 2
        sigma = define("σ", N / (b * t) + 6 * define("M_s,d", M, "kNm") / (t * b**2), "MPa")
        return joints.yield_criterion(
            sigma, define("τ", 1.5 * V / (b * t), "MPa"), self.give(given, "f_y"), self.gamma(given, 0)
        )


def _per_plane(given: Given, group: Group, spot: Spot) -> Value:
    force = group.shear_on(given, case_at(group, spot), spot.fastener)
    return define("F_v,Ed", force / given("n_s", group.planes.number, "", T("Shear planes")), "kN")


def _shear_resistance(given: Given, group: Group) -> Value:
    shaft = group.shaft
    # The thread may lie in the shear plane. Of the bolt classes, only 8.8 is known by its strength alone.
    ductile = shaft.fastener.type == "dowel" or (shaft.fastener.type == "bolt" and shaft.fastener.f_u == 800)
    alpha_v = given("α_v", 0.6 if ductile else 0.5, "", T("Shear factor"))
    bolt, plate = shaft.fastener, group.planes.plate
    if plate and bolt.type == "bolt" and bolt.d < 16 and plate.hole_for(bolt) > bolt.d + 1:
        alpha_v = given("k_hole", 0.85, "", T("For a small bolt in a wide hole, 3.6.1(5)")) * alpha_v
    return joints.shear_resistance(
        alpha_v, shaft.give(given, "f_u"), shaft.steel_area(given), group.setting.gamma_steel(given, 2)
    )


def _shear(given: Given, group: Group, spot: Spot) -> Value:
    return strength.utilisation(_per_plane(given, group, spot), _shear_resistance(given, group))


def _interaction(given: Given, group: Group, spot: Spot) -> Value:
    pull = maximum(group.pull_on(given, case_at(group, spot)), 0)
    F_v, F_t_Rd = _per_plane(given, group, spot), tension_resistance(given, group.planes)
    return joints.shear_and_tension(F_v, _shear_resistance(given, group), pull, F_t_Rd)


def _bearing(sheet: Sheet, given: Given, group: Group, spot: Spot) -> Value:
    force = sheet.share(given, group.shear_on(given, case_at(group, spot), spot.fastener), "F_b,Ed")
    least = maximum(minimum(sheet.bearing_resistance(given), sheet.other.bearing_resistance(given)), 0)
    return strength.utilisation(force, define("F_b,Rd", least, "kN", T("In the weaker direction")))


def steel_checks(group: Group) -> Iterator[Check]:
    plate = group.planes.plate
    if plate is None:
        return
    yield check_at_worst(SHEAR, group, _shear)
    if where(group.cases, lambda actions: actions.transverse):
        yield check_at_worst(INTERACTION, group, _interaction)
    leading = Sheet(group, plate, group.plate_axis)
    yield check_at_worst(BEARING, group, partial(_bearing, leading))
    for sheet in (leading, leading.other):
        cases = [case for case in group.cases if sheet.force(plain, case)]
        resistances = {GROSS: sheet.gross_resistance, NET: sheet.net_resistance} if sheet is leading else {}
        for topic, resistance in (resistances | {TEARING: sheet.tearing_resistance}).items():

            def calculation(given: Given, case: Case, sheet: Sheet = sheet, R: Value = resistance) -> Value:
                return strength.utilisation(sheet.force(given, case), R(given))

            yield from governing(topic, cases, calculation, sheet.place)
    bent = [case for case in group.cases if case.actions.moment or leading.other.force(plain, case)]
    yield from governing(STRESS, bent, leading.stress, group.place)
    if group.tube:
        yield from _weld_check(group, plate, group.tube)


def ductility(group: Group) -> Iterator[Paragraph]:
    if group.planes.plate:
        sheet = Sheet(group, group.planes.plate, group.plate_axis)
        net, gross = sheet.net_resistance(plain), sheet.gross_resistance(plain)
        if net < gross and np.any(sheet.force(plain, group.stacked)):
            words = T(
                "The plate is not ductile: its net section ({net}) breaks before its gross section ({gross}) yields.",
                net=Q(net, "kN"),
                gross=Q(gross, "kN"),
            )
            yield Paragraph(words, "note")


def _weld_check(group: Group, plate: Plate, tube: Tube) -> Iterator[Check]:
    """All four sides share the pull and the twist; the two that lie along a shear force take it."""

    def calculation(given: Given, case: Case) -> Value:
        actions, b, h = case.give(given), entered(given, tube, "b"), entered(given, tube, "h")
        pull = define("F_w,ax", abs(actions.transverse) / (2 * (b + h)), "N/mm")
        shear = maximum(abs(actions.tension) / (2 * b), abs(actions.shear) / (2 * h)) + abs(actions.moment) / (
            2 * b * h
        )
        force = define("F_w,Ed", sqrt(pull**2 + define("F_w,v", shear, "N/mm") ** 2), "N/mm")
        f_u, a, beta_w = entered(given, plate, "f_u"), entered(given, tube, "throat"), entered(given, tube, "beta_w")
        return strength.utilisation(force, joints.weld_resistance(f_u, a, beta_w, group.setting.gamma_steel(given, 2)))

    return governing(WELD, group.cases, calculation)
