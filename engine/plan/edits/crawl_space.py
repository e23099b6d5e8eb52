"""The low storey that carries a ground floor of joists."""

from dataclasses import replace
from typing import Any

from engine.model.edits.arranging import with_floor
from engine.model.edits.naming import free_name
from engine.model.placing import PlacedMember
from engine.model.project import Floor, Project
from engine.model.records.fields import fields_of
from engine.plan.edits.copying import copied_to_storeys
from engine.plan.edits.moving import with_each
from engine.plan.edits.sloping import storey_placements
from engine.text import T

# In mm.
_HEIGHT = 600.0


def with_crawl_space(project: Project, floor: int) -> Project:
    """A storey under this one, with its load-bearing walls and its columns."""
    above, placed = project.floors[floor], storey_placements(project, floor)
    name = free_name(str(T("Crawl space")), {each.name for each in project.floors})
    project = with_floor(project, floor + 1, Floor(name=name, height=_HEIGHT, underlay=above.underlay))
    uprights = [
        member.name
        for member in above.members
        if member.name in placed
        and placed[member.name].role in ("wall", "column")
        and getattr(member, "load_bearing", True)
        and not getattr(member, "foundation", False)
    ]
    if not uprights:
        return project
    project, copies = copied_to_storeys(project, uprights, [floor + 1])
    return with_each(project, copies, _low)


def _low(member: PlacedMember) -> PlacedMember:
    """Without what belongs to the height of its original, and with only the loads that are named."""
    fields = fields_of(type(member))
    own = ("openings", "noggings", "height" if member.role == "wall" else "length")
    plain: dict[str, Any] = {name: fields[name].default for name in own if name in fields}
    plain["loads"] = tuple(load for load in getattr(member, "loads", ()) if load.source and load.width is None)
    return replace(member, **plain)
