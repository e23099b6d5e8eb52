"""Open points that an engineer has closed with a written reason."""

from collections.abc import Iterator
from typing import Annotated

from engine.errors import LaftError
from engine.model.records.fields import Record, Spec, record
from engine.text import T


@record
class ClosedPoint(Record):
    """Names one warning, and what it said when it was accepted."""

    member: Annotated[
        str | None, Spec(T("Member"), refers="member", help=T("Left out for the building's stability."))
    ] = None
    topic: Annotated[str, Spec(T("Topic"))]
    # Where it is another member's name, it follows that member's renaming.
    place: Annotated[str, Spec(T("Place"), refers="member")] = ""
    support: Annotated[int | None, Spec(T("Support"), low=1)] = None
    size: Annotated[
        float | None, Spec(T("Accepted size"), low=0, help=T("The point reopens if its force or size grows past this."))
    ] = None
    unit: Annotated[str, Spec(T("Unit"))] = ""
    figures: Annotated[
        str, Spec(T("Accepted figures"), help=T("A point without one size reopens if any of these changes."))
    ] = ""


@record
class Closure(Record):
    reason: Annotated[str, Spec(T("Reason"))]
    initials: Annotated[str, Spec(T("Initials"))]
    points: Annotated[tuple[ClosedPoint, ...], Spec(T("Points"), most=100_000)]

    def problems(self) -> Iterator[LaftError]:
        for name in ("reason", "initials"):
            if not getattr(self, name).strip():
                yield LaftError(T("must not be empty."), (name,))
