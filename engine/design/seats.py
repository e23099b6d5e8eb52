"""What a member is told of the others that meet it on a seat."""

from collections.abc import Sequence
from typing import NamedTuple

from engine.design.checks import Topic
from engine.design.transfer import Flange, Reaction
from engine.model.member import Seat
from engine.text import T

THROUGH_BEARING = Topic("through_bearing", T("Through bearing"), "EN 1995-1-1 6.1.5")


class Holes(NamedTuple):
    """The holes for rods through a beam at its seat: their whole area, spread over a length."""

    area: float
    length: float


class Share(NamedTuple):
    """One support's part of the seat that the member below offers."""

    seat: Seat
    # The others that lie on the seat. A shared seat has no room for a bearing that is longer than its part.
    shared_with: tuple[str, ...] = ()
    # It hangs on the side of the member below, and so has no seat.
    hangs: bool = False
    # The posts and walls that stand on the seat, each with the part of its load that crosses this member.
    standing: tuple[tuple[str, float], ...] = ()
    holes: tuple[Holes, ...] = ()
    # The member below is a steel beam without stiffeners.
    flange: Flange | None = None


class Crossing(NamedTuple):
    """The part `share` of the reaction of `source` passes through a member at one of its supports."""

    support: int
    source: str
    reaction: Reaction
    share: float
    # Where the source stands along the member below.
    at: float | None = None


def hangs(shares: Sequence[Share | None], support: int) -> bool:
    return bool(shares and (share := shares[support]) and share.hangs)


def bearing_length(entered: float | None, share: Share | None, spliced: bool = False) -> float | None:
    """The contact along a member that lies on a seat. None where nothing gives it."""
    along = share.seat.along if share else None
    if entered and along and share and (share.shared_with or spliced):
        return min(entered, along)
    return entered or along
