"""The strength of a tapered edge, which the checks along the beam and those at its holes share."""

import numpy as np

from engine.codes.en1995 import shaped
from engine.components.sections.rectangular import HasDuration, Section
from engine.formula import Given, Value, plain
from engine.members.linear.beam.shaped.scan import UNIT
from engine.model.components.shape import Shape
from engine.text import T

_TAPER = T("Angle between the top edge and the grain")


def edge_factor(section: Section, given: Given, taper: float, sense: int, load: HasDuration) -> Value:
    """Sagging, with `sense` 1, compresses the sawn edge."""
    rule, across = (
        (shaped.compression_edge_factor, "f_c_90_k") if sense > 0 else (shaped.tension_edge_factor, "f_t_90_k")
    )
    f_m_d, f_v_d = section.bending_strength(given, load), section.strength(given, "f_v_k", load)
    return rule(f_m_d, f_v_d, section.strength(given, across, load), given("α", taper, "deg", _TAPER))


def taper_at(shape: Shape, x: float) -> float:
    return float(shape.taper(np.array(x)))


def edge_factors(section: Section, shape: Shape, x: float) -> tuple[float, float]:
    """Under sagging and under hogging. All strengths share k_mod, so the factors do not depend on the load."""
    sagging, hogging = (float(edge_factor(section, plain, taper_at(shape, x), sense, UNIT)) for sense in (1, -1))
    return sagging, hogging
