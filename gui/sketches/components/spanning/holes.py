"""Add, drag and remove the holes in a beam."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine.drawing.shapes import Box
from engine.model.components.holes import Hole
from engine.model.components.spanning import SpanningMember
from engine.model.linear.beam import Beam
from engine.model.records.paths import with_value
from engine.text import T
from gui.canvas import Action, Handle, field_knob


def hole_additions(member: SpanningMember, x: float) -> Iterator[Action]:
    """A new hole is as large as it may be without screws."""
    if not isinstance(member, Beam) or member.angle or member.plies > 1:
        return
    depth, reach = (
        max(0.15 * member.depth_at(x - member.h / 8, x + member.h / 8) // 5 * 5, 5.0),
        min(1.5 * member.depth_at(x), member.length / 2),
    )
    hole = Hole(at=min(max(x, reach), member.length - reach), depth=depth)
    for title, new in ((T("Add round hole"), hole), (T("Add rectangular hole"), replace(hole, length=2 * depth))):
        yield Action(title, partial(replace, member, holes=(*member.holes, new)), focus=("hole", len(member.holes)))


def hole_handles(member: SpanningMember, boxes: Sequence[Box], per_pixel: float, upright: float) -> Iterator[Handle]:
    """`per_pixel` is along the beam, and `upright` across it."""
    if isinstance(member, Beam):
        yield from (_handle(member, index, box, per_pixel, upright) for index, box in enumerate(boxes))


def _handle(beam: Beam, index: int, box: Box, per_pixel: float, upright: float) -> Handle:
    hole, path = beam.holes[index], ("holes", index)
    margin, play = hole.extent / 2 + 1, max((beam.depth_at(*hole.edges) - hole.depth) / 2 - 1, 0.0)
    along = field_knob(beam, (*path, "at"), per_pixel, low=margin, high=beam.length - margin)
    across = field_knob(beam, (*path, "offset"), -upright, low=-play, high=play, step=5.0, magnets=(0.0,))
    sizes = [field_knob(beam, (*path, name)) for name in ("depth", "length") if getattr(hole, name)]

    def actions() -> Iterator[Action]:
        toggled = partial(with_value, beam, (*path, "screws"), None if hole.screws else 1)
        yield Action(T("Reinforce with screws"), toggled, checked=bool(hole.screws))

    return Handle(
        ("hole", index),
        T("hole {n}", n=index + 1),
        box.centre,
        box.grown(4),
        x=along,
        y=across,
        typed=[along, *sizes, across],
        delete=partial(replace, beam, holes=(*beam.holes[:index], *beam.holes[index + 1 :])),
        actions=actions,
    )
