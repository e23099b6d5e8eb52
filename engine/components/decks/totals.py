"""Area times load on a placed deck, from the outlines alone, to hold against what its bands pass down."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from engine import units
from engine.components.clt.layup import layup_of
from engine.components.decks.strips import Drawn, line_at
from engine.components.loading.named_loads import with_plain_loads
from engine.components.loading.positions import Placed
from engine.components.loading.tables import action_title
from engine.components.spanning.incline import on_slope
from engine.components.spanning.roll import on_roof
from engine.design.basis import Basis
from engine.design.i_joists import find_i_joist
from engine.design.transfer import LoadKey
from engine.errors import LaftError
from engine.model.components.deck_layout import DeckLayout
from engine.model.components.layup import LayeredMember
from engine.model.components.spanning import SHORTEST_FIELD, SpanningMember
from engine.model.linear.i_joist import IJoist
from engine.model.loads import PERMANENT
from engine.plan.decks.areas import area_on_seats, net_area, net_shape
from engine.text import Q, T

# Of the loads' sizes. It leaves room for corners that the plan rounds to the same place.
ROUNDED_CORNERS = 1e-3


class LoadTotal(NamedTuple):
    """`size` is the mean vertical load on `measure`, which is an area or a length in plan, or 1 for a point."""

    entry: int
    key: LoadKey
    size: float
    measure: float
    # Of the size, as it is shown: kN/m2, kN/m or kN.
    unit: str

    @property
    def force(self) -> float:
        return self.size * self.measure


def load_totals(deck: SpanningMember, basis: Basis) -> Iterator[LoadTotal]:
    """For a derived deck without a fault. Its self-weight is not among them."""
    plain = with_plain_loads(deck, basis.sources)
    assert deck.layout and isinstance(plain, SpanningMember)
    strip = getattr(deck, "spacing", None) or deck.strip_width or 1.0
    for index, load in enumerate(plain.loads):
        if load.moment is None:
            drawn = Drawn(load, load.origin.entry if load.origin else index, deck.layout.located(load.place))
            size, measure, unit = _measured(drawn, deck.layout, strip, deck.length)
            yield LoadTotal(drawn.entry, (load.action, load.case), size * _vertical(deck, drawn, strip), measure, unit)


def weight_in_plan(deck: SpanningMember, basis: Basis) -> float:
    """A deck's self-weight per area in plan."""
    if isinstance(deck, LayeredMember):
        return layup_of(deck, basis).mass * units.GRAVITY / deck.cosine
    if isinstance(deck, IJoist):
        return find_i_joist(basis.i_joists, deck.series, deck.b, deck.h).weight / deck.spacing / deck.cosine
    area = math.prod(getattr(deck, key) for key in ("plies", "b", "h"))
    weight: float = area * basis.materials.find(deck.material)["rho_mean"] * units.GRAVITY
    return weight / getattr(deck, "spacing", 1.0) / deck.cosine


def has_entered_lengths(deck: SpanningMember) -> bool:
    """Its strips are then longer or shorter than its outline."""
    return deck.is_entered("spans") or deck.is_entered("overhangs")


def require_whole_load(deck: SpanningMember, applied: Mapping[LoadKey, float], basis: Basis) -> None:
    """What the bands carry must be what lies on the outline."""
    if has_entered_lengths(deck):
        return
    forces: dict[LoadKey, list[float]] = defaultdict(list)
    for total in load_totals(deck, basis):
        forces[total.key].append(total.force)
    if deck.self_weight:
        forces[PERMANENT, None].append(weight_in_plan(deck, basis) * (net_area(deck) + area_on_seats(deck)))
    for key, own in forces.items():
        if abs(sum(own) - (carried := applied.get(key, 0.0))) > ROUNDED_CORNERS * sum(map(abs, own)) + 1.0:
            cause = T(
                "{action}: its outline has {loads}, but its strips carry {carried}. "
                "Look for corners or loads that nearly meet.",
                action=action_title(*key),
                loads=Q(sum(own), "kN", 2),
                carried=Q(carried, "kN", 2),
            )
            raise LaftError(cause, ("place",))


def _measured(drawn: Drawn, layout: DeckLayout, strip: float, length: float) -> tuple[float, float, str]:
    import shapely

    load, points = drawn.load, drawn.points
    if len(points) == 1:
        return load.point or 0.0, 1.0, "kN"
    if len(points) == 2:
        return line_at(load, 0.5), math.dist(*points), "kN/m"
    if load.at is not None:
        across = shapely.LineString([(load.at, 0.0), (load.at, layout.width)])
        return (load.point or 0.0) / strip, net_shape(layout).intersection(across).length, "kN/m"
    covered = net_shape(layout).intersection(shapely.box(load.start or 0.0, 0.0, load.end or 1e9, layout.width))
    if points:
        covered = covered.intersection(shapely.make_valid(shapely.Polygon(points)))
    if not covered.area:
        return 0.0, 0.0, "kN/m2"
    u, v = covered.centroid.x, covered.centroid.y
    start, end = load.extent(length)
    size = drawn.area_at((u, v)) if load.area is not None else line_at(load, (u - start) / (end - start)) / strip
    return size, covered.area, "kN/m2"


def _vertical(deck: SpanningMember, drawn: Drawn, strip: float) -> float:
    """On a pitched roof, permanent load is per area of slope, and wind acts square to it."""
    load, points = drawn.load, drawn.points
    crosses = len(points) == 2 and not (drawn.is_local(strip) and abs(points[1][0] - points[0][0]) >= SHORTEST_FIELD)
    placed = Placed(load.action, load.case, "point" if load.concentrated or crosses else "line", 0.0, 1.0, 1.0, 1.0)
    if deck.roll_angle:
        return on_roof(placed, load, deck.roll_angle).vertical
    return on_slope(placed, deck.cosine).vertical
