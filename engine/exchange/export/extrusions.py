"""A member's solids as profiles that are swept, which is how other programs know a beam from a lump."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from engine.model.components.steel import SteelMember
from engine.model.components.steel_shapes import Shape
from engine.model.frames.frame import Frame
from engine.model.linear.braced_bay import BracedBay
from engine.model.member import Member
from engine.plan.decks.deriving import height_at
from engine.plan.placements import XY
from engine.plan.solids import Setting, Solid, solids_of

Vector: TypeAlias = NDArray[np.float64]

# In mm.
_TINY = 1e-3
_UP = np.array([0.0, 0.0, 1.0])


class Rectangle(NamedTuple):
    b: float
    h: float


class Rod(NamedTuple):
    diameter: float


class Outline(NamedTuple):
    """The edge, and then the holes."""

    rings: tuple[tuple[XY, ...], ...]


Profile: TypeAlias = Rectangle | Rod | Outline | Shape


class Extrusion(NamedTuple):
    """The profile lies square to `z`, about `origin`, with its first axis along `x`. `sweep` is in the plan's axes."""

    profile: Profile
    origin: Vector
    x: Vector
    z: Vector
    sweep: Vector
    part: str = ""
    material: str = ""

    @property
    def axes(self) -> Vector:
        return np.array([self.x, np.cross(self.z, self.x), self.z])


def extrusions_of(member: Member, setting: Setting) -> tuple[Extrusion, ...]:
    """Raises ValueError if a piece has no volume."""
    if isinstance(member, Frame):
        return tuple(_frame_bars(member, [*solids_of(member, setting)]))
    role = setting.placement.role
    bars = role in ("beam", "column") or (role == "deck" and bool(getattr(member, "spacing", None)))
    steel = member.shape if isinstance(member, SteelMember) else None
    found, material = [], str(getattr(member, "material", ""))
    lintels = (opening.lintel_material for opening in getattr(member, "openings", ()))
    for solid in solids_of(member, setting):
        if isinstance(member, BracedBay) and member.of_rods:
            found.append(_rod(solid)._replace(part="rod", material=member.rod_grade))
            continue
        if bars and (steel or len(solid.outline) == 4) and (steel or not getattr(member, "shape", None)):
            piece = _bar(solid, steel)
        else:
            piece = _box(solid) if solid.part and _is_box(solid) else _prism(solid)
        own = next(lintels, None) if solid.part == "lintel" else None
        found.append(piece._replace(part=solid.part, material=own or material))
    return tuple(found)


def _frame_bars(frame: Frame, solids: Sequence[Solid]) -> Iterator[Extrusion]:
    """In a row, each bar comes once for every frame before the next bar does."""
    for index, solid in enumerate(solids):
        bar = frame.bars[index * len(frame.bars) // len(solids)]
        if bar.steel and len(solid.outline) == 4:
            piece = _rod(solid)
            piece = piece._replace(profile=bar.shape or piece.profile)
        else:
            piece = _box(solid) if _is_box(solid) else _prism(solid)
        yield piece._replace(part=solid.part, material=bar.steel_grade if bar.steel else bar.material or frame.material)


def openings_of(member: Member, setting: Setting) -> Iterator[Extrusion]:
    """The space that each opening takes. The member's own solids already keep clear of it."""
    one = setting.placement
    if one.role == "deck":
        depth = (getattr(member, "thickness", None) or getattr(member, "h", 0.0)) * float(np.hypot(1.0, one.rise))
        faces = [[(x, y, height_at(member, one, (x, y))) for x, y in ring] for ring in setting.openings]
        sweep = (0.0, 0.0, depth)
    else:
        (x, y), (dx, dy), half, faces = one.points[0], one.along, one.width / 2, []
        for o in getattr(member, "openings", ()):
            low, right = one.storey.base + o.sill, o.x + o.width
            corners = ((o.x, low), (right, low), (right, low + o.height), (o.x, low + o.height))
            faces.append([(x + u * dx + half * dy, y + u * dy - half * dx, z) for u, z in corners])
        sweep = (-dy * one.width, dx * one.width, 0.0)
    for face in faces:
        try:
            yield _prism(Solid(tuple(face), sweep))
        except ValueError:
            # The member is in error for it.
            continue


def _length(vector: Vector) -> float:
    if not _TINY < (length := float(np.linalg.norm(vector))) < np.inf:
        raise ValueError("no extent")
    return length


def _unit(vector: Vector) -> Vector:
    return vector / _length(vector)


def _bar(solid: Solid, steel: Shape | None) -> Extrusion:
    """Cut square at the ends of its centre line, so that the profile is its true section."""
    corners, sweep = np.array(solid.outline), np.array(solid.sweep)
    z = _unit(sweep)
    across, up = (side - z * (side @ z) for side in (corners[0] - corners[-1], corners[1] - corners[0]))
    profile = steel or Rectangle(_length(across), _length(up))
    return Extrusion(profile, corners.mean(axis=0), _unit(across), z, sweep)


def _rod(solid: Solid) -> Extrusion:
    """Along the middle of a face that has its corners 0 and 3 at the start."""
    corners, across = np.array(solid.outline), np.array(solid.sweep)
    start, end = ((corners[list(pair)].sum(axis=0) + across) / 2 for pair in ((0, 3), (1, 2)))
    return Extrusion(Rod(_length(across)), start, _unit(across), _unit(end - start), end - start)


def _edges(solid: Solid) -> Vector:
    corners = np.array(solid.outline)
    return np.array([corners[1] - corners[0], corners[3] - corners[0], solid.sweep])


def _is_box(solid: Solid) -> bool:
    if len(solid.outline) != 4 or solid.holes:
        return False
    edges = _edges(solid)
    closes = np.abs(edges[0] + edges[1] + solid.outline[0] - solid.outline[2]).max() < _TINY
    return bool(closes and np.abs(np.triu(edges @ edges.T, 1)).max() < _TINY)


def _box(solid: Solid) -> Extrusion:
    """Swept along its longest side."""
    across, up, along = sorted(_edges(solid), key=_length)
    origin = solid.outline[0] + (across + up) / 2
    return Extrusion(Rectangle(_length(across), _length(up)), origin, _unit(across), _unit(along), along)


def _prism(solid: Solid) -> Extrusion:
    corners, sweep = np.array(solid.outline), np.array(solid.sweep)
    spokes = corners - corners[0]
    z = _unit(np.cross(spokes[:-1], spokes[1:]).sum(axis=0))
    z = _unit(z * (z @ sweep))
    x = np.array([1.0, 0.0, 0.0]) if abs(z[2]) > 1 - 1e-12 else np.cross(_UP, z) / np.linalg.norm(np.cross(_UP, z))
    plane = np.array([x, np.cross(z, x)]).T
    rings = (((np.array(ring) - corners[0]) @ plane).round(4).tolist() for ring in (solid.outline, *solid.holes))
    return Extrusion(Outline(tuple(map(_without_repeats, rings))), corners[0], x, z, sweep)


def _without_repeats(ring: Sequence[Sequence[float]]) -> tuple[XY, ...]:
    return tuple((point[0], point[1]) for index, point in enumerate(ring) if point != ring[index - 1])
