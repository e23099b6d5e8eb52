"""What plies assume of the way that their load reaches them."""

from collections.abc import Iterator, Sequence

from engine.components.sections.rectangular import Section
from engine.design.open_points import OpenPoint
from engine.design.transfer import Arrival
from engine.model.loads import SAME_PLACE
from engine.report import Paragraph
from engine.text import T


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
