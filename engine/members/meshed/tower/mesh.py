"""Mesh a tower: walls, decks and posts, and the joints between them."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from engine.analysis import rectangle
from engine.analysis.arrays import Floats, Ints
from engine.analysis.shell.meshing import RIGID, tributary
from engine.analysis.shell.structure import BarSection, require_size
from engine.components.clt.layup import Layup, layup_of
from engine.components.shells.model import UP, Builder, Hole, Seam, Sheet, ShellModel, nearest, solid
from engine.design.basis import Basis
from engine.errors import LaftError
from engine.members.meshed.tower.decks import Deck, add_deck
from engine.members.meshed.tower.plan import Plan
from engine.model.components.layup import Layer
from engine.model.meshed.joints import JOINTS, joint_title
from engine.model.meshed.tower import Tower
from engine.model.meshed.tower_parts import Posts, Studs
from engine.text import T, Words

_PIECES = 4
# A pinned post can neither move nor spin at its ends.
_PIN = np.array([[RIGID, RIGID, RIGID, 0, 0, RIGID]])


class Ring(NamedTuple):
    """The nodes round the tower at one height, each with its share of the perimeter."""

    z: float
    nodes: Ints
    shares: Floats


@dataclass(frozen=True, eq=False)
class TowerMesh:
    plan: Plan
    model: ShellModel
    # By storey and wall. A node in an opening has the number −1.
    walls: list[list[Sheet]]
    floors: list[Deck]
    roof: Deck | None
    rings: list[Ring]
    # The record that each bar is made from.
    posts: list[Posts]
    joint_titles: dict[str, Words]


class _Assembly:
    def __init__(self, tower: Tower, basis: Basis, step: int) -> None:
        self.tower, self.basis, self.plan, self.builder = tower, basis, Plan.of(tower, step), Builder()
        self.posts: list[Posts] = []
        self.joints = list(JOINTS)

    def layup(self, layers: tuple[Layer, ...], *path: str | int) -> Layup:
        try:
            return layup_of(self.tower, self.basis, layers)
        except LaftError as error:
            raise error.under(*path) if error.path[:1] == ("layers",) and layers else error from None

    def join(self, joint: str, first: Ints, second: Ints, lengths: Floats, along: Floats, across: Floats) -> None:
        stiffness = np.full(6, RIGID)
        for entry in self.tower.joints:
            if entry.joint == joint:
                slip, opening = entry.slip or RIGID, entry.opening or RIGID
                # At a corner, one wall's transverse direction is the next wall's own. Left rigid, it would lock that.
                stiffness[:] = slip, opening, opening if joint == "vertical" else slip, RIGID, RIGID, 0.0
                stiffness[3] = 0.0 if entry.hinged else RIGID
        joined = lengths > 0
        axes = np.array([along, across, np.cross(along, across)])
        self.builder.link(first[joined], second[joined], axes, np.outer(lengths[joined], stiffness))

    def storey(self, index: int, below: list[Sheet]) -> list[Sheet]:
        tower, plan, builder, number = self.tower, self.plan, self.builder, index + 1
        entry = next((i for i, e in enumerate(tower.layups) if e.layers is tower.layers_in(number)), None)
        layup = self.layup(()) if entry is None else self.layup(tower.layers_in(number), "layups", entry)
        walls = []
        for wall, (corner, tangent) in enumerate(zip(plan.corners(), plan.tangents, strict=True)):
            holes = [(i + 1, Hole(o.box[2:], o.box[:2])) for i, o in tower.openings_in(wall + 1, number)]
            name, origin = T("Wall {wall}, storey {n}", wall=wall + 1, n=number), corner + plan.levels[index] * UP
            axes = np.array([UP, tangent, -plan.normals[wall]])
            sheet = builder.sheet(
                name, layup, origin, axes, plan.upwards[index], plan.across[wall], [h for _, h in holes]
            )
            builder.lintels_and_piers(sheet, holes, plan.loaded_places(wall))
            builder.peaks.append(origin)
            walls.append(sheet)
            self._foot(sheet, below[wall] if below else None, number)
        self.joints.append(f"vertical {number}")
        for wall, sheet in enumerate(walls):
            tangent, names = plan.tangents[wall], ("vertical", f"vertical {number}")
            self.join("vertical", sheet.nodes[:, 0], walls[wall - 1].nodes[:, -1], tributary(sheet.x), UP, tangent)
            builder.seams += [
                Seam(names, sheet.name, sheet.cells[:, end], UP, s * tangent) for end, s in ((0, 1), (-1, -1))
            ]
        return walls

    def _foot(self, wall: Sheet, below: Sheet | None, storey: int) -> None:
        builder, feet = self.builder, wall.nodes[0]
        lengths = _shares(wall.y, wall.cells[0])
        if below:
            under = below.nodes[-1]
            names: tuple[str, ...] = ("horizontal", f"horizontal {storey}")
            self.joints.append(names[1])
        else:
            under, names = builder.nodes(builder.points(feet)), ("base",)
            builder.hold(under[lengths > 0])
        self.join(names[0], feet, under, lengths, wall.axes[1], UP)
        builder.seams.append(Seam(names, wall.name, solid(wall.cells[0]), wall.axes[1], UP))

    def rest(self, deck: Deck, walls: list[Sheet], joint: str, free: tuple[int, ...] = ()) -> None:
        plan = self.plan
        joined = [wall + 1 not in free and len(edge) > 0 for wall, edge in enumerate(deck.edges)]
        for wall in np.flatnonzero(joined):
            lengths, inwards = tributary(plan.across[wall]), -plan.normals[wall]
            # A corner is joined to one wall only, or it would lock the joint between the two.
            if joined[(wall + 1) % len(joined)]:
                lengths[-2:] = lengths[-2:].sum(), 0.0
            self.join(
                "floor", deck.wall_line[plan.around[wall]], walls[wall].nodes[-1], lengths, plan.tangents[wall], UP
            )
            title = T("{deck} at wall {n}", deck=deck.name, n=int(wall) + 1)
            eaves = deck.eaves[wall] if deck.eaves else None
            self.builder.seams.append(Seam((joint,), title, deck.edges[wall], plan.tangents[wall], inwards, eaves))
        self.builder.peaks += list(plan.corners() + self.builder.points(deck.wall_line[0]) * UP)

    def post(self, posts: Posts, name: Words, foot: int | None, head: int, wall: int, *path: str) -> None:
        """Its depth h lies across the wall. Without a `foot` it stands on the ground."""
        builder, top = self.builder, self.builder.points(np.array([head]))[0]
        ends = np.array([top * (1 - UP) if foot is None else builder.points(np.array([foot]))[0], top])
        grade = self.basis.materials.find(posts.material, *path, "material")
        b, h, E, G = posts.b, posts.h, grade["E_0_mean"], grade["G_mean"]
        EI, GA = (E * rectangle.second_moment(b, h), E * rectangle.second_moment(h, b)), G * rectangle.shear_area(b, h)
        section = BarSection(E * b * h, G * rectangle.torsion_constant(b, h), EI, (GA, GA), grade["rho_mean"] * b * h)
        axes = np.array([UP, self.plan.tangents[wall], -self.plan.normals[wall]])
        nodes = builder.bar(name, section, axes, ends, _PIECES)
        for own, other in ((nodes[:1], foot), (nodes[-1:], head)):
            if other is None:
                builder.hold(own, [0, 1, 2, 5] if posts.pinned else range(6))
            else:
                builder.link(own, np.array([other]), np.eye(3), _PIN if posts.pinned else np.full((1, 6), RIGID))
        builder.peaks += list(ends)
        self.posts.append(posts)

    def columns(self, posts: Posts, decks: list[Deck]) -> None:
        """Each runs from deck to deck at a corner of the inner line, past those that do not reach the corner."""
        closed = not (self.tower.floors and self.tower.floors.open_centre)
        for wall, places in enumerate(self.plan.around):
            foot = None
            for deck in decks:
                if closed or len(deck.edges[wall]) or len(deck.edges[wall - 1]):
                    head = int(deck.inner_line[places[0]])
                    self.post(
                        posts, T("Column {n} under {deck}", n=wall + 1, deck=deck.name), foot, head, wall, "columns"
                    )
                    foot = head

    def open_storey(self, studs: Studs, walls: list[Sheet], floor: Deck | None, roof: Deck) -> None:
        plan, builder = self.plan, self.builder
        for wall, sheet in enumerate(walls):
            for number, place in enumerate(plan.stud_places(wall), 1):
                at, name = nearest(sheet.y, place), T("Stud {n} on wall {wall}", n=number, wall=wall + 1)
                self.post(
                    studs, name, sheet.nodes[-1, at], roof.wall_line[plan.around[wall][at]], wall, "roof", "studs"
                )
        inner: dict[int, Sheet] = {}
        corners = plan.corners(-plan.inset) + self.tower.wall_height * UP
        for wall in sorted({number - 1 for number in studs.inner_walls}) if floor else ():
            assert floor
            tangent, length = plan.tangents[wall], np.linalg.norm(corners[(wall + 1) % len(corners)] - corners[wall])
            x, y = (
                np.linspace(0, studs.height, plan.rings(studs.height) + 1),
                plan.across[wall] / plan.across[wall][-1] * length,
            )
            axes, layup = (
                np.array([UP, tangent, -plan.normals[wall]]),
                self.layup(self.tower.layers_in(len(self.tower.storeys))),
            )
            sheet = inner[wall] = builder.sheet(T("Inner wall {n}", n=wall + 1), layup, corners[wall], axes, x, y)
            for deck, row, into in ((floor, 0, UP), (roof, -1, -UP)):
                self.join("floor", sheet.nodes[row], deck.inner_line[plan.around[wall]], tributary(y), tangent, UP)
                builder.seams.append(Seam(("inner",), sheet.name, sheet.cells[row], tangent, into))
                builder.peaks += list(builder.points(sheet.nodes[row, [0, -1]]))
        for wall, sheet in inner.items():
            if before := inner.get((wall - 1) % len(corners)):
                self.join("vertical", sheet.nodes[:, 0], before.nodes[:, -1], tributary(sheet.x), UP, sheet.axes[1])
                builder.seams.append(Seam(("vertical",), sheet.name, sheet.cells[:, 0], UP, sheet.axes[1]))


def _shares(lines: Floats, cells: Ints) -> Floats:
    """Each node's share of the intervals that have an element."""
    halves = np.diff(lines) * (cells >= 0) / 2
    shares: Floats = np.append(halves, 0) + np.append(0, halves)
    return shares


def mesh_tower(tower: Tower, basis: Basis, step: int = 0) -> TowerMesh:
    parts = _Assembly(tower, basis, step)
    plan, builder = parts.plan, parts.builder
    require_size(plan.node_count)
    walls: list[list[Sheet]] = []
    floors, roof = [], None
    for index, z in enumerate(plan.levels[1:]):
        walls.append(parts.storey(index, walls[-1] if walls else []))
        roofed = tower.roof and not tower.studs and index + 1 == len(tower.storeys)
        if (entry := tower.floors) and not roofed:
            name, layup = T("Floor {n}", n=index + 1), parts.layup(entry.layers, "floors")
            floors.append(add_deck(builder, plan, name, layup, z, open_at=entry.open_at, open_centre=entry.open_centre))
            parts.rest(floors[-1], walls[-1], "floor", entry.free_of)
    if tower.roof:
        layup = parts.layup(tower.roof.layers, "roof")
        roof = add_deck(builder, plan, T("Roof"), layup, tower.height, overhang=tower.roof.overhang)
        if tower.studs:
            parts.open_storey(tower.studs, walls[-1], floors[-1] if floors else None, roof)
        else:
            parts.rest(roof, walls[-1], "roof")
    if tower.columns:
        parts.columns(tower.columns, [*floors, *([roof] if roof and not tower.studs else [])])

    model, numbers = builder.model()
    walls = [[sheet._replace(nodes=numbers[sheet.nodes]) for sheet in storey] for storey in walls]
    titles = {key: joint_title(key) for key in parts.joints}
    mesh = TowerMesh(plan, model, walls, floors, roof, _rings(plan, walls), parts.posts, titles)
    if roof and tower.studs:
        nodes = numbers[roof.wall_line[np.concatenate(plan.around)]]
        top = Ring(tower.height, nodes, np.concatenate([tributary(lines) for lines in plan.across]))
        mesh = replace(mesh, rings=[*mesh.rings, top])
    return mesh


def _rings(plan: Plan, walls: list[list[Sheet]]) -> list[Ring]:
    rings = []
    for index, storey in enumerate(walls):
        for row in range(1 if index else 0, len(plan.upwards[index])):
            beside = slice(max(row - 1, 0), row + 1)
            shares = np.concatenate([_shares(sheet.y, sheet.cells[beside].max(axis=0)) for sheet in storey])
            nodes = np.concatenate([sheet.nodes[row] for sheet in storey])
            rings.append(Ring(plan.levels[index] + plan.upwards[index][row], nodes[shares > 0], shares[shares > 0]))
    return rings
