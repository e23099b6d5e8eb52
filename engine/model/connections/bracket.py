"""A steel angle between a wall and a floor, with a group of fasteners in each leg."""

from collections.abc import Iterator
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.connections.base import FORCES, ByContact, Connection, EffectiveNumber, Forces
from engine.model.connections.parts import FASTENERS, PATTERN, STEEL, TIMBER, Fastener, Pattern, Plate, Timber
from engine.model.pieces import Piece
from engine.model.records.fields import Spec, record
from engine.text import T

LEGS = {"wall": T("wall leg"), "floor": T("floor leg")}


@record
class LegForces(Forces):
    """On one leg's group alone: tension across the bend, shear along it, pull, and moment in the leg's plane."""

    leg: Annotated[str, Spec(T("Leg"), choices=LEGS)]


@record
class Bracket(Connection):
    kind = "bracket"
    title = T("Angle bracket")

    fastener: Annotated[Fastener, Spec(T("Fastener"), group=FASTENERS)]
    pattern: Annotated[Pattern, Spec(T("Pattern in each leg"), help=T("The rows run along the bend."), group=PATTERN)]
    plate: Annotated[Plate, Spec(T("Plate"), group=STEEL)]
    wall: Annotated[Timber, Spec(T("Wall"), group=TIMBER)]
    floor: Annotated[Timber, Spec(T("Slab"), group=TIMBER)]
    leg_forces: Annotated[
        tuple[LegForces, ...],
        Spec(
            T("Design forces on one leg"),
            most=100,
            help=T("Forces that you have resolved yourself. No eccentricity or prying is added to them."),
            group=FORCES,
            advanced=True,
        ),
    ] = ()
    contact: ByContact = False
    effective_number: EffectiveNumber = True

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(
            name=name,
            fastener=Fastener(type="screw", d=8.0, f_u=800.0, length=100.0, thread=100.0, core=5.4, predrilled=True),
            pattern=Pattern(rows=2, per_row=4, a1=60.0, a2=45.0),
            plate=Plate(t=8.0, e1=25.0, e2=50.0),
            wall=Timber(material="C24", t=120.0, face="clt-face"),
            floor=Timber(material="C24", t=160.0, face="clt-face"),
            contact=True,
            forces=(Forces(duration="short", tension=8e3, shear=10e3),),
        )

    @property
    def loaded(self) -> bool:
        return super().loaded or bool(self.leg_forces)

    def takes(self, component: str, sign: int) -> bool:
        return super().takes(component, sign) and not (self.contact and component == "tension" and sign < 0)

    def pieces(self) -> tuple[Piece, ...]:
        grip = (self.wall.t + self.floor.t) / 2 + self.plate.t
        return self.fastener.piece(2 * len(self.pattern.points), grip), self.plate.piece(self.pattern, 2)

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.fastener.type == "dowel":
            yield LaftError(T("dowels cannot hold an outer plate in place."), ("fastener", "type"))
        for name in ("wall", "floor", "plate"):
            yield from (problem.under(name) for problem in getattr(self, name).problems_with(self.fastener))
