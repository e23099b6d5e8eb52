"""Open an IFC file. The library runs in a process of its own, which can be stopped, and whose crash harms nothing."""

import multiprocessing
import os
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from engine.errors import LaftError, excerpt
from engine.exchange.ifc_import.model import Model, Progress
from engine.storage.files import read_bytes
from engine.storage.project_file import in_file
from engine.text import T

LARGEST_MODEL = 200 * 2**20
_ENDS = 2**16
_POLL_SECONDS = 0.05
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)


def read_model(path: Path, progress: Progress = lambda share: None, also: Sequence[str] = ()) -> Model:
    """`also` names classes to mesh besides the structural ones, such as IfcStair for an underlay."""
    try:
        require_ifc(path)
        model: Model = apart(_read, (path, tuple(also)), progress)
        if not model.elements:
            raise LaftError(T("has no building elements."))
    except LaftError as error:
        raise in_file(path, error) from None
    return model


def require_ifc(path: Path) -> None:
    """The library opens a file that is cut off without a word."""
    try:
        size = path.stat().st_size
        with path.open("rb") as file:
            head = file.read(_ENDS)
            file.seek(max(size - _ENDS, 0))
            tail = file.read(_ENDS)
    except (OSError, ValueError):
        # This words the reason.
        head = tail = read_bytes(path)
        size = len(head)
    if size > LARGEST_MODEL:
        cause = T("is larger than the limit of {size} MB.", size=LARGEST_MODEL // 2**20)
        raise LaftError(T("{cause} Ask for a model of the structure alone.", cause=cause))
    if not head.strip():
        raise LaftError(T("is empty."))
    if head.startswith(b"PK"):
        raise LaftError(T("is a zip archive, not an IFC file. Unpack it, if it holds one."))
    if not re.match(rb"(\xef\xbb\xbf)?\s*(/\*.*?\*/\s*)?ISO-10303-21\s*;", head, re.DOTALL):
        raise LaftError(T("is not an IFC file. Ask for IFC 2X3 or IFC4, as plain .ifc."))
    if not re.search(rb"END-ISO-10303-21\s*;", tail):
        raise LaftError(T("is cut off: its end is missing. Ask for the file again."))
    schema = found[1].decode("latin-1") if (found := _SCHEMA.search(head)) else "?"
    if not schema.upper().startswith(("IFC2X3", "IFC4")):
        raise LaftError(T('has the schema "{name}", and Laft reads IFC 2X3 and IFC4.', name=excerpt(schema)))


def apart(work: Callable[..., Any], arguments: tuple[Any, ...], progress: Progress) -> Any:
    """What `work(progress, *arguments)` returns in another process. That is ended if `progress` raises."""
    context = multiprocessing.get_context("spawn")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_serve, args=(sender, work, arguments), daemon=True)
    process.start()
    sender.close()
    share = 0.0
    try:
        while True:
            progress(share)
            if not receiver.poll(_POLL_SECONDS):
                continue
            kind, value = receiver.recv()
            if kind == "done":
                return value
            if kind == "failed":
                raise LaftError(T("is damaged, and cannot be read as IFC ({cause}).", cause=excerpt(value)))
            share = value
    except (EOFError, OSError):
        raise LaftError(T("made the IFC library stop. It may be damaged, or need more memory than there is.")) from None
    finally:
        process.kill()
        process.join()
        receiver.close()


def _serve(sender: Any, work: Callable[..., Any], arguments: tuple[Any, ...]) -> None:
    # The library's own chatter must not get into the command's output.
    for stream in (1, 2):
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    try:
        sender.send(("done", work(lambda share: sender.send(("share", share)), *arguments)))
    except Exception as error:
        sender.send(("failed", " ".join(str(error).split()) or type(error).__name__))


def _read(progress: Progress, path: Path, also: Sequence[str]) -> Model:
    from engine.exchange.ifc_import.reader import read

    return read(path, progress, also)
