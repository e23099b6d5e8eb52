"""The snow and wind of a placed member that names them, and leaves their zones to the plan."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from engine.design.open_points import OpenPoint
from engine.design.site.assumptions import roof_snow_points
from engine.design.site.building_wind import ONE_SIDED, PRESSURE, SUCTION, BuildingWind
from engine.design.site.roof_snow import SLOPES
from engine.design.site.sources import Sources
from engine.errors import LaftError, excerpt
from engine.model.components.deck_layout import Outline
from engine.model.components.layup import STRIP
from engine.model.components.spanning import SpanningMember
from engine.model.exposure import Facade, InFacade, OnRoof
from engine.model.grid import Coordinate, PlanPoint
from engine.model.loads import AreaLoad, Face, Load
from engine.model.member import Member
from engine.report import Paragraph
from engine.text import Q, Sym, T, Words

# A column takes the wind about an axis if this share of it acts that way.
_SKEW = 0.05


class Share(NamedTuple):
    """A part of an entered load, with its own place or zones."""

    load: Load
    areas: list[AreaLoad]
    # The wind zone that governs it.
    zone: str = ""


class Zoning(NamedTuple):
    shares: list[Share]
    messages: Sequence[Paragraph] = ()
    limits: Sequence[Words] = ()


def zoning(member: Member, load: Load, face: Face, sources: Sources) -> Zoning | None:
    """None where the load is taken as it is entered."""
    exposure, name = getattr(member, "exposure", None), load.source or ""
    if name in sources.wind and exposure is not None and load.zone is None:
        # What does not go with a wind load is refused as on any member.
        sources.area_loads(replace(load, zone="D" if face.upright else "F"), face._replace(width=face.width or 1.0))
        if isinstance(exposure, InFacade):
            return _with_gaps(member, exposure, _on_facade(exposure, load, face, sources))
        return _wind_on_roof(member, exposure, load, face, sources.wind[name])
    if isinstance(exposure, OnRoof) and _follows_plan(load, exposure, sources):
        return _snow_on_roof(member, exposure, load, face, sources)
    return None


def _follows_plan(load: Load, on: OnRoof, sources: Sources) -> bool:
    if (roof := sources.snow.get(load.source or "")) is None or load.distance is not None:
        return False
    return (
        load.zone is None and bool(on.steps) if roof.drifts else load.zone is None or roof.entered.shape == "duopitch"
    )


def _at(load: Load, outline: Outline) -> Load:
    place = tuple(PlanPoint(Coordinate(x), Coordinate(y)) for x, y in outline)
    return replace(load, place=place, start=None, end=None) if place else load


def _has_extent(load: Load) -> bool:
    return bool(load.place) or load.start is not None or load.end is not None


def _sheltered(on: OnRoof, name: str) -> Iterator[Paragraph]:
    if not on.parts:
        yield Paragraph(T('It lies indoors in the plan, but takes "{name}" all over, as entered.', name=name), "note")


def _on_deck(member: Member, shares: Sequence[Share]) -> list[Share]:
    """A part that lies wholly in an opening has nothing to press on."""
    import shapely

    from engine.plan.decks.areas import net_shape

    assert isinstance(member, SpanningMember) and member.layout
    layout = member.layout
    deck = net_shape(layout).buffer(-5.0)
    return [s for s in shares if not s.load.place or deck.intersects(shapely.Polygon(layout.located(s.load.place)))]


def _openings(member: Member) -> list[Words]:
    return [T("Snow and wind on what closes the openings in the roof.")] if getattr(member, "openings", ()) else []


def _snow_on_roof(member: Member, on: OnRoof, load: Load, face: Face, sources: Sources) -> Zoning:
    from engine.design.site.placed_snow import drifts_on, snow_on
    from engine.plan.envelope.shapes import area_of

    named = sources.snow[load.source or ""]
    roof = snow_on(named, on)
    zone = load.zone or (SLOPES[on.slope or 0] if roof.entered.shape == "duopitch" else None)
    snows = [each for each in getattr(member, "loads", ()) if each.source in sources.snow]
    if load.zone and on.slope is not None and len(snows) == 1 and roof.entered.pitch_right is None and not roof.drifts:
        # A slope that is copied across the ridge keeps its zone, but is the other side.
        zone = SLOPES[on.slope] if load.zone.strip().casefold() in SLOPES else zone
    if roof.drifts:
        areas = sources.area_loads(replace(load, zone="along"), face._replace(strip=False, width=1e3))[:1]
    else:
        areas = sources.area_loads(replace(load, zone=zone), face, roof)
    if roof.entered.pitch != named.entered.pitch:
        detail = T("pitch {pitch} from the plan", pitch=Q(abs(on.roof.pitch), "deg"))
        areas = [area._replace(detail=detail) for area in areas]
        areas[0] = areas[0]._replace(calculation=roof.on_slope)
    partly = on.parts not in ((), (on.outline,)) and not _has_extent(load)
    shares = _on_deck(member, [Share(_at(load, part), areas) for part in on.parts]) if partly else []
    shares = shares or [Share(load, areas)]
    # The drifts are added once, and not at all where one is entered.
    messages: list[Paragraph] = [*roof_snow_points(roof), *_sheltered(on, named.entered.name)]
    if load is max(snows, key=lambda each: sources.snow[each.source].drifts):
        drifts = drifts_on(named, on, area_of(on.outline))
        shares += _on_deck(member, [Share(_at(load, outline), [area]) for outline, area in drifts])
    if any(step.shape == "valley" for step in on.steps):
        words = T("It runs down to a valley, and takes the drift of a multi-span roof there, EN 1991-1-3 5.3.4.")
        messages.append(Paragraph(words, "note"))
        if any(step.shape == "valley" and step.pitch > 60 for step in on.steps):
            messages.append(OpenPoint(T("The standard gives no drift for a valley steeper than 60°."), topic="valley"))
    return Zoning(shares, messages, _openings(member))


def _wind_on_roof(member: Member, on: OnRoof, load: Load, face: Face, building: BuildingWind) -> Zoning:
    from engine.design.site.roof_zones import RoofZones

    assert isinstance(member, SpanningMember) and member.layout
    start, end = load.extent(face.length)
    area = load.loaded_area or face.width_for(load) * min(face.span, end - start)
    zones, shares, open_below = RoofZones(building, on, member.layout.axes, area), [], False
    cases = {PRESSURE: PRESSURE, SUCTION: SUCTION}
    if on.slope is not None:
        cases |= {name: PRESSURE if side == on.slope else SUCTION for side, name in enumerate(ONE_SIDED)}
    for case, kind in cases.items():
        across = case in ONE_SIDED and kind == SUCTION
        patches = [zones.whole(kind, across)] if _has_extent(load) else zones.patches(kind, across)
        for outline, governing, size in patches:
            detail: Words = T("zone {zone}, wind at {angle}", zone=Sym(governing.zone), angle=Q(governing.angle, "deg"))
            if governing.open_below:
                detail, open_below = T("{zone}, open below", zone=detail), True
            calculation = partial(zones.pressure, governing=governing, case=kind)
            own = AreaLoad("wind", size, case, detail=detail, calculation=calculation)
            shares.append(Share(_at(load, outline), [own], governing.zone[0]))
    notes, limits = [], _openings(member)
    if not zones.fits:
        notes.append(
            T(
                "The standard's figures do not fit this roof's shape. It takes the corner zones along all edges, hips "
                "and valleys, and the worst of the other zones between them."
            )
        )
    if zones.under_wall:
        notes.append(T("It lies below a higher wall, so its pressure is that of the windward wall."))
    if open_below:
        notes.append(
            T("Where it is open below, the wall's pressure acts on its underside in place of the internal one.")
        )
    messages = [*(Paragraph(words, "note") for words in notes), *_sheltered(on, building.entered.name)]
    if on.parts and not on.walled:
        words = T(
            "The walls in the plan do not enclose the storey under it, but it is taken to be clad all round. If a side "
            "is open, enter the internal pressure or the canopy's wind, EN 1991-1-4 7.2.9 and 7.3, and give wind to "
            "the walls that it reaches."
        )
        messages.append(OpenPoint(words, topic="open_sides"))
    return Zoning(_on_deck(member, shares), messages, limits)


def wall_zones(building: BuildingWind, facade: Facade) -> str:
    """It is windward, leeward and a side wall in turn. The zone nearest to the corner is the worst."""
    # Sizes that are entered may be either way round.
    angles = (0, 90) if "length" not in building.entered.derived else (0,) if facade.crosswise else (90,)
    e = max(each.e for each in building.directions if each.angle in angles)
    corner = facade.corner or 0.0
    side = "A" if corner < e / 5 else "B" if corner < e or "C" not in building.by_zone else "C"
    return f"{side if side in building.by_zone else 'A'} D E"


def _with_gaps(member: Member, exposure: InFacade, zoned: Zoning) -> Zoning:
    """A pier also takes the wind on half of each door or window beside it, on the strip at that edge."""
    if (
        getattr(member, "role", None) != "wall"
        or len(exposure.faces) != 1
        or not any(beside := exposure.faces[0].beside)
    ):
        return zoned
    width = Q(sum(beside), "m", 2)
    if getattr(member, "spacing", None):
        words = T(
            "The facade has a gap beside it, and the wind on {width} of that is not on its studs. If a door or window "
            "closes the gap, draw one wall with an opening.",
            width=width,
        )
        return zoned._replace(messages=[*zoned.messages, OpenPoint(words, topic="facade_gap", size=width)])
    length = getattr(member, "length", None) or STRIP
    factor = 1 + max(sum(beside) / length, max(beside) / min(length, STRIP))

    def gathered(area: AreaLoad) -> AreaLoad:
        detail = T("{zones}, times {factor} for the gap beside it", zones=area.detail or "", factor=Q(factor, "", 2))
        return area._replace(size=area.size * factor, detail=detail)

    words = T(
        "The gap in the facade beside it is taken as closed by a door or window, so the strip at its edge also takes "
        "the wind on {width} of that. Enter the wind's zones to leave it out.",
        width=width,
    )
    shares = [share._replace(areas=[*map(gathered, share.areas)]) for share in zoned.shares]
    return Zoning(shares, [*zoned.messages, Paragraph(words, "note")])


def _on_facade(exposure: InFacade, load: Load, face: Face, sources: Sources) -> Zoning:
    building, name = sources.wind[load.source or ""], excerpt(load.source or "")
    faces, messages, shares = exposure.faces, list[Paragraph](), []
    if not faces:
        if face.post and not (load.width or face.width):
            raise LaftError(T("it stands indoors in the plan, so its wind needs a zone and a width."), ("zone",))
        faces = (Facade((1.0, 0.0) if face.post else (0.0, 1.0), None, False, building.top),)
        words = T('It stands indoors in the plan, but takes "{name}" as entered, in the worst zones.', name=name)
        messages.append(Paragraph(words, "note"))
    elif len(faces) == 2 and not face.post:
        # The wind on its back takes the place of the internal pressure.
        free = replace(building.entered, c_pi_max=1.0, c_pi_min=-1.4)
        faces, building = (faces[0]._replace(corner=None),), BuildingWind(free, building.climate)
        words = T(
            "It is outdoors on both sides, and takes zone D on one with zone A on the other. "
            "Near its free end, EN 1991-1-4 table 7.9 can give more."
        )
        messages.append(OpenPoint(words, topic="free_wall"))
    elif any(each.corner is None for each in faces):
        words = T("The standard's figure does not fit this storey's plan, so it takes the corner zone A.")
        messages.append(Paragraph(words, "note"))
    for facade in faces:
        own = replace(load, zone=wall_zones(building, facade), level=load.level or min(facade.top, building.top))
        ways = zip("yz", facade.inwards, strict=True) if face.post else [("y", facade.inwards[1])]
        for axis, share in (way for way in ways if abs(way[1]) > _SKEW):
            changes: dict[str, Any] = {"axis": axis} if face.post else {}
            if face.post and not (load.width or face.width):
                changes["width"] = facade.width
            part = replace(own, **changes)
            areas = [area._replace(size=area.size * share) for area in sources.wind_loads(building, part, face)]
            shares.append(Share(part, areas, (part.zone or "")[0]))
    return Zoning(shares, messages)
