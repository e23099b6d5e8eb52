"""A list and a table heading that set the forces' symbols with subscripts, which Qt's own cannot."""

from collections.abc import Mapping

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionComboBox,
    QStyleOptionViewItem,
    QStylePainter,
)

from engine.text import Sym, Words
from gui.controls import status, theme


class SymbolBox(QComboBox):
    """Its texts are Laft's own, in which an underscore starts a subscript."""

    def __init__(self) -> None:
        super().__init__()
        self.setItemDelegate(_SymbolDelegate(self))
        self.setMaxVisibleItems(12)

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            status.paint_words(painter, self.rect().adjusted(5, 0, -18, 0), Sym(self.currentText()))


class _SymbolDelegate(QStyledItemDelegate):
    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, theme.colour("selected"))
        status.paint_words(painter, option.rect.adjusted(4, 0, 0, 0), Sym(index.data()))


class SymbolHeader(QHeaderView):
    """`symbols` go on the first line of their sections, which the model leaves empty."""

    def __init__(self, symbols: Mapping[int, Words]) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._symbols = symbols
        self.setSectionsClickable(True)

    def paintSection(self, painter: QPainter, area: QRect, section: int) -> None:
        painter.save()
        super().paintSection(painter, area, section)
        painter.restore()
        if symbol := self._symbols.get(section):
            metrics = self.fontMetrics()
            left = area.center().x() - metrics.horizontalAdvance(str(symbol).replace("_", "")) // 2 + 1
            line = QRect(left, area.center().y() - metrics.height() - 1, area.right() - left, metrics.height())
            status.paint_words(painter, line, symbol, "muted")
