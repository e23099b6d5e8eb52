"""A layup to scale, cold and after the fire, and the stresses through its thickness."""

from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.layered import unit_stresses
from engine.components.clt.fire import Fire
from engine.components.clt.layup import Layup
from engine.components.sections.rectangular import BURNT_THROUGH
from engine.drawing.labels import Labels, Side, beside
from engine.drawing.metrics import elided
from engine.drawing.scale import Scale
from engine.drawing.shapes import Box, Drawing, Ink, Label, Path, Shape, rectangle
from engine.formula import plain
from engine.model.components.layup import ACROSS, ALONG, STRIP, Layer
from engine.report import Figure
from engine.text import Q, Sym, T, Words

INKS = {ALONG: Ink.TIMBER, ACROSS: Ink.TIMBER_CROSS}
_TITLE, _SMALL = 22.0, 10.0
# Only for the picture.
_BOARD = 70.0


def layer_shapes(layers: Sequence[tuple[float, float, int]], left: float, right: float, y: Scale) -> list[Shape]:
    """Each layer's top, thickness and angle. A cross layer shows the ends of its boards."""
    shapes: list[Shape] = []
    for top, t, angle in layers:
        shapes.append(Path(rectangle(left, y(top), right, y(top + t)), Ink.TIMBER_EDGE, INKS[angle], 0.6))
        count = max(1, round((right - left) / max(_BOARD * y.factor, 14))) if angle == ACROSS else 1
        joints = (left + (right - left) * n / count for n in range(1, count))
        shapes += (Path([(x, y(top)), (x, y(top + t))], Ink.TIMBER_EDGE, width=0.6) for x in joints)
    return shapes


def draw_layers(layers: Sequence[Layer], material: str, width: float) -> Drawing:
    """Layers as they are entered, before any grade is looked up."""
    tops = list(accumulate((layer.t for layer in layers), initial=0.0))
    y = Scale(_TITLE, min(1.0, 170 / max(tops[-1], 1.0)))
    labels = Labels(Drawing(width, y(tops[-1]) + 6))
    left, right = 34.0, max(60.0, width - 70)
    labels.drawing.add(
        *layer_shapes([(top, l.t, l.angle) for top, l in zip(tops, layers, strict=False)], left, right, y)
    )
    labels.near(((left + right) / 2, _TITLE - 2), ["above"], Q(tops[-1], "mm"), bold=True)
    for top, layer in zip(tops, layers, strict=False):
        middle = y(top + layer.t / 2)
        labels.near((left, middle), ["left"], Q(layer.t), size=_SMALL)
        labels.near((right, middle), ["right"], elided(layer.material or material, 62, _SMALL), Ink.MUTED, _SMALL)
    return labels.drawing


def section_figure(cold: Layup, fire: Fire | None) -> Figure:
    return Figure(partial(_draw_section, cold, fire), T("Layup, in mm, cut along the 0° layers"))


def _draw_section(cold: Layup, fire: Fire | None, width: float) -> Drawing:
    y = Scale(_TITLE + 4, min(1.0, 130 / cold.thickness))
    labels = Labels(Drawing(width, y(cold.thickness) + (24 if fire else 8)))
    states = [None, fire] if fire else [None]
    panel = min(width / len(states), 240.0)
    for index, state in enumerate(states):
        left = width / 2 + panel * (index - len(states) / 2) + 28
        right, layup = left + max(panel - 64, 20), state.left if state else cold
        title = T("After {t}", t=Q(state.minutes, "min")) if state else Q(cold.thickness, "mm")
        labels.near(((left + right) / 2, _TITLE), ["above"], title, bold=True)
        _draw_layup(labels, cold, state, left, right, y)
        for layer in () if state else layup.lamellas:
            labels.near((right, y(layer.z)), ["right"], elided(layer.grade.name, 34, 9), Ink.MUTED, 9)
        if state:
            depth = Sym("d_ef = {depth}", depth=Q(state.effective_depth(plain, True), "mm", 1))
            words, ink = (depth, Ink.MUTED) if ALONG in layup.sections else (BURNT_THROUGH, Ink.FAIL)
            labels.near(((left + right) / 2, y(cold.thickness) + 2), ["below"], words, ink)
    return labels.drawing


def _draw_layup(labels: Labels, cold: Layup, fire: Fire | None, left: float, right: float, y: Scale) -> None:
    drawing, layup = labels.drawing, fire.left if fire else cold
    if fire:
        # Between the char and the sound wood lies a heated layer that counts for nothing.
        drawing.add(Path(rectangle(left, y(0.0), right, y(cold.thickness)), None, Ink.TIMBER_EDGE))
        for last in fire.faces:
            depth = min(fire.char_depth(plain, last), cold.thickness)
            top = cold.thickness - depth if last else 0.0
            drawing.add(Path(rectangle(left, y(top), right, y(top + depth)), Ink.MUTED, Ink.CHAR, 0.6))
    drawing.add(*layer_shapes([(layer.top, layer.t, layer.angle) for layer in layup.lamellas], left, right, y))
    for layer in layup.lamellas:
        labels.near((left, y(layer.z)), ["left"], Q(round(layer.t, 1)), size=9)
    if ALONG in layup.sections:
        axis = y(layup.sections[ALONG].z_0)
        drawing.add(Path([(left, axis), (right, axis)], Ink.ACCENT, dashed=True))


class Stressed(NamedTuple):
    """The design forces on a 1 m strip; in fire where `fire` is set."""

    fire: Fire | None
    M: float
    V: float


def stress_rows(states: Sequence[Stressed], width: float) -> int:
    return 1 if width >= 290 * len(states) else len(states)


def stress_figure(cold: Layup, states: Sequence[Stressed]) -> Figure:
    def draw(width: float) -> Drawing:
        drawing = Drawing(width, 170 * stress_rows(states, width))
        draw_stresses(drawing, Box(0, 0, width, drawing.height), cold, states)
        return drawing

    return Figure(draw, T("Stresses through the thickness, in MPa, under the governing moment and shear force"))


def draw_stresses(drawing: Drawing, box: Box, cold: Layup, states: Sequence[Stressed]) -> None:
    rows, labels = stress_rows(states, box.width), Labels(drawing)
    width, height = box.width * rows / len(states), box.height / rows
    for index, state in enumerate(states):
        left, top = (box.left, box.top + index * height) if rows > 1 else (box.left + index * width, box.top)
        _draw_state(labels, Box(left + 12, top, left + min(width, 560) - 12, top + height), cold, state)


def _draw_state(labels: Labels, box: Box, cold: Layup, state: Stressed) -> None:
    layup, drawing = state.fire.left if state.fire else cold, labels.drawing
    title = T("After {t}", t=Q(state.fire.minutes, "min")) if state.fire else T("Stresses")
    x = labels.add(Label((box.left, box.top + 13), title, Ink.TEXT, _SMALL, bold=True)).right + 6
    forces = Sym("MPa  ·  M {M}  ·  V {V}", M=Q(state.M / STRIP, "kNm/m", 1), V=Q(abs(state.V) / STRIP, "kN/m", 1))
    labels.add(Label((x, box.top + 13), forces, Ink.MUTED, _SMALL))
    y = Scale.fit(0.0, cold.thickness, box.top + 38, box.bottom - 20)
    left, right = box.left + 24, box.left + 24 + 0.18 * box.width
    _draw_layup(labels, cold, state.fire, left, right, y)
    if ALONG not in layup.sections:
        labels.near((right + 8, box.centre[1]), ["right"], BURNT_THROUGH, Ink.FAIL)
        return
    for depth in {edge for layer in layup.lamellas for edge in (layer.top, layer.top + layer.t)}:
        drawing.add(Path([(right, y(depth)), (box.right, y(depth))], Ink.FAINT))
    depths, normal, shear = _unit_stresses(layup)
    room, heights = box.right - right, y(depths)
    bending = _Plot(labels, right + 0.3 * room, 0.24 * room, heights, normal * state.M, Ink.MOMENT)
    bending.draw(Sym("σ_m"), box.top + 30)
    for index in (int(bending.values.argmin()), int(bending.values.argmax())):
        bending.label(index, above=bool(depths[index] < layup.sections[ALONG].z_0))
    shearing = _Plot(labels, right + 0.64 * room, 0.34 * room - 30, heights, shear * abs(state.V), Ink.SHEAR)
    shearing.draw(Sym("τ"), box.top + 30)
    peak = int(shearing.values.argmax())
    labels.near(shearing.point(peak), ["right"], shearing.words(peak), Ink.SHEAR, _SMALL, bold=True)


@lru_cache(maxsize=32)
def _unit_stresses(layup: Layup) -> tuple[Floats, Floats, Floats]:
    return unit_stresses(STRIP, layup.plies(ALONG), layup.sections[ALONG])


class _Plot(NamedTuple):
    """The greatest value reaches `reach` pixels from the axis at `x`."""

    labels: Labels
    x: float
    reach: float
    heights: Floats
    values: Floats
    ink: Ink

    @property
    def pixels(self) -> Floats:
        return self.x + self.values * self.reach / (float(np.abs(self.values).max()) or 1.0)

    def point(self, index: int) -> tuple[float, float]:
        return float(self.pixels[index]), float(self.heights[index])

    def words(self, index: int) -> Words:
        return Q(float(self.values[index]), "", 3 if np.abs(self.values).max() < 1 else 2)

    def draw(self, symbol: Words, baseline: float) -> None:
        ends = [(self.x, float(self.heights[-1])), (self.x, float(self.heights[0]))]
        outline = np.vstack([np.column_stack((self.pixels, self.heights)), ends])
        self.labels.drawing.add(Path(outline, self.ink, self.ink, opacity=0.15))
        self.labels.add(Label((self.x + 3, baseline), symbol, self.ink, _SMALL))

    def label(self, index: int, above: bool) -> None:
        places = [beside(self.point(index), side, self.words(index), self.ink, _SMALL, True) for side in _SIDES[above]]
        self.labels.place(places)


_SIDES: dict[bool, tuple[Side, ...]] = {True: ("above", "above left", "left"), False: ("below", "below right", "right")}
