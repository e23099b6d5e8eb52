"""What is remembered between sessions."""

from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths


def settings() -> QSettings:
    return QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "Laft", "Laft")


def data_folder() -> Path:
    """For recovery copies and the log, beside the preferences."""
    return Path(settings().fileName()).parent


def text(key: str, default: str = "") -> str:
    value = settings().value(key)
    return value if isinstance(value, str) else default


def texts(key: str) -> list[str]:
    # An INI file gives a list of one back as a plain string.
    value = settings().value(key)
    return [value] if isinstance(value, str) else [str(item) for item in value] if isinstance(value, list) else []


def remember(key: str, value: object) -> None:
    settings().setValue(key, value)


def folder(purpose: str) -> Path:
    """Where a file dialog starts: the folder last used for this purpose, or else for projects."""
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    for name in (text(f"folders/{purpose}"), text("folders/projects"), documents):
        if name and Path(name).is_dir():
            return Path(name)
    return Path.home()


def remember_folder(purpose: str, file: Path) -> None:
    remember(f"folders/{purpose}", str(file.parent))
