"""The cover, the contents, and what runs along the top and the foot of each page."""

import datetime
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from engine.dossier import verdicts
from engine.dossier.blocks import GAP, block_strips, text_strips, title_strips
from engine.dossier.flow import Mark, Strip
from engine.dossier.options import Options
from engine.dossier.page import BODY, HEIGHT, SMALL, WIDTH
from engine.dossier.tables import PADDING, SIZE, table_strips
from engine.drawing.shapes import Drawing, Ink, Label, Path, Shape, rectangle
from engine.drawing.typeset.boxes import Style
from engine.drawing.typeset.prose import single_line
from engine.model.project import Settings
from engine.report import Cell, Paragraph, Table
from engine.text import T, Words, joined
from engine.version import __version__

LOGO_WIDTH, LOGO_HEIGHT = 220.0, 80.0
TITLE_LOGO_HEIGHT = 36.0
_LEAST_PICTURE = 150.0


class Entry(NamedTuple):
    """A line of the contents."""

    mark: Mark
    utilisation: float | None = None
    open_points: bool = False


def cover(
    settings: Settings,
    options: Options,
    fingerprint: str,
    findings: Iterable[Paragraph],
    picture: Callable[[float, float], Drawing | None],
) -> Iterator[Strip]:
    """`picture` is given the width and the height that the words leave."""
    office = text_strips(options.office, Style(15.0, bold=True), width=WIDTH - LOGO_WIDTH - 2 * GAP)
    yield from office
    details = (settings.number, settings.client, settings.author, settings.checker)
    crowded = len(options.office + settings.name) + sum(map(len, details)) > 400
    findings, head = list(findings), sum(strip.height for strip in office)
    tight = list(_cover_words(settings, options, fingerprint, findings, GAP, GAP))
    clear = max((LOGO_HEIGHT if options.logo else 0.0) - head, 0.0) + GAP
    room = HEIGHT - head - clear - 6 * GAP - sum(strip.before + strip.height for strip in tight)
    if room >= _LEAST_PICTURE and (drawing := picture(WIDTH, room)):
        yield Strip(clear, [])
        yield Strip(room, drawing.shapes)
        space, rest = 2 * GAP, tight
    else:
        space = max((LOGO_HEIGHT + GAP if crowded else 250.0) - head, 0.0)
        rest = tight if crowded else list(_cover_words(settings, options, fingerprint, findings, 40.0, 110.0))
    yield Strip(4.0, [Path(rectangle(0.0, 0.0, 64.0, 4.0), None, Ink.ACCENT)], before=space + GAP)
    yield from rest


def _cover_words(
    settings: Settings,
    options: Options,
    fingerprint: str,
    findings: Iterable[Paragraph],
    under_title: float,
    over_signatures: float,
) -> Iterator[Strip]:
    kind = T("Structural calculations, summary") if options.summary else T("Structural calculations")
    yield from text_strips(kind, Style(17.0, Ink.ACCENT), before=2 * GAP)
    size = 32.0 if len(settings.name) <= 70 else 20.0 if len(settings.name) <= 200 else 13.0
    yield from text_strips(settings.name or T("Untitled project"), Style(size, bold=True))
    yield Strip(under_title, [])
    facts: list[tuple[Words, Cell]] = [
        (T("Project number"), settings.number),
        (T("Client"), settings.client),
        (T("National annex"), settings.annex),
        (T("Printed"), datetime.date.today().isoformat()),
        (T("Program"), f"Laft {__version__}"),
        (T("Input fingerprint"), fingerprint),
    ]
    yield from table_strips(Table((), facts))
    yield Strip(2 * GAP, [])
    yield from block_strips(findings)
    yield Strip(over_signatures, [])
    yield from _signature(T("Calculated by"), settings.author)
    yield from _signature(T("Checked by"), settings.checker)


def title_block(settings: Settings, options: Options) -> list[Strip]:
    """In place of a cover, above a sheet that stands alone."""
    width = WIDTH - LOGO_WIDTH - GAP if options.logo else WIDTH
    kind = joined([*filter(None, [options.office]), T("Structural calculations")], "  ·  ")
    strips = text_strips(kind, Style(10.5, Ink.ACCENT, bold=True), 0.0, width=width)
    name = settings.name or T("Untitled project")
    strips += text_strips(name, Style(16.0 if len(settings.name) <= 120 else 11.0, bold=True), 2.0, width=width)
    facts: list[list[Cell]] = [
        [T("Project number"), settings.number, T("Calculated by"), settings.author],
        [T("Client"), settings.client, T("Checked by"), settings.checker],
        [T("National annex"), settings.annex, T("Date"), datetime.date.today().isoformat()],
    ]
    table = table_strips(Table((), [[cell or "–" for cell in row] for row in facts]))
    table[0].before = GAP
    return [*strips, *table]


def _signature(role: Words, name: str) -> Iterator[Strip]:
    fields = ((role, 0.0, 0.42 * WIDTH), (T("Date"), 0.45 * WIDTH, 0.62 * WIDTH), (T("Signature"), 0.65 * WIDTH, WIDTH))
    for strip in text_strips(name, BODY if len(name) < 100 else SMALL, before=4 * GAP, width=fields[0][2]):
        strip.keep_with_next = True
        yield strip
    shapes: list[Shape] = []
    for label, left, right in fields:
        shapes.append(Path([(left, 3.0), (right, 3.0)], Ink.MUTED, width=0.6))
        shapes.append(Label((left, 16.0), label, SMALL.ink, SMALL.size))
    yield Strip(20.0, shapes)


def contents(entries: Sequence[Entry]) -> Iterator[Strip]:
    yield from title_strips(T("Contents"), [Mark("contents", str(T("Contents")), 0, running=True)], HEIGHT)
    for index, (mark, utilisation, open_points) in enumerate(entries):
        left, right = PADDING + 16.0 * mark.level, WIDTH - 40.0
        shapes: list[Shape] = []
        if utilisation is not None:
            right -= 165.0
            shapes += verdicts.utilisation_shapes(utilisation, right + GAP, _BASELINE, SIZE, open_points)
        line = single_line(mark.title, Style(10.5, bold=mark.level == 0), right - left - GAP)
        shapes += line.shapes(left, _BASELINE)
        shapes.append(Path([(left + line.width + GAP, _BASELINE), (right, _BASELINE)], Ink.FAINT, width=0.6))
        opens_group = index + 1 < len(entries) and entries[index + 1].mark.level > mark.level
        yield Strip(16.0, shapes, GAP if index == 0 else 3.0 * (mark.level == 0), opens_group, link=mark.key)


_BASELINE = 11.8


def page_reference(number: int) -> Label:
    """Ends a linked line of the contents or of a table."""
    return Label((WIDTH - PADDING, _BASELINE), str(number), Ink.ACCENT, SIZE, "right")


def frame(settings: Settings, office: str, fingerprint: str, subject: str, page: int, pages: int) -> list[Shape]:
    """The header and the footer, placed from the text area's corner. The cover has only the footer."""
    top, foot = -26.0, HEIGHT + 16.0
    origin = T("Laft {version}  ·  input {fingerprint}", version=__version__, fingerprint=fingerprint)
    shapes: list[Shape] = [
        Path([(0.0, foot), (WIDTH, foot)], Ink.FAINT, width=0.6),
        Label((0.0, foot + 15), origin, SMALL.ink, SMALL.size),
        Label((WIDTH, foot + 15), T("Page {page} of {pages}", page=page, pages=pages), Ink.TEXT, SMALL.size, "right"),
    ]
    if page > 1:
        project = joined([part for part in (settings.number, settings.name) if part], "  ·  ")
        left = single_line(project, SMALL, 0.55 * WIDTH)
        right = single_line(subject, SMALL._replace(ink=Ink.TEXT, bold=True), 0.97 * WIDTH - left.width)
        middle = single_line(office, SMALL, 0.36 * WIDTH)
        shapes += left.shapes(0.0, top)
        shapes += right.shapes(WIDTH - right.width, top)
        shapes.append(Path([(0.0, top + 8), (WIDTH, top + 8)], Ink.FAINT, width=0.6))
        shapes += middle.shapes(0.56 * WIDTH - middle.width / 2, foot + 15)
    return shapes
