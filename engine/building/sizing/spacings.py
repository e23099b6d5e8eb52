"""A closer spacing for rows that no section will do for."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from engine.building.sizing.search import Search, Unit
from engine.components.sizers.stock import Option
from engine.model.linear.beam import Beam
from engine.model.linear.spacings import SPACINGS, at_spacing
from engine.model.member import Member
from engine.text import Q, T, Words


def with_closer_spacing(search: Search, lightest: Callable[[Search], Option | None]) -> tuple[Unit, Option] | None:
    """The widest usual spacing at which a section passes."""
    members = search.unit.members
    widest = max(map(_spacing, members))
    for spacing in (each for each in SPACINGS if each < widest):
        closer = [at_spacing(m, spacing) if isinstance(m, Beam) and _spacing(m) > spacing else m for m in members]
        unit = replace(search.unit, members=closer)
        if option := lightest(search.of(unit)):
            return unit, option
    return None


def set_closer(before: Member, after: Member) -> Iterator[Words]:
    if (old := _spacing(before)) != (new := _spacing(after)):
        yield T("No section passes at a spacing of {old}, so it is set to {new}.", old=Q(old, "mm"), new=Q(new, "mm"))


def _spacing(member: Member) -> float:
    return member.spacing or 0.0 if isinstance(member, Beam) else 0.0
