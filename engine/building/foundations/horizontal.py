"""The horizontal forces and moments on the foundations, and the proof that they are the loads that were put in."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.envelope import Part
from engine.building.checking import ProjectResult
from engine.building.foundations.loads import Foundation
from engine.caching import cached_property
from engine.design.basis import Basis
from engine.design.combinations import Situation
from engine.design.effects import Combiner, Effect
from engine.design.transfer import LoadKey, Racking
from engine.text import Q, T, Words

if TYPE_CHECKING:
    from engine.building.bracing.layout import Brace, Layout
    from engine.building.bracing.loads import Case
    from engine.building.bracing.sharing import Solution

_ROUNDING = 1e-6
_NONE = Racking(0.0, 0.0)


@dataclass(frozen=True)
class Sideways:
    """At one member's foot, for each action: the greatest of all cases, characteristic and acting either way."""

    member: str
    title: Words
    # In degrees from x. A member without a place has none.
    direction: float | None
    forces: Mapping[LoadKey, Racking]
    basis: Basis
    # Its index, where each support has forces of its own.
    support: int | None = None

    @cached_property
    def design(self) -> tuple[Effect, Effect]:
        """The greatest shear and the greatest moment."""
        combiner = Combiner.of(self.basis, [Part(*key) for key in self.forces], 1, "solid")
        sizes = np.array(list(self.forces.values())).T
        shear, moment = (combiner.worst(Situation.ULTIMATE, row[None], by_k_mod=False)[0] for row in sizes)
        return shear, moment


def on_ground(layout: "Layout") -> list[int]:
    return [index for index, brace in enumerate(layout.braces) if brace.foot is None and not brace.under]


def sideways(result: ProjectResult, listed: Sequence[Foundation]) -> list[Sideways]:
    layout = result.sharing.layout if result.sharing and result.braced else None
    braces = {layout.braces[index].name: layout.braces[index] for index in on_ground(layout)} if layout else {}
    found = [_of_brace(result, brace) for brace in braces.values() if not _passes_on(result, brace)]
    at_feet = [each for foundation in listed for each in _at_foot(result, foundation)]
    # These have their share among their own loads.
    found = [each for each in found if all(each.member != other.member for other in at_feet)] + at_feet
    for foundation in listed:
        if foundation.member not in braces and foundation.reaction and (forces := foundation.reaction.racking):
            member = result.members[foundation.member]
            # A stud wall's reaction has its moment as the forces under its end studs.
            height = getattr(member, "height", 0.0) if getattr(member, "role", None) == "wall" else 0.0
            forces = {key: Racking(shear, moment or shear * height) for key, (shear, moment) in forces.items()}
            found.append(Sideways(foundation.member, foundation.title, None, forces, result.basis))
    return [each for each in found if each.forces]


def _at_foot(result: ProjectResult, foundation: Foundation) -> Iterator[Sideways]:
    """A frame's thrust, which a row gives for each frame, or what a column's foot is held with."""
    if (reaction := foundation.reaction) is None:
        return
    own, per = result.plan.placements.get(foundation.member), reaction.spacing or 1.0
    planes = list(reaction.at_foot)
    if reaction.thrust or reaction.fixing:
        sizes = [
            {key: per * max(-F.least, F.greatest) for key, F in each.items()}
            for each in (reaction.thrust, reaction.fixing)
        ]
        forces = {key: Racking(*(each.get(key, 0.0) for each in sizes)) for key in sizes[0] | sizes[1]}
        planes.append({key: each for key, each in forces.items() if any(each)})
    title = T("{name}, each frame", name=foundation.title) if reaction.spacing else foundation.title
    for plane, forces_in_plane in enumerate(planes):
        direction = (math.degrees(own.direction) + 90 * plane) % 180 if own else None
        yield Sideways(foundation.member, title, direction, forces_in_plane, result.basis, foundation.support)


def _passes_on(result: ProjectResult, brace: "Brace") -> bool:
    """It stands on members without a place, which take its shear further."""
    carriers = result.load_path.links[brace.name].carriers
    return bool(carriers) and all(on and on not in result.plan.placements for on in carriers)


def _of_brace(result: ProjectResult, brace: "Brace") -> Sideways:
    """Its share of the building's loads, and any racking that is entered on it or on the walls above."""
    forces = dict(result.braced[brace.name].forces)
    for reaction in result.results[brace.name].own_reactions[:1]:
        for key, (shear, moment) in reaction.racking.items():
            shared = forces.get(key, _NONE)
            entered = max(shear - shared.shear, 0.0)
            forces[key] = Racking(shared.shear + entered, max(moment, shared.moment + entered * brace.height))
    return Sideways(brace.name, brace.name, math.degrees(brace.direction) % 180, forces, result.basis)


class Balance(NamedTuple):
    """One case in one model, in first order. Each array has x and y, and a moment tips that way about the ground."""

    case: "Case"
    # (brace on the ground), positive from a line's start to its end.
    shears: Floats
    moments: Floats
    applied: Floats
    taken: Floats
    overturning: Floats
    # The parts that hold it: at the feet on the ground, and as vertical forces under braces that stand on others.
    at_feet: Floats
    by_vertical_forces: Floats
    # What comes on top because a roof pushes its braces over the storey's top, or a wall's height is entered.
    from_heights: Floats

    @property
    def holds(self) -> bool:
        forces = np.abs(self.applied - self.taken).max() <= _ROUNDING * max(np.abs(self.shears).sum(), 1.0)
        left = self.overturning + self.from_heights - self.at_feet - self.by_vertical_forces
        return bool(forces and np.abs(left).max() <= _ROUNDING * max(np.abs(self.moments).sum(), 1e3))


def balances(cases: Sequence["Case"], solution: "Solution") -> Iterator[Balance]:
    layout = solution.model.freedoms.layout
    ground, along = on_ground(layout), layout.along
    storeys = [layout.storeys[brace.floor] for brace in layout.braces]
    tops, bases = np.array([(storey.top, storey.base) for storey in storeys]).T
    # A brace with its foot on a floor is as high as the two floors are apart.
    bases = np.array([z if b.foot is None else layout.level(b.foot) for b, z in zip(layout.braces, bases, strict=True)])
    carried = [index for index, brace in enumerate(layout.braces) if index not in ground and not brace.stacked_on]
    for case, shears, moments in zip(cases, solution.shears.T, solution.moments.T, strict=True):
        pushes = [(push.forces.sum(axis=0), layout.level(push.plate)) for push in case.pushes]
        yield Balance(
            case,
            shears[ground],
            moments[ground],
            applied=sum((force for force, _ in pushes), np.zeros(2)),
            taken=shears[ground] @ along[ground],
            overturning=sum((force * level for force, level in pushes), np.zeros(2)),
            at_feet=(moments + shears * bases)[ground] @ along[ground],
            by_vertical_forces=moments[carried] @ along[carried],
            from_heights=(shears * (layout.heights - tops + bases)) @ along,
        )


def all_balances(result: ProjectResult) -> list[list[Balance]]:
    """For each of the bracing's models. There are none for a building that shares no loads."""
    sharing = result.sharing
    return [list(balances(sharing.cases, each)) for each in sharing.solutions] if sharing and sharing.cases else []


def horizontal_data(result: ProjectResult, listed: Sequence[Foundation]) -> dict[str, Any]:
    models = all_balances(result)
    layout = result.sharing.layout if result.sharing and models else None

    def shown(sizes: Floats, unit: str) -> list[float]:
        return [round(Q(size, unit).shown, 6) for size in sizes.tolist()]

    def pair(shear: float, moment: float) -> dict[str, float]:
        return {"shear": Q(shear, "kN").shown, "moment": Q(moment, "kNm").shown}

    units = {"shears": "kN", "moments": "kNm", "applied": "kN", "taken": "kN", "overturning": "kNm"}
    return {
        "foundations": [
            {
                "member": each.member,
                "direction": each.direction,
                "loads": {f"{a}/{case}" if case else a: pair(*own) for (a, case), own in each.forces.items()},
                "design": pair(*(effect.value for effect in each.design)),
            }
            for each in sideways(result, listed)
        ],
        "braces": [layout.braces[index].name for index in on_ground(layout)] if layout else [],
        "cases": [
            {"model": model, "action": own.case.action, "title": str(own.case.title)}
            | {name: shown(getattr(own, name), unit) for name, unit in units.items()}
            for model, each in enumerate(models)
            for own in each
        ],
        "holds": all(own.holds for each in models for own in each) if models else None,
    }
