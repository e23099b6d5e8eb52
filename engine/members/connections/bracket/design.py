"""An angle bracket. The forces act at the bend, and each leg pries about its far edge."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine.codes.en1993 import joints
from engine.codes.en1995 import strength
from engine.components.fasteners.assumptions import full_thread
from engine.components.fasteners.cases import (
    Actions,
    Case,
    Setting,
    cases_of,
    governing,
    typed_case,
    without_compression,
)
from engine.components.fasteners.fastener import entered
from engine.components.fasteners.group import Joined, make_group
from engine.components.fasteners.joined_timber import JoinedTimber, fitted
from engine.components.fasteners.results import either_way, groups_result
from engine.design.checks import Check, Topic
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.transfer import JointForces
from engine.formula import Given, Value, define, maximum
from engine.members.connections.bracket import placing
from engine.members.connections.bracket.figure import draw_bracket
from engine.model.connections.bracket import LEGS, Bracket
from engine.text import T

BENDING = Topic("plate_bending", T("Bending of the bracket"), "EN 1993-1-1 6.2.5")


def _fit(bracket: Bracket, fitting: JoinedTimber) -> Bracket:
    wall, floor = fitting.posed(upright=True), fitting.posed(upright=False)
    upright = fitting.timber(bracket.wall, wall)
    if wall and wall.h is not None:
        # A post's grain runs across the bend.
        upright = fitting.changed(upright, wall, angle=90.0)
    return replace(bracket, wall=upright, floor=fitting.timber(bracket.floor, floor))


@fitted(_fit)
def check(bracket: Bracket, context: Context) -> MemberResult:
    setting, cases = Setting.of(bracket, context), cases_of(bracket, context, _from_joint)
    if bracket.contact:
        cases = without_compression(cases)
    groups = {}
    for leg, title in LEGS.items():
        on_leg = [case.derived(partial(_on_leg, bracket, leg)) for case in cases]
        for index, forces in enumerate(bracket.leg_forces, len(bracket.forces) + len(bracket.line_forces)):
            if forces.leg == leg:
                on_leg.append(typed_case(setting, forces, index).derived(_along_the_bend))
        if on_leg:
            timber = Joined(leg, title, placing.placed(bracket, leg))
            group = make_group(setting, "plate", bracket.fastener, bracket.pattern, timber, bracket.plate, on_leg)
            groups[f"{leg}_"] = replace(group, effective_number=bracket.effective_number, place=title, plate_axis=1)
    not_checked = [
        T("The contact pressure under the bracket and between the panels."),
        T("Forces that change direction under medium-term or longer loads (8.1.5)."),
    ]
    if bracket.leg_forces:
        not_checked.append(T("Prying and bending of the bracket under the forces that are given for one leg."))
    not_checked += [T("The {leg}, which has no forces.", leg=t) for leg, t in LEGS.items() if f"{leg}_" not in groups]
    overview = partial(draw_bracket, bracket)
    bending = _bending(bracket, setting, cases)
    return groups_result(bracket, context, groups, overview, bending, placing.messages(bracket), not_checked)


def assumptions(result: MemberResult, context: Context) -> Iterator[OpenPoint]:
    bracket = result.member
    assert isinstance(bracket, Bracket)
    return full_thread(bracket, bracket.fastener, result, context, check)


def _from_joint(forces: JointForces) -> list[JointForces]:
    signs = (1, -1) if forces.transverse else (1,)
    return [case for sign in signs for case in either_way(forces._replace(transverse=sign * forces.transverse))]


def _along_the_bend(given: Given, actions: Actions) -> Actions:
    """The group's rows run along the bend, which lies below them. Tension draws the timber towards it."""
    along, across = define("N_g,d", actions.shear, "kN"), define("V_g,d", -actions.tension, "kN")
    return actions._replace(tension=along, shear=across)


def _sizes(given: Given, bracket: Bracket) -> tuple[Value, Value]:
    """From the bend to the group's centre, and to the leg's far edge."""
    offsets = [y for _, y in bracket.pattern.points]
    e_2 = entered(given, bracket.plate, "e2")
    centre = given(
        "e_g", bracket.plate.e2 + sum(offsets) / len(offsets), "mm", T("From the bend to the group's centre")
    )
    return centre, define("l_leg", 2 * e_2 + given("s_2", max(offsets), "mm", T("Between the outer rows")), "mm")


def _on_leg(bracket: Bracket, leg: str, given: Given, actions: Actions) -> Actions:
    """The force that lies in one leg's plane pulls the other leg off, or presses on it."""
    in_plane, pull = (actions.tension, actions.transverse) if leg == "wall" else (actions.transverse, actions.tension)
    centre, length = _sizes(given, bracket)
    prying = maximum(pull, 0) * length + maximum(-in_plane, 0) * centre + abs(actions.moment)
    arms = [bracket.plate.e2 + y for _, y in bracket.pattern.points]
    r = given("r_max", max(arms), "mm", T("From the leg's edge to the farthest row"))
    # About the bend or the far edge, whichever gives the smaller sum.
    least = min(sum(arm**2 for arm in arms), sum((max(arms) + min(arms) - arm) ** 2 for arm in arms))
    squares = given("Σr²", least, "mm2", T("Sum of the fasteners' squared distances from that edge"))
    n = given("n", len(arms), "", T("Number of fasteners"))
    return Actions(
        define("N_g,d", actions.shear, "kN", T("Along the bend")),
        define("V_g,d", -in_plane, "kN", T("Across the bend")),
        define("T_g,d", n * define("M_pry,d", prying, "kNm") * r / squares, "kN", T("n times the greatest pull")),
        define("M_g,d", actions.shear * centre, "kNm", T("About the group's centre")),
    )


def _bending(bracket: Bracket, setting: Setting, cases: Sequence[Case]) -> Iterator[Check]:
    """A pull bends a leg as far as its first row, and pressure acts at its centre."""
    plate = bracket.plate

    def calculation(given: Given, case: Case) -> Value:
        actions, centre, e_2 = case.give(given), _sizes(given, bracket)[0], entered(given, plate, "e2")
        moments = [maximum(force * e_2, -force * centre) for force in (actions.tension, actions.transverse)]
        M_Ed = define("M_Ed", moments[0] + moments[1] + abs(actions.moment), "kNm")
        holes = bracket.pattern.per_row * plate.hole_for(bracket.fastener)
        b = given(
            "b_net", max(0.0, bracket.pattern.size[0] + 2 * plate.e1 - holes), "mm", T("Width less a row of holes")
        )
        t, f_y = entered(given, plate, "t"), entered(given, plate, "f_y")
        return strength.utilisation(M_Ed, joints.flatwise_moment_resistance(b, t, f_y, setting.gamma_steel(given, 0)))

    return governing(BENDING, cases, calculation)
