"""What CLT walls and stud walls share in their own plane: the forces that rack them, and their anchors' stiffness."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeAlias, TypeVar

from engine.codes.en1995 import racking_stiffness
from engine.design.anchors import Direction
from engine.design.basis import Basis
from engine.design.bracing import WIND, Braced, Flexibility
from engine.design.footing import lever_arm
from engine.design.open_points import OpenPoint
from engine.design.transfer import Arrival, LoadKey, Racking
from engine.errors import LaftError
from engine.formula import Given, Value, traced
from engine.model.clt_strips.wall import Wall
from engine.model.connections.products import ConnectorProduct
from engine.model.linear.stud_wall import StudWall
from engine.report import Block, Derivation, Heading
from engine.text import Q, T

AnyWall: TypeAlias = Wall | StudWall
W = TypeVar("W", Wall, StudWall)

# In N/mm for each mm: a common angle bracket to the metre.
_SLIDING = 4.0
# In mm: the greatest distance between shear brackets that count themselves.
_BRACKET_SPACING = 2000.0
_NONE = Racking(0.0, 0.0)


def racking_on(wall: AnyWall, arrivals: Sequence[Arrival], braced: Braced | None = None) -> dict[LoadKey, Racking]:
    """At the foot: what is entered, what the members above bring, and the wall's share of the building's forces."""
    found: dict[LoadKey, Racking] = {}
    own = [((q.action, q.case), Racking(abs(q.racking), 0.0)) for q in wall.loads if q.racking]
    for key, (shear, moment) in (*own, *(item for a in arrivals for item in a.reaction.racking.items())):
        before = found.get(key, _NONE)
        found[key] = Racking(before.shear + shear, before.moment + moment + shear * wall.height)
    if braced:
        for key, (shear, moment) in braced.forces.items():
            before = found.get(key, _NONE)
            # A stud wall above brings its moment as the forces under its end studs, and so not in `before`.
            brought = braced.brought.get(key, 0.0)
            in_studs = brought - before.moment > 1e-6 * brought
            own_moment = max(moment - brought, shear * wall.height) if in_studs else moment - brought
            found[key] = Racking(before.shear + shear, before.moment + own_moment)
    return found


def storey_shear(racking: Mapping[LoadKey, Racking], braced: Braced | None) -> dict[str, Q]:
    """The wall's value of that name, if it is racked or braces."""
    if not (racking or braced):
        return {}
    cases = [shear for (action, case), (shear, _) in racking.items() if action == "wind" and case]
    second_order = braced.forces.get(WIND, _NONE).shear - braced.storey_shear if braced else 0.0
    return {"storey_shear": Q(racking.get(WIND, _NONE).shear + max(cases, default=0.0) - second_order, "kN")}


def entered_racking_points(wall: AnyWall, braced: Braced | None) -> Iterator[OpenPoint]:
    if braced and (force := sum(abs(load.racking or 0.0) for load in wall.loads)):
        words = T(
            "The entered racking force of {force} is added to the wall's share of the building's horizontal loads. "
            "Delete it if it stands for that share.",
            force=Q(force, "kN"),
        )
        yield OpenPoint(words, topic="entered_racking", size=Q(force, "kN"), field=("loads",))


def with_stiffness(
    report: Callable[[], Iterable[Block]], braced: Braced | None, flexibility: Callable[[], Flexibility | None]
) -> Callable[[], Iterable[Block]]:
    """A bracing wall's chapter ends with how stiff it is."""

    def blocks() -> Iterator[Block]:
        yield from report()
        if (own := flexibility()) and own.calculation:
            yield Heading(T("Racking stiffness"))
            for panel in own.calculation(traced):
                yield Derivation([panel], T("For a force at the head, with the hold-down pulled"))

    return blocks if braced else report


def entered_flexibility(wall: AnyWall, stiffness: float) -> Flexibility:
    return Flexibility(
        wall.height, 1 / stiffness, calculation=lambda given: [given("k", stiffness, "kN/mm", T("Racking stiffness"))]
    )


def anchor_stiffnesses(given: Given, wall: AnyWall, l: Value, h: Value, hold_down: float) -> tuple[Value, Value]:
    """Against sliding and rocking. `hold_down` holds unless the wall has its own."""
    sliding = T("Sliding stiffness") if wall.sliding_stiffness else T("Sliding stiffness, assumed")
    holding = T("Hold-down stiffness") if wall.hold_down_stiffness else T("Hold-down stiffness, assumed")
    k_a = given("k_a", wall.sliding_stiffness or _SLIDING, "kN/mm/m", sliding)
    K_h = given("K_h", wall.hold_down_stiffness or hold_down, "kN/mm", holding)
    return racking_stiffness.sliding_stiffness(k_a, l), racking_stiffness.rocking_stiffness(K_h, lever_arm(1.0) * l, h)


def assumed_parts(wall: AnyWall) -> tuple[str, ...]:
    return ("sliding",) * (wall.sliding_stiffness is None) + ("rocking",) * (wall.hold_down_stiffness is None)


def least_brackets(length: float) -> int:
    return max(2, math.ceil(length / _BRACKET_SPACING))


def named_product(wall: AnyWall, basis: Basis, direction: Direction) -> ConnectorProduct | None:
    """The wall's hold-down or shear bracket. Raises LaftError for one that does not take that force."""
    key = "hold_down" if direction == "tension" else "shear_bracket"
    if not (name := getattr(wall, key)):
        return None
    try:
        product = basis.connectors.find(name)
    except LaftError as error:
        raise LaftError(error.cause, (key,)) from None
    if not getattr(product, direction) or product.hanger or (direction == "tension" and product.compression):
        raise LaftError(T("{name} does not take this force at a wall's foot.", name=product.name), (key,))
    return product


def with_connector_stiffness(wall: W, basis: Basis) -> W:
    """The connectors' slip moduli stand in for stiffnesses that are not entered. An open number counts the fewest."""
    hold_down, bracket = named_product(wall, basis, "tension"), named_product(wall, basis, "shear")
    if hold_down and hold_down.tension and (K := hold_down.tension.stiffness) and not wall.hold_down_stiffness:
        wall = replace(wall, hold_down_stiffness=K * (wall.hold_downs or 1))
    if bracket and bracket.shear and (K := bracket.shear.stiffness) and wall.length and not wall.sliding_stiffness:
        wall = replace(wall, sliding_stiffness=K * (wall.shear_brackets or least_brackets(wall.length)) / wall.length)
    return wall
