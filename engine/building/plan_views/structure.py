"""The whole structure in three dimensions. The window and the dossier paint the same."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple, TypeAlias

import numpy as np

from engine.building.plan_views.outlines import contains, distance_to_line
from engine.building.plan_views.storey_view import StoreyView
from engine.drawing.camera import Camera
from engine.drawing.labels import beside
from engine.drawing.metrics import elided
from engine.drawing.prisms import Floats, Prism, Prisms
from engine.drawing.shapes import Circle, Drawing, Ink, Path, Point, Shape
from engine.model.member import Member
from engine.model.validation import fault_of
from engine.plan.placements import Placement, storeys_of
from engine.plan.solids import Setting, as_plate, settings, solids_of

FIRST_CAMERA = Camera(32.0, 24.0)

_MARGIN, _BUBBLE = 16.0, 8.0
# How far the grid reaches past the building, as a share of its size.
_APRON = 0.1
_SEE_THROUGH = 0.25
_SHADES = 12


class Sway(NamedTuple):
    """How far the top of a storey moves, in mm as drawn, and how far it turns about the origin, in radians."""

    x: float = 0.0
    y: float = 0.0
    turn: float = 0.0


# By the floor's index.
Sways: TypeAlias = Mapping[int, Sway]


class Structure:
    """The solids from the storey `floor` down. In a `draft`, rows and stud walls are plates, which is quicker."""

    def __init__(self, view: StoreyView, floor: int = 0, draft: bool = False) -> None:
        # A member whose own input is at fault has no shape to show.
        members = {member.name: member for member in view.project.members if not fault_of(member)}
        shown = {name: one for name, one in view.placements.items() if one.storey.floor >= floor and name in members}
        beams: dict[int, list[Placement]] = defaultdict(list)
        for beam in (one for one in shown.values() if one.role == "beam"):
            beams[beam.storey.floor].append(beam)
        self.lines, self.extent, self.storeys = view.lines, view.extent, storeys_of(view.project)
        self.top = max((one.z_at(point) for one in view.placements.values() for point in one.points), default=0.0)
        self.names: list[str] = []
        # For each prism: whether it is a deck or wall in one piece, and whether that stands for a row or for studs.
        self.plates: list[tuple[bool, bool]] = []
        prisms: list[Prism] = []
        for name, setting in settings(members, shown, view.lines).items():
            drawn = _under_beams(setting, beams[setting.placement.storey.floor], members)
            own, plate, framed = _prisms(members[name], drawn, draft)
            prisms += own
            self.names += [name] * len(own)
            self.plates += [(plate, framed)] * len(own)
        self.prisms = Prisms(prisms)

    def moved(self, sways: Sways) -> Floats:
        """The corners. Between two floors the movement varies linearly."""
        x, y, z = self.prisms.corners.T
        rising = self.storeys[::-1]
        levels, moves = [0.0, *(one.top for one in rising)], [Sway(), *(sways.get(one.floor, Sway()) for one in rising)]
        dx, dy, turn = (np.interp(z, levels, column) for column in zip(*moves, strict=True))
        return np.column_stack([x + dx - turn * y, y + dy + turn * x, z])


def _prisms(member: Member, setting: Setting, draft: bool) -> tuple[list[Prism], bool, bool]:
    flat = setting.placement.role in ("deck", "wall")
    framed = flat and bool(getattr(member, "spacing", None))
    solids = (as_plate if draft and framed else solids_of)(member, setting)
    return [Prism(*solid[:3]) for solid in solids], flat and (draft or not framed), draft and framed


def _under_beams(setting: Setting, beams: Sequence[Placement], members: Mapping[str, Member]) -> Setting:
    """A column or wall is drawn up to the underside of the beams on it, since prisms that overlap have no order."""
    one = setting.placement
    if one.role not in ("column", "wall"):
        return setting
    reach, head = max(one.width, one.depth) / 2 + 1, one.z
    for beam in beams:
        if all(distance_to_line(at, *beam.points) <= reach for at in one.points):
            top = min(map(beam.z_at, one.points))
            under = top - getattr(members[beam.name], "h", 0.0) * math.hypot(1.0, beam.rise)
            head = min(head, under) if top > one.z - 1 and under > one.storey.base else head
    if head == one.z:
        return setting
    return setting._replace(placement=replace(one, z=head), head=tuple((x, min(z, head)) for x, z in setting.head))


@dataclass(frozen=True)
class Picture:
    drawing: Drawing
    # From back to front: the member, the face's outline with its holes, and whether what lies behind it shows.
    faces: list[tuple[str, list[Point], bool]]

    def member_at(self, point: Point) -> str | None:
        """The foremost, though what is seen through a deck or wall goes before that."""
        x, y, behind = *point, None
        for name, outline, clear in reversed(self.faces):
            if min(outline)[0] <= x <= max(outline)[0] and contains(outline, (x, y)):
                if not clear:
                    return name
                behind = behind or name
        return behind

    def lit(self, names: Collection[str | None], opacity: float = 0.5) -> Iterator[Shape]:
        """These members again, over whatever hides them."""
        for name, outline, _ in self.faces:
            if name in names:
                yield Path(outline, None, Ink.ACCENT, opacity=opacity)


def picture(
    structure: Structure,
    camera: Camera,
    size: tuple[float, float],
    colour_of: Callable[[str], str],
    sways: Sways | None = None,
    *,
    turning: bool = True,
) -> Picture:
    """With `turning` the scale fits every azimuth. Otherwise the structure fills the picture."""
    prisms, axes, drawing = structure.prisms, camera.axes, Drawing(*size)
    if not prisms.faces:
        return Picture(drawing, [])
    grid = list(_grid(structure))
    ends = np.array([end for _, *both in grid for end in both]).reshape(-1, 3)
    on_screen = _fitted(structure, ends, camera, size, turning)
    drawing.add(*_grid_shapes([name for name, *_ in grid], on_screen(ends)[:, :2].tolist()))
    seen = on_screen(structure.moved(sways) if sways else prisms.corners)
    order = prisms.in_order(seen, axes, size)
    light = 0.75 * np.array([0.0, 0.0, 1.0]) - 0.4 * axes[0] + 0.52 * axes[2]
    shades = np.clip(prisms.normals[order] @ light * _SHADES, 0, _SHADES).astype(int).tolist()
    flat: list[Point] = list(zip(*seen[:, :2].T.tolist(), strict=True))
    colours = {name: colour_of(name) for name in set(structure.names)}
    shapes, faces = drawing.shapes, []
    for face, owner, shade in zip(order.tolist(), prisms.owners[order].tolist(), shades, strict=True):
        name, (plate, framed) = structure.names[owner], structure.plates[owner]
        (fill, edge), clear = _shaded(colours[name], shade, plate), framed or (plate and camera.cut_open)
        outline, *holes = ([flat[corner] for corner in ring] for ring in prisms.faces[face])
        opacity = _SEE_THROUGH if clear else 1.0
        if holes:
            rings = [outline, *holes]
            # One outline that goes in to each hole and back the same way.
            outline = [point for ring in rings for point in (*ring, ring[0], rings[0][0])]
            shapes += [Path(outline, None, fill, 1.0, opacity), *(Path(r, edge, width=0.5, closed=True) for r in rings)]
        else:
            shapes.append(Path(outline, edge, fill, 0.5, opacity))
        faces.append((name, outline, clear))
    return Picture(drawing, faces)


@lru_cache(maxsize=512)
def _shaded(colour: str, shade: int, plate: bool) -> tuple[str, str]:
    """A face's fill and edge. Plates are paler, so that the frame stands out."""
    parts = bytes.fromhex(colour[1:])
    pale, lit = 0.4 if plate else 0.12, 0.7 + 0.34 * shade / _SHADES
    fill = bytes(min(255, round((part + (255 - part) * pale) * lit)) for part in parts)
    return f"#{fill.hex()}", f"#{bytes(round(0.42 * part) for part in parts).hex()}"


def _grid(structure: Structure) -> Iterator[tuple[str, tuple[float, ...], tuple[float, ...]]]:
    (left, bottom), (right, top) = structure.extent
    past = _APRON * max(right - left, top - bottom, 6000.0)
    for name, x in structure.lines.x.items():
        yield name, (x, bottom - past, 0.0), (x, top + past, 0.0)
    for name, y in structure.lines.y.items():
        yield name, (left - past, y, 0.0), (right + past, y, 0.0)


def _grid_shapes(names: Sequence[str], ends: Sequence[Point]) -> Iterator[Shape]:
    """Each line on the ground, named at its nearer end where there is room."""
    lines, taken = list(zip(ends[::2], ends[1::2], strict=True)), list[Point]()
    yield from (Path(line, Ink.FAINT) for line in lines)
    for name, line in zip(names, lines, strict=True):
        end = max(line, key=lambda point: point[1])
        if all(math.dist(end, other) > 2 * _BUBBLE for other in taken):
            taken.append(end)
            yield Circle(end, _BUBBLE, Ink.MUTED, Ink.PAPER, 0.7)
            yield beside(end, "centre", elided(name, 2 * _BUBBLE, 9), Ink.MUTED, 9)


def _fitted(
    structure: Structure, grid: Floats, camera: Camera, size: tuple[float, float], turning: bool
) -> Callable[[Floats], Floats]:
    """Gives each point's place in the picture, and its nearness."""
    axes = camera.axes
    if turning:
        # By all the storeys, so that hiding some moves nothing.
        (left, bottom), (right, top) = structure.extent
        centre = np.array([left + right, bottom + top, structure.top]) / 2 @ axes.T
        wide, elevation = max(1.1 * math.hypot(right - left, top - bottom), 3000.0), math.radians(camera.elevation)
        tall = max(1.1 * structure.top * math.cos(elevation) + wide * abs(math.sin(elevation)), 0.3 * wide)
    else:
        seen = np.concatenate([structure.prisms.corners, grid]) @ axes.T
        centre, (wide, tall, _) = (seen.min(axis=0) + seen.max(axis=0)) / 2, np.maximum(np.ptp(seen, axis=0), 1.0)
    scale = camera.zoom * max(min((size[0] - 2 * _MARGIN) / wide, (size[1] - 2 * _MARGIN) / tall), 1e-9)
    shift = np.array([size[0] / 2 + camera.pan[0], size[1] / 2 + camera.pan[1], 0.0])
    return lambda points: (points @ axes.T - centre) * scale + shift
