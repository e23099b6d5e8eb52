"""A shell model to turn, move, zoom and point at."""

import time

from PySide6.QtCore import QEvent, QPointF, Qt, QTimer, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from engine.components.shells.colours import LEGEND_HEIGHT
from engine.components.shells.detail import Display, ShellDetail
from engine.components.shells.view import Camera, Projection, legend, project
from engine.drawing.shapes import Ink, Path
from engine.text import tr
from gui.controls.painting import colour_of, is_dark, paint_shapes

# A model whose picture takes longer than this, in seconds, is drawn by its edges alone while it moves.
_FRAME = 0.03
_SETTLE_MS = 150
_DEGREES_PER_PIXEL, _KEY_DEGREES, _ZOOM_STEP = 0.4, 10.0, 1.2
_TURNS = {Qt.Key.Key_Left: (1, 0), Qt.Key.Key_Right: (-1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}


class Orbit(QWidget):
    # The read-out for what is under the pointer; empty over nothing.
    pointed = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(160, 160)
        self.setAccessibleName(tr("Model in three dimensions"))
        self.camera = Camera()
        self.projection: Projection | None = None
        self._shown: tuple[ShellDetail, Display] | None = None
        self._faded = self._slow = False
        self._picture: QPixmap | None = None
        self._grip: QPointF | None = None
        self._hovered: int | None = None
        self._marked: int | None = None
        self._settling = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settling.timeout.connect(self._redraw)

    def show_display(self, shown: tuple[ShellDetail, Display] | None) -> None:
        self._shown = shown
        self._redraw()

    def fade(self, faded: bool) -> None:
        self._faded = faded
        self.update()

    def mark(self, element: int | None) -> None:
        self._marked = element
        self.update()

    def look(self, camera: Camera) -> None:
        self.camera = camera
        if self._slow:
            self._settling.start()
        self._redraw()

    def reset(self) -> None:
        if self._shown:
            self.look(Camera.facing(self._shown[0])._replace(cut_open=self.camera.cut_open))

    def _redraw(self) -> None:
        self._picture = self.projection = self._hovered = None
        self.update()

    def _render(self, detail: ShellDetail, display: Display) -> QPixmap:
        started, ratio, filled = time.perf_counter(), self.devicePixelRatioF(), not self._settling.isActive()
        room, dark = self.height() - LEGEND_HEIGHT - 4, is_dark(self.palette())
        self.projection = project(detail, display, self.camera, (0, 0, self.width(), room), filled)
        picture = QPixmap(self.size() * ratio)
        picture.setDevicePixelRatio(ratio)
        picture.fill(colour_of(Ink.PAPER, dark))
        with QPainter(picture) as painter:
            paint_shapes(painter, legend(display, self.width() / 2, room, min(300, self.width() - 70)), dark)
            painter.setClipRect(0, 0, self.width(), int(room))
            paint_shapes(painter, self.projection.shapes, dark)
        if filled:
            self._slow = time.perf_counter() - started > _FRAME
        return picture

    def paintEvent(self, event: QPaintEvent) -> None:
        if self._shown is None:
            if self._faded:
                with QPainter(self) as painter:
                    painter.setPen(colour_of(Ink.MUTED, is_dark(self.palette())))
                    painter.drawText(
                        self.rect(), Qt.AlignmentFlag.AlignCenter, tr("The model is shown once it is analysed.")
                    )
            return
        self._picture = self._picture or self._render(*self._shown)
        with QPainter(self) as painter:
            painter.setOpacity(0.25 if self._faded else 1.0)
            painter.drawPixmap(0, 0, self._picture)
            if self.projection and not self._faded:
                shapes = self.projection.marker(self._marked)
                if self._hovered is not None:
                    shapes.append(Path(self.projection.quads[self._hovered], Ink.TEXT, width=2.0, closed=True))
                paint_shapes(painter, shapes, is_dark(self.palette()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.look(self.camera)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._redraw()

    def _turn(self, azimuth: float, elevation: float) -> None:
        camera = self.camera
        raised = min(max(camera.elevation + elevation, -90.0), 90.0)
        self.look(camera._replace(azimuth=(camera.azimuth + azimuth) % 360, elevation=raised))

    def _zoom(self, factor: float, about: QPointF) -> None:
        """The point `about`, from the view's centre, stays where it is."""
        zoom, (x, y) = min(max(self.camera.zoom * factor, 0.5), 60.0), self.camera.pan
        moved = about + (QPointF(x, y) - about) * (zoom / self.camera.zoom)
        self.look(self.camera._replace(zoom=zoom, pan=(moved.x(), moved.y())))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip = event.position()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._grip = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = event.position()
        if self._grip is None:
            self._point(self.projection.element_at(at.x(), at.y()) if self.projection and not self._faded else None)
            return
        step, self._grip = at - self._grip, at
        if event.buttons() == Qt.MouseButton.LeftButton and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._turn(-_DEGREES_PER_PIXEL * step.x(), _DEGREES_PER_PIXEL * step.y())
        else:
            self.look(self.camera._replace(pan=(self.camera.pan[0] + step.x(), self.camera.pan[1] + step.y())))

    def leaveEvent(self, event: QEvent) -> None:
        self._point(None)

    def _point(self, position: int | None) -> None:
        if position != self._hovered or position is None:
            self._hovered = position
            self.pointed.emit(
                "" if position is None or not self.projection else str(self.projection.read_out(position))
            )
            self.update()

    def wheelEvent(self, event: QWheelEvent) -> None:
        centre = QPointF(self.width() / 2, (self.height() - LEGEND_HEIGHT - 4) / 2)
        self._zoom(_ZOOM_STEP ** (event.angleDelta().y() / 120), event.position() - centre)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Qt.Key(event.key())
        if key in _TURNS:
            self._turn(_KEY_DEGREES * _TURNS[key][0], _KEY_DEGREES * _TURNS[key][1])
        elif key in (Qt.Key.Key_Plus, Qt.Key.Key_Equal, Qt.Key.Key_Minus):
            self._zoom(1 / _ZOOM_STEP if key == Qt.Key.Key_Minus else _ZOOM_STEP, QPointF())
        elif key == Qt.Key.Key_Home:
            self.reset()
        else:
            super().keyPressEvent(event)
