"""Ready-made frames, their sizing, and the edits of their shape and parts."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from engine import FrameLoad
from engine.building.checking import check_project
from engine.building.ready_made import frames
from engine.building.ready_made.adding import with_ready_made
from engine.building.sizing.project import size
from engine.errors import LaftError
from engine.members.frames.frame.like_bars import like_bars
from engine.model.basis.sources import BuildUp, BuildUpLayer
from engine.model.connections.base import Link
from engine.model.connections.fastener_group import FastenerGroup
from engine.model.edits import frame_parts, frame_shape
from engine.model.edits.editing import edited, with_edit
from engine.model.frames import templates
from engine.model.project import Floor, Project
from engine.model.sizing import Sizing
from engine.model.validation import validate
from engine.units import to_internal
from tests.helpers import project_of

LIGHT = BuildUp(name="Light", layers=(BuildUpLayer(weight=0.6e-3),))
SITE = {"roofing": LIGHT, "ground_snow": 3e-3, "width": 3000.0, "length": 30e3, "terrain": "II"}
SITE["wind_speed"] = to_internal(24, "m/s")


def added(answers):
    return with_ready_made(Project(floors=(Floor(name="1"),)), 0, 0, "F", answers)


def loaded(layout, **fields):
    loads = (FrameLoad(action="snow", line=6.0, bars=layout.roof, pattern=True),)
    return layout.on_bearings(300.0).frame("F", loads=loads, **fields)


def checked(frame):
    return check_project(project_of(frame)).results["F"]


def topics(result):
    return {getattr(message, "topic", "") for message in result.messages}


@pytest.mark.parametrize(
    "answers",
    [
        frames.TiedRoof(span=8000.0, pitch=30.0, **SITE),
        frames.CollarRoof(span=9000.0, pitch=45.0, collar=2600.0, **SITE),
        frames.KingPostTruss(span=10e3, pitch=30.0, **SITE),
        frames.WTruss(span=14e3, pitch=25.0, **SITE),
        frames.ParallelChordTruss(span=12e3, depth=1200.0, panels=3, **SITE),
        frames.ThreeHingedFrame(span=12e3, pitch=18.0, **SITE),
        frames.ThreeHingedFrame(span=12e3, pitch=18.0, curved=True, **{**SITE, "width": 2000.0}),
        frames.Arch(span=20e3, rise=3000.0, **SITE),
    ],
    ids=lambda answers: type(answers).__name__,
)
def test_a_roof_passes_as_added_under_uneven_snow_and_wind(answers):
    result = check_project(added(answers)).results["F"]
    parts = result.detail.model.loads.parts
    assert result.status == "ok"
    assert len({part.case for part in parts if part.action == "snow"}) == 3
    assert any(part.action == "wind" for part in parts)
    assert not topics(result) & {"held_sideways", "uneven_snow", "some_combinations", "slope", "wind_zones"}


def test_a_second_frame_takes_the_wind_that_the_project_has():
    first = added(frames.TiedRoof(span=6000.0, pitch=30.0, **SITE))
    assert not any(frames.TiedRoof.asks(name, {}, first) for name in ("wind_speed", "terrain", "length", "eaves"))
    both = with_ready_made(first, 0, 1, "G", frames.TiedRoof(span=6000.0, pitch=30.0, width=3000.0, roofing=LIGHT))
    assert both.members[1].loads == both.members[0].loads
    assert both.wind_loads == first.wind_loads


def test_a_bracket_passes_as_added():
    project = added(frames.BracedBracket(reach=1800.0, drop=1200.0, width=2000.0, flooring=LIGHT))
    assert check_project(project).results["F"].status == "ok"


def test_a_frame_that_is_flattened_under_its_sliding_snow_says_so():
    project = added(frames.TiedRoof(span=6000.0, pitch=50.0, guards=False, **SITE))
    flat = frame_shape.with_rise(project.members[0], 1500.0)
    flat = replace(flat, loads=flat.loads[:3])
    assert "slope" in topics(check_project(replace(project, floors=(Floor(name="1", members=(flat,)),))).results["F"])


def test_the_chords_and_the_web_are_sized_as_groups_within_their_limits():
    frame = loaded(templates.w_truss(12e3, 25.0), sizing=Sizing(width=115.0, target_utilisation=0.8))
    groups = [{frame.bars[index].name for index in group} for group in like_bars(frame)]
    assert groups == [{"AB", "BC", "CD", "DE"}, {"AF", "FG", "GE"}, {"BF", "CF", "CG", "DG"}]
    sized = size(check_project(project_of(frame))).after.project.members[0]
    assert checked(sized).utilisation <= 0.8
    assert {bar.b for bar in sized.bars} == {115}
    for group in groups:
        (h,) = {bar.h for bar in sized.bars if bar.name in group}
        less = replace(sized, bars=tuple(replace(bar, h=h - 45) if bar.name in group else bar for bar in sized.bars))
        assert h == 90 or checked(less).utilisation > 0.8


def test_a_rod_is_sized_and_a_frame_that_nothing_carries_is_left_alone():
    frame = edited(loaded(templates.tied_roof(8000.0, 20.0)), ("bars", 2, "rod"), 8.0)
    sized = size(check_project(project_of(frame))).after
    assert checked(frame).status == "fail"
    assert sized.results["F"].status == "ok"
    hopeless = size(check_project(project_of(replace(frame, sizing=Sizing(max_depth=90.0)))))
    assert "F" in hopeless.blocked
    assert hopeless.after.project.members[0].bars == frame.bars


@pytest.mark.parametrize(
    ("layout", "bar"),
    [
        (templates.three_hinged_frame(12e3, 4000.0, 18.0), 1),
        (templates.three_hinged_frame(12e3, 4000.0, 18.0, curved=True), 1),
        (templates.arch(20e3, 3000.0), 1),
    ],
)
def test_a_split_changes_no_force(layout, bar):
    loads = (
        FrameLoad(action="snow", line=6.0, bars=layout.roof),
        FrameLoad(action="snow", point=9e3, at=900.0, bars=layout.roof),
    )
    whole = layout.frame("F", loads=loads)
    one, two = checked(whole), checked(frame_parts.split(whole, bar, 0.4))
    assert two.values["thrust_1"].value == approx(one.values["thrust_1"].value, rel=2e-3)
    assert abs(two.detail.forces.M).max() == approx(abs(one.detail.forces.M).max(), rel=0.01)


def test_the_dimensions_give_what_the_template_gives():
    def places(frame):
        return approx([each for node in frame.nodes for each in (node.x, node.y)], abs=1.5)

    def same(frame, layout):
        validate(frame)
        return [each for node in frame.nodes for each in (node.x, node.y)] == places(layout)

    collar = loaded(templates.collar_roof(9000.0, 45.0, 2000.0))
    assert same(frame_shape.with_collar(collar, 3000.0), templates.collar_roof(9000.0, 45.0, 3000.0))
    portal = loaded(templates.three_hinged_frame(12e3, 4000.0, 18.0))
    portal = frame_shape.with_eaves(frame_shape.with_span(portal, 16e3), 5000.0)
    portal = frame_shape.with_rise(portal, 8000 * math.tan(math.radians(25)))
    assert same(portal, templates.three_hinged_frame(16e3, 5000.0, 25.0))
    truss = frame_shape.with_panels(loaded(templates.parallel_chord_truss(12e3, 1200.0, 4)), 7)
    assert same(truss, templates.parallel_chord_truss(12e3, 1200.0, 7))
    assert truss.length_under(truss.loads[0]) == approx(12e3)


def test_new_names_reach_bars_supports_loads_and_connections():
    joint = replace(FastenerGroup.starter("J"), link=Link(member="F", joint="AB@A"))
    project = project_of(loaded(templates.tied_roof(8000.0, 30.0)), joint)
    root = ("floors", 0, "members", 0)
    project = with_edit(with_edit(project, root, ("nodes", 0, "name"), "Heel"), root, ("bars", 0, "name"), "Rafter")
    validate(project.members[0])
    assert project.members[0].loads[0].bars == ("Rafter", "BC")
    assert project.members[1].link.joint == "Rafter@Heel"


def test_a_bar_is_not_deleted_from_under_a_load_whose_position_would_shift():
    layout = templates.w_truss(12e3, 25.0)
    frame = layout.frame("F", loads=(FrameLoad(action="snow", point=5e3, at=4000.0, bars=layout.roof),))
    with pytest.raises(LaftError, match="Load 1"):
        frame_parts.without_bars(frame, ["AB"])
