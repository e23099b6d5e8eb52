"""The parts that connections are made of: fasteners, their pattern, timber and steel."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.pieces import Piece, prism
from engine.model.records.fields import Record, Spec, fields_of, record
from engine.text import Q, T, Text

FASTENERS, PATTERN, TIMBER, STEEL = T("Fasteners"), T("Pattern"), T("Timber"), T("Steel")

FASTENER_TYPES = {
    "bolt": T("Bolt"),
    "dowel": T("Dowel"),
    "screw": T("Screw"),
    "nail": T("Smooth round nail"),
    "square-nail": T("Smooth square nail"),
    "threaded-nail": T("Threaded nail"),
}
SCREW_RULES = {"eurocode": T("EN 1995-1-1"), "eta": T("The screw's ETA"), "draft": T("Draft standard (2020) and ETA")}
FACES = {"side": T("Side grain"), "clt-face": T("Face of CLT"), "clt-edge": T("Edge of CLT")}
MOST_FASTENERS = 400

_DIAMETERS = {"bolt": (6, 30), "dowel": (6, 30), "screw": (2.4, 24)}
_NAIL_DIAMETERS = (1.9, 8)
_DRIVEN = ("screw", "nail", "square-nail", "threaded-nail")
_ONLY_FOR: dict[str, Collection[str]] = {
    "washer": ("bolt",),
    "thread": ("screw", "threaded-nail"),
    **dict.fromkeys(("length", "predrilled", "head", "f_ax_k", "f_head_k", "rho_a"), _DRIVEN),
    **dict.fromkeys(("rules", "core", "shank", "f_tens_k", "f_y_k"), ("screw",)),
}


def _size(label: Text, symbol: str, help: Text | None = None, *, advanced: bool = False) -> Spec:
    return Spec(label, "mm", symbol=symbol, low=1, high=20_000, help=help, advanced=advanced)


def _declared(label: Text, unit: str, symbol: str, high: float, help: Text | None = None) -> Spec:
    return Spec(label, unit, symbol=symbol, low=0.1, high=high, help=help, advanced=True)


@record
class Fastener(Record):
    type: Annotated[str, Spec(T("Type"), choices=FASTENER_TYPES)]
    d: Annotated[float, _size(T("Diameter"), "d", T("Of a screw, the outer diameter of the thread."))]
    f_u: Annotated[float, Spec(T("Tensile strength"), "MPa", symbol="f_u,b", low=300, high=1500)]
    length: Annotated[float | None, _size(T("Length"), "l", T("Of a nail or screw."))] = None
    predrilled: Annotated[bool, Spec(T("Predrilled"))] = False
    washer: Annotated[float | None, _size(T("Washer"), "d_w", T("A bolt's outer washer diameter; 3 d unless set."))] = (
        None
    )
    rules: Annotated[
        str,
        Spec(
            T("Rules for screws"),
            choices=SCREW_RULES,
            help=T(
                "EN 1995-1-1 works with 1.1 times the core; the others with the outer diameter and declared values."
            ),
        ),
    ] = "eurocode"
    core: Annotated[float | None, _size(T("Core diameter"), "d_1", T("Of a screw."))] = None
    thread: Annotated[
        float | None, _size(T("Thread length"), "l_g", T("From the point. Fully threaded unless set."))
    ] = None
    shank: Annotated[float | None, _size(T("Shank diameter"), "d_s", T("The core's unless set."), advanced=True)] = None
    head: Annotated[float | None, _size(T("Head diameter"), "d_h", advanced=True)] = None
    M_y_k: Annotated[float | None, _declared(T("Declared yield moment"), "kNmm", "M_y,Rk", 5000)] = None
    f_ax_k: Annotated[float | None, _declared(T("Withdrawal parameter"), "MPa", "f_ax,k", 30)] = None
    f_head_k: Annotated[float | None, _declared(T("Head pull-through parameter"), "MPa", "f_head,k", 50)] = None
    rho_a: Annotated[
        float, Spec(T("Density of the declared values"), "kg/m3", symbol="ρ_a", low=250, high=1000, advanced=True)
    ] = 350e-12
    f_tens_k: Annotated[float | None, _declared(T("Tensile capacity"), "kN", "f_tens,k", 500)] = None
    f_y_k: Annotated[
        float | None, _declared(T("Yield strength"), "MPa", "f_y,k", 1500, T("For a screw in compression."))
    ] = None

    @property
    def driven(self) -> bool:
        """Nails and screws end in the timber; bolts and dowels pass through."""
        return self.type in _DRIVEN

    def piece(self, number: int, grip: float = 0.0) -> Piece:
        """Plain rods, without heads, threads or washers. A bolt or dowel is as long as what it passes through."""
        d, length = self.core or self.d, self.length or grip
        size = T("{number} of Ø{d} × {length}", number=number, d=Q(self.d), length=Q(length, "mm"))
        return Piece(size, number * math.pi / 4 * d**2 * length, product="screws")

    def applies(self, name: str) -> bool:
        return self.type in _ONLY_FOR.get(name, FASTENER_TYPES)

    def adjusted(self, before: Self) -> Self:
        if self.type == before.type:
            return self
        low, high = _DIAMETERS.get(self.type, _NAIL_DIAMETERS)
        d = min(max(self.d, low), high) if self.type in _DIAMETERS or self.d <= 6 else 4.0
        length = self.length or 15 * d if self.driven else None
        return replace(self, d=d, length=length, core=round(0.65 * d, 1) if self.type == "screw" else None, M_y_k=None)

    def problems(self) -> Iterator[LaftError]:
        for name, field in fields_of(Fastener).items():
            if not self.applies(name) and getattr(self, name) != field.default:
                yield LaftError(T("does not apply to this type of fastener."), (name,))
        low, high = _DIAMETERS.get(self.type, _NAIL_DIAMETERS)
        if not low <= self.d <= high:
            cause = T("the rules for this fastener hold from {low} to {high}.", low=Q(low, "mm"), high=Q(high, "mm"))
            yield LaftError(cause, ("d",))
        if self.driven and self.length is None:
            yield LaftError(T("a nail or screw needs its length."), ("length",))
        if self.washer is not None and self.washer <= self.d + 1:
            yield LaftError(T("must be larger than its hole."), ("washer",))
        if self.type != "screw":
            return
        if self.core is None or self.core >= self.d:
            yield LaftError(T("a screw needs a core diameter, less than the outer one."), ("core",))
        for name in ("M_y_k", "f_ax_k") if self.rules != "eurocode" else ():
            if getattr(self, name) is None:
                yield LaftError(T("these rules need the declared value."), (name,))


@record
class Pattern(Record):
    rows: Annotated[int, Spec(T("Rows"), low=1, high=40)]
    per_row: Annotated[int, Spec(T("Fasteners in a row"), low=1, high=40)]
    a1: Annotated[float, _size(T("Spacing in a row"), "a_1")] = 100.0
    a2: Annotated[float, _size(T("Spacing of the rows"), "a_2")] = 60.0
    staggered: Annotated[
        bool, Spec(T("Staggered"), help=T("Every second row has one fastener less, and is shifted half a spacing."))
    ] = False

    @property
    def points(self) -> list[tuple[float, float]]:
        """Along and across the rows, from the first fastener of the first row."""
        shifts = [int(self.staggered and row % 2) for row in range(self.rows)]
        return [
            ((index + shift / 2) * self.a1, row * self.a2)
            for row, shift in enumerate(shifts)
            for index in range(self.per_row - shift)
        ]

    @property
    def size(self) -> tuple[float, float]:
        return (self.per_row - 1) * self.a1, (self.rows - 1) * self.a2

    def problems(self) -> Iterator[LaftError]:
        if self.staggered and min(self.rows, self.per_row) < 2:
            yield LaftError(T("needs at least two rows of two."), ("staggered",))
        if self.rows * self.per_row > MOST_FASTENERS:
            yield LaftError(T("a pattern may have up to {most} fasteners.", most=MOST_FASTENERS), ("rows",))


TimberMaterial = Annotated[str, Spec(T("Material"), refers="material")]
Face = Annotated[str, Spec(T("Fastened in"), choices=FACES)]


@record
class Timber(Record):
    material: TimberMaterial
    t: Annotated[float, _size(T("Thickness"), "t", T("Along the fasteners, a slot included."))]
    h: Annotated[float | None, _size(T("Depth"), "h", T("Across the grain. A CLT panel may leave it out."))] = None
    end: Annotated[
        float | None, _size(T("End distance"), "a_3", T("To the nearest fastener. Leave it out if no end is near."))
    ] = None
    edge: Annotated[
        float | None,
        _size(
            T("Edge distance"),
            "a_4",
            T("From the lower edge. Unless set, the pattern is centred, or as drawn in a bracket."),
        ),
    ] = None
    angle: Annotated[float, Spec(T("Grain to rows"), "deg", symbol="θ", low=-90, high=90)] = 0.0
    face: Face = "side"
    shear_share: Annotated[
        float,
        Spec(
            T("Share for splitting"),
            low=0.5,
            high=1,
            help=T("The larger shear force beside the joint, over the force across the grain: 0.5 at midspan."),
            advanced=True,
        ),
    ] = 1.0

    def problems(self) -> Iterator[LaftError]:
        if self.h is None and self.face != "clt-face":
            yield LaftError(T("is missing."), ("h",))
        if self.h is None and self.edge is not None:
            yield LaftError(T("needs the depth as well."), ("edge",))

    def problems_with(self, fastener: Fastener) -> Iterator[LaftError]:
        if self.face == "clt-edge" and fastener.type != "screw":
            yield LaftError(T("only screws are covered in the edge of CLT."), ("face",))


@record
class Plate(Record):
    t: Annotated[float, Spec(T("Thickness"), "mm", symbol="t_s", low=1, high=40)]
    e1: Annotated[float, _size(T("Margin along the rows"), "e_1")] = 40.0
    e2: Annotated[float, _size(T("Margin across the rows"), "e_2")] = 40.0
    f_y: Annotated[float, Spec(T("Yield strength"), "MPa", symbol="f_y", low=200, high=460)] = 355.0
    f_u: Annotated[float, Spec(T("Tensile strength"), "MPa", symbol="f_u", low=300, high=600)] = 490.0
    hole: Annotated[float | None, _size(T("Hole diameter"), "d_0", T("d + 1 mm unless set."))] = None
    clamping: Annotated[
        bool,
        Spec(
            T("Heads fit the holes"),
            help=T("A shoulder under the head fills the hole, so the plate may count as thick whatever the clearance."),
            advanced=True,
        ),
    ] = False

    def piece(self, pattern: Pattern, number: int = 1, added: float = 0.0) -> Piece:
        """The pattern with its margins, and `added` across the rows."""
        along, across = pattern.size
        return prism(self.t, along + 2 * self.e1, across + 2 * self.e2 + added, number=number, product="steel")

    def hole_for(self, fastener: Fastener) -> float:
        return self.hole or fastener.d + 1

    def problems_with(self, fastener: Fastener) -> Iterator[LaftError]:
        if self.f_u < self.f_y:
            yield LaftError(T("must not be less than the yield strength."), ("f_u",))
        if self.hole_for(fastener) < fastener.d:
            yield LaftError(T("must not be less than the fastener's diameter."), ("hole",))
        if fastener.driven and self.hole_for(fastener) >= (fastener.head or 2 * fastener.d):
            yield LaftError(T("must be smaller than the fastener's head, which is 2 d unless set."), ("hole",))
        if not fastener.driven and self.hole_for(fastener) > fastener.d + max(2.0, 0.1 * fastener.d):
            yield LaftError(T("may be at most 2 mm or 0.1 d larger than the fastener (10.4.3)."), ("hole",))


@record
class Tube(Record):
    """A rectangular tube on the plate, with a fillet weld all round."""

    b: Annotated[float, _size(T("Side along the rows"), "b_t")] = 80.0
    h: Annotated[float, _size(T("Side across the rows"), "h_t")] = 80.0
    throat: Annotated[float, Spec(T("Weld throat"), "mm", symbol="a", low=3, high=30)] = 4.0
    beta_w: Annotated[
        float, Spec(T("Correlation factor"), symbol="β_w", low=0.8, high=1, help=T("0.8 for S235, 0.9 for S355."))
    ] = 0.9
