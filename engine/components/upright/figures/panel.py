"""One plane of an upright member: its loads and elevation, with the diagrams beside them."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from engine.components.loading.diagram_cases import Shown, envelope_of
from engine.components.upright.figures.diagrams import Diagrams
from engine.components.upright.figures.elevation import BELOW, RIGHT, Elevation, Profile, body_width
from engine.components.upright.figures.loads import HeadLoads, SideLoads, fitted_sizes
from engine.components.upright.loading import UprightLoads
from engine.components.upright.statics import UprightStatics
from engine.design.combinations import Situation
from engine.drawing.labels import Labels
from engine.drawing.scale import Scale
from engine.drawing.shapes import Point
from engine.text import Words

_ABOVE, _MARGIN, _LEAST_X = 22.0, 14.0, 84.0


class Layout(NamedTuple):
    """`x` is the pixel of the member's axis, and `sizes` are the loads' pixels per unit."""

    axis: Scale
    x: float
    sizes: Mapping[str, float]


def fitted_layout(
    profile: Profile, loads: UprightLoads, width: float, top: float, tall: float, bottom: float = 0.0
) -> Layout:
    """The member is `tall` pixels high, or higher if the panel then still ends at `bottom`."""
    sizes = fitted_sizes(loads, profile.plane)
    lanes = _MARGIN + SideLoads(profile, loads, sizes).width
    head = top + _ABOVE + HeadLoads(profile, loads, sizes, _label_room(width, lanes + 20)).height
    axis = Scale.fit(0.0, profile.length, round(max(head + tall, bottom - BELOW)), round(head))
    return Layout(axis, round(max(lanes + body_width(profile, axis) / 2, _LEAST_X)), sizes)


def _label_room(width: float, x: float) -> float:
    return width - max(x, _LEAST_X) - 50


class Panel:
    def __init__(
        self, labels: Labels, profile: Profile, loads: UprightLoads, layout: Layout, unlinked: Words | None = None
    ) -> None:
        self._labels, self.profile, self.layout = labels, profile, layout
        axis, x, sizes = layout
        self.elevation = Elevation(labels, profile, axis, x, unlinked)
        sideways = SideLoads(profile, loads, sizes)
        room = _label_room(labels.drawing.width, _MARGIN + sideways.width + 20)
        self.sideways = sideways.draw(labels, axis, self.elevation.body.left)
        self.axial = HeadLoads(profile, loads, sizes, room).draw(labels, axis, x)
        self.right, self.bottom = self.elevation.body.right + RIGHT, axis(0.0) + BELOW
        self.diagrams: Diagrams | None = None

    def draw_diagrams(
        self,
        statics: UprightStatics,
        shown: Shown,
        held: Callable[[list[Point]], list[Point]] = lambda ranges: ranges,
        deflected: bool = True,
    ) -> None:
        """`held` gives the ranges that the strips keep during a drag."""
        deflection = shown.deflection
        if isinstance(shown.key, Situation):
            # It is the instantaneous deflection that an upright member is checked for.
            deflection = envelope_of(statics.combiner, Situation.CHARACTERISTIC).deflection
        self.diagrams = Diagrams(statics, self.profile, shown.forces, deflection if deflected else None)
        ranges = [curves.range for curves in self.diagrams.curves]
        ranges = [(min(low, a), max(high, b)) for (low, high), (a, b) in zip(ranges, held(ranges), strict=True)]
        self.diagrams.draw(self._labels, self.layout.axis, self.right + 14, ranges)
