"""Random edits, each checked only as far as there is time for, against a check from scratch."""

import itertools
import random
from dataclasses import replace

import pytest

from engine import load
from engine.building.checking import check_project, completed
from engine.building.summary import as_data
from engine.model.edits import arranging
from engine.model.edits.editing import with_edit
from engine.resources import RESOURCES
from tests.benchmarks.scaling import building


def edited(rng, project):
    member = rng.choice(project.members)
    floor, index = arranging.place_of(project, member.name)
    root = ("floors", floor, "members", index)
    match rng.choice(["size"] * 4 + ["rename", "delete", "copy", "move", "rest", "annex", "site"]):
        case "size" if sizes := [name for name in ("b", "h", "length") if vars(member).get(name)]:
            name = rng.choice(sizes)
            return with_edit(project, root, (name,), getattr(member, name) * rng.choice([0.5, 1.5]))
        case "rename":
            return with_edit(project, root, ("name",), f"M{rng.getrandbits(32)}")
        case "delete" if len(project.members) > 4:
            return arranging.without_members(project, [member.name])
        case "copy":
            return arranging.members_duplicated(project, [member.name])[0]
        case "move":
            return arranging.members_moved(project, [member.name], rng.randrange(len(project.floors)), 0)
        case "rest" if member.rests():
            carrier = rng.choice([None, *(other.name for other in project.members)])
            rested = member.resting(rng.randrange(len(member.rests())), carrier, None)
            return arranging.with_members(arranging.without_members(project, [member.name]), floor, index, [rested])
        case "annex":
            annex = "EN" if project.settings.annex == "NO" else "NO"
            return replace(project, settings=replace(project.settings, annex=annex))
    return replace(project, site=replace(project.site, altitude=rng.choice([0.0, 1100e3])))


def after(calls):
    """A clock that runs out when it has been asked so many times."""
    asked = itertools.count()
    return lambda: next(asked) >= calls


def outcome(result):
    return result.status, [(check.id, repr(check.utilisation)) for check in result.checks]


def play(project, seed, steps):
    rng, versions = random.Random(seed), [project]
    result, truth = check_project(project, defer=True, overdue=after(2)), check_project(project)
    for _ in range(steps):
        project = rng.choice(versions) if rng.random() < 0.2 else edited(rng, result.project)
        versions.append(project)
        truth = check_project(project)
        for _ in range(rng.choice([1, 1, 2, 4])):
            shown, clocks = [rng.choice(project.members).name], (after(rng.choice([0, 1, 3, 99])) for _ in range(2))
            result = check_project(
                project, result, defer=True, shown=shown, overdue=next(clocks), out_of_time=next(clocks)
            )
            for name, each in result.results.items():
                assert each.stale or outcome(each) == outcome(truth.results[name]), name
                assert not (each.stale and each.status == "ok")
            assert result.waiting or result.pending or not any(each.stale for each in result.results.values())
    assert as_data(completed(result)) == as_data(truth)


@pytest.mark.parametrize("seed", range(2))
def test_no_member_shows_the_result_of_an_older_version(seed):
    play(building(10), seed, 12)


def test_nor_does_a_connection():
    play(load(RESOURCES / "examples" / "connections.laft"), 0, 8)


def test_nor_does_a_member_that_is_analysed_later(monkeypatch):
    monkeypatch.setattr("engine.building.deferred_analyses._MANY_LOADS", 3)
    play(building(10), 2, 12)
