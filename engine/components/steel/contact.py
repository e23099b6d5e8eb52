"""Timber that stands on steel which is narrower than itself."""

from collections.abc import Iterator

from engine.components.bearings.end_grain import end_grain_check
from engine.design.checks import Check
from engine.design.effects import Combiner
from engine.design.transfer import Reaction


def post_on_steel(
    source: str, reaction: Reaction, steel: tuple[float, float], x: float, like: Combiner
) -> Iterator[Check]:
    """`steel` is the width and length of the face under it. A post that is wholly on that face checks itself."""
    h, b, material = reaction.footprint
    if b and h and material and not reaction.steel and (overlap := (min(b, steel[0]), min(h, steel[1]))) != (b, h):
        yield end_grain_check(material, overlap, source, reaction, x, like)
