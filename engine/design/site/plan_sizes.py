"""A wind load takes from the plan the sizes and the roof that are not entered."""

from dataclasses import replace
from typing import Any

from engine.errors import LaftError
from engine.model.basis.site import HIGHEST
from engine.model.basis.sources import WIND_SIZES, WindLoad
from engine.model.project import Project
from engine.plan.deriving import derive
from engine.plan.envelope.exposing import Envelope, envelope_in, exposed
from engine.text import T


def sized_winds(project: Project, envelope: Envelope | None = None) -> tuple[WindLoad, ...]:
    if not any(load.awaits_plan for load in project.wind_loads):
        return project.wind_loads
    envelope = envelope or envelope_in(exposed(derive(project), project))
    return tuple(_sized(load, envelope) if load.awaits_plan else load for load in project.wind_loads)


def _sized(load: WindLoad, envelope: Envelope | None) -> WindLoad:
    missing = [name for name in WIND_SIZES if not getattr(load, name)]
    if envelope is None:
        cause = T("is missing, and the plan has no member to take it from.")
        raise LaftError(cause, ("wind_loads", load.name, missing[0]))
    found: dict[str, Any] = {name: getattr(envelope, name) for name in missing}
    if load.roof == "flat" and load.pitch_from is None and not (load.pitch or load.parapet):
        found |= {"roof": envelope.roof, "pitch": min(max(envelope.pitch, -45.0), 75.0)}
    if found.get("height", 0.0) + load.parapet > HIGHEST * 1000:
        cause = T("EN 1991-1-4 gives no wind above {height} m.", height=HIGHEST)
        raise LaftError(cause, ("wind_loads", load.name, "height"))
    return replace(load, **found, derived=frozenset(found), rise=envelope.rise)
