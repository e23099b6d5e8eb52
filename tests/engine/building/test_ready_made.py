"""Ready-made members get the right loads, and a roof's pitch is entered once."""

import math
from dataclasses import replace
from pathlib import Path

import pytest

from engine.building.checking import check_project
from engine.building.ready_made.adding import lengthened_bearing, with_ready_made
from engine.building.ready_made.members import CltFloor, FloorBeam, Lintel, Post, RidgeBeam
from engine.errors import LaftError
from engine.model.basis.sources import BuildUp, BuildUpLayer
from engine.model.edits.editing import with_edit
from engine.model.project import Floor, Project
from engine.model.validation import validate
from engine.storage.build_up_library import common_build_ups, common_layers
from engine.storage.project_file import dumps, load, loads
from engine.text import language

EMPTY = Project(floors=(Floor(name="1"),))
PITCHED = Path(__file__).parents[2] / "format_1" / "roof_pitch.laft"
ONE = BuildUp(name="One", layers=(BuildUpLayer(weight=1e-3),))
ROOF = {"pitch": 45.0, "roofing": ONE, "ground_snow": 4e-3}
RIDGE = RidgeBeam(span=5000.0, width=4000.0, **ROOF)


def actions(project, name="M"):
    result = check_project(project)
    return [each.action or result.basis.sources.action_of(each.source) for each in result.members[name].loads]


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        (RIDGE, ["permanent", "snow"]),
        (replace(RIDGE, pitch=0.0), ["permanent", "snow"]),
        (FloorBeam(span=4000.0, width=3000.0, flooring=ONE, use="B"), ["permanent", "imposed-B"]),
        (CltFloor(span=4000.0, flooring=ONE), ["permanent", "imposed-A"]),
        (
            Lintel(span=2000.0, wall=1.0, floor_width=2000.0, flooring=ONE, roof_width=3000.0, **ROOF),
            ["permanent", "permanent", "imposed-A", "permanent", "snow"],
        ),
        (Post(length=2400.0), []),
    ],
)
def test_each_has_its_loads_and_no_others_and_passes(answers, expected):
    project = with_ready_made(EMPTY, 0, 0, "M", answers)
    assert actions(project) == expected
    assert check_project(project).results["M"].status == "ok"
    assert loads(dumps(project)) == project


def test_a_second_ridge_beam_shares_the_roof_and_cannot_change_the_sites_snow():
    first = with_ready_made(EMPTY, 0, 0, "A", RIDGE)
    second = with_ready_made(first, 0, 1, "B", replace(RIDGE, roofing=first.build_ups[0], ground_snow=None))
    assert (second.site, second.load_sources) == (first.site, first.load_sources)


def test_a_sample_snow_load_is_an_open_point_until_it_is_entered():
    def told(project):
        return any("only a sample" in str(each.words) for each in check_project(project).results["Ridge"].all_messages)

    project = load(PITCHED)
    assert told(project)
    assert not told(with_edit(project, (), ("site", "snow", "s_k0"), 4e-3))
    added = with_ready_made(project, 0, 0, "M", RIDGE)
    assert not told(added) and actions(added) == ["permanent", "snow", "wind"]


def test_build_up_and_wind_follow_the_snows_pitch():
    before = check_project(load(PITCHED))
    project = with_edit(before.project, (), ("snow_loads", 0, "pitch"), 40.0)
    project = with_edit(project, (), ("snow_loads", 0, "name"), "Drift")
    sources = check_project(project, before).basis.sources
    assert sources.even_load("Roof") == pytest.approx(0.9e-3 / math.cos(math.radians(40)))
    assert (sources.wind["Wind"].roof, sources.wind["Wind"].entered.pitch) == ("duopitch", 40)


@pytest.mark.parametrize("change", [{"pitch_right": 10.0}, {"name": "Other"}, {"pitch": 85.0}])
def test_a_pitch_that_cannot_be_followed_is_refused(change):
    project = load(PITCHED)
    with pytest.raises(LaftError, match="pitch"):
        check_project(replace(project, snow_loads=(replace(project.snow_loads[0], **change),)))


@pytest.mark.parametrize("code", ["en", "nb"])
def test_every_shipped_weight_is_valid_and_marked_for_confirming(code):
    with language(code):
        for each in (*common_layers(), *common_build_ups()):
            validate(each)
        assert all({"en": "confirm", "nb": "kontroller"}[code] in layer.source for layer in common_layers())


def test_a_bearing_that_sizing_lengthened_is_told():
    short, long = replace(RIDGE, bearing=40.0), replace(RIDGE, bearing=300.0)
    assert "from 40" in str(lengthened_bearing(with_ready_made(EMPTY, 0, 0, "M", short), "M", short))
    assert lengthened_bearing(with_ready_made(EMPTY, 0, 0, "M", long), "M", long) is None


def test_a_roof_without_wind_says_so_and_a_floor_does_not():
    for answers, told in ((RIDGE, True), (FloorBeam(span=4000.0, width=3000.0, flooring=ONE), False)):
        result = check_project(with_ready_made(EMPTY, 0, 0, "M", answers)).results["M"]
        assert any("no wind load" in str(words) for words in result.not_checked) == told
