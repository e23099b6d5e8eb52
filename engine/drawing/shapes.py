"""A drawing is a list of shapes in screen pixels, y downwards. Colours are roles that a palette resolves."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from engine.drawing.scale import PlotAxis, Zoom
from engine.text import Words

Point: TypeAlias = tuple[float, float]
Points: TypeAlias = Sequence[Point] | NDArray[np.float64]
Align: TypeAlias = Literal["left", "centre", "right"]

# How much of a label lies before its anchor.
ALIGNMENT_SHARES: dict[Align, float] = {"left": 0.0, "centre": 0.5, "right": 1.0}


class Ink(Enum):
    PAPER = auto()
    TEXT = auto()
    MUTED = auto()
    FAINT = auto()
    ACCENT = auto()
    TIMBER = auto()
    TIMBER_CROSS = auto()
    TIMBER_EDGE = auto()
    CHAR = auto()
    STEEL = auto()
    PERMANENT = auto()
    IMPOSED = auto()
    SNOW = auto()
    WIND = auto()
    MOMENT = auto()
    SHEAR = auto()
    AXIAL = auto()
    DEFLECTION = auto()
    OK = auto()
    WARNING = auto()
    FAIL = auto()

    # Enum's own is written in Python, and every shape's pen is looked up by its ink.
    __hash__ = object.__hash__


# A role, or a fixed "#rrggbb" for colour maps.
Colour: TypeAlias = Ink | str


class Path(NamedTuple):
    """A polyline, closed when it has a fill or says so. `opacity` is that of the fill."""

    points: Points
    stroke: Colour | None = Ink.TEXT
    fill: Colour | None = None
    width: float = 1.0
    opacity: float = 1.0
    dashed: bool = False
    closed: bool = False


class Circle(NamedTuple):
    centre: Point
    radius: float
    stroke: Colour | None = Ink.TEXT
    fill: Colour | None = None
    width: float = 1.0


class Label(NamedTuple):
    """One line of text. `at` is on its baseline, `size` is the font's pixel size, `angle` is anticlockwise."""

    at: Point
    words: Words
    ink: Colour = Ink.TEXT
    size: float = 11.0
    align: Align = "left"
    bold: bool = False
    angle: float = 0.0


Shape: TypeAlias = Path | Circle | Label


@dataclass
class Drawing:
    width: float
    height: float
    shapes: list[Shape] = field(default_factory=list)
    # The rest is for the window, which lets the user zoom and read values.
    plots: list["Plot"] = field(default_factory=list)
    # Only a zoomed drawing has any. They lie over the shapes.
    insets: list["Inset"] = field(default_factory=list)
    # Makes a report's figure anew for a zoom.
    zoomed: Callable[[Zoom], "Drawing"] | None = None

    def add(self, *shapes: Shape) -> None:
        self.shapes += shapes


def rectangle(x0: float, y0: float, x1: float, y1: float) -> list[Point]:
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def between(cls, a: Point, b: Point) -> "Box":
        return cls(min(a[0], b[0]), min(a[1], b[1]), max(a[0], b[0]), max(a[1], b[1]))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.top - margin, self.right + margin, self.bottom + margin)

    def contains(self, point: Point) -> bool:
        return self.left <= point[0] <= self.right and self.top <= point[1] <= self.bottom


class Inset(NamedTuple):
    """Shapes of which only what is inside `box` shows."""

    box: Box
    shapes: Sequence[Shape]


class Column(NamedTuple):
    """Numbers behind a plot, in internal units."""

    title: Words
    unit: str
    values: Sequence[float] | Sequence[Words] | NDArray[np.float64]


class Plot(NamedTuple):
    """A part of a drawing that has axes. An axis is None where its direction measures nothing."""

    box: Box
    x: PlotAxis | None
    y: PlotAxis | None
    # Tables whose first column is what the others are plotted against.
    tables: Callable[[], Sequence[Sequence[Column]]] = tuple
