"""Put a tower's loads on its mesh."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.envelope import Part
from engine.analysis.shell.meshing import CLOSEST, tributary
from engine.components.shells.contacts import HeadLoad, head_checks, head_loads
from engine.components.shells.forces import Statics
from engine.components.shells.loading import (
    Loading,
    area_loads,
    arriving_along,
    line_shares,
    patch_shares,
    received_along,
)
from engine.components.shells.model import UP, Sheet
from engine.design.basis import Basis
from engine.design.checks import Check
from engine.design.results import Context
from engine.design.transfer import Arrival, LoadKey
from engine.errors import LaftError, excerpt
from engine.formula import plain
from engine.members.meshed.tower.bracing import Taken
from engine.members.meshed.tower.decks import Deck
from engine.members.meshed.tower.mesh import Ring, TowerMesh
from engine.members.meshed.tower.plan import heading
from engine.members.meshed.tower.wind import INTERNAL, Exposure
from engine.model.loads import SAME_PLACE
from engine.model.meshed.base import SurfaceLoad
from engine.model.meshed.tower_parts import Carried, TowerLoad
from engine.text import Q, T, Words

WIND = "wind"


class TowerLoads:
    """Wind that has no direction of its own is one case for each direction, within each case that the user named."""

    def __init__(self, mesh: TowerMesh, loading: Loading, context: Context) -> None:
        self.mesh, self.loading, self.tower = mesh, loading, mesh.plan.tower
        self._context, self._heights = context, np.array([ring.z for ring in mesh.rings])
        self._decks = list(_deck_loads(mesh, context.basis))
        keys = [(load.action, load.case) for load in self.tower.loads]
        keys += [(part.action, part.case) for _, part, _ in self._decks]
        keys += [key for arrival in context.arrivals for key in arrival.reaction.forces]
        self._named: list[str | None] = [*dict.fromkeys(c for a, c in keys if a == WIND and c is not None)] or [None]
        turning = self.tower.wind or self.tower.bracing or any(_turns(load) for load in self.tower.loads)
        self._directions = mesh.plan.directions if turning else []
        # The action and case as the user named them, for each of those that a direction was added to.
        self.keys: dict[LoadKey, LoadKey] = {}
        # By the wall's last element and the row of nodes: the point loads that arrive, and each part's line load.
        self._points: dict[tuple[int, int], list[HeadLoad]] = defaultdict(list)
        self._lines: dict[tuple[int, int], list[tuple[Part, Floats, Floats]]] = defaultdict(list)
        self.received: dict[tuple[str, int], dict[LoadKey, float]] = {}

    def _parts(self, part: Part, turns: bool = False) -> Iterator[tuple[Part, float | None]]:
        if part.action != WIND or not self._directions or (part.case is None and not turns):
            yield part, None
            return
        for case in self._named if part.case is None else [part.case]:
            for direction in self._directions:
                name = f"{direction:.4g}°" if case is None else f"{case}, {direction:.4g}°"
                self.keys[WIND, name] = (WIND, case)
                yield part._replace(case=name), direction if turns else None

    def add_own(self) -> None:
        for number, load in enumerate(self.tower.loads, 1):
            label: Words = (load.name or T("load {n}", n=number)) if load.patterned else ""
            for part, turned in self._parts(Part(load.action, load.case, load.patterned, label), _turns(load)):
                self._add_load(part, load, (load.direction or 0.0) if turned is None else turned)
        for deck, entered, size in self._decks:
            for part, _ in self._parts(entered):
                self.loading.over(part, deck.elements, -size * UP)

    def _add_load(self, part: Part, load: TowerLoad, direction: float) -> None:
        push, offset = heading(direction), load.eccentricity or 0.0
        if load.axial is not None:
            ring = self.mesh.rings[_next_up(self._heights, self.tower.wall_height if load.at is None else load.at)]
            self._on_ring(part, ring, -load.axial * UP, load.axial * offset * np.cross(UP, push))
            return
        if load.moment is not None:
            ring = self.mesh.rings[_next_up(self._heights, load.at or 0.0)]
            self._on_ring(part, ring, 0 * UP, load.moment * np.cross(UP, push))
            return
        if load.point is not None:
            shares = load.point * patch_shares(self._heights, load.at or 0.0, 0.0)
        else:
            first = (load.area or 0.0) * self.mesh.plan.width(direction) if load.line is None else load.line
            last = first if load.line_end is None else load.line_end
            shares = line_shares(self._heights, *load.extent(self.tower.height), first, last)
        self._sideways(part, shares, push, offset)

    def _sideways(self, part: Part, shares: Floats, push: Floats, offset: float = 0.0) -> None:
        for ring, share in zip(self.mesh.rings, shares, strict=True):
            if share:
                self._on_ring(part, ring, share * push, share * offset * UP)

    def _on_ring(self, part: Part, ring: Ring, force: Floats, moment: Floats) -> None:
        """Spread as over a rigid ring, so that the resultant is exact about the axis whatever the openings."""
        shares, arms = ring.shares / ring.shares.sum(), self.mesh.model.structure.points[ring.nodes] - ring.z * UP
        centre = shares @ arms
        arms = arms - centre
        second = arms.T @ (shares[:, None] * arms)
        turn = np.linalg.solve(np.trace(second) * np.eye(3) - second, moment - np.cross(centre, force))
        self.loading.at_nodes(part, ring.nodes, shares[:, None] * (force + np.cross(turn, arms)))

    def add_arrivals(self) -> None:
        listed = {entry.member: entry for entry in self.tower.carries}
        for index, name in enumerate(listed):
            if all(arrival.source != name for arrival in self._context.arrivals):
                raise LaftError(
                    T('"{name}" does not rest on this tower.', name=excerpt(name)), ("carries", index, "member")
                )
        for arrival in self._context.arrivals:
            entry = listed.get(arrival.source, Carried(member=""))
            wall, row = self._level(arrival, entry.wall)
            edge, sizes = (int(wall.cells.max()), row), dict[Part, float]()
            if arrival.reaction.per_length:
                self.received[arrival.source, arrival.support] = received_along(wall.y, arrival._replace(at=entry.x))
            for entered, forces, share in arriving_along(wall.y, arrival._replace(at=entry.x)):
                if (wall.nodes[row, forces.any(axis=1)] < 0).any():
                    raise LaftError(
                        T('"{name}" meets the tower in an opening.', name=excerpt(arrival.source)), ("carries",)
                    )
                for part, _ in self._parts(entered):
                    self.loading.on_edge(part, wall, row, forces, share)
                    sizes[part] = float(forces[:, 0].sum())
                    if arrival.reaction.per_length:
                        self._lines[edge].append((part, wall.y, forces[:, 0] / tributary(wall.y)))
            if not arrival.reaction.per_length:
                self._points[edge] += head_loads(arrival, wall.y[-1] / 2 if entry.x is None else entry.x, sizes)

    def contact_checks(self, statics: Statics) -> Iterator[Check]:
        for edge, points in self._points.items():
            lines: dict[Part, Floats] = {}
            for part, positions, intensities in self._lines[edge]:
                within = np.array([point.contact * np.interp(point.at, positions, intensities) for point in points])
                lines[part] = lines.get(part, 0.0) + within
            yield from head_checks(points, lines, statics, int(statics.model.structure.panel_of[edge[0]]))

    def _level(self, arrival: Arrival, number: int) -> tuple[Sheet, int]:
        plan, name = self.mesh.plan, excerpt(arrival.source)
        z = self.tower.wall_height if arrival.at is None else arrival.at
        if z > self.tower.wall_height + SAME_PLACE:
            raise LaftError(T('"{name}" meets the tower at {z}, above its walls.', name=name, z=Q(z, "m")))
        storey = min(max(int(np.searchsorted(plan.levels, z - SAME_PLACE)) - 1, 0), len(plan.levels) - 2)
        wall = self.mesh.walls[storey][number - 1]
        return wall, _next_up(wall.x, z - plan.levels[storey])

    def add_bracing(self, taken: Mapping[int, Sequence[Taken]], eccentricity: float) -> None:
        for part, direction in self._parts(Part(WIND), turns=True):
            # The building has no forces for wind onto a corner.
            if entries := taken.get(round(direction or 0.0)):
                shares = np.sum([e.force * patch_shares(self._heights, e.whole.z, 0.0) for e in entries], axis=0)
                self._sideways(part, shares, heading(direction or 0.0))
                for sense, label in ((1, T("twist anticlockwise")), (-1, T("twist clockwise"))) if eccentricity else ():
                    self._sideways(part._replace(optional=True, label=label), shares, 0 * UP, sense * eccentricity)

    def add_wind(self, exposures: Sequence[Exposure]) -> None:
        by_direction = {exposure.direction: exposure for exposure in exposures}
        for part, direction in self._parts(Part(WIND), turns=True):
            self._add_wind(part, by_direction[direction or 0.0])
        entered, q_top = exposures[0].entered, exposures[0].strips[-1][1]
        if self.mesh.roof:
            part = Part(WIND, None, True, T("roof suction"))
            self.loading.over(part, self.mesh.roof.elements, -entered.roof * q_top * UP)
            self.loading.shares[part] = 0.0
        for c_pi in INTERNAL if entered.method == "pressure" else ():
            part = Part(WIND, None, True, T("c_pi = {value}", value=Q(c_pi)))
            self.loading.shares[part] = 0.0
            for storey in self.mesh.walls:
                for wall in storey:
                    self.loading.press(part, wall, np.full(len(wall.x) - 1, -c_pi * q_top))

    def _add_wind(self, part: Part, exposure: Exposure) -> None:
        plan, entered, push = self.mesh.plan, exposure.entered, heading(exposure.direction)
        # Face pressures act on the walls; what is above them takes its share as a force.
        lowest = self.tower.wall_height if entered.method == "pressure" else 0.0
        per_pressure = exposure.factor * exposure.force_coefficient(plain) * exposure.b
        shares = np.zeros(len(self._heights))
        for (bottom, top), q_p in exposure.strips:
            if top > lowest:
                shares += line_shares(self._heights, max(bottom, lowest), top, per_pressure * q_p, per_pressure * q_p)
        self._sideways(part, shares, push)
        for level, storey in zip(plan.levels, self.mesh.walls if lowest else [], strict=False):
            rows = np.array([_mean_pressure(exposure, level + a, level + b) for a, b in pairwise(storey[0].x)])
            for wall, facing in zip(storey, plan.normals @ push, strict=True):
                # EN 1991-1-4 7.2.2(1), note: only the windward face is divided into strips.
                at_top = np.full(len(rows), exposure.strips[-1][1])
                other = entered.leeward if facing > 1e-6 else entered.sideways
                self.loading.press(
                    part, wall, exposure.factor * (entered.windward * rows if facing < -1e-6 else other * at_top)
                )


def _next_up(heights: Floats, z: float) -> int:
    """A load that is moved down to a row of nodes would miss the wall between, and all of it near the base."""
    return min(int(np.searchsorted(heights, z - CLOSEST)), len(heights) - 1)


def _turns(load: TowerLoad) -> bool:
    return load.action == WIND and load.direction is None and (load.axial is None or bool(load.eccentricity))


def _mean_pressure(exposure: Exposure, bottom: float, top: float) -> float:
    total = sum(q_p * max(min(top, strip.top) - max(bottom, strip.bottom), 0.0) for strip, q_p in exposure.strips)
    return total / (top - bottom)


def _deck_loads(mesh: TowerMesh, basis: Basis) -> Iterator[tuple[Deck, Part, float]]:
    """A patterned load is on or off for each deck as a whole."""
    tower = mesh.plan.tower
    listed: list[tuple[Deck, Sequence[SurfaceLoad], str]] = []
    listed += [(deck, tower.floors.loads, "floors") for deck in mesh.floors] if tower.floors else []
    if tower.roof and mesh.roof:
        listed.append((mesh.roof, tower.roof.loads, "roof"))
        if tower.roof.snow and basis.climate.site.snow:
            yield mesh.roof, Part("snow"), basis.climate.roof_snow(plain)
    for deck, loads, key in listed:
        for index, load in enumerate(loads):
            for part, size in area_loads(load, basis, tower.side**2, (key, "loads", index)):
                yield deck, part._replace(label=deck.name) if part.optional else part, size
