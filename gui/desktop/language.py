"""The window's language, for Laft's words and for Qt's own."""

from functools import cache

from PySide6.QtCore import QCoreApplication, QLocale, QTranslator

from engine.text import LANGUAGES, T, set_default_language
from gui.desktop import preferences

# Qt ships no bokmål, so the words of its buttons, text menus and file dialog come from Laft's catalogue.
_QT_WORDS = {
    words.template: words
    for words in (
        *(T("OK"), T("Cancel"), T("Save"), T("Discard"), T("Don't Save"), T("Close without Saving"), T("Close")),
        *(T("Open"), T("Yes"), T("No"), T("Apply"), T("Retry"), T("Ignore"), T("Help"), T("Print")),
        *(T("Undo"), T("Redo"), T("Cut"), T("Copy"), T("Paste"), T("Delete"), T("Select All")),
        *(T("Show Details..."), T("Hide Details..."), T("Scroll Left"), T("Scroll Right")),
        *(T("Look in:"), T("File name:"), T("Files of type:"), T("Back"), T("Forward"), T("Parent Directory")),
        *(T("Create New Folder"), T("New Folder"), T("List View"), T("Detail View"), T("Computer"), T("Rename")),
        *(T("Name"), T("Size"), T("Type"), T("Date Modified"), T("Folder"), T("Show hidden files")),
        T("%1 already exists.\nDo you want to replace it?"),
        T("%1\nFile not found.\nPlease verify the correct file name was given."),
    )
}


class _QtWords(QTranslator):
    def isEmpty(self) -> bool:
        return False

    def translate(self, context: str, source: str, /, disambiguation: str | None = None, n: int = -1) -> str:
        words = None if context == "QShortcut" else _QT_WORDS.get(source.replace("&", ""))
        return str(words) if words else source


@cache
def _translator() -> QTranslator:
    return _QtWords()


def of_system() -> str:
    for name in QLocale.system().uiLanguages():
        code = name.partition("-")[0]
        if (code := "nb" if code in ("no", "nn") else code) in LANGUAGES:
            return code
    return "en"


def chosen() -> str:
    code = preferences.text("language")
    return code if code in LANGUAGES else of_system()


def apply() -> None:
    code = chosen()
    set_default_language(code)
    QCoreApplication.removeTranslator(_translator())
    if code != "en":
        QCoreApplication.installTranslator(_translator())
