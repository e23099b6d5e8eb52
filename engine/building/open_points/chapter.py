"""The points as tables, for the dossier and the spreadsheet."""

from collections.abc import Collection, Iterator, Sequence

from engine.building.checking import ProjectResult
from engine.building.open_points.listing import Item, Point, points_of
from engine.report import Block, Cell, Chapter, Paragraph, Table
from engine.text import Q, T, Words, joined

TITLE = T("Open points")
MEANING = T(
    "A point is an anchor, a joint or an assumption that the checks leave to the engineer. It is closed by a "
    "connection that is checked for it, by entering what is missing, or by a written reason. "
    "A closure changes no check."
)


def points_chapter(result: ProjectResult, members: Collection[str] | None = None) -> Iterator[Chapter]:
    """With `members`, only the lines of these and of the whole building."""
    points = points_of(result)
    wanted = (
        Point([item for item in point.items if members is None or item.key.member in (None, *members)])
        for point in (*points.open, *points.closed)
    )
    if listed := [point for point in wanted if point.items]:
        still_open, closed = [p for p in listed if p.open], [p for p in listed if not p.open]
        yield Chapter("points", TITLE, lambda: _blocks(still_open, closed))


def _blocks(still_open: Sequence[Point], closed: Sequence[Point]) -> Iterator[Block]:
    yield Paragraph(MEANING, "note")
    if not still_open:
        yield Paragraph(T("No point is open."))
    for title, listed, first in (
        (T("Open: {count}", count=len(still_open)), still_open, 1),
        (T("Closed: {count}", count=len(closed)), closed, len(still_open) + 1),
    ):
        rows: list[list[Cell]] = [
            ["" if index else str(number), line.owners, line.items[0].warning.words, _state(line.items[0])]
            for number, point in enumerate(listed, first)
            for index, line in enumerate(point.lines)
        ]
        if rows:
            yield Table([T("No."), T("Member"), T("Warning"), T("State")], rows, title)


def _state(item: Item) -> Words:
    return joined([T("Open."), *filter(None, [item.state])], " ") if item.open else item.state or ""


def points_table(result: ProjectResult) -> Table:
    """A row for each member's part in a point, so that it can be sorted and filtered."""
    points = points_of(result)
    rows: list[list[Cell]] = [
        [
            Q(number),
            item.owner,
            item.warning.words,
            T("OPEN") if item.open else T("CLOSED"),
            item.closure.reason if item.closure else item.state or "–",
            item.closure.initials if item.closure else "–",
        ]
        for number, point in enumerate((*points.open, *points.closed), 1)
        for item in point.items
    ]
    return Table([T("No."), T("Member"), T("Warning"), T("State"), T("Reason"), T("Initials")], rows)
