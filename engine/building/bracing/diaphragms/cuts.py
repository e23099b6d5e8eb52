"""A plate as a deep beam: cuts along one direction of load, and the shear and moment in each of them."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely

from engine.analysis.arrays import Floats
from engine.building.bracing.freedoms import Flexible
from engine.building.bracing.layout import Layout
from engine.building.bracing.plates import Plate, turned
from engine.building.bracing.sharing import Solution
from engine.caching import cached_property

# In mm: braces this near each other pass their force on directly, and a pointed end is cut no nearer its tip.
_IN_LINE = 150.0
# In mm: the gaps between decks that are joined.
_JOINED = 200.0
_STEPS = np.linspace(0.0, 1.0, 33)
# Of the span: the lever arm of a beam that is deeper than it is long.
DEEP_BEAM = 0.6


class Applied(NamedTuple):
    """Forces (point, x or y, column) on a plate."""

    points: Floats
    forces: Floats


@dataclass(frozen=True, eq=False)
class Cuts:
    """They run along the plate's `axis`, and `s` is measured across that."""

    layout: Layout
    plate: int
    axis: int

    @cached_property
    def axes(self) -> Floats:
        """The unit vectors along the cuts and along s."""
        return turned(self.layout.axes[self.plate])[[self.axis, 1 - self.axis]]

    @cached_property
    def ends(self) -> tuple[float, float]:
        s = self.layout.plates[self.plate].corners @ self.axes[1]
        return float(s.min()), float(s.max())

    def s(self, points: Floats) -> Floats:
        found: Floats = np.clip(points @ self.axes[1], *self.ends)
        return found

    @cached_property
    def _braces(self) -> tuple[list[int], Floats]:
        """Those under the plate and those on it, with the sign of the force that each gives it."""
        under, over = self.layout.at_head[self.plate], self.layout.at_foot[self.plate]
        return [*under, *over], np.array([-1.0] * len(under) + [1.0] * len(over))

    @cached_property
    def lines(self) -> list[list[int]]:
        """The braces along the cuts, gathered by the line that they stand in."""
        layout, found = self.layout, list[list[int]]()
        s = self.s(layout.middles)
        for index in sorted(self._braces[0], key=s.__getitem__):
            if abs(layout.along[index] @ self.axes[0]) < np.sqrt(0.5) - 1e-9:
                continue
            if not found or s[index] - s[found[-1][-1]] > _IN_LINE:
                found.append([])
            found[-1].append(index)
        return found

    @cached_property
    def supports(self) -> Floats:
        held = [line[0] for line in self.lines if any(self.layout.braces[i].head == self.plate for i in line)]
        return self.s(self.layout.middles[held]) if held else np.array([sum(self.ends) / 2])

    @property
    def overhang(self) -> float:
        return float(max(self.supports[0] - self.ends[0], self.ends[1] - self.supports[-1]))

    @cached_property
    def span(self) -> float:
        """The longest, with a cantilever as twice its length."""
        return max(float(np.diff(self.supports).max(initial=0.0)), 2 * self.overhang)

    @cached_property
    def at(self) -> Floats:
        (low, high), s = self.ends, self.s(self.layout.middles)
        lines = np.array([(s[line[0]], s[line[-1]]) for line in self.lines]).reshape(-1, 2)
        edges = np.concatenate([lines.ravel(), self.s(self.layout.plates[self.plate].corners)])
        middles = (self.supports[1:] + self.supports[:-1]) / 2
        at = np.unique(np.concatenate([low + _STEPS * (high - low), middles, edges - 1.0, edges + 1.0]).round(3))
        in_a_line = ((at[:, None] > lines[:, 0] - 0.5) & (at[:, None] < lines[:, 1] + 0.5)).any(axis=1)
        kept: Floats = at[~in_a_line & (at > low) & (at < high)]
        return kept if len(kept) else np.array([high + 1.0])

    def sizes(self, at: Floats) -> Floats:
        """For each place: the depth less openings, the distance between the chords, and the middle between them."""
        margin = min(_IN_LINE, (self.ends[1] - self.ends[0]) / 2)
        inside = np.clip(at, self.ends[0] + margin, self.ends[1] - margin)
        return _sizes(self.layout.plates[self.plate], tuple(self.axes.ravel().tolist()), tuple(inside.tolist()))

    @cached_property
    def _sizes(self) -> Floats:
        return self.sizes(self.at)

    @property
    def depths(self) -> Floats:
        depths: Floats = self._sizes[0]
        return depths

    @property
    def lever_arms(self) -> Floats:
        arms: Floats = np.minimum(self._sizes[1], DEEP_BEAM * self.span)
        return arms

    @cached_property
    def _from_braces(self) -> Floats:
        """(shear, moment or the moment of the forces along s; place; brace), for a unit force along each brace."""
        (own, signs), layout = self._braces, self.layout
        halves = layout.spans[own] / 2
        first, last = np.sort([self.s(layout.middles[own] + sense * halves) for sense in (-1, 1)], axis=0)
        # One that stands in a line acts at its middle, however it is turned.
        in_line = np.isin(own, [index for line in self.lines for index in line])
        first, last = (np.where(in_line, self.s(layout.middles[own]), each) for each in (first, last))
        at = self._places[:, None]
        share = np.clip((at - first) / np.maximum(last - first, 1e-6), 0.0, 1.0)
        along, across = signs * (self.axes @ layout.along[own].T)
        aside = layout.middles[own] @ self.axes[0] - self._middles[:, None]
        arm = at - first - share * (last - first) / 2
        return np.array([share * along, share * along * arm, share * across * aside])

    @cached_property
    def _places(self) -> Floats:
        """The cuts, the outer lines of support, and the far end."""
        return np.concatenate([self.at, self.supports[[0, -1]], self.ends[1:]])

    @cached_property
    def _middles(self) -> Floats:
        return np.pad(self._sizes[2], (0, 3), mode="edge")

    def from_loads(self, applied: Applied) -> Floats:
        """As `_from_braces`, for each column of the loads. One across the cuts is taken to enter evenly."""
        (low, high), at, s = self.ends, self._places[:, None], self.s(applied.points)
        along, across = (self.axes @ applied.forces).swapaxes(0, 1)
        before = (s < at).astype(float)
        V, offsets = before @ along, applied.points @ self.axes[0]
        couple = offsets @ across - self._middles[:, None] * across.sum(axis=0)
        return np.array([V, at * V - before @ (s[:, None] * along), (at - low) / (high - low) * couple])

    def effects(self, solution: Solution, from_loads: Floats) -> Floats:
        """(shear or moment, cut, case), from all that acts before each cut."""
        at = self._places[:, None]
        V, M, couple = self._from_braces @ solution.shears[self._braces[0]] + from_loads
        if isinstance(solution.model.freedoms.fields[self.plate], Flexible):
            # Nothing resists the moment of an overhang, so each span is simple and each overhang a cantilever.
            first, last = self.supports[[0, -1]]
            share = (at - first) / max(last - first, 1.0)
            M = M - np.where(at > last, M[-1], np.where(at < first, 0.0, M[-3] + share * (M[-2] - M[-3])))
        else:
            M = M + couple
        return np.array([V[:-3], M[:-3]])

    def line_forces(self, solution: Solution) -> Floats:
        """(line, case): what the plate itself passes to each line."""
        own, signs = self._braces
        weights = np.array([np.isin(own, line) for line in self.lines]).reshape(-1, len(own))
        found: Floats = weights * signs * (self.layout.along[own] @ self.axes[0]) @ solution.shears[own]
        return found


@lru_cache(maxsize=256)
def _sizes(plate: Plate, axes: tuple[float, ...], at: tuple[float, ...]) -> Floats:
    along, across = np.reshape(axes, (2, 2))
    shape = plate.near.buffer(-_JOINED, join_style="mitre")
    solid = shapely.union_all([shapely.Polygon(part.exterior) for part in shapely.get_parts(shape)])
    reach = plate.corners @ along
    ends = np.outer([reach.min() - 1, reach.max() + 1], along)
    lines = shapely.linestrings(np.outer(at, across)[:, None] + ends)
    pieces, owners = shapely.get_parts(shapely.intersection(lines, solid), return_index=True)
    lengths, (between, middles) = shapely.length(pieces), np.zeros((2, len(at)))
    # The chords are the edges of the widest part that a cut passes.
    for index in np.argsort(lengths):
        between[owners[index]] = lengths[index]
        if lengths[index]:
            middles[owners[index]] = shapely.get_coordinates(pieces[index])[[0, -1]].mean(axis=0) @ along
    net = shapely.length(shapely.intersection(lines, shape))
    return np.array([np.maximum(net, 1.0), np.maximum(between, 1.0), middles])
