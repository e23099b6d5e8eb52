"""Analyse a 1 m strip of slab and gather its checks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain

from engine import units
from engine.components.clt.figures import section_figure
from engine.components.clt.fire import fire_on
from engine.components.clt.layup import FAMILY, Layup, layup_of
from engine.components.clt.report import cautions
from engine.components.clt.seating import line_seats
from engine.components.loading.positions import overhanging
from engine.components.spanning.concentrated import with_concentrated, worse_of
from engine.components.spanning.deflection import deflection_checks, deflection_queries, net_deflection_checks
from engine.components.spanning.loading import applied_totals, place_loads
from engine.components.spanning.splices import seat_points, spliced_ends
from engine.components.spanning.statics import Extremes, Query, Statics, analyse
from engine.components.spanning.thrust import with_thrust
from engine.components.spanning.uplift import uplifts_of, wind_left_out
from engine.components.vibration import Deck, judge
from engine.design.checks import Check
from engine.design.results import Context, MemberResult
from engine.design.seats import bearing_length, hangs
from engine.design.transfer import Footprint, Force, Reaction
from engine.members.clt_strips.slab import strength, top_bearing
from engine.members.clt_strips.slab.detail import Loaded, SlabDetail
from engine.members.clt_strips.slab.report import report
from engine.members.clt_strips.slab.sloping import axial_checks
from engine.model.clt_strips.slab import Slab
from engine.model.components.layup import ACROSS, ALONG, STRIP
from engine.text import Q, T, Words


def check(slab: Slab, context: Context) -> MemberResult:
    line_seats(slab, context)  # Refuses a point support.
    detail, checks = _analyse(slab, context)
    statics, section = detail.statics, detail.cold.sections[ALONG]
    uplifts = uplifts_of(statics, STRIP)
    reactions = tuple(
        Reaction(
            {key: Force(*(size / STRIP for size in force)) for key, force in forces.items()},
            Footprint(across=length),
            per_length=True,
            extent=slab.width,
            clamped=fixed,
            concentrated=statics.Q_k_at(index),
            ends=spliced_ends(statics, index, STRIP),
            hangs=hangs(context.shares, index),
        )
        for index, (forces, length, fixed) in enumerate(
            zip(statics.reaction_forces(), detail.bearings, statics.structure.fixed, strict=True)
        )
    )
    result = MemberResult(
        slab,
        tuple(checks),
        reactions,
        applied={key: size / STRIP for key, size in applied_totals(statics.placed).items()},
        plan_length=slab.width,
        values={
            "EI": Q(section.EI, "kNm2"),
            "GA": Q(section.GA, "kN"),
            **detail.vibration.values,
            **{f"uplift_{uplift.support + 1}": uplift.force for uplift in uplifts},
        },
        messages=(
            *(uplift.message for uplift in uplifts),
            *seat_points(statics, context.shares, detail.bearings, reactions),
            *detail.vibration.messages(checks),
            *top_bearing.punching_points(context.arrivals),
            *overhanging(context.arrivals, slab.length),
            *cautions(detail.cold, detail.fire),
        ),
        not_checked=tuple(_not_checked(detail)),
        report=partial(report, detail, reactions, uplifts, checks),
        section=section_figure(detail.cold, detail.fire),
        detail=detail,
        squeezed=partial(strength.through_checks, detail),
    )
    return with_thrust(result, statics, STRIP)


def _analyse(slab: Slab, context: Context) -> tuple[SlabDetail, list[Check]]:
    cold = layup_of(slab, context.basis)
    fire, section = fire_on(slab, cold, context.basis), cold.sections[ALONG]
    placed = place_loads(slab, STRIP, cold.mass * units.GRAVITY * STRIP if slab.self_weight else 0.0, context.arrivals)
    stiffness = (section.EI, section.GA if slab.shear_deformation else math.inf)
    statics = analyse(slab, context.basis, FAMILY, stiffness, placed)
    # A slab that is narrower than the strip takes all of Q_k on its own width.
    share = STRIP / min(slab.width or STRIP, STRIP)
    statics = with_concentrated(statics, fire is not None, share, context.arrivals, sections=slab.hinges)
    statics = statics.with_standing(context.shares)

    layups = [cold, fire.left] if fire else [cold]
    instantaneous, final, *peaks = statics.extremes(*deflection_queries(statics), *_force_queries(statics, layups))
    loaded = _loaded(statics, layups, peaks)

    across = cold.sections[ACROSS].EI if ACROSS in cold.sections else 0.0
    deck = Deck(slab.vibration, STRIP, section.EI, across, joists=False, width=slab.width)
    bearings = tuple(
        bearing_length(support.bearing, context.shares[index] if context.shares else None, slab.ends_at(index) == 2)
        for index, support in enumerate(slab.all_supports)
    )
    detail = SlabDetail(slab, statics, cold, fire, bearings, loaded, judge(deck, statics, by_default=slab.is_floor))
    axial = [worse_of(*(axial_checks(each, layup) for each in statics.with_each_Q_k)) for layup in layups if slab.angle]
    return detail, [
        *strength.strength_checks(loaded[0], statics.fields),
        *chain(*axial[:1]),
        *worse_of(*(strength.bearing_checks(replace(detail, statics=each)) for each in statics.with_each_Q_k)),
        *top_bearing.top_checks(detail, context.arrivals),
        *deflection_checks(statics, (instantaneous, final)),
        *net_deflection_checks(statics, ()),
        *detail.vibration.checks,
        *(strength.strength_checks(loaded[1], statics.fields) if fire else ()),
        *chain(*axial[1:]),
    ]


def _force_queries(statics: Statics, layups: Sequence[Layup]) -> list[Query]:
    solution = statics.solution
    return [Query(curves, layup.situation) for layup in layups for curves in (solution.moment, solution.shear)]


def _loaded(statics: Statics, layups: Sequence[Layup], peaks: Sequence[Sequence[Extremes]]) -> tuple[Loaded, ...]:
    """The worst forces in each field, under Q_k too. `peaks` answer `_force_queries`."""
    answers = [peaks, *(each.extremes(*_force_queries(each, layups)) for each in statics.under_Q_k.values())]
    worst = [
        [
            max((statics.worst_of(each, query.situation) for each in field), key=lambda effect: effect.severity)
            for field in zip(*found, strict=True)
        ]
        for query, *found in zip(_force_queries(statics, layups), *answers, strict=True)
    ]
    return tuple(map(Loaded, layups, worst[::2], worst[1::2]))


def _not_checked(detail: SlabDetail) -> Iterator[Words]:
    yield T("Openings, bending across the span, punching under point loads, and action as a diaphragm.")
    yield T("The joints between the panels and to the supports.")
    yield from wind_left_out(detail.statics)
    yield from detail.vibration.not_checked or [T("Vibration.")]
    if any(support.fixed for support in detail.slab.all_supports):
        yield T("The clamping moment at a fixed support is not passed to the member below.")
    if detail.fire:
        yield T("In fire: bearing, and the separating function (E and I).")
