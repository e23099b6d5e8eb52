"""The building as one body: its storeys and their weights, and the earthquake at its site."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import field, replace
from typing import Annotated, NamedTuple, Self

from engine.errors import LaftError, excerpt, with_suggestion
from engine.model.loads import ENTERED_ACTIONS
from engine.model.records.fields import Record, Spec, record
from engine.text import Q, Sym, T, Words

EDITIONS = {
    "NA:2014": Sym("NS-EN 1998-1, NA:2014"),
    "NA:2021": Sym("NS-EN 1998-1, NA:2021"),
    "EN": T("EN 1998-1, recommended values"),
}
SEISMIC_CLASSES = {name: name for name in ("I", "II", "III", "IIIa", "IIIb", "IV")}
# The period formula (4.6) holds up to this height.
_HIGHEST_FOR_PERIOD = 40_000.0

_WIND, _RESISTANCE = T("Wind and imperfection"), T("Resistance")
_AS_BUILDING = T("The building's, unless the storey is set back.")


class FromPlan(NamedTuple):
    """What the plan knows beyond the storeys and weights that it has filled in."""

    storeys: bool
    # The lower half of the lowest walls and columns. It holds the building, but does not sway with a floor.
    ground: float
    # From the permanent weight's centre to the base's nearer edge, for the wind at 0° and at 90°.
    arms: tuple[float, ...]
    left_out: tuple[str, ...]
    # The storey, action and force of the plan's weights that entered ones replace.
    replaced: tuple[tuple[str, str, float], ...]


class Pushed(NamedTuple):
    """The floors' own horizontal forces of one action, at the base. Characteristic, and without sign."""

    action: str
    shear: float
    # With the wind at 0° and at 90°.
    moments: tuple[float, float]


@record
class Storey(Record):
    """A floor or roof, and the storey under it."""

    referred_as = "storey"

    name: Annotated[str, Spec(T("Floor or roof"))]
    height: Annotated[float, Spec(T("Height"), "m", low=0.1, high=200, help=T("Down to the floor below."))]
    length: Annotated[float | None, Spec(T("Length"), "m", low=0.1, high=1000, help=_AS_BUILDING)] = None
    width: Annotated[float | None, Spec(T("Width"), "m", low=0.1, high=1000, help=_AS_BUILDING)] = None


@record
class StoreyWeight(Record):
    storey: Annotated[str, Spec(T("Floor or roof"), refers="storey")]
    source: Annotated[str | None, Spec(T("Named load"), refers="load")] = None
    area: Annotated[float | None, Spec(T("Area"), "m2", low=0, high=1e6, help=T("That the named load covers."))] = None
    weight: Annotated[float | None, Spec(T("Weight"), "kN", low=0, help=T("Instead of a named load."))] = None
    action: Annotated[
        str | None,
        Spec(
            T("Action"),
            choices={action: title for action, title in ENTERED_ACTIONS.items() if action != "wind"},
            help=T("Of a weight. Permanent unless set."),
        ),
    ] = None
    name: Annotated[str, Spec(T("Description"))] = ""
    # Of a weight that the plan has found: what it is.
    planned: Words | None = field(default=None, repr=False)

    @classmethod
    def first(cls) -> Self:
        return cls(storey="", weight=0.0)

    def adjusted(self, before: Self) -> Self:
        """Entering one way to give the weight takes the other out."""
        if self.source is not None and before.source is None:
            return replace(self, weight=None, action=None, area=self.area or 0.0)
        if before.source is not None and (self.source is None or self.weight is not None):
            return replace(self, source=None, area=None, weight=self.weight or 0.0)
        return self

    def applies(self, name: str) -> bool:
        return name != ("area" if self.source is None else "action")

    def problems(self) -> Iterator[LaftError]:
        if (self.source is None) != (self.area is None) or (self.source is None) == (self.weight is None):
            yield LaftError(T("needs either a `weight`, or a `source` and its `area`."))
        if self.source is not None and self.action is not None:
            yield LaftError(T("follows from the named load."), ("action",))


@record
class Earthquake(Record):
    edition: Annotated[str, Spec(T("Annex edition"), choices=EDITIONS)]
    seismic_class: Annotated[str, Spec(T("Seismic class"), choices=SEISMIC_CLASSES)]
    gamma_I: Annotated[float, Spec(T("Importance factor"), symbol="γ_I", low=0.5, high=3)]
    acceleration: Annotated[
        float,
        Spec(
            T("Acceleration from the map"),
            "m/s2",
            low=0,
            high=20,
            help=T("a_g40Hz for NA:2014, and otherwise a_gR."),
        ),
    ]
    S: Annotated[float, Spec(T("Soil factor"), symbol="S", low=0.5, high=3)]
    T_B: Annotated[float, Spec(T("Start of the plateau"), "s", symbol="T_B", low=0.01, high=2)]
    T_C: Annotated[float, Spec(T("End of the plateau"), "s", symbol="T_C", low=0.01, high=4)]
    T_D: Annotated[float, Spec(T("Start of constant displacement"), "s", symbol="T_D", low=0.01, high=10)]
    q: Annotated[float, Spec(T("Behaviour factor"), symbol="q", low=1, high=6)] = 1.5
    regular: Annotated[
        bool,
        Spec(
            T("Bracing and masses are regular"),
            help=T("Your judgement by EN 1998-1 4.2.3. Set-backs and the plan's slenderness are tested as well."),
        ),
    ] = False
    symmetric_setbacks: Annotated[bool, Spec(T("Set-backs are symmetric"))] = False
    T_1: Annotated[
        float | None,
        Spec(
            T("Fundamental period"),
            "s",
            symbol="T_1",
            low=0.01,
            high=10,
            help=T("From the height, unless set. In earthquake design, it can only raise the forces."),
        ),
    ] = None
    C_t: Annotated[float, Spec(T("Period coefficient"), symbol="C_t", low=0.02, high=0.1, advanced=True)] = 0.05

    @classmethod
    def first(cls) -> Self:
        return cls(
            edition="NA:2021", seismic_class="II", gamma_I=1.0, acceleration=700.0, S=1.0, T_B=0.1, T_C=0.2, T_D=1.7
        )

    def problems(self) -> Iterator[LaftError]:
        if not self.T_B < self.T_C < self.T_D:
            yield LaftError(T("must lie between `T_B` and `T_D`."), ("T_C",))
        if self.edition == "NA:2021" and self.seismic_class == "III":
            yield LaftError(T("NA:2021 divides class III into IIIa and IIIb."), ("seismic_class",))


@record
class Stability(Record):
    wind: Annotated[
        str,
        Spec(T("Building"), refers="load", help=T("The wind load that gives the plan and height."), group=_WIND),
    ]
    c_s_c_d: Annotated[
        float | None,
        Spec(
            T("Structural factor"),
            symbol="c_s·c_d",
            low=0.5,
            high=3,
            help=T("c_s·c_d. 1.0 unless set; a tall, slender building needs its own."),
            group=_WIND,
        ),
    ] = None
    roof_uplift: Annotated[
        bool, Spec(T("Roof uplift"), help=T("Counts the suction on the roof against the weight."), group=_WIND)
    ] = True
    columns_in_row: Annotated[
        int,
        Spec(
            T("Columns in a row"),
            symbol="m",
            low=1,
            high=1000,
            help=T("How many lean the same way. One is on the safe side."),
            group=_WIND,
        ),
    ] = 1
    inclination: Annotated[
        float | None,
        Spec(
            T("Inclination"),
            symbol="θ",
            low=0,
            high=0.05,
            help=T("From the height and the columns in a row, unless set."),
            group=_WIND,
            advanced=True,
        ),
    ] = None
    friction: Annotated[float, Spec(T("Friction at the base"), symbol="μ", low=0, high=1, group=_RESISTANCE)] = 0.4
    holding_weight: Annotated[
        float | None,
        Spec(
            T("Stabilising weight"),
            "kN",
            symbol="G_k",
            low=0,
            help=T("Characteristic, at the middle of the plan. All the permanent weight, unless set."),
            group=_RESISTANCE,
        ),
    ] = None
    anchor_moment: Annotated[
        float,
        Spec(T("Anchors against overturning"), "kNm", symbol="M_Rd", low=0, help=T("Design value."), group=_RESISTANCE),
    ] = 0.0
    anchor_shear: Annotated[
        float,
        Spec(T("Anchors against sliding"), "kN", symbol="V_Rd", low=0, help=T("Design value."), group=_RESISTANCE),
    ] = 0.0
    storeys: Annotated[
        tuple[Storey, ...], Spec(T("Storeys"), most=100, help=T("From the top down. Without any, they are the plan's."))
    ] = ()
    weights: Annotated[
        tuple[StoreyWeight, ...],
        Spec(
            T("Weights"),
            help=T(
                "The structure's own weight belongs here too. With storeys from the plan, these replace the plan's."
            ),
        ),
    ] = ()
    earthquake: Annotated[Earthquake | None, Spec(T("Earthquake"))] = None
    planned: FromPlan | None = field(default=None, repr=False)
    pushed: tuple[Pushed, ...] = field(default=(), repr=False)

    @classmethod
    def of_building(cls, wind: str, height: float) -> Self:
        """Equal storeys of about 3 m, still without weight."""
        count = max(1, round(height / 3000))
        names = [str(T("Roof")), *(str(T("Floor {n}", n=n)) for n in range(count, 1, -1))]
        return cls(wind=wind, storeys=tuple(Storey(name=name, height=height // count) for name in names))

    @property
    def height(self) -> float:
        return sum(storey.height for storey in self.storeys)

    def problems(self) -> Iterator[LaftError]:
        names = [storey.name for storey in self.storeys]
        for name, count in Counter(names).items():
            if count > 1:
                yield LaftError(T('More than one storey has the name "{name}".', name=excerpt(name)), ("storeys",))
        for index, weight in enumerate(self.weights):
            if names and weight.storey not in names:
                cause = T('there is no storey named "{name}".', name=excerpt(weight.storey))
                yield LaftError(with_suggestion(cause, weight.storey, names), ("weights", index, "storey"))
        if self.earthquake and self.earthquake.T_1 is None and self.height > _HIGHEST_FOR_PERIOD:
            cause = T("is needed above {height}, where its formula ends.", height=Q(_HIGHEST_FOR_PERIOD, "m"))
            yield LaftError(cause, ("earthquake", "T_1"))
