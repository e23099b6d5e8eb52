"""Arches, trusses and kinked frames: the loads and failure modes that a straight bar has not."""

import math
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from engine import (
    Beam,
    Column,
    ColumnLoad,
    FastenerGroup,
    Frame,
    FrameLoad,
    FrameSupport,
    Link,
    Load,
    SnowLoad,
    SteelBeam,
    Support,
    Wall,
)
from engine.building.checking import check_project
from engine.building.foundations.horizontal import sideways
from engine.building.foundations.loads import foundations
from engine.building.foundations.plan import foundation_callouts
from engine.building.open_points.anchors import attempts, link_for
from engine.building.plan_views.storey_view import StoreyView
from engine.formula import plain
from engine.model.frames import templates
from engine.resources import RESOURCES
from engine.text import Q
from tests.engine.dossier.test_printed_steps import faults_in
from tests.engine.frames.test_frame import LEVEL, PORTAL, SIMPLE, UPRIGHT, frame, pressed, rated, topics
from tests.helpers import checked, derived, kN, project_of, result_of, worst

HALL = RESOURCES / "examples" / "hall.laft"
PINS = {"A": "pinned", "B": "pinned"}
HINGED = {"hinges": "both"}


def under_snow(member, **roof):
    """s_k is 2.5 kN/m²."""
    site, snow = checked(HALL).project.site, (SnowLoad(name="S", **roof),)
    return check_project(replace(project_of(member), site=site, snow_loads=snow)).results["F"]


def prints_what_it_computed(check):
    return not list(faults_in([check.derive()])) and check.calculation(plain) == approx(check.utilisation)


@pytest.mark.parametrize("shape", ["flat", "duopitch", "reversed", "polygon"])
def test_a_named_snow_load_drifts_on_an_arch(shape):
    """Triangles of μ_3·s_k and half of it give 3/8 of that over the span, and 7/32 of it to one side."""
    layout = templates.arch(20e3, 3000.0, purlins=0.0)
    loads = layout.snow("S") if shape == "duopitch" else (FrameLoad(source="S", bars=layout.roof),)
    arch = layout.frame("F", width=2000.0, loads=loads)
    if shape == "reversed":
        bars = (replace(bar, start=bar.end, end=bar.start, hinges="none") for bar in arch.bars)
        arch = replace(arch, bars=tuple(bars))
    if shape == "polygon":
        places = {name: (2500 * n, 3000 * (1 - (n / 4 - 1) ** 2)) for n, name in enumerate("ACDEFGHIB")}
        bars = tuple(map("".join, pairwise(places)))
        arch = frame(places, bars, PINS, FrameLoad(source="S", bars=bars), width=2000.0)
    found = under_snow(arch, **({"shape": "duopitch", "pitch": 17.0} if shape == "duopitch" else {}))
    whole = (0.2 + 10 * 3 / 20) * 2.5 * 2 * 20e3
    assert [each.forces["snow", "half right"].greatest for each in found.reactions] == approx(
        [whole * 7 / 32, whole * 5 / 32], rel=0.02
    )
    assert found.reactions[0].forces["snow", "balanced"].greatest == approx(0.8 * 2.5 * 2 * 10e3)
    assert "uneven_snow" not in topics(found)


def test_purlins_put_no_moment_on_an_arch_s_crown_hinge():
    layout = templates.arch(20e3, 3000.0)
    found = result_of(layout.frame("F", width=2000.0, loads=(FrameLoad(action="snow", area=2e-3, bars=layout.roof),)))
    assert not any(each.moment for each in found.joints["BC@C"].forces)


def test_an_arch_beside_a_flat_roof_has_its_drifts():
    bars, held = [("AB", {"rise": 1000.0}), "BC"], PINS | {"C": "roller"}
    found = under_snow(
        frame({**LEVEL, "C": (9000, 0)}, bars, held, FrameLoad(source="S", bars=("AB", "BC")), width=1e3)
    )
    assert {case for action, case in found.reactions[0].forces if action == "snow"} == {
        None,
        "balanced",
        "half left",
        "half right",
    }


def test_typed_snow_on_an_arch_lacks_its_drifts_but_curved_knees_are_no_arch():
    for layout, told in ((templates.arch(20e3, 3e3), True), (templates.three_hinged_frame(12e3, 4e3, 15, True), False)):
        found = result_of(
            layout.frame("F", loads=(FrameLoad(action="snow", line=5.0, bars=layout.roof, pattern=True),))
        )
        assert ("uneven_snow" in topics(found)) == told


B, C = 13000 * 360 * 140**3 / 12, 650 * 360 * 140**3 / 3 * (1 - 0.63 * 140 / 360)
R, TURN = 5000.0, 2 * math.asin(0.8)


@pytest.mark.parametrize("split", [False, True])
def test_an_arch_buckles_sideways_at_timoshenko_s_load(split):
    places, rise = {"A": (0, 0), "B": (8000, 0)}, R * (1 - math.cos(TURN / 4)) if split else 2000.0
    bars = ("AC", "BC") if split else ("AB",)
    own = [(name, {"h": 360.0, "rise": rise}) for name in bars]
    load = FrameLoad(action="permanent", line=4.0, bars=bars, direction="square")
    check = worst(result_of(frame(places | ({"C": (4000, 2000)} if split else {}), own, PINS, load)), "buckling")
    N_cr = B / R**2 * (math.pi**2 - TURN**2) ** 2 / (TURN**2 * (math.pi**2 + TURN**2 * B / C))
    assert derived(check)["l_ef,z"] == approx(math.pi * math.sqrt(B / N_cr) / 1000, rel=1e-3)
    assert check.status == "fail" and prints_what_it_computed(check)


@pytest.mark.parametrize(("name", "line"), [("AB", 2.0), ("BA", 2.0), ("AB", -2.0)])
def test_a_curved_beam_tips_sooner_under_a_moment_that_straightens_it(name, line):
    load = FrameLoad(action="wind", line=line, bars=(name,))
    beam = frame({"A": (0, 0), "B": (8000, 0)}, [(name, {"h": 360.0, "rise": 2000.0})], SIMPLE, load, self_weight=False)
    check, arc = worst(result_of(beam), "ltb"), R * TURN
    M_cr = math.sqrt(((B - C) / (2 * R)) ** 2 + B * C * (math.pi / arc) ** 2) - (B + C) / (2 * R)
    straight = math.pi * math.sqrt(B * C) / M_cr if line > 0 else arc
    assert derived(check)["l_ef"] == approx((straight + 2 * 360) / 1000, rel=1e-3)
    assert prints_what_it_computed(check)


@pytest.mark.parametrize("spans", [(2400,), (4800,), (7200,), (1800,), (2400, 2400)])
def test_purlins_do_to_a_bar_at_least_what_they_do_to_a_beam(spans):
    snow, on = (Load(action="snow", area=3e-3),), (Support(on="F"), Support())
    row = Beam(name="J", material="GL30c", b=115, h=315, spans=(5000,), spacing=2400, supports=on, loads=snow)
    places = dict(zip("ABC", ((x, 0) for x in np.cumsum([0, *spans])), strict=False))
    bars = [(b + a, {"h": 225.0}) for a, b in pairwise(places)]
    own = frame(places, bars, dict.fromkeys(places, "roller") | {"A": "pinned"})
    beam = Beam(name="F", material="GL30c", b=140, h=225, spans=spans)
    ours, theirs = (check_project(project_of(row, each)).results["F"] for each in (own, beam))
    ratios = np.divide(rated(ours, "section", "shear", "w_inst"), rated(theirs, "bending", "shear", "w_inst"))
    assert ratios.min() > 0.97 and ratios.max() < 1.3


def test_the_purlins_that_hold_a_bar_bring_its_area_load():
    def moment(held):
        load = FrameLoad(action="snow", area=1e-3, bars=("AB",))
        own = frame(LEVEL, [("AB", {"top_held_every": held})], SIMPLE, load, width=1000.0, self_weight=False)
        return result_of(own).detail.forces.M.max() / 1.5

    # Three purlins of 2 kN, one of them in the middle.
    assert moment(2000.0) >= 3000 * 2500 - 2000 * 2000 > moment(0.0) == approx(5000**2 / 8)


def test_a_purlin_may_stand_beside_any_section_in_a_bay():
    load = FrameLoad(action="snow", area=1e-3, bars=("AB",))
    own = frame(LEVEL, [("AB", {"top_held_every": 1000.0})], SIMPLE, load, width=1000.0, self_weight=False)
    assert abs(result_of(own).detail.forces.V).max(axis=1).min() == approx(1.5 * 1000 / 2)


def test_hangers_do_not_shrink_an_arch_s_stressed_volume():
    rise = R * (1 - math.cos(TURN / 4))
    places = {"A": (0, 0), "C": (4000, 2000), "B": (8000, 0), "D": (4000, 1000)}
    found = result_of(frame(places, [("AC", {"rise": rise}), ("CB", {"rise": rise}), "CD"], PINS, pressed(node="D")))
    assert derived(worst(found, "apex_tension"))["V"] == approx(R * TURN * 140 * 315e-9, rel=1e-3)


def test_a_post_s_compression_meets_its_moment_in_another_bar():
    def tipping(places, bars, *where):
        down, side = (FrameLoad(action=a, point=P, **at) for a, P, at in zip(*sizes, where, strict=True))
        own = frame(places, bars, {"A": "pinned", "B": "horizontal"}, down, replace(side, direction="right"))
        return worst(result_of(own), "ltb").utilisation

    sizes = ("permanent", "wind"), (80 * kN, 25 * kN)
    whole = tipping(UPRIGHT, ["AB"], *({"bars": ("AB",), "at": at} for at in (1000.0, 2500.0)))
    split = tipping({**UPRIGHT, "C": (0, 1000), "D": (0, 2500)}, ["AC", "CD", "DB"], {"node": "C"}, {"node": "D"})
    assert split == approx(whole)


def test_curved_knees_and_upper_storeys_have_their_sway_checked():
    wind = FrameLoad(action="wind", line=3.0, bars=("AB",))
    curved = templates.three_hinged_frame(12e3, 5000.0, 15.0, curved=True).frame("F", loads=(wind,))
    places = {**PORTAL, "E": (0, 7000), "F": (6000, 7000)}
    storeys = frame(places, ["AB", "BC", "CD", "BE", "EF", "FC"], dict.fromkeys("AD", "fixed"), wind)
    for own, posts in ((curved, {"AB", "FG"}), (storeys, {"AB", "CD", "BE", "FC"})):
        assert {check.place for check in result_of(own).checks if check.id == "sway" and check.utilisation} == posts


def test_a_timber_tie_lies_on_the_seat_even_if_it_goes_slack():
    roof = Frame.starter("F")
    tied = replace(roof, bars=(*roof.bars[:2], replace(roof.bars[2], tie=True)))
    assert rated(result_of(tied), "bearing") == approx(rated(result_of(roof), "bearing"))


def king_post(chord, *loads):
    places = {"A": (0, 0), "C": (4000, 3000), "B": (8000, 0), "D": (4000, 0)}
    bars = [("AC", HINGED), ("CB", HINGED), ("CD", HINGED), ("AD", chord), ("DB", chord)]
    return frame(places, bars, SIMPLE, *loads, self_weight=False)


def test_a_truss_that_is_loaded_at_its_nodes_has_the_limits_of_9_2_1():
    def limits(chord, load):
        found = result_of(king_post(chord, load))
        own = [check for check in found.checks if check.id == "truss"]
        assert all(map(prints_what_it_computed, own))
        pulls = [each.tension * found.joints["AC@A"].length for each in found.joints["AC@A"].forces]
        return {check.place: check.utilisation for check in own}, min(pulls), max(pulls)

    N, area = 1.35 * 150 * kN * 5 / 6, 140 * 315
    pressed_by, pulled_by = N / area / (0.6 * 24.5 / 1.15), 0.8 * N / area / (0.6 * 19.5 / 1.15)
    pinned, least, greatest = limits(HINGED, pressed(node="C"))
    assert [pinned["AC"], pinned["AD"], least, greatest] == approx(
        [pressed_by / 0.7, pulled_by / 0.7, -N / 0.7, 1800], rel=0.01
    )
    continuous = limits({"h": 90.0}, pressed(node="C"))[0]
    assert [continuous["AC"], continuous["AD"]] == approx([pressed_by**2 / 0.9, 0], rel=0.01)
    assert not limits(HINGED, FrameLoad(action="snow", line=5.0, bars=("AC", "CB"), pattern=True))[0]


@pytest.mark.parametrize(("rise", "end", "told"), [(0, {}, False), (600, {}, True), (0, {"h": 270.0}, True)])
def test_a_kink_or_a_splice_is_a_joint(rise, end, told):
    found = result_of(
        frame({**LEVEL, "C": (2500, rise)}, ["AC", ("CB", end)], SIMPLE, pressed(10 * kN, "C"), self_weight=False)
    )
    sizes = [each.size.value for each in found.messages if getattr(each, "topic", "") == "rigid_joint"]
    assert sizes == approx([1.35 * 10 * kN * 5000 / 4] * told, rel=1e-3)


@pytest.mark.parametrize(("size", "closes"), [(0.2 * kN, True), (20 * kN, False)])
def test_a_fastener_group_takes_a_knee_s_moment(size, closes):
    push = FrameLoad(action="wind", point=size, node="B", direction="right")
    portal = frame(
        PORTAL,
        [(name, {"h": 450.0}) for name in ("AB", "BC", "CD")],
        {"A": "pinned", "D": "pinned"},
        push,
        self_weight=False,
    )
    own = result_of(portal)
    point = next(each for each in own.messages if getattr(each, "topic", "") == "rigid_joint")
    link = link_for(own, point)
    found = check_project(project_of(portal, replace(FastenerGroup.starter("Knee"), forces=(), link=link)))
    assert link in (Link(member="F", joint="AB@B"), Link(member="F", joint="BC@B"))
    assert [attempt.shortfall is None for attempt in attempts(found, link, point)] == [closes]


@pytest.mark.parametrize(("size", "told"), [(300 * kN, False), (420 * kN, True)])
def test_a_tie_that_needs_its_whole_section_has_no_room_for_holes(size, told):
    assert ("net_section" in topics(result_of(king_post(HINGED, pressed(size, "C"))))) == told


def test_a_floor_truss_and_a_spreading_roof_tell_what_they_leave_open():
    layout = templates.parallel_chord_truss(8000.0, 400.0, 4, purlins=0.0)
    floor = layout.frame("F", spacing=600.0, loads=(FrameLoad(action="imposed-A", area=2e-3, bars=layout.roof),))
    assert "vibration" in topics(result_of(floor))
    found = result_of(
        frame(
            {**LEVEL, "C": (2500, 2000)},
            ["AC", "CB"],
            SIMPLE,
            pressed(30 * kN, "C"),
            self_weight=False,
            shear_deformation=False,
        )
    )
    spread = 2 * (30 * kN * 1250) * 2000 * math.hypot(2500, 2000) / 3 / (13000 * 140 * 315**3 / 12) * 1.6
    assert [m.size.value for m in found.messages if getattr(m, "topic", "") == "movement"] == approx([spread], rel=0.01)


def test_the_foundation_plan_has_the_thrust_at_each_foot():
    result = checked(HALL)
    listed = foundations(result)
    callouts, _ = foundation_callouts(StoreyView.of(result, 0), listed, sideways(result, listed), math.inf)
    feet = [each.lines for each in callouts if each.lines[0].startswith("Frame D")]
    assert [lines[-1][0] for lines in feet] == ["±", "±"]


def test_a_roof_s_diaphragm_carries_what_holds_its_beams_sideways():
    """Its sheets span the beams' 18 m, with the hall's 24 m as their depth."""
    result = checked(HALL)
    (roof,), q = (
        result.bracing.diaphragms,
        sum(each.values.get("bracing_load", Q(0.0)).value for each in result.results.values()),
    )
    calm = replace(roof, held={})
    assert {name: tuple(held[:3]) for name, held in roof.held.items()}["Front purlins"] == approx((q, 18e3, 24e3))
    heavy = replace(roof, held={name: held._replace(load=100.0) for name, held in roof.held.items()})
    before, after = ({check.id: check for check in each.checks} for each in (calm, heavy))
    assert derived(after["diaphragm_fasteners"])["v_q,d"] == approx(100 * 18 / 2 / 24)
    assert derived(after["chord"])["N_q,d"] == approx(100 * 18**2 / 8 / (0.6 * 18))
    assert [each["chord"].status for each in (before, after)] == ["ok", "fail"]
    assert prints_what_it_computed(after["chord"])


def test_a_post_on_a_frame_s_seat_crosses_its_grain():
    girder = replace(
        frame(LEVEL, ["AB"], SIMPLE, self_weight=False),
        supports=(FrameSupport(node="A", on="Below"), FrameSupport(node="B", type="roller")),
    )
    below = Column(name="Below", material="GL30c", b=140, h=200, length=3000, self_weight=False)
    above = replace(below, name="Above", on="Below", loads=(ColumnLoad(action="snow", axial=60 * kN),))
    check = worst(check_project(project_of(above, girder, below)).results["F"], "through_bearing")
    assert check.utilisation == approx(1.5 * 60 * kN / (140 * 230) / (0.9 * 2.5 / 1.15))
    assert check.status == "fail" and prints_what_it_computed(check)


@pytest.mark.parametrize("size", [40 * kN, 200 * kN])
def test_a_steel_bar_asks_for_stiffeners_where_a_steel_beam_s_web_fails(size):
    beam = SteelBeam(
        name="F", material="S355", section="IPE 300", spans=(2000,), loads=(Load(action="snow", point=size, at=1000.0),)
    )
    own = frame(
        {"A": (0, 0), "B": (2000, 0)},
        [("AB", {"b": None, "h": None, "section": "IPE 300"})],
        SIMPLE,
        FrameLoad(action="snow", point=size, at=1000.0, bars=("AB",)),
    )
    own = replace(own, supports=tuple(replace(each, bearing=200.0) for each in own.supports))
    assert (
        ("stiffeners" in topics(result_of(own)))
        == (worst(result_of(beam), "web_bearing").status == "fail")
        == (size > 100 * kN)
    )


def test_a_lone_steep_rafter_has_the_same_top_when_it_is_mirrored():
    load, bars = FrameLoad(action="permanent", line=5.0, bars=("AB",)), [("AB", {"b": 56.0, "top_held_every": 0.0})]
    checks = (worst(result_of(frame({"A": (0, 0), "B": (x, 5000)}, bars, SIMPLE, load)), "ltb") for x in (2000, -2000))
    assert [derived(check)["k_crit"] for check in checks] == [1, 1]


def test_a_light_line_load_is_told_to_lack_Q_k():
    load = FrameLoad(action="imposed-A", line=1.2, bars=("AB",))
    found = result_of(frame({"A": (0, 0), "B": (1000, 0)}, [("AB", {"b": 48.0, "h": 60.0})], SIMPLE, load))
    assert {"line_without_Q_k", "vibration"} <= topics(found)


@pytest.mark.parametrize("shape", [{"h": 1400.0}, {"h": 700.0, "h_apex": 1400.0}])
def test_a_deep_beam_tips_between_the_purlins_that_hold_its_top(shape):
    snow, on = (Load(action="snow", area=3e-3),), (Support(on="F"), Support())
    row = Beam(name="J", material="GL30c", b=115, h=315, spans=(5000,), spacing=2400, supports=on, loads=snow)
    beam = Beam(name="F", material="GL30c", b=115, spans=(16e3,), restraint="top", **shape)
    slender = math.sqrt(30 / (0.78 * 115**2 * 10800 / (1400 * 2400)))
    found = check_project(project_of(row, beam)).results["F"]
    assert derived(worst(found, "ltb"))["k_crit"] == approx(1.56 - 0.75 * slender)


def test_a_steep_curved_beam_does_not_weigh_its_roof_as_level_in_silence():
    loads = (Load(source="Roof"),)
    beam = Beam(
        name="F", material="GL30c", b=165, h=900, radius=12e3, soffit_pitch=25, spans=(16e3,), width=4e3, loads=loads
    )
    found = check_project(replace(project_of(beam), build_ups=checked(HALL).project.build_ups)).results["F"]
    assert "site.build_up_pitch" in topics(found)


def test_a_truss_tells_where_two_pins_or_joints_without_slip_let_it_pass():
    truss = king_post({"h": 60.0}, pressed(110 * kN, "C"))
    pinned = replace(truss, supports=tuple(replace(each, type="pinned") for each in truss.supports))
    assert [result_of(each).status for each in (truss, pinned)] == ["fail", "ok"]
    assert "yielding_support" in topics(result_of(pinned))
    layout = templates.parallel_chord_truss(16e3, 900.0, 4, purlins=0.0)
    stiff = layout.frame("F", loads=tuple(pressed(27 * kN, node) for node in ("T1", "T2", "T3")))
    loose = replace(stiff, bars=tuple(replace(b, end_stiffness=50e3) if any(b.hinged) else b for b in stiff.bars))
    assert [(worst(r, "w_fin").status, "joint_slip" in topics(r)) for r in map(result_of, (stiff, loose))] == [
        ("ok", True),
        ("fail", False),
    ]


def test_a_frame_has_a_beam_s_hanger_and_its_bearing_under_a_wall():
    wall, post = (
        replace(Wall.starter("W"), on="F", at=0.0),
        Column(name="U", material="GL30c", b=140, h=140, length=3000),
    )
    held = FrameSupport(node="A", on="U", at=2000.0, bearing=100.0), FrameSupport(node="B", type="roller")
    own = replace(frame(LEVEL, ["AB"], SIMPLE), supports=held)
    beam = Beam(
        name="F", material="GL30c", b=140, h=315, spans=(5000,), supports=(Support(on="U", at=2000.0), Support())
    )
    ours, theirs = (check_project(project_of(wall, each, post)).results["F"] for each in (own, beam))
    sizes = [[m.size.value for m in each.messages if getattr(m, "topic", "") == "hanger"] for each in (ours, theirs)]
    assert sizes[0] == approx(sizes[1]) and sizes[0]
    assert rated(ours, "top_bearing") >= rated(theirs, "top_bearing") > [0]
