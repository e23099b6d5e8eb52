"""Each storey's plan as the dossier prints it, and the picture of the whole on the cover."""

import math
from collections.abc import Iterator

from engine.building.checking import ProjectResult
from engine.building.plan_views.callouts import Callout
from engine.building.plan_views.colours import LEGEND, STALE, band_of
from engine.building.plan_views.marks import section_of
from engine.building.plan_views.members import decks, drawn_loads, faults, frame
from engine.building.plan_views.printed import printed_plan
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.structure import FIRST_CAMERA, Structure, picture
from engine.drawing.metrics import elided, text_width
from engine.drawing.shapes import Drawing, Ink, Label, Path, Shape, rectangle
from engine.drawing.symbols import metres
from engine.plan.placements import Placement, storeys_of
from engine.report import Block, Figure, Heading, Paragraph
from engine.text import T, format_utilisation, joined, tr

LONGEST_MARK = 130.0
_KEY_HEIGHT = 18.0


def storey_blocks(result: ProjectResult) -> Iterator[Block]:
    yield Paragraph(
        T(
            "Each plan shows a storey's decks and beams, and the columns and walls under them. A label gives the "
            "member's mark, its section in mm and its utilisation, or a question mark if it is not evaluated. An "
            "arrow shows the way that a deck spans. "
            "Dimensions are in mm, between system lines."
        )
    )
    yield Figure(lambda width: Drawing(width, _KEY_HEIGHT, list(_key(0.0, 12.0))), sheet="sketch")
    for floor, storey in zip(result.project.floors, storeys_of(result.project), strict=True):
        view = StoreyView.of(result, storey.floor)
        if view.shown:
            yield Heading(name := floor.name or T("Storey"))
            caption = T("{storey}, from {base} to {top}", storey=name, base=metres(storey.base), top=metres(storey.top))
            callouts = [_callout(view, one) for one in view.shown]
            yield from printed_plan(view, (decks, drawn_loads, frame, faults), callouts, caption)
            if others := [m.name for m in floor.members if m.rests() and m.name not in view.placements]:
                yield Paragraph(T("Not in the plan: {names}.", names=joined(others)), "note")


def _callout(view: StoreyView, one: Placement) -> Callout:
    result = view.result.results[one.name]
    used = "?" if math.isnan(result.utilisation) else format_utilisation(result.utilisation)
    name, section = elided(one.name, LONGEST_MARK, 8.5), section_of(view.members[one.name])
    lines = (name, section, used) if one.role == "column" else (name, " · ".join(filter(None, (section, used))))
    verdict = tr("FAILS") if result.status == "fail" else ""
    return Callout(one, tuple(filter(None, (*lines, verdict))), result.status != "ok")


def _key(x: float, y: float) -> Iterator[Shape]:
    yield Label((x, y), T("Utilisation"), Ink.MUTED, 9.0)
    x += text_width(T("Utilisation"), 9.0) + 12
    for colour, words in (band for band in LEGEND if band is not STALE):
        yield Path(rectangle(x, y - 7, x + 12, y), None, colour)
        yield Label((x + 16, y), words, Ink.MUTED, 9.0)
        x += text_width(words, 9.0) + 28


def cover_picture(result: ProjectResult, width: float, height: float) -> Drawing:
    structure = Structure(StoreyView.of(result, 0))
    size, results = (width, height - _KEY_HEIGHT), result.results
    shapes = picture(
        structure, FIRST_CAMERA, size, lambda name: band_of(results[name]).colour, turning=False
    ).drawing.shapes
    *_, last = _key(0.0, 0.0)
    wide = last.at[0] + text_width(last.words, last.size) if isinstance(last, Label) else 0.0
    return Drawing(width, height, [*shapes, *_key((width - wide) / 2, height - 4)] if shapes else [])
