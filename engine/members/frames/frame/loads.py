"""A frame's own and arriving loads, bar by bar, split into the parts that come and go."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

import numpy as np

from engine.analysis.envelope import Part
from engine.components.loading.positions import require_within
from engine.design.bracing import WIND, Braced
from engine.design.concentrated import concentrated_load
from engine.design.results import Context
from engine.design.site.building_wind import PRESSURE, SUCTION
from engine.design.transfer import Arrival, pieces_of, share_when_full
from engine.errors import LaftError, excerpt
from engine.members.frames.frame.combining import PRESSED, SWAY
from engine.members.frames.frame.topology import Topology
from engine.model.basis.sources import ImposedLoad
from engine.model.frames.frame import Frame
from engine.model.frames.parts import FrameLoad
from engine.model.loads import PERMANENT, SAME_PLACE
from engine.text import Q, Sym, T, Words

_SHARES = np.linspace(0.0, 1.0, 129)
# In mm from a bar's end, where Q_k gives the greatest shear.
_BESIDE = 10.0


class Placed(NamedTuple):
    """A load on one bar or node, as it is analysed. `start` and `end` are shares of the bar's length.

    A line load acts `down` per length of bar, or per length in `plan`, to the `right` per height, or `square` to the
    bar's top. Wind that arrives at a point acts square to the bar, with its size as the `vertical` part.
    """

    column: int
    shape: Literal["line", "point", "moment"]
    acts: str
    size: float
    size_at_end: float
    bar: int | None = None
    start: float = 0.0
    end: float = 0.0
    node: int | None = None
    entry: int | None = None
    via: tuple[str, int] | None = None
    # Of a load that is neither entered nor arrives.
    title: Words | None = None


class FrameLoads:
    """The `parts` are the first columns of the analysis. Each position of Q_k has a column after them."""

    def __init__(self, frame: Frame, topology: Topology, context: Context) -> None:
        self._frame, self._topology, self._basis = frame, topology, context.basis
        self.parts: list[Part] = []
        # Each part's size with every patterned load on.
        self.shares: list[float] = []
        self.placed: list[Placed] = []
        self._columns: dict[tuple[object, ...], int] = {}
        self._spots: dict[tuple[str, int, float, float], bool] = {}
        self._column(Part(PERMANENT))
        for entry, load in enumerate(frame.loads):
            self._add_own(load, load.origin.entry if load.origin else entry)
        for arrival in context.arrivals:
            self._add_arriving(arrival)
        if context.braced:
            self._add_share(context.braced)
        # Each with whether it is the frame's own, and so is passed on.
        self.spots: list[tuple[Part, bool]] = []
        for (action, bar, share, size), own in self._spots.items():
            label = T("Q_k on {bar} at {x}", bar=frame.bars[bar].name, x=Q(round(share * frame.bar_lengths[bar]), "m"))
            self.placed.append(Placed(self.columns, "point", "down", size, size, bar, share, share))
            self.spots.append((Part(action, f"Q_k {len(self.spots)}", label=label), own))

    @property
    def columns(self) -> int:
        return len(self.parts) + len(self.spots)

    def _column(self, part: Part, key: object = None, share: float = 1.0) -> int:
        if (found := self._columns.get(whole := (part.action, part.case, key))) is None:
            found = self._columns[whole] = len(self.parts)
            self.parts.append(part)
            self.shares.append(share)
        return found

    def _add(self, part: Part, placed: Placed, source: object = None, share: float = 1.0) -> None:
        """A patterned load is on or off for each run of bars, and for each half of a curved bar."""
        if not part.optional or part.label or placed.bar is None:
            self.placed.append(placed._replace(column=self._column(part, source if part.optional else None, share)))
            return
        bar, (start, end, size, last) = self._frame.bars[placed.bar], (placed.start, placed.end, *placed[3:5])
        pieces = [placed]
        if bar.rise and start < 0.5 < end:
            middle = size + (last - size) * (0.5 - start) / (end - start)
            pieces = [placed._replace(end=0.5, size_at_end=middle), placed._replace(start=0.5, size=middle)]
        for piece in pieces:
            first = self._frame.bars[self._on_one_slope(placed.bar)].name
            label: Words = Sym("{bar} {half}/2", bar=bar.name, half=1 + (piece.start >= 0.5)) if bar.rise else first
            key = (source, (bar.name, piece.start >= 0.5) if bar.rise else first, round(share, 9))
            self.placed.append(piece._replace(column=self._column(part._replace(label=label), key, share)))

    def _on_one_slope(self, bar: int) -> int:
        """The first bar of its run that rises the same way, so that a shallow ridge parts two slopes."""
        lines = self._frame.centre_lines
        rising = {each: math.sin(2 * lines[each].angle) > 1e-3 for each, _ in self._topology.run_of[bar].bars}
        return next(each for each, rises in rising.items() if rises == rising[bar])

    def _add_own(self, load: FrameLoad, entry: int) -> None:
        frame, acts = self._frame, load.acts
        # A drift, or a zone's wind from suction to pressure, comes as a whole.
        whole = load.node is not None or (load.origin is not None and not load.action.startswith("imposed"))
        label: Words = (load.origin.title if load.origin else T("load {n}", n=entry + 1)) if whole else ""
        part = Part(load.action, load.case, load.patterned, label if load.patterned else "")
        source: object = entry if whole else None
        if whole and frame.weather and load.action == "wind" and load.bars:
            # The plan has cut it into zones, and each slope and each leg is free of the others.
            first_bar = frame.bar_index[load.bars[0]]
            source = entry, frame.legs.get(load.bars[0], -1), self._slope_at(first_bar, 0.5)
            part = part._replace(label=Sym("{a} {b}", a=load.name, b=load.bars[0]) if load.patterned else "")
        if load.concentrated:
            size = load.point or load.moment or 0.0
            placed = Placed(0, "point" if load.moment is None else "moment", acts, size, size, entry=entry)
            if load.node is not None:
                self._add(part, placed._replace(node=frame.node_index[load.node]), source)
                return
            bar, share, *_ = next(self._along(load, load.at or 0.0, load.at or 0.0))
            self._add(part, placed._replace(bar=bar, start=share, end=share), source)
            return
        first = load.area * (frame.load_width or 0.0) if load.area is not None else load.line or 0.0
        start, end = load.extent(frame.length_under(load))
        slope = 0.0 if load.line_end is None else (load.line_end - first) / (end - start)
        acts = "plan" if acts == "down" and load.action != PERMANENT else acts
        for bar, low, high, x0, x1 in self._along(load, start, end):
            line = frame.centre_lines[bar]
            axis = {"plan": 0, "right": 1}.get(acts)
            if axis is not None and not line.rise and abs(line.end[axis] - line.start[axis]) < 1:
                cause = T('acts along "{bar}", and so has no length to act over.', bar=excerpt(frame.bars[bar].name))
                raise LaftError(cause, ("loads", entry, "direction"))
            sizes = first + slope * (x0 - start), first + slope * (x1 - start)
            self._add(part, Placed(0, "line", acts, *sizes, bar, low, high, entry=entry), source)
            if first > 0 and acts == "plan" and load.action.startswith("imposed") and (load.origin or load.area):
                named = self._basis.sources.find(load.origin.source or "") if load.origin else None
                Q_k = concentrated_load(
                    self._basis.annex, load.action, named if isinstance(named, ImposedLoad) else None
                )
                self._add_spots(load.action, Q_k[0], bar, low, high, True)

    def _along(self, load: FrameLoad, start: float, end: float) -> Iterator[tuple[int, float, float, float, float]]:
        """The listed bars that a stretch covers: each with the shares of it, and the positions along them all."""
        before = 0.0
        for bar in map(self._frame.bar_index.__getitem__, load.bars):
            length = self._frame.bar_lengths[bar]
            x0, x1 = max(start, before), min(end, before + length)
            if x1 - x0 > (SAME_PLACE if end > start else -2 * SAME_PLACE):
                yield bar, min((x0 - before) / length, 1.0), (x1 - before) / length, x0, x1
            before += length

    def _add_spots(self, action: str, size: float, bar: int, low: float, high: float, own: bool) -> None:
        beside = min(_BESIDE / self._frame.bar_lengths[bar], (high - low) / 2)
        for share in (low + beside, (low + high) / 2, high - beside) if size else ():
            self._spots[action, bar, share, size] = own or self._spots.get((action, bar, share, size), False)

    def _add_arriving(self, whole: Arrival) -> None:
        frame, span = self._frame, self._frame.extent[1] - self._frame.extent[0]
        if whole.reaction.racking:
            raise LaftError(T('cannot carry "{name}", which braces the building.', name=excerpt(whole.source)))
        listed = {frame.bar_index[n] for entry in frame.carries if entry.member == whole.source for n in entry.bars}
        for number, arrival in enumerate(pieces_of(whole)):
            reaction, line = arrival.reaction, arrival.reaction.per_length
            if arrival.at is None and not line:
                raise LaftError(
                    T('"{name}" rests on this member, but does not say where. Give its `at`.', name=whole.source)
                )
            start = end = arrival.at or 0.0
            if line:
                end = span if reaction.extent is None or arrival.at is None else start + reaction.extent
            require_within(arrival, end, span)
            found = list(self._under(start, end, listed, line and arrival.at is None, whole.source))
            for (action, case), force in reaction.forces.items():
                acts = "plan" if line and (action != PERMANENT or reaction.in_plan) else "down"
                acts = ("square" if line else "vertical") if action == "wind" and not reaction.down_a_leg else acts
                for bar, low, high in found:
                    placed = Placed(
                        0, "line" if line else "point", acts, force.least, force.least, bar, low, high, via=whole[:2]
                    )
                    self._add(Part(action, case), placed)
                    if action == "wind" and case in (PRESSURE, SUCTION):
                        self._add_swing(placed, force.greatest if case == PRESSURE else -force.least)
                    if (rest := force.greatest - force.least) and reaction.down_a_leg:
                        # It goes straight down its own leg, so that all the bays may press at once.
                        pressed = placed._replace(size=rest, size_at_end=rest)
                        self._add(Part(action, case, True, PRESSED), pressed, "bays", share_when_full(force))
                    elif rest:
                        part = Part(action, case, True, "" if line else whole.source)
                        self._add(
                            part,
                            placed._replace(size=rest, size_at_end=rest),
                            (whole[:2], 0 if line else number),
                            share_when_full(force),
                        )
            for action, force in whole.reaction.concentrated.items():
                for bar, low, high in found:
                    for size in (force.greatest, force.least):
                        self._add_spots(action, size, bar, low, high, False)

    def _slope_at(self, bar: int, share: float) -> int:
        """1 where it rises to the right, -1 where it falls, and 0 where it is level or plumb."""
        turn = math.sin(2 * float(self._frame.centre_lines[bar].at(np.array([share]))[2][0]))
        return int(turn > 1e-3) - int(turn < -1e-3)

    def _add_swing(self, placed: Placed, size: float) -> None:
        """In the case of suction, each slope may have its pressure in place of it."""
        assert placed.bar is not None
        if slope := self._slope_at(placed.bar, (placed.start + placed.end) / 2):
            label = T("pressure on the left") if slope > 0 else T("pressure on the right")
            swing = placed._replace(size=size, size_at_end=size, title=label)
            self._add(Part("wind", SUCTION, True, label), swing, slope, 0.0)

    def _add_share(self, braced: Braced) -> None:
        """It acts to the left, and twice that may act to the right."""
        nodes, title = self._frame.pushed, T("Share of the bracing")
        if WIND in braced.forces:
            self._prop_legs()
        for (action, case), (shear, _) in braced.forces.items():
            for node in nodes:
                placed = Placed(0, "point", "right", -shear / len(nodes), -shear / len(nodes), node=node, title=title)
                self._add(Part(action, case), placed)
                back = placed._replace(size=-2 * placed.size, size_at_end=-2 * placed.size)
                self._add(Part(action, case, True, SWAY), back, "sway", 0.5)

    def _prop_legs(self) -> None:
        """The share holds what the named wind on the legs brings to the roof, so that is not counted again."""
        frame, pushes = self._frame, defaultdict[int, float](float)
        named = {load.origin.entry for load in frame.loads if load.origin and load.action == "wind"}
        height = max(frame.nodes[node].y for node in frame.pushed) - frame.foot_level
        for load in self.placed:
            if load.entry in named and load.acts == "square" and load.bar is not None:
                line = frame.centre_lines[load.bar]
                if frame.bars[load.bar].name in frame.legs:
                    first, last = line.at(np.array([load.start, load.end]))[1].tolist()
                    lever = min(((first + last) / 2 - frame.foot_level) / height, 1.0)
                    pushes[load.column] += load.size * (last - first) * line.top * lever
        for column, force in pushes.items():
            size, title = -force / len(frame.pushed), T("Wind on the legs that is in the share")
            self.placed += (Placed(column, "point", "right", size, size, node=n, title=title) for n in frame.pushed)

    def _under(
        self, start: float, end: float, listed: set[int], anywhere: bool, name: str
    ) -> Iterator[tuple[int, float, float]]:
        """The uppermost bars between two positions from the frame's left end, each with the shares of it."""
        frame, left = self._frame, self._frame.extent[0]
        curves = {}
        for bar in listed or range(len(frame.bars)):
            x, y, _ = frame.centre_lines[bar].at(_SHARES)
            order = slice(None, None, 1 if x[-1] > x[0] else -1)
            if not frame.bars[bar].is_tie:
                # The top of a plumb post takes a point load too.
                order = order if abs(x[-1] - x[0]) > SAME_PLACE else slice(-1, None) if y[-1] > y[0] else slice(0, 1)
                curves[bar] = x[order] - left, y[order], _SHARES[order]
        cuts = sorted(
            {start, end, *(float(x[i]) for x, _, _ in curves.values() for i in (0, -1) if start < x[i] < end)}
        )
        stretches: dict[int, list[float]] = defaultdict(list)
        for low, high in [pair for pair in pairwise(cuts) if pair[1] - pair[0] > SAME_PLACE] or [(start, end)]:
            middle = (low + high) / 2
            heights = {
                bar: (round(float(np.interp(middle, x, y))), len(x))
                for bar, (x, y, _) in curves.items()
                if x[0] - SAME_PLACE <= low and high <= x[-1] + SAME_PLACE
            }
            if heights:
                bar = max(heights, key=heights.__getitem__)
                stretches[bar] += np.interp([low, high], curves[bar][0], curves[bar][2]).tolist()
            elif not (anywhere and listed):
                raise LaftError(
                    T('"{name}" rests at {x}, where the frame has no bar for it.', name=name, x=Q(middle, "m"))
                )
        for bar, shares in stretches.items():
            yield from ((bar, min(pair), max(pair)) for pair in zip(shares[::2], shares[1::2], strict=True))

    def cuts(self) -> dict[int, list[float]]:
        """The shares of each bar at which a load starts, ends or stands."""
        found: dict[int, list[float]] = defaultdict(list)
        for load in self.placed:
            if load.bar is not None:
                found[load.bar] += load.start, load.end
        return found

    def variants(self) -> Iterator[tuple[Sequence[Part], list[int]]]:
        """The parts that are combined, with their columns: all of them, and then with Q_k for each category."""
        count = len(self.parts)
        yield self.parts, list(range(count))
        every = [*self.parts, *(part for part, _ in self.spots)]
        for action in dict.fromkeys(part.action for part, _ in self.spots):
            columns = [i for i, part in enumerate(every) if (part.action == action) == (i >= count)]
            yield [every[i] for i in columns], columns
