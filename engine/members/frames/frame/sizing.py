"""Sizing a frame. Its timber has one width, and each group of like bars gets its own depth or steel section."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from engine.components.sizers.base import Sizer
from engine.components.sizers.stock import M, Offer, Option
from engine.design.basis import Basis
from engine.design.results import Context, MemberResult
from engine.errors import LaftError
from engine.members.frames.frame.design import check
from engine.members.frames.frame.detail import FrameDetail
from engine.members.frames.frame.like_bars import ladder, like_bars, timber_stock
from engine.members.frames.frame.report import section_title
from engine.model.frames.frame import Frame
from engine.model.sizing import Sizing, Stock
from engine.text import Q, T, Words, joined

# The rung of each group on its ladder of sections.
_Rungs: TypeAlias = tuple[int, ...]
# No depth mends these.
_BY_WIDTH = ("bearing", "top_bearing")
# A width is given up after so many steps that have not helped.
_PATIENCE = 4
# A frame as it was analysed, with its named loads worked out, and what it was analysed for.
_Case: TypeAlias = tuple[Frame, Context]


@dataclass(frozen=True)
class Width(Option):
    """Of all the timber bars, or 0 where there are none."""

    h: float = 1.0

    @property
    def title(self) -> Words:
        return T("{b} wide", b=Q(self.b, "mm")) if self.b else T("Steel")

    def on(self, member: M) -> M:
        assert isinstance(member, Frame)
        return replace(member, bars=tuple(bar if bar.steel else replace(bar, b=self.b) for bar in member.bars))


def _volume(frame: Frame) -> float:
    return sum(piece.volume for piece in frame.pieces())


class _Search:
    """At one width: the groups grow until the frame passes, and then shrink for as long as it does."""

    def __init__(self, cases: Sequence[_Case], groups: list[list[int]], width: float, stock: tuple[Stock, ...]) -> None:
        frame, context = cases[0]
        self._frame, self._cases, self._groups = frame, cases, groups
        self._group_of = {frame.bars[index].name: number for number, own in enumerate(groups) for index in own}
        self._ladders = []
        for group in groups:
            bar = frame.bars[group[0]]
            offered = Offer(()) if bar.steel else timber_stock(frame, bar, context.basis, stock)
            depths = [option.h for option in offered.within(width, frame.sizing.max_depth).options]
            self._ladders.append(ladder(frame, group, width, depths))
        self._rated: dict[_Rungs, dict[int | None, float]] = {}

    def frame_at(self, rungs: _Rungs) -> Frame:
        sized = {bar.name: bar for steps, rung in zip(self._ladders, rungs, strict=True) for bar in steps[rung]}
        return replace(self._frame, bars=tuple(sized[bar.name] for bar in self._frame.bars))

    def _rate(self, rungs: _Rungs) -> dict[int | None, float]:
        """The greatest utilisation in each group, and under None that of the frame as a whole."""
        if rungs not in self._rated:
            found = self._rated[rungs] = defaultdict(float)
            bars = self.frame_at(rungs).bars
            results = [_checked(replace(frame, bars=bars), context) for frame, context in self._cases]
            found[None] = math.inf if None in results else 0.0
            checks = (each for result in results if result for each in result.checks)
            for each in (each for each in checks if each.id not in _BY_WIDTH):
                group = self._group_of.get(each.place) if isinstance(each.place, str) else None
                found[group] = max(found[group], each.utilisation if each.utilisation >= 0 else math.inf)
        return self._rated[rungs]

    def _grown(self, rungs: _Rungs, limit: float) -> _Rungs:
        rated, grown = self._rate(rungs), []
        failing = {group for group, size in rated.items() if size > limit}
        stuck = any(group is None or rungs[group] == len(self._ladders[group]) - 1 for group in failing)
        for group, (steps, rung) in enumerate(zip(self._ladders, rungs, strict=True)):
            excess = rated[group] if group in failing else max(rated.values()) if stuck else 0.0
            more = max(1, int((rung + 2) * (min(excess / limit, 4.0) ** 0.4 - 1))) if excess else 0
            grown.append(min(rung + more, len(steps) - 1))
        return tuple(grown)

    def lightest(self, start: Frame, limit: float) -> Frame | None:
        if not all(self._ladders):
            return None
        rungs = tuple(
            min(range(len(steps)), key=lambda n: abs(steps[n][0].depths[0] - start.bars[group[0]].depths[0]))
            for group, steps in zip(self._groups, self._ladders, strict=True)
        )
        worst: list[float] = []
        while (used := max(self._rate(rungs).values())) > limit:
            worst.append(used)
            # Too narrow a bar only buckles sooner for being deeper.
            in_vain = len(worst) > _PATIENCE and math.inf > min(worst[-_PATIENCE:]) >= min(worst[:-_PATIENCE])
            if in_vain or rungs == (rungs := self._grown(rungs, limit)):
                return None
        while rungs != (rungs := self._shrunk(rungs, limit)):
            pass
        return self.frame_at(rungs)

    def _shrunk(self, rungs: _Rungs, limit: float) -> _Rungs:
        """Each group steps down once, so that they share what a deflection leaves. An idle one steps further."""
        for group in sorted(range(len(rungs)), key=lambda each: self._rate(rungs)[each]):
            idle = self._rate(rungs)[group] < limit / 3 and rungs[group] > 3
            for rung in (rungs[group] * 2 // 3,) * idle + (rungs[group] - 1,) * bool(rungs[group]):
                tried = (*rungs[:group], rung, *rungs[group + 1 :])
                if max(self._rate(tried).values()) <= limit:
                    rungs = tried
                    break
        return rungs


def _checked(frame: Frame, context: Context) -> MemberResult | None:
    """Sizing checks the frame that is found in full afterwards."""
    try:
        result = check(frame, context, screening=True)
    except LaftError:
        return None
    return None if result.error else result


def _bears(sized: Frame, cases: Sequence[_Case], limit: float) -> bool:
    checks = (
        each
        for frame, context in cases
        for each in check(replace(frame, bars=sized.bars), context, screening=True).checks
    )
    return all(each.utilisation <= limit for each in checks if each.id in _BY_WIDTH)


def _passes(sized: Frame, case: _Case, limit: float) -> bool:
    result = _checked(replace(case[0], bars=sized.bars), case[1])
    return result is not None and result.utilisation <= limit


def _build(frame: Frame) -> Hashable:
    """What frames must have in common to be given the same bars."""
    unsized = tuple(bar if bar.steel else replace(bar, b=None, h=None, h_end=bar.h_end and 1.0) for bar in frame.bars)
    return frame.nodes, unsized, frame.material, frame.sizing


class FrameSizer(Sizer[Frame]):
    def limits(self, member: Frame) -> Sizing:
        return member.sizing

    def current(self, member: Frame) -> Option:
        return Width(max((bar.breadth for bar in member.bars if not bar.steel), default=0.0))

    def offer(self, member: Frame, basis: Basis, stock: tuple[Stock, ...]) -> Offer:
        offers = (timber_stock(member, bar, basis, stock) for bar in member.bars if not bar.steel)
        widths = [{option.b for option in each.options} for each in offers] or [{0.0}]
        return Offer(tuple(map(Width, sorted(set.intersection(*widths)))))

    def volume(self, member: Frame, option: Option) -> Q:
        return Q(_volume(option.on(member)), "m3", 3)

    def with_parts(self, member: Frame, result: MemberResult, stock: tuple[Stock, ...], limit: float) -> Frame:
        return self.group_with_parts([member], [result], stock, [limit])[0]

    def group_with_parts(
        self,
        members: Sequence[Frame],
        results: Sequence[MemberResult],
        stock: tuple[Stock, ...],
        limits: Sequence[float],
    ) -> list[Frame]:
        """Frames of one build get the same bars. They are sized for the hardest worked, and for any that then fails."""
        alike: dict[Hashable, dict[str, _Case]] = defaultdict(dict)
        for member, result in sorted(zip(members, results, strict=True), key=lambda pair: -pair[1].utilisation):
            if isinstance(result.detail, FrameDetail):
                alike[_build(member)][member.name] = result.detail.model.frame, result.detail.model.context
        bars, limit = {member.name: member.bars for member in members}, min(limits)
        for cases in alike.values():
            first, *others = cases.values()
            taken, narrowest = [first], 0.0
            while sized := self._lightest(taken, stock, limit, narrowest):
                if not (failing := next((case for case in others if not _passes(sized, case, limit)), None)):
                    bars |= dict.fromkeys(cases, sized.bars)
                    break
                narrowest = self.current(sized).b
                others = [case for case in others if case is not failing]
                taken = [(replace(frame, bars=sized.bars), context) for frame, context in (failing, *taken)]
        return [replace(member, bars=bars[member.name]) for member in members]

    def _lightest(
        self, cases: Sequence[_Case], stock: tuple[Stock, ...], limit: float, narrowest: float
    ) -> Frame | None:
        frame, context = cases[0]
        groups, found = like_bars(frame), list[Frame]()
        offered = self.offer(frame, context.basis, stock).within(frame.sizing.width, None).options
        for option in (each for each in offered if each.b >= narrowest):
            if sized := _Search(cases, groups, option.b, stock).lightest(found[-1] if found else frame, limit):
                if found and _volume(sized) >= _volume(found[-1]) and _bears(found[-1], cases, limit):
                    break
                found.append(sized)
        return found[-1] if found else None

    def parts_changed(self, before: Frame, after: Frame) -> Iterator[Words]:
        changed: dict[str, list[str]] = defaultdict(list)
        for old, new in zip(before.bars, after.bars, strict=True):
            if old != new:
                changed[str(section_title(new))].append(new.name)
        for section, names in changed.items():
            yield T("{section} for {bars}.", section=section, bars=_listed(names))


def _listed(names: Sequence[str]) -> Words:
    return joined([*names[:6], *["…"] * (len(names) > 6)])


SIZER = FrameSizer()
