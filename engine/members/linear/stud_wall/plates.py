"""The plates: bearing at the studs and under what rests on the wall, and the top plate's span between studs."""

from collections.abc import Iterator
from functools import partial

from engine.components.bar import bending_alone, shear_alone
from engine.components.bearings.contact import Contact
from engine.components.sections.rectangular import Section
from engine.design.checks import Check, Topic, evaluate
from engine.design.transfer import summed
from engine.errors import LaftError
from engine.members.linear.stud_wall.frame import JACK, Frame, Pack
from engine.members.linear.stud_wall.head import Forces, HeadLoad, StudReaction, taken
from engine.members.linear.stud_wall.influence import falling, moment_at, tent
from engine.members.linear.stud_wall.studs import section_of
from engine.model.components.layup import STRIP
from engine.text import Q, T, Words

BEARING = "EN 1995-1-1 6.1.5"
BOTTOM_PLATE = Topic("bottom_plate", T("Bearing on the bottom plate"), BEARING)
TOP_PLATE = Topic("top_plate", T("Bearing under the top plate"), BEARING)
ON_TOP = Topic("top_bearing", T("Bearing on top"), BEARING)
PLATE_BENDING = Topic("plate_bending", T("Bending of the top plate"), "EN 1995-1-1 6.1.6")
PLATE_SHEAR = Topic("plate_shear", T("Shear in the top plate"), "EN 1995-1-1 6.1.7")


def plate_of(stud: Section) -> Section:
    """A stud on its side. LVL has no size effect that way."""
    return section_of(stud.h, stud.b, stud.grade, stud.annex, stud.grade.family == "solid")


def pressed(frame: Frame, topic: Topic, place: Words, contact: Contact, forces: Forces) -> Check:
    force = frame.pressing(forces)
    return evaluate(topic, lambda given: contact.utilisation(given, force, "eurocode"), place, effect=force)


def at_studs(frame: Frame, plate: Section, pack: Pack, forces: Forces, seat: float) -> Iterator[Check]:
    """`seat` is the width of the bottom plate that is borne. k_c,90 is raised only over a continuous support."""
    wall = frame.wall
    clear = max(0.0, min(wall.spacing - wall.b, *(2 * room for room in pack.room if room), 2 * max(pack.room)))

    def contact(width: float, borne: bool) -> Contact:
        return Contact(plate, pack.number * wall.b, width, pack.room, 0.0, clear if borne else 0.0, True)

    yield pressed(frame, BOTTOM_PLATE, pack.place, contact(seat, not wall.across), forces)
    if pack.role != JACK and any(load.point or load.pitch for load, _ in pack.loads):
        yield pressed(frame, TOP_PLATE, pack.place, contact(wall.h, False), pack.forces)


def under_loads(frame: Frame, plate: Section) -> Iterator[Check]:
    wall = frame.wall
    for load in frame.loads:
        if (load.arrival is None and not load.point) or load.stands_on_row:
            continue
        reaction = load.arrival.reaction if load.arrival else None
        width = min(wall.h, (reaction and reaction.footprint.across) or wall.h)
        source = load.arrival.source if load.arrival else T("load {n}", n=(load.entry or 0) + 1)
        if load.point:
            length, room, reach = load.end - load.start, (load.start, wall.length - load.end), 1.0
        elif reaction and reaction.spacing and load.pitch:
            length = reaction.footprint.along or load.pitch
            room, reach = ((load.pitch - length) / 2,) * 2, load.pitch
        else:
            length, room, reach = STRIP, (0.0, 0.0), STRIP
        single = load.point or load.pitch == reach
        whole = load.by_itself.taken(tent(load.x - reach, load.x, load.x + reach)) if single else None
        ends = [summed([end], [reach]) for end in reaction.ends] if reaction else []
        crossed = reaction.crossed if reaction else {}
        alone = whole or summed([load.forces], [reach])
        for own in ends or load.with_standing(alone, frame.loads, 0.0, wall.length):
            forces = summed([own, crossed], [1.0, reach / (len(ends) or 1)]) if crossed else own
            contact = Contact(plate, length, width / (len(ends) or 1), room, 0.0, 0.0)
            yield pressed(frame, ON_TOP, T("under {name}", name=source), contact, forces)


def between_studs(frame: Frame, plate: Section) -> Iterator[Check]:
    """A simple span, since a plate may be spliced over any stud. Plates on top of each other bend one by one."""
    wall, s = frame.wall, frame.wall.spacing
    loads = [load for load in frame.spread if not (wall.aligned and _over_studs(load, s))]
    share = 1 / wall.top_plates
    for x in frame.stations if loads else ():
        place = T("at {x}", x=Q(x, "m", 2)) if len(frame.stations) > 1 else None
        M = frame.either_way(taken(loads, moment_at(x - s / 2, x, x + s / 2), share))
        yield evaluate(PLATE_BENDING, partial(bending_alone, plate, M), place, effect=M)
        both = (frame.either_way(taken(loads, falling(x, 0.0, span), share)) for span in (s, -s))
        V = max(both, key=lambda effect: effect.severity)
        yield evaluate(PLATE_SHEAR, partial(shear_alone, plate, V), place, effect=V)


def _over_studs(load: HeadLoad, spacing: float) -> bool:
    if not (load.pitch and load.arrival):
        return False
    pitch = (isinstance(load.piece, StudReaction) and load.piece.stud_spacing) or load.pitch
    if abs(pitch / spacing - round(pitch / spacing)) > 1e-6:
        cause = T(
            '"{name}" is spaced at {pitch}, so not all of it can stand over studs at {spacing}.',
            name=load.arrival.source,
            pitch=Q(pitch, "mm"),
            spacing=Q(spacing, "mm"),
        )
        raise LaftError(cause, ("aligned",))
    return True
