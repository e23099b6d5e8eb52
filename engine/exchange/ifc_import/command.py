"""`laft import`: every proposal that is beyond doubt is accepted."""

import json
from contextlib import suppress
from pathlib import Path

from engine.errors import LaftError
from engine.exchange.ifc_import.opening import read_model
from engine.exchange.ifc_import.project import project_of
from engine.exchange.ifc_import.proposals import propose
from engine.exchange.ifc_import.summary import import_data, import_lines
from engine.model.edits.lasting_ids import as_new_job
from engine.storage.files import write_atomically
from engine.storage.project_file import dumps, in_file
from engine.text import T


def import_file(model: Path, output: Path, as_json: bool) -> str:
    """Writes the project, and returns what is to be printed."""
    _require_new(output)
    reading = propose(read_model(model))
    try:
        imported = project_of(reading.model, reading.proposals)
    except LaftError as error:
        raise in_file(model, error) from None
    # The reading may have taken minutes.
    _require_new(output)
    write_atomically(output, dumps(as_new_job(imported.project)).encode(errors="replace"))
    if as_json:
        return json.dumps(import_data(reading, imported), indent=1, allow_nan=False)
    return "\n".join(import_lines(reading, imported))


def _require_new(output: Path) -> None:
    # Where it cannot be told, writing says why.
    with suppress(OSError, ValueError):
        if output.is_file() and output.stat().st_size:
            raise in_file(output, LaftError(T("exists already, and an import replaces nothing. Choose another name.")))
