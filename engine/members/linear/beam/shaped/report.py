"""A shaped beam's outline in its chapter."""

from collections.abc import Iterator

from engine.model.components.shape import Shape
from engine.model.linear.beam import Beam
from engine.report import Block, Cell, Paragraph, Table
from engine.text import Q, Sym, T, joined


def shape_blocks(beam: Beam, shape: Shape) -> Iterator[Block]:
    pitches = dict.fromkeys(round(abs(pitch), 2) for pitch in shape.top_pitches)
    rows: list[list[Cell]] = [
        [T("Section"), shape.size(beam.b)],
        [T("Slope of the top"), joined([Q(pitch, "deg") for pitch in pitches])],
        [T("Volume of the beam"), Q(beam.breadth * shape.side_area, "m3", 3)],
    ]
    if shape.radius:
        rows.append([T("Rise of the soffit"), Q(shape.rise, "mm", 0)])
    if shape.has_apex:
        start, end = (Q(x, "m", 2) for x in shape.zone)
        rows.append([T("Apex zone"), Sym("{start} – {end}", start=start, end=end)])
    yield Table([shape.title, T("Value")], rows)
    if not shape.is_curved:
        yield Paragraph(
            T(
                "The section below is the shallowest. Stiffness and self-weight follow the depth along the beam, "
                "and each check is made at its own worst section."
            )
        )
