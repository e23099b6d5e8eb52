"""Connectors from a catalogue: one at a point, or as many as a joint needs."""

from typing import Annotated, Self

from engine.model.connections.base import FORCES, Connection, Forces, LineForces
from engine.model.member import GENERAL, Starter
from engine.model.records.fields import Spec, record
from engine.text import T


@record
class Connector(Connection):
    kind = "connector"
    title = T("Catalogue connector")

    product: Annotated[str, Spec(T("Product"), refers="connector", group=GENERAL)]
    number: Annotated[
        int | None,
        Spec(
            T("Number"),
            symbol="n",
            low=1,
            high=10_000,
            help=T("Unless set: as many as are needed along a joint, and one at a point."),
            unset=T("as many as are needed, or one at a point"),
            group=GENERAL,
        ),
    ] = None
    faces: Annotated[int, Spec(T("Fixed on"), choices={1: T("One face"), 2: T("Both faces")}, group=GENERAL)] = 1
    floor_force: Annotated[
        float | None,
        Spec(
            T("Design force from the floor"),
            "kN",
            symbol="F_slab,d",
            low=0,
            help=T("For a column through a floor. It is added to each force from the column above."),
            group=FORCES,
        ),
    ] = None

    @classmethod
    def starter(cls, name: str) -> Self:
        forces = (LineForces(duration="short", tension=60.0),)
        return cls(name=name, product="WHT Plate C 540", length=3000.0, line_forces=forces)

    @classmethod
    def _shear_plates(cls, name: str) -> Self:
        forces = (LineForces(duration="short", shear=40.0),)
        return cls(name=name, product="TITAN Plate C TCP300", length=3000.0, line_forces=forces)

    @classmethod
    def _tension_plates(cls, name: str) -> Self:
        forces = (LineForces(duration="short", tension=100.0),)
        return cls(name=name, product="WHT Plate T 720, 8 × 100", length=3000.0, line_forces=forces)

    @classmethod
    def _post_base(cls, name: str) -> Self:
        return cls(name=name, product="XS10160", forces=(Forces(duration="medium", tension=-80e3),))

    @classmethod
    def _through_floor(cls, name: str) -> Self:
        forces = (Forces(duration="medium", tension=-300e3),)
        return cls(name=name, product="Spider SPI100S", floor_force=100e3, forces=forces)

    @classmethod
    def starters(cls) -> tuple[Starter, ...]:
        return (
            Starter(T("Hold-downs"), cls.starter),
            Starter(T("Shear plates"), cls._shear_plates),
            Starter(T("Tension plates"), cls._tension_plates),
            Starter(T("Post base"), cls._post_base),
            Starter(T("Column through a floor"), cls._through_floor),
        )
