"""A wall's strip as the figures of upright members see it, and its face with what acts along it."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple

from engine.components.clt.figures import INKS
from engine.components.clt.layup import layup_name
from engine.components.upright.figures import Profile
from engine.design.combinations import MARKS
from engine.drawing import symbols
from engine.drawing.labels import Labels, Side, beside
from engine.drawing.metrics import elided
from engine.drawing.palette import action_ink
from engine.drawing.scale import Scale
from engine.drawing.shapes import Box, Drawing, Ink, Path, Point, rectangle
from engine.drawing.symbols import metres
from engine.members.clt_strips.wall.detail import WallDetail
from engine.members.clt_strips.wall.plan import Patch
from engine.model.clt_strips.wall import Wall
from engine.model.components.upright import ENDS
from engine.report import Figure
from engine.text import Q, Sym, T

FACE_HEIGHT = 220.0
_ABOVE, _BELOW, _MARGIN = 62.0, 50.0, 64.0
# An arrow's length in pixels for a force of no size, and what the largest adds.
_LEAST, _GROWTH, _USUAL_FORCE = 14.0, 18.0, 10e3
_TEXT = 10.0
_INWARDS: tuple[Side, ...] = ("right", "left")


def profile_of(wall: Wall) -> Profile:
    section = Sym("{material}  {layers}", material=wall.layer_materials[:16], layers=layup_name(wall.layers))
    buckling = Sym("l_ef {l}", l=metres(wall.buckling_length or ENDS[wall.ends].factor * wall.height))
    layers = [(layer.t, INKS[layer.angle]) for layer in wall.layers]
    return Profile(
        0, wall.title, wall.height, wall.thickness, wall.ends, wall.loads, (section, buckling), wall.on, True, layers
    )


def has_face(detail: WallDetail) -> bool:
    return bool(detail.plan.patches or detail.plan.racking)


def face_figure(detail: WallDetail) -> Figure:
    return Figure(lambda width: Face(Drawing(width, FACE_HEIGHT), 0.0, detail).drawing, T("The wall's face"))


class Arrow(NamedTuple):
    """One of the wall's own loads as drawn, with its tail at `grip`."""

    entry: int
    field: str
    grip: Point
    box: Box


class Face:
    """Draws to scale below `top`, and remembers where each part went."""

    def __init__(
        self, drawing: Drawing, top: float, detail: WallDetail, keep: Callable[[Hashable, Any], Any] = lambda _, v: v
    ) -> None:
        """`keep` may hold a scale as it was, so that it stands still in a drag."""
        self.drawing, self._labels, self._wall = drawing, Labels(drawing), detail.wall
        wall, self.length = detail.wall, detail.plan.length
        factor = min((drawing.width - 2 * _MARGIN) / self.length, (FACE_HEIGHT - _ABOVE - _BELOW) / wall.height)
        self.axis: Scale = keep("along", Scale((drawing.width - factor * self.length) / 2, factor))
        largest = max([_USUAL_FORCE, *(abs(load.axial_point or load.racking or 0.0) for load in wall.loads)])
        self.pixels_per_force: float = keep("forces", _GROWTH / largest)
        foot = top + FACE_HEIGHT - _BELOW
        self.body = body = Box(self.axis(0.0), foot - self.axis.factor * wall.height, self.axis(self.length), foot)
        self.arrows: list[Arrow] = []

        drawing.add(Path(rectangle(*body), Ink.TIMBER_EDGE, Ink.TIMBER, opacity=0.55))
        shapes, self.dimension = symbols.dimension((body.left, foot + 40), (body.right, foot + 40), metres(self.length))
        drawing.add(*shapes)
        self.patches = [(patch, self._draw_patch(patch)) for patch in detail.plan.patches]
        for row, entry in enumerate(index for index, load in enumerate(wall.loads) if load.racking is not None):
            self._draw_own(entry, "racking", (body.left, body.top + 4 + 20 * row))
        for x, side, pull in zip(
            (body.left + 6, body.right - 6), _INWARDS, detail.whole.anchors.values(), strict=False
        ):
            if pull.value > 0:
                drawing.add(symbols.arrow((x, foot), (x, foot + 22), Ink.WARNING))
                self._labels.insist((x, foot + 12), [side], Q(pull.value, "kN", 1), Ink.WARNING, _TEXT, bold=True)

    def _draw_patch(self, patch: Patch) -> Box:
        body, point = self.body, patch.point
        left, right, knee = self.axis(patch.start), self.axis(patch.end), body.top + body.height / 4
        start, end = (self.axis(point.start), self.axis(point.end)) if point else (left, right)
        below = [(right, knee), (right, body.bottom), (left, body.bottom), (left, knee)]
        self.drawing.add(Path([(start, body.top), (end, body.top), *below], None, Ink.AXIAL, opacity=0.16))
        x, top = (start + end) / 2, body.top - 24
        if patch.entry is not None:
            return self._draw_own(patch.entry, "axial_point", (x, body.top))
        self.drawing.add(symbols.arrow((x, top), (x, body.top), Ink.ACCENT))
        name = elided(patch.arrival.source, 80, _TEXT)
        self._labels.place(beside((x, top - lift), "above", name, Ink.ACCENT, _TEXT) for lift in (0, 14))
        return Box(x - 7, top, x + 7, body.top)

    def _draw_own(self, entry: int, field: str, tip: Point) -> Box:
        load, (x, y) = self._wall.loads[entry], tip
        size, ink = getattr(load, field), action_ink(load.action)
        reach, words = (
            _LEAST + abs(size) * self.pixels_per_force,
            Sym("{a}  {F}", a=MARKS[load.action], F=Q(size, "kN")),
        )
        tail = (x - reach, y) if field == "racking" else (x, y - reach)
        self.drawing.add(symbols.arrow(tail, tip, ink) if size >= 0 else symbols.arrow(tip, tail, ink))
        sides: tuple[Side, ...] = ("below right",) if field == "racking" else ("above", "right", "left")
        self._labels.near(tip if field == "racking" else tail, sides, words, ink, _TEXT)
        self.arrows.append(Arrow(entry, field, tail, Box.between(tail, tip).grown(5)))
        return self.arrows[-1].box
