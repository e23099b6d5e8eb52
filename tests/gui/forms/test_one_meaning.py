"""A span, overhang, length or height means the same in the form and on the sketch."""

import random
from dataclasses import replace

import pytest

from engine.members import fault_of
from engine.model.clt_strips.slab import Slab
from engine.model.clt_strips.wall import Wall
from engine.model.components.posts import ColumnLoad
from engine.model.components.walls import WallLoad
from engine.model.edits.editing import edited, with_edit
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column
from engine.model.loads import Load
from engine.model.meshed.slab_panel import SlabPanel, SlabPanelLoad
from engine.model.meshed.wall_panel import WallPanel, WallPanelLoad
from gui.canvas.drag import Drag
from gui.document.open_project import Document
from gui.sketches import create_view
from tests.gui.sketch_driver import Driver
from tests.helpers import kN, m, project_of

BALCONY = replace(
    Beam.starter("M"),
    spans=(4 * m,),
    overhangs=(0.0, 1.5 * m),
    supports=(),
    loads=(Load(action="imposed-A", line=4.0, start=4 * m), Load(action="permanent", point=2 * kN, at=5.5 * m)),
)


def post_at(at):
    return replace(Column.starter("Post"), on="M", at=at)


def test_a_longer_span_takes_the_balcony_and_its_post_along():
    project = with_edit(project_of(BALCONY, post_at(5 * m)), ("floors", 0, "members", 0), ("spans", 0), 5 * m)
    beam, post = project.members
    assert (beam.loads[0].start, beam.loads[0].end, beam.loads[1].at, post.at) == (5 * m, None, 6.5 * m, 6 * m)


@pytest.mark.parametrize(("spans", "start"), [((4 * m, 3 * m), 7 * m), ((), 0.0)])
def test_the_balcony_stays_loaded_when_a_span_comes_or_goes(spans, start):
    beam = edited(BALCONY, ("spans",), spans)
    assert beam.loads[1].at == start + 1.5 * m
    assert spans == () or beam.loads[0].start == start


def test_a_load_is_not_pushed_onto_the_support_of_a_shortened_span():
    beam = replace(BALCONY, loads=(Load(action="snow", point=kN, at=3 * m),), hinges=(4.5 * m,))
    beam = edited(beam, ("spans", 0), 2 * m)
    assert (beam.loads[0].at, beam.hinges) == (1.5 * m, (2.5 * m,))


def test_loads_on_the_far_edge_of_a_meshed_panel_follow_it():
    wall = replace(WallPanel.starter("W"), loads=(WallPanelLoad(action="snow", point=kN, at=6 * m),))
    assert edited(wall, ("length",), 7 * m).loads[0].at == 7 * m
    edge = SlabPanelLoad(action="snow", line=1.0, x=4.5 * m, width=4 * m)
    slab = edited(edited(replace(SlabPanel.starter("S"), loads=(edge,)), ("length",), 5 * m), ("width",), 6 * m)
    assert (slab.loads[0].x, slab.loads[0].width) == (5 * m, 6 * m)


def at_random(kind, pick):
    """Members, the edited field, the handle to type on, and the one to drag if that changes this field alone."""

    def places(marks):
        return sorted(
            pick.sample(sorted({*marks, *(float(pick.randrange(200, int(marks[-1]), 200)) for _ in "abcd")}), 2)
        )

    starter = kind.starter("M")
    if kind in (Beam, Slab):
        spans = tuple(pick.choice([3, 4, 5]) * m for _ in range(pick.randint(1, 3)))
        member = replace(starter, spans=spans, overhangs=(pick.choice([0.0, m]), pick.choice([0.0, m])), supports=())
        marks = [0.0, *member.support_positions, member.length]
        (start, end), (at, post) = places(marks), places(marks)
        loads = (Load(action="snow", line=2.0, start=start, end=end), Load(action="snow", point=kN, at=at))
        hinges = (member.support_positions[1] + 700,) if kind is Beam and len(spans) > 1 else ()
        members = [replace(member, loads=loads, hinges=hinges), post_at(post)]
        if sides := [side for side in (0, 1) if member.overhangs[side] and pick.random() < 0.4]:
            return members, ("overhangs", sides[0]), ("field", None, not sides[0]), None
        span = pick.randrange(len(spans))
        last = span == len(spans) - 1 and not member.overhangs[1]
        first = span == 0 and not member.overhangs[0]
        grip = ("support", len(spans)) if last else ("support", 0) if first else None
        return members, ("spans", span), ("field", span, first), grip
    load = ColumnLoad if kind is Column else WallLoad
    (start, end), (_, at) = places([0.0, 2700.0]), places([0.0, 2700.0])
    loads = (load(action="wind", line=1.0, start=start, end=end), load(action="wind", point=kN, at=at))
    if kind is Column:
        return [replace(starter, loads=loads)], ("length",), ("length", 0), ("head", 0)
    loads += (WallLoad(action="snow", axial_point=kN, x=pick.choice([1, 3, 4]) * m),)
    members = [replace(starter, loads=loads, length=4 * m), post_at(pick.choice([1, 3, 4]) * m)]
    return (members, *pick.choice([(("height",), "height", "head"), (("length",), "length", "end")]))


@pytest.mark.parametrize("kind", [Beam, Slab, Column, Wall])
def test_form_and_sketch_give_the_same_project(kind, qtbot):
    document, pick = Document(project_of(kind.starter("M"))), random.Random(2)
    view = create_view(kind.kind, document)
    qtbot.addWidget(view)
    document.changed.connect(lambda: view.show_result(document.current))
    view.resize(900, 760)
    with qtbot.waitActive(view):
        view.show()
        view.activateWindow()
    sketch = Driver(view)

    def spelled(project):
        return [member.spelled_out() for member in project.members]

    for _ in range(10):
        members, path, typed, grip = at_random(kind, pick)
        project, value = project_of(*members), pick.choice([1.5, 2.5, 6.0])
        by_form = spelled(with_edit(project, ("floors", 0, "members", 0), path, value * m))
        assert fault_of(by_form[0]) is None
        document.reset(project)
        sketch.type_in(typed, str(value))
        assert spelled(document.project) == by_form
        if grip:
            document.reset(project)
            handle = view.canvas.scene.handle(grip)
            drag = Drag(document, members[0], handle, handle.at)
            drag.set([(handle.x or handle.y, value * m)])
            drag.finish()
            assert spelled(document.project) == by_form
