"""Whether earthquake design may be omitted, and the forces of the lateral force method."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from engine.building.stability.body import Body, Level
from engine.building.stability.wind_forces import WindForces
from engine.caching import cached_property
from engine.codes import en1998
from engine.design.combinations import MARKS
from engine.design.open_points import OpenPoint
from engine.design.site.climate import give_field
from engine.formula import Given, Value, define, plain, total
from engine.model.basis.stability import Earthquake
from engine.model.loads import ACTIONS, PERMANENT
from engine.report import Paragraph
from engine.text import Q, Sym, T, Words, joined
from engine.units import GRAVITY, factor

# The annexes' criteria assume low dissipation.
LOW_DUCTILITY = 1.5
_NEVER_EXCUSED = {"NA:2014": ("IV",), "NA:2021": ("IIIb", "IV"), "EN": ()}
_KEYS = {"NA:2014": "earthquake.2014", "NA:2021": "earthquake.2021", "EN": "earthquake.EN"}


class Criterion(NamedTuple):
    title: Words
    found: Words
    limit: Words
    met: bool


@dataclass(frozen=True, eq=False)
class Screening:
    entered: Earthquake
    body: Body
    winds: tuple[WindForces, ...]
    # Of a building that is braced in the plan: the model's tests of regularity, and whether it can be designed.
    modelled: tuple[Criterion, ...] = ()
    designed: bool = False

    def ground_acceleration(self, given: Given) -> Value:
        older = self.entered.edition == "NA:2014"
        mapped = given("a_g40Hz" if older else "a_gR", self.entered.acceleration, "m/s2", T("From the map"))
        a_gR = en1998.reference_acceleration(mapped) if older else mapped
        return en1998.design_acceleration(give_field(given, self.entered, "gamma_I"), a_gR)

    def period(self, given: Given) -> Value:
        if self.entered.T_1 is not None:
            return give_field(given, self.entered, "T_1")
        return en1998.fundamental_period(give_field(given, self.entered, "C_t"), self.body.give_height(given, "H"))

    def spectrum(self, given: Given, period: Value) -> Value:
        S, q, T_B, T_C, T_D = (give_field(given, self.entered, name) for name in ("S", "q", "T_B", "T_C", "T_D"))
        beta = self.body.basis.annex.give(given, "earthquake.beta", "β", meaning=T("Lower bound of the spectrum"))
        return en1998.design_spectrum(period, self.ground_acceleration(given), S, q, T_B, T_C, T_D, beta)

    def mass(self, given: Given, level: Level | None = None) -> Value:
        """Of one level, or of all."""
        body, terms = self.body, []
        for action in body.actions:
            force = level.weights.get(action, 0.0) if level else body.weight(action)
            weight = given(f"W_{MARKS[action]}", force, "kN", ACTIONS[action])
            if action != PERMANENT:
                symbol = f"ψ_2,{MARKS[action]}"
                weight = body.basis.annex.give(given, f"psi_2.{action}", symbol, meaning=ACTIONS[action]) * weight
            terms.append(weight)
        return define("m", total(terms) / given("g", GRAVITY, "m/s2", T("Gravity")), "t", clause="EN 1998-1 (3.17)")

    def base_shear(self, given: Given) -> Value:
        period, storeys = self.period(given), given("n", len(self.body.levels), "", T("Storeys"))
        correction = en1998.mass_correction(period, give_field(given, self.entered, "T_C"), storeys)
        return en1998.base_shear(self.spectrum(given, period), self.mass(given), correction)

    @cached_property
    def storey_forces(self) -> list[float]:
        """By (4.11), from the top down."""
        shares = [self.mass(plain, level) * level.z for level in self.body.levels]
        base_shear = self.base_shear(plain)
        return [base_shear * share / (sum(shares) or 1.0) for share in shares]

    def base_shear_limit(self, given: Given) -> Value:
        """For the direction with the least wind. More wind excuses more, so the roof's push is left out."""
        body, annex = self.body, self.body.basis.annex
        least = min(self.winds, key=lambda forces: sum(forces.on_walls))
        F_w = given("F_w", sum(least.on_walls), "kN", T("The walls' storey forces, {wind}", wind=least.title))
        lean = body.inclination(plain) * sum(map(body.weight, body.actions))
        H_i = given("H_i", lean, "kN", T("The imperfection forces"))
        gamma_M = annex.give(given, "gamma_M.glulam", "γ_M", meaning=T("Ultimate limit state"))
        gamma_M_E = annex.give(given, "earthquake.gamma_M", "γ_M,E", meaning=T("In an earthquake"))
        return en1998.base_shear_limit(F_w, H_i, gamma_M, gamma_M_E)

    @property
    def slenderness(self) -> Criterion:
        found = max(max(each.length, each.width) / min(each.length, each.width) for each in self.body.levels)
        return Criterion(T("Slenderness of the plan"), Q(found, "", 3), _at_most(Q(4.0)), found <= 4 + 1e-9)

    @property
    def setbacks(self) -> list[Criterion]:
        symmetric, sides = (
            self.entered.symmetric_setbacks,
            [[own.depth(a) for own in self.body.levels] for a in (0, 90)],
        )
        step = max((abs(lower - upper) / lower for side in sides for upper, lower in pairwise(side)), default=0.0)
        ratios = [(T("Greatest set-back of one storey"), step, 0.2 if symmetric else 0.1)]
        if not symmetric:
            ratios.append((T("Sum of the set-backs"), max(1 - min(side) / side[-1] for side in sides), 0.3))
        return [
            Criterion(title, Q(found, "", 3), _at_most(Q(most)), found <= most + 1e-9) for title, found, most in ratios
        ]

    @cached_property
    def regularity(self) -> list[Criterion]:
        """EN 1998-1 4.2.3. All must be met."""
        regular = self.entered.regular
        judged = Criterion(
            T("Bracing and masses are judged regular"), T("yes") if regular else T("no"), T("yes"), regular
        )
        return [self.slenderness, *self.setbacks, *self.modelled, judged]

    @property
    def regular(self) -> bool:
        return all(criterion.met for criterion in self.regularity)

    @property
    def weightless(self) -> list[str]:
        """The storeys without permanent weight. Their mass is missing from the base shear."""
        return [level.name for level in self.body.levels if not level.weights.get(PERMANENT)]

    @property
    def lateral_method_holds(self) -> bool:
        return self.regular and self.period(plain) <= min(4 * self.entered.T_C, 2.0)

    @cached_property
    def criteria(self) -> list[Criterion]:
        """One that is met is enough."""
        entered = self.entered
        if entered.seismic_class in _NEVER_EXCUSED[entered.edition]:
            title = T("This seismic class always needs design")
            return [Criterion(title, entered.seismic_class, "", False)]
        return list(self._criteria())

    def _criteria(self) -> Iterator[Criterion]:
        entered, a_g = self.entered, self.ground_acceleration(plain)
        low_ductility = entered.q <= LOW_DUCTILITY
        if entered.edition != "EN":
            yield Criterion(T("Seismic class"), entered.seismic_class, "I", entered.seismic_class == "I")
        yield self._below(Sym("a_g·S"), a_g * entered.S, "a_gS")
        if entered.edition != "NA:2014":
            yield self._below(Sym("a_g"), a_g, "a_g")
        if entered.edition != "EN":
            spectral = self._below(T("S_d, with q at most 1.5"), self.spectrum(plain, self.period(plain)), "S_d")
            yield spectral._replace(met=spectral.met and low_ductility)
        if entered.edition == "NA:2014":
            found, limit = self.base_shear(plain), self.base_shear_limit(plain)
            conditions = (
                (low_ductility, T("but q is over 1.5")),
                (self.regular, T("but not regular")),
                (self.lateral_method_holds, T("but the period is too long")),
                (not self.weightless, T("but a floor has no weight")),
            )
            unmet = [words for holds, words in conditions if not holds]
            shown = joined([Q(found, "kN"), unmet[0]]) if unmet and found < limit else Q(found, "kN")
            title = T("F_b, for a regular building with q at most 1.5")
            yield Criterion(title, shown, Sym("< {limit}", limit=Q(limit, "kN")), found < limit and not unmet)

    def _below(self, title: Words, found: float, name: str) -> Criterion:
        annex, key = self.body.basis.annex, f"{_KEYS[self.entered.edition]}.{name}"
        limit, strict = annex.number(key) * factor("m/s2"), self.entered.edition == "NA:2014"
        bound = Sym("< {limit}", limit=Q(limit, "m/s2")) if strict else _at_most(Q(limit, "m/s2"))
        met = found < limit * (1 - 1e-12) if strict else found <= limit * (1 + 1e-12)
        return Criterion(title, Q(found, "m/s2"), Sym("{bound} ({origin})", bound=bound, origin=annex.origin(key)), met)

    @property
    def excused(self) -> bool:
        return any(criterion.met for criterion in self.criteria)

    @property
    def verdict(self) -> Paragraph:
        if self.excused:
            return Paragraph(T("Earthquake design may be omitted."))
        if self.designed:
            return Paragraph(T("Earthquake design is required, and is made for low dissipation (DCL)."))
        words = T("Earthquake design is required, and is not done here.")
        return OpenPoint(words, topic="earthquake", size=Q(float(self.base_shear(plain)), "kN"))


def _at_most(limit: Q) -> Words:
    return Sym("≤ {limit}", limit=limit)
