"""What a frame passes on: its reactions with their thrust, and the forces at its bars' ends."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import product

import numpy as np

from engine.analysis.arrays import Floats
from engine.caching import cached_property
from engine.codes.en1995.trusses import SIMPLIFIED, least_joint_force
from engine.components.clt.seating import line_seats
from engine.design.open_points import OpenPoint
from engine.design.results import Context
from engine.design.seats import bearing_length
from engine.design.transfer import Footprint, Force, Joint, JointForces, Reaction, forces_of
from engine.members.frames.frame.analysis import NO_FORCE, Analysis, DesignForces, State
from engine.members.frames.frame.trusses import Truss, truss_of
from engine.model.frames.frame import STEEP
from engine.report import Paragraph
from engine.text import Q, Sym, T


def seated_bar(analysis: Analysis, support: int) -> tuple[int, float]:
    """The flattest bar at a support, which is taken to lie on the seat, and the sine of its slope."""
    frame, topology = analysis.model.frame, analysis.model.topology
    ends = topology.meeting[frame.node_index[frame.supports[support].node]]
    slopes = [(bool(frame.bars[i].rod), abs(math.sin(frame.centre_lines[i].end_angles()[side])), i) for i, side in ends]
    _, sine, bar = min(slopes)
    return bar, sine


def seat_length(analysis: Analysis, context: Context, support: int) -> float | None:
    return bearing_length(
        analysis.model.frame.supports[support].bearing, context.shares[support] if context.shares else None
    )


def reactions(analysis: Analysis, context: Context) -> tuple[Reaction, ...]:
    frame, loads = analysis.model.frame, analysis.model.loads
    count, found, per = len(loads.parts), analysis.by_part.reactions, frame.spacing or 1.0
    found = np.where(np.abs(found) > 1e-9 * np.abs(found[:, :2]).max(axis=(0, 1)), found, 0.0)
    parts, shares = analysis.combiner.envelope.parts, np.array(loads.shares)
    down, out = (forces_of(parts, sense * found[:, axis, :count] / per, shares) for axis, sense in ((1, 1), (0, -1)))
    listed = []
    for index, support in enumerate(frame.supports):
        seated, sine = seated_bar(analysis, index)
        bar = frame.bars[seated]
        # A post stands on its whole end.
        length = seat_length(analysis, context, index) or (min(bar.depths) if sine >= STEEP else None)
        Q_k: dict[str, Force] = {}
        for (part, own), size in zip(loads.spots, found[index, 1, count:].tolist(), strict=True):
            if own:
                least, greatest, *_ = Q_k.get(part.action, (0.0, 0.0))
                Q_k[part.action] = Force(min(least, size), max(greatest, size), 0.0)
        reaction = Reaction(
            down[index],
            Footprint(bar.breadth, length),
            clamped=support.type == "fixed",
            concentrated=Q_k,
            steel=bar.steel,
            thrust=out[index] if found[index, 0].any() else {},
            thrust_turn=frame.footings[index].turn if frame.footings else 0.0,
        )
        if support.type == "fixed":
            moments = forces_of(parts, found[index, 2:, :count] / per, shares)[0]
            reaction = replace(reaction, fixing=moments)
        if frame.spacing:
            reaction = replace(reaction, per_length=True, spacing=frame.spacing, extent=frame.row_length)
        listed.append(reaction)
    if frame.spacing:
        line_seats(frame, context)
    return tuple(listed)


def held_forces(analysis: Analysis, forces: DesignForces) -> Iterator[tuple[str, Q, Paragraph]]:
    """The greatest design thrust and moment at each support: its name among the values, its size and its open point."""
    frame = analysis.model.frame
    for index, (H, _, M) in enumerate(np.abs(forces.reactions).max(axis=2).tolist()):
        node = frame.supports[index].node
        if H > NO_FORCE:
            size = Q(H / frame.spacing, "kN/m") if frame.spacing else Q(H, "kN")
            words = T(
                "At {place} it pushes or pulls horizontally with {force}, and is analysed as held there. Nothing here "
                "takes that force: it needs a fastening, and a tie, bracing or a foundation that does not yield.",
                place=node,
                force=size,
            )
            point = OpenPoint(words, topic="thrust", place=str(index + 1), size=size)
            yield f"thrust_{index + 1}", size, _taken(analysis, index, size) or point
        if M > 1e3 * NO_FORCE:
            size = Q(M, "kNm")
            words = T(
                "It is fixed at {place}, with a moment of {moment}. What holds it is not checked.",
                place=node,
                moment=size,
            )
            yield f"moment_{index + 1}", size, OpenPoint(words, topic="fixed_support", place=node, size=size)


def _taken(analysis: Analysis, index: int, size: Q) -> Paragraph | None:
    """None unless the plan has found something that takes the thrust."""
    frame = analysis.model.frame
    holds, node = frame.footings[index].holds if frame.footings else "nothing", frame.supports[index].node
    if holds == "nothing":
        return None
    if holds == "foundation":
        words = T(
            "At {place} its thrust of {force} goes to the foundation, which must not yield.", place=node, force=size
        )
    elif sum(support.holds[0] for support in frame.supports) > 1:
        words = T(
            "At {place} it is analysed as held against a thrust of {force}, but the column there gives way, and the "
            "frame then takes more. Make one support a roller, or draw the columns as legs of the frame.",
            place=node,
            force=size,
        )
        return OpenPoint(words, topic="yielding_support", place=node, size=size, field=("supports", index, "type"))
    else:
        words = T(
            "At {place} its thrust of {force} goes to the column, which is checked for it.", place=node, force=size
        )
    return Paragraph(words, "note")


class Joints(Mapping[str, Joint]):
    """`BAR@NODE` for each end of a bar, and `thrust_N` for a support. Worked out only when a connection asks."""

    def __init__(self, analysis: Analysis, forces: DesignForces) -> None:
        self._analysis, self._forces, frame = analysis, forces, analysis.model.frame
        ends = ((i, side, node) for i, bar in enumerate(frame.bars) for side, node in enumerate((bar.start, bar.end)))
        self._places: dict[str, tuple[int, int | None]] = {
            f"{frame.bars[i].name}@{n}": (i, side) for i, side, n in ends
        }
        self._places |= {f"thrust_{i + 1}": (i, None) for i, each in enumerate(frame.supports) if each.holds[0]}

    def __getitem__(self, name: str) -> Joint:
        (index, side), model, forces = self._places[name], self._analysis.model, self._forces
        caveat = T("The moment acts in the frame's plane. The other bars at the node are not checked with it.")
        if side is not None and model.frame.bars[index].hinged[side]:
            caveat = T("The other bars at the node are not checked with this joint.")
        if side is None:
            caveat = T("This fastens the frame against its thrust. What takes it further is not checked.")
            H, down, M = forces.reactions[index]
            title = T("Thrust at {place}", place=model.frame.supports[index].node)
            rows, length = (
                np.array([H, -down, 0 * H, M]),
                model.frame.bars[seated_bar(self._analysis, index)[0]].depths[0],
            )
        else:
            bar, at = model.frame.bars[index], model.end_station(index, side)
            title = T("{bar} at {node}", bar=bar.name, node=bar.end if side else bar.start)
            rows, length = np.array([forces.V[at], forces.N[at], 0 * forces.N[at], forces.M[at]]), bar.depths[side]
        # One connection serves one frame of a row.
        served = (side is None and model.frame.spacing) or length
        worst = self._worst(rows / served, length)
        if side is not None and index in self._truss.bars and model.frame.bars[index].hinged[side]:
            worst = self._in_a_truss(worst, served)
        return Joint(title, served, tuple(worst), True, caveat)

    @cached_property
    def _truss(self) -> Truss:
        return truss_of(self._analysis.model)

    def _in_a_truss(self, worst: Iterator[JointForces], served: float) -> Iterator[JointForces]:
        for each in worst:
            if self._truss.limit == SIMPLIFIED:
                remark = T("over 0.7, as all bars are pinned (EN 1995-1-1 9.2.1)")
                each = each._replace(
                    combination=Sym("{words}, {remark}", words=each.combination, remark=remark),
                    shear=each.shear / SIMPLIFIED,
                    tension=each.tension / SIMPLIFIED,
                )
            yield each
        least, words = least_joint_force(self._analysis.model.frame.span) / served, T("Handling, EN 1995-1-1 (9.18)")
        for V, N in ((least, 0.0), (-least, 0.0), (0.0, least), (0.0, -least)):
            yield JointForces(words, "short", V, N, 0.0, 0.0)

    def _worst(self, rows: Floats, length: float) -> Iterator[JointForces]:
        """For each load duration, the combinations that reach furthest in each direction of N, V and M."""
        forces = self._forces
        directions = np.array([(V, N, 0.0, M * 6 / length) for V, N, M in product((-1, 0, 1), repeat=3) if V or N or M])
        reach = directions @ rows
        durations = np.array([State(forces, column).combination.duration for column in range(rows.shape[1])])
        for duration in dict.fromkeys(durations.tolist()):
            for column in sorted(set(np.where(durations == duration, reach, -np.inf).argmax(axis=1).tolist())):
                yield JointForces(State(forces, column).words(), duration, *rows[:, column].tolist())

    def __contains__(self, name: object) -> bool:
        return name in self._places

    def __iter__(self) -> Iterator[str]:
        return iter(self._places)

    def __len__(self) -> int:
        return len(self._places)
