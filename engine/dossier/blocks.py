"""Report blocks as strips."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from engine.dossier import verdicts
from engine.dossier.cross_references import Recall
from engine.dossier.flow import Mark, Strip, without_widows
from engine.dossier.given_names import renamed
from engine.dossier.page import BODY, CAPTION, HEADING, HEIGHT, SMALL, TITLE, WIDTH
from engine.dossier.tables import table_strips
from engine.drawing.metrics import shortened, text_width
from engine.drawing.shapes import Ink, Label, Path, Shape
from engine.drawing.typeset.boxes import Style
from engine.drawing.typeset.derivation import derivation_rows
from engine.drawing.typeset.prose import lines_of, single_line
from engine.report import Block, Derivation, Figure, Heading, Paragraph, Table
from engine.text import Sym, T, Words

GAP = 8.0
INDENT = 9.0

_ALERTS = {"warning": Ink.WARNING, "fail": Ink.FAIL}
# How far a figure's label may reach into the margin.
_OVERHANG = 24.0
_TALLEST_FIGURE, _SMALL_FIGURE = 0.85 * HEIGHT, 0.2 * HEIGHT
_FIGURE_GIVE = 0.22
# This much of a derivation stays with its title.
_DERIVATION_HEAD = 110.0
# A derivation up to this height is not split.
_SHORT_DERIVATION = 0.2 * HEIGHT


def block_strips(
    blocks: Iterable[Block], under: Mark | None = None, recall: Recall | None = None, width: float = WIDTH
) -> list[Strip]:
    """Headings get bookmarks below `under`. One with nothing after it is left out."""
    heading: list[Strip] = []
    found: list[Strip] = []
    recall = recall or Recall()
    section: Words | None = None
    table: Words | None = None
    introduced = captioned_figure = False
    for index, block in enumerate(blocks):
        if isinstance(block, Heading):
            mark = Mark(f"{under.key}/{index}", str(renamed(block.words)), under.level + 1) if under else None
            heading, section = heading_strips(block.words, mark), block.words
        elif strips := _strips(block, recall, section, table, width):
            if found and not heading and isinstance(block, Paragraph) and block.tone == "note":
                # A note explains what is above it.
                found[-1].keep_with_next = True
            if found and not heading and (introduced or (isinstance(block, Derivation) and block.tabled)):
                found[-1].keep_with_next = True
            # A heading and its first sentences are not left at the foot of a page without what they introduce.
            introduced = bool(heading or introduced) and isinstance(block, Paragraph)
            if found and not heading and isinstance(block, Table) and not block.caption:
                # A small figure and its table are read together.
                found[-1].keep_with_next |= found[-1].give > 0 and found[-1].height < _SMALL_FIGURE
            if not heading and isinstance(block, Figure) and not block.caption and captioned_figure:
                # It continues that figure, whose axis it would lose by shrinking.
                strips[0].give = 0.0
            captioned_figure = isinstance(block, Figure) and bool(block.caption)
            found += (*heading, *strips)
            heading, table = [], block.caption if isinstance(block, Table) else None
    return found


def text_strips(words: Words, style: Style, before: float = GAP, x: float = 0.0, width: float = WIDTH) -> list[Strip]:
    strips = [Strip.of(line.padded(0.17 * style.size), x) for line in lines_of(renamed(words), style, width - 2 * x)]
    strips[0].before = before
    return without_widows(strips)


def kept(strips: list[Strip]) -> list[Strip]:
    """On the same page as what follows."""
    for strip in strips:
        strip.keep_with_next = True
    return strips


def heading_strips(words: Words, mark: Mark | None = None) -> list[Strip]:
    strips = kept(text_strips(words, HEADING, before=2 * GAP))
    strips[0].marks = (mark,) if mark else ()
    strips[-1].height -= 3.0
    return strips


def title_strips(words: Words, marks: Sequence[Mark], needs: float, width: float = WIDTH) -> list[Strip]:
    style = TITLE if len(lines_of(words, TITLE, width)) <= 2 else TITLE._replace(size=HEADING.size)
    strips = kept(text_strips(words, style, before=4 * GAP, width=width))
    strips[0].marks, strips[0].needs = tuple(marks), needs
    return [*strips, Strip(5.0, [Path([(0.0, 3.0), (WIDTH, 3.0)], Ink.ACCENT, width=1.2)], keep_with_next=True)]


def banded(
    strips: list[Strip], ink: Ink, padding: float = 3.0, opacity: float = 0.09, width: float = WIDTH
) -> list[Strip]:
    """On a tinted band with a bar at its left edge."""
    top = Strip(padding, [], strips[0].before, keep_with_next=True)
    bottom = Strip(padding, [], keep_with_next=strips[-1].keep_with_next)
    strips[0].before, strips[-1].keep_with_next = 0.0, True
    for strip in (top, *strips, bottom):
        strip.shapes[:0] = [
            verdicts.tint(0.0, width, strip.height, ink, opacity),
            verdicts.tint(0.0, 2.5, strip.height, ink, 1.0),
        ]
    return [top, *strips, bottom]


def derivation_strips(derivation: Derivation, recall: Recall, place: Words | None) -> list[Strip]:
    """`place` is the title that it stands under."""
    results = derivation.results
    symbols = recall.steps(results, place)
    rows = derivation_rows(results, WIDTH - 2 * INDENT, BODY.size - 0.5, symbols, derivation.tabled)
    head = sum(depth < _DERIVATION_HEAD for depth in accumulate(row.height for row in rows))
    if sum(row.height for row in rows) < _SHORT_DERIVATION:
        head = len(rows)
    inputs = len(rows) - sum(symbol.definition is not None for symbol in symbols)
    # The inputs are read by columns, so a page does not end among them, nor before the first step.
    return without_widows([Strip.of(row, INDENT) for row in rows], head=max(head, inputs + 1, 2))


def continued(strips: list[Strip], title: Words) -> list[Strip]:
    """A page that starts with one of these says what it continues."""
    line = single_line(T("{check}, continued", check=title), SMALL._replace(bold=True), WIDTH - 2 * INDENT)
    header = Strip.of(line.padded(0.0, GAP), INDENT)
    for strip in strips:
        strip.header = header
    return strips


def _strips(
    block: Paragraph | Table | Derivation | Figure,
    recall: Recall,
    section: Words | None,
    table: Words | None,
    width: float,
) -> list[Strip]:
    """`section` is the heading above the block, and `table` the caption of a table just before it."""
    if isinstance(block, Paragraph):
        return _paragraph(block, width)
    if isinstance(block, Table):
        strips = table_strips(block, width=width)
    elif isinstance(block, Derivation):
        place = block.caption or section
        strips = derivation_strips(block, recall, place)
        title = Sym("{place}: {table}", place=place, table=table) if block.tabled and place and table else place
        strips = continued(strips, title) if title else strips
    else:
        # On a page that is set smaller, a figure keeps its size.
        larger = max(width / WIDTH, 1.0)
        strips = figure_strips(block, larger * WIDTH, larger, larger * _TALLEST_FIGURE)
    if not strips:
        return []
    strips[0].before = 2.0 if block.caption else GAP
    return (
        [*kept(text_strips(block.caption, CAPTION, before=1.3 * GAP, width=width)), *strips]
        if block.caption
        else strips
    )


def _paragraph(paragraph: Paragraph, width: float) -> list[Strip]:
    if paragraph.tone in _ALERTS:
        style = BODY._replace(size=10.5, ink=Ink.FAIL if paragraph.tone == "fail" else Ink.TEXT)
        return banded(
            text_strips(paragraph.words, style, 0.7 * GAP, INDENT, width), _ALERTS[paragraph.tone], width=width
        )
    return text_strips(
        paragraph.words, SMALL if paragraph.tone == "note" else BODY._replace(size=10.5), 0.6 * GAP, width=width
    )


def figure_strips(
    figure: Figure, width: float = WIDTH, scale: float = 1.0, tallest: float = _TALLEST_FIGURE
) -> list[Strip]:
    """Without its caption."""
    drawing = figure.draw(width / scale)
    if not drawing.shapes:
        return []
    scale = min(scale, width / max(drawing.width, 1.0), tallest / max(drawing.height, 1.0))
    shapes = [_within(shape, drawing.width) for shape in drawing.shapes]
    x = (width - drawing.width * scale) / 2
    return [Strip(drawing.height * scale, shapes, scale=scale, x=x, give=_FIGURE_GIVE)]


def _within(shape: Shape, width: float) -> Shape:
    """A widget clips a label that runs out of its figure. Paper does not, so the label is cut short."""
    if not isinstance(shape, Label):
        return shape
    if (words := renamed(shape.words)) is not shape.words:
        shape = shape._replace(words=words)
    if shape.angle:
        return shape
    x = shape.at[0]
    room = {"left": width - x, "centre": 2 * min(x, width - x), "right": x}[shape.align] + _OVERHANG
    if text_width(shape.words, shape.size, shape.bold) <= room:
        return shape
    return shape._replace(words=shortened(shape.words, room, shape.size, shape.bold) if room > 0 else "")
