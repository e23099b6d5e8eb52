"""Renew the pictures in docs/pictures: `python -m tests.pictures`. It needs no display."""

import os
import tempfile
import time
from pathlib import Path

os.environ.update(QT_QPA_PLATFORM="offscreen", QT_SCALE_FACTOR="1.5")

import numpy as np
from PIL import Image
from PySide6.QtCore import QEvent, QSettings, Qt
from PySide6.QtGui import QFont, QFontDatabase
from PySide6.QtWidgets import QApplication

from engine.resources import RESOURCES
from engine.text import T
from gui.canvas.widget import Canvas
from gui.controls import jobs
from gui.desktop import preferences
from gui.files.project_files import EXAMPLES
from gui.window.main_window import MainWindow
from tests.gui import hall_walk, house_walk
from tests.gui.walk import steps
from tests.gui.window.test_short_way_in import add, fill

PICTURES = RESOURCES.parent / "docs" / "pictures"
# The steps of the walk that the tutorial shows.
SHOWN = ("new", "loads", "beam", "joint", "building", "size", "dossier")
HOUSE = {"questions": "questions", "dragged": "plan", "anchored": "3d"}
ROOFING = {"": "Concrete tile roof", "-nb": "Tak med betongtakstein"}


def in_few_colours(image):
    """The commonest colours stay exact, so that no surface gets a tint. The rest are for the edges of letters."""
    pixels = np.asarray(image).astype(int) @ (1 << 16, 1 << 8, 1)
    codes, places, counts = np.unique(pixels, return_inverse=True, return_counts=True)
    colours = np.stack([codes >> 16, codes >> 8 & 255, codes & 255], axis=1)
    spread = np.reshape(image.quantize(96, Image.Quantize.MAXCOVERAGE).getpalette()[: 3 * 96], (-1, 3))
    palette = np.concatenate([colours[np.argsort(-counts)[:48]], spread])
    nearest = ((colours[:, None] - palette) ** 2).sum(axis=2).argmin(axis=1)
    reduced = Image.fromarray(nearest[places].reshape(pixels.shape).astype(np.uint8))
    reduced.putpalette(palette.ravel().tolist())
    return reduced


def settle():
    """The status bar, the suggested fixes and the preview follow after a pause."""
    for _ in range(60):
        QApplication.processEvents()
        time.sleep(0.01)


def save(widget, name):
    for part in widget.findChildren(Canvas):
        QApplication.sendEvent(part, QEvent(QEvent.Type.Leave))
    settle()
    file = PICTURES / f"{name}.png"
    widget.grab().save(str(file))
    in_few_colours(Image.open(file).convert("RGB")).save(file, optimize=True)
    print(f"{file.name}: {file.stat().st_size // 1000} kB")


def save_ridge_questions(window, suffix):
    window.files.new()
    dialog = add(window, str(T("Ridge beam")) + "…")
    roofing = dialog.inputs["roofing"]
    roofing.setCurrentIndex(roofing.findText(ROOFING[suffix], Qt.MatchFlag.MatchStartsWith))
    fill(
        dialog,
        span="5.4",
        width="4",
        pitch="30",
        ground_snow="4.5",
        altitude="420",
        height_limit="250",
        increase="1",
        bearing="180",
    )
    save(dialog, f"ridge{suffix}")
    dialog.reject()


def save_house(window, suffix):
    for step in house_walk.steps(window):
        if step in HOUSE:
            save(QApplication.activeModalWidget() or window, f"house-{HOUSE[step]}{suffix}")
    window.document.undo_stack.setClean()


def save_hall(window, suffix):
    for step in hall_walk.steps(window):
        if step == "questions":
            save(QApplication.activeModalWidget(), f"hall-questions{suffix}")
        elif step == "created":
            break
    centre = window.workspace.centre
    window.document.select(f"{T('Frame')} B")
    centre.enlarge()
    save(window, f"hall-frame{suffix}")
    centre.enlarge(False)


def opened(language):
    preferences.remember("language", language)
    window = MainWindow()
    window.resize(1366, 768)
    window.show()
    window.activateWindow()
    QApplication.processEvents()
    return window


def main(folder):
    application = QApplication([])
    font = QFontDatabase.addApplicationFont(str(RESOURCES / "fonts" / "DejaVuSans.ttf"))
    application.setFont(QFont(QFontDatabase.applicationFontFamilies(font)[0], 9))
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(folder))
    preferences.remember("theme", "light")
    PICTURES.mkdir(exist_ok=True)
    # A picture is of results that are in.
    jobs.PATIENCE = None
    window = opened("en")
    for step in steps(window, folder):
        if step in SHOWN:
            if dialog := QApplication.activeModalWidget():
                settle()
                dialog.resize(*((900, 480) if step == "size" else (1180, 768)))
            save(dialog or window, step)
    window.resize(1600, 960)
    window.files.open(EXAMPLES / "block.laft")
    window.document.select("B3-1")
    save(window, "window")
    window.close()
    for language, suffix in (("en", ""), ("nb", "-nb")):
        for part in (save_house, save_hall, save_ridge_questions):
            window = opened(language)
            part(window, suffix)
            window.document.undo_stack.setClean()
            window.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
