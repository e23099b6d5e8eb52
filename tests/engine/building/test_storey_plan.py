"""The drawing of a storey, and the area that a member is shown to carry."""

from dataclasses import replace
from itertools import combinations, pairwise

import pytest

from engine.building.checking import check_project
from engine.building.plan_views.carried_area import CarriedArea
from engine.building.plan_views.colours import FAILS, NOT_CHECKED, STALE, band_of
from engine.building.plan_views.marks import marks
from engine.building.plan_views.outlines import edges
from engine.building.plan_views.storey import storey_drawing
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.labels import box_of
from engine.drawing.shapes import Label
from engine.errors import LaftError
from engine.model.edits.arranging import without_members
from engine.model.records.paths import with_value
from engine.plan.decks.areas import watersheds
from tests.placed_frames import at, placed_frame


@pytest.mark.parametrize(
    ("supports", "end", "reactions"),
    [((0, 4, 8), 8, (1.5, 5, 1.5)), ((0, 4), 5.5, (1.71875, 3.78125)), ((0, 5, 10, 15), 15, (2, 5.5, 5.5, 2))],
)
def test_a_strip_is_parted_as_its_reactions_are(supports, end, reactions):
    limits = watersheds(0.0, [1e3 * x for x in supports], 1e3 * end)
    assert [(b - a) / 1e3 for a, b in pairwise(limits)] == pytest.approx(reactions)


@pytest.mark.parametrize(("name", "m2"), [("B1A2", 5 * 1.25 * 3.6), ("B1A1", 5 * 0.375 * 3.6), ("C1A2", 2.5 * 4.5)])
def test_the_carried_area_follows_a_continuous_deck(name, m2):
    project = without_members(placed_frame(bays=1, rows=2, storeys=1), ["J1A2"])
    project = with_value(project, ("floors", 0, "members", 0, "place"), (at(0, 0), at(1, 0), at(1, 2), at(0, 2)))
    result = check_project(project)
    area = CarriedArea(result.plan, {name}, result.load_path.reaching([name]))
    parts = area.parts("J1A1")
    total = sum(abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in edges(part))) / 2 for part in parts)
    assert total / 1e6 == pytest.approx(m2)


def test_only_a_fresh_pass_has_a_passing_colour():
    project = with_value(placed_frame(storeys=1), ("floors", 0, "members", 0, "h"), 98.0)
    results = check_project(project).results
    assert band_of(results["J1A1"]) is FAILS
    assert band_of(results["C1A1"]) not in (FAILS, NOT_CHECKED, STALE)
    assert band_of(replace(results["C1A1"], error=LaftError("No."))) is NOT_CHECKED
    assert band_of(replace(results["C1A1"], stale=True)) is STALE


def test_a_plan_names_its_members_and_no_marks_collide():
    result = check_project(placed_frame(bays=3, rows=2, storeys=1))
    texts = [str(shape.words) for shape in storey_drawing(result, 0, 1100, 700).shapes if isinstance(shape, Label)]
    assert {text.split(" · ")[0] for text in texts} >= {*result.members, "A", "3", "5000", "3600"}
    view = StoreyView.of(result, 0)
    for width in (250, 400, 700):
        shapes = marks(view, Viewport.fitted(view.extent, width, 400))
        for a, b in combinations([box_of(shape) for shape in shapes if isinstance(shape, Label)], 2):
            assert a.right <= b.left or b.right <= a.left or a.bottom <= b.top or b.bottom <= a.top
