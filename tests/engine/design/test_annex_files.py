"""A misspelt key in an annex file would leave its base's value in force without a word."""

import pytest

from engine import Override
from engine.design.annex import annex
from engine.model.project import ANNEXES

# National rules for which the recommended values have none.
OPTIONAL = ("wind.k_r.", "wind.v_0", "wind.H_0.", "wind.H_top.")


@pytest.mark.parametrize("name", ANNEXES)
def test_an_annex_has_only_known_keys_and_values_in_their_ranges(name):
    found = annex(name)
    assert [key for key in found.values.keys() - annex("EN").values.keys() if not key.startswith(OPTIONAL)] == []
    assert found.unconfirmed <= found.values.keys()
    as_overrides = tuple(Override(key=key, value=value) for key, value in found.values.items())
    assert annex(name, as_overrides).values == found.values
