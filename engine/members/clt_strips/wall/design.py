"""Analyse a wall and gather its checks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine import units
from engine.caching import by_identity
from engine.components.bearings.sills import usual_sill
from engine.components.bearings.through import carried_past_points
from engine.components.clt.exposure import exposure_points
from engine.components.clt.figures import section_figure
from engine.components.clt.fire import fire_on
from engine.components.clt.layup import layup_of
from engine.components.clt.report import cautions
from engine.components.clt.seating import line_seats
from engine.components.clt.toe import TOE, across_grain, on_end_grain, toe_checks
from engine.components.loading.positions import overhanging
from engine.components.loading.uplift import Uplift, find_uplift
from engine.components.upright.anchors import with_anchors
from engine.components.upright.racking import entered_racking_points, storey_shear, with_stiffness
from engine.components.upright.report import FOOT
from engine.design.checks import Check
from engine.design.footing import Footing, RackedReaction
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.transfer import Arrival, Footprint, Force, Reaction
from engine.formula import plain
from engine.members.clt_strips.wall.detail import WallDetail
from engine.members.clt_strips.wall.plan import Plan, plan_of
from engine.members.clt_strips.wall.racking import ANCHORS, Joints, WholeWall
from engine.members.clt_strips.wall.report import report
from engine.members.clt_strips.wall.stiffness import flexibility
from engine.members.clt_strips.wall.strength import Resistance, contact_checks
from engine.members.clt_strips.wall.strips import WallStrip, storeys_of, strips_of
from engine.model.clt_strips.wall import Wall
from engine.model.components.layup import ACROSS, ALONG, STRIP
from engine.model.loads import PERMANENT
from engine.report import Paragraph
from engine.text import Q, T, Words

# The same one while only the loads from above change, with all that it has worked out.
_resistance = by_identity(Resistance)
# In mm. A load this near the middle counts as central.
_CENTRED = 1.0


def check(wall: Wall, context: Context) -> MemberResult:
    line_seats(wall, context)
    cold = layup_of(wall, context.basis)
    fire = fire_on(wall, cold, context.basis)
    weight = cold.mass * units.GRAVITY * wall.mean_height if wall.self_weight else 0.0
    plan = plan_of(
        wall if ACROSS in cold.sections else replace(wall, spread_angle=0.0), weight, context.arrivals, context.braced
    )
    strips = list(strips_of(plan, cold, context.basis))
    whole = WholeWall(plan, strips[0].statics)
    checks = [*_resistance(wall, cold).checks(strips), *whole.shear_checks(cold)]
    checks += contact_checks(plan, cold, strips[0].statics.combiner)
    if whole.footing:
        end_grain = partial(on_end_grain, cold, None)
        checks += toe_checks(TOE, whole.footing, end_grain, context.basis, context.basis.service_class(wall))
    unspread, narrow = None, []
    if fire:
        spreads = plan.wall.spread_angle and (plan.meshed or any(patch.point for patch in plan.patches))
        if spreads and ACROSS not in fire.left.sections:
            unspread = plan_of(replace(wall, spread_angle=0.0), weight, context.arrivals, context.braced)
            narrow = [
                strip._replace(place=T("{stretch}, without spread", stretch=strip.place or ""))
                for strip in strips_of(unspread, cold, context.basis)
            ]
        checks += [*_resistance(wall, fire.left).checks(narrow or strips), *whole.shear_checks(fire.left)]

    detail = WallDetail(wall, cold, fire, plan, whole, _governing([*strips, *narrow], checks), unspread)
    reaction, uplifts = _reaction(plan, strips, whole.footing), [] if plan.racking else _uplift(strips)
    own = plan.mean(plan.own_uniform, [patch for patch in plan.patches if patch.entry is not None])
    values = {name: Q(max(0.0, pull.value), "kN") for name, pull in whole.anchors.items()}
    values |= storey_shear(plan.racking, context.braced)
    if toe := whole.toe:
        _, force, length = toe.forces(plain)
        values |= {"toe_force": Q(force, "kN"), "toe_length": Q(length, "mm")}
    result = MemberResult(
        wall,
        tuple(checks),
        (reaction,),
        joints=Joints(whole, strips),
        applied={key: force.full for key, force in own.items()},
        received={a[:2]: plan.mean_of(a) for a in context.arrivals if a.reaction.per_length},
        plan_length=plan.length if plan.patches else wall.length,
        values=values | {f"uplift_{uplift.support + 1}": uplift.force for uplift in uplifts},
        messages=(
            *(uplift.message for uplift in uplifts),
            *_messages(detail),
            *entered_racking_points(wall, context.braced),
            *carried_past_points(wall.carried_past, strips[0].statics.combiner, reaction),
            *_sill_under_toe(detail, context),
            *_one_sided(wall, context.arrivals),
            *(overhanging(context.arrivals, wall.length) if wall.length else ()),
            *exposure_points(wall, context.basis),
            *cautions(cold, fire),
        ),
        not_checked=tuple(_not_checked(detail, bool(context.braced))),
        report=with_stiffness(
            partial(report, detail, reaction, uplifts), context.braced, partial(flexibility, wall, context.basis)
        ),
        section=section_figure(cold, fire),
        detail=detail,
    )
    return with_anchors(result, wall, context, partial(whole.demands, strips))


def _governing(strips: Sequence[WallStrip], checks: Sequence[Check]) -> list[WallStrip]:
    places = dict.fromkeys(check.place for check in checks if check.utilisation)
    return [strip for place in places for strip in strips if strip.place == place] or [strips[0]]


def _reaction(plan: Plan, strips: Sequence[WallStrip], footing: Footing | None) -> Reaction:
    """Its forces are the mean along the wall. The member below gets the pieces, each where it acts."""
    wall, footprint = plan.wall, Footprint(across=plan.wall.thickness)
    storeys, counts = storeys_of(plan)
    # A case that only pushes sideways is still an alternative to those that press down.
    actions = {action for forces in (plan.uniform, *(patch.forces for patch in plan.patches)) for action, _ in forces}
    idle = {(q.action, q.case): Force(0.0, 0.0, 0.0) for q in wall.loads if q.action in actions and q.case}
    clamped = any(strip.statics.clamped for strip in strips)
    uniform = RackedReaction(
        idle | plan.uniform, footprint, per_length=True, extent=wall.length, storeys=storeys, clamped=clamped
    )
    if not (plan.patches or plan.racking):
        return uniform
    patches = [
        patch.arrival._replace(reaction=replace(patch.arrival.reaction, storeys=own))
        for patch, own in zip(plan.patches, counts, strict=True)
    ]
    every = [storeys, *counts]
    return replace(
        uniform,
        forces=plan.mean(uniform.forces, plan.patches),
        pieces=(Arrival(wall.name, 0, None, uniform), *patches),
        storeys={action: min(own[action] for own in every if action in own) for each in every for action in each},
        peak=plan.peak(),
        racking=plan.racking,
        footing=footing,
    )


def _uplift(strips: Sequence[WallStrip]) -> list[Uplift]:
    found = [
        uplift
        for place, statics in strips
        for uplift in find_uplift(
            *statics.combiner.with_lifting(statics.axial[None] / STRIP, [statics.lifting / STRIP]),
            [place or FOOT],
            "kN/m",
        )
    ]
    return sorted(found, key=lambda uplift: uplift.reaction.value)[:1]


def _messages(detail: WallDetail) -> Iterator[Paragraph]:
    wall = detail.wall
    yield from detail.plan.warnings
    for name, pull in detail.whole.anchors.items():
        if pull.value > 0:
            words = T(
                "{anchor}: design for {force}. It is not checked here.", anchor=ANCHORS[name], force=Q(pull.value, "kN")
            )
            yield OpenPoint(words, topic="uplift", place=name, size=Q(pull.value, "kN"))
    if (offset := abs(detail.cold.sections[ALONG].z_0 - wall.thickness / 2)) > 0.05:
        words = T(
            "The layup is unsymmetric: loads act on its neutral axis, {e} off the middle, unless made eccentric.",
            e=Q(offset, "mm", 1),
        )
        yield OpenPoint(words, topic="unsymmetric_layup", size=Q(offset, "mm", 1))
    vertical = [load for load in wall.loads if load.axial is not None or load.axial_point is not None]
    if wall.eccentricity and any(load.eccentricity is None for load in vertical):
        words = T("The wall's eccentricity holds for arriving reactions only. Give its own loads theirs, or 0.")
        yield OpenPoint(words, topic="load_eccentricity", field=("loads",))
    if detail.fire and not wall.fire_eccentricity:
        words = T("The eccentricity that charring gives is left out, which is on the unsafe side.")
        yield OpenPoint(words, topic="fire_eccentricity", field=("fire_eccentricity",))
    if wall.ends != "pinned" and wall.buckling_length is None:
        words = T("The buckling length takes a fixed end as fully rigid. Enter a longer one where the joint can slip.")
        yield Paragraph(words, "note")


def _sill_under_toe(detail: WallDetail, context: Context) -> Iterator[OpenPoint]:
    wall, basis, footing = detail.wall, context.basis, detail.whole.footing
    if wall.on is None and footing and footing.pulls and (toe := detail.whole.toe):
        sill = across_grain(usual_sill(basis, wall.thickness), wall.thickness)
        if any(check.status != "ok" for check in toe_checks(TOE, footing, sill, basis, basis.service_class(wall))):
            _, force, length = toe.forces(plain)
            words = T(
                "The toe presses with {force} on {length}, which is more than a C24 sill takes across its grain. "
                "Stand the wall on concrete or steel there, or rest it on the member that carries it.",
                force=Q(force, "kN"),
                length=Q(length, "mm", 0),
            )
            yield OpenPoint(words, topic="sill", size=Q(force, "kN"), field=("on",))


def _one_sided(wall: Wall, arrivals: Sequence[Arrival]) -> Iterator[Paragraph]:
    """A lone beam or slab that leaves some of the thickness free lies to one side. Two may come from either side."""
    if wall.eccentricity and wall.is_entered("eccentricity"):
        return
    lying = lying_on(arrivals)
    for arrival in lying:
        line = arrival.reaction.per_length
        alone = sum(a.reaction.per_length == line and (line or a.at == arrival.at) for a in lying) == 1
        if alone and (free := wall.thickness - (arrival.reaction.footprint.across or 0.0)) > 2 * _CENTRED:
            words = T(
                '"{name}" bears on a part of the thickness, {e} off the middle. Enter the wall\'s eccentricity.',
                name=arrival.source,
                e=Q(free / 2, "mm", 0),
            )
            size = Q(free / 2, "mm", 0)
            yield OpenPoint(words, topic="one_sided", place=arrival.source, size=size, field=("eccentricity",))


def lying_on(arrivals: Sequence[Arrival]) -> list[Arrival]:
    return [a for a in arrivals if a.reaction.footprint.across and not _stands(a.reaction)]


def _stands(reaction: Reaction) -> bool:
    return bool(PERMANENT in reaction.storeys or reaction.pieces or reaction.footprint.end_grain)


def _not_checked(detail: WallDetail, braces: bool) -> Iterator[Words]:
    yield T("Openings, lintels and sideways deflection.")
    if detail.wall.on is None:
        yield T("Bearing on a sill under the wall.")
    yield (
        T("The connections other than the anchors that the wall names, and the floors that hold its head and foot.")
        if detail.wall.hold_down or detail.wall.shear_bracket
        else T("The connections, and the floors that hold the wall's head and foot.")
    )
    yield T("Eccentricity of the vertical loads, other than what is entered.")
    if braces:
        yield T("The joints between the wall's panels. It braces as one panel without openings.")
    elif detail.plan.racking:
        yield T("Sway and sliding under racking, and the joints between the wall's panels.")
        yield T("The racking force below this wall, unless it stands right on another wall.")
    else:
        yield T("Forces in the wall's plane.")
    if detail.fire:
        yield T("In fire: bearing, and the separating function (E and I).")
