"""The underlay of the storey on show: its file is read in the background, and its picture is kept."""

from functools import partial
from typing import NamedTuple, TypeAlias

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QImage, QPainter, QPixmap, QTransform

from engine.building.plan_views.viewport import Viewport
from engine.drawing.shapes import Ink
from engine.errors import LaftError
from engine.exchange.underlays.files import reason_to_ask
from engine.exchange.underlays.snaps import Lines, UnderlaySnaps, WallSnaps
from engine.model.underlays import Underlay
from engine.plan.edits.snapping import SnapSource
from engine.plan.placements import XY
from engine.text import T
from gui.controls.jobs import Job, Progress
from gui.controls.painting import colour_of
from gui.files.chosen_underlays import is_chosen, remember_chosen
from gui.plan.canvas import PlanCanvas
from gui.plan.underlay.painting import inked, to_pixels
from gui.plan.underlay.reading import Loaded, about, read_underlay

_Source: TypeAlias = tuple[str, int, float]

# Milliseconds: a picture that took longer than `_QUICK` is only shifted and stretched, until the view has rested.
_QUICK, _REST = 8, 120
_MOST_KEPT = 12


class Unasked(LaftError):
    """The file is read if the user says so."""


class _Inked(NamedTuple):
    lines: Lines
    transform: QTransform
    size: tuple[float, float, float]
    image: QImage
    slow: bool


class UnderlayLayer(QObject):
    # Another underlay, or another state of its file.
    changed = Signal()
    progressed = Signal(float)

    def __init__(self, canvas: PlanCanvas) -> None:
        super().__init__(canvas)
        self._canvas = canvas
        self.underlay: Underlay | None = None
        # Shown in its place while it is moved or faded.
        self._draft: Underlay | None = None
        self._read: dict[_Source, Loaded | LaftError] = {}
        self._job: tuple[_Source, Job] | None = None
        self._lines: tuple[Loaded, tuple[str, ...], Lines] | None = None
        self._inked: _Inked | None = None
        self._paper: tuple[object, QPixmap] | None = None
        self._rest = QTimer(self, singleShot=True, interval=_REST)
        self._rest.timeout.connect(self._sharpen)
        canvas.document.edited.connect(self.follow)
        canvas.document.replaced.connect(self._forget)
        canvas.floor_shown.connect(self.follow)

    @property
    def state(self) -> Loaded | LaftError | None:
        """None without an underlay, and while it is read."""
        return self._read.get(_source(self.underlay)) if self.underlay else None

    @property
    def loaded(self) -> Loaded | None:
        return state if isinstance(state := self.state, Loaded) else None

    def follow(self) -> None:
        floors, floor = self._canvas.document.committed.floors, self._canvas.floor
        if (underlay := floors[floor].underlay if floor < len(floors) else None) is not self.underlay:
            self.underlay, self._draft = underlay, None
            self._tell()

    def keep(self, underlay: Underlay, state: Loaded | LaftError) -> None:
        self._read.pop(_source(underlay), None)
        self._read = dict([*self._read.items(), (_source(underlay), state)][-_MOST_KEPT:])
        self._tell()

    def forget_file(self, file: str) -> None:
        self._read = {source: state for source, state in self._read.items() if source[0] != file}

    def read_again(self) -> None:
        if self.underlay:
            remember_chosen(self.underlay.file)
            self.forget_file(self.underlay.file)
            self._tell()

    def cancel(self) -> None:
        if self.underlay:
            self.keep(self.underlay, Unasked(about(self.underlay.file, LaftError(T("has not been read."))).words))

    def show_draft(self, draft: Underlay | None) -> None:
        self._draft = draft
        self._canvas.update()

    def _forget(self) -> None:
        self._read.clear()
        self._lines = self._inked = self._paper = self.underlay = None
        self.follow()
        self._tell()

    def _tell(self) -> None:
        wanted = self.underlay if self.state is None else None
        if self._job and not (wanted and self._job[0] == _source(wanted)):
            self._job[1].cancel()
            self._job = None
        if wanted and not self._job:
            job = Job(partial(_state_of, wanted, is_chosen(wanted.file)))
            job.progressed.connect(self.progressed)
            job.succeeded.connect(self._arrived)
            job.failed.connect(self._arrived)
            self.destroyed.connect(job.cancel)
            self._job = _source(wanted), job.start()
        self.changed.emit()
        self._canvas.update()

    def _arrived(self, state: Loaded | LaftError) -> None:
        if self.underlay:
            self.keep(self.underlay, state)
            self._canvas.keep_fitted()

    def _lines_of(self, loaded: Loaded, underlay: Underlay) -> Lines:
        if not (self._lines and self._lines[0] is loaded and self._lines[1] == underlay.hidden_layers):
            self._lines = loaded, underlay.hidden_layers, Lines(loaded.sheet.segments(set(underlay.hidden_layers)))
        return self._lines[2]

    def snaps(self, kind: type[UnderlaySnaps] = WallSnaps) -> SnapSource | None:
        loaded, underlay = self.loaded, self.underlay
        if not (loaded and underlay and underlay.fade < 1):
            return None
        return kind(self._lines_of(loaded, underlay), underlay)

    def outline(self) -> list[XY]:
        loaded, underlay = self.loaded, self.underlay
        return loaded.sheet.outline(underlay) if loaded and underlay and any(loaded.sheet.size(underlay)) else []

    def paper(self, viewport: Viewport, dark: bool, ratio: float) -> QPixmap | None:
        loaded, underlay = self.loaded, self._draft or self.underlay
        if not (loaded and underlay and underlay.fade < 1):
            return None
        lines, transform = self._lines_of(loaded, underlay), to_pixels(underlay, viewport)
        size, last = (viewport.width, viewport.height, ratio), self._inked
        if last is None or last.lines is not lines or (not last.slow and last[1:3] != (transform, size)):
            stopwatch = QElapsedTimer()
            stopwatch.start()
            image = inked(loaded, lines, underlay, viewport, ratio)
            self._inked = last = _Inked(lines, transform, size, image, stopwatch.elapsed() > _QUICK)
        key = last.image.cacheKey(), transform, size, underlay.fade, dark
        if self._paper is None or self._paper[0] != key:
            self._paper = key, _on_paper(last, transform, size, underlay.fade, dark)
            if last[1:3] != (transform, size):
                self._rest.start()
        return self._paper[1]

    def _sharpen(self) -> None:
        self._inked = None
        self._canvas.update()


def _source(underlay: Underlay) -> _Source:
    return underlay.file, underlay.page, underlay.cut


def _state_of(underlay: Underlay, chosen: bool, progress: Progress) -> Loaded:
    if not chosen and (reason := reason_to_ask(underlay.file)):
        raise Unasked(about(underlay.file, LaftError(reason)).words)
    return read_underlay(underlay, progress)


def _on_paper(ink: _Inked, transform: QTransform, size: tuple[float, float, float], fade: float, dark: bool) -> QPixmap:
    (width, height, ratio), image, modes = size, ink.image, QPainter.CompositionMode
    paper = QPixmap(round(width * ratio), round(height * ratio))
    paper.setDevicePixelRatio(ratio)
    paper.fill(Qt.GlobalColor.black if dark else Qt.GlobalColor.white)
    if dark:
        image = image.copy()
        image.invertPixels()
    with QPainter(paper) as painter:
        if transform != ink.transform:
            painter.setTransform(ink.transform.inverted()[0] * transform)
        painter.setOpacity(1 - fade)
        painter.drawImage(0, 0, image)
        painter.resetTransform()
        painter.setOpacity(1)
        painter.setCompositionMode(modes.CompositionMode_Screen if dark else modes.CompositionMode_Multiply)
        painter.fillRect(paper.rect(), colour_of(Ink.PAPER, dark))
    return paper
