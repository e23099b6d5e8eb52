"""Analyse a steel post and gather its checks."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from engine.codes.en1993.fire import interaction_factor
from engine.components.bearings.through import carried_past_points
from engine.components.loading.uplift import find_uplift
from engine.components.steel import fire
from engine.components.steel.bar import SteelBar
from engine.components.steel.contact import post_on_steel
from engine.components.steel.report import section_figure
from engine.components.steel.section import SteelSection, steel_section
from engine.components.upright import post, post_sides
from engine.components.upright.fixed_foot import bracing_planes, cantilever, on_its_spring, with_fixed_foot
from engine.components.upright.post_assumptions import post_assumptions
from engine.components.upright.post_deflection import deflection_checks
from engine.components.upright.report import FOOT
from engine.components.upright.statics import UprightStatics, analyse
from engine.design.basis import Basis
from engine.design.bracing import Flexibility
from engine.design.checks import evaluate
from engine.design.combinations import Situation
from engine.design.concurrent import COMPRESSION, MOMENTS, SHEARS, TENSION, GivenForces
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.transfer import Footprint, Reaction
from engine.formula import plain
from engine.members.linear.steel_column.report import SteelColumnDetail, report
from engine.members.linear.steel_column.restraints import bar_of
from engine.model.components.steel import STEEL
from engine.model.linear.steel_column import SteelColumn
from engine.text import Q, T, Words

_DEFLECTION = "EN 1993-1-1 7.2.2"


def check(column: SteelColumn, context: Context) -> MemberResult:
    section = steel_section(column, context.basis, compressed=True)
    if column.design_forces:
        return _check_given(column, context, section)
    return post.on_worse_side(column, context, partial(_check_loaded, column, context, section))


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    detail = result.detail_as(SteelColumnDetail)
    yield from post_assumptions(check, result, detail.column, detail.statics, context)


def flexibility(column: SteelColumn, basis: Basis) -> Flexibility | None:
    if not bracing_planes(column):
        return None
    section = steel_section(column, basis, compressed=True)
    return cantilever(column, [(float(section.stiffnesses(plain, plane)[0]), math.inf) for plane in (0, 1)])


def _check_loaded(column: SteelColumn, context: Context, section: SteelSection, face: int) -> MemberResult:
    basis, arrivals = context.basis, context.arrivals
    loads = post.loads_on(column, context, section.weight(plain), face)
    ends = (column.ends_y, column.ends_z)
    planes = [(each, float(section.stiffnesses(plain, plane)[0]), math.inf) for plane, each in enumerate(ends)]
    statics = analyse(column.length, loads, planes, basis, basis.service_class(column), STEEL)
    held = on_its_spring(column, lambda plane: planes[plane][1])
    bar, interaction = bar_of(held, section, loads), statics.interaction(Situation.ULTIMATE)
    checks = [interaction.check(*entry) for entry in bar.verifications(tuple(map(bool, statics.solutions)))]
    for source, _, at, above in arrivals:
        checks += post_on_steel(source, above, (column.b, column.h), at or column.length, statics.combiner)
    if column.deflection_limit:
        found = deflection_checks(column, statics, column.deflection_limit)
        checks += [each._replace(topic=each.topic._replace(clause=_DEFLECTION)) for each in found]
    reaction = Reaction(
        statics.reaction_forces(),
        Footprint(along=column.h, across=column.b, end_grain=column.material),
        storeys=loads.storeys(column.length),
        clamped=statics.clamped,
        carried_past=bool(column.carried_past.strip()),
        steel=True,
    )
    uplifts = find_uplift(*statics.combiner.with_lifting(statics.axial[None], [statics.lifting]), [FOOT])
    detail, minutes = SteelColumnDetail(column, section, statics), basis.fire_minutes(column)
    result = MemberResult(
        column,
        tuple(checks),
        (reaction,),
        applied=loads.applied(),
        values={f"uplift_{uplift.support + 1}": uplift.force for uplift in uplifts},
        messages=(
            *(uplift.message for uplift in uplifts),
            *post.notes(column, context),
            *_end_plates(column, context),
            *carried_past_points(column.carried_past, statics.combiner, reaction),
            *post_sides.typed_load_points(column, arrivals),
            *post_sides.one_sided_points(column, arrivals),
            *post_sides.hung_post_points(column, arrivals),
            *post_sides.side_notes(column, face, arrivals),
            *([_in_fire(bar, statics, minutes)] if minutes else []),
        ),
        not_checked=tuple(_not_checked(detail, minutes)),
        report=partial(report, detail, reaction, uplifts),
        section=section_figure(section),
        detail=detail,
        anchors=lambda: [uplift.anchor for uplift in uplifts],
    )
    return with_fixed_foot(result, statics, context, flexibility(column, basis))


def _check_given(column: SteelColumn, context: Context, section: SteelSection) -> MemberResult:
    post.require_nothing_on(context)
    listed = [
        GivenForces(post.given_sizes(entry), lambda given: 1.0, entry.name or T("Given forces {n}", n=number))
        for number, entry in enumerate(column.design_forces, 1)
    ]
    bent = tuple(any(forces.has(M) or forces.has(V) for forces in listed) for M, V in zip(MOMENTS, SHEARS, strict=True))
    checks = (
        max((evaluate(topic, partial(criterion, f), place, None, f.words) for f in listed), key=lambda each: each.rank)
        for topic, criterion, _, place in bar_of(column, section, None).verifications(bent)
    )
    detail, minutes = SteelColumnDetail(column, section, None), context.basis.fire_minutes(column)
    result = MemberResult(
        column,
        tuple(checks),
        (Reaction({}),),
        messages=tuple(post.notes(column, context)),
        not_checked=tuple(_not_checked(detail, minutes)),
        report=partial(report, detail, Reaction({}), []),
        section=section_figure(section),
        detail=detail,
    )
    if not minutes:
        return result
    words = T("The fire rating is not checked for steel. Its critical temperature needs loads, not design forces.")
    return replace(result, messages=(*result.messages, OpenPoint(words, topic="steel_fire")))


def _in_fire(bar: SteelBar, statics: UprightStatics, minutes: float) -> OpenPoint:
    """Each force at its greatest in fire, which is on the safe side."""
    interaction = statics.interaction(Situation.FIRE)
    size = {name: interaction.greatest(name).sizes.get(name, 0.0) for name in interaction.demands}
    slender = [float(bar.slenderness(plain, plane)) for plane in (0, 1)]
    lateral = (float(bar.unbraced.slenderness(plain)) if bar.unbraced else 0.0, 0.0)

    def utilisation(hot: fire.Heated) -> float:
        n = [size[COMPRESSION] / hot.axial(each) for each in slender]
        bending = sum(
            interaction_factor(hot.slenderness(slender[i]), n[i]) * size.get(name, 0.0) / hot.moment(i, lateral[i])
            for i, name in enumerate(MOMENTS)
        )
        shear = (size.get(name, 0.0) / hot.shear(i) for i, name in enumerate(SHEARS))
        return max(max(*n, size[TENSION] / hot.axial(0.0)) + bending, *shear)

    return fire.fire_point(bar.section, minutes, utilisation)


def _end_plates(column: SteelColumn, context: Context) -> Iterator[OpenPoint]:
    if column.on or any(not post_sides.on_the_side(column, arrival) for arrival in context.arrivals):
        words = T(
            "What meets its ends is checked on plates of {b} × {h}. The plates and their welds are not checked.",
            b=Q(column.b),
            h=Q(column.h, "mm"),
        )
        yield OpenPoint(words, topic="end_plates")


def _not_checked(detail: SteelColumnDetail, minutes: float) -> Iterator[Words]:
    yield T("Holes, notches and torsion, and any eccentricity that is not entered.")
    if detail.column.on is None:
        yield T("The base plate, and what it bears on.")
    yield from post.not_checked(detail.column, detail.statics)
    if minutes:
        yield fire.NOT_CHECKED
