"""A beam's spans, overhangs and links, from the supports that were found and what the user has entered."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from engine.errors import excerpt
from engine.model.components.slope import PLUMB
from engine.model.components.spanning import SHORTEST_FIELD, SpanningMember, Support
from engine.model.linear.beam import Beam
from engine.model.member import Member
from engine.model.placing import Contact
from engine.model.validation import fault_of
from engine.plan.beam_supports import Found
from engine.plan.bearings import LEVEL_TOLERANCE, Bearing
from engine.plan.faults import PlanError
from engine.plan.geometry import NEAR, length_of, local, point_at, tidy, turn_between
from engine.plan.placements import Placement
from engine.text import T

# In mm. An entered support this near one that was found is the same.
_SAME_SUPPORT = 300.0
_PLAIN = Support()


class Seated(NamedTuple):
    """`carrier` is None where the support is not in the plan."""

    x: float
    entry: Support
    found: Found | None


class Layout(NamedTuple):
    """`line` is the beam as it is checked, so it reaches the centres of its supports."""

    line: Placement
    supports: tuple[Seated, ...]
    spans: tuple[float, ...]
    overhangs: tuple[float, ...]


def layout_of(beam: SpanningMember, own: Placement, found: Sequence[Found], leans: bool) -> Layout:
    """`leans` tells that another beam's end meets one of its own."""
    length = length_of(own)
    found = [each._replace(x=_flush(each.x, length)) for each in sorted(found, key=lambda each: each.x)]
    supports = _as_entered(beam, own, found) if beam.spans else _as_found(beam, own, found, leans)
    first, last = supports[0].x, supports[-1].x
    spans = beam.spans or tuple(tidy(b.x - a.x) for a, b in pairwise(supports))
    overhangs = beam.overhangs
    if not any(overhangs) and (not beam.spans or len(found) == len(supports)):
        overhangs = tidy(max(first, 0.0)), tidy(max(length - last, 0.0))
    start = first - sum(overhangs[:1])
    end = start + sum(spans) + sum(overhangs)
    if abs(start) + abs(end - length) > 1e-5:
        own = replace(own, points=(point_at(own, start), point_at(own, end)), z=own.z + own.rise * start)
    return Layout(own, tuple(each._replace(x=each.x - start) for each in supports), spans, overhangs)


def with_crest(beam: SpanningMember, line: Placement) -> Placement:
    """The top of a shaped beam's shallower end lies on the system line."""
    if not (isinstance(beam, Beam) and (beam.h_right or beam.h_apex or beam.radius)):
        return line
    checked = replace(beam, spans=(length_of(line),), overhangs=(0.0, 0.0), place=(), level=0.0, over=(), supports=())
    if fault_of(checked) or not checked.shape:
        return line
    top = checked.shape.edges[0]
    return replace(line, crest=tuple((x, line.z + z - min(top[0][1], top[-1][1])) for x, z in top))


def _flush(x: float, length: float) -> float:
    return 0.0 if 0 < x < SHORTEST_FIELD else length if 0 < length - x < SHORTEST_FIELD else x


def _as_found(beam: SpanningMember, own: Placement, found: Sequence[Found], leans: bool) -> list[Seated]:
    places: list[tuple[float, Found | None]] = [(each.x, each) for each in found]
    entries, names = beam.supports, {each.carrier.name for each in found}
    # An end may rest on a member that is not in the plan, or lean on the opposite rafter.
    for index, x in ((0, 0.0), (-1, length_of(own))):
        if len(entries) > len(places) and all(abs(x - other) > _SAME_SUPPORT for other, _ in places):
            entry = entries[index]
            if (entry.on is not None and entry.on not in names) or (entry.seat == PLUMB and leans):
                places.insert(len(places) if index else 0, (x, None))
    if not places or (len(places) == 1 and not (len(entries) == 1 and entries[0].fixed)):
        free = max(own.points, key=lambda end: min((abs(own.distance_along(end) - x) for x, _ in places), default=0))
        cause = T("it has only one support.") if places else T("it rests on nothing.")
        raise PlanError(cause, *((free,) if places else own.points))
    if len(entries) != len(places):
        if any(entry != entries[0] or entry.on is not None or entry.fixed for entry in entries):
            cause = T("the plan gives it {found} supports, but {n} are entered.", found=len(places), n=len(entries))
            raise PlanError(cause, *own.points, path=("supports",))
        entries = (entries[0] if entries else _PLAIN,) * len(places)
    return [Seated(x, entry, each) for (x, each), entry in zip(places, entries, strict=True)]


def _as_entered(beam: SpanningMember, own: Placement, found: Sequence[Found]) -> list[Seated]:
    """With spans of its own, it must still load all that it lies on, and rest on something at each support."""
    entries = beam.all_supports
    if len(entries) != len(beam.spans) + 1:
        cause = T("needs {needed} entries for these spans, not {n}.", needed=len(beam.spans) + 1, n=len(entries))
        raise PlanError(cause, path=("supports",))
    if len(found) == len(entries):
        return [Seated(each.x, entry, each) for each, entry in zip(found, entries, strict=True)]
    left, supports = list(found), []
    for x, entry in zip(accumulate(beam.spans, initial=sum(beam.overhangs[:1])), entries, strict=True):
        match = next((each for each in left if abs(each.x - x) <= _SAME_SUPPORT), None)
        if match:
            left.remove(match)
        elif entry.on is None and entry.seat != PLUMB:
            raise PlanError(T("the entered spans give it a support that rests on nothing."), point_at(own, x))
        supports.append(Seated(x, entry, match))
    for each in left:
        cause = T('it lies on "{name}", where the entered spans have no support.', name=excerpt(each.carrier.name))
        raise PlanError(cause, point_at(own, each.x))
    return supports


def carrier_of(support: Seated) -> Placement | None:
    """The placed member that takes the support, unless the user has named another."""
    found, on = support.found, support.entry.on
    return found.carrier if found and on in (None, found.carrier.name) else None


def linked(
    beam: SpanningMember,
    layout: Layout,
    lines: Mapping[str, Placement],
    heads: Mapping[str, float],
    members: Mapping[str, Member],
) -> tuple[dict[str, Any], tuple[Bearing, ...]]:
    """The fields that the plan fills in. `lines` has the beams as they are checked, and `heads` the columns' tops."""
    own, supports, contacts, bearings = layout.line, [], [], []
    for each in layout.supports:
        entry, point, contact = each.entry, point_at(own, each.x), Contact()
        z = own.z_at(point)
        if (carrier := carrier_of(each)) and each.found:
            carrier, hung = lines.get(carrier.name, carrier), entry.hung
            at: float | None = tidy(min(max(carrier.distance_along(point), 0.0), _extent(carrier)))
            if carrier.role == "column":
                at = tidy(z - carrier.storey.base) if z < heads[carrier.name] - LEVEL_TOLERANCE else None
                aside = local(own, carrier.points[0])[1]
                contact = Contact(turn_between(carrier, own), tidy(aside) if abs(aside) > NEAR else 0.0)
            elif each.found.bearing:
                contact = Contact(90.0, length=tidy(each.found.bearing))
            elif carrier.role == "beam":
                hung = hung or _hangs(beam, entry, members[carrier.name])
            entry = replace(entry, on=carrier.name, at=at if entry.at is None else entry.at, hung=hung)
        supports.append(entry)
        contacts.append(contact)
        bearings.append(Bearing(entry.on, (point,), z))
    changes = {"spans": layout.spans, "overhangs": layout.overhangs, "supports": tuple(supports)}
    return changes | {"contacts": tuple(contacts) if any(map(any, contacts)) else ()}, tuple(bearings)


def _extent(carrier: Placement) -> float:
    return 0.0 if carrier.role == "column" else length_of(carrier)


def _hangs(beam: SpanningMember, entry: Support, carrier: Member) -> bool:
    """A level end in a level timber beam hangs on its side, unless something entered tells that it lies on top."""
    on_top = carrier.name in beam.over or entry.bearing or entry.screws or beam.angle
    return carrier.kind == "beam" and not (on_top or getattr(carrier, "slope", None))
