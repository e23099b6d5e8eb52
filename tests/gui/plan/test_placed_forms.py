"""A placed member's form and sketch, worked with the mouse and the keys."""

from dataclasses import replace

import pytest
from PySide6.QtWidgets import QApplication

from engine import Column
from engine.model.grid import Coordinate
from engine.model.placing import PLAN
from engine.plan.overrides import overridden_paths
from gui.canvas import SketchView
from tests.gui.driving import click, editor_of, enter, entry_of, member, row_of
from tests.gui.sketch_driver import Driver
from tests.helpers import m
from tests.plans import beam, deck, plan, post, wall

MEMBERS = [
    beam("B", ("A", "1"), (9, "1"), 2.0),
    post("L", ("A", "1")),
    post("M", (4, "1")),
    post("R", ("B", "1")),
    deck("D", ("A", "2"), (4, "2"), (4, "3"), ("A", "3"), direction=90.0),
    wall("S", ("A", "2"), (4, "2")),
    wall("N", ("A", "3"), (4, "3")),
    Column.starter("Typed"),
]
PROJECT = plan([post("Top", (4, "1"))], MEMBERS, x={"A": 0, "B": 8}, y={"1": 0, "2": 3, "3": 7})


@pytest.fixture
def show(window):
    window.files.adopt(PROJECT, None)

    def select(name):
        window.document.select(name)
        QApplication.processEvents()
        return Driver(next(view for view in window.findChildren(SketchView) if view.isVisible()))

    return select


def entered(window, name):
    return next(each for each in window.document.project.members if each.name == name)


def test_a_value_from_the_plan_is_overridden_by_typing_and_given_back_by_clearing(window, show):
    show("B")
    first, second = editor_of(window, "spans").inputs
    assert (first.text(), first.placeholderText()) == ("", "4")
    enter(entry_of(window, "h"), "360")
    assert entered(window, "B") == replace(MEMBERS[0], h=360.0)
    enter(second, "4,2")
    assert entered(window, "B").spans == (4 * m, 4.2 * m)
    assert "The plan gives 4" in row_of(window, "spans").plan_note.overridden.text()
    enter(second, "")
    assert entered(window, "B") == replace(MEMBERS[0], h=360.0)
    show("L")
    for way_back in (
        lambda: enter(entry_of(window, "length"), ""),
        lambda: click(row_of(window, "length").plan_note.button),
    ):
        enter(entry_of(window, "length"), "2,5")
        assert member(window).length == 2.5 * m
        way_back()
        assert entered(window, "L") == MEMBERS[1] and entry_of(window, "length").placeholderText() == "3"
    enter(entry_of(window, "name"), "Left")
    assert member(window, "B").supports[0].on == "Left" and not entered(window, "B").supports


def test_a_place_is_typed_in_grid_terms(window, show):
    show("M")
    x, y = editor_of(window, "place").entries[0]
    enter(x, "a + 1,2 m")
    assert entered(window, "M").place[0].x == Coordinate(1.2 * m, "A") and x.text() == "A + 1.2 m"
    enter(x, "3")
    assert member(window, "B").spans == (3 * m, 5 * m)
    enter(y, "Q")
    assert "no grid line" in str(editor_of(window, "place").fault)
    show("D")
    click(editor_of(window, "openings").add_button)
    assert [point.y for point in entered(window, "D").openings[0].place[::2]] == [(1.5 * m, "2"), (-1.5 * m, "3")]


def test_fields_of_the_plan_show_only_where_they_apply(window, show):
    def shown(name):
        show(name)
        form = window.workspace.properties.content
        assert form.groups[PLAN].isVisible() == (name != "Typed")
        return {key for key, row in form.rows.items() if row.isVisible() and row.editor.slot.field.spec.group is PLAN}

    assert shown("B") == {"place", "level", "over"}
    assert shown("D") == {"place", "level", "direction", "openings", "diaphragm"}
    assert shown("L") == {"place", "direction"}
    assert shown("Top") == {"place", "direction", "foundation"}
    assert shown("Typed") == set()


def test_a_support_in_the_sketch_moves_what_it_rests_on(window, show):
    document, sketch = window.document, show("B")
    sketch.drag(("support", 1), sketch.pixels(m))
    at = document.result.plan.placements
    assert at["M"].points == at["Top"].points == ((member(window).spans[0], 0),) != ((4 * m, 0),)
    assert document.project.grid == PROJECT.grid and document.undo_stack.count() == 1
    sketch.type_in(("support", 0), "3")
    assert document.result.plan.lines.x["A"] == at["M"].points[0][0] - 3 * m
    sketch.drag(("end", 1), sketch.pixels(500))
    assert member(window).overhangs[1] == pytest.approx(1.5 * m, abs=60)
    show("D").type_in(("field", 0, True), "5")
    assert document.result.plan.lines.y["3"] == 8 * m and member(window).spans == (5 * m,)
    show("L").type_in(("length", 0), "3.2")
    assert document.project.floors[1].height == 3.2 * m
    assert document.undo_stack.count() == 5 and not document.result.plan.faults
    assert not any(overridden_paths(each) or each.derived for each in document.project.members)
