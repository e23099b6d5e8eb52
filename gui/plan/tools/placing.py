"""The tool that gives a place to a member that has none."""

from collections.abc import Iterator, Sequence

from engine.building.plan_views.viewport import Viewport
from engine.caching import cached_property
from engine.drawing.shapes import Shape
from engine.errors import LaftError
from engine.model.placing import PlacedMember
from engine.plan.deriving import derive
from engine.plan.edits.placing import member_detached, member_placed
from engine.plan.edits.points import tied
from engine.plan.placements import XY
from engine.text import T, Words
from gui.forms.inputs import Picker
from gui.plan.canvas import PlanCanvas
from gui.plan.tools.decks import BayTool
from gui.plan.tools.options import OptionsBar
from gui.plan.tools.pointing import PointingTool, same

_NONE_LEFT = T("Every member of this storey that can stand in the plan has its place.")


class PlaceTool(BayTool):
    title, icon, shortcut = T("Place a member"), "place", "P"
    chosen: Picker

    @cached_property
    def bar(self) -> OptionsBar:
        bar = OptionsBar(self.host)
        self.chosen = bar.choice(T("Member"), lambda: [(name, name) for name in self._waiting()] or [("", "")], 260)
        return bar

    def options(self) -> OptionsBar:
        return self.bar

    def _waiting(self) -> dict[str, PlacedMember]:
        members = self.host.view.members.items()
        return {name: member for name, member in members if isinstance(member, PlacedMember) and not member.place}

    def _member(self) -> PlacedMember | None:
        """The chosen one. Once that has its place, or is on another storey, it is the next."""
        waiting = self._waiting()
        if self.chosen.key not in waiting:
            name = next(iter(waiting), "")
            self.chosen.show_option(name, name)
        return waiting.get(self.chosen.key)

    @property
    def _role(self) -> str:
        return member.role if (member := self._member()) else ""

    def start(self) -> None:
        super().start()
        for name in self._waiting().keys() & self.host.document.selection[:1]:
            self.chosen.show_option(name, name)

    def take(self, point: XY) -> None:
        if self._role == "deck":
            super().take(point)
        elif self._role in ("column", ""):
            self.draw([point])
        elif self.points:
            start, self.points = self.points[0], []
            if not same(start, point):
                self.draw([start, point])
        else:
            self.points = [point]

    def dragged(self, start: XY, end: XY) -> None:
        if self._role == "deck":
            super().dragged(start, end)
        else:
            self.draw([end] if self._role == "column" else [start, end])

    def draw(self, outline: Sequence[XY]) -> None:
        if not (member := self._member()):
            raise LaftError(_NONE_LEFT)
        place = tuple(tied(point, self.host.view.lines) for point in outline)
        direction = self.direction(outline) if member.role == "deck" else 0.0
        project = member_placed(self.project, member.name, place, direction)
        self.host.commit(project, T("Place {name}", name=member.name), (member.name,))

    def sketch(self, viewport: Viewport, at: XY) -> Iterator[Shape]:
        if self._role == "deck":
            yield from super().sketch(viewport, at)
        elif self._role != "column":
            yield from PointingTool.sketch(self, viewport, at)

    def hint(self) -> Words:
        ends = T("Click its left end or start, and then its other end.")
        hints = {"": _NONE_LEFT, "column": T("Click where it stands."), "deck": super().hint()}
        return hints.get(self._role, ends)


def take_out(canvas: PlanCanvas) -> None:
    """The selected members keep, as typed values, what the plan gave them."""
    document = canvas.document
    project, names = document.committed, [name for name in document.selection if name in canvas.view.placements]
    if not names:
        raise LaftError(T("Select members in the plan first."))
    for name in names:
        project = member_detached(project, derive(project, document.result.plan), name)
    canvas.commit(project, T("Take out of the plan"))
