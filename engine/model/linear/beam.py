"""A rectangular beam of solid timber, glulam or LVL: straight, tapered or curved."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from itertools import pairwise
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.body import Body, Ply
from engine.model.components.holes import (
    USUAL_CRACK_SCREW,
    Holes,
    ScrewAtCracks,
    ScrewsAcross,
    hole_problems,
    holes_in_step,
)
from engine.model.components.plies import Plies
from engine.model.components.protection import BARE, Protection, ZeroStrengthLayer
from engine.model.components.roll import LoadEccentricity, Roll, SagRods
from engine.model.components.shape import (
    USUAL_LAMELLA,
    ApexDepth,
    ApexPosition,
    Lamella,
    Radius,
    ReinforcedApex,
    RightDepth,
    Shape,
    SoffitPitch,
)
from engine.model.components.slope import Slope
from engine.model.components.spanning import SpanningMember, Support
from engine.model.components.vibration import USUAL, Vibration
from engine.model.linear.shaped_beam import shape_problems
from engine.model.loads import PERMANENT, Face, Load
from engine.model.member import (
    BEARING_METHODS,
    DESIGN,
    FIRE,
    GEOMETRY,
    LOADS,
    SECTION,
    SERVICEABILITY,
    SIDES,
    Seat,
)
from engine.model.pieces import Piece, prism
from engine.model.records.fields import DERIVED, Record, Spec, record
from engine.model.records.paths import first_difference
from engine.model.sizing import FREE, SizingLimits
from engine.text import Q, Sym, T, Text, Words

Width = Annotated[float, Spec(T("Width"), "mm", symbol="b", low=10, high=5000, group=SECTION)]
Depth = Annotated[float, Spec(T("Depth"), "mm", symbol="h", low=10, high=5000, group=SECTION)]
BearingMethod = Annotated[
    str,
    Spec(
        T("Bearing method"),
        choices=BEARING_METHODS,
        help=T("The Norwegian alternative uses the contact area alone, against higher strengths."),
        group=DESIGN,
    ),
]
DepthFactor = Annotated[
    bool, Spec(T("Depth factor"), symbol="k_h", help=T("Lets k_h raise the strength."), group=DESIGN, advanced=True)
]
SystemFactor = Annotated[
    float,
    Spec(
        T("System strength"),
        symbol="k_sys",
        low=1,
        high=1.2,
        help=T("1.1 where a continuous deck shares the load between equally spaced members."),
        group=DESIGN,
        advanced=True,
    ),
]
FireSides = Annotated[tuple[str, ...], Spec(T("Exposed sides"), choices=SIDES, most=4, group=FIRE)]
_FIRST_PITCH = 5.0
NO_FIRE_SIDE = T("needs at least one side. For a member that no fire reaches, set its fire rating to none.")


def tributary_width(help: Text) -> Spec:
    return Spec(T("Tributary width"), "m", low=0.001, high=100, help=help, group=LOADS)


@record
class Notch(Record):
    end: Annotated[str, Spec(T("End"), choices={"left": SIDES["left"], "right": SIDES["right"]})]
    depth: Annotated[float, Spec(T("Cut depth"), "mm", low=1, help=T("How much of the depth is cut away."))]
    distance: Annotated[
        float,
        Spec(T("Distance"), "mm", symbol="x", low=0, help=T("From the support's centre line to the notch's corner.")),
    ]
    slope: Annotated[
        float, Spec(T("Taper"), symbol="i", low=0, high=100, help=T("Length over depth; 0 for a square cut."))
    ] = 0.0
    side: Annotated[str, Spec(T("Side"), choices={"bottom": SIDES["bottom"], "top": SIDES["top"]})] = "bottom"
    screws: ScrewsAcross = None

    def problems(self) -> Iterator[LaftError]:
        if self.screws and self.slope:
            yield LaftError(T("only a square notch can be reinforced."), ("screws",))


@record
class Beam(SpanningMember):
    kind = "beam"
    title = T("Beam")

    b: Width
    h: Depth
    h_right: RightDepth = None
    h_apex: ApexDepth = None
    apex_at: ApexPosition = None
    radius: Radius = None
    soffit_pitch: SoffitPitch = None
    lamella: Lamella = USUAL_LAMELLA
    apex_reinforcement: ReinforcedApex = None
    plies: Plies = 1
    width: Annotated[
        float | None, tributary_width(T("The width of floor or roof whose area loads this beam carries."))
    ] = None
    spacing: Annotated[
        float | None,
        Spec(
            T("Spacing in a row"),
            "m",
            symbol="s",
            low=0.05,
            high=20,
            help=T(
                "Makes it one of a row of joists, rafters or purlins. Area loads act over the spacing, "
                "and the reactions are line loads."
            ),
            group=LOADS,
        ),
    ] = None
    Q_k_share: Annotated[
        float,
        Spec(
            T("Share of Q_k"),
            low=0.1,
            high=1,
            help=T(
                "The part of the concentrated imposed load that this beam takes, "
                "where a deck spreads it to its neighbours."
            ),
            group=LOADS,
            advanced=True,
        ),
    ] = 1.0
    slope: Slope = None
    roll: Roll = None
    sag_rods: SagRods = 0
    eccentricity: LoadEccentricity = None
    notches: Annotated[tuple[Notch, ...], Spec(T("Notched ends"), most=2, group=GEOMETRY, advanced=True)] = ()
    holes: Holes = ()
    crack_screw: ScrewAtCracks = USUAL_CRACK_SCREW
    restraint: Annotated[
        str,
        Spec(
            T("Held sideways"),
            choices={"supports": T("At the supports"), "top": T("Along the top edge")},
            help=T("A held top edge does not hold a compressed bottom edge."),
            group=DESIGN,
        ),
    ] = "supports"
    l_ef: Annotated[
        float | None,
        Spec(
            T("Effective length"),
            "m",
            symbol="l_ef",
            low=0.01,
            high=500,
            help=T("For lateral-torsional buckling. Unless set, it follows from each span."),
            unset=DERIVED,
            group=DESIGN,
        ),
    ] = None
    bearing_method: BearingMethod = "eurocode"
    top_screws: Annotated[
        int | None,
        Spec(T("Screws under each post or beam on top"), low=1, high=200, group=DESIGN, advanced=True),
    ] = None
    shear_reduction: Annotated[
        bool,
        Spec(
            T("Reduce shear near supports"),
            help=T("Takes the shear force at h from the support. Only for loads on the top edge."),
            group=DESIGN,
            advanced=True,
        ),
    ] = False
    depth_factor: DepthFactor = True
    k_sys: SystemFactor = 1.0
    precamber: Annotated[
        tuple[float, ...],
        Spec(
            T("Precamber"),
            "mm",
            symbol="w_c",
            low=0,
            high=1000,
            most=50,
            help=T("The rise at the middle of each span."),
            group=SERVICEABILITY,
            advanced=True,
        ),
    ] = ()
    vibration: Annotated[
        Vibration,
        Spec(
            T("Floor vibration"),
            help=T("For joists. Their spacing is the tributary width."),
            unset=T("comfort, if it is a row under a floor"),
            group=SERVICEABILITY,
            advanced=True,
        ),
    ] = USUAL
    fire_sides: FireSides = ("bottom", "left", "right")
    zero_strength_layer: ZeroStrengthLayer = None
    gypsum: Protection = BARE
    sizing: SizingLimits = FREE

    @property
    def breadth(self) -> float:
        """The width of all the plies together."""
        return self.plies * self.b

    @cached_property
    def shape(self) -> Shape | None:
        """None for a straight beam of one depth."""
        if not (self.h_right or self.h_apex or self.radius) or len(self.overhangs) != 2 or not self.length > 0:
            return None
        outline = self.length, self.h, self.h_right or self.h, self.h_apex
        if self.radius and self.soffit_pitch:
            return Shape(*outline, self.length / 2, self.radius, self.soffit_pitch)
        return Shape(*outline, self.apex_at or self.length / 2)

    @property
    def least_depth(self) -> float:
        return self.shape.least if self.shape else self.h

    def depth_at(self, start: float, end: float | None = None) -> float:
        """At one place, or the least between two."""
        return self.shape.depth_range(start, start if end is None else end)[0] if self.shape else self.h

    def depth_at_notch(self, notch: Notch) -> float:
        start = 0.0 if notch.end == "left" else self.length - notch.distance
        return self.depth_at(start, start + notch.distance)

    def resized(self, b: float, h: float) -> Self:
        """A shaped beam's other depths follow `h`, so that its top keeps its pitch."""
        right, apex = (depth and depth + h - self.h for depth in (self.h_right, self.h_apex))
        return replace(self, b=b, h=h, h_right=right, h_apex=apex)

    @property
    def gives_line_load(self) -> bool:
        return self.spacing is not None

    @property
    def load_width(self) -> float | None:
        """The width that area loads act over."""
        return self.spacing or self.width

    @property
    def row_length(self) -> float | None:
        """Of a row with a count. Without a position it reaches from its first member to its last."""
        if self.spacing is None or self.count == 1:
            return None
        return self.spacing * (self.count - all(support.at is None for support in self.all_supports))

    @property
    def rod_positions(self) -> list[float]:
        bays = self.sag_rods + 1
        return [a + (b - a) * n / bays for a, b in pairwise(self.support_positions) for n in range(1, bays)]

    def as_row(self) -> Self:
        """A row at the tributary width, along the whole of what it rests on."""
        supports = tuple(replace(support, at=None) for support in self.supports)
        return replace(self, spacing=self.load_width, width=None, supports=supports)

    def applies(self, name: str) -> bool:
        if name == "crack_screw":
            at_apex = self.apex_reinforcement is not None and self.apex_reinforcement.rod is None
            return at_apex or any(hole.screws for hole in self.holes) or any(notch.screws for notch in self.notches)
        if name == "apex_at":
            return bool(self.apex_at or (self.h_apex and not self.radius))
        if name == "soffit_pitch":
            return bool(self.radius or self.soffit_pitch)
        if name == "lamella":
            return bool(self.radius or self.apex_reinforcement)
        if name == "apex_reinforcement":
            return bool(self.h_apex or self.radius or self.apex_reinforcement)
        if name == "sag_rods":
            return bool(self.roll or self.sag_rods)
        if name == "width":
            return self.spacing is None or self.width is not None
        return super().applies(name) or (name == "screw" and bool(self.top_screws))

    @classmethod
    def starter(cls, name: str) -> Self:
        loads = (Load(action=PERMANENT, area=1e-3), Load(action="imposed-A", area=2e-3))
        supports = (Support(bearing=140.0),) * 2
        return cls(
            name=name, material="GL30c", b=140.0, h=405.0, spans=(5000.0,), width=3000.0, supports=supports, loads=loads
        )

    def loaded_face(self) -> Face:
        return self.face_of_width(self.load_width)

    def pieces(self) -> tuple[Piece, ...]:
        if shape := self.shape:
            size: Words = Sym("{section} × {length}", section=shape.size(self.b), length=Q(self.length, "mm"))
            size = T("{number} of {size}", number=self.plies, size=size) if self.plies > 1 else size
            return (Piece(size, self.breadth * shape.side_area, self.material),)
        return tuple(
            prism(self.b, self.h, length, number=number * self.plies, material=self.material)
            for length, number in self.bar_lengths(self.spacing).items()
        )

    def body(self, support: int | None, joint: str | None) -> Body:
        cut = sum(notch.depth for notch in self.notches if support == (0 if notch.end == "left" else len(self.spans)))
        cut += 0.0 if support is None else sum(each.birdsmouth or 0.0 for each in self.supports[support : support + 1])
        layups = [[Ply(self.breadth, True, self.material)]]
        if not self.shape:
            return Body(self.name, False, layups, self.h - cut)
        depths = [self.depth_at(x) for x in self.support_positions]
        h = depths[support] if support is not None and support < len(depths) else self.least_depth
        return Body(self.name, False, layups, h - cut, max(depths))

    def seat(self) -> Seat:
        return Seat(along=self.breadth, across=None)

    def divided(self, spans: tuple[float, ...], overhangs: tuple[float, float]) -> Self:
        """A span's precamber is shared in proportion among those that take its place."""
        beam = super().divided(spans, overhangs)
        old = list(zip(pairwise(self.support_positions), self.precamber, strict=False))
        rises = (
            round(sum(rise * max(0.0, min(b, d) - max(a, c)) / (d - c) for (c, d), rise in old), 1)
            for a, b in pairwise(beam.support_positions)
        )
        return replace(beam, precamber=tuple(rises)) if self.precamber else beam

    def adjusted(self, before: Self) -> Self:
        beam = super().adjusted(before)
        if beam.spacing is not None and before.spacing is None:
            beam = beam.as_row()
        elif beam.spacing is None and before.spacing is not None:
            beam = replace(beam, width=beam.width or before.spacing)
        rises, missing = list(beam.precamber), len(beam.spans) - len(beam.precamber)
        if rises and missing and len(beam.spans) != len(before.spans):
            index = first_difference(before.spans, beam.spans)
            rises[index : index + max(0, -missing)] = [0.0] * missing
        elif len(rises) < len(before.precamber) and missing > 0:
            rises = []
        elif len(rises) > len(before.precamber):
            rises = (rises + [0.0] * missing)[: len(beam.spans)]
        notches = beam.notches
        if len(notches) == 2 > len(before.notches) and notches[0].end == notches[1].end:
            notches = (notches[0], replace(notches[1], end="right" if notches[0].end == "left" else "left"))
        holes = holes_in_step(beam.holes, before.holes, beam.stretch(before)) if beam.holes else ()
        return replace(beam, precamber=tuple(rises), notches=notches, holes=holes)._with_shape_in_step(before)

    def _with_shape_in_step(self, before: Self) -> Self:
        beam = self
        if beam.radius and not before.radius:
            beam = replace(beam, soffit_pitch=beam.soffit_pitch or _FIRST_PITCH)
        elif before.radius and not beam.radius:
            beam = replace(beam, soffit_pitch=None)
        if (before.h_apex or before.radius) and not beam.h_apex:
            beam = replace(beam, apex_at=None, apex_reinforcement=beam.apex_reinforcement if beam.radius else None)
        if beam.apex_at and beam.apex_at == before.apex_at and (stretch := beam.stretch(before)):
            beam = replace(beam, apex_at=stretch.place(beam.apex_at))
        return beam

    def _out_of_plane_problems(self) -> Iterator[LaftError]:
        if self.sag_rods and not self.roll:
            yield LaftError(T("apply to a rolled section only."), ("sag_rods",))
        shared = ("slope", "hinges", "notches", "holes", "shear_reduction")
        for name, others in (("roll", (*shared, "precamber")), ("eccentricity", (*shared, "roll"))):
            for other in others:
                if getattr(self, name) and getattr(self, other, None):
                    yield LaftError(T("cannot be checked together with `{key}`.", key=other), (name,))
        if self.eccentricity and self.plies > 1:
            yield LaftError(T("cannot be checked together with `{key}`.", key="plies"), ("eccentricity",))

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        yield from self._out_of_plane_problems()
        yield from shape_problems(self)
        if self.spacing is not None and self.width not in (None, self.spacing):
            yield LaftError(T("a row's area loads act over its spacing. Leave this out."), ("width",))
        if self.spacing is not None and self.spacing < (self.seat().along or 0.0):
            yield LaftError(T("must be at least the member's width."), ("spacing",))
        if self.load_width is None and any(load.area is not None for load in self.loads):
            yield LaftError(T("an area load needs the tributary width."), ("width",))
        if self.load_width is None and self.vibration.asked_for:
            yield LaftError(T("the vibration check needs the joists' spacing."), ("width",))
        if not self.fire_sides and self.fire != "none":
            yield LaftError(NO_FIRE_SIDE, ("fire_sides",))
        if self.precamber and len(self.precamber) != len(self.spans):
            yield LaftError(T("needs one value for each span."), ("precamber",))
        if self.plies > 1 and (self.top_screws or any(support.screws for support in self.supports)):
            yield LaftError(T("a beam of several plies cannot be reinforced with screws."), ("plies",))
        if self.holes and len(self.overhangs) == 2:
            yield from hole_problems(self.holes, self.length, self.depth_at)
        if self.plies > 1 and (self.holes or any(notch.screws for notch in self.notches)):
            cause = T("holes and reinforced notches are not checked in a beam of several plies.")
            yield LaftError(cause, ("holes" if self.holes else "notches",))
        if self.angle and (self.holes or any(notch.screws for notch in self.notches)):
            cause = T("holes and reinforced notches are not checked in a sloping member.")
            yield LaftError(cause, ("holes" if self.holes else "notches",))
        if self.angle and self.shear_reduction:
            yield LaftError(T("does not apply to a sloping member."), ("shear_reduction",))
        for index, support in enumerate(self.supports):
            if (support.birdsmouth or 0.0) >= self.h:
                yield LaftError(T("must be less than the beam's depth."), ("supports", index, "birdsmouth"))
        for index, notch in enumerate(self.notches):
            side = 0 if notch.end == "left" else -1
            if self.all_supports[side].birdsmouth:
                yield LaftError(T("this end has a notch already."), ("notches", index, "end"))
            if self.overhangs[side] or self.all_supports[side].fixed or not self.spans:
                yield LaftError(T("only a pinned end without an overhang can be notched."), ("notches", index))
            elif notch.distance + notch.slope * notch.depth > self.spans[side] / 2:
                yield LaftError(T("the notch must end before the middle of the span."), ("notches", index, "length"))
            if notch.depth >= self.depth_at_notch(notch):
                yield LaftError(T("must be less than the beam's depth."), ("notches", index, "depth"))
            if any(other.end == notch.end for other in self.notches[:index]):
                yield LaftError(T("this end has a notch already."), ("notches", index, "end"))
