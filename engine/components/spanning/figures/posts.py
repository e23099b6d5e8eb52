"""The posts and walls that stand on a spanning member at its supports, and whose load crosses it there."""

from collections.abc import Callable
from itertools import groupby

from engine.components.spanning.statics import Statics
from engine.drawing.labels import Labels, tag
from engine.drawing.metrics import elided, text_width
from engine.drawing.scale import Scale
from engine.drawing.shapes import Box, Ink, Path, rectangle

# The room above the loads for their names.
NAME_ROOM = 16.0
_HALF_WIDTH = 5.0


def draw_posts(
    labels: Labels, statics: Statics, axis: Scale, top: float, body_at: Callable[[float], Box]
) -> list[tuple[str, Box]]:
    """Each rises through the loads to its name, which ends at `top`. Returns the names with their tags."""
    drawing, tags = labels.drawing, []
    for support, standing in groupby(statics.standing, key=lambda post: post[0]):
        body = body_at(statics.member.support_positions[support])
        x = max(min(axis(statics.member.support_positions[support]), body.right - _HALF_WIDTH), body.left + _HALF_WIDTH)
        left, right = x - _HALF_WIDTH, x + _HALF_WIDTH
        drawing.add(Path(rectangle(left, top, right, body.top), Ink.TIMBER_EDGE, Ink.TIMBER, opacity=0.55))
        drawing.add(*(Path([(at, body.top), (at, body.bottom)], Ink.TIMBER_EDGE, dashed=True) for at in (left, right)))
        onwards = 1 if x < drawing.width / 2 else -1
        for number, (_, name) in enumerate(standing):
            words = elided(name, 110, 10)
            x += onwards * (text_width(words, 10) / 2 + 8) * bool(number)
            box = tag(labels, (x, top - NAME_ROOM / 2), words)
            tags.append((name, box))
            x = box.right if onwards > 0 else box.left
    return tags
