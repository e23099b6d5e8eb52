"""Analyse a stud wall and gather its checks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine import units
from engine.components.bearings.through import carried_past_points
from engine.components.clt.seating import line_seats
from engine.components.fasteners.sheathed_side import Side
from engine.components.loading.positions import overhanging
from engine.components.sections.figure import section_figure
from engine.components.sections.rectangular import Section
from engine.components.upright.anchors import with_anchors
from engine.components.upright.racking import entered_racking_points, racking_on, storey_shear, with_stiffness
from engine.components.vibration.carrier import floors_on
from engine.design.basis import Basis
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.sensitivity import outcome, worst_if
from engine.design.transfer import LoadKey, summed
from engine.errors import LaftError
from engine.formula import Given, Value, define
from engine.members.linear.stud_wall.detail import StudWallDetail
from engine.members.linear.stud_wall.foot import Foot, Joints
from engine.members.linear.stud_wall.frame import COMMON, JACK, Frame, Pack
from engine.members.linear.stud_wall.head import HeadLoad, head_loads
from engine.members.linear.stud_wall.lintels import lintel_checks
from engine.members.linear.stud_wall.plates import at_studs, between_studs, plate_of, under_loads
from engine.members.linear.stud_wall.racking import Diaphragm, laid_width
from engine.members.linear.stud_wall.report import report
from engine.members.linear.stud_wall.stiffness import flexibility
from engine.members.linear.stud_wall.studs import Stud, section_of, stud_of
from engine.model.linear.stud_wall import StudWall
from engine.model.loads import PERMANENT
from engine.report import Paragraph
from engine.text import Q, T, Words

ASSEMBLY = Topic("fire.assembly", T("Fire class, by test"), "EN 1995-1-2 2.4.1", detailing=True)
# A load at e on a depth h adds 6·e/h of its own stress.
_BENDING_PER_OFFSET = 6.0
# On a characteristic stress ratio, for γ_M and for the terms of a check that are squared.
_ROOM = 3.0
# In mm, of the usual sheets. One that is entered as wider lies on its long edge.
_WIDEST_SHEET, _LONGEST_SHEET = 1250.0, 3050.0


def check(wall: StudWall, context: Context) -> MemberResult:
    below = line_seats(wall, context)
    # Across joists, the plate bears on each over its whole width.
    seat = wall.h if wall.across else min([wall.h, *filter(None, below)])
    e_foot = (wall.h - seat) / 2 if wall.foot_eccentricity is None else wall.foot_eccentricity
    basis, section = context.basis, _section(wall, context.basis)
    frame = Frame(wall, basis, head_loads(wall, _weight(wall, basis) if wall.self_weight else 0.0, context.arrivals))
    sides = [Side(wall, index, section.grade, basis) for index in range(len(wall.sheathing))]
    if wall.place and not any(load.racking for load in wall.loads):
        # A lining that the climate rules out does not keep the other side from bracing.
        sides = [side for side in sides if side.entered.racks_in(basis.service_class(wall))]
    diaphragm, plate = Diaphragm(frame, sides, racking_on(wall, context.arrivals, context.braced)), plate_of(section)
    studs: dict[object, Stud] = {}
    checks: list[Check] = []
    for index, pack in enumerate(frame.packs):
        racked = diaphragm.on_pack(pack)
        forces = summed([pack.forces, racked])
        shares = tuple(round(load.share(line), 6) for load, line in pack.loads)
        # Of packs that mirror each other, the first stands for both.
        sizes = tuple((key, round(force.least, 3), round(force.greatest, 3)) for key, force in forces.items())
        alike = pack.role, pack.opening, pack.number, shares, sizes
        if alike not in studs:
            tried = [stud_of(frame, pack, section, racked, e) for e in {e_foot, -e_foot}]
            if pack.role == JACK and (e_head := _lintel_offset(frame, pack, section, tried)):
                tried += (stud_of(frame, pack, section, racked, way * (e_foot + e_head)) for way in (1, -1))
            studs[alike] = max(tried, key=lambda stud: max(each.rank for each in stud.checks))
            checks += (each for stud in tried for each in stud.checks)
        if pack.role == JACK:
            # Its contact spreads under the king studs, so their load counts as well.
            king = frame.packs[index + 1]
            forces = summed([forces, king.forces, diaphragm.on_pack(king)])
        checks += at_studs(frame, plate, pack, forces, seat)
    checks += (*under_loads(frame, plate), *between_studs(frame, plate), *diaphragm.checks(), *_fire(wall, basis))
    checks += (check for index in range(len(wall.openings)) for check in lintel_checks(frame, index))

    common = next(iter(studs.values())).statics
    foot = Foot(frame, diaphragm, common)
    detail, reaction = StudWallDetail(frame, list(studs.values()), diaphragm, foot), foot.reaction()
    if floors := tuple(row for row, _ in floors_on(context.arrivals)):
        reaction = replace(reaction, floors=floors)
    lines = [arrival for arrival in context.arrivals if arrival.reaction.per_length]
    result = MemberResult(
        wall,
        _worst_at_each_place(checks),
        (reaction,),
        joints=Joints(foot),
        applied=_mean(wall, [load for load in frame.loads if load.arrival is None]),
        received={a[:2]: _mean(wall, [load for load in frame.loads if load.arrival is a]) for a in lines},
        plan_length=wall.length,
        values={"uplift_1" if name == "foot" else name: force for name, force in foot.pulls.items()}
        | storey_shear(diaphragm.racking, context.braced),
        messages=(
            *foot.points(),
            *_messages(detail),
            *entered_racking_points(wall, context.braced),
            *([_off_centre(e_foot)] if e_foot and wall.foot_eccentricity is None else []),
            *carried_past_points(wall.carried_past, common.combiner, reaction),
            *overhanging(context.arrivals, wall.length),
            *section.cautions(basis.settings.reliability_class),
        ),
        not_checked=tuple(_not_checked(detail, bool(context.braced))),
        report=with_stiffness(partial(report, detail, reaction), context.braced, partial(flexibility, wall, basis)),
        section=section_figure(section),
        detail=detail,
    )
    return with_anchors(result, wall, context, foot.demands)


def _lintel_offset(frame: Frame, pack: Pack, section: Section, central: Sequence[Stud]) -> float:
    """That of a narrow lintel which is flush with one face, where it could turn the jack studs' verdict."""
    wall, opening = frame.wall, frame.wall.openings[pack.opening or 0]
    e = max(0.0, wall.h - opening.lintel_plies * opening.lintel_b) / 2
    pressed = frame.pressing(pack.forces).severity / (pack.number * wall.b * wall.h * section.grade["f_c_0_k"])
    added = _ROOM * pressed * _BENDING_PER_OFFSET * e / wall.h
    return e if max(each.utilisation for stud in central for each in stud.checks) + added > 1 else 0.0


def _section(wall: StudWall, basis: Basis) -> Section:
    grade = basis.materials.find(wall.material)
    grade.require_approved(wall.b, wall.h, wall.height, basis.service_class(wall))
    if grade.approval.sagging_only or grade.family == "lvl":
        cause = T("{name} is not for studs and plates, which are of sawn timber or glulam.", name=grade.name)
        raise LaftError(cause, ("material",))
    return section_of(wall.b, wall.h, grade, basis.annex)


def _weight(wall: StudWall, basis: Basis) -> float:
    """Of the frame and the sheathing, per length."""
    frame = sum(piece.volume for piece in wall.pieces()) * basis.materials.find(wall.material)["rho_mean"]
    sheets = sum(side.density * side.t for side in wall.sheathing) * wall.height
    return (frame / wall.length + sheets) * units.GRAVITY * wall.mean_height / wall.height


def _mean(wall: StudWall, loads: Sequence[HeadLoad]) -> dict[LoadKey, float]:
    shares = [(1.0 if load.point else load.end - load.start) / wall.length for load in loads]
    return {key: force.full for key, force in summed([load.forces for load in loads], shares).items()}


def _worst_at_each_place(checks: Sequence[Check]) -> tuple[Check, ...]:
    found: dict[object, Check] = {}
    for each in checks:
        if (key := (each.id, each.place)) not in found or each.rank > found[key].rank:
            found[key] = each
    return tuple(found.values())


def _fire(wall: StudWall, basis: Basis) -> Iterator[Check]:
    def by_test(given: Given) -> Value:
        tested = given("t_test", float((wall.tested_fire or "")[1:]), "min", T("Tested class"))
        return define("η", given("t_req", basis.fire_minutes(wall), "min", T("Fire rating")) / tested)

    if basis.fire_minutes(wall):
        reason = T("A stud wall is not calculated in fire. Enter the class of a tested assembly.")
        yield evaluate(ASSEMBLY, by_test) if wall.tested_fire else Check(ASSEMBLY, math.nan, reason=reason)


def _messages(detail: StudWallDetail) -> Iterator[Paragraph]:
    frame, wall = detail.frame, detail.frame.wall
    if any(load.action == PERMANENT and load.distributed for load in wall.loads):
        words = T(
            "A permanent load on the wall's face acts sideways, and adds no weight. If it is cladding or lining, "
            "enter it as an axial load: its weight for each area, times the height."
        )
        yield OpenPoint(words, topic="sideways_weight")
    if frame.basis.fire_minutes(wall) and wall.tested_fire:
        common = (frame.either_way(pack.forces, Situation.FIRE).value for pack in frame.packs if pack.role == COMMON)
        load = Q(max(common) / wall.spacing, "kN/m", 1)
        words = T(
            "{rating} is a tested assembly's class, and is not calculated. See that the test covers this build-up "
            "and height, the openings, and a load of {load} in fire.",
            rating=wall.tested_fire,
            load=load,
        )
        yield OpenPoint(words, topic="tested_assembly", size=load)
    if wall.across:
        words = T("On joists, the bottom plate is not checked in bending. Stand each stud over a joist or on blocking.")
        yield OpenPoint(words, topic="bottom_plate")
    if wall.eccentricity and any(load.entry is not None and not load.e for load in frame.loads):
        yield Paragraph(T("The wall's eccentricity holds for arriving reactions only."), "note")
    if detail.diaphragm.racking and any(side.panel == "plasterboard" for side in wall.sheathing):
        words = T("The standard has no rules for plasterboard. Confirm its racking resistance against the maker's.")
        yield OpenPoint(words, topic="plasterboard")
    if detail.diaphragm.racking and wall.sheathing:
        yield from _sheet_edges(wall)
    if frame.basis.stability and wall.sheathing and not (wall.place or detail.diaphragm.racking):
        words = T(
            "No racking force is entered, so the wall is not checked as bracing. Enter its share of the storey forces, "
            "unless something else braces the building."
        )
        yield OpenPoint(words, topic="bracing", field=("loads",))


def _sheet_edges(wall: StudWall) -> Iterator[Paragraph]:
    """Method A has each sheet fastened all round."""
    if (laid := laid_width(wall)) < wall.sheet_width:
        words = T("The sheets must end on studs, so only {width} of each is counted.", width=Q(laid, "mm"))
        yield Paragraph(words, "note")
    lying = wall.sheet_width > _WIDEST_SHEET
    if wall.height / (wall.noggings + 1) > (_WIDEST_SHEET if lying else _LONGEST_SHEET):
        words = T(
            "Racking needs every edge of a sheet to be fastened, but usual sheets do not reach between the plates and "
            "noggings. Add noggings behind the level joints, or state which sheets are used."
        )
        yield OpenPoint(words, topic="sheet_joints", field=("noggings",))


def _off_centre(e: float) -> Paragraph:
    words = T(
        "The member below is narrower, so the studs are taken to bear {e} off their middle. "
        "Enter the eccentricity at the foot if it is less.",
        e=Q(e, "mm"),
    )
    return Paragraph(words, "note")


def _not_checked(detail: StudWallDetail, braces: bool) -> Iterator[Words]:
    wall = detail.frame.wall
    if not any(load.distributed or load.concentrated for load in wall.loads):
        yield T("Wind on the wall's face, since none is entered.")
    yield T("The weight of cladding, lining and insulation, unless it is entered as a load.")
    yield T("Holes and notches, the nailing of the frame, and the floors that hold the wall's head and foot.")
    if wall.openings:
        yield T("The sills and heads of the openings under wind.")
    if braces:
        yield T("The edge distances of the sheets' fasteners.")
    elif detail.diaphragm.racking:
        yield T("Sway and sliding under racking, and the edge distances of the sheets' fasteners.")
        yield T("The racking force below this wall, unless it stands right on another wall.")
    else:
        yield T("Forces in the wall's plane.")


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    """What bears on a part of the studs' depth is taken as central, until the eccentricity is entered."""
    detail = result.detail_as(StudWallDetail)
    wall, reactions = detail.frame.wall, (arrival.reaction for arrival in context.arrivals)
    depths = ((reaction.footprint.across or wall.h) / (len(reaction.ends) or 1) for reaction in reactions)
    e = (wall.h - min(depths, default=wall.h)) / 2
    greatest = max(each.utilisation for stud in detail.studs for each in stud.checks)
    told = wall.eccentricity and wall.is_entered("eccentricity")
    if result.status != "ok" or told or e < 1 or greatest * (1 + _BENDING_PER_OFFSET * e / wall.h) <= 1:
        return
    tried = (worst_if(partial(check, replace(wall, eccentricity=side * e), context)) for side in (1, -1))
    if worst := max(filter(None, tried), key=lambda each: each.rank, default=None):
        words = T(
            "What rests on the wall is taken as central. If it bears {e} off the middle, {outcome}. "
            "Enter the wall's eccentricity.",
            e=Q(e, "mm", 0),
            outcome=outcome(worst),
        )
        yield OpenPoint(words, topic="shared_head", field=("eccentricity",))
