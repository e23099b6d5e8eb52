import subprocess
import sys

from engine.resources import RESOURCES

# Without containment, this ends in a segmentation fault.
FAULTY_WIDGETS = """
import sys
from PySide6.QtCore import QTimer
from PySide6.QtGui import QUndoCommand, QUndoStack
from PySide6.QtWidgets import QApplication, QVBoxLayout, QWidget
from gui.desktop.exception_guard import contain_overrides

contain_overrides()

class Faulty(QWidget):
    def sizeHint(self):
        raise IndexError("size")

    def paintEvent(self, event):
        raise IndexError("paint")

class FaultyEdit(QUndoCommand):
    def undo(self):
        raise IndexError("undo")

application, window = QApplication(["laft", "-platform", "offscreen"]), QWidget()
layout = QVBoxLayout(window)
for _ in range(3):
    layout.addWidget(Faulty(minimumWidth=50, minimumHeight=50))
sys.excepthook = lambda kind, error, trace: print(error)
window.resize(200, 200)
stack = QUndoStack()
stack.push(FaultyEdit())
stack.undo()
QTimer.singleShot(0, lambda: (window.show(), application.processEvents(), window.repaint(), application.exit()))
application.exec()
"""


def test_exception_in_a_method_that_qt_calls_is_reported_and_survived():
    done = subprocess.run([sys.executable, "-c", FAULTY_WIDGETS], capture_output=True, text=True, cwd=RESOURCES.parent)
    assert (done.returncode, set(done.stdout.split())) == (0, {"size", "paint", "undo"})
