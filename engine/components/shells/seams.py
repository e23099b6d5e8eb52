"""Forces per unit length along joints, averaged over the stated length."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import product

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.shell.quad import M_X, N_X, V_X
from engine.components.shells.forces import AVERAGED_SHARE, Statics
from engine.components.shells.model import Seam
from engine.design.combinations import Situation
from engine.design.transfer import Joint, JointForces
from engine.report import Cell, Table
from engine.text import Q, Sym, T, Words

SHEAR, TENSION, TRANSVERSE, MOMENT = range(4)
ONE_FACTOR = T(
    "Permanent load that tips apart from that which holds (EQU), in the joints and the reaction: "
    "they take one factor on all of it."
)
# Each force alone, and the three forces mixed, so that a connection's interaction meets its worst case.
_DRIVERS = np.array([(*mix, 0) for mix in product((1, -1, 0), repeat=3) if any(mix)] + [(0, 0, 0, 1), (0, 0, 0, -1)])


def seam_forces(statics: Statics, seam: Seam) -> tuple[Floats, float]:
    """(place, 4, part) along the seam, and the length that is joined."""
    forces, length = _on_edge(statics, seam)
    if seam.beyond is not None:
        # Seen from the other side, the tension and the moment keep their signs and the two shears change theirs.
        other, _ = _on_edge(statics, seam._replace(elements=seam.beyond, into=-seam.into))
        forces = forces - other * [[-1], [1], [-1], [1]]
    return forces, length


def _on_edge(statics: Statics, seam: Seam) -> tuple[Floats, float]:
    structure = statics.model.structure
    corners = structure.points[structure.quads[seam.elements]]
    on_edge = np.argsort(corners @ seam.into, axis=1, kind="stable")[:, :2]
    places = np.take_along_axis(corners @ seam.along, on_edge, axis=1)
    on_edge = np.take_along_axis(on_edge, places.argsort(axis=1), axis=1)
    (a, b), (c, s) = (structure.axes[seam.elements[0], :2] @ vector for vector in (seam.along, seam.into))
    turn = np.zeros((4, 8))
    turn[SHEAR, N_X : N_X + 3] = a * c, b * s, a * s + b * c
    turn[TENSION, N_X : N_X + 3] = turn[MOMENT, M_X : M_X + 3] = c * c, s * s, 2 * c * s
    turn[TRANSVERSE, V_X:] = c, s
    first, last = (turn @ statics.forces[seam.elements, end] for end in on_edge.T)
    low, high = np.sort(places, axis=1).T
    # Doors part a seam into piers, and each is averaged by itself.
    starts = np.sort([x for x in low if not (np.abs(high - x) < 1e-3).any()])
    ends = np.sort([x for x in high if not (np.abs(low - x) < 1e-3).any()])
    # A pier's ends are tried as well, since its moment may lie within one element.
    middles = np.concatenate([(low + high) / 2, starts + 1e-3, ends - 1e-3])
    pier = np.searchsorted(ends, middles)
    half = np.minimum(statics.averaging, AVERAGED_SHARE * (ends - starts))[pier, None] / 2
    centres = np.clip(middles[:, None], starts[pier, None] + half, ends[pier, None] - half)
    since, until = np.clip(centres - half, low, high), np.clip(centres + half, low, high)
    shares, along = (until - since) / (2 * half), ((since + until) / 2 - low) / (high - low)
    forces = np.tensordot(shares * (1 - along), first, 1) + np.tensordot(shares * along, last, 1)
    return forces, float((high - low).sum())


def joints_of(statics: Statics, titles: Mapping[str, Words]) -> dict[str, Joint]:
    """Each joint has the worst places of all the seams that carry its name."""
    grouped: dict[str, list[tuple[Seam, Floats, float]]] = defaultdict(list)
    for seam in statics.model.seams:
        forces, length = seam_forces(statics, seam)
        for name in seam.joints:
            grouped[name].append((seam, forces, length))
    return {name: _joint(statics, title, grouped[name]) for name, title in titles.items() if name in grouped}


def _joint(statics: Statics, title: Words, seams: Sequence[tuple[Seam, Floats, float]]) -> Joint:
    points = np.concatenate([forces for _, forces, _ in seams])
    owners = [seam.title for seam, forces, _ in seams for _ in forces]
    drivers = (_DRIVERS @ points).transpose(1, 2, 0)
    envelope, found = statics.combiner.envelope, {}
    by_action = envelope.by_action(drivers)
    for situation in (Situation.ULTIMATE, Situation.EQUILIBRIUM):
        table = statics.combiner.table(situation)
        values = table.factors @ by_action
        for duration in dict.fromkeys(rule.duration for rule in table.rules):
            rows = [row for row, rule in enumerate(table.rules) if rule.duration == duration]
            for driver, mix in enumerate(_DRIVERS):
                # The equilibrium combination counts for uplift alone.
                if situation is Situation.ULTIMATE or tuple(mix) == (0, 1, 0, 0):
                    row, point = divmod(int(values[driver, rows].argmax()), len(points))
                    combination = statics.combination(
                        situation, rows[row], envelope.arrangement(drivers[driver, :, point])
                    )
                    forces = (points[point] @ combination.weights).tolist()
                    if (key := (duration, *np.round(forces, 3))) not in found:
                        words = Sym("{place}; {combination}", place=owners[point], combination=combination.words)
                        found[key] = JointForces.of(words, duration, combination, points[point])
    return Joint(title, sum(length for _, _, length in seams), tuple(found.values()))


def joint_table(joints: Mapping[str, Joint]) -> Table:
    rows: list[list[Cell]] = []
    for joint in joints.values():
        forces = np.array([entry[2:6] for entry in joint.forces], float)
        shear, _, transverse, moment = np.abs(forces).max(axis=0)
        tension, compression = max(forces[:, TENSION].max(), 0), max(-forces[:, TENSION].min(), 0)
        per_length = [Q(force, "kN/m", 1) for force in (shear, tension, compression, transverse)]
        rows.append([joint.title, *per_length, Q(moment, "kNm/m", 2)])
    header = [T("Joint"), T("Shear"), T("Tension"), T("Compression"), T("Transverse"), T("Moment")]
    return Table(header, rows, T("Greatest design forces along the joints; they do not act together"))
