"""Names that Laft gave, such as "Level 2", follow the dossier's language. Names that the user typed never do."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from engine.model.project import Project
from engine.text import LANGUAGES, T, Text, Words, catalogue

# The 1 stands for any number.
GIVEN = (T("Level 1"), T("Build-up 1"), T("Imposed 1"), T("Snow 1"), T("Wind 1"))

_GAP = "   "
_names: ContextVar[Mapping[str, str] | None] = ContextVar("given names", default=None)


@contextmanager
def given_names_of(project: Project) -> Iterator[None]:
    """While this lasts, `renamed` puts them into the current language."""
    named = {floor.name for floor in project.floors} | {source.name for source in project.load_sources}
    named |= {storey.name for storey in project.stability.storeys} if project.stability else set()
    members = {member.name for member in project.members}
    # A name stays where it could be taken for another's.
    found = {name: new for name in named - members if (new := _translated(name)) not in named and new not in members}
    token = _names.set(found)
    try:
        yield
    finally:
        _names.reset(token)


def renamed(words: Words) -> Words:
    if not (names := _names.get()):
        return words
    if isinstance(words, str):
        # A figure's label is one string, with wide gaps between its parts.
        return _GAP.join(names.get(part, part) for part in words.split(_GAP))
    if isinstance(words, Text) and words.arguments:
        parts = {key: part if isinstance(part, int) else renamed(part) for key, part in words.arguments.items()}
        return type(words)(words.template, **parts)
    return words


def _translated(name: str) -> str:
    for given in GIVEN:
        for code in LANGUAGES:
            form = catalogue(code).get(given.template, given.template)
            if match := re.fullmatch(re.escape(form).replace("1", r"(\d+)"), name):
                return str(given).replace("1", match[1]) if match.groups() else str(given)
    return name
