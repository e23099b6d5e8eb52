"""Tables as strips, a row to each. Columns share the page's width, and cells wrap."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, takewhile

from engine.design.checks import status_of
from engine.dossier import verdicts
from engine.dossier.flow import Strip, without_widows
from engine.dossier.given_names import renamed
from engine.dossier.page import WIDTH
from engine.drawing.metrics import text_width
from engine.drawing.shapes import Ink, Path, Shape
from engine.drawing.typeset.boxes import ASCENT, Style
from engine.drawing.typeset.prose import lines_of, single_line, widest_word
from engine.report import Cell, Table, Utilisation
from engine.text import Q, Words

SIZE = 10.0
PADDING, ROW_PADDING = 5.0, 2.2
_SMALLER_SIZES = (9.0, 8.0, 7.0, 6.0, 5.0)
_LINE_PITCH = 1.3
# A longer word is broken rather than let it squeeze the other columns. In font sizes.
_LONGEST_WORD = 14
_WIDEST_GUTTER = 64.0
# A taller row may continue on the next page.
_MOST_LINES = 12
_LONGEST_GROUP = 8
# The name of a group of rows may run down beside this many of them.
_MOST_HANGING = 3


def table_strips(table: Table, links: Sequence[str] = (), width: float = WIDTH) -> list[Strip]:
    """`links` has a key for each row, and the last column is then left for their page numbers."""
    if not table.rows:
        return []
    rows = [[cell if isinstance(cell, Utilisation) else renamed(cell) for cell in row] for row in table.rows]
    table = _without_blank_columns(
        replace(table, header=[*map(renamed, table.header)], rows=rows), keep_last=bool(links)
    )
    layout = _Layout(table, width, right_aligned_last=bool(links))
    header = layout.header() if table.header else None
    strips = [header] if header else []
    # A blank first cell continues the row above, so no rule parts them.
    continued = [bool(header) and len(row) > 0 and row[0] == "" for row in table.rows[1:]] + [False]
    repeated = header
    for index, row in enumerate(table.rows):
        opens = index == 0 or not continued[index - 1]
        below = len(list(takewhile(bool, continued[index : index + _MOST_HANGING]))) if opens else 0
        for strip in layout.row(row, not continued[index], table.total and index == len(table.rows) - 1, below):
            strip.header, strip.link = header if opens else repeated, links[index] if links else ""
            strip.keep_with_next = _in_short_group(continued, index)
            strips.append(strip)
        if header and below and not isinstance(row[0], Utilisation):
            repeated = layout.naming(header, row[0])
    if not header:
        strips[0].shapes.append(_rule(0.0, width, Ink.FAINT))
    return without_widows(strips, head=3 if len(strips) > 12 else len(strips))


def _without_blank_columns(table: Table, keep_last: bool) -> Table:
    count = len(table.header)
    filled = [n for n in range(count) if any(n < len(row) and row[n] != "" for row in table.rows)]
    shown = sorted({0, *filled, *([count - 1] if keep_last else [])})
    if len(shown) >= count:
        return table
    rows = [[row[n] for n in shown if n < len(row)] for row in table.rows]
    return replace(table, header=[table.header[n] for n in shown], rows=rows)


def _in_short_group(continued: Sequence[bool], index: int) -> bool:
    """Rows under one name stay on one page, up to a number that leaves no large gap."""
    return continued[index] and (index < _LONGEST_GROUP or not all(continued[index - _LONGEST_GROUP : index]))


def _rule(y: float, width: float, ink: Ink) -> Path:
    return Path([(0.0, y), (width, y)], ink, width=0.6)


class _Layout:
    def __init__(self, table: Table, width: float, right_aligned_last: bool) -> None:
        self._width = width
        self._titles, self._total = table.header, table.rows[-1] if table.total else ()
        count = max(len(table.header), *map(len, table.rows))
        self._columns = [[row[n] for row in table.rows if n < len(row) and row[n] != ""] for n in range(count)]
        self._numeric = [
            bool(table.header) and 2 * sum(isinstance(c, Q) for c in cells) > len(cells) for cells in self._columns
        ]
        self._numeric[-1] |= right_aligned_last
        self._size, self._widths = self._fitted()
        spare = (self._width - sum(self._widths)) / max(count - 1, 1)
        gutter = spare if right_aligned_last else min(spare, _WIDEST_GUTTER)
        self._lefts = list(accumulate((width + gutter for width in self._widths), initial=0.0))

    def header(self) -> Strip:
        strip = self._strips(self._titles, Style(self._size - 0.5, Ink.MUTED, bold=True), most_lines=40)[0]
        strip.shapes.append(_rule(strip.height, self._width, Ink.MUTED))
        return strip

    def naming(self, header: Strip, name: Words) -> Strip:
        """The header for a page that starts inside a group of rows. It puts the name in the first row's blank cell."""
        line = single_line(name, Style(self._size, Ink.MUTED), self._widths[0] - 2 * PADDING)
        return replace(header, shapes=[*header.shapes, *line.shapes(PADDING, header.height + self._baseline)])

    @property
    def _baseline(self) -> float:
        return ROW_PADDING + (ASCENT + 0.16) * self._size

    def row(self, cells: Sequence[Cell], ruled: bool, bold: bool, blanks_below: int) -> Iterator[Strip]:
        statuses = {status_of(cell.value) for cell in cells if isinstance(cell, Utilisation)} - {"ok"}
        strips = self._strips(cells, Style(self._size, bold=bold), _MOST_LINES, blanks_below)
        for strip in strips:
            if statuses:
                strip.shapes.insert(0, verdicts.tint(0.0, self._width, strip.height, verdicts.INKS[max(statuses)]))
            if ruled and strip is strips[-1]:
                strip.shapes.append(_rule(strip.height, self._width, Ink.FAINT))
            yield strip

    def _strips(self, cells: Sequence[Cell], style: Style, most_lines: int, blanks_below: int = 0) -> list[Strip]:
        pitch, baseline = _LINE_PITCH * self._size, self._baseline
        parts: dict[int, list[Shape]] = {0: []}
        tallest = 1
        for column, cell in enumerate(cells):
            left, room = self._lefts[column] + PADDING, self._widths[column] - 2 * PADDING
            if isinstance(cell, Utilisation):
                parts[0] += verdicts.utilisation_shapes(cell.value, left, baseline, self._size, cell.open_points)
            elif cell != "":
                naming = not self._titles and column % 2 == 0 and len(self._widths) in (2, 4)
                lines = lines_of(cell, style._replace(ink=Ink.MUTED) if naming else style, room)
                hanging = blanks_below if column == 0 and len(lines) <= most_lines else 0
                tallest = max(tallest, len(lines) - hanging)
                for index, line in enumerate(lines):
                    x = left + room - line.width if self._numeric[column] else left
                    part, place = divmod(index, most_lines)
                    parts.setdefault(part, []).extend(line.shapes(x, baseline + place * pitch))
        return [
            Strip(min(tallest - part * most_lines, most_lines) * pitch + 2 * ROW_PADDING, shapes)
            for part, shapes in parts.items()
        ]

    def _fitted(self) -> tuple[float, list[float]]:
        """The font size, and each column's width with its padding."""
        count = len(self._columns)
        room = self._width - 2 * PADDING * count
        natural = [self._measure(column, wrapped=False) for column in range(count)]
        size, widths = SIZE, natural
        if sum(natural) <= room:
            widths = natural if self._titles else _named_values(natural, room - sum(natural))
        else:
            least = [self._measure(column, wrapped=True) for column in range(count)]
            size = next((s for s in (SIZE, *_SMALLER_SIZES) if sum(least) * s / SIZE <= room), _SMALLER_SIZES[-1])
            widths = _shared([w * size / SIZE for w in least], [w * size / SIZE for w in natural], self._bulk(), room)
        return size, [width + 2 * PADDING for width in widths]

    def _bulk(self) -> list[float]:
        """Rows are fewest when a column's width goes with the square root of its amount of text."""
        return [math.sqrt(1 + sum(len(str(cell)) for cell in cells[:50])) for cells in self._columns]

    def _measure(self, column: int, wrapped: bool) -> float:
        cells = [(cell, False) for cell in self._columns[column]]
        cells += [(title, True) for title in self._titles[column : column + 1]]
        cells += [(cell, True) for cell in self._total[column : column + 1]]
        widest = SIZE
        for cell, bold in cells:
            if isinstance(cell, Utilisation):
                width = verdicts.utilisation_width(cell.value, SIZE, cell.open_points)
            elif wrapped:
                width = min(widest_word(cell, Style(SIZE, bold=bold)), _LONGEST_WORD * SIZE)
            else:
                width = text_width(cell, SIZE, bold)
            widest = max(widest, width)
        return math.ceil(widest)


def _named_values(widths: list[float], spare: float) -> list[float]:
    """A value stays near its name, and the spare room goes after it."""
    values = (1, 3) if len(widths) == 4 else (len(widths) - 1,)
    gap = min(20.0, spare / len(widths))
    rest = (spare - gap * len(widths)) / len(values)
    return [width + gap + rest * (column in values) for column, width in enumerate(widths)]


def _shared(least: list[float], natural: list[float], bulk: list[float], room: float) -> list[float]:
    """Narrow columns get all they ask for, and the wide ones share the rest by their bulk."""
    low, high = 0.0, room
    widths = least
    for _ in range(18):
        level = (low + high) / 2
        trial = [max(small, min(level * share, full)) for small, full, share in zip(least, natural, bulk, strict=True)]
        if sum(trial) <= room:
            low, widths = level, trial
        else:
            high = level
    return [width * room / sum(widths) for width in widths]
