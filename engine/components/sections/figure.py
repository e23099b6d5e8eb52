"""A rectangular section to scale, cold and after the fire."""

from functools import partial

from engine.components.sections.charring import zero_strength_layer
from engine.components.sections.rectangular import BURNT_THROUGH, Section
from engine.drawing import symbols
from engine.drawing.labels import Labels, beside
from engine.drawing.shapes import Box, Drawing, Ink, Path, rectangle
from engine.formula import plain
from engine.report import Figure
from engine.text import Q, Sym, T

_TALLEST, _TOP, _PANEL = 124.0, 30.0, 190.0
# Only for the picture.
_LAMELLA = 45.0


def section_figure(cold: Section, burnt: Section | None = None) -> Figure:
    return Figure(partial(_draw, cold, burnt), T("Cross-section, in mm"))


def _draw(cold: Section, burnt: Section | None, width: float) -> Drawing:
    sections = [cold, burnt] if burnt else [cold]
    panel = min(width / len(sections), _PANEL)
    scale = min(_TALLEST / cold.h, max(panel - 64, 20) / cold.b)
    drawing = Drawing(width, _TOP + cold.h * scale + (52 if burnt else 32))
    labels = Labels(drawing)
    for index, section in enumerate(sections):
        x, half = width / 2 + panel * (index - (len(sections) - 1) / 2), section.b * scale / 2
        box = Box(x - half, _TOP, x + half, _TOP + section.h * scale)
        title = T("After {t}", t=Q(section.fire_minutes, "min")) if section.fire_minutes else section.grade.name
        labels.near((x, _TOP - 9), ["above"], title, bold=True)
        step = 2 * half / section.plies
        plies = [Box(box.left + n * step, box.top, box.left + (n + 1) * step, box.bottom) for n in range(section.plies)]
        if section.fire_minutes:
            _draw_burnt(labels, section, box, plies, scale)
        else:
            for ply in plies:
                _draw_timber(drawing, section, ply, ply, scale)
            _dimensions(drawing, section, box, box)
    return drawing


def _draw_burnt(labels: Labels, section: Section, box: Box, plies: list[Box], scale: float) -> None:
    drawing, d_ef = labels.drawing, section.charring_depth(plain)
    drawing.add(Path(rectangle(*box), Ink.MUTED, Ink.CHAR))
    under = (box.centre[0], box.bottom + 30)
    if section.burnt_through:
        labels.place([beside(under, "below", BURNT_THROUGH, Ink.FAIL)])
        return
    # Between the char and the sound wood lies a heated layer that counts for nothing.
    d_0 = zero_strength_layer(plain, section.annex, section.zero_strength_layer)
    for ply in plies:
        heated, sound = (_inside(ply, section, depth * scale) for depth in (d_ef - d_0, d_ef))
        drawing.add(Path(rectangle(*heated), None, Ink.TIMBER_EDGE))
        _draw_timber(drawing, section, ply, sound, scale)
    _dimensions(drawing, section, box, _inside(box, section, d_ef * scale))
    labels.place([beside(under, "below", Sym("d_ef = {depth}", depth=Q(d_ef, "mm")), Ink.MUTED)])


def _inside(box: Box, section: Section, depth: float) -> Box:
    left, top, right, bottom = (depth * (side in section.fire_sides) for side in ("left", "top", "right", "bottom"))
    return Box(box.left + left, box.top + top, box.right - right, box.bottom - bottom)


def _draw_timber(drawing: Drawing, section: Section, whole: Box, sound: Box, scale: float) -> None:
    drawing.add(Path(rectangle(*sound), None, Ink.TIMBER))
    if section.grade.family == "glulam" and _LAMELLA * scale >= 3:
        joints = (whole.bottom - n * _LAMELLA * scale for n in range(1, int(section.h / _LAMELLA) + 1))
        drawing.add(
            *(
                Path([(sound.left, y), (sound.right, y)], Ink.TIMBER_CROSS)
                for y in joints
                if sound.top < y < sound.bottom
            )
        )
    drawing.add(Path(rectangle(*sound), Ink.TIMBER_EDGE, closed=True))


def _dimensions(drawing: Drawing, section: Section, whole: Box, sound: Box) -> None:
    b, h = section.ply_sizes(plain)
    width = Q(b) if section.plies == 1 else Sym("{n} × {b}", n=section.plies, b=Q(b))
    drawing.add(
        *symbols.dimension((sound.left, whole.bottom), (sound.right, whole.bottom), width, 19).shapes,
        *symbols.dimension((whole.right, sound.top), (whole.right, sound.bottom), Q(h), 21).shapes,
    )
