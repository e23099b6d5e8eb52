"""A placed post-and-beam building of any size: a row of joists on every bay, beams along x, and columns."""

from engine import Beam, Column, Load
from engine.model.components.vibration import Vibration
from engine.model.grid import Coordinate, Grid, GridLine, PlanPoint
from engine.model.project import Floor, Project

LOADS = (Load(action="permanent", area=1e-3), Load(action="imposed-A", area=2e-3))
FLOOR = Vibration(deck="particleboard-22")


def letter(index):
    return chr(65 + index % 26) * (1 + index // 26)


def at(x, y):
    return PlanPoint(Coordinate(0.0, letter(x)), Coordinate(0.0, str(y + 1)))


def storey(number, bays, rows):
    members = []
    for x in range(bays):
        for y in range(rows):
            outline = at(x, y), at(x + 1, y), at(x + 1, y + 1), at(x, y + 1)
            row = {"material": "C24", "b": 98.0, "h": 298.0, "spacing": 600.0, "restraint": "top", "loads": LOADS}
            members.append(
                Beam(name=f"J{number}{letter(x)}{y + 1}", place=outline, direction=90.0, vibration=FLOOR, **row)
            )
    for x in range(bays):
        for y in range(rows + 1):
            section = {"material": "GL30c", "b": 190.0, "h": 855.0, "restraint": "top"}
            members.append(Beam(name=f"B{number}{letter(x)}{y + 1}", place=(at(x, y), at(x + 1, y)), **section))
    for x in range(bays + 1):
        for y in range(rows + 1):
            name = f"C{number}{letter(x)}{y + 1}"
            members.append(
                Column(name=name, material="GL30c", b=215.0, h=315.0, carried_past="Steel rods", place=(at(x, y),))
            )
    return Floor(name=f"Level {number}", height=3000.0, members=tuple(members))


def placed_frame(bays=2, rows=1, storeys=2):
    """Bays are 5 m along x and 3.6 m along y."""
    x = tuple(GridLine(name=letter(index), at=5000.0 * index) for index in range(bays + 1))
    y = tuple(GridLine(name=str(index + 1), at=3600.0 * index) for index in range(rows + 1))
    return Project(grid=Grid(x=x, y=y), floors=tuple(storey(number, bays, rows) for number in range(storeys, 0, -1)))
