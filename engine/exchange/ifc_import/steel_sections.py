"""Recognise a steel section by its name or by its sizes. A name counts only if the solid agrees with it."""

import re
from collections.abc import Iterator

import numpy as np

from engine.exchange.ifc_import.boxes import face_areas
from engine.exchange.ifc_import.forms import Bar
from engine.exchange.ifc_import.model import Element
from engine.model.components.steel_shapes import Shape, hollow_names, rolled_shapes, shape_named

_NAME = re.compile(r"IPE ?\d+|HE ?-?[AB] ?\d+|HE ?\d+ ?-?[AB]|[SRC]HS ?[\d.]+(?: ?[X×*/] ?[\d.]+){1,2}")
_SAME_SIZE = 2.0
# How far the area may be off. Root radii are often left out, and a named section may be cut at its ends.
_BY_NAME, _ROLLED, _TUBE = 0.15, 0.08, 0.05


def steel_section(element: Element, bar: Bar, fill: float) -> tuple[Shape, bool] | None:
    """The section, and whether its depth lies along the bar's b."""
    sizes, area = sorted((bar.b, bar.h)), fill * bar.b * bar.h
    for shape, slack in sorted(_candidates(element), key=lambda pair: (-pair[1], abs(pair[0].A - area))):
        if abs(area / shape.A - 1) <= slack and np.allclose(sorted((shape.b, shape.h)), sizes, 0, _SAME_SIZE):
            return shape, _is_turned(shape, element, bar)
    return None


def _candidates(element: Element) -> Iterator[tuple[Shape, float]]:
    for name in _NAME.findall(" | ".join((*element.labels, element.name)).upper()):
        if shape := shape_named(re.sub("[*/]", "X", name.replace("-", ""))):
            yield shape, _BY_NAME
    yield from ((shape, _ROLLED) for shape in rolled_shapes().values())
    yield from ((shape, _TUBE) for shape in map(shape_named, hollow_names()) if shape)


def _is_turned(shape: Shape, element: Element, bar: Bar) -> bool:
    if abs(shape.b - shape.h) > _SAME_SIZE:
        return abs(shape.h - bar.h) > _SAME_SIZE
    assert element.mesh
    # The flanges of a square I have twice the surface of its web.
    areas = face_areas(element.mesh)
    return shape.form == "I" and bool(np.abs(areas @ bar.up).sum() < np.abs(areas @ np.cross(bar.up, bar.axis)).sum())
