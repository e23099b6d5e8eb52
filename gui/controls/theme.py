"""Light and dark: the palette, the style sheet and the colour of each status."""

from functools import cache
from string import Template

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from engine.drawing.palette import DARK, LIGHT
from engine.drawing.shapes import Ink
from engine.resources import RESOURCES
from engine.text import T
from gui.desktop import preferences

THEMES = {"system": T("As the system"), "light": T("Light"), "dark": T("Dark")}

# The window's own colours, on light and on dark. The rest are the drawings' inks.
_CHROME = {
    "panel": ("#f5f6f8", "#262b32"),
    "line": ("#e0e4e9", "#363d46"),
    "border": ("#c9d0d8", "#48515c"),
    "hover": ("#e9ecf0", "#313841"),
    "selected": ("#d9e7f8", "#2b4562"),
    "disabled": ("#98a2ae", "#6c7784"),
    "primary": ("#1c64b8", "#2f74c4"),
    "fail_tint": ("#fdecea", "#47282a"),
    "warning_tint": ("#fdf4dc", "#40371f"),
}
_INKS = (Ink.PAPER, Ink.TEXT, Ink.MUTED, Ink.ACCENT, Ink.OK, Ink.WARNING, Ink.FAIL)
_ROLES = {
    "panel": ("Window", "Button", "AlternateBase"),
    "paper": ("Base", "ToolTipBase", "Light"),
    "text": ("WindowText", "Text", "ButtonText", "ToolTipText", "HighlightedText"),
    "muted": ("PlaceholderText",),
    "disabled": ("Dark", "Shadow"),
    "selected": ("Highlight",),
    "accent": ("Link", "LinkVisited", "Accent"),
    "border": ("Mid",),
    "line": ("Midlight",),
}

_dark = False


@cache
def _colours(dark: bool) -> dict[str, QColor]:
    named = {name: pair[dark] for name, pair in _CHROME.items()}
    named |= {ink.name.lower(): (DARK if dark else LIGHT)[ink] for ink in _INKS}
    # A check that was not made is as alarming as one that failed; its symbol tells them apart.
    return {name: QColor(value) for name, value in (named | {"error": named["fail"]}).items()}


def colour(name: str) -> QColor:
    """By a name in `_CHROME`, an ink's name in lower case, or a status."""
    return _colours(_dark)[name]


def chosen() -> str:
    name = preferences.text("theme")
    return name if name in THEMES else "system"


def apply() -> bool:
    """Dress the application as chosen. True if that changed its look."""
    global _dark
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    dark = {"light": False, "dark": True}.get(chosen(), system_is_dark)
    if application.styleSheet() and dark == _dark:
        return False
    _dark = dark
    if not application.styleSheet():
        application.setStyle("Fusion")
    application.setPalette(_palette())
    sheet = Template((RESOURCES / "window.qss").read_text(encoding="utf-8")).substitute(
        {name: value.name() for name, value in _colours(dark).items()},
        images=(RESOURCES / "icons" / "style").as_posix(),
        title_size=f"{max(application.font().pointSizeF(), 9) * 1.35:.1f}",
    )
    # Qt replaces one sheet by another four times as slowly as it drops one and sets the other.
    application.setStyleSheet("")
    application.setStyleSheet(sheet)
    return True


def tell_system() -> None:
    """Have the title bar and the system's dialogs follow the choice."""
    schemes = {"light": Qt.ColorScheme.Light, "dark": Qt.ColorScheme.Dark}
    QGuiApplication.styleHints().setColorScheme(schemes.get(chosen(), Qt.ColorScheme.Unknown))


def _palette() -> QPalette:
    palette = QPalette()
    for name, roles in _ROLES.items():
        for role in roles:
            palette.setColor(QPalette.ColorRole[role], colour(name))
    for role in ("WindowText", "Text", "ButtonText"):
        palette.setColor(QPalette.ColorGroup.Disabled, QPalette.ColorRole[role], colour("disabled"))
    return palette
