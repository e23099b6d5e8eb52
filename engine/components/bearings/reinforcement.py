"""A bearing that is strengthened with screws, and the offer of screws where a plain one fails."""

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from engine.codes.en1995 import bearing, fasteners, spacing, strength
from engine.components.bearings.contact import BearingTerms, Contact, Pressing
from engine.components.fasteners.cases import Setting
from engine.components.fasteners.fastener import Bed, Layer, Shaft, entered
from engine.design.basis import Basis
from engine.design.checks import Check, Remedy, Topic, evaluate
from engine.design.materials import Grade
from engine.formula import Given, Value, define, maximum, minimum, plain
from engine.model.components.reinforcement import BearingScrew
from engine.model.connections.parts import Fastener
from engine.model.member import Member
from engine.text import Q, T, joined

SCREW_ROOM = Topic("screw_room", T("Room for the reinforcing screws"), "EN 1995-1-1 table 8.6", detailing=True)
CLAUSE = "EN 1995-1-1 6.1.5; ETA"
_PLATE = T("The screws' heads must lie flush on a steel plate, which is not checked.")

# The point grips nothing over this length, in mm.
_POINT = 10.0
_SHORTEST, _MOST_OFFERED = 30.0, 40


class Seating(NamedTuple):
    """A contact, and the member that it presses: lengths along its grain, and `depth` along the screws."""

    basis: Basis
    grade: Grade
    length: float
    width: float
    member_width: float
    depth: float
    room: tuple[float, float]
    end_distance: float
    terms: Callable[[Given, Pressing], BearingTerms]
    # The greatest k_mod of the combinations that the governing force stands for. None if it stands alone.
    highest_k_mod: float | None

    @classmethod
    def of(cls, contact: Contact, basis: Basis, highest_k_mod: float | None) -> "Seating":
        section, sizes = contact.section, (contact.length, contact.width, contact.section.b, contact.section.h)
        return cls(basis, section.grade, *sizes, contact.room, contact.end_distance, contact.terms, highest_k_mod)


@dataclass(frozen=True)
class Reinforced:
    """The screws stand at their least spacing, in as many rows as there is room for."""

    seating: Seating
    screw: BearingScrew
    number: int

    def least(self, given: Given, distance: str) -> Value:
        return spacing.for_axial_screws.named(f"a_{distance[1]},min")(distance, entered(given, self.screw, "d"))

    @property
    def rows(self) -> int:
        seating = self.seating
        spread = min(seating.member_width - 2 * self.least(plain, "a4c"), seating.width - 2 * self.screw.d)
        return max(1, min(self.number, int(spread / self.least(plain, "a2") + 1e-9) + 1))

    def row_length(self, given: Given, per_row: int) -> Value:
        n_0 = given("n_0", per_row, "", T("Screws in a row along the grain"))
        return define("l_row", (n_0 - 1) * self.least(given, "a1"), "mm")

    def screw_resistance(self, given: Given, force: Pressing) -> Value:
        seating, screw = self.seating, self.screw
        fastener = Fastener(
            type="screw",
            d=screw.d,
            f_u=screw.f_y_k,
            rules="eta",
            core=screw.core,
            f_ax_k=screw.f_ax_k,
            f_y_k=screw.f_y_k,
        )
        setting = Setting(seating.basis, seating.basis.settings.service_class)
        shaft, bed = Shaft(fastener, setting), Bed("s", seating.grade, "side", (Layer(screw.length - _POINT),))
        k_mod = force.give_k_mod(given)
        gamma_M = seating.basis.annex.give(given, "gamma_M.connections", "γ_M,c", meaning=T("Material factor"))
        push_in = fasteners.design_resistance.named("F_w,Rd")(k_mod, shaft.withdrawal(given, bed), gamma_M)
        buckling = shaft.buckling_resistance(given, bed)
        # Buckling takes no k_mod. Scaled like this, the one combination also covers the shorter and larger ones.
        if seating.highest_k_mod is not None and k_mod < seating.highest_k_mod:
            buckling = (
                buckling * k_mod / given("k_mod,max", seating.highest_k_mod, "", T("Of the shortest combination"))
            )
        return define("F_ax,Rd", minimum(push_in, buckling), "kN")

    def utilisation(self, force: Pressing, given: Given) -> Value:
        seating, (A_ef, k_c_90, f_d) = self.seating, self.seating.terms(given, force)
        n = given("n", self.number, "", T("Reinforcing screws"))
        at_contact = bearing.reinforced_resistance(k_c_90, A_ef, f_d, n, self.screw_resistance(given, force))
        l_row = self.row_length(given, self.number // self.rows)
        margin = (given("l", seating.length, "mm", T("Contact length")) - l_row) / 2
        rooms = [given(f"a_{i}", room, "mm", T("Room to spread")) + margin for i, room in enumerate(seating.room, 1)]
        l_ef_2 = bearing.length_at_screw_tips(l_row, entered(given, self.screw, "length"), *rooms)
        at_tips = bearing.resistance_at_screw_tips(given("b_c", seating.width, "mm", T("Contact width")), l_ef_2, f_d)
        resistance = define("R_90,d", minimum(at_contact, at_tips), "kN")
        return strength.utilisation(force.give(given, "F", "kN", "F_c,90,d"), resistance)

    def room(self, given: Given) -> Value:
        seating, d = self.seating, entered(given, self.screw, "d")
        to_first = maximum(self.least(given, "a3c") - given("a", seating.end_distance, "mm", T("End distance")), d)
        taken = define("l_req", to_first + self.row_length(given, math.ceil(self.number / self.rows)) + d, "mm")
        return define(
            "η",
            maximum(
                taken / given("l", seating.length, "mm", T("Contact length")),
                2 * self.least(given, "a4c") / given("b", seating.member_width, "mm", T("Width")),
                entered(given, self.screw, "length") / given("h", seating.depth, "mm", T("Depth")),
            ),
        )

    def checks(self, unreinforced: Check, force: Pressing) -> list[Check]:
        topic, where = unreinforced.topic._replace(clause=CLAUSE), (unreinforced.place, unreinforced.x)
        room = evaluate(SCREW_ROOM, self.room, *where)
        if room.status == "fail":
            room = room._replace(reason=T("The screws are too many for the contact, or too large for the member."))
        pressed = evaluate(
            topic, partial(self.utilisation, force), *where, unreinforced.combination, unreinforced.effect
        )
        told = joined([unreinforced.reason, _PLATE], " ") if unreinforced.reason else _PLATE
        return [pressed._replace(reason=pressed.reason or told), room]


def with_screws(
    unreinforced: Check,
    force: Pressing,
    seating: Callable[[], Seating],
    screw: BearingScrew,
    number: int | None,
    edit: Callable[[BearingScrew, int], Member],
) -> list[Check]:
    """The checks of a bearing with `number` screws. With none, a failing one offers the fewest that are enough."""
    if number and unreinforced.utilisation != 0:
        return Reinforced(seating(), screw, number).checks(unreinforced, force)
    if unreinforced.status != "fail":
        return [unreinforced]
    place = seating()
    lengths = (min(screw.length * factor, place.depth) // 10 * 10 for factor in (1, 1.5, 2, 3))
    for trial in (replace(screw, length=length) for length in dict.fromkeys(lengths) if length >= _SHORTEST):
        if enough := _fewest(place, trial, force):
            title = T(
                "Reinforce with screws {d} × {length}: {n} needed", n=enough, d=Q(trial.d), length=Q(trial.length)
            )
            return [unreinforced._replace(remedy=Remedy(title, partial(edit, trial, enough)))]
    return [unreinforced]


def _fewest(seating: Seating, screw: BearingScrew, force: Pressing) -> int | None:
    """More screws never take less room or carry less, so both searches can halve."""

    def enough(number: int) -> bool:
        return bool(Reinforced(seating, screw, number).utilisation(force, plain) <= 1)

    numbers = range(1, _MOST_OFFERED + 1)
    most = bisect_left(numbers, True, key=lambda number: Reinforced(seating, screw, number).room(plain) > 1)
    return numbers[bisect_left(numbers, True, hi=most - 1, key=enough)] if most and enough(most) else None
