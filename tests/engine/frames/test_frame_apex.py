"""A double-tapered beam that is drawn as a frame."""

from pytest import approx

from engine import Frame, FrameBar, FrameLoad, FrameNode, FrameSupport
from tests.helpers import derived, result_of, worst


def test_the_apex_of_two_tapered_bars_is_checked_across_the_grain():
    half = {"end": "C", "b": 140.0, "h": 700.0, "h_end": 1700.0, "sawn_edge": "top", "top_held_every": 0.0}
    result = result_of(
        Frame(
            name="Roof",
            material="GL30c",
            self_weight=False,
            nodes=tuple(FrameNode(name=n, x=x, y=y) for n, x, y in (("A", 0, 0), ("C", 7000, 500), ("B", 14000, 0))),
            bars=(FrameBar(name="AC", start="A", **half), FrameBar(name="BC", start="B", **half)),
            supports=(FrameSupport(node="A"), FrameSupport(node="B", type="roller")),
            loads=(FrameLoad(action="permanent", point=80e3, node="C"),),
        )
    )
    stress, slope = 6 * 1.35 * 80e3 * 14000 / 4 / (140 * 1700**2), 1000 / 7018
    strength = 1.4 * (0.01 / (0.14 * 1.7**2)) ** 0.2 * 0.6 * 0.5 / 1.15
    shear = 1.5 * 1.35 * 40e3 * 7000 / 7018 / (0.8 * 140 * 1700) / (0.6 * 3.5 / 1.15)
    across = worst(result, "apex_tension")
    assert across.utilisation == approx(0.2 * slope * stress / strength + shear, rel=2e-3)
    assert derived(across) and result.status == "fail"
    k_l = 1 + 1.4 * slope + 5.4 * slope**2
    assert worst(result, "apex_bending").utilisation == approx(k_l * stress / (0.6 * 30 / 1.15), rel=2e-3)
    assert derived(worst(result, "apex_bending"))
