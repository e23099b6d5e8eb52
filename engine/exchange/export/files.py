"""Write an export in the format that its name asks for."""

import re
from contextlib import suppress
from pathlib import Path

from engine.building.checking import ProjectResult, completed
from engine.design.results import Progress, stage, unwatched
from engine.errors import LaftError
from engine.exchange.export.contents import Contents
from engine.storage.files import require_replaceable, write_atomically
from engine.storage.project_file import in_file
from engine.text import T, Words

_MODEL_OR_DRAWING = re.compile(rb"ISO-10303-21;|AutoCAD Binary DXF|\b0\s+SECTION\s+2\s")
_BY_LAFT = re.compile(rb"FILE_NAME\(.*,'Laft [^']*','[^']*'\);|\$CUSTOMPROPERTYTAG\s+1\s+Laft\s")


def export_structure(result: ProjectResult, path: Path, progress: Progress = unwatched) -> list[Words]:
    """Returns what the reader must know: what is left out, and what does not pass."""
    if path.suffix.lower() == ".ifc":
        from engine.exchange.export.ifc_model import ifc_content as content_of
    elif path.suffix.lower() == ".dxf":
        from engine.exchange.export.dxf_plans import dxf_content as content_of
    else:
        raise in_file(path, LaftError(T("must end in .ifc or .dxf.")))
    require_replaceable(path)
    _require_own(path)
    contents = Contents.of(completed(result, stage(progress, 0.0, 0.3)))
    content = content_of(contents, stage(progress, 0.3, 0.95))
    # The last chance to cancel.
    progress(1.0)
    write_atomically(path, content)
    return contents.notes


def _require_own(path: Path) -> None:
    """The architect's file lies in the same folder, often under the project's name."""
    start = b""
    # Where it cannot be told, writing says why.
    with suppress(OSError, ValueError):
        if path.is_file():
            with path.open("rb") as file:
                start = file.read(2**16)
    if _MODEL_OR_DRAWING.search(start) and not _BY_LAFT.search(start):
        raise in_file(path, LaftError(T("is from another program, and is not replaced. Choose another name.")))
