from dataclasses import replace

import pytest
from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QHelpEvent, QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from engine.model.basis.site import Site, SiteSnow
from engine.model.connections.base import LineForces, Link
from engine.model.kinds import KINDS
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column
from engine.model.loads import Load
from engine.model.project import Override, Project
from engine.model.records.fields import fields_of
from engine.storage.decoding import decode_member
from gui.controls.basic import Button, html
from gui.forms.cells import columns_of, remainder
from gui.forms.form import Form
from gui.forms.inputs import Picker
from gui.forms.subject import Subject
from gui.pages import PAGES
from gui.pages.annex import OWN, REMARK
from gui.properties.registry import editor_for
from gui.properties.stock import StockButton
from tests.gui.driving import (
    CTRL,
    LEFT,
    click,
    click_cell,
    click_node,
    editor_of,
    enter,
    entry_of,
    member,
    pick,
    press,
    row_of,
    type_text,
)
from tests.helpers import kN, m, project_of


@pytest.fixture
def window(window):
    window.files.adopt(project_of(Beam.starter("B1"), replace(Beam.starter("B2"), h=450.0), Column.starter("C1")), None)
    QApplication.processEvents()
    return window


@pytest.mark.parametrize("text", ["7,3", "7300 mm", "7 300 mm", "730cm"])
def test_a_length_may_be_typed_in_many_ways(window, text):
    entry = editor_of(window, "spans").inputs[0]
    enter(entry, text)
    assert member(window).spans == (7300,)
    assert entry.text() == "7.3"
    press(Qt.Key.Key_Z, CTRL)
    assert (member(window).spans, entry.text()) == ((5000,), "5")


@pytest.mark.parametrize(
    ("field", "text", "said"),
    [("h", "deep", "not a number"), ("h", "5 kN", "wrong unit"), ("h", "-4", "at least 10"), ("h", "", "Needs a value"),
     ("width", "", "needs the tributary width"), ("name", "B2", "is taken")],
)  # fmt: skip
def test_a_bad_value_is_explained_in_place_and_changes_nothing(window, field, text, said):
    row, before = row_of(window, field), window.document.project
    shown = entry_of(window, field).text()
    enter(entry_of(window, field), text)
    assert said in row.fault_label.text()
    assert window.document.project is before
    press(Qt.Key.Key_Escape)
    assert (entry_of(window, field).text(), row.fault_label.isVisible()) == (shown, False)


def test_adding_a_span_adds_a_support_in_the_same_undo_step(window):
    click(editor_of(window, "spans").add_button)
    assert (len(member(window).supports), window.document.undo_stack.count()) == (3, 1)
    assert "Supports" in window.statusBar().currentMessage()


def test_the_unit_typed_in_a_load_cell_chooses_its_type(window):
    table = editor_of(window, "loads")
    for text, load in (("2,5 kN/m²", {"area": 2.5e-3}), ("12 kN", {"point": 12 * kN, "at": 2.5 * m})):
        click_cell(table.view, 1, 1)
        press(Qt.Key.Key_F2)
        type_text(text)
        press(Qt.Key.Key_Return)
        assert member(window).loads[1] == Load(action="imposed-A", **load)


def test_a_load_changes_type_and_shows_only_the_fields_that_apply(window):
    table = editor_of(window, "loads")
    click_cell(table.view, 1)
    pick(table.detail._type_row.editor.picker, "Point load")
    assert member(window).loads[1] == Load(action="imposed-A", point=2 * kN, at=2.5 * m)
    assert {name for name, row in table.detail.rows.items() if row.isVisible()} == {"action", "point", "at"}
    enter(table.detail.rows["at"].editor.entry, "9")
    assert "off the member" in table.detail.rows["at"].fault_label.text()


def test_a_choice_is_made_right_in_its_cell(window, qtbot):
    table = editor_of(window, "supports")
    click_cell(table.view, 0, 2)
    QTest.mouseDClick(table.view.viewport(), LEFT, pos=table.view.visualRect(table.view.currentIndex()).center())
    qtbot.waitUntil(lambda: QApplication.activePopupWidget() is not None)
    pick(table.view.indexWidget(table.view.currentIndex()), "B2")
    assert (member(window).supports[0].on, member(window).supports[0].at) == ("B2", 2.5 * m)


def test_a_refused_value_that_is_out_of_sight_never_goes_in_later(window):
    table = editor_of(window, "loads")
    click_cell(table.view, 1)
    enter(table.detail.rows["end"].editor.entry, "8")
    click_cell(table.view, 0)
    enter(editor_of(window, "spans").inputs[0], "9")
    assert (member(window).spans, member(window).loads[1].end) == ((9000,), None)


def test_fields_that_need_each_other_go_in_together(window, qtbot):
    window.files.adopt(Project(site=Site(altitude=100 * m, snow=SiteSnow(s_k0=4e-3))), None)
    subject = Subject(window.document, ((),))
    subject.read()
    qtbot.addWidget(form := Form(subject, SiteSnow, editor_for, ("site", "snow")))
    window.document.changed.connect(subject.read)
    with qtbot.waitActive(form):
        form.show()
    enter(form.rows["H_g"].editor.entry, "150")
    assert window.document.project.site.snow.H_g is None
    enter(form.rows["delta_s_k"].editor.entry, "1")
    assert window.document.project.site.snow == SiteSnow(s_k0=4e-3, H_g=150 * m, delta_s_k=1e-3)


def test_delete_in_a_table_removes_the_row_and_not_the_member(window):
    click_cell(editor_of(window, "loads").view, 0)
    press(Qt.Key.Key_Delete)
    assert [load.action for load in member(window, "B1").loads] == ["imposed-A"]


def test_a_table_goes_through_the_clipboard_unchanged(window, boxes):
    boxes.answers = [Button.No]
    loads = (
        Load(action="snow", name="=1+1", line=-1.25, start=500.0),
        Load(action="wind", case="a", point=3 * kN, at=0.0),
    )
    window.document.commit(window.document.with_member(replace(member(window), loads=loads)), "")
    click_cell(editor_of(window, "loads").view, 0)
    press(Qt.Key.Key_C, CTRL)
    assert "\t=1+1" not in QApplication.clipboard().text()
    click_node(window, "member", "B2")
    click_cell(editor_of(window, "loads").view, 0)
    press(Qt.Key.Key_V, CTRL)
    assert member(window, "B2").loads == loads


def test_a_sheet_is_read_by_its_headings_and_units(window, boxes):
    boxes.answers = [Button.No]
    row = row_of(window, "loads")
    click_cell(row.editor.view, 0)
    QApplication.clipboard().setText("Action\tpoint [kN]\tAt [mm]\r\nsnow\t4,5\t1500\r\n")
    press(Qt.Key.Key_V, CTRL)
    assert member(window).loads == (Load(action="snow", point=4.5 * kN, at=1.5 * m),)
    QApplication.clipboard().setText("Action\tline\tLenght\nsnow\t4\t2\n")
    press(Qt.Key.Key_V, CTRL)
    assert "Lenght" in row.fault_label.text()
    assert window.document.undo_stack.count() == 1


def test_several_members_are_edited_at_once(window):
    for name in ("B2", "C1"):
        click_node(window, "member", name, CTRL)
    assert not {"name", "spans"} & set(window.workspace.properties.content.rows)
    assert window.workspace.properties.several.text() == "An edit here goes to all 3 selected members."
    # The picker has the sections of one kind only.
    assert window.workspace.properties.content.findChild(StockButton) is None
    entry = entry_of(window, "h")
    assert (entry.text(), entry.placeholderText()) == ("", "Various")
    enter(entry, "360")
    pick(editor_of(window, "material").picker, "C24")
    assert {(x.h, x.material) for x in window.document.project.members} == {(360, "C24")}
    assert window.document.undo_stack.count() == 2


def test_a_member_with_two_faults_is_mended_one_field_at_a_time(window):
    window.files.adopt(project_of(replace(Beam.starter("B"), b=-1.0, h=-1.0)), None)
    assert "Width: must be at least" in window.workspace.member_area.error.text()
    click(window.workspace.member_area.mend_button)
    enter(QApplication.focusWidget(), "140")
    assert "Depth" in window.workspace.member_area.error.text()
    press(Qt.Key.Key_Tab)
    enter(QApplication.focusWidget(), "405")
    assert window.document.current.status == "ok"


def test_an_unreadable_member_is_mended_as_text(window):
    entry = {"name": "X", "kind": "beam", "material": "C24", "b": "48 mm", "hh": "198 mm", "spans": ["3 m"]}
    window.files.adopt(project_of(decode_member(entry)), None)
    source = window.workspace.properties.content
    assert 'Did you mean "h"' in source.fault_label.text()
    source.text.setPlainText(source.text.toPlainText().replace("hh", "h"))
    click(source.button)
    assert member(window).h == 198
    assert entry_of(window, "h").isVisible()


def test_an_annex_value_is_overridden_in_its_table(window):
    click_node(window, "page", "annex")
    view = window.workspace.page_views["annex"]
    number = list(window.document.result.basis.annex.values).index("gamma_Q")
    for text, overrides in (("15", ()), ("1,6", (Override(key="gamma_Q", value=1.6),))):
        click_cell(view.table, number, OWN)
        press(Qt.Key.Key_F2)
        type_text(text)
        press(Qt.Key.Key_Return)
        assert window.document.project.settings.overrides == overrides
        assert view.fault_label.isVisible() == (not overrides)
    assert view.table.item(number, REMARK).text() == "overridden"


def test_an_own_material_in_use_is_renamed_but_not_removed(window):
    click_node(window, "page", "materials")
    table = editor_of(window, "materials")
    click(table.add_button)
    click_node(window, "member", "B1")
    pick(editor_of(window, "material").picker, "New 1")
    click_node(window, "page", "materials")
    click_cell(table.view, 0)
    enter(table.detail.rows["name"].editor.entry, "Oak")
    click(table.remove_button)
    assert member(window, "B1").material == "Oak"
    assert "used by B1" in row_of(window, "materials").fault_label.text()


@pytest.mark.parametrize("kind", KINDS)
def test_every_field_of_every_kind_is_in_its_form(window, kind):
    window.menus.actions[f"add {kind}"].trigger()
    assert member(window).kind == kind
    for name, field in fields_of(KINDS[kind]).items():
        assert field.spec.hidden or row_of(window, name) is not None


def test_every_field_of_the_project_is_on_a_page(window):
    elsewhere = {"floors", "closures", "grid", "model_origin"}
    assert {name for page in PAGES for name in page.fields} == set(fields_of(Project)) - elsewhere
    for page in PAGES:
        click_node(window, "page", page.id)
        assert window.workspace.page_views[page.id].isVisible()


def followed_beam(window, support):
    shoe = replace(KINDS["end_bearing"].starter("Shoe"), link=Link(member="B", support=support))
    window.files.adopt(project_of(replace(Beam.starter("B"), spans=(4 * m, 4 * m, 4 * m), supports=()), shoe), None)
    QApplication.processEvents()
    return editor_of(window, "supports")


@pytest.mark.parametrize(("gone", "spans", "number"), [(0, (4, 4), 2), (1, (8, 4), 2), (3, (4, 4), 3)])
def test_a_connection_keeps_its_support_when_another_is_removed(window, gone, spans, number):
    table = followed_beam(window, 3)
    table.select_row(gone)
    click(table.remove_button)
    assert member(window).spans == tuple(span * m for span in spans)
    assert window.document.result.members["Shoe"].link.support == number
    window.document.undo_stack.undo()
    assert window.document.result.members["Shoe"].link.support == 3


def test_a_support_that_a_connection_follows_is_not_removed(window):
    table = followed_beam(window, 2)
    table.select_row(1)
    click(table.remove_button)
    assert len(member(window).spans) == 3
    assert '"Shoe" takes its forces' in row_of(window, "supports").fault_label.text()


def test_an_error_in_a_handler_leaves_the_form_usable(window, qtbot, monkeypatch):
    view = editor_of(window, "loads").view
    with monkeypatch.context() as patch, qtbot.captureExceptions() as caught:
        patch.setattr(Subject, "enter", lambda *_, **__: 1 / 0)
        # Posted as a real key is, since QTest itself crashes on an exception.
        QApplication.postEvent(view, QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_Delete, Qt.KeyboardModifier.NoModifier))
        QApplication.processEvents()
    assert [kind for kind, _, _ in caught] == [ZeroDivisionError]
    enter(entry_of(window, "h"), "405")
    assert member(window).h == 405


def test_a_symbol_under_a_row_keeps_its_subscript():
    assert "m<sub>d</sub> 2" in html(remainder(LineForces(duration="short", moment=2000.0), columns_of(LineForces)))


def test_a_choice_that_is_cut_short_is_whole_in_its_tooltip(qtbot):
    qtbot.addWidget(picker := Picker(list))
    picker.show_option(1, "Timber on both sides")
    picker.setFixedWidth(80)
    picker.show()
    QApplication.sendEvent(picker, QHelpEvent(QEvent.Type.ToolTip, QPoint(), QPoint()))
    assert "Timber on both sides" in QToolTip.text()
    QToolTip.hideText()
