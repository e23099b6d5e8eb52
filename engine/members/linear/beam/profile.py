"""A beam as the figures of spanning members see it."""

import math

from engine.components.spanning.figures import Profile
from engine.model.components.shape import Shape
from engine.model.linear.beam import Beam
from engine.text import Q, Sym, T, Words

_MOST_BARS = 100


def profile_of(beam: Beam) -> Profile:
    caption: Words = Sym("{material}  {b} × {h}", material=beam.material, b=Q(beam.b), h=Q(beam.h, "mm"))
    if shape := drawn_shape(beam):
        caption = Sym("{material}  {size}", material=beam.material, size=shape.size(beam.b))
    if beam.plies > 1:
        caption = T("{section}, {count} plies", section=caption, count=beam.plies)
    if beam.roll:
        caption = T("{section}, rolled {angle}", section=caption, angle=Q(beam.roll, "deg"))
    if beam.spacing:
        caption = Sym("{section}  c/c {spacing}", section=caption, spacing=Q(beam.spacing, "mm"))
    return Profile(
        shape.height if shape else beam.h,
        beam.load_width or 0.0,
        caption,
        notches=beam.notches,
        holes=beam.holes,
        top_screws=beam.top_screws or 0,
        shape=shape,
        bars=_bar_places(shape, beam.apex_reinforcement.spacing) if shape and beam.apex_reinforcement else (),
    )


def drawn_shape(beam: Beam) -> Shape | None:
    """None also where the input gives no outline that can be drawn."""
    shape = beam.shape
    if shape is None or not all(1 <= size <= 1e6 for size in (*shape.main_depths, shape.length, shape.radius or 1)):
        return None
    return shape if 0 <= shape.pitch <= 45 and 0 < shape.apex_at < shape.length and shape.height <= 1e4 else None


def _bar_places(shape: Shape, spacing: float) -> list[float]:
    if not (shape.has_apex and spacing >= 100):
        return []
    rows = min(math.ceil((shape.zone[1] - shape.zone[0]) / spacing), _MOST_BARS)
    return [shape.apex_at + (row - (rows - 1) / 2) * spacing for row in range(rows)]
