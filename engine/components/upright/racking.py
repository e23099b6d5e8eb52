"""What CLT walls and stud walls share in their own plane: the forces that rack them, and their anchors' stiffness."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TypeAlias

from engine.codes.en1995 import racking_stiffness
from engine.design.bracing import WIND, Braced, Flexibility
from engine.design.footing import lever_arm
from engine.design.open_points import OpenPoint
from engine.design.transfer import Arrival, LoadKey, Racking
from engine.formula import Given, Value, traced
from engine.model.clt_strips.wall import Wall
from engine.model.linear.stud_wall import StudWall
from engine.report import Block, Derivation, Heading
from engine.text import Q, T

AnyWall: TypeAlias = Wall | StudWall

# In N/mm for each mm: a common angle bracket to the metre.
_SLIDING = 4.0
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
            found[key] = Racking(before.shear + shear, max(before.moment - braced.brought.get(key, 0.0), 0.0) + moment)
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
