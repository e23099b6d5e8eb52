"""Plies that are nailed together: their stiffness about the weak axis, and the load on the nails."""

from typing import NamedTuple

from engine.codes.en1995 import built_up, fasteners, johansen
from engine.components.sections.rectangular import HasDuration, Section
from engine.formula import Given, Value, define, minimum
from engine.model.components.plies import PlyNails
from engine.text import T


class NailedPlies(NamedTuple):
    section: Section
    nails: PlyNails

    def _diameter(self, given: Given) -> Value:
        return given("d", self.nails.d, "mm", T("Diameter"))

    def _spacing(self, given: Given) -> Value:
        rows = given("n_r", self.nails.rows, "", T("Rows"))
        return define("s", given("s_r", self.nails.spacing, "mm", T("Spacing in a row")) / rows, "mm")

    def moments(self, given: Given, l_ef: Value) -> tuple[Value, Value]:
        """The effective first moment of an outer ply, and the second moment of them all."""
        section, (t, h) = self.section, self.section.ply_sizes(given)
        K_ser = fasteners.slip_modulus(section.grade.give(given, "rho_mean"), self._diameter(given), True, False)
        K_u, E = built_up.ultimate_slip_modulus(K_ser), section.grade.give(given, "E_0_mean")
        gamma = built_up.slip_factor(E, t, h, self._spacing(given), K_u, l_ef)
        S_ef = built_up.first_moment(gamma, t, h, built_up.lever_of_two(t, gamma) if section.plies == 2 else t)
        return S_ef, built_up.second_moment(section.give_plies(given), t, h, S_ef)

    def utilisation(self, given: Given, l_ef: Value, V_d: Value, load: HasDuration) -> Value:
        """The rope effect is left out."""
        section, d, (t, _) = self.section, self._diameter(given), self.section.ply_sizes(given)
        S_ef, I_ef = self.moments(given, l_ef)
        f_h = fasteners.undrilled_embedment(section.grade.give(given, "rho_k"), d)
        M_y = fasteners.yield_moment(given("f_u", self.nails.f_u, "MPa", T("Tensile strength")), d)
        t_2 = define("t_2", minimum(given("l_n", self.nails.length, "mm", T("Length")) - t, t), "mm")
        F_v_Rk = johansen.weakest_mode(*johansen.timber_single_shear(f_h, f_h, t, t_2, d, M_y).values())
        gamma_M = section.annex.give(given, "gamma_M.connections", "γ_M", meaning=T("Material factor"))
        R_d = fasteners.design_resistance(load.give_k_mod(given), F_v_Rk, gamma_M)
        return define("η", built_up.fastener_load(S_ef, self._spacing(given), V_d, I_ef) / R_d)

    def predrilling_need(self, given: Given) -> Value:
        d, rho_k = self._diameter(given), self.section.grade.give(given, "rho_k")
        t_min = fasteners.least_undrilled_thickness(d, rho_k)
        return fasteners.predrilling_need(t_min, self.section.ply_sizes(given)[0], d, rho_k)
