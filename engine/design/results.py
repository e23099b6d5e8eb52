"""What a member kind is given, and what it gives back."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import TypeAlias, TypeVar

from engine.caching import cached_property
from engine.design.anchors import Anchor
from engine.design.basis import Basis
from engine.design.bracing import Braced
from engine.design.checks import Check, Status
from engine.design.open_points import UPLIFT, OpenPoint
from engine.design.seats import Crossing, Share
from engine.design.transfer import Arrival, Joint, LoadKey, Reaction, StoreyForce
from engine.errors import LaftError
from engine.immutable import immutable
from engine.model.member import Member, Seat
from engine.model.records.labels import labelled
from engine.report import Block, Figure, Paragraph, Tone
from engine.text import Q, Sym, T, Words

# Slow work calls this with the share that is done, 0 to 1. The call may raise, to cancel the work.
Progress: TypeAlias = Callable[[float], None]

_RANK, _REASON = attrgetter("rank"), attrgetter("reason")


def unwatched(share: float) -> None:
    """The progress of work that nobody follows."""


def stage(progress: Progress, start: float, end: float) -> Progress:
    """For the part of the work that runs from `start` to `end`."""
    return lambda share: progress(start + share * (end - start))


@dataclass(frozen=True)
class UpliftWarning(OpenPoint):
    """A support needs an anchor."""

    topic: str = UPLIFT


@immutable()
class Context:
    basis: Basis
    arrivals: tuple[Arrival, ...] = ()
    # For each of the member's rests, its part of the member below's seat; None for a support that is not linked.
    seats: tuple[Seat | None, ...] = ()
    followed: Mapping[str, "MemberResult"] = field(default_factory=dict)
    # Around the member that is followed: what each of its supports rests on, and what rests on it by which support.
    carriers: tuple[Member | None, ...] = ()
    carried: tuple[tuple[Member, int], ...] = ()
    progress: Progress = unwatched
    # Raises LaftError where the building is out of their scope.
    storey_forces: Callable[[], Iterable[StoreyForce]] = tuple
    # The same parts as `seats`, with who else meets there.
    shares: tuple[Share | None, ...] = ()
    # For a member that braces a building with horizontal loads.
    braced: Braced | None = None


class Detail:
    """A kind's own analysis of a member, as its sketch and its sizing read it."""


D = TypeVar("D", bound=Detail)


@immutable(eq=False)
class MemberResult:
    member: Member
    checks: tuple[Check, ...] = ()
    reactions: tuple[Reaction, ...] = ()
    # Joints inside the member that connections can follow, by a name that files may use.
    joints: Mapping[str, Joint] = field(default_factory=dict)
    # The sum of the member's own loads, in its reactions' unit, for the proof of equilibrium.
    applied: Mapping[LoadKey, float] = field(default_factory=dict)
    # For each line load that arrives, by source and support: all of it that the member took, in its reactions' unit.
    received: Mapping[tuple[str, int], Mapping[LoadKey, float]] = field(default_factory=dict)
    # For a slab or wall: the length in plan that its values per metre hold over, where that is known.
    plan_length: float | None = None
    values: Mapping[str, Q] = field(default_factory=dict)
    messages: tuple[Paragraph, ...] = ()
    not_checked: tuple[Words, ...] = ()
    # Set when the member could not be evaluated at all.
    error: LaftError | None = None
    # The kind's own part of the member's chapter: sketch, loads, combinations, diagrams and reactions.
    report: Callable[[], Iterable[Block]] = tuple
    # The cross-section, shown beside the member's fields.
    section: Figure | None = None
    detail: Detail | None = None
    # The member as it was checked, where values that it follows from others have replaced those entered.
    as_checked: Member | None = None
    # Waits for a slow analysis, its own or that of a member it depends on. It has an `error` meanwhile.
    stale: bool = False
    # The utilisation before a drag, while the member waits for its turn. It is shown in grey, with no verdict.
    outdated: float | None = None
    # From a kind that a post or wall can stand on at its supports: the checks under the loads that cross it there.
    squeezed: Callable[[Sequence[Crossing]], Iterable[Check]] | None = None
    # What stands there: the support, the name, and the part of its load.
    standing: tuple[tuple[int, str, float], ...] = ()
    # Once those checks are added: the result without them, and the results of what stands there.
    judged: tuple["MemberResult", tuple["MemberResult", ...]] | None = None
    # Of a wall whose `reactions` are the parts that the members under it get: the reaction along all of it.
    undivided: Reaction | None = None
    # Of a wall: the places at its foot that are pulled or sheared, with the connectors that it names for them.
    anchors: Callable[[], Sequence[Anchor]] = tuple

    def __post_init__(self) -> None:
        if self.error:
            labelled(self.error, self.member)

    @property
    def alone(self) -> "MemberResult":
        """The result as the load path passes it on, without the checks for what stands on the member's seats."""
        return self.judged[0] if self.judged else self

    @property
    def own_reactions(self) -> tuple[Reaction, ...]:
        """One for each of the member's supports, however many members lie under it."""
        return (self.undivided,) if self.undivided else self.reactions

    def detail_as(self, kind: type[D]) -> D:
        """The analysis of a member that was evaluated."""
        if not isinstance(self.detail, kind):
            raise TypeError(f"{self.member.name} has no {kind.__name__}")
        return self.detail

    @cached_property
    def governing(self) -> Check | None:
        return max(self.checks, key=_RANK, default=None)

    @cached_property
    def status(self) -> Status:
        return "error" if self.error or self.governing is None else self.governing.status

    @property
    def utilisation(self) -> float:
        """Infinite where no capacity is left, NaN where not evaluated."""
        return math.nan if self.error or self.governing is None else self.governing.utilisation

    @property
    def governing_by_topic(self) -> list[Check]:
        worst: dict[str, Check] = {}
        for check in self.checks:
            if check.id not in worst or check.rank > worst[check.id].rank:
                worst[check.id] = check
        return list(worst.values())

    @property
    def all_messages(self) -> list[Paragraph]:
        """The error or the reasons for checks without a number, and then the warnings and notes."""
        if self.error:
            tone: Tone = "note" if self.stale else "fail"
            return [Paragraph(Sym("{name}: {cause}", name=self.member.name, cause=self.error.words), tone)]
        reasons = [
            Paragraph(Sym("{check}: {reason}", check=check.topic.title, reason=check.reason), "fail")
            for check in (self.governing_by_topic if any(map(_REASON, self.checks)) else ())
            if check.reason and check.status != "ok"
        ]
        remedies = [
            Paragraph(T("{check} fails. {remedy}.", check=check.title, remedy=check.remedy.title), "warning")
            for check in self.checks
            if check.remedy
        ]
        return [*reasons, *remedies, *self.messages]
