"""The least box round a mesh. Profiles and axes are often missing or misleading, so members are taken from this."""

from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from engine.exchange.ifc_import.model import Floats, Mesh

_NORMALS_TRIED = 4


class Box(NamedTuple):
    """`axes` are rows, from the longest side to the shortest. `fill` is the share of it that the solid takes up."""

    centre: Floats
    axes: Floats
    sizes: Floats
    fill: float


def face_areas(mesh: Mesh) -> Floats:
    """Each triangle's normal, as long as its area."""
    a, b, c = mesh.corners[mesh.faces].transpose(1, 0, 2)
    return np.cross(b - a, c - a) / 2


def main_normals(mesh: Mesh) -> Floats:
    """The directions that most of the surface faces, the greatest first."""
    areas = face_areas(mesh)
    sizes = np.linalg.norm(areas, axis=1)
    normals, sizes = areas[sizes > 1e-6] / sizes[sizes > 1e-6, None], sizes[sizes > 1e-6]
    normals[normals @ (1.0, 0.3141, 0.0577) < 0] *= -1
    _, first, group = np.unique(normals.round(3) + 0.0, axis=0, return_index=True, return_inverse=True)
    found: Floats = normals[first[np.argsort(-np.bincount(group.ravel(), sizes), kind="stable")]]
    return found


def least_box(mesh: Mesh) -> Box | None:
    """None for a mesh without a volume."""
    middle = mesh.corners.mean(axis=0)
    corners = mesh.corners - middle
    tried = (box_on(corners, normal) for normal in main_normals(mesh)[:_NORMALS_TRIED])
    box = min((each for each in tried if each), key=lambda each: float(each.sizes.prod()), default=None)
    if box is None or box.sizes[2] < 0.01:
        return None
    volume = abs((corners[mesh.faces[:, 0]] * face_areas(mesh)).sum()) / 3
    return box._replace(centre=box.centre + middle, fill=float(volume / box.sizes.prod()))


def box_on(corners: Floats, normal: Floats) -> Box | None:
    """The least of the boxes that have a side square to `normal`."""
    u = np.cross(normal, np.eye(3)[np.abs(normal).argmin()])
    u /= np.linalg.norm(u)
    plane = np.array([u, np.cross(normal, u)])
    ring = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(corners @ plane.T)))
    if len(ring) < 4:
        return None
    sides = np.diff(ring, axis=0)
    lengths = np.linalg.norm(sides, axis=1)
    along = sides / lengths[:, None]
    areas = np.ptp(ring @ along.T, axis=0) * np.ptp(ring @ (along[:, ::-1] * (-1, 1)).T, axis=0)
    first = along[areas.argmin()] @ plane
    axes = np.array([first, np.cross(normal, first), normal])
    low, high = (corners @ axes.T).min(axis=0), (corners @ axes.T).max(axis=0)
    order = np.argsort(low - high, kind="stable")
    return Box((low + high) / 2 @ axes, axes[order], (high - low)[order], 1.0)


def silhouette(mesh: Mesh, plane: Floats, origin: Floats) -> BaseGeometry:
    """What the mesh covers when seen square to `plane`, whose two rows are the picture's axes."""
    triangles = np.asarray(shapely.polygons(((mesh.corners - origin) @ plane.T)[mesh.faces]))
    whole = shapely.union_all(shapely.make_valid(triangles[shapely.area(triangles) > 1.0]), grid_size=0.01)
    return whole.buffer(0.5, join_style="mitre").buffer(-0.5, join_style="mitre").simplify(0.5)
