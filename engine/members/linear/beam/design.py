"""Analyse a beam and gather its checks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise

from engine.components.loading.bracing_demands import with_bracing_demands
from engine.components.loading.positions import overhanging
from engine.components.sections.figure import section_figure
from engine.components.sections.ply_sharing import narrow_seat_points, ply_messages
from engine.components.sections.rectangular import sections_of
from engine.components.spanning.concentrated import with_concentrated, worse_of
from engine.components.spanning.deflection import deflection_checks, deflection_queries, net_deflection_checks
from engine.components.spanning.loading import applied_totals, place_loads, received_totals
from engine.components.spanning.splices import seat_points, spliced_ends
from engine.components.spanning.statics import Extremes, Query, analyse
from engine.components.spanning.thrust import with_thrust
from engine.components.spanning.uplift import uplifts_of, wind_left_out
from engine.components.vibration import judge_beam, passing_floor
from engine.design.checks import Check
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.seats import hangs
from engine.design.transfer import Footprint, Reaction
from engine.errors import LaftError
from engine.formula import plain
from engine.members.linear.beam import bearings, holes, notches, purlins, rows, sloping, strength, torsion
from engine.members.linear.beam.concentrated import arrivals_under, checked_sections
from engine.members.linear.beam.detail import BeamDetail, stiffnesses
from engine.members.linear.beam.held_top import held_edges
from engine.members.linear.beam.long_notches import long_notch_points, varying_section
from engine.members.linear.beam.report import report
from engine.members.linear.beam.shaped import analysis as shaped
from engine.members.linear.beam.shaped.strength import shaped_checks
from engine.model.linear.beam import Beam
from engine.text import Q, T, Words

_FLATWISE = OpenPoint(T("LVL is checked on edge. Laid flat, it is much weaker in shear and bearing."), topic="flatwise")


def check(beam: Beam, context: Context) -> MemberResult:
    if beam.shear_reduction and any(arrival.reaction.hangs for arrival in context.arrivals):
        raise LaftError(T("does not apply where a load hangs on the side."), ("shear_reduction",))
    detail = _analyse(beam, context)
    statics = detail.statics
    pressed, *pressed_by_Q_k = _bearings(detail, context)
    bearing_checks = worse_of(pressed.checks(), *(each.checks() for each in pressed_by_Q_k))
    vibration = judge_beam(beam, statics)
    if beam.roll and vibration.checks:
        raise LaftError(T("cannot be checked together with `{key}`.", key="roll"), ("vibration",))
    checks = (*_section_checks(detail, bearing_checks), *vibration.checks)

    uplifts = uplifts_of(statics, beam.spacing or 1.0)
    reactions = tuple(
        Reaction(
            forces,
            Footprint(along=beam.breadth, across=detail.contacts[index].length),
            clamped=statics.structure.fixed[index],
            concentrated=statics.Q_k_at(index),
            ends=spliced_ends(statics, index),
            hangs=hangs(context.shares, index),
        )
        for index, forces in enumerate(statics.reaction_forces())
    )
    reactions = rows.as_line_loads(reactions, beam, context)
    cautions = detail.cold.cautions(context.basis.settings.reliability_class)
    moved = shaped.movement(beam.shape, statics) if beam.shape else None
    result = MemberResult(
        beam,
        checks,
        reactions,
        applied=applied_totals(statics.placed),
        received=received_totals(statics.placed),
        values={f"uplift_{uplift.support + 1}": uplift.force for uplift in uplifts}
        | vibration.values
        | ({} if moved is None else {"support_spread": Q(moved, "mm")}),
        messages=(
            *(uplift.message for uplift in uplifts),
            *seat_points(
                statics, context.shares, [contact.plate or contact.length for contact in detail.contacts], reactions
            ),
            *pressed.points(),
            *(pressed.close_member_notes(bearing_checks) if context.arrivals else ()),
            *holes.hole_points(detail, pressed.packs),
            *overhanging(context.arrivals, beam.length),
            *vibration.messages(checks),
            *long_notch_points(beam, bool(vibration.checks)),
            *narrow_seat_points(detail.cold, [contact.width for contact in detail.contacts]),
            *ply_messages(detail.cold, context.arrivals, upright=False),
            *purlins.roll_messages(detail),
            *torsion.torque_points(detail),
            *(shaped.shape_messages(beam, beam.shape, moved, bool(vibration.checks)) if beam.shape else ()),
            *cautions,
            *([_FLATWISE] if detail.cold.grade.family == "lvl" and beam.b > beam.h else []),
        ),
        not_checked=(*_not_checked(beam, detail), *(vibration.not_checked or [T("Vibration.")])),
        report=lambda: chain(report(detail, reactions, uplifts, checks), vibration.blocks()),
        section=section_figure(detail.cold, detail.burnt),
        detail=detail,
        squeezed=pressed.through,
    )
    result = with_bracing_demands(result, held_edges(detail, context.arrivals), context.basis.annex)
    return rows.with_totals_per_length(passing_floor(with_thrust(result, statics, beam.spacing), vibration), beam)


def _bearings(detail: BeamDetail, context: Context) -> Iterator[bearings.Bearings]:
    """Under the member's loads, and then under each Q_k. A post whose load is carried past does not press."""
    arrivals = [
        arrival
        for arrival in context.arrivals
        if not (arrival.reaction.carried_past and bearings.over_a_support(detail.beam, detail.contacts, arrival))
    ]
    statics = detail.statics
    if len(arrivals) < len(context.arrivals):
        statics = _analyse(detail.beam, replace(context, arrivals=tuple(arrivals))).statics
    arrivals = [arrival for arrival in arrivals if not arrival.reaction.hangs]
    yield bearings.Bearings(detail, statics, arrivals)
    for action, under in statics.under_Q_k.items():
        yield bearings.Bearings(detail, under, arrivals_under(action, arrivals))


def _analyse(beam: Beam, context: Context) -> BeamDetail:
    basis = context.basis
    cold, *burnt = sections_of(beam, basis)
    shape, sections = beam.shape, [*checked_sections(beam), *_out_of_plane_sections(beam)]
    weight = cold.weight(plain) if beam.self_weight and not shape else 0.0
    placed = place_loads(beam, beam.load_width or 0.0, weight, context.arrivals)
    if shape:
        shaped.require_material(beam, shape, cold, basis.service_class(beam))
        placed[:0] = shaped.self_weight(shape, cold) if beam.self_weight else []
    EI, GA = stiffnesses(cold, plain)
    stiffness = (EI, GA if beam.shear_deformation else math.inf)
    cuts = [*strength.shear_cuts(beam), *beam.rod_positions]
    statics = analyse(beam, basis, cold.grade.family, stiffness, placed, cuts, varying_section(beam))
    if shape:
        sections += shaped.places_for_Q_k(shape, statics, context.arrivals)
    statics = with_concentrated(statics, bool(burnt), beam.Q_k_share, context.arrivals, sections)
    statics = statics.with_standing(context.shares)
    contacts = bearings.contact_sizes(beam, context.shares)
    held = strength.held_every(beam, (cold, *burnt)[-1], context.arrivals) if context.arrivals else None
    return BeamDetail(beam, statics, cold, burnt[0] if burnt else None, contacts, held)


def _out_of_plane_sections(beam: Beam) -> list[float]:
    """Where Q_k may do most to torsion and to bending about the weak axis."""
    if not (beam.roll or beam.eccentricity):
        return []
    held = sorted({0.0, beam.length, *beam.support_positions, *beam.rod_positions})
    return [*held, *((a + b) / 2 for a, b in pairwise(held))]


def _section_checks(detail: BeamDetail, bearing_checks: list[Check]) -> Iterator[Check]:
    statics = detail.statics
    instantaneous, final, *peaks = statics.extremes(*deflection_queries(statics), *_force_queries(detail))
    by_load = [_strength_checks(detail, peaks)]
    for under in (replace(detail, statics=each) for each in statics.under_Q_k.values()):
        queries = list(_force_queries(under))
        by_load.append(_strength_checks(under, under.statics.extremes(*queries) if queries else []))
    cold, *in_fire = (worse_of(*checks) for checks in zip(*by_load, strict=True))

    yield from cold
    yield from bearing_checks
    if detail.beam.roll:
        yield from purlins.resultant_deflections(detail, (instantaneous, final))
    else:
        yield from deflection_checks(statics, (instantaneous, final))
        yield from net_deflection_checks(statics, detail.beam.precamber)
    yield from chain(*in_fire)


def _force_queries(detail: BeamDetail) -> Iterator[Query]:
    solution, near_supports = detail.statics.solution, strength.near_supports(detail)
    # A shaped beam's worst sections are not at the peaks.
    for section in () if detail.beam.shape else detail.sections:
        yield Query(solution.moment, section.situation)
        yield Query(solution.shear, section.situation, skip=near_supports)


def _strength_checks(detail: BeamDetail, peaks: Sequence[Sequence[Extremes]]) -> list[list[Check]]:
    """Cold, and then in fire. `peaks` answer `_force_queries`."""
    shape = detail.beam.shape
    return [
        [
            *(
                shaped_checks(detail, shape, section)
                if shape
                else strength.strength_checks(detail, section, *peaks[2 * index : 2 * index + 2])
            ),
            *notches.notch_checks(detail, section),
            *holes.hole_checks(detail, section),
            *sloping.slope_checks(detail, section),
            *purlins.biaxial_checks(detail, section),
            *torsion.torsion_checks(detail, section),
        ]
        for index, section in enumerate(detail.sections)
    ]


def _not_checked(beam: Beam, detail: BeamDetail) -> Iterator[Words]:
    if beam.roll:
        yield T("Torsion, axial force, bearing against a cleat, and the horizontal part of the wind at the supports.")
    elif beam.eccentricity:
        yield T("The angle of twist and what it adds to lateral buckling, axial force and bending about the weak axis.")
    elif beam.angle:
        yield T("Torsion and bending about the weak axis.")
    else:
        yield T("Torsion, axial force and bending about the weak axis.")
    if beam.shape:
        yield from shaped.not_checked(beam.shape, detail.statics.placed)
    if beam.holes:
        yield T("At holes: the loss of stiffness, load on the chord itself, and corners rounded to 15 mm or more.")
    yield T("The connections, and the bracing that holds the beam sideways.")
    yield from wind_left_out(detail.statics)
    if any(support.fixed for support in beam.all_supports):
        yield T("The clamping moment at a fixed support is not passed to the member below.")
    if any(support.on for support in beam.all_supports):
        yield T("The deflection of the members below: the supports are taken as rigid.")
    if any(contact.shared for contact in detail.contacts):
        yield T("That the ends on a shared seat lie level, so that a post on top presses on them all.")
    if beam.hinges:
        yield T("The hinges, which must also hold the beam's parts sideways and against twist.")
    if detail.burnt:
        yield T("In fire: bearing, and whether the connections and the bracing last as long as the beam.")
