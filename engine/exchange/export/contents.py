"""What an export holds, and what its reader must be told of the rest."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Self

from shapely.errors import ShapelyError

from engine.building.checking import ProjectResult
from engine.building.foundations.equilibrium import equilibrium, loses_load
from engine.building.open_points.listing import points_of
from engine.caching import cached_property
from engine.errors import LaftError
from engine.exchange.export.extrusions import Extrusion, extrusions_of
from engine.model.member import Member
from engine.plan.solids import Setting, settings
from engine.text import T, Words, joined


class Exported(NamedTuple):
    """`member` is as the plan has derived it."""

    member: Member
    setting: Setting
    pieces: tuple[Extrusion, ...]


@dataclass(frozen=True)
class Contents:
    result: ProjectResult
    members: Mapping[str, Exported]

    @classmethod
    def of(cls, result: ProjectResult) -> Self:
        found = {}
        for name, setting in settings(result.members, result.plan.placements, result.plan.lines).items():
            if result.plan.spots[name].error:
                # Sizes that are out of range make no solid worth having, or millions of them.
                continue
            try:
                pieces = extrusions_of(result.members[name], setting)
            except (ArithmeticError, ValueError, ShapelyError):
                # Its sizes make no solid, and the notes list it.
                continue
            if pieces:
                found[name] = Exported(result.members[name], setting, pieces)
        if not found:
            raise LaftError(T("No member stands in the plan, so there is nothing to export."))
        return cls(result, found)

    @cached_property
    def notes(self) -> list[Words]:
        return list(self._notes())

    def _notes(self) -> Iterator[Words]:
        result = self.result
        missing = {name: member for name, member in result.members.items() if name not in self.members}
        if names := [name for name, member in missing.items() if not _has_place(member)]:
            yield T("Left out, since they have no place in the plan: {names}.", names=joined(names))
        if names := [name for name, member in missing.items() if _has_place(member)]:
            yield T("Left out, since their input is in error: {names}.", names=joined(names))
        if names := [name for name, own in result.results.items() if own.status not in ("ok", "fail")]:
            yield T("In error, and not checked: {names}.", names=joined(names))
        if names := [name for name, own in result.results.items() if own.status == "fail"]:
            yield T("These fail: {names}.", names=joined(names))
        if result.stability and result.stability.status != "ok":
            yield T("The building's stability does not pass.")
        if loses_load(result, equilibrium(result)):
            yield T("The loads do not equal the foundations. Do not use these figures.")
        if count := len(points_of(result).open):
            yield T("Open points: {count}. The dossier lists them.", count=count)


def _has_place(member: Member) -> bool:
    return bool(getattr(member, "place", None) or getattr(member, "entry", {}).get("place"))
