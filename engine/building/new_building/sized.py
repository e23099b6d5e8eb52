"""Load a new building, and size it."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import groupby

from engine.building.checking import ProjectResult, check_project
from engine.building.new_building.framing import BRACINGS, SYSTEMS, Bracing, Loads, framed
from engine.building.new_building.questions import CLT, NewBuilding
from engine.building.ready_made.loading import Loading
from engine.building.sizing.project import size
from engine.components.sizers.stock import lists_in_force
from engine.formula import steps
from engine.model.basis.sources import USES, BuildUp, BuildUpLayer, ImposedLoad, SnowLoad, WindLoad
from engine.model.basis.stability import Stability
from engine.model.components.walls import WallLoad
from engine.model.linear.stud_wall import StudWall
from engine.model.loads import Load
from engine.model.member import Member
from engine.model.project import Project
from engine.model.records.paths import with_value
from engine.model.sizing import Stock, layers_of
from engine.plan.entered import with_members
from engine.storage.build_up_library import common_build_ups
from engine.text import T

# In N/mm².
_PARTITIONS, _LINING = 0.5e-3, 0.2e-3
# Sizing makes the building lighter and softer, so its bracing needs a margin beforehand.
_BEFORE_SIZING = 0.95
# In degrees.
_LEAST_FOR_TILES = 15.0
# Of the progress.
_FIRST_ROUND = 0.9
# For each check: the field of the anchors, what they resist, and the step that they are rounded up to.
_ANCHORS = {"sliding": ("anchor_shear", "H_d", 10e3), "overturning": ("anchor_moment", "M_dst,d", 50e6)}


def loaded(answers: NewBuilding, bracing: Bracing = BRACINGS[0]) -> Project:
    system, loading = SYSTEMS[answers.system], Loading(Project(site=answers.site()))

    def weight(build_up: BuildUp) -> str:
        return loading.named("build_ups", build_up)

    snow = loading.named("snow_loads", SnowLoad(name=str(T("Snow")), guards=True))
    wind = loading.named("wind_loads", WindLoad(name=str(T("Wind"))))
    tiles, _, _, bitumen, *_ = common_build_ups("roof")
    on_rafters = tiles if answers.slope >= _LEAST_FOR_TILES else bitumen
    roofing = common_build_ups("roof_on_slab")[0] if answers.system == CLT else on_rafters
    loads = Loads(
        roof=tuple(Load(source=name) for name in (weight(roofing), snow, wind)),
        outer_wall=(WallLoad(source=weight(common_build_ups("wall")[0])), WallLoad(source=wind)),
    )
    lining = BuildUp(name=str(T("Inner wall")), layers=(BuildUpLayer(name=str(T("Lining")), weight=_LINING),))
    loads = loads._replace(inner_wall=(WallLoad(source=weight(lining)),))
    if answers.storeys > 1:
        assert answers.use
        imposed = ImposedLoad(name=str(USES[answers.use]), category=answers.use, partitions=_PARTITIONS)
        names = weight(common_build_ups(system.deck.build_ups)[0]), loading.named("imposed_loads", imposed)
        loads = loads._replace(floor=tuple(Load(source=name) for name in names))
    return replace(framed(answers, loads, loading.project, bracing), stability=Stability(wind=wind))


def new_building(answers: NewBuilding, progress: Callable[[float], None] = lambda _: None) -> ProjectResult:
    """With the plainest bracing that will do. `progress` gets the share done, and may raise to cancel."""
    done, result = 0.0, None

    def advance(share: float) -> None:
        nonlocal done
        progress(done := max(done, share))

    # Several ways of bracing may give one building, as where it has no stud walls.
    candidates = [project for project, _ in groupby(loaded(answers, bracing) for bracing in BRACINGS)]
    for project in candidates:
        result = check_project(replace(project, stock=sturdy_stock()), result, progress=lambda _: advance(0.0))
        if project is candidates[-1] or _is_braced(result, _BEFORE_SIZING):
            result = _sized(result, advance)
            if _is_braced(result, 1.0):
                break
    assert result
    result = anchored(result, lambda _: advance(0.0))
    advance(1.0)
    return result


def anchored(result: ProjectResult, tick: Callable[[float], None]) -> ProjectResult:
    """With the ground anchors that it needs, and the usual stock."""
    # A building that the wind lifts has no friction, and so no derivation until it has some anchors.
    for _ in range(2):
        result = check_project(replace(_anchored(result), stock=()), result, progress=tick)
    return result


def _is_braced(result: ProjectResult, limit: float) -> bool:
    whole = (check for check in (result.stability.checks if result.stability else ()) if check.id not in _ANCHORS)
    walls = (check for each in result.results.values() for check in each.checks if check.id == "racking")
    return all(check.utilisation <= limit for check in (*whole, *walls))


def _sized(start: ProjectResult, progress: Callable[[float], None]) -> ProjectResult:
    sized = size(start, progress=lambda share: progress(_FIRST_ROUND * share)).after
    if not (walls := _stiffened_walls(sized)):
        return sized
    stiffened = check_project(with_members(sized.project, walls), sized)
    return size(stiffened, walls, lambda share: progress(_FIRST_ROUND + (1 - _FIRST_ROUND) * share)).after


def _stiffened_walls(result: ProjectResult) -> dict[str, Member]:
    """Sizing does not add plates or end studs, so the stud walls that no section saves get more of both."""
    walls = [member for member in result.project.members if isinstance(member, StudWall)]
    groups = {wall.sizing.group for wall in walls if result.results[wall.name].status == "fail"}
    return {wall.name: replace(wall, top_plates=3, end_studs=3) for wall in walls if wall.sizing.group in groups}


def sturdy_stock() -> tuple[Stock, ...]:
    """The shipped sections, less those that are too slight to insulate, to screw into or to brace with."""
    solid, glulam, clt = (lists_in_force((), family) for family in ("solid", "glulam", "clt"))
    sawn = (
        replace(each, widths=tuple(b for b in each.widths if b >= 48), depths=tuple(h for h in each.depths if h >= 148))
        for each in solid
    )
    laminated = (replace(each, widths=tuple(b for b in each.widths if b >= 115)) for each in glulam)
    panels = (
        replace(each, layups=tuple(text for text in each.layups if sum(layer.t for layer in layers_of(text)) >= 90))
        for each in clt
    )
    return tuple(each for each in (*sawn, *laminated, *panels) if each.layups or (each.widths and each.depths))


def _anchored(result: ProjectResult) -> Project:
    """A building that its weight does not hold gets the anchors that it needs. Designing them is an open point."""
    project, more = result.project, dict[str, float]()
    for check in result.stability.checks if result.stability else ():
        if check.status == "fail" and check.id in _ANCHORS:
            name, effect, step = _ANCHORS[check.id]
            derived = check.derive()
            force = 0.0 if derived is None else next(each.value for each in steps(derived) if each.name == effect)
            more[name] = max(more.get(name, step), math.ceil(force * (1.1 - 1 / check.utilisation) / step) * step)
    for name, added in more.items():
        project = with_value(project, ("stability", name), getattr(project.stability, name) + added)
    return project
