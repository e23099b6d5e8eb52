"""Slow members can be put off, and are analysed again only when their own input changes."""

from dataclasses import replace

import pytest

from engine import Beam, Link, ScrewLine, Settings
from engine.building.checking import check_project, completed
from tests.engine.meshed.tower_samples import core
from tests.helpers import project_of

JOINT = replace(ScrewLine.starter("Joint"), line_forces=(), link=Link(member="Core", joint="vertical"))
PROJECT = project_of(core(), JOINT, Beam.starter("Beam"))


def test_what_is_put_off_never_passes_and_neither_does_what_follows_it():
    result = check_project(PROJECT, defer=True)
    assert list(result.pending) == ["Core"]
    states = {name: (entry.stale, entry.status) for name, entry in result.results.items()}
    assert states == {"Core": (True, "error"), "Joint": (True, "error"), "Beam": (False, "ok")}
    assert not result.ok
    done = completed(result)
    assert not done.pending
    assert done.results["Joint"].checks


def test_an_edit_elsewhere_or_an_undo_needs_no_new_analysis():
    first = check_project(PROJECT)
    renamed = check_project(replace(PROJECT, settings=Settings(name="Another name")), first, defer=True)
    assert renamed.results["Core"] is first.results["Core"]
    edited = check_project(project_of(core(side=3100.0), JOINT), renamed, defer=True)
    assert edited.results["Core"].stale
    assert check_project(PROJECT, completed(edited), defer=True).results["Core"] is first.results["Core"]
    assert check_project(replace(PROJECT, settings=Settings(annex="EN")), first, defer=True).pending


def test_progress_rises_and_can_stop_the_analysis():
    shares = []
    check_project(PROJECT, progress=shares.append)
    assert shares == sorted(shares)
    assert 0 <= shares[0] < shares[-1] <= 1

    def stop(share):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        check_project(PROJECT, progress=stop)
