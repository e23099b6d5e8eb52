"""Catalogue connectors in outline."""

import math

# Room beside a strip of joint, and the most connectors that are drawn one by one.
from engine.components.fasteners.outlines import SIDE, steel_part, timber_part
from engine.drawing.labels import beside
from engine.drawing.shapes import Drawing, Ink, Label, Path, rectangle
from engine.drawing.symbols import arrow, dimension
from engine.model.connections.products import ConnectorProduct
from engine.text import Q, Sym, T

_MOST_DRAWN = 200


def connector_drawing(product: ConnectorProduct, count: int, faces: int, length: float | None, width: float) -> Drawing:
    drawing = Drawing(width, 220)
    drawing.add(
        Label((width / 2, 18), Sym("{n} × {name}", n=count, name=product.name), Ink.TEXT, 12, "centre", bold=True)
    )
    if length and product.width:
        _connectors_in_line(drawing, product.width, math.ceil(count / faces), length)
    elif product.through_floor:
        _through_floor(drawing)
    else:
        x = width / 2
        drawing.add(
            timber_part((x - 30, 34), (x + 30, 150)), Path(rectangle(x - 110, 180, x + 110, 204), Ink.MUTED, Ink.FAINT)
        )
        drawing.add(
            steel_part((x - 4, 100), (x + 4, 174)),
            steel_part((x - 32, 150), (x + 32, 155)),
            steel_part((x - 44, 174), (x + 44, 180)),
        )
    return drawing


def _connectors_in_line(drawing: Drawing, size: float, count: int, length: float) -> None:
    fits = count * size <= length
    scale, pitch = (drawing.width - 2 * SIDE) / max(length, count * size), max(length / count, size)
    end = SIDE + length * scale
    drawing.add(timber_part((SIDE, 56), (end, 126)), Path(rectangle(SIDE, 126, end, 170), Ink.MUTED, Ink.FAINT))
    for index in range(min(count, _MOST_DRAWN)):
        x = SIDE + (index + 0.5) * pitch * scale
        outside = not fits and (index + 1) * size > length
        corners = rectangle(x - size * scale / 2, 84, x + size * scale / 2, 156)
        drawing.add(
            Path(corners, Ink.FAIL, Ink.FAIL, opacity=0.3) if outside else Path(corners, Ink.TEXT, Ink.STEEL, 0.8)
        )
    drawing.add(*dimension((SIDE, 170), (end, 170), Q(length), 24).shapes)
    words = T("{width} wide, {pitch} apart", width=Q(size, "mm"), pitch=Q(pitch, "mm", 0))
    if not fits:
        words = T("They need {needed}, and do not fit", needed=Q(count * size, "m"))
    drawing.add(Label((drawing.width / 2, 42), words, Ink.MUTED if fits else Ink.FAIL, 11, "centre"))


def _through_floor(drawing: Drawing) -> None:
    x = drawing.width / 2
    drawing.add(timber_part((x - 30, 50), (x + 30, 96)), timber_part((x - 30, 160), (x + 30, 212)))
    drawing.add(timber_part((x - 150, 118), (x + 150, 154), Ink.TIMBER_CROSS), steel_part((x - 9, 102), (x + 9, 154)))
    drawing.add(
        steel_part((x - 34, 96), (x + 34, 102)),
        steel_part((x - 34, 154), (x + 34, 160)),
        steel_part((x - 70, 113), (x + 70, 118)),
    )
    for at, top, name in ((x, 26, "F_up,d"), (x + 110, 94, "F_slab,d")):
        drawing.add(
            arrow((at, top), (at, top + 24), Ink.ACCENT), beside((at, top + 10), "right", Sym(name), Ink.ACCENT)
        )
