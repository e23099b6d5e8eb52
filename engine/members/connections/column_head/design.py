"""Side plates at a column head. The column bears the beam; the plates take uplift and keep the beam upright."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from engine.codes.en1995 import bracing
from engine.components.fasteners.assumptions import ends_at, far_end, full_thread
from engine.components.fasteners.cases import Actions, Setting, cases_of, followed_support
from engine.components.fasteners.fastener import entered
from engine.components.fasteners.group import Joined, make_group
from engine.components.fasteners.joined_timber import JoinedTimber, fitted
from engine.components.fasteners.results import groups_result
from engine.design.checks import Check
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.errors import LaftError
from engine.formula import Given, Value, define, maximum, plain
from engine.members.connections.column_head.carried_past import plate_buckling
from engine.members.connections.column_head.figure import draw_column_head
from engine.model.connections.column_head import ColumnHead
from engine.model.linear.beam import Beam
from engine.text import Q, T

_MEMBERS = {"beam": T("beam"), "column": T("column")}


def _fit(head: ColumnHead, fitting: JoinedTimber) -> ColumnHead:
    """It follows the beam's support, or else the column, and then the slightest beam on that counts."""
    column, beam = fitting.posed(upright=True), fitting.own
    if fitting.carried_past:
        # The same pattern is in the post above and in the one below, so the slighter counts.
        posts = [body for body in (fitting.own, fitting.other) if body and body.upright]
        column, beam = min(posts, key=lambda body: (body.thickness, body.h)), fitting.posed(upright=False)
    elif beam and beam.upright:
        beam = min(
            (body for body in fitting.above if not body.upright and body.h),
            key=lambda body: (body.thickness, body.h),
            default=None,
        )
    return replace(
        head,
        beam=fitting.timber(head.beam, beam, sideways=True),
        column=fitting.timber(head.column, column, sideways=True),
    )


@fitted(_fit)
def check(head: ColumnHead, context: Context) -> MemberResult:
    setting, cases = Setting.of(head, context), cases_of(head, context)
    if any(any(case.actions[1:]) for case in cases):
        raise LaftError(T("a column head takes only tension or compression along the column."), ("forces",))
    reaction = followed_support(head, context)
    passing = bool(reaction and reaction.carried_past)
    groups, checks = {}, list[Check]()
    for (name, title), sense in zip(_MEMBERS.items(), (-1, 1), strict=True):
        timber, carries = getattr(head, name), passing and name == "column"
        on_plate = [
            case.derived(partial(_on_plate, head, setting, sense, side, carries)) for case in cases for side in (1, -1)
        ]
        # The plates pull opposite ways, so each works in its own half of the timber. A column's end is its top.
        half = Joined(name, title, replace(timber, t=timber.t / 2, angle=-timber.angle))
        group = make_group(setting, "plate", head.fastener, head.pattern, half, head.plate, on_plate)
        groups[f"{name}_"] = replace(group, effective_number=head.effective_number, place=title, plate_axis=1)
        checks += plate_buckling(head, groups[f"{name}_"], on_plate) if carries else ()
    largest = [
        max(column) for column in zip(*(_forces(head, setting, plain, case.actions) for case in cases), strict=True)
    ]
    values = {"bracing_force": Q(largest[0], "kN"), "plate_force": Q(largest[1], "kN")}
    not_checked = [
        T("The beam's bearing on the column, and the column under the bracing force and its moment."),
        T("The stiffness that 9.2.5.2 asks of the bracing, and the plates' bending under the bracing force."),
    ]
    overview = partial(draw_column_head, head)
    return groups_result(head, context, groups, overview, checks, not_checked=not_checked, values=values)


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    head = result.member
    assert isinstance(head, ColumnHead)
    yield from full_thread(head, head.fastener, result, context, check)
    if head.beam.end is None and _beam_ends_here(head, context):
        yield far_end("beam", _MEMBERS["beam"])


def _beam_ends_here(head: ColumnHead, context: Context) -> bool:
    if head.link.member is None:
        return False
    followed = context.followed[head.link.member].member
    beams = [(followed, (head.link.support or 1) - 1)] if isinstance(followed, Beam) else context.carried
    return any(isinstance(beam, Beam) and ends_at(beam, support) for beam, support in beams)


def _forces(head: ColumnHead, setting: Setting, given: Given, actions: Actions) -> tuple[Value, Value]:
    """The bracing force, and the couple in the plates that it and the lean give."""
    family = setting.basis.materials.find(head.beam.material, "beam", "material").family
    k_f = setting.basis.annex.give(given, f"k_f.{family}", "k_f", meaning=T("Bracing factor"))
    N_c = define("N_c,d", maximum(-actions.tension, 0), "kN")
    h = given("h_b", head.beam.h, "mm", T("The beam's depth"))
    F = bracing.bracing_force(
        N_c, bracing.flange_force(entered(given, head, "k_crit"), entered(given, head, "beam_moment"), h), k_f
    )
    moment = F * entered(given, head, "arm", head.arm or head.beam.h) + N_c * entered(given, head, "out_of_plumb")
    width = given("z", min(head.beam.t, head.column.t), "mm", T("Between the plates"))
    return F, define("F_p,d", define("M_br,d", moment, "kNm") / width, "kN", T("In each side plate"))


def _on_plate(
    head: ColumnHead, setting: Setting, sense: int, side: int, carries: bool, given: Given, actions: Actions
) -> Actions:
    """`side` is 1 for the plate in tension; `sense` is the way that it then pulls this member.

    Compression goes by contact, unless the plate `carries` a post's load past the beam.
    """
    F, couple = _forces(head, setting, given, actions)
    lift = (actions.tension if carries else maximum(actions.tension, 0)) / 2
    tension = lift + couple if side > 0 else lift - couple
    none = given("N_g,d", 0.0, "kN", T("No force"))
    return Actions(none, define("V_g,d", tension if sense > 0 else -tension, "kN"), F, actions.moment)
