"""The proposals over the model's own edges, in plan or in three dimensions."""

from collections.abc import Collection, Sequence

import numpy as np
import shapely
from PySide6.QtCore import QLineF, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent, QPen, QPolygonF

from engine.drawing.camera import Camera
from engine.drawing.shapes import Ink
from engine.exchange.ifc_import.model import Floats, Model
from engine.exchange.ifc_import.outlines import model_edges, outline_of
from engine.exchange.ifc_import.proposals import Proposal
from gui.canvas.orbiting import Orbiting
from gui.controls.painting import colour_of, is_dark

# In pixels.
_MARGIN, _REACH = 24.0, 6.0
_EDGES_IN_A_DRAFT = 4000


def ink_of(proposal: Proposal) -> Ink:
    return Ink.MUTED if not proposal.accepted else Ink.OK if proposal.is_complete else Ink.WARNING


class ProposalPreview(Orbiting):
    # The index of the proposal that is clicked, and whether it is added to the selection.
    picked = Signal(int, bool)

    def __init__(self, model: Model, turn: float) -> None:
        """`turn` is the angle of the plan's x axis in the model, in degrees."""
        super().__init__()
        self._edges, self._azimuth, self._in_plan = model_edges(model), turn, False
        self._proposals: Sequence[Proposal] = ()
        self._outlines: list[Floats] = []
        self._selected: Collection[int] = ()
        self._heights = (-np.inf, np.inf)
        # By index: the outlines in the picture.
        self.seen: dict[int, Floats] = {}
        self.camera = self.first_camera()

    def first_camera(self) -> Camera:
        return Camera(self._azimuth, 90.0) if self._in_plan else Camera(self._azimuth + 25.0, 25.0)

    def look(self, camera: Camera) -> None:
        super().look(camera._replace(azimuth=self._azimuth, elevation=90.0) if self._in_plan else camera)

    def show_in_plan(self, in_plan: bool) -> None:
        self._in_plan = in_plan
        self.reset()

    def show_between(self, low: float, high: float) -> None:
        self._heights = low, high
        self.redraw()

    def show_proposals(self, proposals: Sequence[Proposal]) -> None:
        if len(proposals) != len(self._outlines):
            self._outlines = [outline_of(each.form) for each in proposals]
        self._proposals = proposals
        self.redraw()

    def select(self, indices: Collection[int]) -> None:
        self._selected = indices
        self.update()

    def draw(self, painter: QPainter, draft: bool) -> None:
        (low, high), dark, across = self._heights, is_dark(self.palette()), self.camera.axes[:2].T
        edges = self._edges[(low <= (z := self._edges[..., 2].mean(axis=1))) & (z <= high)]
        shown = {i: ring @ across for i, ring in enumerate(self._outlines) if low <= ring[:, 2].mean() <= high}
        # Markers and the terrain can lie far from the building.
        fitted = [ring for index, ring in shown.items() if not self._proposals[index].doubt] or [*shown.values()]
        points = np.concatenate(fitted) if fitted else edges.reshape(-1, 3) @ across
        self.seen = {}
        if not len(points):
            return
        size = np.array([self.width(), self.height()])
        scale = self.camera.zoom * ((size - 2 * _MARGIN) / np.maximum(np.ptp(points, axis=0), 1.0)).min()
        shift = size / 2 + self.camera.pan - scale * (points.min(axis=0) + points.max(axis=0)) / 2
        self.seen = {index: ring * scale + shift for index, ring in shown.items()}
        step = 1 + len(edges) // _EDGES_IN_A_DRAFT if draft else 1
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, not draft)
        painter.setPen(QPen(colour_of(Ink.FAINT, dark), 0))
        painter.drawLines([QLineF(*ends) for ends in (edges[::step] @ across * scale + shift).reshape(-1, 4).tolist()])
        for index in sorted(self.seen, key=lambda index: self._proposals[index].accepted):
            self._paint(painter, index, ink_of(self._proposals[index]), 1.6, 0.06)

    def _paint(self, painter: QPainter, index: int, ink: Ink, width: float, opacity: float) -> None:
        colour, accepted = colour_of(ink, is_dark(self.palette())), self._proposals[index].accepted
        style = Qt.PenStyle.SolidLine if accepted else Qt.PenStyle.DotLine
        pen = QPen(colour, width if accepted or ink is Ink.ACCENT else 1.0, style, Qt.PenCapStyle.RoundCap)
        ring = self.seen[index]
        polygon = QPolygonF([QPointF(x, y) for x, y in ring.tolist()])
        if np.ptp(ring, axis=0).max() < 1:
            pen.setWidthF(4 * pen.widthF())
            painter.setPen(pen)
            painter.drawPoint(polygon.first())
            return
        painter.setPen(pen)
        fill = colour.toRgb()
        fill.setAlphaF(opacity if accepted else 0.0)
        painter.setBrush(fill)
        painter.drawPolygon(polygon)

    def paintEvent(self, event: QPaintEvent) -> None:
        pixmap = self.pixmap()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, pixmap)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for index in (index for index in self._selected if index in self.seen):
                self._paint(painter, index, Ink.ACCENT, 3.0, 0.15)

    def click(self, event: QMouseEvent) -> None:
        self.pixmap()
        at = shapely.Point(event.position().x(), event.position().y())
        gaps = {index: at.distance(shapely.LineString([*ring, ring[0]])) for index, ring in self.seen.items()}
        if gaps and gaps[nearest := min(gaps, key=gaps.__getitem__)] <= _REACH:
            adding = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.ShiftModifier
            self.picked.emit(nearest, bool(event.modifiers() & adding))
