"""Work in the plan with the mouse, at places in mm."""

from PySide6.QtCore import QEvent, QPointF, Qt
from PySide6.QtGui import QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.building.plan_views.grid_lines import bubbles, dimensions
from engine.drawing.labels import box_of
from tests.gui.driving import LEFT, NONE


class PlanDriver:
    def __init__(self, window):
        QApplication.processEvents()
        self.window, self.document, self.centre = window, window.document, window.workspace.centre
        self.editor = self.centre.plan
        self.canvas = self.editor.canvas
        self.pointer, self._held = QPointF(), Qt.MouseButton.NoButton

    def pixel(self, x, y):
        return QPointF(*self.canvas.viewport.pixel((x, y)))

    def bubble(self, name):
        lines = bubbles(self.canvas.view, self.canvas.viewport)
        return QPointF(*next(line.centre for line in lines if line.name == name))

    def dimension(self, first):
        found = dimensions(bubbles(self.canvas.view, self.canvas.viewport))
        return QPointF(*next(box_of(one.label).centre for one in found if one.before.name == first))

    def press(self, pixel, modifiers=NONE, button=LEFT):
        self.move(pixel)
        self._held = button
        QTest.mousePress(self.canvas, button, modifiers, pixel.toPoint())

    def move(self, pixel, modifiers=NONE):
        self.pointer = pixel
        event = QMouseEvent(QEvent.Type.MouseMove, pixel, pixel, Qt.MouseButton.NoButton, self._held, modifiers)
        QApplication.sendEvent(self.canvas, event)
        QApplication.processEvents()

    def release(self, modifiers=NONE):
        button, self._held = self._held, Qt.MouseButton.NoButton
        QTest.mouseRelease(self.canvas, button, modifiers, self.pointer.toPoint())
        QApplication.processEvents()

    def click(self, pixel, modifiers=NONE):
        self.press(pixel, modifiers)
        self.release(modifiers)

    def drag(self, start, end, button=LEFT):
        self.press(start, button=button)
        for pixel in ((start + end) / 2, end):
            self.move(pixel)
        self.release()
