"""Each floor's characteristic weights by action, with their centres and polar moments, from the placed members."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple
from weakref import WeakKeyDictionary

from engine import units
from engine.components.decks.strips import Drawn, line_at
from engine.components.decks.totals import LoadTotal, load_totals, weight_in_plan
from engine.components.loading.named_loads import with_plain_loads
from engine.components.steel.section import steel_section
from engine.design.basis import Basis
from engine.design.site.sources import Sources
from engine.design.transfer import LoadKey
from engine.errors import LaftError
from engine.formula import plain
from engine.model.components.deck_layout import Axes, DeckLayout
from engine.model.components.spanning import SpanningMember
from engine.model.components.steel import SteelMember
from engine.model.frames.frame import Frame
from engine.model.loads import PERMANENT, Load
from engine.model.member import Member
from engine.model.project import Project
from engine.model.validation import fault_of
from engine.plan.decks.areas import net_shape
from engine.plan.deriving import Plan
from engine.plan.frames import extent_of
from engine.plan.placements import XY, Placement
from engine.text import T, Words

_OWN: LoadKey = (PERMANENT, None)
_DECKS, _FRAME, _WALLS = T("Decks' self-weight"), T("Beams and columns"), T("Walls, half of each storey")
_ENTERED = T("Entered loads")
# In N/mm³.
_STEEL = 78.5e-6


class Weight(NamedTuple):
    """In N and mm. `polar` is the sum of weight times squared distance from `centre`."""

    force: float
    centre: XY = (0.0, 0.0)
    polar: float = 0.0

    def times(self, factor: float) -> "Weight":
        return Weight(self.force * factor, self.centre, self.polar * factor)


class FloorWeights(NamedTuple):
    """`floor` is the index in the project's floors, and None for what stands straight on the foundation."""

    floor: int | None
    z: float
    # Of an action with several cases, the heaviest. Wind is no weight.
    by_action: dict[str, Weight]
    # The same weights by action and by what they are.
    terms: dict[tuple[str, Words], float]
    # The floor's members that are not counted: those without a place, and those with a fault.
    left_out: tuple[str, ...]


class _Term(NamedTuple):
    key: LoadKey
    what: Words
    weight: Weight
    # Half of it belongs to the floor below.
    shared: bool = False


_KEPT: WeakKeyDictionary[Sources, dict[str, tuple[Member, Placement, list[_Term] | None]]] = WeakKeyDictionary()
# The stability and the bracing both ask.
_LAST: WeakKeyDictionary[Plan, tuple[Sources, list[FloorWeights]]] = WeakKeyDictionary()


def together(weights: Iterable[Weight]) -> Weight:
    weights = list(weights)
    if not (force := sum(each.force for each in weights)):
        return Weight(0.0)
    x, y = (sum(each.force * each.centre[axis] for each in weights) / force for axis in (0, 1))
    return Weight(force, (x, y), sum(each.polar + each.force * math.dist(each.centre, (x, y)) ** 2 for each in weights))


def floor_weights(project: Project, plan: Plan, basis: Basis) -> list[FloorWeights]:
    """The floors that have placed members from the top down, and last the foundation. It needs no member's result."""
    if not ((last := _LAST.get(plan)) and last[0] is basis.sources):
        last = _LAST[plan] = basis.sources, _floor_weights(project, plan, basis)
    return last[1]


def _floor_weights(project: Project, plan: Plan, basis: Basis) -> list[FloorWeights]:
    used = sorted({own.storey.floor for own in plan.placements.values() if own.storey.top > own.storey.base})
    terms: dict[int | None, list[_Term]] = {floor: [] for floor in (*used, None)}
    left_out: dict[int | None, list[str]] = defaultdict(list)
    for index, floor in enumerate(project.floors):
        under = next((each for each in used if each > index), None)
        for member in (plan.members[each.name] for each in floor.members):
            own = plan.placements.get(member.name)
            if own is None or index not in terms or (found := _terms_of(member, own, basis)) is None:
                left_out[index if index in terms else None] += [member.name] if member.rests() else []
                continue
            for term in found:
                for level in (index, None if getattr(member, "foundation", False) else under)[: 1 + term.shared]:
                    terms[level].append(term._replace(weight=term.weight.times(0.5 if term.shared else 1.0)))
    return [
        FloorWeights(floor, 0.0 if floor is None else plan.storeys[floor].top, *_summed(own), tuple(left_out[floor]))
        for floor, own in terms.items()
    ]


def _summed(terms: list[_Term]) -> tuple[dict[str, Weight], dict[tuple[str, Words], float]]:
    cases: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for (action, case), _, weight, _ in terms:
        if case is not None:
            cases[action][case] += weight.force
    heaviest = {action: max(own, key=own.__getitem__) for action, own in cases.items()}
    by_action: dict[str, list[Weight]] = defaultdict(list)
    named: dict[tuple[str, Words], float] = defaultdict(float)
    for (action, case), what, weight, _ in terms:
        if weight.force and case in (None, heaviest.get(action)):
            by_action[action].append(weight)
            named[action, what] += weight.force
    return {action: together(own) for action, own in by_action.items()}, dict(named)


def _terms_of(member: Member, own: Placement, basis: Basis) -> list[_Term] | None:
    kept = _KEPT.setdefault(basis.sources, {})
    if not ((old := kept.get(member.name)) and old[0] is member and old[1] == own):
        try:
            make = _of_frame if isinstance(member, Frame) else _of_deck if own.role == "deck" else _of_line
            found = None if fault_of(member) else [each for each in make(member, own, basis) if each.key[0] != "wind"]
        except LaftError:
            found = None
        kept[member.name] = member, own, found
    return kept[member.name][2]


def _what(load: Load) -> Words:
    return (load.origin.source if load.origin else None) or _ENTERED


def _of_deck(deck: Member, own: Placement, basis: Basis) -> Iterator[_Term]:
    assert isinstance(deck, SpanningMember) and deck.layout
    layout = deck.layout
    if deck.self_weight:
        yield _Term(_OWN, _DECKS, _over_area(layout, Drawn(Load(area=1.0), 0, ())).times(weight_in_plan(deck, basis)))
    loads = [load for load in getattr(with_plain_loads(deck, basis.sources), "loads", ()) if load.moment is None]
    for load, total in zip(loads, load_totals(deck, basis), strict=True):
        if load.action != "wind" and total.force:
            yield _Term(total.key, _what(load), _located(layout, load, total))


def _located(layout: DeckLayout, load: Load, total: LoadTotal) -> Weight:
    points = layout.located(load.place)
    if load.at is not None:
        points = ((load.at, 0.0), (load.at, layout.width))
    if len(points) in (1, 2):
        sizes = (line_at(load, 0.0), line_at(load, 1.0)) if load.line else (1.0, 1.0)
        shape = _along(layout.axes.xy(points[0]), layout.axes.xy(points[-1]), *sizes)
    else:
        shape = _over_area(layout, Drawn(load, 0, points))
    return shape.times(total.force / shape.force) if shape.force else Weight(0.0)


def _over_area(layout: DeckLayout, drawn: Drawn) -> Weight:
    """In proportion to the load. Four points in each triangle are exact for a load that varies linearly."""
    import shapely

    load = drawn.load
    covered = net_shape(layout).intersection(shapely.box(load.start or 0.0, 0.0, load.end or 1e9, layout.width))
    if drawn.points:
        covered = covered.intersection(shapely.make_valid(shapely.Polygon(drawn.points)))
    found = []
    for part in (each for each in shapely.get_parts(covered) if isinstance(each, shapely.Polygon) and each.area):
        turned = shapely.geometry.polygon.orient(part)
        for ring in (turned.exterior, *turned.interiors):
            first, *rest = ((u, v) for u, v in shapely.get_coordinates(ring).tolist())
            for corners in ((first, *pair) for pair in pairwise(rest)):
                (a, b), (c, d), (e, f) = corners
                area, u, v = ((c - a) * (f - b) - (d - b) * (e - a)) / 2, (a + c + e) / 3, (b + d + f) / 3
                near = [((0.6 * u + 0.4 * p, 0.6 * v + 0.4 * q), 25 / 48) for p, q in corners]
                for point, share in (((u, v), -27 / 48), *near):
                    size = drawn.area_at(point) if load.area_end is not None else 1.0
                    found.append(Weight(area * share * size, layout.axes.xy(point)))
    return together(found)


def _along(start: XY, end: XY, first: float, last: float) -> Weight:
    """A line load's shape, whose force is its mean size. Two Gauss points are exact."""
    shares = (0.5 - 0.5 / math.sqrt(3), 0.5 + 0.5 / math.sqrt(3))
    return together(
        Weight(
            (first + (last - first) * t) / 2, (start[0] + t * (end[0] - start[0]), start[1] + t * (end[1] - start[1]))
        )
        for t in shares
    )


def _of_line(member: Member, own: Placement, basis: Basis) -> Iterator[_Term]:
    """A beam, a wall or a column."""
    axes, length = Axes(own.points[0], own.direction), math.dist(own.points[0], own.points[-1])
    whole, upright = _along(own.points[0], own.points[-1], 1.0, 1.0), own.role != "beam"
    if getattr(member, "self_weight", False):
        what: Words = _WALLS if own.role == "wall" else _FRAME
        yield _Term(_OWN, what, whole.times(_self_weight(member, length, basis)), upright)
    entered = getattr(member, "loads", ())
    for load in getattr(with_plain_loads(member, basis.sources), "loads", ()):
        key, what = (load.action, load.case), _what(load)
        if not upright and load.point is not None:
            yield _Term(key, what, Weight(load.point, axes.xy((load.at or 0.0, 0.0))))
        elif not upright and load.moment is None:
            start, end = load.extent(length)
            face = member.loaded_face()
            first = load.line if load.area is None else load.area * (face.width or 0.0) if face else 0.0
            line = _along(
                axes.xy((start, 0.0)), axes.xy((end, 0.0)), first, load.line_end or (load.line_end is None) * first
            )
            slope = math.hypot(1.0, own.rise) if load.action == PERMANENT else 1.0
            yield _Term(key, what, line.times((end - start) * slope))
        elif getattr(load, "axial_point", None):
            yield _Term(key, what, Weight(load.axial_point, axes.xy((load.x or 0.0, 0.0))))
        elif getattr(load, "axial", None):
            # A build-up over the wall's own height is its cladding.
            heights = (None, getattr(member, "height", None), own.storey.top - own.storey.base)
            build_up = own.role == "wall" and load.action == PERMANENT and load.origin and load.origin.source
            cladding = bool(build_up) and entered[load.origin.entry].width in heights
            yield _Term(key, what, whole.times(load.axial * (length or 1.0)), cladding)


def _of_frame(entered: Member, own: Placement, basis: Basis) -> Iterator[_Term]:
    """Its weight and its own loads are taken as even over its place, and as all at the roof."""
    frame = with_plain_loads(entered, basis.sources)
    assert isinstance(frame, Frame)
    axes, length, width = extent_of(own)
    whole = Weight(1.0, axes.xy((length / 2, width / 2)), (length**2 + width**2) / 12)
    frames = width / frame.spacing if frame.spacing else 1.0
    if frame.self_weight:
        steel = sum(piece.volume for piece in frame.pieces() if not piece.material) * _STEEL
        yield _Term(_OWN, T("Frames"), whole.times(_self_weight(frame, length, basis) + steel))
    for load in (load for load in frame.loads if load.moment is None and load.acts != "right"):
        force = load.point or 0.0
        if load.point is None:
            first = load.line or 0.0 if load.area is None else load.area * (frame.load_width or 0.0)
            lines = [frame.centre_lines[frame.bar_index[name]] for name in load.bars]
            in_plan = sum(abs(line.end[0] - line.start[0]) for line in lines) / frame.length_under(load)
            start, end = load.extent(frame.length_under(load))
            force = (first + (first if load.line_end is None else load.line_end)) / 2 * (end - start)
            force *= 1.0 if load.action == PERMANENT else in_plan
        yield _Term((load.action, load.case), _what(load), whole.times(force * frames))


def _self_weight(member: Member, length: float, basis: Basis) -> float:
    if isinstance(member, SteelMember):
        return float(steel_section(member, basis, False).weight(plain)) * getattr(member, "length", length)
    timber = (piece for piece in member.pieces() if piece.material)
    mass = sum(piece.volume * basis.materials.find(piece.material)["rho_mean"] for piece in timber)
    sheets = sum(side.density * side.t for side in getattr(member, "sheathing", ()))
    height = getattr(member, "height", 0.0)
    gable = 1 - getattr(member, "head_drop", 0.0) / (height or 1.0)
    return float(mass + sheets * height * length) * gable * units.GRAVITY
