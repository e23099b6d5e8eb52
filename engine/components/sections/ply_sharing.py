"""What plies assume of the way that their load reaches them."""

from collections.abc import Iterator, Sequence

from engine.components.sections.rectangular import Section
from engine.design.open_points import OpenPoint
from engine.design.transfer import Arrival, support_title
from engine.model.loads import SAME_PLACE
from engine.report import Paragraph
from engine.text import T


def narrow_seat_points(section: Section, widths: Sequence[float]) -> Iterator[OpenPoint]:
    """`widths` are those of a beam's contacts. Two plies lie alike on any seat, but the outer ones of more do not."""
    for index, width in enumerate(widths if section.plies > 2 else ()):
        if width < section.b * (1 - 0.5 / section.plies):
            words = T(
                "At {place} the outer plies do not lie fully on the seat. A plate or fasteners must carry their share.",
                place=support_title(index),
            )
            yield OpenPoint(words, topic="ply_seat", place=str(index + 1))


def ply_messages(section: Section, arrivals: Sequence[Arrival], upright: bool) -> Iterator[Paragraph]:
    if section.plies == 1:
        return
    for source, _, _, reaction in arrivals:
        footprint = reaction.footprint
        width = footprint.along if upright and not footprint.end_grain else footprint.across
        if reaction.hangs or (width or section.b) < section.b - SAME_PLACE:
            words = T(
                '"{name}" does not bear on the whole width of the plies, which are taken to share its load equally. '
                "A plate or fasteners must spread it.",
                name=source,
            )
            yield OpenPoint(words, topic="ply_sharing", place=source)
    words = T(
        "The plies share every load equally, also that of a connection. "
        "In fire each chars by itself, since the joints can open."
    )
    yield Paragraph(words, "note")
