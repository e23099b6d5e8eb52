"""Where the toe of a racked wall presses: on the wall's own end grain, and on the member under it."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from engine.codes.en1995 import axial, bearing
from engine.components.bearings.flange import width_on_end_grain
from engine.components.clt.layup import Layup, layup_of, strength_across
from engine.components.clt.strip import strip_of
from engine.components.sections.rectangular import HasDuration, Section, sections_of
from engine.design.annex import DURATIONS
from engine.design.basis import Basis
from engine.design.checks import Check, Topic, evaluate
from engine.design.effects import Combiner
from engine.design.footing import Footing, Rocking, footing_of
from engine.design.results import Context
from engine.design.seats import THROUGH_BEARING, Crossing
from engine.design.transfer import Flange
from engine.formula import Given, Value, define
from engine.model.clt_strips.slab import Slab
from engine.model.components.layup import ALONG, LayeredMember
from engine.model.linear.beam import Beam
from engine.model.member import Member
from engine.text import T, Words

TOE = Topic("toe", T("Compression at the toe"), "EN 1995-1-1 6.1.4")
_UNDER_TOE = T("Bearing under a wall's toe")

# The utilisation, from the toe's force and length.
Bearing = Callable[[Given, Value, Value, HasDuration], Value]


class Duration(NamedTuple):
    basis: Basis
    service_class: int
    name: str

    def give_k_mod(self, given: Given) -> Value:
        meaning = T("Service class {n}, {duration} load", n=self.service_class, duration=DURATIONS[self.name])
        return self.basis.annex.give(given, f"k_mod.SC{self.service_class}.{self.name}", "k_mod", meaning=meaning)


def on_end_grain(
    layup: Layup,
    depth: float | None,
    given: Given,
    F: Value,
    l_c: Value,
    load: HasDuration,
    flange: Flange | None = None,
) -> Value:
    """`depth` is how much of the thickness the contact covers."""
    t_c = given("t_c", layup.end_grain(depth), "mm", T("Upright layers under the contact"))
    weakest = min((layer.grade for layer in strip_of(layup, ALONG).lengthwise), key=lambda grade: grade["f_c_0_k"])
    f_d = layup.design_strength(given, "f_c,0,d", weakest.give(given, "f_c_0_k"), load)
    area = define("A_c", width_on_end_grain(flange, layup.annex, given, l_c, f_d) * t_c, "mm2")
    return axial.compression_utilisation(axial.axial_stress(F, area), f_d)


def on_side_grain(
    strength: Callable[[Given, HasDuration], Value], width: float, given: Given, F: Value, l_c: Value, load: HasDuration
) -> Value:
    """The toe may lie at the timber's end or over its support, so it has no spread and no k_c,90."""
    area = define("A_c", l_c * given("b_c", width, "mm", T("Contact width")), "mm2")
    return bearing.bearing_utilisation(bearing.bearing_stress(F, area), given("k_c,90", 1.0, ""), strength(given, load))


def strength_of(section: Section, given: Given, load: HasDuration) -> Value:
    return section.strength(given, "f_c_90_k", load)


def across_grain(section: Section, width: float) -> Bearing:
    return partial(on_side_grain, partial(strength_of, section), width)


def toe_checks(
    topic: Topic, footing: Footing, on: Bearing, basis: Basis, service_class: int, place: Words | None = None
) -> list[Check]:
    """The governing one, unless the wall never presses."""

    def calculation(toe: Rocking, given: Given) -> Value:
        return on(given, *toe.forces(given)[1:], Duration(basis, service_class, toe.duration))

    checks = [evaluate(topic, partial(calculation, toe), place, None, toe.words) for toe in footing.toes]
    return sorted(checks, key=lambda check: check.rank)[-1:]


def toe_through(
    crossing: Crossing,
    like: Combiner,
    R_d: float,
    contact: tuple[float, float],
    strength: Callable[[Given, HasDuration], Value],
) -> list[Check]:
    """A slab or beam under the toe, with its greatest reaction. The `contact` is across the wall and along it."""
    footing, (length, width) = footing_of(crossing.reaction), contact

    def on(given: Given, F: Value, l_c: Value, load: HasDuration) -> Value:
        share = given("k", crossing.share, "", T("This member's part of the seat"))
        above = share * F / l_c * given("b_t", width, "mm", T("Length along the wall"))
        force = define("F_c,90,d", above + given("R_d", max(R_d, 0.0), "kN", T("Its greatest reaction")), "kN")
        return on_side_grain(strength, width, given, force, given("l", length, "mm", T("Contact length")), load)

    place = T("under the toe of {name}", name=crossing.source)
    return toe_checks(THROUGH_BEARING, footing, on, like.basis, like.service_class, place) if footing else []


def under_toes(member: Member, context: Context) -> Iterator[Check]:
    """The member's bearing under each racked wall that stands on it."""
    basis = context.basis
    for arrival in context.arrivals:
        footing, thickness = footing_of(arrival.reaction), arrival.reaction.footprint.across
        if footing is None or not isinstance(member, Beam | LayeredMember):
            continue
        if isinstance(member, Beam) and arrival.reaction.across and member.spacing:
            continue  # The joist's own bearing has the force at the wall's end.
        on: Callable[[Given, Value, Value, HasDuration], Value]
        if isinstance(member, Slab):
            strength = partial(strength_across, layup_of(member, basis))
            clause, on = "EN 1995-1-1 6.1.5", partial(on_side_grain, strength, thickness or member.thickness)
        elif isinstance(member, Beam):
            section = sections_of(member, basis)[0]
            clause, on = "EN 1995-1-1 6.1.5", across_grain(section, min(section.b, thickness or section.b))
        else:
            clause, on = TOE.clause, partial(on_end_grain, layup_of(member, basis), thickness)
        topic, place = Topic("toe_bearing", _UNDER_TOE, clause), T("under {name}", name=arrival.source)
        yield from toe_checks(topic, footing, on, basis, basis.service_class(member), place)
