"""A roof's pitch is entered once: the members that slope with it follow when it changes."""

import math
from dataclasses import replace
from typing import Any

from engine.model.member import Member
from engine.model.project import Project


def with_slopes_in_step(project: Project, before: Project) -> Project:
    if project.snow_loads is before.snow_loads:
        return project
    old = {roof.name: roof for roof in before.snow_loads}
    changes = {
        (roof.name, was): now
        for roof in project.snow_loads
        if roof.name in old
        for was, now in ((old[roof.name].pitch, roof.pitch), (old[roof.name].pitch_right, roof.pitch_right))
        if was and now and was != now
    }

    def following(member: Member) -> Member:
        key = "roll" if getattr(member, "roll", None) else "slope"
        slope = getattr(member, key, None)
        for load in getattr(member, "loads", ()) if slope else ():
            if slope and (pitch := changes.get((load.source, abs(slope)))):
                turned: dict[str, Any] = {key: math.copysign(pitch, slope)}
                return replace(member, **turned)
        return member

    if not changes:
        return project
    floors = (replace(floor, members=tuple(map(following, floor.members))) for floor in project.floors)
    return replace(project, floors=tuple(floors))
