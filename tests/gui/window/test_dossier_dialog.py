import io
from dataclasses import replace

import pytest
from PIL import Image
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtPrintSupport import QPrinter
from PySide6.QtWidgets import QFileDialog

from engine import Beam
from engine.building.checking import check_project
from gui.controls import jobs
from gui.desktop import language, preferences
from gui.output.dossier_dialog import DossierDialog
from gui.output.printing import print_pdf
from tests.helpers import project_of

PROJECT = project_of(Beam.starter("First"), replace(Beam.starter("Second"), h=450.0), name="A/B: house")
LEFT = Qt.MouseButton.LeftButton
PATIENCE = 30_000


@pytest.fixture
def opened(qtbot, monkeypatch):
    monkeypatch.setattr(language, "of_system", lambda: "en")

    def open_dialog(selection=(), project=PROJECT):
        dialog = DossierDialog(check_project(project), selection)
        qtbot.addWidget(dialog)
        dialog.show()
        return dialog

    yield open_dialog
    jobs.cancel_all()


def shown(qtbot, dialog):
    qtbot.waitUntil(lambda: dialog.content is not None, timeout=PATIENCE)
    pages = PdfReader(io.BytesIO(dialog.content)).pages
    assert dialog.pdf.pageCount() == len(pages)
    return " ".join(dialog.pdf.getAllText(page).text() for page in range(len(pages)))


def test_ctrl_p_opens_the_preview(qtbot, window):
    window.files.adopt(PROJECT, None)
    qtbot.keyClick(window, Qt.Key.Key_P, Qt.KeyboardModifier.ControlModifier)
    dialog = window.findChild(DossierDialog)
    assert "A/B: house" in shown(qtbot, dialog)
    qtbot.keyClick(dialog, Qt.Key.Key_Escape)


def test_the_preview_follows_the_options_and_an_old_one_cannot_be_saved(qtbot, opened):
    dialog = opened(("Second",))
    assert "First" in shown(qtbot, dialog)
    qtbot.keyClick(dialog.form.scope, Qt.Key.Key_Down)
    qtbot.keyClick(dialog.form.extent, Qt.Key.Key_Down)
    assert not dialog.export_button.isEnabled() and not dialog.print_button.isEnabled()
    text = shown(qtbot, dialog)
    assert "Second" in text and "First" not in text and "Derivations" not in text


def test_a_project_of_one_member_starts_as_its_sheet(qtbot, opened):
    dialog = opened(project=project_of(Beam.starter("Only")))
    assert "Governing figures" in shown(qtbot, dialog) and dialog.pdf.pageCount() <= 2
    assert not dialog.form.chapters["basis"].isVisible()


def test_a_chapter_is_switched_off_by_its_tick(qtbot, opened):
    dialog = opened()
    tick = dialog.form.chapters["quantities"]
    qtbot.mouseClick(tick, LEFT, pos=QPoint(8, tick.height() // 2))
    text = shown(qtbot, dialog)
    assert "Design basis" in text and "Quantities and carbon" not in text


def test_a_bookmark_turns_the_page(qtbot, opened):
    dialog = opened()
    shown(qtbot, dialog)
    tree = dialog.bookmarks
    tree.collapseAll()
    last = tree.model().index(tree.model().rowCount() - 2, 0)
    qtbot.mouseClick(tree.viewport(), LEFT, pos=tree.visualRect(last).center())
    assert "First" in dialog.pdf.getAllText(dialog.preview.pageNavigator().currentPage()).text()
    assert dialog.preview.verticalScrollBar().value() > 0


def test_office_logo_and_language_are_remembered(qtbot, opened, monkeypatch, tmp_path):
    Image.new("RGB", (40, 20), "red").save(tmp_path / "logo.png")
    monkeypatch.setattr(QFileDialog, "getOpenFileName", lambda *_: (str(tmp_path / "logo.png"), ""))
    form = opened().form
    qtbot.keyClicks(form.office, "Tre, Bygg & Co")
    qtbot.keyClick(form.language, Qt.Key.Key_Down)
    qtbot.mouseClick(form.logo_button, LEFT)
    again = opened()
    assert again.form.options == form.options and form.options.language == "nb"
    assert "Tre, Bygg & Co" in shown(qtbot, again) and preferences.text("language") == "en"


def test_the_language_follows_the_system_and_not_the_window(opened, monkeypatch):
    monkeypatch.setattr(language, "of_system", lambda: "nb")
    assert opened().form.options.language == "nb"


def test_a_logo_that_is_gone_is_explained_and_can_be_removed(qtbot, opened, tmp_path):
    preferences.remember("dossier/logo", str(tmp_path / "gone.png"))
    dialog = opened()
    qtbot.waitUntil(lambda: "gone.png" in str(dialog.status.words), timeout=PATIENCE)
    qtbot.mouseClick(dialog.form.logo_button, LEFT)
    assert "First" in shown(qtbot, dialog)


def test_a_stopped_build_gives_nothing_until_it_is_tried_again(qtbot, opened):
    dialog = opened()
    qtbot.mouseClick(dialog.stop_button, LEFT)
    qtbot.waitUntil(lambda: not jobs._running, timeout=PATIENCE)
    assert dialog.content is None and not dialog.export_button.isEnabled()
    qtbot.mouseClick(dialog.stop_button, LEFT)
    assert "First" in shown(qtbot, dialog)


def test_saving_writes_what_is_shown_and_adds_the_ending(qtbot, opened, monkeypatch, tmp_path):
    proposed = []
    monkeypatch.setattr(
        QFileDialog, "getSaveFileName", lambda *a: (proposed.append(a[2]) or str(tmp_path / "v1.2"), "")
    )
    dialog = opened()
    shown(qtbot, dialog)
    qtbot.mouseClick(dialog.export_button, LEFT)
    assert (tmp_path / "v1.2.pdf").read_bytes() == dialog.content
    assert proposed[0].endswith("A B  house.pdf")


def test_printing_renders_the_chosen_pages(qtbot, opened, tmp_path):
    dialog = opened()
    shown(qtbot, dialog)
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    printer.setFromTo(2, 3)
    dialog.print_to(printer)
    qtbot.waitUntil(lambda: "Sent" in str(dialog.status.words), timeout=PATIENCE)
    pages = PdfReader(tmp_path / "printed.pdf").pages
    assert len(pages) == 2
    picture = pages[0].images[0].image
    assert (picture.mode, picture.getpixel((0, 0))) == ("RGB", (255, 255, 255))
    assert picture.convert("L").getextrema()[0] < 100 and b"DCTDecode" not in (tmp_path / "printed.pdf").read_bytes()


@pytest.mark.parametrize(("collated", "order"), [(True, [0, 1, 0, 1]), (False, [0, 0, 1, 1])])
def test_copies_come_in_the_order_asked_for(qtbot, opened, tmp_path, collated, order):
    shown(qtbot, dialog := opened())
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    printer.setFromTo(1, 2)
    printer.setCopyCount(2)
    printer.setCollateCopies(collated)
    print_pdf(dialog.content, printer, lambda _: None)
    pictures = [page.images[0].image.tobytes() for page in PdfReader(tmp_path / "printed.pdf").pages]
    assert [int(picture != pictures[0]) for picture in pictures] == order


def test_a_printer_that_gives_up_is_not_reported_as_done(qtbot, opened, boxes, tmp_path):
    class Jammed(QPrinter):
        def newPage(self):
            return False

    shown(qtbot, dialog := opened())
    printer = Jammed()
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    dialog.print_to(printer)
    qtbot.waitUntil(lambda: bool(boxes.texts), timeout=PATIENCE)
    assert "stopped after 1 of" in boxes.texts[0] and "Not all pages" in str(dialog.status.words)
