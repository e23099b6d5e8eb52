"""The grid and the members of a new hall. Its frames or trusses span along y, and its purlins along x."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from engine.building.checking import ProjectResult, check_project
from engine.building.new_building.framing import bays, pieces
from engine.building.new_building.questions import FRAMES, NewHall
from engine.building.new_building.sized import anchored, sturdy_stock
from engine.building.ready_made.drawn import BAYS, BEAMS, COLUMNS
from engine.building.ready_made.drawn_frames import HALL_FRAMES, placed_frame, purlin_rows
from engine.building.ready_made.loading import Loading
from engine.building.sizing.project import size
from engine.design.results import stage, unwatched
from engine.model.basis.sources import SnowLoad, WindLoad
from engine.model.basis.stability import Stability
from engine.model.components.posts import ColumnLoad
from engine.model.components.spanning import Support
from engine.model.edits.arranging import with_members
from engine.model.loads import PERMANENT, Load
from engine.model.placing import PlacedMember
from engine.model.project import Floor, Project, Settings
from engine.model.sizing import Sizing, Stock
from engine.plan.edits.drawing import at
from engine.plan.edits.grids import with_spacings
from engine.plan.placements import XY, GridLines
from engine.text import T, Words

# In mm: the longest purlin that is delivered in one piece.
_LONGEST_PURLIN = 18_000.0
# In mm: the longest bearing on which glulam has its higher strength across the grain.
_PLATE = 400.0
# In mm: two usual widths of glulam, glued side by side.
_BLOCK_GLUED = (280.0, 330.0, 380.0, 430.0)
# From this many bays, both ends of each long wall are braced.
_BRACED_TWICE = 4
# In N/mm.
_GUTTER = 0.3


class _Hall(NamedTuple):
    """`lines` has the name of the grid line at each x."""

    answers: NewHall
    project: Project
    lines: dict[float, str]
    roof_loads: tuple[Load, ...]
    wind: str | None

    @property
    def _sides(self) -> dict[float, str]:
        return {0.0: "1", self.answers.span: "3"}

    def members(self) -> Iterator[PlacedMember]:
        xs = list(self.lines)
        for start, end in pieces(xs, _LONGEST_PURLIN):
            first, last = (((x, 0.0), (x, self.answers.span)) for x in (start, end))
            rows = purlin_rows(first, last, self.answers.pitch, self.roof_loads, self.project)
            for row, side in zip(rows, self._sides.values(), strict=True):
                yield _named(row, T("Purlins"), f"{self.lines[start]}{side}", T("Purlins"))
        for x in xs:
            yield from self._bent(x, x in (xs[0], xs[-1]))
        between = list(pairwise(xs))
        for y in self._sides:
            for start, end in (between[0], between[-1])[: 1 + (len(between) >= _BRACED_TWICE)]:
                yield from self._braced_bay(start, end, y)

    def _placed(self, member: PlacedMember, points: list[XY], title: Words, group: Words) -> PlacedMember:
        (x, y), across = points[0], points[0][1] != points[-1][1]
        line = self.lines[x] + ("" if across else self._sides[y])
        return _named(at(member, points, self.project), title, line, group)

    def _bent(self, x: float, at_gable: bool) -> Iterator[PlacedMember]:
        answers, ends = self.answers, [(x, y) for y in self._sides]
        template, title = (HALL_FRAMES[0], T("Frame")) if answers.system == FRAMES else (HALL_FRAMES[1], T("Truss"))
        frame = placed_frame(template, answers.span, answers.eaves, answers.pitch, self.wind)
        if not frame.legs:
            frame = replace(frame, supports=tuple(replace(each, bearing=_PLATE) for each in frame.supports))
        yield self._placed(frame, ends, title, T("End frames") if at_gable else T("Inner frames"))
        if not frame.legs:
            loads = (ColumnLoad(source=self.wind),) if self.wind else ()
            section = f"190x{45 * math.ceil(answers.eaves / 10 / 45)}"
            column = COLUMNS[0].member(section, direction=90.0, ends_y="cantilever", loads=loads)
            yield from (self._placed(column, [end], T("Column"), T("Columns")) for end in ends)

    def _braced_bay(self, start: float, end: float, y: float) -> Iterator[PlacedMember]:
        """A column's head is the truss's seat, so the beam hangs on its side."""
        ends, supports = [(start, y), (end, y)], () if self.answers.system == FRAMES else (Support(hung=True),) * 2
        gutter = Load(action=PERMANENT, line=_GUTTER, name=str(T("Gutter and fascia")))
        beam = BEAMS[0].member(supports=supports, loads=(gutter,))
        yield self._placed(beam, ends, T("Eaves beam"), T("Eaves beams"))
        yield self._placed(BAYS[2].member(), ends, T("Wind brace"), T("Wind braces"))


def _named(member: PlacedMember, title: Words, line: str, group: Words) -> PlacedMember:
    fields: dict[str, Any] = {"name": f"{title} {line}", "sizing": Sizing(group=str(group))}
    return replace(member, **fields)


def framed_hall(
    answers: NewHall, project: Project | None = None, roof_loads: tuple[Load, ...] = (), wind: str | None = None
) -> Project:
    """`project` has the named loads. The sections are first guesses."""
    along = bays(answers.length, answers.spacing)
    floor = Floor(name=str(T("Hall")), height=answers.eaves)
    project = replace(project or Project(), settings=Settings(name=str(answers.title)), floors=(floor,))
    project = with_spacings(with_spacings(project, "x", along), "y", [answers.span / 2] * 2)
    lines = {x: name for name, x in GridLines.of(project.grid).x.items()}
    return with_members(project, 0, 0, list(_Hall(answers, project, lines, roof_loads, wind).members()))


def loaded_hall(answers: NewHall) -> Project:
    assert answers.roofing
    loading = Loading(Project(site=answers.site()))
    weight = loading.named("build_ups", answers.roofing)
    snow = loading.named("snow_loads", SnowLoad(name=str(T("Snow")), guards=True))
    wind = loading.named("wind_loads", WindLoad(name=str(T("Wind"))))
    roof_loads = tuple(Load(source=name) for name in (weight, snow, wind))
    return replace(framed_hall(answers, loading.project, roof_loads, wind), stability=Stability(wind=wind))


def new_hall(answers: NewHall, progress: Callable[[float], None] = unwatched) -> ProjectResult:
    """`progress` gets the share done, and may raise to cancel."""
    stock = tuple(map(_with_block_glued, sturdy_stock()))
    start = check_project(replace(loaded_hall(answers), stock=stock), progress=stage(progress, 0.0, 0.1))
    result = anchored(size(start, progress=stage(progress, 0.1, 0.95)).after, lambda _: progress(0.95))
    widths = (getattr(part, "b", None) for each in result.project.members for part in getattr(each, "bars", (each,)))
    if any(b in _BLOCK_GLUED for b in widths):
        # The next sizing must find these widths too.
        glulam = tuple(each for each in stock if each.family == "glulam")
        return check_project(replace(result.project, stock=glulam), result)
    return result


def _with_block_glued(stock: Stock) -> Stock:
    return replace(stock, widths=(*stock.widths, *_BLOCK_GLUED)) if stock.family == "glulam" else stock
