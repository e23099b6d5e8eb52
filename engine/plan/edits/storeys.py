"""New storeys, and the names of new members: B2-3 is the third beam of storey 2."""

import re

from engine.model.edits.arranging import with_floor
from engine.model.edits.naming import free_name
from engine.model.placing import Role
from engine.model.project import Floor, Project
from engine.model.records.paths import with_value
from engine.text import T

# In mm.
USUAL_HEIGHT = 2800.0


def storey_number(project: Project, floor: int) -> str:
    """The number in its name, or 0 under a storey 1, or else its count from the ground."""
    if numbers := re.findall(r"\d+", project.floors[floor].name):
        return str(numbers[-1])
    return "0" if floor and storey_number(project, floor - 1) == "1" else str(len(project.floors) - floor)


def first_name(project: Project, floor: int, role: Role) -> str:
    n = storey_number(project, floor)
    names = {"column": T("C{n}-1", n=n), "beam": T("B{n}-1", n=n), "wall": T("W{n}-1", n=n), "deck": T("D{n}-1", n=n)}
    return str(T("X{n}-1", n=n) if role == "bay" else names[role])


def name_on_storey(project: Project, name: str, old: int, new: int) -> str:
    before, after = storey_number(project, old), storey_number(project, new)
    return re.sub(rf"^(\D*){before}(?=\D+\d)", rf"\g<1>{after}", name)


def storey_added(project: Project, above: int = 0) -> Project:
    """An empty storey, which gets the index `above`, as high as the one under it."""
    below = project.floors[above] if project.floors else None
    numbered = below.name if below and re.search(r"\d", below.name) else None
    wish = numbered or str(T("Storey {n}", n=len(project.floors) - above + 1))
    name = free_name(wish, {floor.name for floor in project.floors})
    return with_floor(project, above, Floor(name=name, height=(below and below.height) or USUAL_HEIGHT))


def ready_to_draw(project: Project, floor: int) -> Project:
    """With a storey to draw in, which has a height."""
    if not project.floors:
        return storey_added(project)
    return project if project.floors[floor].height else with_value(project, ("floors", floor, "height"), USUAL_HEIGHT)
