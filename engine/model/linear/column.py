"""A rectangular column, post or stud."""

from collections.abc import Iterator
from dataclasses import field, replace
from typing import Annotated, Any, Self

from engine.errors import LaftError
from engine.model.body import Body, Ply
from engine.model.components.bracing import Stabilising
from engine.model.components.on_deck import Offset
from engine.model.components.plies import Plies, PlyNails
from engine.model.components.protection import BARE, Protection, ZeroStrengthLayer
from engine.model.components.rectangular import (
    NO_FIRE_SIDE,
    BearingMethod,
    Depth,
    DepthFactor,
    SystemFactor,
    Width,
)
from engine.model.components.reinforcement import USUAL_SCREW, Screw, ScrewCount
from engine.model.components.tributary import tributary_width
from engine.model.components.upright import END_CHOICES, ENDS_HELP, CarriedPast, StandsOn, UprightLoad
from engine.model.length_changes import loads_in_step, of_length
from engine.model.loads import DURATIONS, Face
from engine.model.member import (
    DESIGN,
    FIRE,
    GEOMETRY,
    LOADS,
    SECTION,
    SERVICEABILITY,
    MaterialName,
    Rest,
    Seat,
    TimberMember,
)
from engine.model.pieces import Piece, prism
from engine.model.placing import PLAN, Direction, OnFoundation, PlacedMember, Role
from engine.model.records.fields import DERIVED, Record, Spec, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import Sym, T

# The section is drawn in plan, with h up the page. The keys are those of a beam's section.
COLUMN_SIDES = {"top": T("Front"), "bottom": T("Rear"), "left": T("Left"), "right": T("Right")}
IN_FIRE = "fire"
OF_A_CANTILEVER = ("stabilising", "foot_stiffness")

_ALONG_H = Spec(
    T("Eccentricity along h"),
    "mm",
    symbol="e_h",
    low=-5000,
    high=5000,
    help=T("Bends about y. Positive the way that a positive sideways load pushes."),
    advanced=True,
)
_ALONG_B = Spec(
    T("Eccentricity along b"),
    "mm",
    symbol="e_b",
    low=-5000,
    high=5000,
    help=T("Bends about z. Positive the way that a positive sideways load pushes."),
    advanced=True,
)
_UNLESS_SET = T("Unless set, it follows from the length and the end conditions.")


@record
class ColumnLoad(UprightLoad):
    axis: Annotated[
        str,
        Spec(T("Bends about"), choices={"y": T("y, across h"), "z": T("z, across b")}, advanced=True),
    ] = "y"
    e_h: Annotated[float | None, _ALONG_H] = None
    e_b: Annotated[float | None, _ALONG_B] = None

    @property
    def plane(self) -> int:
        return "yz".index(self.axis)

    @property
    def offsets(self) -> tuple[float, float]:
        return self.e_h or 0.0, self.e_b or 0.0

    def applies(self, name: str) -> bool:
        return super().applies(name) and name not in (("e_h", "e_b") if self.axial is None else ("axis",))

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        misplaced = {"e_h": self.e_h, "e_b": self.e_b} if self.axial is None else {"axis": self.plane}
        for name, value in misplaced.items():
            if value:
                yield LaftError(T("does not apply to this type of load."), (name,))


@record
class Eccentricity(Record):
    """Where arriving reactions land, from the column's centre."""

    member: Annotated[
        str | None, Spec(T("Reaction from"), refers="member", help=T("Unless set, every member that is not listed."))
    ] = None
    e_h: Annotated[float, Spec(_ALONG_H.label, "mm", symbol="e_h", low=-5000, high=5000, help=_ALONG_H.help)] = 0.0
    e_b: Annotated[float, Spec(_ALONG_B.label, "mm", symbol="e_b", low=-5000, high=5000, help=_ALONG_B.help)] = 0.0
    # The plan has found it from the system lines, so it does not tell how ends share the head.
    from_plan: bool = field(default=False, repr=False, compare=False)


@record
class DesignForces(Record):
    """Forces that act together, already factored."""

    name: Annotated[str, Spec(T("Combination"))] = ""
    duration: Annotated[str, Spec(T("Load duration"), choices={**DURATIONS, IN_FIRE: T("in fire")})]
    N: Annotated[float, Spec(T("Axial force"), "kN", symbol="N_d", help=T("Positive in compression."))] = 0.0
    M_y: Annotated[float, Spec(T("Moment about y"), "kNm", symbol="M_y,d")] = 0.0
    M_z: Annotated[float, Spec(T("Moment about z"), "kNm", symbol="M_z,d")] = 0.0
    V_z: Annotated[float, Spec(T("Shear along h"), "kN", symbol="V_z,d")] = 0.0
    V_y: Annotated[float, Spec(T("Shear along b"), "kN", symbol="V_y,d")] = 0.0


@record
class Sill(Record):
    """The timber under a post, pressed across its grain."""

    material: MaterialName = "C24"
    h: Annotated[float, Spec(T("Thickness"), "mm", symbol="h", low=10, high=5000)] = 48.0
    b: Annotated[
        float | None, Spec(T("Width"), "mm", symbol="b", low=10, high=5000, help=T("As wide as the post unless set."))
    ] = None
    along: Annotated[str, Spec(T("The post's side along the sill"), choices={"b": Sym("b"), "h": Sym("h")})] = "b"
    end_distance: Annotated[
        float, Spec(T("End distance"), "mm", symbol="a", low=0, help=T("From the post's face to the end of the sill."))
    ] = 0.0
    clear_distance: Annotated[
        float, Spec(T("Clear distance"), "mm", symbol="l_1", low=0, help=T("From the post's face to the next post."))
    ] = 0.0
    continuous: Annotated[
        bool, Spec(T("Continuous support"), help=T("The sill lies on a wall or slab along its whole length."))
    ] = True
    bearing_method: BearingMethod = "eurocode"
    screws: ScrewCount = None
    screw: Screw = USUAL_SCREW

    def applies(self, name: str) -> bool:
        return name != "screw" or bool(self.screws)


@record
class Column(PlacedMember, TimberMember):
    kind = "column"
    title = T("Column")

    b: Width
    h: Depth
    plies: Plies = 1
    ply_nails: Annotated[
        PlyNails | None,
        Spec(
            T("Nails between the plies"),
            help=T("They let two or three plies buckle together, by annexes B and C."),
            group=SECTION,
            advanced=True,
        ),
    ] = None
    length: Annotated[
        float, Spec(T("Length"), "m", symbol="l", low=0.01, high=200, group=GEOMETRY, from_place=True)
    ] = 0.0
    ends_y: Annotated[str, Spec(T("Ends, about y"), choices=END_CHOICES, help=ENDS_HELP, group=GEOMETRY)] = "pinned"
    ends_z: Annotated[str, Spec(T("Ends, about z"), choices=END_CHOICES, help=ENDS_HELP, group=GEOMETRY)] = "pinned"
    buckling_length_y: Annotated[
        float | None,
        Spec(T("Buckling length, y"), "m", low=0.01, high=500, help=_UNLESS_SET, unset=DERIVED, group=GEOMETRY),
    ] = None
    buckling_length_z: Annotated[
        float | None,
        Spec(T("Buckling length, z"), "m", low=0.01, high=500, help=_UNLESS_SET, unset=DERIVED, group=GEOMETRY),
    ] = None
    on: StandsOn = None
    at: Annotated[
        float | None, Spec(T("At"), "m", low=0, help=T("The position along the member below."), group=GEOMETRY)
    ] = None
    offset: Offset = None
    carried_past: CarriedPast = ""
    sill: Annotated[Sill | None, Spec(T("Sill"), group=GEOMETRY, advanced=True)] = None
    width: Annotated[float | None, tributary_width(T("The width of wall whose area loads this column carries."))] = None
    loads: Annotated[tuple[ColumnLoad, ...], Spec(T("Loads"), group=LOADS)] = ()
    eccentricities: Annotated[
        tuple[Eccentricity, ...], Spec(T("Eccentric reactions"), most=8, group=LOADS, advanced=True)
    ] = ()
    design_forces: Annotated[
        tuple[DesignForces, ...],
        Spec(
            T("Given design forces"),
            help=T("Checked instead of loads and self-weight."),
            most=200,
            group=LOADS,
            advanced=True,
        ),
    ] = ()
    l_ef: Annotated[
        float | None,
        Spec(
            T("Effective length"),
            "m",
            symbol="l_ef",
            low=0.01,
            high=500,
            help=T("For lateral-torsional buckling. Unless set, the column is held against twisting at its ends only."),
            unset=T("held at the ends only"),
            group=DESIGN,
            advanced=True,
        ),
    ] = None
    depth_factor: DepthFactor = True
    k_sys: SystemFactor = 1.0
    deflection_limit: Annotated[
        float | None,
        Spec(
            T("Sideways deflection, length over"),
            low=10,
            high=10000,
            help=T("Checked when it is set, under the characteristic combination."),
            unset=T("not checked"),
            group=SERVICEABILITY,
            advanced=True,
        ),
    ] = None
    fire_sides: Annotated[
        tuple[str, ...],
        Spec(
            T("Exposed sides"),
            choices=COLUMN_SIDES,
            most=4,
            help=T("Front and back are b wide; left and right are h wide."),
            group=FIRE,
        ),
    ] = tuple(COLUMN_SIDES)
    zero_strength_layer: ZeroStrengthLayer = None
    gypsum: Protection = BARE
    sizing: SizingLimits = FREE
    direction: Direction = 0.0
    foundation: OnFoundation = False
    stabilising: Stabilising = True
    foot_stiffness: Annotated[
        float | None,
        Spec(
            T("Foot's rotational stiffness"),
            "kNm",
            symbol="K_r,ser",
            low=0.01,
            help=T("Per radian, of a fixed foot. It counts in the buckling length and in the bracing."),
            unset=T("rigid"),
            group=PLAN,
            advanced=True,
        ),
    ] = None

    @property
    def role(self) -> Role:
        return "column"

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(name=name, material="GL30c", b=140.0, h=180.0, length=2700.0)

    @property
    def breadth(self) -> float:
        """The width of all the plies together."""
        return self.plies * self.b

    def applies(self, name: str) -> bool:
        if name in OF_A_CANTILEVER and not (self.foot_stiffness or "cantilever" in (self.ends_y, self.ends_z)):
            return False
        return self.plies > 1 or self.ply_nails is not None if name == "ply_nails" else super().applies(name)

    def rests(self) -> tuple[Rest, ...]:
        return (Rest(self.on, self.at, ()),)

    def loaded_face(self) -> Face:
        return Face(self.width, self.length, self.length, upright=True, post=True)

    def pieces(self) -> tuple[Piece, ...]:
        return (prism(self.b, self.h, self.length, number=self.plies, material=self.material),)

    def adjusted(self, before: Self) -> Self:
        stretch = of_length(before.length, self.length)
        return replace(self, loads=loads_in_step(self.loads, before.loads, stretch, self.length / 2))

    def body(self, support: int | None, joint: str | None) -> Body:
        return Body(self.name, True, [[Ply(self.breadth, True, self.material)]], self.h)

    def seat(self) -> Seat:
        return Seat(along=self.h, across=self.breadth)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        yield from post_problems(self)
        for problem in self.ply_nails.problems_in(self.plies, self.b, self.h) if self.ply_nails else ():
            yield problem.under("ply_nails")
        if not self.fire_sides and self.fire != "none":
            yield LaftError(NO_FIRE_SIDE, ("fire_sides",))


def post_problems(post: Any) -> Iterator[LaftError]:
    """Between the fields that a post has in timber and in steel alike."""
    if post.at is not None and post.on is None:
        yield LaftError(T("is a position on the member below, so it needs `on`."), ("at",))
    if post.foot_stiffness and (post.design_forces or "cantilever" not in (post.ends_y, post.ends_z)):
        yield LaftError(T("applies only to a cantilever with loads."), ("foot_stiffness",))
    if post.width is None and any(load.area is not None for load in post.loads):
        yield LaftError(T("an area load needs the tributary width."), ("width",))
    for index, load in enumerate(post.loads):
        yield from (problem.under("loads", index) for problem in load.problems_on(post.length))
    for index, entry in enumerate(post.eccentricities):
        if any(other.member == entry.member for other in post.eccentricities[:index]):
            yield LaftError(T("this reaction has an eccentricity already."), ("eccentricities", index))
    if post.design_forces:
        if post.loads or post.eccentricities:
            yield LaftError(T("replace the loads and eccentricities, so remove one or the other."), ("design_forces",))
        if post.on is not None:
            yield LaftError(T("given design forces have no characteristic reaction to pass down."), ("on",))
        if post.deflection_limit is not None:
            yield LaftError(T("a deflection does not follow from given design forces."), ("deflection_limit",))
