"""A pattern of fasteners in its timber, and how it shares forces. x runs along the rows and y across them."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.caching import by_identity, cached_property
from engine.components.fasteners.cases import Case, Setting
from engine.components.fasteners.fastener import Bed, Layer, Shaft
from engine.components.fasteners.planes import Planes
from engine.errors import LaftError
from engine.formula import Given, Value, define, plain, sqrt, value_of
from engine.immutable import immutable
from engine.model.connections.parts import Fastener, Pattern, Plate, Timber, Tube
from engine.text import Q, T, Words

_COUNT, _POLAR = T("Number of fasteners"), T("Sum of the fasteners' squared distances from their centre")
_POSITION = T("The governing fastener, from the group's centre")


class Lines(NamedTuple):
    """The pattern as a piece of timber sees it: along its grain and across."""

    per_row: int
    a1: float
    rows: int
    a2: float


@immutable()
class Piece:
    """A timber member of a group. Its own axes run from its end along the grain, and upwards across it."""

    key: str
    title: Words
    timber: Timber
    bed: Bed
    pattern: Pattern
    # A side member reaches away in the other direction, and gets the opposite forces.
    opposite: bool = False
    copies: int = 1

    @cached_property
    def turn(self) -> Floats:
        """Takes a position in the pattern's axes into the piece's own."""
        angle = math.radians(self.timber.angle + 180 * self.opposite)
        cos, sin = round(math.cos(angle), 12), round(math.sin(angle), 12)
        return np.array([[cos, sin], [-sin, cos]])

    @cached_property
    def points(self) -> Floats:
        """(axis, fastener), from the group's centre."""
        points: Floats = self.turn @ centred(self.pattern)
        return points

    @property
    def square(self) -> bool:
        return abs(self.timber.angle) in (0, 90)

    @cached_property
    def lines(self) -> Lines:
        pattern = self.pattern
        own = Lines(pattern.per_row, pattern.a1, pattern.rows, pattern.a2)
        if self.square:
            return Lines(*own[2:], *own[:2]) if self.timber.angle else own
        # At a slant, the longer line and the closer spacing are on the safe side.
        count = max(own.per_row, own.rows)
        spacing = min((a for n, a in (own[:2], own[2:]) if n > 1), default=own.a1)
        return Lines(count, spacing, count, spacing)

    @cached_property
    def edges(self) -> tuple[float, float] | None:
        """From the lower and the upper edge to the nearest fastener."""
        if self.timber.h is None:
            return None
        spare = self.timber.h - float(np.ptp(self.points[1]))
        lower = spare / 2 if self.timber.edge is None else self.timber.edge
        return lower, spare - lower

    @property
    def known_edges(self) -> tuple[float | None, float | None]:
        """A panel without a depth may still have its lower edge near."""
        return self.edges or (self.timber.edge, None)

    def forces(self, on_main: Floats) -> Floats:
        """(axis, ...) in the piece's own axes."""
        turned: Floats = (-self.turn if self.opposite else self.turn) @ on_main.reshape(2, -1)
        return turned.reshape(on_main.shape)

    def angles(self, on_main: Floats) -> Floats:
        along, across = np.abs(self.forces(on_main))
        angles: Floats = np.degrees(np.arctan2(across, along))
        return angles


@by_identity
def centred(pattern: Pattern) -> Floats:
    points = np.array(pattern.points).T
    offsets: Floats = points - points.mean(axis=1, keepdims=True)
    return offsets


@immutable()
class Group:
    """A case's tension acts along -x on the main piece, its shear along +y, and its moment clockwise."""

    planes: Planes
    pattern: Pattern
    pieces: tuple[Piece, ...]
    cases: Sequence[Case]
    effective_number: bool = True
    place: Words | None = None
    # The axis along which the plate leads its force away.
    plate_axis: int = 0
    tube: Tube | None = None

    @property
    def shaft(self) -> Shaft:
        return self.planes.shaft

    @property
    def setting(self) -> Setting:
        return self.shaft.setting

    @cached_property
    def points(self) -> Floats:
        return centred(self.pattern)

    @property
    def count(self) -> int:
        return self.planes.count

    @cached_property
    def polar(self) -> float:
        return float((self.points**2).sum())

    @cached_property
    def stacked(self) -> Case:
        return Case.stack(self.cases)

    @cached_property
    def forces(self) -> Floats:
        """(axis, fastener, case), on the main piece."""
        return np.array(self._components(plain, self.stacked, *self.points[:, :, None]))

    def place_of(self, piece: Piece) -> Words | None:
        return piece.title if len(self.pieces) > 1 else self.place

    def give_count(self, given: Given) -> Value:
        return given("n", self.count, "", _COUNT)

    def shear_on(self, given: Given, case: Case, fastener: int | None) -> Value:
        """On one fastener; without one, (fastener, case) for the stacked cases."""
        if fastener is None:
            return np.hypot(*self.forces)
        x, y = (
            given(name, float(at), "mm", _POSITION) for name, at in zip("xy", self.points[:, fastener], strict=True)
        )
        F_x, F_y = self._components(given, case, x, y)
        return define("F_Ed", sqrt(F_x**2 + F_y**2), "kN", T("Force on the fastener"))

    def pull_on(self, given: Given, case: Case) -> Value:
        return define("F_ax,Ed", case.give(given).transverse / self.give_count(given), "kN", T("Pull on a fastener"))

    def _components(self, given: Given, case: Case, x: Value, y: Value) -> tuple[Value, Value]:
        actions, n = case.give(given), self.give_count(given)
        F_x, F_y = -actions.tension / n, actions.shear / n
        if isinstance(x, np.ndarray) or value_of(actions.moment):
            I_p = given("I_p", self.polar or math.inf, "mm2", _POLAR)
            F_x, F_y = F_x + actions.moment * y / I_p, F_y - actions.moment * x / I_p
        return define("F_x", F_x, "kN"), define("F_y", F_y, "kN")


class Joined(NamedTuple):
    """A timber record, with the key and title that it has in its connection."""

    key: str
    title: Words
    timber: Timber


def make_group(
    setting: Setting,
    layout: str,
    fastener: Fastener,
    pattern: Pattern,
    main: Joined,
    other: Joined | Plate,
    cases: Sequence[Case],
) -> Group:
    """Raises LaftError where the parts cannot be put together."""
    count = len(pattern.points)
    if count == 1 and any(case.actions.moment for case in cases):
        raise LaftError(T("a single fastener cannot take a moment."), ("pattern",))
    plate, side = (other, None) if isinstance(other, Plate) else (None, other)
    t_main = main.timber.t
    if layout == "slotted-plate" and plate:
        t_main = (t_main - plate.t) / 2
    t_head = plate.t if plate else side.timber.t if side else 0.0
    before_point = t_head + t_main * (layout == "timber-sides")
    reach = (fastener.length or 0.0) - before_point if fastener.driven else math.inf
    if reach <= 0:
        cause = T("must be more than {length} to reach the last member.", length=Q(before_point, "mm"))
        raise LaftError(cause, ("fastener", "length"))
    thread = fastener.thread or math.inf

    def piece(joined: Joined, index: str, length: float, threaded: float, opposite: bool, copies: int) -> Piece:
        if joined.timber.face != "side":
            setting.admit_clt()
        grade = setting.basis.materials.find(joined.timber.material, joined.key, "material")
        bed = Bed(index, grade, joined.timber.face, (Layer(length),), min(1.0, max(0.0, threaded) / length))
        return Piece(joined.key, joined.title, joined.timber, bed, pattern, opposite, copies)

    def thread_in(t: float) -> float:
        """A point that sticks out takes its length of thread with it."""
        return thread - max(0.0, reach - t) if fastener.driven else thread

    if side is None:
        pieces = [piece(main, "1", min(t_main, reach), thread_in(t_main), False, 1)]
    elif layout == "timber":
        pieces = [piece(main, "2", min(t_main, reach), thread_in(t_main), False, 1)]
        pieces.append(piece(side, "1", t_head, thread - reach if fastener.driven else thread, True, 1))
    else:
        pieces = [
            piece(main, "2", t_main, thread, False, 1),
            piece(side, "1", min(t_head, reach), thread_in(t_head), True, 2),
        ]
    planes = Planes(layout, Shaft(fastener, setting), pieces[0].bed, pieces[1].bed if side else None, plate, count)
    return Group(planes, pattern, tuple(pieces), cases)
