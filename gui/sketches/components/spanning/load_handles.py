"""The handles of the loads on a spanning member."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from engine.building.checking import ProjectResult
from engine.components.spanning.fields import fields_of
from engine.components.spanning.figures.loads import LEAST_HEIGHTS, Drawn
from engine.design.transfer import Arrival
from engine.drawing.scale import Scale, round_step
from engine.model.components.spanning import SpanningMember
from engine.model.length_changes import spread, tidy
from engine.model.loads import SAME_PLACE, Load
from engine.model.records.paths import with_value
from engine.text import T, Words
from gui.canvas import Edited, Handle, Knob, field_knob
from gui.sketches.components.loads import SHORTEST, load_actions, without_load


class LoadHandles:
    def __init__(
        self, member: SpanningMember, length: float, project: ProjectResult, axis: Scale, sizes: Mapping[str, float]
    ) -> None:
        self._member, self._length, self._project = member, length, project
        self._per_pixel, self._sizes = 1 / axis.factor, sizes

    def of(self, drawn: Sequence[Drawn], magnets: Sequence[float], load_width: float) -> Iterator[Handle]:
        # One entry can be drawn more than once: a wind zone has several cases.
        seen: Counter[Hashable] = Counter()
        for one in sorted(drawn, key=lambda one: (one.load.entry is None, one.load.entry)):
            origin = one.load.arrival[:2] if one.load.arrival else one.load.entry
            key = ("load", origin, seen[origin])
            seen[origin] += 1
            if one.load.arrival:
                yield from self._arriving(key, one, one.load.arrival, magnets)
            elif one.load.entry is not None and one.load.shape == "line":
                yield from self._distributed(key, one, one.load.entry, magnets, load_width)
            elif one.load.entry is not None:
                yield from self._concentrated(key, one, one.load.entry, magnets)

    def _arriving(self, key: Hashable, drawn: Drawn, arrival: Arrival, magnets: Sequence[float]) -> Iterator[Handle]:
        title = T('load from "{name}"', name=arrival.source)
        if drawn.tag:
            yield Handle((key, "source"), title, drawn.tag.centre, drawn.tag, link=arrival.source)
        if drawn.load.shape == "line":
            yield Handle(key, title, drawn.box.centre, drawn.box, link=arrival.source)
            return
        source = self._project.members[arrival.source]

        def apply(member: SpanningMember, at: float) -> Edited:
            return member, source.resting(arrival.support, member.name, at)

        knob = Knob(
            T("At"), arrival.at or 0.0, "m", apply, self._per_pixel, low=0.0, high=self._length, magnets=magnets
        )
        yield Handle(key, title, drawn.box.centre, drawn.box, x=knob)

    def _concentrated(self, key: Hashable, drawn: Drawn, entry: int, magnets: Sequence[float]) -> Iterator[Handle]:
        at = field_knob(self._member, ("loads", entry, "at"), self._per_pixel, high=self._length, magnets=magnets)
        size = field_knob(self._member, ("loads", entry, drawn.load.shape))
        grip = (drawn.box.centre[0], drawn.box.top)
        handle = self._handle(key, drawn, entry, [size, at])._replace(
            at=grip, x=at._replace(value=drawn.load.start), y=self._dragged(size, self._sizes[drawn.load.shape])
        )
        yield handle
        yield handle._replace(
            key=(key, "label"), at=drawn.label.centre, area=drawn.label.grown(2), x=None, y=None, stop=False
        )

    def _distributed(
        self, key: Hashable, drawn: Drawn, entry: int, magnets: Sequence[float], load_width: float
    ) -> Iterator[Handle]:
        load, length, box = self._member.loads[entry], self._length, drawn.box
        start, end = load.extent(length)
        bounds = [
            self._extent_knob(T("From"), start, entry, lambda x, _, to: (x, to), 0.0, end - SHORTEST, magnets),
            self._extent_knob(T("To"), end, entry, lambda x, fro, _: (fro, x), start + SHORTEST, length, magnets),
        ]
        shift = None
        if end - start < length:
            both = [*magnets, *(tidy(x - end + start) for x in magnets)]
            shift = self._extent_knob(
                T("From"), start, entry, lambda x, fro, to: (x, x + to - fro), 0.0, length - end + start, both
            )
        sizes, size, corners = self._line_knobs(entry, load_width)
        # Typed bounds are judged together, so that a load can be moved past its old end in one go.
        typed = [*sizes, *(knob._replace(low=0.0, high=length) for knob in bounds)]
        body = self._handle(key, drawn, entry, typed)._replace(at=(box.centre[0], sum(drawn.tops) / 2), x=shift, y=size)
        yield body
        if not (box.contains(drawn.label.centre)):
            yield body._replace(
                key=(key, "label"), at=drawn.label.centre, area=drawn.label.grown(2), x=None, y=None, stop=False
            )
        titles = (T("start of {load}", load=body.title), T("end of {load}", load=body.title))
        for side, (x, y) in enumerate(zip((box.left, box.right), drawn.tops, strict=True)):
            # A snow drift can stop short of the stretch that its entry covers.
            if abs((drawn.load.start, drawn.load.end)[side] - (start, end)[side]) > SAME_PLACE:
                continue
            yield body._replace(
                key=(key, side), title=titles[side], at=(x, y), area=None, x=bounds[side], y=corners[side]
            )

    def _line_knobs(self, entry: int, load_width: float) -> tuple[list[Knob], Knob | None, list[Knob | None]]:
        """The sizes to type, the one that the whole block drags, and those that its corners drag."""
        member, load, pixels = self._member, self._member.loads[entry], self._sizes["line"]
        if load.area is not None:
            area = field_knob(member, ("loads", entry, "area"))
            return [area], self._dragged(area, pixels * load_width) if load_width > 0 else None, [None, None]
        if load.line is None:
            # Its size comes from a build-up, the snow or the wind.
            return [], None, [None, None]
        ends = _ends(load)
        peak = max(ends, key=abs)
        corners = [
            Knob(label, ends[side], "kN/m", partial(_with_line_at, entry, side))
            for side, label in enumerate((T("Line load at its start"), T("Line load at its end")))
        ]
        whole = Knob(T("Line load"), peak, "kN/m", partial(_with_line_peak, entry))
        # A block is not in proportion to its load, but its corners are in proportion to each other.
        corner_pixels = pixels + LEAST_HEIGHTS["line"] / abs(peak) if peak else pixels
        dragged: list[Knob | None] = [self._dragged(knob, corner_pixels, peak) for knob in corners]
        return [whole] if load.line_end is None else corners, self._dragged(whole, pixels), dragged

    def _extent_knob(
        self,
        label: Words,
        value: float,
        entry: int,
        extent: Callable[[float, float, float], tuple[float, float]],
        low: float,
        high: float,
        magnets: Sequence[float],
    ) -> Knob:
        """`extent` makes the new start and end from the knob's value and the old ones."""

        def apply(member: SpanningMember, x: float) -> SpanningMember:
            load = member.loads[entry]
            return with_value(
                member, ("loads", entry), spread(load, *extent(x, *load.extent(self._length)), self._length)
            )

        return Knob(label, value, "m", apply, self._per_pixel, low=low, high=high, magnets=magnets)

    @staticmethod
    def _dragged(size: Knob, pixels_per_unit: float, sign: float = 0.0) -> Knob:
        """Up makes it larger. A drag stops at zero: the direction is changed by typing or from the menu."""
        per_pixel = 1 / pixels_per_unit
        step = round_step(0.8 * per_pixel)
        if (size.value or sign) < 0:
            return size._replace(per_pixel=per_pixel, step=step, high=0.0)
        return size._replace(per_pixel=-per_pixel, step=step, low=0.0)

    def _handle(self, key: Hashable, drawn: Drawn, entry: int, typed: list[Knob]) -> Handle:
        member = self._member
        title = member.loads[entry].name or T("load {n}", n=entry + 1)
        remove, actions = (
            partial(without_load, member, entry),
            partial(load_actions, member, entry, ("load", len(member.loads), 0)),
        )
        return Handle(key, title, drawn.box.centre, drawn.box, typed=typed, delete=remove, actions=actions)


def magnets_of(member: SpanningMember) -> list[float]:
    """The ends and the middle of each span and overhang."""
    return [tidy(x) for field in fields_of(member) for x in (field.start, (field.start + field.end) / 2, field.end)]


def _with_ends(member: SpanningMember, entry: int, first: float, last: float) -> SpanningMember:
    load = replace(member.loads[entry], line=first, line_end=None if last == first else last)
    return with_value(member, ("loads", entry), load)


def _ends(load: Load) -> list[float]:
    return [load.line or 0.0, (load.line or 0.0) if load.line_end is None else load.line_end]


def _with_line_at(entry: int, side: int, member: SpanningMember, value: float) -> SpanningMember:
    ends = _ends(member.loads[entry])
    ends[side] = value
    return _with_ends(member, entry, *ends)


def _with_line_peak(entry: int, member: SpanningMember, value: float) -> SpanningMember:
    """A trapezoid keeps its shape."""
    ends = _ends(member.loads[entry])
    peak = max(ends, key=abs)
    return _with_ends(member, entry, *(value if end == peak else round(end * value / peak, 3) for end in ends))
