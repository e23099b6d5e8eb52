"""A column that is pushed sideways by a frame's thrust, or that braces the building as a cantilever."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeVar

import numpy as np

from engine.components.upright.racking import with_stiffness
from engine.components.upright.statics import UprightStatics
from engine.design.bracing import WIND, Flexibility
from engine.design.combinations import Situation
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.transfer import LoadKey, Racking, forces_of
from engine.formula import Given, Value, define, plain
from engine.model.linear.steel_column import Post
from engine.report import Paragraph
from engine.text import Q, T

# In N.
_NOTHING = 1e-3

P = TypeVar("P", bound=Post)


def bracing_planes(column: Post) -> list[int]:
    """Those in which it is a cantilever from the foundation."""
    if not (column.place and column.stabilising and column.on is None) or column.design_forces:
        return []
    return [plane for plane, ends in enumerate((column.ends_y, column.ends_z)) if ends == "cantilever"]


def cantilever(column: Post, stiffnesses: list[tuple[float, float]]) -> Flexibility | None:
    """`stiffnesses` has EI and GA about y and about z."""
    found = [_in_plane(column, plane, *stiffnesses[plane]) for plane in bracing_planes(column)]
    return found[0]._replace(second=found[1] if found[1:] else None) if found else None


def _in_plane(column: Post, plane: int, EI: float, GA: float) -> Flexibility:
    def calculation(given: Given) -> list[Value]:
        l = given("l", column.length, "m", T("Length"))
        give = l**3 / (3 * given(f"EI_{'yz'[plane]}", EI, "kNm2", T("Bending stiffness")))
        if math.isfinite(GA):
            give = give + l / given("GA_s", GA, "kN", T("Shear stiffness"))
        if column.foot_stiffness:
            give = give + l**2 / given("K_r,ser", column.foot_stiffness, "kNm", T("Rotational stiffness"))
        return [define("k", 1 / give, "kN/mm")]

    # Nothing stands on it that its tilt would move, so all of its give counts as shear.
    return Flexibility(column.length, 1 / float(calculation(plain)[0]), calculation=calculation, crosswise=bool(plane))


def on_its_spring(column: P, bending: Callable[[int], float]) -> P:
    """With the buckling lengths that a foot with K_u gives a cantilever. `bending` has each plane's mean EI."""
    lengths: dict[str, Any] = {}
    for plane, axis in enumerate("yz" if column.foot_stiffness else ""):
        if getattr(column, f"ends_{axis}") == "cantilever" and getattr(column, f"buckling_length_{axis}") is None:
            softness = math.pi**2 * bending(plane) / (column.length * 2 / 3 * (column.foot_stiffness or 0.0))
            lengths[f"buckling_length_{axis}"] = column.length * math.sqrt(4 + softness)
    return replace(column, **lengths) if lengths else column


def with_fixed_foot(
    result: MemberResult, statics: UprightStatics, context: Context, flexibility: Flexibility | None
) -> MemberResult:
    """With what its foot passes to the foundation, for one that braces or that a thrust bends."""
    column: Post = result.member  # type: ignore[assignment]
    if not (context.braced or any(arrival.reaction.thrust for arrival in context.arrivals)):
        return result
    feet = tuple(_at_foot(statics, plane) for plane in (0, 1))
    messages, values = list[Paragraph](), dict(result.values)
    if context.braced:
        values["storey_shear"] = Q(
            max(each.storey_shear for each in (context.braced, context.braced.second) if each), "kN"
        )
        words = T(
            "It braces the building, and takes its share at the head, either way. That share holds the named wind "
            "on its own face, so the floor props the head against that wind."
        )
        messages += [Paragraph(words, "note")] * (WIND in context.braced.forces)
    if statics.clamped:
        moments = np.array([each.reaction_moments[0] for each in statics.solutions if each])
        worst = (statics.combiner.worst(Situation.ULTIMATE, moments, sense, by_k_mod=False) for sense in (1, -1))
        values["moment_1"] = size = Q(max(abs(effect.value) for each in worst for effect in each), "kNm")
        words = T("Its foot must be fixed for {moment}. That joint is not checked.", moment=size)
        if not column.foot_stiffness:
            words = T(
                "Its foot must be fixed for {moment}, and is taken as rigid. That joint is not checked, and its slip "
                "adds to the sway and the buckling length.",
                moment=size,
            )
        messages.append(OpenPoint(words, topic="fixed_support", place="foot", size=size))
    return replace(
        result,
        reactions=(replace(result.reactions[0], at_foot=feet),),
        values=values,
        messages=(*result.messages, *messages),
        report=with_stiffness(result.report, context.braced, lambda: flexibility),
    )


def _at_foot(statics: UprightStatics, plane: int) -> dict[LoadKey, Racking]:
    if (solution := statics.solutions[plane]) is None:
        return {}
    rows = np.array([solution.reactions[0], solution.reaction_moments[0]])
    shears, moments = forces_of(statics.combiner.envelope.parts, rows, statics.shares)
    sizes = {key: Racking(*(max(-each[key].least, each[key].greatest) for each in (shears, moments))) for key in shears}
    return {key: size for key, size in sizes.items() if max(size) > _NOTHING}
