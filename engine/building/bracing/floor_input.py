"""What is entered on the floors for the bracing, as the dossier prints it."""

from collections.abc import Iterator

from engine.model.components.bracing import DIAPHRAGMS
from engine.model.loads import ACTIONS
from engine.model.project import Project
from engine.report import Block, Cell, Heading, Table
from engine.storage.plan_points import point_text
from engine.text import Q, T


def floor_input_blocks(project: Project) -> Iterator[Block]:
    yield Heading(T("Floors"))
    rows: list[list[Cell]] = [
        [floor.name, DIAPHRAGMS[floor.diaphragm], Q(floor.drift_limit), Q(floor.sway_limit)]
        for floor in project.floors
        if floor.height
    ]
    yield Table([T("Storey"), T("Diaphragm"), T("Drift: storey height over"), T("Sway: level over")], rows)
    rows = [
        [
            floor.name,
            ACTIONS[each.action],
            each.case or "–",
            Q(each.force, "kN"),
            Q(each.direction, "deg"),
            point_text(each.at) if each.at else T("spread over the floor"),
        ]
        for floor in project.floors
        for each in floor.forces
    ]
    if rows:
        yield Table(
            [T("Storey"), T("Action"), T("Case"), T("Force"), T("Direction"), T("At")], rows, T("Horizontal forces")
        )
