"""One sheathed side: its panel, and the resistance of a fastener through it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any

from engine import units
from engine.codes.en1995 import diaphragms, fasteners, johansen, strength, withdrawal
from engine.design.annex import CONFIRM
from engine.design.basis import Basis
from engine.design.checks import Check, Topic, evaluate
from engine.design.materials import Grade
from engine.errors import LaftError
from engine.formula import Given, Value, define, maximum, minimum, plain_once
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import PANELS, Sheathing, panel_values
from engine.model.loads import DURATIONS
from engine.text import Sym, T, Words

SHEET_BUCKLING = Topic("sheet_buckling", T("Buckling of the sheets"), diaphragms.METHOD_A, detailing=True)
SPACING = Topic("sheet_fasteners", T("Spacing of the sheets' fasteners"), "EN 1995-1-1 8.3.1.3, 10.8.2", detailing=True)
PENETRATION = Topic("sheet_penetration", T("Penetration of the sheets' fasteners"), "EN 1995-1-1 8.3.1.2", True)


@dataclass(frozen=True, eq=False)
class Side:
    wall: StudWall
    index: int
    grade: Grade
    basis: Basis

    @property
    def entered(self) -> Sheathing:
        return self.wall.sheathing[self.index]

    @property
    def place(self) -> Words:
        return T("side {n}", n=self.index + 1)

    @property
    def _panel(self) -> dict[str, Any]:
        panel: dict[str, Any] = panel_values()[self.entered.panel]
        return panel

    def _note(self, confirm: bool = False) -> Words:
        title = PANELS[self.entered.panel]
        return (
            Sym("{origin}; {confirm}", origin=title, confirm=CONFIRM) if confirm or "confirm" in self._panel else title
        )

    def require_service_class(self) -> None:
        if not self.entered.racks_in(n := self.basis.service_class(self.wall)):
            cause = T("cannot take racking in service class {n}.", n=n)
            raise LaftError(cause, ("sheathing", self.index, "panel"))

    def _k_mod(self, given: Given, duration: str) -> Value:
        row = self._panel["k_mod"][f"SC{self.basis.service_class(self.wall)}"]
        return given("k_mod,1", row[list(DURATIONS).index(duration)], "", self._note())

    def thickness(self, given: Given) -> Value:
        return given("t", self.entered.t, "mm", T("Thickness"))

    def shear_strength(self, given: Given, duration: str) -> Value:
        factors, name = self._panel["gamma_M"], self.basis.annex.name
        gamma_M = given("γ_M", factors.get(name, max(factors.values())), "", self._note(name != "EN"))
        f_v_k = given("f_v,k", self.entered.f_v_k or self._panel["f_v_k"], "MPa", self._note())
        return strength.design_strength.named("f_v,d")(self._k_mod(given, duration), f_v_k, gamma_M)

    def diameter(self, given: Given) -> Value:
        return given("d", self.entered.d, "mm", T("Diameter"))

    def penetration(self, given: Given) -> Value:
        return given("t_2", min(self.entered.length - self.entered.t, self.wall.h), "mm", T("Penetration"))

    @plain_once
    def characteristic(self, given: Given) -> Value:
        """F_v,Rk of one fastener. Its head is at least 2d wide."""
        entered, d, t, t_2 = self.entered, self.diameter(given), self.thickness(given), self.penetration(given)
        rho_1, rho_2 = given("ρ_k,1", entered.density, "kg/m3", self._note()), self.grade.give(given, "rho_k")
        if entered.panel == "plywood":
            f_h_1 = diaphragms.plywood_embedment(rho_1, d)
        elif entered.panel == "plasterboard":
            f_h_1 = diaphragms.plasterboard_embedment(d, t)
        else:
            f_h_1 = diaphragms.particleboard_embedment(d, t)
        M_y = fasteners.yield_moment(given("f_u", entered.f_u, "MPa", T("Tensile strength")), d)
        f_h_2 = fasteners.undrilled_embedment.named("f_h,2,k")(rho_2, d)
        modes = johansen.timber_single_shear(f_h_1, f_h_2, t, t_2, d, M_y)
        if entered.rope_effect:
            k_pen, f_ax = withdrawal.nail_penetration_factor(t_2, d, False), withdrawal.nail_withdrawal_strength(rho_2)
            head = withdrawal.nail_pull_through(withdrawal.nail_head_strength(rho_1), define("d_h", 2 * d, "mm"))
            F_ax = define("F_ax,Rk", minimum(withdrawal.nail_withdrawal(k_pen, f_ax, d, t_2), head), "kN")
            for letter in johansen.TIMBER_ROPE_MODES & modes.keys():
                roped = johansen.with_rope_effect.named(f"F_v,Rk,{letter}")
                modes[letter] = roped(modes[letter], F_ax, fasteners.ROPE_CAPS["nail"])
        return johansen.weakest_mode(*modes.values())

    def fastener_resistance(self, given: Given, duration: str) -> Value:
        annex, key = self.basis.annex, f"k_mod.SC{self.basis.service_class(self.wall)}.{duration}"
        k_mod = diaphragms.joint_k_mod(self._k_mod(given, duration), annex.give(given, key, "k_mod,2"))
        gamma_M = annex.give(given, "gamma_M.connections", "γ_M", meaning=T("Material factor"))
        return fasteners.design_resistance.named("F_f,Rd")(k_mod, self.characteristic(given), gamma_M)

    def resistance(self, given: Given, duration: str, L_c: Value) -> Value:
        return diaphragms.racking_resistance(self.fastener_resistance(given, duration), L_c, self.spacing(given))

    def spacing(self, given: Given) -> Value:
        return given("s", self.entered.spacing, "mm", T("Spacing"))

    def detailing(self) -> Iterator[Check]:
        for topic, rule in ((SHEET_BUCKLING, _slenderness), (SPACING, _spaced), (PENETRATION, _penetrating)):
            yield evaluate(topic, partial(rule, self), self.place)


def _slenderness(side: Side, given: Given) -> Value:
    b_net = given("b_net", side.wall.spacing - side.wall.b, "mm", T("Clear distance between studs"))
    return diaphragms.sheet_slenderness(b_net, side.thickness(given))


def _spaced(side: Side, given: Given) -> Value:
    """At least 0.85 times a_1 of table 8.2."""
    entered, s = side.entered, side.spacing(given)
    times = 15 if side.grade["rho_k"] > 420 * units.factor("kg/m3") else 10 if entered.d < 5 else 12
    least = define("s_min", 0.85 * times * side.diameter(given), "mm")
    most = given("s_max", 200.0 if entered.fastener == "screw" else 150.0, "mm", T("Greatest spacing"))
    return define("η", maximum(least / s, s / most))


def _penetrating(side: Side, given: Given) -> Value:
    least = define("t_min", (8 if side.entered.fastener == "nail" else 6) * side.diameter(given), "mm")
    return strength.utilisation(least, side.penetration(given))
