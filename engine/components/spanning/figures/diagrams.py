"""Reactions, moment, shear and deflection on one axis. Moments are drawn on the side in tension."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine import units
from engine.analysis.arrays import Floats
from engine.analysis.beam.extremes import Search, find_peaks
from engine.components.loading.diagram_cases import Blend
from engine.components.spanning.statics import Statics
from engine.drawing import symbols
from engine.drawing.diagram import Curves, Strip
from engine.drawing.labels import Labels, Side, beside, on_paper
from engine.drawing.metrics import elided
from engine.drawing.scale import Scale, round_step
from engine.drawing.shapes import Box, Circle, Ink, Label, Path, Point, Shape
from engine.drawing.symbols import metres
from engine.text import Q, Sym, T, Words, format_number, tr

_REACTIONS_HEIGHT = 54.0
_TITLE, _PEAK_ROOM, _INDENT = 16.0, 16.0, 12.0
_SAMPLES = 110
_STRIP_WIDTH = 1000.0


class _Quantity(NamedTuple):
    title: Words
    unit: str
    ink: Ink
    # (piece, part, control value), in the internal size of `unit`.
    curves: Floats
    blend: Blend
    downwards: bool


def height_for(strips: int, strip_height: float) -> float:
    return _REACTIONS_HEIGHT + strips * strip_height


class Diagrams:
    def __init__(self, statics: Statics, forces: Blend, deflections: Sequence[Blend], hasty: bool = False) -> None:
        """`hasty` finds the peaks to four digits only, for a frame of a drag."""
        solution, strip = statics.solution, statics.member.gives_line_load
        self._statics, self._forces = statics, forces
        self._per, suffix = (_STRIP_WIDTH, "/m") if strip else (1.0, "")
        self._force_unit, self._moment_unit = "kN" + suffix, "kNm" + suffix
        self._quantities = [
            _Quantity(T("Moment"), self._moment_unit, Ink.MOMENT, solution.moment / self._per, forces, True),
            _Quantity(T("Shear"), self._force_unit, Ink.SHEAR, solution.shear / self._per, forces, False),
            *(_Quantity(T("Deflection"), "mm", Ink.DEFLECTION, solution.deflection, b, True) for b in deflections),
        ]
        x, sampled = solution.sample(np.concatenate([each.curves for each in self._quantities], axis=1), _SAMPLES)
        by_quantity = sampled.reshape(-1, len(statics.shares), len(x))
        found = zip(self._quantities, by_quantity, self._peaks(1e-4 if hasty else 1e-10), strict=True)
        self.curves = [Curves(*each[:3], x, *each.blend.bounds(values), peaks) for each, values, peaks in found]
        self._strips: list[Strip] = []
        self._box = Box(0, 0, 0, 0)

    def draw(self, labels: Labels, axis: Scale, top: float, strip_height: float, ranges: Sequence[Point]) -> None:
        """`ranges` are the least and greatest value that each strip has room for."""
        self._box = Box(0, top, labels.drawing.width, top + height_for(len(self.curves), strip_height))
        self._draw_reactions(labels, axis, top)
        self.draw_strips(labels, axis, top + _REACTIONS_HEIGHT, strip_height, ranges)

    def draw_strips(
        self, labels: Labels, axis: Scale, top: float, strip_height: float, ranges: Sequence[Point], first: int = 0
    ) -> None:
        """The curves from `first` on, without the reactions."""
        drawing, self._strips = labels.drawing, []
        for index in range(first, len(self.curves)):
            quantity, curves, y = self._quantities[index], self.curves[index], top + (index - first) * strip_height
            edges = (y + _TITLE + _PEAK_ROOM, y + strip_height - _PEAK_ROOM - 2)
            strip = Strip(axis, Scale.fit(*ranges[index], *(edges if quantity.downwards else edges[::-1])))
            self._strips.append(strip)
            for x in [axis(position) for position in self._statics.structure.supports]:
                drawing.add(Path([(x, edges[0]), (x, edges[1])], Ink.FAINT))
            self._draw_title(labels, y, quantity.title, quantity.unit, quantity.blend, quantity.ink)
            drawing.add(*strip.shapes(curves))
            strip.label_peaks(labels, curves)

    def readout(self, pixel: float, top: float) -> Iterator[Shape]:
        """A line from `top` down through the drawn diagrams, with their exact values there."""
        axis, length = self._strips[0].along, self._statics.member.length
        if not axis(0.0) - 12 <= pixel <= axis(length) + 12:
            return
        step = round_step(max(1.0, 1 / axis.factor))
        x = min(max(round(axis.value_at(pixel) / step) * step, 0.0), length)
        pixel = axis(x)
        side: Side = "left" if pixel > self._box.right - 170 else "right"
        yield Path([(pixel, top), (pixel, self._box.bottom - 6)], Ink.MUTED, dashed=True)
        notes: list[tuple[float, Words, Ink]] = [
            (self._box.top + _REACTIONS_HEIGHT + 8, Sym("x = {x}", x=metres(x)), Ink.TEXT)
        ]
        for quantity, curves, strip in zip(self._quantities, self.curves, self._strips, strict=True):
            low, high = (
                float(bound[0])
                for bound in quantity.blend.bounds(self._statics.solution.at(quantity.curves, x)[:, None])
            )
            yield from (Circle(strip.point(x, value), 3.0, Ink.PAPER, quantity.ink) for value in {low, high})
            words: Words = curves.quantity(high)
            if curves.quantity(low).digits != curves.quantity(high).digits:
                words = Sym("{low} … {high}", low=curves.quantity(low, unit=False), high=words)
            notes.append((strip.across((low + high) / 2), words, quantity.ink))
        for y, words, ink in notes:
            yield from on_paper(beside((pixel, y), side, words, ink, gap=10), 3, Ink.FAINT)

    def _peaks(self, tolerance: float) -> list[list[Point]]:
        """Each field's exact peaks, both ways."""
        statics, regions = self._statics, self._statics.piece_fields
        prepared = [quantity.blend.prepared(quantity.curves) for quantity in self._quantities]
        searches = [Search(sense * curves, factors, regions) for curves, factors in prepared for sense in (1, -1)]
        peaks = find_peaks(statics.solution.edges, statics.combiner.envelope, searches, len(statics.fields), tolerance)
        found: list[list[Point]] = [[] for _ in prepared]
        for index, search in enumerate(searches):
            values = (peaks.by_action[index] @ search.factors.T).max(axis=1) * (-1 if index % 2 else 1)
            rows = zip(peaks.x[index].tolist(), values.tolist(), peaks.combination[index].tolist(), strict=True)
            found[index // 2] += [(x, value) for x, value, row in rows if row >= 0]
        return found

    def _draw_title(self, labels: Labels, y: float, title: Words, unit: str, blend: Blend, ink: Ink) -> None:
        labels.drawing.add(Path([(_INDENT, y), (labels.drawing.width - _INDENT, y)], Ink.FAINT))
        x = labels.add(Label((_INDENT, y + 13), title, ink, 10, bold=True)).right + 6
        note = elided(f"{units.printed(unit)}  ·  {blend.title}", labels.drawing.width - x - _INDENT, 10)
        labels.add(Label((x, y + 13), note, Ink.MUTED, 10))

    def _draw_reactions(self, labels: Labels, axis: Scale, top: float) -> None:
        """Every support gets its greatest force before any gets its least, or its clamping moment."""
        solution, structure, y = self._statics.solution, self._statics.structure, top + _TITLE + 6
        self._draw_title(labels, top, T("Reactions"), self._force_unit, self._forces, Ink.TEXT)
        xs = [axis(position) for position in structure.supports]
        least, greatest = (
            [Q(force, self._force_unit).shown for force in bound.tolist()]
            for bound in self._forces.bounds(solution.reactions.T / self._per)
        )
        for x, force in zip(xs, greatest, strict=True):
            tail, tip = (y + 24, y) if force >= 0 else (y, y + 24)
            labels.drawing.add(symbols.arrow((x, tail), (x, tip), _force_ink(force, Ink.TEXT)))
            labels.reserve(Box(x - 3, y, x + 3, y + 24))
        largest = max(greatest, key=abs)
        leftwards = [x > labels.drawing.width - 76 for x in xs]
        # The largest come first, so that only lesser ones give way where supports are close.
        for x, left, force in sorted(zip(xs, leftwards, greatest, strict=True), key=lambda one: -abs(one[2])):
            words, ink = format_number(force, 1), _force_ink(force, Ink.TEXT)
            if not _beside_arrow(labels, Label((x, y + 11), words, ink, bold=True), left) and force == largest:
                labels.insist((x, y + 24), ["below"], words, ink, bold=True)
        for x, left, low, high in sorted(zip(xs, leftwards, least, greatest, strict=True), key=lambda one: one[2]):
            if round(low, 1) != round(high, 1):
                words = tr("min {value}", value=format_number(low, 1))
                _beside_arrow(labels, Label((x, y + 25), words, _force_ink(low, Ink.MUTED), 10), left)
        if any(structure.fixed):
            moments = np.transpose(self._forces.bounds(solution.reaction_moments.T / self._per)).tolist()
            for x, left, fixed, bounds in zip(xs, leftwards, structure.fixed, moments, strict=True):
                if fixed:
                    _beside_arrow(labels, Label((x, y + 11), Q(max(bounds, key=abs), self._moment_unit, 1)), left, 54)


def _force_ink(force: float, usual: Ink) -> Ink:
    """Uplift stands out."""
    return Ink.WARNING if round(force, 1) < 0 else usual


def _beside_arrow(labels: Labels, label: Label, leftwards: bool, gap: float = 7.0) -> Box | None:
    x, y = label.at
    sides = [label._replace(at=(x + gap, y)), label._replace(at=(x - gap, y), align="right")]
    return labels.place(sides[::-1] if leftwards else sides)
