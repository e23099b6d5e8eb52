"""The checks of one deck as a diaphragm: its fasteners, its sheets or panels, and its chords."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from engine.building.bracing.diaphragms.forces import Peak, PlateForces
from engine.building.bracing.diaphragms.held_members import Held
from engine.caching import cached_property
from engine.codes.en1995 import axial, diaphragms, fasteners, johansen, shear, strength
from engine.components.clt.in_plane import ShearRule, shear_rules
from engine.components.clt.layup import layup_of
from engine.components.fasteners.sheathed_side import Side
from engine.components.sections.rectangular import Section
from engine.design.annex import CONFIRM
from engine.design.basis import Basis
from engine.design.checks import Check, Topic, evaluate
from engine.design.effects import Effect
from engine.errors import LaftError
from engine.formula import Given, Value, define, maximum
from engine.model.clt_strips.slab import Slab
from engine.model.components.spanning import SpanningMember
from engine.model.linear.i_joist import IJoist
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import Sheathing
from engine.model.loads import EARTHQUAKE
from engine.text import Sym, T

FASTENERS = Topic("diaphragm_fasteners", T("Diaphragm, fasteners"), diaphragms.FLOORS)
SHEAR = Topic("diaphragm_shear", T("Diaphragm, shear in the sheets or panels"), diaphragms.FLOORS)
DETAILING = Topic("diaphragm_detailing", T("Diaphragm, spacing and slenderness"), "EN 1995-1-1 10.8.1", detailing=True)
CHORD = Topic("chord", T("Diaphragm, chord"), diaphragms.FLOORS)
SPLICE = Topic("chord_splice", T("Diaphragm, chord splice"), diaphragms.FLOORS)

# EN 1998-1 4.4.2.5.
DUCTILE, BRITTLE = 1.1, 1.3
# A screw's d is 1.1 times its core.
_SHEETS = {
    "osb-15": Sheathing(t=15.0, d=2.8, length=65.0),
    "osb-18": Sheathing(t=18.0, d=3.1, length=75.0),
    "particleboard-22": Sheathing(panel="particleboard-p5", t=22.0, fastener="screw", d=3.3, length=75.0),
    "spline": Sheathing(t=22.0, fastener="screw", d=4.2, length=80.0),
}
# In mm.
_LAP_SCREW, _SHORT_OF_THE_FACE, _FLANGE, _WIDEST_SPACING = 5.8, 10.0, 47.0, 150.0
_OVERSTRENGTH = Sym("{origin}; {confirm}", origin=T("Overstrength, EN 1998-1 4.4.2.5"), confirm=CONFIRM)


def overstrength(effect: Effect, factor: float) -> float:
    return factor if effect.rule.leading == EARTHQUAKE else 1.0


def _design(given: Given, effect: Effect, symbol: str, unit: str, factor: float) -> Value:
    if overstrength(effect, factor) == 1:
        return effect.give(given, symbol, unit)
    force = effect.give(given, symbol, unit, f"{symbol}_Ed")
    return define(f"{symbol}_d", given("γ_d", factor, "", _OVERSTRENGTH) * force, unit)


@dataclass(frozen=True, eq=False)
class DeckStrength:
    deck: SpanningMember
    forces: PlateForces
    shear: Peak
    moment: Peak
    # Its load is added to every combination.
    held: Held | None = None

    @property
    def basis(self) -> Basis:
        return self.forces.sharing.basis

    @cached_property
    def _shears(self) -> list[Effect]:
        return self.forces.design(self.shear.sizes, self.basis.service_class(self.deck), bool(self.held))

    @cached_property
    def _moments(self) -> list[Effect]:
        return self.forces.design(self.moment.sizes, self.basis.service_class(self.deck), bool(self.held))

    def _worst(self, topic: Topic, effects: list[Effect], rule: Callable[[Effect, Given], Value]) -> Check:
        found = (evaluate(topic, partial(rule, each), self.deck.name, combination=each.words) for each in effects)
        return max(found, key=lambda check: check.rank)

    def _refused(self, topic: Topic, error: LaftError) -> Check:
        return Check(topic, math.nan, self.deck.name, reason=error.cause)

    def checks(self) -> Iterator[Check]:
        try:
            yield from self._checks()
        except LaftError as error:
            yield self._refused(FASTENERS, error)

    def _checks(self) -> Iterator[Check]:
        deck, entered = self.deck, self.deck.diaphragm
        if isinstance(deck, Slab):
            rules = (rule for _, rule in shear_rules(layup_of(deck, self.basis)))
            lacking = self._refused(SHEAR, LaftError(T("Shear in its plane needs layers that cross.")))
            each = (
                self._worst(SHEAR, self._shears, partial(self._in_clt, rule)) if rule else lacking for rule in rules
            )
            yield max(each, key=lambda check: check.rank)
        if not entered.given:
            return
        yield self._worst(CHORD, self._moments, self._chord)
        if entered.splice_resistance:
            yield self._worst(SPLICE, self._moments, self._splice)
        if entered.resistance:
            yield self._worst(FASTENERS, self._shears, self._declared)
            return
        if self._side and not self._side.entered.racks_in(n := self.basis.service_class(deck)):
            raise LaftError(T("These sheets are not for service class {n}. Enter a shear resistance.", n=n))
        if not (entered.blocked or isinstance(deck, Slab)):
            raise LaftError(
                T("The method needs every edge of a sheet fastened. Block them, or enter a shear resistance.")
            )
        yield self._worst(FASTENERS, self._shears, self._fastened)
        if self._side:
            yield self._worst(SHEAR, self._shears, partial(self._in_sheets, self._side))
        yield evaluate(DETAILING, self._detailed, deck.name)

    @cached_property
    def _side(self) -> Side | None:
        """Sheets on joists are fastened as those on studs are."""
        deck = self.deck
        if (sheets := _SHEETS.get(deck.diaphragm.type or "")) is None:
            return None
        h = deck.thickness - sheets.t if isinstance(deck, Slab) else _FLANGE if isinstance(deck, IJoist) else None
        framing = StudWall(
            name=deck.name,
            material=self._material,
            b=getattr(deck, "b", 0.0),
            h=h or getattr(deck, "h", 0.0),
            service_class=deck.service_class,
            sheathing=(replace(sheets, spacing=deck.diaphragm.spacing),),
        )
        return Side(framing, 0, self.basis.materials.find(framing.material), self.basis)

    @property
    def _material(self) -> str:
        if not isinstance(self.deck, Slab):
            return self.deck.material
        grades = (lamella.grade for lamella in layup_of(self.deck, self.basis).lamellas)
        return min(grades, key=lambda grade: grade["rho_k"]).name

    def _flow(self, V: Effect, given: Given, factor: float) -> Value:
        depth = given("b_ef", self.shear.length, "m", T("Depth of the floor at the worst cut, less openings"))
        flow = diaphragms.shear_flow(_design(given, V, "V", "kN", factor), depth)
        return define("v_tot,d", flow + self.held.flow(given), "kN/m") if self.held else flow

    def _chord_force(self, M: Effect, given: Given, factor: float) -> Value:
        arm = given("z", self.moment.length, "m", T("Between the chords, and at most 0.6 of the longest span"))
        force = diaphragms.chord_force(_design(given, M, "M", "kNm", factor), arm)
        return define("N_tot,d", force + self.held.chord_force(given), "kN") if self.held else force

    def _declared(self, V: Effect, given: Given) -> Value:
        v_Rd = given("v_Rd", self.deck.diaphragm.resistance or 0.0, "kN/m", T("Shear resistance"))
        return strength.utilisation(self._flow(V, given, BRITTLE), v_Rd)

    def _fastened(self, V: Effect, given: Given) -> Value:
        F_f_Rd = self._side.fastener_resistance(given, V.rule.duration) if self._side else self._in_a_lap(V, given)
        raised = not isinstance(self.deck, Slab) and V.rule.leading != EARTHQUAKE
        k = given("k_e", diaphragms.EDGE_FACTOR if raised else 1.0, "", T("1.2 for sheets, but not in an earthquake"))
        v_Rd = diaphragms.flow_resistance(k, F_f_Rd, given("s", self.deck.diaphragm.spacing, "mm", T("Spacing")))
        return strength.utilisation(self._flow(V, given, DUCTILE), v_Rd)

    def _in_a_lap(self, V: Effect, given: Given) -> Value:
        """Without the rope effect."""
        half, grade = getattr(self.deck, "thickness", 0.0) / 2, self.basis.materials.find(self._material)
        d = given("d", _LAP_SCREW, "mm", T("Diameter"))
        t_1, t_2 = (
            given("t_1", half, "mm", T("Thickness")),
            given("t_2", half - _SHORT_OF_THE_FACE, "mm", T("Penetration")),
        )
        f_h = fasteners.undrilled_embedment(grade.give(given, "rho_k"), d)
        M_y = fasteners.yield_moment(given("f_u", 600.0, "MPa", T("Tensile strength")), d)
        F_v_Rk = johansen.weakest_mode(*johansen.timber_single_shear(f_h, f_h, t_1, t_2, d, M_y).values())
        gamma_M = self.basis.annex.give(given, "gamma_M.connections", "γ_M", meaning=T("Material factor"))
        return fasteners.design_resistance.named("F_f,Rd")(V.give_k_mod(given), F_v_Rk, gamma_M)

    def _in_sheets(self, side: Side, V: Effect, given: Given) -> Value:
        stress = define("τ_d", self._flow(V, given, BRITTLE) / side.thickness(given), "MPa")
        return shear.shear_utilisation(stress, side.shear_strength(given, V.rule.duration))

    def _in_clt(self, rule: ShearRule, V: Effect, given: Given) -> Value:
        return rule(given, self._flow(V, given, BRITTLE), V)

    def _detailed(self, given: Given) -> Value:
        side, s = self._side, given("s", self.deck.diaphragm.spacing, "mm", T("Spacing"))
        d = side.diameter(given) if side else given("d", _LAP_SCREW, "mm", T("Diameter"))
        close = define("s_min", (0.85 * 10 if side else 12) * d, "mm") / s
        if isinstance(self.deck, Slab) or not side:
            return define("η", close)
        clear = getattr(self.deck, "spacing", 0.0) - side.wall.b
        b_net = given("b_net", clear, "mm", T("Clear distance between joists"))
        wide = s / given("s_max", _WIDEST_SPACING, "mm", T("Greatest spacing"))
        return define(
            "η", maximum(close, wide, diaphragms.sheet_slenderness.named("η_b")(b_net, side.thickness(given)))
        )

    def _chord(self, M: Effect, given: Given) -> Value:
        entered = self.deck.diaphragm
        grade = self.basis.materials.find(entered.chord_material)
        section = Section(entered.chord_b, entered.chord_h, grade, self.basis.annex)
        b, h = section.sizes(given)
        stress = axial.axial_stress.named("σ_t,0,d")(self._chord_force(M, given, BRITTLE), b * h)
        return strength.utilisation(stress, section.strength(given, "f_t_0_k", M))

    def _splice(self, M: Effect, given: Given) -> Value:
        N_Rd = given("N_Rd", self.deck.diaphragm.splice_resistance or 0.0, "kN", T("Chord splice"))
        return strength.utilisation(self._chord_force(M, given, BRITTLE), N_Rd)
