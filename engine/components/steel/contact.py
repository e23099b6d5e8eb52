"""Timber that stands on steel which is narrower than itself, or on an unstiffened flange."""

from collections.abc import Iterator

from engine.components.bearings.end_grain import end_grain_check
from engine.design.checks import Check
from engine.design.effects import Combiner
from engine.design.transfer import Flange, Reaction


def post_on_steel(
    source: str, reaction: Reaction, steel: tuple[float, float], x: float, like: Combiner, flange: Flange | None = None
) -> Iterator[Check]:
    """`steel` is the width and length of the face under it. A post that is wholly on a stiff face checks itself."""
    h, b, material = reaction.footprint
    if b and h and material and not reaction.steel:
        overlap = min(b, steel[0]), min(h, steel[1])
        if flange or overlap != (b, h):
            yield end_grain_check(material, overlap, source, reaction, x, like, flange)
