"""A row of floor joists, ready-made."""

from dataclasses import replace
from typing import Annotated

from engine.building.ready_made.loading import Bearing, Flooring, Loading, ReadyMade, Span, Use
from engine.model.components.spanning import Support
from engine.model.components.vibration import CEILINGS, DECKS, Vibration
from engine.model.linear.beam import Beam
from engine.model.records.fields import Spec, record
from engine.text import T


@record
class FloorJoists(ReadyMade):
    title, kind = T("Floor joists"), "beam"
    summary = T("A row under the floor and its imposed load, checked for vibration. Add any partitions afterwards.")
    optional = ("ceiling",)

    span: Span
    spacing: Annotated[float, Spec(T("Spacing"), "mm", low=100, high=1250)] = 600.0
    flooring: Flooring = None
    use: Use = "A"
    deck: Annotated[str | None, Spec(T("Deck"), choices=DECKS)] = None
    ceiling: Annotated[str | None, Spec(T("Ceiling"), choices=CEILINGS, unset=T("none"))] = None
    bearing: Bearing = 90.0

    def member(self, name: str, loading: Loading) -> Beam:
        return replace(
            Beam.starter(name),
            material="C24",
            b=48.0,
            h=198.0,
            spans=(self.span,),
            width=None,
            spacing=self.spacing,
            restraint="top",
            supports=(Support(bearing=self.bearing), Support(bearing=self.bearing)),
            loads=loading.floor(self.flooring, self.use),
            vibration=Vibration(deck=self.deck, ceiling=self.ceiling),
        )
