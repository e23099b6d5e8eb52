"""Members that can stand in the plan. `engine.plan` derives their lengths, supports and links from their place."""

from collections.abc import Iterator
from dataclasses import field
from functools import cache
from typing import Annotated, Literal, NamedTuple, TypeAlias

from engine.errors import FieldPath, LaftError
from engine.model.exposure import Exposure
from engine.model.grid import PlanPoint
from engine.model.member import Member, Rest
from engine.model.records.fields import Field, Spec, fields_of, record
from engine.text import T, Words

Role: TypeAlias = Literal["column", "beam", "wall", "bay", "deck"]

PLAN = T("In the plan")

Direction = Annotated[
    float,
    Spec(
        T("Direction"),
        "deg",
        low=-360,
        high=360,
        help=T("From x towards y: the way that a deck spans, or that a column's h points."),
        group=PLAN,
    ),
]
Level = Annotated[
    float,
    Spec(T("Level"), "m", low=-50, high=50, help=T("Of its first point, above the top of its storey."), group=PLAN),
]
Over = Annotated[
    tuple[str, ...],
    Spec(T("Lies over"), refers="member", help=T("The beams that it crosses and rests on."), group=PLAN),
]
OnFoundation = Annotated[
    bool, Spec(T("On the foundation"), help=T("It needs nothing under it in the storey below."), group=PLAN)
]
LoadBearing = Annotated[
    bool, Spec(T("Load-bearing"), help=T("Otherwise it carries nothing, and is only a load."), group=PLAN)
]

_ROLES_WITH = {"direction": ("column", "deck"), "over": ("beam",), "diaphragm": ("deck",)}
_POINTS = {
    "column": (1, 1, T("a column's place is one point.")),
    "beam": (2, 2, T("a beam's place is its two ends. With a spacing, it is the outline of a row.")),
    "wall": (2, 2, T("a wall's place is its two ends.")),
    "bay": (2, 2, T("a braced bay's place is its two columns.")),
    "deck": (3, 200, T("a deck's place is three or more corners of its outline.")),
}


class Contact(NamedTuple):
    """How a support meets its carrier, where that is not square and central."""

    # In degrees, from the way that the checks assume: a beam along a column's h, and h along the member below.
    turn: float = 0.0
    # From a beam's axis to the centre of the column under it, or from a carrier's axis to what stands on it.
    aside: float = 0.0
    # Of a beam that lies along a wall.
    length: float | None = None
    # From the centre of a column, along its h, to the column that stands on it.
    ahead: float = 0.0


class FootPart(NamedTuple):
    """The stretch of a wall, measured from its start, that stands on one member."""

    start: float
    end: float
    on: str
    at: float | None
    # The wall runs against the member below, so `at` is where the part's end lies.
    reverse: bool = False
    across: bool = False
    offset: float | None = None
    # The length that the member below takes it on, where that is not its own.
    room: float | None = None


@record
class PlacedMember(Member):
    place: Annotated[
        tuple[PlanPoint, ...],
        Spec(T("Place"), most=200, help=T("Each x and y is a length, a grid line, or both."), group=PLAN),
    ] = ()
    # On a member that the plan has made from an entered one: the fields that it has filled in.
    derived: frozenset[str] | None = field(default=None, repr=False)
    # The rest is the plan's too. There is a contact for each rest, or none at all.
    contacts: tuple[Contact, ...] = field(default=(), repr=False)
    foot: tuple[FootPart, ...] = field(default=(), repr=False)
    # A wall that is checked with its greatest height, but may be lower in places.
    uneven_head: bool = field(default=False, repr=False)
    exposure: Exposure | None = field(default=None, repr=False)
    plan_fault: tuple[Words, FieldPath] | None = field(default=None, repr=False)

    @property
    def role(self) -> Role:
        raise NotImplementedError

    @property
    def awaits_plan(self) -> bool:
        """It is placed and as entered, so that it cannot be checked as it stands."""
        return bool(self.place) and self.derived is None

    def is_entered(self, name: str) -> bool:
        return name not in (self.derived or ())

    def foot_rests(self) -> tuple[Rest, ...]:
        return tuple(Rest(part.on, part.at, ()) for part in self.foot)

    def applies(self, name: str) -> bool:
        in_plan = name != "place" and fields_of(type(self))[name].spec.group is PLAN
        if not in_plan:
            return super().applies(name)
        return bool(self.place) and self.role in _ROLES_WITH.get(name, (self.role,))

    def place_problems(self) -> Iterator[LaftError]:
        """What can be judged before the plan has filled in the rest."""
        yield from Member.problems(self)
        fewest, most, cause = _POINTS[self.role]
        if not fewest <= len(self.place) <= most:
            yield LaftError(cause, ("place",))

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        record_type: type = type(self)
        for own in _plan_fields(record_type):
            if own.spec.from_place and getattr(self, own.name) == 0:
                yield LaftError(T("is missing."), (own.key,))
            if own.spec.group is PLAN and not self.place and getattr(self, own.name) != own.default:
                yield LaftError(T("needs a place in the plan."), (own.key,))


@cache
def _plan_fields(record_type: type) -> list[Field]:
    return [own for own in fields_of(record_type).values() if own.spec.from_place or own.spec.group is PLAN]
