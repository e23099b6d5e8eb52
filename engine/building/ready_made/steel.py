"""A steel beam under a floor."""

from dataclasses import replace
from typing import Annotated

from engine.building.ready_made.loading import Bearing, Flooring, Loading, ReadyMade, Span, Use
from engine.model.components.spanning import Support
from engine.model.linear.steel_beam import SteelBeam
from engine.model.records.fields import Spec, record
from engine.text import T


@record
class SteelFloorBeam(ReadyMade):
    title, kind = T("Steel floor beam"), "steel_beam"
    summary = T("It carries the floor and its imposed load. Add any partitions afterwards.")

    span: Span
    width: Annotated[
        float,
        Spec(T("Tributary width"), "m", low=0.01, high=100, help=T("Half of the joists' span on each side, summed.")),
    ]
    flooring: Flooring = None
    use: Use = "A"
    bearing: Bearing = 100.0

    def member(self, name: str, loading: Loading) -> SteelBeam:
        supports = (Support(bearing=self.bearing), Support(bearing=self.bearing))
        loads = loading.floor(self.flooring, self.use)
        return replace(SteelBeam.starter(name), spans=(self.span,), width=self.width, supports=supports, loads=loads)
