"""Analyse a column and gather its checks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine.components.bar import BUCKLING
from engine.components.bearings.through import carried_past_points
from engine.components.loading.uplift import Uplift, find_uplift
from engine.components.sections.figure import section_figure
from engine.components.sections.ply_sharing import ply_messages
from engine.components.sections.rectangular import Section, sections_of
from engine.components.upright import post
from engine.components.upright.fixed_foot import bracing_planes, cantilever, on_its_spring, with_fixed_foot
from engine.components.upright.post_deflection import deflection_checks
from engine.components.upright.post_sides import (
    hung_post_points,
    one_sided_points,
    side_notes,
    typed_load_points,
)
from engine.components.upright.report import FOOT
from engine.components.upright.statics import UprightStatics, analyse
from engine.design.basis import Basis
from engine.design.bracing import Flexibility
from engine.design.checks import Check
from engine.design.concurrent import COMPRESSION
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.transfer import Footprint, Reaction
from engine.errors import LaftError
from engine.formula import plain
from engine.members.linear.column.contact import contact_checks
from engine.members.linear.column.detail import ColumnDetail, stiffnesses
from engine.members.linear.column.given import as_given, check_design_forces
from engine.members.linear.column.report import report
from engine.members.linear.column.restraints import bar_of
from engine.members.linear.column.sill import has_sill, sill_checks, sill_points
from engine.model.linear.column import Column
from engine.text import Q, T, Words


def check(column: Column, context: Context) -> MemberResult:
    sections = sections_of(column, context.basis)
    if column.design_forces:
        return _check_given(column, context, sections)
    return post.on_worse_side(column, context, partial(_check_loaded, column, context, sections))


def flexibility(column: Column, basis: Basis) -> Flexibility | None:
    if not bracing_planes(column):
        return None
    planes = (stiffnesses(sections_of(column, basis)[0], plain, plane) for plane in (0, 1))
    return cantilever(column, [(float(EI), float(GA)) for EI, GA in planes])


def _check_loaded(column: Column, context: Context, sections: Sequence[Section], face: int) -> MemberResult:
    statics = _analyse(column, context, sections[0], face)
    uniform = tuple(_evenly_loaded(column, statics, plane) for plane in (0, 1))
    checks: list[Check] = []
    sill: dict[str, Check] = {}
    under: list[OpenPoint] = []
    held = on_its_spring(column, lambda plane: float(stiffnesses(sections[0], plain, plane)[0]))
    for section in sections:
        bar = bar_of(held, section, *map(bool, statics.solutions), *uniform)
        if burnt := bar.burnt_through():
            checks += burnt
            continue
        interaction = statics.interaction(section.situation)
        checks += [interaction.check(*entry) for entry in bar.verifications]
        if section.fire_minutes:
            continue
        checks += contact_checks(section, statics, context, column)
        pressing = [interaction.greatest(COMPRESSION)] if has_sill(column, context) else []
        under += sill_points(column, context, pressing, statics.clamped)
        if column.sill:
            sill, on_sill = sill_checks(column, column.sill, context.basis, pressing)
            checks += on_sill
        if column.deflection_limit:
            checks += deflection_checks(column, statics, column.deflection_limit)
    if sections[0].grade.approval.sagging_only and any(statics.solutions):
        checks.append(_one_way_product(sections[0]))

    footprint = Footprint(along=column.h, across=column.breadth, end_grain=sections[0].grade.name)
    reaction = Reaction(
        statics.reaction_forces(),
        footprint,
        storeys=statics.loads.storeys(column.length),
        clamped=statics.clamped,
        carried_past=bool(column.carried_past.strip()),
    )
    uplifts = find_uplift(*statics.combiner.with_lifting(statics.axial[None], [statics.lifting]), [FOOT])
    result = _result(ColumnDetail(column, sections, statics, sill), context, checks, reaction, uplifts)
    result = with_fixed_foot(result, statics, context, flexibility(column, context.basis))
    at_seats = (
        *under,
        *carried_past_points(column.carried_past, statics.combiner, reaction),
        *typed_load_points(column, context.arrivals),
        *one_sided_points(column, context.arrivals),
        *hung_post_points(column, context.arrivals),
        *side_notes(column, face, context.arrivals),
    )
    return replace(result, messages=(*result.messages, *at_seats)) if at_seats else result


def _check_given(column: Column, context: Context, sections: Sequence[Section]) -> MemberResult:
    post.require_nothing_on(context)
    cold, in_fire = as_given(column, context.basis, column.design_forces)
    if in_fire and len(sections) == 1:
        raise LaftError(T("forces in fire need a fire rating."), ("fire",))
    checks = check_design_forces(column, context.basis, column.design_forces)
    sill: dict[str, Check] = {}
    if column.sill and cold:
        sill, on_sill = sill_checks(column, column.sill, context.basis, cold)
        checks += on_sill
    if sections[0].grade.approval.sagging_only and any(forces.M_y or forces.M_z for forces in column.design_forces):
        checks.append(_one_way_product(sections[0]))
    result = _result(ColumnDetail(column, sections, None, sill), context, checks, Reaction({}), [])
    under = sill_points(column, context, cold if has_sill(column, context) else ())
    return replace(result, messages=(*result.messages, *under))


def _one_way_product(section: Section) -> Check:
    reason = T("The strength of {name} holds for bending one way only, as in a beam.", name=section.grade.name)
    return Check(BUCKLING, math.nan, reason=reason)


def _result(
    detail: ColumnDetail, context: Context, checks: Sequence[Check], reaction: Reaction, uplifts: Sequence[Uplift]
) -> MemberResult:
    values = {f"uplift_{uplift.support + 1}": uplift.force for uplift in uplifts}
    values |= {f"sill_{method}": Q(check.utilisation) for method, check in detail.sill.items()}
    plies = ply_messages(detail.sections[0], context.arrivals, upright=True)
    cautions = detail.sections[0].cautions(context.basis.settings.reliability_class)
    return MemberResult(
        detail.column,
        tuple(checks),
        (reaction,),
        applied=detail.statics.loads.applied() if detail.statics else {},
        values=values,
        messages=(*(uplift.message for uplift in uplifts), *post.notes(detail.column, context), *plies, *cautions),
        not_checked=tuple(_not_checked(detail)),
        report=partial(report, detail, reaction, uplifts),
        section=section_figure(*detail.sections),
        detail=detail,
        anchors=lambda: [uplift.anchor for uplift in uplifts],
    )


def _analyse(column: Column, context: Context, cold: Section, face: int) -> UprightStatics:
    loads = post.loads_on(column, context, cold.weight(plain), face)
    planes = [(ends, *stiffnesses(cold, plain, plane)) for plane, ends in enumerate((column.ends_y, column.ends_z))]
    return analyse(column.length, loads, planes, context.basis, context.basis.service_class(column), cold.grade.family)


def _evenly_loaded(column: Column, statics: UprightStatics, plane: int) -> bool:
    loads, whole = statics.loads, ("line", 0.0, column.length)
    return (
        column.ends_y == column.ends_z == "pinned"
        and not any(load.offsets[plane] for load in loads.axial)
        and all((q.shape, q.start, q.end) == whole and q.size == q.size_at_end for q in loads.sideways[plane])
    )


def _not_checked(detail: ColumnDetail) -> Iterator[Words]:
    column = detail.column
    yield T("Holes, notches and torsion, and any eccentricity that is not entered.")
    if column.sill is None:
        yield T("Bearing on a sill or plate, since none is entered.")
    yield from post.not_checked(column, detail.statics)
    if len(detail.sections) > 1:
        yield T("In fire: bearing, and whether the connections and the bracing last as long as the column.")
