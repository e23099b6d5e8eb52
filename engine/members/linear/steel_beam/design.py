"""Analyse a steel beam and gather its checks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine.components.bearings.flange import flange_of
from engine.components.loading.positions import overhanging
from engine.components.spanning.concentrated import with_concentrated, worse_of
from engine.components.spanning.deflection import deflection_checks, net_deflection_checks
from engine.components.spanning.loading import applied_totals, place_loads, received_totals
from engine.components.spanning.splices import seat_points, spliced_ends
from engine.components.spanning.statics import Query, Statics, analyse
from engine.components.spanning.uplift import uplifts_of, wind_left_out
from engine.components.steel import fire
from engine.components.steel.contact import post_on_steel
from engine.components.steel.report import section_figure
from engine.components.steel.section import steel_section
from engine.design.checks import Check
from engine.design.combinations import Situation
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.seats import Crossing, bearing_length, hangs
from engine.design.sensitivity import outcome, worst_if
from engine.design.transfer import Footprint, Reaction
from engine.formula import plain
from engine.members.linear.steel_beam.report import SteelBeamDetail, report
from engine.members.linear.steel_beam.strength import Strength, force_queries, in_fire
from engine.members.linear.steel_beam.web import Web
from engine.model.components.steel import STEEL
from engine.model.linear.steel_beam import SteelBeam
from engine.model.loads import SAME_PLACE
from engine.text import Q, T, Words

_DEFLECTION = "EN 1993-1-1 7.2.1"


def check(beam: SteelBeam, context: Context) -> MemberResult:
    detail = _analyse(beam, context)
    statics, shares = detail.statics, context.shares or [None] * len(detail.lengths)
    checks = (*_checks(detail, context),)
    reactions = tuple(
        Reaction(
            forces,
            Footprint(along=beam.b, across=detail.lengths[index]),
            clamped=statics.structure.fixed[index],
            concentrated=statics.Q_k_at(index),
            ends=spliced_ends(statics, index),
            hangs=hangs(shares, index),
            steel=True,
            flange=flange_of(beam),
        )
        for index, forces in enumerate(statics.reaction_forces())
    )
    uplifts, minutes = uplifts_of(statics), context.basis.fire_minutes(beam)
    return MemberResult(
        beam,
        checks,
        reactions,
        applied=applied_totals(statics.placed),
        received=received_totals(statics.placed),
        values={f"uplift_{uplift.support + 1}": uplift.force for uplift in uplifts},
        messages=(
            *(uplift.message for uplift in uplifts),
            *seat_points(statics, context.shares, detail.lengths, reactions),
            *overhanging(context.arrivals, beam.length),
            *_points(beam, context),
            *([in_fire(beam, detail.section, statics, minutes)] if minutes else []),
        ),
        not_checked=(*_not_checked(beam, statics), *([fire.NOT_CHECKED] if minutes else [])),
        report=partial(report, detail, reactions, uplifts, checks),
        section=section_figure(detail.section),
        detail=detail,
        squeezed=partial(_crossed, detail),
    )


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    """An effective length is mostly the distance between joists, which hold only the top flange."""
    detail = result.detail_as(SteelBeamDetail)
    beam, statics = detail.beam, detail.statics
    if beam.l_ef is None or result.status != "ok":
        return
    hogs = any(field.negative for field in statics.extremes(force_queries(statics)[0])[0])
    if hogs and (worst := worst_if(partial(check, replace(beam, l_ef=None, restraint="top"), context))):
        words = T(
            "The effective length l_ef is taken to hold the bottom edge too, which uplift or hogging compresses. "
            "If only the supports hold that edge, {outcome}.",
            outcome=outcome(worst),
        )
        yield OpenPoint(words, topic="bottom_edge", field=("l_ef",))


def _analyse(beam: SteelBeam, context: Context) -> SteelBeamDetail:
    basis = context.basis
    section = steel_section(beam, basis, compressed=False)
    placed = place_loads(beam, beam.width or 0.0, section.weight(plain) if beam.self_weight else 0.0, context.arrivals)
    EI, GA = section.stiffnesses(plain)
    statics = analyse(beam, basis, STEEL, (EI, GA if beam.shear_deformation else math.inf), placed)
    statics = with_concentrated(statics, bool(basis.fire_minutes(beam)), arrivals=context.arrivals)
    shares = context.shares or [None] * len(beam.all_supports)
    lengths = [
        bearing_length(support.bearing, share, beam.ends_at(index) == 2)
        for index, (support, share) in enumerate(zip(beam.all_supports, shares, strict=True))
    ]
    stiff = [
        min(length, share.flange.stiff_bearing) if length and share and share.flange else length
        for length, share in zip(lengths, shares, strict=True)
    ]
    return SteelBeamDetail(beam, section, statics.with_standing(context.shares), lengths, stiff)


def _checks(detail: SteelBeamDetail, context: Context) -> Iterator[Check]:
    beam, section, statics = detail.beam, detail.section, detail.statics

    def ultimate(each: Statics) -> list[Check]:
        found = [*Strength(beam, section, each).checks(*each.extremes(*force_queries(each)))]
        return found if beam.stiffeners else [*found, *Web(section, each, detail.stiff_lengths).checks()]

    yield from worse_of(*map(ultimate, statics.with_each_Q_k))
    for source, _, at, reaction in context.arrivals:
        x, seats = at or 0.0, zip(beam.support_positions, detail.lengths, strict=True)
        past = reaction.carried_past and any(abs(x - seat) <= (length or 0.0) / 2 for seat, length in seats)
        flange = None if past else flange_of(beam)
        yield from post_on_steel(source, reaction, (beam.b, math.inf), x, statics.combiner, flange)
    # Without creep, the final deflection is the instantaneous one.
    peaks = statics.extremes(Query(statics.solution.deflection, Situation.CHARACTERISTIC)) * 2
    for each in (*deflection_checks(statics, peaks), *net_deflection_checks(statics, ())):
        yield each._replace(topic=each.topic._replace(clause=_DEFLECTION))


def _crossed(detail: SteelBeamDetail, crossings: Sequence[Crossing]) -> Iterator[Check]:
    beam, statics = detail.beam, detail.statics
    if not beam.stiffeners:
        yield from Web(detail.section, statics, detail.stiff_lengths).through(crossings)
    for support, source, reaction, *_ in crossings:
        x = beam.support_positions[support]
        yield from post_on_steel(source, reaction, (beam.b, math.inf), x, statics.combiner, flange_of(beam))


def _points(beam: SteelBeam, context: Context) -> Iterator[OpenPoint]:
    if beam.stiffeners:
        yield OpenPoint(T("The web stiffeners and their welds are not checked."), topic="stiffeners")
    for source, _, _, reaction in context.arrivals:
        thickness = reaction.footprint.across or 0.0
        if reaction.per_length and not reaction.spacing and thickness > beam.b + SAME_PLACE:
            words = T(
                '"{name}" is wider than the flange, which is {b}. Its bearing on that width is not checked.',
                name=source,
                b=Q(beam.b, "mm"),
            )
            yield OpenPoint(words, topic="narrow_flange", place=source)


def _not_checked(beam: SteelBeam, statics: Statics) -> Iterator[Words]:
    yield T("Holes, axial force, bending about the weak axis, and torsion, such as from joists on one side.")
    yield T("The connections, and what holds the beam sideways and against twisting at its supports.")
    yield from wind_left_out(statics)
    if any(support.on is None for support in beam.all_supports):
        yield T("What the beam bears on, at a support that rests on no member.")
    if any(support.fixed for support in beam.all_supports):
        yield T("The clamping moment at a fixed support is not passed to the member below.")
    if any(support.on for support in beam.all_supports):
        yield T("The deflection of the members below: the supports are taken as rigid.")
    if beam.hinges:
        yield T("The hinges, which must also hold the beam's parts sideways and against twist.")
    yield T("Vibration.")
