"""Small IFC models, as files or as they are once read. All sizes are in mm."""

import math

import ifcopenshell
import ifcopenshell.guid
import numpy as np
import shapely

from engine.exchange.ifc_import.model import Element, MaterialLayer, Mesh, Model, ModelStorey

UP = np.array([0.0, 0.0, 1.0])


def rectangle(b, h):
    return shapely.box(-b / 2, -h / 2, b / 2, h / 2)


def i_section(b, h, web, flange):
    return rectangle(b, h) - (rectangle(b + 2, h - 2 * flange) - rectangle(web, h))


def prism(profile, origin, across, up, sweep):
    """The profile's x runs `across` and its y `up`."""
    faces, corners = [], []

    def add(*points):
        faces.append(range(len(corners), len(corners) + 3))
        corners.extend(
            np.add(origin, x * np.array(across) + y * np.array(up) + t * np.array(sweep)) for x, y, t in points
        )

    for triangle in shapely.get_parts(shapely.orient_polygons(shapely.constrained_delaunay_triangles(profile))):
        a, b, c = triangle.exterior.coords[:3]
        add((*a, 0), (*c, 0), (*b, 0))
        add((*a, 1), (*b, 1), (*c, 1))
    for ring in shapely.get_rings(shapely.orient_polygons(profile)):
        for a, b in zip(ring.coords[:-1], ring.coords[1:], strict=True):
            add((*a, 0), (*b, 0), (*b, 1))
            add((*a, 0), (*b, 1), (*a, 1))
    faces = np.array(faces)
    return Mesh(np.array(corners, float), faces, faces[:, :2])


def element(name, ifc_class, mesh, material="C24", **more):
    return Element(ifcopenshell.guid.new(), name, ifc_class, materials=(MaterialLayer(material),), mesh=mesh, **more)


def bar(name, start, end, b=90, h=300, material="C24", ifc_class="IfcBeam", roll=0, profile=None, **more):
    """From and to the ends of its centre line. An upright one has its h along x."""
    sweep = np.subtract(end, start, dtype=float)
    axis = sweep / np.linalg.norm(sweep)
    across = np.array([0.0, -1.0, 0.0]) if axis[2] == 1 else np.cross(UP, axis) / math.hypot(*axis[:2])
    up, cos, sin = np.cross(axis, across), math.cos(math.radians(roll)), math.sin(math.radians(roll))
    mesh = prism(profile or rectangle(b, h), start, cos * across + sin * up, cos * up - sin * across, sweep)
    return element(name, ifc_class, mesh, material, **more)


def post(name, x, y, low, high, material="C24", **more):
    return bar(name, (x, y, low), (x, y, high), 140, 140, material, "IfcColumn", **more)


def wall(name, start, end, low, high, thickness=150, material="Wood", openings=(), **more):
    length = math.dist(start, end)
    along = np.array([*np.subtract(end, start) / length, 0.0])
    face = shapely.box(0, low, length, high) - shapely.union_all(
        [shapely.box(*each) for each in openings] or [shapely.Polygon()]
    )
    side = np.cross(along, UP) * thickness
    return element(name, "IfcWall", prism(face, (*start, 0) - side / 2, along, UP, side), material, **more)


def slab(name, outline, low, thickness=200, material="CLT", **more):
    return element(name, "IfcSlab", prism(outline, (0, 0, low), (1, 0, 0), (0, 1, 0), UP * thickness), material, **more)


def model(*elements, storeys=(("Ground", 0.0),), axes=()):
    return Model("Test", "IFC4", tuple(ModelStorey(*each) for each in storeys), axes, elements)


def carport(material="GL30c"):
    """Four posts, two beams that stop 40 mm short of them, and seven joists on top."""
    posts = [post(f"P{x // 4000}{y // 3600}", x, y, 0, 2400, material) for x in (0, 4000) for y in (0, 3600)]
    beams = [bar(f"B{x // 4000}", (x, 110, 2550), (x, 3490, 2550), material=material) for x in (0, 4000)]
    joists = [bar("Joist", (0, y, 2799), (4000, y, 2799), 48, 198) for y in range(0, 3601, 600)]
    return [*posts, *beams, *joists]


def write_ifc(path, elements, schema="IFC4", unit=1.0, turn=0.0, origin=(0, 0), storeys=(("Ground", 0.0),), axes=()):
    """As faceted solids, in a site that is turned and moved. `unit` is in mm."""
    file = ifcopenshell.file(schema=schema)
    new = file.create_entity

    def point(*at):
        return new("IfcCartesianPoint", [float(each) / unit for each in at])

    def rooted(kind, name=None, **more):
        return new(kind, **{"GlobalId": ifcopenshell.guid.new(), "Name": name, **more})

    length = new("IfcSIUnit", None, "LENGTHUNIT", "MILLI" if unit == 1 else None, "METRE")
    if unit not in (1, 1000):
        factor = new("IfcMeasureWithUnit", new("IfcLengthMeasure", unit / 1000), length)
        powers = new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0)
        length = new("IfcConversionBasedUnit", powers, "LENGTHUNIT", "FOOT", factor)
    context = new(
        "IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, new("IfcAxis2Placement3D", point(0, 0, 0))
    )
    rooted("IfcProject", "Test", RepresentationContexts=[context], UnitsInContext=new("IfcUnitAssignment", [length]))
    x_axis = new("IfcDirection", [math.cos(math.radians(turn)), math.sin(math.radians(turn)), 0.0])
    turned = new("IfcAxis2Placement3D", point(*origin, 0), new("IfcDirection", UP.tolist()), x_axis)
    site = new("IfcLocalPlacement", None, turned)
    for name, z in storeys:
        placement = new("IfcLocalPlacement", site, new("IfcAxis2Placement3D", point(0, 0, z)))
        rooted("IfcBuildingStorey", name, ObjectPlacement=placement, Elevation=z / unit)
    lines = [new("IfcGridAxis", name, new("IfcPolyline", [point(*a), point(*b)]), True) for name, a, b in axes]
    if lines:
        rooted("IfcGrid", ObjectPlacement=site, UAxes=lines[:1], VAxes=lines[1:])
    for each in elements:
        product = rooted(each.ifc_class, each.name, GlobalId=each.id, ObjectPlacement=site)
        if each.mesh:
            points = {at: point(*at) for at in map(tuple, each.mesh.corners)}
            loops = (
                new("IfcPolyLoop", [points[tuple(at)] for at in face]) for face in each.mesh.corners[each.mesh.faces]
            )
            shell = new("IfcClosedShell", [new("IfcFace", [new("IfcFaceOuterBound", loop, True)]) for loop in loops])
            body = new("IfcShapeRepresentation", context, "Body", "Brep", [new("IfcFacetedBrep", shell)])
            product.Representation = new("IfcProductDefinitionShape", None, None, [body])
        material = new("IfcMaterial", each.material_name)
        rooted("IfcRelAssociatesMaterial", RelatedObjects=[product], RelatingMaterial=material)
        if each.entry:
            value = new("IfcPropertySingleValue", "Member", None, new("IfcText", each.entry))
            own = rooted("IfcPropertySet", "Laft", HasProperties=[value])
            rooted("IfcRelDefinesByProperties", RelatedObjects=[product], RelatingPropertyDefinition=own)
    file.write(str(path))
    return path
