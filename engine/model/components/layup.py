"""What every member of cross-laminated timber has: layers, a maker's strengths, and how it chars."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Annotated, ClassVar

from engine.errors import LaftError
from engine.model.body import Body, Ply
from engine.model.components.protection import BARE, Protection, ZeroStrengthLayer
from engine.model.member import DESIGN, FIRE, SECTION, TimberMember
from engine.model.pieces import Piece, prism
from engine.model.records.fields import AS_ANNEX, Record, Spec, record
from engine.text import T, Text

# Slabs and walls are calculated as a strip of this width.
STRIP = 1000.0
MOST_LAYERS = 15
ALONG, ACROSS = 0, 90
DIRECTIONS = {ALONG: T("0°, along"), ACROSS: T("90°, across")}


@record
class Layer(Record):
    t: Annotated[float, Spec(T("Thickness"), "mm", symbol="t", low=3, high=200)]
    angle: Annotated[
        int, Spec(T("Direction"), "deg", choices=DIRECTIONS, help=T("0° is along the span, or vertical."))
    ] = ALONG
    material: Annotated[
        str | None, Spec(T("Material"), refers="material", help=T("The member's, unless set here."))
    ] = None


def crosswise(*thicknesses: float) -> tuple[Layer, ...]:
    """Layers that turn by 90° each time, the first one along."""
    return tuple(Layer(t=float(t), angle=ACROSS if i % 2 else ALONG) for i, t in enumerate(thicknesses))


def thickness_by_material(layers: Sequence[Layer], usual: str) -> dict[str, float]:
    thicknesses: dict[str, float] = defaultdict(float)
    for layer in layers:
        thicknesses[layer.material or usual] += layer.t
    return thicknesses


def layer_problems(layers: Sequence[Layer]) -> Iterator[LaftError]:
    if not any(layer.angle == ALONG for layer in layers):
        yield LaftError(T("needs at least one layer at 0°."), ("layers",))


def _strength(label: Text, symbol: str) -> Spec:
    return Spec(label, "MPa", symbol=symbol, low=0.01, high=200)


@record
class DeclaredStrengths(Record):
    """A maker's characteristic strengths for the whole element; x is along the 0° layers."""

    section: Annotated[
        str,
        Spec(
            T("Stresses on"),
            choices={"net": T("The net section"), "gross": T("The gross section")},
            help=T("The section that the maker's strengths refer to. The net section gives the higher stresses."),
        ),
    ] = "net"
    E_ref: Annotated[
        float | None,
        Spec(
            T("Reference modulus"),
            "MPa",
            symbol="E_ref",
            low=1000,
            high=100_000,
            help=T("Gives the net section's second moment as EI / E_ref. Unless set, the layer's own modulus."),
        ),
    ] = None
    f_m_x: Annotated[float | None, _strength(T("Bending along"), "f_m,x,k")] = None
    f_m_y: Annotated[float | None, _strength(T("Bending across"), "f_m,y,k")] = None
    f_t_x: Annotated[float | None, _strength(T("Tension along"), "f_t,x,k")] = None
    f_t_y: Annotated[float | None, _strength(T("Tension across"), "f_t,y,k")] = None
    f_c_x: Annotated[float | None, _strength(T("Compression along"), "f_c,x,k")] = None
    f_c_y: Annotated[float | None, _strength(T("Compression across"), "f_c,y,k")] = None
    f_c_z: Annotated[float | None, _strength(T("Compression on the face"), "f_c,z,k")] = None
    f_v_x: Annotated[float | None, _strength(T("Transverse shear along"), "f_v,x,k")] = None
    f_v_y: Annotated[float | None, _strength(T("Transverse shear across"), "f_v,y,k")] = None
    f_v_xy: Annotated[float | None, _strength(T("In-plane shear"), "f_v,xy,k")] = None

    def applies(self, name: str) -> bool:
        return name.startswith("f_") or any(value for key, value in vars(self).items() if key.startswith("f_"))


UNDECLARED = DeclaredStrengths()

Layers = Annotated[
    tuple[Layer, ...],
    Spec(T("Layers"), most=MOST_LAYERS, help=T("From the top down. The last layer faces the fire."), group=SECTION),
]
ExposedFaces = Annotated[
    int,
    Spec(T("Faces exposed"), choices={1: T("The last layer's"), 2: T("Both")}, group=FIRE),
]
Separating = Annotated[
    bool,
    Spec(
        T("Separating wall"),
        help=T("An outer wall, or one between fire compartments, which burns on one face at a time."),
        group=FIRE,
    ),
]


def _factor(label: Text, symbol: str, low: float, high: float) -> Spec:
    return Spec(label, symbol=symbol, low=low, high=high, group=DESIGN, advanced=True)


@record
class LayeredMember(TimberMember):
    annex_family = "clt"
    upright: ClassVar[bool] = False

    material: Annotated[
        str,
        Spec(
            T("Material"),
            refers="material",
            help=T("For the layers that name none."),
            unset=T("as each layer names"),
            group=SECTION,
        ),
    ] = ""
    layers: Layers
    edge_glued: Annotated[
        bool,
        Spec(T("Edge-glued"), help=T("Boards glued along their edges are stiff across the grain too."), group=SECTION),
    ] = False
    in_plane_factor: Annotated[
        float,
        Spec(
            T("In-plane shear stiffness"),
            low=0.05,
            high=1,
            help=T("The share of G·t that counts unless the boards are edge-glued."),
            group=SECTION,
            advanced=True,
        ),
    ] = 0.75
    board_width: Annotated[
        float,
        Spec(
            T("Board width"),
            "mm",
            symbol="a",
            low=40,
            high=400,
            help=T("For torsion in the glue lines. Narrow boards are on the safe side."),
            group=SECTION,
            advanced=True,
        ),
    ] = 80.0
    declared: Annotated[
        DeclaredStrengths,
        Spec(
            T("Maker's element strengths"),
            help=T("Each one that is set replaces the layers' strength, except in fire."),
            group=DESIGN,
            advanced=True,
        ),
    ] = UNDECLARED
    k_sys: Annotated[float, _factor(T("System strength"), "k_sys", 1, 1.2)] = 1.0
    k_h: Annotated[float, _factor(T("Depth factor"), "k_h", 0.5, 1.3)] = 1.0
    k_cr: Annotated[float, _factor(T("Crack factor"), "k_cr", 0.1, 1)] = 1.0
    fire_faces: ExposedFaces = 1
    charring_rate: Annotated[
        float | None,
        Spec(
            T("Charring rate"),
            "mm/min",
            symbol="β",
            low=0.3,
            high=3,
            help=T("The annex's one-dimensional rate, unless set here."),
            unset=AS_ANNEX,
            group=FIRE,
        ),
    ] = None
    fall_off: Annotated[
        bool,
        Spec(
            T("Charred layers fall off"),
            help=T("Doubles the charring rate in the first 25 mm of each later layer."),
            group=FIRE,
        ),
    ] = True
    zero_strength_layer: ZeroStrengthLayer = None
    gypsum: Protection = BARE

    @property
    def thickness(self) -> float:
        return sum(layer.t for layer in self.layers)

    @property
    def layer_materials(self) -> str:
        """For a caption."""
        return "/".join(dict.fromkeys(layer.material or self.material for layer in self.layers))

    def all_layers(self) -> Iterator[Layer]:
        """Those of the member's other layups too."""
        yield from self.layers

    def body(self, support: int | None, joint: str | None) -> Body:
        return self._body_of([self.layers], self.upright)

    def _body_of(self, layups: Sequence[Sequence[Layer]], upright: bool) -> Body:
        plies = [[Ply(one.t, one.angle == ALONG, one.material or self.material) for one in own] for own in layups]
        return Body(self.name, upright, plies)

    def panels(self, length: float, width: float | None, number: int = 1) -> tuple[Piece, ...]:
        """A piece for each material in the layup. Without a width, the calculated strip is all there is to count."""
        caveat = None if width else T("only a 1 m strip is counted, since the extent in plan is not given.")
        return tuple(
            prism(t, width or STRIP, length, number=number, material=material, product="clt", caveat=caveat)
            for material, t in thickness_by_material(self.layers, self.material).items()
        )

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        yield from layer_problems(self.layers)
        if not self.material and not all(layer.material for layer in self.all_layers()):
            yield LaftError(T("is missing. Name one for the member, or one for each layer."), ("material",))
