"""The plan's picture: which storey, how it is zoomed, and how far a drag is ahead of its checks."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from typing import Protocol

from PySide6.QtCore import QElapsedTimer, QTimer, Signal
from PySide6.QtGui import QPainter, QPaintEvent, QPixmap, QResizeEvent
from PySide6.QtWidgets import QWidget

from engine.building.plan_views import storey
from engine.building.plan_views.marks import marks
from engine.building.plan_views.members import decks, frame
from engine.building.plan_views.selection import carried_areas, selected
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.shapes import Ink, Shape
from engine.errors import LaftError
from engine.model.project import Project
from engine.plan.edits.snapping import SnapSource
from engine.plan.placements import XY
from engine.text import Words
from gui.controls.painting import colour_of, is_dark, paint_shapes
from gui.document.open_project import Document

# Milliseconds: checks that take longer than `_QUICK` wait until the pointer has rested for `_PAUSE`.
_QUICK, _PAUSE = 8, 35
_BETWEEN_PICTURES = 150
# With more members than this on the storey, a drag leaves out marks and joists, and its checks always wait.
_FEW = 40
# Of the picture, that an underlay fills.
_LEAST_SHARE = 0.7
_bare_decks = partial(decks, joists=False)


class Backdrop(Protocol):
    """What lies beneath the plan."""

    def paper(self, viewport: Viewport, dark: bool, ratio: float) -> QPixmap | None:
        """The whole background. It is asked for in each frame."""

    def snaps(self) -> SnapSource | None: ...

    def outline(self) -> list[XY]: ...


class PlanSurface(QWidget):
    # A sentence on why an edit was refused.
    refused = Signal(object)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.floor = document, 0
        self.viewport = Viewport.fitted((), 600, 400)
        self.backdrop: Backdrop | None = None
        self._with_underlay = False
        # Painted from the first to the last, over the backdrop.
        self.layers: list[storey.Layer] = list(storey.LAYERS)
        self.layers.insert(self.layers.index(frame), self._carried)
        self.layers.insert(self.layers.index(marks), self.selected)
        self._fitted = True
        self._draft: Project | None = None
        self._view: StoreyView | None = None
        # The last view that was not ahead of its result.
        self._checked: StoreyView | None = None
        self._picture: tuple[object, QPixmap] | None = None
        self._checks_lag = False
        # Whether checks that lag are made now and then while the pointer moves, too.
        self.checks_in_motion = False
        self._since_checked = QElapsedTimer()
        self._since_checked.start()
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE)
        self._pause.timeout.connect(self._check_draft)
        for signal in (document.changed, document.selection_changed):
            signal.connect(self.update)
        self._since_painted = QElapsedTimer()
        self._since_painted.start()
        document.overview_changed.connect(self._show_progress)
        self._line_count = 0
        document.history_changed.connect(self._keep_in_sight)

    @property
    def view(self) -> StoreyView:
        result = self.document.result
        if self._checked is None or self._checked.result is not result:
            self._checked = StoreyView.of(result, self.floor)
        elif self._checked.floor != self.floor:
            self._checked = replace(self._checked, floor=self.floor)
        if self._draft is None or self._draft is result.project:
            return self._checked
        view = self._view
        if view is None or view.project is not self._draft or view.result is not result or view.floor != self.floor:
            self._view = view = self._checked.ahead(self._draft)
        return view

    @property
    def beneath(self) -> SnapSource | None:
        return self.backdrop.snaps() if self.backdrop else None

    @property
    def drafting(self) -> bool:
        return self._draft is not None

    def preview(self, project: Project | None) -> None:
        if project is None:
            self._end_draft()
            self.document.cancel_preview()
        else:
            if self._draft is None:
                self._checks_lag = len(self.document.result.members) > _FEW
            self._draft = project
            if self._checks_lag and not (self.checks_in_motion and self._since_checked.hasExpired(_BETWEEN_PICTURES)):
                self.document.hold_checks()
                self._pause.start()
            else:
                self._check_draft()
        self.update()

    def commit(self, project: Project, title: Words, selection: tuple[str, ...] | None = None) -> None:
        self._end_draft()
        try:
            self.document.commit(project, str(title), selection)
        except LaftError:
            self.document.cancel_preview()
            raise
        finally:
            self.update()

    def _end_draft(self) -> None:
        self._draft = None
        self._pause.stop()

    def _check_draft(self) -> None:
        if self._draft is None:
            return
        stopwatch = QElapsedTimer()
        stopwatch.start()
        try:
            self.document.preview(self._draft, resting=self._checks_lag)
        except LaftError as error:
            self.refused.emit(error.words)
        self._since_checked.start()
        self._checks_lag = stopwatch.elapsed() > _QUICK or len(self.document.result.members) > _FEW

    def _show_progress(self) -> None:
        """Painting after each step of a drag's checks would take a third of their time."""
        if not (self.drafting and self.document.result.waiting) or self._since_painted.hasExpired(_BETWEEN_PICTURES):
            self.update()

    def fit(self, with_underlay: bool = False) -> None:
        """The picture then follows the widget's size, until it is zoomed or panned.

        Until there is a grid, the underlay is the building.
        """
        self._with_underlay = with_underlay
        drawing = self.backdrop.outline() if self.backdrop and (with_underlay or not any(self.view.lines)) else []
        points = [*self.view.extent, *drawing]
        viewport = Viewport.fitted(points, self.width(), self.height())
        if drawing:
            # In the wrong unit it may be far smaller than any building, and must still be large enough to scale.
            xs, ys = zip(*viewport.pixels(points), strict=True)
            share = max((max(xs) - min(xs)) / self.width(), (max(ys) - min(ys)) / self.height(), 1e-9)
            middle = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
            viewport = viewport.zoomed(max(_LEAST_SHARE / share, 1.0), middle)
        self.look(viewport)
        self._fitted, self._line_count = True, sum(map(len, self.view.lines))

    def keep_fitted(self) -> None:
        if self._fitted and not self.drafting:
            self.fit(self._with_underlay)

    def _keep_in_sight(self) -> None:
        """After an edit that adds grid lines, or that reaches out of the picture."""
        if self._fitted and self.isVisible() and not self.drafting:
            outside = not all(self.viewport.sees([pixel]) for pixel in self.viewport.pixels(self.view.extent))
            if outside or self._line_count != sum(map(len, self.view.lines)):
                self.fit()

    def look(self, viewport: Viewport) -> None:
        self.viewport, self._fitted = viewport, False
        self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.viewport = self.viewport._replace(width=self.width(), height=self.height())
        self.keep_fitted()

    def overlay(self) -> Iterable[Shape]:
        return ()

    def _carried(self, view: StoreyView, viewport: Viewport) -> Iterable[Shape]:
        return () if self.drafting else carried_areas(view, viewport, self.document.selection)

    def selected(self, view: StoreyView, viewport: Viewport) -> Iterable[Shape]:
        return selected(view, viewport, self.document.selection)

    def paintEvent(self, event: QPaintEvent) -> None:
        view, dark, ratio = self.view, is_dark(self.palette()), self.devicePixelRatioF()
        unchecked = self._draft is not None and self._draft is not view.result.project
        layers = self.layers[:]
        if len(view.shown) > _FEW and (unchecked or (self.drafting and view.result.waiting)):
            layers = [_bare_decks if layer is decks else layer for layer in layers if layer is not marks]
        # The pointer moves far more often than the building changes.
        paper = self.backdrop.paper(self.viewport, dark, ratio) if self.backdrop else None
        key = (
            view,
            self.viewport,
            self.document.selection,
            self.drafting,
            layers,
            dark,
            ratio,
            paper and paper.cacheKey(),
        )
        if self._picture is None or self._picture[0] != key:
            picture = QPixmap(self.size() * ratio)
            picture.setDevicePixelRatio(ratio)
            picture.fill(colour_of(Ink.PAPER, dark))
            with QPainter(picture) as painter:
                if paper:
                    painter.drawPixmap(0, 0, paper)
                paint_shapes(painter, (shape for layer in layers for shape in layer(view, self.viewport)), dark)
            self._picture = key, picture
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._picture[1])
            paint_shapes(painter, self.overlay(), dark)
        self._since_painted.start()
        if self._pause.isActive():
            # The time that painting took was no rest.
            self._pause.start()
