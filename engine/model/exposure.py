"""How a placed member meets the weather. This is geometry alone, in mm and degrees, and the plan finds it."""

from typing import Literal, NamedTuple, TypeAlias

Point: TypeAlias = tuple[float, float]
Outline: TypeAlias = tuple[Point, ...]


class Step(NamedTuple):
    """Snow drifts to the left of the line from `start` to `end`."""

    shape: Literal["step", "parapet", "valley"]
    against: str
    start: Point
    end: Point
    height: float
    # The widths of the upper roof and of this one.
    b_1: float
    b_2: float
    # That of the upper roof towards the step, or the mean of a valley's two.
    pitch: float


class Roof(NamedTuple):
    """A deck's roof. `direction` runs along the deck's own eave from `origin`, with the roof on its left."""

    form: str
    pitch: float
    origin: Point
    direction: float
    length: float
    width: float
    # From the deck's eave to the ridge.
    depth: float
    # Its eaves run across the building's length. None where it is skew to the building.
    crosswise: bool | None
    # Where the standard's figures do not fit it: the lines along which it takes the corner zones.
    rims: tuple[Outline, ...] = ()


class OnRoof(NamedTuple):
    roof: Roof
    outline: Outline
    # The parts that are under the open sky: its outline, less of it, or none.
    parts: tuple[Outline, ...]
    # The rooms under it. Elsewhere the wind reaches its underside.
    rooms: tuple[Outline, ...]
    walled: bool
    # Beside a ridge: 0 for the left slope, and 1 for the right.
    slope: int | None
    steps: tuple[Step, ...]


class Facade(NamedTuple):
    """One outer face of a wall or column."""

    # The way that pressure on it pushes, along the member's direction and to the left of that.
    inwards: Point
    # To the nearest corner of the building. None where the standard's figure does not fit the plan.
    corner: float | None
    # It runs across the building's length.
    crosswise: bool
    top: float
    # Of a column: half the way to its neighbours.
    width: float | None = None
    # On its two sides: the width of facade without a wall, such as a window's, whose wind it takes.
    beside: tuple[float, float] = (0.0, 0.0)


class InFacade(NamedTuple):
    """An inner wall or column has no faces, and a wall that stands free has two."""

    faces: tuple[Facade, ...]


Exposure: TypeAlias = OnRoof | InFacade
