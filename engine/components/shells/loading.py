"""Loads on a mesh, gathered by the part of an action that they belong to."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from engine import units
from engine.analysis.arrays import Floats, Ints
from engine.analysis.effort import require_forces
from engine.analysis.envelope import Part
from engine.analysis.shell.assembly import Elements
from engine.components.shells.model import UP, Sheet
from engine.design.basis import Basis
from engine.design.stepped_loads import beyond_straight
from engine.design.transfer import Arrival, LoadKey, Racking, pieces_of, share_when_full, spreads_of
from engine.errors import FieldPath, LaftError, excerpt
from engine.model.components.layup import STRIP
from engine.model.loads import PERMANENT, SAME_PLACE, Face, Load
from engine.model.meshed.base import SurfaceLoad
from engine.text import T, Words

DEAD = Part(PERMANENT)
# Elements times load cases. Their forces take 400 MB.
_MOST_RESULTS = 1_250_000
# The steps of an uneven reaction are patterned in so many stretches, since each is a load case.
_STRETCHES = 8


class Loading:
    """Forces are vectors along the global axes, in which z is up."""

    def __init__(self, elements: Elements, self_weight: bool) -> None:
        self._elements = elements
        self.nodal: dict[Part, Floats] = {}
        # Along each element's normal. It is in `nodal` too.
        self.pressure: dict[Part, Floats] = {}
        # For an optional part, how much of it acts when every patterned load is on.
        self.shares: dict[Part, float] = {}
        # The parts that push either way in a wall's plane.
        self.racking: set[Part] = set()
        self._open(DEAD)
        if self_weight:
            structure = elements.structure
            self.nodal[DEAD][:, 2] -= units.GRAVITY * elements.masses()
            per_area = np.array([panel.section.mass for panel in structure.panels])[structure.panel_of]
            self.pressure[DEAD] -= units.GRAVITY * per_area * (structure.axes[:, 2] @ UP)

    @property
    def parts(self) -> tuple[Part, ...]:
        return tuple(self.nodal)

    def _open(self, part: Part) -> None:
        if part not in self.nodal:
            structure = self._elements.structure
            if (len(self.nodal) + 1) * len(structure.quads) > _MOST_RESULTS:
                raise LaftError(T("there are too many load cases for this mesh. Choose larger elements."), ("mesh",))
            require_forces(len(structure.quads), len(self.nodal) + 1)
            self.nodal[part] = np.zeros((len(structure.points), 6))
            self.pressure[part] = np.zeros(len(structure.quads))

    def at_nodes(self, part: Part, nodes: Ints, forces: Floats) -> None:
        self._open(part)
        np.add.at(self.nodal[part][:, :3], nodes, forces)

    def over(self, part: Part, elements: Ints, tractions: Floats) -> None:
        """`tractions` are forces per area: one vector, or one for each element."""
        structure, tractions = self._elements.structure, np.broadcast_to(tractions, (len(elements), 3))
        self.at_nodes(part, structure.quads[elements], self._elements.areas[elements, :, None] * tractions[:, None])
        self.pressure[part][elements] += (tractions * structure.axes[elements, 2]).sum(axis=1)

    def press(self, part: Part, wall: Sheet, pressures: Floats) -> None:
        """Along the normal, with one pressure for each row. Doors and windows pass theirs to the jambs."""
        kept = wall.cells >= 0
        self.over(part, wall.cells[kept], np.broadcast_to(pressures[:, None], kept.shape)[kept, None] * wall.axes[2])
        for row in np.flatnonzero(~kept.all(axis=1)):
            steps = np.diff(kept[row].astype(int))
            left, right = np.flatnonzero(steps < 0) + 1, np.flatnonzero(steps > 0) + 1
            quarters = pressures[row] * (wall.x[row + 1] - wall.x[row]) * (wall.y[right] - wall.y[left]) / 4
            for jamb in (left, right):
                self.at_nodes(part, wall.nodes[row : row + 2, jamb], quarters[:, None] * wall.axes[2])

    def on_edge(self, part: Part, wall: Sheet, row: int, forces: Floats, share: float = 1.0) -> None:
        """`forces` (node, 2) are downwards and along the wall, on one row of its nodes."""
        loaded = np.flatnonzero(forces.any(axis=1))
        self.at_nodes(part, wall.nodes[row, loaded], forces[loaded] @ np.array([-UP, wall.axes[1]]))
        self.shares[part] = share
        if part.optional and not share and abs(forces[:, 0].sum()) <= 1e-9 * np.abs(forces).sum():
            self.racking.add(part)

    def totals(self) -> dict[LoadKey, float]:
        """The downward force of each action and case so far."""
        found: dict[LoadKey, float] = defaultdict(float)
        for part in self.nodal:
            found[part.action, part.case] += float(self.downward(part).sum())
        return dict(found)

    def downward(self, part: Part = DEAD) -> Floats:
        return -self.nodal[part][:, 2]


def area_loads(load: SurfaceLoad, basis: Basis, area: float, path: FieldPath) -> Iterator[tuple[Part, float]]:
    """The load itself, or those that its source gives on so large an `area`."""
    if load.source is None:
        yield Part(load.action, load.case, load.patterned), load.area or 0.0
        return
    loaded_area = area if load.source in basis.sources.wind else None
    asked = Load(action=load.action, case=load.case, source=load.source, zone=load.zone, loaded_area=loaded_area)
    try:
        for found in basis.sources.area_loads(asked, Face(STRIP, STRIP, STRIP)):
            if found.sideways or found.extent or found.size_at_end is not None:
                raise LaftError(T("only an even load on plan can be used here."), ("source",))
            patterned = found.optional or replace(load, action=found.action).patterned
            yield Part(found.action, found.case or load.case, patterned), found.size
    except LaftError as error:
        raise error.under(*path) from None


def line_shares(positions: Floats, start: float, end: float, first: float, last: float) -> Floats:
    """Nodal forces that have the resultant and the moment of a trapezoidal load."""
    low, high = np.clip(positions[:-1], start, end), np.clip(positions[1:], start, end)
    shares = np.zeros(len(positions))
    for gauss in (0.5 - 0.5 / 3**0.5, 0.5 + 0.5 / 3**0.5):
        x = low + gauss * (high - low)
        force = (first + (last - first) * (x - start) / (end - start)) * (high - low) / 2
        right = (x - positions[:-1]) / np.diff(positions)
        shares[:-1] += force * (1 - right)
        shares[1:] += force * right
    return shares


def patch_shares(positions: Floats, centre: float, length: float) -> Floats:
    """Of a unit force on a patch, which is narrowed near an end so that its centre stays where it is."""
    centre = min(max(centre, positions[0] + 0.005), positions[-1] - 0.005)
    half = max(min(length / 2, centre - positions[0], positions[-1] - centre), 0.005)
    return line_shares(positions, centre - half, centre + half, 0.5 / half, 0.5 / half)


def couple_shares(positions: Floats, centre: float, length: float) -> Floats:
    """Downward nodal forces whose moment is one, clockwise, over about this length."""
    start, end = max(centre - length / 2, positions[0]), min(centre + length / 2, positions[-1])
    shares = line_shares(positions, start, end, -1.0, 1.0)
    scaled: Floats = shares / (shares @ positions)
    return scaled


def either_way(
    positions: Floats, key: LoadKey, racking: Racking, title: Words, stretch: tuple[float, float] | None = None
) -> Iterator[tuple[Part, Floats, float]]:
    """Two optional parts that are each other's opposite, so that the worse one acts. By default on the whole line."""
    start, end = stretch or (0.0, float(positions[-1]))
    couple = couple_shares(positions, (start + end) / 2, end - start)
    along = line_shares(positions, start, end, 1.0, 1.0) / (end - start)
    return _both_ways(key, np.column_stack([racking.moment * couple, racking.shear * along]), title)


def _both_ways(key: LoadKey, forces: Floats, title: Words) -> Iterator[tuple[Part, Floats, float]]:
    for sense, label in ((1, T("{load} to the right", load=title)), (-1, T("{load} to the left", load=title))):
        yield Part(*key, True, label), sense * forces, 0.0


def arriving_along(positions: Floats, arrival: Arrival) -> Iterator[tuple[Part, Floats, float]]:
    """Each part of a reaction that lands on a line, with its forces and its share as `Loading.on_edge` takes them.

    Without a position, a point load lands on the middle and a line load covers the whole line.
    """
    for key, racking in arrival.reaction.racking.items():
        yield from either_way(positions, key, racking, arrival.source)
    for key, steps in arrival.reaction.racking_steps.items():
        at, left = arrival.at or 0.0, beyond_straight(steps, arrival.reaction.extent or 0.0)
        shares = np.sum([line_shares(positions, at + start, at + end, n, n) for start, end, n in left], axis=0)
        yield from _both_ways(key, np.outer(shares, [1.0, 0.0]), arrival.source)
    forces: dict[Part, Floats] = {}
    when_full: dict[Part, float] = defaultdict(float)
    for index, piece in _patterned_together(arrival, float(positions[-1])):
        shares = _landing(positions, piece, arrival.source)
        label = f"{arrival.source} ({arrival.support + 1}{f'.{index + 1}' if index else ''})"
        for part, size in zip(*piece.reaction.as_parts(label), strict=True):
            forces[part] = forces.get(part, 0.0) + size * shares
            if part.optional:
                when_full[part] += size * shares.sum() * share_when_full(piece.reaction.forces[part.action, part.case])
    for part, own in forces.items():
        yield part, np.outer(own, [1.0, 0.0]), when_full[part] / float(own.sum()) if part.optional else 1.0


def _patterned_together(arrival: Arrival, length: float) -> Iterator[tuple[int, Arrival]]:
    """The pieces, each with the number of the group that it is on or off with."""
    groups: dict[object, int] = {}
    for index, spread in enumerate(spreads_of(arrival)):
        middle = (spread.at or 0.0) - (arrival.at or 0.0) + (spread.reaction.extent or 0.0) / 2
        stretch = int(middle / (arrival.reaction.extent or length) * _STRETCHES)
        group = groups.setdefault((spread[:2], stretch) if spread.reaction.stepped else index, len(groups))
        yield from ((group, piece) for piece in pieces_of(spread))


def _landing(positions: Floats, piece: Arrival, source: str) -> Floats:
    """The nodal forces of a piece whose size is one."""
    length, reaction, start = float(positions[-1]), piece.reaction, piece.at or 0.0
    end = start + (reaction.extent or length - start) if piece.at is not None else length
    if start < 0 or (end if reaction.per_length else start) > length + SAME_PLACE:
        raise LaftError(T('the load from "{name}" lies beyond the end of the panel.', name=excerpt(source)))
    if reaction.per_length:
        return line_shares(positions, start, end, 1.0, 1.0)
    return patch_shares(positions, length / 2 if piece.at is None else start, reaction.footprint.along or 0.0)


def received_along(positions: Floats, arrival: Arrival, per: float = 1.0) -> dict[LoadKey, float]:
    """All that a line takes of a reaction with every patterned load on, over `per`."""
    found: dict[LoadKey, float] = defaultdict(float)
    for part, forces, share in arriving_along(positions, arrival):
        found[part.action, part.case] += share * float(forces[:, 0].sum()) / per
    return dict(found)
