"""The horizontal load cases: wind with its torsion, the floors' own forces, and the lean of the weights."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from engine.analysis.arrays import Floats
from engine.building.bracing.freedoms import Push
from engine.building.bracing.layout import Layout
from engine.building.bracing.plates import turned
from engine.building.stability.body import Body
from engine.building.stability.floor_weights import Weight, floor_weights
from engine.building.stability.floor_winds import FloorWind
from engine.codes import equilibrium
from engine.design.basis import Basis
from engine.errors import NotGiven, excerpt
from engine.formula import plain
from engine.model.loads import ACTIONS
from engine.model.project import Project
from engine.plan.deriving import Plan
from engine.text import Q, Sym, T, Words

# Across a face, from -1/2 to 1/2.
_STRIPS = (np.arange(120) + 0.5) / 120 - 0.5
# EN 1991-1-4 7.1.2: the windward pressure falls to zero across the face. It is 0.6 to 0.7 of the whole force, which
# leaves at most 0.7 of that force, a twelfth of the breadth off the middle.
_EVEN = np.full(len(_STRIPS), 1 / len(_STRIPS))
_SHAPES = (
    (None, _EVEN),
    (T("heavier on the left"), 0.7 * _EVEN * (1 + _STRIPS)),
    (T("heavier on the right"), 0.7 * _EVEN * (1 - _STRIPS)),
)


class Case(NamedTuple):
    """Characteristic forces that act together."""

    action: str
    title: Words
    pushes: tuple[Push, ...]
    # The weights lean whichever way does most harm. Their cases come in pairs, along x and along y.
    lean: bool = False


class Spread(NamedTuple):
    """A weight, and the points of its plate that share it evenly."""

    force: float
    points: Floats


def load_cases(project: Project, plan: Plan, layout: Layout, winds: Sequence[Sequence[FloorWind]]) -> list[Case]:
    """The entered wind comes on top of each direction of the site's. Raises NotGiven for a force on no floor."""
    entered = list(_entered(project, plan, layout))
    site = [case for own in winds for case in _wind_cases(layout, own)]
    added = [case for case in entered if case.action == "wind"] if site else []
    both = [Case("wind", Sym("{a} + {b}", a=a.title, b=b.title), a.pushes + b.pushes) for a in site for b in added]
    return [*site, *entered, *both]


def _wind_cases(layout: Layout, winds: Sequence[FloorWind]) -> Iterator[Case]:
    faces = [face for wind in winds for face in _faces(layout, wind)]
    along = turned(winds[0].direction)[0]
    title: Words = T("Wind towards {angle}", angle=Q(math.degrees(winds[0].direction), "deg", 0))
    for detail, shape in _SHAPES:
        unit = np.outer(shape, along)
        pushes = tuple(Push(plate, points, force * unit) for plate, points, force in faces)
        yield Case("wind", Sym("{a}, {b}", a=title, b=detail) if detail else title, pushes)


def _faces(layout: Layout, wind: FloorWind) -> Iterator[tuple[int, Floats, float]]:
    """Separate parts of a floor give each other no shelter."""
    plates, left = layout.on_floor(wind.floor), turned(wind.direction)[1]
    if len(plates) == 1:
        yield from ((plates[0], at + np.outer(_STRIPS * breadth, left), force) for force, at, breadth in wind.faces)
        return
    across = [(layout.plates[plate].corners - layout.plates[plate].centre) @ left for plate in plates]
    breadth = min(wind.breadth, sum(float(np.ptp(own)) for own in across))
    for plate, own in zip(plates, across, strict=True):
        width = float(np.ptp(own))
        points = layout.plates[plate].centre + np.outer(own.min() + (_STRIPS + 0.5) * width, left)
        yield plate, points, wind.force * min(width / breadth, 1.0)


def _entered(project: Project, plan: Plan, layout: Layout) -> Iterator[Case]:
    found: dict[str, dict[str | None, list[Push]]] = defaultdict(lambda: defaultdict(list))
    for index, floor in enumerate(project.floors):
        plates = layout.on_floor(index)
        if floor.forces and not plates:
            raise NotGiven(T('"{name}" has horizontal forces, but no members in the plan.', name=excerpt(floor.name)))
        for entry in floor.forces:
            force = entry.force * turned(math.radians(entry.direction))[0]
            pushes = found[entry.action][(entry.case or "").strip().casefold() or None]
            if entry.at:
                at = plan.lines.xy(entry.at)
                plate = min(plates, key=lambda n: shapely.Point(at).distance(layout.plates[n].shape))
                pushes.append(Push(plate, np.array([at]), force[None]))
            else:
                pushes += (
                    _even(plate, layout.spread(plate), force * share) for plate, share in _by_area(layout, plates)
                )
    for action, cases in found.items():
        title = T("{action}, as entered", action=ACTIONS[action])
        for name in [name for name in cases if name] or [""]:
            pushes = [*cases.get(None, ()), *(cases[name] if name else ())]
            yield Case(action, Sym("{a} [{b}]", a=title, b=name) if name else title, tuple(pushes))


def _even(plate: int, points: Floats, force: Floats) -> Push:
    return Push(plate, points, np.broadcast_to(force / len(points), points.shape))


def _by_area(layout: Layout, plates: Sequence[int]) -> list[tuple[int, float]]:
    areas = [layout.plates[plate].shape.area for plate in plates]
    return [(plate, area / sum(areas)) for plate, area in zip(plates, areas, strict=True)]


def plate_weights(project: Project, plan: Plan, basis: Basis, layout: Layout) -> list[dict[str, Spread]]:
    """For each plate, by action. Weights that the stability input has for a floor of that name replace the plan's."""
    entered = {level.name: level.weights for level in Body(basis.stability, basis).levels} if basis.stability else {}
    found: list[dict[str, Spread]] = [{} for _ in layout.plates]
    for own in floor_weights(project, plan, basis):
        if own.floor is None:
            continue
        shares = _by_area(layout, layout.on_floor(own.floor))
        centre = sum(share * np.array(layout.plates[plate].centre) for plate, share in shares)
        forces = {action: weight.force for action, weight in own.by_action.items()}
        for action, force in (forces | entered.get(project.floors[own.floor].name, {})).items():
            planned = own.by_action.get(action, Weight(0.0))
            shift = np.subtract(planned.centre, centre) if planned.force > 0 else np.zeros(2)
            for plate, share in shares if force > 0 else ():
                found[plate][action] = Spread(force * share, _crowded(layout.spread(plate), layout.axes[plate], shift))
    return found


def _crowded(points: Floats, direction: float, shift: Floats) -> Floats:
    """With their mean moved by `shift`. The edges stay, so that the light end of a floor keeps its own weight."""
    axes = turned(direction)
    local = points @ axes.T
    places = (local - local.min(axis=0)) / np.maximum(np.ptp(local, axis=0), 1.0)
    give = places * (1 - places) + 0.01
    crowded: Floats = (local + axes @ shift * give / give.mean(axis=0)) @ axes
    return crowded


def inclination(basis: Basis, layout: Layout) -> float:
    if basis.stability:
        return float(Body(basis.stability, basis).inclination(plain))
    return float(equilibrium.inclination(equilibrium.height_reduction(layout.level(0)), 1.0))


def lean_cases(weights: Sequence[Mapping[str, Spread]], theta: float) -> Iterator[Case]:
    for action in (action for action in ACTIONS if theta and any(action in own for own in weights)):
        for axis, along in zip("xy", np.eye(2), strict=True):
            loaded = ((plate, own[action]) for plate, own in enumerate(weights) if action in own)
            pushes = tuple(_even(plate, points, theta * force * along) for plate, (force, points) in loaded)
            title = T("{action}, leaning along {axis}", action=ACTIONS[action], axis=axis)
            yield Case(action, title, pushes, lean=True)
