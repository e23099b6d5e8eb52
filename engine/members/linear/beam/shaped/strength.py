"""Bending, the tapered edge, shear and lateral buckling of a shaped beam, each at its own worst section."""

import math
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats
from engine.codes.en1995 import bending, shaped, shear
from engine.components import bar
from engine.components.sections.rectangular import BURNT_THROUGH, Section, with_depth
from engine.components.spanning.fields import Field
from engine.design.checks import Check, Topic, evaluate
from engine.design.effects import Effect
from engine.formula import Given, Value, cos, define
from engine.members.linear.beam.detail import BeamDetail
from engine.members.linear.beam.shaped.apex import apex_checks
from engine.members.linear.beam.shaped.edge import edge_factor
from engine.members.linear.beam.shaped.scan import UNIT, Force, Scan, at_each
from engine.members.linear.beam.strength import near_supports, sagging_only
from engine.model.components.shape import Shape
from engine.text import T, Words

TAPERED_EDGE = Topic("tapered_edge", T("Tapered edge"), "EN 1995-1-1 6.4.2")

# The section, the taper and the slope of the grain there, and the force with its sense.
_Rule = Callable[[Section, float, float, Force, int, Given], Value]


def shaped_checks(detail: BeamDetail, shape: Shape, section: Section) -> Iterator[Check]:
    if section.burnt_through:
        for topic in (bar.BENDING, bar.SHEAR, bar.LATERAL_BUCKLING):
            yield Check(section.topic(topic), math.inf, reason=BURNT_THROUGH)
        return
    scan = Scan(detail.statics, section.situation)
    checks = [
        check
        for index, field in enumerate(detail.statics.fields)
        for check in _FieldChecks(detail, shape, section, scan, index, field).checks()
    ]
    order = list(dict.fromkeys(check.id for check in checks))
    yield from sorted(checks, key=lambda check: order.index(check.id))
    if shape.has_apex:
        yield from apex_checks(detail.beam, shape, section, scan)


class _FieldChecks:
    def __init__(
        self, detail: BeamDetail, shape: Shape, section: Section, scan: Scan, index: int, field: Field
    ) -> None:
        self._detail, self._shape, self._section, self._scan, self._field = detail, shape, section, scan, field
        self._stretch = np.flatnonzero(detail.statics.piece_fields[scan.piece] == index)
        x = scan.x[self._stretch]
        self._inputs = {"h": shape.depths(x), "α": shape.taper(x), "β": np.degrees(shape.grain(x))}

    def checks(self) -> Iterator[Check]:
        title, nothing = self._field.title, partial(self._scan.nothing, self._field.start)
        bent = {sense: M for sense in (1, -1) if (M := self._find(_bending, "M", sense))} or {1: nothing()}
        yield _worst([self._check(bar.BENDING, _bending, M, title) for M in bent.values()])
        if -1 in bent and self._section.grade.approval.sagging_only:
            yield sagging_only(self._section, self._field, bent[-1])

        if self._inputs["α"].any():
            bent = {sense: self._find(_edge, "M", sense) or M for sense, M in bent.items()}
            for sense, M in bent.items():
                state = (
                    T("{field}, in compression", field=title) if sense > 0 else T("{field}, in tension", field=title)
                )
                yield self._check(TAPERED_EDGE, _edge, M, state)

        skip = near_supports(self._detail) or (None, None)
        forces = [V for side, sense in enumerate((1, -1)) if (V := self._find(_shear, "V", sense, skip[side]))]
        yield _worst([self._check(bar.SHEAR, _shear, V, title) for V in forces or [nothing()]])

        # One k_crit holds for the whole field, so the same section is the worst.
        for sense, M in bent.items():
            place = T("{field}, sagging", field=title) if sense > 0 else T("{field}, hogging", field=title)
            yield self._check(bar.LATERAL_BUCKLING, self._buckling, M, place)

    def _find(self, rule: _Rule, force: str, sense: int, skipped: Floats | None = None) -> Effect | None:
        """`skipped` marks the pieces to leave out."""
        kept = slice(None) if skipped is None else skipped[self._scan.piece[self._stretch]] == 0
        calculation = partial(rule, self._section, 0.0, self._shape.pitch, UNIT, sense)
        return self._scan.force(force, sense, self._stretch[kept], lambda _: at_each(calculation, self._inputs)[kept])

    def _check(self, topic: Topic, rule: _Rule, force: Effect, place: Words) -> Check:
        shape, x = self._shape, np.array(force.x)
        section, grain = with_depth(self._section, float(shape.depths(x))), math.degrees(shape.grain(x))
        calculation = partial(rule, section, float(shape.taper(x)), grain, force, force.sense)
        return evaluate(section.topic(topic), calculation, place, force.x, effect=force)

    def _buckling(self, section: Section, taper: float, grain: float, M: Force, sense: int, given: Given) -> Value:
        stress, k_crit = _stress(section, M, given), self._k_crit(section, sense, given)
        f_m_d = section.bending_strength(given, M)
        if not taper:
            return bending.lateral_buckling_utilisation(stress, k_crit, f_m_d)
        return shaped.tapered_buckling_utilisation(stress, k_crit, edge_factor(section, given, taper, sense, M), f_m_d)

    def _k_crit(self, section: Section, sense: int, given: Given) -> Value:
        """That of the field's deepest section. The stress is nearly even along a taper, as under a constant moment."""
        beam, shape, field = self._detail.beam, self._shape, self._field
        if (held := beam.restraint == "top" and sense > 0) and not self._detail.held_every:
            return given("k_crit", 1.0, "", T("The compressed edge is held"))
        h = given("h_max", shape.depth_range(field.start, field.end)[1], "mm", T("Greatest depth between the supports"))
        length = given("l", field.length, "m", T("Length between lateral restraints"))
        if held:
            l_ef = given("l_ef", self._detail.held_every, "m", T("Length between lateral restraints"))
        elif beam.l_ef is not None:
            l_ef = given("l_ef", beam.l_ef, "m", T("Effective length, as entered"))
        elif shape.radius:
            l_ef = shaped.raised_effective_length(1.0, length, h, given("f", shape.rise, "mm", T("Rise of the soffit")))
        else:
            l_ef = bending.effective_length(2.0 if field.span is None else 1.0, length, h)
        if section.fire_minutes and (faces := len({"top", "bottom"} & set(section.fire_sides))):
            h = define("h_max,fi", h - faces * section.charring_depth(given), "mm")
        return section.lateral_buckling_factor(given, section.ply_sizes(given)[0], h, l_ef)


def _worst(checks: list[Check]) -> Check:
    return max(checks, key=lambda check: check.rank)


def _stress(section: Section, M: Force, given: Given) -> Value:
    return bending.bending_stress(M.give(given, "M", "kNm"), section.modulus(given))


def _bending(section: Section, taper: float, grain: float, M: Force, sense: int, given: Given) -> Value:
    return bending.bending_utilisation(_stress(section, M, given), section.bending_strength(given, M))


def _edge(section: Section, taper: float, grain: float, M: Force, sense: int, given: Given) -> Value:
    stress, k_m_alpha = _stress(section, M, given), edge_factor(section, given, taper, sense, M)
    return shaped.edge_utilisation(stress, k_m_alpha, section.bending_strength(given, M))


def _shear(section: Section, taper: float, grain: float, V: Force, sense: int, given: Given) -> Value:
    force = V.give(given, "V", "kN")
    if grain:
        force = define("V_z,d", force * cos(given("β", grain, "deg", T("Slope of the grain"))), "kN")
    stress = shear.shear_stress(force, section.shear_width(given), section.sizes(given)[1])
    return shear.shear_utilisation(stress, section.strength(given, "f_v_k", V))
