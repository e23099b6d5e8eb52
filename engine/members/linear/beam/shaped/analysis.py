"""What its shape adds to a beam's analysis: its weight, the places for Q_k, and the movement at its supports."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.components.loading.positions import Placed
from engine.components.sections.rectangular import Section
from engine.components.spanning.concentrated import spots_of
from engine.components.spanning.concentrated_bounds import is_even
from engine.components.spanning.statics import Spot, Statics
from engine.design.combinations import Situation
from engine.design.open_points import OpenPoint
from engine.design.transfer import Arrival
from engine.errors import LaftError
from engine.formula import plain
from engine.members.linear.beam.shaped.scan import Scan
from engine.model.components.shape import Shape
from engine.model.linear.beam import Beam
from engine.model.loads import PERMANENT
from engine.report import Paragraph
from engine.text import Q, T, Words

_PLACES_FOR_Q_K, _OUTWEIGHS = 20, 10.0
# In degrees.
_USUAL_TAPER = 10.0


def require_material(beam: Beam, shape: Shape, section: Section, service_class: int) -> None:
    if shape.has_apex and section.grade.family == "solid":
        raise LaftError(T("EN 1995-1-1 6.4.3 covers an apex in glulam and LVL only."), ("material",))
    for depth in shape.main_depths:
        section.grade.require_approved(beam.b, depth, beam.length, service_class)


def self_weight(shape: Shape, section: Section) -> list[Placed]:
    per_depth = section.weight(plain) / section.h
    return [
        Placed(PERMANENT, None, "line", start, end, per_depth * first, per_depth * last)
        for start, end, first, last in shape.trapezia
    ]


def places_for_Q_k(shape: Shape, statics: Statics, arrivals: Sequence[Arrival]) -> list[float]:
    """The worst section may be anywhere, unless Q_k is nothing beside the even load on a simple span."""
    loads = [load for load in statics.placed if load.entry is not None or load.arrival]
    even = len(statics.fields) == 1 and not any(statics.structure.fixed) and all(is_even(q, statics) for q in loads)

    def outweighed(spot: Spot) -> bool:
        own = [load for load in loads if load.action == spot.action]
        whole = sum(load.resultant for load in own if load.case is None)
        return spot.size > 0 and all(load.size >= 0 for load in own) and whole >= _OUTWEIGHS * spot.size

    if even and all(map(outweighed, spots_of(statics, arrivals))):
        return []
    shares = np.linspace(0, 1, _PLACES_FOR_Q_K + 1).tolist()
    return [*shape.cuts, *(field.start + share * field.length for field in statics.fields for share in shares)]


def movement(shape: Shape, statics: Statics) -> float | None:
    """How far the supports of one pinned span part, creep included. By virtual work, with a unit pull between them."""
    if len(statics.structure.supports) != 2 or any(statics.structure.fixed):
        return None
    scan = Scan(statics, Situation.FINAL)
    span = scan.within(*statics.structure.supports)
    x = scan.x[span]
    lever = (shape.top(x) + shape.soffit(x)) / 2
    curvature = scan.forces["M"][:, span] * shape.flexibility(x)[0]
    stretch = curvature * lever / statics.structure.bending_stiffness
    parts = (stretch[:, 1:] + stretch[:, :-1]) @ np.diff(x) / 2
    both = (statics.combiner.worst(Situation.FINAL, parts[None], sense)[0].value for sense in (1, -1))
    return max(both, key=abs)


def shape_messages(beam: Beam, shape: Shape, moved: float | None, vibrates: bool) -> Iterator[Paragraph]:
    if moved is not None:
        size = Q(abs(moved), "mm", 0)
        words = T(
            "The supports move {size} against each other, creep included. "
            "One must slide or sway that far, since no thrust is counted.",
            size=size,
        )
        yield OpenPoint(words, topic="movement", size=size) if shape.radius else Paragraph(words, "note")
    if (taper := shape.apex_angle - shape.pitch) > _USUAL_TAPER:
        words = T(
            "The top is cut at {angle} to the grain. Handbooks keep to 10°, beyond which the stresses are uncertain.",
            angle=Q(taper, "deg", 1),
        )
        yield OpenPoint(words, topic="steep_taper", size=Q(taper, "deg", 1))
    if beam.apex_reinforcement:
        words = T(
            "EN 1995-1-1 has no rules for reinforcing an apex. It is checked after the German annex, with bars from "
            "{start} to {end} that reach from the top to the lowest lamella. Confirm the method against the standard.",
            start=Q(shape.zone[0], "m"),
            end=Q(shape.zone[1], "m"),
        )
        yield OpenPoint(words, topic="apex_method")
    if vibrates:
        yield Paragraph(T("Vibration is judged with the least depth, which is on the safe side."), "note")


def not_checked(shape: Shape, placed: Sequence[Placed]) -> Iterator[Words]:
    if shape.has_apex:
        yield T("Tension across the grain from drying, and from loads that hang under the apex.")
    if any(load.action == "wind" for load in placed):
        yield T("The horizontal part of the wind on the sloping top.")
