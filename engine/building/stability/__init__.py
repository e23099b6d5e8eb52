"""The building as one body: storey forces, overturning and sliding, and earthquake screening."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Protocol

from engine.building.stability.body import Body
from engine.building.stability.earthquake import Screening
from engine.building.stability.equilibrium import SLIDING, equilibrium_checks
from engine.building.stability.wind_forces import WindForces
from engine.design.basis import Basis
from engine.design.checks import Check, Status
from engine.design.open_points import OpenPoint
from engine.design.site.assumptions import wind_points
from engine.design.transfer import StoreyForce
from engine.formula import plain
from engine.model.basis.stability import Stability
from engine.model.connections.base import COMPONENTS
from engine.model.loads import ACTIONS, PERMANENT
from engine.report import Paragraph
from engine.text import Q, Sym, T, Words

TITLE = T("Stability")
_NOT_SHAKEN = T(
    "In an earthquake: the vertical component, walls across their plane, members without a place, parts that carry "
    "no load, and the gap to the neighbours."
)
_MOST_NAMES = 8
# An entered weight that is within this share of the plan's needs no word.
_AS_PLANNED = 0.02


class Bracing(Protocol):
    """What the plan's bracing adds to the verdict."""

    @property
    def checks(self) -> tuple[Check, ...]: ...

    @property
    def points(self) -> tuple[OpenPoint, ...]: ...


@dataclass(frozen=True, eq=False)
class StabilityResult:
    # None without the stability input, where only the bracing is checked.
    body: Body | None
    winds: tuple[WindForces, ...]
    checks: tuple[Check, ...]
    screening: Screening | None
    bracing: Bracing | None = None
    # The walls' own checks stand in for that of the building's sliding.
    bracketed: bool = False

    def on_brackets(self) -> "StabilityResult":
        """For a building whose brackets are checked for all of the shear. An entered resistance is still counted."""
        if self.body is None or self.body.entered.anchor_shear:
            return self
        return replace(self, checks=tuple(check for check in self.checks if check.id != SLIDING.id), bracketed=True)

    @property
    def governing(self) -> Check:
        return max(self.checks, key=lambda check: check.rank)

    @property
    def status(self) -> Status:
        return self.governing.status

    @property
    def utilisation(self) -> float:
        return self.governing.utilisation

    @property
    def earthquake(self) -> str:
        return "not screened" if self.screening is None else "omitted" if self.screening.excused else "required"

    @property
    def messages(self) -> list[Paragraph]:
        """What a reader of the verdict alone must be told."""
        reasons = dict.fromkeys(check.reason for check in self.checks if check.reason)
        found = [Paragraph(reason, "fail") for reason in reasons]
        found += self.bracing.points if self.bracing else ()
        if self.body is None:
            return found
        if self.bracketed:
            found.append(Paragraph(T("Sliding is checked in each wall's shear brackets, without friction."), "note"))
        entered = self.body.entered
        words = T("The anchors' resistance is counted as entered, and is not checked.")
        for name, force, unit in (("moment", entered.anchor_moment, "kNm"), ("shear", entered.anchor_shear, "kN")):
            if force:
                told = Sym("{words} {name}: {size}.", words=words, name=COMPONENTS[name], size=Q(force, unit))
                found.append(OpenPoint(told, topic="anchors", place=name, size=Q(force, unit)))
        if self.screening is None:
            found.append(OpenPoint(T("Earthquake is not screened."), topic="screening", field=("earthquake",)))
        elif not self.screening.excused:
            found.append(self.screening.verdict)
            if names := ", ".join(self.screening.weightless):
                words = T("The base shear lacks the permanent weight of {names}.", names=names)
                found.append(OpenPoint(words, topic="weights", field=("weights",)))
        if (quake := entered.earthquake) and quake.seismic_class not in ("I", "II") and quake.gamma_I <= 1:
            words = T(
                "The importance factor is {factor}, but seismic class {name} has one above 1. Enter that of the annex.",
                factor=Q(quake.gamma_I),
                name=quake.seismic_class,
            )
            found.append(OpenPoint(words, topic="importance", field=("earthquake", "gamma_I")))
        if not entered.roof_uplift:
            words = T("The wind's lift on the roof is left out, which is on the unsafe side.")
            found.append(OpenPoint(words, topic="roof_uplift", field=("roof_uplift",)))
        return [*found, *_plan_points(self.body), *wind_points(self.body.basis.climate)]

    @property
    def not_checked(self) -> list[Words]:
        if self.bracing and self.bracing.checks:
            shaken = self.screening and self.screening.designed and not self.screening.excused
            return [
                *([_NOT_SHAKEN] if shaken else []),
                *([] if self.body else [T("Overturning and sliding of the whole building, and earthquake.")]),
                T("Vibration in the wind."),
                T("The ground, and equilibrium during erection."),
            ]
        return [
            T("The bracing walls, floor diaphragms and anchors that carry the storey forces."),
            T("Torsion, wind friction along the surfaces, second-order sway and vibration."),
            T("The ground, and equilibrium during erection."),
        ]


def _plan_points(body: Body) -> Iterator[OpenPoint]:
    if (planned := body.entered.planned) is None:
        return
    if planned.left_out:
        names = ", ".join(planned.left_out[:_MOST_NAMES]) + " …" * (len(planned.left_out) > _MOST_NAMES)
        words = T("The weights from the plan lack these, which have no place or have a fault: {names}", names=names)
        yield OpenPoint(words, topic="weights_left_out", size=Q(len(planned.left_out)), field=("weights",))
    levels = {level.name: level for level in body.levels}
    for name, action, force in planned.replaced:
        if abs((own := levels[name].weights[action]) - force) > _AS_PLANNED * abs(force):
            words = T(
                "{storey}, {action}: {entered} is entered in place of the plan's {planned}.",
                storey=name,
                action=ACTIONS[action],
                entered=Q(own, "kN", 1),
                planned=Q(force, "kN", 1),
            )
            size = Q(abs(own - force), "kN")
            yield OpenPoint(words, topic="entered_weight", place=f"{name}: {action}", size=size, field=("weights",))


@lru_cache(maxsize=4)
def check_stability(entered: Stability, basis: Basis) -> StabilityResult:
    body = Body(entered, basis)
    winds = tuple(WindForces(body, direction) for direction in body.wind.directions)
    checks = tuple(check for forces in winds for check in equilibrium_checks(body, forces))
    return StabilityResult(
        body, winds, checks, Screening(entered.earthquake, body, winds) if entered.earthquake else None
    )


def storey_forces(basis: Basis) -> Iterator[StoreyForce]:
    """What the bracing must carry. There are none in a project without storeys."""
    for forces in check_stability(basis.stability, basis).winds if basis.stability else ():
        forces.require_in_scope()
        inclination = forces.body.inclination(plain)
        for level, wind in zip(forces.body.levels, forces.storey_forces, strict=True):
            lean = inclination * sum(level.weights.values())
            weight = sum(
                basis.annex.number("gamma_G.sup" if action == PERMANENT else "gamma_Q") * force
                for action, force in level.weights.items()
            )
            yield StoreyForce(forces.direction.angle, level.name, level.z, wind, lean, weight)
