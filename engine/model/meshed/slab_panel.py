"""One CLT slab that spans both ways, on lines or points. x runs along its 0° layers, and y across them."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, Any, Self

from engine.errors import LaftError
from engine.model.components.layup import crosswise
from engine.model.components.spanning import Limits
from engine.model.components.vibration import CRITERIA
from engine.model.loads import SAME_PLACE
from engine.model.member import DESIGN, GEOMETRY, LOADS, SERVICEABILITY, Rest, RestsAt, RestsOn
from engine.model.meshed.base import NARROWEST, Box, MeshedMember, SurfaceLoad, clashes, sheets
from engine.model.pieces import Piece
from engine.model.records.fields import Record, Spec, record
from engine.text import Q, Sym, T, Text

_CONTACT = 150.0
_USUAL_LIMITS = Limits()


def _place(label: Text, meaning: Text | None = None) -> Spec:
    return Spec(label, "m", low=0, high=100, help=meaning)


def _size(label: Text, meaning: Text | None = None) -> Spec:
    return Spec(label, "m", low=0.05, high=100, help=meaning)


@record
class SlabOpening(Record):
    x: Annotated[float, _place(Sym("x"), T("Of its nearest corner."))]
    y: Annotated[float, _place(Sym("y"), T("Of its nearest corner."))]
    length: Annotated[float, _size(T("Length"), T("Along x."))]
    width: Annotated[float, _size(T("Width"), T("Along y."))]

    @property
    def box(self) -> Box:
        return self.x, self.x + self.length, self.y, self.y + self.width


@record
class SlabSupport(Record):
    """With both x and y it is a point, and with one of them a line."""

    x: Annotated[float | None, _place(Sym("x"), T("Alone, it gives a line across the slab; with y, a point."))] = None
    y: Annotated[float | None, _place(Sym("y"), T("Alone, it gives a line along the slab; with x, a point."))] = None
    start: Annotated[float | None, _place(T("From"), T("For a line that is shorter than the slab."))] = None
    end: Annotated[float | None, _place(T("To"), T("For a line that is shorter than the slab."))] = None
    bearing: Annotated[
        float | None,
        Spec(
            T("Bearing size"),
            "mm",
            low=20,
            high=3000,
            help=T("A point's square side. It defaults to the column below."),
        ),
    ] = None
    fixed: Annotated[bool, Spec(T("Fixed"), help=T("Holds the rotation about a line as well."))] = False
    on: RestsOn = None
    at: RestsAt = None

    @classmethod
    def first(cls) -> Self:
        return cls(x=0.0)

    @property
    def is_point(self) -> bool:
        return self.x is not None and self.y is not None

    def applies(self, name: str) -> bool:
        return name not in (("start", "end", "fixed") if self.is_point else ("bearing",))

    def problems(self) -> Iterator[LaftError]:
        if self.x is None and self.y is None:
            yield LaftError(T("needs x, y or both."))
        if self.at is not None and self.on is None:
            yield LaftError(T("is a position on the member below, so it needs `on`."), ("at",))
        for name in ("start", "end", "fixed", "bearing"):
            if not self.applies(name) and getattr(self, name) not in (None, False):
                yield LaftError(T("does not apply to this type of support."), (name,))


@record
class SlabPanelLoad(SurfaceLoad):
    """It starts at x and y. An area load reaches the far edges unless its length or width is set."""

    line: Annotated[float | None, Spec(T("Line load"), "kN/m", help=T("Needs either a length or a width."))] = None
    point: Annotated[float | None, Spec(T("Point load"), "kN", help=T("Positive downwards."))] = None
    x: Annotated[float, _place(Sym("x"))] = 0.0
    y: Annotated[float, _place(Sym("y"))] = 0.0
    length: Annotated[float | None, _size(T("Length"), T("Along x."))] = None
    width: Annotated[float | None, _size(T("Width"), T("Along y."))] = None
    contact: Annotated[
        float | None,
        Spec(
            T("Contact"),
            "mm",
            low=20,
            high=3000,
            help=T("A point load's square side; 150 mm unless set."),
            advanced=True,
        ),
    ] = None

    @property
    def size_fields(self) -> tuple[str, ...]:
        return ("area", "line", "point", "source")

    @property
    def side(self) -> float:
        return self.contact or _CONTACT

    def applies(self, name: str) -> bool:
        return super().applies(name) and name not in (("contact",) if self.point is None else ("length", "width"))

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.line is not None and (self.length is None) == (self.width is None):
            yield LaftError(T("a line load needs either a length or a width."))
        for name in ("length", "width", "contact"):
            if not self.applies(name) and getattr(self, name) is not None:
                yield LaftError(T("does not apply to this type of load."), (name,))


@record
class PanelVibration(Record):
    criterion: Annotated[
        str | None,
        Spec(
            T("Criterion"),
            choices={name: CRITERIA[name] for name in ("I", "II", "none")},
            help=T("Unless set, class I for a slab that carries imposed load."),
            unset=T("class I, if it carries imposed load"),
        ),
    ] = None


_USUAL_VIBRATION = PanelVibration()


@record
class SlabPanel(MeshedMember):
    kind = "slab_panel"
    title = T("CLT slab, two-way")

    length: Annotated[
        float, Spec(T("Length"), "m", low=0.2, high=100, help=T("x, along the 0° layers."), group=GEOMETRY)
    ]
    width: Annotated[float, Spec(T("Width"), "m", low=0.2, high=100, help=T("y, across them."), group=GEOMETRY)]
    supports: Annotated[tuple[SlabSupport, ...], Spec(T("Supports"), most=100, group=GEOMETRY)]
    openings: Annotated[tuple[SlabOpening, ...], Spec(T("Openings"), most=50, group=GEOMETRY)] = ()
    loads: Annotated[tuple[SlabPanelLoad, ...], Spec(T("Loads"), most=200, group=LOADS)] = ()
    k_c_90: Annotated[
        float,
        Spec(T("Bearing factor"), symbol="k_c,90", low=1, high=2, help=T("At points."), group=DESIGN, advanced=True),
    ] = 1.0
    limits: Annotated[Limits, Spec(T("Deflection limits"), group=SERVICEABILITY)] = _USUAL_LIMITS
    vibration: Annotated[PanelVibration, Spec(T("Vibration"), group=SERVICEABILITY)] = _USUAL_VIBRATION

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(
            name=name,
            material="C24",
            layers=crosswise(40, 40, 40, 40, 40),
            length=4500.0,
            width=4000.0,
            supports=(SlabSupport(x=0.0), SlabSupport(x=4500.0), SlabSupport(y=0.0), SlabSupport(y=4000.0)),
            openings=(SlabOpening(x=600.0, y=600.0, length=1200.0, width=800.0),),
            loads=(SlabPanelLoad(action="permanent", area=1e-3), SlabPanelLoad(action="imposed-A", area=2e-3)),
        )

    def pieces(self) -> tuple[Piece, ...]:
        area = self.length * self.width - sum(opening.length * opening.width for opening in self.openings)
        return sheets(self.layers, self.material, area)

    def rests(self) -> tuple[Rest, ...]:
        return tuple(Rest(support.on, support.at, ("supports", i)) for i, support in enumerate(self.supports))

    def moved_rests(self, before: Self) -> Mapping[int, int | None]:
        old, new = before.supports, self.supports
        edited_in_place = len(old) == len(new) and set(old) != set(new)
        changed = [] if edited_in_place else [i for i, support in enumerate(old) if new[i : i + 1] != (support,)]
        return {i: new.index(old[i]) if old[i] in new else None for i in changed}

    def resting(self, index: int, on: str | None, at: float | None) -> Self:
        return super().resting(index, on, at if self.supports[index].is_point else None)

    def adjusted(self, before: Self) -> Self:
        """Supports and loads on a far edge follow it, and those that reach it go on reaching it."""
        if (self.length, self.width) == (before.length, before.width):
            return self

        def follow(value: float | None, edge: str, start: float = 0.0) -> Any:
            on_edge = value is not None and abs(start + value - getattr(before, edge)) <= SAME_PLACE
            return getattr(self, edge) - start if on_edge else value

        supports = tuple(
            replace(
                s,
                x=follow(s.x, "length"),
                y=follow(s.y, "width"),
                end=follow(s.end, "length" if s.x is None else "width"),
            )
            for s in self.supports
        )
        loads = tuple(
            replace(
                q,
                x=follow(q.x, "length"),
                y=follow(q.y, "width"),
                length=follow(q.length, "length", q.x),
                width=follow(q.width, "width", q.y),
            )
            for q in self.loads
        )
        return replace(self, supports=supports, loads=loads)

    def support_box(self, support: SlabSupport) -> Box:
        if support.x is not None and support.y is not None:
            return support.x, support.x, support.y, support.y
        start = support.start or 0.0
        if support.x is not None:
            return support.x, support.x, start, self.width if support.end is None else support.end
        return start, self.length if support.end is None else support.end, support.y or 0.0, support.y or 0.0

    def load_box(self, load: SlabPanelLoad) -> Box:
        spread = load.point is None and load.line is None
        x = load.x + load.length if load.length else self.length if spread else load.x
        y = load.y + load.width if load.width else self.width if spread else load.y
        return load.x, x, load.y, y

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if not self.supports:
            yield LaftError(T("needs at least one support."), ("supports",))
        boxes = {
            "supports": [self.support_box(support) for support in self.supports],
            "openings": [opening.box for opening in self.openings],
            "loads": [self.load_box(load) for load in self.loads],
        }
        for name, listed in boxes.items():
            for index, box in enumerate(listed):
                if max(box[:2]) > self.length + SAME_PLACE or max(box[2:]) > self.width + SAME_PLACE:
                    cause = T(
                        "reaches past the slab, which is {length} by {width}.",
                        length=Q(self.length, "m"),
                        width=Q(self.width, "m"),
                    )
                    yield LaftError(cause, (name, index))
        for index, (support, (x0, x1, y0, y1)) in enumerate(zip(self.supports, boxes["supports"], strict=True)):
            if not support.is_point and x1 - x0 + y1 - y0 < NARROWEST:
                yield LaftError(T("the support must end after it starts."), ("supports", index))
        for index, (load, (x0, x1, y0, y1)) in enumerate(zip(self.loads, boxes["loads"], strict=True)):
            if load.point is None and load.line is None and min(x1 - x0, y1 - y0) < 1:
                yield LaftError(T("the load must end after it starts."), ("loads", index))
        yield from clashes(list(enumerate(boxes["openings"])))
