"""A purlin that stands square to the roof, and so bends about both axes."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from engine.analysis import rectangle
from engine.analysis.beam.solver import Solution, solve
from engine.analysis.beam.structure import Structure
from engine.caching import by_identity
from engine.codes.en1995 import deflection
from engine.components import bar
from engine.components.deflection_topics import FINAL, INSTANTANEOUS, NET_FINAL
from engine.components.sections.rectangular import Section
from engine.components.spanning.deflection import limit_of
from engine.components.spanning.fields import Field
from engine.components.spanning.roll import components, scaled
from engine.components.spanning.statics import Extremes, Query, Statics
from engine.design.checks import Check, evaluate
from engine.design.combinations import Situation
from engine.design.concurrent import MOMENTS, SHEARS, Demand
from engine.design.effects import Effect
from engine.design.interaction import Effects, Interaction
from engine.design.open_points import OpenPoint
from engine.design.transfer import support_title
from engine.formula import Given, Value, define, plain, sqrt
from engine.members.linear.beam.detail import BeamDetail
from engine.members.linear.beam.sloping import BeamRestraints
from engine.model.linear.beam import Beam
from engine.report import Paragraph
from engine.text import Q, T

_BOTH_AXES = T("about both axes")


def sideways(detail: BeamDetail) -> Solution:
    """About the weak axis, on the supports and the sag rods."""
    return _sideways(detail.beam, detail.statics, detail.cold)


@by_identity
def _sideways(beam: Beam, statics: Statics, section: Section) -> Solution:
    strong, parts = statics.structure, statics.combiner.envelope.parts
    held, clamped = (
        sorted([*strong.supports, *beam.rod_positions]),
        dict(zip(strong.supports, strong.fixed, strict=True)),
    )
    EI = section.grade["E_0_mean"] * section.about_z(plain, rectangle.second_moment)
    fixed = tuple(clamped.get(x, False) for x in held)
    structure = Structure(strong.length, tuple(held), fixed, (), EI, strong.shear_stiffness)
    solution = solve(structure, statics.loading, statics.solution.edges.tolist()).of_first(len(parts))
    return scaled(solution, components(beam.roll_angle, parts)[1])


def biaxial_checks(detail: BeamDetail, section: Section) -> Iterator[Check]:
    """Each combination's greatest forces about the two axes are taken together, wherever each of them is."""
    if not detail.beam.roll or section.burnt_through:
        return
    combiner, strong, weak = detail.statics.combiner, detail.statics.solution, sideways(detail)
    member = bar.Bar(section, BeamRestraints(detail), (True, True))

    def together(names: Sequence[str], *demands: Demand) -> Interaction:
        effects = Effects.of(combiner.envelope, dict(zip(names, demands, strict=True)))
        return Interaction(combiner, section.situation, effects)

    M_z = Demand(weak.moment, 0, weak.edges)
    bent = together(MOMENTS, Demand(strong.moment, 0, strong.edges), M_z)
    yield bent.check(section.topic(bar.BENDING), member.biaxial_bending, MOMENTS, _BOTH_AXES)
    sheared = together(SHEARS, *(Demand(each.shear, 0, each.edges) for each in (strong, weak)))
    yield sheared.check(section.topic(bar.SHEAR), member.biaxial_shear, SHEARS, _BOTH_AXES)
    # A held top edge leaves only hogging.
    free = together(MOMENTS, Demand(strong.moment, -1, strong.edges), M_z) if detail.beam.restraint == "top" else bent
    if free.greatest(MOMENTS[0]).has(MOMENTS[0]):
        yield free.check(section.topic(bar.LATERAL_BUCKLING), member.biaxial_tipping, MOMENTS, _BOTH_AXES)


def resultant_deflections(detail: BeamDetail, peaks: Sequence[Sequence[Extremes]]) -> Iterator[Check]:
    """The greatest deflection about each axis, added as vectors. `peaks` are those about the strong axis."""
    statics, limits, curves = detail.statics, detail.beam.limits, sideways(detail).deflection
    situations = (Situation.CHARACTERISTIC, Situation.FINAL)
    weak = statics.extremes(*(Query(curves, situation) for situation in situations))
    kinds = ((INSTANTANEOUS, 0, limits.w_inst), (FINAL, 1, limits.w_fin), (NET_FINAL, 1, limits.w_net_fin))
    for topic, index, ratio in kinds:
        for both in zip(peaks[index], weak[index], strict=True) if ratio else ():
            w_z, w_y = (statics.worst_of(each, situations[index]) for each in both)
            calculation = partial(_deflected, w_z, w_y, topic.id, both[0].field, ratio or math.nan)
            yield evaluate(topic, calculation, both[0].field.title, w_z.x, effect=w_z)


def _deflected(w_z: Effect, w_y: Effect, name: str, field: Field, ratio: float, given: Given) -> Value:
    square, along = w_z.give(given, "w_z", "mm", f"{name},z"), w_y.give(given, "w_y", "mm", f"{name},y")
    return deflection.deflection_utilisation(
        define(name, sqrt(square**2 + along**2), "mm"), limit_of(given, field, ratio)
    )


def roll_messages(detail: BeamDetail) -> Iterator[Paragraph]:
    beam = detail.beam
    if not beam.roll:
        return
    found = [
        each.statics.combiner.worst(Situation.ULTIMATE, sideways(each).reactions, sense, by_k_mod=False)
        for each in detail.with_each_Q_k
        for sense in (1, -1)
    ]
    greatest = (max(abs(effect.value) for effect in effects) for effects in zip(*found, strict=True))
    forces = dict(zip(sorted([*beam.support_positions, *beam.rod_positions]), greatest, strict=True))
    for index, x in enumerate(beam.support_positions):
        words = T(
            "At {place} each purlin pushes down the slope with {force}. It needs a cleat or a fastening.",
            place=support_title(index),
            force=(force := Q(forces[x], "kN")),
        )
        yield OpenPoint(words, topic="down_the_slope", place=str(index + 1), size=force)
    if beam.rod_positions:
        words = T(
            "A sag rod takes up to {force} from each purlin. The rods, and the member that they hang from, "
            "must carry the sum, which is not passed on here.",
            force=(force := Q(max(forces[x] for x in beam.rod_positions), "kN")),
        )
        yield OpenPoint(words, topic="sag_rods", size=force)
    words = T(
        "The section is rolled {angle}. Wind acts square to the roof and all else downwards. The diagrams are those "
        "about the strong axis, and the reactions are vertical.",
        angle=Q(beam.roll, "deg"),
    )
    yield Paragraph(words, "note")
