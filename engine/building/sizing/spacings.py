"""A closer spacing for rows and stud walls that no section will do for."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from engine.building.sizing.search import Search, Unit
from engine.components.sizers.stock import Option
from engine.model.linear.beam import Beam
from engine.model.linear.spacings import SPACINGS, at_spacing
from engine.model.linear.stud_wall import StudWall
from engine.model.member import Member
from engine.model.records.paths import with_value
from engine.text import Q, T, Words


def with_closer_spacing(search: Search, lightest: Callable[[Search], Option | None]) -> tuple[Unit, Option] | None:
    """The widest usual spacing at which a section passes."""
    members = search.unit.members
    widest = max(map(_spacing, members))
    for spacing in (each for each in SPACINGS if each < widest):
        closer = [_at(m, spacing) if _spacing(m) > spacing else m for m in members]
        unit = replace(search.unit, members=closer)
        if option := lightest(search.of(unit)):
            return unit, option
    return None


def set_closer(before: Member, after: Member) -> Iterator[Words]:
    if (old := _spacing(before)) != (new := _spacing(after)):
        yield T("No section passes at a spacing of {old}, so it is set to {new}.", old=Q(old, "mm"), new=Q(new, "mm"))


def _at(member: Member, spacing: float) -> Member:
    return at_spacing(member, spacing) if isinstance(member, Beam) else with_value(member, ("spacing",), spacing)


def _spacing(member: Member) -> float:
    return member.spacing or 0.0 if isinstance(member, Beam | StudWall) else 0.0
