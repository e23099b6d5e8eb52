"""Area loads that are entered once, under a name, and that members' loads refer to."""

from collections.abc import Iterator
from dataclasses import field, replace
from typing import Annotated, Any, Self

from engine.errors import LaftError
from engine.model.basis.site import HIGHEST
from engine.model.records.fields import Record, Spec, record
from engine.text import T

ROOFS = {"flat": T("Flat"), "monopitch": T("Monopitch"), "duopitch": T("Duopitch")}
SNOW_SHAPES = {**ROOFS, "step": T("Below a step"), "parapet": T("Behind a parapet")}
# Each starts with the letter of its category, which sets its combination factors and duration.
USES = {
    "A": T("A, dwellings"),
    "A-stairs": T("A, stairs"),
    "A-balcony": T("A, balconies and terraces"),
    "B": T("B, offices"),
    "C1": T("C1, areas with tables"),
    "C2": T("C2, fixed seats"),
    "C3": T("C3, free movement"),
    "C4": T("C4, physical activity"),
    "C5": T("C5, crowds"),
    "D1": T("D1, shops"),
    "D2": T("D2, department stores"),
    "E": T("E, storage"),
    "F": T("F, light vehicles"),
    "G": T("G, heavy vehicles"),
    "H": T("H, roofs"),
}

_FOLLOWS = T("follows from `pitch_from`. Leave it out.")
PitchFrom = Annotated[
    str | None,
    Spec(T("Pitch from"), refers="load", help=T("The snow on the same roof, so that its pitch is entered once.")),
]


@record
class LoadSource(Record):
    referred_as = "load"

    name: Annotated[str, Spec(T("Name"))]

    def problems(self) -> Iterator[LaftError]:
        if not self.name.strip():
            yield LaftError(T("must not be empty."), ("name",))


@record
class BuildUpLayer(Record):
    name: Annotated[str, Spec(T("Layer"))] = ""
    t: Annotated[float | None, Spec(T("Thickness"), "mm", symbol="t", low=0.01, high=5000)] = None
    unit_weight: Annotated[float | None, Spec(T("Weight density"), "kN/m3", symbol="γ", low=0, high=200)] = None
    weight: Annotated[
        float | None,
        Spec(T("Weight"), "kN/m2", symbol="g", low=0, high=100, help=T("Instead of thickness times density.")),
    ] = None
    source: Annotated[str, Spec(T("Source"), help=T("Where the weight comes from."), advanced=True)] = ""

    @classmethod
    def first(cls) -> Self:
        return cls(t=22.0, unit_weight=5e-6)

    def adjusted(self, before: Self) -> Self:
        """Entering one way to give the weight takes the other out. A changed weight loses its source."""
        changed = (self.weight, self.unit_weight) != (before.weight, before.unit_weight)
        if changed and self.source and (self.name, self.source) == (before.name, before.source):
            return replace(self, source="").adjusted(before)
        if self.weight is not None and self.unit_weight is not None:
            return (
                replace(self, unit_weight=None)
                if before.weight is None
                else replace(self, weight=None, t=self.t or 10.0)
            )
        return self

    def problems(self) -> Iterator[LaftError]:
        if (self.weight is None) == (self.unit_weight is None) or (self.weight is None and self.t is None):
            yield LaftError(T("a layer needs either its `weight`, or its `t` and `unit_weight`."))


@record
class BuildUp(LoadSource):
    layers: Annotated[tuple[BuildUpLayer, ...], Spec(T("Layers"), most=40, help=T("From the top down."))]
    pitch: Annotated[
        float,
        Spec(T("Roof pitch"), "deg", symbol="α", low=0, high=80, help=T("Turns the weight into a load per plan area.")),
    ] = 0.0
    pitch_from: PitchFrom = None

    @classmethod
    def first(cls) -> Self:
        return cls(name=str(T("Build-up 1")), layers=(BuildUpLayer.first(),))

    def applies(self, name: str) -> bool:
        return name != "pitch" or self.pitch_from is None

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.pitch and self.pitch_from is not None:
            yield LaftError(_FOLLOWS, ("pitch",))
        if not self.layers:
            yield LaftError(T("needs at least one layer."), ("layers",))


@record
class ImposedLoad(LoadSource):
    category: Annotated[str, Spec(T("Category"), choices=USES)]
    q_k: Annotated[
        float | None,
        Spec(T("Imposed load"), "kN/m2", symbol="q_k", low=0, high=500, help=T("The annex's value, unless set here.")),
    ] = None
    Q_k: Annotated[
        float | None,
        Spec(
            T("Concentrated load"), "kN", symbol="Q_k", low=0, high=1000, help=T("The annex's value, unless set here.")
        ),
    ] = None
    partitions: Annotated[
        float,
        Spec(
            T("Movable partitions"),
            "kN/m2",
            symbol="q_part",
            low=0,
            high=10,
            help=T("0.5, 0.8 or 1.2 kN/m² for partitions of up to 1, 2 or 3 kN/m."),
        ),
    ] = 0.0

    @classmethod
    def first(cls) -> Self:
        return cls(name=str(T("Imposed 1")), category="A")

    @property
    def action(self) -> str:
        return f"imposed-{self.category[0]}"


# For each shape: the fields that it needs, and those that it may have.
_SNOW_FIELDS = {
    "flat": ((), ("guards",)),
    "monopitch": (("pitch",), ("guards",)),
    "duopitch": (("pitch",), ("pitch_right", "guards")),
    "step": (("height", "b_1", "b_2"), ("pitch",)),
    "parapet": (("height",), ()),
}
_SHAPE_HELP = T("Leave it flat for decks in the plan, and each gets its own pitch, slope and drifts.")
WIND_SIZES = ("length", "width", "height")
_FROM_PLAN = T("From the plan")
_FIRST_SIZES = {"pitch": 30.0, "height": 3000.0, "b_1": 10_000.0, "b_2": 10_000.0}


@record
class SnowLoad(LoadSource):
    shape: Annotated[str, Spec(T("Roof"), choices=SNOW_SHAPES, help=_SHAPE_HELP)] = "flat"
    pitch: Annotated[
        float | None,
        Spec(T("Pitch"), "deg", symbol="α", low=0, high=90, help=T("At a step, that of the upper roof towards it.")),
    ] = None
    pitch_right: Annotated[
        float | None,
        Spec(T("Right pitch"), "deg", symbol="α_2", low=0, high=90, help=T("Where the two slopes differ.")),
    ] = None
    guards: Annotated[bool, Spec(T("Snow guards"), help=T("Snow cannot slide off, so μ_1 stays 0.8."))] = False
    height: Annotated[float | None, Spec(T("Height of step or parapet"), "m", symbol="h", low=0.01, high=200)] = None
    b_1: Annotated[float | None, Spec(T("Width of the upper roof"), "m", symbol="b_1", low=0.1, high=1000)] = None
    b_2: Annotated[float | None, Spec(T("Width of the lower roof"), "m", symbol="b_2", low=0.1, high=1000)] = None

    @classmethod
    def first(cls) -> Self:
        return cls(name=str(T("Snow 1")))

    def applies(self, name: str) -> bool:
        needed, allowed = _SNOW_FIELDS[self.shape]
        return name in ("name", "shape", *needed, *allowed)

    def adjusted(self, before: Self) -> Self:
        """A new shape gets first values for what it needs."""
        needed = _SNOW_FIELDS[self.shape][0] if self.shape != before.shape else ()
        missing: dict[str, Any] = {name: _FIRST_SIZES[name] for name in needed if getattr(self, name) is None}
        return replace(self, **missing)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        for name in ("pitch", "pitch_right", "guards", "height", "b_1", "b_2"):
            entered = getattr(self, name) is not None and getattr(self, name) is not False
            if name in _SNOW_FIELDS[self.shape][0] and not entered:
                yield LaftError(T("is missing."), (name,))
            elif entered and not self.applies(name):
                yield LaftError(T("does not apply to this type of roof."), (name,))


@record
class WindLoad(LoadSource):
    """The wind on a building with a rectangular plan."""

    length: Annotated[
        float, Spec(T("Length"), "m", symbol="L", low=0.1, high=1000, help=T("Along the eaves."), unset=_FROM_PLAN)
    ] = 0.0
    width: Annotated[
        float, Spec(T("Width"), "m", symbol="B", low=0.1, high=1000, help=T("Across the eaves."), unset=_FROM_PLAN)
    ] = 0.0
    height: Annotated[
        float,
        Spec(
            T("Height"),
            "m",
            symbol="h",
            low=0.1,
            high=HIGHEST,
            help=T("From the ground to the top of the roof."),
            unset=_FROM_PLAN,
        ),
    ] = 0.0
    pitch_from: PitchFrom = None
    roof: Annotated[str, Spec(T("Roof"), choices=ROOFS)] = "flat"
    pitch: Annotated[
        float, Spec(T("Pitch"), "deg", symbol="α", low=-45, high=75, help=T("Negative for a troughed duopitch roof."))
    ] = 0.0
    parapet: Annotated[float, Spec(T("Parapet"), "m", symbol="h_p", low=0, high=20)] = 0.0
    c_pi_max: Annotated[float, Spec(T("Internal pressure"), symbol="c_pi,max", low=0, high=2, advanced=True)] = 0.2
    c_pi_min: Annotated[float, Spec(T("Internal suction"), symbol="c_pi,min", low=-2, high=0, advanced=True)] = -0.3
    c_f: Annotated[
        float | None,
        Spec(
            T("Force coefficient"),
            symbol="c_f",
            low=0.1,
            high=5,
            help=T("For the building as a whole. Unless set, it follows from the plan."),
            advanced=True,
        ),
    ] = None
    # The fields that the plan has filled in.
    derived: frozenset[str] = field(default=frozenset(), repr=False)
    # The plan's too: the height of its ridged roof, which may cover less than the whole width.
    rise: float | None = field(default=None, repr=False)

    @property
    def awaits_plan(self) -> bool:
        return not (self.length and self.width and self.height)

    @classmethod
    def first(cls) -> Self:
        return cls(name=str(T("Wind 1")), length=20e3, width=10e3, height=9e3)

    def applies(self, name: str) -> bool:
        if self.pitch_from is not None:
            return name not in ("roof", "pitch")
        return name != ("pitch" if self.roof == "flat" else "parapet")

    def adjusted(self, before: Self) -> Self:
        sloped = self.roof not in ("flat", before.roof) and self.pitch <= 0
        return replace(self, pitch=-self.pitch or _FIRST_SIZES["pitch"]) if sloped else self

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.pitch_from is not None and (self.pitch or self.roof != "flat"):
            yield LaftError(_FOLLOWS, ("pitch" if self.pitch else "roof",))
        if self.roof == "flat" and abs(self.pitch) >= 5:
            yield LaftError(T("a flat roof slopes less than 5°."), ("pitch",))
        if self.roof == "monopitch" and self.pitch < 0:
            yield LaftError(T("must not be negative on a monopitch roof."), ("pitch",))
        if self.parapet and not self.applies("parapet"):
            yield LaftError(T("does not apply to this type of roof."), ("parapet",))
        if self.height + self.parapet > HIGHEST * 1000:
            yield LaftError(T("EN 1991-1-4 gives no wind above {height} m.", height=HIGHEST), ("parapet",))
