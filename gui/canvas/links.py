"""Link members by a list, or by dragging between widgets."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QPoint
from PySide6.QtWidgets import QWidget

from engine.building.checking import ProjectResult
from engine.building.linking import possible_carriers, rested
from engine.text import T
from gui.canvas.scene import Action

# More carriers than this are sorted into a submenu for each floor.
_LONGEST_LIST = 16


def rests_on(project: ProjectResult, name: str, index: int) -> Action:
    current = project.members[name].rests()[index].on

    def choice(carrier: str | None) -> Action:
        title = T("Nothing in this project") if carrier is None else carrier
        return Action(title, partial(rested, project, name, index, carrier), checked=carrier == current)

    floors = [(floor, [choice(one) for one in names]) for floor, names in possible_carriers(project, name)]
    choices = [one for _, listed in floors for one in listed]
    if len(choices) > _LONGEST_LIST:
        choices = [Action(floor, children=listed) for floor, listed in floors]
    return Action(T("Rests on"), children=[choice(None), *choices])


def _widget_at(source: QWidget, position: QPoint) -> QWidget | None:
    return source.window().childAt(source.window().mapFromGlobal(position))


def member_under(source: QWidget, position: QPoint) -> str | None:
    """The member shown at a point on the screen. A widget takes part by having `member_at(screen_position)`."""
    widget = _widget_at(source, position)
    while widget is not None:
        member_at: Callable[[QPoint], str | None] | None = getattr(widget, "member_at", None)
        if member_at:
            return member_at(position)
        widget = widget.parentWidget()
    return None


def offer_member(source: QWidget, name: str, position: QPoint) -> None:
    """Drop a member at a point on the screen. A widget takes part by having `take_member(name, screen_position)`."""
    if take_member := getattr(_widget_at(source, position), "take_member", None):
        take_member(name, position)
