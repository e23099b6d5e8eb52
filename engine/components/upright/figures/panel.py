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
from engine.drawing.diagram import ALONG, spanning_all
from engine.drawing.labels import Labels
from engine.drawing.scale import PlotAxis, Scale, Zoom
from engine.drawing.shapes import Box, Drawing, Inset, Plot, Point
from engine.text import Words

_ABOVE, _MARGIN, _LEAST_X = 22.0, 14.0, 84.0


class Layout(NamedTuple):
    """`x` is the pixel of the member's axis, and `sizes` are the loads' pixels per unit."""

    axis: Scale
    x: float
    sizes: Mapping[str, float]
    top: float = 0.0


def fitted_layout(
    profile: Profile, loads: UprightLoads, width: float, top: float, tall: float, bottom: float = 0.0
) -> Layout:
    """The member is `tall` pixels high, or higher if the panel then still ends at `bottom`."""
    sizes = fitted_sizes(loads, profile.plane)
    lanes = _MARGIN + SideLoads(profile, loads, sizes).width
    head = top + _ABOVE + HeadLoads(profile, loads, sizes, _label_room(width, lanes + 20)).height
    axis = Scale.fit(0.0, profile.length, round(max(head + tall, bottom - BELOW)), round(head))
    return Layout(axis, round(max(lanes + body_width(profile, axis) / 2, _LEAST_X)), sizes, top)


def _label_room(width: float, x: float) -> float:
    return width - max(x, _LEAST_X) - 50


class Panel:
    def __init__(
        self,
        labels: Labels,
        profile: Profile,
        loads: UprightLoads,
        layout: Layout,
        unlinked: Words | None = None,
        zoom: Zoom | None = None,
    ) -> None:
        """A zoomed panel takes the same room. Its `layout` then has the zoomed axis."""
        fitted, x, sizes, top = layout
        foot, head, drawing = fitted(0.0), fitted(profile.length), labels.drawing
        self._along = PlotAxis.of(ALONG, fitted, (foot, head), zoom or {}, "m")
        axis = self._along.scale
        self._labels, self._fitted, self.profile, self.layout = labels, fitted, profile, layout._replace(axis=axis)
        self.zoomed, self.bottom = axis != fitted, foot + BELOW
        self.box = Box(0, top, drawing.width, self.bottom)
        inner = Labels(Drawing(drawing.width, 0)) if self.zoomed else labels
        self.elevation = Elevation(inner, profile, axis, x, unlinked, body_width(profile, fitted))
        sideways = SideLoads(profile, loads, sizes)
        room = _label_room(drawing.width, _MARGIN + sideways.width + 20)
        self.sideways = sideways.draw(inner, axis, self.elevation.body.left)
        self.axial = HeadLoads(profile, loads, sizes, room).draw(inner, axis, x)
        self.right = self.elevation.body.right + RIGHT
        self.diagrams: Diagrams | None = None
        # What is drawn here moves with the member.
        self.drawing = inner.drawing
        if self.zoomed:
            drawing.insets.append(Inset(self.box, inner.drawing.shapes))
        self._sketch = Plot(Box(0, head, self.right + 14, foot), None, self._along)

    def draw_diagrams(
        self,
        statics: UprightStatics,
        shown: Shown,
        held: Callable[[list[Point]], list[Point]] = lambda ranges: ranges,
        deflected: bool = True,
        compared: Shown | None = None,
    ) -> None:
        """`held` gives the ranges that the strips keep during a drag."""

        def diagrams_of(case: Shown) -> Diagrams:
            deflection = case.deflection
            if isinstance(case.key, Situation):
                # It is the instantaneous deflection that an upright member is checked for.
                deflection = envelope_of(statics.combiner, Situation.CHARACTERISTIC).deflection
            zoom = self.layout.axis.factor / self._fitted.factor
            return Diagrams(statics, self.profile, case.forces, deflection if deflected else None, zoom)

        self.diagrams, *others = cases = [diagrams_of(case) for case in (shown, compared) if case]
        self.diagrams.compared = others[0] if others else None
        ranges = spanning_all(*([curves.range for curves in case.curves] for case in cases))
        ranges, zoomed = spanning_all(ranges, held(ranges)), self.layout.axis if self.zoomed else None
        self.diagrams.draw(self._labels, self._fitted, self.right + 14, ranges, zoomed)

    def plots(self, plane: Words) -> list[Plot]:
        """`plane` tells its numbers from those of another panel."""
        return [self._sketch, *(self.diagrams.plots(self._along, plane) if self.diagrams else ())]
