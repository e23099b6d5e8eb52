"""What a stud wall passes down, and the forces on its anchors."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from engine.analysis.envelope import Part
from engine.caching import cached_property
from engine.components.loading.uplift import find_uplift
from engine.components.upright.anchors import Demand, lift_along, shear_along
from engine.components.upright.loading import Axial, UprightLoads
from engine.components.upright.report import FOOT
from engine.components.upright.statics import UprightStatics
from engine.design.effects import Combiner
from engine.design.joint_forces import joint_forces
from engine.design.open_points import UPLIFT, OpenPoint
from engine.design.transfer import (
    Arrival,
    Footprint,
    Force,
    Joint,
    JointForces,
    LoadKey,
    Racking,
    Reaction,
    summed,
    widest,
)
from engine.members.linear.stud_wall.frame import JACK, KING, Frame, Pack
from engine.members.linear.stud_wall.head import NOTHING, Forces, HeadLoad, StudReaction
from engine.members.linear.stud_wall.influence import falling
from engine.members.linear.stud_wall.racking import Diaphragm
from engine.model.components.layup import STRIP
from engine.model.loads import SAME_PLACE
from engine.text import Q, T

# From and to a place along the foot, with the force per length there.
_Step = tuple[float, float, Forces]


@dataclass(frozen=True)
class Foot:
    frame: Frame
    diaphragm: Diaphragm
    # A common stud, for what the wind pushes the foot with.
    stud: UprightStatics

    @cached_property
    def lines(self) -> list[_Step]:
        """The line loads come down where they stand, except over an opening."""
        loads = [load for load in self.frame.loads if not load.point]
        bounds, found = {x for load in loads for x in (load.start, load.end)}, list[_Step]()
        for start, end in self.frame.wall.solid_stretches():
            for a, b in pairwise(sorted({start, end, *(x for x in bounds if start < x < end)})):
                if b - a > SAME_PLACE:
                    found.append((a, b, summed([q.forces for q in loads if q.start < (a + b) / 2 < q.end])))
        return found

    @cached_property
    def posts(self) -> list[_Step]:
        """The lintels' reactions, the point loads and the racking couples, each spread at 45° through the plate."""
        frame, wall = self.frame, self.frame.wall
        found: list[_Step] = []

        def add(x: float, number: int, forces: Forces) -> None:
            half = min((number / 2 + 1) * wall.b, wall.length / 2)
            start, end = max(0.0, x - half), min(wall.length, x + half)
            found.extend([(start, end, summed([forces], [1 / (end - start)]))] if forces else ())

        for index, opening in enumerate(wall.openings):
            left, right = frame.lintel_span(opening)
            over = [q if q.point else _within(q, opening.x, opening.x + opening.width) for q in frame.over(index)]
            jacks = opening.jack_studs * wall.b
            for x, out in ((left, -1), (right, 1)):
                line = falling(x + out * jacks / 2, -out * jacks / 2, -out * (right - left + jacks / 2))
                add(x, opening.jack_studs, summed([q.forces for q in over], [q.mean_share(line) for q in over]))
        for pack in frame.packs:
            own = frame.on_packs.get(pack.anchor or "", ())
            add(pack.x, pack.number, summed([*(load.forces for load in own), self.diaphragm.on_pack(pack)]))
        for own in frame.extra:
            add(own[0].x, wall.extra_studs, summed([load.forces for load in own]))
        for load in (load for load in frame.spread if load.point):
            add(load.x, 1, load.forces)
        return found

    def reaction(self) -> Reaction:
        """The racking moment is among the pieces, as the forces at the end studs, so only the shear passes on."""
        wall, steps = self.frame.wall, [*self.lines, *self.posts]
        # A case that only pushes sideways is still an alternative to those that press down.
        actions = {action for *_, forces in steps for action, _ in forces}
        idle = {(q.action, q.case): NOTHING for q in wall.loads if q.action in actions and q.case}
        mean = idle | summed([forces for *_, forces in steps], [(b - a) / wall.length for a, b, _ in steps])
        axial = [
            Axial(*key, f, wall.height, arrival=q.arrival) for q in self.frame.loads for key, f in q.forces.items()
        ]
        storeys = UprightLoads(axial, ([], [])).storeys(wall.height)
        # The storeys of a load on one stretch say nothing of the others.
        storeys = storeys if len(steps) == 1 else {action: min(count, 1) for action, count in storeys.items()}
        made = partial(StudReaction, footprint=Footprint(across=wall.h), per_length=True, storeys=storeys)
        made = partial(made, stud_spacing=wall.spacing)
        # Under a wider row, one stud takes all of a member.
        pitch = max([wall.spacing, *(load.pitch for load in self.frame.loads if load.pitch)])
        racking = {key: Racking(force, 0.0) for key, (force, _) in self.diaphragm.racking.items()}
        if len(steps) == 1:
            return made(mean, extent=wall.length, studs=pitch, racking=racking)
        pieces = tuple(
            Arrival(f"{wall.name} [{n}]", 0, a, made(idle | dict(forces), extent=b - a, studs=studs))
            for n, (a, b, forces) in enumerate(steps, 1)
            for studs in [pitch if n <= len(self.lines) else None]
        )
        return made(mean, extent=wall.length, pieces=pieces, peak=idle | _peak(steps), racking=racking)

    def _held(self, pack: Pack) -> dict[LoadKey, Force]:
        """A lintel's end holds its king studs down, or lifts them."""
        packs = self.frame.packs
        jack = [packs[packs.index(pack) - 1].mean_forces] if pack.role == KING else []
        return summed([pack.mean_forces, *jack, self.diaphragm.on_pack(pack)])

    @cached_property
    def anchored(self) -> dict[str, Pack]:
        return {pack.anchor: pack for pack in self.frame.packs if pack.anchor and pack.role != JACK}

    @cached_property
    def pulls(self) -> dict[str, Q]:
        """By joint, where it lifts."""
        found: dict[str, Q] = {}
        lifted = [(name, self._held(pack), "kN") for name, pack in self.anchored.items()]
        for name, forces, unit in (*lifted, *(("foot", forces, "kN/m") for forces in self._under_common_studs)):
            if any(force.least < 0 or force.lifting for force in forces.values()):
                combiner, sizes = self.frame.combined(forces)
                for uplift in find_uplift(combiner, sizes[None], [FOOT], unit):
                    found[name] = max(uplift.force, found.get(name, uplift.force), key=lambda force: force.value)
        return found

    @cached_property
    def _under_common_studs(self) -> list[Forces]:
        loose, spacing = [load for load in self.frame.spread if load.point], self.frame.wall.spacing
        beside = [
            summed([forces, load.forces], [1.0, 1 / spacing])
            for load in loose
            for a, b, forces in self.lines
            if a <= load.x <= b
        ]
        return [*(forces for *_, forces in self.lines), *beside]

    def points(self) -> Iterator[OpenPoint]:
        for name, force in self.pulls.items():
            place = self.anchored[name].place if name in self.anchored else FOOT
            words = T(
                "Uplift at {place}: anchor for {force}. The anchor is not checked here.", place=place, force=force
            )
            yield OpenPoint(words, topic=UPLIFT, place=name, size=force)

    def demands(self) -> Iterator[Demand]:
        for name, pack in self.anchored.items():
            combiner, sizes = self.frame.combined(self._held(pack))
            yield Demand(name, pack.place, [(combiner, -sizes)], tied=bool(self.diaphragm.on_pack(pack)))
        along = map(self.frame.combined, self._under_common_studs if "foot" in self.pulls else ())
        yield lift_along([(combiner, -sizes * self.frame.wall.length) for combiner, sizes in along])
        if self.diaphragm.racking:
            yield shear_along(self.stud.combiner, self.diaphragm.racking)

    def joint(self, name: str) -> Joint:
        if name == "foot":
            found = {each[1:6]: each for forces in self._under_common_studs for each in self._along(forces)}
            return Joint(T("Foot of the wall"), self.frame.wall.length, tuple(found.values()))
        combiner, sizes = self.frame.combined(self._held(self.anchored[name]))
        pull = -sizes / STRIP
        combined = joint_forces(combiner, [pull], np.array([0 * pull, pull, 0 * pull, 0 * pull]))
        pulls = tuple(entry._replace(tension=max(entry.tension, 0.0)) for entry in combined)
        return Joint(T("Anchor of the {studs}", studs=self.anchored[name].place), STRIP, pulls, concentrated=True)

    def _along(self, forces: Forces) -> Iterator[JointForces]:
        like, diaphragm = self.stud.combiner, self.diaphragm
        parts, sizes = Reaction(forces).as_parts(self.frame.wall.name)
        columns = [(0.0, -size, 0.0, 0.0) for size in sizes]
        for key, (force, _) in diaphragm.racking.items() if diaphragm.stretches else ():
            parts.append(Part(*key))
            columns.append((force / diaphragm.effective_length(), 0.0, 0.0, 0.0))
        if solution := self.stud.solutions[0]:
            parts += like.envelope.parts
            columns += [(0.0, 0.0, size / self.frame.wall.spacing, 0.0) for size in solution.reactions[0]]
        if parts:
            rows, combiner = np.array(columns).T, Combiner.of(like.basis, parts, like.service_class, like.family)
            yield from joint_forces(combiner, [sense * row for row in rows for sense in (1, -1)], rows)


def _within(load: HeadLoad, start: float, end: float) -> HeadLoad:
    return load._replace(start=max(load.start, start), end=min(load.end, end))


def _peak(steps: list[_Step]) -> dict[LoadKey, Force]:
    edges = sorted({x for start, end, _ in steps for x in (start, end)})
    middles = ((a + b) / 2 for a, b in pairwise(edges) if b - a > SAME_PLACE)
    local = [summed(on) for x in middles if (on := [forces for start, end, forces in steps if start < x < end])]
    return {key: widest([forces.get(key, NOTHING) for forces in local]) for key in summed(local)}


class Joints(Mapping[str, Joint]):
    """Worked out only when a connection asks, since a drag has no time for them."""

    def __init__(self, foot: Foot) -> None:
        self._foot, self._names = foot, ("foot", *foot.anchored)

    def __getitem__(self, name: str) -> Joint:
        if name not in self._names:
            raise KeyError(name)
        return self._foot.joint(name)

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)
