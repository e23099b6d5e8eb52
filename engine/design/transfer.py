"""What passes from a member to the one below it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from typing import NamedTuple, TypeAlias

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.envelope import Part
from engine.caching import by_identity
from engine.design.effects import Combination, Origin
from engine.design.stepped_loads import Step
from engine.immutable import immutable
from engine.model.components.steel_shapes import Shape
from engine.text import T, Text, Words

# An action and its case.
LoadKey: TypeAlias = tuple[str, str | None]


class Force(NamedTuple):
    """Characteristic and positive downwards: least, greatest, and with every patterned load on."""

    least: float
    greatest: float
    full: float
    # Of a permanent force: the share that lifts, which is negative or zero. EQU gives it a factor of its own.
    lifting: float = 0.0


_NO_FORCE = Force(0.0, 0.0, 0.0)


class Footprint(NamedTuple):
    """The contact area as the member below sees it: along its axis and across it. None where it is not known."""

    along: float | None = None
    across: float | None = None
    # A column's material. Beams bear with their side grain.
    end_grain: str | None = None


class Flange(NamedTuple):
    """An unstiffened flange of a rolled section, which is stiff only over the web and its root fillets."""

    root: float
    t: float
    f_y: float

    @classmethod
    def of(cls, shape: Shape, f_y: float) -> "Flange":
        return cls(shape.t_w + (4 - 2 * math.sqrt(2)) * shape.r, shape.t_f, f_y)

    @property
    def stiff_bearing(self) -> float:
        """The load spreads at 45° through solid steel, EN 1993-1-5 6.3(1)."""
        return self.root + 2 * self.t


class StoreyForce(NamedTuple):
    """Characteristic, on a floor `z` above the ground, in the building's wind from `angle`."""

    angle: int
    storey: str
    z: float
    wind: float
    # From the inclination of all the floor's weights.
    lean: float
    # The same weights as a design value, with each in full.
    design_weight: float


class Racking(NamedTuple):
    """The force along a wall's foot and the moment in its plane. Both act either way."""

    shear: float
    moment: float


@immutable()
class Reaction:
    """Loads without a case stay apart from the cases of their action, so they can be combined anew."""

    forces: Mapping[LoadKey, Force]
    footprint: Footprint = field(default_factory=Footprint)
    # A line load from a slab or wall, and its length if known. That limits it only where it has a position.
    per_length: bool = False
    extent: float | None = None
    # From a column or wall: for each action, the number of storeys whose load it has gathered.
    storeys: Mapping[str, int] = field(default_factory=dict)
    # From an unevenly loaded wall, whose `forces` are then the mean: the loads that make it up, placed from the
    # wall's start, and the least and greatest anywhere along it.
    pieces: tuple["Arrival", ...] = ()
    peak: Mapping[LoadKey, Force] | None = None
    # Of a piece that a point load has spread into: where that load acts, from the piece's start.
    centre: float | None = None
    racking: Mapping[LoadKey, Racking] = field(default_factory=dict)
    # How many such members the building has. The forces are those of one.
    count: int = 1
    # The support takes a moment as well, which is not among the `forces`.
    clamped: bool = False
    # For each imposed action, the whole force from Q_k in place of its `forces`. Only the direct carrier takes it.
    concentrated: Mapping[str, Force] = field(default_factory=dict)
    # At a splice: the two ends' own forces. Each has half of the contact.
    ends: tuple[Mapping[LoadKey, Force], ...] = ()
    # The support hangs on the side of the member below.
    hangs: bool = False
    # From a braced bay, at the knee of a frame: all of it is vertical, the wind too.
    down_a_leg: bool = False
    # From a placed beam on a column: it runs along the column's b, and not along its h.
    crosswise: bool = False
    # From a row of purlins: the weight is per length in plan, even on a sloping member.
    in_plan: bool = False
    # From a post or wall whose load is taken past the beams and slabs on its seat.
    carried_past: bool = False
    # The pieces are the steps of one uneven load, side by side, as a mesh gives them.
    stepped: bool = False
    # From a mesh: how the foot takes the racking moment, when that presses the far end down.
    racking_steps: Mapping[LoadKey, tuple[Step, ...]] = field(default_factory=dict)
    # From a row: the distance between its members. The footprint is that of one of them.
    spacing: float | None = None
    # From a row of floor joists: the verdict on their vibration, to which a beam below adds its give.
    floor: object = None
    # As it arrives on a row or slab: whether it runs across the span, and how far from the first edge it stands.
    across: bool = False
    offset: float | None = None
    # It loads one joist or strip only, and so is no part of the floor's mass.
    local: bool = False
    # From a steel member, which leaves the check of the contact to the timber below.
    steel: bool = False
    # From a steel beam without stiffeners.
    flange: Flange | None = None
    # The posts and walls that stand on the member's seat, each with the part of its load that crosses it.
    standing: tuple[tuple[str, float], ...] = ()
    # As the carrier sees it: the load that so crosses. It arrives by itself as well.
    crossed: Mapping[LoadKey, Force] = field(default_factory=dict)
    # It acts along its own `extent`, and not along the whole of the member that gives it.
    own_length: bool = False
    # From a stud wall: the distance between the studs of this piece, or None under one pack of them.
    studs: float | None = None
    # The most that joists, rafters or studs further up add to the `forces`, as single forces in place of a line load.
    excess: Mapping[LoadKey, Force] = field(default_factory=dict)
    # From a stud wall: the rows of floor joists on it, placed from its start.
    floors: tuple["Arrival", ...] = ()
    # From a frame: what it pushes its support with, to the right in its own plane.
    thrust: Mapping[LoadKey, Force] = field(default_factory=dict)
    # In radians, from the h of a column below to that plane.
    thrust_turn: float = 0.0
    # The moment at a frame's fixed support.
    fixing: Mapping[LoadKey, Force] = field(default_factory=dict)
    # From a column that braces or takes a thrust: the shear and the moment at its foot, about y and about z.
    at_foot: tuple[Mapping[LoadKey, Racking], ...] = ()

    @property
    def pitch(self) -> float | None:
        """The distance between the joists, rafters or studs that bring a line load."""
        return self.spacing or self.studs

    def on_contact(self) -> list[Mapping[LoadKey, Force]]:
        """The most that presses on the footprint, or on each half of it at a splice."""
        own = self.ends or (self.peak or self.forces,)
        return [summed([each, self.crossed], [1.0, 1 / len(own)]) if self.crossed else each for each in own]

    def with_excess(self) -> "Reaction":
        if not self.excess:
            return self
        ends = tuple(summed([end, self.excess]) for end in self.ends)
        return replace(self, forces=summed([self.forces, self.excess]), ends=ends, excess={})

    def by_scenario(self) -> dict[str, Force]:
        """Keyed `action` or `action/case`; a case includes the loads of its action that have none."""
        with_cases = {action for action, case in self.forces if case is not None}
        found = {}
        for (action, case), force in self.forces.items():
            if case is not None:
                common = self.forces.get((action, None), Force(0.0, 0.0, 0.0))
                found[f"{action}/{case}"] = Force(*(a + b for a, b in zip(force, common, strict=True)))
            elif action not in with_cases:
                found[action] = force
        return found

    def as_parts(self, label: str) -> tuple[list[Part], Floats]:
        """The least value, which always acts, and the rest up to the greatest, which may."""
        entries = []
        for (action, case), force in self.forces.items():
            entries.append((Part(action, case), force.least - force.lifting))
            if force.lifting:
                entries.append((Part(action, case), force.lifting))
            if force.greatest > force.least:
                entries.append((Part(action, case, optional=True, label=label), force.greatest - force.least))
        return [part for part, _ in entries], np.array([value for _, value in entries])


class Arrival(NamedTuple):
    """The reaction at one support of the member `source`, where it lands."""

    source: str
    support: int
    at: float | None
    reaction: Reaction


def pieces_of(arrival: Arrival) -> list[Arrival]:
    """The even loads that an arrival is made of, placed on the member below so that each keeps its lever arm."""
    return [step for piece in spreads_of(arrival) for step in _with_peak(piece)]


def _with_peak(piece: Arrival) -> list[Arrival]:
    """A load that could spread to one side only is two steps, with its force, its moment and the peak k_e."""
    reaction = piece.reaction
    if reaction.centre is None or reaction.extent is None:
        return [piece]
    extent, offset = reaction.extent, reaction.centre / reaction.extent - 0.5
    e = abs(offset)
    # The share of the spread that has the peak. Far off the middle, that step carries all of the load.
    near = 1.0 if e < 1e-9 else min(max(1 / 3, 2 * e), 1 - 2 * e)
    steps = [(0.0, near, 1 + 2 * e / near), (near, 1.0, 1 - 2 * e / (1 - near) if near < 1 else 0.0)]
    return [
        piece._replace(
            at=(piece.at or 0.0) + extent * (1 - end if offset > 0 else start),
            reaction=replace(
                reaction, forces=summed([reaction.forces], [factor]), extent=extent * (end - start), centre=None
            ),
        )
        for start, end, factor in steps
        if factor > 1e-9
    ]


def spreads_of(arrival: Arrival) -> list[Arrival]:
    """The same loads over their whole spread, for a wall below."""
    return [
        piece._replace(at=arrival.at if piece.at is None else (arrival.at or 0.0) + piece.at)
        for piece in arrival.reaction.pieces
    ] or [arrival]


def summed(forces: Sequence[Mapping[LoadKey, Force]], factors: Sequence[float] = ()) -> dict[LoadKey, Force]:
    """The sum for each action and case, with a positive factor on each term."""
    found: dict[LoadKey, Force] = {}
    for term, factor in zip(forces, factors or [1.0] * len(forces), strict=True):
        for key, (least, greatest, full, lifting) in term.items():
            a, b, c, d = found.get(key, _NO_FORCE)
            found[key] = Force(a + factor * least, b + factor * greatest, c + factor * full, d + factor * lifting)
    return found


def widest(forces: Sequence[Force]) -> Force:
    """The range that holds them all."""
    least, greatest, full, lifting = zip(*forces, strict=True)
    return Force(min(least), max(greatest), max(full), min(lifting))


class JointForces(NamedTuple):
    """Design forces per unit length of a joint, all from one combination and one place."""

    combination: Words
    duration: str
    shear: float  # along the joint
    tension: float  # across the joint in the panel's plane; negative in compression
    transverse: float  # out of the panel's plane
    moment: float  # about the joint's line
    origin: Origin | None = None

    @classmethod
    def of(cls, words: Words, duration: str, combination: Combination, rows: Floats) -> "JointForces":
        """`rows` has the four forces for each load part."""
        shear, tension, transverse, moment = (rows @ combination.weights).tolist()
        origin = Origin(combination, dict(zip(cls._fields[2:6], rows.copy(), strict=True)))
        return cls(words, duration, shear, tension, transverse, moment, origin)


class Joint(NamedTuple):
    title: Words
    length: float
    forces: tuple[JointForces, ...]
    # One anchor takes the forces of the whole `length`, whatever length the connection says that it serves.
    concentrated: bool = False
    # What the joint carries besides these forces.
    caveat: Words | None = None
    # The share by which its forces rose in the last step of a mesh, unless they have converged.
    rise: float = 0.0


def share_when_full(force: Force) -> float:
    """How much of the optional part of an arriving force acts when every patterned load is on."""
    return (force.full - force.least) / (force.greatest - force.least)


def forces_of(parts: tuple[Part, ...], values: Floats, shares: Floats) -> list[dict[LoadKey, Force]]:
    """Sum `values` (support, part) per action and case. `shares` are the parts' sizes with every load on."""
    groups, sizes, found = _by_key(parts), shares.tolist(), []
    for row in values.tolist():
        forces = {}
        for key, group in groups.items():
            least = greatest = full = 0.0
            for index, optional in group:
                value = row[index]
                least += 0.0 if optional and value > 0 else value
                greatest += 0.0 if optional and value < 0 else value
                full += value * sizes[index]
            forces[key] = Force(least, greatest, full)
        found.append(forces)
    return found


@by_identity
def _by_key(parts: tuple[Part, ...]) -> dict[LoadKey, list[tuple[int, bool]]]:
    """The index of each part of an action and case, and whether it is optional."""
    groups: dict[LoadKey, list[tuple[int, bool]]] = {}
    for index, part in enumerate(parts):
        groups.setdefault((part.action, part.case), []).append((index, part.optional))
    return groups


def support_title(index: int) -> Text:
    return T("support {n}", n=index + 1)
