"""A two-storey house from an empty window to its dossier, by mouse and keys alone, in the window's language.

`steps` pauses after each step with its name, for a test to look or for a picture to be taken.
"""

import time

from PySide6.QtCore import Qt, QTimer
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMenu

from engine.text import LANGUAGES, current_language, tr
from gui.output.dossier_dialog import DossierDialog
from gui.sizing.dialog import SizingDialog
from tests.gui.driving import CTRL, click, click_cell, click_node, editor_of, enter, entry_of, pick, press, type_text
from tests.gui.sketch_driver import Driver, choose

Key = Qt.Key


def steps(window, folder):
    click(window.centralWidget().new_button)
    _type("House at Ås")
    yield "new"
    yield from _site(window)
    yield from _area_loads(window)
    yield from _lower_storey(window)
    yield from _upper_storey(window)
    yield from _joint(window)
    yield from _size(window)
    yield from _save_and_reopen(window, folder / "house.laft")
    yield from _dossier(window, folder / "house.pdf")


def _site(window):
    click(window.workspace.page_views["project"].cards["site"])
    site = editor_of(window, "site").form
    _fill(site, altitude="90")
    snow = _tick(site, "snow")
    # The sample happens to be this site's value.
    snow.rows["sample"].editor.setFocus()
    press(Key.Key_Space)
    _fill(_tick(site, "wind"), v_b0="22", z="6")
    yield "site"


def _area_loads(window):
    click_node(window, "page", "loads")
    for name, weight in (("Roofing", "0,9"), ("Flooring", "0,6")):
        layers = _new_row(window, "build_ups", name).rows["layers"].editor
        click_cell(layers.view, 0, 3)
        _type(weight)
    _new_row(window, "imposed_loads", "Dwelling")
    _new_row(window, "snow_loads", "Snow")
    _fill(_new_row(window, "wind_loads", "Wind"), length="9,6", width="8", height="6")
    yield "loads"


def _lower_storey(window):
    for name in ("Column A", "Column B"):
        _add(window, name, tr("Column"))
    _add(window, "Lower wall", tr("CLT wall"))
    _load(window, ("Wind", "A B C D E"))
    enter(entry_of(window, "length"), "5")
    _add(window, "Floor beam", tr("Beam"))
    _load(window)
    _rest(window, "Column A", "Column B")
    _add(window, "Floor", tr("CLT slab"))
    _load(window, ("Flooring",), ("Dwelling",))
    _rest(window, "Floor beam", "Lower wall")
    yield "slab"


def _upper_storey(window):
    _choose_to_add(window, tr("Storey"))
    _add(window, "Upper wall", tr("CLT wall"))
    _load(window, ("Wind", "A B C D E"))
    enter(entry_of(window, "length"), "5")
    _rest(window, "Lower wall")
    _add(window, "Post", tr("Column"))
    _rest(window, "Column A")
    enter(entry_of(window, "carried_past"), "Steel shoe")
    _add(window, "Roof beam", tr("Beam"))
    _load(window, ("Roofing",), ("Snow",), ("Wind", "F G H I"))
    enter(entry_of(window, "width"), "4,8")
    _rest(window, "Post", "Upper wall")
    yield "linked"
    sketch = _sketch(window)
    sketch.drag(("support", 1), sketch.pixels(400))
    yield "beam"
    click_cell(window.workspace.checks.list, 0)
    yield "check"
    press(Key.Key_Escape)
    click_node(window, "member", "Column A")
    yield "column"


def _joint(window):
    click_node(window, "member", "Floor beam")
    place = tr("Connection at {name}", name="Floor beam"), tr("Support {which}", which="2: Column B")
    _add(window, "Beam end", *place, tr("Beam end with a slotted-in plate"))
    yield "joint"
    click_node(window, "page", "building")
    yield "building"


def _size(window):
    click(_toolbar_button(window, window.menus.actions["Size automatically…"]))
    dialog = window.findChild(SizingDialog)
    _wait_for(lambda: dialog.sized)
    yield "size"
    click(dialog.apply_button)
    _activate(window)
    yield "sized"


def _save_and_reopen(window, file):
    _answer_with(file)
    press(Key.Key_S, CTRL)
    _activate(window)
    press(Key.Key_N, CTRL)
    yield "saved"
    _answer_with(file)
    press(Key.Key_O, CTRL)
    _activate(window)
    yield "reopened"


def _dossier(window, file):
    press(Key.Key_P, CTRL)
    dialog = window.findChild(DossierDialog)
    pick(dialog.form.language, LANGUAGES[current_language()])
    _wait_for(lambda: dialog.content)
    yield "dossier"
    _answer_with(file)
    click(dialog.export_button)
    QTest.keyClick(dialog, Key.Key_Escape)
    yield "printed"


def _fill(form, **texts):
    for name, text in texts.items():
        editor = form.reveal(name).editor
        enter(editor.entry, text)
        assert editor.fault is None, editor.fault


def _tick(form, name):
    editor = form.rows[name].editor
    QTest.keyClick(editor.box, Key.Key_Space)
    QApplication.processEvents()
    return editor.form


def _type(text):
    type_text(text)
    press(Key.Key_Return)


def _new_row(window, field, name):
    table = editor_of(window, field)
    click(table.add_button)
    _type(name)
    return table.detail


def _toolbar_button(window, action):
    return window.menus.toolbar.widgetForAction(action)


def _choose_to_add(window, *titles):
    steps_before = window.document.undo_stack.index()
    _when_shown(QApplication.activePopupWidget, QMenu, lambda _: choose(*titles))
    click(_toolbar_button(window, window.menus.add_menu.menuAction()))
    _wait_for(lambda: window.document.undo_stack.index() > steps_before)
    _activate(window)


def _add(window, name, *titles):
    _choose_to_add(window, *titles)
    _type(name)


def _sketch(window):
    QApplication.processEvents()
    return Driver(window.workspace.member_area.view)


def _load(window, *named):
    """Named loads instead of those that a new member comes with."""
    table = editor_of(window, "loads")
    for _ in table.model.records:
        click(table.remove_button)
    for titles in named:
        click(window.workspace.member_area.view.add_button)
        choose(tr("Add named load"), *titles)
        _activate(window)


def _rest(window, *carriers):
    for index, carrier in enumerate(carriers):
        _sketch(window).click(("rest", index))
        choose(carrier)
        _activate(window)


def _answer_with(file):
    def answer(dialog):
        line = dialog.findChild(QLineEdit, "fileNameEdit")
        line.selectAll()
        line.insert(str(file))
        QTest.keyClick(line, Key.Key_Return)

    _when_shown(QApplication.activeModalWidget, QFileDialog, answer)


def _when_shown(find, kind, act):
    """For a menu or dialog that blocks. It is closed whatever happens, so that a fault cannot hang the walk."""
    if not isinstance(widget := find(), kind):
        QTimer.singleShot(5, lambda: _when_shown(find, kind, act))
        return
    try:
        act(widget)
    finally:
        widget.close()


def _activate(window):
    """Without a window manager, nobody gives the keyboard back after a menu or dialog."""
    window.activateWindow()
    _wait_for(window.isActiveWindow)
    QApplication.processEvents()


def _wait_for(condition, patience=30):
    for _ in range(200 * patience):
        if condition():
            return
        QApplication.processEvents()
        # Unlike Qt's own wait, this lets a job's thread run.
        time.sleep(0.005)
    raise TimeoutError
