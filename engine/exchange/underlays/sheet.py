"""A drawing as it is read, in its own units, with y upwards."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from engine.caching import cached_property
from engine.exchange.ifc_import.model import Floats
from engine.model.underlays import Underlay
from engine.plan.placements import XY

# What lies this many times the drawing's own size away from it is a stray.
_STRAY = 10.0


class Caption(NamedTuple):
    """`up` is as long as a capital is high. `anchor` is where `at` lies in the text, in shares from its lower left."""

    text: str
    layer: str
    at: XY
    up: XY
    anchor: XY = (0.0, 0.0)


@dataclass(frozen=True, eq=False)
class Sheet:
    # Each layer's segments, as n x 2 ends x (x, y).
    layers: Mapping[str, Floats] = field(default_factory=dict)
    captions: tuple[Caption, ...] = ()
    # The mm to a unit that the file states, or that are guessed.
    unit: float = 1.0
    # The layers that are switched off in the file.
    off: tuple[str, ...] = ()
    # The width and height of a page or picture, which has no lines.
    paper: XY | None = None
    pages: int = 1

    @property
    def layer_names(self) -> list[str]:
        return sorted({*self.layers, *(caption.layer for caption in self.captions)}, key=str.casefold)

    def segments(self, hidden: Collection[str] = ()) -> Floats:
        shown = [own for name, own in self.layers.items() if name not in hidden]
        return np.concatenate(shown) if shown else np.empty((0, 2, 2))

    @cached_property
    def corners(self) -> list[XY]:
        """Around the drawing without its strays, from the lower left."""
        (x0, y0), (x1, y1) = (0.0, 0.0), self.paper or (0.0, 0.0)
        points = self.segments(self.off).reshape(-1, 2)
        if len(points := points if len(points) else self.segments().reshape(-1, 2)):
            low, high = np.percentile(points, (2, 98), axis=0)
            if reach := _STRAY * float((high - low).max()):
                points = points[((points >= low - reach) & (points <= high + reach)).all(axis=1)]
            (x0, y0), (x1, y1) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
        return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]

    def size(self, underlay: Underlay) -> XY:
        """In mm."""
        (x0, y0), _, (x1, y1), _ = self.corners
        return (x1 - x0) * underlay.scale, (y1 - y0) * underlay.scale

    def outline(self, underlay: Underlay) -> list[XY]:
        return [underlay.to_plan(corner) for corner in self.corners]

    def middle(self, underlay: Underlay) -> XY:
        (x0, y0), _, (x1, y1), _ = self.outline(underlay)
        return (x0 + x1) / 2, (y0 + y1) / 2
