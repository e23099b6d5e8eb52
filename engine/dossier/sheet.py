"""One member's sheet: at most two pages, made of the blocks that its kind marks for it."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from engine.building.open_points.listing import Points
from engine.design.results import MemberResult
from engine.dossier.blocks import GAP, block_strips, figure_strips, kept, text_strips
from engine.dossier.flow import Mark, Strip, height_of, paginate, room_needed
from engine.dossier.inputs import brief_input, entered_loads
from engine.dossier.member import opening
from engine.dossier.page import COMPACT_SCALE, HEADING, HEIGHT, SMALL, WIDTH
from engine.dossier.sheet_checks import check_blocks, in_one_line
from engine.dossier.side_by_side import beside, scaled
from engine.model.project import Project
from engine.report import Block, Derivation, Figure, Paragraph, Table
from engine.text import T, Words, joined

_GUTTER = 16.0
_TALLEST_FIGURE = 400.0
_SECTION_SHARE = 0.36
# A sheet does not start lower on a page than this leaves.
_LEAST_START = 0.25 * HEIGHT
# One that fits on a page is kept whole, unless that would leave more than this empty.
_WORTH_A_BREAK = 0.45 * HEIGHT


class _Fit(NamedTuple):
    """How tightly a sheet is set. Only loads and reactions are ever cut short."""

    scale: float
    figures: float
    figures_across: int
    most_rows: int
    every_check_row: bool = True


_ROOMY = _Fit(1.0, 1.0, 1, 60)
_ON_ONE_PAGE = (_Fit(COMPACT_SCALE, 0.85, 2, 60), _Fit(0.82, 0.8, 2, 60))
_ON_TWO_PAGES = (
    _Fit(COMPACT_SCALE, 0.85, 2, 60),
    _Fit(0.82, 0.8, 2, 30, False),
    _Fit(0.75, 0.8, 2, 12, False),
    _Fit(0.6, 0.7, 2, 6, False),
)


class Sheet:
    def __init__(
        self,
        result: MemberResult,
        project: Project,
        points: Points,
        remarks: Sequence[Block] = (),
        sources: Sequence[Block] = (),
    ) -> None:
        """`remarks` stand under the title, and `sources` under the loads."""
        self._result, member = result, result.member
        self._open_points = len(points.open_on(member.name))
        told = points.told(member.name, result.all_messages)
        self._alerts = [message for message in told if message.tone in ("warning", "fail")]
        self._remarks = [*([Paragraph(member.note)] if member.note else []), *remarks]
        self._notes = [message.words for message in told if message not in self._alerts]
        self._input = brief_input(member, project.settings, points.overrides.get(member.name, ()))
        self._parts = marked_blocks(result)
        if not self._parts["section"] and result.section:
            self._parts["section"].append(result.section)
        has_face = hasattr(member, "openings") and not hasattr(member, "spans")
        if result.error or has_face:
            # A mesh's own table has only the sums.
            self._parts["loads"][:0] = entered_loads(member)
        if has_face and (
            above := [other.name for other in project.members if member.name in (rest.on for rest in other.rests())]
        ):
            self._parts["loads"].append(Paragraph(T("Loads arrive from {names}.", names=joined(above)), "note"))
        self._parts["loads"] += sources

    def strips(
        self, title: str, floor: str, marks: Sequence[Mark], head: Sequence[Strip] = (), foot: Sequence[Block] = ()
    ) -> list[Strip]:
        """With a `head` above it, the sheet stands alone and has its two pages to itself."""
        top = [*head, *opening(self._result, title, floor, marks, 0.0, self._open_points)]
        top[len(head)].before /= 2 if head else 1
        set_to = cache(lambda fit: [*top, *(scaled(strip, fit.scale) for strip in self._body(fit, foot))])
        tries = [(_ROOMY, 2)] if head else [(fit, 1) for fit in _ON_ONE_PAGE]
        for fit, pages in (*tries, *((fit, 2) for fit in _ON_TWO_PAGES)):
            if len(paginate(strips := set_to(fit))) <= pages:
                break
        if not head:
            whole = len(paginate(strips)) == 1
            top[0].needs = min(height_of(strips), _WORTH_A_BREAK) if whole else max(room_needed(strips), _LEAST_START)
        return strips

    def _body(self, fit: _Fit, foot: Sequence[Block]) -> Iterator[Strip]:
        width, parts = WIDTH / fit.scale, self._parts
        yield from block_strips([*self._alerts, *self._remarks], width=width)
        yield from self._facts(fit, width)
        yield from _figures(parts["sketch"], width, fit)
        yield from _under(T("Loads"), block_strips(_briefly(parts["loads"], fit.most_rows), width=width))
        yield from _under(T("Forces and deflections"), _figures(parts["diagrams"], width, fit))
        yield from _under(T("Reactions"), _paired(list(_briefly(parts["reactions"], fit.most_rows, True)), width))
        checks = check_blocks(self._result, fit.every_check_row)
        yield from _under(T("Checks"), block_strips(checks, width=width))
        closing = [joined(self._notes, " ")] if self._notes else []
        if self._result.not_checked:
            closing.append(T("Not checked: {items}", items=joined(self._result.not_checked, " ")))
        yield from block_strips([*(Paragraph(words, "note") for words in closing), *foot], width=width)

    def _facts(self, fit: _Fit, width: float) -> list[Strip]:
        """The input, with the section beside it."""
        section = [block for block in self._parts["section"] if isinstance(block, Figure)][:1]
        left = (1 - _SECTION_SHARE) * width if section else width
        table = block_strips([self._input], width=left - _GUTTER * len(section))
        if not section:
            return table
        figure = figure_strips(section[0], width - left, 0.85 * fit.figures, _TALLEST_FIGURE / 2)
        if height_of(table) > HEIGHT / 2:
            return [*table, *figure]
        return [beside([(0.0, table), (left, figure)], GAP)]


def marked_blocks(result: MemberResult) -> dict[str, list[Block]]:
    parts: dict[str, list[Block]] = defaultdict(list)
    for block in result.report():
        if isinstance(block, Table | Figure | Derivation) and block.sheet:
            parts[block.sheet].append(block)
    return parts


def _under(title: Words, strips: list[Strip]) -> list[Strip]:
    if not strips:
        return []
    strips[0].before = 2.0
    return [*kept(text_strips(title, HEADING, before=1.3 * GAP)), *strips]


def _briefly(blocks: Sequence[Block], most_rows: int, shared: bool = False) -> Iterator[Block]:
    """The tables, and then a line for each derivation. With `shared`, `most_rows` is for all the tables together."""
    tables = [block for block in blocks if isinstance(block, Table)]
    room, left_out = 2 * most_rows if shared else most_rows, 0
    for table in tables:
        shown = table.rows[: min(room, most_rows)]
        room, left_out = room - len(shown), left_out + len(table.rows) - len(shown)
        yield replace(table, rows=shown)
    if left_out:
        yield Paragraph(
            T(
                "Rows left out here: {count}. The checks count them all, and the full calculations list them.",
                count=left_out,
            ),
            "note",
        )
    for block in blocks:
        if isinstance(block, Derivation):
            yield Paragraph(in_one_line(block), "note")
        elif isinstance(block, Paragraph):
            yield block


def _figures(blocks: Sequence[Block], width: float, fit: _Fit) -> list[Strip]:
    figures = [block for block in blocks if isinstance(block, Figure)]
    across = min(fit.figures_across, len(figures)) or 1
    each = (width - _GUTTER * (across - 1)) / across
    return [
        beside([(n * (each + _GUTTER), _captioned(figure, each, fit)) for n, figure in enumerate(row)], GAP / 2)
        for row in (figures[first : first + across] for first in range(0, len(figures), across))
    ]


def _captioned(figure: Figure, width: float, fit: _Fit) -> list[Strip]:
    strips = figure_strips(figure, width, fit.figures, _TALLEST_FIGURE * fit.figures**2)
    return [*strips, *text_strips(figure.caption, SMALL, 1.0, width=width)] if strips and figure.caption else strips


def _paired(blocks: Sequence[Block], width: float) -> list[Strip]:
    """Two narrow tables stand side by side."""
    tables = [block for block in blocks if isinstance(block, Table)]
    if len(blocks) != 2 or len(tables) != 2 or any(len(table.header) > 4 for table in tables):
        return block_strips(blocks, width=width)
    each = (width - _GUTTER) / 2
    return [beside([(n * (each + _GUTTER), block_strips([table], width=each)) for n, table in enumerate(tables)], GAP)]
