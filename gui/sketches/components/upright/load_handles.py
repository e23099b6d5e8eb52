"""The handles of an upright member's own loads."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterator
from functools import partial

from engine.components.upright.figures.loads import DrawnAxial, DrawnSideways
from engine.components.upright.figures.panel import Panel
from engine.drawing.scale import round_step
from engine.drawing.shapes import Box
from engine.model.components.upright import UprightLoad
from engine.model.length_changes import spread, tidy
from engine.model.member import Member
from engine.model.records.paths import value_at, with_value
from engine.text import T
from gui.canvas import Handle, Knob, field_knob
from gui.sketches.components.loads import SHORTEST, load_actions, without_load


class LoadHandles:
    """`offset` is the name of the loads' field for their eccentricity in this plane."""

    def __init__(self, member: Member, panel: Panel, offset: str) -> None:
        self._member, self._panel, self._offset = member, panel, offset
        self._length, self._per_pixel = panel.profile.length, 1 / panel.layout.axis.factor
        self._magnets = (0.0, tidy(self._length / 2), self._length)
        # One entry can be drawn more than once: a wind zone has several cases.
        self._seen: Counter[int] = Counter()

    def __iter__(self) -> Iterator[Handle]:
        for axial in self._panel.axial:
            if axial.load.entry is not None:
                yield from self._axial(axial, axial.load.entry)
        for drawn in self._panel.sideways:
            if drawn.load.entry is not None:
                yield from (self._distributed if drawn.load.shape == "line" else self._concentrated)(
                    drawn, drawn.load.entry
                )

    def _axial(self, drawn: DrawnAxial, entry: int) -> Iterator[Handle]:
        size = self._size(entry, "axial", -self._panel.layout.sizes["axial"])
        offset = field_knob(self._member, ("loads", entry, self._offset), -self._per_pixel, step=5.0, magnets=(0.0,))
        handle = self._handle(entry, drawn.box, [*filter(None, [size]), offset])
        yield handle._replace(at=(drawn.box.centre[0], drawn.box.top), x=offset, y=size)
        yield handle._replace(key=(handle.key, "label"), at=drawn.label.centre, area=drawn.label.grown(2), stop=False)

    def _concentrated(self, drawn: DrawnSideways, entry: int) -> Iterator[Handle]:
        shape = drawn.load.shape
        at = field_knob(self._member, ("loads", entry, "at"), self._per_pixel, high=self._length, magnets=self._magnets)
        size = self._size(entry, shape, -self._panel.layout.sizes[shape])
        handle = self._handle(entry, drawn.box, [field_knob(self._member, ("loads", entry, shape)), at])
        yield handle._replace(at=(drawn.box.left, self._panel.layout.axis(drawn.load.start)), x=size, y=at)

    def _distributed(self, drawn: DrawnSideways, entry: int) -> Iterator[Handle]:
        load, box, pixels = self._load(entry), drawn.box, -self._panel.layout.sizes["line"]
        start, end = load.extent(self._length)
        bounds = [
            self._bound(entry, T("From"), start, lambda x, _, to: (x, to), 0.0, end - SHORTEST),
            self._bound(entry, T("To"), end, lambda x, fro, _: (fro, x), start + SHORTEST, self._length),
        ]
        room = self._length - end + start
        shift = self._bound(entry, T("From"), start, lambda x, fro, to: (x, x + to - fro), 0.0, room) if room else None
        if load.area:
            sizes = [self._size(entry, "area", pixels * drawn.load.size / load.area)]
        else:
            sizes = [self._size(entry, name, pixels) for name in ("area", "line", "line_end")]
        known = [size for size in sizes if size]
        body = self._handle(entry, box, [*known, *bounds])
        yield body._replace(at=(sum(drawn.edges) / 2, box.centre[1]), x=known[0] if len(known) == 1 else None, y=shift)
        titles = (T("start of {load}", load=body.title), T("end of {load}", load=body.title))
        for side, y in enumerate((box.bottom, box.top)):
            corner = known[side] if len(known) == 2 else None
            yield body._replace(
                key=(body.key, side), title=titles[side], at=(drawn.edges[side], y), area=None, x=corner, y=bounds[side]
            )

    def _bound(
        self,
        entry: int,
        label: T,
        value: float,
        extent: Callable[[float, float, float], tuple[float, float]],
        low: float,
        high: float,
    ) -> Knob:
        def apply(member: Member, x: float) -> Member:
            load = value_at(member, ("loads", entry))
            return with_value(
                member, ("loads", entry), spread(load, *extent(x, *load.extent(self._length)), self._length)
            )

        return Knob(label, value, "m", apply, self._per_pixel, low=low, high=high, magnets=self._magnets)

    def _size(self, entry: int, name: str, pixels_per_unit: float) -> Knob | None:
        """Away from the member makes it larger. A drag stops at zero: the direction is typed or set in the menu."""
        if (size := getattr(self._load(entry), name)) is None or not pixels_per_unit:
            return None
        per_pixel = (-1 if size < 0 else 1) / pixels_per_unit
        limit = {"high" if size < 0 else "low": 0.0}
        return field_knob(
            self._member, ("loads", entry, name), per_pixel, step=round_step(0.8 * abs(per_pixel)), **limit
        )

    def _load(self, entry: int) -> UprightLoad:
        return self._panel.profile.entries[entry]

    def _handle(self, entry: int, box: Box, typed: list[Knob]) -> Handle:
        key: Hashable = ("load", self._panel.profile.plane, entry, self._seen[entry])
        self._seen[entry] += 1
        remove, actions = partial(without_load, self._member, entry), partial(load_actions, self._member, entry)
        title = self._load(entry).name or T("load {n}", n=entry + 1)
        # What is typed is judged by the model alone, so that a load can change sign.
        free = [knob._replace(low=-math.inf, high=math.inf) for knob in typed]
        return Handle(key, title, box.centre, box, typed=free, delete=remove, actions=actions)
