"""Between the plan, in mm with y upwards, and a picture, in pixels with y downwards."""

from collections.abc import Iterable
from typing import NamedTuple, Self

from engine.drawing.shapes import Box, Point
from engine.plan.placements import XY

# Pixels to a millimetre.
_SMALLEST, _LARGEST = 1e-5, 2.0
# An empty plan has room for a house, and a single column does not fill the picture.
_EMPTY, _LEAST_SIDE = ((0.0, 0.0), (12_000.0, 8000.0)), 3000.0
# The grid's bubbles and dimensions lie to the left and above.
MARGINS = Box(76, 70, 30, 26)


class Viewport(NamedTuple):
    """`origin` is the pixel where the plan's origin lies."""

    width: float
    height: float
    scale: float
    origin: Point

    @classmethod
    def fitted(cls, points: Iterable[XY], width: float, height: float, margins: Box = MARGINS) -> Self:
        xs, ys = zip(*(list(points) or _EMPTY), strict=True)
        across = max(width - margins.left - margins.right, 20.0)
        down = max(height - margins.top - margins.bottom, 20.0)
        scale = min(across / max(max(xs) - min(xs), _LEAST_SIDE), down / max(max(ys) - min(ys), _LEAST_SIDE))
        x = margins.left + (across - scale * (min(xs) + max(xs))) / 2
        y = margins.top + (down + scale * (min(ys) + max(ys))) / 2
        return cls(width, height, scale, (x, y))

    def pixel(self, point: XY) -> Point:
        return self.origin[0] + point[0] * self.scale, self.origin[1] - point[1] * self.scale

    def pixels(self, points: Iterable[XY]) -> list[Point]:
        (left, bottom), scale = self.origin, self.scale
        return [(left + x * scale, bottom - y * scale) for x, y in points]

    def point(self, pixel: Point) -> XY:
        return (pixel[0] - self.origin[0]) / self.scale, (self.origin[1] - pixel[1]) / self.scale

    def panned(self, dx: float, dy: float) -> Self:
        return self._replace(origin=(self.origin[0] + dx, self.origin[1] + dy))

    def zoomed(self, factor: float, about: Point) -> Self:
        scale = min(max(self.scale * factor, _SMALLEST), _LARGEST)
        x, y = self.point(about)
        return self._replace(scale=scale, origin=(about[0] - x * scale, about[1] + y * scale))

    def sees(self, pixels: Iterable[Point]) -> bool:
        xs, ys = zip(*pixels, strict=True)
        return bool(max(xs) >= 0 and min(xs) <= self.width and max(ys) >= 0 and min(ys) <= self.height)
