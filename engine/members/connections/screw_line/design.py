"""Check a line of screws."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from engine.codes.en1995 import strength, withdrawal
from engine.components.fasteners.assumptions import full_thread
from engine.components.fasteners.cases import NOISE, Case, Setting, cases_of, governing
from engine.components.fasteners.distances import predrilling
from engine.components.fasteners.fastener import entered
from engine.components.fasteners.fastener_checks import (
    AXIAL,
    COMBINED,
    LATERAL,
    TENSION,
    axial_resistance,
    row_factor,
    slip_modulus,
    tension_resistance,
)
from engine.components.fasteners.joined_timber import JoinedTimber, fitted
from engine.components.fasteners.report import case_table, distance_table, mode_blocks
from engine.components.fasteners.results import connection_result, either_way, rules_note
from engine.design.checks import Check, Topic
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.sensitivity import outcome, worst_if
from engine.errors import NotGiven
from engine.formula import Given, Value, define, maximum, minimum, plain
from engine.members.connections.screw_line.figure import line_drawing
from engine.members.connections.screw_line.hold_down import through_the_slab
from engine.members.connections.screw_line.line import Line
from engine.model.connections.screw_line import ScrewLine
from engine.report import Block, Figure
from engine.text import Q, T, Words

PUSH_IN = Topic("push_in", T("Screws pushed in"), "EN 1995-1-1 8.7.2")
BUCKLING = Topic("screw_buckling", T("Buckling of the screws"), "ETA")


def _fit(joint: ScrewLine, fitting: JoinedTimber) -> ScrewLine:
    """The forces are those in the panel with the points. A slab is screwed down from above, so it has the heads."""
    heads, points = fitting.other, fitting.own
    bears = joint.link.joint is None and joint.link.acts in (None, "compression")
    if bears and points and points.is_slab and joint.head_side.face == "clt-face":
        heads, points, joint = points, heads, through_the_slab(joint, points, fitting)
    head_side, point_side = fitting.panel(joint.head_side, heads), fitting.panel(joint.point_side, points)
    return replace(joint, head_side=head_side, point_side=point_side)


@fitted(_fit)
def check(joint: ScrewLine, context: Context) -> MemberResult:
    line = Line.of(joint, Setting.of(joint, context), cases_of(joint, context, either_way))
    checks, notes = _checks(line), rules_note(line.planes.shaft, line.beds)
    return connection_result(
        joint, context, checks, partial(_report, line), line, _values(line), notes, _not_checked(line)
    )


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    joint = result.member
    assert isinstance(joint, ScrewLine)
    yield from full_thread(joint, joint.fastener, result, context, check)
    if joint.end is None and result.status == "ok":
        end = max(1.0, ((joint.length or 0.0) - (joint.number - 1) * joint.pitch) / 2)
        if worst := worst_if(lambda: check(replace(joint, end=end), context)):
            words = T(
                "No end distance is given. With the {end} that the length of joint leaves, {outcome}. Enter it.",
                end=Q(end, "mm", 0),
                outcome=outcome(worst),
            )
            yield OpenPoint(words, topic="end_distance", field=("end",))


def _lateral_resistance(given: Given, line: Line, case: Case) -> Value:
    joint, shaft, alpha = line.joint, line.planes.shaft, entered(given, line.joint, "load_angle")
    resistance = shaft.setting.design(given, case, line.planes.lateral_capacity(given, alpha, alpha), "F_v,Rd")
    # A crossed pair takes the force along the row by its axes.
    if joint.crossed or joint.number == 1:
        return resistance
    along = given("α_row", 0.0, "deg", T("The force is taken to act along the row"))
    return define("F_Rd", row_factor(given, shaft, "row", joint.number, joint.pitch, along) * resistance, "kN")


def _push_in_resistance(given: Given, line: Line, case: Case) -> Value:
    shaft, n = line.planes.shaft, entered(given, line.joint, "number")
    threads = minimum(*(shaft.withdrawal(given, bed) for bed in line.beds))
    capacity = withdrawal.share_in_group.named("F_c,Rk")(withdrawal.effective_screws(n), n, threads)
    return shaft.setting.design(given, case, capacity, "F_c,Rd")


def _buckling_resistance(given: Given, line: Line) -> Value:
    shaft = line.planes.shaft
    return shaft.buckling_resistance(given, min(line.beds, key=lambda bed: shaft.buckling_resistance(plain, bed)))


def _checks(line: Line) -> Iterator[Check]:
    planes, share = line.planes, strength.utilisation

    def lateral(given: Given, case: Case) -> Value:
        return share(line.forces(given, case).lateral, _lateral_resistance(given, line, case))

    def pulled_out(given: Given, case: Case) -> Value:
        return share(line.forces(given, case).pull, axial_resistance(given, planes, case))

    def torn(given: Given, case: Case) -> Value:
        return share(line.forces(given, case).pull, tension_resistance(given, planes))

    def pushed_in(given: Given, case: Case) -> Value:
        return share(line.forces(given, case).push, _push_in_resistance(given, line, case))

    def buckled(given: Given, case: Case) -> Value:
        return share(line.forces(given, case).push, _buckling_resistance(given, line))

    def combined(given: Given, case: Case) -> Value:
        forces = line.forces(given, case)
        limits = [axial_resistance(given, planes, case), tension_resistance(given, planes)]
        eta_ax = share.named("η_ax")(forces.pull, minimum(*limits))
        if line.largest.push > NOISE:
            pushing = minimum(_push_in_resistance(given, line, case), _buckling_resistance(given, line))
            eta_ax = define("η_ax,max", maximum(eta_ax, share.named("η_c")(forces.push, pushing)))
        eta_v = share.named("η_v")(forces.lateral, _lateral_resistance(given, line, case))
        return withdrawal.quadratic_interaction(eta_ax, eta_v)

    calculations = {LATERAL: lateral}
    if line.largest.pull > NOISE:
        calculations |= {AXIAL: pulled_out, TENSION: torn, COMBINED: combined}
    if line.largest.push > NOISE:
        calculations |= {PUSH_IN: pushed_in, BUCKLING: buckled}
    for topic, calculation in calculations.items():
        yield from governing(topic, line.cases, calculation)
    yield from (distance.check for distance in line.distances)
    for bed, panel in zip(line.beds, (line.joint.head_side, line.joint.point_side), strict=True):
        yield from predrilling(planes.shaft, bed, panel.t, None)


def _values(line: Line) -> dict[str, Q]:
    values = {
        "screw_pull": Q(line.largest.pull, "kN"),
        "screw_shear": Q(line.largest.lateral, "kN"),
        "K_ser": Q(slip_modulus(plain, line.planes) * line.joint.number * (1 + line.joint.crossed), "kN/mm"),
    }
    try:
        return values | {"withdrawal": Q(line.planes.axial_capacity(plain) * line.joint.number, "kN")}
    except NotGiven:
        return values


def _not_checked(line: Line) -> Iterator[Words]:
    yield T("The contact pressure between the panels, and splitting or rolling shear round the screws.")
    yield T("Forces that change direction under medium-term or longer loads (8.1.5).")
    yield T("The distance from the heads to the panel's edge.")
    if line.joint.end is None:
        yield T("The end distance, since none is given.")
    if line.planes.shaft.declared:
        yield T("The least timber thickness and the need for predrilling that the screw's ETA sets.")


def _report(line: Line) -> Iterator[Block]:
    alpha = line.joint.load_angle
    yield Figure(
        lambda width: line_drawing(line, width).drawing, T("Plan and elevation, with dimensions in mm"), "sketch"
    )
    yield case_table(line.cases, T("Design forces on the length of joint"))
    yield from mode_blocks(line.planes, line.planes.mode_sets(plain, alpha, alpha))
    yield distance_table(line.distances)
