"""The design basis: all that a member needs to know of its project."""

from dataclasses import dataclass, replace

from engine.design.annex import Annex, annex
from engine.design.confirmations import in_force
from engine.design.connectors import Connectors
from engine.design.materials import Materials
from engine.design.site.climate import Climate
from engine.design.site.plan_sizes import sized_winds
from engine.design.site.sources import Sources
from engine.model.basis.i_joists import IJoistProduct
from engine.model.basis.stability import Stability
from engine.model.member import TimberMember
from engine.model.project import Project, Settings
from engine.model.validation import validate_without_members
from engine.plan.envelope.exposing import Envelope


@dataclass(frozen=True, eq=False)
class Basis:
    settings: Settings
    annex: Annex
    materials: Materials
    climate: Climate
    sources: Sources
    connectors: Connectors
    stability: Stability | None
    i_joists: tuple[IJoistProduct, ...] = ()

    @classmethod
    def of(cls, project: Project, envelope: Envelope | None = None) -> "Basis":
        """Raises LaftError where the project as a whole is unusable."""
        validate_without_members(project)
        settings = project.settings
        values = annex(settings.annex, settings.overrides, project.site.altitude or 0.0, in_force())
        climate = Climate(project.site, values)
        materials, connectors = Materials(project.materials), Connectors(project.connectors)
        sources = Sources(replace(project, wind_loads=sized_winds(project, envelope)), climate)
        return cls(settings, values, materials, climate, sources, connectors, project.stability, project.i_joists)

    def service_class(self, member: TimberMember) -> int:
        return member.service_class or self.settings.service_class

    def fire_minutes(self, member: TimberMember) -> float:
        """Zero where no fire rating is asked for."""
        rating = member.fire or self.settings.fire
        return 0.0 if rating == "none" else float(rating[1:])
