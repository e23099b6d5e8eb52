"""Gather an upright member's loads, and split them into the parts that come and go."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from engine.analysis.beam.structure import LineLoad, Loading, PointLoad
from engine.analysis.envelope import Part
from engine.codes.en1991.imposed_reduction import LOWEST_STOREY
from engine.components.loading.positions import Placed, place_load, require_within
from engine.design.transfer import Arrival, Force, LoadKey, share_when_full
from engine.model.components.upright import UprightLoad
from engine.model.loads import PERMANENT, Origin
from engine.text import Sym, T, Words


class Axial(NamedTuple):
    """A force along the axis, from `loads[entry]`, from an `arrival`, or else the member's whole self-weight."""

    action: str
    case: str | None
    force: Force
    at: float
    offsets: tuple[float, float] = (0.0, 0.0)
    entry: int | None = None
    arrival: Arrival | None = None
    origin: Origin | None = None

    @property
    def size(self) -> float:
        return max(self.force.greatest, self.force.least, key=abs)

    @property
    def patterned(self) -> bool:
        return self.force.greatest > self.force.least

    @property
    def is_weight(self) -> bool:
        return self.entry is None and self.arrival is None


class UprightLoads(NamedTuple):
    """`sideways` holds the loads that bend about y, and those that bend about z."""

    axial: list[Axial]
    sideways: tuple[list[Placed], list[Placed]]
    # The planes in which a floor props the head of a cantilever against its named wind, with that head's height.
    propped: tuple[int, ...] = ()
    length: float = 0.0

    def applied(self) -> dict[LoadKey, float]:
        """The member's own vertical loads."""
        totals: dict[LoadKey, float] = defaultdict(float)
        for load in self.axial:
            if load.arrival is None:
                totals[load.action, load.case] += load.force.full
        return dict(totals)

    def storeys(self, height: float = LOWEST_STOREY) -> dict[str, int]:
        """For each action, the storeys that load this member: those of the stack above, and one if more joins here.

        With the member's `height` it is the count that passes down, to which a stub adds nothing.
        """
        above: dict[str, int] = defaultdict(int)
        joining = set()
        for load in self.axial:
            if count := load.arrival.reaction.storeys.get(load.action, 0) if load.arrival else 0:
                above[load.action] = max(above[load.action], count)
            elif load.force.greatest > 0 and (height >= LOWEST_STOREY or load.action == PERMANENT):
                joining.add(load.action)
        return {action: above[action] + (action in joining) for action in sorted({*above, *joining})}


def gather(
    loads: Sequence[UprightLoad],
    length: float,
    width: float,
    weight: float,
    arrivals: Sequence[Arrival],
    offsets: Callable[[Arrival], tuple[float, float]] = lambda _: (0.0, 0.0),
) -> UprightLoads:
    """`weight` is that of the whole length. An arrival's `at` is a height; without one it lands on the head."""
    found = UprightLoads([Axial(PERMANENT, None, Force(weight, weight, weight), length)] if weight else [], ([], []))
    for index, load in enumerate(loads):
        if (size := load.axial) is None:
            found.sideways[load.plane].append(place_load(load, index, length, width))
        else:
            force = Force(min(size, 0.0), max(size, 0.0), size) if load.patterned else Force(size, size, size)
            at = length if load.at is None else min(load.at, length)
            entry = load.origin.entry if load.origin else index
            found.axial.append(Axial(load.action, load.case, force, at, load.offsets, entry, origin=load.origin))
    for arrival in arrivals:
        found.axial.extend(_arriving(arrival, length, offsets(arrival)))
    return found


def _arriving(arrival: Arrival, length: float, offsets: tuple[float, float]) -> Iterator[Axial]:
    at = length if arrival.at is None else arrival.at
    require_within(arrival, at, length)
    for (action, case), force in arrival.reaction.forces.items():
        yield Axial(action, case, force, min(at, length), offsets, arrival=arrival)


def _prop(load: Placed, length: float) -> Placed:
    """The force that keeps a cantilever's head in place under an even load."""
    start, end = (x**3 * (4 * length - x) for x in (load.start, load.end))
    return load._replace(shape="point", start=length, end=length, size=-load.size * (end - start) / (8 * length**3))


class UprightParts:
    """The solver's load cases in each plane, with each one's axial force at the foot.

    Each patterned load and each arrival is a free action (EN 1991-1-1 6.2), which comes and goes by itself.
    """

    def __init__(self, loads: UprightLoads) -> None:
        self.parts: list[Part] = []
        self.shares: list[float] = []
        self.axial: list[float] = []
        # Each axial force's part, load and size.
        self.steps: list[tuple[int, Axial, float]] = []
        self.loadings = (Loading(), Loading())
        self._columns: dict[tuple[object, ...], int] = {}
        self._column(PERMANENT, None)
        for load in loads.axial:
            self._add_axial(load)
        for plane, (loading, placed) in enumerate(zip(self.loadings, loads.sideways, strict=True)):
            for sideways in placed:
                self._add_sideways(loading, sideways)
                if (
                    plane in loads.propped
                    and sideways.action == "wind"
                    and sideways.origin
                    and sideways.shape == "line"
                ):
                    self._add_sideways(loading, _prop(sideways, loads.length))
        for loading in self.loadings:
            loading.columns = len(self.parts)

    def _add_axial(self, load: Axial) -> None:
        action, case, force = load[:3]
        if load.arrival is None:
            sizes = [(self._column(action, case, load.entry if load.patterned else None), force.full)]
        else:
            sizes = [(self._column(action, case), force.least)]
            if load.patterned:
                column = self._column(action, case, load.arrival, share_when_full(force))
                sizes.append((column, force.greatest - force.least))
        for column, size in sizes:
            self.axial[column] += size
            self.steps.append((column, load, size))
            for loading, offset in zip(self.loadings, load.offsets, strict=True):
                if offset:
                    loading.points.append(PointLoad(column, load.at, 0.0, size * offset))

    def _add_sideways(self, loading: Loading, load: Placed) -> None:
        if load.either_way:
            one_way = load._replace(either_way=False, size=-load.size)
            self._add_sideways(loading, one_way)
            load = one_way._replace(size=2 * load.size, patterned=True)
        free = load.origin.title if load.entry is None and load.origin else load.entry
        if load.entry is None and load.patterned:
            # What the building pushes it with comes and goes in each plane by itself.
            free = Sym("{title} ({axis})", title=free or "", axis="y" if loading is self.loadings[0] else "z")
        column = self._column(load.action, load.case, free if load.patterned else None)
        if load.shape == "line":
            loading.lines.append(LineLoad(column, load.start, load.end, load.size, load.size_at_end))
        else:
            force, moment = (load.size, 0.0) if load.shape == "point" else (0.0, load.size)
            loading.points.append(PointLoad(column, load.start, force, moment))

    def _column(
        self, action: str, case: str | None, free: Arrival | int | Words | None = None, share: float = 1.0
    ) -> int:
        """`free` is the arrival, or the entry among the member's loads, that is on or off by itself."""
        key = (action, case, free[:2] if isinstance(free, Arrival) else free)
        if key not in self._columns:
            self._columns[key] = len(self.parts)
            label = T("load {n}", n=free + 1) if isinstance(free, int) else free or ""
            label = label.source if isinstance(label, Arrival) else label
            self.parts.append(Part(action, case, free is not None, label))
            self.shares.append(share)
            self.axial.append(0.0)
        return self._columns[key]
