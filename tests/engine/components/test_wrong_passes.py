"""Inputs that look safe to a careless program. Expected values are worked by hand from the Norwegian annex."""

from dataclasses import replace

import pytest

from engine.building.checking import check_project
from engine.building.sizing.project import size
from engine.codes.en1991 import wind
from engine.errors import LaftError
from engine.model.basis.material import Material
from engine.model.basis.site import Site, SiteWind
from engine.model.basis.sources import WindLoad
from engine.model.basis.stability import Earthquake, Stability, Storey, StoreyWeight
from engine.model.clt_strips.slab import Slab
from engine.model.clt_strips.wall import Wall
from engine.model.components.layup import Layer
from engine.model.components.posts import ColumnLoad, Eccentricity
from engine.model.components.spanning import Support
from engine.model.components.walls import WallLoad
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column, Sill
from engine.model.loads import Load
from tests.helpers import kN, m, project_of, result_of, worst

F_C_0_D = 0.6 * 24.5 / 1.15
LAYERS = tuple(Layer(t=40.0, angle=angle) for angle in (0, 90, 0))


def beam(name="B", **changes):
    return Beam(**{"name": name, "material": "GL30c", "b": 140.0, "h": 450.0, "spans": (4 * m,)} | changes)


def column(name="C", **changes):
    usual = {"name": name, "material": "GL30c", "b": 200.0, "h": 200.0, "length": 3 * m, "self_weight": False}
    return Column(**usual | changes)


def wall(**changes):
    return Wall(**{"name": "W", "material": "C24", "layers": LAYERS, "height": 3 * m} | changes)


def weight(force, **changes):
    return ColumnLoad(action="permanent", axial=force, **changes)


def results(*members):
    return check_project(project_of(*members)).results


def warned(result, text):
    return any(text in str(message.words) for message in result.all_messages)


def windy(*members, roof="flat", **changes):
    building = WindLoad(
        name="Wind", length=30 * m, width=20 * m, height=5 * m, roof=roof, pitch=30.0 * (roof != "flat")
    )
    site = Site(wind=SiteWind(v_b0=26e3, terrain="II", z=5 * m))
    return check_project(replace(project_of(*members), site=site, wind_loads=(building,), **changes))


@pytest.mark.parametrize(("sense", "strength"), [(1, 24.5), (-1, 19.5)])
@pytest.mark.parametrize("height", [0.0, 1 * m])
def test_a_force_that_is_cancelled_further_down_still_loads_the_column(sense, strength, height):
    result = result_of(column(loads=(weight(sense * 500 * kN), weight(-sense * 490 * kN, at=height))))
    check = worst(result, "section")
    assert check.utilisation == pytest.approx(1.35 * 500 * kN / 200**2 / (0.6 * strength / 1.15))
    assert check.derive().value == pytest.approx(check.utilisation)
    assert result.reactions[0].forces["permanent", None].full == pytest.approx(sense * 10 * kN)


def test_a_wall_is_checked_for_tension_above_the_load_that_holds_it_down():
    pull = WallLoad(action="permanent", axial=-100.0)
    held = wall(self_weight=False, loads=(pull, WallLoad(action="permanent", axial=150.0, at=1 * m)))
    assert worst(result_of(held), "tension").utilisation == pytest.approx(1.35 * 100 / 80 / (0.6 * 14.5 / 1.25))


SIDEWAYS = {"action": "wind", "line": 1.0}


@pytest.mark.parametrize(
    "fixed",
    [
        beam(spans=(), overhangs=(0.0, 2 * m), supports=(Support(fixed=True, on="Below", at=2 * m),)),
        column(ends_y="cantilever", on="Below", at=2 * m, loads=(ColumnLoad(**SIDEWAYS),)),
        wall(ends="cantilever", on="Below", loads=(WallLoad(**SIDEWAYS),)),
        Slab(
            name="S",
            material="C24",
            layers=LAYERS,
            spans=(2 * m,),
            supports=(Support(fixed=True, on="Below"), Support()),
        ),
    ],
    ids=lambda member: member.kind,
)
def test_a_member_that_should_take_a_clamping_moment_does_not_pass(fixed):
    found = results(fixed, beam("Below"))
    assert (found[fixed.name].status, found["Below"].status) == ("ok", "error")
    assert warned(found["Below"], "its moment is not passed down")


def test_a_fixed_foot_without_a_moment_passes_its_force():
    found = results(column(ends_y="fixed-pinned", on="Below", loads=(weight(10 * kN),)), column("Below"))
    assert found["Below"].status == "ok"


def test_crossed_columns_bear_on_their_overlap():
    upper = column(b=100.0, h=400.0, length=500.0, on="Below", loads=(weight(200 * kN),))
    found = results(upper, column("Below", b=400.0, h=100.0, length=500.0))["Below"]
    assert worst(found, "section").status == "ok"
    assert worst(found, "top_bearing").utilisation == pytest.approx(1.35 * 200 * kN / 100**2 / F_C_0_D)
    assert found.status == "fail"


def test_a_strong_post_crushes_a_weak_one_under_it():
    upper = column(b=100.0, h=100.0, length=300.0, on="Below", loads=(weight(80 * kN),))
    found = results(upper, column("Below", material="C14"))
    assert found["C"].status == "ok"
    assert worst(found["Below"], "top_bearing").utilisation == pytest.approx(1.35 * 8 / (0.6 * 16 / 1.25))


def test_a_weak_post_is_crushed_by_a_slimmer_one_under_it():
    upper = column(material="C14", on="Below", loads=(weight(80 * kN),))
    found = results(upper, column("Below", b=100.0, h=100.0, length=300.0))["Below"]
    assert worst(found, "top_bearing").utilisation == pytest.approx(1.35 * 8 / (0.6 * 16 / 1.25))


def test_sizing_keeps_the_overlap_of_stacked_columns():
    upper = column(
        length=2 * m, buckling_length_y=9 * m, buckling_length_z=500.0, on="Below", loads=(weight(300 * kN),)
    )
    lower = column("Below", length=2 * m, buckling_length_y=500.0, buckling_length_z=5 * m)
    assert size(check_project(project_of(upper, lower))).after.ok


@pytest.mark.parametrize("at", [0.0, 4 * m])
def test_a_post_over_a_beams_end_bears_only_on_the_timber_that_is_there(at):
    post = column(b=140.0, h=400.0, on="B", at=at, loads=(weight(30 * kN),))
    found = results(post, beam(supports=(Support(bearing=100.0),) * 2))["B"]
    area = 140 * (400 / 2 + 100 / 2 + 30)
    assert worst(found, "top_bearing").utilisation == pytest.approx(1.35 * 30 * kN / area / (0.6 * 2.5 / 1.15))
    assert warned(found, "reaches past the end")


def test_a_carrier_without_a_size_leaves_the_bearing_unchecked():
    found = results(beam(supports=(Support(on="C"), Support())), column(h=0.0))
    assert warned(found["B"], "Bearing is not checked at support 1")


@pytest.mark.parametrize(("cases", "apart"), [(("a", "b"), False), (("left", "right"), True)])
def test_case_names_that_were_chosen_apart_are_pointed_out(cases, apart):
    def snowed(name, names):
        return column(name, on="C", loads=tuple(ColumnLoad(action="snow", axial=kN, case=case) for case in names))

    assert warned(results(snowed("1", "ab"), snowed("2", cases), column())["C"], "never act together") is apart


def test_a_lone_case_is_pointed_out():
    loads = (ColumnLoad(action="wind", line=2.0), ColumnLoad(action="wind", axial=-9 * kN, case="lift"))
    assert warned(result_of(column(loads=loads)), '"lift" is the only case')


@pytest.mark.parametrize("make", [beam, column])
def test_a_fire_rating_needs_an_exposed_side(make):
    assert result_of(make(fire_sides=()), fire="R60").error.path == ("fire_sides",)
    assert result_of(make(fire_sides=(), fire="none"), fire="R60").status == "ok"


@pytest.mark.parametrize(
    "override", [{"gamma_G": 1.35}, {"gamma_G_EQU": 1.1}, {"gamma_M": 0.8}, {"gamma_G.sup": 0.9}, {"beta_n": 0.07}]
)
def test_an_override_on_the_wrong_side_of_safety_is_refused(override):
    with pytest.raises(LaftError):
        result_of(beam(), overrides=override)


def test_a_softer_material_is_told_that_its_buckling_modulus_stayed():
    soft = Material(name="Soft", base="GL30c", E_0_mean=8000.0)
    assert warned(result_of(column(material="Soft"), materials=(soft,)), "E_0_05 above E_0_mean")


def test_flat_lvl_does_not_get_its_edgewise_strength_unremarked():
    assert warned(result_of(beam(material="LVL48P", b=300.0, h=75.0)), "on edge")
    assert result_of(column(sill=Sill(material="LVL48P"))).error.path == ("sill", "material")


def test_an_eccentricity_without_a_reaction_is_pointed_out():
    assert warned(result_of(column(loads=(weight(kN),), eccentricities=(Eccentricity(e_h=50.0),))), "no effect")


def test_a_walls_suction_meets_a_roof_that_does_not_lift():
    def buckling(*winds):
        checked = windy(column(width=4 * m, loads=(weight(100 * kN), *winds)))
        return worst(checked.results["C"], "buckling").utilisation

    q_p = windy().basis.climate.values["q_p"].value
    roof = ColumnLoad(source="Wind", zone="H I", loaded_area=20e6)
    typed = ColumnLoad(action="wind", line=(1.2 + 0.2) * q_p * 4 * m), ColumnLoad(action="wind", axial=0.5 * q_p * 20e6)
    assert buckling(roof, ColumnLoad(source="Wind", zone="A B D E")) == pytest.approx(buckling(*typed))


@pytest.mark.parametrize(
    ("roof", "zone", "missing"),
    [
        ("flat", "D", "A, B, C"),
        ("flat", "A B", "D"),
        ("flat", "F G H", "I"),
        ("duopitch", "I J", "F, G, H"),
        ("flat", "H I", None),
        ("flat", "B D", None),
        ("flat", "force", None),
    ],
)
def test_zones_that_the_turning_wind_brings_are_asked_for(roof, zone, missing):
    result = windy(beam(width=1 * m, loads=(Load(source="Wind", zone=zone),)), roof=roof).results["B"]
    assert warned(result, f"in zone {missing}." if missing else "another side") is bool(missing)


def test_a_storey_cannot_be_larger_than_the_building_that_takes_the_wind():
    storeys, weights = (Storey(name="Roof", height=5 * m, length=60 * m),), (StoreyWeight(storey="Roof", weight=9e6),)
    assert windy(stability=Stability(wind="Wind", storeys=storeys, weights=weights)).stability.status == "error"


@pytest.mark.parametrize(("weighed", "verdict"), [(("Roof", "Floor"), "omitted"), (("Roof",), "required")])
def test_a_forgotten_storey_weight_does_not_excuse_earthquake_design(weighed, verdict):
    quake = replace(Earthquake.first(), edition="NA:2014", acceleration=900.0, regular=True)
    storeys = (Storey(name="Roof", height=2.5 * m), Storey(name="Floor", height=2.5 * m))
    weights = tuple(StoreyWeight(storey=name, weight=200 * kN) for name in weighed)
    stability = Stability(wind="Wind", storeys=storeys, weights=weights, earthquake=quake)
    assert windy(stability=stability).stability.earthquake == verdict


def test_force_coefficients_agree_with_another_reading_of_the_figures():
    """The points that the program XC takes from EN 1991-1-4 figures 7.23 and 7.36. Laft is never below them."""
    for ratio, c_f_0 in ((0.1, 2.0), (0.6, 2.35), (0.7, 2.4), (1, 2.1), (2, 1.65), (5, 1.0), (10, 0.9), (50, 0.9)):
        assert -1e-9 <= wind.rectangle_force_coefficient(ratio, 1.0) - c_f_0 < 0.05
    for slenderness, psi in ((1, 0.6), (10, 0.698), (70, 0.9182)):
        assert -1e-9 <= wind.end_effect_factor(slenderness) - psi < 0.003
