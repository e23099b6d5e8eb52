"""A spanning member from the side, to scale: its body, supports, hinges and dimensions."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from engine.components.loading.positions import Placed
from engine.components.spanning.fields import fields_of
from engine.components.spanning.figures import slope
from engine.components.spanning.figures.holes import draw_hole, draw_screw
from engine.drawing import symbols
from engine.drawing.labels import Labels, beside, box_of, tag
from engine.drawing.metrics import elided
from engine.drawing.scale import Scale
from engine.drawing.shapes import Box, Ink, Path, Point, rectangle
from engine.drawing.symbols import metres
from engine.model.components.holes import Hole
from engine.model.components.notches import Notch
from engine.model.components.shape import Shape
from engine.model.components.spanning import SpanningMember
from engine.text import Sym, Words

_THINNEST, _THICKEST, _TALLEST_SHAPE = 5.0, 64.0, 96.0
_SCREW_GAP, _MOST_SCREWS = 3.5, 6


class Profile(NamedTuple):
    """What the figures need to know of a kind."""

    depth: float
    # What an area load is multiplied by.
    load_width: float
    caption: Words
    # Thickness and colour from the top down. Without any, the member is solid.
    layers: Sequence[tuple[float, Ink]] = ()
    notches: Sequence[Notch] = ()
    # Under each post or beam that rests on it.
    top_screws: int = 0
    holes: Sequence[Hole] = ()
    # Of a shaped beam, whose `depth` is then its height from the supports to the top.
    shape: Shape | None = None
    # The places of the bars that reinforce its apex.
    bars: Sequence[float] = ()


def fitted_axis(member: SpanningMember, profile: Profile, width: float, margin: float) -> Scale:
    """As large as fits, in the middle."""
    margin = max(margin, slope.MARGIN) if member.angle else margin
    factor = min((width - 2 * margin) / member.length, (_TALLEST_SHAPE if profile.shape else _THICKEST) / profile.depth)
    return Scale((width - factor * member.length) / 2, factor)


def body_depth(profile: Profile, factor: float) -> float:
    return max(profile.depth * factor, _THINNEST)


class Elevation:
    """Draws with the member's top edge at `top`, and remembers where each part went."""

    def __init__(
        self,
        labels: Labels,
        member: SpanningMember,
        profile: Profile,
        axis: Scale,
        top: float,
        placed: Sequence[Placed],
        unlinked: Words | None = None,
        zoom: float = 1.0,
    ) -> None:
        """`unlinked` is written under a support that rests on no member. The `zoom` in `axis` adds no depth."""
        self._labels, self._member, self._axis = labels, member, axis
        self.body = Box(axis(0.0), top, axis(member.length), top + body_depth(profile, axis.factor / zoom))
        self._shape, self.upright = profile.shape, self.body.height / profile.depth
        self._draw_body(profile)
        for x in profile.bars:
            draw_screw(labels.drawing, axis(x), self.body_at(x))
        self.holes = [
            draw_hole(labels.drawing, hole, (body := self.body_at(hole.at)), body.height / self.upright, axis)
            for hole in profile.holes
        ]
        labels.reserve(*self.holes)
        for notch in (notch for notch in profile.notches if notch.screws):
            corner = self._corner(profile, notch.end, notch.side)[-1][0]
            draw_screw(
                labels.drawing,
                corner + (_SCREW_GAP if notch.end == "left" else -_SCREW_GAP),
                self.body_at(axis.value_at(corner)),
            )
        self.ridge = slope.draw_slope(labels, member, self.body.bottom) if member.angle and zoom <= 1 else None
        self.supports = [self._draw_support(index, profile) for index in range(len(member.all_supports))]
        for x in sorted(
            {load.arrival.at or 0.0 for load in placed if load.arrival and not load.arrival.reaction.per_length}
        ):
            self._draw_screws(axis(x), profile.top_screws, profile, from_top=True)
        self.hinges = [(axis(min(max(x, 0.0), member.length)), self.body_at(x).centre[1]) for x in member.hinges]
        labels.drawing.add(*map(symbols.hinge, self.hinges))
        labels.reserve(*self.supports, *(Box(x - 5, y - 5, x + 5, y + 5) for x, y in self.hinges))

        y = self.body.bottom + symbols.SUPPORT_HEIGHT
        self.tags = {
            index: box for index in range(len(self.supports)) if (box := self._draw_tag(index, y + 12, unlinked))
        }
        y += 35 if self.tags else 15
        self.dimensions = [self._draw_dimension(field.start, field.end, y) for field in fields_of(member)]
        self.caption = self._draw_caption(profile)
        has_places = self._draw_places(placed, profile, y)
        self.dimension_line = y
        self.bottom = y + (22 if has_places else 8)

    def body_at(self, x: float) -> Box:
        """The body with the top and the soffit that it has at this place."""
        if not (shape := self._shape):
            return self.body
        at = np.array(min(max(x, 0.0), shape.length))
        top, bottom = (self.body.bottom - float(edge(at)) * self.upright for edge in (shape.top, shape.soffit))
        return Box(self.body.left, top, self.body.right, bottom)

    def _between_ends(self, side: int) -> list[Point]:
        """A shaped beam's corners on the top (0) or the soffit (1), from left to right."""
        corners = self._shape.edges[side][1:-1] if self._shape else []
        return [(self._axis(x), self.body.bottom - height * self.upright) for x, height in corners]

    def _draw_body(self, profile: Profile) -> None:
        body, drawing = self.body, self._labels.drawing
        outline = [
            *self._corner(profile, "left", "top"),
            *self._between_ends(0),
            *reversed(self._corner(profile, "right", "top")),
            *self._corner(profile, "right", "bottom"),
            *reversed(self._between_ends(1)),
            *reversed(self._corner(profile, "left", "bottom")),
        ]
        edges = [
            body.top + body.height * depth / profile.depth
            for depth in accumulate((t for t, _ in profile.layers), initial=0.0)
        ]
        for (_, ink), top, bottom in zip(profile.layers, edges, edges[1:], strict=False):
            drawing.add(Path(rectangle(body.left, top, body.right, bottom), None, ink))
        drawing.add(Path(outline, Ink.TIMBER_EDGE, None if profile.layers else Ink.TIMBER, closed=True))

    def _corner(self, profile: Profile, end: str, side: str) -> list[Point]:
        """From the end face inwards."""
        x, inwards = (self.body.left, 1) if end == "left" else (self.body.right, -1)
        body = self.body_at(0.0 if end == "left" else self._member.length)
        y, deeper = (body.top, 1) if side == "top" else (body.bottom, -1)
        notch = next((notch for notch in profile.notches if (notch.end, notch.side) == (end, side)), None)
        if notch is None:
            return [(x, y)]
        cut = y + deeper * self.body.height * min(notch.depth / profile.depth, 0.95)
        corner = x + inwards * max(notch.distance * self._axis.factor, 3.0)
        return [(x, cut), (corner, cut), (corner + inwards * notch.slope * notch.depth * self._axis.factor, y)]

    def _draw_support(self, index: int, profile: Profile) -> Box:
        member, drawing = self._member, self._labels.drawing
        position = member.support_positions[index]
        body = self.body_at(position)
        x, end = self._axis(position), "left" if position == 0 else "right" if position == member.length else None
        self._draw_screws(x, member.all_supports[index].screws or 0, profile)
        if depth := member.all_supports[index].birdsmouth:
            cut, (left, right) = body.height * min(depth / profile.depth, 0.95), (x - 6, x + 6)
            corners = [
                (max(left, body.left), body.bottom),
                (x, body.bottom - cut),
                (min(right, body.right), body.bottom),
            ]
            drawing.add(Path(corners, Ink.TIMBER_EDGE, Ink.PAPER))
        if not member.all_supports[index].fixed:
            y = self._corner(profile, end, "bottom")[0][1] if end else body.bottom
            drawing.add(*symbols.pinned_support((x, y)))
        elif end:
            towards = symbols.LEFT if end == "left" else symbols.RIGHT
            drawing.add(*symbols.fixed_support((x, body.centre[1]), towards, body.height / 2 + 14))
        else:
            drawing.add(
                *symbols.fixed_support((x, body.bottom + 1)),
                Path([(x, body.top), (x, body.bottom)], Ink.MUTED, width=2),
            )
        return Box(x - 13, body.bottom, x + 13, body.bottom + symbols.SUPPORT_HEIGHT)

    def _draw_screws(self, x: float, count: int, profile: Profile, *, from_top: bool = False) -> None:
        """To scale in length. They stand side by side, and no more than can be told apart."""
        body, width = self.body_at(self._axis.value_at(x)), _SCREW_GAP * (min(count, _MOST_SCREWS) - 1)
        left = min(max(x - width / 2, body.left + _SCREW_GAP), body.right - _SCREW_GAP - width)
        for number in range(min(count, _MOST_SCREWS)):
            at, tip = left + number * _SCREW_GAP, min(self._member.screw.length * self.upright, body.height)
            ends = (body.top, body.top + tip) if from_top else (body.bottom, body.bottom - tip)
            self._labels.drawing.add(Path([(at, y) for y in ends], Ink.TEXT, width=1.3))

    def _draw_tag(self, index: int, y: float, unlinked: Words | None) -> Box | None:
        member = self._member
        carrier, x = member.all_supports[index].on, self._axis(member.support_positions[index])
        if (name := unlinked if carrier is None else carrier) is None:
            return None
        room = min([122.0, *(abs(box.centre[0] - x) for box in self.supports if box is not self.supports[index])])
        words = elided(str(name), room - 14, 10)
        return tag(self._labels, (x, y), words, Ink.MUTED if carrier is None else Ink.ACCENT, dashed=carrier is None)

    def _draw_dimension(self, start: float, end: float, y: float) -> Box:
        shapes, box = symbols.dimension((self._axis(start), y), (self._axis(end), y), metres(end - start))
        self._labels.drawing.add(*shapes)
        self._labels.reserve(box.grown(-3))
        return box

    def _draw_caption(self, profile: Profile) -> Box | None:
        longest = max(fields_of(self._member), key=lambda field: field.length)
        xs = [self._axis(longest.start + share * longest.length) for share in (0.5, 0.28, 0.72)]
        xs = [x for x in xs if self._labels.in_sight(x)] or [self._labels.drawing.width / 2]
        inside = [beside((x, self.body.centre[1]), "centre", profile.caption, size=10) for x in xs]
        fits = (
            self.body.height >= 13
            and not (profile.layers or profile.shape)
            and box_of(inside[0]).width < self.body.width - 12
        )
        below = [beside((x, self.body.bottom), "below", profile.caption, Ink.MUTED, 10) for x in xs]
        return self._labels.place([*inside, *below] if fits else below)

    def _draw_places(self, placed: Sequence[Placed], profile: Profile, y: float) -> bool:
        """The distance from the left end to each hinge, hole and load that no dimension gives."""
        member = self._member
        known = {round(x) for x in (0.0, *member.support_positions, member.length)}
        places = {
            round(x)
            for x in (
                *member.hinges,
                *(hole.at for hole in profile.holes),
                *(x for load in placed for x in (load.start, load.end)),
            )
        } - known
        for position in sorted(x for x in places if 0 < x < member.length):
            x = self._axis(float(position))
            self._labels.drawing.add(Path([(x, y), (x, y + 5)], Ink.MUTED))
            words = Sym("x = {x}", x=metres(position))
            self._labels.near((x, y + 4), ("below", "below right", "below left"), words, Ink.MUTED, 10)
        return bool(places)
