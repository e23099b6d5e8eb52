"""Loads as the user enters them."""

from collections.abc import Iterator, Mapping
from dataclasses import field, replace
from typing import Annotated, Any, ClassVar, NamedTuple, Self

from engine import units
from engine.errors import LaftError
from engine.formula import Calculation
from engine.model.grid import PlanPoint
from engine.model.records.fields import Record, Spec, fields_of, record
from engine.text import Q, Sym, T, Text, Words

PERMANENT, EARTHQUAKE = "permanent", "earthquake"

ENTERED_ACTIONS = {
    PERMANENT: T("Permanent"),
    "imposed-A": T("Imposed A, dwellings"),
    "imposed-B": T("Imposed B, offices"),
    "imposed-C": T("Imposed C, assembly"),
    "imposed-D": T("Imposed D, shops"),
    "imposed-E": T("Imposed E, storage"),
    "imposed-F": T("Imposed F, light vehicles"),
    "imposed-G": T("Imposed G, heavy vehicles"),
    "imposed-H": T("Imposed H, roofs"),
    "snow": T("Snow"),
    "wind": T("Wind"),
}
# The earthquake comes from the building's analysis alone, and is a design value already.
ACTIONS = ENTERED_ACTIONS | {EARTHQUAKE: T("Earthquake")}

# The cases that Laft makes itself. Their names are also keys in files and in the JSON.
_CASES = {
    words.template: words
    for words in (
        *(T("pressure"), T("suction"), T("pressure left"), T("pressure right")),
        *(T("balanced"), T("half left"), T("half right")),
    )
}
# The zones of a named load that are words. Wind zones are letters.
ZONE_WORDS = {"left": T("left"), "right": T("right"), "along": T("along"), "force": T("force")}
DURATIONS = {
    "permanent": T("permanent"),
    "long": T("long-term"),
    "medium": T("medium-term"),
    "short": T("short-term"),
    "instantaneous": T("instantaneous"),
}

# Positions this close, in mm, are the same place.
SAME_PLACE = 1e-3

ON_A_DECK_ONLY = T("applies only to a slab or a row that has a place in the plan.")

_SOURCE_KEYS = ("zone", "width", "distance", "loaded_area", "level")


def case_title(case: str) -> Words:
    return _CASES.get(case, case)


class Face(NamedTuple):
    """The strip on which a member takes area loads. `span` is its shortest length between supports."""

    width: float | None
    length: float
    span: float
    upright: bool = False
    # A strip of a slab or wall, which stands for its neighbours too.
    strip: bool = False
    # Upright and standing alone, as a column does: it carries an area of floor, where a wall carries a width.
    post: bool = False
    # Its permanent loads are per area of slope.
    sloping: bool = False
    # A wall in the plan. A build-up without a width is its own, and covers this mean height.
    clad: float | None = None

    def width_for(self, load: "Load") -> float:
        if self.strip and load.width is not None:
            raise LaftError(T("does not apply to a strip, which has its own width."), ("width",))
        if (width := load.width or self.width) is None:
            raise LaftError(T("an area load needs the tributary width."), ("width",))
        return width


class AreaLoad(NamedTuple):
    """One of the loads that a source gives: on plan, or `sideways` on a wall."""

    action: str
    size: float
    case: str | None = None
    size_at_end: float | None = None
    # Where it covers less than the load that refers to it.
    extent: tuple[float, float] | None = None
    optional: bool = False
    sideways: bool = False
    detail: Words | None = None
    # Where the size depends on the member, and so is not derived with the site loads.
    calculation: Calculation | None = None


class Origin(NamedTuple):
    """The entry in the member's `loads` that a plain load was made from, and how."""

    entry: int
    title: Words
    size: Words
    # The named load, where it is one.
    source: str | None = None

    @property
    def words(self) -> Words:
        return Sym("{title}: {size}", title=self.title, size=self.size)


@record
class ActionLoad(Record):
    """What the loads of every member kind have in common."""

    action: Annotated[str, Spec(T("Action"), choices=ENTERED_ACTIONS)] = ""
    case: Annotated[
        str | None,
        Spec(T("Case"), help=T("Loads of one action with different case names never act together."), advanced=True),
    ] = None
    pattern: Annotated[
        bool | None,
        Spec(
            T("Patterned"),
            help=T("On or off per span, whichever is worst. Imposed loads are patterned unless you say otherwise."),
            advanced=True,
        ),
    ] = None
    name: Annotated[str, Spec(T("Description"), advanced=True)] = ""
    source: Annotated[
        str | None,
        Spec(T("Named load"), refers="load", help=T("A build-up, imposed load, snow or wind from the site loads.")),
    ] = None
    origin: Origin | None = field(default=None, compare=False, repr=False)

    @property
    def patterned(self) -> bool:
        return self.action.startswith("imposed") if self.pattern is None else self.pattern

    def applies(self, name: str) -> bool:
        if name in ("action", "case") and self.source is not None:
            return False
        return name != "case" or self.action != PERMANENT

    def adjusted(self, before: Self) -> Self:
        if self.source == before.source:
            return self
        # A named load brings its own action.
        return replace(self, action="" if self.source is not None else self.action or PERMANENT)

    def problems(self) -> Iterator[LaftError]:
        if not self.action and self.source is None:
            yield LaftError(T("is missing."), ("action",))
        if self.case is not None and self.action == PERMANENT:
            yield LaftError(T("permanent loads always act, so they take no case."), ("case",))
        if self.case is not None and not self.case.strip():
            yield LaftError(T("must not be empty."), ("case",))

    def _needs_one_of(self, *names: str) -> Iterator[LaftError]:
        if sum(getattr(self, name) is not None for name in names) != 1:
            yield LaftError(T("a load needs exactly one of {names}.", names=", ".join(names)))


@record
class Load(ActionLoad):
    """A load across a member's axis. One with a `source` is made plain before its member is checked."""

    foreign_keys: ClassVar[Mapping[str, Text]] = {"axial": T("only columns, walls and towers take an axial load.")}

    zone: Annotated[
        str | None,
        Spec(
            T("Zone"),
            refers="zone",
            help=T("Wind: one or more zones, such as H I. Duopitch snow: left or right. Drift: left, right or along."),
        ),
    ] = None
    area: Annotated[float | None, Spec(T("Area load"), "kN/m2", help=T("Acts over the tributary width."))] = None
    area_end: Annotated[
        float | None,
        Spec(
            T("Area load at its far side"),
            "kN/m2",
            help=T("The load varies linearly from its outline's first edge to the corner furthest from that edge."),
            advanced=True,
        ),
    ] = None
    line: Annotated[float | None, Spec(T("Line load"), "kN/m", help=T("Positive downwards."))] = None
    line_end: Annotated[
        float | None, Spec(T("Line load at its end"), "kN/m", help=T("Makes the line load a trapezoid."))
    ] = None
    start: Annotated[float | None, Spec(T("From"), "m", low=0, help=T("From the left end, overhang included."))] = None
    end: Annotated[float | None, Spec(T("To"), "m", low=0, help=T("From the left end, overhang included."))] = None
    point: Annotated[float | None, Spec(T("Point load"), "kN", help=T("Positive downwards."))] = None
    moment: Annotated[float | None, Spec(T("Moment"), "kNm", help=T("Positive clockwise."))] = None
    at: Annotated[float | None, Spec(T("At"), "m", low=0, help=T("From the left end, overhang included."))] = None
    width: Annotated[
        float | None,
        Spec(
            T("Own width"),
            "m",
            low=0.001,
            high=100,
            help=T("The width that a named load acts over, where it is not the member's tributary width."),
            advanced=True,
        ),
    ] = None
    distance: Annotated[
        float | None,
        Spec(T("From the step"), "m", low=0, help=T("From a drift's step or parapet to this load."), advanced=True),
    ] = None
    loaded_area: Annotated[
        float | None,
        Spec(
            T("Loaded area"),
            "m2",
            low=0.001,
            help=T("Sets c_pe, and the area of floor or roof on a column. Otherwise width times the shortest span."),
            advanced=True,
        ),
    ] = None
    level: Annotated[
        float | None,
        Spec(
            T("Level"),
            "m",
            low=0,
            high=200,
            help=T("The member's top above the ground. It picks the height strip of a windward wall."),
            advanced=True,
        ),
    ] = None
    place: Annotated[
        tuple[PlanPoint, ...],
        Spec(T("Place"), most=200, help=T("On a placed deck: a point, a line or an outline."), advanced=True),
    ] = ()

    @property
    def size_fields(self) -> tuple[str, ...]:
        return ("area", "line", "point", "moment", "source")

    @property
    def distributed(self) -> bool:
        return self.area is not None or self.line is not None or self.source is not None

    @property
    def concentrated(self) -> bool:
        return self.point is not None or self.moment is not None

    @classmethod
    def first(cls) -> Self:
        """A load that needs nothing else of its member, to start a new row from."""
        fields = fields_of(cls)
        name = "axial" if "axial" in fields else "line"
        size: dict[str, Any] = {name: units.factor(fields[name].spec.unit)}
        return cls(action=PERMANENT, **size)

    @property
    def alternatives(self) -> tuple[str, ...]:
        return self.size_fields

    @property
    def _belonging(self) -> dict[str, bool]:
        return {
            "at": self.concentrated and not self.place,
            "start": self.distributed and not self.place,
            "end": self.distributed and not self.place,
            "area_end": self.area is not None and len(self.place) > 2,
            "line_end": self.line is not None,
            **dict.fromkeys(_SOURCE_KEYS, self.source is not None),
        }

    def applies(self, name: str) -> bool:
        if name == "place":
            return bool(self.place)
        return super().applies(name) and self._belonging.get(name, True)

    def extent(self, length: float) -> tuple[float, float]:
        return self.start or 0.0, length if self.end is None else min(self.end, length)

    def as_plain(self, area: AreaLoad, face: Face, entry: int) -> Self:
        """The plain load that stands for one of this load's source's area loads."""
        sizes, times = self._sized(area, face)
        title: Words = self.name or self.source or ""
        if area.detail:
            title = Sym("{title}, {detail}", title=title, detail=area.detail)
        size: Words = Q(area.size, "kN/m2")
        if area.size_at_end is not None:
            size = T("{first} to {last}", first=size, last=Q(area.size_at_end, "kN/m2"))
        changes: dict[str, Any] = {**dict.fromkeys(("source", *_SOURCE_KEYS)), **sizes}
        return replace(
            self,
            action=area.action,
            case=area.case or self.case,
            pattern=True if area.optional else self.pattern,
            name=self.name or self.source or "",
            origin=Origin(entry, title, Sym("{size} × {times}", size=size, times=times), self.source),
            **changes,
        )

    def _sized(self, area: AreaLoad, face: Face) -> tuple[dict[str, Any], Q]:
        """The plain load's sizes and places, and what the area load was multiplied by."""
        width = face.width_for(self)
        if self.place and area.size_at_end is not None and area.extent is None:
            return {"area": area.size, "area_end": area.size_at_end}, Q(width, "m")
        start, end = area.extent or (self.start, self.end)
        line_end = None if area.size_at_end is None else area.size_at_end * width
        return {"line": area.size * width, "line_end": line_end, "start": start, "end": end}, Q(width, "m")

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        yield from self._needs_one_of(*self.size_fields)
        if self.place:
            yield from self._place_problems()
        elif self.concentrated and self.at is None:
            yield LaftError(T("a point load or moment needs its position."), ("at",))
        for name, allowed in self._belonging.items():
            if not allowed and getattr(self, name) is not None:
                yield LaftError(T("does not apply to this type of load."), (name,))

    def _place_problems(self) -> Iterator[LaftError]:
        if type(self) is not Load:
            yield LaftError(ON_A_DECK_ONLY, ("place",))
        size = (self.point, self.line, self.area if self.source is None else self.source)[min(len(self.place), 3) - 1]
        if size is None:
            cause = T("is one point for a point load, two for a line load, and an outline for an area or named load.")
            yield LaftError(cause, ("place",))

    def problems_on(self, length: float) -> Iterator[LaftError]:
        for name in ("at", "start", "end"):
            if (position := getattr(self, name)) is not None and position > length + SAME_PLACE:
                cause = T("{x} is off the member, which is {length} long.", x=Q(position, "m"), length=Q(length, "m"))
                yield LaftError(cause, (name,))
        start, end = self.extent(length)
        if self.distributed and end - start < 1:
            yield LaftError(T("the load must end after it starts."), ("start" if self.end is None else "end",))
