"""A roof's pitch is entered once, with its snow. Its build-up and its wind take it from there."""

from dataclasses import replace
from typing import Any, TypeVar

from engine.errors import LaftError, excerpt
from engine.model.basis.sources import ROOFS, BuildUp, LoadSource, SnowLoad, WindLoad
from engine.model.project import Project
from engine.model.validation import validate
from engine.text import T

S = TypeVar("S", bound=LoadSource)


def one_pitch_roofs(project: Project) -> list[SnowLoad]:
    """The snow loads that can give their pitch to others."""
    return [roof for roof in project.snow_loads if roof.shape in ROOFS and roof.pitch_right in (None, roof.pitch)]


def with_pitch(source: S, project: Project) -> S:
    """The load as if the pitch that it follows had been entered in it."""
    if not isinstance(source, BuildUp | WindLoad) or source.pitch_from is None:
        return source
    path = ("build_ups" if isinstance(source, BuildUp) else "wind_loads", source.name)
    roof = next((roof for roof in one_pitch_roofs(project) if roof.name == source.pitch_from), None)
    if roof is None:
        cause = T(
            '"{load}" takes its pitch from "{name}", which must be the snow on a roof with one pitch.',
            load=excerpt(source.name),
            name=excerpt(source.pitch_from),
        )
        raise LaftError(cause, (*path, "pitch_from"))
    taken: dict[str, Any] = {"pitch": roof.pitch or 0.0, "pitch_from": None}
    if isinstance(source, WindLoad):
        taken["roof"] = roof.shape
    pitched: Any = replace(source, **taken)
    try:
        validate(pitched)
    except LaftError as error:
        raise error.under(source.name).under(path[0]) from None
    resolved: S = pitched
    return resolved
