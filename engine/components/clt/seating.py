"""Slabs and walls give line loads, so they need a line to rest on."""

from engine.design.results import Context
from engine.errors import LaftError, excerpt
from engine.model.member import Member, Seat
from engine.text import T


def line_seats(member: Member, context: Context) -> list[float | None]:
    """The width of the member below at each rest, where there is one."""
    rests = member.rests()
    seats = [seat or Seat(None, None) for seat in context.seats or [None] * len(rests)]
    for rest, seat in zip(rests, seats, strict=True):
        if seat.across is not None:
            cause = T('"{name}" is a point support. Put a beam or a wall between them.', name=excerpt(rest.on))
            raise LaftError(cause, (*rest.path, "on"))
    return [seat.along for seat in seats]
