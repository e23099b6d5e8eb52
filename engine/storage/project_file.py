"""The .laft file as a whole."""

import hashlib
import os
import unicodedata
from dataclasses import replace
from pathlib import Path

from engine.errors import LaftError, excerpt
from engine.model.edits.unicode_names import with_links_respelled
from engine.model.project import Project
from engine.model.records.comments import Comments
from engine.model.validation import fault_of, validate
from engine.storage.commented_records import comments_of, with_comments
from engine.storage.decoding import decode
from engine.storage.encoding import encode, to_toml
from engine.storage.files import LARGEST_FILE, read_text, write_atomically
from engine.storage.parsing import parse_toml
from engine.storage.toml_comments import comments_in
from engine.storage.underlay_paths import as_opened, as_saved, without_underlays
from engine.text import Sym, T

FORMAT = 1


def load(path: str | os.PathLike[str]) -> Project:
    """Read a project. A bad member stays in it, marked; a file that is unusable as a whole raises LaftError."""
    try:
        return as_opened(loads(read_text(Path(path))), path)
    except LaftError as error:
        raise in_file(path, error) from None


def save(project: Project, path: str | os.PathLike[str]) -> None:
    """Write a project atomically. The file that was there is kept beside it as NAME.laft.bak."""
    validate(project, skip="members")
    try:
        content = _openable(as_saved(project, path))
    except LaftError as error:
        raise in_file(path, error) from None
    write_atomically(Path(path), content, keep_backup=True, is_project=True)


def _openable(project: Project) -> bytes:
    """The file's content, once it is known to open again."""
    text = dumps(project)
    content = text.encode(errors="replace")
    if len(content) > LARGEST_FILE:
        raise LaftError(T("is larger than the limit of {size} MB.", size=LARGEST_FILE // 2**20))
    if (written := content.decode()) != text:
        # Half a character has become "?", so two names may have become one.
        loads(written)
    # Valid members always read back, and reading them would be most of the work.
    floors = (replace(floor, members=tuple(filter(fault_of, floor.members))) for floor in project.floors)
    loads(dumps(replace(project, floors=tuple(floors))))
    return content


def in_file(path: str | os.PathLike[str], error: LaftError) -> LaftError:
    return LaftError(Sym("{file}: {cause}", file=os.fspath(path), cause=error.words))


def loads(text: str) -> Project:
    table = parse_toml(text)
    version = table.pop("format", None)
    if version is None:
        raise LaftError(T("is missing. A project file starts with format = 1."), ("format",))
    if type(version) is not int or version < 1:
        raise LaftError(T('"{value}" is not a format version.', value=excerpt(version)), ("format",))
    if version > FORMAT:
        raise LaftError(T("format {version} is from a newer Laft. Update Laft to open it.", version=version))
    project = decode(Project, table)
    if comments := comments_in(text):
        project = with_comments(project, comments)
    if "\\u" in text or "\\U" in text or not unicodedata.is_normalized("NFC", text):
        project = with_links_respelled(project)
    validate(project, skip="members")
    return project


def dumps(project: Project) -> str:
    return _text(project, comments_of(project))


def _text(project: Project, comments: Comments | None) -> str:
    table = {"format": FORMAT, "project": {}, **encode(project, comments)}
    # Written out even at their defaults: a checker must see them.
    settings = project.settings
    table["project"].update(annex=settings.annex, service_class=settings.service_class)
    return to_toml(table, comments=comments)


def fingerprint(project: Project) -> str:
    """Names the input itself, however its file is spelled or laid out."""
    unmarked = replace(project, settings=replace(project.settings, id=""))
    return hashlib.sha256(_text(without_underlays(unmarked), None).encode(errors="replace")).hexdigest()[:12]
