"""A line of square, inclined or crossed screws between two panels that meet at any angle."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Self

from engine.errors import LaftError
from engine.formula import cos, sin
from engine.model.connections.base import Connection, LineForces
from engine.model.connections.parts import FASTENERS, PATTERN, TIMBER, Face, Fastener, TimberMaterial
from engine.model.member import DESIGN, GEOMETRY, Starter
from engine.model.pieces import Piece
from engine.model.records.fields import Record, Spec, record
from engine.text import Q, T


@record
class ScrewedPanel(Record):
    material: TimberMaterial
    t: Annotated[float, Spec(T("Thickness"), "mm", symbol="t", low=10, high=2000)]
    along: Annotated[
        float,
        Spec(T("Screw length in grain along the joint"), "mm", low=0, high=3000, help=T("Measured along the screw.")),
    ]
    across: Annotated[
        float,
        Spec(T("Screw length in grain across the joint"), "mm", low=0, high=3000, help=T("Measured along the screw.")),
    ] = 0.0
    face: Face = "side"

    def problems(self) -> Iterator[LaftError]:
        if self.along + self.across < 1:
            yield LaftError(T("the screw must have some length in the panel."), ("along",))


@record
class ScrewLine(Connection):
    kind = "screw_line"
    title = T("Screwed panel joint")

    fastener: Annotated[Fastener, Spec(T("Screw"), group=FASTENERS)]
    head_side: Annotated[ScrewedPanel, Spec(T("Panel under the heads"), group=TIMBER)]
    point_side: Annotated[
        ScrewedPanel, Spec(T("Panel with the points"), help=T("The forces are those in this panel."), group=TIMBER)
    ]
    number: Annotated[
        int, Spec(T("Screws or pairs"), symbol="n", low=1, high=2000, help=T("In the length of joint."), group=PATTERN)
    ]
    spacing: Annotated[
        float | None,
        Spec(
            T("Spacing"),
            "mm",
            symbol="s",
            low=1,
            help=T("Evenly over the length unless set."),
            unset=T("even"),
            group=PATTERN,
        ),
    ] = None
    crossed: Annotated[bool, Spec(T("Crossed pairs"), group=PATTERN)] = False
    crossing: Annotated[
        float, Spec(T("Distance within a pair"), "mm", symbol="a_x", low=1, high=1000, group=PATTERN)
    ] = 25.0
    end: Annotated[
        float | None, Spec(T("End distance"), "mm", symbol="a_3", low=1, help=T("Along the joint."), group=PATTERN)
    ] = None
    corner_angle: Annotated[
        float, Spec(T("Angle between the panels"), "deg", symbol="θ", low=45, high=180, group=GEOMETRY)
    ] = 90.0
    plan_angle: Annotated[
        float,
        Spec(
            T("Screw to face, in plan"),
            "deg",
            symbol="β",
            low=15,
            high=165,
            help=T("From the face of the panel under the heads. At the corner angle, it runs in the other's plane."),
            group=GEOMETRY,
        ),
    ] = 90.0
    inclination: Annotated[
        float,
        Spec(
            T("Inclination along the joint"),
            "deg",
            symbol="γ",
            low=0,
            high=60,
            help=T("Zero is square to the joint."),
            group=GEOMETRY,
        ),
    ] = 0.0
    load_angle: Annotated[
        float,
        Spec(
            T("Load to grain"),
            "deg",
            symbol="α",
            low=0,
            high=90,
            help=T("For the embedment strength. 90° is on the safe side."),
            group=DESIGN,
            advanced=True,
        ),
    ] = 90.0

    @classmethod
    def starter(cls, name: str) -> Self:
        screw = Fastener(
            type="screw",
            d=9.0,
            f_u=1000.0,
            length=360.0,
            thread=360.0,
            rules="eta",
            core=5.9,
            M_y_k=27.2e3,
            f_ax_k=11.7,
            f_tens_k=25.4e3,
            f_y_k=1000.0,
        )
        return cls(
            name=name,
            fastener=screw,
            head_side=ScrewedPanel(material="C24", t=120.0, along=113.0, across=57.0, face="clt-face"),
            point_side=ScrewedPanel(material="C24", t=120.0, along=190.0, face="clt-edge"),
            length=1000.0,
            number=4,
            crossed=True,
            end=150.0,
            inclination=45.0,
            line_forces=(LineForces(duration="short", shear=25.0, tension=5.0),),
        )

    @classmethod
    def _square(cls, name: str) -> Self:
        crossed = cls.starter(name)
        return replace(
            crossed,
            fastener=replace(crossed.fastener, length=240.0, thread=240.0),
            head_side=replace(crossed.head_side, along=80.0, across=40.0),
            point_side=replace(crossed.point_side, along=120.0),
            number=6,
            crossed=False,
            inclination=0.0,
            line_forces=(LineForces(duration="short", shear=8.0),),
        )

    @classmethod
    def starters(cls) -> tuple[Starter, ...]:
        return Starter(T("Wall corner with crossed screws"), cls.starter), Starter(T("Screwed butt joint"), cls._square)

    @property
    def angle_to_point_side(self) -> float:
        """In plan, between the screw and the plane of the panel with the points."""
        return abs(self.corner_angle - self.plan_angle)

    @property
    def pitch(self) -> float:
        return self.spacing or (self.length or 0.0) / self.number

    def applies(self, name: str) -> bool:
        return self.crossed or name != "crossing"

    def takes(self, component: str, sign: int) -> bool:
        return not (component == "tension" and sign < 0)

    def pieces(self) -> tuple[Piece, ...]:
        return (self.fastener.piece(self.number * (2 if self.crossed else 1)),)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.fastener.type != "screw":
            yield LaftError(T("must be a screw."), ("fastener", "type"))
        if self.length is None:
            yield LaftError(T("is missing."), ("length",))
        elif self.spacing and (self.number - 1) * self.spacing > self.length:
            yield LaftError(T("the screws do not fit in the length of joint."), ("spacing",))
        if self.crossed and self.inclination < 15:
            yield LaftError(T("crossed screws need at least 15°."), ("inclination",))
        if self.angle_to_point_side > 90:
            yield LaftError(T("the screw points away from the other panel."), ("plan_angle",))
        if self.point_side.face == "clt-face" and self.angle_to_point_side < 15:
            yield LaftError(T("the screw runs in this panel's plane, so it is in its edge."), ("point_side", "face"))
        for name, angle in (("head_side", self.plan_angle), ("point_side", self.angle_to_point_side)):
            panel = getattr(self, name)
            if (panel.along + panel.across) * cos(self.inclination) * sin(angle) > panel.t + 1:
                yield LaftError(T("at this angle, the panel is too thin for so much screw."), (name, "along"))
        in_timber = sum(panel.along + panel.across for panel in (self.head_side, self.point_side))
        if self.fastener.length and in_timber > self.fastener.length + 0.5:
            cause = T("is less than the {length} given in the panels.", length=Q(in_timber, "mm"))
            yield LaftError(cause, ("fastener", "length"))
