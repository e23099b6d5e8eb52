"""The shipped examples, in the window's language. Once open, their names and notes are the user's own text."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from engine.model.member import Member
from engine.model.project import Project
from engine.model.records.fields import Record, fields_of
from engine.resources import RESOURCES
from engine.storage.project_file import load
from engine.text import T, shipped

EXAMPLES = RESOURCES / "examples"

_WORDED = ("name", "note", "description", "group", "carried_past")
# The note of a member that is meant to fail begins with this.
_ON_PURPOSE = T("This example fails on purpose.")


def examples() -> list[tuple[str, Path]]:
    """Each example's title and file, the simplest first. Only the title is read, to keep the start fast."""
    found = []
    for file in sorted(EXAMPLES.glob("*.laft"), key=lambda file: file.stat().st_size):
        name = re.search(r'^name = "(.*)"', file.read_text(encoding="utf-8"), re.MULTILINE)
        found.append((str(shipped(name[1])) if name else file.stem, file))
    return found


def fails_on_purpose(member: Member) -> bool:
    return member.note.startswith((_ON_PURPOSE.template, str(_ON_PURPOSE)))


def words_in(value: object) -> Iterator[str]:
    """Names and notes, but not marks such as B1."""
    if isinstance(value, tuple):
        for item in value:
            yield from words_in(item)
    elif isinstance(value, Record):
        for key in fields_of(type(value)):
            inner = getattr(value, key)
            if key in _WORDED and isinstance(inner, str) and re.search("[a-z]{3}", inner):
                yield inner
            yield from words_in(inner)


def _translated(value: Any, words: set[str]) -> Any:
    # A point of the plan is a named tuple, and must stay one.
    if type(value) is tuple:
        return tuple(_translated(item, words) for item in value)
    if isinstance(value, Record):
        return replace(value, **{key: _translated(getattr(value, key), words) for key in fields_of(type(value))})
    return str(shipped(value)) if isinstance(value, str) and value in words else value


def load_example(file: Path) -> Project:
    """A name is translated wherever it stands, so that links follow."""
    project = load(file)
    translated: Project = _translated(project, set(words_in(project)))
    return translated
