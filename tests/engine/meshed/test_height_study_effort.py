"""A height study has a limit on its work as a whole."""

from engine import Tower
from engine.design.results import Context
from engine.members.meshed.tower import study
from engine.members.meshed.tower.sway import SWAY


def test_a_study_stops_at_its_limit_and_claims_no_failure(monkeypatch):
    def passing(tower, *_, **__):
        return study.Trial(tower.height, 1.0, 0.5, 0.5, SWAY, elements=5000 * len(tower.storeys))

    monkeypatch.setattr(study, "analyse", passing)
    monkeypatch.setattr(study.Trial, "of", lambda trial: trial)
    tower = study.with_storeys(Tower.starter("T"), 2)
    trials = study.study(tower, Context(None), passing(tower))
    # 2 + 3 + 5 + 9 + 17 storeys take 180,000 elements, and no higher tower fits in what is left.
    assert [count for count, trial in trials.items() if trial.governing] == [2, 3, 5, 9, 17]
    assert "can be at least" in (verdict := str(study._verdict(trials)))
    assert "Choose larger elements" in verdict
