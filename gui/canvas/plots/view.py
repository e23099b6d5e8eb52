"""A drawing in a pyqtgraph view, with a `ViewBox` over each of its plots.

The boxes take the wheel and the pan, and their ranges are the `zoom` that the engine draws the next frame for. So text
and symbols keep their size, and handles lie where they are drawn.
"""

import atexit
from collections.abc import Callable
from weakref import WeakSet

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QGraphicsView, QWidget
from shiboken6 import isValid

from engine.drawing.shapes import Drawing, Plot, Point
from gui.canvas.plots.items import PlotBox, Ruler, ShapesItem
from gui.controls.painting import is_dark

# Qt already merges the moves that come faster than they are drawn.
pg.setConfigOptions(mouseRateLimit=0)

_KEY_ZOOM: dict[int, float] = {Qt.Key.Key_Plus: 1 / 1.5, Qt.Key.Key_Equal: 1 / 1.5, Qt.Key.Key_Minus: 1.5}
_KEY_PAN: dict[int, float] = {Qt.Key.Key_PageUp: -0.25, Qt.Key.Key_PageDown: 0.25}
_PANNING = (Qt.MouseButton.LeftButton, Qt.MouseButton.MiddleButton)


class PlotView(pg.GraphicsView):  # type: ignore[misc]
    """It covers its host, which gets the mouse and the keys first and hands on what it has no use for."""

    # The zoom has changed, so the drawing must be made anew.
    moved = Signal()

    def __init__(self, host: QWidget, drawing: Callable[[], Drawing | None], paint: Callable[[QPainter], None]) -> None:
        """While `drawing` gives None the boxes stay as they are. `paint` fills the whole view."""
        super().__init__(host, background=None)
        self.zoom: dict[str, Point] = {}
        self.boxes: list[PlotBox] = []
        self._host, self._drawing = host, drawing
        self._followed: Drawing | None = None
        self._pointer: Point | None = None
        self._panning = False
        self._shapes = ShapesItem(paint)
        self.addItem(self._shapes)
        # pyqtgraph's own export is in English, and knows nothing of the drawing.
        self.sceneObj.contextMenu.pop().setParent(None)
        self.rulers: list[Ruler] = []
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheNone)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.viewport().setAutoFillBackground(False)
        # Otherwise Qt paints the widgets behind it in every frame.
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        _views.add(self)

    def refresh(self, pointer: Point | None) -> None:
        """Paint again, with the crosshair at `pointer`."""
        self._pointer = pointer
        self.viewport().update()

    def fit(self) -> None:
        if self.zoom:
            self.zoom = {}
            self.moved.emit()

    def turn_wheel(self, event: QWheelEvent) -> None:
        """The page around goes on scrolling through a drawing that is not zoomed, unless that has been clicked."""
        self._follow()
        box = self._box_at((event.position().x(), event.position().y()))
        closer = event.angleDelta().y() > 0 and (self._host.hasFocus() or not _scrolled(self._host))
        if box and (self.zoom or closer or event.modifiers() & Qt.KeyboardModifier.ControlModifier):
            self.wheelEvent(event)
            event.accept()
        else:
            event.ignore()

    def pan(self, event: QMouseEvent) -> bool:
        """Takes a press, and then the moves and the release that belong to it."""
        if event.type() == QEvent.Type.MouseButtonPress and self.zoom and event.button() in _PANNING:
            self._follow()
            self._panning = True
            self.mousePressEvent(event)
        elif self._panning and event.type() == QEvent.Type.MouseMove and event.buttons():
            self.mouseMoveEvent(event)
        elif self._panning and event.type() == QEvent.Type.MouseButtonRelease:
            self._panning = False
            self.mouseReleaseEvent(event)
        else:
            return False
        event.accept()
        return True

    def press_key(self, event: QKeyEvent, about: Point | None) -> bool:
        """Whether it was a key that zooms, pans or fits."""
        self._follow()
        box = (about and self._box_at(about)) or next((box for box in self.boxes if box.names), None)
        if box is None or event.key() not in (*_KEY_ZOOM, *_KEY_PAN, Qt.Key.Key_Home):
            return False
        if event.key() == Qt.Key.Key_Home:
            self.fit()
            return True
        x, y = (bool(axis and axis.name) for axis in box.axes)
        if factor := _KEY_ZOOM.get(event.key()):
            centre = box.mapSceneToView(QPointF(*about)) if about else None
            box.scaleBy(center=centre, x=factor if x else None, y=factor if y else None)
        else:
            share, size = _KEY_PAN[event.key()], box.viewRect()
            box.translateBy(x=share * size.width()) if x else box.translateBy(y=-share * size.height())
        self._take_zoom(box)
        return True

    def bring_in(self, point: Point) -> None:
        """Pan sideways until `point` is in the middle, or as near as the drawing allows."""
        self._follow()
        if self.zoom and (box := self.boxes[0]).axes[0]:
            box.translateBy(x=box.mapSceneToView(QPointF(*point)).x() - box.viewRect().center().x())
            self._take_zoom(box)

    def paintEvent(self, event: QPaintEvent) -> None:
        self._shapes.cover(QRectF(self.rect()))
        self._follow()
        dark = is_dark(self._host.palette())
        for box in self.boxes:
            box.point_at(self._pointer, dark)
        for ruler in self.rulers:
            ruler.set_dark(dark)
        super().paintEvent(event)

    def _box_at(self, point: Point) -> PlotBox | None:
        return next((box for box in self.boxes if box.names and box.plot and box.plot.box.contains(point)), None)

    def _follow(self) -> None:
        """Lay the boxes over the plots of the drawing as it is."""
        drawing = self._drawing()
        if drawing is None or drawing is self._followed:
            return
        self._followed, plots = drawing, drawing.plots
        while len(self.boxes) < len(plots):
            self.boxes.append(box := PlotBox())
            box.sigRangeChangedManually.connect(self._follow_mouse)
            self.addItem(box)
        # Unlinked first: each box has its own range from the drawing, and must not be pulled about meanwhile.
        for box in self.boxes:
            box.unlink()
        for index, box in enumerate(self.boxes):
            box.cover(plots[index] if index < len(plots) else None)
            box.link_to(self.boxes[:index])
        self._place_rulers(plots)

    def _place_rulers(self, plots: list[Plot]) -> None:
        """One for each zoomed sketch, which is a plot with one axis."""
        ruled = [
            box
            for box in self.boxes[: len(plots)]
            if None in box.axes and any(axis and axis.ruler_unit and axis.name in self.zoom for axis in box.axes)
        ]
        for box in ruled[len(self.rulers) :]:
            self.rulers.append(Ruler(upright=box.axes[0] is None))
            self.addItem(self.rulers[-1])
        for index, ruler in enumerate(self.rulers):
            ruler.measure(ruled[index] if index < len(ruled) else None, self.width())

    def _follow_mouse(self) -> None:
        # The first box leads those that are linked to it, and has followed whichever the mouse moved.
        self._take_zoom(self.boxes[0])

    def _take_zoom(self, box: PlotBox) -> None:
        if (zoom := box.zoom()) != self.zoom:
            self.zoom = zoom
            self.moved.emit()


def _scrolled(widget: QWidget | None) -> bool:
    """Whether it lies on a page that has been scrolled down."""
    while widget is not None and not widget.isWindow():
        if widget.y() < 0:
            return True
        widget = widget.parentWidget()
    return False


_views: WeakSet[PlotView] = WeakSet()


@atexit.register
def _close_views() -> None:
    """Python crashes if it is left to take a view's items apart in its own order."""
    for view in list(_views):
        if isValid(view) and not view.closed:
            view.close()
