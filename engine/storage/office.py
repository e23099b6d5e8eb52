"""What an office keeps for all its projects: one TOML file for each topic, in the user's configuration folder."""

import os
import sys
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any

from engine.errors import LaftError
from engine.storage.encoding import to_toml
from engine.storage.files import read_text, write_atomically
from engine.storage.parsing import parse_toml
from engine.text import Sym

# Names another folder, such as one that the whole office shares.
VARIABLE = "LAFT_OFFICE"

Table = dict[str, Any]


def folder() -> Path:
    return path_of("topic").parent


def path_of(topic: str) -> Path:
    configuration = os.environ.get("APPDATA" if sys.platform == "win32" else "XDG_CONFIG_HOME")
    return _path(topic, os.environ.get(VARIABLE), configuration)


@lru_cache(maxsize=32)
def _path(topic: str, chosen: str | None, configuration: str | None) -> Path:
    """Every check looks for the office's files, and paths are slow to make."""
    # Beside the window's preferences, where Qt puts them.
    office = chosen or Path(configuration or Path.home() / ".config") / "Laft" / "office"
    return Path(office, f"{topic}.toml")


def read(topic: str) -> Table:
    """Empty until something is kept. Raises LaftError for a file that cannot be read."""
    path = path_of(topic)
    try:
        return parse_toml(read_text(path)) if _exists(path) else {}
    except LaftError as error:
        raise LaftError(Sym("{file}: {cause}", file=str(path), cause=error.words)) from None


def _exists(path: Path) -> bool:
    try:
        path.stat()
    except OSError as error:
        # Of any other error, reading says why it cannot be done.
        return not isinstance(error, FileNotFoundError | NotADirectoryError)
    return True


def update(topic: str, change: Callable[[Table], Table]) -> None:
    """The file is read just before, so that a colleague's entries stay and a damaged file is not written over."""
    path, content = path_of(topic), to_toml(change(read(topic))).encode()
    with suppress(OSError):  # writing then says why it cannot be done
        path.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(path, content, keep_backup=True)
