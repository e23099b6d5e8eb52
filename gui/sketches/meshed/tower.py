"""A tower's view: the model, and the button that starts the height study."""

from dataclasses import replace

from PySide6.QtWidgets import QToolButton

from engine.design.results import MemberResult
from engine.model.meshed.tower import Tower
from engine.text import tr
from gui.document.open_project import Document
from gui.sketches.components.shells import ShellView


class TowerView(ShellView):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.study_button = QToolButton()
        self.study_button.setText(tr("Height study"))
        self.study_button.setCheckable(True)
        self.study_button.setProperty("role", "outlined")
        self.study_button.setToolTip(
            tr("Add storeys until a check fails. The study is kept and printed while this is on.")
        )
        self.study_button.clicked.connect(self._study)
        self.tools.addWidget(self.study_button)

    def show_result(self, result: MemberResult) -> None:
        super().show_result(result)
        assert isinstance(result.member, Tower)
        self.study_button.setChecked(result.member.height_study)

    def _study(self, on: bool) -> None:
        if self.result and isinstance(tower := self.result.member, Tower):
            self.document.commit(self.document.with_member(replace(tower, height_study=on)), tr("Height study"))


def create_view(document: Document) -> TowerView:
    return TowerView(document)
