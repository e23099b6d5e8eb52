"""Put new bytes in a file's place, so that a crash leaves it whole and it keeps its owner and permissions."""

import os
import shutil
import sys
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, TypeAlias

# In seconds. On Windows a virus scanner or a sync client holds a new file for a moment, and renaming then fails.
_PAUSES = (0.02, 0.1, 0.3)
_DRAFTS = f".laft-{'[0-9a-f]' * 8}.tmp"
# Seconds after which nobody is still about to lock or rename a draft.
_ABANDONED = 60

# What is too large to hold is given as a function that writes it.
Content: TypeAlias = bytes | Callable[[IO[bytes]], None]


def replace_file(path: Path, content: Content, like: Path, *, backed_up: bool = False) -> None:
    """The new file gets the owner, group and permissions of `like`, as far as the system allows.

    Only an administrator can give a file away. So a colleague's file that is `backed_up` is written in place.
    """
    draft = path.with_name(f".laft-{uuid.uuid4().hex[:8]}.tmp")
    try:
        with _written(draft, content):
            if _make_like(like, draft) or not backed_up or not isinstance(content, bytes):
                _swap_in(draft, path)
                return
    finally:
        with suppress(OSError):
            draft.unlink()
    _overwrite(path, content)


def remove_abandoned_drafts(folder: Path) -> None:
    """Those that a crash has left."""
    with suppress(OSError):
        for draft in folder.glob(_DRAFTS):
            with suppress(OSError):
                if _is_abandoned(draft):
                    draft.unlink()


@contextmanager
def _written(draft: Path, content: Content) -> Iterator[None]:
    with draft.open("xb") as file:
        _lock(file.fileno())
        if isinstance(content, bytes):
            file.write(content)
        else:
            content(file)
        file.flush()
        os.fsync(file.fileno())
        if sys.platform == "win32":
            file.close()  # an open file cannot be renamed there
        yield


def _lock(descriptor: int) -> bool:
    """The lock ends with its process, however that ends."""
    if sys.platform != "win32":
        import fcntl

        with suppress(OSError):
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            return True
    return False


def _is_abandoned(draft: Path) -> bool:
    status = draft.stat()
    if time.time() - status.st_mtime > _ABANDONED:
        return True
    with draft.open("rb") as file:
        # An empty one may be about to get its lock.
        return status.st_size > 0 and _lock(file.fileno())


def _make_like(model: Path, draft: Path) -> bool:
    """False if the owner or the group could not be given."""
    if not model.exists():
        return True
    wanted = model.stat()
    if sys.platform != "win32":
        for owner, group in ((-1, wanted.st_gid), (wanted.st_uid, -1)):
            with suppress(OSError):
                os.chown(draft, owner, group)
    if sys.platform == "linux":
        # Access control lists are among these.
        with suppress(OSError):
            for name in os.listxattr(model):
                os.setxattr(draft, name, os.getxattr(model, name))
    with suppress(OSError):
        shutil.copymode(model, draft)
    given = draft.stat()
    return (given.st_uid, given.st_gid) == (wanted.st_uid, wanted.st_gid)


def _swap_in(draft: Path, path: Path) -> None:
    if sys.platform == "win32":
        import ctypes

        # Unlike a rename, this keeps the old file's access rights.
        if ctypes.windll.kernel32.ReplaceFileW(str(path), str(draft), None, 0, None, None):
            return
    for pause in _PAUSES:
        with suppress(PermissionError):
            draft.replace(path)
            return
        time.sleep(pause)
    draft.replace(path)


def _overwrite(path: Path, content: bytes) -> None:
    """The draft has just shown that there is room. Blank lines cover the old end, so one write makes a whole text."""
    with path.open("r+b") as file:
        file.write(content.ljust(path.stat().st_size, b"\n"))
        file.truncate(len(content))
        os.fsync(file.fileno())
