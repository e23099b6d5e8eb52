"""A row of rafters, ready-made."""

import math
from dataclasses import replace
from typing import Annotated

from engine.building.ready_made.loading import Bearing, Loading, UnderRoof
from engine.model.components.spanning import Support
from engine.model.linear.beam import Beam
from engine.model.records.fields import Spec, record
from engine.text import T

# In mm: a third of the shallowest usual rafter.
_DEEPEST_BIRDSMOUTH = 48.0


@record
class Rafters(UnderRoof):
    title, kind = T("Rafters"), "beam"
    summary = T(
        "A row from a wall to a ridge beam, on birdsmouths. It carries the roof and its snow. "
        "It gets wind only if the project has one wind load."
    )
    order = ("span", "eaves", "spacing")
    optional = ("eaves",)

    span: Annotated[float, Spec(T("Span in plan"), "m", low=0.1, high=50)]
    eaves: Annotated[float | None, Spec(T("Eaves in plan"), "m", low=0.01, high=5)] = None
    spacing: Annotated[float, Spec(T("Spacing"), "mm", low=100, high=2400)] = 600.0
    bearing: Bearing = 98.0

    def member(self, name: str, loading: Loading) -> Beam:
        cut = min(float(math.ceil(self.bearing * math.sin(math.radians(self.pitch or 0.0)))), _DEEPEST_BIRDSMOUTH)
        return replace(
            Beam.starter(name),
            material="C24",
            b=48.0,
            h=198.0,
            spans=(self.span,),
            overhangs=(self.eaves or 0.0, 0.0),
            width=None,
            spacing=self.spacing,
            slope=self.pitch or None,
            restraint="top",
            k_sys=1.1 if self.spacing <= 1200 else 1.0,
            supports=tuple(Support(bearing=self.bearing, birdsmouth=cut or None) for _ in range(2)),
            loads=self.roof_loads(loading),
        )
