"""The plans and the cover's picture in the dossier."""

from dataclasses import replace
from itertools import combinations

from engine.building.chapters import chapters
from engine.building.checking import check_project
from engine.drawing.labels import box_of
from engine.drawing.shapes import Label
from engine.model.linear.beam import Beam
from engine.report import Figure
from tests.placed_buildings import BEAM, POST, building, hall, member, storey


def figures(result, chapter):
    blocks = next(each for each in chapters(result) if each.id == chapter).blocks()
    return [block.draw(694) for block in blocks if isinstance(block, Figure) and block.caption]


def labels(drawing):
    return [shape for shape in drawing.shapes if isinstance(shape, Label)]


def frame(*more):
    """A beam of 4.5 m with an overhang, under 10 kN/m."""
    load = 'self_weight = false\nloads = [{ action = "permanent", line = "10 kN/m" }]'
    posts = (member(name, "column", [(x, 0)], POST, "self_weight = false") for name, x in (("P1", 0), ("P2", 3)))
    return building(
        (0, 3), (0,), storey("Porch", 3, member("B", "beam", [(0, 0), (4.5, 0)], BEAM, load), *posts, *more)
    )


def test_a_crowded_plan_is_divided_until_every_member_has_a_label_of_its_own():
    result = check_project(hall(12, 2.5))
    parts = figures(result, "plans")
    assert len(parts) > 1
    marks = [label.words for part in parts for label in labels(part) if label.words in result.members]
    assert sorted(marks) == sorted(result.members)
    for part in parts:
        for a, b in combinations([box_of(label).grown(-0.5) for label in labels(part)], 2):
            assert a.right <= b.left or b.right <= a.left or a.bottom <= b.top or b.bottom <= a.top


def test_what_is_off_the_grid_is_dimensioned():
    (plan,) = figures(check_project(frame()), "plans")
    assert {"3000", "1500", "4500", "140×180"} <= {label.words for label in labels(plan)}


def test_the_foundation_plan_has_the_design_loads():
    (plan,) = figures(check_project(frame()), "foundations")
    # 45 kN at 2.25 m gives the second post 33.75 kN, and γ_G is 1.35.
    assert any(label.words.startswith("45.6 / ") for label in labels(plan))


def test_the_load_path_is_pictured_only_while_a_member_lacks_a_place():
    project = frame()
    assert not figures(check_project(project), "load-path")
    floor = replace(project.floors[0], members=(*project.floors[0].members, Beam.starter("Loose")))
    assert figures(check_project(replace(project, floors=(floor,))), "load-path")
