"""Groups of fasteners: properties, and cases worked by hand from EN 1995-1-1 section 8."""

import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine import Bracket, Fastener, FastenerGroup, Forces, LineForces, Pattern, Plate, ScrewLine, Timber
from engine.codes.en1995 import fasteners, johansen
from engine.formula import plain
from engine.model.connections.base import Connection
from engine.model.kinds import KINDS
from engine.report import Figure
from engine.storage.project_file import dumps, loads
from tests.engine.dossier.test_printed_steps import faults_in
from tests.helpers import derived, kN, kNm, project_of, result_of, worst

BOLT = Fastener(type="bolt", d=12.0, f_u=800.0)
NAIL = Fastener(type="nail", d=3.4, f_u=600.0, length=90.0)
SCREW = Fastener(type="screw", d=8.0, f_u=800.0, length=140.0, core=5.2, thread=80.0, predrilled=True)
C24 = Timber(material="C24", t=98.0, h=223.0, end=120.0)
PATTERN = Pattern(rows=2, per_row=3, a1=90.0, a2=70.0)
STARTERS = [starter for kind in KINDS.values() if issubclass(kind, Connection) for starter in kind.starters()]


def group(layout="plate", fastener=BOLT, duration="short", tension=0.0, shear=0.0, pull=0.0, moment=0.0, **changes):
    other = {"plate": Plate(t=6.0)} if "plate" in layout else {"side": replace(C24, t=48.0)}
    forces = (Forces(duration=duration, tension=tension, shear=shear, transverse=pull, moment=moment),)
    fields = {"layout": layout, "fastener": fastener, "pattern": PATTERN, "timber": C24, "forces": forces, **other}
    return FastenerGroup(name="J", **fields | changes)


def steps_of(joint, check_id):
    return derived(worst(result_of(joint), check_id))


def broken(joint):
    return {(one.part, one.name) for one in result_of(joint).detail.groups[0].distances if not one.kept}


@pytest.mark.parametrize("starter", STARTERS, ids=lambda starter: str(starter.title))
def test_a_ready_made_joint_passes_and_is_drawn_and_saved(starter):
    joint = starter.make("J")
    result = result_of(joint)
    assert result.status == "ok"
    assert result.utilisation > 0.2
    assert all(block.draw(500).shapes for block in result.report() if isinstance(block, Figure))
    assert loads(dumps(project_of(joint))) == project_of(joint)


@pytest.mark.parametrize("starter", STARTERS, ids=lambda starter: str(starter.title))
def test_a_fire_rating_is_said_not_to_be_checked(starter):
    result = result_of(starter.make("J"), fire="R60")
    assert (result.messages[0].tone, result.messages[0].words) == ("warning", result.not_checked[0])
    assert "Fire (R60) is not checked" in str(result.not_checked[0])


sizes = st.floats(-50, 50)


@given(st.integers(2, 5), st.integers(2, 5), st.booleans(), sizes, sizes, sizes)
def test_a_groups_forces_balance_the_load(rows, per_row, staggered, N, V, M):
    pattern = replace(PATTERN, rows=rows, per_row=per_row, staggered=staggered)
    joint = group(pattern=pattern, tension=N * kN, shear=V * kN, moment=M * kNm, eccentricity=80.0)
    solved = result_of(joint).detail.groups[0].group
    (x, y), (F_x, F_y) = solved.points, solved.forces[:, :, 0]
    expected = [-N * kN, V * kN, M * kNm + 80 * V * kN]
    assert [F_x.sum(), F_y.sum(), (F_x * y - F_y * x).sum()] == pytest.approx(expected, abs=1e-3)


def test_each_fastener_is_checked_at_its_own_angle():
    # Under a pure moment, the outer bolts of the row are pushed across the grain, and govern.
    pattern = Pattern(rows=1, per_row=3, a1=100.0)
    found = steps_of(group(pattern=pattern, moment=1 * kNm), "lateral")
    assert (found["F_Ed"], found["α_1"], found["k_n,1"]) == pytest.approx((5.0, 90.0, 1.0))
    assert found["f_h,1,k"] == pytest.approx(0.082 * 0.88 * 350 / 1.53)


@pytest.mark.parametrize("layout", ["plate", "side-plates"])
@given(d=st.sampled_from([12.0, 16.0, 20.0]), t=st.floats(30, 300), alpha=st.floats(0, 90))
def test_the_capacity_is_continuous_from_thin_to_thick_plates(layout, d, t, alpha):
    joint = group(layout, replace(BOLT, d=d), tension=1.0, timber=replace(C24, t=t))
    planes = result_of(joint).detail.groups[0].group.planes

    def capacity(share):
        return replace(planes, plate=Plate(t=share * d)).lateral_capacity(plain, alpha)

    assert capacity(0.5 + 1e-9) == pytest.approx(capacity(0.5), rel=1e-6)
    assert capacity(1 - 1e-9) == pytest.approx(capacity(1.0), rel=1e-6)
    assert capacity(0.75) == pytest.approx((capacity(0.5) + capacity(1.0)) / 2)


def test_a_plate_with_wide_holes_counts_as_thin():
    assert "F_J,e" in steps_of(group(tension=9 * kN, plate=Plate(t=12.0)), "lateral")
    assert "F_J,e" not in steps_of(group(tension=9 * kN, plate=Plate(t=12.0, hole=14.0)), "lateral")


@given(*[st.floats(10, 200)] * 2, *[st.floats(5, 50)] * 2)
def test_single_shear_is_the_same_from_either_side(t_1, t_2, f_1, f_2):
    one, other = (
        johansen.timber_single_shear(*parts, 12.0, 1e5) for parts in ((f_1, f_2, t_1, t_2), (f_2, f_1, t_2, t_1))
    )
    assert [one[letter] for letter in "abcdef"] == pytest.approx([other[letter] for letter in "bacedf"])


@pytest.mark.parametrize(("spacing", "k_ef"), [(4, 0.5), (7, 0.7), (8.5, 0.775), (10, 0.85), (14, 1.0), (20, 1.0)])
def test_table_8_1(spacing, k_ef):
    assert fasteners.nail_row_exponent(spacing * 3.0, 3.0) == pytest.approx(k_ef)


@pytest.mark.parametrize(("kind", "cap"), [("nail", 0.15), ("square-nail", 0.25), ("threaded-nail", 0.5)])
def test_the_rope_effect_is_capped(kind, cap):
    strong = replace(NAIL, type=kind, f_ax_k=30.0, f_head_k=50.0, head=12.0, f_u=1200.0, M_y_k=2000.0)
    found = steps_of(group("timber", strong, tension=1 * kN), "lateral")
    assert found["F_v,Rk,f"] == pytest.approx((1 + cap) * found["F_J,f"])


def test_smooth_nails_by_hand():
    joint = group("timber", NAIL, tension=2 * kN, pull=0.3 * kN)
    f_h, M_y = 0.082 * 350 * 3.4**-0.3, 0.3 * 600 * 3.4**2.6
    withdrawal = 20e-6 * 350**2 * 3.4 * 42
    lateral = 1.15 * math.sqrt(2 * M_y * f_h * 3.4) + withdrawal / 4
    expected = (0.3 * kN / 6 / withdrawal + 2 * kN / 6 / lateral) * 1.3 / 0.9
    result = result_of(joint)
    assert worst(result, "combined").utilisation == pytest.approx(expected)
    assert result.values["K_ser"].value == pytest.approx(6 * 420**1.5 * 3.4**0.8 / 30)


def test_a_nails_declared_withdrawal_falls_in_lighter_timber():
    nail = replace(NAIL, type="threaded-nail", f_ax_k=6.0)
    found = steps_of(group("plate", nail, pull=1 * kN, timber=replace(C24, material="C16")), "axial")
    assert found["F_w,Rk"] == pytest.approx(6.0 * (310 / 350) ** 2 * 3.4 * 84 / kN)


def test_a_screw_by_the_standard_alone():
    found = steps_of(group("plate", SCREW, pull=6 * kN, shear=1 * kN, timber=replace(C24, t=140.0)), "combined")
    withdrawal = 0.52 * 8**-0.5 * 80**-0.1 * 350**0.8 * 8 * 80
    assert found["F_ax,Rk"] == pytest.approx(6**-0.1 * withdrawal / kN)
    assert found["M_y,Rk"] == pytest.approx(0.3 * 800 * 5.72**2.6 / 1000)


def test_head_pull_through_must_be_declared_for_a_partly_threaded_screw():
    assert worst(result_of(group("timber", SCREW, pull=3 * kN)), "axial").status == "error"
    found = steps_of(group("timber", replace(SCREW, head=14.5, f_head_k=10.5), pull=3 * kN), "axial")
    assert found["F_ax,Rk"] == pytest.approx(6**-0.1 * 10.5 * 14.5**2 / kN)


def test_a_screw_in_the_edge_of_clt():
    edge = Timber(material="C24", t=200.0, h=160.0, face="clt-edge")
    found = steps_of(group("plate", SCREW, tension=1 * kN, pull=1 * kN, timber=edge), "combined")
    assert found["f_h,1,k"] == pytest.approx(20 / math.sqrt(5.72))
    assert found["F_ax,Rk"] == pytest.approx(6**-0.1 * 20 * 8**0.8 * 80**0.9 / kN)


@pytest.mark.parametrize(("annex", "k_t"), [("EN", 1.5), ("NO", 0.9 + 1.4 * math.sqrt(690 / 11000))])
def test_the_annex_sets_the_factor_on_a_block_s_tension_face(annex, k_t):
    joint = group("slotted-plate", Fastener(type="dowel", d=12.0, f_u=510.0), tension=60 * kN)
    joint = replace(joint, pattern=Pattern(rows=4, per_row=1, a2=50.0))
    check = worst(result_of(joint, annex=annex), "block_shear")
    assert derived(check)["F_bs,Rk"] == pytest.approx(k_t * 3 * 38 * 46 * 14.5 / kN)


def test_block_shear_of_a_slotted_plate_by_hand():
    dowel = Fastener(type="dowel", d=12.0, f_u=510.0)
    found = steps_of(group("slotted-plate", dowel, tension=60 * kN), "block_shear")
    t_1, f_h, M_y = 46, 0.082 * 0.88 * 350, 0.3 * 510 * 12**2.6
    t_ef = t_1 * (math.sqrt(2 + 4 * M_y / (f_h * 12 * t_1**2)) - 1)
    capacity = max(1.25 * 58 * t_1 * 14.5, 0.7 * (114 + 2 * 78) * (58 + 2 * t_ef) * 4.0)
    assert found["η"] == pytest.approx(30 * kN / (0.9 * capacity / 1.3))


def test_splitting_is_towards_the_loaded_edge():
    low = replace(C24, edge=50.0)
    assert steps_of(group(shear=-5 * kN, timber=low), "splitting")["h_e"] == 120
    assert steps_of(group(shear=5 * kN, timber=low), "splitting")["h_e"] == 173


def test_the_loaded_end_and_edge_need_more():
    near = replace(C24, end=50.0, edge=40.0)
    assert broken(group(tension=-5 * kN, timber=near)) == set()
    assert broken(group(tension=5 * kN, timber=near)) == {("timber", "end")}
    assert broken(group(shear=-5 * kN, timber=replace(near, end=90.0))) == {("timber", "lower")}
    assert broken(group(shear=5 * kN, timber=replace(near, end=90.0))) == set()
    assert broken(group("timber", tension=5 * kN, side=near)) == {("side", "end")}


def test_a_crossing_member_has_its_own_grain():
    crossing = replace(C24, t=48.0, h=300.0, angle=90.0)
    found = steps_of(group("timber", tension=5 * kN, side=crossing), "lateral")
    assert (found["α_2"], found["α_1"], found["n_row,1"], found["a_1,1"]) == (0, 90, 2, 70)


def test_spacing_governs_only_when_it_is_broken():
    just = result_of(group(tension=1 * kN, pattern=replace(PATTERN, a1=60.0)))
    assert (just.status, just.governing.topic.detailing) == ("ok", False)
    tight = result_of(group(tension=1 * kN, pattern=replace(PATTERN, a1=59.9)))
    assert (tight.status, tight.governing.id) == ("fail", "spacing")


@pytest.mark.parametrize(
    ("joint", "check_id"),
    [
        (group(tension=1 * kN, timber=replace(C24, h=60.0)), "spacing"),
        (group(tension=1 * kN, plate=Plate(t=6.0, e2=15.0)), "hole_distance"),
        (group("timber", replace(NAIL, length=70.0), tension=100.0), "penetration"),
        (group("timber", NAIL, tension=100.0, side=replace(C24, t=22.0)), "predrilling"),
        (group("plate", replace(SCREW, predrilled=False), tension=100.0), "predrilling"),
        (group("timber", NAIL, "long", pull=10.0), "axial"),
        (group("slotted-plate", Fastener(type="dowel", d=12.0, f_u=510.0), pull=-10.0), "axial"),
        (group("side-plates", tension=60 * kN, plate=Plate(t=1.0, e2=16.0)), "plate_net"),
    ],
)
def test_what_must_fail(joint, check_id):
    result = result_of(joint)
    assert (result.status, worst(result, check_id).status) == ("fail", "fail")


@pytest.mark.parametrize(
    ("joint", "message"),
    [
        (group(forces=()), "type in design forces"),
        (group(pattern=Pattern(rows=1, per_row=1), moment=1 * kNm), "single fastener"),
        (group("timber", replace(NAIL, length=40.0), tension=1.0), "reach the last member"),
        (group(fastener=replace(BOLT, core=8.0)), "does not apply"),
        (group(fastener=replace(SCREW, rules="eta")), "declared value"),
        (group(timber=replace(C24, face="clt-edge")), "only screws"),
        (group(line_forces=(LineForces(duration="short", shear=1.0),)), "length: is needed"),
    ],
)
def test_input_out_of_scope_is_an_error(joint, message):
    assert message in str(result_of(joint).error)


def test_a_bracket_pries_about_its_far_edge():
    bracket = replace(Bracket.starter("J"), forces=(Forces(duration="short", tension=8 * kN, shear=10 * kN),))
    wall, floor = (checked.group for checked in result_of(bracket).detail.groups)
    # Rows at 50 and 95 mm on a leg of 145 mm, four screws in each.
    assert floor.pull_on(plain, floor.cases[0]) == pytest.approx(8 * kN * 145 * 95 / (4 * (50**2 + 95**2)))
    (x, y), (F_x, F_y) = wall.points, wall.forces[:, :, 0]
    assert F_y.sum() == pytest.approx(-8 * kN)
    assert (F_x * (y + 72.5) - F_y * x).sum() == pytest.approx(0, abs=1e-3), "no moment about the middle of the bend"


@given(st.floats(15, 60), st.floats(1, 50), st.floats(0, 50))
def test_a_crossed_pair_balances_shear_and_tension(inclination, shear, tension):
    joint = ScrewLine.starter("J")
    forces = (LineForces(duration="short", shear=shear, tension=tension),)
    thick = replace(joint.head_side, t=200.0)
    line = result_of(replace(joint, inclination=inclination, head_side=thick, line_forces=forces)).detail
    sin, cos = np.sin(np.radians(inclination)), np.cos(np.radians(inclination))
    pulled, _ = np.linalg.solve([[sin, -sin], [cos, cos]], [shear * 250, tension * 250])
    assert line.largest.pull == pytest.approx(pulled)


def test_a_single_inclined_screw_gets_no_help_against_reversed_shear():
    joint = replace(ScrewLine.starter("J"), crossed=False, line_forces=(LineForces(duration="short", shear=-4.0),))
    assert result_of(joint).detail.largest == pytest.approx((0, 0, 1 * kN))


VARIED = [
    group(
        "timber",
        NAIL,
        tension=1 * kN,
        shear=1 * kN,
        pull=100.0,
        moment=0.05 * kNm,
        side=replace(C24, t=40.0, angle=30.0),
    ),
    group("timber-sides", replace(SCREW, length=190.0, head=14.0, f_head_k=10.0), tension=5 * kN, pull=1 * kN),
    group("timber-sides", replace(NAIL, type="threaded-nail", length=190.0, thread=30.0), tension=1 * kN, pull=90.0),
    group("plate", replace(SCREW, d=10.0, core=6.4), tension=5 * kN, pull=1 * kN, plate=Plate(t=7.0, clamping=True)),
    group("side-plates", tension=9 * kN, shear=3 * kN, pull=-1 * kN, plate=Plate(t=9.0), eccentricity=50.0),
    replace(ScrewLine.starter("J"), crossed=False, fastener=replace(SCREW, length=360.0, thread=None)),
    *(starter.make("J") for starter in STARTERS[4:7]),
]


@pytest.mark.parametrize("joint", VARIED)
def test_every_step_follows_from_what_is_printed(joint):
    result = result_of(joint)
    assert result.status != "error"
    for check in result.governing_by_topic:
        assert check.derive().value == pytest.approx(check.utilisation)
        assert list(faults_in([check.derive()])) == [], check.id
