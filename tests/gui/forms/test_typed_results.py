"""What is typed is worked out, and shown before it is taken."""

from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from engine.model.linear.beam import Beam
from engine.model.loads import Load
from gui.controls.basic import Button
from gui.controls.result_tip import ResultTip
from tests.gui.driving import CTRL, click_cell, editor_of, enter, entry_of, member, press, row_of, type_text
from tests.helpers import project_of


@pytest.fixture
def window(window):
    window.files.adopt(project_of(Beam.starter("B1"), replace(Beam.starter("B2"), h=450.0)), None)
    QApplication.processEvents()
    return window


def shown_for(text):
    press(Qt.Key.Key_A, CTRL)
    type_text(text)
    return QApplication.focusWidget().findChild(ResultTip).text


def test_a_result_is_shown_before_it_is_taken(window):
    entry, before = editor_of(window, "spans").inputs[0], window.document.project
    entry.setFocus()
    assert shown_for("3,6*1,2") == "= 4.32 m"
    assert window.document.project is before
    press(Qt.Key.Key_Return)
    assert (member(window).spans, entry.text(), entry.findChild(ResultTip).text) == ((4320,), "4.32", "")


@pytest.mark.parametrize("field", ["b", "h"])
def test_two_sizes_go_in_as_one_step(window, field):
    entry_of(window, field).setFocus()
    assert shown_for("48x198") == "Width 48 mm · Depth 198 mm"
    press(Qt.Key.Key_Return)
    assert (member(window).b, member(window).h, window.document.undo_stack.count()) == (48, 198, 1)


def test_two_sizes_are_refused_together(window):
    before = window.document.project
    enter(entry_of(window, "b"), "48x1")
    assert "Depth: must be at least" in row_of(window, "b").fault_label.text()
    assert window.document.project is before


def test_a_mass_in_a_load_cell_is_shown_as_its_weight(window):
    click_cell(editor_of(window, "loads").view, 1, 1)
    press(Qt.Key.Key_F2)
    assert "= 2.4525 kN/m² · the weight of this mass" in shown_for("250 kg/m2")
    press(Qt.Key.Key_Return)
    assert member(window).loads[1] == Load(action="imposed-A", area=2.4525e-3)


def test_pasted_arithmetic_takes_its_headings_unit_and_is_shown_first(window, boxes):
    table, before = editor_of(window, "loads"), member(window).loads
    QApplication.clipboard().setText("Action\tpoint [kg]\tAt [mm]\nsnow\t1000\t2000+1000/2\n")
    boxes.answers = [Button.Cancel]
    table.paste()
    assert "= 9.81 kN" in boxes.texts[0] and "= 2.5 m" in boxes.texts[0]
    assert member(window).loads == before
    table.paste()
    assert member(window).loads[-1] == Load(action="snow", point=9810, at=2500)
