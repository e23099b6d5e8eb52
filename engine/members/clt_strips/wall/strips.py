"""The 1 m strips of a wall that can govern, each solved as an upright member."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from engine.codes.en1995 import clt
from engine.components.clt.layup import FAMILY, Layup
from engine.components.loading.positions import place_load
from engine.components.upright.loading import Axial, UprightLoads
from engine.components.upright.statics import UprightStatics, analyse
from engine.design.basis import Basis
from engine.design.transfer import Force, LoadKey, summed
from engine.members.clt_strips.wall.plan import Plan, Station, eccentricity_of, own_force
from engine.model.components.layup import ALONG, STRIP
from engine.model.loads import PERMANENT, SAME_PLACE, Origin
from engine.text import Q, Sym, T, Words, joined

RACKING = T("Racking")
_OTHER_FACE = T("hung on the other face")


class WallStrip(NamedTuple):
    """`place` is None where the wall is loaded alike along its whole length."""

    place: Words | None
    statics: UprightStatics


def strips_of(plan: Plan, layup: Layup, basis: Basis) -> Iterator[WallStrip]:
    wall, section = plan.wall, layup.sections[ALONG]
    common = common_loads(plan)
    for station in _governing(plan):
        for sense in (1, -1) if plan.racking else (0,):
            loads = common._replace(axial=[*common.axial, *_local(plan, station), *_overturning(plan, station, sense)])
            planes = [(wall.ends, section.EI, section.GA)]
            for face in _on_either_face(plan, loads):
                statics = analyse(wall.height, face, planes, basis, basis.service_class(wall), FAMILY)
                place = _place(plan, station, sense)
                if face is not loads:
                    place = joined([place, _OTHER_FACE]) if place else _OTHER_FACE
                yield WallStrip(place, statics)


def _on_either_face(plan: Plan, loads: UprightLoads) -> Iterator[UprightLoads]:
    """Without the wall's eccentricity, nothing tells which face the members on its side hang on."""
    yield loads
    hung = [bool(load.arrival and load.arrival[:2] in plan.hung) for load in loads.axial] if plan.hung else []
    if any(hung) and not plan.wall.eccentricity:
        pairs = zip(loads.axial, hung, strict=True)
        yield loads._replace(axial=[q._replace(offsets=(-q.offsets[0], 0.0)) if turns else q for q, turns in pairs])


def storeys_of(plan: Plan) -> tuple[dict[str, int], list[dict[str, int]]]:
    """The count for α_n that passes down with the even load, and with each patch: the least along its stretch."""
    common, height = common_loads(plan), plan.wall.height
    local = [
        (station, common._replace(axial=[*common.axial, *_local(plan, station)]).storeys(height))
        for station in plan.stations
        if station.patches and not station.least
    ]
    patches = []
    for patch in plan.patches:
        along = [counts for station, counts in local if any(patch is other for other in station.patches)]
        patches.append({a: n for a, _ in patch.forces if (n := min((c.get(a, 0) for c in along), default=0))})
    return common.storeys(height), patches


def _governing(plan: Plan) -> list[Station]:
    """More patches are worse, unless one can lift the wall or bend it back."""
    pressing = all(not p.e and all(force.least >= 0 for force in p.forces.values()) for p in plan.patches)
    lifted = plan.racking or any(force.least < 0 for force in plan.uniform.values())
    if lifted or not pressing:
        return plan.stations
    peaks = [station for station in plan.stations if not station.least]
    sets = [set(map(id, station.patches)) for station in peaks]
    return [station for station, own in zip(peaks, sets, strict=True) if not any(own < other for other in sets)]


def _place(plan: Plan, station: Station, sense: int) -> Words | None:
    stretch = T("{first} to {last}", first=Q(station.start, "m", 2), last=Q(station.end, "m", 2))
    if station.least:
        stretch = T("{stretch}, far from the load", stretch=stretch)
    if not sense:
        return stretch if plan.patches else None
    racked = T("pressed by racking") if sense > 0 else T("lifted by racking")
    return Sym("{stretch}, {racked}", stretch=stretch, racked=racked) if plan.patches else racked


def _on_strip(forces: Mapping[LoadKey, Force]) -> Iterator[tuple[str, str | None, Force]]:
    return ((*key, force) for key, force in summed([forces], [STRIP]).items())


def common_loads(plan: Plan) -> UprightLoads:
    wall, weight = plan.wall, plan.weight * STRIP
    found = UprightLoads([Axial(PERMANENT, None, Force(*[weight] * 3), wall.height)] if weight else [], ([], []))
    for index, load in enumerate(wall.loads):
        if load.axial is not None:
            force, at = own_force(load, load.axial * STRIP), wall.height if load.at is None else load.at
            entry = load.origin.entry if load.origin else index
            axial = Axial(load.action, load.case, force, min(at, wall.height), load.offsets, entry, origin=load.origin)
            found.axial.append(axial)
        elif load.distributed or load.concentrated:
            found.sideways[0].append(place_load(load, index, wall.height, STRIP))
    for arrival in plan.everywhere:
        e = eccentricity_of(wall, arrival.reaction)
        for action, case, force in _on_strip(arrival.reaction.forces):
            found.axial.append(Axial(action, case, force, wall.height, (e, 0.0), arrival=arrival))
    return found


def _local(plan: Plan, station: Station) -> Iterator[Axial]:
    for patch in station.patches:
        arrival = patch.arrival if patch.entry is None else None
        peak = summed([patch.forces], [station.share(patch)])
        for action, case, force in _on_strip(peak):
            yield Axial(action, case, force, plan.wall.height, (patch.e, 0.0), patch.entry, arrival)


def _overturning(plan: Plan, station: Station, sense: int) -> Iterator[Axial]:
    """A shorter wall above presses and lifts the head harder than the whole moment does the foot."""
    here = {patch.arrival.source for patch in station.patches}
    above = [pier.reaction for pier in plan.piers if pier.at is None or pier.source in here]
    for key, racking in plan.racking.items():
        couples = [
            (racking.moment, plan.length),
            *((r.racking[key].moment, r.extent or plan.length) for r in above if key in r.racking),
        ]
        edge, M, L = max((clt.edge_force(M, L), M, L) for M, L in couples)
        origin = Origin(0, RACKING, Sym("6 M / L², M = {M}, L = {L}", M=Q(M, "kNm"), L=Q(L, "m")))
        for arrival in plan.meshed:
            start, end = (x - (arrival.at or 0.0) for x in (station.start, station.end))
            for step in arrival.reaction.racking_steps.get(key, ()):
                if min(step.end, end) - max(step.start, start) > SAME_PLACE and abs(step.size) > edge:
                    edge, origin = abs(step.size), Origin(0, RACKING, T("under {name}", name=arrival.source))
        yield Axial(*key, Force(*[sense * edge * STRIP] * 3), plan.wall.height, entry=0, origin=origin)
