"""A second-order pass that creep could undo is not a plain pass."""

import pytest

from engine import Frame, FrameBar, FrameLoad, FrameNode, FrameSupport
from engine.building.checking import check_project
from tests.helpers import project_of


@pytest.mark.parametrize(
    ("service_class", "kN", "told"), [(3, 45, True), (3, 10, False), (1, 45, False), (1, 80, True)]
)
def test_a_cantilever_under_permanent_load(service_class, kN, told):
    """With k_def = 2 it buckles at π²·13000/3·190·180³/12/8000² = 62 kN, and 1.35·45 kN is 61."""
    post = Frame(
        name="Post",
        material="GL30c",
        analysis="second-order",
        service_class=service_class,
        nodes=(FrameNode(name="A", x=0.0, y=0.0), FrameNode(name="B", x=0.0, y=4000.0, held=True)),
        bars=(FrameBar(name="AB", start="A", end="B", b=190.0, h=180.0),),
        supports=(FrameSupport(node="A", type="fixed"),),
        loads=(FrameLoad(action="permanent", point=kN * 1e3, node="B"),),
    )
    result = check_project(project_of(post)).results["Post"]
    assert result.status == "ok"
    assert ("creep" in {getattr(each, "topic", None) for each in result.messages}) == told
