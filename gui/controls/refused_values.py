"""Nothing is saved, printed, exported or sized while the window shows a value that the project does not have."""

from PySide6.QtWidgets import QApplication, QWidget
from shiboken6 import isValid

from engine.text import T, Words
from gui.controls.basic import Button, ask


class Refusing:
    """A widget that can refuse what is typed into it."""

    def refusal(self) -> Words | None:
        """Which value stands refused, and why."""
        raise NotImplementedError

    def drop_refused(self) -> None:
        raise NotImplementedError


def finish_typing() -> None:
    """Enter what stands in the field with the focus, as leaving it would."""
    if widget := QApplication.focusWidget():
        widget.clearFocus()
        widget.setFocus()


def all_entered(parent: QWidget) -> bool:
    """Asks about each refused value. False if the user wants to mend one first."""
    finish_typing()
    for widget in parent.window().findChildren(QWidget):
        if isinstance(widget, Refusing) and isValid(widget) and widget.isVisible() and (refusal := widget.refusal()):
            question = T(
                "{refusal}\n\nThis was refused, so the project still has the value from before.", refusal=refusal
            )
            titles = {Button.Cancel: T("Correct it"), Button.Ignore: T("Go on with the old value")}
            going_on = ask(parent, question, Button.Cancel | Button.Ignore, Button.Cancel, titles) == Button.Ignore
            if isValid(widget):
                (widget.drop_refused if going_on else widget.setFocus)()
            if not going_on:
                return False
    return True
