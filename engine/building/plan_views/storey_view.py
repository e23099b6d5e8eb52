"""All that the plan of one storey shows."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Self

from engine.building.checking import ProjectResult
from engine.caching import cached_property
from engine.design.results import MemberResult
from engine.errors import LaftError
from engine.model.member import Member
from engine.model.project import Project
from engine.plan.deriving import Fault, placed
from engine.plan.placements import XY, GridLines, Placement

# From the bottom of the picture up.
_ORDER = {"deck": 0, "wall": 1, "beam": 2, "bay": 3, "column": 4}


@dataclass(frozen=True, eq=False)
class StoreyView:
    """In a drag, `project` may be ahead of `result`. The members in `outdated` then show no verdict."""

    result: ProjectResult
    project: Project
    floor: int
    lines: GridLines
    # Of every storey.
    placements: Mapping[str, Placement]
    faults: Mapping[str, Fault]
    outdated: Collection[str] = ()

    @classmethod
    def of(cls, result: ProjectResult, floor: int) -> Self:
        return cls(result, result.project, floor, result.plan.lines, result.plan.placements, result.plan.faults)

    def ahead(self, project: Project) -> "StoreyView":
        """With the geometry of a version that has not been checked yet."""
        plan, path = self.result.plan, self.result.load_path
        placements, faults = placed(project, plan)
        moved = [name for name, spot in plan.spots.items() if placements.get(name) != spot.placement]
        outdated = path.reached_by([*moved, *(source for name in moved for source, _ in path.above[name])])
        faults |= {name: fault for name, fault in self.faults.items() if name not in outdated}
        return StoreyView(self.result, project, self.floor, GridLines.of(project.grid), placements, faults, outdated)

    def on_floor(self, floor: int) -> list[Placement]:
        found = [placement for placement in self.placements.values() if placement.storey.floor == floor]
        return sorted(found, key=lambda placement: (_ORDER[placement.role], placement.z))

    @cached_property
    def shown(self) -> list[Placement]:
        """In the order in which they are painted."""
        return self.on_floor(self.floor)

    @cached_property
    def members(self) -> dict[str, Member]:
        """This storey's, as entered."""
        floors = self.project.floors[self.floor : self.floor + 1]
        return {member.name: member for floor in floors for member in floor.members}

    @cached_property
    def extent(self) -> list[XY]:
        """Two corners around the grid and every storey, so that all storeys are drawn alike. Empty without any."""
        points = [point for placement in self.placements.values() for point in placement.points]
        xs, ys = [*self.lines.x.values(), *(x for x, _ in points)], [*self.lines.y.values(), *(y for _, y in points)]
        if not xs and not ys:
            return []
        return [(min(xs, default=0.0), min(ys, default=0.0)), (max(xs, default=6000.0), max(ys, default=6000.0))]

    def result_of(self, name: str) -> MemberResult | None:
        return None if name in self.outdated else self.result.results.get(name)

    def points_of(self, part: object) -> list[XY]:
        """Where an opening or a load with a place of its own lies."""
        try:
            return [self.lines.xy(point) for point in getattr(part, "place", ())]
        except LaftError:
            return []
