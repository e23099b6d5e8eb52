"""What the window shows before a project is open."""

from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QPushButton, QWidget

from engine.text import T, tr
from gui.controls import icons
from gui.controls.basic import LineLabel, WordsLabel, column, on_paper, row
from gui.controls.cards import Card
from gui.files.examples import EXAMPLES, examples
from gui.files.project_files import ProjectFiles


def ask_for_building(window: QWidget, files: ProjectFiles) -> None:
    # It brings in the plan and sizing, which the start does not wait for.
    from gui.window.new_building import NewBuildingDialog

    NewBuildingDialog(window, files).open()


class Welcome(QWidget):
    def __init__(self, files: ProjectFiles) -> None:
        super().__init__()
        on_paper(self)
        logo = QLabel()
        logo.setPixmap(icons.application_icon().pixmap(QSize(56, 56), self.devicePixelRatioF()))
        head = row(None, logo, spacing=16)
        words = (LineLabel("Laft", "title"), WordsLabel(T("Timber buildings, designed to the Eurocodes."), "note"))
        head.addLayout(column(None, *words, margins=(0, 6, 0, 6)), 1)
        self.new_button, self.open_button = QPushButton(tr("New project")), QPushButton(tr("Open…"))
        self.new_button.setDefault(True)
        self.new_button.clicked.connect(files.new)
        self.open_button.clicked.connect(lambda: files.open())
        self.building_button = QPushButton(tr("New building…"))
        self.building_button.clicked.connect(lambda: ask_for_building(self.window(), files))
        buttons = row(None, self.new_button, self.building_button, self.open_button, spacing=8)
        buttons.addStretch()

        self.examples = [
            Card(
                file.stem if (EXAMPLES.parent / "icons" / f"{file.stem}.svg").exists() else "building",
                title,
                tr("Members: {count}", count=file.read_text(encoding="utf-8").count("[[floors.members]]")),
                partial(files.open, file),
            )
            for title, file in examples()
        ]
        self.recent = [
            Card("new", path.name, str(path.parent), partial(files.open, path)) for path in files.recent()[:6]
        ]
        lists = QGridLayout()
        lists.setHorizontalSpacing(28)
        lists.setVerticalSpacing(5)
        for place, (title, cards) in enumerate(((tr("Examples"), self.examples), (tr("Recent projects"), self.recent))):
            lists.addWidget(LineLabel(title, "heading"), 0, place)
            lists.setColumnMinimumWidth(place, 340)
            for number, card in enumerate(cards, 1):
                lists.addWidget(card, number, place)
        if not self.recent:
            hint = WordsLabel(
                T("Projects that you open or save are listed here. You can also drop a file on this window."), "note"
            )
            lists.addWidget(hint, 1, 1, Qt.AlignmentFlag.AlignTop)

        middle = column(None, spacing=22)
        middle.addStretch(2)
        for part in (head, buttons, lists):
            middle.addLayout(part)
        middle.addStretch(3)
        outer = row(self, margins=(24, 12, 24, 12))
        outer.addStretch(1)
        outer.addLayout(middle)
        outer.addStretch(1)
