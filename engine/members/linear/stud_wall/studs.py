"""One stud of each pack as a bar, pinned at both plates."""

from collections.abc import Iterator
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from engine.analysis.beam.extremes import Search, find_peaks
from engine.analysis.beam.solver import Solution
from engine.analysis.envelope import Envelope
from engine.caching import by_identity
from engine.codes.en1995 import deflection
from engine.components.bar import Bar, Twisting
from engine.components.deflection_topics import INSTANTANEOUS
from engine.components.loading.positions import place_load
from engine.components.sections.rectangular import Section
from engine.components.upright.loading import Axial, UprightLoads
from engine.components.upright.statics import UprightStatics, analyse, buckling_length
from engine.design.checks import Check, evaluate
from engine.design.combinations import Combinations, Situation
from engine.design.effects import Effect
from engine.design.transfer import Arrival, Reaction, summed
from engine.formula import Given, Value
from engine.members.linear.stud_wall.frame import COMMON, Frame, Pack
from engine.members.linear.stud_wall.head import Forces
from engine.model.components.layup import STRIP
from engine.model.linear.stud_wall import StudWall
from engine.model.loads import Origin
from engine.text import Sym, T, Words

# EN 1995-1-1 10.8.2: the greatest distance between a sheet's fasteners on a stud, in mm.
_HELD_EVERY = 300.0
_RACKING = Origin(0, T("Racking"), Sym("M / L_ef"))

# A section keeps what it has worked out while the wall's loads change.
section_of = lru_cache(maxsize=256)(Section)


class Held(NamedTuple):
    """A sheathed side holds the studs in the wall's plane, but only two hold both edges against twisting."""

    length: float
    noggings: int
    sides: int
    even: bool

    def buckling_length(self, given: Given, plane: int) -> Value:
        if not plane:
            return buckling_length(given, self.length, "pinned", None, "y")
        if self.sides:
            return given("l_ef,z", min(_HELD_EVERY, self.length), "m", T("Between the sheathing's fasteners"))
        return given("l_ef,z", self.length / (self.noggings + 1), "m", T("Between the plates and noggings"))

    def twisting(self, plane: int) -> Twisting | None:
        free = self.length / (self.noggings + 1)
        return None if self.sides == 2 else Twisting(free, 0.9 if self.even else 1.0, None, "l_r")


@lru_cache(maxsize=256)
def _bar(section: Section, held: Held, bent: bool) -> Bar:
    return Bar(section, held, (bent, False))


class Stud(NamedTuple):
    pack: Pack
    statics: UprightStatics
    checks: list[Check]


def stiffness_of(section: Section) -> tuple[float, float]:
    """EI and GA."""
    area = section.b * section.h
    return section.grade["E_0_mean"] * area * section.h**2 / 12, section.grade["G_mean"] * area * 5 / 6


def stud_of(frame: Frame, pack: Pack, plain_section: Section, racked: Forces, e_foot: float = 0.0) -> Stud:
    """`racked` is what racking gives the whole pack. `e_foot` is added at the head, which is on the safe side."""
    wall, basis, grade = frame.wall, frame.basis, plain_section.grade
    section = section_of(wall.b, wall.h, grade, basis.annex, True, wall.k_sys if pack.role == COMMON else 1.0)
    loads = _loads(wall, pack, racked, e_foot)
    planes = [("pinned", *stiffness_of(section))]
    statics = analyse(wall.height, loads, planes, basis, basis.service_class(wall), grade.family)
    even = not any(load.offsets[0] for load in loads.axial) and all(
        (q.shape, q.start, q.end, q.size) == ("line", 0.0, wall.height, q.size_at_end) for q in loads.sideways[0]
    )
    bar = _bar(section, Held(wall.height, wall.noggings, len(wall.sheathing), even), bool(statics.solutions[0]))
    interaction = statics.interaction(Situation.ULTIMATE)
    checks = [interaction.check(*entry[:3], pack.place) for entry in bar.verifications]
    return Stud(pack, statics, [*checks, *_deflection(wall, statics, pack.place)])


def _loads(wall: StudWall, pack: Pack, racked: Forces, e_foot: float) -> UprightLoads:
    found, each = UprightLoads([], ([], [])), 1 / pack.number
    for (load, _), taken in zip(pack.loads, pack.taken, strict=True):
        for key, force in (taken if each == 1 else summed([taken], [each])).items():
            offsets = load.e + e_foot, 0.0
            found.axial.append(Axial(*key, force, wall.height, offsets, load.entry, load.arrival, load.origin))
    for key, force in summed([racked], [each]).items():
        either_way = Arrival(f"{wall.name} ↔", 0, None, Reaction(racked))
        found.axial.append(Axial(*key, force, wall.height, (e_foot, 0.0), arrival=either_way, origin=_RACKING))
    share = pack.wind * each / STRIP
    for index, entered in enumerate(wall.loads):
        if entered.distributed or entered.concentrated:
            placed = place_load(entered, index, wall.height, STRIP)
            found.sideways[0].append(placed._replace(size=placed.size * share, size_at_end=placed.size_at_end * share))
    return found


def _deflection(wall: StudWall, statics: UprightStatics, place: Words) -> Iterator[Check]:
    if (solution := statics.solutions[0]) is None:
        return
    combiner = statics.combiner
    w = _greatest_deflection(solution, combiner.envelope, combiner.table(Situation.CHARACTERISTIC))
    yield evaluate(INSTANTANEOUS, partial(deflected, w, "w_inst", wall.height, wall.deflection_limit), place, effect=w)


# The bending stays as it was while only the loads from above change.
@by_identity
def _greatest_deflection(solution: Solution, envelope: Envelope, table: Combinations) -> Effect:
    whole = np.zeros(len(solution.deflection), np.intp)
    searches = [Search(sense * solution.deflection, table.factors, whole) for sense in (1, -1)]
    both = []
    for sense, parts in zip((1, -1), find_peaks(solution.edges, envelope, searches, 1, 1e-4).parts, strict=True):
        values = (table.factors @ envelope.by_action(parts.T))[:, 0]
        row = int((values / table.k_mod).argmax())
        both.append(Effect(sense * float(values[row]), sense, table, row, envelope, sense * parts[0]))
    return max(both, key=lambda effect: effect.severity)


def deflected(w: Effect, name: str, length: float, ratio: float, given: Given) -> Value:
    l, n = given("l", length, "m", T("Length")), given("n", ratio, "", T("Limit: length over this"))
    return deflection.deflection_utilisation(w.give(given, "w", "mm", name), deflection.span_limit(l, n))
