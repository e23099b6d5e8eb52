"""What beams and slab strips share: spans, supports and loads along one axis."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import field, replace
from itertools import accumulate, product
from typing import Annotated, Self

from engine.caching import cached_property
from engine.errors import LaftError
from engine.model.components.deck_layout import Alongside, DeckLayout, DeckOpening
from engine.model.components.diaphragm import Diaphragm
from engine.model.components.reinforcement import USUAL_SCREW, BearingScrew, Screw, ScrewCount
from engine.model.components.slope import LEAST_LEANING, LEVEL, PLUMB, Birdsmouth, SeatKind
from engine.model.length_changes import Stretch, loads_in_step, of_fields
from engine.model.loads import ON_A_DECK_ONLY, SAME_PLACE, Face, Load
from engine.model.member import DESIGN, GEOMETRY, LOADS, SERVICEABILITY, Rest, RestsAt, RestsOn, TimberMember
from engine.model.placing import PLAN, Direction, Level, Over, PlacedMember, Role
from engine.model.records.fields import Record, Spec, record
from engine.model.records.paths import first_difference, with_value
from engine.text import Q, T

SHORTEST_FIELD = 10.0
_FIRST_SPAN = 4000.0


@record
class Support(Record):
    bearing: Annotated[
        float | None,
        Spec(
            T("Bearing length"),
            "mm",
            symbol="l",
            low=1,
            high=5000,
            help=T("The contact length. It defaults to the size of the member below."),
        ),
    ] = None
    fixed: Annotated[bool, Spec(T("Fixed"), help=T("Holds the rotation as well."))] = False
    on: RestsOn = None
    at: RestsAt = None
    screws: ScrewCount = None
    hung: Annotated[
        bool,
        Spec(T("On the side"), help=T("It hangs on the side of the column or wall that it rests on."), advanced=True),
    ] = False
    seat: SeatKind = LEVEL
    birdsmouth: Birdsmouth = None

    def applies(self, name: str) -> bool:
        if name == "birdsmouth":
            return self.seat == LEVEL
        return name != "hung" or self.hung or self.on is not None

    def problems(self) -> Iterator[LaftError]:
        if self.at is not None and self.on is None:
            yield LaftError(T("is a position on the member below, so it needs `on`."), ("at",))
        if self.birdsmouth and self.seat != LEVEL:
            yield LaftError(T("is the cut for a level seat."), ("birdsmouth",))


@record
class Limits(Record):
    """Each limit is the span divided by this number."""

    w_inst: Annotated[float, Spec(T("Instantaneous, span over"), symbol="w_inst", low=10, high=10000)] = 300.0
    w_fin: Annotated[float, Spec(T("Final, span over"), symbol="w_fin", low=10, high=10000)] = 250.0
    w_net_fin: Annotated[
        float | None,
        Spec(
            T("Net final, span over"),
            symbol="w_net,fin",
            low=10,
            high=10000,
            help=T("Checked when it is set or there is precamber; then 300 unless set."),
        ),
    ] = None


@record
class SpanningMember(PlacedMember, TimberMember):
    spans: Annotated[
        tuple[float, ...],
        Spec(
            T("Spans"),
            "m",
            low=0.01,
            high=200,
            most=50,
            help=T("Between centre lines."),
            group=GEOMETRY,
            from_place=True,
        ),
    ] = ()
    overhangs: Annotated[
        tuple[float, ...], Spec(T("Overhangs"), "m", low=0, high=100, most=2, help=T("Left and right."), group=GEOMETRY)
    ] = (0.0, 0.0)
    hinges: Annotated[
        tuple[float, ...],
        Spec(T("Hinges"), "m", low=0, most=100, help=T("Positions from the left end."), group=GEOMETRY, advanced=True),
    ] = ()
    supports: Annotated[tuple[Support, ...], Spec(T("Supports"), most=51, group=GEOMETRY)] = ()
    loads: Annotated[tuple[Load, ...], Spec(T("Loads"), group=LOADS)] = ()
    shear_deformation: Annotated[
        bool, Spec(T("Shear deformation"), help=T("Counts in both forces and deflections."), group=DESIGN)
    ] = True
    limits: Annotated[Limits, Spec(T("Deflection limits"), group=SERVICEABILITY)] = Limits()
    screw: Screw = USUAL_SCREW
    direction: Direction = 0.0
    level: Level = 0.0
    over: Over = ()
    openings: Annotated[tuple[DeckOpening, ...], Spec(T("Openings"), most=50, group=PLAN)] = ()
    diaphragm: Annotated[Diaphragm, Spec(T("Diaphragm"), group=PLAN)] = Diaphragm()
    # Of a deck that the plan has derived. Its spans and supports are then those of its lines of support.
    layout: DeckLayout | None = field(default=None, repr=False)
    # Of a placed beam with a width: where it takes the loads of a deck that spans the same way.
    alongside: tuple[Alongside, ...] = field(default=(), repr=False)

    @property
    def role(self) -> Role:
        return "deck" if self.gives_line_load else "beam"

    @cached_property
    def support_positions(self) -> tuple[float, ...]:
        return tuple(accumulate(self.spans, initial=self.overhangs[0]))

    @property
    def length(self) -> float:
        return self.support_positions[-1] + self.overhangs[1]

    @property
    def angle(self) -> float:
        """The slope in degrees, of a kind that can have one."""
        return getattr(self, "slope", None) or 0.0

    @property
    def roll_angle(self) -> float:
        return getattr(self, "roll", None) or 0.0

    @property
    def cosine(self) -> float:
        return math.cos(math.radians(self.angle))

    @property
    def true_length(self) -> float:
        return self.length / self.cosine

    @cached_property
    def all_supports(self) -> tuple[Support, ...]:
        """One for each position; plain pinned ones where the list is left out."""
        # Each is an object of its own, so that an edit of the list shows which of them it has kept.
        return self.supports or tuple(Support() for _ in range(len(self.spans) + 1))

    def ends_at(self, support: int) -> int:
        """How many ends lie on a support: none where the member runs through, and two at a splice."""
        x = self.support_positions[support]
        if any(abs(x - hinge) <= SAME_PLACE for hinge in self.hinges):
            return 2
        return int(x <= SAME_PLACE or x >= self.length - SAME_PLACE)

    @property
    def strip_width(self) -> float | None:
        """The width of the strip that is analysed in place of a whole panel. None for a bar."""
        return None

    def face_of_width(self, width: float | None) -> Face:
        return Face(
            width,
            self.length,
            min(self.spans, default=max(self.overhangs)),
            sloping=bool(self.angle or self.roll_angle),
        )

    @property
    def is_banded(self) -> bool:
        return self.layout is not None and len(self.layout.bands) > 1

    @property
    def beyond_outline(self) -> float:
        """How much longer a placed deck is than its outline, such as when it is measured over its bearings."""
        return self.length - max(u for u, _ in self.layout.outline) if self.layout else 0.0

    def support_of(self, rest: int) -> int:
        """Several beams or walls in line may make up one support of a placed deck."""
        return self.layout.bearers[rest].support if self.layout else rest

    def ends_on(self, rest: int) -> int:
        """Of a placed deck: as `ends_at`, for one of its carriers. None, if any strip runs through."""
        assert self.layout
        edge, bands = self.layout.bearers[rest].edge, [band for band in self.layout.bands if rest in band.bearers]
        if any(abs(hinge - edge.at(bands[0].first)) <= SAME_PLACE for hinge in self.hinges):
            return 2
        tips = (min(edge.at(v) - band.left.at(v), band.right.at(v) - edge.at(v)) for band in bands for v in band[:2])
        return int(max(tips) < SHORTEST_FIELD)

    def bar_lengths(self, spacing: float | None) -> Counter[float]:
        """How many there are of each true length: one bar, or all the joists of a placed row that has no count."""
        if not (self.layout and spacing) or self.count > 1:
            return Counter([self.true_length])
        lengths = (max(length + self.beyond_outline, 0.0) for length in self.layout.joists(spacing))
        return Counter(round(length / self.cosine, 3) for length in lengths)

    def rests(self) -> tuple[Rest, ...]:
        if self.layout:
            return tuple(Rest(each.name, each.at, ("supports", each.support)) for each in self.layout.bearers)
        return tuple(Rest(support.on, support.at, ("supports", i)) for i, support in enumerate(self.all_supports))

    def follows(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(part.deck for part in self.alongside)) if self.alongside else ()

    def moved_rests(self, before: Self) -> Mapping[int, int | None]:
        """A support is known by its entry being the same object, or else by an equal entry at the same place."""
        old, new = before.all_supports, self.all_supports
        if len(old) == len(new):
            return {}
        was, now = (dict(enumerate(accumulate(m.spans, initial=sum(m.overhangs[:1])))) for m in (before, self))
        pairs = [(i, j) for i, j in product(range(len(old)), range(len(new))) if old[i] == new[j]]
        in_place = [(i, j) for i, j in pairs if i in was and j in now and abs(was[i] - now[j]) <= SAME_PLACE]
        same = [(i, j) for i, j in (*in_place, *pairs) if old[i] is new[j]]
        moved: dict[int, int | None] = dict.fromkeys(range(len(old)))
        for i, j in (*same, *in_place):
            if moved[i] is None and j not in moved.values():
                moved[i] = j
        return moved

    def resting(self, index: int, on: str | None, at: float | None) -> Self:
        supports, index = self.all_supports, self.support_of(index)
        linked = replace(supports[index], on=on, at=at, hung=supports[index].hung and on is not None)
        return replace(self, supports=with_value(supports, (index,), linked))

    def applies(self, name: str) -> bool:
        if name == "openings" and not (self.gives_line_load or self.openings):
            return False
        if name in ("direction", "over") and getattr(self, name):
            # It must be in reach to be cleared.
            return True
        return any(support.screws for support in self.supports) if name == "screw" else super().applies(name)

    def reinforced(self, index: int, screw: BearingScrew, number: int) -> Self:
        return replace(self, screw=screw, supports=with_value(self.all_supports, (index, "screws"), number))

    def landing(self) -> float:
        return sum(self.overhangs[:1]) + self.spans[0] / 2 if self.spans else sum(self.overhangs) / 2

    def divided(self, spans: tuple[float, ...], overhangs: tuple[float, float]) -> Self:
        """The same length, divided in another way."""
        return replace(self, spans=spans, overhangs=overhangs)

    def spelled_out(self) -> Self:
        return self if self.supports else replace(self, supports=self.all_supports)

    def stretch(self, before: Self) -> Stretch | None:
        if len(self.overhangs) != 2 or len(before.overhangs) != 2:
            return None
        old, new = ((member.overhangs[0], *member.spans, member.overhangs[1]) for member in (before, self))
        return of_fields(old, new)

    def adjusted(self, before: Self) -> Self:
        member = self._with_supports_in_step(before)
        stretch, hinges = member.stretch(before), member.hinges
        if stretch and hinges == before.hinges:
            # A hinge that comes to lie at an end joins nothing.
            hinges = tuple(x for x in map(stretch.place, hinges) if 0 < x < stretch.new[-1])
        return replace(
            member, loads=loads_in_step(member.loads, before.loads, stretch, member.landing()), hinges=hinges
        )

    def _with_supports_in_step(self, before: Self) -> Self:
        spans, supports = list(self.spans), list(self.all_supports)
        missing = len(spans) + 1 - len(supports)
        if missing and len(spans) != len(before.spans):
            index = first_difference(before.spans, self.spans) + 1
            added = replace(supports[min(index, len(supports)) - 1], fixed=False, on=None, at=None, hung=False)
            # A span at either end takes its outer support with it.
            index -= index == 1 and missing < 0 and bool(spans)
            supports[index : index + max(0, -missing)] = [replace(added) for _ in range(missing)]
            return replace(self, supports=tuple(supports))
        if missing and len(self.supports) != len(before.supports):
            index = first_difference(before.supports, self.supports)
            if missing < 0:
                spans += [spans[-1] if spans else _FIRST_SPAN] * -missing
            elif 0 < index < len(spans) and missing == 1:
                spans[index - 1 : index + 1] = [spans[index - 1] + spans[index]]
            else:
                spans = spans[: len(spans) - missing] if index else spans[missing:]
            return replace(self, spans=tuple(spans))
        return self

    def place_problems(self) -> Iterator[LaftError]:
        yield from super().place_problems()
        if self.role != "deck" and self.diaphragm != Diaphragm():
            yield LaftError(T("is for a deck only."), ("diaphragm",))
        yield from self.diaphragm.problems_on(self.kind == "slab")
        yield from self._drawn_problems()
        if self.role == "beam" and self.direction:
            cause = T("is for a deck or a column. A beam runs from its first point to its second.")
            yield LaftError(cause, ("direction",))
        if self.role == "deck" and self.over:
            yield LaftError(T("is for a single beam. A deck rests on all that it crosses at its level."), ("over",))

    def _drawn_problems(self) -> Iterator[LaftError]:
        if self.place and self.gives_line_load:
            return
        if self.openings:
            yield LaftError(ON_A_DECK_ONLY, ("openings",))
        for index, load in enumerate(self.loads):
            if load.place:
                yield LaftError(ON_A_DECK_ONLY, ("loads", index, "place"))

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        yield from self._drawn_problems()
        if len(self.overhangs) != 2:
            yield LaftError(T("needs two lengths, left and right."), ("overhangs",))
            return
        if any(0 < overhang < SHORTEST_FIELD for overhang in self.overhangs):
            yield LaftError(T("must be zero or at least {low}.", low=Q(SHORTEST_FIELD, "mm")), ("overhangs",))
        if self.length == 0:
            yield LaftError(T("needs at least one span, or an overhang from a fixed support."), ("spans",))
        if len(self.all_supports) != len(self.spans) + 1:
            cause = T(
                "needs {needed} entries for these spans, not {n}.", needed=len(self.spans) + 1, n=len(self.supports)
            )
            yield LaftError(cause, ("supports",))
            return
        yield from self._hinge_problems()
        yield from self._slope_problems()
        for index, load in enumerate(self.loads):
            yield from (problem.under("loads", index) for problem in load.problems_on(self.length))
            if load.moment and any(abs((load.at or 0) - hinge) <= SAME_PLACE for hinge in self.hinges):
                yield LaftError(T("a moment must act on one side of a hinge, not on it."), ("loads", index, "at"))

    def _slope_problems(self) -> Iterator[LaftError]:
        if self.angle and self.hinges:
            yield LaftError(T("a sloping member cannot have hinges. Enter each piece as a member."), ("hinges",))
        top = len(self.spans) if self.angle > 0 else 0
        for index, support in enumerate(self.supports):
            path = ("supports", index)
            if not self.angle and (support.birdsmouth or support.seat != LEVEL):
                yield LaftError(T("needs a slope."), (*path, "birdsmouth" if support.birdsmouth else "seat"))
            elif self.angle and support.screws:
                yield LaftError(T("the seat of a sloping member cannot be reinforced."), (*path, "screws"))
            elif support.seat == PLUMB and not (
                self.spans and index == top and self.ends_at(index) and abs(self.angle) >= LEAST_LEANING
            ):
                cause = T("only the upper end can be plumb, on a slope of {low} or more.", low=Q(LEAST_LEANING, "deg"))
                yield LaftError(cause, (*path, "seat"))

    def _hinge_problems(self) -> Iterator[LaftError]:
        pinned = [x for x, support in zip(self.support_positions, self.all_supports, strict=True) if not support.fixed]
        for index, hinge in enumerate(self.hinges):
            others = (*self.support_positions, *self.hinges[:index])
            near = [x for x in others if abs(x - hinge) < SHORTEST_FIELD]
            if not SHORTEST_FIELD <= hinge <= self.length - SHORTEST_FIELD:
                yield LaftError(T("must lie between the member's ends."), ("hinges", index))
            elif near and not (len(near) == 1 and near[0] in pinned and abs(near[0] - hinge) <= SAME_PLACE):
                cause = T("must lie right over a pinned support, or clear of supports and other hinges.")
                yield LaftError(cause, ("hinges", index))
