"""A section that is turned about the member's axis, and a load beside that axis."""

from collections.abc import Iterator
from typing import Annotated, Protocol

from engine.errors import LaftError
from engine.model.member import GEOMETRY, LOADS
from engine.model.records.fields import Spec
from engine.text import T

Roll = Annotated[
    float | None,
    Spec(
        T("Roll"),
        "deg",
        symbol="β",
        low=0,
        high=75,
        help=T("For a purlin that stands square to the roof: the roof's pitch. Its spacing or width is in plan."),
        unset=T("upright"),
        group=GEOMETRY,
    ),
]
SagRods = Annotated[
    int,
    Spec(
        T("Sag rods in each span"),
        low=0,
        high=10,
        help=T("Equally spaced. They hold the purlin up the slope."),
        group=GEOMETRY,
    ),
]
LoadEccentricity = Annotated[
    float | None,
    Spec(
        T("Eccentricity of the loads"),
        "mm",
        symbol="e",
        low=0,
        high=5000,
        help=T("Sideways from the centre line, for all loads but the self-weight. It twists the beam."),
        unset=T("none"),
        group=LOADS,
        advanced=True,
    ),
]


class _Beam(Protocol):
    @property
    def roll(self) -> float | None: ...
    @property
    def sag_rods(self) -> int: ...
    @property
    def eccentricity(self) -> float | None: ...
    @property
    def plies(self) -> int: ...


def out_of_plane_problems(beam: _Beam) -> Iterator[LaftError]:
    if beam.sag_rods and not beam.roll:
        yield LaftError(T("apply to a rolled section only."), ("sag_rods",))
    shared = ("slope", "hinges", "notches", "holes", "shear_reduction")
    for name, others in (("roll", (*shared, "precamber")), ("eccentricity", (*shared, "roll"))):
        for other in others:
            if getattr(beam, name) and getattr(beam, other):
                yield LaftError(T("cannot be checked together with `{key}`.", key=other), (name,))
    if beam.eccentricity and beam.plies > 1:
        yield LaftError(T("cannot be checked together with `{key}`.", key="plies"), ("eccentricity",))
