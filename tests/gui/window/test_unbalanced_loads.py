"""A placed building that loses load on the way down."""

from dataclasses import replace

from engine.building import in_context
from engine.design.transfer import Reaction
from tests.placed_buildings import hall


def test_the_status_bar_counts_no_passing_members(window, monkeypatch, qtbot):
    def losing(own):
        return replace(own, reactions=(Reaction({}),)) if own.member.name == "Column 0.0" else own

    monkeypatch.setattr(in_context, "divided", losing)
    window.files.adopt(hall(1), None)
    qtbot.waitUntil(lambda: "do not equal the foundations" in window.tally.text())
    assert "Passing" not in window.tally.text()
