"""Keep the design basis in step with the plan, and tell which members that reaches."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from engine.design.basis import Basis
from engine.design.site.plan_sizes import sized_winds
from engine.design.site.sources import Sources
from engine.model.member import Member
from engine.model.project import Project
from engine.model.records.paths import references
from engine.plan.deriving import Plan
from engine.plan.envelope.exposing import envelope_in


def in_step(basis: Basis, project: Project, plan: Plan) -> Basis:
    if (envelope := envelope_in(plan)) is None and not (project.stability and not project.stability.storeys):
        return basis
    from engine.building.stability.floor_forces import pushed_by_floors
    from engine.building.stability.from_plan import planned_stability, wind_axes

    winds = sized_winds(project, envelope)
    if winds != basis.sources.sized_winds:
        basis = replace(basis, sources=Sources(replace(project, wind_loads=winds), basis.climate))
    stability = planned_stability(project, plan, basis)
    if stability and envelope and any(floor.forces for floor in project.floors):
        eaves = wind_axes(envelope, basis.sources.wind[stability.wind].entered).direction
        stability = replace(stability, pushed=tuple(pushed_by_floors(project, plan, eaves)))
    return basis if stability == basis.stability else replace(basis, stability=stability)


def reached(before: Basis, after: Basis, members: Mapping[str, Member]) -> Iterator[str]:
    """Those that take a wind load whose size has changed, and those that brace the storeys."""
    changed = {load.name for load in after.sources.sized_winds if load not in before.sources.sized_winds}
    if changed or before.stability != after.stability:
        for name, member in members.items():
            if getattr(member, "bracing", None) or (
                changed and any(source in changed for _, source in references(member, "load"))
            ):
                yield name
