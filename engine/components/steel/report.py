"""A steel section to scale, and its class."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

from engine.components.steel.section import SteelSection
from engine.drawing import symbols
from engine.drawing.labels import Labels
from engine.drawing.shapes import Drawing, Ink, Path, Point
from engine.formula import Value
from engine.report import Block, Cell, Derivation, Figure, Heading, Table
from engine.text import Q, Sym, T

_TALLEST, _TOP = 124.0, 30.0
_QUADRANTS = ((1, 1), (-1, 1), (-1, -1), (1, -1))


def section_figure(section: SteelSection) -> Figure:
    return Figure(partial(_draw, section), T("Cross-section, in mm"))


def section_blocks(section: SteelSection, results: Sequence[Value]) -> Iterator[Block]:
    yield Heading(T("Section"))
    yield section_figure(section)
    rows: list[list[Cell]] = [
        [plate.title, *(Q(ratio, "", 1) for ratio in (plate.ratio, *plate.limits)), Q(plate.section_class)]
        for plate in section.plates()
    ]
    header = [T("Part"), Sym("c/t"), *(T("Limit, class {n}", n=n) for n in (1, 2, 3)), T("Class")]
    stress = T("in compression") if section.compressed else T("in bending")
    yield Table(header, rows, T("Class {stress}, EN 1993-1-1 table 5.2", stress=stress))
    if results:
        yield Derivation(results)


def _arc(x: float, y: float, r: float, start: float, end: float) -> list[Point]:
    angles = (math.radians(start + (end - start) * step / 8) for step in range(9))
    return [(x + r * math.cos(angle), y + r * math.sin(angle)) for angle in angles]


def _draw(section: SteelSection, width: float) -> Drawing:
    shape = section.shape
    scale = min(_TALLEST / shape.h, max(width - 90, 20) / shape.b)
    x, y, t, r = shape.b / 2, shape.h / 2, shape.t_f, shape.r
    drawing, middle = Drawing(width, _TOP + shape.h * scale + 32), _TOP + y * scale

    def add(quarter: list[Point], fill: Ink) -> None:
        points = [
            (width / 2 + i * u * scale, middle + j * v * scale) for i, j in _QUADRANTS for u, v in quarter[:: i * j]
        ]
        drawing.add(Path(points, Ink.TEXT, fill, width=0.6, closed=True))

    if shape.form == "I":
        add([*_arc(shape.t_w / 2 + r, y - t - r, r, 180, 90), (x, y - t), (x, y)], Ink.STEEL)
    else:
        add(_arc(x - r, y - r, r, 0, 90), Ink.STEEL)
        add(_arc(x - r, y - r, r - t, 0, 90), Ink.PAPER)
    left, right, bottom = width / 2 - x * scale, width / 2 + x * scale, middle + y * scale
    drawing.add(
        *symbols.dimension((left, bottom), (right, bottom), Q(shape.b), 19).shapes,
        *symbols.dimension((right, _TOP), (right, bottom), Q(shape.h), 21).shapes,
    )
    title = T("{name} {grade}, class {n}", name=shape.name, grade=section.grade, n=section.section_class)
    Labels(drawing).near((width / 2, _TOP - 9), ["above"], title, bold=True)
    return drawing
