"""A beam as the figures of spanning members see it."""

from engine.components.spanning.figures import Profile
from engine.model.linear.beam import Beam
from engine.text import Q, Sym, T, Words


def profile_of(beam: Beam) -> Profile:
    caption: Words = Sym("{material}  {b} × {h}", material=beam.material, b=Q(beam.b), h=Q(beam.h, "mm"))
    if beam.plies > 1:
        caption = T("{section}, {count} plies", section=caption, count=beam.plies)
    if beam.roll:
        caption = T("{section}, rolled {angle}", section=caption, angle=Q(beam.roll, "deg"))
    if beam.spacing:
        caption = Sym("{section}  c/c {spacing}", section=caption, spacing=Q(beam.spacing, "mm"))
    return Profile(
        beam.h, beam.load_width or 0.0, caption, notches=beam.notches, holes=beam.holes, top_screws=beam.top_screws or 0
    )
