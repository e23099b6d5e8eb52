"""Racking by method A. The sheets are laid from the start of each stretch between openings, and share by resistance."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from engine.caching import cached_property
from engine.codes.en1995 import diaphragms, shear, strength
from engine.components.fasteners.sheathed_side import Side
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.design.transfer import Force, LoadKey, Racking
from engine.formula import Given, Value, define, plain, total
from engine.members.linear.stud_wall.frame import Frame, Pack
from engine.model.linear.stud_wall import StudWall
from engine.model.loads import SAME_PLACE
from engine.text import T

RACKING = Topic("racking", T("Racking"), diaphragms.METHOD_A)
PANEL_SHEAR = Topic("panel_shear", T("Shear in the sheets"), diaphragms.METHOD_A)
# In mm. A sheet's edge may miss the middle of its stud by this much.
_OFF_STUD = 24.0


def laid_width(wall: StudWall) -> float:
    """A sheet is cut back to the last stud that it reaches, since its edges must be fastened."""
    return min(wall.sheet_width, (wall.sheet_width + _OFF_STUD) // wall.spacing * wall.spacing)


def sheets_in(wall: StudWall, start: float, end: float) -> list[float]:
    """The widths that count: a sheet narrower than a quarter of the height does not."""
    if not (laid := laid_width(wall)):
        return []
    whole, rest = divmod(end - start + SAME_PLACE, laid)
    widths = [laid] * int(whole) + [round(rest - SAME_PLACE, 6)]
    return [width for width in widths if width >= wall.height / 4]


@dataclass(frozen=True)
class Diaphragm:
    frame: Frame
    sides: Sequence[Side]
    racking: dict[LoadKey, Racking]

    @cached_property
    def stretches(self) -> dict[tuple[float, float], list[float]]:
        wall = self.frame.wall
        return {ends: sheets for ends in wall.solid_stretches() if self.sides and (sheets := sheets_in(wall, *ends))}

    def counted_length(self, given: Given) -> Value:
        """The sum of b_i·c_i."""
        h, terms = given("H", self.frame.wall.height, "m", T("Height")), []
        widths = Counter(width for sheets in self.stretches.values() for width in sheets)
        for i, (width, number) in enumerate(widths.items(), 1):
            b = given(f"b_{i}", width, "m", T("Sheet width"))
            terms.append(given(f"n_{i}", number, "", T("Sheets")) * b * diaphragms.sheet_factor.named(f"c_{i}")(b, h))
        return define("L_c", total(terms), "m")

    def effective_length(self, sheets: Sequence[float] = ()) -> float:
        """The racking force over the shear flow in the widest of these sheets, or of all."""
        widest = max(sheets or [width for own in self.stretches.values() for width in own])
        return float(self.counted_length(plain) / diaphragms.sheet_factor(widest, self.frame.wall.height))

    def on_pack(self, pack: Pack) -> dict[LoadKey, Force]:
        """(9.23), either way, on the studs at each end of a stretch that counts."""
        if self.racking and pack.anchor and not pack.anchor.startswith("extra"):
            for (start, end), sheets in self.stretches.items():
                if start <= pack.x <= end:
                    arm = self.effective_length(sheets)
                    return {key: Force(-moment / arm, moment / arm, 0.0) for key, (_, moment) in self.racking.items()}
        return {}

    def resistance(self, given: Given, duration: str) -> Value:
        """9.2.4.2(7): two alike sides add. Otherwise the weaker counts half, whatever its fasteners' slip."""
        L_c, sides = self.counted_length(given), self._by_strength(duration)
        if len(sides) == 1:
            return sides[0].resistance(given, duration, L_c)
        if sides[0].entered == sides[1].entered:
            return define("F_Rd", 2 * sides[0].resistance(given, duration, L_c), "kN")
        weaker = sides[1].resistance(plain, duration, self.counted_length(plain))
        other = given("F_v,Rd,2", weaker, "kN", T("The weaker side, found in the same way"))
        return define("F_Rd", sides[0].resistance(given, duration, L_c) + 0.5 * other, "kN")

    def _by_strength(self, duration: str) -> list[Side]:
        return sorted(self.sides, key=lambda side: -side.resistance(plain, duration, 1.0))

    def checks(self) -> Iterator[Check]:
        if not self.racking:
            return
        if not self.stretches:
            reason = T("Racking needs sheathing, with a sheet at least a quarter of the wall's height wide.")
            yield Check(RACKING, math.inf, reason=reason)
            return
        for side in self.sides:
            side.require_service_class()
        forces = list(self._by_duration())
        yield _worst([evaluate(RACKING, partial(self._racked, H), effect=H) for H in forces])
        for side in self.sides:
            yield _worst([evaluate(PANEL_SHEAR, partial(self._sheared, side, H), side.place, effect=H) for H in forces])
            yield from side.detailing()

    def _by_duration(self) -> Iterator[Effect]:
        """A panel's k_mod is not in step with timber's, so each load duration is tried."""
        combiner, sizes = self.frame.combined({key: Force(H, H, H) for key, (H, _) in self.racking.items()})
        table, values = combiner.table(Situation.ULTIMATE), combiner.by_rule(Situation.ULTIMATE, sizes[:, None])[:, 0]
        for row in {table.rules[row].duration: row for row in values.argsort().tolist()}.values():
            yield Effect(float(values[row]), 1, table, row, combiner.envelope, sizes)

    def _racked(self, H: Effect, given: Given) -> Value:
        return strength.utilisation(H.give(given, "H", "kN"), self.resistance(given, H.rule.duration))

    def _sheared(self, side: Side, H: Effect, given: Given) -> Value:
        duration = H.rule.duration
        own = side.resistance(plain, duration, self.counted_length(plain)) / self.resistance(plain, duration)
        force = given("k", own, "", T("This side's share of the resistance")) * H.give(given, "H", "kN")
        L_ef = given("L_ef", self.effective_length(), "m", T("Sheathed length that counts"))
        stress = diaphragms.panel_shear_stress(force, side.thickness(given), L_ef)
        return shear.shear_utilisation(stress, side.shear_strength(given, duration))


def _worst(checks: Sequence[Check]) -> Check:
    return max(checks, key=lambda check: check.rank)
