"""A closer spacing for rows and stud walls that no section will do for."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from engine.building.sizing.search import Search, Unit
from engine.components.sizers.base import sizer_of
from engine.components.sizers.stock import Option
from engine.model.linear.spacings import SPACINGS
from engine.model.member import Member
from engine.text import Q, T, Words


def with_closer_spacing(search: Search, lightest: Callable[[Search], Option | None]) -> tuple[Unit, Option] | None:
    """The widest usual spacing at which a section passes."""
    members, sizer = search.unit.members, search.unit.sizer
    widest = max(map(sizer.spacing, members))
    for spacing in (each for each in SPACINGS if each < widest):
        closer = [sizer.at_spacing(m, spacing) if sizer.spacing(m) > spacing else m for m in members]
        unit = replace(search.unit, members=closer)
        if option := lightest(search.of(unit)):
            return unit, option
    return None


def set_closer(before: Member, after: Member) -> Iterator[Words]:
    if (sizer := sizer_of(after)) and (old := sizer.spacing(before)) != (new := sizer.spacing(after)):
        yield T("No section passes at a spacing of {old}, so it is set to {new}.", old=Q(old, "mm"), new=Q(new, "mm"))
