"""A frame's sketch under the mouse and the keys."""

import pytest
from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine import FrameLoad
from engine.drawing.shapes import Ink, Path
from engine.model.frames import templates
from tests.gui.sketch_driver import Driver, choose
from tests.helpers import project_of

Key = Qt.Key


def loaded(layout):
    loads = (FrameLoad(action="snow", line=5.0, bars=layout.roof, pattern=True),)
    return layout.on_bearings(200.0).frame("F", loads=loads)


TRUSS = loaded(templates.king_post_truss(8000.0, 30.0))


@pytest.fixture
def sketch(window, qtbot):
    def opened(frame=TRUSS):
        window.files.adopt(project_of(frame), None)
        qtbot.wait(1)
        return Driver(window.workspace.member_area.view)

    return opened


def lines(driver, ink):
    shapes = driver.canvas.scene.drawing.shapes
    return [list(map(tuple, each.points)) for each in shapes if isinstance(each, Path) and each.stroke is ink]


def test_a_node_takes_its_image_along_and_the_forces_follow_before_it_is_let_go(sketch, qtbot):
    driver = sketch()
    before = [text for text in driver.texts if text.endswith("kNm")]
    driver.pull(("node", 1), -12, -14)
    qtbot.waitUntil(lambda: driver.canvas.ahead is None)
    assert [text for text in driver.texts if text.endswith("kNm")] != before
    driver.move(pointer := driver.pointer + QPoint(0, -9))
    driver.pointer, shown = pointer, driver.member
    driver.move(pointer + QPoint(0, -9))
    driver.release()
    left, right = driver.member.nodes[1], driver.member.nodes[3]
    assert left.y > shown.nodes[1].y, "what had not been checked yet is not lost"
    assert (left.x + right.x, left.y) == (8000, right.y)
    assert left.x < 2000
    assert left.x % 10 == left.y % 10 == 0
    driver.document.undo_stack.undo()
    assert driver.member == TRUSS


def test_a_roof_that_is_made_too_flat_turns_red_and_escape_cancels_a_drag(sketch):
    driver = sketch()
    driver.pull("span", 30)
    driver.press(Key.Key_Escape)
    assert driver.member == TRUSS
    assert not lines(driver, Ink.FAIL)
    driver.type_in("rise", "0.2")
    assert driver.document.current.status == "fail"
    assert lines(driver, Ink.FAIL)


def test_panels_and_nodes_by_the_keys(sketch):
    driver = sketch(loaded(templates.parallel_chord_truss(9000.0, 1000.0, 3)))
    driver.tab_to("panels")
    driver.press(Key.Key_Right)
    assert len(driver.member.bars) == 15
    driver.tab_to(("node", 2))
    driver.press(Key.Key_Up)
    assert driver.member.nodes[2].y > 1000


def test_parts_are_added_and_deleted_one_undo_step_each(sketch):
    driver = sketch()
    driver.right_click(driver.at(("bar", 4)))
    choose("Add a node here")
    driver.press(Key.Key_Insert)
    choose("Add a bar to", "B")
    driver.right_click(driver.at(("node", 6)))
    choose("Support", "Roller")
    driver.right_click(driver.at(("node", 5)))
    choose("Add point load", "Permanent")
    assert [len(rows) for rows in (driver.member.bars, driver.member.supports, driver.member.loads)] == [11, 3, 2]
    driver.press(Key.Key_Delete)
    assert driver.member.loads == TRUSS.loads
    driver.right_click(driver.at(("bar", 0)))
    choose("Hinge at B")
    assert driver.member.bars[0].hinges == "both"
    assert driver.document.current.error is None
    assert driver.document.undo_stack.count() == 6


def test_a_node_is_renamed_from_its_menu(sketch):
    def answer():
        dialog = QApplication.activeModalWidget()
        dialog.setTextValue("Heel")
        QTest.keyClick(dialog, Key.Key_Return)

    driver = sketch()
    driver.right_click(driver.at(("node", 0)))
    QTimer.singleShot(0, answer)
    choose("Rename…")
    assert driver.member.supports[0].node == driver.member.bars[0].start == "Heel"


def test_a_mechanism_moves_until_it_is_mended(sketch, qtbot):
    driver = sketch(loaded(templates.tied_roof(6000.0, 30.0)))
    driver.click(("bar", 2))
    driver.press(Key.Key_Delete)
    assert "mechanism" in str(driver.document.current.error)
    assert not lines(driver, Ink.OK)
    first = lines(driver, Ink.DEFLECTION)
    qtbot.waitUntil(lambda: lines(driver, Ink.DEFLECTION) != first)
    driver.right_click(driver.at(("support", 1)))
    choose("Support", "Pinned")
    assert driver.document.current.error is None
    qtbot.waitUntil(lambda: not driver.view.timer.isActive())


def test_the_buckling_mode_is_shown_with_its_factor(sketch):
    driver = sketch()
    QTest.keyClick(driver.view.chooser, Key.Key_End)
    assert any(text.startswith("Buckling mode, α") for text in driver.texts)


def test_the_templates_are_in_the_add_menu(window):
    window.menus.add_menu.aboutToShow.emit()
    (entry,) = (action for action in window.menus.add_menu.actions() if action.text() == "Frames and trusses")
    assert len(entry.menu().actions()) == 8
