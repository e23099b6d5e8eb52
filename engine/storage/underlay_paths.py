"""An underlay's path is whole in an open project, and starts from the project's folder in its file.

Only the text of a path is looked at, so that opening a project reaches no other file or machine.
"""

import ntpath
import os
import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from types import ModuleType

from engine.model.project import Project
from engine.model.underlays import Underlay

# From the root, a drive or a server, as any system writes it.
_WHOLE = re.compile(r"[/\\]|[A-Za-z][A-Za-z0-9+.-]*:")


def file_name(file: str) -> str:
    return re.split(r"[/\\]", file)[-1]


def whole_path(file: str, folder: str, system: ModuleType = os.path) -> str:
    if _WHOLE.match(file):
        return file
    return _slashed(system.normpath(system.join(folder, file.replace("\\", "/"))), system)


def path_from(file: str, folder: str, system: ModuleType = os.path) -> str:
    """It stays whole if the two have no folder in common."""
    try:
        common = system.commonpath([file, folder])
        if system.splitdrive(common)[1].strip("/\\") or system.normpath(folder) == common:
            return _slashed(system.relpath(file, folder), system)
    except ValueError:
        pass
    return file


def as_opened(project: Project, path: str | os.PathLike[str]) -> Project:
    folder = str(Path(os.path.realpath(path)).parent)
    return _with_each(project, lambda underlay: replace(underlay, file=whole_path(underlay.file, folder)))


def as_saved(project: Project, path: str | os.PathLike[str]) -> Project:
    folder = str(Path(os.path.realpath(path)).parent)
    return _with_each(project, lambda underlay: replace(underlay, file=path_from(underlay.file, folder)))


def without_underlays(project: Project) -> Project:
    return _with_each(project, lambda _: None)


def _with_each(project: Project, change: Callable[[Underlay], Underlay | None]) -> Project:
    if not any(floor.underlay for floor in project.floors):
        return project
    floors = (replace(floor, underlay=change(floor.underlay)) if floor.underlay else floor for floor in project.floors)
    return replace(project, floors=tuple(floors))


def _slashed(path: str, system: ModuleType) -> str:
    return path.replace("\\", "/") if system is ntpath else path
