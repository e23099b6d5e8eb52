"""The whole structure in three dimensions, to orbit and pick in."""

import math

from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QCheckBox, QWidget

from engine.building.plan_views.colours import band_of
from engine.building.plan_views.marks import section_of
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.structure import FIRST_CAMERA, Picture, Structure, Sways, picture
from engine.drawing.camera import Camera
from engine.drawing.shapes import Ink
from engine.text import T, format_utilisation, tr
from gui.canvas.orbiting import Orbiting
from gui.controls.basic import LineLabel, column
from gui.controls.painting import colour_of, is_dark, paint_shapes
from gui.document.open_project import Document
from gui.plan.motion_picker import MotionPicker

_USE = T("Drag to turn, Shift-drag to move, and scroll to zoom.")
_ADDING = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier


class StructureOrbit(Orbiting):
    # What is under the pointer; empty over nothing.
    pointed = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.camera = FIRST_CAMERA
        self.picture: Picture | None = None
        self._floor = 0
        self._sways: Sways | None = None
        self._hovered: str | None = None
        # The whole and the draft, and the project that they are of.
        self._structures: dict[bool, Structure] = {}
        self._built_for: object = None
        document.overview_changed.connect(self.redraw_in_motion)
        document.selection_changed.connect(self.update)
        document.replaced.connect(self.reset)

    def first_camera(self) -> Camera:
        return FIRST_CAMERA

    def show_from(self, floor: int) -> None:
        """Without the storeys above this one."""
        if floor != self._floor:
            self._floor = floor
            self.redraw()

    def displace(self, sways: Sways | None) -> None:
        self._sways = sways
        self.redraw_in_motion()

    def draw(self, painter: QPainter, draft: bool) -> None:
        result = self._document.result
        if self._built_for != (result.project, self._floor):
            self._built_for, self._structures = (result.project, self._floor), {}
        if draft not in self._structures:
            self._structures[draft] = Structure(StoreyView.of(result, 0), self._floor, draft)
        size, dark = (self.width(), self.height()), is_dark(self.palette())
        self.picture = picture(
            self._structures[draft],
            self.camera,
            size,
            lambda name: band_of(result.results.get(name)).colour,
            self._sways,
        )
        paint_shapes(painter, self.picture.drawing.shapes, dark, smooth=not draft)
        if not self._structures[draft].names:
            painter.setPen(colour_of(Ink.MUTED, dark))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, tr("Members show here once they are placed."))

    def paintEvent(self, event: QPaintEvent) -> None:
        pixmap = self.pixmap()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, pixmap)
            if self.picture:
                hovered = self.picture.lit({self._hovered}, 0.18)
                paint_shapes(
                    painter, [*hovered, *self.picture.lit({*self._document.selection})], is_dark(self.palette())
                )

    def redraw(self) -> None:
        self._hovered = None
        super().redraw()

    def member_at(self, at: QPointF) -> str | None:
        self.pixmap()
        return self.picture.member_at((at.x(), at.y())) if self.picture else None

    def point_at(self, at: QPointF | None) -> None:
        name = None if at is None else self.member_at(at)
        if name != self._hovered or name is None:
            self._hovered = name
            self.pointed.emit(self._read_out(name) if name else "")
            self.update()

    def click(self, event: QMouseEvent) -> None:
        name, kept = self.member_at(event.position()), self._document.selection if event.modifiers() & _ADDING else ()
        added = () if name is None or name in kept else (name,)
        self._document.select(*(other for other in kept if other != name), *added)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_F:
            self.reset()
        else:
            super().keyPressEvent(event)

    def _read_out(self, name: str) -> str:
        result = self._document.result.results[name]
        used = band_of(result).words if math.isnan(result.utilisation) else format_utilisation(result.utilisation)
        return " · ".join(filter(None, (name, section_of(result.member), str(used))))


class StructureView(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.orbit, self.read_out = StructureOrbit(document), LineLabel(role="note")
        self.hide_above, self.see_through = QCheckBox(tr("Hide the storeys above")), QCheckBox(tr("See through"))
        self.see_through.setToolTip(tr("Shows what is behind CLT slabs and walls."))
        self._floor = 0
        self.motions = MotionPicker(document, self.orbit.displace)
        column(self, self.orbit)
        # Over the picture's corners, which the building leaves free.
        controls = (self.hide_above, self.see_through, self.motions)
        corners = column(self.orbit, *controls, self.read_out, spacing=4, margins=(12, 8, 12, 4))
        corners.insertStretch(len(controls))
        for control in controls:
            corners.setAlignment(control, Qt.AlignmentFlag.AlignLeft)
        self.motions.follow()
        self.read_out.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.setFocusProxy(self.orbit)
        self.hide_above.toggled.connect(lambda: self.show_storey(self._floor))
        self.see_through.toggled.connect(lambda on: self.orbit.look(self.orbit.camera._replace(cut_open=on)))
        self.orbit.pointed.connect(self._tell)
        self._tell("")

    def fit(self) -> None:
        self.orbit.reset()

    def show_storey(self, floor: int) -> None:
        self._floor = floor
        self.orbit.show_from(floor if self.hide_above.isChecked() else 0)

    def _tell(self, text: str) -> None:
        self.read_out.set_line(text or str(_USE))
