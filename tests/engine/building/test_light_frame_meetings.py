"""Where rows, stud walls and beams meet."""

from dataclasses import replace

import pytest

from engine import (
    Beam,
    Column,
    ColumnLoad,
    Floor,
    Load,
    Project,
    SteelBeam,
    StudWall,
    StudWallOpening,
    Support,
    WallLoad,
)
from engine.building.checking import check_project
from engine.building.foundations.equilibrium import equilibrium
from engine.design.open_points import OpenPoint
from tests.helpers import worst

SEAT = Support(bearing=98.0)
BARE = {"self_weight": False, "loads": ()}
TIMBER = {"material": "C24", "restraint": "top", "supports": (SEAT, SEAT), **BARE}
ROW = Beam(name="Row", b=98.0, h=300.0, spans=(4000.0,), spacing=1200.0, **TIMBER)
ROW = replace(ROW, supports=(SEAT, Support(on="Below")), loads=(Load(action="permanent", line=3.0),))
LINTEL = Beam(name="Below", b=73.0, h=148.0, spans=(1400.0,), **TIMBER)
STEEL = SteelBeam(name="Below", material="S355", section="IPE 100", spans=(1400.0,), supports=(SEAT, SEAT), **BARE)
WALL = replace(StudWall.starter("Below"), length=4800.0, openings=(), **BARE)
RACKED = replace(WALL, name="Above", on="Row", loads=(WallLoad(action="wind", racking=10e3),))
FLOOR = replace(ROW, spacing=600.0, count=8, loads=())


def checked(*members):
    project = check_project(Project(floors=(Floor(name="1", members=members),)))
    assert equilibrium(project).holds
    return project.results


def topics(result):
    return {message.topic for message in result.messages if isinstance(message, OpenPoint)}


@pytest.mark.parametrize(
    "beam", [LINTEL, replace(LINTEL, slope=30.0), replace(STEEL, restraint="top")], ids=["timber", "sloping", "steel"]
)
def test_a_short_beam_takes_one_member_of_a_wide_row_at_midspan(beam):
    under_row = checked(ROW, beam)["Below"]
    force = 3.0 * 4000 / 2 / beam.cosine
    alone = checked(replace(beam, loads=(Load(action="permanent", point=force, at=700.0),)))["Below"]
    for check in ("bending", "w_inst"):
        assert worst(under_row, check).utilisation == pytest.approx(worst(alone, check).utilisation, rel=1e-3)
    assert list(under_row.report())
    assert all(check.derive() is not None for check in under_row.checks if check.calculation)


def test_the_shear_is_that_of_a_member_one_depth_from_the_support():
    smeared = checked(replace(LINTEL, loads=(Load(action="permanent", line=5.0),)))["Below"]
    ratio = worst(checked(ROW, LINTEL)["Below"], "shear").utilisation / worst(smeared, "shear").utilisation
    assert ratio == pytest.approx(6000 * (1 - 148 / 1400) / (5.0 * 700))


@pytest.mark.parametrize(("at", "share"), [(4000.0, 1.0), (3000.0, 0.75)])
def test_racking_passes_through_a_floor_to_the_wall_below(at, share):
    results = checked(replace(RACKED, at=at, across=True), FLOOR, WALL)
    above, below = (worst(results[name], "racking").utilisation for name in ("Above", "Below"))
    assert below == pytest.approx(share * above)


def test_racking_along_the_joists_is_an_open_point():
    assert "racking_path" in topics(checked(replace(RACKED, at=0.0, length=3600.0), FLOOR, WALL)["Row"])


def test_cladding_entered_on_a_stud_walls_face_is_an_open_point():
    for action, told in (("permanent", True), ("wind", False)):
        wall = replace(WALL, loads=(WallLoad(action=action, area=5e-4),))
        assert ("sideways_weight" in topics(checked(wall)["Below"])) is told


@pytest.mark.parametrize("below", [replace(LINTEL, spans=(4800.0,)), replace(STEEL, spans=(4800.0,))])
def test_a_wall_on_a_narrower_beam_bears_on_that_width_only(below):
    wall = replace(WALL, name="Above", h=198.0, loads=(WallLoad(action="permanent", axial=5.0),))
    whole = worst(checked(wall)["Above"], "bottom_plate").utilisation
    narrow = worst(checked(replace(wall, on="Below"), below)["Above"], "bottom_plate").utilisation
    assert narrow == pytest.approx(whole * 198 / below.b)


def test_two_members_of_a_row_do_more_than_one_at_midspan():
    """The classic maximum of two equal loads, and their deflection when they stand about the middle."""
    force, span, pitch = 3.0 * 4000 / 2, 2448.0, 1200.0
    opening = StudWallOpening(x=1200.0, width=2400.0, height=1100.0, sill=900.0, lintel_h=198.0, lintel_plies=1)
    beam = replace(LINTEL, b=48.0, h=198.0, spans=(span,))
    on_wall, on_beam = (checked(ROW, below)["Below"] for below in (replace(WALL, openings=(opening,)), beam))
    moment, a = 1.35 * force * (span - pitch / 2) ** 2 / (2 * span), (span - pitch) / 2
    w = force * a * ((3 * span**2 - 4 * a**2) / (24 * 11000 * 48 * 198**3 / 12) + 1 / (690 * 48 * 198 * 5 / 6))
    for own, prefix, ratio in ((on_wall, "lintel_", WALL.lintel_limit), (on_beam, "", 250)):
        assert worst(own, f"{prefix}bending").utilisation == pytest.approx(moment / (48 * 198**2 / 6) / 11.52, rel=1e-3)
        assert worst(own, f"{prefix}w_fin").utilisation == pytest.approx(1.6 * w / (span / ratio), rel=1e-3)


def test_sheets_count_only_as_far_as_their_edges_are_fastened():
    wall = replace(RACKED, on=None, length=3600.0, height=2400.0)
    usual, wide = (checked(replace(wall, spacing=spacing))["Above"] for spacing in (600.0, 900.0))
    assert worst(wide, "racking").utilisation == pytest.approx(worst(usual, "racking").utilisation * 1200 / 900)
    for changes in ({"height": 3600.0}, {"sheet_width": 2400.0}):
        assert "sheet_joints" in topics(checked(replace(wall, **changes))["Above"]) - topics(usual)
        assert "sheet_joints" not in topics(checked(replace(wall, noggings=1, **changes))["Above"])


def test_a_post_on_a_row_reaches_the_wall_below_through_one_joist():
    """The same as that joist alone, with a load of 6 kN of its own and 8 kN from the post."""
    load = (ColumnLoad(action="permanent", axial=16e3),)
    post = Column(name="Post", material="C24", b=98.0, h=98.0, length=2400.0, self_weight=False, loads=load)
    post, joist = replace(post, on="Row", at=2000.0), replace(ROW, spacing=None)
    joist = replace(joist, supports=(SEAT, Support(on="Below", at=2400.0)))
    opening = StudWallOpening(x=1800.0, width=1200.0, height=1100.0, sill=900.0)
    for openings, names in (((), ("top_bearing", "plate_shear")), ((opening,), ("lintel_top_bearing",))):
        wall = replace(WALL, openings=openings, extra_studs=0)
        row, alone = checked(replace(post, offset=2400.0), replace(ROW, count=4), wall), checked(post, joist, wall)
        for name in names:
            assert worst(row["Below"], name).utilisation == pytest.approx(worst(alone["Below"], name).utilisation)
    assert worst(row["Below"], "top_bearing").effect.value == pytest.approx(1.35 * 14e3)
