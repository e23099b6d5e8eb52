"""Snow, wind and weights from the plan, against hand calculations with the tables of EN 1991-1-3 and EN 1991-1-4."""

import math
from dataclasses import replace

import pytest
import shapely

from engine import BuildUp, BuildUpLayer, Load, Site, SnowLoad, Stability, Storey, StoreyWeight, WindLoad, save
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.open_points.listing import points_of
from engine.building.site_loads import source_blocks
from engine.building.stability.floor_weights import floor_weights
from engine.building.stability.floor_winds import floor_winds
from engine.components.decks.strips import Drawn
from engine.components.decks.totals import load_totals
from engine.components.loading.named_loads import with_plain_loads
from engine.drawing.shapes import Ink
from engine.errors import LaftError
from engine.model.basis.site import SiteSnow, SiteWind
from engine.model.components.deck_layout import DeckOpening
from engine.model.components.posts import ColumnLoad
from engine.model.components.walls import WallLoad
from engine.plan.deriving import derive
from engine.plan.entered import with_members
from engine.plan.envelope.exposing import envelope_in, exposed
from engine.report import Figure, Table
from engine.storage.project_file import load as load_project
from tests.plans import beam, deck, plan, points, post, transformed, wall

WEATHER = (Load(source="Snow"), Load(source="Wind"))
WIND = (WallLoad(source="Wind"),)
S_K = 3e-3
TAN_30 = math.tan(math.radians(30))


def sited(*storeys, **fields):
    site = Site(snow=SiteSnow(s_k0=S_K), wind=SiteWind(v_b0=26e3, terrain="II"))
    named = {"snow_loads": (SnowLoad(name="Snow"),), "wind_loads": (WindLoad(name="Wind"),)}
    return replace(plan(*storeys), site=site, **named | fields)


def rectangle(x_0, y_0, x_1, y_1):
    return (x_0, y_0), (x_1, y_0), (x_1, y_1), (x_0, y_1)


def walls(tag, corners, loads=WIND, **fields):
    ends = zip(corners, (*corners[1:], corners[0]), strict=True)
    return [wall(f"{tag}{n}", *pair, loads=loads, **fields) for n, pair in enumerate(ends, 1)]


def roof(name, corners, direction=90.0, loads=WEATHER, **fields):
    return deck(name, *corners, direction=direction, loads=loads, **fields)


def box(**fields):
    """20 × 8 × 3 m, so that e is 6 m for the wind from any side."""
    corners = rectangle(0, 0, 20, 8)
    return sited([roof("Roof", corners), *walls("W", corners)], **fields)


def gabled(pitch=30.0, eaves=0.0, **fields):
    """12 × 8 m, with the eaves at 3 m."""
    level = -eaves * 1e3 * math.tan(math.radians(pitch))
    south = roof("South", rectangle(0, -eaves, 12, 4), slope=pitch, level=level)
    north = roof("North", rectangle(12, 8 + eaves, 0, 4), 270.0, slope=pitch, level=level)
    return sited([south, north, wall("Spine", (0, 4), (12, 4)), *walls("W", rectangle(0, 0, 12, 8))], **fields)


def stepped():
    """An upper storey 10 m long, and a roof 12 m long 3 m below its roof."""
    upper = rectangle(0, 0, 10, 6)
    lower = [roof("Terrace", rectangle(0, 0, 22, 6)), *walls("L", rectangle(0, 0, 22, 6)), wall("X", (10, 0), (10, 6))]
    return sited([roof("Top", upper), *walls("U", upper)], lower)


def load_at(result, name, x, y, action, case=None):
    """The area load at a point, in kN/m²."""
    member, total = result.members[name], 0.0
    point = member.layout.axes.uv((x * 1e3, y * 1e3))
    for load in with_plain_loads(member, result.basis.sources).loads:
        outline = member.layout.located(load.place)
        inside = not outline or shapely.Polygon(outline).contains(shapely.Point(point))
        if load.action == action and load.case in (None, case) and inside:
            total += load.line / 1e3 if load.area is None else Drawn(load, 0, outline).area_at(point)
    return total * 1e3


def net_coefficient(result, name, x, y, case):
    return load_at(result, name, x, y, "wind", case) / 1e3 / result.basis.sources.wind["Wind"].q_p


def sideways(result, name):
    loads = with_plain_loads(result.members[name], result.basis.sources).loads
    return [load.line / result.basis.sources.wind["Wind"].q_p / 1e3 for load in loads]


def topics(result):
    return {(key.member, key.topic) for key in points_of(result).items}


def utilisations(result):
    assert not [(name, str(own.error)) for name, own in result.results.items() if own.error]
    return {name: own.utilisation for name, own in result.results.items()}


def test_a_flat_roof_has_its_zones_from_every_side():
    result = check_project(box(wind_loads=(WindLoad(name="Wind"),)))
    entered = result.basis.sources.wind["Wind"].entered
    assert (entered.length, entered.width, entered.height, entered.roof) == (20e3, 8e3, 3e3, "flat")
    # A strip of 1 × 8 m lies between c_pe,1 and c_pe,10.
    f, g, h = (c_1 + (c_10 - c_1) * math.log10(8) for c_10, c_1 in ((-1.8, -2.5), (-1.2, -2.0), (-0.7, -1.2)))
    zones = {(1.4, 0.5): f, (19.5, 6.6): f, (1.6, 7.5): g, (0.5, 4): g, (0.7, 0.7): h, (10, 2.9): h, (10, 3.1): -0.2}
    for (x, y), c_pe in zones.items():
        assert net_coefficient(result, "Roof", x, y, "suction") == pytest.approx(c_pe - 0.2)
        assert net_coefficient(result, "Roof", x, y, "pressure") == pytest.approx(0.2 + 0.3)
    assert load_at(result, "Roof", 5, 5, "snow") == pytest.approx(2.4)
    assert utilisations(result)


def test_a_ridge_gives_its_slopes_opposite_halves_and_the_zones_of_table_7_4():
    result = check_project(gabled())
    entered = result.basis.sources.wind["Wind"].entered
    assert (entered.roof, entered.pitch, entered.length) == ("duopitch", pytest.approx(30), 12e3)
    assert entered.height == pytest.approx(3e3 + 4e3 * TAN_30)
    cases = ("balanced", "half left", "half right")
    snow = {(load_at(result, "South", 6, 2, "snow", c), load_at(result, "North", 6, 6, "snow", c)) for c in cases}
    assert {(round(a, 6), round(b, 6)) for a, b in snow} == {(2.4, 2.4), (1.2, 2.4), (2.4, 1.2)}
    # e is 10.6 m across the ridge and 8 m along it. The strip is 1 × 4 m.
    f, g, h, i = (
        c_1 + (c_10 - c_1) * math.log10(4) for c_10, c_1 in ((-1.1, -1.5), (-1.4, -2.0), (-0.8, -1.2), (-0.5, -0.5))
    )
    for name, flip in (("South", lambda y: y), ("North", lambda y: 8 - y)):
        for (x, y), c_pe in {(0.5, 1.9): f, (11.5, 2.1): g, (3.9, 2): h, (4.1, 2): i}.items():
            assert net_coefficient(result, name, x, flip(y), "suction") == pytest.approx(c_pe - 0.2)
        assert net_coefficient(result, name, 6, flip(1.0), "pressure") == pytest.approx(0.7 + 0.3)
        assert net_coefficient(result, name, 6, flip(1.1), "pressure") == pytest.approx(0.4 + 0.3)
    assert not {topic for _, topic in topics(result)} & {"slope", "wind_zones", "no_wind", "no_snow"}


def test_snow_equals_its_typed_twin():
    project = gabled(45.0)
    decks = {each.name: replace(each, loads=WEATHER[:1]) for each in project.members[:2]}
    project = with_members(project, decks)
    typed = with_members(
        replace(project, snow_loads=(SnowLoad(name="Snow", shape="duopitch", pitch=45.0),)),
        {
            n: replace(decks[n], loads=(Load(source="Snow", zone=z),))
            for n, z in (("South", "right"), ("North", "left"))
        },
    )
    result = check_project(project)
    assert utilisations(result) == pytest.approx(utilisations(check_project(typed)))
    assert load_at(result, "South", 6, 2, "snow", "balanced") == pytest.approx(0.4 * 3)
    assert ("South", "site.snow_guards") in topics(result)
    guarded = check_project(replace(project, snow_loads=(SnowLoad(name="Snow", guards=True),)))
    assert load_at(guarded, "South", 6, 2, "snow", "balanced") == pytest.approx(2.4)


def test_a_slope_that_is_entered_on_one_deck_leaves_the_other_to_its_neighbour():
    for zone in ("left", "right"):
        project = gabled(snow_loads=(SnowLoad(name="Snow", shape="duopitch", pitch=30.0),))
        south = replace(project.members[0], loads=(Load(source="Snow", zone=zone),))
        result = check_project(with_members(project, {"South": south}))
        assert load_at(result, "North", 6, 6, "snow", f"half {zone}") == pytest.approx(2.4)


def test_the_eaves_take_the_walls_pressure_from_below():
    result = check_project(gabled(eaves=0.8))
    inside, outside = (net_coefficient(result, "South", 6, y, "suction") for y in (0.15, -0.5))
    assert inside - outside == pytest.approx(1.0 - 0.2 * math.log10(4) - 0.2)


def test_a_deck_is_a_roof_where_no_room_is_over_it_and_snow_drifts_at_the_step():
    result = check_project(stepped())
    face = 10 + result.plan.placements["U2"].width / 2e3
    # μ_w = min((10 + 11.9)/(2·3), 2·3/3) = 2, and l_s = 2·3 m.
    for x, size in ((5, 0.0), (face + 1e-3, 6.0), (face + 3, 4.2), (face + 6.1, 2.4)):
        assert load_at(result, "Terrace", x, 3, "snow") == pytest.approx(size, abs=1e-3)
    assert load_at(result, "Terrace", 5, 3, "wind", "suction") == 0
    assert load_at(result, "Top", 9, 3, "snow") == pytest.approx(2.4)
    snow = sum(each.force for each in load_totals(result.members["Terrace"], result.basis) if each.key[0] == "snow")
    assert snow / 1e3 == pytest.approx(6 * (2.4 * (22 - face) + 3.6 * 6 / 2), rel=1e-4)
    assert utilisations(result)


def test_snow_slides_from_a_pitched_roof_onto_a_canopy():
    canopy = roof("Canopy", rectangle(0, -3, 12, 0), level=-1e3)
    posts = [post(f"P{x}", (x, -3)) for x in (0, 12)]
    project = gabled()
    floor = project.floors[0]
    members = (*floor.members, canopy, *posts, beam("B", (0, -3), (12, -3), level=-1e3))
    result = check_project(replace(project, floors=(replace(floor, members=members),)))
    # μ_w = 0.8 for a step of 1 m, μ_s = 0.8·8/5, and the drift is cut off at the canopy's edge.
    assert load_at(result, "Canopy", 6, -1e-4, "snow") == pytest.approx(3 * (0.8 + 1.28), abs=1e-3)
    assert load_at(result, "Canopy", 6, -2.5, "snow") == pytest.approx(3 * (0.8 + 0.64), abs=1e-3)
    assert any("open below" in str(each.words) for each in result.results["Canopy"].messages)


def test_a_valley_takes_the_drift_of_a_multi_span_roof():
    decks = [
        roof("A", rectangle(12, 4, 0, 0), 270.0, slope=15.0),
        roof("B", rectangle(0, 4, 12, 8), slope=15.0),
    ]
    result = check_project(sited([*decks, wall("Spine", (0, 4), (12, 4)), *walls("W", rectangle(0, 0, 12, 8))]))
    assert result.basis.sources.wind["Wind"].entered.pitch == pytest.approx(-15)
    for name, y in (("A", 3), ("B", 5)):
        assert load_at(result, name, 6, y, "snow", "balanced") == pytest.approx(3 * (0.8 + 0.4 * 0.75))


def test_an_l_shape_gets_a_safe_envelope_and_says_so():
    corners = ((0, 0), (16, 0), (16, 6), (8, 6), (8, 12), (0, 12))
    result = check_project(sited([roof("Roof", corners), *walls("W", corners), wall("Inner", (0, 6), (8, 6))]))
    f = -2.5 + 0.7 * math.log10(6)
    for point in ((4, 0.3), (7.7, 9), (12, 5.7)):
        assert net_coefficient(result, "Roof", *point, "suction") == pytest.approx(f - 0.2)
    assert net_coefficient(result, "Roof", 4, 3, "suction") > f
    assert all("fit" in " ".join(str(m.words) for m in result.results[name].messages) for name in ("Roof", "W3"))
    exposures = envelope_in(result.plan).exposures
    assert [len(exposures[name].faces) for name in ("W3", "W4", "Inner")] == [1, 1, 0]


def test_an_outer_wall_knows_its_zones_and_its_outside():
    south = [wall(f"S{a}", (a, 0), (b, 0), loads=(WallLoad(source="Wind"),)) for a, b in ((0, 2), (2, 7), (13, 7))]
    project = box()
    members = (project.members[0], *south, wall("End", (13, 0), (20, 0), loads=()), *project.members[2:])
    result = check_project(replace(project, floors=(replace(project.floors[0], members=members),)))
    # Strips of 1 × 3 m. The wind on the face is its least, and the swing from there to its greatest.
    a, b, d = (c_1 + (c_10 - c_1) * math.log10(3) for c_10, c_1 in ((-1.2, -1.4), (-0.8, -1.1), (0.7 + 0.05 / 3, 1.0)))
    assert sideways(result, "S0") == pytest.approx([d + 0.3, a - 0.2])
    assert sideways(result, "S2") == pytest.approx([d + 0.3, b - 0.2])
    # Drawn the other way, it has the rooms on its right.
    assert sideways(result, "S13") == pytest.approx([-(d + 0.3), 0.5 + 0.2])
    assert sideways(result, "End") == sideways(result, "S0")


def test_edge_columns_take_half_the_way_to_their_neighbours():
    wind = (ColumnLoad(source="Wind"),)
    posts = [post(f"C{x}{y}", (x, y), loads=wind) for x in (0, 4, 10) for y in (0, 6)]
    beams = [beam(f"B{y}", (0, y), (10, y)) for y in (0, 6)]
    result = check_project(sited([roof("Roof", rectangle(0, 0, 10, 6)), *beams, *posts]))
    loads = with_plain_loads(result.members["C40"], result.basis.sources).loads
    assert {load.axis for load in loads} == {"z"}
    assert sideways(result, "C40")[0] == pytest.approx(5 * (0.7 + 0.1 / 3 + 0.3))
    assert sideways(result, "C46")[0] == pytest.approx(-sideways(result, "C40")[0])
    assert {load.axis for load in with_plain_loads(result.members["C00"], result.basis.sources).loads} == {"y", "z"}
    assert utilisations(result)


def test_what_is_outside_and_lacks_its_weather_is_an_open_point():
    project = stepped()
    bare = {each.name: replace(each, loads=()) for each in project.members}
    found = topics(check_project(replace(with_members(project, bare), wind_loads=())))
    assert {name for name, topic in found if topic == "no_snow"} == {"Top", "Terrace"}
    assert {name for name, topic in found if topic == "no_wind"} == bare.keys() - {"X"}
    small = replace(project, wind_loads=(WindLoad(name="Wind", height=4e3),))
    assert ("Top", "site.wind_size") in topics(check_project(small))


@pytest.mark.parametrize("project", [gabled(eaves=0.6), stepped()], ids=["gabled", "stepped"])
def test_a_turned_and_mirrored_plan_gives_the_same(project):
    project = replace(project, stability=Stability(wind="Wind"))
    own, turned = (check_project(each) for each in (project, transformed(project, 37.0, True, (5e3, -9e3))))
    assert utilisations(turned) == pytest.approx(utilisations(own), rel=1e-4)
    assert turned.stability.winds[0].storey_forces == pytest.approx(own.stability.winds[0].storey_forces, rel=1e-4)


def two_storeys(**fields):
    corners, cladding = rectangle(0, 0, 10, 6), (WallLoad(source="Cladding", width=3e3),)
    hole = DeckOpening(place=points(*rectangle(8, 0, 10, 6)))
    floor = deck("Floor", *corners, direction=90.0, openings=(hole,))
    top = roof("Roof", corners, loads=(Load(action="permanent", area=1e-3), *WEATHER))
    build_up = BuildUp(name="Cladding", layers=(BuildUpLayer(weight=0.5e-3),))
    storeys = [top, *walls("U", corners, cladding)], [floor, *walls("L", corners, cladding)]
    return sited(*storeys, build_ups=(build_up,), **fields)


def test_floor_weights_with_their_centres_and_polar_moments():
    result = check_project(two_storeys())
    top, floor, ground = floor_weights(result.project, result.plan, result.basis)
    # The walls of one storey weigh 32 m × 1.5 kN/m, with J = 1.5·(10 + 6)³/6 about their centre.
    assert ground.by_action["permanent"] == (pytest.approx(24e3), pytest.approx((5e3, 3e3)), pytest.approx(512e9))
    assert top.by_action["permanent"].polar == pytest.approx(512e9 + 60 * 136 / 12 * 1e9)
    assert top.by_action["snow"].force == pytest.approx(144e3)
    assert floor.by_action["imposed-A"] == (pytest.approx(96e3), pytest.approx((4e3, 3e3)), pytest.approx(800e9))
    polar = (1024 + 48 * 100 / 12 + 96 * 0.5**2) * 1e9
    assert floor.by_action["permanent"] == (pytest.approx(96e3), pytest.approx((4.5e3, 3e3)), pytest.approx(polar))


def test_the_weights_are_those_that_reach_the_foundations():
    project = gabled(eaves=0.6)
    result = check_project(with_members(project, {m.name: replace(m, self_weight=True) for m in project.members}))
    counted = sum(
        each.by_action["permanent"].force for each in floor_weights(result.project, result.plan, result.basis)
    )
    assert counted == pytest.approx(equilibrium(result).balances["permanent", None].foundations)


def test_stability_equals_its_typed_twin():
    result = check_project(two_storeys(stability=Stability(wind="Wind")))
    storeys = tuple(Storey(name=name, height=3e3) for name in ("Level 0", "Level 1"))
    forces = (
        ("Level 0", 84e3, None),
        ("Level 0", 144e3, "snow"),
        ("Level 1", 96e3, None),
        ("Level 1", 96e3, "imposed-A"),
    )
    weights = tuple(StoreyWeight(storey=name, weight=force, action=action) for name, force, action in forces)
    twin = check_project(
        two_storeys(
            stability=Stability(wind="Wind", storeys=storeys, weights=weights, holding_weight=204e3),
            wind_loads=(WindLoad(name="Wind", length=10e3, width=6e3, height=6e3),),
        )
    )
    own, typed = ([check.utilisation for check in each.stability.checks[:4]] for each in (result, twin))
    # Along the building, the stair's opening moves the weight's centre 48/204 m towards one end.
    assert own == pytest.approx([typed[0], typed[1], typed[2] * 5 / (5 - 48 / 204), typed[3]])


def test_an_entered_weight_replaces_the_plans_with_a_word():
    entered = Stability(wind="Wind", weights=(StoreyWeight(storey="Level 1", weight=500e3),))
    result = check_project(two_storeys(stability=entered))
    assert result.stability.body.levels[1].weights == pytest.approx({"permanent": 500e3, "imposed-A": 96e3})
    assert (None, "entered_weight") in topics(result)


def test_floor_winds_act_in_the_middle_of_what_the_storeys_show():
    result = check_project(stepped())
    winds = floor_winds(result.project, result.plan, result.basis)
    assert [round(math.degrees(floors[0].direction)) % 360 for floors in winds] == [90, 180, 270, 0]
    top, floor = winds[0]
    # h/d = 1: 0.85·(0.8 + 0.5) on a face 22 m wide.
    line = 0.85 * 1.3 * result.basis.sources.wind["Wind"].q_p * 22e3
    assert (top.force, floor.force) == pytest.approx((1.5e3 * line, 3e3 * line))
    assert (top.at[0], floor.at[0]) == pytest.approx((5e3, (10 * 5e3 + 22 * 11e3) / 32))


def test_an_edit_gives_what_a_fresh_check_gives_and_leaves_the_rest_alone():
    project = two_storeys(stability=Stability(wind="Wind"))
    loose = replace(
        beam("Loose", (0, 0), (1, 0)), place=(), spans=(4e3,), width=2e3, loads=(Load(source="Wind", zone="F G H I"),)
    )
    project = replace(
        project, floors=(replace(project.floors[0], members=(*project.floors[0].members, loose)), project.floors[1])
    )
    first = check_project(project)
    assert (None, "weights_left_out") in topics(first)
    assert check_project(project, first).rechecked == ()
    raised = with_members(project, {"Roof": replace(project.members[0], level=2e3)})
    again, fresh = check_project(raised, first), check_project(raised)
    assert utilisations(again) == utilisations(fresh) != utilisations(first)
    assert again.results["Loose"].utilisation > first.results["Loose"].utilisation
    assert again.stability.utilisation == fresh.stability.utilisation
    assert "Floor" not in again.rechecked


def test_sizes_and_storeys_are_needed_without_a_plan():
    with pytest.raises(LaftError, match="is missing"):
        check_project(sited())
    with pytest.raises(LaftError, match="at least one storey"):
        check_project(sited(wind_loads=(WindLoad.first(),), stability=Stability(wind="Wind 1")))


def test_a_terrace_within_parapets_is_outdoors_and_drifts_against_them():
    whole, upper = rectangle(0, 0, 20, 12), rectangle(5, 4, 15, 8)
    top = [
        roof("Top", rectangle(4.4, 4, 15.6, 8)),
        *walls("U", upper),
        *walls("P", whole, height=1.5e3, load_bearing=False),
    ]
    lower = [roof("Terrace", whole), *walls("L", whole), *(wall(f"X{y}", (0, y), (20, y)) for y in (4, 8))]
    exposures = envelope_in(exposed(derive(project := sited(top, lower)), project)).exposures
    assert {step.against for step in exposures["Terrace"].steps} == {"Top", "P1", "P2", "P3", "P4"}
    assert [len(exposures[name].faces) for name in ("U2", "P2", "X4")] == [1, 2, 0]


def test_a_ceiling_under_rafters_is_no_roof_and_hips_are_irregular():
    slopes = {
        "S": (((0, 0), (12, 0), (8, 4), (4, 4)), 90.0),
        "N": (((12, 8), (0, 8), (4, 4), (8, 4)), 270.0),
        "W": (((0, 8), (0, 0), (4, 4)), 0.0),
        "E": (((12, 0), (12, 8), (8, 4)), 180.0),
    }
    decks = [roof(name, *own, slope=30.0) for name, own in slopes.items()]
    project = sited([*decks, deck("Ceiling", *rectangle(0, 0, 12, 8)), *walls("O", rectangle(0, 0, 12, 8))])
    exposures = envelope_in(exposed(derive(project), project)).exposures
    assert not exposures["Ceiling"].parts
    assert all(exposures[name].roof.rims and not exposures[name].steps for name in slopes)
    assert exposures["S"].slope != exposures["N"].slope and exposures["W"].slope != exposures["E"].slope


def test_a_monopitch_roof_has_its_worst_corners_at_the_high_eave():
    corners = rectangle(0, 0, 12, 10)
    result = check_project(sited([roof("Roof", corners, slope=15.0), *walls("W", corners)]))
    for (x, y), c_pe in {(0.5, 9.5): -2.5, (0.5, 8): -2.4, (0.5, 0.5): -1.6, (6, 9.5): -1.3, (6, 5): -0.9}.items():
        assert net_coefficient(result, "Roof", x, y, "suction") == pytest.approx(c_pe - 0.2)


def test_it_saves_as_entered_and_prints_where_its_values_came_from(tmp_path):
    project = replace(stepped(), stability=Stability(wind="Wind"))
    save(project, tmp_path / "house.laft")
    assert load_project(tmp_path / "house.laft") == project
    result = check_project(project)
    for source, ink in zip(project.load_sources, (Ink.SNOW, Ink.WIND), strict=True):
        blocks = list(source_blocks(result, source))
        assert "The roofs, from the plan" in [str(block.caption) for block in blocks if isinstance(block, Table)]
        drawing = [block for block in blocks if isinstance(block, Figure)][-1].draw(500.0)
        assert any(getattr(shape, "fill", None) is ink for shape in drawing.shapes)


def test_a_parapet_that_is_entered_does_not_shelter_a_lower_roof():
    result = check_project(replace(stepped(), wind_loads=(WindLoad(name="Wind", parapet=600.0),)))
    top, lower = (net_coefficient(result, name, x, 0.1, "suction") for name, x in (("Top", 0.1), ("Terrace", 21.9)))
    assert (top, lower) == pytest.approx(
        [c_1 + 0.6 * math.log10(6) - 0.2 for c_1 in (-1.8, -2.5 + 0.1 * math.log10(6))]
    )
