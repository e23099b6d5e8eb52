import math
from dataclasses import replace

import pytest

from engine.building.ready_made import drawn
from engine.building.ready_made.drawn_decks import RoofSnow, with_floor_deck, with_roof, with_walls
from engine.errors import LaftError
from engine.model.project import Project
from engine.plan.deriving import derive, placed
from engine.plan.edits.bays import bay_at, span_direction
from engine.plan.edits.copying import copied_to_storeys, members_copied, members_mirrored
from engine.plan.edits.drawing import at, crossings_in, lines_in, rectangle, with_drawn
from engine.plan.edits.grids import line_added, line_renamed, with_spacings, without_line
from engine.plan.edits.moving import line_moved, members_shifted, point_moved
from engine.plan.edits.on_members import stud_wall_at, with_wall_opening
from engine.plan.edits.roofs import roof_over
from engine.plan.edits.snapping import Guide, plan_sources, snap
from engine.plan.edits.storeys import storey_added
from engine.plan.placements import GridLines
from engine.storage.build_up_library import common_build_ups
from engine.storage.plan_points import written_point
from engine.storage.typed_grid import read_line_name, read_spacings, written_spacings

ROOFING, FLOORING = common_build_ups("roof")[0], common_build_ups("floor")[0]


def grid(x=(6000, 4000), y=(5000,)):
    return storey_added(with_spacings(with_spacings(Project(), "x", x), "y", y))


def with_beam(project, *ends, **more):
    return with_drawn(project, 0, [at(drawn.BEAMS[0].member(**more), ends, project)]).project


def walled(project):
    runs = lines_in(GridLines.of(project.grid), (0, 0), (1e5, 1e5), by_bay=False)
    return with_walls(project, 0, drawn.WALLS[0].member(), runs, None).project


def roofed(shape="duopitch"):
    project = walled(grid((8000,), (10_000,)))
    answers = RoofSnow(shape=shape, pitch=30.0, roofing=ROOFING, ground_snow=3.5e-3)
    roof = roof_over((0, 0), (8000, 10_000), shape, 30.0, 600.0, 0)
    return with_roof(project, 0, drawn.ROOFS[0].member(), roof, answers).project


def named(project, name):
    return next(member for member in project.members if member.name == name)


def points(project):
    placements, faults = placed(project)
    assert not faults
    return {name: placement.points for name, placement in placements.items()}


@pytest.mark.parametrize("text", ["3*6 4,8", "3 x 6; 4.8", "6 6 6 m 4800 mm", "2*6m, 6 4,8"])
def test_a_grid_is_typed_as_bays(text):
    assert read_spacings(text) == [6000, 6000, 6000, 4800]
    assert written_spacings(read_spacings(text)) == "3*6 4.8"


@pytest.mark.parametrize("text", ["6000", "0", "-3", "0*6", "999*6", "six", "6*3*2", "4,8*3", "3 kN"])
def test_bays_that_make_no_sense_are_refused(text):
    with pytest.raises(LaftError):
        read_spacings(text)


@pytest.mark.parametrize("text", ["3 m", "A+", "A-1", " "])
def test_a_line_cannot_get_a_name_that_a_file_would_misread(text):
    with pytest.raises(LaftError):
        read_line_name(text)


def test_lines_are_named_by_letters_and_numbers():
    lines = GridLines.of(line_added(grid([1000] * 27), "y", 2000).grid)
    assert list(lines.x)[-3:] == ["Z", "AA", "AB"]
    assert lines.y == {"1": 0, "1'": 2000, "2": 5000}


def test_changing_the_lines_moves_no_member():
    project = with_beam(grid(), (2000, 0), (6500, 5000))
    assert [written_point(point) for point in project.members[0].place] == [["A + 2 m", "1"], ["B + 0.5 m", "2"]]
    before = points(project)
    for change in (
        lambda p: line_renamed(p, "x", "B", "Q"),
        lambda p: line_added(p, "x", 2000),
        lambda p: without_line(p, "x", "Q"),
        lambda p: without_line(without_line(p, "y", "1"), "y", "2"),
    ):
        project = change(project)
        assert points(project) == before
    assert points(line_moved(project, "x", "A'", 2500))["B1-1"] == ((2500, 0), (6500, 5000))
    with pytest.raises(LaftError, match="taken"):
        line_renamed(project, "x", "A", "C")


def test_a_move_keeps_the_members_that_it_does_not_reach():
    project = with_beam(with_beam(grid(), (0, 0), (6000, 0)), (0, 5000), (6000, 5000))
    moved = point_moved(members_shifted(project, ["B1-1"], (0, 1200)), "B1-1", 1, (10_000, 1200))
    assert [written_point(point) for point in moved.members[0].place] == [["A", "1 + 1.2 m"], ["C", "1 + 1.2 m"]]
    assert moved.members[1] is project.members[1]


@pytest.mark.parametrize(
    ("pointer", "anchor", "ortho", "xy", "mark"),
    [
        ((5950, 60), None, False, (6000, 0), "crossing"),
        ((1040, 1030), None, False, (1000, 1000), "end"),
        ((2050, 2020), None, False, (2000, 2000), "middle"),
        ((6040, 3333), None, False, (6000, 3350), "line"),
        ((4333, 1111), None, False, (4350, 1100), "step"),
        ((2530, 2900), (0, 2500), True, (2500, 2500), "crossing"),
        ((4333, 1900), (0, 700), True, (4350, 700), "line"),
    ],
)
def test_snapping(pointer, anchor, ortho, xy, mark):
    below = storey_added(with_beam(grid(), (1000, 1000), (3000, 3000)))
    lines = GridLines.of(below.grid)
    found = snap(pointer, plan_sources(lines, placed(below)[0].values(), 0), 120, lines, anchor, ortho)
    assert (found.xy, found.mark) == (pytest.approx(xy), mark)


def test_a_bay_is_what_its_supports_enclose_or_lie_on_each_side_of():
    lines = GridLines.of(grid().grid)
    two = [Guide((0, 0), (0, 5000)), Guide((10_000, 0), (10_000, 4000))]
    assert bay_at((1000, 1000), two, lines) == rectangle((0, 0), (10_000, 4000))
    assert span_direction(rectangle((0, 0), (10_000, 4000)), two) == 0
    skew = [*two, Guide((0, 0), (10_000, 0)), Guide((0, 5000), (10_000, 4000))]
    bay = bay_at((1000, 1000), skew, lines)
    assert set(bay) == {(0, 0), (10_000, 0), (10_000, 4000), (0, 5000)}
    assert span_direction(bay, skew) == 90
    assert bay_at((7000, 1000), [], lines) == rectangle((6000, 0), (10_000, 5000))
    assert bay_at((-7000, 1000), two, lines) is None


@pytest.mark.parametrize("make", drawn.DECKS)
def test_a_new_deck_is_loaded_and_spans_the_short_way(make):
    project = walled(grid((4000, 4000), (7000,)))
    project, (name,) = with_floor_deck(project, 0, make.member(), rectangle((0, 0), (8000, 7000)), FLOORING, "B")
    assert named(project, name).direction == 0
    assert [load.source for load in named(project, name).loads] == [FLOORING.name, project.imposed_loads[0].name]
    assert project.imposed_loads[0].category == "B"


def heights(project, *spots):
    placements = placed(project)[0]
    return [placements[name].z_at((x, 5000)) for name, x in spots]


def test_a_roof_meets_its_walls_and_ridge_also_after_a_line_has_moved():
    project, ridge = roofed(), 2800 + 4000 * math.tan(math.radians(30))
    assert [named(project, name).loads[1].zone for name in ("D1-1", "D1-2")] == ["left", "right"]
    for wall in (8000, 9500):
        moved = line_moved(project, "x", "B", wall)
        spots = ("D1-1", 0), ("D1-2", wall), ("D1-1", 4000), ("D1-2", 4000), ("B1-1", 4000)
        assert heights(moved, *spots) == pytest.approx([2800, 2800, ridge, ridge, ridge], abs=0.1)
        assert named(moved, "D1-1") is named(project, "D1-1")


def test_a_mirrored_slope_is_the_other_slope():
    project = roofed()
    mirrored = members_mirrored(project, ["D1-1"], (4000, 0), (4000, 1), keep=False).project
    image, other = named(mirrored, "D1-1"), named(project, "D1-2")
    assert (image.direction, image.loads, set(points(mirrored)["D1-1"])) == (
        180,
        other.loads,
        set(points(project)["D1-2"]),
    )
    assert heights(mirrored, ("D1-1", 7000)) == pytest.approx(heights(project, ("D1-2", 7000)))


def test_a_braced_bay_is_mirrored():
    project, (name,) = with_drawn(grid(), 0, [at(drawn.BAYS[0].member(), [(0, 0), (5000, 0)], grid())])
    mirrored = members_mirrored(project, [name], (6000, 0), (6000, 1), keep=False).project
    assert points(mirrored)[name] == ((12_000, 0), (7000, 0))


def test_a_mirrored_wall_has_its_window_mirrored():
    project = with_walls(grid(), 0, drawn.WALLS[0].member(), [((0, 0), (5000, 0))], None).project
    project = with_wall_opening(project, stud_wall_at(project, 0, (1000, 0), 0), 1000, 2200, door=False).project
    project, (name,) = members_mirrored(project, ["W1-1"], (6000, 0), (6000, 1))
    assert points(project)[name] == ((12_000, 0), (7000, 0))
    assert named(project, name).openings[0].x == 1000
    with pytest.raises(LaftError, match="no room"):
        with_wall_opening(project, stud_wall_at(project, 0, (1000, 0), 0), 2000, 3000, door=True)


def test_copies_lie_over_the_beams_that_they_cross():
    project = with_beam(with_beam(grid(), (0, 1000), (5000, 1000)), (1000, 0), (1000, 5000), over=("B1-1",))
    arrayed, names = members_copied(project, ["B1-2"], (3000, 0), 2)
    assert {name: named(arrayed, name).over for name in names} == {"B1-3": ("B1-1",), "B1-4": ()}
    assert named(members_copied(project, ["B1-1"], (0, 2000)).project, "B1-2").over == ("B1-1", "B1-3")
    both = copied_to_storeys(storey_added(project), ["B1-1", "B1-2"], [0]).project
    one_by_one = copied_to_storeys(copied_to_storeys(storey_added(project), ["B1-1"], [0]).project, ["B1-2"], [0])
    assert named(both, "B2-2").over == named(one_by_one.project, "B2-2").over == ("B2-1",)
    with pytest.raises(LaftError, match="taken"):
        copied_to_storeys(both, ["B1-1"], [0])


def test_a_copy_upstairs_does_not_stand_on_the_foundation_or_on_the_original_s_carrier():
    project = grid()
    column = replace(at(drawn.COLUMNS[0].member(), [(0, 0)], project), foundation=True, on="Pier")
    project, (name,) = copied_to_storeys(storey_added(with_drawn(project, 0, [column]).project), ["C1-1"], [0])
    assert (name, named(project, name).foundation, named(project, name).on) == ("C2-1", False, None)


@pytest.mark.parametrize("shape", ["flat", "monopitch", "duopitch"])
@pytest.mark.parametrize("bays", [(8000,), (4000, 4000)])
def test_a_roof_on_posts_and_beams_finds_its_supports(shape, bays):
    project = grid(bays, (5000, 5000))
    lines, box = GridLines.of(project.grid), ((0, 0), (8000, 10_000))
    posts = [at(drawn.COLUMNS[0].member(), [point], project) for point in crossings_in(lines, *box)]
    beams = [at(drawn.BEAMS[0].member(), run, project) for run in lines_in(lines, *box, by_bay=True)]
    answers = RoofSnow(shape=shape, pitch=0.0 if shape == "flat" else 20.0, roofing=ROOFING, ground_snow=3.5e-3)
    project = with_drawn(project, 0, [*posts, *beams]).project
    project = with_roof(project, 0, drawn.ROOFS[0].member(), roof_over(*box, shape, 20.0, 500.0, 0), answers).project
    assert derive(project).faults == {}


def test_the_snow_follows_the_slope_of_a_widened_roof():
    wider = line_moved(roofed("monopitch"), "x", "B", 16_000)
    pitch = math.degrees(math.atan(math.tan(math.radians(30)) / 2))
    assert named(wider, "D1-1").slope == wider.snow_loads[0].pitch == pytest.approx(pitch)
