"""The one module that writes IFC with IfcOpenShell. It knows IFC's entities, and nothing of a project."""

import math
import sys
import uuid
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import ifcopenshell
import ifcopenshell.guid
import numpy as np

from engine.exchange.export.extrusions import Extrusion, Outline, Profile, Rectangle, Rod, Vector
from engine.model.underlays import ModelOrigin
from engine.plan.placements import XY
from engine.version import __version__

# The library's own types are incomplete.
_ifc: Any = ifcopenshell
Entity: TypeAlias = Any
# Each value with the name of its IFC type.
Properties: TypeAlias = Mapping[str, tuple[str, object]]
Axis: TypeAlias = tuple[str | None, XY, XY]

# Every GlobalId follows from this, so it must never change.
_LAFT = uuid.UUID("5d0c7c0e-6f0b-4c53-9a55-0b1a7f3e92c4")
_LONGEST_LABEL = 255


class Space(NamedTuple):
    """Something that others are placed in, and its height above the foundation."""

    entity: Entity
    z: float = 0.0


class IfcWriter:
    def __init__(self, project_id: str, name: str, number: str, author: str) -> None:
        if getattr(sys, "frozen", False):
            _ifc.set_plugin_search_paths([str(Path(_ifc.__file__).parent)])
        self._file = _ifc.file(schema="IFC4")
        self._new = self._file.create_entity
        self._namespace = uuid.uuid5(_LAFT, _whole(project_id))
        self._profiles: dict[tuple[type, Profile], Entity] = {}
        self._directions: dict[tuple[float, ...], Entity] = {}
        self._origin = self._new("IfcAxis2Placement3D", self._point((0.0, 0.0, 0.0)))
        model = self._new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-3, self._origin)
        self._contexts = {
            name: self._new(
                "IfcGeometricRepresentationSubContext", name, "Model", ParentContext=model, TargetView="MODEL_VIEW"
            )
            for name in ("Body", "Reference", "FootPrint")
        }
        units = (("LENGTHUNIT", "MILLI", "METRE"), ("PLANEANGLEUNIT", None, "RADIAN"))
        assigned = [self._new("IfcSIUnit", UnitType=kind, Prefix=prefix, Name=unit) for kind, prefix, unit in units]
        self.project = self._rooted(
            "IfcProject",
            "project",
            name,
            Description=_whole(number) or None,
            RepresentationContexts=[model],
            UnitsInContext=self._new("IfcUnitAssignment", assigned),
        )
        self._file.header.file_description.description = ("ViewDefinition [DesignTransferView]",)
        header = self._file.header.file_name
        header.name, header.author = _label(name), (_label(author),)
        header.originating_system = f"Laft {__version__}"
        header.time_stamp = datetime.now(UTC).isoformat(timespec="seconds")

    def content(self) -> bytes:
        return str(self._file.to_string()).encode()

    def space(self, kind: str, key: str, name: str, within: Space, z: float = 0.0, **more: object) -> Space:
        position = self._new("IfcAxis2Placement3D", self._point((0.0, 0.0, z - within.z)))
        placement = self._new("IfcLocalPlacement", within.entity.ObjectPlacement, position)
        return Space(self._rooted(kind, key, name, ObjectPlacement=placement, **more), z)

    def site(self, name: str, origin: ModelOrigin) -> Space:
        """All else is placed in it, and so in the plan's axes."""
        turn = math.radians(origin.rotation)
        axes = (origin.x, origin.y, origin.z), (0.0, 0.0, 1.0), (math.cos(turn), math.sin(turn), 0.0)
        placement = self._new("IfcLocalPlacement", None, self._position(*map(np.array, axes)))
        return Space(self._rooted("IfcSite", "site", name, ObjectPlacement=placement))

    def element(
        self, kind: str, key: str, name: str, within: Space, pieces: Sequence[Extrusion], **more: object
    ) -> Entity:
        """It is placed as its first piece is. An opening is for reference, since the solids are already cut."""
        first, purpose = pieces[0], "Reference" if kind == "IfcOpeningElement" else "Body"
        position = self._position(first.origin - (0.0, 0.0, within.z), first.z, first.x)
        items = [self._swept(piece, first) for piece in pieces]
        placement = self._new("IfcLocalPlacement", within.entity.ObjectPlacement, position)
        shape = self._shape(purpose, "SweptSolid", items)
        return self._rooted(kind, key, name, ObjectPlacement=placement, Representation=shape, **more)

    def grid(self, name: str, within: Space, u: Sequence[Axis], v: Sequence[Axis]) -> Entity:
        def axis(tag: str | None, start: XY, end: XY) -> Entity:
            curve = self._new("IfcPolyline", [self._point(start), self._point(end)])
            return self._new("IfcGridAxis", tag and _label(tag), curve, True)

        us, vs = ([axis(*each) for each in axes] for axes in (u, v))
        curves = self._new("IfcGeometricCurveSet", [each.AxisCurve for each in (*us, *vs)])
        shape = self._shape("FootPrint", "GeometricCurveSet", [curves])
        return self.space("IfcGrid", "grid", name, within, within.z, UAxes=us, VAxes=vs, Representation=shape).entity

    def aggregate(self, whole: Entity, parts: Sequence[Entity]) -> None:
        self._relate("IfcRelAggregates", whole.GlobalId, RelatingObject=whole, RelatedObjects=parts)

    def contain(self, storey: Entity, elements: Sequence[Entity]) -> None:
        kind = "IfcRelContainedInSpatialStructure"
        self._relate(kind, storey.GlobalId, RelatingStructure=storey, RelatedElements=elements)

    def void(self, element: Entity, opening: Entity) -> None:
        kind = "IfcRelVoidsElement"
        self._relate(kind, opening.GlobalId, RelatingBuildingElement=element, RelatedOpeningElement=opening)

    def material(self, name: str, category: str | None, elements: Sequence[Entity]) -> None:
        material = self._new("IfcMaterial", _label(name), None, category)
        self._relate("IfcRelAssociatesMaterial", name, RelatingMaterial=material, RelatedObjects=elements)

    def properties(self, name: str, values: Properties, elements: Sequence[Entity]) -> None:
        def single(key: str, kind: str, value: object) -> Entity:
            if isinstance(value, str):
                value = _whole(value) if kind == "IfcText" else _label(value)
            return self._new("IfcPropertySingleValue", key, None, self._new(kind, value))

        key, listed = f"{name} {elements[0].GlobalId}", [single(key, *value) for key, value in values.items()]
        own = self._rooted("IfcPropertySet", f"properties {key}", name, HasProperties=listed)
        self._relate("IfcRelDefinesByProperties", key, RelatingPropertyDefinition=own, RelatedObjects=elements)

    def _rooted(self, kind: str, key: str, name: str | None, **more: object) -> Entity:
        global_id = _ifc.guid.compress(uuid.uuid5(self._namespace, _whole(key)).hex)
        return self._new(kind, GlobalId=global_id, Name=name and _label(name), **more)

    def _relate(self, kind: str, key: str, **ends: object) -> None:
        self._rooted(kind, f"{kind} {key}", None, **ends)

    def _shape(self, purpose: str, kind: str, items: Sequence[Entity]) -> Entity:
        shape = self._new("IfcShapeRepresentation", self._contexts[purpose], purpose, kind, items)
        return self._new("IfcProductDefinitionShape", None, None, [shape])

    def _swept(self, piece: Extrusion, first: Extrusion) -> Entity:
        position = self._origin
        if piece is not first:
            position = self._position(*(first.axes @ each for each in (piece.origin - first.origin, piece.z, piece.x)))
        depth = float(np.linalg.norm(piece.sweep))
        direction = self._direction(piece.axes @ piece.sweep / depth)
        key = type(piece.profile), piece.profile
        if isinstance(piece.profile, Rectangle):
            key = Rectangle, Rectangle(round(piece.profile.b, 4), round(piece.profile.h, 4))
        if key not in self._profiles:
            self._profiles[key] = self._profile(key[1])
        return self._new("IfcExtrudedAreaSolid", self._profiles[key], position, direction, round(depth, 4))

    def _profile(self, profile: Profile) -> Entity:
        if isinstance(profile, Rectangle):
            return self._new("IfcRectangleProfileDef", "AREA", "{:g}x{:g}".format(*profile), None, *profile)
        if isinstance(profile, Rod):
            return self._new("IfcCircleProfileDef", "AREA", f"M{profile.diameter:g}", None, profile.diameter / 2)
        if isinstance(profile, Outline):
            edge, *holes = map(self._ring, profile.rings)
            if holes:
                return self._new("IfcArbitraryProfileDefWithVoids", "AREA", None, edge, holes)
            return self._new("IfcArbitraryClosedProfileDef", "AREA", None, edge)
        named = "AREA", profile.name, None
        b, h, t_w, t_f, r = map(float, (profile.b, profile.h, profile.t_w, profile.t_f, profile.r))
        if profile.form == "I":
            return self._new("IfcIShapeProfileDef", *named, b, h, t_w, t_f, r)
        if profile.form == "round":
            return self._new("IfcCircleHollowProfileDef", *named, h / 2, t_w)
        return self._new("IfcRectangleHollowProfileDef", *named, b, h, t_w, r - t_w if profile.cold_formed else t_w, r)

    def _ring(self, corners: Sequence[XY]) -> Entity:
        points = [self._point(corner) for corner in corners]
        return self._new("IfcPolyline", [*points, points[0]])

    def _position(self, origin: Vector, z: Vector, x: Vector) -> Entity:
        return self._new("IfcAxis2Placement3D", self._point(origin.tolist()), self._direction(z), self._direction(x))

    def _point(self, point: Sequence[float]) -> Entity:
        return self._new("IfcCartesianPoint", [round(float(each), 4) + 0.0 for each in point])

    def _direction(self, vector: Vector) -> Entity:
        ratios = tuple((vector.round(12) + 0.0).tolist())
        if ratios not in self._directions:
            self._directions[ratios] = self._new("IfcDirection", ratios)
        return self._directions[ratios]


def _whole(text: str) -> str:
    """Without half characters and zeros, which the library cannot take."""
    return text.encode(errors="replace").decode().replace("\0", "?")


def _label(text: str) -> str:
    return _whole(text)[:_LONGEST_LABEL]
