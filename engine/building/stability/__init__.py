"""The building as one body: storey forces, overturning and sliding, and earthquake screening."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from engine.building.stability.body import Body
from engine.building.stability.earthquake import Screening
from engine.building.stability.equilibrium import equilibrium_checks
from engine.building.stability.wind_forces import WindForces
from engine.design.basis import Basis
from engine.design.checks import Check, Status
from engine.design.open_points import OpenPoint
from engine.design.site.assumptions import wind_points
from engine.design.transfer import StoreyForce
from engine.formula import plain
from engine.model.basis.stability import Stability
from engine.model.connections.base import COMPONENTS
from engine.model.loads import PERMANENT
from engine.report import Paragraph
from engine.text import Q, Sym, T, Words

TITLE = T("Stability")


@dataclass(frozen=True, eq=False)
class StabilityResult:
    body: Body
    winds: tuple[WindForces, ...]
    checks: tuple[Check, ...]
    screening: Screening | None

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
        if not entered.roof_uplift:
            words = T("The wind's lift on the roof is left out, which is on the unsafe side.")
            found.append(OpenPoint(words, topic="roof_uplift", field=("roof_uplift",)))
        return [*found, *wind_points(self.body.basis.climate)]

    @property
    def not_checked(self) -> list[Words]:
        return [
            T("The bracing walls, floor diaphragms and anchors that carry the storey forces."),
            T("Torsion, wind friction along the surfaces, second-order sway and vibration."),
            T("The ground, and equilibrium during erection."),
        ]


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
