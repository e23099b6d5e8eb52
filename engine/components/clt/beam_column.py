"""A CLT strip under axial force with bending, as in a wall or a sloping slab."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from engine.caching import cached_property
from engine.codes.en1995 import axial, buckling, clt
from engine.components.clt.layup import Lamella, Layup
from engine.components.clt.strip import Strip, strip_of
from engine.design.concurrent import COMPRESSION, MOMENTS, TENSION, Forces
from engine.formula import Given, Value, define
from engine.model.components.layup import ALONG
from engine.text import T

MOMENT = MOMENTS[0]


@dataclass(frozen=True)
class BeamColumn:
    layup: Layup
    buckling_length: Callable[[Given], Value]
    fire_eccentricity: bool = True

    @cached_property
    def strip(self) -> Strip:
        return strip_of(self.layup, ALONG)

    @cached_property
    def shift(self) -> float:
        """How far charring has moved the neutral axis from the load, where that counts."""
        cold = self.layup.unburnt
        moved = abs(cold.sections[ALONG].z_0 - self.strip.values.z_0) if cold and self.fire_eccentricity else 0.0
        return moved if moved > 1e-6 else 0.0

    def buckling_factor(self, given: Given, layer: Lamella) -> Value:
        strip, l_ef = self.strip, self.buckling_length(given)
        EI, EA = strip.give(given, "EI"), strip.give(given, "EA")
        if math.isinf(strip.values.GA):
            i = clt.radius_of_gyration(EI, EA)
        else:
            i = clt.radius_of_gyration_with_shear(EI, EA, strip.give(given, "GA"), l_ef)
        f_c_0_k, E_0_05 = strip.crushing_stress(given, layer), layer.grade.give(given, "E_0_05")
        relative = buckling.relative_slenderness(buckling.slenderness(l_ef, i), f_c_0_k, E_0_05)
        beta_c = given("β_c", buckling.STRAIGHTNESS["clt"], "", T("Straightness factor"))
        return buckling.buckling_factor(buckling.instability_factor(beta_c, relative), relative)

    def _bending(self, layer: Lamella, forces: Forces, given: Given, N: Value) -> list[Value]:
        """The bending term of an interaction formula, if there is a moment."""
        if not (forces.has(MOMENT) or self.shift):
            return []
        M = forces.give(given, MOMENT, "kNm")
        if self.shift and (cold := self.layup.unburnt):
            before = given("z_0,cold", cold.sections[ALONG].z_0, "mm", T("The neutral axis before the fire"))
            M = clt.eccentric_moment(M, N, define("e_fi", abs(before - self.strip.give(given, "z_0")), "mm"))
        stress, f_m_d = self.strip.bending(given, M, layer, forces)
        return [stress / f_m_d]

    def buckling(self, layer: Lamella, forces: Forces, given: Given) -> Value:
        N = forces.give(given, COMPRESSION, "kN")
        stress, f_c_0_d = self.strip.axial(given, N, layer, forces, "c")
        k_c = self.buckling_factor(given, layer)
        return buckling.buckling_utilisation(stress, k_c, f_c_0_d, *self._bending(layer, forces, given, N))

    def tension(self, layer: Lamella, forces: Forces, given: Given) -> Value:
        N = forces.give(given, TENSION, "kN")
        stressed = self.strip.axial(given, N, layer, forces, "t")
        return axial.tension_utilisation(*stressed, *self._bending(layer, forces, given, N))
