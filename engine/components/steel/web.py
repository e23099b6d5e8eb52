"""What an unstiffened web resists of a concentrated force, by EN 1993-1-5 6."""

from typing import NamedTuple

from engine.codes.en1993 import webs
from engine.components.steel.section import SteelSection
from engine.formula import Given, Value, define, plain
from engine.text import T

_STIFF, _END = T("Length of stiff bearing"), T("From the bearing to the beam's end")


class Patch(NamedTuple):
    section: SteelSection
    length: float
    end_distance: float
    # The force passes from one flange to the other.
    through: bool

    def resistance(self, given: Given) -> Value:
        # The web's own term counts only where the web is slender without it.
        return self._resistance(given, self._resistance(plain, False)[0] > 0.5)[1]

    def _resistance(self, given: Given, slender_web: bool) -> tuple[Value, Value]:
        section, E, f_y = self.section, self.section.E(given), self.section.strength(given)
        b, h_w, t_w, t_f = (section.size(given, name) for name in ("b", "h_w", "t_w", "t_f"))
        s_s = given("s_s", min(self.length, section.shape.h_w), "mm", _STIFF)
        k_F = webs.THROUGH_WEB if self.through else webs.INTO_WEB
        m_1, m_2 = define("m_1", b / t_w), webs.web_term(h_w, t_f) if slender_web else given("m_2", 0.0)
        if self.end_distance < section.shape.h_w:
            c = given("c", self.end_distance, "mm", _END)
            k = webs.end_coefficient(s_s, c, h_w, k_F)
            inner = webs.loaded_length.named("l_y,a")(s_s, t_f, m_1 + m_2)
            l_y = webs.loaded_length_at_end(inner, webs.end_length(k, E, t_w, f_y, h_w, s_s, c), t_f, m_1, m_2)
        else:
            k, l_y = given("k_F", k_F, "", "EN 1993-1-5 6.1"), webs.loaded_length(s_s, t_f, m_1 + m_2)
        slender = webs.slenderness(l_y, t_w, f_y, webs.critical_force(k, E, t_w, h_w))
        return slender, webs.resistance(slender, l_y, t_w, f_y, section.gamma(given, 1))
