"""What a kind tells the sketch view: a drawing, and what can be done to its parts. Nothing here needs Qt."""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from typing import Any, NamedTuple, TypeAlias, TypeVar

from engine import units
from engine.building.checking import ProjectResult
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.drawing.scale import Zoom, round_step
from engine.drawing.shapes import Box, Drawing, Point, Shape
from engine.errors import FieldPath
from engine.model.edits import editing
from engine.model.member import Member
from engine.model.records.fields import fields_of
from engine.model.records.paths import value_at
from engine.text import Q, Sym, Words

V = TypeVar("V")

# The edited member, or several where an edit reaches others. They replace the members of the same names.
Edited: TypeAlias = Member | tuple[Member, ...]

GRIP_REACH = 7.0
_MAGNET_REACH, _DROP_REACH = 5.0, 60.0
_LEAST_STEP_IN_PIXELS = 2.0


class Knob(NamedTuple):
    """One number that can be typed and, given `per_pixel`, dragged. All values are in internal units."""

    label: Words
    value: float
    unit: str
    # Gets the member as it was before the gesture, and a value between `low` and `high`.
    apply: Callable[[Any, float], Edited]
    # How much the value grows when the pointer moves a pixel to the right, or down.
    per_pixel: float = 0.0
    # For snapping and the arrow keys. Unless set, a round step of a few pixels.
    step: float = 0.0
    low: float = -math.inf
    high: float = math.inf
    # Values that attract the pointer, whether or not they are round.
    magnets: Sequence[float] = ()

    def words(self, value: float) -> Words:
        return Sym("{label}: {value}", label=self.label, value=Q(value, self.unit))

    def dragged(self, pixels: float, snap: bool) -> float:
        if abs(pixels) < 1:
            return self.value
        value = self.value + pixels * self.per_pixel
        if not snap:
            return self._rounded(value, 10.0 ** math.floor(math.log10(abs(self.per_pixel))))
        nearest = min(self.magnets, key=lambda magnet: abs(magnet - value), default=math.inf)
        if abs(nearest - value) <= _MAGNET_REACH * abs(self.per_pixel):
            return self._bounded(nearest)
        return self._rounded(value, self._step)

    def stepped(self, direction: int, fine: bool) -> float:
        """The next round value to the right or down (1), or the other way (-1)."""
        step = self._step / (10 if fine else 1)
        if direction * self.per_pixel > 0:
            return self._rounded((math.floor(self.value / step + 1e-6) + 1) * step, step)
        return self._rounded((math.ceil(self.value / step - 1e-6) - 1) * step, step)

    @property
    def _step(self) -> float:
        return self.step or round_step(_LEAST_STEP_IN_PIXELS * abs(self.per_pixel))

    def _rounded(self, value: float, step: float) -> float:
        # Through decimal text, so that the file gets 0.3 and not 0.30000000000000004.
        return self._bounded(float(f"{round(value / step) * step:.12g}"))

    def _bounded(self, value: float) -> float:
        return max(self.low, min(value, self.high))


def field_knob(member: Member, path: FieldPath, per_pixel: float = 0.0, **changes: Any) -> Knob:
    """A knob for the number at `path`, with its field's label, unit and bounds. `changes` replace its parts."""
    last = max(index for index, part in enumerate(path) if isinstance(part, str))
    found = fields_of(type(value_at(member, path[:last])))[str(path[last])]
    spec, factor = found.spec, units.factor(found.spec.unit)

    def apply(edited: Member, value: float) -> Member:
        return editing.edited(edited, path, round(value) if found.type is int else value)

    low, high = -math.inf if spec.low is None else spec.low, math.inf if spec.high is None else spec.high
    step = 1.0 if found.type is int else 0.0
    knob = Knob(
        spec.label, value_at(member, path) or 0.0, spec.unit, apply, per_pixel, step, low * factor, high * factor
    )
    return knob._replace(**changes)


class Action(NamedTuple):
    """A menu entry that makes one undo step, or with `children` a submenu."""

    title: Words
    edit: Callable[[], Edited] | None = None
    children: Sequence["Action"] = ()
    checked: bool | None = None
    # The key of the handle that gets the focus afterwards.
    focus: Hashable = None


class Handle(NamedTuple):
    """A part of the sketch that answers the pointer and the keys. Tab goes through handles in their order."""

    # The same from frame to frame, and unique in the scene.
    key: Hashable
    title: Words
    # The grip. It is shown as a dot when the handle can be dragged.
    at: Point
    # The part lights up and can be taken hold of anywhere in here. Where areas overlap, the smallest wins.
    area: Box | None = None
    # What a level and an upright drag change. With both, a drag follows the way it has gone furthest, unless `free`.
    x: Knob | None = None
    y: Knob | None = None
    free: bool = False
    # What a double click or Enter asks for. Unless set, `x` and `y`.
    typed: Sequence[Knob] | None = None
    delete: Callable[[], Edited] | None = None
    actions: Callable[[], Iterable[Action]] = tuple
    # The member that a click goes to.
    link: str | None = None
    # Which of the member's `rests()` this is. It gets a "Rests on" list and takes members dropped on it.
    # Without `x` and `y` it can also be dragged onto a member in the tree or the building view.
    rest: int | None = None
    # False for a second way to reach something, which Tab then skips.
    stop: bool = True
    # It moves the left end, although all positions count from there.
    from_left: bool = False

    @property
    def knobs(self) -> Sequence[Knob]:
        return [knob for knob in (self.y, self.x) if knob] if self.typed is None else self.typed

    @property
    def draggable(self) -> bool:
        return bool(self.x or self.y)

    @property
    def box(self) -> Box:
        return self.area or Box(*self.at, *self.at).grown(GRIP_REACH)


class Case(NamedTuple):
    """An entry in the list of what the diagrams can show."""

    key: Hashable
    title: Words


@dataclass
class Scene:
    """The drawing may be taller than the stage; the view then scrolls."""

    drawing: Drawing
    handles: Sequence[Handle] = ()
    # The first is the default.
    cases: Callable[[], Sequence[Case]] = tuple
    # Shapes to lay over the drawing while the pointer is at a point.
    readout: Callable[[Point], Iterable[Shape]] | None = None
    # What can be added at a point.
    actions: Callable[[Point], Iterable[Action]] | None = None
    # For a member whose check outlasts a frame: its bare shape, which follows the pointer between the checks of a drag.
    outline: Callable[[Any], Iterable[Shape]] | None = None

    def handle(self, key: Hashable) -> Handle | None:
        return None if key is None else next((handle for handle in self.handles if handle.key == key), None)

    def rest_near(self, point: Point) -> Handle | None:
        """The support that a member dropped here is meant for."""
        near = [
            handle for handle in self.handles if handle.rest is not None and math.dist(handle.at, point) <= _DROP_REACH
        ]
        return min(near, key=lambda handle: math.dist(handle.at, point), default=None)

    def handle_at(self, point: Point) -> Handle | None:
        """The nearest grip within reach, or else the smallest area."""
        grips = [h for h in self.handles if h.draggable and math.dist(h.at, point) <= GRIP_REACH]
        if grips:
            return min(grips, key=lambda handle: math.dist(handle.at, point))
        areas = [handle for handle in self.handles if handle.box.contains(point)]
        return min(areas, key=lambda handle: handle.box.width * handle.box.height, default=None)


@dataclass
class Stage:
    """What a scene is drawn for."""

    width: float
    height: float
    project: ProjectResult
    # The key of the chosen case; None for the default. It may be one that the member no longer has.
    case: Hashable = None
    check: Check | None = None
    # The key of the handle that is being dragged.
    dragged: Hashable = None
    kept: dict[Hashable, Any] = field(default_factory=dict)
    zoom: Zoom = field(default_factory=dict)
    # The key of a second case, to be drawn over the first.
    compared: Hashable = None

    def keep(self, key: Hashable, value: V) -> V:
        """`value`; but during a drag, what it was when the drag began. Pass scales through here to freeze them."""
        if self.dragged is None or key not in self.kept:
            self.kept[key] = value
        held: V = self.kept[key]
        return held

    def needed(self, *handles: Iterable[Handle]) -> list[Handle]:
        """All of them; but during a drag only the dragged one, so that the rest need not be made."""
        if self.dragged is None:
            return list(chain(*handles))
        return list(islice((handle for handle in chain(*handles) if handle.key == self.dragged), 1))


# The result may be an error, and its member may be invalid.
SceneMaker: TypeAlias = Callable[[MemberResult, Stage], Scene]
