"""A hall's main beams, with the proportions that handbooks start from. Their top has the roof's pitch."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from engine.building.ready_made.loading import Bearing, Loading, Span, UnderRoof
from engine.errors import LaftError
from engine.model.components.shape import USUAL_LAMELLA
from engine.model.components.spanning import Support
from engine.model.linear.beam import Beam
from engine.model.records.fields import Spec, record
from engine.text import Q, T

_WIDTH, _STEEPEST_CUT, _STEEPEST_LEGS = 190.0, 10.0, 25.0
# In mm. It keeps k_r at 1.
_TIGHTEST = 240 * USUAL_LAMELLA


@record
class _HallBeam(UnderRoof):
    group = T("Tapered and curved beams")
    kind = "beam"
    summary = T("It carries the roof and its snow. It gets wind only if the project has one wind load.")
    order = ("span", "width")

    span: Span
    width: Annotated[float, Spec(T("Tributary width"), "m", low=0.01, high=100)]
    bearing: Bearing = 360.0

    @property
    def pitches(self) -> tuple[float, float]:
        return 0.5, _STEEPEST_CUT

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        low, high = self.pitches
        if self.pitch is not None and not low <= self.pitch <= high:
            cause = T("must be from {low} to {high} for this beam.", low=Q(low, "deg"), high=Q(high, "deg"))
            yield LaftError(cause, ("pitch",))

    def _rise(self, run: float) -> float:
        return run * math.tan(math.radians(self.pitch or 0.0))

    def _radius(self, pitch: float) -> float:
        """The arc takes at most the middle half of the span."""
        return max(min(max(self.span, _TIGHTEST), self.span / 4 / math.sin(math.radians(pitch))) // 100 * 100, 500.0)

    def _beam(self, name: str, loading: Loading, slenderness: float) -> Beam:
        return replace(
            Beam.starter(name),
            b=_WIDTH,
            h=USUAL_LAMELLA * max(math.ceil(self.span / slenderness / USUAL_LAMELLA), 4),
            spans=(self.span,),
            width=self.width,
            supports=(Support(bearing=self.bearing), Support(bearing=self.bearing)),
            loads=self.roof_loads(loading),
        )


@record
class SingleTaperedBeam(_HallBeam):
    title = T("Single-tapered beam")

    def member(self, name: str, loading: Loading) -> Beam:
        beam = self._beam(name, loading, 25)
        return replace(beam, h_right=beam.h + round(self._rise(self.span)))


@record
class DoubleTaperedBeam(_HallBeam):
    title = T("Double-tapered beam")

    def member(self, name: str, loading: Loading) -> Beam:
        beam = self._beam(name, loading, 25)
        return replace(beam, h_apex=beam.h + round(self._rise(self.span / 2)))


@record
class CurvedBeam(_HallBeam):
    title = T("Curved beam")

    @property
    def pitches(self) -> tuple[float, float]:
        return 1.0, _STEEPEST_LEGS

    def member(self, name: str, loading: Loading) -> Beam:
        assert self.pitch
        return replace(self._beam(name, loading, 15), radius=self._radius(self.pitch), soffit_pitch=self.pitch)


@record
class PitchedCamberedBeam(CurvedBeam):
    title = T("Pitched cambered beam")

    def member(self, name: str, loading: Loading) -> Beam:
        assert self.pitch
        legs = max(self.pitch - 4, self.pitch / 2)
        beam = replace(self._beam(name, loading, 25), radius=self._radius(legs), soffit_pitch=legs)
        assert beam.shape
        return replace(beam, h_apex=float(round(beam.h + self._rise(self.span / 2) - beam.shape.rise)))
