"""What a beam loses along a long notch, such as under a sunken floor."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.beam.structure import Varying
from engine.design.open_points import OpenPoint
from engine.model.components.notches import Notch
from engine.model.linear.beam import Beam
from engine.text import T

_STEPS = 12


@dataclass(frozen=True)
class _Notched:
    beam: Beam

    def _at(self, notch: Notch, distance: float) -> float:
        return distance if notch.end == "left" else self.beam.length - distance

    @property
    def cuts(self) -> tuple[float, ...]:
        own = ((self._at(each, each.distance), self._at(each, _reach(each))) for each in _long(self.beam))
        return tuple(sorted({*chain(*own), *(self.beam.shape.cuts if self.beam.shape else ())}))

    def flexibility(self, x: Floats) -> tuple[Floats, Floats]:
        """`x` is (piece, point). A piece's middle tells on which side of a corner its ends are."""
        shape, middles = self.beam.shape, x.mean(axis=-1, keepdims=True)
        depths = shape.depths(x) if shape else np.full_like(x, self.beam.h)
        left = depths.copy()
        for notch in _long(self.beam):
            inwards, middle = (abs(each - self._at(notch, 0.0)) for each in (x, middles))
            share = np.clip((_reach(notch) - inwards) / (notch.slope * notch.depth), 0, 1) if notch.slope else 1.0
            left -= notch.depth * share * (middle < _reach(notch))
        bending, shearing = shape.flexibility(x) if shape else (1.0, 1.0)
        thinner = depths / np.maximum(left, 1.0)
        return bending * thinner**3, shearing * thinner


def _reach(notch: Notch) -> float:
    return notch.distance + notch.slope * notch.depth


def _long(beam: Beam) -> list[Notch]:
    """Within one depth of the support, the moment is too small for the lost section to show."""
    return [notch for notch in beam.notches if _reach(notch) > beam.least_depth]


def varying_section(beam: Beam) -> Varying | None:
    return _Notched(beam) if beam.notches and _long(beam) else beam.shape


def sections_along(beam: Beam, notch: Notch, edges: Sequence[float] = ()) -> Iterator[tuple[float, float]]:
    """Places in a long notch, among them the `edges` of loads, each with the depth that is cut away there."""
    if notch not in _long(beam):
        return
    end, reach = 0.0 if notch.end == "left" else beam.length, _reach(notch)
    steps = (reach * step / _STEPS for step in range(1, _STEPS))
    for inwards in sorted({*steps, *(abs(x - end) for x in edges if 0 < abs(x - end) < reach)}):
        cut = min(notch.depth, (reach - inwards) / notch.slope) if notch.slope else notch.depth
        yield abs(end - inwards), cut


def long_notch_points(beam: Beam, vibrates: bool) -> Iterator[OpenPoint]:
    if _long(beam) and (vibrates or beam.restraint != "top"):
        words = T("Vibration and lateral buckling are checked with the full depth, although a long notch weakens both.")
        yield OpenPoint(words, topic="long_notch")
