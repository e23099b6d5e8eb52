"""Rate many places and combinations at once, and make a check of each bar's worst."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.design.checks import Check, Topic
from engine.design.concurrent import COMPRESSION, MOMENTS, SHEARS, TENSION, Forces, GivenForces
from engine.errors import NotGiven
from engine.formula import Given, Value, plain
from engine.members.frames.frame.analysis import NO_FORCE, Analysis, DesignForces, State
from engine.text import T

Checked = TypeVar("Checked")
_IN_THE_BAR = T("From the frame's analysis")


class Rows(NamedTuple):
    """Places to rate, bar after bar. `edge` is 1 where the top is compressed, -1 for the bottom, and 0 for either."""

    station: Ints
    edge: Floats
    # Where each bar's rows start.
    firsts: Ints
    # Each row stands for its whole bar, with the greatest moment anywhere.
    whole: bool


def rows_of(analysis: Analysis, bars: list[int], by_edge: bool, whole: bool) -> Rows:
    edges, stations = [1.0, -1.0] if by_edge else [0.0], []
    for own in map(analysis.model.mesh.stations, bars):
        stations.append(np.arange(own.start, own.start + 1 if whole else own.stop).repeat(len(edges)))
    station = np.concatenate(stations)
    firsts = np.cumsum([0, *map(len, stations[:-1])])
    return Rows(station, np.tile(edges, len(station) // len(edges))[:, None], firsts, whole)


def sizes_at(analysis: Analysis, forces: DesignForces, rows: Rows, along_bar: bool) -> dict[str, Floats]:
    """With `along_bar`, the bar's greatest compression meets the moment of each row."""
    model, station = analysis.model, rows.station
    bar = model.bar_of_station[station]
    if rows.whole:
        M = np.where(rows.edge > 0, model.greatest(forces.M)[bar], model.greatest(-forces.M)[bar]).clip(0)
    else:
        M = (forces.M[station] * rows.edge).clip(0) if rows.edge.any() else np.abs(forces.M[station])
    if along_bar:
        return {MOMENTS[0]: M, COMPRESSION: compression(analysis, forces)[bar]}
    N = forces.N[station]
    return {MOMENTS[0]: M, COMPRESSION: (-N).clip(0), TENSION: N.clip(0), SHEARS[0]: np.abs(forces.V[station])}


def compression(analysis: Analysis, forces: DesignForces) -> Floats:
    """(bar, column). A strut that is drawn as several bars has its greatest in all of them."""
    greatest = analysis.model.greatest(-forces.N)
    for bars in ([bar for bar, _ in strut.bars] for strut in analysis.model.topology.struts if len(strut.bars) > 1):
        greatest[bars] = greatest[bars].max(axis=0)
    return np.where(greatest >= NO_FORCE, greatest, 0.0)


def buckling_lengths(analysis: Analysis, forces: DesignForces, rows: Rows) -> Floats:
    """In the plane, (row, column): the length at which the section buckles when the frame does."""
    model = analysis.model
    bar = model.bar_of_station[rows.station]
    lengths, EI = np.array(model.frame.bar_lengths)[bar, None], forces.buckled.elements.rigidity.EI.ravel()
    critical = compression(analysis, forces)[bar] * np.minimum(forces.factors, 1e30)
    found = np.pi * np.sqrt(EI[rows.station, None] / np.where(critical > 0, critical, np.inf))
    pinned = np.zeros(len(model.frame.bars), bool)
    pinned[analysis.pinned] = True
    found = np.where(pinned[bar, None] | (critical == 0) | np.isinf(forces.factors), np.maximum(found, lengths), found)
    entered = np.array([each.buckling_length or 0.0 for each in model.frame.bars])[bar, None]
    return np.where(entered > 0, entered, found)


class _Many(NamedTuple):
    sizes: Mapping[str, Floats]

    def has(self, name: str) -> bool:
        return name in self.sizes

    def give(self, given: Given, name: str, unit: str) -> Value:
        return self.sizes.get(name, 0.0)

    def give_k_mod(self, given: Given) -> Value:
        return 1.0


class Rating(Generic[Checked]):
    """`make` builds what is checked from `values`: arrays for all the rows, and numbers for the one that is printed."""

    def __init__(
        self,
        analysis: Analysis,
        forces: DesignForces,
        rows: Rows,
        sizes: Mapping[str, Floats],
        make: Callable[..., Checked],
        values: Mapping[str, Any],
        timber: bool = True,
    ) -> None:
        self._model, self._forces, self._rows, self._sizes = analysis.model, forces, rows, sizes
        self._make, self._values, self._all = make, values, make(**values)
        self._many = _Many({name: size / forces.k_mod for name, size in sizes.items()} if timber else sizes)

    def checks(self, topic: Topic, criterion: Callable[[Checked, Forces, Given], Value]) -> Iterator[Check]:
        model, rows, reason = self._model, self._rows, None
        try:
            with np.errstate(all="ignore"):
                rated = criterion(self._all, self._many, plain)
        except NotGiven as error:
            rated, reason = np.nan, error.cause
        rated = np.broadcast_to(rated, (len(rows.station), len(self._forces.k_mod)))
        for first, last in zip(rows.firsts.tolist(), [*rows.firsts[1:].tolist(), None], strict=True):
            # A NaN wins an argmax.
            row, column = divmod(int(rated[first:last].argmax()), rated.shape[1])
            row, state = row + first, State(self._forces, column)
            station, utilisation = rows.station.item(row), rated.item(row, column)
            bar = model.bar_of_station.item(station)
            name = model.frame.bars[bar].name
            if not utilisation >= 0:
                yield Check(topic, np.nan, name, reason=reason or T("The formula does not hold for these values."))
                continue
            x = None if rows.whole else model.mesh.share.item(station) * model.frame.bar_lengths[bar]
            calculation = partial(self._calculation, criterion, row, state)
            yield Check(topic, utilisation, name, x, state.words, calculation, effect=state)

    def _calculation(
        self, criterion: Callable[[Checked, Forces, Given], Value], row: int, state: State, given: Given
    ) -> Value:
        def one(values: Any) -> Any:
            return (
                values.item(row, state.column if values.shape[1] > 1 else 0)
                if isinstance(values, np.ndarray)
                else values
            )

        combination, sizes = state.combination, {name: one(size) for name, size in self._sizes.items()}
        forces = GivenForces(sizes, lambda given: combination.table.give_k_mod(given, combination.rule), _IN_THE_BAR)
        return criterion(self._make(**{name: one(each) for name, each in self._values.items()}), forces, given)
