"""Short ways to draw plans in tests. Points are in metres."""

import math
from dataclasses import replace

from engine import Beam, Column, Floor, Load, Project, Slab, StudWall, Wall
from engine.model.components.layup import crosswise
from engine.model.grid import Coordinate, Grid, GridLine, PlanPoint


def points(*pairs):
    """A coordinate that is a string is a grid line."""
    return tuple(
        PlanPoint(*(Coordinate(0.0, each) if isinstance(each, str) else Coordinate(each * 1e3) for each in pair))
        for pair in pairs
    )


def post(name, point, **fields):
    fields = {"material": "GL30c", "b": 190.0, "h": 270.0, "self_weight": False} | fields
    return Column(name=name, place=points(point), **fields)


def beam(name, start, end, line=0.0, **fields):
    loads = (Load(action="permanent", line=line),) if line else ()
    usual = {"material": "GL30c", "b": 140.0, "h": 450.0, "self_weight": False, "shear_deformation": False}
    return Beam(name=name, place=points(start, end), **usual | {"loads": loads} | fields)


def wall(name, start, end, **fields):
    usual = {"material": "C24", "layers": crosswise(30, 20, 30, 20, 30), "self_weight": False}
    return Wall(name=name, place=points(start, end), **usual | fields)


def stud_wall(name, start, end, **fields):
    usual = {"material": "C24", "b": 48.0, "h": 148.0, "self_weight": False}
    return StudWall(name=name, place=points(start, end), **usual | fields)


def deck(name, *corners, **fields):
    loads = (Load(action="permanent", area=1e-3), Load(action="imposed-A", area=2e-3))
    usual = {"material": "C24", "layers": crosswise(40, 40, 40, 40, 40), "self_weight": False, "loads": loads}
    return Slab(name=name, place=points(*corners), **usual | fields)


def plan(*storeys, x=None, y=None):
    """Each storey is a list of members, from the top down, and 3 m high."""
    lines = (tuple(GridLine(name=name, at=at * 1e3) for name, at in (axis or {}).items()) for axis in (x, y))
    floors = (Floor(name=f"Level {n}", height=3e3, members=tuple(each)) for n, each in enumerate(storeys))
    return Project(grid=Grid(x=next(lines), y=next(lines)), floors=tuple(floors))


def transformed(project, angle=0.0, mirror=False, shift=(0.0, 0.0)):
    """For a plan without grid lines: mirrored in the x axis, turned by degrees, and moved by mm."""
    turn, sense = complex(math.cos(math.radians(angle)), math.sin(math.radians(angle))), -1 if mirror else 1

    def moved(member):
        ends = (complex(x.offset, sense * y.offset) * turn + complex(*shift) for x, y in member.place)
        member = replace(member, place=tuple(PlanPoint(Coordinate(end.real), Coordinate(end.imag)) for end in ends))
        directed = member.role in ("column", "deck")
        return replace(member, direction=(sense * member.direction + angle) % 360) if directed else member

    return replace(project, floors=tuple(replace(f, members=tuple(map(moved, f.members))) for f in project.floors))


def post_and_beam(bays, rows, storeys):
    """Decks on continuous beams on columns, all tied to the grid."""
    x, y = {f"X{i}": 5.0 * i for i in range(bays + 1)}, {f"Y{j}": 4.0 * j for j in range(rows + 1)}
    first, last, floors = "X0", f"X{bays}", []
    for n in range(storeys):
        members = [post(f"C{n} {i} {j}", (i, j), self_weight=True) for i in x for j in y]
        members += [beam(f"B{n} {j}", (first, j), (last, j), h=585.0, self_weight=True) for j in y]
        for j in range(0, rows, 2):
            near, far = f"Y{j}", f"Y{min(j + 2, rows)}"
            members.append(deck(f"D{n} {j}", (first, near), (last, near), (last, far), (first, far), direction=90.0))
        floors.append(members)
    return plan(*floors, x=x, y=y)
