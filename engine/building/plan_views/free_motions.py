"""A direction or a twist that nothing resists, drawn where it is."""

import math
from collections.abc import Iterator

from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.labels import beside, on_paper
from engine.drawing.metrics import text_width
from engine.drawing.shapes import Circle, Ink, Shape
from engine.drawing.symbols import arrow, moment_arrow
from engine.text import T

_REACH = 42.0
_WORDS = {
    "any": T("Not braced"),
    "slide": T("Not braced this way"),
    "twist": T("Free to twist"),
    "flexible": T("Braced only if the floor is rigid"),
}


def free_motions(view: StoreyView, viewport: Viewport) -> Iterator[Shape]:
    """Only under horizontal loads, so that a plan that is being drawn stays calm."""
    bracing = view.result.bracing
    if not (bracing and bracing.sharing.loaded and view.project is view.result.project):
        return
    for row, motion in enumerate(each for each in bracing.free if each.floor == view.floor):
        x, y = viewport.pixel(motion.point)
        if motion.kind == "twist":
            yield Circle((x, y), 3, Ink.FAIL, Ink.FAIL)
            yield from moment_arrow((x, y), _REACH / 2, False, Ink.FAIL)
        for angle in {"slide": [motion.direction], "any": [0.0, math.pi / 2]}.get(motion.kind, ()):
            dx, dy = _REACH * math.cos(angle), -_REACH * math.sin(angle)
            yield from (arrow((x, y), (x + way * dx, y + way * dy), Ink.FAIL, 3.0, 12.0) for way in (1, -1))
        # A twist's centre may lie at the picture's edge, or beyond it.
        words, away = _WORDS[motion.kind], _REACH + 16 * row
        half = text_width(words, 11.0) * 0.6
        x, y = min(max(x, half), viewport.width - half), min(max(y, 0.0), viewport.height)
        y += away if y + away + 24 < viewport.height else -away - 16
        yield from on_paper(beside((x, y), "below", words, Ink.FAIL, 11.0, True))
