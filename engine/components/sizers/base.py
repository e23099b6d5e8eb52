"""What a kind tells automatic sizing. A kind that can be sized has `SIZER` in its module `sizing`."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np

from engine.analysis.arrays import Floats
from engine.components.bearings import reinforcement
from engine.components.sizers.stock import Offer, Option
from engine.design.basis import Basis
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.formula import Given, Value
from engine.model.kinds import KINDS, module_of
from engine.model.member import Member, Seat
from engine.model.sizing import Sizing, Stock
from engine.text import Q, Words

M = TypeVar("M", bound=Member)


class Step(NamedTuple):
    """An edit that may mend a check."""

    title: Words
    member: Member


class UnderFloor(NamedTuple):
    has_lintels: bool
    stands_on: str | None


class Sizer(Generic[M]):
    def limits(self, member: M) -> Sizing:
        raise NotImplementedError

    def current(self, member: M) -> Option:
        raise NotImplementedError

    def offer(self, member: M, basis: Basis, stock: tuple[Stock, ...]) -> Offer:
        """All the stock for the member's material. Raises LaftError if that is unknown."""
        raise NotImplementedError

    def volume(self, member: M, option: Option) -> Q:
        raise NotImplementedError

    def in_proportion(self, member: M, offer: Offer) -> Offer:
        """The options that suit a member which rests on another, or carries one."""
        return offer

    def spacing(self, member: M) -> float:
        """That of a member which may be set closer, and else zero."""
        return 0.0

    def at_spacing(self, member: M, spacing: float) -> M:
        return member

    def under_floor(self, member: M) -> UnderFloor | None:
        """For a member that is not taken as rigid under a floor, though it does not span."""
        return None

    def seats(self, member: M, offer: Offer) -> list[Seat]:
        """What each option offers to a member on top."""
        return [option.on(member).seat() or Seat(None, None) for option in offer.options]

    def least_utilisations(self, failed: MemberResult, offer: Offer, limit: float) -> Floats:
        """A lower bound for each option, from the checks above `limit`. It holds for those no lighter than `failed`.

        The bound only saves time: an option is skipped where it exceeds the limit, and never chosen without a check.
        """
        return np.zeros(len(offer.options))

    def least_bearing(self, result: MemberResult, check: Check, support: int, seats: Sequence[Seat]) -> Floats:
        """A lower bound for a support's bearing check on each of these seats."""
        return np.zeros(len(seats))

    def with_parts(self, member: M, result: MemberResult, stock: tuple[Stock, ...], limit: float) -> M:
        """The member with those parts sized that are not of its section, such as lintels. `result` has their loads."""
        return member

    def group_with_parts(
        self, members: Sequence[M], results: Sequence[MemberResult], stock: tuple[Stock, ...], limits: Sequence[float]
    ) -> list[M]:
        """The same for the members of one sizing group."""
        return [self.with_parts(m, r, stock, limit) for m, r, limit in zip(members, results, limits, strict=True)]

    def parts_changed(self, before: M, after: M) -> Iterator[Words]:
        return iter(())

    def remedies(self, result: MemberResult, check: Check) -> Iterator[Iterable[Step]]:
        """Ways to mend a check other than another section, each as steps from the smallest up."""
        return iter(())


def sizer_of(member: Member) -> Sizer[Any] | None:
    return _sizer(member.kind)


@cache
def _sizer(kind: str) -> Sizer[Any] | None:
    if kind not in KINDS:
        return None
    package = f"engine.members.{module_of(kind)}"
    if not hasattr(import_module(package), "__path__") or not find_spec(f"{package}.sizing"):
        return None
    sizer: Sizer[Any] = import_module(f"{package}.sizing").SIZER
    return sizer


def changing(changes: Mapping[str, Callable[[Value], Value]]) -> Given:
    """Runs a calculation with some of its inputs changed, by their symbols. Arrays try many values at once."""

    def given(name: str, value: Value, unit: str = "", note: Words | None = None) -> Value:
        return changes[name](value) if name in changes else value

    return given


def recalculated(check: Check, changes: Mapping[str, Callable[[Value], Value]]) -> Floats:
    """The check under its own combination with other inputs. Zero where that gives no number."""
    if check.topic.clause == reinforcement.CLAUSE:
        # The screws' layout changes with the sizes, and that is not among the inputs.
        return np.zeros(1)
    with np.errstate(all="ignore"):
        found = np.asarray(check.calculation(changing(changes)) if check.calculation else 0.0)
    return np.where(np.isfinite(found), found, 0.0)
