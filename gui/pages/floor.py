"""A floor's members at a glance."""

from collections.abc import Iterator

from engine.building.checking import ProjectResult
from engine.building.open_points.listing import points_of
from engine.report import Block, Cell, Paragraph, Table, Utilisation
from engine.text import T


def floor_blocks(result: ProjectResult, floor: int) -> Iterator[Block]:
    results = [result.results[member.name] for f in result.project.floors[floor : floor + 1] for member in f.members]
    if not results:
        yield Paragraph(T("This storey has no members yet. Choose Add on the toolbar, or paste members here."), "note")
        return
    rows: list[list[Cell]] = []
    for entry in results:
        cause = entry.error.words if entry.error else entry.governing.title if entry.governing else ""
        used = Utilisation(entry.utilisation, bool(points_of(result).open_on(entry.member.name)))
        rows.append([entry.member.name, entry.member.title, cause, used])
    yield Table([T("Member"), T("Kind"), T("Governing check"), T("Utilisation")], rows)
