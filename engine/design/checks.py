"""A check: one utilisation, and the calculation that gave it."""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple, Protocol, TypeAlias

from engine.caching import by_identity
from engine.design.effects import Combination
from engine.errors import NotGiven
from engine.formula import Calculation, Symbol, plain, traced
from engine.model.member import Member
from engine.text import Sym, T, Words

Status: TypeAlias = Literal["ok", "fail", "error"]


def status_of(utilisation: float) -> Status:
    return "ok" if utilisation <= 1 else "fail" if utilisation > 1 else "error"


class Topic(NamedTuple):
    """What is checked. The id is public; a member may have many checks of one topic."""

    id: str
    title: Words
    clause: str
    # A rule of detailing, such as a least spacing, governs a member only when it is broken.
    detailing: bool = False
    # The member's report lists each of these checks in a table of its own.
    tabled: bool = False

    def in_fire(self) -> "Topic":
        return _in_fire(self)


@by_identity
def _in_fire(cold: Topic) -> Topic:
    return Topic(f"fire.{cold.id}", T("{check} in fire", check=cold.title), f"{cold.clause}; EN 1995-1-2 4.2.2")


class Remedy(NamedTuple):
    """An edit that makes a failing check pass."""

    title: Words
    apply: Callable[[], Member]


class Governing(Protocol):
    """The design effect, or the forces that act together, behind a check."""

    @property
    def combination(self) -> Combination: ...

    def words(self) -> Words: ...


class Check(NamedTuple):
    """`utilisation` is infinite where no capacity is left and NaN where it was not evaluated; `reason` says why."""

    topic: Topic
    utilisation: float
    place: Words | None = None
    # Along the member, where that has a meaning.
    x: float | None = None
    combination: Callable[[], Words] | None = None
    calculation: Calculation | None = None
    reason: Words | None = None
    remedy: Remedy | None = None
    # Where the member's own loads give the combination, so that its diagrams can be drawn.
    effect: Governing | None = None

    @property
    def id(self) -> str:
        return self.topic.id

    @property
    def status(self) -> Status:
        return status_of(self.utilisation)

    @property
    def title(self) -> Words:
        return Sym("{title}, {place}", title=self.topic.title, place=self.place) if self.place else self.topic.title

    @property
    def rank(self) -> tuple[int, float]:
        """Sorts passes, then checks that were not evaluated, then failures."""
        status = status_of(self.utilisation)
        if status == "ok":
            return (-1 if self.topic.detailing else 0, self.utilisation)
        return (1, 0.0) if status == "error" else (2, self.utilisation)

    def derive(self) -> Symbol | None:
        """The same calculation again, on symbols."""
        result: Symbol | None = self.calculation(traced) if self.calculation else None
        return result


def evaluate(
    topic: Topic,
    calculation: Calculation,
    place: Words | None = None,
    x: float | None = None,
    combination: Callable[[], Words] | None = None,
    effect: Governing | None = None,
) -> Check:
    """Run a calculation that ends in a utilisation. Whatever goes wrong in it, the check does not pass."""
    combination = effect.words if effect else combination
    try:
        utilisation = float(calculation(plain))
    except NotGiven as error:
        return Check(topic, math.nan, place, x, combination, reason=error.cause, effect=effect)
    except (ZeroDivisionError, OverflowError):
        return Check(topic, math.inf, place, x, combination, reason=T("No capacity is left."), effect=effect)
    if not utilisation >= 0:
        return Check(
            topic,
            math.nan,
            place,
            x,
            combination,
            reason=T("The formula does not hold for these values."),
            effect=effect,
        )
    return Check(topic, utilisation, place, x, combination, calculation, effect=effect)
