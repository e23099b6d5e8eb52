"""Where a member's own and arriving loads act along it."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from engine.design.open_points import OpenPoint
from engine.design.stepped_loads import Step
from engine.design.transfer import Arrival, Force
from engine.errors import LaftError
from engine.model.loads import SAME_PLACE, Load, Origin
from engine.text import Q, T


class Placed(NamedTuple):
    """A load as it is analysed. Sketches and tables show these, so they cannot leave one out.

    It comes from the member's `loads[entry]`, from an `arrival`, or else from self-weight.
    """

    action: str
    case: str | None
    shape: Literal["line", "point", "moment"]
    start: float
    end: float
    size: float
    size_at_end: float
    patterned: bool = False
    entry: int | None = None
    arrival: Arrival | None = None
    # Set where the entry names a source, whose size is then not the member's to change.
    origin: Origin | None = None
    # The member and support that bring it. A wall's pieces keep the names of the members on that wall.
    via: tuple[str, int] | None = None
    # It acts as it stands or reversed, together with the others of its action from the same member.
    either_way: bool = False
    # In a figure: the steps of an uneven reaction that it stands for.
    steps: tuple[Step, ...] = ()
    # On a sloping member, the factors that give what bends its projection in plan, and the vertical load.
    bending: float = 1.0
    vertical: float = 1.0

    @property
    def resultant(self) -> float:
        if self.shape == "line":
            return (self.size + self.size_at_end) / 2 * (self.end - self.start)
        return self.size if self.shape == "point" else 0.0

    @property
    def arriving(self) -> Force | None:
        return self.arrival.reaction.forces[self.action, self.case] if self.arrival else None


def place_load(load: Load, index: int, length: float, width: float) -> Placed:
    if load.distributed:
        size = load.area * width if load.area is not None else load.line or 0.0
        at_end = size if load.line_end is None else load.line_end
        placed = Placed(load.action, load.case, "line", *load.extent(length), size, at_end, load.patterned, index)
        return placed._replace(entry=load.origin.entry, origin=load.origin) if load.origin else placed
    x, size = min(load.at or 0.0, length), load.point or load.moment or 0.0
    shape: Literal["point", "moment"] = "moment" if load.point is None else "point"
    return Placed(load.action, load.case, shape, x, x, size, size, load.patterned, index)


def require_within(arrival: Arrival, end: float, length: float) -> None:
    if end > length + SAME_PLACE:
        cause = T(
            '"{name}" rests at {x}, but this member is {length} long.',
            name=arrival.source,
            x=Q(end, "m"),
            length=Q(length, "m"),
        )
        raise LaftError(cause)


def overhanging(arrivals: Sequence[Arrival], length: float) -> Iterator[OpenPoint]:
    """A line load without a position covers the whole member, and may well go on beyond it."""
    for source, extent in {a.source: a.reaction.extent for a in arrivals if a.at is None}.items():
        if extent is not None and extent > length + SAME_PLACE:
            words = T(
                '"{name}" bears along {extent}, but this member is {length} long. Others must carry the rest.',
                name=source,
                extent=Q(extent, "m"),
                length=Q(length, "m"),
            )
            yield OpenPoint(words, topic="longer_than_carrier", place=source, size=Q(extent - length, "m"))
