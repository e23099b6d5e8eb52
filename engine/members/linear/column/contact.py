"""End grain on end grain, where a column carries one of another size."""

from collections.abc import Iterator
from functools import partial

from engine.codes.en1995 import axial
from engine.components.sections.rectangular import Section
from engine.components.upright.statics import UprightStatics
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Combiner, Effect
from engine.design.results import Context
from engine.formula import Given, Value, define
from engine.text import T

TOP_BEARING = Topic("top_bearing", T("Bearing on top"), "EN 1995-1-1 6.1.4")


def contact_checks(own: Section, statics: UprightStatics, context: Context) -> Iterator[Check]:
    """Where the overlap is a column's whole section, its own checks cover that material."""
    basis = context.basis
    for source, _, at, reaction in context.arrivals:
        h, b, material = reaction.footprint
        if not (b and h and material):
            continue
        overlap = min(b, own.b), min(h, own.h)
        columns = ((own.grade.name, (own.b, own.h)), (material, (b, h)))
        covered = {name for name, sizes in columns if sizes == overlap}
        checks = []
        for name in sorted({own.grade.name, material} - covered):
            contact = Section(*overlap, basis.materials.find(name), own.annex)
            parts, values = reaction.as_parts(source)
            combiner = Combiner.of(basis, parts, statics.combiner.service_class, contact.grade.family, reaction.storeys)
            force = combiner.worst(Situation.ULTIMATE, values[None])[0]
            place, x = T("under {name}", name=source), statics.length if at is None else at
            checks.append(evaluate(TOP_BEARING, partial(_utilisation, contact, force), place, x, effect=force))
        if checks:
            yield max(checks, key=lambda check: check.rank)


def _utilisation(contact: Section, force: Effect, given: Given) -> Value:
    if force.value < 0:
        return given("η", 0.0, "", T("It lifts in every combination"))
    b_c, l_c = given("b_c", contact.b, "mm", T("Contact width")), given("l_c", contact.h, "mm", T("Contact length"))
    stress = axial.axial_stress(force.give(given, "F", "kN"), define("A_c", b_c * l_c, "mm2"))
    return axial.compression_utilisation(stress, contact.strength(given, "f_c_0_k", force))
