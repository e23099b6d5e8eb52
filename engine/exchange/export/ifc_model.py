"""A checked project as an IFC4 model: which element each member becomes, and what is told of it."""

import math
from collections import Counter, defaultdict
from contextlib import suppress

from engine.building.open_points.listing import points_of
from engine.building.plan_views.marks import section_of
from engine.building.plan_views.storey_view import StoreyView
from engine.design.results import Progress
from engine.errors import LaftError
from engine.exchange.export.contents import Contents, Exported
from engine.exchange.export.extrusions import openings_of
from engine.exchange.export.ifc_writer import Axis, Entity, IfcWriter, Properties, Space
from engine.exchange.member_entry import ENTRY_PROPERTY, PROPERTY_SET, entry_text
from engine.model.components.steel import YIELD_STRENGTHS
from engine.model.edits.lasting_ids import member_ids, project_id
from engine.model.frames.frame import Frame
from engine.model.placing import PlacedMember
from engine.model.underlays import ModelOrigin
from engine.text import tr

# IFC's class and predefined type: of a member in one piece, of one in many, and of a piece.
_WHOLES = {
    "beam": ("IfcBeam", "BEAM"),
    "column": ("IfcColumn", "COLUMN"),
    "wall": ("IfcWall", "SOLIDWALL"),
    "deck": ("IfcSlab", "FLOOR"),
}
_ASSEMBLIES = {
    "wall": ("IfcWall", "ELEMENTEDWALL"),
    "deck": ("IfcElementAssembly", "BEAM_GRID"),
    "bay": ("IfcElementAssembly", "BRACED_FRAME"),
}
_PARTS = {
    "joist": ("IfcBeam", "JOIST"),
    "lintel": ("IfcBeam", "LINTEL"),
    "rafter": ("IfcMember", "RAFTER"),
    "purlin": ("IfcMember", "PURLIN"),
    "stud": ("IfcMember", "STUD"),
    "plate": ("IfcMember", "PLATE"),
    "diagonal": ("IfcMember", "BRACE"),
    "rod": ("IfcMember", "BRACE"),
}
# In mm: how far grid lines reach past the building.
_GRID_REACH = 1500.0


def ifc_content(contents: Contents, progress: Progress) -> bytes:
    return _Model(contents).written(progress)


class _Model:
    def __init__(self, contents: Contents) -> None:
        self._contents, self._result = contents, contents.result
        project = self._result.project
        self._name = project.settings.name or tr("Project")
        self._ifc = IfcWriter(project_id(project), self._name, project.settings.number, project.settings.author)
        self._ids, self._points = member_ids(project), points_of(self._result)
        self._made_of: dict[str, list[Entity]] = defaultdict(list)
        self._steels = set(YIELD_STRENGTHS)
        self._done = 0

    def written(self, progress: Progress) -> bytes:
        ifc, result = self._ifc, self._result
        site = ifc.site(tr("Site"), result.project.model_origin or ModelOrigin())
        building = ifc.space("IfcBuilding", "building", self._name, site)
        ifc.aggregate(ifc.project, [site.entity])
        ifc.aggregate(site.entity, [building.entity])
        storeys: list[Entity] = []
        for floor, storey in reversed(list(zip(result.project.floors, result.plan.storeys, strict=True))):
            members = [member for member in floor.members if member.name in self._contents.members]
            if not (floor.height or members):
                continue
            key, z = f"storey {len(storeys)}", float(storey.base)
            space = ifc.space("IfcBuildingStorey", key, floor.name, building, z, Elevation=z)
            elements = [] if storeys else self._grid(space)
            storeys.append(space.entity)
            for member in members:
                progress(self._done / len(self._contents.members))
                self._done += 1
                assert isinstance(member, PlacedMember)
                entry = ""
                # A member that is tied to a missing grid line is in error, and is read back from its solids.
                with suppress(LaftError):
                    entry = entry_text(member, floor.name, storey, result.plan.lines)
                elements.append(self._member(self._contents.members[member.name], space, entry))
            if elements:
                ifc.contain(space.entity, elements)
        ifc.aggregate(building.entity, storeys)
        for name, elements in self._made_of.items():
            ifc.material(name, self._category(name), elements)
        told = {"Passes": ("IfcBoolean", result.ok), "Notes": ("IfcText", "\n".join(map(str, self._contents.notes)))}
        ifc.properties(PROPERTY_SET, told, [building.entity])
        return ifc.content()

    def _grid(self, storey: Space) -> list[Entity]:
        lines = self._result.plan.lines
        if not (lines.x or lines.y):
            return []
        (x0, y0), (x1, y1) = StoreyView.of(self._result, 0).extent
        # IFC wants lines both ways, so a way without any gets one that has no name.
        xs, ys = [*lines.x.items()] or [("", x0)], [*lines.y.items()] or [("", y0)]
        u: list[Axis] = [(name or None, (x, y0 - _GRID_REACH), (x, y1 + _GRID_REACH)) for name, x in xs]
        v: list[Axis] = [(name or None, (x0 - _GRID_REACH, y), (x1 + _GRID_REACH, y)) for name, y in ys]
        return [self._ifc.grid(tr("Grid"), storey, u, v)]

    def _member(self, exported: Exported, storey: Space, entry: str) -> Entity:
        (member, setting, pieces), ifc = exported, self._ifc
        name, own, one = member.name, self._ids[member.name], setting.placement
        key, described, parts = f"member {own}", {"ObjectType": section_of(member)[:255] or None}, []
        if one.role in _WHOLES and not any(piece.part for piece in pieces):
            kind, predefined = _WHOLES[one.role]
            predefined = "ROOF" if kind == "IfcSlab" and one.rise else predefined
            whole = ifc.element(kind, key, name, storey, pieces, PredefinedType=predefined, **described)
        else:
            kind, predefined = _ASSEMBLIES.get(one.role, ("IfcElementAssembly", "NOTDEFINED"))
            predefined = "RIGID_FRAME" if isinstance(member, Frame) else predefined
            assembly = ifc.space(kind, key, name, storey, storey.z, PredefinedType=predefined, **described)
            whole, counts = assembly.entity, Counter[str]()
            for piece in pieces:
                counts[piece.part] += 1
                tag = f"{piece.part or 'piece'} {counts[piece.part]}"
                part, sort = _PARTS.get(piece.part, ("IfcMember", "MEMBER"))
                parts.append(
                    ifc.element(part, f"{tag} of {own}", name, assembly, [piece], PredefinedType=sort, Tag=tag)
                )
                self._steels |= {piece.material} if piece.part == "rod" else set()
            ifc.aggregate(whole, parts)
        for element, piece in zip(parts or [whole], pieces, strict=False):
            if piece.material:
                self._made_of[piece.material].append(element)
        for number, space in enumerate(openings_of(member, setting), 1):
            key = f"opening {number} of {own}"
            ifc.void(
                whole, ifc.element("IfcOpeningElement", key, tr("Opening"), storey, [space], PredefinedType="OPENING")
            )
        # The pieces share the set, so that a viewer can colour them by it.
        ifc.properties(PROPERTY_SET, {**self._verdict(name), ENTRY_PROPERTY: ("IfcText", entry)}, [whole, *parts])
        if kind != "IfcElementAssembly":
            bearing = {"LoadBearing": ("IfcBoolean", bool(getattr(member, "load_bearing", True)))}
            ifc.properties(f"Pset_{kind.removeprefix('Ifc')}Common", bearing, [whole])
        return whole

    def _verdict(self, name: str) -> Properties:
        result = self._result.results[name]
        told: dict[str, tuple[str, object]] = {"Status": ("IfcLabel", result.status)}
        if math.isfinite(result.utilisation):
            told["Utilisation"] = "IfcReal", float(result.utilisation)
        if result.error:
            told["Error"] = "IfcText", str(result.error.words)
        elif result.governing:
            told["GoverningCheck"] = "IfcLabel", str(result.governing.title)
        told["OpenPoints"] = "IfcInteger", len(self._points.open_on(name))
        told["Kind"] = "IfcLabel", result.member.kind
        told["Section"] = "IfcLabel", section_of(result.member)
        return told

    def _category(self, material: str) -> str | None:
        if material in self._steels:
            return "steel"
        try:
            self._result.basis.materials.find(material)
        except LaftError:
            return None
        return "wood"
