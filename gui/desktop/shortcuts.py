"""Settle whether a key goes to the widget in focus or to the window's shortcuts."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget


class KeyClaim(QObject):
    """`claims` answers True for a key that is the widget's, False for the window's, and None to leave it to Qt.

    It is a filter because PySide crashes when a handler raises under an override of `event` that calls its base.
    """

    def __init__(self, widget: QWidget, claims: Callable[[QKeyEvent], bool | None]) -> None:
        super().__init__(widget)
        self._claims = claims
        widget.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QKeyEvent) or event.type() != QEvent.Type.ShortcutOverride:
            return False
        if (claimed := self._claims(event)) is None:
            return False
        event.setAccepted(claimed)
        return True
