"""What can be added to a spanning member at a place."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from engine.building.checking import ProjectResult
from engine.components.spanning.fields import fields_of
from engine.model.components.spanning import SpanningMember
from engine.model.length_changes import spread, tidy
from engine.model.loads import ENTERED_ACTIONS, PERMANENT, Load
from engine.text import T, Words
from gui.canvas import Action
from gui.sketches.components.loads import SHORTEST, named_loads
from gui.sketches.components.spanning import geometry
from gui.sketches.components.spanning.holes import hole_additions


def additions(project: ProjectResult, member: SpanningMember, x: float, takes_area_loads: bool) -> Iterator[Action]:
    """A line load covers the span at `x`, an area load the whole member."""
    length, supports = member.length, member.support_positions
    x = min(max(x, 0.0), length)
    field = next(field for field in fields_of(member) if x <= field.end)
    middle = tidy((field.start + field.end) / 2)

    def clear_of(places: tuple[float, ...]) -> float:
        return middle if any(abs(x - place) < SHORTEST for place in places) else x

    def in_field(load: Load) -> Load:
        return spread(load, field.start, field.end, length)

    yield from named_loads(project, member)
    if takes_area_loads:
        yield _add_load(member, T("Add area load"), Load(action=PERMANENT, area=1e-3))
    yield _add_load(member, T("Add line load"), in_field(Load(action=PERMANENT, line=2.0)))
    yield _add_load(member, T("Add triangular load"), in_field(Load(action=PERMANENT, line=0.0, line_end=4.0)))
    yield _add_load(member, T("Add point load"), Load(action=PERMANENT, point=10e3, at=x))
    yield _add_load(member, T("Add moment"), Load(action=PERMANENT, moment=5e6, at=clear_of(member.hinges)))
    at = clear_of(supports)
    at = 0.0 if at < SHORTEST <= supports[0] else length if length - at < SHORTEST <= length - supports[-1] else at
    if not member.place:
        focus = ("support", sum(s < at for s in supports))
        yield Action(T("Add support"), partial(geometry.add_support, member, at), focus=focus)
    at = clear_of((0.0, *supports, *member.hinges, length))
    yield Action(
        T("Add hinge"), partial(geometry.add_hinge, member, at), focus=("hinge", sum(h < at for h in member.hinges))
    )
    yield from hole_additions(member, x)


def _add_load(member: SpanningMember, title: Words, load: Load) -> Action:
    def add(action: str) -> SpanningMember:
        return replace(member, loads=(*member.loads, replace(load, action=action)))

    focus = ("load", len(member.loads), 0)
    return Action(
        title, children=[Action(words, partial(add, action), focus=focus) for action, words in ENTERED_ACTIONS.items()]
    )
