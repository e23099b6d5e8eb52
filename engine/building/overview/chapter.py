"""The load path's chapter: the picture, and who rests on whom."""

from collections.abc import Iterator
from functools import cache, partial

from engine.building.checking import ProjectResult
from engine.building.open_points.listing import points_of
from engine.building.overview.layout import lay_out
from engine.building.overview.picture import Picture
from engine.components.loading.tables import action_legend
from engine.design.combinations import MARKS
from engine.design.results import MemberResult
from engine.design.transfer import support_title
from engine.drawing.shapes import Drawing
from engine.report import Block, Cell, Chapter, Figure, Paragraph, Table
from engine.text import Q, Sym, T, Words, joined

_COLUMNS = 8
# What fits on a page with a heading and a caption.
_ROWS_IN_A_FIGURE = 13

LEGEND = T(
    "Each line is a reaction that passes down to the member at its dot. A small triangle is a support that rests on "
    "nothing in this project. A dashed line leads to a member that takes its forces from the one above."
)


def load_path_chapter(result: ProjectResult) -> Iterator[Chapter]:
    if any(result.load_path.above.values()):
        yield Chapter("load-path", T("Load path"), partial(_blocks, result))


def _pictures(result: ProjectResult) -> Iterator[Block]:
    layout = lay_out(result, _COLUMNS)
    picture_at = cache(partial(Picture, result, layout))

    def draw(first: int, width: float) -> Drawing:
        picture = picture_at(width)
        top, bottom = picture.tops[first], picture.tops[min(first + _ROWS_IN_A_FIGURE, len(layout.rows))]
        drawing = Drawing(width, bottom - top, list(picture.backdrop(result, top, bottom)))
        for name in picture.names_in(top, bottom):
            drawing.add(*picture.card(result.results[name], points_of(result), top))
        return drawing

    yield Paragraph(LEGEND, "note")
    for first in range(0, len(layout.rows), _ROWS_IN_A_FIGURE):
        yield Figure(partial(draw, first), T("Load path, continued") if first else T("Load path and utilisations"))


def _blocks(result: ProjectResult) -> Iterator[Block]:
    # The storey plans show a building that is wholly placed.
    if not all(getattr(member, "place", ()) for member in result.project.members if member.rests()):
        yield from _pictures(result)
    header = [T("Member"), T("Support"), T("Rests on"), T("At"), T("Largest characteristic reaction of each action")]
    rows = [row for member in result.project.members for row in _rows(result.results[member.name])]
    yield Table(header, rows, T("Who rests on whom"))
    passed = {action for entry in result.results.values() for each in entry.reactions for action, _ in each.forces}
    if rows and passed:
        yield Paragraph(action_legend([action for action in MARKS if action in passed]), "note")


def _rows(result: MemberResult) -> Iterator[list[Cell]]:
    rests = result.member.rests()
    linked = [(index, rest.on, rest.at) for index, rest in enumerate(rests) if rest.on is not None]
    for count, (index, carrier, at) in enumerate(linked):
        yield [
            "" if count else result.member.name,
            support_title(index) if len(rests) > 1 else "",
            carrier,
            "" if at is None else Q(at, "m"),
            _reaction(result, index),
        ]


def _reaction(result: MemberResult, index: int) -> Words:
    if index >= len(result.reactions):
        return T("Not evaluated")
    reaction, largest = result.reactions[index], dict[str, float]()
    for key, force in reaction.by_scenario().items():
        action = key.partition("/")[0]
        largest[action] = max(largest.get(action, 0.0), force.least, force.greatest, key=abs)
    unit = "kN/m" if reaction.per_length else "kN"
    sizes = [(mark, Q(largest[action], unit, 1)) for action, mark in MARKS.items() if action in largest]
    return joined([Sym("{mark}\N{NO-BREAK SPACE}{size}", mark=mark, size=size) for mark, size in sizes])
