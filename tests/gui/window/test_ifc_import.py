"""File > Import IFC model."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QFileDialog, QMessageBox

from engine.exchange.ifc_import.proposals import propose
from gui.ifc_import.dialog import ImportDialog
from tests.gui.driving import LEFT, click, pick
from tests.ifc_models import carport, model, write_ifc


@pytest.fixture
def import_file(window, monkeypatch):
    def choose(path):
        monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(path), ""))
        window.menus.actions["import"].trigger()

    return choose


def click_item(tree, item):
    QTest.mouseClick(tree.viewport(), LEFT, pos=tree.visualItemRect(item).center())


def test_classes_are_asked_for_by_group_and_the_project_opens_unsaved(window, qtbot, boxes, import_file, tmp_path):
    import_file(write_ifc(tmp_path / "a.ifc", carport("Solid")))
    qtbot.waitUntil(lambda: window.findChild(ImportDialog) is not None, timeout=120_000)
    dialog = window.findChild(ImportDialog)
    beams, _, posts = dialog.tree.groups
    click_item(dialog.tree, beams)
    pick(dialog.grade, "GL30c")
    click(dialog.import_button)
    assert "class or a section: 4" in boxes.texts[-1] and dialog.isVisible()
    click_item(dialog.tree, posts.child(0))
    click(dialog.reject_button)
    boxes.answers.append(QMessageBox.StandardButton.Yes)
    click(dialog.import_button)
    qtbot.waitUntil(lambda: window.has_project, timeout=60_000)
    materials = sorted(member.material for member in window.document.project.members)
    assert materials == ["C24", "GL30c", "GL30c", *["not chosen"] * 3]
    assert window.files.path is None and window.files.modified


def test_a_refused_file_leaves_the_open_project_alone(window, qtbot, boxes, import_file, tmp_path):
    window.files.new()
    before = window.document.project
    (tmp_path / "a.ifc").write_text("ISO-10303-21;\nHEADER;")
    import_file(tmp_path / "a.ifc")
    qtbot.waitUntil(lambda: bool(boxes.texts))
    assert "cut off" in boxes.texts[0] and window.document.project is before


def test_a_proposal_is_picked_in_the_plan_split_and_unticked(window, qtbot):
    dialog = ImportDialog(propose(model(*carport())), "a.ifc", window)
    with qtbot.waitExposed(dialog):
        dialog.show()
    preview = dialog.preview
    QTest.mousePress(preview, LEFT, pos=QPoint(50, 50))
    QTest.mouseMove(preview, QPoint(100, 50))
    QTest.mouseRelease(preview, LEFT, pos=QPoint(100, 50))
    assert preview.camera.azimuth != preview.first_camera().azimuth
    pick(dialog.view, "Plan")
    preview.pixmap()
    QTest.mouseClick(preview, LEFT, pos=QPoint(*map(round, preview.seen[6][:2].mean(axis=0))))
    assert dialog.tree.chosen() == [6]
    click(dialog.split_button)
    assert len(dialog.proposals) == 4 + 2 + 7
    click_item(dialog.tree, dialog.tree.groups[0])
    dialog.tree.setCurrentItem(dialog.tree.groups[0], 0)
    QTest.keyClick(dialog.tree, Qt.Key.Key_Space)
    dialog.tabs.setCurrentIndex(1)
    assert dialog.skipped.topLevelItem(0).text(0) == "7 · You rejected it."
