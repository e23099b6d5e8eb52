"""An IFC model as a storey's underlay."""

import math
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import numpy as np

from engine.errors import LaftError
from engine.exchange.ifc_import.cutting import USUAL_CUT, cut
from engine.exchange.ifc_import.model import GridAxis, Model, Progress
from engine.exchange.underlays.sheet import Caption, Sheet
from engine.model.project import Project
from engine.model.underlays import ModelOrigin, Underlay
from engine.plan.placements import storeys_of
from engine.text import T

_GRID = "IfcGrid"
# In mm.
_GRID_NAMES = 300.0
_LONGEST_LINES = 2000
# The last model, by its file's state, since each storey is cut from it.
_last: dict[tuple[Path, int, int], Model] = {}


def model_at(path: Path, progress: Progress) -> Model:
    from engine.exchange.ifc_import.opening import read_model

    if (model := _last.get(_state(path))) is None:
        keep_model(path, model := read_model(path, progress, also=("IfcStair", "IfcStairFlight")))
    return model


def keep_model(path: Path, model: Model) -> None:
    _last.clear()
    with suppress(LaftError):
        _last[_state(path)] = model


def _state(path: Path) -> tuple[Path, int, int]:
    try:
        status = path.stat()
    except OSError:
        raise LaftError(T("is not found.")) from None
    return path, status.st_size, status.st_mtime_ns


def sheet_of(model: Model, z: float) -> Sheet:
    """With a layer for each class, and one for the grid."""
    axes = list(dict.fromkeys(model.axes))
    grid = {_GRID: np.array([axis[1:] for axis in axes], float)} if axes else {}
    names = tuple(Caption(axis.name, _GRID, axis.start, (0.0, _GRID_NAMES)) for axis in axes if axis.name)
    return Sheet(cut(model, z) | grid, names)


def usual_cut(project: Project, floor: int, model: Model) -> float:
    """In a model that the project did not come from, the storey of the same name, or else of the same number."""
    base = storeys_of(project)[floor].base
    if project.model_origin:
        return round(project.model_origin.z + base + USUAL_CUT, 1)
    named = [each for each in model.storeys if each.name.casefold() == project.floors[floor].name.casefold()]
    number = len(project.floors) - 1 - floor
    if storeys := named or model.storeys[number : number + 1]:
        return round(storeys[0].elevation + USUAL_CUT, 1)
    return round((model.storeys[0].elevation if model.storeys else 0.0) + base + USUAL_CUT, 1)


def at_origin(underlay: Underlay, origin: ModelOrigin) -> Underlay:
    x, y = origin.to_plan((0.0, 0.0))
    return replace(underlay, x=x + 0.0, y=y + 0.0, rotation=-origin.rotation + 0.0)


def squared(sheet: Sheet, model: Model) -> ModelOrigin:
    """Where an import would put the plan: square to the grid or the walls, and near the building."""
    # A plan without a model does not wait for shapely.
    from engine.exchange.ifc_import.frame import FAR, frame_of

    segments = sheet.segments((_GRID,))
    longest = segments[np.argsort(-np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1))[:_LONGEST_LINES]]
    lines = model.axes or [GridAxis("", tuple(start), tuple(end)) for start, end in longest.tolist()]
    turned = ModelOrigin(rotation=math.degrees(frame_of((), lines).turn))
    points = [turned.to_plan((x, y)) for x, y in longest.reshape(-1, 2).tolist()] or [(0.0, 0.0)]
    corner = min(x for x, _ in points), min(y for _, y in points)
    if not turned.rotation and math.hypot(*corner) < FAR:
        return turned
    x, y = turned.to_model(corner)
    return replace(turned, x=round(x), y=round(y))


def with_model_underlays(project: Project, file: str, model: Model) -> Project:
    """Each storey of an imported project gets its cut of the model."""
    origin = project.model_origin or ModelOrigin()
    cuts = (usual_cut(replace(project, model_origin=origin), floor, model) for floor in range(len(project.floors)))
    underlays = (at_origin(Underlay(file=file, cut=z), origin) for z in cuts)
    floors = (replace(floor, underlay=own) for floor, own in zip(project.floors, underlays, strict=True))
    return replace(project, floors=tuple(floors))
