"""The one module that reads IFC with IfcOpenShell. `opening.read_model` runs it in a process of its own."""

import math
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.placement
import ifcopenshell.util.unit
import numpy as np

from engine.exchange.ifc_import.model import (
    SLABS,
    STRUCTURAL,
    WALLS,
    Element,
    Floats,
    GridAxis,
    MaterialLayer,
    Mesh,
    Model,
    ModelStorey,
    Progress,
)
from engine.exchange.member_entry import ENTRY_PROPERTY, PROPERTY_SET
from engine.model.underlays import ModelOrigin

# The library's own types are incomplete.
_ifc: Any = ifcopenshell
_MM = 1000.0
_NOT_STRUCTURE = ("IfcStair", "IfcRailing", "IfcCurtainWall", "IfcRamp")


def read(path: Path, progress: Progress, also: Sequence[str] = ()) -> Model:
    """Only the structural classes get a mesh, and those in `also`."""
    if getattr(sys, "frozen", False):
        _ifc.set_plugin_search_paths([str(Path(_ifc.__file__).parent)])
    # Reading the log empties it.
    _ifc.get_log()
    file = _ifc.open(str(path), format=".ifc")
    faults = _ifc.get_log().count("[error]")
    scale = _ifc.util.unit.calculate_unit_scale(file) * _MM
    progress(0.05)
    wholes = [each for each in file.by_type("IfcElement") if _is_whole(each)]
    meshed = (*STRUCTURAL, *also)
    bodies = {each.id(): list(_bodies(each)) for each in wholes if _class_of(each, meshed) in meshed}
    meshes = _meshes(file, [body for own in bodies.values() for body in own], progress)
    elements = []
    for number, each in enumerate(wholes):
        progress(0.9 + 0.1 * number / len(wholes))
        element = Element(str(each.GlobalId), str(each.Name or ""), _class_of(each, meshed))
        if (own := bodies.get(each.id())) is not None:
            # An element whose description is damaged is left without a mesh, and so is listed.
            with suppress(AttributeError, TypeError, RuntimeError):
                mesh = _joined([meshes[body.id()] for body in own if body.id() in meshes])
                element = replace(_described(element, each, own, scale), mesh=mesh)
        elements.append(element)
    name = next((str(each.Name or "") for each in file.by_type("IfcProject")), "")
    site = _site(file, scale) if any(each.entry for each in elements) else None
    return Model(name, file.schema, _storeys(file, scale), tuple(_axes(file, scale)), tuple(elements), faults, site)


def _site(file: Any, scale: float) -> ModelOrigin | None:
    matrix = next((_placement(each) for each in file.by_type("IfcSite") if each.ObjectPlacement), np.eye(4))
    (x, y, z), turn = (matrix[:3, 3] * scale).tolist(), math.degrees(math.atan2(matrix[1, 0], matrix[0, 0]))
    return ModelOrigin(x=x, y=y, z=z, rotation=round(turn, 9)) if any((x, y, z, turn)) else None


def _class_of(element: Any, known: Sequence[str]) -> str:
    return next((name for name in known if element.is_a(name)), str(element.is_a()))


def _parents(element: Any) -> Iterator[Any]:
    for _ in range(20):
        if not (element := _ifc.util.element.get_aggregate(element)):
            return
        yield element


def _parts(element: Any) -> list[Any]:
    return [part for link in element.IsDecomposedBy or () for part in link.RelatedObjects or ()]


def _takes_in_parts(element: Any) -> bool:
    """A wall of layers or studs is one element. The parts of a roof or an assembly are elements themselves."""
    if any(element.is_a(name) for name in WALLS):
        return True
    return _class_of(element, STRUCTURAL) in STRUCTURAL and all(
        part.is_a("IfcBuildingElementPart") for part in _parts(element)
    )


def _is_whole(element: Any) -> bool:
    if element.is_a("IfcFeatureElement") or element.is_a("IfcVirtualElement"):
        return False
    if any(_takes_in_parts(parent) for parent in _parents(element)):
        return False
    return bool(element.Representation) or not _parts(element) or _takes_in_parts(element)


def _bodies(element: Any, depth: int = 0) -> Iterator[Any]:
    if element.Representation:
        yield element
    for part in _parts(element) if depth < 5 and (depth or _takes_in_parts(element)) else ():
        yield from _bodies(part, depth + 1)


def _meshes(file: Any, bodies: Sequence[Any], progress: Progress) -> dict[int, Mesh]:
    settings, found = _ifc.geom.settings(), dict[int, Mesh]()
    settings.set("no-normals", True)

    def keep(shape: Any) -> None:
        geometry, matrix = shape.geometry, np.array(shape.transformation.matrix).reshape(4, 4)
        corners = (np.array(geometry.verts, float).reshape(-1, 3) @ matrix[:3, :3] + matrix[3, :3]) * _MM
        faces, edges = np.array(geometry.faces, np.intp), np.array(geometry.edges, np.intp)
        if len(faces) and np.isfinite(corners).all():
            found[shape.id] = Mesh(corners, faces.reshape(-1, 3), edges.reshape(-1, 2))
        progress(0.05 + 0.85 * len(found) / len(bodies))

    # The iterator meshes a repeated shape once, but passes over some that can be meshed singly.
    with suppress(RuntimeError):
        if bodies and (shapes := _ifc.geom.iterator(settings, file, 1, include=list(bodies))).initialize():
            keep(shapes.get())
            while shapes.next():
                keep(shapes.get())
    for body in (body for body in bodies if body.id() not in found):
        with suppress(RuntimeError):
            keep(_ifc.geom.create_shape(settings, body))
    return found


def _joined(meshes: Sequence[Mesh]) -> Mesh | None:
    if len(meshes) < 2:
        return meshes[0] if meshes else None
    starts = np.cumsum([0, *(len(mesh.corners) for mesh in meshes[:-1])])
    faces, edges = (
        np.concatenate([getattr(mesh, part) + start for mesh, start in zip(meshes, starts, strict=True)])
        for part in ("faces", "edges")
    )
    return Mesh(np.concatenate([mesh.corners for mesh in meshes]), faces, edges)


def _described(element: Element, source: Any, bodies: Sequence[Any], scale: float) -> Element:
    util, parents = _ifc.util.element, list(_parents(source))
    sets = util.get_psets(source, psets_only=True)
    flags = (own["LoadBearing"] for own in sets.values() if isinstance(own.get("LoadBearing"), bool))
    entries = (util.get_pset(each, PROPERTY_SET, ENTRY_PROPERTY) for each in (source, *parents))
    materials = (tuple(_materials(each, scale)) for each in (source, *bodies))
    kind = util.get_type(source)
    labels = (*_profile_names(source), kind and kind.Name, source.ObjectType)
    predefined = util.get_predefined_type(source) if element.ifc_class in SLABS else ""
    return replace(
        element,
        predefined=str(predefined or ""),
        materials=next(filter(None, materials), ()),
        labels=tuple(str(label) for label in labels if label),
        load_bearing=next(flags, None),
        part_of=next((name for name in _NOT_STRUCTURE for parent in parents if parent.is_a(name)), ""),
        entry=str(next(filter(None, entries), "")),
    )


def _materials(element: Any, scale: float) -> Iterator[MaterialLayer]:
    given = _ifc.util.element.get_material(element, should_skip_usage=True)
    if given and given.is_a("IfcMaterialLayerSet"):
        pairs = [(layer.Material, layer.LayerThickness * scale) for layer in given.MaterialLayers]
    else:
        pairs = [(material, 0.0) for material in _ifc.util.element.get_materials(element) or ()]
    for material, thickness in pairs:
        name, category = (str(getattr(material, key, None) or "") for key in ("Name", "Category"))
        yield MaterialLayer(name, category, thickness)


def _profile_names(element: Any) -> Iterator[str]:
    for shape in element.Representation.Representations if element.Representation else ():
        for item in shape.Items:
            mapped = item.MappingSource.MappedRepresentation.Items if item.is_a("IfcMappedItem") else (item,)
            yield from (solid.SweptArea.ProfileName for solid in mapped if solid.is_a("IfcSweptAreaSolid"))


def _placement(product: Any) -> Floats:
    return np.array(_ifc.util.placement.get_local_placement(product.ObjectPlacement), float)


def _storeys(file: Any, scale: float) -> tuple[ModelStorey, ...]:
    """`Elevation` counts from the building, so the placement goes first, unless it is the same for all."""
    storeys = file.by_type("IfcBuildingStorey")
    placed = [float(_placement(each)[2, 3]) if each.ObjectPlacement else each.Elevation or 0.0 for each in storeys]
    if len(placed) > 1 and len(set(placed)) == 1:
        placed = [z + (each.Elevation or 0.0) for z, each in zip(placed, storeys, strict=True)]
    found = (ModelStorey(str(each.Name or ""), z * scale) for z, each in zip(placed, storeys, strict=True))
    return tuple(sorted(found, key=lambda storey: storey.elevation))


def _axes(file: Any, scale: float) -> Iterator[GridAxis]:
    for grid in file.by_type("IfcGrid"):
        for axis in (*(grid.UAxes or ()), *(grid.VAxes or ()), *(grid.WAxes or ())):
            name, ends = str(axis.AxisTag or ""), np.zeros((2, 2))
            # An axis that is curved or cannot be read has no length, and is listed as skipped.
            with suppress(AttributeError, TypeError, RuntimeError, ValueError, IndexError):
                points = np.array(_ifc.geom.create_shape(_ifc.geom.settings(), axis.AxisCurve).verts).reshape(-1, 3)
                matrix = _placement(grid)
                points = (points * _MM @ matrix[:3, :3].T + matrix[:3, 3] * scale)[:, :2]
                if np.linalg.svd(points - points.mean(axis=0), compute_uv=False)[1] < 1:
                    ends = points[[0, -1]]
            (x0, y0), (x1, y1) = ends.tolist()
            yield GridAxis(name, (x0, y0), (x1, y1))
