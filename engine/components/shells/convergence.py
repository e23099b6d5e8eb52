"""Refine a member's mesh until no verdict depends on it, and keep the evidence."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

import numpy as np

from engine.analysis import memory
from engine.analysis.effort import LARGER_ELEMENTS
from engine.analysis.shell.spacing import RATIO
from engine.caching import cached_property
from engine.components.shells.detail import ShellDetail
from engine.components.shells.trends import TOLERANCE, Reading, Trend
from engine.design.checks import Check, Topic
from engine.design.results import Context, MemberResult, stage
from engine.design.transfer import Joint
from engine.errors import LaftError
from engine.report import Block, Cell, Heading, Paragraph, Table
from engine.text import Q, T, Words

# The member's result on the mesh of one step of refinement.
Analysis: TypeAlias = Callable[[Context, int], MemberResult]

PEAK = Topic("local_peak", T("Peak at a corner, a support or a load"), "EN 1995-1-1 5.1")

# The most unknowns that refinement goes to for a verdict, and for a figure that cannot turn one.
MOST_FOR_A_VERDICT, _MOST_FOR_A_FIGURE = 100_000, 40_000
_LAST_STEP = 5
_DISPLACEMENTS = ("sway", "w_inst", "w_fin")
# Outside these utilisations a displacement, or another check that governs, is not worth a finer mesh.
_TELLING_DISPLACEMENT, _TELLING = (0.05, 3.0), (0.4, 2.0)
# Two coarse meshes may agree by chance, so a utilisation between these is tried on a third.
_NARROW = (0.8, 1.1)
_LISTED = 6
_PRINTED = {"top_displacement": T("Sway at the top"), "frequency_1": T("First natural frequency")}


@dataclass(frozen=True)
class Refinement:
    """`readings` run from the coarsest mesh to the finest, which gave the `result`."""

    result: MemberResult
    readings: Sequence[Reading]

    @cached_property
    def trends(self) -> dict[str, Trend]:
        """With nothing to compare, all of a figure counts as its change."""
        last = self.readings[-1].utilisations
        before = self.readings[-2].utilisations if len(self.readings) > 1 else {}
        return {name: Trend(before.get(name, 0.0), value) for name, value in last.items()}

    @cached_property
    def rising_peak(self) -> int | None:
        """One that may yet fail, though a steady greater value elsewhere hides it in its check."""
        if len(self.readings) < 2 or max(self.readings[-1].utilisations.values(), default=0.0) > 1:
            return None
        trends = map(Trend, self.readings[-2].peaks, self.readings[-1].peaks)
        rising = [(t.last, i) for i, t in enumerate(trends) if t.change >= TOLERANCE and t.last + 2 * t.rise > 1]
        return max(rising)[1] if rising else None

    @cached_property
    def headline(self) -> list[str]:
        """The governing check, and the displacements."""
        governing = sorted(self.trends, key=lambda name: self.trends[name].last)[-1:]
        return [*governing, *(name for name in _DISPLACEMENTS if name in self.trends)]

    @property
    def surely_fails(self) -> bool:
        return len(self.readings) > 1 and any(t.last > 1 and t.has_verdict for t in self.trends.values())

    @property
    def wants_finer(self) -> bool:
        coming = self.readings[-1].unknowns * RATIO**2
        trends = self.trends.values()
        fewest = 3 if any(_NARROW[0] < trend.last < _NARROW[1] for trend in trends) else 2
        if len(self.readings) < fewest or self.rising_peak is not None or not all(t.has_verdict for t in trends):
            # What else passes matters little in a member that fails.
            moot = self.surely_fails and all(trend.has_verdict for trend in trends if trend.last > 1)
            return coming <= (_MOST_FOR_A_FIGURE if moot else MOST_FOR_A_VERDICT)
        for name in self.headline:
            (low, high), trend = _TELLING_DISPLACEMENT if name in _DISPLACEMENTS else _TELLING, self.trends[name]
            if trend.change >= TOLERANCE and low < trend.last < high:
                return coming <= _MOST_FOR_A_FIGURE
        return False

    def judged(self) -> MemberResult:
        result = self.result
        checks = [self._judged(check) for check in result.checks]
        if self.rising_peak is not None and all(trend.has_verdict for trend in self.trends.values()):
            model, peak = result.detail_as(ShellDetail).model, self.rising_peak
            element = int(np.linalg.norm(model.structure.centres - model.peaks[peak], axis=1).argmin())
            trend = Trend(*(float(reading.peaks[peak]) for reading in self.readings[-2:]))
            checks.append(Check(PEAK, math.nan, model.place(element), reason=_unsettled(trend)))
        change = max((self.trends[name].change for name in self.headline if self.trends[name].last > 1e-6), default=0.0)
        values = {**result.values, "mesh_change": Q(change)}
        for number, reading in enumerate(self.readings, 1):
            values[f"mesh_elements_{number}"] = Q(reading.elements, "", 0)
            values[f"mesh_utilisation_{number}"] = Q(max(reading.utilisations.values(), default=0.0))
        words = T(
            "Mesh: {count} were tried. The step to {elements} elements moved the governing check and the "
            "displacements by at most {change} %.",
            count=len(self.readings),
            elements=self.readings[-1].elements,
            change=Q(100 * change, "", 1),
        )
        return replace(
            result,
            checks=tuple(checks),
            values=values,
            joints={name: self._with_rise(name, joint) for name, joint in result.joints.items()},
            messages=(*result.messages, Paragraph(words, "note")),
            report=partial(self._report, result.report),
            detail=replace(result.detail_as(ShellDetail), convergence=self.blocks),
        )

    def _judged(self, check: Check) -> Check:
        trend = self.trends.get(check.id)
        if trend is None or trend.has_verdict or not math.isfinite(check.utilisation):
            return check
        if Trend(check.utilisation - trend.rise, check.utilisation).is_clear:
            return check
        return check._replace(utilisation=math.nan, calculation=None, reason=_unsettled(trend))

    def _with_rise(self, name: str, joint: Joint) -> Joint:
        if len(self.readings) < 2 or any(name not in reading.joints for reading in self.readings[-2:]):
            return joint
        before, last = (reading.joints[name] for reading in self.readings[-2:])
        rise = float(((last - before) / np.maximum(last, max(last.max() / 10, 1e-3))).max())
        return joint._replace(rise=rise if rise >= TOLERANCE else 0.0)

    def _report(self, report: Callable[[], Iterable[Block]]) -> Iterator[Block]:
        yield from report()
        yield from self.blocks()

    def blocks(self) -> Iterator[Block]:
        readings, trends = self.readings, self.trends
        titles = {check.id: check.topic.title for check in self.result.checks}
        rows: list[list[Cell]] = [[T("Elements"), *(str(reading.elements) for reading in readings), "", ""]]
        for name, title in _PRINTED.items():
            if name in self.result.values:
                sizes = [reading.values[name] for reading in readings]
                trend = Trend(sizes[max(len(sizes) - 2, 0)].value, sizes[-1].value)
                rows.append([title, *(Q(size.value, size.unit, 2) for size in sizes), _percent(trend), ""])
        for rank, name in enumerate(sorted(trends, key=lambda name: -trends[name].last)):
            trend = trends[name]
            if (rank < _LISTED or name in self.headline or not trend.is_clear) and trend.last > 1e-6:
                figures = (Q(reading.utilisations.get(name, 0.0), "", 3) for reading in readings)
                rows.append([titles[name], *figures, _percent(trend), _finding(trend)])
        meshes = (T("Mesh {n}", n=number) for number in range(1, len(readings) + 1))
        yield Heading(T("Convergence"))
        yield Table(["", *meshes, T("Last step, %"), T("Steady")], rows, T("Utilisations on each mesh"))
        rule = T(
            "The results are those of the last mesh. Each step makes the elements 1.5 times smaller, and 2.25 times at "
            "openings, point supports and point loads. A check is steady when it moves by under 3 %, and a pass "
            "has room for two more such steps. One that is far from 1 need not converge; the checks that are not "
            "listed are such."
        )
        yield Paragraph(rule, "note")


def _percent(trend: Trend) -> Q:
    return Q(round(math.copysign(100 * trend.change, trend.rise), 1) + 0.0, "", 1)


def _finding(trend: Trend) -> Words:
    if trend.is_settled:
        return T("Yes") if trend.is_steady else T("Far from 1")
    return T("No, but it fails") if trend.has_verdict else T("No")


def _unsettled(trend: Trend) -> Words:
    return T(
        "The mesh has not converged: the last step took the utilisation from {before} to {last}. "
        "Enter a smaller element size, or strengthen the member.",
        before=Q(trend.before, "", 3),
        last=Q(trend.last, "", 3),
    )


def converged(analyse: Analysis, context: Context, until_it_fails: bool = False) -> MemberResult:
    """The mesh that is asked for is held against a coarser one, and then refined as long as that is needed.

    With `until_it_fails`, one sure failure ends the work.
    """

    def run(step: int, start: float, end: float) -> MemberResult:
        with suppress(MemoryError):
            return analyse(replace(context, progress=stage(context.progress, start, end)), step)
        raise memory.exhausted(LARGER_ELEMENTS, ("mesh",))

    result = run(0, 0.0, 0.4)
    try:
        coarser = [Reading.of(run(-1, 0.4, 0.6))]
    except LaftError:
        # Elements this large may not fit the input, as where they put a load in an opening.
        coarser = []
    found = Refinement(result, [*coarser, Reading.of(result)])
    for step in range(1, _LAST_STEP + 1):
        if not found.wants_finer or (until_it_fails and found.surely_fails):
            break
        try:
            result = run(step, 1 - 0.4**step, 1 - 0.4 ** (step + 1))
        except LaftError as error:
            if error.path != ("mesh",):
                raise
            words = T("A finer mesh was wanted, but could not be tried: {cause}", cause=error.cause)
            result = replace(result, messages=(*result.messages, Paragraph(words, "note")))
            return Refinement(result, found.readings).judged()
        found = Refinement(result, [*found.readings, Reading.of(result)])
    return found.judged()
