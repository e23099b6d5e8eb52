"""Bytes to and from the disk."""

import codecs
import errno
import hashlib
import os
import re
from contextlib import suppress
from pathlib import Path

from engine.errors import LaftError
from engine.storage.replacing import Content, remove_abandoned_drafts, replace_file
from engine.text import T, Words

LARGEST_FILE = 20 * 2**20
# Latin letters, signs and dashes in UTF-8. Read as Windows-1252 they are "Ã¥" and the like, which nobody writes.
_SURELY_UTF_8 = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]")
_PROJECT = re.compile(rb"""^(?:\xef\xbb\xbf)?[ \t]*["']?format["']?[ \t]*=[ \t]*\d""", re.MULTILINE)
# PNG and JPEG, which Laft reads as logos and never writes.
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff")
# The tables that have been read since the start.
_inputs: set[Path] = set()

# The system words its errors in English, whatever the window's language.
_REASONS: dict[int | None, Words] = {
    errno.ENOENT: T("No such file or directory"),
    errno.EACCES: T("Permission denied"),
    errno.EPERM: T("Operation not permitted"),
    errno.EISDIR: T("Is a directory"),
    errno.ENOTDIR: T("Not a directory"),
    errno.ENOSPC: T("No space left on device"),
    errno.EDQUOT: T("Disk quota exceeded"),
    errno.EFBIG: T("File too large"),
    errno.EROFS: T("Read-only file system"),
    errno.ENAMETOOLONG: T("File name too long"),
    errno.EIO: T("Input/output error"),
}


def read_bytes(path: Path, largest: int = LARGEST_FILE) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(largest + 1)
    except (OSError, ValueError) as error:
        raise LaftError(T("cannot be read: {reason}.", reason=_reason(error))) from None
    if len(content) > largest:
        raise LaftError(T("is larger than the limit of {size} MB.", size=largest // 2**20))
    return content


def read_input(path: Path, largest: int = LARGEST_FILE) -> bytes:
    """Read a file that no output may replace afterwards."""
    content = read_bytes(path, largest)
    _inputs.add(path.absolute())
    return content


def read_text(path: Path) -> str:
    return decode_text(read_bytes(path))


def decode_text(content: bytes) -> str:
    """UTF-8, UTF-16 or Windows-1252, with any line ends, as text with \\n."""
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError as error:
            if encoding == "utf-8" and b"\0" not in content and _SURELY_UTF_8.search(content):
                line = len(content[: error.end].splitlines())
                raise LaftError(T("line {n} has a character in another encoding than the rest.", n=line)) from None
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    raise LaftError(T("is not a text file."))


def _encodings(content: bytes) -> tuple[str, ...]:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return ("utf-32",)
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ("utf-16",)
    if content.startswith(codecs.BOM_UTF8):
        return ("utf-8",)
    if 0 in content[:2]:
        return ("utf-16-be" if content[0] == 0 else "utf-16-le",)
    return ("utf-8", "cp1252")


def digest_of(path: Path) -> str | None:
    """Tells whether a file has changed. None where it cannot be read."""
    try:
        return hashlib.sha256(read_bytes(path)).hexdigest()
    except LaftError:
        return None


def backup_of(path: Path) -> Path:
    return path.with_name(f"{path.name}.bak")


def require_replaceable(path: Path, *, is_project: bool = False) -> None:
    """Nothing is written over an input, and only a project over a project."""
    with suppress(OSError, ValueError):  # writing then says why it cannot be done
        if not path.is_file():
            return
        with path.open("rb") as file:
            start = file.read(2**16)
        if start.startswith(_PICTURES) or any(known.exists() and path.samefile(known) for known in tuple(_inputs)):
            raise LaftError(T("{file} is a logo or an imported table. Choose another name.", file=str(path)))
        # A damaged project may have lost its first line.
        named_so = b"=" in start and path.resolve().name.lower().removesuffix(".bak").endswith(".laft")
        # Without its zeros, UTF-16 can be searched like the rest.
        looks_so = not start.startswith((b"%PDF", b"PK")) and _PROJECT.search(start.translate(None, b"\0\xff\xfe"))
        if not is_project and (named_so or looks_so):
            raise LaftError(T("{file} is a project. Choose another name for the output.", file=str(path)))


def write_atomically(path: Path, content: Content, *, keep_backup: bool = False, is_project: bool = False) -> None:
    """Afterwards either all of `content` is at `path`, or the old file is."""
    require_replaceable(path, is_project=is_project)
    try:
        target = Path(os.path.realpath(path))
        remove_abandoned_drafts(target.parent)
        if exists := target.exists():
            # Replacing needs only the folder's permission, so ask the file itself whether it is locked or read-only.
            target.open("r+b").close()
            if keep_backup and (old := target.read_bytes()) != content:
                replace_file(backup_of(target), old, like=target)
        replace_file(target, content, like=target, backed_up=keep_backup and exists)
    except (OSError, ValueError) as error:
        cause = T("{file} cannot be written: {reason}.", file=str(path), reason=_reason(error))
        if isinstance(error, PermissionError):
            cause = T("{cause} It may be read-only, or open in another program.", cause=cause)
        raise LaftError(cause) from None


def _reason(error: Exception) -> Words:
    known = _REASONS.get(getattr(error, "errno", None))
    return known or str(getattr(error, "strerror", None) or error).rstrip(".")
