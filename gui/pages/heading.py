"""Above a page or floor: its title, and the tabs of the section that it is in."""

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QTabBar, QWidget

from engine.building.checking import ProjectResult
from engine.building.open_points.listing import points_of
from engine.design.checks import status_of
from gui.controls import status
from gui.controls.basic import LineLabel, column, row, rule
from gui.controls.icons import icon
from gui.pages import section_of
from gui.pages.page import Page


class PageHeading(QWidget):
    page_picked = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.title, self.tabs = LineLabel(role="title"), QTabBar()
        self.title.setMinimumHeight(self.fontMetrics().height() + 22)
        self.tabs.setDrawBase(False)
        self.tabs.setExpanding(False)
        self.pages: tuple[Page, ...] = ()
        line = row(None, self.title, spacing=20, margins=(20, 2, 10, 0))
        line.addWidget(self.tabs, 0, Qt.AlignmentFlag.AlignBottom)
        line.addStretch()
        layout = column(self, margins=(0, 0, 0, 8))
        layout.addLayout(line)
        layout.addWidget(rule())
        self.tabs.currentChanged.connect(lambda index: self.page_picked.emit(self.pages[index].id))

    def show_place(self, title: str, page_id: str | None, result: ProjectResult) -> None:
        self.title.set_line(title)
        pages = section_of(page_id).pages if page_id else ()
        with QSignalBlocker(self.tabs):
            if pages is not self.pages:
                self.pages = pages
                while self.tabs.count():
                    self.tabs.removeTab(0)
                for page in pages:
                    self.tabs.addTab(str(page.title))
            for index, page in enumerate(pages):
                self.tabs.setTabIcon(index, _symbol(page, result))
                if page.id == page_id:
                    self.tabs.setCurrentIndex(index)
        self.tabs.setVisible(bool(pages))
        self.tabs.updateGeometry()


def _symbol(page: Page, result: ProjectResult) -> QIcon:
    if (verdict := page.verdict(result)) is None:
        return QIcon()
    return icon(*status.verdict_symbol(status_of(verdict.utilisation), bool(page.open_points(points_of(result)))))
