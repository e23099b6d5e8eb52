"""What a plane frame is made of: nodes, bars, supports and loads."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Self

from engine.errors import LaftError, excerpt, with_suggestion
from engine.model.components.steel import YIELD_STRENGTHS
from engine.model.components.steel_shapes import Shape, hollow_names, rolled_shapes, shape_named
from engine.model.loads import Load
from engine.model.member import RestsAt, RestsOn
from engine.model.records.fields import Record, Spec, fields_of, record
from engine.text import T

HINGES = {"none": T("None"), "start": T("At its start"), "end": T("At its end"), "both": T("At both ends")}
SUPPORT_TYPES = {
    "pinned": T("Pinned"),
    "roller": T("Roller"),
    "fixed": T("Fixed"),
    "horizontal": T("Held horizontally only"),
}
DIRECTIONS = {"down": T("Downwards"), "right": T("To the right"), "square": T("Square to the bar")}
_HOLDS = {
    "pinned": (True, True, False),
    "roller": (False, True, False),
    "fixed": (True, True, True),
    "horizontal": (True, False, False),
}
_AS_LOAD = {name: field.spec for name, field in fields_of(Load).items()}
_ALONG = T("Along the listed bars, each from its start to its end.")
_RESTRAINTS = T(
    "The distance between what holds this edge out of the plane, or 0 for a deck. Unless set, nothing does."
)
_NOT_FOR_THIS_BAR = T("does not apply to this type of bar.")


@record
class FrameNode(Record):
    name: Annotated[str, Spec(T("Name"))]
    x: Annotated[float, Spec(T("To the right"), "m", symbol="x", low=-500, high=500)]
    y: Annotated[float, Spec(T("Upwards"), "m", symbol="y", low=-500, high=500)]
    held: Annotated[
        bool, Spec(T("Held sideways"), help=T("Bracing holds both edges of the bars here out of the frame's plane."))
    ] = False

    @classmethod
    def first(cls) -> Self:
        return cls(name="N", x=0.0, y=0.0)


@record
class FrameBar(Record):
    """Its top is the upper edge, or on a bar steeper than 60° the edge that faces away from the frame's middle."""

    name: Annotated[str, Spec(T("Name"))]
    start: Annotated[str, Spec(T("From node"))]
    end: Annotated[str, Spec(T("To node"))]
    b: Annotated[float | None, Spec(T("Width"), "mm", symbol="b", low=10, high=2000)] = None
    h: Annotated[float | None, Spec(T("Depth"), "mm", symbol="h", low=10, high=5000)] = None
    hinges: Annotated[str, Spec(T("Hinges"), choices=HINGES)] = "none"
    material: Annotated[
        str | None,
        Spec(T("Material"), refers="material", help=T("The frame's, or S355 for steel, unless set."), advanced=True),
    ] = None
    section: Annotated[
        str | None, Spec(T("Steel section"), help=T('Such as "IPE 200" or "SHS 80x80x5".'), advanced=True)
    ] = None
    rod: Annotated[
        float | None,
        Spec(
            T("Steel rod"), "mm", symbol="d", low=8, high=40, help=T("A threaded rod, which is a tie."), advanced=True
        ),
    ] = None
    tie: Annotated[
        bool, Spec(T("Tension only"), help=T("It is hinged, and goes slack in compression."), advanced=True)
    ] = False
    h_end: Annotated[float | None, Spec(T("Depth at its end"), "mm", low=10, high=5000, advanced=True)] = None
    sawn_edge: Annotated[
        str | None,
        Spec(
            T("Sawn edge"),
            choices={"top": T("Top"), "bottom": T("Bottom")},
            help=T("The edge of a tapered bar that cuts the grain. The worse one, unless set."),
            advanced=True,
        ),
    ] = None
    rise: Annotated[
        float,
        Spec(
            T("Rise"), "m", low=-200, high=200, help=T("Curves the bar towards its top, at its middle."), advanced=True
        ),
    ] = 0.0
    curve: Annotated[
        str, Spec(T("Curve"), choices={"circle": T("Circular"), "parabola": T("Parabolic")}, advanced=True)
    ] = "circle"
    lamella: Annotated[float, Spec(T("Lamella thickness"), "mm", symbol="t", low=2, high=45, advanced=True)] = 45.0
    end_stiffness: Annotated[
        float | None,
        Spec(
            T("Joint slip modulus"),
            "kN/mm",
            symbol="K_ser",
            low=0.01,
            help=T("Along the bar, at each hinged end."),
            advanced=True,
        ),
    ] = None
    rotation_stiffness: Annotated[
        float | None,
        Spec(
            T("Rotational stiffness"),
            "kNm",
            symbol="K_r,ser",
            low=0.01,
            help=T("Per radian, at each hinged end."),
            advanced=True,
        ),
    ] = None
    top_held_every: Annotated[float | None, Spec(T("Top held every"), "m", low=0, high=200, help=_RESTRAINTS)] = None
    bottom_held_every: Annotated[
        float | None, Spec(T("Bottom held every"), "m", low=0, high=200, help=_RESTRAINTS, advanced=True)
    ] = None
    buckling_length: Annotated[
        float | None,
        Spec(
            T("Buckling length in the plane"),
            "m",
            symbol="l_ef,y",
            low=0.01,
            high=500,
            help=T("From the frame's buckling factor, unless set."),
            advanced=True,
        ),
    ] = None

    @classmethod
    def first(cls) -> Self:
        return cls(name="B", start="", end="", b=90.0, h=180.0)

    @property
    def steel(self) -> bool:
        return self.section is not None or self.rod is not None

    @property
    def steel_grade(self) -> str:
        return self.material or "S355"

    @property
    def shape(self) -> Shape | None:
        """Tubes are cold-formed, which is the safe side."""
        return shape_named(self.section, True) if self.section else None

    @property
    def is_tie(self) -> bool:
        return self.tie or self.rod is not None

    @property
    def hinged(self) -> tuple[bool, bool]:
        return self.is_tie or self.hinges in ("start", "both"), self.is_tie or self.hinges in ("end", "both")

    @property
    def breadth(self) -> float:
        return shape.b if (shape := self.shape) else self.rod or self.b or 0.0

    @property
    def depths(self) -> tuple[float, float]:
        h = shape.h if (shape := self.shape) else self.rod or self.h or 0.0
        return h, self.h_end or h

    def applies(self, name: str) -> bool:
        timber, bends = not self.steel, not self.is_tie
        return {
            "b": timber,
            "h": timber,
            "section": self.rod is None,
            "h_end": timber and bends,
            "sawn_edge": self.h_end is not None,
            "rise": timber and bends,
            "curve": bool(self.rise),
            "lamella": bool(self.rise),
            "end_stiffness": any(self.hinged),
            "rotation_stiffness": bends and any(self.hinged),
            "buckling_length": bends,
        }.get(name, True)

    def adjusted(self, before: Self) -> Self:
        """An edit clears the fields that it makes meaningless."""
        fields = fields_of(FrameBar)
        return replace(self, **{n: f.default for n, f in fields.items() if before.applies(n) and not self.applies(n)})

    def problems(self) -> Iterator[LaftError]:
        for name, field in fields_of(FrameBar).items():
            if getattr(self, name) != field.default and name not in ("curve", "lamella") and not self.applies(name):
                yield LaftError(_NOT_FOR_THIS_BAR, (name,))
        if not self.steel and (self.b is None or self.h is None):
            yield LaftError(T("is missing."), ("b" if self.b is None else "h",))
        if self.steel and self.steel_grade not in YIELD_STRENGTHS:
            cause = T(
                '"{value}" is not one of {known}.', value=excerpt(self.material), known=", ".join(YIELD_STRENGTHS)
            )
            yield LaftError(cause, ("material",))
        if self.section is not None and self.shape is None:
            cause = T('"{name}" is not a steel section that Laft knows.', name=excerpt(self.section))
            yield LaftError(with_suggestion(cause, self.section, (*rolled_shapes(), *hollow_names())), ("section",))


@record
class FrameSupport(Record):
    node: Annotated[str, Spec(T("Node"))]
    type: Annotated[str, Spec(T("Type"), choices=SUPPORT_TYPES)] = "pinned"
    bearing: Annotated[
        float | None,
        Spec(T("Bearing length"), "mm", symbol="l", low=1, high=5000, help=T("Of a level seat, in the frame's plane.")),
    ] = None
    on: RestsOn = None
    at: RestsAt = None

    @classmethod
    def first(cls) -> Self:
        return cls(node="")

    @property
    def holds(self) -> tuple[bool, bool, bool]:
        """x, y and the rotation."""
        return _HOLDS[self.type]

    def problems(self) -> Iterator[LaftError]:
        if self.at is not None and self.on is None:
            yield LaftError(T("is a position on the member below, so it needs `on`."), ("at",))


@record
class FrameLoad(Load):
    bars: Annotated[tuple[str, ...], Spec(T("On bars"), most=400)] = ()
    node: Annotated[str | None, Spec(T("On node"))] = None
    direction: Annotated[
        str | None,
        Spec(
            T("Direction"),
            choices=DIRECTIONS,
            help=T("Unless set, wind presses on the bar's top, and the rest acts downwards."),
        ),
    ] = None
    start: Annotated[float | None, replace(_AS_LOAD["start"], help=_ALONG)] = None
    end: Annotated[float | None, replace(_AS_LOAD["end"], help=_ALONG)] = None
    at: Annotated[float | None, replace(_AS_LOAD["at"], help=_ALONG)] = None

    @property
    def acts(self) -> str:
        return self.direction or ("square" if self.action == "wind" else "down")

    @property
    def _belonging(self) -> dict[str, bool]:
        own = {"at": self.concentrated and self.node is None, "node": self.concentrated}
        return {**super()._belonging, **own, "direction": self.moment is None}

    def problems(self) -> Iterator[LaftError]:
        yield from (
            fault for fault in super().problems() if self.node is None or self.at is not None or fault.path != ("at",)
        )
        if (self.node is None) == (not self.bars):
            yield LaftError(T("a load needs exactly one of {names}.", names="bars, node"))
        if self.node is not None and self.point is not None and self.acts == "square":
            yield LaftError(T("must be down or right for a load on a node."), ("direction",))


@record
class FrameCarried(Record):
    member: Annotated[str, Spec(T("Member"), refers="member")]
    bars: Annotated[tuple[str, ...], Spec(T("On bars"), most=400)]

    @classmethod
    def first(cls) -> Self:
        return cls(member="", bars=())
