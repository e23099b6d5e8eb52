"""Frames in the envelope: a row is a roof of one or two slopes, and standing frames mark the outer walls."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

from engine.model.exposure import Exposure, InFacade, OnRoof
from engine.model.frames.frame import Frame
from engine.model.frames.outline import Weather
from engine.model.placing import Role
from engine.plan.envelope.outline import Part
from engine.plan.frames import extent_of, slopes_of, support_places
from engine.plan.placements import Placement

_INDOORS = InFacade(())


def _named(frame: Frame, part: object) -> str:
    return f"{frame.name}\N{NO-BREAK SPACE}({part})"


def frame_parts(frame: Frame, own: Placement) -> Iterator[Part]:
    top, slopes = max(z for _, z in own.profile), slopes_of(own) if frame.spacing else []
    for index, slope in enumerate(slopes):
        gradient = round(slope.rise * own.along[0], 12), round(slope.rise * own.along[1], 12)
        yield Part(replace(slope, name=_named(frame, index + 1)), top, gradient, index if len(slopes) > 1 else None)
    if not frame.spacing:
        yield Part(replace(own, width=0.0), top)
    for support, (where, _) in zip(frame.supports, support_places(frame, own), strict=True) if frame.stands else ():
        direction = own.direction + bool(frame.spacing) * math.pi / 2
        role: Role = "wall" if frame.spacing else "column"
        leg = Placement(_named(frame, f"@{support.node}"), role, own.storey, where, direction, 200.0, 200.0, own.z)
        yield Part(leg, own.z)


def take_weather(frame: Frame, own: Placement, exposures: dict[str, Exposure]) -> Weather:
    """Its parts' exposures are replaced by one under its own name."""
    axes, slopes = extent_of(own)[0], []
    for index, slope in enumerate(slopes_of(own) if frame.spacing else ()):
        if isinstance(on := exposures.pop(_named(frame, index + 1), None), OnRoof):
            slopes.append((axes.uv(slope.points[1])[0], on))
    faces = tuple(_faces(exposures, _named(frame, f"@{support.node}")) for support in frame.supports)
    for support in frame.supports:
        exposures.pop(_named(frame, f"@{support.node}"), None)
    outer: list[Exposure] = [on for _, on in slopes if on.parts]
    outer += (each for each in faces if each.faces and frame.legs)
    if outer:
        exposures[frame.name] = outer[0]
    return Weather(tuple(slopes), faces, *axes)


def _faces(exposures: Mapping[str, Exposure], name: str) -> InFacade:
    found = exposures.get(name)
    return found if isinstance(found, InFacade) else _INDOORS
