"""The bracing's own checks and open points. They are a part of the building's stability."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from engine.analysis.arrays import Floats
from engine.building.bracing.diaphragms.verdict import FloorDiaphragm, diaphragms_of
from engine.building.bracing.earthquake.verdict import growth_if_stiffer, shaking_checks, shaking_points
from engine.building.bracing.free_motion import FreeMotion, free_motions
from engine.building.bracing.freedoms import Flexible
from engine.building.bracing.left_out import building_points
from engine.building.bracing.matrix import Model, brace_stiffness, internal_forces
from engine.building.bracing.plates import lies_low
from engine.building.bracing.sharing import Sharing
from engine.building.bracing.sway import DRIFT, Sway
from engine.caching import cached_property
from engine.design.checks import Check, Topic
from engine.design.open_points import OpenPoint
from engine.design.results import MemberResult
from engine.errors import excerpt
from engine.model.project import Project
from engine.text import Q, T, Words, joined

BRACING = Topic("bracing", T("Bracing"), "EN 1995-1-1 9.2")
_MOST_NAMES = 8
# An assumed anchor may be this much softer or stiffer.
_DOUBT = 2.0
# In mm: how far a flexible floor may go past its outer line of bracing without a word.
_EAVES = 1500.0
# Shares may be rounded, as three of 0.33 are.
_WHOLE = 0.989


@dataclass(frozen=True, eq=False)
class BracingResult:
    sharing: Sharing
    project: Project
    results: Mapping[str, MemberResult]

    @cached_property
    def free(self) -> tuple[FreeMotion, ...]:
        return () if self.sharing.models else tuple(free_motions(self.sharing))

    @cached_property
    def sway(self) -> Sway | None:
        """None until the building stands and all its braces are checked."""
        sharing = self.sharing
        if not (sharing.models and sharing.cases) or any(self.results[b.name].stale for b in sharing.layout.braces):
            return None
        return Sway(sharing, self.project.floors, self.results)

    @cached_property
    def diaphragms(self) -> list[FloorDiaphragm]:
        sharing = self.sharing
        return diaphragms_of(sharing, self.project.floors, self.results) if sharing.models and sharing.cases else []

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """There are none without horizontal loads, or where a tower takes them all."""
        sharing = self.sharing
        if not sharing.loaded:
            return ()
        if self.free and self._cores:
            return tuple(Check(BRACING, math.nan, reason=reason) for reason in self._left_by_cores())
        reasons = [*self._free_words(), *sharing.faults]
        if names := sharing.layout.in_error:
            reasons.append(
                T(
                    "These are in error, so the sharing of horizontal loads is not certain: {names}",
                    names=_listed(names),
                )
            )
        found = [Check(BRACING, math.nan, reason=reason) for reason in reasons]
        if self.sway:
            found += self.sway.checks
            found += (check for floor in self.diaphragms for check in floor.checks)
        found = found or [Check(DRIFT, math.nan, reason=T("It waits for the walls' checks."))]
        return (*found, *(shaking_checks(sharing.shaking, self.project.floors) if sharing.shaking else ()))

    @property
    def _cores(self) -> dict[str, tuple[float, float]]:
        """The towers that take the storey forces by themselves, with their shares in the two directions."""
        towers = ((member, getattr(member, "bracing", None)) for member in self.project.members if member.slow)
        return {each.name: (each.count * own.share_0, each.count * own.share_90) for each, own in towers if own}

    def _left_by_cores(self) -> Iterator[Words]:
        """Nothing is shared in a plan that is free to move, so the towers must take all of the load."""
        if (least := min(map(sum, zip(*self._cores.values(), strict=True)))) < _WHOLE:
            yield T(
                "The towers' shares add up to {share}, and the plan cannot take the rest. Raise the shares to 1 in "
                "all, or brace the plan. {free}",
                share=Q(least),
                free=self._free_words()[0],
            )
        if any(floor.forces for floor in self.project.floors):
            yield T(
                "A tower does not take the floors' own horizontal forces. Enter them as its loads instead, or draw "
                "the core as walls with a corner stiffness."
            )

    @property
    def _windy(self) -> bool:
        placed = (member for member in self.project.members if getattr(member, "place", None))
        loads = (load for member in placed for load in getattr(member, "loads", ()))
        return bool(self.project.site.wind) or any(load.action == "wind" for load in loads)

    def _free_words(self) -> list[Words]:
        return [motion.words(excerpt(self.project.floors[motion.floor].name)) for motion in self.free]

    @cached_property
    def points(self) -> tuple[OpenPoint, ...]:
        if self.free and self.sharing.loaded and self._cores:
            words = T(
                "The plan has too little bracing of its own, so it relies on {names}. The floors' ties to that core, "
                "and the core's share and eccentricity, are not checked against the plan, whose walls get no share. "
                "To check them, draw the core as walls with a corner stiffness.",
                names=_listed(self._cores),
            )
            return (OpenPoint(words, topic="core"),)
        if self.free and not self.sharing.loaded:
            missing = T("The building lacks bracing, and has no wind load to check it with.")
            return (OpenPoint(joined([missing, self._free_words()[0]], " "), topic="bracing"),)
        if not self.sharing.loaded and self._windy:
            words = T(
                "The bracing is not checked, though there is wind. Add a wind load for the building, or enter the "
                "floors' horizontal forces."
            )
            return (OpenPoint(words, topic="no_storey_forces"),)
        if not self.sharing.models:
            return ()
        return (
            *building_points(self.sharing, self.project),
            *self._layout_points(),
            *self._overhang_points(),
            *self._corner_points(),
            *self._period_points(),
            *(point for floor in (self.diaphragms if self.sway else ()) for point in floor.points()),
            *(shaking_points(self.sharing.quake, self.project.floors) if self.sharing.quake else ()),
            *(self._stiffness_points(self.sway) if self.sway else ()),
        )

    def _layout_points(self) -> Iterator[OpenPoint]:
        layout = self.sharing.layout
        if names := [name for name, shares in self._cores.items() if min(shares) < 1]:
            words = T(
                "The plan's bracing takes all the horizontal load, but these towers have only the share that is "
                "entered. A stiff core draws more: set its shares to 1, or draw it as walls with a corner stiffness: "
                "{names}",
                names=_listed(names),
            )
            yield OpenPoint(words, topic="core_share", size=Q(len(names)))
        if names := [brace.name for brace in layout.braces if brace.head is None]:
            words = T("No deck reaches these, so they brace no floor: {names}", names=_listed(names))
            yield OpenPoint(words, topic="unreached", size=Q(len(names)))
        if names := [self.project.floors[plate.floor].name for plate in layout.plates if not plate.decks]:
            words = T("These have no deck in the plan, but are taken to tie their walls: {names}", names=_listed(names))
            yield OpenPoint(words, topic="no_deck", size=Q(len(names)))
        decks = (own for plate in layout.plates for own, _ in plate.decks)
        if names := [own.name for own in decks if lies_low(own)]:
            words = T(
                "These lie far below their storey's top. They gather wind from the walls below them, which the "
                "bracing does not get. Give them a storey of their own: {names}",
                names=_listed(names),
            )
            yield OpenPoint(words, topic="low_deck", size=Q(len(names)))
        if names := [brace.name for brace in layout.braces if brace.suspended]:
            words = T(
                "These stand on beams or decks, whose give is not all in their stiffness. Enter that stiffness, or the "
                "other walls may get too little: {names}",
                names=_listed(names),
            )
            yield OpenPoint(words, topic="suspended", size=Q(len(names)))

    def _overhang_points(self) -> Iterator[OpenPoint]:
        pushes = [push for case in self.sharing.cases for push in case.pushes if len(push.points) == 1]
        for index, plate in enumerate(self.sharing.layout.plates):
            field = self.sharing.freedoms[0].fields[index]
            if not isinstance(field, Flexible):
                continue
            # A force that is entered beyond the floor's edge lengthens the floor.
            points = np.concatenate([plate.corners, *(push.points for push in pushes if push.plate == index)])
            pairs = zip(field.lines, field.axes[::-1] @ points.T, strict=True)
            if (reach := max(max(own.min() - at.min(), at.max() - own.max()) for own, at in pairs)) > _EAVES:
                name, size = self.project.floors[plate.floor].name, Q(float(reach), "m", 1)
                words = T(
                    '"{floor}" goes {size} past its outer line of bracing. As a flexible floor it leaves out the twist '
                    "from that. Let its diaphragm be the worse of rigid and flexible.",
                    floor=excerpt(name),
                    size=size,
                )
                yield OpenPoint(words, topic="flexible_overhang", place=name, size=size)

    def _corner_points(self) -> Iterator[OpenPoint]:
        sharing, layout = self.sharing, self.sharing.layout
        if not (layout.corners and sharing.cases):
            return
        joints = {lifted: internal_forces(layout, float(lifted))[len(layout.braces) :] for lifted in (False, True)}
        forces = [joints[s.model.lifted] @ s.model.freedoms.drifts @ s.displacements for s in sharing.solutions]
        greatest = np.max(sum(sharing.greatest(np.array(forces)).values()), axis=0)
        factor = sharing.basis.annex.number("gamma_Q") * sharing.amplification
        greatest = factor * greatest
        if sharing.quake:
            shaken = sharing.quake.greatest(
                lambda s: joints[s.model.lifted] @ s.model.freedoms.drifts @ s.displacements
            )
            greatest = np.maximum(greatest, shaken)
        for corner, force in zip(layout.corners, greatest.tolist(), strict=True):
            a, b = layout.braces[corner.first], layout.braces[corner.second]
            size = Q(force / min(a.flexibility.height, b.flexibility.height), "kN/m", 1)
            words = T(
                'The joint between "{a}" and "{b}" stiffens the core. Design it for {size} from the horizontal loads.',
                a=excerpt(a.name),
                b=excerpt(b.name),
                size=size,
            )
            yield OpenPoint(words, topic="corner", place=f"{a.name} + {b.name}", size=size)

    def _period_points(self) -> Iterator[OpenPoint]:
        sharing = self.sharing
        if not sharing.quake:
            return
        growth = _shears(sharing, growth_if_stiffer(sharing.quake)) / np.maximum(_shears(sharing), 1)
        pairs = zip((self.results[brace.name] for brace in sharing.layout.braces), growth.tolist(), strict=True)
        if names := [own.member.name for own, more in pairs if own.status == "ok" and own.utilisation * more > 1]:
            words = T(
                "The earthquake's forces rest on the model's periods. If the building is a third stiffer, these may "
                "fail: {names}. Enter the shortest fundamental period that it may have.",
                names=_listed(names),
            )
            yield OpenPoint(words, topic="earthquake_period", size=Q(len(names)), field=("earthquake", "T_1"))

    def _stiffness_points(self, sway: Sway) -> Iterator[OpenPoint]:
        sharing = self.sharing
        braces = sharing.layout.braces
        used = np.array([own.utilisation if (own := self.results[b.name]).status == "ok" else 0.0 for b in braces])
        if not any(brace.flexibility.assumed for brace in braces):
            return
        softer, stiffer = (replace(sway, softer=factor) for factor in (_DOUBT, 1 / _DOUBT))
        pairs = zip(sway.checks, softer.checks, strict=True)
        turned: list[Words] = [old.title for old, new in pairs if old.status == "ok" and new.status != "ok"]
        growth = np.maximum(*(_shears(self._with(each)) for each in (softer, stiffer))) / np.maximum(
            _shears(sharing), 1
        )
        turned += (excerpt(braces[index].name) for index in np.flatnonzero(used * growth > 1.0 + 1e-9))
        if turned:
            words = T(
                "The stiffness of the walls' anchors is assumed. At half or twice of it, these may fail: {names}. "
                "Enter the walls' hold-down and sliding stiffness.",
                names=joined(turned[:_MOST_NAMES]),
            )
            yield OpenPoint(words, topic="anchor_stiffness")

    def _with(self, anchors: Sway) -> Sharing:
        sharing, rocking, sliding = self.sharing, anchors.factors("rocking"), anchors.factors("sliding")
        stiffness = {up: brace_stiffness(sharing.layout, rocking if up else 0.0, sliding) for up in (False, True)}
        return replace(sharing, models=tuple(Model(m.freedoms, stiffness[m.lifted], m.lifted) for m in sharing.models))


def _shears(sharing: Sharing, shaken: float = 1.0) -> Floats:
    """Roughly the design values, of the wind or the earthquake."""
    pushed = sharing.basis.annex.number("gamma_Q") * sum((own[0] for own in sharing.envelope.values()), np.zeros(1))
    return np.maximum(pushed, shaken * sharing.quake.envelope[0] if sharing.quake else 0.0)


def _listed(names: Iterable[str]) -> str:
    names = list(names)
    return ", ".join(map(excerpt, names[:_MOST_NAMES])) + " …" * (len(names) > _MOST_NAMES)
