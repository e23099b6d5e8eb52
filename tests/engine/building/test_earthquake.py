"""Earthquake design: the combination, the analysis, and what the members get from it."""

import pytest

from engine.design.annex import annex
from engine.design.combinations import Combinations, Situation


@pytest.mark.parametrize("name", ["EN", "NO"])
@pytest.mark.parametrize("situation", Situation)
def test_the_earthquake_adds_one_ultimate_row_and_changes_no_other(name, situation):
    actions = ("permanent", "imposed-A", "snow", "wind")
    calm, shaken = (
        Combinations(situation, annex(name), own, 3, 1, "solid") for own in (actions, (*actions, "earthquake"))
    )
    rows = [[*row, 0.0] for row in calm.factors.tolist()]
    if situation is Situation.ULTIMATE:
        rows.append([1.0, 0.3, 0.2 if name == "NO" else 0.0, 0.0, 1.0])
        assert shaken.k_mod[-1] == 1.1
    assert shaken.factors.tolist() == rows
