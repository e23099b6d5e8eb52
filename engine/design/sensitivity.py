"""Whether an assumption can turn a verdict, so that only those that can become open points."""

from collections.abc import Callable

from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.errors import LaftError
from engine.text import Q, T, Words


def worst_if(check: Callable[[], MemberResult]) -> Check | None:
    """The governing check under a less favourable assumption, where it does not pass."""
    try:
        worst = check().governing
    except LaftError:
        return None
    return worst if worst and worst.status != "ok" else None


def outcome(check: Check) -> Words:
    """For the end of a sentence that tells what the less favourable assumption gives."""
    if check.status == "error" or check.utilisation == float("inf"):
        return T("the check “{check}” does not pass", check=check.topic.title)
    return T(
        "the check “{check}” gives {utilisation}", check=check.topic.title, utilisation=Q(check.utilisation, "", 2)
    )
