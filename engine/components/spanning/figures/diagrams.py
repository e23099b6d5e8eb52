"""Reactions, moment, shear and deflection on one axis. Moments are drawn on the side in tension."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from engine import units
from engine.analysis.arrays import Floats
from engine.analysis.beam.extremes import Search, find_peaks
from engine.components.loading.diagram_cases import Blend, envelope_of
from engine.components.spanning.statics import Statics
from engine.design.combinations import Situation
from engine.drawing import symbols
from engine.drawing.diagram import COMPARED, Curves, Strip
from engine.drawing.labels import Labels, Side, beside, on_paper
from engine.drawing.metrics import shortened
from engine.drawing.scale import PlotAxis, Scale, round_step
from engine.drawing.shapes import Box, Circle, Column, Ink, Label, Path, Plot, Point, Shape
from engine.drawing.symbols import metres
from engine.text import Q, Sym, T, Words, format_number, tr

_REACTIONS_HEIGHT = 54.0
_TITLE, _PEAK_ROOM, _INDENT = 16.0, 16.0, 12.0
_SAMPLES, _FINEST = 110, 8.0
_LOW_STRIP = 72.0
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
    def __init__(
        self, statics: Statics, forces: Blend, deflections: Sequence[Blend], hasty: bool = False, zoom: float = 1.0
    ) -> None:
        """`hasty` finds the peaks to four digits only, for a frame of a drag. `zoom` makes the curves finer."""
        solution, strip = statics.solution, statics.member.strip_width
        self._statics, self._forces = statics, forces
        self._per, suffix = (_STRIP_WIDTH, "/m") if strip else (1.0, "")
        self._force_unit, self._moment_unit = "kN" + suffix, "kNm" + suffix
        self._quantities = [
            _Quantity(T("Moment"), self._moment_unit, Ink.MOMENT, solution.moment / self._per, forces, True),
            _Quantity(T("Shear"), self._force_unit, Ink.SHEAR, solution.shear / self._per, forces, False),
            *(
                _Quantity(T("Axial force"), self._force_unit, Ink.AXIAL, incline.axial / self._per, forces, False)
                for incline in filter(None, [statics.incline])
            ),
            *(_Quantity(T("Deflection"), "mm", Ink.DEFLECTION, solution.deflection, b, True) for b in deflections),
        ]
        stacked = np.concatenate([each.curves for each in self._quantities], axis=1)
        x, sampled = solution.sample(stacked, round(_SAMPLES * min(zoom, _FINEST)))
        by_quantity = sampled.reshape(-1, len(statics.shares), len(x))
        self._peaks = self._find_peaks(1e-4 if hasty else 1e-10)
        self.curves = [
            Curves(*each[:3], x, *each.blend.bounds(values), [*peaks.values()])
            for each, values, peaks in zip(self._quantities, by_quantity, self._peaks, strict=True)
        ]
        # A second case, to be drawn over this one.
        self.compared: Diagrams | None = None
        self._strips: list[Strip] = []
        self._boxes: list[Box] = []
        self._box = Box(0, 0, 0, 0)
        self._under_Q_k: list[Diagrams] = []
        if forces.situation in (Situation.ULTIMATE, Situation.FIRE):
            for under in statics.under_Q_k.values():
                self._include(Diagrams(under, envelope_of(under.combiner, forces.situation).forces, [], hasty, zoom))

    def _include(self, under: "Diagrams") -> None:
        """Widen the envelopes of the forces to those under one Q_k."""
        self._under_Q_k.append(under)
        for index, (curves, peaks) in enumerate(zip(under.curves, under._peaks, strict=True)):
            own, quantity, noise = self._peaks[index], self._quantities[index], 1e-6 * max(map(abs, curves.range))
            worse = {key: at for key, at in peaks.items() if key[0] * (at[1] - own.get(key, (0, 0))[1]) > noise}
            own |= worse
            self.curves[index] = replace(self.curves[index].widened(curves), peaks=[*own.values()])
            if worse:
                self._quantities[index] = quantity._replace(blend=self._forces._replace(title=self._with_Q_k))

    @property
    def _with_Q_k(self) -> Words:
        return T("{envelope}, with Q_k at its worst positions", envelope=self._forces.title)

    def draw(self, labels: Labels, axis: Scale, top: float, strip_height: float, ranges: Sequence[Point]) -> None:
        """`ranges` are the least and greatest value that each strip has room for."""
        self._box = Box(0, top, labels.drawing.width, top + height_for(len(self.curves), strip_height))
        self._draw_reactions(labels, axis, top)
        self.draw_strips(labels, axis, top + _REACTIONS_HEIGHT, strip_height, ranges)

    def draw_strips(
        self, labels: Labels, axis: Scale, top: float, strip_height: float, ranges: Sequence[Point], first: int = 0
    ) -> None:
        """The curves from `first` on, without the reactions."""
        drawing, self._strips, self._boxes = labels.drawing, [], []
        # In a low strip the upper peaks' labels share the title's line.
        above = min(max(strip_height - _LOW_STRIP, 3.0), _PEAK_ROOM)
        for index in range(first, len(self.curves)):
            quantity, curves, y = self._quantities[index], self.curves[index], top + (index - first) * strip_height
            edges = (y + _TITLE + above, y + strip_height - _PEAK_ROOM - 2)
            strip = Strip(axis, Scale.fit(*ranges[index], *(edges if quantity.downwards else edges[::-1])))
            self._strips.append(strip)
            self._boxes.append(Box(0, y, drawing.width, y + strip_height))
            for x in [axis(position) for position in self._statics.structure.supports]:
                drawing.add(Path([(x, edges[0]), (x, edges[1])], Ink.FAINT))
            case = quantity.blend.title
            if self.compared:
                case = T("{first}; dashed: {second}", first=case, second=self.compared._quantities[index].blend.title)
            self._draw_title(labels, y, quantity.title, quantity.unit, case, quantity.ink)
            drawing.add(*strip.shapes(curves))
            strip.label_peaks(labels, curves)
            if self.compared:
                strip.draw_compared(labels, self.compared.curves[index])

    def plots(self, along: PlotAxis) -> list[Plot]:
        """Of the diagrams that `draw` has drawn."""
        return [
            Plot(box, along, PlotAxis(strip.across), partial(self._tables, index))
            for index, (box, strip) in enumerate(zip(self._boxes, self._strips, strict=True))
        ]

    def _tables(self, index: int) -> list[list[Column]]:
        cases = filter(None, (self, self.compared))
        return [each.curves[index].table(each._quantities[index].blend.title) for each in cases]

    def bounds_at(self, index: int, x: float) -> Point:
        """The exact least and greatest value of one diagram."""
        quantity = self._quantities[index]
        low, high = quantity.blend.bounds(self._statics.solution.at(quantity.curves, x)[:, None])
        others = [under.bounds_at(index, x) for under in self._under_Q_k if index < len(under.curves)]
        values = [float(low[0]), float(high[0]), *(value for pair in others for value in pair)]
        return min(values), max(values)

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
        for index, (quantity, strip) in enumerate(zip(self._quantities, self._strips, strict=True)):
            y = strip.across(sum(self.bounds_at(index, x)) / 2) - (9 if self.compared else 0)
            for row, case in enumerate(filter(None, (self, self.compared))):
                bounds, ink = case.bounds_at(index, x), COMPARED if row else quantity.ink
                yield from (Circle(strip.point(x, value), 3.0, Ink.PAPER, ink) for value in set(bounds))
                notes.append((y + 18 * row, case.curves[index].between(*bounds), ink))
        for y, words, ink in notes:
            yield from on_paper(beside((pixel, y), side, words, ink, gap=10), 3, Ink.FAINT)

    def _find_peaks(self, tolerance: float) -> list[dict[tuple[int, int], Point]]:
        """Each diagram's exact peaks, by sense and field."""
        statics, regions = self._statics, self._statics.piece_fields
        prepared = [quantity.blend.prepared(quantity.curves) for quantity in self._quantities]
        searches = [Search(sense * curves, factors, regions) for curves, factors in prepared for sense in (1, -1)]
        peaks = find_peaks(statics.solution.edges, statics.combiner.envelope, searches, len(statics.fields), tolerance)
        found: list[dict[tuple[int, int], Point]] = [{} for _ in prepared]
        for index in range(len(searches)):
            sense = -1 if index % 2 else 1
            values = peaks.value[index] * sense
            rows = zip(peaks.x[index].tolist(), values.tolist(), peaks.combination[index].tolist(), strict=True)
            found[index // 2] |= {(sense, field): (x, value) for field, (x, value, row) in enumerate(rows) if row >= 0}
        return found

    def _draw_title(self, labels: Labels, y: float, title: Words, unit: str, case: Words, ink: Ink) -> None:
        labels.drawing.add(Path([(_INDENT, y), (labels.drawing.width - _INDENT, y)], Ink.FAINT))
        x = labels.add(Label((_INDENT, y + 13), title, ink, 10, bold=True)).right + 6
        note = Sym("{unit}  ·  {case}", unit=units.printed(unit), case=case)
        labels.add(Label((x, y + 13), shortened(note, labels.drawing.width - x - _INDENT, 10), Ink.MUTED, 10))

    def _at_supports(self, moments: bool = False) -> tuple[Floats, Floats]:
        """The least and greatest reaction, or clamping moment."""
        solution = self._statics.solution
        low, high = self._forces.bounds((solution.reaction_moments if moments else solution.reactions).T / self._per)
        for least, greatest in (under._at_supports(moments) for under in self._under_Q_k):
            low, high = np.minimum(low, least), np.maximum(high, greatest)
        return low, high

    def _draw_reactions(self, labels: Labels, axis: Scale, top: float) -> None:
        """Every support gets its greatest force before any gets its least, or its clamping moment."""
        structure, y = self._statics.structure, top + _TITLE + 6
        case = self._with_Q_k if self._under_Q_k else self._forces.title
        self._draw_title(labels, top, T("Reactions"), self._force_unit, case, Ink.TEXT)
        xs = [axis(position) for position in structure.supports]
        least, greatest = (
            [Q(force, self._force_unit).shown for force in bound.tolist()] for bound in self._at_supports()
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
            moments = np.transpose(self._at_supports(moments=True)).tolist()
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
