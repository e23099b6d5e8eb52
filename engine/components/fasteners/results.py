"""Put a connection's result together."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from engine.caching import cached_property
from engine.components.fasteners import distances
from engine.components.fasteners.cases import NOISE, UNITS, followed_joint, followed_support, followed_timber
from engine.components.fasteners.distances import Distance
from engine.components.fasteners.fastener import Bed, Shaft
from engine.components.fasteners.fastener_checks import Spot, fastener_checks, group_values, lateral, worst_spot
from engine.components.fasteners.group import Group
from engine.components.fasteners.report import group_blocks
from engine.components.fasteners.steel_checks import ductility, steel_checks
from engine.components.fasteners.timber_checks import timber_checks
from engine.design.checks import Check
from engine.design.open_points import LeftToOthers, OpenPoint
from engine.design.results import Context, Detail, MemberResult
from engine.design.transfer import JointForces
from engine.drawing.shapes import Box, Drawing
from engine.formula import plain
from engine.model.connections.base import COMPONENTS, Connection
from engine.model.connections.parts import SCREW_RULES
from engine.model.member import FIRE_RATINGS
from engine.report import Block, Figure, Paragraph
from engine.text import Q, Sym, T, Words, joined

Overview = Callable[[Drawing, Box], None]
OVERVIEW_HEIGHT = 230.0


@dataclass(frozen=True)
class CheckedGroup:
    group: Group

    @cached_property
    def distances(self) -> list[Distance]:
        group = self.group
        found = list(distances.group_distances(group))
        if group.shaft.fastener.driven:
            point = group.pieces[group.planes.layout == "timber-sides"]
            pulled = any(case.actions.transverse > 0 for case in group.cases)
            found.append(distances.penetration(group.shaft, point.bed, pulled, group.place))
        for piece in group.pieces:
            found += distances.clt_thickness(group.shaft, piece.bed, piece.timber.h, group.place_of(piece))
        return [*found, *distances.washer_room(group)]

    @cached_property
    def spot(self) -> Spot:
        """The fastener and case with the greatest utilisation in shear."""
        return worst_spot(self.group, lateral)

    def checks(self) -> Iterator[Check]:
        group = self.group
        yield from (*fastener_checks(group, self.spot), *timber_checks(group), *steel_checks(group))
        yield from (distance.check for distance in self.distances)
        yield from distances.least_number(group)
        for piece in group.pieces:
            yield from distances.predrilling(group.shaft, piece.bed, piece.timber.t, group.place_of(piece))


@dataclass(frozen=True)
class GroupsDetail(Detail):
    groups: Sequence[CheckedGroup]
    # Draws how the groups sit in the joint.
    overview: Overview | None = None


def _with_room_for(rise: float, check: Check) -> Check:
    """A pass must survive three more steps like the mesh's last, as the meshed member's own must."""
    if check.topic.detailing or not check.utilisation <= 1 < check.utilisation * (1 + 3 * rise):
        return check
    reason = T(
        "The joint's forces rose by {rise} % in the mesh's last step, so a utilisation of {used} is no sure pass. "
        "Strengthen the connection, or give the member a smaller element size.",
        rise=Q(100 * rise, "", 0),
        used=Q(check.utilisation, "", 2),
    )
    return check._replace(utilisation=math.nan, calculation=None, reason=reason)


def connection_result(
    connection: Connection,
    context: Context,
    checks: Iterable[Check],
    report: Callable[[], Iterable[Block]],
    detail: Detail,
    values: dict[str, Q],
    messages: Iterable[Paragraph] = (),
    not_checked: Iterable[Words] = (),
) -> MemberResult:
    around = [context.basis.settings.fire, *(member.fire for member in followed_timber(connection, context))]
    rating = connection.fire or max(filter(None, around), key=list(FIRE_RATINGS).index)
    in_fire = []
    if rating != "none":
        in_fire = [
            T("Fire ({rating}) is not checked for this connection. Protect or verify it separately.", rating=rating)
        ]
    if (joint := followed_joint(connection, context)) and joint.caveat:
        messages = [OpenPoint(joint.caveat, topic="joint_forces"), *messages]
    if joint and joint.rise:
        checks = [_with_room_for(joint.rise, check) for check in checks]
    if support := followed_support(connection, context):
        if support.clamped:
            words = T("The support is fixed, but its moment is not followed. Type it in with the forces.")
            messages = [OpenPoint(words, topic="fixed_support", field=("forces",)), *messages]
        not_checked = [
            T("A horizontal force or a moment at the support: only its vertical reaction is followed."),
            *not_checked,
        ]
    return MemberResult(
        connection,
        tuple(checks),
        values=values,
        messages=(
            *(OpenPoint(words, topic="fire", place=rating, field=("fire",)) for words in in_fire),
            *dict.fromkeys(messages),
        ),
        not_checked=(*in_fire, *dict.fromkeys(not_checked)),
        report=report,
        detail=detail,
    )


def groups_result(
    connection: Connection,
    context: Context,
    groups: dict[str, Group],
    overview: Overview | None = None,
    checks: Iterable[Check] = (),
    messages: Iterable[Paragraph] = (),
    not_checked: Iterable[Words] = (),
    values: dict[str, Q] | None = None,
) -> MemberResult:
    """The keys of `groups` go before the names of their values."""
    detail = GroupsDetail([CheckedGroup(group) for group in groups.values()], overview)
    own = {
        prefix + name: value
        for prefix, checked in zip(groups, detail.groups, strict=True)
        for name, value in group_values(checked.group, checked.spot).items()
    }
    return connection_result(
        connection,
        context,
        [*(check for checked in detail.groups for check in checked.checks()), *checks],
        partial(_report, detail),
        detail,
        {**own, **(values or {})},
        [*messages, *(message for group in groups.values() for message in _messages(group))],
        [*not_checked, *(words for group in groups.values() for words in _not_checked(group))],
    )


def either_way(forces: JointForces) -> list[JointForces]:
    """Which way the shear points depends on how the connection is turned, so both are tried."""
    return [forces, forces._replace(shear=-forces.shear)] if forces.shear else [forces]


def left_to_others(connection: Connection, context: Context, components: Iterable[str]) -> Iterator[Paragraph]:
    """Name the forces of a followed joint that this connection does not take."""
    if (joint := followed_joint(connection, context)) is None:
        return
    left = {}
    for name in components:
        sizes = [getattr(forces, name) for forces in joint.forces]
        largest = max(sizes if name == "tension" else map(abs, sizes))
        if largest * 1000 > NOISE * (1000 if name == "moment" else 1):
            size = Q(largest * joint.length, UNITS[name]) if joint.concentrated else Q(largest, f"{UNITS[name]}/m")
            left[name] = Sym("{name} {size}", name=COMPONENTS[name], size=size)
    if left:
        words = T(
            "Other connections must take these forces of the joint: {forces}.", forces=joined(list(left.values()))
        )
        yield LeftToOthers(words, components=tuple(left))


def rules_note(shaft: Shaft, beds: Iterable[Bed]) -> Iterator[Paragraph]:
    if shaft.declared:
        words = T(
            "Rules for the screws: {rules}. They are not those of EN 1995-1-1:2004; confirm them for this screw.",
            rules=SCREW_RULES[shaft.fastener.rules],
        )
        yield Paragraph(words, "note")
    if shaft.screw and any(bed.face != "side" or bed.flattest < 90 for bed in beds):
        words = T("Screws in CLT or at a slant to the grain take values from ETAs; confirm them for this screw.")
        yield Paragraph(words, "note")


def _messages(group: Group) -> Iterator[Paragraph]:
    planes = group.planes
    yield from rules_note(group.shaft, (piece.bed for piece in group.pieces))
    if not group.effective_number:
        words = T("The effective number in a row is turned off: every fastener counts in full.")
        yield OpenPoint(words, topic="effective_number", field=("effective_number",))
    if (
        planes.layout != "slotted-plate"
        and planes.loose
        and planes.plate
        and planes.plate.t > group.shaft.fastener.d / 2
    ):
        yield Paragraph(T("The plate counts as thin, since its holes are 0.1 d or more too wide."), "note")
    if group.shaft.screw and planes.rope(plain) is None:
        yield Paragraph(T("No rope effect is counted, since the screw's axial capacity is not known."), "note")
    pulled = group.shaft.screw and any(case.actions.transverse > 0 for case in group.cases)
    if pulled and not group.shaft.declared and any(p.timber.t < 12 * group.shaft.fastener.d for p in group.pieces):
        words = T("Table 8.6 holds for timber that is at least 12 d thick, and this is thinner.")
        yield OpenPoint(words, topic="thin_timber")
    yield from ductility(group)


def _not_checked(group: Group) -> Iterator[Words]:
    yield T("The members' bending, shear and buckling at the joint, and shrinkage that the fasteners restrain.")
    for piece in group.pieces:
        if piece.timber.face == "clt-face":
            yield T("Splitting, block shear, rolling shear and the net section in the CLT.")
        if piece.timber.end is None:
            yield T("No end distance is given ({part}), so the end is taken to be far away.", part=piece.title)
        elif group.planes.plate and not piece.square:
            yield T("Block shear, since the rows do not follow the grain.")
        if piece.known_edges == (None, None):
            yield T("No depth is given ({part}), so the edges are taken to be far away.", part=piece.title)
    if group.shaft.declared:
        yield T("The least timber thickness and the need for predrilling that the screw's ETA sets.")
    if any(case.actions.transverse > 0 for case in group.cases):
        yield T("Tension across the grain behind the fasteners that are pulled, and heads punching through steel.")
    if group.planes.plate:
        yield T("Buckling of the plate, and the plate beyond the group.")
        yield T("The greatest hole distances, and the reduction for long joints, of EN 1993-1-8.")


def _report(detail: GroupsDetail) -> Iterator[Block]:
    if (overview := detail.overview) is not None:

        def draw(width: float) -> Drawing:
            drawing = Drawing(width, OVERVIEW_HEIGHT)
            overview(drawing, Box(0, 0, width, OVERVIEW_HEIGHT))
            return drawing

        yield Figure(draw, T("Section through the joint"), "section")
    for checked in detail.groups:
        yield from group_blocks(checked.group, checked.distances, checked.spot)
