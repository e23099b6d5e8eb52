"""One wall panel or post standing on the end grain of another."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.body import Body
from engine.model.connections.base import Connection, Forces, LineForces
from engine.model.connections.parts import STEEL
from engine.model.member import SECTION, MaterialName, Starter
from engine.model.pieces import Piece, prism
from engine.model.records.fields import Record, Spec, record
from engine.text import Q, Sym, T


@record
class Rods(Record):
    """They stand evenly spread between two steel plates, which are as large as the bearing."""

    d: Annotated[float, Spec(T("Diameter"), "mm", symbol="d", low=8, high=40)] = 30.0
    across: Annotated[int, Spec(T("Rods in the thickness"), symbol="n_t", low=1, high=20)] = 2
    along: Annotated[int, Spec(T("Rods in the length"), symbol="n_L", low=1, high=200)] = 2
    length: Annotated[float, Spec(T("Length between the plates"), "mm", symbol="l", low=10, high=3000)] = 600.0
    plate_t: Annotated[float, Spec(T("Thickness of the plates"), "mm", symbol="t_s", low=3, high=40)] = 20.0
    f_y: Annotated[float, Spec(T("Yield strength"), "MPa", symbol="f_y", low=200, high=460)] = 335.0


@record
class EndBearing(Connection):
    kind = "end_bearing"
    title = T("End bearing between panels")
    on_a_seat = True

    material: MaterialName
    t: Annotated[
        float,
        Spec(
            T("Bearing thickness"),
            "mm",
            symbol="t",
            low=1,
            high=5000,
            help=T("The sum of the layers that meet end grain to end grain."),
            group=SECTION,
        ),
    ]
    clt: Annotated[bool, Spec(T("CLT"), help=T("Takes the material factor of CLT."), group=SECTION)] = True
    rods: Annotated[
        Rods | None,
        Spec(T("Rods between end plates"), help=T("They carry the load past a beam or slab."), group=STEEL),
    ] = None

    @classmethod
    def starter(cls, name: str) -> Self:
        forces = (LineForces(duration="medium", tension=-300.0),)
        return cls(name=name, material="C24", t=80.0, length=3000.0, line_forces=forces)

    @classmethod
    def _with_rods(cls, name: str) -> Self:
        forces = (Forces(duration="medium", tension=-250e3),)
        return cls(name=name, material="GL30c", t=215.0, length=225.0, clt=False, rods=Rods(), forces=forces)

    @classmethod
    def starters(cls) -> tuple[Starter, ...]:
        return Starter(cls.title, cls.starter), Starter(T("Rods through a beam"), cls._with_rods)

    def takes(self, component: str, sign: int) -> bool:
        return component == "tension" and sign < 0

    def under_post(self, post: Body, depth: float) -> Self:
        """Rods reach through what lies there, between plates as large as the post."""
        if not self.rods:
            return self
        return replace(self, t=post.thickness, length=post.h, rods=replace(self.rods, length=depth))

    def pieces(self) -> tuple[Piece, ...]:
        if not (rods := self.rods):
            return ()
        number = rods.across * rods.along
        size = Sym("Ø{d} × {length}", d=Q(rods.d), length=Q(rods.length, "mm"))
        volume = number * math.pi * rods.d**2 / 4 * rods.length
        return (
            Piece(T("{number} of {size}", number=number, size=size), volume, product="steel"),
            prism(rods.plate_t, self.t, self.length or 0.0, number=2, product="steel"),
        )

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if self.link.acts not in (None, "compression"):
            yield LaftError(T("must be compression, which is all that contact takes."), ("link", "acts"))
        if self.length is None and (self.link.joint is None or self.rods):
            yield LaftError(T("is missing."), ("length",))
        elif self.rods and self.length:
            for name, room in (("across", self.t), ("along", self.length)):
                if getattr(self.rods, name) * self.rods.d > room:
                    yield LaftError(T("the rods do not fit on the plate."), ("rods", name))
