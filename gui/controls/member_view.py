"""The centre of the window while a member is on show."""

from PySide6.QtWidgets import QWidget

from engine.design.checks import Check
from engine.design.results import MemberResult


class MemberView(QWidget):
    """The window keeps one for each kind, and hands it the current member's result whenever that changes."""

    def show_result(self, result: MemberResult) -> None:
        """The result may be an error, and the member's input may be invalid."""
        raise NotImplementedError

    def prefer_diagrams(self, wanted: bool) -> None:
        """Where there is too little room for both the sketch and its diagrams."""

    def mark(self, check: Check | None) -> None:
        """Point out where the selected check governs."""
