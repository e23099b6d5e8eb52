"""A beam or slab whose slope is not that of the roof whose named loads it takes."""

from collections.abc import Iterator

from engine.design.open_points import OpenPoint
from engine.design.site.sources import Sources
from engine.model.basis.sources import ROOFS, BuildUp, SnowLoad, WindLoad
from engine.model.components.spanning import SpanningMember
from engine.model.loads import Load
from engine.model.member import Member
from engine.text import Q, T

# Below this pitch, a level member deflects within 3 % of a sloping one.
_FLAT = 10.0
_SAME = 0.5
# In mm. A lone beam with a wider load is more likely a ridge beam or a lintel.
_RAFTER_SPACING = 1250.0


def slope_points(member: Member, sources: Sources) -> Iterator[OpenPoint]:
    if not (isinstance(member, SpanningMember) and hasattr(member, "slope")):
        return
    face, angle = member.loaded_face(), member.angle or member.roll_angle
    for load in member.loads:
        if load.source is None or face is None or (pitch := _pitch(load, sources)) is None:
            continue
        if getattr(member, "exposure", None) and _takes_the_plans(load, sources):
            continue
        narrow = member.gives_line_load or (load.width or face.width or 0.0) <= _RAFTER_SPACING
        if member.slope is None and narrow and pitch >= _FLAT and getattr(member, "roll", None) is None:
            words = T(
                '"{name}" lies on a roof of {pitch}, but this member is checked as level. If it runs up the roof, '
                "enter its slope, since it then deflects more. If it is level, enter 0.",
                name=load.source,
                pitch=Q(pitch, "deg"),
            )
        elif angle and abs(abs(angle) - pitch) > _SAME and _goes_by_pitch(load, sources, angle):
            words = T(
                '"{name}" is for a pitch of {pitch}, but this member slopes {slope}. Make them agree.',
                name=load.source,
                pitch=Q(pitch, "deg"),
                slope=Q(abs(angle), "deg"),
            )
        else:
            continue
        yield OpenPoint(words, topic="slope", field=("roll" if member.roll_angle else "slope",))
        return


def _takes_the_plans(load: Load, sources: Sources) -> bool:
    source = sources.find(load.source or "")
    if isinstance(source, WindLoad):
        return load.zone is None and (source.roof == "flat" or "pitch" in source.derived)
    return isinstance(source, SnowLoad) and source.shape == "flat"


def _pitch(load: Load, sources: Sources) -> float | None:
    source = sources.find(load.source or "")
    if isinstance(source, SnowLoad) and source.shape in ROOFS:
        right = (load.zone or "").strip().casefold() == "right" and source.pitch_right is not None
        return (source.pitch_right if right else source.pitch) or 0.0
    return abs(source.pitch) if isinstance(source, BuildUp | WindLoad) else None


def _goes_by_pitch(load: Load, sources: Sources, angle: float) -> bool:
    """The slope replaces a build-up's pitch, and a roof with a small fall is flat."""
    return not isinstance(sources.find(load.source or ""), BuildUp) and bool(abs(angle) >= 5 or _pitch(load, sources))
