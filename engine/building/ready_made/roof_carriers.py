"""What a drawn roof needs under it: a ridge beam on posts, and beams that reach out under its verges."""

import math
from collections.abc import Iterator

from engine.building.ready_made.drawn import BEAMS, COLUMNS
from engine.model.linear.stud_wall import StudWall
from engine.model.project import Project
from engine.plan.bearings import LEVEL_TOLERANCE
from engine.plan.edits.drawing import Drawn, at, with_drawn
from engine.plan.edits.moving import point_moved
from engine.plan.edits.roofs import Roof, RoofLine, carriers_at, is_carried
from engine.plan.edits.sloping import storey_placements
from engine.plan.edits.snapping import Guide
from engine.plan.placements import XY

# How far an outrigger lies in along its wall: at least this many mm, and this many times its overhang.
_SHORTEST_TAIL, _TAIL = 900.0, 2.0
_OUTRIGGER, _INNER_POST = "98x148", "140x225"


def with_carriers(project: Project, floor: int, roof: Roof) -> Drawn:
    before = {member.name for member in project.members}
    lines = list(roof.eaves)
    if roof.ridge and is_carried(project, floor, roof.ridge.ends, roof.ridge.level):
        lines.append(roof.ridge)
    elif roof.ridge:
        project = _with_ridge(project, floor, roof.ridge)
    for line in lines:
        for end, tip in zip(line.ends, line.tips, strict=True):
            project = project if end == tip else _reaching(project, floor, line, end, tip)
    added = (member.name for member in project.floors[floor].members if member.name not in before)
    return Drawn(project, tuple(added))


def _with_ridge(project: Project, floor: int, ridge: RoofLine) -> Project:
    """It would crush a stud wall's plates, so it gets a post in each, which goes on down through those below."""
    beam = BEAMS[0].member(level=ridge.level, restraint="top")
    project = with_drawn(project, floor, [at(beam, ridge.tips, project)]).project
    direction = 0.0 if ridge.ends[0][1] == ridge.ends[1][1] else 90.0
    for point in (*ridge.ends, *_walls_across(project, floor, ridge)):
        post = COLUMNS[0].member("" if point in ridge.ends else _INNER_POST, direction=direction)
        for storey in range(floor, len(project.floors)):
            walls = {member.name: member for member in project.floors[storey].members}
            under = [walls[each.name] for each in carriers_at(project, storey, point) if each.role != "beam"]
            if not all(isinstance(each, StudWall) for each in under) or (storey > floor and not under):
                break
            project = with_drawn(project, storey, [at(post, [point], project)]).project
    return project


def _walls_across(project: Project, floor: int, ridge: RoofLine) -> Iterator[XY]:
    for wall in storey_placements(project, floor).values():
        point = Guide(*ridge.ends).crossing(Guide(wall.points[0], wall.points[-1])) if wall.role == "wall" else None
        if point and carriers_at(project, floor, point)[1:]:
            yield point


def _reaching(project: Project, floor: int, line: RoofLine, end: XY, tip: XY) -> Project:
    """A beam on the line goes on to the verge, and a wall gets an outrigger."""
    overhang = math.dist(end, tip)
    share = min(max(_SHORTEST_TAIL, _TAIL * overhang), math.dist(*line.ends) / 2) / overhang
    tail = end[0] + share * (end[0] - tip[0]), end[1] + share * (end[1] - tip[1])
    names = {each.name for each in carriers_at(project, floor, end)}
    along = [each for each in carriers_at(project, floor, tail) if each.name in names]
    for beam in along:
        if beam.role == "beam" and abs(beam.z - beam.storey.top - line.level) < LEVEL_TOLERANCE:
            if beam.name in {each.name for each in carriers_at(project, floor, tip)}:
                return project
            return point_moved(project, beam.name, min((0, 1), key=lambda n: math.dist(beam.points[n], tip)), tip)
    if not any(each.role == "wall" for each in along):
        return project
    outrigger = BEAMS[1].member(_OUTRIGGER, level=line.level, restraint="top")
    return with_drawn(project, floor, [at(outrigger, (tip, tail), project)]).project
