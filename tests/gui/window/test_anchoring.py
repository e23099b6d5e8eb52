"""Anchoring all walls from the menu."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from engine import Wall
from engine.model.components.walls import WallLoad
from tests.gui.driving import click_node, member
from tests.gui.sketch_driver import choose
from tests.helpers import project_of
from tests.plans import plan, wall


def test_anchoring_closes_the_uplift_in_one_undo_step(window, qtbot):
    racked = replace(Wall.starter("W"), length=3e3, loads=(WallLoad(action="wind", racking=20e3),))
    window.files.adopt(project_of(racked), None)
    assert any(item.key.topic == "uplift" for point in window.document.points.open for item in point.items)
    bar = window.menuBar()
    design = next(action for action in bar.actions() if action.text().replace("&", "") == "Design")
    QTest.mouseClick(bar, Qt.MouseButton.LeftButton, pos=bar.actionGeometry(design).center())
    choose("Anchor all walls")
    qtbot.waitUntil(lambda: member(window, "W").hold_down is not None)
    assert not any(item.key.topic == "uplift" for point in window.document.points.open for item in point.items)
    click_node(window, "page", "anchors")
    window.document.undo_stack.undo()
    assert member(window, "W") == racked


def test_the_schedule_is_reached_from_the_plan(window):
    window.files.adopt(plan([wall("W", (0, 0), (3, 0))]), None)
    assert window.workspace.centre.shows_plan
    click_node(window, "page", "anchors")
    assert window.workspace.tree.place.key == "anchors"
