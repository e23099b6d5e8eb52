"""What a shaped beam can be combined with, and how its sizes follow each other."""

from collections.abc import Iterator, Sequence
from typing import Any, Protocol

from engine.errors import LaftError
from engine.model.components.holes import Hole
from engine.model.components.shape import ApexReinforcement, Shape
from engine.model.components.spanning import Support
from engine.model.length_changes import Stretch
from engine.text import Q, T

# In degrees. Handbooks give the formulas of EN 1995-1-1 6.4 no further.
STEEPEST_TAPER, STEEPEST_TOP = 24.0, 30.0
# What the rounding of a depth can change a pitch by.
_SAME_PITCH = 0.05
_FIRST_PITCH = 5.0


class _Beam(Protocol):
    @property
    def shape(self) -> Shape | None: ...
    @property
    def h_apex(self) -> float | None: ...
    @property
    def apex_at(self) -> float | None: ...
    @property
    def radius(self) -> float | None: ...
    @property
    def soffit_pitch(self) -> float | None: ...
    @property
    def apex_reinforcement(self) -> ApexReinforcement | None: ...
    @property
    def plies(self) -> int: ...
    @property
    def spacing(self) -> float | None: ...
    @property
    def place(self) -> object: ...
    @property
    def layout(self) -> object: ...
    @property
    def spans(self) -> Sequence[float]: ...
    @property
    def overhangs(self) -> Sequence[float]: ...
    @property
    def supports(self) -> Sequence[Support]: ...
    @property
    def holes(self) -> Sequence[Hole]: ...


def shape_in_step(beam: _Beam, before: _Beam, stretch: Stretch | None) -> dict[str, Any]:
    """The fields that change with an edit of the others."""
    changes: dict[str, Any] = {}
    if beam.radius and not before.radius:
        changes["soffit_pitch"] = beam.soffit_pitch or _FIRST_PITCH
    elif before.radius and not beam.radius:
        changes["soffit_pitch"] = None
    if (before.h_apex or before.radius) and not beam.h_apex:
        changes |= {"apex_at": None, "apex_reinforcement": beam.apex_reinforcement if beam.radius else None}
    elif stretch and beam.apex_at and beam.apex_at == before.apex_at:
        changes["apex_at"] = stretch.place(beam.apex_at)
    return changes


def shape_problems(beam: _Beam) -> Iterator[LaftError]:
    if beam.apex_at is not None and beam.h_apex is None:
        yield LaftError(T("needs the depth at the apex."), ("apex_at",))
    if beam.apex_reinforcement and beam.h_apex is None and beam.radius is None:
        yield LaftError(T("needs the depth at the apex, or a radius."), ("apex_reinforcement",))
    if beam.apex_reinforcement and beam.plies > 1:
        yield LaftError(T("cannot be checked together with `{key}`.", key="plies"), ("apex_reinforcement",))
    if (beam.radius is None) != (beam.soffit_pitch is None):
        missing = "radius" if beam.radius is None else "soffit_pitch"
        yield LaftError(T("a curved soffit needs both its radius and the pitch of its legs."), (missing,))
    if not (key := next((key for key in ("radius", "h_apex", "h_right") if getattr(beam, key)), None)):
        return
    others = ["slope", "roll", "eccentricity"]
    if beam.radius:
        others += ["h_right", "apex_at", "hinges", "notches"]
    for other in others:
        if getattr(beam, other):
            yield LaftError(T("cannot be checked together with `{key}`.", key=other), (key,))
    if beam.spacing and (beam.place or beam.layout):
        yield LaftError(T("a row of shaped beams cannot be placed as a deck. Place each beam by itself."), (key,))
    if shape := beam.shape:
        yield from _outline_problems(beam, shape, key)


def _outline_problems(beam: _Beam, shape: Shape, key: str) -> Iterator[LaftError]:
    if shape.apex_at >= shape.length:
        yield LaftError(T("must lie between the member's ends."), ("apex_at",))
        return
    if shape.radius:
        if len(beam.spans) != 1 or any(beam.overhangs) or any(support.fixed for support in beam.supports):
            cause = T("a curved soffit needs one span without overhangs or fixed ends. Enter others as a frame.")
            yield LaftError(cause, ("radius",))
        if shape.half_arc > shape.length / 2 + 1:
            most = shape.radius * shape.length / 2 / shape.half_arc
            cause = T("the arc is longer than the beam. At this pitch it can be {most}.", most=Q(most, "m"))
            yield LaftError(cause, ("radius",))
            return
    if shape.apex and sum(shape.top_pitches) < 2 * shape.pitch - (2 * _SAME_PITCH if shape.radius else 1e-9):
        yield LaftError(T("is too small: the top must rise to the apex at least as the soffit does."), ("h_apex",))
    elif shape.apex_angle - shape.pitch > STEEPEST_TAPER or shape.apex_angle > STEEPEST_TOP:
        cause = T(
            "the top can be cut at most {taper} to the grain, and slope at most {top}.",
            taper=Q(STEEPEST_TAPER, "deg"),
            top=Q(STEEPEST_TOP, "deg"),
        )
        yield LaftError(cause, ("h_apex" if shape.apex else key,))
    start, end = shape.zone
    for index, hole in enumerate(beam.holes if shape.has_apex else ()):
        if hole.edges[0] < end and hole.edges[1] > start:
            cause = T(
                "a hole cannot be checked in the apex zone, from {start} to {end}.",
                start=Q(start, "m"),
                end=Q(end, "m"),
            )
            yield LaftError(cause, ("holes", index, "at"))
