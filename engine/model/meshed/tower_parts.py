"""The parts of a tower. Storeys count from the ground, and walls anticlockwise seen from above, both from 1."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.components.layup import MOST_LAYERS, Layer, crosswise, layer_problems
from engine.model.components.rectangular import Depth, Width
from engine.model.components.upright import UprightLoad
from engine.model.member import MaterialName
from engine.model.meshed.base import SurfaceLoad, WallOpening
from engine.model.records.fields import Record, Spec, fields_of, record
from engine.text import T, Text

MOST_SIDES, MOST_STOREYS = 12, 60

_OwnLayers = Annotated[
    tuple[Layer, ...],
    Spec(T("Layers"), most=MOST_LAYERS, help=T("The walls', unless set here."), unset=T("as the walls")),
]
_DeckLoads = Annotated[tuple[SurfaceLoad, ...], Spec(T("Loads"), most=20)]
_Wall = Annotated[int, Spec(T("Wall"), low=1, high=MOST_SIDES, help=T("Anticlockwise, seen from above."))]


def _walls(label: Text, meaning: Text) -> Spec:
    return Spec(label, low=1, high=MOST_SIDES, most=MOST_SIDES, help=meaning)


@record
class StoreyLayup(Record):
    storey: Annotated[int, Spec(T("From storey"), low=1, high=MOST_STOREYS, help=T("It holds from there up."))]
    layers: Annotated[tuple[Layer, ...], Spec(T("Layers"), most=MOST_LAYERS)]

    @classmethod
    def first(cls) -> Self:
        return cls(storey=1, layers=crosswise(40, 20, 40, 20, 40))

    def problems(self) -> Iterator[LaftError]:
        yield from layer_problems(self.layers)


@record
class TowerOpening(WallOpening):
    wall: _Wall = 1
    storey: Annotated[int | None, Spec(T("Storey"), low=1, high=MOST_STOREYS, help=T("Every one, unless set."))] = None


@record
class TowerFloors(Record):
    """One on top of each storey: a ring along the walls, and a centre inside the inner line."""

    layers: _OwnLayers = ()
    open_centre: Annotated[bool, Spec(T("Open centre"), help=T("A stair or lift well inside the inner line."))] = False
    open_at: Annotated[
        tuple[int, ...], _walls(T("Open at walls"), T("A stair opening between each of these and the inner line."))
    ] = ()
    free_of: Annotated[tuple[int, ...], _walls(T("Free of walls"), T("The floors are not joined to these."))] = ()
    loads: _DeckLoads = ()

    def problems(self) -> Iterator[LaftError]:
        yield from layer_problems(self.layers) if self.layers else ()


@record
class Posts(Record):
    material: MaterialName = "GL30c"
    b: Width = 140.0
    h: Depth = 140.0
    pinned: Annotated[bool, Spec(T("Pinned ends"))] = True
    buckling_length: Annotated[
        float | None,
        Spec(T("Buckling length"), "m", low=0.1, high=200, help=T("The length, unless set; twice that if unbraced.")),
    ] = None


@record
class Studs(Posts):
    """They make an open storey on top of the walls."""

    height: Annotated[float, Spec(T("Height"), "m", low=0.3, high=20)] = 3000.0
    per_wall: Annotated[int, Spec(T("Studs per wall"), low=1, high=12, help=T("One of them is at the corner."))] = 4
    inner_walls: Annotated[
        tuple[int, ...],
        _walls(T("Inner walls"), T("They stand on the inner line, facing these walls, and brace the roof.")),
    ] = ()


@record
class TowerRoof(Record):
    layers: _OwnLayers = ()
    overhang: Annotated[float, Spec(T("Overhang"), "m", low=0, high=10, help=T("From the walls' mid-planes."))] = 0.0
    snow: Annotated[bool, Spec(T("Snow from the site"), help=T("As on a flat roof, where the site has snow."))] = True
    loads: _DeckLoads = ()
    studs: Annotated[Studs | None, Spec(T("On studs"), help=T("Otherwise the roof lies on the walls."))] = None

    def problems(self) -> Iterator[LaftError]:
        yield from layer_problems(self.layers) if self.layers else ()
        if 0 < self.overhang < 50:
            yield LaftError(T("must be zero or at least 50 mm."), ("overhang",))


@record
class JointStiffness(Record):
    """Each direction is rigid unless it is given."""

    joint: Annotated[
        str,
        Spec(
            T("Joint"),
            choices={
                "vertical": T("Between walls"),
                "horizontal": T("Between storeys"),
                "floor": T("Floors and roof to walls"),
                "base": T("At the base"),
            },
        ),
    ]
    slip: Annotated[float | None, Spec(T("Along"), "kN/mm/m", symbol="k_ser", low=0.01, high=1e5)] = None
    opening: Annotated[
        float | None,
        Spec(
            T("Across"),
            "kN/mm/m",
            low=0.01,
            high=1e5,
            help=T("Square to the faces that meet. The same in tension and compression."),
        ),
    ] = None
    hinged: Annotated[bool, Spec(T("Hinged"), help=T("No moment passes about the joint's line."))] = False


@record
class TowerLoad(UprightLoad):
    """It is spread round the walls. An area load acts on the width that the tower shows to it."""

    direction: Annotated[
        float | None,
        Spec(
            T("Direction"),
            "deg",
            low=-360,
            high=360,
            help=T("0° pushes on wall 1, and more turns anticlockwise. Unless set, wind comes from every side."),
        ),
    ] = None
    eccentricity: Annotated[
        float | None,
        Spec(
            T("Eccentricity"),
            "m",
            low=-200,
            high=200,
            help=T("Of a sideways load, to its right; of an axial load, in its direction."),
            advanced=True,
        ),
    ] = None

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.moment is not None and self.eccentricity is not None:
            yield LaftError(T("does not apply to this type of load."), ("eccentricity",))


def _coefficient(label: Text, symbol: str, low: float, high: float, meaning: Text | None = None) -> Spec:
    return Spec(label, symbol=symbol, low=low, high=high, help=meaning)


_PRESSURES_ONLY = T("For face pressures.")


@record
class TowerWind(Record):
    method: Annotated[
        str, Spec(T("Method"), choices={"force": T("Force coefficient"), "pressure": T("Face pressures")})
    ] = "force"
    c_f: Annotated[
        float | None, _coefficient(T("Force coefficient"), "c_f", 0.3, 3, T("From the plan and height, unless set."))
    ] = None
    windward: Annotated[float, _coefficient(T("Windward faces"), "c_pe", 0.1, 2, _PRESSURES_ONLY)] = 0.8
    leeward: Annotated[float, _coefficient(T("Leeward faces"), "c_pe", -2, 0, _PRESSURES_ONLY)] = -0.7
    sideways: Annotated[float, _coefficient(T("Faces along the wind"), "c_pe", -3, 0, _PRESSURES_ONLY)] = -1.2
    roof: Annotated[float, _coefficient(T("Roof, net"), "c_p", -4, 0, T("It acts only where it does harm."))] = -1.8
    c_s_c_d: Annotated[
        float | None,
        _coefficient(T("Structural factor"), "c_s·c_d", 0.7, 2, T("From the first frequency, unless set.")),
    ] = None
    log_decrement: Annotated[
        float, _coefficient(T("Structural damping"), "δ_s", 0.005, 1, T("As a logarithmic decrement."))
    ] = 0.06
    comfort_factor: Annotated[
        float,
        _coefficient(T("Wind speed for comfort"), "c_a", 0.3, 1.5, T("Times the design speed; 0.75 gives one year.")),
    ] = 0.75
    acceleration_limit: Annotated[
        float | None,
        Spec(T("Acceleration limit"), "m/s2", symbol="a_lim", low=0.001, high=10, help=T("The peak at the top.")),
    ] = None

    def applies(self, name: str) -> bool:
        return name not in self._of_other_method or self.is_set(name)

    def is_set(self, name: str) -> bool:
        return bool(getattr(self, name) != fields_of(TowerWind)[name].default)

    @property
    def _of_other_method(self) -> tuple[str, ...]:
        return ("c_f",) if self.method == "pressure" else ("windward", "leeward", "sideways")

    def adjusted(self, before: Self) -> Self:
        left = self._of_other_method if self.method != before.method else ()
        return replace(self, **{name: fields_of(TowerWind)[name].default for name in left})

    def problems(self) -> Iterator[LaftError]:
        by_faces = self.method == "pressure"
        cause = T("does not apply to face pressures.") if by_faces else T("applies to face pressures only.")
        yield from (LaftError(cause, (name,)) for name in self._of_other_method if self.is_set(name))


@record
class Carried(Record):
    """Where a member that rests on the tower meets it. The member's own `at` is the height."""

    member: Annotated[str, Spec(T("Reaction from"), refers="member")]
    wall: _Wall = 1
    x: Annotated[
        float | None,
        Spec(
            T("From the left"),
            "m",
            low=0,
            high=200,
            help=T("Unless set, a point load is in the middle and a line load covers the wall."),
        ),
    ] = None


@record
class Footing(Record):
    weight: Annotated[float, Spec(T("Weight"), "kN", symbol="G_f", low=0, help=T("With the soil on top of it."))] = 0.0
    reach: Annotated[
        float,
        Spec(T("Reach"), "m", low=0, high=100, help=T("From the walls' mid-planes to the edge that it tips over.")),
    ] = 0.0
    depth: Annotated[
        float, Spec(T("Footing depth"), "m", low=0, high=50, help=T("From the tower's base to that edge."))
    ] = 0.0


@record
class Bracing(Record):
    """A core's part in the building's stability. Its wall 1 runs along the building's length."""

    share_0: Annotated[
        float, Spec(T("Share of wind at 0°"), low=0, high=1, help=T("Onto wall 1, along the building's length."))
    ] = 1.0
    share_90: Annotated[float, Spec(T("Share of wind at 90°"), low=0, high=1)] = 1.0
    eccentricity: Annotated[
        float, Spec(T("Eccentricity"), "m", low=0, high=200, help=T("From the core's axis, to the worse side."))
    ] = 0.0
