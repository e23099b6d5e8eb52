from dataclasses import replace

import engine
from engine.building.checking import check_project
from engine.text import language
from tests.helpers import project_of


def test_a_fault_goes_by_label_for_readers_and_by_key_for_scripts():
    project = project_of(replace(engine.Beam.starter("B"), supports=(engine.Support(), engine.Support(at=500.0))))
    words = check_project(project).results["B"].all_messages[0].words
    assert str(words) == 'B: Supports 2, At: is a position on the member below, so it needs "Rests on".'
    with language("nb"):
        assert not any(raw in str(words) for raw in ("[", "`", "Supports", "Rests on"))
    told = engine.check(project)["members"][0]["messages"][0]
    assert told == "B: supports[2].at: is a position on the member below, so it needs `on`."
