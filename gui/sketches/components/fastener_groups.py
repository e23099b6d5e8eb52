"""The sketch of a connection that is made of fastener groups."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

from engine.components.fasteners.fastener_checks import angles_at
from engine.components.fasteners.group import Group, Piece
from engine.components.fasteners.group_figure import GroupSketch, draw_broken, draw_group, fitted_view, natural_height
from engine.components.fasteners.mode_figure import draw_modes
from engine.components.fasteners.results import OVERVIEW_HEIGHT, GroupsDetail
from engine.design.results import MemberResult
from engine.drawing.shapes import Box, Drawing
from engine.errors import FieldPath, NotGiven
from engine.formula import plain
from engine.model.member import Member
from engine.model.records.paths import value_at, with_value
from engine.text import T
from gui.canvas import Action, Case, Handle, Knob, Scene, Stage, field_knob

_STEP = 5.0
_MODES_HEIGHT = 150.0


def groups_scene(result: MemberResult, stage: Stage) -> Scene:
    drawing, detail = Drawing(stage.width, stage.height), result.detail
    if not isinstance(detail, GroupsDetail):
        return Scene(drawing)
    handles: list[Handle] = []
    top, room = 0.0, max(380.0, stage.height / len(detail.groups) - _MODES_HEIGHT)
    for index, checked in enumerate(detail.groups):
        group, spot = checked.group, checked.spot
        named = [i for i, case in enumerate(group.cases) if stage.case and str(case.words()) == stage.case]
        top, height = stage.keep(("room", index), (top, natural_height(group, stage.width, room)))
        box = Box(0, top, stage.width, top + height)
        view = stage.keep(("view", index), fitted_view(group, box))
        sketch = draw_group(drawing, box, group, checked.distances, named[0] if named else spot.case or 0, view)
        handles += _Handles(result.member, group, sketch, index).all()
        top = draw_broken(drawing, box.bottom, checked.distances) + 6
        if top > stage.keep(("modes", index), top) and checked is not detail.groups[-1]:
            continue  # the next group stands still in a drag, so there is no room for the modes
        with suppress(NotGiven):  # the check says which value is missing
            modes = group.planes.mode_sets(plain, *angles_at(plain, group, spot))
            top = draw_modes(drawing, top, group.planes, modes) + 10
    if detail.overview:
        detail.overview(drawing, Box(0, top, stage.width, top + OVERVIEW_HEIGHT))
        top += OVERVIEW_HEIGHT
    drawing.height = stage.keep("height", max(stage.height, top))
    return Scene(drawing, handles, partial(_cases, detail))


def _cases(detail: GroupsDetail) -> list[Case]:
    titles = {str(words := case.words()): words for checked in detail.groups for case in checked.group.cases}
    if len(titles) < 2:
        return []
    return [Case(None, T("The case that governs shear")), *(Case(key, words) for key, words in titles.items())]


class _Handles:
    def __init__(self, member: Member, group: Group, sketch: GroupSketch, index: int) -> None:
        self._member, self._group, self._sketch, self._index = member, group, sketch, index
        self._per_pixel = 1 / sketch.view.scale

    def all(self) -> Iterator[Handle]:
        pattern, points = self._group.pattern, self._sketch.fasteners
        xs, ys = [x for x, _ in points], [y for _, y in points]
        area, sizes = Box(min(xs), min(ys), max(xs), max(ys)).grown(8), [self._count("per_row"), self._count("rows")]
        x, y = self._moves()
        title = T("the whole pattern")
        yield Handle((self._index, "pattern"), title, points[0], area, x, y, True, sizes, actions=self._actions)
        if pattern.per_row > 1:
            at = points[pattern.per_row - 1]
            yield Handle((self._index, "a1"), T("the spacing in a row"), at, x=self._spacing(0))
        if pattern.rows > 1:
            at = min(points, key=lambda point: (round(point[1]), point[0]))
            yield Handle((self._index, "a2"), T("the spacing of the rows"), at, y=self._spacing(1))
        if corner := self._sketch.plate_corner:
            x, y = self._knob(("plate", "e1"), self._per_pixel), self._knob(("plate", "e2"), -self._per_pixel)
            yield Handle((self._index, "plate"), T("the plate's margins"), corner, x=x, y=y, free=True)
        for (part, name), box in self._sketch.dimensions.items():
            if name == "lower" and self._piece(part).edges is None:
                # It follows from the plate's margin.
                continue
            if name in ("lower", "upper"):
                knob = self._edge(part, name == "upper")
            else:
                knob = self._end(part) if name == "end" else self._knob((part, name))
            yield Handle((self._index, part, name), knob.label, box.centre, box, typed=[knob])

    def _knob(self, path: FieldPath, per_pixel: float = 0.0) -> Knob:
        return field_knob(self._member, path, per_pixel, step=_STEP)

    def _count(self, name: str) -> Knob:
        return field_knob(self._member, ("pattern", name))

    def _piece(self, part: str) -> Piece:
        return next(piece for piece in self._group.pieces if piece.key == part)

    def _end(self, part: str, per_pixel: float = 0.0) -> Knob:
        return self._knob((part, "end"), per_pixel)._replace(value=self._piece(part).timber.end or 0.0)

    def _edge(self, part: str, upper: bool = False, per_pixel: float = 0.0) -> Knob:
        edges = self._piece(part).edges or (0.0, 0.0)
        knob = self._knob((part, "edge"), per_pixel)._replace(value=edges[upper], high=max(1.0, sum(edges) - 1))
        if upper:
            return knob._replace(apply=lambda member, value: knob.apply(member, sum(edges) - value))
        return knob._replace(magnets=(sum(edges) / 2,))

    def _moves(self) -> tuple[Knob | None, Knob | None]:
        """The end and edge distances of the main piece, by the way on the screen in which each grows."""
        piece, found = self._group.pieces[0], {}
        for axis, given in enumerate((piece.timber.end, piece.edges)):
            if given is not None:
                right, up = piece.turn[axis]
                upright = bool(abs(up) > abs(right) or (axis and abs(up) == abs(right)))
                per_pixel = self._per_pixel * float(-up if upright else right)
                knob = self._edge(piece.key, False, per_pixel) if axis else self._end(piece.key, per_pixel)
                found[upright] = knob
        return found.get(False), found.get(True)

    def _spacing(self, axis: int) -> Knob:
        pattern, piece = self._group.pattern, self._group.pieces[0]
        gaps = (pattern.rows if axis else pattern.per_row) - 1
        # A centred pattern grows both ways, so the fastener under the pointer moves half as far.
        centred = bool(axis) == (piece.timber.angle == 0) and piece.edges is not None and piece.timber.edge is None
        per_pixel = self._per_pixel / gaps * (2 if centred else 1)
        return self._knob(("pattern", "a2" if axis else "a1"), -per_pixel if axis else per_pixel)

    def _actions(self) -> Iterator[Action]:
        member, pattern = self._member, self._group.pattern

        def change(name: str, by: int) -> Member:
            return with_value(member, ("pattern", name), value_at(member, ("pattern", name)) + by)

        yield Action(T("Add a row"), partial(change, "rows", 1))
        yield Action(T("Add a fastener to each row"), partial(change, "per_row", 1))
        if pattern.rows > 1:
            yield Action(T("Remove a row"), partial(change, "rows", -1))
        if pattern.per_row > 1:
            yield Action(T("Remove a fastener from each row"), partial(change, "per_row", -1))
        stagger = partial(with_value, member, ("pattern", "staggered"), not pattern.staggered)
        yield Action(T("Staggered"), stagger, checked=pattern.staggered)
