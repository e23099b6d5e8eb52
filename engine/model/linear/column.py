"""A rectangular column, post or stud."""

from collections.abc import Iterator
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.body import Body, Ply
from engine.model.components.bracing import Stabilising
from engine.model.components.on_deck import Offset
from engine.model.components.plies import Plies, PlyNails
from engine.model.components.posts import ColumnLoad, DesignForces, Eccentricity, PostMember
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
from engine.model.components.upright import END_CHOICES, ENDS_HELP, CarriedPast, StandsOn
from engine.model.member import (
    DESIGN,
    FIRE,
    GEOMETRY,
    LOADS,
    SECTION,
    SERVICEABILITY,
    MaterialName,
    Seat,
    TimberMember,
)
from engine.model.pieces import Piece, prism
from engine.model.placing import PLAN, Direction, OnFoundation
from engine.model.records.fields import DERIVED, Record, Spec, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import Sym, T

# The section is drawn in plan, with h up the page. The keys are those of a beam's section.
COLUMN_SIDES = {"top": T("Front"), "bottom": T("Rear"), "left": T("Left"), "right": T("Right")}
_UNLESS_SET = T("Unless set, it follows from the length and the end conditions.")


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
class Column(PostMember, TimberMember):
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

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(name=name, material="GL30c", b=140.0, h=180.0, length=2700.0)

    @property
    def breadth(self) -> float:
        """The width of all the plies together."""
        return self.plies * self.b

    def applies(self, name: str) -> bool:
        return self.plies > 1 or self.ply_nails is not None if name == "ply_nails" else super().applies(name)

    def pieces(self) -> tuple[Piece, ...]:
        return (prism(self.b, self.h, self.length, number=self.plies, material=self.material),)

    def body(self, support: int | None, joint: str | None) -> Body:
        return Body(self.name, True, [[Ply(self.breadth, True, self.material)]], self.h)

    def seat(self) -> Seat:
        return Seat(along=self.h, across=self.breadth)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        for problem in self.ply_nails.problems_in(self.plies, self.b, self.h) if self.ply_nails else ():
            yield problem.under("ply_nails")
        if not self.fire_sides and self.fire != "none":
            yield LaftError(NO_FIRE_SIDE, ("fire_sides",))
