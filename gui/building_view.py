"""The load path floor by floor. It follows a drag live, selects on a click, and links members that are dragged."""

import math
from functools import partial

from PySide6.QtCore import QEvent, QPoint, QRect, QSize, Qt
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPixmap, QRegion, QShowEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame, QWidget

from engine.building.linking import depends_on, rested
from engine.building.overview.layout import Layout, lay_out
from engine.building.overview.picture import Picture, columns_in, verdict
from engine.design.transfer import support_title
from engine.drawing.shapes import Ink, Path, Point, Shape, rectangle
from engine.errors import LaftError
from engine.text import Sym, T, Words, format_utilisation, tr
from gui.canvas import cues, edits
from gui.canvas.links import offer_member
from gui.canvas.menus import popup_menu
from gui.controls.basic import menu_text
from gui.controls.jobs import Job
from gui.controls.painting import colour_of, is_dark, paint_shapes
from gui.document.open_project import Document

_CLICK = 5.0


class BuildingView(QAbstractScrollArea):
    def __init__(self, document: Document, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._document = document
        self._picture: Picture | None = None
        self._job: Job | None = None
        self._late = False
        # With what it was painted for.
        self._backdrop: tuple[object, QPixmap] | None = None
        self._painted: dict[str, str] = {}
        self._pressed: tuple[str, Point] | None = None
        self._linking = False
        self._pointer: Point | None = None
        self._cursor: str | None = None
        self._note: tuple[Words, Ink] | None = None
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setAccessibleName(tr("Building"))
        self.verticalScrollBar().setSingleStep(26)
        self.viewport().setMouseTracking(True)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        document.overview_changed.connect(self._follow)
        document.selection_changed.connect(self._show_selection)

    @property
    def picture(self) -> Picture:
        result, width = self._document.result, self.viewport().width()
        if self._picture is None or not self._is_current():
            # Blank, for as long as a large building takes to lay out.
            self._picture = Picture(result, Layout(1, []), width)
            if self._job:
                self._job.cancel()
            self._job = Job(lambda _: Picture(result, lay_out(result, columns_in(width)), width))
            self._job.succeeded.connect(self._take_picture)
            self._late = False
            self._late = self._job.start_and_linger().running
        if self._late:
            return self._picture
        self.verticalScrollBar().setPageStep(self.viewport().height())
        self.verticalScrollBar().setMaximum(max(0, math.ceil(self._picture.height) - self.viewport().height()))
        return self._picture

    def _take_picture(self, picture: Picture) -> None:
        late, self._picture, self._late = self._late, picture, False
        if late:
            self._show_selection()

    def member_at(self, screen_position: QPoint) -> str | None:
        position = self.viewport().mapFromGlobal(screen_position)
        return self._name_at((position.x(), position.y()))

    def rect_of(self, name: str) -> QRect:
        """A member's card in the viewport."""
        box = self.picture.cards[name]
        return QRect(round(box.left), round(box.top) - self._top, round(box.width), round(box.height))

    def sizeHint(self) -> QSize:
        return QSize(330, 400)

    def showEvent(self, event: QShowEvent) -> None:
        self._show_selection()

    def paintEvent(self, event: QPaintEvent) -> None:
        picture, top, dark, region = self.picture, self._top, is_dark(self.palette()), event.region()
        results, selection, shapes = self._document.result.results, set(self._document.selection), list[Shape]()
        for name in picture.names_in(top + event.rect().top(), top + event.rect().bottom() + 1):
            box = picture.cards[name].grown(2)
            if region.intersects(QRect(round(box.left), round(box.top) - top, round(box.width), round(box.height))):
                shapes += picture.card(results[name], self._document.points, top, name in selection)
                self._painted[name] = verdict(results[name], self._document.points)
        with QPainter(self.viewport()) as painter:
            painter.drawPixmap(0, 0, self._backdrop_for(picture, dark))
            paint_shapes(painter, [*shapes, *self._overlay(picture)], dark)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().x(), event.position().y()
        name = self._name_at(point) if event.button() == Qt.MouseButton.LeftButton else None
        self._pressed, self._linking = None if name is None else (name, point), False

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._pointer = point = event.position().x(), event.position().y()
        name, before = self._name_at(point), self._note
        if self._pressed and math.dist(point, self._pressed[1]) >= _CLICK:
            self._linking = True
        self._note = None if name is None else self._note_on(name)
        shapes = Qt.CursorShape
        self.viewport().setCursor(
            shapes.DragLinkCursor
            if self._linking
            else shapes.ArrowCursor
            if name is None
            else shapes.PointingHandCursor
        )
        if self._linking or self._note or before:
            self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        pressed, linking, screen_position = self._pressed, self._linking, event.globalPosition().toPoint()
        self._let_go()
        if pressed is None:
            return
        if not linking:
            self._document.select(pressed[0])
        elif not self.viewport().rect().contains(event.position().toPoint()):
            offer_member(self, pressed[0], screen_position)
        elif (carrier := self.member_at(screen_position)) not in (None, pressed[0]):
            self._rest_on(pressed[0], str(carrier), screen_position)

    def leaveEvent(self, event: QEvent) -> None:
        if self._note:
            self._note = None
            self.viewport().update()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, picture = event.key(), self.picture
        if key == Qt.Key.Key_Escape:
            self._let_go()
        elif key in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space) and self._cursor in picture.cards:
            self._document.select(str(self._cursor))
        elif key in cues.ARROWS and picture.cards:
            self._cursor = picture.neighbour(self._cursor, *cues.ARROWS[key])
            self._reveal(self._cursor)
        else:
            super().keyPressEvent(event)

    @property
    def _top(self) -> int:
        return self.verticalScrollBar().value()

    def _is_current(self) -> bool:
        picture, path = self._picture, self._document.result.load_path
        return picture is not None and picture.load_path is path and picture.width == self.viewport().width()

    def _name_at(self, point: Point) -> str | None:
        return self.picture.name_at((point[0], point[1] + self._top))

    def _follow(self) -> None:
        """In a drag, only the cards whose number has changed are painted again."""
        if not self.isVisible():
            return
        if not (self._document.previewing and self._is_current()):
            self._backdrop = None
            self.viewport().update()
            return
        results, region = self._document.result.results, QRegion()
        for name in self.picture.names_in(self._top, self._top + self.viewport().height()):
            if self._painted.get(name) != verdict(results[name], self._document.points):
                region += self.rect_of(name).adjusted(-2, -2, 2, 2)
        self.viewport().update(region)

    def _show_selection(self) -> None:
        if self.isVisible() and self._document.selection:
            self._cursor = self._document.selection[0]
            self._reveal(self._cursor)
        self.viewport().update()

    def _reveal(self, name: str) -> None:
        if box := self.picture.cards.get(name):
            lowest = round(box.bottom) + 16 - self.viewport().height()
            self.verticalScrollBar().setValue(min(max(self._top, lowest), round(box.top) - 28))
        self.viewport().update()

    def _backdrop_for(self, picture: Picture, dark: bool) -> QPixmap:
        size, ratio, result = self.viewport().size(), self.devicePixelRatioF(), self._document.result
        selected = [name for name in self._document.selection[:1] if name in result.members]
        made_for = (picture, self._top, size, ratio, dark, selected)
        if self._backdrop is None or self._backdrop[0] != made_for:
            pixmap = QPixmap(size * ratio)
            pixmap.setDevicePixelRatio(ratio)
            pixmap.fill(colour_of(Ink.PAPER, dark))
            lit = result.load_path.reached_by(selected).union(*(depends_on(result, name) for name in selected))
            with QPainter(pixmap) as painter:
                paint_shapes(painter, picture.backdrop(result, self._top, self._top + size.height(), lit), dark)
            self._backdrop = made_for, pixmap
        return self._backdrop[1]

    def _overlay(self, picture: Picture) -> list[Shape]:
        shapes: list[Shape] = []
        if self.hasFocus() and (box := picture.cards.get(self._cursor or "")):
            corners = [(x, y - self._top) for x, y in rectangle(*box.grown(3))]
            shapes.append(Path(corners, Ink.ACCENT, dashed=True, closed=True))
        if self._pointer and self._linking and self._pressed:
            shapes.append(cues.tether(self._pressed[1], self._pointer))
        if self._pointer and self._note:
            shapes += cues.bubble(self._note[0], self._pointer, picture.width, self._note[1])
        return shapes

    def _note_on(self, name: str) -> tuple[Words, Ink]:
        if self._linking and self._pressed and name != self._pressed[0]:
            return T('Rest on "{name}"', name=name), Ink.TEXT
        result = self._document.result.results[name]
        if result.error or result.governing is None:
            return result.all_messages[0].words if result.error else name, Ink.TEXT
        used = format_utilisation(result.utilisation)
        return Sym("{name}: {check} {used}", name=name, check=result.governing.topic.title, used=used), Ink.TEXT

    def _let_go(self) -> None:
        self._pressed, self._linking, self._note = None, False, None
        self.viewport().unsetCursor()
        self.viewport().update()

    def _rest_on(self, name: str, carrier: str, screen_position: QPoint) -> None:
        """A member with several supports is asked which."""
        rests = self._document.result.members[name].rests()
        if not rests:
            self._note = T('"{name}" has no support to link.', name=name), Ink.FAIL
        elif len(rests) == 1:
            self._link(name, 0, carrier)
        else:
            menu = popup_menu(self)
            for index, rest in enumerate(rests):
                title = T('Rest {support} on "{name}"', support=support_title(index), name=carrier)
                if rest.on is not None:
                    title = T(
                        'Move {support} from "{old}" to "{name}"',
                        support=support_title(index),
                        old=rest.on,
                        name=carrier,
                    )
                menu.addAction(menu_text(str(title)), partial(self._link, name, index, carrier)).setEnabled(
                    rest.on != carrier
                )
            menu.popup(screen_position)

    def _link(self, name: str, index: int, carrier: str) -> None:
        try:
            member = rested(self._document.result, name, index, carrier)
            fault = edits.commit(self._document, member, T('Rest on "{name}"', name=carrier))
        except LaftError as error:
            fault = error
        self._note = (fault.words, Ink.FAIL) if fault else None
        self.viewport().update()
