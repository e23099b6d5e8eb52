"""Every stock section for one member with its result, and the smallest fixes for a check that fails."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from engine.building.checking import ProjectResult, check_project
from engine.building.quantities.lengths import as_cut
from engine.building.sizing.trials import Trials
from engine.components.sizers.base import Step, sizer_of
from engine.components.sizers.stock import Option
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.design.seats import THROUGH_BEARING
from engine.design.transfer import support_title
from engine.errors import LaftError
from engine.text import Q, T, Words

_MOST_STEPS = 120


class Choice(NamedTuple):
    option: Option
    volume: Q
    utilisation: float
    # The governing check, or why there is none.
    governing: Words


class Fix(NamedTuple):
    """`step.member` replaces the member of its name, which may be a neighbour of the one that fails."""

    step: Step
    utilisation: float


def stock_for(result: ProjectResult, name: str) -> tuple[Option, ...]:
    """Whatever the member's limits. Empty for a kind that cannot be sized, or an unknown material."""
    member = result.members[name]
    try:
        return sizer.offer(member, result.basis, result.project.stock).options if (sizer := sizer_of(member)) else ()
    except LaftError:
        return ()


def choices(result: ProjectResult, name: str, progress: Callable[[float], None] = lambda _: None) -> list[Choice]:
    if name in result.waiting:
        result = check_project(result.project, result, defer=True, progress=lambda _: progress(0.0))
    member, trials, options = result.members[name], Trials(result), stock_for(result, name)
    found = []
    for index, option in enumerate(options if (sizer := sizer_of(member)) else ()):
        assert sizer is not None
        progress(index / len(options))
        tried = trials.attempt({name: option.on(member)}, [name])[name]
        governing = tried.error.words if tried.error else tried.governing.title if tried.governing else ""
        found.append(Choice(option, sizer.volume(as_cut(result, member), option), tried.utilisation, governing))
    return found


def fixes(
    result: ProjectResult,
    name: str,
    check: Check,
    progress: Callable[[float], None] = lambda _: None,
    *,
    whole_stock: bool = True,
) -> list[Fix]:
    """The smallest step of each sort that makes the check pass, and breaks no other in the member or those above.

    Where no deeper or wider section does, `whole_stock` tries all the others, which can take seconds.
    """
    if check.status != "fail":
        return []
    first = partial(_first_that_mends, Trials(result), name, check, progress)
    found = [fix for steps in _remedies(result.results[name], check) if (fix := first(islice(steps, _MOST_STEPS)))]
    for edited in (name, *_neighbours(result, name, check)):
        deeper, wider, others = _other_sections(result, edited, own=edited == name)
        nearest = [fix for steps in (deeper, wider) if (fix := first(steps))]
        found += nearest or filter(None, [first(others if whole_stock else ())])
    return found


def _first_that_mends(
    trials: Trials, name: str, check: Check, progress: Callable[[float], None], steps: Iterable[Step]
) -> Fix | None:
    path, before = trials.path, trials.start.results
    for step in steps:
        progress(0.0)
        edited = step.member.name
        names = {name, edited, *(source for source, _ in path.above[edited]), *path.beside(edited), *path.met_by(name)}
        tried = trials.attempt({edited: step.member}, names)
        alike = [c.utilisation for c in tried[name].checks if (c.id, c.place) == (check.id, check.place or c.place)]
        # With another section the check may not be called for.
        alike = alike or [tried[name].utilisation]
        if all(u <= 1 for u in alike) and all(_no_worse(before[n], tried[n]) for n in names):
            return Fix(step, max(alike))
    return None


def _no_worse(before: MemberResult, after: MemberResult) -> bool:
    failed = {(check.id, check.place) for check in before.checks if check.status != "ok"}
    newly = (c for c in after.checks if c.status != "ok" and not {(c.id, c.place), (c.id, None)} & failed)
    return bool(before.error) or not (after.error or any(newly))


def _remedies(own: MemberResult, check: Check) -> Iterator[Iterable[Step]]:
    if sizer := sizer_of(own.member):
        yield from sizer.remedies(own, check)
    if check.remedy:
        title, edit = check.remedy
        yield [Step(title, edit())]


def _neighbours(result: ProjectResult, name: str, check: Check) -> list[str]:
    """The members on the other side of the contact that is checked, or those that a connection is fastened in."""
    own = result.results[name]
    below = [rest.on for index, rest in enumerate(own.member.rests()) if check.place == support_title(index)]
    on_top = (*(source for source, _ in result.load_path.above[name]), *(post for _, post, _ in own.standing))
    neighbours: dict[str, list[str | None]] = {
        "bearing": below,
        THROUGH_BEARING.id: below,
        "top_bearing": [source for source in on_top if check.place == T("under {name}", name=source)],
    }
    return [
        neighbour
        for neighbour in dict.fromkeys(neighbours.get(check.id, result.load_path.met_by(name)))
        if neighbour is not None
    ]


def _other_sections(result: ProjectResult, name: str, own: bool) -> list[Iterable[Step]]:
    """Deeper at the same width, wider at the same depth, and all the rest of the stock, each from the lightest up."""
    member = result.members[name]
    if (sizer := sizer_of(member)) is None:
        return [(), (), ()]
    now, stock = sizer.current(member), stock_for(result, name)
    # A section that is not in stock grows from the nearest that is.
    width = min((option.b for option in stock if option.b >= now.b), default=now.b)
    depth = min((option.h for option in stock if option.h >= now.h), default=now.h)
    deeper = [option for option in stock if option.b == width and option.h >= now.h and option != now]
    wider = [option for option in stock if option.h == depth and option.b > width]

    def step(option: Option) -> Step:
        title = (
            T("Use {section}", section=option.title)
            if own
            else T('Use {section} for "{name}"', section=option.title, name=name)
        )
        return Step(title, option.on(member))

    listed = {now, *deeper, *wider}
    return [map(step, options) for options in (deeper, wider, [option for option in stock if option not in listed])]
