"""A field that is left alone is on the safe side, or an open point says what it assumes."""

import math
from dataclasses import replace

import pytest

from engine.building.checking import check_project
from engine.design.open_points import OpenPoint
from engine.model.basis.site import Site, SiteSnow, SiteWind
from engine.model.basis.sources import BuildUp, BuildUpLayer, ImposedLoad, SnowLoad, WindLoad
from engine.model.components.posts import ColumnLoad
from engine.model.components.spanning import Support
from engine.model.components.vibration import Vibration
from engine.model.connections.base import Forces, LineForces, Link
from engine.model.connections.bracket import Bracket
from engine.model.connections.column_head import ColumnHead
from engine.model.connections.fastener_group import FastenerGroup
from engine.model.connections.parts import Fastener, Pattern, Plate, Timber
from engine.model.connections.screw_line import ScrewLine
from engine.model.kinds import KINDS
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column
from engine.model.loads import Load
from engine.model.meshed.slab_panel import SlabPanel, SlabPanelLoad
from engine.model.meshed.tower import Tower
from tests.helpers import kN, kN_m2, m, project_of, result_of, worst

SNOW = SiteSnow(s_k0=3.5 * kN_m2)
WIND = SiteWind(v_b0=26 * m, terrain="II")
STARTERS = [starter for kind in KINDS.values() for starter in kind.starters()]


def points(result):
    assert result.error is None, result.error
    return {message.topic: str(message.words) for message in result.messages if isinstance(message, OpenPoint)}


def roof_beam(*loads, **changes):
    sizes = {"b": 140.0, "h": 495.0, "spans": (6 * m,), "width": 4 * m, "restraint": "top"}
    own = (Load(action="permanent", area=0.8 * kN_m2), *loads)
    return Beam(name="B", material="GL30c", supports=(Support(bearing=180.0),) * 2, loads=own, **sizes | changes)


def on_site(member, site, annex="NO", **sources):
    return check_project(replace(project_of(member, annex=annex), site=site, **sources)).results[member.name]


def snowy(site, *loads, roof=None, annex="NO", **sources):
    beam = roof_beam(*(loads or [Load(source="S")]))
    return on_site(beam, site, annex, snow_loads=(roof or SnowLoad(name="S"),), **sources)


def windy(zone, site=None, annex="NO", span=4 * m, **building):
    load = WindLoad(**{"name": "W", "length": 30 * m, "width": 12 * m, "height": 7 * m} | building)
    beam = roof_beam(Load(source="W", zone=zone), spans=(span,))
    return on_site(beam, site or Site(altitude=0.0, wind=WIND), annex, wind_loads=(load,))


@pytest.mark.parametrize("starter", STARTERS, ids=[str(title) for title, _ in STARTERS])
def test_every_starter_passes_without_resting_on_an_assumption(starter):
    member = starter[1]("M")
    for annex in ("NO",) if member.slow else ("NO", "EN"):
        result = result_of(member, annex=annex)
        assert result.status == "ok"
        # Anchors are left to connections. The rest waits for what only the user knows: a column's load, where
        # Q_k stands on a meshed slab, and a tower's footing.
        entered = {each.topic for each in result.messages if isinstance(each, OpenPoint) and each.field}
        waiting = {"column": {"unloaded"}, "slab_panel": {"concentrated_load"}, "tower": {"overturning"}}
        waiting["steel_column"] = waiting["column"]
        assert entered == waiting.get(member.kind, set())


JOIST = Beam(
    name="J",
    material="C24",
    b=48.0,
    h=223.0,
    spans=(4.2 * m,),
    width=0.6 * m,
    restraint="top",
    supports=(Support(bearing=48.0),) * 2,
    loads=(Load(action="permanent", area=0.4 * kN_m2), Load(action="imposed-A", area=2 * kN_m2)),
)


@pytest.mark.parametrize(
    ("changes", "is_open"),
    [
        ({}, True),
        ({"width": None, "loads": (Load(action="imposed-B", line=1.8),)}, True),
        ({"width": 3 * m}, False),
        ({"loads": (Load(action="imposed-H", area=0.75 * kN_m2),)}, False),
        ({"vibration": Vibration(criterion="none")}, False),
        ({"vibration": Vibration(criterion="comfort")}, False),
    ],
)
def test_a_floor_joists_vibration_is_open_until_a_criterion_is_chosen(changes, is_open):
    assert ("vibration" in points(result_of(replace(JOIST, **changes)))) is is_open


def test_an_overhangs_tip_that_is_livelier_than_a_span_may_be():
    """With EI = 488 kNm², 1 kN at the tip gives 1.2² · (1.2 + 2) / (3 · 488) = 3.15 mm."""
    joist = replace(JOIST, spans=(2 * m,), vibration=Vibration(criterion="comfort"))
    assert "about 3.15" in points(result_of(replace(joist, overhangs=(0.0, 1.2 * m))))["tip_vibration"]
    assert "tip_vibration" not in points(result_of(replace(joist, overhangs=(0.0, 0.3 * m))))


def test_the_joist_fails_once_its_vibration_is_checked():
    vibration = Vibration(criterion="en1995", cross_stiffness=2.5e6, floor_width=6 * m)
    assert result_of(replace(JOIST, vibration=vibration)).utilisation == pytest.approx(2.11 / 0.9, rel=0.01)


@pytest.mark.parametrize(
    ("annex", "altitude", "is_open"),
    [("NO", 450 * m, True), ("NO", None, True), ("NO", 150 * m, False), ("EN", 450 * m, True), ("EN", None, False)],
)
def test_snow_without_a_height_limit(annex, altitude, is_open):
    assert ("site.snow_altitude" in points(snowy(Site(altitude=altitude, snow=SNOW), annex=annex))) is is_open


def test_the_height_limit_closes_the_point_and_fails_the_beam():
    result = snowy(Site(altitude=450 * m, snow=replace(SNOW, H_g=150 * m, delta_s_k=1 * kN_m2)))
    assert not points(result)
    assert worst(result, "bending").utilisation == pytest.approx(1.16, abs=0.01)


@pytest.mark.parametrize(
    ("annex", "altitude", "changes", "is_open"),
    [
        ("NO", None, {}, True),
        ("NO", None, {"v_b0": 30 * m}, False),
        ("NO", 300 * m, {}, False),
        ("NO", 800 * m, {}, True),
        ("NO", 800 * m, {"region": "north"}, False),
        ("EN", 1200 * m, {}, True),
        ("EN", 1200 * m, {"c_alt": 1.1}, False),
    ],
)
def test_wind_whose_altitude_factor_is_assumed(annex, altitude, changes, is_open):
    site = Site(altitude=altitude, wind=replace(WIND, **changes))
    assert ("site.wind_altitude" in points(windy("F G H I", site, annex))) is is_open


@pytest.mark.parametrize(
    ("zone", "building", "missing"),
    [
        # e = 14 m, so zone I starts 7 m from each eave, zone H 1.4 m from it, and zone C 14 m from each corner.
        ("I", {}, "H"),
        ("H I", {}, None),
        ("I", {"width": 20 * m}, None),
        ("I", {"width": 20 * m, "span": 17 * m}, "H"),
        ("H I", {"span": 29 * m}, "G"),
        ("C D", {"length": 20 * m, "width": 20 * m}, "B"),
        ("C D E", {"length": 40 * m, "width": 20 * m}, None),
        ("B D", {}, None),
        ("H", {"roof": "monopitch", "pitch": 15.0}, None),
        ("F G H I J", {"roof": "duopitch", "pitch": 15.0, "span": 40 * m}, None),
    ],
)
def test_a_member_must_fit_where_its_wind_zones_hold_from_every_side(zone, building, missing):
    found = points(windy(zone, **building)).get("wind_zones")
    assert f"in zone {missing}." in found if missing else found is None


def test_a_meshed_slabs_zones_are_asked_for_too():
    slab = replace(SlabPanel.starter("P"), loads=(SlabPanelLoad(source="W", zone="I"),))
    wind = WindLoad(name="W", length=30 * m, width=12 * m, height=7 * m)
    assert "in zone H." in points(on_site(slab, Site(altitude=0.0, wind=WIND), wind_loads=(wind,)))["wind_zones"]


@pytest.mark.parametrize("service_class", [None, 1, 3])
def test_a_balcony_needs_its_service_class(service_class):
    beam, balcony = (
        roof_beam(Load(source="Q"), service_class=service_class),
        ImposedLoad(name="Q", category="A-balcony"),
    )
    assert ("service_class" in points(on_site(beam, Site(), imposed_loads=(balcony,)))) is (service_class is None)


LOWLAND = Site(altitude=0.0, snow=SNOW)
DUOPITCH = SnowLoad(name="S", shape="duopitch", pitch=25.0)


@pytest.mark.parametrize(
    ("left", "right", "is_open"),
    [
        ({}, {}, True),
        ({"width": 2 * m}, {}, True),
        ({"width": 2 * m}, {"width": 2 * m}, False),
        ({"end": 3 * m}, {"start": 3 * m}, False),
    ],
)
def test_both_slopes_on_the_full_width(left, right, is_open):
    loads = Load(source="S", zone="left", **left), Load(source="S", zone="right", **right)
    assert ("snow_slopes" in points(snowy(LOWLAND, *loads, roof=DUOPITCH))) is is_open


@pytest.mark.parametrize(
    ("pitch", "guards", "is_open"), [(45.0, False, True), (45.0, True, False), (30.0, False, False)]
)
def test_snow_that_is_taken_to_slide_off(pitch, guards, is_open):
    roof = SnowLoad(name="S", shape="monopitch", pitch=pitch, guards=guards)
    assert ("site.snow_guards" in points(snowy(LOWLAND, roof=roof))) is is_open


@pytest.mark.parametrize("pitch", [0.0, 25.0])
def test_a_level_build_up_under_a_pitched_roofs_snow(pitch):
    tiles = BuildUp(name="Tiles", pitch=pitch, layers=(BuildUpLayer(weight=0.5 * kN_m2),))
    result = snowy(LOWLAND, Load(source="Tiles"), Load(source="S", zone="left"), roof=DUOPITCH, build_ups=(tiles,))
    assert ("site.build_up_pitch" in points(result)) is (not pitch)


@pytest.mark.parametrize(("suction", "is_open"), [(-2.0, True), (-0.7, False), (0.0, False)])
def test_an_entered_effective_length_under_uplift(suction, is_open):
    beam = roof_beam(Load(action="wind", area=suction * kN_m2), b=90.0, h=855.0, spans=(12 * m,), width=3 * m)
    result = result_of(replace(beam, l_ef=2.4 * m))
    assert worst(result, "ltb").status == "ok"
    assert ("bottom_edge" in points(result)) is is_open is (worst(result_of(beam), "ltb").status == "fail")


def post(*loads, **changes):
    return Column(**{"name": "C", "material": "GL30c", "b": 140.0, "h": 180.0, "length": 3 * m} | changes, loads=loads)


def test_an_entered_effective_length_of_a_post_that_is_bent_both_ways():
    push, pull = (ColumnLoad(action="wind", case=case, line=size) for case, size in (("in", 4.0), ("out", -4.0)))
    slender = {"b": 56.0, "h": 450.0, "length": 8 * m, "l_ef": 1 * m, "buckling_length_z": 1 * m}
    assert "both_edges" in points(result_of(post(push, pull, **slender)))
    assert "both_edges" not in points(result_of(post(push, **slender)))


def test_a_wind_post_that_deflects_much_needs_a_limit():
    """5·q·L⁴/384EI = 27.6 mm, and shear adds 0.7 mm."""
    wind = ColumnLoad(action="wind", line=3.0)
    assert "length over 177" in points(result_of(post(wind, length=5 * m)))["deflection"]
    assert not points(result_of(post(wind, length=5 * m, deflection_limit=150.0)))
    assert not points(result_of(post(wind)))


@pytest.mark.parametrize("kind", ["beam", "column", "slab", "wall", "wall_panel", "slab_panel"])
def test_a_member_without_loads_is_open(kind):
    assert "unloaded" in points(result_of(replace(KINDS[kind].starter("M"), loads=())))


def test_a_tower_without_loads_is_open():
    starter = Tower.starter("T")
    bare = Tower(name="T", material="C24", layers=starter.layers, sides=4, side=3 * m, storeys=(3 * m,))
    assert "unloaded" in points(result_of(bare))


def test_a_load_of_zero_is_no_load_and_a_reaction_is_one():
    assert "unloaded" in points(result_of(post(ColumnLoad(action="snow", axial=0.0))))
    beam = replace(Beam.starter("B"), supports=(Support(on="C"), Support(bearing=140.0)))
    assert "unloaded" not in points(check_project(project_of(beam, post())).results["C"])


@pytest.mark.parametrize("kind", ["fastener_group", "bracket", "screw_line", "end_bearing", "connector"])
def test_a_connection_without_force_is_open(kind):
    joint = replace(KINDS[kind].starter("J"), forces=(Forces(duration="short"),), line_forces=())
    assert "unloaded" in points(result_of(joint))


def test_a_connection_that_follows_an_unloaded_member_is_open():
    joint = replace(FastenerGroup.starter("J"), forces=(), link=Link(member="B", support=1))
    assert "unloaded" in points(check_project(project_of(replace(Beam.starter("B"), loads=()), joint)).results["J"])


BRACKET = Bracket(
    name="J",
    fastener=Fastener(type="screw", d=8.0, f_u=800.0, length=100.0, core=5.4, predrilled=True),
    pattern=Pattern(rows=1, per_row=6, a1=60.0),
    plate=Plate(t=10.0, e1=25.0, e2=35.0),
    wall=Timber(material="GL30c", t=90.0, h=450.0),
    floor=Timber(material="C24", t=160.0, face="clt-face"),
    forces=(Forces(duration="short", tension=9 * kN),),
)


def test_a_brackets_screws_are_as_near_the_walls_lower_edge_as_they_are_drawn():
    result = result_of(BRACKET, annex="EN")
    capacity = 0.9 / 1.3 * 14 * 90 * math.sqrt(35 / (1 - 35 / 450))
    assert worst(result, "splitting").utilisation == pytest.approx(9 * kN / capacity)
    assert worst(result, "spacing").utilisation == pytest.approx(7 * 8 / 35)


@pytest.mark.parametrize(
    ("wall", "least"),
    [
        (Timber(material="C24", t=120.0, face="clt-face"), 6 * 8),
        (Timber(material="GL30c", t=140.0, h=450.0, angle=90.0), 12 * 8),
    ],
)
def test_the_bend_is_at_a_panels_edge_and_at_a_posts_end(wall, least):
    assert worst(result_of(replace(BRACKET, wall=wall)), "spacing").utilisation == pytest.approx(least / 35)


def test_a_bracket_at_a_linked_post_is_at_its_end_grain():
    bracket = replace(BRACKET, link=Link(member="C"))
    column = post(ColumnLoad(action="permanent", axial=1 * kN), b=90.0, h=450.0)
    result = check_project(project_of(column, bracket)).results["J"]
    assert worst(result, "spacing").utilisation == pytest.approx(12 * 8 / 35)


def test_a_pulled_group_needs_its_end_distance():
    splice = FastenerGroup.starters()[1][1]("J")
    assert "end_distance" in points(result_of(replace(splice, side=replace(splice.side, end=None))))


def test_a_column_head_at_a_beams_end_needs_its_end_distance():
    beam = replace(Beam.starter("B"), b=215.0, h=585.0, overhangs=(0.0, 1 * m))
    for support, is_open in ((1, True), (2, False)):
        head = replace(ColumnHead.starter("J"), forces=(), link=Link(member="B", support=support))
        assert ("end_distance" in points(check_project(project_of(beam, head)).results["J"])) is is_open


def test_a_screw_line_whose_first_screw_has_too_little_room():
    """Six screws in a metre leave 83 mm, where the edge of CLT asks for 12 d = 108 mm."""
    line = replace(ScrewLine.starters()[1][1]("J"), end=None)
    assert "gives 1.30" in points(result_of(line))["end_distance"]
    assert not points(result_of(replace(line, number=4, line_forces=(LineForces(duration="short", shear=4.0),))))


def test_a_beam_ends_shear_without_its_eccentricity():
    joint = replace(FastenerGroup.starter("J"), eccentricity=0.0)
    assert not points(result_of(joint))
    heavy = result_of(replace(joint, forces=(Forces(duration="medium", shear=45 * kN),)))
    assert (heavy.status, list(points(heavy))) == ("ok", ["eccentricity"])


def test_screws_that_pass_only_if_they_are_fully_threaded():
    line = ScrewLine.starter("J")
    assert "thread" in points(result_of(replace(line, fastener=replace(line.fastener, thread=None))))
