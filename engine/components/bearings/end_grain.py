"""The end grain of a timber post, pressed on a part of its section."""

from functools import partial

from engine.codes.en1995 import axial
from engine.components.bearings.flange import width_on_end_grain
from engine.components.sections.rectangular import Section
from engine.design.basis import Basis
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.concentrated import with_Q_k
from engine.design.effects import Combiner, Effect
from engine.design.transfer import Flange, Reaction
from engine.formula import Given, Value, define
from engine.text import T

TOP_BEARING = Topic("top_bearing", T("Bearing on top"), "EN 1995-1-1 6.1.4")


def end_grain_check(
    material: str,
    overlap: tuple[float, float],
    source: str,
    reaction: Reaction,
    x: float,
    like: Combiner,
    flange: Flange | None = None,
) -> Check:
    """`overlap` is the contact's width, across any `flange`, and length. `like` has the basis and the service class."""
    basis: Basis = like.basis
    # Each end of a splice bears on its own half.
    contact = Section(overlap[0], overlap[1] / (len(reaction.ends) or 1), basis.materials.find(material), basis.annex)
    forces = []
    tried = (reaction, *(with_Q_k(reaction, action) for action in reaction.concentrated))
    for pressing in (pressing for each in tried for pressing in each.on_contact()):
        parts, values = Reaction(pressing).as_parts(source)
        combiner = Combiner.of(basis, parts, like.service_class, contact.grade.family, reaction.storeys)
        forces += combiner.worst(Situation.ULTIMATE, values[None])
    force = max(forces, key=lambda effect: effect.severity)
    calculation = partial(_utilisation, contact, flange, force)
    return evaluate(TOP_BEARING, calculation, T("under {name}", name=source), x, effect=force)


def _utilisation(contact: Section, flange: Flange | None, force: Effect, given: Given) -> Value:
    if force.value < 0:
        return given("η", 0.0, "", T("It lifts in every combination"))
    b_c, l_c = given("b_c", contact.b, "mm", T("Contact width")), given("l_c", contact.h, "mm", T("Contact length"))
    f_d = contact.strength(given, "f_c_0_k", force)
    area = define("A_c", width_on_end_grain(flange, contact.annex, given, b_c, f_d) * l_c, "mm2")
    return axial.compression_utilisation(axial.axial_stress(force.give(given, "F", "kN"), area), f_d)
