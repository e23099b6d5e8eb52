"""What braces the building: each brace's line, the plates at its head and its foot, and how the braces stack."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.bracing.carrier_beams import tilt_on_beams
from engine.building.bracing.plates import Deck, Plate, overlap, plate_over, plates_of
from engine.building.stability.floor_forces import mean_level
from engine.caching import cached_property
from engine.design.basis import Basis
from engine.design.bracing import Flexibility
from engine.errors import LaftError, internal_error
from engine.members import bracing_hook, fault_of
from engine.model.member import Member
from engine.model.placing import PlacedMember
from engine.plan.decks.deriving import as_plane
from engine.plan.deriving import Plan
from engine.plan.placements import XY, Placement, Storey

# In mm: how far off its line a brace may stand on another.
_IN_LINE = 150.0


class Brace(NamedTuple):
    name: str
    floor: int
    line: tuple[XY, XY]
    # From its foot up to where the floor pushes it. In a gable that is the roof's mean level.
    height: float
    flexibility: Flexibility
    # Indexes of plates. A head that is None is reached by no deck, and a foot that is None is on no plate.
    head: int | None
    foot: int | None
    # The braces in line under it, by name, each with the share of its length that stands there.
    under: tuple[tuple[str, float], ...]
    # The one that takes its moment as a moment. Anything else gets a pair of vertical forces from it.
    stacked_on: str | None
    # It stands on a beam or a deck whose give is not all in its flexibility.
    suspended: bool

    @property
    def middle(self) -> XY:
        (x_0, y_0), (x_1, y_1) = self.line
        return (x_0 + x_1) / 2, (y_0 + y_1) / 2

    @property
    def direction(self) -> float:
        (x_0, y_0), (x_1, y_1) = self.line
        return math.atan2(y_1 - y_0, x_1 - x_0)


class Corner(NamedTuple):
    """A vertical joint between two walls of a core, by their indexes."""

    first: int
    second: int
    at: XY
    # Over its whole height.
    stiffness: float


@dataclass(frozen=True)
class Layout:
    """Plates and braces are listed from the top down."""

    storeys: tuple[Storey, ...]
    plates: tuple[Plate, ...]
    braces: tuple[Brace, ...]
    # Members that might brace, but are in error.
    in_error: tuple[str, ...]

    @cached_property
    def index(self) -> dict[str, int]:
        return {brace.name: index for index, brace in enumerate(self.braces)}

    @cached_property
    def middles(self) -> Floats:
        return np.array([brace.middle for brace in self.braces]).reshape(-1, 2)

    @cached_property
    def spans(self) -> Floats:
        """From each brace's start to its end."""
        lines = np.array([brace.line for brace in self.braces]).reshape(-1, 2, 2)
        spans: Floats = lines[:, 1] - lines[:, 0]
        return spans

    @cached_property
    def along(self) -> Floats:
        along: Floats = self.spans / np.hypot(*self.spans.T)[:, None]
        return along

    @cached_property
    def heights(self) -> Floats:
        return np.array([brace.height for brace in self.braces])

    @cached_property
    def at_head(self) -> list[list[int]]:
        """For each plate, the braces under it."""
        return [[i for i, brace in enumerate(self.braces) if brace.head == n] for n in range(len(self.plates))]

    @cached_property
    def at_foot(self) -> list[list[int]]:
        return [[i for i, brace in enumerate(self.braces) if brace.foot == n] for n in range(len(self.plates))]

    @cached_property
    def axes(self) -> list[float]:
        """For each plate, the direction that most of its bracing runs along or across."""
        found = []
        for own in self.at_head:
            angles = np.arctan2(*self.along[own].T[::-1])
            square = np.abs(np.sin(2 * (angles[:, None] - angles))) < 0.02
            found.append(float(angles[(square @ np.hypot(*self.spans[own].T)).round().argmax()]) if own else 0.0)
        return found

    @cached_property
    def below(self) -> list[int | None]:
        """For each plate, the nearest one under it that it overlaps. None is the ground."""
        found: list[int | None] = []
        for plate, own in zip(self.plates, self.at_head, strict=True):
            lower = [(-p.floor, overlap(plate, p), n) for n, p in enumerate(self.plates) if p.floor > plate.floor]
            grounded = own and all(self.braces[i].foot is None and not self.braces[i].under for i in own)
            found.append(None if grounded else max((each for each in lower if each[1]), default=(0, 0, None))[2])
        return found

    @cached_property
    def corners(self) -> list[Corner]:
        """Where the end of one wall meets another, and both have a joint's stiffness."""
        found, joined = [], [(i, brace) for i, brace in enumerate(self.braces) if brace.flexibility.corner]
        for (i, a), (j, b) in combinations(joined, 2):
            ends = (end for one, other in ((a, b), (b, a)) for end in one.line if _touches(end, other.line))
            if a.floor == b.floor and (at := next(ends, None)):
                first, second = a.flexibility, b.flexibility
                found.append(Corner(i, j, at, min(first.corner, second.corner) * min(first.height, second.height)))
        return found

    def level(self, plate: int | None) -> float:
        return 0.0 if plate is None else self.storeys[self.plates[plate].floor].top

    def mass_level(self, plate: int) -> float:
        """A pitched or lifted roof has its mass above the storey's top."""
        return max(self.level(plate), mean_level(tuple(own for own, _ in self.plates[plate].decks)))

    def spread(self, plate: int) -> Floats:
        return self.plates[plate].spread(self.axes[plate])

    def on_floor(self, floor: int) -> list[int]:
        return [index for index, plate in enumerate(self.plates) if plate.floor == floor]

    @cached_property
    def tilting(self) -> Floats:
        """(brace, brace): the moment at each head from a unit shear in each brace."""
        return self._moments_at_heads([brace.under for brace in self.braces])

    @cached_property
    def overturning(self) -> Floats:
        """The same at each foot, without the moments that arrive as vertical forces."""
        stacked = [((brace.stacked_on, 1.0),) if brace.stacked_on else () for brace in self.braces]
        return self._moments_at_heads(stacked) + np.diag(self.heights)

    def _moments_at_heads(self, carriers: Sequence[Sequence[tuple[str, float]]]) -> Floats:
        moments = np.zeros((len(self.braces),) * 2)
        for upper, own in enumerate(carriers):
            for name, share in own:
                lower = self.index[name]
                signed = math.copysign(share, self.along[upper] @ self.along[lower])
                moments[lower] += signed * moments[upper]
                moments[lower, upper] += signed * self.braces[upper].height
        return moments


Flexibilities = Mapping[str, tuple[Member, Flexibility | LaftError | None]]


def flexibilities_of(plan: Plan, basis: Basis, earlier: Flexibilities) -> Flexibilities:
    """Of the placed members whose kind can brace. `earlier` must be for the same materials."""
    found = {}
    for name, member in plan.members.items():
        if getattr(member, "place", None) and (hook := bracing_hook(member.kind)):
            if name in earlier and earlier[name][0] is member:
                found[name] = earlier[name]
                continue
            try:
                # A wall that lacks support still stands where it does, and the others' shares are shown with it.
                sound = (
                    replace(member, plan_fault=None)
                    if isinstance(member, PlacedMember) and member.plan_fault
                    else member
                )
                found[name] = member, fault_of(sound) or hook(sound, basis)
            except LaftError as error:
                found[name] = member, error.with_traceback(None)
            except Exception as error:
                # It lacks its sizes, and one member must not keep the project from opening.
                found[name] = member, fault_of(member) or internal_error(error)
    return found


def layout_of(plan: Plan, basis: Basis, flexibilities: Flexibilities) -> Layout:
    by_floor: dict[int, list[Placement]] = defaultdict(list)
    for own in plan.placements.values():
        if own.storey.top > own.storey.base:
            by_floor[own.storey.floor].append(own)
    plates = [plate for floor in sorted(by_floor) for plate in _plates(plan, floor, by_floor[floor])]
    braces: list[Brace] = []
    lower: list[Brace] = []
    for floor in sorted(by_floor, reverse=True):
        gives = ((own, flexibilities.get(own.name, (None, None))[1]) for own in by_floor[floor])
        bracing = [each for own, give in gives if isinstance(give, Flexibility) for each in _acting(own, give)]
        lines = tuple((own.points[0], own.points[-1]) for own, _ in bracing)
        shares = _shares_over(lines, tuple((each.name, each.line) for each in lower))
        lower = [_brace(plan, basis, *each, plates, under) for each, under in zip(bracing, shares, strict=True)]
        braces[:0] = lower
    faulty = (
        name
        for name, (member, give) in flexibilities.items()
        if isinstance(give, LaftError) or (give and name in plan.faults)
    )
    in_error = tuple(name for name in faulty if getattr(plan.members[name], "may_brace", True))
    return Layout(plan.storeys, tuple(plates), tuple(braces), in_error)


def _acting(own: Placement, give: Flexibility) -> Iterator[tuple[Placement, Flexibility]]:
    """A column is a short line through its centre, for each way that it braces."""
    if own.role != "column":
        yield own, give
        return
    for each in filter(None, (give, give.second)):
        (x, y), (dx, dy), half = own.points[0], own.along, _IN_LINE / 2
        dx, dy = (-dy, dx) if each.crosswise else (dx, dy)
        yield replace(own, points=((x - half * dx, y - half * dy), (x + half * dx, y + half * dy))), each


def _plates(plan: Plan, floor: int, placements: Sequence[Placement]) -> tuple[Plate, ...]:
    planes = (as_plane(plan.members[own.name], own) for own in placements if own.role == "deck")
    decks = tuple(Deck(own, tuple(_openings(plan, own.name))) for own in planes)
    return plates_of(floor, decks) or (plate_over(floor, tuple(xy for own in placements for xy in own.points)),)


def _openings(plan: Plan, deck: str) -> Iterator[tuple[XY, ...]]:
    for opening in () if deck in plan.faults else getattr(plan.members[deck], "openings", ()):
        yield tuple(map(plan.lines.xy, getattr(opening, "place", ())))


def _brace(
    plan: Plan, basis: Basis, own: Placement, give: Flexibility, plates: Sequence[Plate], shares: Mapping[str, float]
) -> Brace:
    member, floor, line = plan.members[own.name], own.storey.floor, (own.points[0], own.points[-1])
    head = None if plan.stops_short(own.name) else _reaching(plates, floor, line)
    level = 0.0 if head is None else plates[head].level_over(line)
    if level and "height" in (getattr(member, "derived", None) or ()):
        height = max(level, own.storey.top) - own.storey.base
    else:
        height = max(give.height, max(own.z, level) - own.storey.base)
    carriers = {rest.on for rest in member.rests()}
    next_floor = min((plate.floor for plate in plates if plate.floor > floor), default=None)
    off_plan = carriers and all(on and on not in plan.placements for on in carriers)
    grounded = getattr(member, "foundation", False) or off_plan
    if next_floor is None or grounded:
        return Brace(own.name, floor, line, height, give, head, None, (), None, False)
    covered = sum(shares.values())
    under = tuple((name, share / max(covered, 1.0)) for name, share in shares.items())
    foot = _reaching(plates, next_floor, line)
    if foot is None and not under:
        nearest = (n for n, plate in enumerate(plates) if plate.floor == next_floor)
        foot = min(nearest, key=lambda n: math.dist(plates[n].centre, line[0]))
    if own.role == "wall" and member.gives_line_load:
        stacked = next((name for name in shares if carriers == {name}), None)
    else:
        alike = (name for name, share in shares.items() if share > 0.99 and plan.members[name].kind == member.kind)
        stacked = next(alike, None)
    roles = {plan.placements[on].role for on in carriers if on and on in plan.placements}
    whole = True
    if give.rocking and (own.role == "bay" or roles & {"beam", "deck"}):
        tilt, whole = tilt_on_beams(plan, basis, own, give.lever_arm)
        give = give._replace(carriers=tilt)
    return Brace(own.name, floor, line, height, give, head, foot, under, stacked, not whole)


def _reaching(plates: Sequence[Plate], floor: int, line: tuple[XY, XY]) -> int | None:
    shares = {n: share for n, plate in enumerate(plates) if plate.floor == floor and (share := plate.reaches(line))}
    return max(shares, key=shares.__getitem__, default=None)


def _touches(point: XY, line: tuple[XY, XY]) -> bool:
    (x, y), (x_1, y_1) = line
    share = min(max(((point[0] - x) * (x_1 - x) + (point[1] - y) * (y_1 - y)) / math.dist(*line) ** 2, 0.0), 1.0)
    return math.dist(point, (x + share * (x_1 - x), y + share * (y_1 - y))) <= _IN_LINE


@lru_cache(maxsize=64)
def _shares_over(
    upper: tuple[tuple[XY, XY], ...], lower: tuple[tuple[str, tuple[XY, XY]], ...]
) -> list[dict[str, float]]:
    return [{name: share for name, other in lower if (share := _share_over(line, other))} for line in upper]


def _share_over(upper: tuple[XY, XY], lower: tuple[XY, XY]) -> float:
    (x, y), (x_1, y_1) = lower
    length = math.hypot(x_1 - x, y_1 - y)
    cos, sin = (x_1 - x) / length, (y_1 - y) / length
    (a, b), (c, d) = upper
    if abs((b - y) * cos - (a - x) * sin) > _IN_LINE or abs((d - y) * cos - (c - x) * sin) > _IN_LINE:
        return 0.0
    first, last = sorted(((a - x) * cos + (b - y) * sin, (c - x) * cos + (d - y) * sin))
    shared = min(last, length) - max(first, 0.0)
    return shared / math.dist(*upper) if shared > _IN_LINE else 0.0
