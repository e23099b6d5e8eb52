"""A row of purlins that stand square to the roof."""

from dataclasses import replace
from typing import Annotated

from engine.building.ready_made.loading import Bearing, Loading, Span, UnderRoof
from engine.model.components.spanning import Support
from engine.model.linear.beam import Beam
from engine.model.records.fields import Spec, record
from engine.text import T


@record
class Purlins(UnderRoof):
    title, kind = T("Purlins"), "beam"
    summary = T(
        "A row along the roof, square to its slope. It carries the roof and its snow. "
        "It gets wind only if the project has one wind load."
    )
    order = ("span", "spacing")

    span: Span
    spacing: Annotated[float, Spec(T("Spacing in plan"), "mm", low=300, high=6000)] = 1200.0
    bearing: Bearing = 90.0

    def member(self, name: str, loading: Loading) -> Beam:
        return replace(
            Beam.starter(name),
            spans=(self.span,),
            width=None,
            spacing=self.spacing,
            roll=self.pitch or None,
            restraint="top",
            supports=(Support(bearing=self.bearing),) * 2,
            loads=self.roof_loads(loading),
        )
