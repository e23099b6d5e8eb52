"""A shell model to turn, move, zoom and point at."""

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent

from engine.components.shells.colours import LEGEND_HEIGHT
from engine.components.shells.detail import Display, ShellDetail
from engine.components.shells.view import Projection, facing, legend, project
from engine.drawing.camera import Camera
from engine.drawing.shapes import Ink, Path
from engine.text import tr
from gui.canvas.orbiting import Orbiting
from gui.controls.painting import colour_of, is_dark, paint_shapes


class Orbit(Orbiting):
    # The read-out for what is under the pointer; empty over nothing.
    pointed = Signal(str)
    footer = LEGEND_HEIGHT + 4

    def __init__(self) -> None:
        super().__init__()
        self.projection: Projection | None = None
        self._shown: tuple[ShellDetail, Display] | None = None
        self._faded = False
        self._hovered: int | None = None
        self._marked: int | None = None

    def show_display(self, shown: tuple[ShellDetail, Display] | None) -> None:
        self._shown = shown
        self.redraw()

    def fade(self, faded: bool) -> None:
        self._faded = faded
        self.update()

    def mark(self, element: int | None) -> None:
        self._marked = element
        self.update()

    def first_camera(self) -> Camera:
        return facing(self._shown[0]) if self._shown else self.camera

    def redraw(self) -> None:
        self.projection = self._hovered = None
        super().redraw()

    def draw(self, painter: QPainter, draft: bool) -> None:
        """A draft has the edges alone."""
        if self._shown:
            (detail, display), room, dark = self._shown, self.height() - self.footer, is_dark(self.palette())
            self.projection = project(detail, display, self.camera, (0, 0, self.width(), room), not draft)
            paint_shapes(painter, legend(display, self.width() / 2, room, min(300, self.width() - 70)), dark)
            painter.setClipRect(0, 0, self.width(), int(room))
            paint_shapes(painter, self.projection.shapes, dark)

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._shown is None:
            if self._faded:
                with QPainter(self) as painter:
                    painter.setPen(colour_of(Ink.MUTED, is_dark(self.palette())))
                    painter.drawText(
                        self.rect(), Qt.AlignmentFlag.AlignCenter, tr("The model is shown once it is analysed.")
                    )
            return
        pixmap = self.pixmap()
        with QPainter(self) as painter:
            painter.setOpacity(0.25 if self._faded else 1.0)
            painter.drawPixmap(0, 0, pixmap)
            if self.projection and not self._faded:
                shapes = self.projection.marker(self._marked)
                if self._hovered is not None:
                    shapes.append(Path(self.projection.quads[self._hovered], Ink.TEXT, width=2.0, closed=True))
                paint_shapes(painter, shapes, is_dark(self.palette()))

    def point_at(self, at: QPointF | None) -> None:
        shown = None if self._faded else self.projection
        position = shown.element_at(at.x(), at.y()) if shown and at is not None else None
        if position != self._hovered or position is None:
            self._hovered = position
            self.pointed.emit(
                "" if position is None or not self.projection else str(self.projection.read_out(position))
            )
            self.update()
