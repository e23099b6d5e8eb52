"""The height study: how many storeys like the top one a tower can have, and what stops it."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from engine.analysis.effort import require_study
from engine.components.shells.detail import ShellDetail
from engine.design.checks import Topic
from engine.design.results import Context, MemberResult, stage
from engine.drawing.chart import Axis, Series, xy_chart
from engine.drawing.shapes import Drawing, Ink
from engine.errors import LaftError
from engine.members.meshed.tower.design import analyse
from engine.members.meshed.tower.drawing import plan_figure
from engine.members.meshed.tower.sway import SWAY
from engine.model.meshed.tower import Tower
from engine.model.meshed.tower_parts import MOST_STOREYS
from engine.model.validation import validate
from engine.report import Block, Cell, Figure, Heading, Paragraph, Table, Utilisation
from engine.text import Q, T, Words, joined

# Lower towers are added to the plot until it has this many heights.
_PLOTTED = 4


class Trial(NamedTuple):
    """One height. Without a `governing` topic it could not be analysed, and `cause` says why."""

    height: float
    sway: float = math.nan
    utilisation: float = math.nan
    # The greatest of all checks but the sway.
    others: float = math.nan
    governing: Topic | None = None
    cause: Words = ""
    failing: tuple[Words, ...] = ()
    # In all the meshes that it was analysed on.
    elements: float = 0.0

    @classmethod
    def of(cls, result: MemberResult) -> "Trial":
        others = max((check for check in result.checks if check.topic != SWAY), key=lambda check: check.rank)
        governing = result.governing.topic if result.governing else None
        height, sway = (result.values[key].value for key in ("height", "top_displacement"))
        ranked = sorted(result.governing_by_topic, key=lambda check: check.rank, reverse=True)
        failing = tuple(check.topic.title for check in ranked if check.status != "ok")
        elements = sum(count.value for key, count in result.values.items() if key.startswith("mesh_elements_"))
        return cls(height, sway, result.utilisation, others.utilisation, governing, failing=failing, elements=elements)

    @property
    def passes(self) -> bool:
        return self.utilisation <= 1


def check(tower: Tower, context: Context) -> MemberResult:
    own = replace(context, progress=stage(context.progress, 0.0, 0.4 if tower.height_study else 1.0))
    result = replace(analyse(tower, own), section=plan_figure(tower))
    if not tower.height_study:
        return result
    trials = study(tower, replace(context, progress=stage(context.progress, 0.4, 1.0)), Trial.of(result))
    blocks, highest = partial(_blocks, tower, trials), _highest(trials)
    return replace(
        result,
        values={**result.values, "greatest_height": Q(trials[highest].height if highest else 0.0, "m")},
        messages=(Paragraph(_verdict(trials), "note"), *result.messages),
        report=partial(_with_study, result.report, blocks),
        detail=replace(result.detail_as(ShellDetail), aside=blocks),
    )


def with_storeys(tower: Tower, count: int) -> Tower:
    """The roof, and every load that has no height of its own, move with the top."""
    return replace(
        tower,
        storeys=(*tower.storeys, *tower.storeys[-1:] * count)[:count],
        openings=tuple(opening for opening in tower.openings if (opening.storey or 0) <= count),
        layups=tuple(layup for layup in tower.layups if layup.storey <= count),
    )


def study(tower: Tower, context: Context, own: Trial) -> dict[int, Trial]:
    """By the number of storeys. The steps double until a height fails, and are then halved."""
    trials = {len(tower.storeys): own}

    def passes(count: int) -> bool:
        if count not in trials:
            done = 1 - 0.7 ** (len(trials) - 1)
            progress, changed = stage(context.progress, done, 0.3 + 0.7 * done), with_storeys(tower, count)
            try:
                validate(changed)
                require_study(sum(t.elements for t in trials.values()) + own.elements * count / len(tower.storeys))
                trials[count] = Trial.of(
                    analyse(changed, replace(context, progress=progress), modes=1, until_it_fails=True)
                )
            except LaftError as error:
                trials[count] = Trial(changed.height, cause=error.words)
        return trials[count].passes

    low, high, step = 0, len(tower.storeys), 1
    while passes(high) and low < MOST_STOREYS:
        low, high, step = high, min(high + step, MOST_STOREYS), 2 * step
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if passes(middle) else (low, middle)
    for share in (1 / 2, 1 / 4, 3 / 4):
        if len(trials) < _PLOTTED:
            passes(max(1, round(share * high)))
    return dict(sorted(trials.items()))


def _highest(trials: Mapping[int, Trial]) -> int:
    """The most storeys that pass without a lower tower having failed."""
    failed = min((count for count, trial in trials.items() if trial.governing and not trial.passes), default=math.inf)
    return max((count for count, trial in trials.items() if trial.passes and count < failed), default=0)


def _verdict(trials: Mapping[int, Trial]) -> Words:
    count = _highest(trials)
    stop = next((trial for n, trial in trials.items() if n > count), None)
    if stop is None:
        return T(
            "In the height study every check passes up to {height}, the most storeys that a tower can have.",
            height=Q(trials[count].height, "m"),
        )
    if count and not stop.governing:
        return T(
            "The tower can be at least {height} high. {next} could not be tried: {cause}",
            height=Q(trials[count].height, "m"),
            next=Q(stop.height, "m"),
            cause=stop.cause,
        )
    why = (
        T("At that height these checks do not pass: {checks}.", checks=joined(stop.failing, "; "))
        if stop.governing
        else stop.cause
    )
    if not count:
        return T("In the height study no height passes, not even {next}. {why}", next=Q(stop.height, "m"), why=why)
    return T(
        "The tower can be {height} high, but not {next}. {why}",
        height=Q(trials[count].height, "m"),
        next=Q(stop.height, "m"),
        why=why,
    )


def _with_study(report: Callable[[], Iterable[Block]], blocks: Callable[[], Iterable[Block]]) -> Iterator[Block]:
    yield from report()
    yield from blocks()


def _blocks(tower: Tower, trials: Mapping[int, Trial]) -> Iterator[Block]:
    yield Heading(T("Height study"))
    yield Paragraph(_verdict(trials))
    solved = [trial for trial in trials.values() if trial.governing]
    yield Figure(partial(_sway_chart, solved, tower.sway_limit), T("Sway at the top against height"))
    yield Figure(partial(_utilisation_chart, solved, tower.sway_limit), T("Utilisation against height"))
    rows: list[list[Cell]] = [
        [
            str(count),
            Q(t.height, "m"),
            Q(t.sway, "mm", 1),
            t.governing.title if t.governing else t.cause,
            Utilisation(t.utilisation),
        ]
        for count, t in trials.items()
    ]
    header = [T("Storeys"), T("Height"), T("Sway"), T("Governing"), T("Utilisation")]
    yield Table(header, rows, T("The heights that were tried"))
    yield Paragraph(
        T(
            "The tower's own checks are for {height}. The study leaves out connections and the foundation.",
            height=Q(tower.height, "m"),
        ),
        "note",
    )


def _sway_chart(trials: list[Trial], ratio: float, width: float) -> Drawing:
    series = [
        Series([(t.height, t.sway) for t in trials], Ink.DEFLECTION, T("Sway"), dots=True),
        Series([(t.height, t.height / ratio) for t in trials], Ink.FAIL, T("Limit"), dashed=True),
    ]
    return xy_chart(min(width, 520), 200, Axis(T("Height"), "m"), Axis(T("Sway"), "mm"), series)


def _utilisation_chart(trials: list[Trial], ratio: float, width: float) -> Drawing:
    series = [
        Series([(t.height, t.sway * ratio / t.height) for t in trials], Ink.DEFLECTION, T("Sway"), dots=True),
        Series([(t.height, t.others) for t in trials], Ink.ACCENT, T("Other checks"), dots=True),
        Series([(t.height, 1.0) for t in trials], Ink.FAIL, T("Limit"), dashed=True),
    ]
    return xy_chart(min(width, 520), 200, Axis(T("Height"), "m"), Axis(T("Utilisation")), series)
