"""The steps of a post's check that are the same in timber and in steel."""

from collections.abc import Callable, Iterator
from functools import partial

from engine.components.upright.loading import UprightLoads, gather
from engine.components.upright.post_sides import face_is_unknown, offsets
from engine.components.upright.pushes import with_pushes
from engine.components.upright.statics import UprightStatics
from engine.design.concurrent import COMPRESSION, TENSION
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.errors import LaftError, excerpt, with_suggestion
from engine.model.components.posts import DesignForces
from engine.model.linear.steel_column import Post
from engine.report import Paragraph
from engine.text import T, Words


def on_worse_side(column: Post, context: Context, check: Callable[[int], MemberResult]) -> MemberResult:
    """`check` gets the side, 1 or -1, of the reactions that hang on the post."""
    result = check(1)
    unknown = [face_is_unknown(column, arrival) for arrival in context.arrivals]
    bent = column.eccentricities or any(load.axial is None or any(load.offsets) for load in column.loads)
    if any(unknown) and bent:
        # The side that is not told is the one that adds to the other bending.
        other = check(-1)
        return other if other.utilisation > result.utilisation else result
    return result


def loads_on(column: Post, context: Context, per_length: float, face: int) -> UprightLoads:
    """`per_length` is the post's own weight."""
    for arrival in context.arrivals:
        if arrival.reaction.per_length:
            cause = T(
                'a column cannot carry the line load from "{name}". Rest that on a beam or a wall instead.',
                name=excerpt(arrival.source),
            )
            raise LaftError(cause)
    sources = [arrival.source for arrival in context.arrivals]
    for index, entry in enumerate(column.eccentricities):
        if entry.member is not None and entry.member not in sources:
            cause = T('"{name}" does not rest on this column.', name=excerpt(entry.member))
            raise LaftError(with_suggestion(cause, entry.member, sources), ("eccentricities", index, "member"))
    weight = per_length * column.length if column.self_weight else 0.0
    loads = gather(
        column.loads, column.length, column.width or 0.0, weight, context.arrivals, partial(offsets, column, face)
    )
    return with_pushes(loads, column.length, context)


def require_nothing_on(context: Context) -> None:
    if context.arrivals:
        name = excerpt(context.arrivals[0].source)
        raise LaftError(T('replace all loads, so the column cannot carry "{name}".', name=name), ("design_forces",))


def given_sizes(entry: DesignForces) -> dict[str, float]:
    sizes = {name: abs(getattr(entry, name)) for name in ("M_y", "M_z", "V_z", "V_y")}
    sizes[TENSION if entry.N < 0 else COMPRESSION] = abs(entry.N)
    return sizes


def notes(column: Post, context: Context) -> Iterator[Paragraph]:
    if column.eccentricities and not context.arrivals:
        words = T(
            "Nothing rests on this column, so its eccentric reactions have no effect. A load has its own eccentricity."
        )
        yield OpenPoint(words, topic="idle_eccentricity", field=("eccentricities",))
    planes = ((column.ends_y, column.buckling_length_y), (column.ends_z, column.buckling_length_z))
    derived = {ends for ends, entered in planes if ends != "pinned" and entered is None}
    if column.foot_stiffness and "cantilever" in derived:
        derived.remove("cantilever")
        yield Paragraph(T("With the foot's stiffness, the buckling length is l·√(4 + π²·EI/(l·K_u))."), "note")
    if derived:
        words = T("The buckling length takes a fixed end as fully rigid. Enter a longer one where the joint can slip.")
        yield Paragraph(words, "note")


def not_checked(column: Post, statics: UprightStatics | None) -> Iterator[Words]:
    yield T("The connections, and the bracing that holds the column's ends.")
    if statics is None:
        yield T("The given design forces themselves. They do not reach the foundation loads.")
    elif any(statics.solutions):
        yield T("Sideways reactions and end moments are not passed to other members.")
        if column.deflection_limit is None:
            yield T("Sideways deflection.")
