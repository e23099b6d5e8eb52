"""How soon the window is up, beside a bare PySide6 + pyqtgraph window, and how soon `laft check` has answered."""

import tempfile

from tests.benchmarks.measuring import ROOT, best_of, program, show

EXAMPLE = ROOT / "resources" / "examples" / "beam.laft"

BARE = """
import pyqtgraph
from PySide6.QtWidgets import QApplication
application = QApplication([])
window = pyqtgraph.PlotWidget()
window.show()
while not window.windowHandle().isExposed():
    application.processEvents()
window.repaint()
"""
# The real start, ended once the window has been painted with whatever it was asked to open.
LAFT = """
import sys
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication
from gui.start import start
def until_painted(application):
    window = next(widget for widget in application.topLevelWidgets() if hasattr(widget, "document"))
    while not window.windowHandle().isExposed() or window.has_project != bool(sys.argv[2:]):
        application.processEvents()
    while sys.argv[2:] and "pyqtgraph" not in sys.modules:
        application.processEvents()
    application.processEvents()
    window.repaint()
QApplication.exec = until_painted
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, sys.argv[1])
start(sys.argv[2:])
"""


def until_up(script, *arguments):
    return program("-c", f"{script}\nimport os; os._exit(0)", *arguments)[0]


def main():
    with tempfile.TemporaryDirectory() as preferences:
        bare, welcome, beam, command = best_of(
            15,
            lambda: until_up(BARE),
            lambda: until_up(LAFT, preferences),
            lambda: until_up(LAFT, preferences, EXAMPLE),
            lambda: program("main.py", "check", EXAMPLE)[0],
        )
    show("A bare PySide6 + pyqtgraph window", bare, "s")
    show("The welcome page", welcome / bare, "× bare", at_most=1.3)
    show("The example beam, checked and drawn", beam / bare, "× bare", at_most=2.5)
    show("`laft check` of the example beam", command, "s")
