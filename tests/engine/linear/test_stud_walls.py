"""Stud walls against closed forms, and in the load path."""

import math
from dataclasses import replace
from pathlib import Path

import pytest

import engine
from engine import Beam, Load, Support, WallLoad
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.building.sizing.project import size
from engine.formula import steps, value_of
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import Sheathing, StudWallOpening
from engine.model.sizing import Sizing
from tests.helpers import derived, kN, project_of, result_of, worst

WALL = StudWall(name="Wall", material="C24", b=48.0, h=148.0, length=6000.0, height=2400.0, self_weight=False)
SHEATHED = replace(WALL, sheathing=(Sheathing(),))
WINDOW = StudWallOpening(x=1800.0, width=2400.0, height=1100.0, sill=900.0, lintel_h=198.0, lintel_plies=2)
WEIGHT, WIND = WallLoad(action="permanent", axial=10.0), WallLoad(action="wind", area=1e-3)
SAMPLE = Path(__file__).parents[2] / "format_1" / "stud_walls.laft"
ROW = Beam(
    name="Row",
    material="C24",
    b=48.0,
    h=198.0,
    spans=(4000.0,),
    spacing=600.0,
    self_weight=False,
    supports=(Support(on="Wall"), Support(bearing=98.0)),
    loads=(Load(action="permanent", area=2e-3),),
)


def checked(*members):
    return check_project(project_of(*members))


def force(result, check_id, symbol):
    """In N and mm."""
    return next(value_of(step) for step in steps(worst(result, check_id).derive()) if step.name == symbol)


def topics(result):
    return {getattr(message, "topic", "") for message in result.messages}


def test_a_lintel_and_its_jambs_take_the_opening():
    result, span = result_of(replace(SHEATHED, openings=(WINDOW,), loads=(WEIGHT, WIND))), 2448.0
    assert force(result, "lintel_bending", "M_d") == pytest.approx(13.5 * span**2 / 8 / 2)
    assert force(result, "lintel_shear", "V_d") == pytest.approx(13.5 * span / 2 / 2)
    assert force(result, "lintel_bearing", "F_c,90,d") == pytest.approx(13.5 * 2496 / 2)
    elastic = 5 * 5 * span**4 / (384 * 11000 * 48 * 198**3 / 12) + 5 * span**2 / (8 * 690 * 48 * 198 * 5 / 6)
    assert force(result, "lintel_w_fin", "w_fin") == pytest.approx(1.6 * elastic)
    king = next(stud for stud in result.detail.studs if stud.pack.role == "king_studs")
    assert derived(king.checks[2])["V_z,d"] * kN == pytest.approx(1.5e-3 * (1200 + 72 + 300) * 1200)


@pytest.mark.parametrize(("spacing", "width"), [(600.0, 600.0), (400.0, 600.0), (800.0, 900.0)])
def test_a_row_stands_where_it_is_worst(spacing, width):
    result = checked(ROW, replace(SHEATHED, spacing=spacing)).results["Wall"]
    assert derived(result.detail.studs[0].checks[1])["N_c,d"] * kN == pytest.approx(1.35 * 4 * width)
    assert force(result, "plate_bending", "M_d") == pytest.approx(1.35 * 2400 * spacing / 4)


def test_an_aligned_row_spares_the_top_plate_but_must_fit_the_studs():
    assert "plate_bending" not in {c.id for c in checked(ROW, replace(WALL, aligned=True)).results["Wall"].checks}
    assert checked(ROW, replace(WALL, aligned=True, spacing=400.0)).results["Wall"].status == "error"


def test_extra_studs_share_a_point_load():
    loaded = replace(SHEATHED, loads=(WallLoad(action="permanent", axial_point=20 * kN, x=2000.0),))
    assert force(result_of(loaded), "plate_bending", "M_d") == pytest.approx(27 * kN * 150)
    assert force(result_of(loaded), "buckling", "N_c,d") == pytest.approx(27 * kN)
    assert force(result_of(replace(loaded, extra_studs=3)), "buckling", "N_c,d") == pytest.approx(9 * kN)


@pytest.mark.parametrize("x", [0.0, 70.0, 1000.0, 1710.0, 1760.0, 2500.0, 4270.0, 6000.0])
@pytest.mark.parametrize("extra", [0, 2])
def test_all_that_comes_on_the_head_reaches_the_foot(x, extra):
    point = WallLoad(action="permanent", axial_point=20 * kN, x=x)
    result = result_of(replace(SHEATHED, openings=(WINDOW,), extra_studs=extra, loads=(WEIGHT, point)))
    pieces = [(p.at + p.reaction.extent / 2, p.reaction) for p in result.reactions[0].pieces]
    forces = [(at, r.forces["permanent", None].full * r.extent) for at, r in pieces]
    assert sum(size for _, size in forces) == pytest.approx(80 * kN)
    assert sum(at * size for at, size in forces) == pytest.approx(
        60 * kN * 3000 + 20 * kN * min(max(x, 50), 5950), abs=20 * kN * 48
    )


def test_openings_and_narrow_sheets_take_no_racking():
    racked = replace(SHEATHED, loads=(WallLoad(action="wind", racking=4 * kN),))
    result = result_of(replace(racked, openings=(WINDOW,)))
    counted = 2 * (1200 + 600 * 0.5)
    assert force(result, "racking", "L_c") == pytest.approx(counted)
    for anchor in ("anchor_start", "opening_1_left", "opening_1_right", "anchor_end"):
        assert result.values[anchor].value == pytest.approx(6 * kN * 2400 / counted)
        pull = max(forces.tension for forces in result.joints[anchor].forces) * result.joints[anchor].length
        assert pull == pytest.approx(result.values[anchor].value)
    assert max(forces.shear for forces in result.joints["foot"].forces) == pytest.approx(6 * kN / counted)
    assert result_of(replace(racked, sheathing=())).utilisation == math.inf
    assert result_of(replace(racked, length=550.0)).utilisation == math.inf


def test_the_end_stud_of_the_stronger_stretch_is_checked():
    """The first stretch has one sheet with c = 0.75, and so less racking than the last."""
    loads = (WallLoad(action="wind", racking=4 * kN),)
    result = result_of(replace(SHEATHED, openings=(replace(WINDOW, x=900.0, width=3900.0),), loads=loads))
    ends = [derived(stud.checks[1])["N_c,d"] for stud in result.detail.studs if stud.pack.role == "end_studs"]
    assert ends == pytest.approx([6 * 2400 / (900 * 0.75 + 1200) * c for c in (0.75, 1.0)])


def test_a_wall_below_gets_the_overturning_and_the_shear():
    upper = replace(SHEATHED, name="Upper", on="Wall", loads=(WallLoad(action="wind", racking=4 * kN),))
    lower = checked(upper, SHEATHED).results["Wall"]
    assert force(lower, "racking", "H_d") == pytest.approx(6 * kN)
    assert lower.values["anchor_start"].value == pytest.approx(6 * kN * 4800 / 6000)


def test_fire_is_a_tested_class_and_never_calculated():
    rated = replace(SHEATHED, fire="R30", loads=(WEIGHT,), top_plates=2)
    assert result_of(rated).status == "error"
    assert result_of(replace(rated, tested_fire="R15")).status == "fail"
    passing = result_of(replace(rated, tested_fire="R30"))
    assert passing.status == "ok" and "tested_assembly" in topics(passing)


@pytest.mark.parametrize("changes", [{"x": 50.0}, {"x": 3550.0}, {"lintel_h": 400.0}, {"lintel_plies": 4}])
def test_an_opening_that_cannot_be_built_is_refused(changes):
    assert result_of(replace(WALL, openings=(replace(WINDOW, **changes),))).error


@pytest.mark.parametrize("below", ["beam", "stud_wall", "wall", "row"])
def test_the_load_path_stays_in_equilibrium(below):
    loads = (WallLoad(action="imposed-A", axial=3.0), WallLoad(action="wind", racking=2 * kN), WEIGHT)
    wall = replace(SHEATHED, openings=(WINDOW,), loads=loads, on="Below", at=0.0, self_weight=True)
    carrier = {
        "beam": replace(Beam.starter("Below"), spans=(6000.0,)),
        "stud_wall": replace(SHEATHED, name="Below", extra_studs=2),
        "wall": replace(engine.Wall.starter("Below"), length=6000.0),
        "row": replace(ROW, name="Below", count=11, supports=(Support(bearing=98.0), Support(bearing=98.0))),
    }[below]
    result = checked(ROW, replace(wall, across=True, at=1000.0) if below == "row" else wall, carrier)
    assert not any(each.error for each in result.results.values())
    assert equilibrium(result).holds


def test_the_sample_passes():
    assert check_project(engine.load(SAMPLE)).ok


def test_sizing_finds_the_lintel_the_studs_and_their_spacing():
    weak = replace(WINDOW, lintel_h=98.0, lintel_plies=1)
    wall = replace(SHEATHED, top_plates=2, openings=(weak,), loads=(replace(WEIGHT, axial=6.0), WIND))
    sized = size(checked(wall), ["Wall"])
    assert not sized.before.ok and sized.after.ok and "Lintel" in str(sized.longer_bearings["Wall"])
    assert sized.after.members["Wall"].openings[0].lintel_h > 98
    heavy = replace(
        SHEATHED, top_plates=2, loads=(replace(WEIGHT, axial=20.0),), sizing=Sizing(width=36.0, max_depth=98.0)
    )
    sized = size(checked(heavy), ["Wall"])
    assert sized.after.ok and sized.after.members["Wall"].spacing < 600
