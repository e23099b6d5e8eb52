"""Which files can be an underlay, and which of them a project may have read without asking."""

import ctypes
import os
import re
import stat
import sys
from pathlib import Path
from typing import Literal, TypeAlias

from engine.errors import LaftError
from engine.storage.files import read_bytes
from engine.text import T, Words

Kind: TypeAlias = Literal["dxf", "ifc", "pdf", "picture"]

KINDS: dict[str, Kind] = {".dxf": "dxf", ".ifc": "ifc", ".pdf": "pdf"}
KINDS.update(dict.fromkeys((".png", ".jpg", ".jpeg", ".bmp"), "picture"))
LARGEST_UNASKED, LARGEST = 20 * 2**20, 200 * 2**20
_ASK_FOR_DXF = T("is a DWG drawing, which Laft does not read. Ask for it as DXF.")
# A server or a device as Windows names them, an address, or a folder that mounts a server when it is looked at.
_ELSEWHERE = re.compile(r"[/\\]{2}|[/\\]\?\?|[A-Za-z][A-Za-z0-9+.-]+:|/(net|smb|afs)/")
_REMOTE_DRIVE, _MOST_LINKS = 4, 20


def kind_of(file: str) -> Kind | None:
    return KINDS.get(Path(file).suffix.casefold())


def is_on_network(file: str, links: int = 0) -> bool:
    """It is told without going there: even a look at a server hands it the user's name."""
    if _ELSEWHERE.match(file) or _ELSEWHERE.match(os.path.normpath(file)) or links > _MOST_LINKS:
        return True
    path = Path(file).absolute()
    if sys.platform == "win32" and ctypes.windll.kernel32.GetDriveTypeW(path.anchor) == _REMOTE_DRIVE:
        return True
    for part in (*reversed(path.parents), path):
        if part.is_symlink():
            target = re.sub(r"^\\\\\?\\(?=[A-Za-z]:)", "", str(part.readlink()))
            return is_on_network(str(part.parent / target / path.relative_to(part)), links + 1)
    return False


def reason_to_ask(file: str) -> Words | None:
    """Why a file that only the project names is not read at once."""
    try:
        if is_on_network(file):
            return T("is on the network, and is read only if you ask for it.")
        if (size := Path(file).stat().st_size) > LARGEST_UNASKED:
            return T("is {size} MB, and is read only if you ask for it.", size=round(size / 2**20))
    except (OSError, ValueError):
        # Reading it then says why it cannot be done.
        pass
    return None


def require_drawing(path: Path) -> Kind:
    """The refusals that need no more than the file's first bytes."""
    if path.suffix.casefold() == ".dwg":
        raise LaftError(_ASK_FOR_DXF)
    if (kind := kind_of(path.name)) is None:
        raise LaftError(T("is not a DXF, PDF, IFC, PNG, JPEG or BMP file."))
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise LaftError(T("is not a file."))
        with path.open("rb") as file:
            head = file.read(6)
    except (FileNotFoundError, ValueError):
        raise LaftError(T("is not found.")) from None
    except OSError:
        # This words the reason.
        read_bytes(path, LARGEST)
        return kind
    if status.st_size > LARGEST:
        raise LaftError(T("is larger than the limit of {size} MB.", size=LARGEST // 2**20))
    if not head:
        raise LaftError(T("is empty."))
    if re.fullmatch(rb"AC10\d\d", head):
        raise LaftError(_ASK_FOR_DXF)
    return kind
