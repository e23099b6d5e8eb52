"""One storey's beams and decks, which rest on members of that storey alone."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple, cast

from engine.errors import LaftError
from engine.model.components.spanning import SpanningMember
from engine.model.frames.frame import Frame
from engine.model.placing import PlacedMember
from engine.plan.beam_supports import Found, Tip, at_tips, firm_supports
from engine.plan.beams import Layout, carrier_of, layout_of, linked, with_crest
from engine.plan.bearings import Bearing, Derived, Fault
from engine.plan.decks.alongside import alongside, wants_deck_loads
from engine.plan.decks.deriving import derive_deck, drawn_points, height_at
from engine.plan.faults import PlanError
from engine.plan.frames import Seated, linked_frame, seats_of, slopes_of
from engine.plan.gables import Gable, gable_of, is_built_on, is_clad, is_pitched
from engine.plan.geometry import Neighbours, covers
from engine.plan.overlaps import require_room
from engine.plan.placements import GridLines, Placement


class Inputs(NamedTuple):
    members: tuple[PlacedMember, ...]
    placements: tuple[Placement, ...]
    # Those that have a fault in their own input. They carry, but are not derived.
    unsound: frozenset[str]
    # The columns of the storey above, and its walls too if this one has a pitched roof.
    standing: tuple[Placement, ...]
    # For the openings and loads that are drawn on its decks.
    grid: GridLines
    # The building has a wind load, which any wall may get.
    windy: bool


@dataclass
class Framing:
    inputs: Inputs
    members: dict[str, PlacedMember]
    placements: dict[str, Placement]
    neighbours: Neighbours
    # The beams as they are checked.
    lines: dict[str, Placement] = field(default_factory=dict)
    layouts: dict[str, Layout] = field(default_factory=dict)
    changes: dict[str, dict[str, Any]] = field(default_factory=dict)
    decks: dict[str, tuple[object, Derived]] = field(default_factory=dict)
    bearings: dict[str, tuple[Bearing, ...]] = field(default_factory=dict)
    faults: dict[str, Fault] = field(default_factory=dict)
    # For each column and wall, the height of the highest thing that it carries.
    heads: dict[str, float] = field(default_factory=dict)
    gables: dict[str, Gable] = field(default_factory=dict)
    # What each frame's supports rest on.
    seats: dict[str, list[Seated]] = field(default_factory=dict)

    def carriers_near(self, placement: Placement) -> list[Placement]:
        near = self.neighbours.of(placement)
        return [each for each in near if getattr(self.members[each.name], "load_bearing", True)]

    def sound(self, role: str) -> list[Placement]:
        """Frames have the role of a beam or a deck, but are asked for as "frame"."""
        skipped = self.inputs.unsound | self.faults.keys()
        placements = (each for each in self.inputs.placements if each.name not in skipped)
        return [each for each in placements if ("frame" if each.profile else each.role) == role]

    def attempt(self, placements: Sequence[Placement], step: Callable[[Placement], object]) -> None:
        for own in placements:
            try:
                step(own)
            except PlanError as error:
                self.faults[own.name] = error.fault

    def raise_head(self, name: str, z: float) -> None:
        self.heads[name] = max(z, self.heads.get(name, z))


def frame(inputs: Inputs, previous: Framing | None) -> Framing:
    if previous and previous.inputs == inputs:
        return previous
    members = {member.name: member for member in inputs.members}
    storey = Framing(inputs, members, {each.name: each for each in inputs.placements}, Neighbours(inputs.placements))
    storey.attempt(inputs.placements, lambda own: require_room(own, storey.neighbours.of(own)))
    _lay_beams(storey)
    storey.attempt(storey.sound("frame"), partial(_seat_frame, storey))
    for post in (each for each in inputs.standing if each.role == "column"):
        for own in storey.neighbours.of(post):
            if own.role == "column" and covers(own, post.points[0]):
                storey.raise_head(own.name, own.storey.top)
    for name, layout in storey.layouts.items():
        beam = cast(SpanningMember, members[name])
        storey.changes[name], storey.bearings[name] = linked(beam, layout, storey.lines, storey.heads, members)
    for name, seats in storey.seats.items():
        storey.changes[name], storey.bearings[name] = linked_frame(
            cast(Frame, members[name]), storey.placements[name], seats, storey.heads, members
        )
    for own in storey.sound("deck"):
        _lay_deck(storey, own, previous.decks if previous else {})
    _raise_gables(storey)
    _load_widths(storey)
    return storey


def _seat_frame(storey: Framing, own: Placement) -> None:
    near = [storey.lines.get(each.name, each) for each in storey.carriers_near(own)]
    storey.seats[own.name] = seats_of(cast(Frame, storey.members[own.name]), own, near)
    for _, z, carrier in storey.seats[own.name]:
        if carrier and carrier.role != "beam":
            storey.raise_head(carrier.name, z)


def _load_widths(storey: Framing) -> None:
    for name, line in storey.lines.items():
        if wants_deck_loads(cast(SpanningMember, storey.members[name])):
            near = (own for own in storey.neighbours.of(storey.placements[name]) if own.name in storey.decks)
            decks = [(own, cast(SpanningMember, storey.decks[own.name][1].member)) for own in near]
            storey.changes[name]["alongside"] = alongside(line, decks)


def _raise_gables(storey: Framing) -> None:
    if not is_pitched(storey.inputs.placements, storey.inputs.members):
        return
    for own in (each for each in storey.sound("wall") if storey.inputs.windy or is_clad(storey.members[each.name])):
        decks = [slope for each in storey.neighbours.of(own) if each.role == "deck" for slope in slopes_of(each)]
        if (gable := gable_of(own, decks, storey.members)) and not is_built_on(own, storey.inputs.standing):
            storey.gables[own.name] = gable
            storey.raise_head(own.name, gable.head)


def _lay_beams(storey: Framing) -> None:
    beams = {name: member for name, member in storey.members.items() if isinstance(member, SpanningMember)}
    over = {name: getattr(member, "over", ()) for name, member in storey.members.items()}
    placed = (storey.members[own.name] for own in storey.sound("frame"))
    on_legs = {member.name for member in placed if isinstance(member, Frame) and member.legs}
    found: dict[str, list[Found]] = {}
    tips: dict[str, list[Tip]] = defaultdict(list)

    def find(own: Placement) -> None:
        found[own.name], tips[own.name] = firm_supports(beams[own.name], own, storey.carriers_near(own), over, on_legs)

    storey.attempt(storey.sound("beam"), find)
    stable = {name for name in found if len(found[name]) > 1 or any(each.fixed for each in beams[name].supports)}
    stable |= storey.members.keys() - beams.keys()

    def lay(own: Placement) -> None:
        supports = [*found[own.name], *at_tips(own, tips[own.name], stable, tips)]
        layout = storey.layouts[own.name] = layout_of(beams[own.name], own, supports, bool(tips[own.name]))
        storey.lines[own.name] = line = with_crest(beams[own.name], layout.line)
        for each in layout.supports:
            if (carrier := carrier_of(each)) and carrier.role != "beam":
                storey.raise_head(carrier.name, line.z + line.rise * each.x)

    storey.attempt(storey.sound("beam"), lay)


def _lay_deck(storey: Framing, own: Placement, earlier: Mapping[str, tuple[object, Derived]]) -> None:
    deck, near = cast(SpanningMember, storey.members[own.name]), storey.carriers_near(own)
    carriers = tuple(storey.lines.get(each.name, each) for each in near if each.role in ("beam", "wall"))
    try:
        key = deck, own, carriers, drawn_points(deck, storey.inputs.grid), [d for d in near if d.role == "deck"]
    except LaftError as error:
        storey.faults[own.name] = Fault(error)
        return
    old_key, old = earlier.get(own.name, (None, None))
    derived = old if old and old_key == key else derive_deck(*key)
    if old and derived is not old and derived.member == old.member:
        derived = derived._replace(member=old.member)
    storey.decks[own.name] = key, derived
    if derived.fault:
        storey.faults[own.name] = derived.fault
        return
    storey.bearings[own.name] = derived.bearings
    for on, where, _ in derived.bearings:
        if on in storey.placements and storey.placements[on].role == "wall" and where:
            storey.raise_head(on, max(height_at(deck, own, point) for point in where))
