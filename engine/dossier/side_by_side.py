"""Strips beside each other, and at another size."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine.dossier.flow import Strip
from engine.drawing.shapes import Circle, Label, Shape


def beside(columns: Sequence[tuple[float, Sequence[Strip]]], before: float) -> Strip:
    """One strip of several columns, each with its left edge."""
    shapes: list[Shape] = []
    height = 0.0
    for left, strips in columns:
        y = -strips[0].before if strips else 0.0
        for strip in strips:
            y += strip.before
            shapes += (_moved(shape, left + strip.x, y, strip.scale) for shape in strip.shapes)
            y += strip.height
        height = max(height, y)
    return Strip(height, shapes, before)


def scaled(strip: Strip, scale: float) -> Strip:
    return replace(
        strip,
        height=strip.height * scale,
        before=strip.before * scale,
        x=strip.x * scale,
        scale=strip.scale * scale,
        header=strip.header and scaled(strip.header, scale),
        give=0.0,
    )


def _moved(shape: Shape, x: float, y: float, scale: float) -> Shape:
    if isinstance(shape, Label):
        return shape._replace(at=(x + shape.at[0] * scale, y + shape.at[1] * scale), size=shape.size * scale)
    if isinstance(shape, Circle):
        centre = (x + shape.centre[0] * scale, y + shape.centre[1] * scale)
        return shape._replace(centre=centre, radius=shape.radius * scale, width=shape.width * scale)
    points = shape.points.tolist() if isinstance(shape.points, np.ndarray) else shape.points
    return shape._replace(points=[(x + u * scale, y + v * scale) for u, v in points], width=shape.width * scale)
