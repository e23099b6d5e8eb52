"""The groups of bars that sizing gives one section, and the sections that each group can have."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from engine.components.sizers.steel import series_offer
from engine.components.sizers.stock import Offer, offer
from engine.design.basis import Basis
from engine.members.frames.frame.topology import Topology
from engine.model.frames.frame import Frame
from engine.model.frames.parts import FrameBar
from engine.model.frames.symmetry import mirrored_bars
from engine.model.sizing import Stock

_RODS = (8.0, 10.0, 12.0, 16.0, 20.0, 24.0, 30.0, 36.0)
# Just within what the stress formula for a tapered bar allows.
_STEEPEST = math.tan(math.radians(9.9))


def like_bars(frame: Frame) -> list[list[int]]:
    group = list(range(len(frame.bars)))
    for one, other in _pairs(frame):
        if _sort(frame, frame.bars[one]) == _sort(frame, frame.bars[other]):
            group = [group[one] if each == group[other] else each for each in group]
    return [[index for index, own in enumerate(group) if own == each] for each in dict.fromkeys(group)]


def _sort(frame: Frame, bar: FrameBar) -> object:
    own = bar.steel_grade if bar.steel else bar.material or frame.material
    return own, bar.shape and bar.shape.series, bar.is_tie


def _pairs(frame: Frame) -> Iterator[tuple[int, int]]:
    """Mirror images, bars that are one piece or meet rigidly at one depth, and the web bars."""
    topology, bars = Topology(frame), frame.bars
    yield from mirrored_bars(frame).items()
    for ends in topology.meeting.values():
        for (a, i), (b, j) in combinations(ends, 2):
            rigid = not (bars[a].hinged[i] or bars[b].hinged[j])
            knee = (bars[a].h_end or bars[b].h_end) and bars[a].depths[i] == bars[b].depths[j]
            if rigid and (knee or topology.continues((a, i), (b, j))):
                yield a, b
    loaded = {name for load in frame.loads for name in load.bars}
    webs = [
        index
        for index, bar in enumerate(bars)
        if all(bar.hinged) and bar.name not in loaded and not topology.is_continued(index)
    ]
    yield from combinations([index for index in webs if not {*topology.ends[index]} <= topology.supported], 2)


def timber_stock(frame: Frame, bar: FrameBar, basis: Basis, stock: tuple[Stock, ...]) -> Offer:
    grade = basis.materials.find(bar.material or frame.material)
    widths, depths = (tuple(map(float, sizes)) for sizes in (grade.approval.widths, grade.approval.depths))
    return offer(stock, grade.family, widths, depths)


def ladder(frame: Frame, group: Sequence[int], width: float, depths: Sequence[float]) -> list[list[FrameBar]]:
    """The group's bars in each size, from the lightest up. Tapered bars keep their proportions."""
    bars = [frame.bars[index] for index in group]
    if bars[0].rod:
        return [[replace(bar, rod=size) for bar in bars] for size in _RODS]
    if shape := bars[0].shape:
        names = [str(option.title) for option in series_offer(shape.series, True).options]
        return [[replace(bar, section=name) for bar in bars] for name in names]
    if not any(bar.h_end for bar in bars):
        return [[replace(bar, b=width, h=h) for bar in bars] for h in depths]
    deepest = max(max(bar.depths) for bar in bars)

    def scaled(index: int, h: float) -> FrameBar:
        bar = frame.bars[index]
        ends = [h * each / deepest for each in bar.depths]
        least = max(max(ends) - _STEEPEST * frame.bar_lengths[index], 10.0)
        first, last = (5.0 * math.ceil(max(each, least) / 5 - 1e-9) if each < h - 1e-6 else h for each in ends)
        return replace(bar, b=width, h=first, h_end=bar.h_end and last)

    return [[scaled(index, h) for index in group] for h in depths]
