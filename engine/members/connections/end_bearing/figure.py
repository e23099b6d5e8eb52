"""An end bearing in outline."""

# Room beside a strip of joint, and the most connectors that are drawn one by one.
from engine.components.fasteners.outlines import SIDE, timber_part
from engine.drawing.shapes import Drawing, Ink, Label, Path
from engine.drawing.symbols import arrow, dimension
from engine.model.connections.end_bearing import Rods
from engine.text import Q, Sym

# Where the end plates are drawn.
_TOP, _BOTTOM = 76, 136


def end_bearing_drawing(t: float, length: float, force: float, width: float, rods: Rods | None = None) -> Drawing:
    drawing, right = Drawing(width, 200), max(width - 150, SIDE + 40)
    for left, end, size in ((SIDE, right, length), (right + 50, right + 90, t)):
        upper, lower = (_TOP, _BOTTOM) if rods else (106, 106)
        drawing.add(timber_part((left, 56), (end, upper)), timber_part((left, lower), (end, 156), Ink.TIMBER_CROSS))
        drawing.add(*(Path([(left, y), (end, y)], Ink.ACCENT, width=2) for y in sorted({upper, lower})))
        drawing.add(*dimension((left, 156), (end, 156), Q(size), 24).shapes)
    if rods:
        _add_rods(drawing, rods, right)
    drawing.add(*(arrow((x := SIDE + (right - SIDE) * i / 10, 30), (x, 56), Ink.ACCENT) for i in range(11)))
    drawing.add(Label(((SIDE + right) / 2, 20), Sym("N_c,d = {force}", force=Q(force, "kN")), Ink.ACCENT, 11, "centre"))
    return drawing


def _add_rods(drawing: Drawing, rods: Rods, right: float) -> None:
    for left, end, number in ((SIDE, right, rods.along), (right + 50, right + 90, rods.across)):
        places = (left + (end - left) * (i + 0.5) / number for i in range(number))
        drawing.add(*(Path([(x, _TOP), (x, _BOTTOM)], Ink.ACCENT, width=4) for x in places))
    words = Sym("{n} Ø{d} × {length}", n=rods.along * rods.across, d=Q(rods.d), length=Q(rods.length))
    drawing.add(Label((right + 70, 44), words, Ink.ACCENT, 11, "centre"))
