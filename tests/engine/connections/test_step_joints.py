"""Step joints and a frame's other connections, against hand calculations."""

from dataclasses import replace
from math import cos, radians, sin
from pathlib import Path

import pytest
from openpyxl import load_workbook

from engine import FastenerGroup, Forces, FrameNode, Link, load
from engine.building.checking import check_project
from engine.building.exports import export_results
from tests.engine.dossier.test_printed_steps import faults_in
from tests.helpers import project_of

SAMPLE = load(Path(__file__).parents[2] / "format_1" / "step_joints.laft")
TRUSS, HEEL, FOOT = SAMPLE.members


def used(member, *others):
    result = check_project(project_of(*others, member)).results[member.name]
    return result, {check.id: check.utilisation for check in result.checks}


def at_an_angle(f_0, f_90, beta):
    return f_0 / (f_0 / f_90 * sin(beta) ** 2 + cos(beta) ** 2)


@pytest.mark.parametrize(("notch", "beta", "power"), [("front", 22.5, 2), ("heel", 45, 1)])
def test_a_typed_joint_by_hand(notch, beta, power):
    k, N, beta = 0.9 / 1.25, 20e3, radians(beta)
    H, (_, found) = N * cos(radians(45)), used(replace(FOOT, notch=notch))
    assert found == pytest.approx(
        {
            "step_face": N * cos(beta) ** power / (148 * 40) / at_an_angle(21 * k, 2.5 * k, beta),
            # Only 8·t_v of the 400 mm counts.
            "step_shear": H / (0.67 * 148 * 320) / (4 * k),
            "step_seat": H * sin(radians(45)) / (148 * 148) / (2.5 * k),
            "step_tie": H / (148 * 158) / (14.5 * k) + 6 * H * 20 / (148 * 158**2) / (24 * k),
            "step_strut": (N / 148**2 / (21 * k)) ** 2 + 6 * N * 54 / 148**3 / (24 * k),
            "step_cut": 40 / (198 / 4),
        }
    )


@pytest.mark.parametrize(("angle", "share"), [(50, 1 / 4), (55, 5 / 24), (70, 1 / 6)])
def test_a_steep_strut_allows_a_shallower_notch(angle, share):
    assert used(replace(FOOT, angle=float(angle)))[1]["step_cut"] == pytest.approx(40 / (198 * share))


def test_a_pull_never_passes_as_contact():
    assert used(replace(FOOT, forces=(Forces(duration="short", tension=1e3),)))[0].status == "fail"
    lifted = replace(TRUSS, loads=(replace(TRUSS.loads[0], point=-5e3),))
    assert "other_forces" in {getattr(each, "topic", None) for each in used(HEEL, lifted)[0].messages}


def test_a_joint_in_a_frame_takes_its_force_angle_and_narrower_bar():
    """The strut of a 3-4-5 triangle takes 5/6 of the load at the ridge."""
    N, angle = 1.35 * 20e3 * 5 / 6, 36.87
    typed = replace(HEEL, link=Link(), b=115.0, angle=angle, forces=(Forces(duration="permanent", tension=-N),))
    found = used(HEEL, TRUSS)[1]
    eccentric = found.pop("buckling") - max(
        c.utilisation for c in used(TRUSS)[0].checks if c.id == "buckling" and c.place == "Left"
    )
    assert found == pytest.approx(used(typed)[1], rel=1e-3)
    assert eccentric == pytest.approx(0.6 * 6 * N * 70 / (115 * 180**2) / (0.6 * 30 / 1.15), rel=1e-3)


def test_a_king_post_is_notched_from_both_sides():
    """It hangs the 20 kN at its foot."""
    nodes, (left, right, tie) = (*TRUSS.nodes, FrameNode(name="D", x=2000.0, y=0.0)), TRUSS.bars
    halves = replace(tie, end="D"), replace(tie, name="Far", start="D")
    bars = left, right, *halves, replace(tie, name="Post", start="D", end="B")
    truss = replace(TRUSS, nodes=nodes, bars=bars, loads=(replace(TRUSS.loads[0], node="D"),))
    found = used(replace(HEEL, link=Link(member="Truss", joint="Left@B")), truss)[1]
    # Its pinned model may use 70 % of a joint.
    tension = 1.35 * 20e3 / 0.7 / (115 * (225 - 2 * 40)) / (0.6 * 19.5 / 1.15)
    assert [found["step_cut"], found["step_tie"]] == pytest.approx([40 / (225 / 6), tension], rel=1e-3)


def test_a_strut_that_is_fixed_to_the_tie_is_refused():
    bars = (replace(TRUSS.bars[0], hinges="end"), *TRUSS.bars[1:])
    assert "hinged" in str(used(HEEL, replace(TRUSS, bars=bars))[0].error)


def test_a_fastener_group_is_checked_in_its_bar_s_timber():
    group = FastenerGroup.starter("Dowels")
    group = replace(group, forces=(), link=Link(member="Truss", joint="Tie@A"), timber=replace(group.timber, t=200.0))
    timber = used(group, TRUSS)[0].as_checked.timber
    assert (timber.t, timber.h) == (115, 225)


def test_the_maker_of_nail_plates_gets_each_bar_end_s_forces(tmp_path):
    export_results(check_project(SAMPLE), tmp_path / "a.xlsx")
    rows = [row for row in load_workbook(tmp_path / "a.xlsx")["Forces at joints"].values if "Tie at A" in row]
    # The tie holds the frame against buckling, so its force is amplified a little.
    assert 1 <= max(row[5] for row in rows) / (1.35 * 20 * 2 / 3) < 1.001


def test_the_printed_steps_follow_from_each_other():
    for result in check_project(SAMPLE).results.values():
        assert [
            fault for check in result.checks if (symbol := check.derive()) is not None for fault in faults_in([symbol])
        ] == []
