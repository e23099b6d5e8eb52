"""One group of dowel-type fasteners, timber to timber or steel to timber."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Self

from engine.errors import LaftError
from engine.model.connections.base import FORCES, ByContact, Connection, EffectiveNumber, Forces
from engine.model.connections.parts import (
    FASTENERS,
    PATTERN,
    STEEL,
    TIMBER,
    Fastener,
    Pattern,
    Plate,
    Timber,
    Tube,
)
from engine.model.member import GENERAL, Starter
from engine.model.pieces import Piece
from engine.model.records.fields import Spec, record
from engine.text import T

LAYOUTS = {
    "timber": T("Timber to timber, single shear"),
    "timber-sides": T("Timber on both sides, double shear"),
    "plate": T("One steel plate, single shear"),
    "side-plates": T("Steel plates on both sides, double shear"),
    "slotted-plate": T("Slotted-in steel plate, double shear"),
}


@record
class FastenerGroup(Connection):
    kind = "fastener_group"
    title = T("Fastener group")
    joins_bars = True
    along_a_joint = False
    reaction_acts = "shear"

    layout: Annotated[str, Spec(T("Layout"), choices=LAYOUTS, group=GENERAL)]
    fastener: Annotated[Fastener, Spec(T("Fastener"), group=FASTENERS)]
    pattern: Annotated[Pattern, Spec(T("Pattern"), group=PATTERN)]
    timber: Annotated[Timber, Spec(T("Main timber"), group=TIMBER)]
    side: Annotated[
        Timber | None, Spec(T("Side timber"), help=T("Under the heads; on both sides in double shear."), group=TIMBER)
    ] = None
    plate: Annotated[Plate | None, Spec(T("Plate"), group=STEEL)] = None
    plate_runs: Annotated[
        str,
        Spec(
            T("The plate leads its force"),
            choices={"along": T("Along the rows"), "across": T("Across the rows")},
            group=STEEL,
        ),
    ] = "along"
    tube: Annotated[Tube | None, Spec(T("Welded tube"), group=STEEL)] = None
    eccentricity: Annotated[
        float,
        Spec(
            T("Eccentricity of the shear"),
            "mm",
            symbol="e",
            help=T("From the group's centre towards the timber's end. It adds the moment V·e."),
            group=FORCES,
        ),
    ] = 0.0
    contact: ByContact = False
    effective_number: EffectiveNumber = True

    @classmethod
    def starter(cls, name: str) -> Self:
        return cls(
            name=name,
            layout="slotted-plate",
            fastener=Fastener(type="dowel", d=12.0, f_u=510.0),
            pattern=Pattern(rows=4, per_row=2, a1=80.0, a2=80.0),
            timber=Timber(material="GL30c", t=140.0, h=405.0, end=100.0),
            plate=Plate(t=8.0),
            eccentricity=150.0,
            forces=(Forces(duration="medium", shear=25e3),),
        )

    @classmethod
    def _splice(cls, name: str) -> Self:
        return cls(
            name=name,
            layout="timber-sides",
            fastener=Fastener(type="bolt", d=12.0, f_u=800.0),
            pattern=Pattern(rows=2, per_row=3, a1=90.0, a2=80.0),
            timber=Timber(material="C24", t=73.0, h=198.0, end=100.0),
            side=Timber(material="C24", t=48.0, h=198.0, end=100.0),
            forces=(Forces(duration="medium", tension=40e3),),
        )

    @classmethod
    def _tube(cls, name: str) -> Self:
        return cls(
            name=name,
            layout="plate",
            fastener=Fastener(type="bolt", d=12.0, f_u=800.0),
            pattern=Pattern(rows=2, per_row=2, a1=140.0, a2=140.0),
            timber=Timber(material="GL30c", t=140.0, h=315.0),
            plate=Plate(t=8.0, e1=30.0, e2=30.0),
            tube=Tube(),
            forces=(Forces(duration="short", shear=-12e3, transverse=8e3),),
        )

    @classmethod
    def _nailed(cls, name: str) -> Self:
        return cls(
            name=name,
            layout="plate",
            fastener=Fastener(type="threaded-nail", d=4.0, f_u=600.0, length=50.0),
            pattern=Pattern(rows=4, per_row=4, a1=40.0, a2=20.0),
            timber=Timber(material="C24", t=73.0, h=148.0, end=70.0),
            plate=Plate(t=2.0, e1=15.0, e2=15.0, f_y=250.0, f_u=330.0),
            forces=(Forces(duration="short", tension=8e3),),
        )

    @classmethod
    def starters(cls) -> tuple[Starter, ...]:
        return (
            Starter(T("Beam end with a slotted-in plate"), cls.starter),
            Starter(T("Bolted splice"), cls._splice),
            Starter(T("Bolted plate with a welded tube"), cls._tube),
            Starter(T("Nailed plate"), cls._nailed),
        )

    def applies(self, name: str) -> bool:
        steel = "plate" in self.layout
        own = {"plate": steel, "plate_runs": steel, "side": not steel, "tube": self.layout == "plate"}
        return own.get(name, super().applies(name))

    def adjusted(self, before: Self) -> Self:
        if self.layout == before.layout:
            return self
        if "plate" in self.layout:
            return replace(self, plate=self.plate or Plate(t=8.0))
        return replace(self, side=self.side or replace(self.timber, t=self.timber.t / 2, edge=None))

    def takes(self, component: str, sign: int) -> bool:
        if component == "transverse" and sign < 0:
            # Fasteners are pulled either way only where there is a part on both sides.
            return self.layout not in ("timber", "plate")
        return not (self.contact and component == "tension" and sign < 0)

    def pieces(self) -> tuple[Piece, ...]:
        outer = {"timber-sides": 2, "side-plates": 2, "slotted-plate": 0}.get(self.layout, 1)
        grip = self.timber.t + outer * sum(part.t for part in (self.side, self.plate) if part)
        plates = (self.plate.piece(self.pattern, max(outer, 1)),) if self.plate else ()
        return self.fastener.piece(len(self.pattern.points), grip), *plates

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        steel = "plate" in self.layout
        for name, needed in (("plate", steel), ("side", not steel)):
            if needed and getattr(self, name) is None:
                yield LaftError(T("this layout needs it."), (name,))
            elif not needed and getattr(self, name) is not None:
                yield LaftError(T("does not apply to this layout."), (name,))
        if self.tube and self.layout != "plate":
            yield LaftError(T("does not apply to this layout."), ("tube",))
        if self.layout in ("side-plates", "slotted-plate") and self.fastener.driven:
            yield LaftError(T("this layout needs bolts or dowels."), ("fastener", "type"))
        if self.layout in ("plate", "side-plates") and self.fastener.type == "dowel":
            yield LaftError(T("dowels cannot hold an outer plate in place."), ("fastener", "type"))
        if self.layout == "slotted-plate" and self.plate and self.plate.t >= self.timber.t:
            yield LaftError(T("must be more than the plate's thickness."), ("timber", "t"))
        for name in ("timber", "side", "plate"):
            if part := getattr(self, name):
                yield from (problem.under(name) for problem in part.problems_with(self.fastener))
