"""The grid and the members of a new building. The eaves run along x, and all decks span along y."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from engine.building.new_building.questions import CLT, LIGHT_FRAME, POST_AND_BEAM, NewBuilding
from engine.building.ready_made.drawn import BEAMS, COLUMNS, DECKS, PAST_JOISTS, ROOFS, WALLS, Make, rafter_seats
from engine.model.linear.stud_wall_parts import Sheathing
from engine.model.placing import PlacedMember
from engine.model.project import Floor, Project, Settings
from engine.model.sizing import Sizing
from engine.plan.edits.drawing import at, rectangle, with_drawn
from engine.plan.edits.grids import with_spacings
from engine.plan.edits.points import tidy
from engine.plan.edits.roofs import roof_over
from engine.plan.placements import XY
from engine.text import T, Words


class System(NamedTuple):
    """The longest bays along x and y, and the longest piece of a deck, in mm."""

    bay: float
    span: float
    longest_deck: float
    wall: Make
    deck: Make
    roof: Make


SYSTEMS = {
    LIGHT_FRAME: System(math.inf, 4000.0, 0.0, WALLS[0], DECKS[0], ROOFS[0]),
    POST_AND_BEAM: System(4800.0, 4000.0, 13_500.0, WALLS[0], DECKS[2], ROOFS[0]),
    CLT: System(math.inf, 5000.0, 13_500.0, WALLS[1], DECKS[2], ROOFS[1]),
}


class Bracing(NamedTuple):
    """The greatest distance between cross walls, the sheets of a stud wall, any stiffer hold-downs, and the decks."""

    every: float
    sheathing: tuple[Sheathing, ...]
    hold_down_stiffness: float | None = None
    # Of the fasteners in the decks, and the width of their chords.
    deck_spacing: float = 150.0
    chord: float = 48.0


_NAILED, _CLOSELY_NAILED = Sheathing(spacing=100.0), Sheathing(t=15.0, d=3.1, spacing=60.0)
# In N/mm.
_STIFF_HOLD_DOWN = 30e3
# From the plainest to the stiffest.
BRACINGS = (
    Bracing(12_000.0, (_NAILED,)),
    Bracing(12_000.0, (_NAILED,) * 2, deck_spacing=100.0),
    Bracing(12_000.0, (_CLOSELY_NAILED,) * 2, None, 75.0, 96.0),
    *(Bracing(every, (_CLOSELY_NAILED,) * 2, _STIFF_HOLD_DOWN, 75.0, 96.0) for every in (12_000.0, 7200.0, 4800.0)),
)
# A higher frame is braced by CLT.
_MOST_STOREYS_WITH_STUDS = 2
# In mm.
_EAVES, _LONGEST_BEAM, _ROUND = 500.0, 15_000.0, 100.0
_SHEET, _TALL_WALL, _SHORT_SPAN = 1200.0, 4000.0, 2800.0
_PAST_BEAM = T("Steel rods between end plates, in holes through the beams")


class Loads(NamedTuple):
    """What each part of the building carries."""

    roof: tuple[Any, ...] = ()
    floor: tuple[Any, ...] = ()
    outer_wall: tuple[Any, ...] = ()
    inner_wall: tuple[Any, ...] = ()


UNLOADED = Loads()


def bays(length: float, longest: float) -> list[float]:
    """As few as will do, nearly equal, and in round numbers as far as the length is one."""
    count = math.ceil(length / longest)
    inner = (round(length * n / count / _ROUND) * _ROUND for n in range(1, count))
    return [tidy(b - a) for a, b in pairwise((0.0, *inner, length))]


def pieces(lines: Sequence[float], longest: float) -> Iterator[tuple[float, float]]:
    """From line to line, over as many bays as one piece can reach."""
    step = max(1, int(longest // max(b - a for a, b in pairwise(lines))))
    return pairwise((*lines[:-1:step], lines[-1]))


def _longest_span(answers: NewBuilding, system: System) -> float:
    """Sawn rafters reach less far in plan under a steep roof, and a high stud wall can carry less floor."""
    if answers.system == LIGHT_FRAME and answers.storeys > _MOST_STOREYS_WITH_STUDS:
        return _SHORT_SPAN
    return system.span * (math.cos(math.radians(answers.slope)) if system.roof.spaced else 1.0)


def framed(
    answers: NewBuilding, loads: Loads = UNLOADED, project: Project | None = None, bracing: Bracing = BRACINGS[0]
) -> Project:
    """`project` has the named loads. The sections are the usual ones, and not sized."""
    system = SYSTEMS[answers.system]
    if answers.system == POST_AND_BEAM and answers.storeys > _MOST_STOREYS_WITH_STUDS:
        system = system._replace(wall=SYSTEMS[CLT].wall)
    span = _longest_span(answers, system)
    half = bays(answers.width / 2, span)
    across = [*half, *half[::-1]] if answers.roof == "duopitch" else bays(answers.width, span)
    along = bays(answers.length, min(system.bay, bracing.every))
    names = (str(T("Storey {n}", n=n)) for n in range(answers.storeys, 0, -1))
    floors = tuple(Floor(name=name, height=answers.storey_height) for name in names)
    project = replace(project or Project(), settings=Settings(name=str(answers.title)), floors=floors)
    project = with_spacings(with_spacings(project, "x", along), "y", across)
    xs, ys = ([tidy(v) for v in accumulate(each, initial=0.0)] for each in (along, across))
    for floor in range(answers.storeys):
        storey = _Storey(answers, system, bracing, loads, project, floor, xs, ys)
        project = with_drawn(project, floor, list(storey.members())).project
    return project


class _Storey(NamedTuple):
    answers: NewBuilding
    system: System
    bracing: Bracing
    loads: Loads
    project: Project
    floor: int
    xs: list[float]
    ys: list[float]

    def members(self) -> Iterator[PlacedMember]:
        yield from self._floor() if self.floor else self._roof()
        if self.answers.system == POST_AND_BEAM:
            yield from self._frame()
        yield from self._walls()

    def _made(self, make: Make, points: Sequence[XY], group: Words, stacked: bool = False, **fields: Any) -> Any:
        """Those of a group get one section: on each storey, or all the way up if they are `stacked`."""
        name = str(group) if stacked else f"{group}, {self.project.floors[self.floor].name}"
        if usual := make.fields.get("diaphragm"):
            fields["diaphragm"] = replace(usual, spacing=self.bracing.deck_spacing, chord_b=self.bracing.chord)
        return at(make.member(sizing=Sizing(group=name), **fields), points, self.project)

    def _floor(self) -> Iterator[PlacedMember]:
        for start, end in pieces(self.ys, self.system.longest_deck):
            outline = rectangle((0.0, start), (self.xs[-1], end))
            yield self._made(self.system.deck, outline, T("Floors"), True, direction=90.0, loads=self.loads.floor)

    def _roof(self) -> Iterator[PlacedMember]:
        answers, make = self.answers, self.system.roof
        eaves = _EAVES if answers.slope else 0.0
        for plane in roof_over((0.0, 0.0), (self.xs[-1], self.ys[-1]), answers.roof, answers.slope, eaves, 90).planes:
            fields: dict[str, Any] = {"direction": float(plane.direction), "level": plane.level}
            if make.spaced:
                fields |= {"k_sys": 1.1, "supports": rafter_seats(answers.slope)}
            fields |= {"slope": answers.slope or None, "loads": self.loads.roof}
            yield self._made(make, plane.outline, T("Roof"), True, **fields)

    def _level(self, y: float) -> float:
        """Of the decks over the line, above the storey's top."""
        run = min(y, self.ys[-1] - y) if self.answers.roof == "duopitch" else y
        return 0.0 if self.floor else tidy(run * math.tan(math.radians(self.answers.slope)))

    def _past(self, detail: Words) -> str:
        """What carries an upper storey past the floor. Without it, bearing across the grain would set all sizes."""
        return str(detail) if self.floor < self.answers.storeys - 1 else ""

    def _frame(self) -> Iterator[PlacedMember]:
        for y in self.ys:
            outer = y in (0.0, self.ys[-1])
            for start, end in pieces(self.xs, _LONGEST_BEAM):
                group = T("Edge beams") if outer else T("Inner beams")
                yield self._made(BEAMS[0], [(start, y), (end, y)], group, level=self._level(y), restraint="top")
            for x in self.xs:
                group = T("Edge columns") if outer else T("Inner columns")
                yield self._made(COLUMNS[0], [(x, y)], group, True, carried_past=self._past(_PAST_BEAM))

    def _walls(self) -> Iterator[PlacedMember]:
        length, width = self.xs[-1], self.ys[-1]
        for y in (0.0, width):
            yield self._wall((0.0, y), (length, y), T("Long walls"), self.loads.outer_wall)
        for x in (0.0, length):
            yield self._wall((x, 0.0), (x, width), T("End walls"), self.loads.outer_wall)
        for y in () if self.answers.system == POST_AND_BEAM else self.ys[1:-1]:
            yield self._wall((0.0, y), (length, y), T("Inner walls"), self.loads.inner_wall)
        for x, _ in list(pieces(self.xs, self.bracing.every))[1:]:
            yield self._wall((x, 0.0), (x, width), T("Cross walls"), self.loads.inner_wall)

    def _wall(self, start: XY, end: XY, group: Words, loads: tuple[Any, ...]) -> Any:
        """Studs keep their section all the way up, so that they stand on each other."""
        make, joists_under = self.system.wall, self.system.deck.spaced and start[1] == end[1]
        fields: dict[str, Any] = {"loads": loads, "carried_past": self._past(PAST_JOISTS) if joists_under else ""}
        fields["hold_down_stiffness"] = self.bracing.hold_down_stiffness
        if make.spaced:
            fields["sheathing"] = self.bracing.sheathing
            highest = self.answers.storey_height + max(self._level(y) for y in self.ys if start[1] <= y <= end[1])
            if highest > _TALL_WALL:
                # Upright sheets would be too narrow to count as bracing, so they lie on their long edges.
                fields |= {"sheet_width": 2 * _SHEET, "noggings": min(int(highest // _SHEET), 6)}
        return self._made(make, [start, end], group, make.spaced, **fields)
