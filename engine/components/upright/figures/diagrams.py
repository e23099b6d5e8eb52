"""Axial force, moment, shear and deflection beside an upright member. Moments are drawn on the side in tension."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from engine import units
from engine.analysis.arrays import Floats
from engine.analysis.beam.extremes import Search, find_peaks
from engine.components.loading.diagram_cases import Blend
from engine.components.upright.figures.elevation import Profile
from engine.components.upright.statics import UprightStatics
from engine.drawing.diagram import COMPARED, Curves, Strip
from engine.drawing.labels import Labels, beside, on_paper
from engine.drawing.metrics import elided, shortened
from engine.drawing.scale import PlotAxis, Scale, round_step
from engine.drawing.shapes import Box, Circle, Column, Drawing, Ink, Inset, Path, Plot, Point, Shape
from engine.drawing.symbols import metres
from engine.text import T, Words, joined

_SAMPLES, _FINEST = 60, 8.0
_PEAK_ROOM = 34.0


class _Bent(NamedTuple):
    title: Words
    unit: str
    ink: Ink
    curves: Floats
    blend: Blend


class Diagrams:
    def __init__(
        self, statics: UprightStatics, profile: Profile, forces: Blend, deflection: Blend | None, zoom: float = 1.0
    ) -> None:
        """`zoom` makes the curves finer."""
        self._statics, self._solution, self._blends = statics, statics.solutions[profile.plane], (forces, deflection)
        per, suffix = (1000.0, "/m") if profile.per_metre else (1.0, "")
        x, values = statics.axial_course()
        low, high = forces.bounds(values / per)
        # Only the outer edges are labelled: the greatest compression, and the greatest tension.
        extremes = ((high, high.argmax(), 1), (low, low.argmin(), -1))
        peaks = [(float(x[i]), float(bound[i])) for bound, i, sense in extremes if sense * bound[i] > 0]
        self.curves = [Curves(T("Compression"), "kN" + suffix, Ink.AXIAL, x, low, high, peaks)]
        named = (
            (T("Moment"), "kNm" + suffix, Ink.MOMENT),
            (T("Shear"), "kN" + suffix, Ink.SHEAR),
            (T("Side deflection"), "mm", Ink.DEFLECTION),
        )
        self._bent: list[_Bent] = []
        if (solution := self._solution) is None:
            nothing = np.zeros(2)
            self.curves += [Curves(*name, np.array([0.0, statics.length]), nothing, nothing) for name in named]
        else:
            found = [(solution.moment / per, forces), (solution.shear / per, forces)]
            found += [] if deflection is None else [(solution.deflection, deflection)]
            self._bent = [_Bent(*name, *entry) for name, entry in zip(named, found, strict=False)]
            for bent, bent_peaks in zip(self._bent, self._peaks(solution.edges), strict=True):
                x, values = solution.sample(bent.curves, round(_SAMPLES * min(zoom, _FINEST)))
                self.curves.append(Curves(*bent[:3], x, *bent.blend.bounds(values), bent_peaks))
        # A second case, to be drawn over this one.
        self.compared: Diagrams | None = None
        self._strips: list[Strip] = []
        self._box = Box(0, 0, 0, 0)

    def draw(
        self, labels: Labels, axis: Scale, left: float, ranges: Sequence[Point], zoomed: Scale | None = None
    ) -> None:
        """`ranges` are the values that each strip has room for. A `zoomed` axis shows in the room that `axis` takes."""
        drawing, foot, head = labels.drawing, axis(0.0), axis(self._statics.length)
        self._box = Box(left, head, drawing.width - 8, foot)
        width = self._box.width / len(self.curves)
        inner = Labels(Drawing(drawing.width, 0)) if zoomed else labels
        self._strips = []
        for index, (curves, (low, high)) in enumerate(zip(self.curves, ranges, strict=True)):
            start, room = left + index * width, min(_PEAK_ROOM, width / 3)
            edges = start + (room if low < 0 or not high else room / 2), start + width - room
            strip = Strip(zoomed or axis, Scale.fit(low, high, *edges), upright=True)
            self._strips.append(strip)
            inner.drawing.add(*strip.shapes(curves)[0 if low < high else -1 :])
            middle = (start + width / 2, foot + 11)
            labels.add(beside(middle, "below", elided(str(curves.title), width - 4, 10), curves.ink, 10, bold=True))
            labels.add(beside((middle[0], foot + 24), "below", units.printed(curves.unit), Ink.MUTED, 10))
        # After all the titles and shading, which would else cover a neighbour's label.
        for strip, curves, (low, high) in zip(self._strips, self.curves, ranges, strict=True):
            strip.label_peaks(inner, curves)
            if low == high:
                inner.near(strip.point(self._statics.length / 2, 0.0), ["right"], "0", Ink.MUTED)
        notes = [self._note]
        if self.compared:
            notes.append(T("Dashed: {case}", case=self.compared._note))
            for strip, curves in zip(self._strips, self.compared.curves, strict=True):
                strip.draw_compared(inner, curves)
        if zoomed:
            drawing.insets.append(Inset(Box(0, head - 8, drawing.width, foot + 8), inner.drawing.shapes))
        for row, note in enumerate(notes):
            at = (self._box.centre[0], foot + 44 + 14 * row)
            labels.place([beside(at, "below", shortened(note, self._box.width, 10), Ink.MUTED, 10)])

    @property
    def _note(self) -> Words:
        forces, deflection = self._blends
        if deflection is None or forces is deflection or not self._bent:
            return forces.title
        return T("{forces}; deflection: {w}", forces=forces.title, w=deflection.title)

    def plots(self, along: PlotAxis, plane: Words) -> list[Plot]:
        """Of the diagrams that `draw` has drawn."""
        (left, top, _, bottom), width = self._box, self._box.width / len(self.curves)
        return [
            Plot(
                Box(left + index * width, top, left + (index + 1) * width, bottom),
                PlotAxis(strip.across),
                along,
                partial(self._tables, index, plane),
            )
            for index, strip in enumerate(self._strips)
        ]

    def _tables(self, index: int, plane: Words) -> list[list[Column]]:
        tables = []
        for each in filter(None, (self, self.compared)):
            blend = each._bent[index - 1].blend if index and each._bent else each._blends[0]
            tables.append(each.curves[index].table(joined([plane, blend.title]) if plane else blend.title))
        return tables

    def _bounds_at(self, x: float) -> list[Point]:
        axial = self.curves[0]
        bounds = [(float(np.interp(x, axial.x, axial.low)), float(np.interp(x, axial.x, axial.high)))]
        for bent in self._bent:
            assert self._solution is not None
            low, high = bent.blend.bounds(self._solution.at(bent.curves, x)[:, None])
            bounds.append((float(low[0]), float(high[0])))
        return bounds

    def readout(self, point: Point) -> Iterator[Shape]:
        """A level line through the drawn diagrams, with their exact values there."""
        axis, length, box = self._strips[0].along, self._statics.length, self._box
        if not box.grown(8).contains(point):
            return
        step = min(10.0, round_step(max(1.0, -1 / axis.factor)))
        x = min(max(round(axis.value_at(point[1]) / step) * step, 0.0), length)
        y, width = axis(x), box.width / len(self.curves)
        yield Path([(box.left, y), (box.right, y)], Ink.MUTED, dashed=True)
        yield from on_paper(beside((box.left, y), "left", metres(x)), 3, Ink.FAINT)
        for second, case in enumerate(filter(None, (self, self.compared))):
            rows = zip(case._bounds_at(x), case.curves, self._strips, strict=False)
            for index, (bounds, curves, strip) in enumerate(rows):
                ink, at = COMPARED if second else curves.ink, (box.left + (index + 0.5) * width, y)
                yield from (Circle(strip.point(x, value), 3.0, Ink.PAPER, ink) for value in set(bounds))
                label = beside(at, "below" if second else "above", curves.between(*bounds, unit=False), ink, gap=9)
                yield from on_paper(label, 3, Ink.FAINT)

    def _peaks(self, edges: Floats) -> list[list[Point]]:
        """Each curve's exact peaks, both ways."""
        whole = np.zeros(len(edges) - 1, np.intp)
        prepared = [bent.blend.prepared(bent.curves) for bent in self._bent]
        searches = [Search(sense * curves, factors, whole) for curves, factors in prepared for sense in (1, -1)]
        peaks = find_peaks(edges, self._statics.combiner.envelope, searches, 1)
        found: list[list[Point]] = [[] for _ in prepared]
        for index in range(len(searches)):
            if peaks.combination[index, 0] >= 0:
                value = float(peaks.value[index, 0])
                found[index // 2].append((float(peaks.x[index, 0]), -value if index % 2 else value))
        return found
