"""Creep in a second-order analysis."""

import math

import pytest

from engine import FrameLoad
from tests.engine.frames.test_frame import frame
from tests.helpers import result_of, worst


@pytest.mark.parametrize(
    ("service_class", "action", "softer"), [(3, "permanent", 3.0), (1, "permanent", 1.6), (3, "snow", 1.0)]
)
def test_a_cantilever_buckles_with_the_stiffness_after_creep_under_a_lasting_load(service_class, action, softer):
    post = frame(
        {"A": (0, 0), "B": (0, 4000)},
        [("AB", {"b": 190.0, "h": 180.0})],
        {"A": "fixed"},
        FrameLoad(action=action, point=45e3, node="B"),
        analysis="second-order",
        service_class=service_class,
        self_weight=False,
        shear_deformation=False,
    )
    N, N_cr = 45e3 * (1.5 if action == "snow" else 1.35), math.pi**2 * 13000 / 1.15 * 190 * 180**3 / 12 / 8000**2
    assert worst(result_of(post), "stability").utilisation == pytest.approx(N * softer / N_cr, rel=2e-3)
