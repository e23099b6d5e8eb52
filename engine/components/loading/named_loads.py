"""Turn the loads that name a source into plain ones, so that no member kind has to know about sources."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from typing import Any

from engine.caching import by_identity
from engine.components.loading.arriving_loads import with_meeting_faults
from engine.components.loading.case_spelling import check_with_one_spelling
from engine.components.loading.frame_zones import frame_zoning
from engine.components.loading.named_load_warnings import source_points
from engine.components.loading.zoned_loads import Share, Zoning, zoning
from engine.design.results import Context, MemberResult
from engine.design.site.building_wind import ONE_SIDED
from engine.design.site.sources import Sources
from engine.errors import LaftError
from engine.formula import traced
from engine.model.components.spanning import SpanningMember
from engine.model.frames.frame import Frame
from engine.model.loads import ActionLoad, AreaLoad, Load
from engine.model.member import Member
from engine.report import Block, Derivation, Heading, Paragraph
from engine.text import Sym, T, Words

_Piece = tuple[Load, AreaLoad]


def check_with_sources(
    check: Callable[[Member, Context], MemberResult], member: Member, context: Context
) -> MemberResult:
    return check_with_one_spelling(partial(_check_plain, check), member, context)


def with_plain_loads(member: Member, sources: Sources) -> Member:
    return _expanded(member, sources, False)[0]


def _check_plain(check: Callable[[Member, Context], MemberResult], member: Member, context: Context) -> MemberResult:
    wind_arrives = any(action == "wind" for arrival in context.arrivals for action, _ in arrival.reaction.forces)
    plain, pieces, messages, limits = _expanded(member, context.basis.sources, wind_arrives)
    result = with_meeting_faults(check(plain, context), getattr(plain, "loads", ()), context)
    if not pieces:
        return replace(result, messages=(*result.messages, *messages)) if messages else result
    return replace(
        result,
        member=member,
        messages=(*result.messages, *messages),
        not_checked=(*result.not_checked, *limits),
        report=partial(_report, result.report, pieces),
    )


@by_identity
def _expanded(
    member: Member, sources: Sources, wind_arrives: bool
) -> tuple[Member, Sequence[_Piece], Sequence[Paragraph], Sequence[Words]]:
    """The member with plain loads, where they came from, and the warnings and limits that go with them."""
    loads, pieces, zonings = _plain_loads(member, sources, wind_arrives)
    points: list[Paragraph] = [*source_points(member, sources)]
    points += (each for each in dict.fromkeys(m for own in zonings for m in own.messages) if each not in points)
    if not pieces:
        return member, (), points, ()
    changes: dict[str, Any] = {"loads": loads}
    limits = dict.fromkeys((*_limits(member, pieces, sources), *(words for own in zonings for words in own.limits)))
    return replace(member, **changes), pieces, points, list(limits)


def _plain_loads(
    member: Member, sources: Sources, wind_arrives: bool
) -> tuple[tuple[ActionLoad, ...], list[_Piece], list[Zoning]]:
    """Every entry keeps its index. Where one gives several loads, the others follow at the end."""
    loads: list[ActionLoad] = list(getattr(member, "loads", ()))
    named = {entry: load for entry, load in enumerate(loads) if isinstance(load, Load) and load.source is not None}
    if not named:
        return tuple(loads), [], []
    if (face := member.loaded_face()) is None:
        raise LaftError(T("this kind of member takes no named loads."), ("loads", min(named), "source"))
    found, framed = {}, isinstance(member, Frame)
    faces = {n: member.face_under(load) if isinstance(member, Frame) else face for n, load in named.items()}
    for entry, load in named.items():
        with _faults_under(entry):
            zoned = (
                frame_zoning(member, load, sources)
                if isinstance(member, Frame)
                else zoning(member, load, faces[entry], sources)
            )
            found[entry] = zoned or Zoning([Share(load, sources.area_loads(load, faces[entry]))])
    every = (area for own in found.values() for share in own.shares for area in share.areas)
    unpaired = face.upright and (wind_arrives or _has_vertical_wind(loads, every))
    pieces: list[_Piece] = []
    for entry, zoned in found.items():
        own: list[_Piece] = []
        for load, areas, _ in zoned.shares:
            # One side of a frame has pressure while the other has suction.
            if (unpaired and areas[0].sideways) or (framed and areas[0].action == "wind"):
                load, areas = replace(load, pattern=False), _either_way(*areas)
            own += ((load, area) for area in areas)
        with _faults_under(entry):
            loads[entry], *more = (load.as_plain(area, faces[entry], entry) for load, area in own)
        loads += more
        pieces += own
    return tuple(loads), pieces, list(found.values())


@contextmanager
def _faults_under(entry: int) -> Iterator[None]:
    try:
        yield
    except LaftError as error:
        raise error.under("loads", entry) from None


def _has_vertical_wind(loads: Sequence[ActionLoad], areas: Iterable[AreaLoad]) -> bool:
    return any(area.action == "wind" and not area.sideways for area in areas) or any(
        load.action == "wind" and getattr(load, "axial", None) for load in loads
    )


def _either_way(pressure: AreaLoad, suction: AreaLoad) -> list[AreaLoad]:
    """A wall's wind, free of the roof's cases: the wall can have its greatest suction while the roof has no lift."""
    detail = T("{zones}, from suction to pressure, w_max − w_min", zones=pressure.detail or "")
    swing = pressure._replace(size=pressure.size - suction.size, case=None, optional=True, detail=detail)
    return [suction._replace(case=None), swing]


def _limits(member: Member, pieces: Sequence[_Piece], sources: Sources) -> Iterator[Words]:
    if isinstance(member, Frame):
        return
    winds = sources.wind
    roofs = {winds[load.source].roof for load, area in pieces if load.source in winds and not area.sideways}
    if any(area.case in ONE_SIDED for _, area in pieces):
        yield T("Wind pressure on one part of a slope together with suction on another part of it, or on another roof.")
    elif roofs:
        yield T("Wind pressure on one part of the roof together with suction on another.")
    if roofs - {"flat"} and not getattr(member, "slope", None):
        yield T("The horizontal part of the wind on a pitched roof.")
    if not isinstance(member, SpanningMember) and any(area.action.startswith("imposed") for _, area in pieces):
        yield T("The concentrated imposed load Q_k, unless it is entered as a load.")


def _report(own: Callable[[], Iterable[Block]], pieces: Sequence[_Piece]) -> Iterator[Block]:
    """The loads are derived after the member's input and sketch, and before anything uses them."""
    blocks = list(own())
    first = next((index for index, block in enumerate(blocks) if isinstance(block, Heading)), len(blocks))
    yield from blocks[:first]
    # A zone that lies in several places on a deck is derived once.
    once = {(replace(load, place=()), area.detail, area.size): area for load, area in pieces}
    derived = [(key[0], area) for key, area in once.items() if area.calculation]
    if derived:
        yield Heading(T("Snow and wind on this member"))
    groups: dict[tuple[Load, object], list[AreaLoad]] = {}
    for load, area in derived:
        groups.setdefault((load, load.zone or (area.detail, area.action == "snow" and area.size)), []).append(area)
    for (load, _), areas in groups.items():
        zone = load.zone or areas[0].detail
        caption = Sym("{name}: {zone}", name=load.source or "", zone=zone) if zone else load.source
        steps = [area.calculation(traced) for area in areas if area.calculation]
        # A deck's many zones would crowd its sheet, whose sketch has their loads.
        yield Derivation(steps, caption, sheet="loads" if load.zone or areas[0].action != "wind" else None)
    if any(area.sideways and area.optional for _, area in pieces):
        words = T(
            "The wind on the face is free of the roof's: each check takes the worse of w_min and w_max with either "
            "case. The case in brackets is the roof's."
        )
        yield Paragraph(words, "note")
    yield from blocks[first:]
