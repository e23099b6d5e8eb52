"""A picture in three dimensions that the user turns, moves and zooms."""

import time

from PySide6.QtCore import QEvent, QPointF, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPixmap, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QWidget

from engine.drawing.camera import Camera
from engine.drawing.shapes import Ink
from engine.text import tr
from gui.controls.painting import colour_of, is_dark

# A picture that takes longer than this, in seconds, is drawn as a draft while it moves.
_FRAME = 0.03
_SETTLE_MS = 150
_DEGREES_PER_PIXEL, _KEY_DEGREES, _ZOOM_STEP = 0.4, 10.0, 1.2
# In pixels: a press that moves less is a click.
_CLICK = 4.0
_TURNS = {Qt.Key.Key_Left: (1, 0), Qt.Key.Key_Right: (-1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}


class Orbiting(QWidget):
    """A subclass draws in `draw`, and paints `pixmap`, which is kept until `redraw`."""

    # The pixels at the bottom that the model leaves free.
    footer = 0.0

    def __init__(self) -> None:
        super().__init__()
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMinimumSize(160, 160)
        self.setAccessibleName(tr("Model in three dimensions"))
        self.camera = Camera()
        self._slow = self._dragged = False
        self._pixmap: QPixmap | None = None
        self._grip: QPointF | None = None
        self._settling = QTimer(self, singleShot=True, interval=_SETTLE_MS)
        self._settling.timeout.connect(self.redraw)

    def draw(self, painter: QPainter, draft: bool) -> None:
        raise NotImplementedError

    def first_camera(self) -> Camera:
        return Camera()

    def point_at(self, at: QPointF | None) -> None:
        """The pointer has moved with no button down, or has left."""

    def click(self, event: QMouseEvent) -> None:
        """The left button was pressed and let go in one place."""

    def look(self, camera: Camera) -> None:
        self.camera = camera
        self.redraw_in_motion()

    def reset(self) -> None:
        self.look(self.first_camera()._replace(cut_open=self.camera.cut_open))

    def redraw(self) -> None:
        self._pixmap = None
        self.update()

    def redraw_in_motion(self) -> None:
        """For a change that others are likely to follow at once."""
        if self._slow:
            self._settling.start()
        self.redraw()

    def pixmap(self) -> QPixmap:
        if self._pixmap is None:
            started, ratio, draft = time.perf_counter(), self.devicePixelRatioF(), self._settling.isActive()
            pixmap = QPixmap(self.size() * ratio)
            pixmap.setDevicePixelRatio(ratio)
            pixmap.fill(colour_of(Ink.PAPER, is_dark(self.palette())))
            with QPainter(pixmap) as painter:
                self.draw(painter, draft)
            self._pixmap, self._slow = pixmap, draft or time.perf_counter() - started > _FRAME
        return self._pixmap

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.redraw_in_motion()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.redraw()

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
        self._grip, self._dragged = event.position(), False

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        grip, self._grip = self._grip, None
        if grip is not None and not self._dragged and event.button() == Qt.MouseButton.LeftButton:
            self.click(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = event.position()
        if self._grip is None:
            self.point_at(at)
            return
        step = at - self._grip
        if not self._dragged and step.manhattanLength() < _CLICK:
            return
        self._grip, self._dragged = at, True
        if event.buttons() == Qt.MouseButton.LeftButton and not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self._turn(-_DEGREES_PER_PIXEL * step.x(), _DEGREES_PER_PIXEL * step.y())
        else:
            self.look(self.camera._replace(pan=(self.camera.pan[0] + step.x(), self.camera.pan[1] + step.y())))

    def leaveEvent(self, event: QEvent) -> None:
        self.point_at(None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        centre = QPointF(self.width() / 2, (self.height() - self.footer) / 2)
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
