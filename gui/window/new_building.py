"""The dialog "New building": its questions, with a picture that follows the answers."""

from contextlib import suppress
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QTabBar, QWidget

from engine.building.checking import ProjectResult
from engine.building.new_building.hall import new_hall
from engine.building.new_building.preview import preview
from engine.building.new_building.questions import NewBuilding, NewHall
from engine.building.new_building.sized import new_building
from engine.errors import LaftError, excerpt
from engine.model.project import Project
from engine.model.validation import validate
from engine.report import Figure
from engine.text import T, tr
from gui.controls.basic import warn
from gui.controls.jobs import run_with_dialog
from gui.controls.painting import DrawingWidget
from gui.files.project_files import ProjectFiles
from gui.forms.questions import QuestionsDialog

_PICTURE = 460, 400
_FORM_WIDTH = 500
_MOST_NAMED = 6
_SORTS: tuple[type[NewBuilding | NewHall], ...] = (NewBuilding, NewHall)


class NewBuildingDialog(QuestionsDialog):
    def __init__(self, window: QWidget, files: ProjectFiles, sort: int = 0) -> None:
        self.shown: NewBuilding | NewHall | None = None
        self._sort = _SORTS[sort]
        super().__init__(window, self._sort, Project(), tr("Create"), partial(_create, window, files))
        self.tabs = QTabBar(expanding=False, drawBase=False)
        for each in _SORTS:
            self.tabs.addTab(str(each.sort))
        self.tabs.setCurrentIndex(sort)
        self.tabs.currentChanged.connect(partial(self._ask_for_another, window, files))
        if isinstance(layout := self.layout(), QBoxLayout):
            layout.insertWidget(0, self.tabs)
        self.picture = DrawingWidget()
        self.picture.setFixedWidth(_PICTURE[0])
        self.body.addWidget(self.picture, 0, Qt.AlignmentFlag.AlignTop)
        self.setMinimumWidth(_PICTURE[0] + _FORM_WIDTH)
        self.answered.connect(self._show)
        self._show()

    def _ask_for_another(self, window: QWidget, files: ProjectFiles, sort: int) -> None:
        other = NewBuildingDialog(window, files, sort)
        other.move(self.pos())
        self.reject()
        other.open()

    def _show(self) -> None:
        """The last sound shape stays while an answer is half typed."""
        values, faults = self.read()
        if not faults.keys().isdisjoint(self._sort.shape):
            return
        with suppress(LaftError):
            validate(shape := self._sort(**{name: values[name] for name in self._sort.shape if name in values}))
            if shape != self.shown:
                self.shown, drawing = shape, preview(shape, *_PICTURE)
                self.picture.set_figure(Figure(lambda _: drawing, self._sort.title))


def _create(window: QWidget, files: ProjectFiles, answers: NewBuilding | NewHall) -> None:
    def adopt(result: ProjectResult) -> None:
        if not files.may_close():
            return
        files.adopt(result.project, None)
        if failing := [name for name, each in result.results.items() if each.status != "ok"]:
            names = ", ".join(map(excerpt, failing[:_MOST_NAMED])) + (", …" if failing[_MOST_NAMED:] else "")
            words = T("No section in stock passes for {names}. Select a member to see what would help.", names=names)
            warn(window, words)
        elif not result.ok:
            warn(window, T("The members pass, but the building is not stiff enough. The Stability page tells why."))

    make = partial(new_hall, answers) if isinstance(answers, NewHall) else partial(new_building, answers)
    run_with_dialog(window, T("Sizing the building…"), make, adopt)
