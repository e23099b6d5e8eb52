"""A lintel: a simple span on its jack studs, held sideways by the top plate. Its plies share the load equally."""

import math
from collections.abc import Iterator
from functools import partial

from engine.components.bar import Twisting, bending_alone, lateral_buckling_alone, shear_alone
from engine.components.bearings.contact import Contact
from engine.components.sections.rectangular import Section
from engine.components.spanning.fields import Field
from engine.components.vibration.carrier import floors_on, on_lintel
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.transfer import summed
from engine.errors import LaftError
from engine.members.linear.stud_wall.frame import JACK, Frame
from engine.members.linear.stud_wall.head import NOTHING, taken
from engine.members.linear.stud_wall.influence import MidspanDeflection, falling, moment_at
from engine.members.linear.stud_wall.plates import BEARING, pressed
from engine.members.linear.stud_wall.studs import deflected, section_of, stiffness_of
from engine.model.loads import PERMANENT
from engine.text import T, Text

BENDING = Topic("lintel_bending", T("Bending of the lintel"), "EN 1995-1-1 6.1.6")
TWISTING = Topic("lintel_ltb", T("Lateral buckling of the lintel under uplift"), "EN 1995-1-1 6.3.3")
SHEAR = Topic("lintel_shear", T("Shear in the lintel"), "EN 1995-1-1 6.1.7")
ON_JACKS = Topic("lintel_bearing", T("Bearing of the lintel"), BEARING)
UNDER_PLATE = Topic("lintel_top_bearing", T("Bearing on top of the lintel"), BEARING)
DEFLECTION = Topic("lintel_w_fin", T("Final deflection of the lintel"), "EN 1995-1-1 2.2.3, 7.2")
# Under an uneven load the moment is taken at this many sections, and under each point load.
_SECTIONS = 20


def opening_title(index: int) -> Text:
    return T("opening {n}", n=index + 1)


def _section(frame: Frame, index: int) -> Section:
    wall, opening, basis = frame.wall, frame.wall.openings[index], frame.basis
    try:
        grade = basis.materials.find(opening.lintel_material or wall.material)
        grade.require_approved(opening.lintel_b, opening.lintel_h, opening.width, basis.service_class(wall))
    except LaftError as error:
        raise LaftError(error.cause, ("openings", index, "lintel_material")) from None
    return section_of(opening.lintel_b, opening.lintel_h, grade, basis.annex)


def lintel_checks(frame: Frame, index: int) -> Iterator[Check]:
    wall, opening, section = frame.wall, frame.wall.openings[index], _section(frame, index)
    (left, right), share, place = frame.lintel_span(opening), 1 / opening.lintel_plies, opening_title(index)
    loads, span = frame.over(index), right - left
    sections = {(left + right) / 2, *(load.x for load in loads if load.point and left < load.x < right)}
    # A pair of a row's members does most with one of them a quarter of their spacing from the middle.
    sections |= {(left + right) / 2 + load.pitch / 4 for load in loads if load.pitch and load.pitch < span}
    if any(load.point or left < load.start < right or left < load.end < right for load in loads):
        sections |= {left + span * step / _SECTIONS for step in range(1, _SECTIONS)}
    moments = [taken(loads, moment_at(left, x, right), share) for x in sorted(sections)]
    M = max(map(frame.either_way, moments), key=lambda effect: effect.severity)
    yield evaluate(BENDING, partial(bending_alone, section, M), place, effect=M)
    lifted = (frame.combined(each) for each in moments if any(force.least < 0 for force in each.values()))
    hogging = [combiner.worst(Situation.ULTIMATE, sizes[None], -1)[0] for combiner, sizes in lifted]
    if hogging and (M := max(hogging, key=lambda effect: effect.severity)).value < 0:
        # The top plate does not hold the bottom edge, and each ply buckles alone.
        free = Twisting(span, 1.0, None)
        yield evaluate(TWISTING, partial(lateral_buckling_alone, section, free, M), place, effect=M)
    shears = (frame.either_way(taken(loads, falling(x, 0.0, way), share)) for x, way in ((left, span), (right, -span)))
    V = max(shears, key=lambda effect: effect.severity)
    yield evaluate(SHEAR, partial(shear_alone, section, V), place, effect=V)

    width, points = opening.lintel_plies * opening.lintel_b, [load for load in loads if load.point]
    clear = max(
        0.0, min([opening.width, *(min(q.start - opening.x, opening.x + opening.width - q.end) for q in points)])
    )
    # A joist may lie right beside the jack stud.
    clear = 0.0 if any(load.pitch for load in loads) else clear
    seat = Contact(section, opening.jack_studs * wall.b, width, (0.0, opening.width / 2), 0.0, clear)
    jacks = (pack for pack in frame.packs if pack.role == JACK and pack.opening == index)
    yield max((pressed(frame, ON_JACKS, place, seat, pack.forces) for pack in jacks), key=lambda check: check.rank)
    on_top = []
    rows = (load for load in loads if load.pitch and load.start < right and load.end > left and not load.stands_on_row)
    for load in (*points, *rows):
        along = load.end - load.start if load.point else (load.piece and load.piece.footprint.along) or wall.b
        x = load.x if load.point else min(max((left + right) / 2, load.start), load.end)
        reach = load.pitch or 1.0
        room = (max(0.0, x - along / 2 - left), max(0.0, right - x - along / 2))
        forces = load.by_itself.taken(moment_at(x - reach, x, x + reach), 2 / reach)
        if load.arrival and (crossed := load.arrival.reaction.crossed):
            forces = summed([forces, crossed], [1.0, reach])
        # The softer of the lintel and the plate on it governs.
        for timber in map(frame.basis.materials.find, {opening.lintel_material or wall.material, wall.material}):
            pressed_on = section_of(section.b, section.h, timber, section.annex)
            contact = Contact(pressed_on, along, width, room, 0.0, 0.0)
            for each in load.with_standing(forces, loads, left, right):
                on_top.append(pressed(frame, UNDER_PLATE, place, contact, each))
    yield from sorted(on_top, key=lambda check: check.rank)[-1:]

    line = MidspanDeflection((left, right), *stiffness_of(section))
    w = frame.either_way(taken(loads, line, share), Situation.FINAL, section.grade.family)
    yield evaluate(DEFLECTION, partial(deflected, w, "w_fin", span, wall.lintel_limit), place, effect=w)
    yield from _vibration(frame, index, section)


def _vibration(frame: Frame, index: int, section: Section) -> Iterator[Check]:
    """The worst of the floors above, each together with the lintel."""
    arrivals = {load.arrival[:2]: load.arrival for load in frame.loads if load.arrival}
    if not (floors := list(floors_on([*arrivals.values()]))):
        return
    opening, place = frame.wall.openings[index], opening_title(index)
    left, right = frame.lintel_span(opening)

    def swung(x: float) -> float:
        """The square of the mode's shape, summed up to `x`, of a whole of one."""
        share = min(max((x - left) / (right - left), 0.0), 1.0)
        return share - math.sin(2 * math.pi * share) / (2 * math.pi)

    weight = sum(
        load.forces.get((PERMANENT, None), NOTHING).full
        * (swung(load.end) - swung(load.start))
        / (load.end - load.start if load.point else 1.0)
        for load in frame.over(index)
    )
    EI, GA = (opening.lintel_plies * stiffness for stiffness in stiffness_of(section))
    checks = on_lintel(floors, Field(left, right, place, 0), (EI, GA), weight)
    yield from (check._replace(place=place, x=None) for check in sorted(checks, key=lambda check: check.rank)[-1:])
