"""Why no section passes, and what would help."""

from collections.abc import Iterator

from engine.building.checking import ProjectResult
from engine.building.sizing.search import Obstacle
from engine.components.sizers.stock import Option
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.design.seats import THROUGH_BEARING
from engine.design.transfer import support_title
from engine.text import Q, Sym, T, Words, format_utilisation, joined


def reason(name: str, largest: Option, obstacles: list[Obstacle]) -> Words:
    if not obstacles:
        return T("No stock section passes and gives the members above their bearing.")
    result, check, limit = next((o for o in obstacles if o.result.member.name == name), obstacles[0])
    if result.error or check is None or check.status == "error":
        return result.all_messages[0].words
    where = (
        check.title
        if result.member.name == name
        else T('{check} of "{name}"', check=check.title, name=result.member.name)
    )
    blocked = T(
        "Nothing in stock passes. The largest, {section}, is blocked by {check}: {utilisation} against {limit}.",
        section=largest.title,
        check=where,
        utilisation=format_utilisation(check.utilisation),
        limit=Q(limit, "", 2),
    )
    return joined([blocked, *advice(result, check)], " ")


def unstable(before: ProjectResult, after: ProjectResult) -> Iterator[Words]:
    """Sections are chosen for the members' own checks, so the building's are told where they do not pass."""
    passed = {(c.id, c.place) for c in (before.stability.checks if before.stability else ()) if c.status == "ok"}
    failing = [check for check in (after.stability.checks if after.stability else ()) if check.status != "ok"]
    if failing:
        worst = {check.id: check for check in sorted(failing, key=lambda check: check.rank)}
        told = [Sym("{a} ({b})", a=check.title, b=format_utilisation(check.utilisation)) for check in worst.values()]
        yield T(
            "The building's stability does not pass: {checks}. Sizing does not choose for that. Add bracing or "
            "anchors, or lock stiffer sections, and see the page Stability.",
            checks=joined(told, "; "),
        )
    if any((check.id, check.place) in passed for check in failing):
        yield T("Some of this passes with the sections as they were.")


def advice(result: MemberResult, check: Check | None = None) -> Iterator[Words]:
    """What mends a contact across the grain where no section does. The check defaults to the governing one."""
    if (check := check or result.governing) is None:
        return
    posts = [
        post
        for index, post, _ in result.standing
        if (check.id, check.place) == (THROUGH_BEARING.id, support_title(index))
        or check.place == T("under {name}", name=post)
    ]
    if posts:
        yield T(
            "It would help to lead the load of {names} past it, "
            'and to enter that detail there under "Carried past by".',
            names=", ".join(dict.fromkeys(posts)),
        )
    elif check.id in ("bearing", "top_bearing", THROUGH_BEARING.id):
        yield T("A longer contact or reinforcing screws would help.")
