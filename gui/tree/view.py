"""The tree on screen: it paints the rows, and turns clicks, keys and drags into signals."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QApplication, QLineEdit, QListView, QStyledItemDelegate, QStyleOptionViewItem, QWidget

from engine.design.results import MemberResult
from gui.canvas.links import offer_member
from gui.controls import icons, status, theme
from gui.document.open_project import Document
from gui.pages import section_of
from gui.tree.outline import Index, Node, Outline

_INDENT = {"page": 14, "floor": 10, "member": 28}
_TO_TEXT = icons.SIZE + 7


class _Delegate(QStyledItemDelegate):
    def __init__(self, view: "TreeView") -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, option.fontMetrics.height() + 11)

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        editor.setGeometry(option.rect.adjusted(_INDENT[self._view.outline.nodes[index.row()].sort] + 17, 1, -6, 0))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        if isinstance(editor, QLineEdit) and editor.text().strip() != index.data():
            self._view.renamed.emit(self._view.outline.nodes[index.row()], editor.text().strip())


class TreeView(QListView):
    renamed = Signal(object, str)
    fold_toggled = Signal(object)
    # The dragged nodes, and the row that they were dropped above.
    dropped = Signal(object, int)

    def __init__(self, document: Document, folded: set[str]) -> None:
        super().__init__()
        self._document, self._folded = document, folded
        self.outline = Outline(document)
        self.setModel(self.outline)
        self.setItemDelegate(_Delegate(self))
        self.setProperty("role", "side")
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setUniformItemSizes(True)
        self.setSelectionMode(QListView.SelectionMode.ExtendedSelection)
        self.setEditTriggers(QListView.EditTrigger.DoubleClicked)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.setMouseTracking(True)
        self._hovered = -1
        self._pressed_at: QPoint | None = None
        # A plain click on one of several selected rows narrows the selection only if it does not become a drag.
        self._narrow_to: Index | None = None
        self._gap: int | None = None
        # The member that was pressed, and the selection before that.
        self._carried: tuple[str, tuple[str, ...]] | None = None
        self._linking = False

    @property
    def selected_nodes(self) -> list[Node]:
        ranges = self.selectionModel().selection()
        rows = {row for i in range(ranges.count()) for row in range(ranges.at(i).top(), ranges.at(i).bottom() + 1)}
        return [self.outline.nodes[row] for row in sorted(rows)]

    def area_of(self, node: Node) -> QRect:
        return self.visualRect(self.outline.index(self.outline.rows[node]))

    def member_at(self, screen_position: QPoint) -> str | None:
        index = self.indexAt(self.viewport().mapFromGlobal(screen_position))
        node = self.outline.nodes[index.row()] if index.isValid() else None
        return node.key if node and node.sort == "member" else None

    def rows_in(self, area: QRect) -> range:
        first = self.visualRect(self.outline.index(0))
        height = max(1, first.height())
        rows = ((area.top() - first.top()) // height, (area.bottom() - first.top()) // height + 1)
        return range(max(0, rows[0]), min(len(self.outline.nodes), rows[1]))

    def worst_of(self, floor: int) -> MemberResult | None:
        results = self._document.result.results
        members = [results[member.name] for member in self._document.project.floors[floor].members]
        unchecked = [result for result in members if result.status == "error"]
        worst = max((r for r in members if r.status != "error"), key=lambda r: r.utilisation, default=None)
        return worst if not unchecked or (worst and worst.status == "fail") else unchecked[0]

    def warning_of(self, node: Node) -> str | None:
        """The row's warning symbol. A folded floor has those of its members."""
        result, points = self._document.result, self._document.points
        if node.sort == "page":
            return "warning" if any(page.open_points(points) for page in section_of(node.key).pages) else None
        if node.sort == "member":
            return status.warning_symbol(result.results[node.key], points)
        floor = result.project.floors[node.key]
        members = floor.members if floor.name in self._folded else ()
        symbols = {status.warning_symbol(result.results[member.name], points) for member in members} - {None}
        return "warning" if len(symbols) > 1 else next(iter(symbols), None)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            painter.fillRect(event.rect(), theme.colour("panel"))
            for row in self.rows_in(event.rect()):
                index = self.outline.index(row)
                area = self.visualRect(index)
                if event.region().intersects(area):
                    selected = self.selectionModel().isSelected(index)
                    focused = self.hasFocus() and row == self.currentIndex().row()
                    if selected or focused or row == self._hovered:
                        colour = "selected" if selected else "hover"
                        status.paint_row_background(painter, area.adjusted(6, 0, -6, 0), colour, focused)
                    self._paint_node(painter, area, self.outline.nodes[row])
            if self._gap is not None:
                above = self.visualRect(self.outline.index(self._gap - 1))
                painter.fillRect(10, above.bottom(), above.width() - 20, 2, theme.colour("accent"))

    def _paint_node(self, painter: QPainter, area: QRect, node: Node) -> None:
        name, middle, right = self.outline.name_of(node), area.center().y() + 1, area.right() - 12
        result, symbol = None, self.warning_of(node)
        if node.sort == "page":
            icon = section_of(node.key).icon
        elif node.sort == "member":
            result = self._document.result.results[node.key]
            icon = result.member.kind
        else:
            result, icon = self.worst_of(node.key), "right" if name in self._folded else "down"
            painter.fillRect(area.left() + 12, area.top(), area.width() - 24, 1, theme.colour("line"))
        icons.paint(painter, icon, "muted", _INDENT[node.sort], middle)
        if result and (node.sort == "member" or name in self._folded):
            right = status.paint_result(painter, area.adjusted(0, 0, -12, 0), result, symbol is not None)
        elif node.sort == "page" and (trouble := section_of(node.key).trouble(self._document.result)):
            right = status.paint_verdict(painter, area.adjusted(0, 0, -12, 0), trouble[1].utilisation)
        if symbol:
            right -= icons.SIZE + 2
            icons.paint(painter, symbol, "warning", right, middle)
        if node.sort == "floor":
            font = self.font()
            font.setBold(True)
            painter.setFont(font)
        left = _INDENT[node.sort] + _TO_TEXT - (4 if node.sort == "floor" else 0)
        status.paint_line(painter, QRect(left, area.top(), right - left - 4, area.height()), name)
        if node.sort == "floor":
            painter.setFont(self.font())

    def _fold_at(self, point: QPoint) -> bool:
        index = self.indexAt(point)
        node = self.outline.nodes[index.row()] if index.isValid() else None
        if node and node.sort == "floor" and point.x() < _INDENT["floor"] + icons.SIZE + 2:
            self.fold_toggled.emit(node)
            return True
        return False

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point, left = event.position().toPoint(), event.button() == Qt.MouseButton.LeftButton
        index = self.indexAt(point)
        if not index.isValid() or (left and self._fold_at(point)):
            return
        plain = left and not event.modifiers()
        self._pressed_at = point if plain and self.outline.nodes[index.row()].sort != "page" else None
        name = self.member_at(event.globalPosition().toPoint())
        self._carried = None if name is None or not self._document.selection else (name, self._document.selection)
        if plain and len(self.selected_nodes) > 1 and self.selectionModel().isSelected(index):
            self._narrow_to = index
        else:
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if not self._fold_at(event.position().toPoint()):
            super().mouseDoubleClickEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if self._pressed_at is None or not event.buttons():
            self._hover(self.indexAt(point).row())
        elif self._carried and self._carried[0] not in self._carried[1] and point.x() > self.width():
            # On its way to a support: the sketch that the press replaced comes back.
            self._document.select(*self._carried[1])
            self._gap, self._linking = None, True
            self.viewport().setCursor(Qt.CursorShape.DragLinkCursor)
            self.viewport().update()
        elif self._gap is not None or (point - self._pressed_at).manhattanLength() > QApplication.startDragDistance():
            if self._linking and self._carried:
                self._document.select(self._carried[0])
                self._linking = False
            bar, first = self.verticalScrollBar(), self.visualRect(self.outline.index(0))
            bar.setValue(bar.value() + (point.y() > self.viewport().height() - 8) - (point.y() < 8))
            self._gap = self._nearest_gap((point.y() - first.top()) / first.height())
            self.viewport().setCursor(Qt.CursorShape.ClosedHandCursor)
            self.viewport().update()

    def _nearest_gap(self, place: float) -> int:
        nodes = self.outline.nodes
        floors = [row for row, node in enumerate(nodes) if node.sort == "floor"]
        if any(node.sort == "floor" for node in self.selected_nodes):
            return min((*floors, len(nodes)), key=lambda gap: abs(gap - place))
        # Anywhere on a floor's own row means into that floor.
        gap = int(place) + 1 if int(place) in floors else round(place)
        return min(max(gap, floors[0] + 1), len(nodes))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gap, narrow_to, carried = self._gap, self._narrow_to, self._carried if self._linking else None
        self._end_drag()
        if carried:
            offer_member(self, carried[0], event.globalPosition().toPoint())
        elif gap is not None:
            if 0 <= event.position().x() <= self.width():
                self.dropped.emit(self.selected_nodes, gap)
        elif narrow_to is not None:
            self.selectionModel().setCurrentIndex(narrow_to, self.selectionModel().SelectionFlag.ClearAndSelect)
        else:
            super().mouseReleaseEvent(event)

    def _end_drag(self) -> None:
        self._gap = self._pressed_at = self._narrow_to = self._carried = None
        self._linking = False
        self.viewport().unsetCursor()
        self.viewport().update()

    def _hover(self, row: int) -> None:
        for changed in {self._hovered, row} - {-1} if row != self._hovered else ():
            self.update(self.outline.index(changed))
        self._hovered = row

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().height() < event.oldSize().height() or not event.oldSize().isValid():
            self.scrollTo(self.currentIndex())

    def leaveEvent(self, event: QEvent) -> None:
        self._hover(-1)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        node = self.outline.nodes[max(0, self.currentIndex().row())]
        if event.key() == Qt.Key.Key_Escape:
            self._end_drag()
        elif node.sort == "floor" and event.key() in (Qt.Key.Key_Left, Qt.Key.Key_Right):
            if (self.outline.name_of(node) in self._folded) == (event.key() == Qt.Key.Key_Right):
                self.fold_toggled.emit(node)
        else:
            super().keyPressEvent(event)
