"""A rectangular beam of solid timber, glulam or LVL: straight, tapered or curved."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Annotated, Self

from engine.caching import cached_property
from engine.errors import LaftError
from engine.model.body import Body, Ply
from engine.model.components.holes import (
    USUAL_CRACK_SCREW,
    Holes,
    ScrewAtCracks,
    hole_problems,
    holes_in_step,
)
from engine.model.components.notches import Notch, Notches, notch_problems, notches_in_step
from engine.model.components.plies import Plies
from engine.model.components.precamber import Precamber, rises_in_step, shared_rises
from engine.model.components.protection import BARE, Protection, ZeroStrengthLayer
from engine.model.components.rectangular import (
    NO_FIRE_SIDE,
    BearingMethod,
    Depth,
    DepthFactor,
    FireSides,
    SystemFactor,
    Width,
)
from engine.model.components.roll import LoadEccentricity, Roll, SagRods, out_of_plane_problems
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
from engine.model.components.tributary import BeamWidth, ConcentratedShare, RowSpacing
from engine.model.components.vibration import USUAL, Vibration
from engine.model.linear.shaped_beam import shape_in_step, shape_problems
from engine.model.loads import PERMANENT, Face, Load
from engine.model.member import (
    DESIGN,
    SERVICEABILITY,
    Seat,
)
from engine.model.pieces import Piece, prism
from engine.model.records.fields import DERIVED, Spec, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import Q, Sym, T, Words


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
    width: BeamWidth = None
    spacing: RowSpacing = None
    Q_k_share: ConcentratedShare = 1.0
    slope: Slope = None
    roll: Roll = None
    sag_rods: SagRods = 0
    eccentricity: LoadEccentricity = None
    notches: Notches = ()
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
    precamber: Precamber = ()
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
        beam = super().divided(spans, overhangs)
        if not self.precamber:
            return beam
        return replace(beam, precamber=shared_rises(self.precamber, self.support_positions, beam.support_positions))

    def adjusted(self, before: Self) -> Self:
        beam = super().adjusted(before)
        if beam.spacing is not None and before.spacing is None:
            beam = beam.as_row()
        elif beam.spacing is None and before.spacing is not None:
            beam = replace(beam, width=beam.width or before.spacing)
        rises = rises_in_step(beam.precamber, beam.spans, before.precamber, before.spans)
        notches = notches_in_step(beam.notches, before.notches)
        holes = holes_in_step(beam.holes, before.holes, beam.stretch(before)) if beam.holes else ()
        shape = shape_in_step(beam, before, beam.stretch(before) if beam.apex_at else None)
        return replace(beam, precamber=rises, notches=notches, holes=holes, **shape)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        yield from out_of_plane_problems(self)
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
        if self.notches:
            yield from notch_problems(self, self.notches, self.depth_at_notch)
