"""The handles of a spanning member's ends, supports, spans and hinges."""

from collections.abc import Callable, Iterator
from functools import partial

from engine.building.checking import ProjectResult
from engine.components.spanning.fields import Field, fields_of
from engine.components.spanning.figures.elevation import Elevation
from engine.design.transfer import support_title
from engine.drawing.scale import Scale
from engine.drawing.shapes import Box
from engine.model.components.spanning import SpanningMember
from engine.model.length_changes import tidy
from engine.text import T, Words
from gui.canvas import Action, Edited, Handle, Knob, field_knob
from gui.sketches.components.loads import SHORTEST
from gui.sketches.components.spanning import geometry

# While one of these is dragged it is the left end that moves, although all positions count from there.
LEFT_END_HANDLES = (("end", 0), ("support", 0))

_LONGEST_SPAN = 200e3


class GeometryHandles:
    def __init__(self, member: SpanningMember, project: ProjectResult, axis: Scale, elevation: Elevation) -> None:
        self._member, self._project, self._per_pixel, self._drawn = member, project, 1 / axis.factor, elevation

    def __iter__(self) -> Iterator[Handle]:
        """From left to right."""
        member, drawn = self._member, self._drawn
        handles = [self._end(0), *map(self._support, range(len(drawn.supports))), self._end(1)]
        handles += (self._tag(index, box) for index, box in drawn.tags.items())
        handles += map(self._dimension, fields_of(member), drawn.dimensions)
        handles += map(self._hinge, range(len(member.hinges)))
        handles = [handle._replace(from_left=handle.key in LEFT_END_HANDLES) for handle in handles]
        return iter(sorted(handles, key=lambda handle: handle.at[0]))

    @staticmethod
    def _reshaping(edit: Callable[[SpanningMember, float], Edited]) -> Callable[[SpanningMember, float], Edited]:
        return lambda member, value: edit(geometry.drawable(member), value)

    def _end(self, side: int) -> Handle:
        member = self._member
        body = self._drawn.body_at(member.length if side else 0.0)
        length, supports, overhang = member.length, member.support_positions, member.overhangs[side]
        # What lies beyond the support that the end would push.
        beyond = (supports[-2] if side else length - supports[1]) if member.spans else length - overhang
        knob = Knob(
            T("Length"),
            length,
            "m",
            self._reshaping(lambda edited, value: geometry.move_end(edited, side, value if side else length - value)),
            self._per_pixel if side else -self._per_pixel,
            low=beyond + SHORTEST,
            magnets=(length - overhang,),
        )
        title = T("right end") if side else T("left end")
        return Handle(("end", side), title, (body.right if side else body.left, body.centre[1]), x=knob)

    def _support(self, index: int) -> Handle:
        member, box = self._member, self._drawn.supports[index]
        support, knob = member.all_supports[index], self._support_knob(index)

        def change(edited: SpanningMember, **changes: float | bool) -> SpanningMember:
            return geometry.change_support(geometry.drawable(edited), index, **changes)

        def actions() -> Iterator[Action]:
            yield Action(T("Fixed"), partial(change, member, fixed=not support.fixed), checked=support.fixed)

        typed = [knob]
        if support.bearing is not None:
            typed.append(field_knob(member, ("supports", index, "bearing")))
        return Handle(
            ("support", index),
            support_title(index),
            (box.centre[0], box.top + 9),
            box,
            x=knob,
            typed=typed,
            delete=partial(geometry.remove_support, member, index) if member.spans and not member.place else None,
            actions=actions,
            rest=self._rest(index),
        )

    def _support_knob(self, index: int) -> Knob:
        """It measures from the neighbour on the left if there is one, so that it is the span that snaps."""
        member, supports = self._member, self._member.support_positions
        label: Words = T("Span {n}", n=max(index, 1)) if member.spans else T("Overhang")
        if index:
            base, sense = supports[index - 1], 1
        elif member.spans:
            base, sense = supports[1], -1
        else:
            base, sense = (member.length, -1) if member.overhangs[1] else (0.0, 1)
        inner = 0 < index < len(member.spans)
        if member.spans and (inner or member.overhangs[bool(index)]):
            # This also changes the field on its other side, so it must not pass for typing a span.
            label = T("From support {n}", n=index or 2)
        between = supports[index + 1] - base if inner else 0.0
        return Knob(
            label,
            tidy(abs(supports[index] - base)),
            "m",
            self._reshaping(lambda edited, value: geometry.move_support(edited, index, base + sense * value)),
            sense * self._per_pixel,
            low=min(SHORTEST, between / 2) if inner else SHORTEST,
            high=max(between - SHORTEST, between / 2) if inner else _LONGEST_SPAN,
            magnets=(between / 2 if inner else member.length - base if sense > 0 else base,),
        )

    def _rest(self, index: int) -> int | None:
        """None for a support that is only drawn, because the member's own list is too short."""
        if self._member.layout:
            # A placed deck's line of support may be several members.
            return None
        return index if index < len(self._project.members[self._member.name].rests()) else None

    def _tag(self, index: int, box: Box) -> Handle:
        member = self._member
        carrier = member.all_supports[index].on
        title = support_title(index) if carrier is None else T('link to "{name}"', name=carrier)
        unlink = None if carrier is None or member.layout else partial(member.resting, index, None, None)
        return Handle(("rest", index), title, box.centre, box, delete=unlink, link=carrier, rest=self._rest(index))

    def _dimension(self, field: Field, box: Box) -> Handle:
        overhang, side = field.span is None, int(field.end > self._member.support_positions[0])
        knob = Knob(
            T("Overhang") if field.span is None else T("Span {n}", n=field.span + 1),
            tidy(field.length),
            "m",
            self._reshaping(lambda edited, value: geometry.resize_field(edited, field.span, side, value)),
            low=0.0 if overhang else 10.0,
            high=_LONGEST_SPAN / (2 if overhang else 1),
        )
        return Handle(("field", field.span, field.start == 0), field.title, box.centre, box, typed=[knob])

    def _hinge(self, index: int) -> Handle:
        member = self._member
        limits = {"low": SHORTEST, "high": member.length - SHORTEST, "magnets": member.support_positions}
        knob = field_knob(member, ("hinges", index), self._per_pixel, label=T("At"), **limits)
        remove = partial(geometry.remove_hinge, member, index)
        return Handle(("hinge", index), T("hinge {n}", n=index + 1), self._drawn.hinges[index], x=knob, delete=remove)
