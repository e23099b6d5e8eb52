"""The line under a field whose value the plan gives, or would give."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from engine.building.open_points.overrides import planned_words
from engine.text import T, tr
from gui.controls.basic import WordsLabel, row, tool_button
from gui.forms.editor import Editor
from gui.forms.subject import AS_PLANNED


class PlanNote(QWidget):
    def __init__(self, editor: Editor) -> None:
        super().__init__()
        self._slot = editor.slot
        self.given, self.overridden = WordsLabel(T("from the plan"), "note"), WordsLabel(role="accent")
        self.given.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.button = tool_button("undo", tr("Use the plan's value"), lambda: editor.submit(AS_PLANNED))
        row(self, self.given, self.overridden, self.button, spacing=4).setStretch(1, 1)

    def refresh(self) -> None:
        overrides, given = self._slot.overrides, self._slot.from_plan
        self.given.setVisible(given)
        self.overridden.tell(
            T("Overridden. The plan gives {value}.", value=planned_words(overrides[0])) if overrides else None
        )
        self.button.setVisible(bool(overrides))
        self.setVisible(given or bool(overrides))
