"""Choose a layup: one's own, one from the project, or a maker's."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QApplication,
    QDialog,
    QHeaderView,
    QLineEdit,
    QPushButton,
    QTreeWidget,
    QTreeWidgetItem,
    QWidget,
)

from engine.components.clt.catalogue import NamedLayup, products_in, search, shipped_products
from engine.components.clt.figures import draw_layers
from engine.components.clt.layup import layup_name
from engine.model.components.layup import UNDECLARED
from engine.model.project import Project
from engine.report import Figure
from engine.text import Q, T, tr
from gui.controls.basic import WordsLabel, column, row
from gui.controls.painting import DrawingWidget
from gui.properties.layups.own import keep_products, own_products

_ARROWS = (Qt.Key.Key_Up, Qt.Key.Key_Down, Qt.Key.Key_PageUp, Qt.Key.Key_PageDown)


class CatalogueDialog(QDialog):
    chosen = Signal(NamedLayup)

    def __init__(self, parent: QWidget, project: Project, current: NamedLayup, material: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("CLT layups"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._current, self._material = current, material
        self._others = [*products_in(project, tr("This project")), *shipped_products()]
        self._own, self._listed = own_products(), list[NamedLayup]()

        self.query = QLineEdit(placeholderText=tr("Search by maker, name or thickness"), clearButtonEnabled=True)
        self.query.textChanged.connect(self._list)
        self.query.installEventFilter(self)
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setUniformRowHeights(True)
        self.list.setStyleSheet("QTreeView::item { padding: 3px 8px 3px 2px; }")
        self.list.setHeaderLabels([tr("Maker"), tr("Name"), tr("Thickness"), tr("Layers")])
        self.list.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.list.currentItemChanged.connect(self._show)
        self.list.itemDoubleClicked.connect(self._use)
        self.picture, self.remark = DrawingWidget(), WordsLabel(role="note")
        self.picture.setFixedWidth(260)
        self.name = QLineEdit(placeholderText=tr("Name for the member's layup"), maxLength=60)
        self.name.installEventFilter(self)
        self.keep_button, self.remove_button = QPushButton(tr("Save as my own")), QPushButton(tr("Remove"))
        self.use_button, cancel = QPushButton(tr("Use")), QPushButton(tr("Cancel"))
        self.keep_button.setEnabled(False)
        self.name.textChanged.connect(lambda name: self.keep_button.setEnabled(bool(name.strip() and current.layers)))
        for button, action in (
            (self.keep_button, self._keep),
            (self.remove_button, self._remove),
            (self.use_button, self._use),
            (cancel, self.reject),
        ):
            button.setAutoDefault(False)
            button.clicked.connect(action)
        self.use_button.setDefault(True)
        self._lay_out(cancel)
        self._list()

    def _lay_out(self, cancel: QPushButton) -> None:
        side = column(None, self.picture, self.remark, spacing=8)
        side.addStretch()
        middle = row(None, self.list, spacing=12)
        middle.addLayout(side)
        middle.setStretch(0, 1)
        buttons = row(None, self.name, self.keep_button, self.remove_button, spacing=6)
        buttons.addStretch()
        buttons.addWidget(self.use_button)
        buttons.addWidget(cancel)
        self.name.setMinimumWidth(220)
        layout = column(self, self.query, spacing=10, margins=(14, 14, 14, 14))
        layout.addLayout(middle, 1)
        layout.addLayout(buttons)
        self.resize(860, 520)

    @property
    def _selected(self) -> NamedLayup | None:
        index = self.list.currentIndex().row()
        return self._listed[index] if 0 <= index < len(self._listed) else None

    def _list(self) -> None:
        self.list.clear()
        self._listed = search([*self._own, *self._others], self.query.text())
        for product in self._listed:
            cells = (
                product.maker or tr("My own"),
                product.name,
                Q(product.thickness, "mm"),
                layup_name(product.layers),
            )
            self.list.addTopLevelItem(QTreeWidgetItem([str(cell) for cell in cells]))
        self.list.setCurrentIndex(self.list.model().index(0, 0))
        self._show()

    def _show(self) -> None:
        product = self._selected
        self.use_button.setEnabled(product is not None)
        self.remove_button.setEnabled(product in self._own)
        self.picture.set_figure(Figure(partial(draw_layers, product.layers, self._material)) if product else None)
        if product is None:
            self.remark.set_words(T("No layup fits the search."))
        elif product.declared != UNDECLARED:
            self.remark.set_words(T("Comes with the maker's element strengths. Confirm them with the maker."))
        else:
            self.remark.set_words(
                T("Strengths follow from the layers. Confirm the layup and its grades with the maker.")
            )

    def _use(self) -> None:
        if product := self._selected:
            self.chosen.emit(product)
            self.accept()

    def _keep(self) -> None:
        name = self.name.text().strip()
        self._own = [replace(self._current, name=name), *(other for other in self._own if other.name != name)]
        keep_products(self._own)
        self.name.clear()
        self.query.clear()
        self._list()

    def _remove(self) -> None:
        self._own = [product for product in self._own if product is not self._selected]
        keep_products(self._own)
        self._list()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.KeyPress or not isinstance(event, QKeyEvent):
            return False
        if watched is self.query and event.key() in _ARROWS:
            return QApplication.sendEvent(self.list, event)
        if watched is self.name and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.keep_button.click()
            return True
        return False
