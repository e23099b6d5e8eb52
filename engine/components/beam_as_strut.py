"""A beam with the bracing's force along it, on top of its own bending."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import TypeAlias

import numpy as np

from engine.analysis.envelope import Part
from engine.components.bar import Bar, Pinned
from engine.components.sections.rectangular import Section, sections_of
from engine.components.steel.bar import SteelBar
from engine.components.steel.section import SteelSection, steel_section
from engine.design.basis import Basis
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Combiner, Effect
from engine.design.results import MemberResult
from engine.design.transfer import LoadKey
from engine.errors import excerpt
from engine.formula import Given, Value, define, minimum, plain
from engine.model.linear.beam import Beam
from engine.model.linear.steel_beam import SteelBeam
from engine.model.loads import PERMANENT
from engine.text import T

_CLAUSES = "EN 1995-1-1 6.2.3, 6.3.2; EN 1993-1-1 6.3.3"
HEAD_BEAM = Topic("head_beam", T("Head beam with the bay's force"), _CLAUSES)
UNDER_WALL = Topic("racking_strut", T("Bending with the racking force along it"), _CLAUSES)
_LINEAR = ("bending", "ltb")
_BENT = (*_LINEAR, "section", "buckling", "bending_shear", "tapered_edge", "apex_bending", "hole_bending")

# From the axial force and the utilisation in bending.
Rule: TypeAlias = Callable[[Effect, float, Given], Value]


def strut_checks(topic: Topic, head: MemberResult, shears: Mapping[LoadKey, float], basis: Basis) -> Iterator[Check]:
    """The `shears` are characteristic and level, and act either way."""
    beam = head.as_checked or head.member
    if not isinstance(beam, Beam | SteelBeam):
        reason = T('"{name}" must be of solid timber, glulam, LVL or steel.', name=excerpt(beam.name))
        yield Check(topic, math.nan, reason=reason)
        return
    held = Pinned(max(beam.spans) / beam.cosine)
    planes = (0,) if beam.restraint == "top" else (0, 1)
    if isinstance(beam, SteelBeam):
        rule = partial(_steel, steel_section(beam, basis, False), held, planes)
        yield _worst(basis, shears, head, topic, Situation.ULTIMATE, "steel", rule)
        return
    for section in (each for each in sections_of(beam, basis) if not each.burnt_through):
        rule = partial(_timber, section, held, planes)
        yield _worst(basis, shears, head, section.topic(topic), section.situation, section.grade.family, rule)


def _worst(
    basis: Basis,
    shears: Mapping[LoadKey, float],
    head: MemberResult,
    topic: Topic,
    situation: Situation,
    family: str,
    rule: Rule,
) -> Check:
    """In each combination, the beam's worst bending is taken where its buckling is worst."""
    beam, prefix = head.member, "fire." * (situation is Situation.FIRE)
    assert isinstance(beam, Beam | SteelBeam)
    found, parts, sizes = [], (Part(PERMANENT), *(Part(*key) for key in shears)), np.array([0.0, *shears.values()])
    ids = [prefix + name for name in _BENT]
    bending: list[Check | None] = [check for check in head.checks if check.id in ids]
    for check in bending or [None]:
        used, M = (check.utilisation, check.effect) if check else (0.0, None)
        # Any other is taken at its worst in every combination.
        M = M if check and check.id.endswith(_LINEAR) and isinstance(M, Effect) and M.severity > 0 else None
        own = M.envelope.parts if M else ()
        combiner = Combiner.of(basis, (*parts, *own), basis.service_class(beam), family)
        table, along = combiner.table(situation), np.pad(sizes / beam.cosine, (0, len(own)))
        forces, bent = combiner.by_rule(situation, along[:, None])[:, 0], np.full(len(table.rules), used)
        if M:
            moments = np.pad(M.sense * M.parts, (len(parts), 0))
            bent *= np.maximum(combiner.by_rule(situation, moments[:, None])[:, 0], 0.0) / table.k_mod / M.severity
        effects = [Effect(N, 1, table, row, combiner.envelope, along) for row, N in enumerate(forces.tolist())]
        most = max(effects, key=lambda N: N.severity)
        axial = rule(most, 0.0, plain) * forces / table.k_mod / (most.severity or 1.0)
        row = int(np.argmax(np.where(forces > 0, axial + bent, -1.0)))
        calculation = partial(rule, effects[row], float(bent[row]))
        found.append(evaluate(topic, calculation, beam.name, combination=effects[row].words))
    return max(found, key=lambda check: check.rank)


def _bending(given: Given, used: float) -> Value:
    return given("η_m", used, "", T("The beam's own utilisation in bending, in this combination"))


def _timber(section: Section, held: Pinned, planes: tuple[int, ...], N: Effect, used: float, given: Given) -> Value:
    (b, h), bar = section.sizes(given), Bar(section, held, (True, False))
    f_c = section.strength(given, "f_c_0_k", N)
    strengths = [bar.buckling_factor(given, plane) * f_c for plane in planes]
    N_Rd = define("N_Rd", b * h * minimum(section.strength(given, "f_t_0_k", N), *strengths), "kN")
    return define("η", N.give(given, "N", "kN") / N_Rd + _bending(given, used))


def _steel(section: SteelSection, held: Pinned, planes: tuple[int, ...], N: Effect, used: float, given: Given) -> Value:
    """The factor on the bending is the greatest k_yy of annex B."""
    bar = SteelBar(section, held.buckling_length, (1.0, 1.0), None)
    each = [bar.buckling_resistance(given, plane, bar.slenderness(given, plane)) for plane in planes]
    n = define("n", N.give(given, "N", "kN") / (minimum(*each) if len(each) > 1 else each[0]))
    return define("η", n + (1 + 0.8 * n) * _bending(given, used))
