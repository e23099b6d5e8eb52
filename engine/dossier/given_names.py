"""Names that Laft gave, such as "Level 2", follow the dossier's language. Names that the user typed never do."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar

from engine.model.basis.sources import USES
from engine.model.project import Project
from engine.storage.build_up_library import common_build_ups, common_layers
from engine.text import LANGUAGES, T, Text, Words, catalogue, language

# The 1 stands for any number.
GIVEN = (T("Level 1"), T("Build-up 1"), T("Imposed 1"), T("Snow 1"), T("Snow"), T("Wind 1"), T("Snow"))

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
    found |= {name: new for name, new in _from_the_library(project) if name not in members and new not in named}
    token = _names.set({name: new for name, new in found.items() if new != name})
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


def _from_the_library(project: Project) -> Iterator[tuple[str, str]]:
    """The names of Laft's own build-ups and layers, known by their sources, and those sources."""
    taken = [(build_up, layer) for build_up in project.build_ups for layer in build_up.layers if layer.source]
    if not taken:
        return
    layers, build_ups = common_layers(), common_build_ups()
    for code in LANGUAGES:
        with language(code):
            same_layers = {(old.name, old.source): new for old, new in zip(common_layers(), layers, strict=True)}
            same_build_ups = {old.name: new.name for old, new in zip(common_build_ups(), build_ups, strict=True)}
        for build_up, layer in taken:
            if new := same_layers.get((layer.name, layer.source)):
                yield from ((layer.name, new.name), (layer.source, new.source))
            if build_up.name in same_build_ups:
                yield build_up.name, same_build_ups[build_up.name]


def _translated(name: str) -> str:
    for use in USES.values():
        if name in (catalogue(code).get(use.template, use.template) for code in LANGUAGES):
            return str(use)
    for given in GIVEN:
        for code in LANGUAGES:
            form = catalogue(code).get(given.template, given.template)
            if match := re.fullmatch(re.escape(form).replace("1", r"(\d+)"), name):
                return str(given).replace("1", match[1]) if match.groups() else str(given)
    return name
