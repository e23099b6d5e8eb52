"""Unstiffened flanges, loads that cross a member to its carrier, and loads at a slab's edge, by hand."""

import math
from dataclasses import replace

import pytest

from engine import (
    Beam,
    Column,
    ColumnLoad,
    Connector,
    Hole,
    Load,
    Slab,
    SteelBeam,
    StudWall,
    StudWallOpening,
    Support,
    Wall,
    WallLoad,
)
from engine.building.anchors.anchoring import anchor_walls
from engine.building.anchors.schedule import anchors_chapter, anchors_data
from engine.building.checking import check_project
from engine.building.values_to_confirm import marked
from engine.model.components.layup import crosswise
from engine.model.connections.base import Link
from engine.model.connections.products import ConnectorProduct, Resistance
from tests.helpers import derived, project_of, worst
from tests.plans import deck, plan, stud_wall, wall

SEAT = Support(bearing=200.0)
BARE = {"self_weight": False, "loads": ()}
SPAN = {"spans": (2000.0,), "supports": (SEAT, SEAT), "restraint": "top", **BARE}
STEEL = SteelBeam(name="Steel", material="S355", section="HEA 200", **SPAN)
TIMBER = Beam(name="Timber", material="GL30c", b=140.0, h=450.0, **SPAN)
POST = Column(name="Post", material="GL30c", b=200.0, h=140.0, length=2200.0, **BARE)
STUDS = replace(StudWall.starter("Studs"), length=3600.0, openings=(), **BARE)
SLAB = Slab(name="Slab", material="C24", layers=crosswise(40, 20, 40), spans=(4000.0,), width=4000.0, **BARE)


def checked(*members, **fields):
    return check_project(replace(project_of(*members), **fields)).results


def weight(**size):
    return (Load(action="permanent", **size),)


def pressed(post, force):
    return replace(post, loads=(ColumnLoad(action="permanent", axial=force),))


def flange_width(f_d):
    """Of HEA 200 in S355, by EN 1993-1-8 (6.5)."""
    return 6.5 + 1.172 * 18 + 2 * 10 * math.sqrt(355 / (3 * f_d * 1.05))


@pytest.mark.parametrize("steel_on_top", [True, False])
@pytest.mark.parametrize("stiffeners", [False, True])
def test_end_grain_bears_on_the_stiff_part_of_a_flange(steel_on_top, stiffeners):
    steel, f_d = replace(STEEL, stiffeners=stiffeners), 0.6 * 24.5 / 1.15
    if steel_on_top:
        own = checked(replace(steel, supports=(Support(on="Post"), SEAT), loads=weight(line=150.0)), POST)["Post"]
    else:
        own = checked(replace(pressed(POST, 150e3), on="Steel", at=1000.0), steel)["Steel"]
    found = [check.utilisation for check in own.checks if check.id == "top_bearing"]
    assert found == ([] if stiffeners else [pytest.approx(1.35 * 150e3 / (140 * flange_width(f_d)) / f_d, rel=1e-3)])


def test_a_clt_wall_bears_on_the_stiff_part_of_a_flange():
    panel = Wall(name="Wall", material="C24", layers=crosswise(40, 20, 40), height=2400.0, length=3000.0, **BARE)
    steel = replace(STEEL, supports=(Support(on="Wall", at=1500.0), SEAT), loads=weight(line=60.0))
    steps = derived(worst(checked(steel, panel)["Wall"], "top_bearing"))
    assert steps["A_c"] == pytest.approx(80 * flange_width(steps["f_c,0,d"]), rel=1e-3)


def test_steel_beams_that_cross_bear_on_each_others_web():
    upper = replace(STEEL, supports=(Support(on="Lower", at=1000.0), SEAT), loads=weight(line=100.0))
    results = checked(upper, replace(STEEL, name="Lower", section="IPE 240"))
    for name, x, (t_w, t_f, r) in (("Lower", 1000, (6.5, 10, 18)), ("Steel", 0, (6.2, 9.8, 15))):
        check = next(each for each in results[name].checks if each.id == "web_bearing" and each.x == x)
        assert derived(check)["s_s"] == pytest.approx(t_w + 2 * t_f + 1.172 * r, rel=1e-3)


@pytest.mark.parametrize("carrier", [TIMBER, STUDS, POST], ids=lambda each: each.name)
def test_a_post_presses_on_the_carrier_through_the_beam_between(carrier):
    at = None if carrier is POST else 1000.0
    between = replace(STEEL, section="IPE 200", supports=(Support(on=carrier.name, at=at), SEAT))
    between = replace(between, loads=weight(line=5.0))
    upper = replace(pressed(POST, 30e3), name="Upper", b=140.0)

    def under_the_beam(**link):
        checks = checked(replace(upper, **link), between, carrier)[carrier.name].checks
        return next(derived(c) for c in checks if c.id == "top_bearing" and "Steel" in str(c.place))

    for steps in (under_the_beam(on=carrier.name, at=at), under_the_beam(on="Steel", at=0.0)):
        assert steps.get("F_c,90,d", steps.get("F_d")) == pytest.approx(1.35 * 35)


def test_a_wall_presses_on_the_plate_through_each_joist():
    row = replace(TIMBER, material="LVL48P", b=45.0, h=200.0, spacing=600.0, loads=weight(line=1.0))
    upper = replace(STUDS, name="Upper", on="Studs", loads=(WallLoad(action="permanent", axial=20.0),))
    lower = replace(STUDS, openings=(StudWallOpening(x=1200.0, height=1100.0, sill=900.0),))
    own = checked(upper, replace(row, supports=(Support(on="Studs"), SEAT)), lower)["Studs"]
    for name, width in (("top_bearing", STUDS.h), ("lintel_top_bearing", 48)):
        assert worst(own, name).utilisation == pytest.approx(1.35 * 13e3 / (105 * width) / (0.6 * 2.5 / 1.25))


def test_a_wall_at_a_slabs_edge_keeps_its_lever_arm_and_spreads_to_one_side():
    upper = replace(STUDS, length=4000.0, h=148.0, on="Slab", at=0.0, loads=(WallLoad(action="permanent", axial=10.0),))
    slab = replace(SLAB, supports=(Support(on="Timber"), SEAT))
    beam = replace(TIMBER, spans=(3000.0,), overhangs=(1000.0, 0.0))
    edge, middle = (checked(replace(upper, offset=offset), slab, beam) for offset in (74.0, 2000.0))
    assert derived(worst(edge["Timber"], "bending"))["M_d"] == pytest.approx(-1.35 * 20 * 0.926, rel=1e-3)
    ratio = worst(edge["Slab"], "bending").utilisation / worst(middle["Slab"], "bending").utilisation
    assert ratio == pytest.approx(748 / (74 + 748 / 2))


def test_a_placed_wall_on_the_edge_bears_on_the_half_of_it_that_is_on_the_slab():
    def results(y):
        upper = stud_wall("Upper", (0, y), (4, y), h=148.0, loads=(WallLoad(action="permanent", axial=10.0),))
        floor = deck("Slab", (0, 0), (4, 0), (4, 4), (0, 4), **BARE)
        walls = [wall(f"W{x}", (x, 0), (x, 4), self_weight=False) for x in (0, 4)]
        return check_project(plan([upper], [floor, *walls])).results

    on_edge, flush, inside = results(0), results(0.074), results(2)
    assert on_edge["W0"].utilisation <= 2.1 * flush["W0"].utilisation
    assert worst(flush["Slab"], "bending").utilisation > 1.5 * worst(inside["Slab"], "bending").utilisation


def test_a_strap_takes_a_whole_rafter_however_short_a_length_it_serves():
    strap = ConnectorProduct(name="Strap", source="A", date="1", tension=Resistance(timber=3e3))
    row = replace(TIMBER, spacing=1200.0, loads=(Load(action="wind", line=-2.0),))
    joint = Connector(name="Joint", product="Strap", link=Link(member="Timber", support=1), length=1000.0)
    assert checked(row, joint, connectors=(strap,))["Joint"].utilisation == pytest.approx(1.5 * 2 / (3 * 1.1 / 1.3))


def test_a_bearing_that_needs_the_rule_for_close_joists_says_so():
    def project(load):
        row = replace(TIMBER, name="Row", spacing=600.0, loads=weight(line=load))
        row = replace(row, supports=(Support(on="Timber"), SEAT))
        return check_project(project_of(row, replace(TIMBER, spans=(4800.0,))))

    for load, told in ((2.0, False), (10.0, True)):
        result = project(load)
        assert any("610" in str(each.words) for each in result.results["Timber"].messages) == told
    assert next(each.used for each in marked(result, (), ()) if each.key == "rule.close_members")


def test_a_post_that_lifts_is_in_the_schedule_of_anchors():
    load = ColumnLoad(action="wind", axial=-10e3)
    result = check_project(project_of(replace(POST, loads=(load,))))
    (bare,), (held,) = anchors_data(result), anchors_data(anchored := check_project(anchor_walls(result).project))
    assert (bare["member"], bare["force"], bare["utilisation"]) == ("Post", pytest.approx(15), None)
    assert (held["connections"], held["number"]) == (["Post hold-down"], 1)
    assert held["utilisation"] == anchored.results["Post hold-down"].utilisation
    assert all(list(chapter.blocks()) for chapter in anchors_chapter(anchored))


@pytest.mark.parametrize(("x", "factor"), [(400.0, 1.0), (1800.0, 1.75)])
def test_a_pack_of_studs_or_a_loaded_joist_near_a_support_is_a_concentrated_load(x, factor):
    beam = replace(TIMBER, spans=(3600.0,))
    studs = replace(STUDS, on="Timber", loads=(WallLoad(action="permanent", axial_point=25e3, x=x),), self_weight=True)
    row = replace(TIMBER, name="Row", spacing=600.0, count=6, supports=(Support(on="Timber"), SEAT))
    post = replace(pressed(POST, 25e3), on="Row", at=500.0, offset=x)
    for above in ([studs], [post, row]):
        assert derived(worst(checked(*above, beam)["Timber"], "bearing"))["k_c,90"] == factor


def test_a_pack_of_studs_over_a_hole_is_an_open_point():
    studs = replace(STUDS, on="Timber", loads=(WallLoad(action="permanent", axial_point=25e3, x=1200.0),))
    beam = replace(TIMBER, spans=(3600.0,), holes=(Hole(at=1200.0, depth=60.0),))
    assert "load_at_hole" in [getattr(each, "topic", "") for each in checked(studs, beam)["Timber"].messages]


@pytest.mark.parametrize("stiffeners", [False, True])
def test_each_end_of_a_steel_splice_bears_on_its_half_of_a_post(stiffeners):
    steel = replace(STEEL, spans=(5000.0, 1000.0), hinges=(5000.0,), loads=weight(line=25.0), stiffeners=stiffeners)
    post, f_d = checked(replace(steel, supports=(SEAT, Support(on="Post"), SEAT)), POST)["Post"], 0.6 * 24.5 / 1.15
    area = 70 * (200 if stiffeners else flange_width(f_d))
    assert worst(post, "top_bearing").utilisation == pytest.approx(1.35 * 62.5e3 / area / f_d, rel=1e-3)
