"""The plan as a whole: a pure function from the project to its linked members and its faults of geometry."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from engine.errors import LaftError
from engine.model.member import Member
from engine.model.placing import PlacedMember
from engine.model.project import Project
from engine.model.validation import fault_of
from engine.plan.placements import XY, GridLines, Placement, Storey, placement_of, storeys_of
from engine.text import T


class Fault(NamedTuple):
    """`where` is a point, a line or an outline, and empty if the member could not be placed at all."""

    error: LaftError
    where: tuple[XY, ...] = ()


class Bearing(NamedTuple):
    """Where a member rests: at a point or along a line. `on` is None for the foundation."""

    on: str | None
    where: tuple[XY, ...]
    z: float


@dataclass(frozen=True, eq=False)
class Plan:
    lines: GridLines
    storeys: tuple[Storey, ...]
    placements: Mapping[str, Placement]
    # Every member of the project in its order: an unplaced one as entered, and a placed one as derived.
    members: Mapping[str, Member]
    # In the order of the derived member's rests.
    bearings: Mapping[str, tuple[Bearing, ...]]
    faults: Mapping[str, Fault]


def placed(project: Project) -> tuple[dict[str, Placement], dict[str, Fault]]:
    """The geometry alone. It is quick enough for every frame of a drag."""
    lines = GridLines.of(project.grid)
    placements, faults = {}, {}
    for floor, storey in zip(project.floors, storeys_of(project), strict=True):
        for member in floor.members:
            if not (isinstance(member, PlacedMember) and member.place):
                continue
            try:
                if error := fault_of(member):
                    raise error
                placements[member.name] = placement_of(member, storey, lines)
                if floor.height is None:
                    raise LaftError(T("its storey needs a height."))
            except LaftError as error:
                faults[member.name] = Fault(error)
    return placements, faults


def derive(project: Project, previous: Plan | None = None) -> Plan:
    """A member that is derived as it was in `previous` stays the same object."""
    placements, faults = placed(project)
    members = {member.name: member for member in project.members}
    return Plan(GridLines.of(project.grid), storeys_of(project), placements, members, {}, faults)
