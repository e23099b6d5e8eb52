"""A fire rating on steel: the temperature that its protection must keep it under."""

import math
from collections.abc import Callable
from dataclasses import replace

from engine.codes.en1993 import fire
from engine.components.steel.section import SteelSection
from engine.design.open_points import OpenPoint
from engine.formula import plain
from engine.text import Q, T

NOT_CHECKED = T("Fire resistance: the heating of the steel is not calculated.")


class Heated:
    """What a section resists at one temperature. Each slenderness is the cold one, and zero where it cannot buckle."""

    def __init__(self, section: SteelSection, temperature: float) -> None:
        self._section, self._temperature = section, temperature
        self._strength = section.f_y * fire.kept_strength(temperature)

    def slenderness(self, cold: float) -> float:
        return fire.hot_slenderness(cold, self._temperature)

    def _buckled(self, slender: float) -> float:
        return self._strength * fire.buckling_factor(self.slenderness(slender), self._section.f_y)

    def axial(self, slender: float) -> float:
        return self._section.shape.A * self._buckled(slender)

    def moment(self, plane: int, slender: float = 0.0) -> float:
        return float(self._section.modulus(plain, plane)) * self._buckled(slender)

    def shear(self, plane: int) -> float:
        return float(self._section.shear_area(plain, plane)) * self._strength / math.sqrt(3)


def fire_point(section: SteelSection, minutes: float, utilisation: Callable[[Heated], float]) -> OpenPoint:
    hot = replace(section, epsilon_share=fire.EPSILON_SHARE)
    temperature = fire.critical_temperature(lambda degrees: utilisation(Heated(hot, degrees)))
    if hot.section_class == 4:
        temperature = min(temperature, fire.CLASS_4)
    words = T(
        "R{minutes} is not checked for steel. Its critical temperature is {degrees} °C by EN 1993-1-2: "
        "protect it so that it stays below that for {minutes} minutes.",
        minutes=Q(minutes, "", 0),
        degrees=Q(math.floor(temperature), "", 0),
    )
    # The point reopens when the load in fire grows.
    size = Q(utilisation(Heated(hot, fire.ROOM)), "", 2)
    return OpenPoint(words, topic="steel_fire", place=f"R{minutes:g}", size=size)
