"""What can be done to the selected members or floor. Each is one undo step."""

import uuid
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QMimeData, QObject, Signal
from PySide6.QtGui import QGuiApplication

from engine.errors import LaftError, excerpt
from engine.model.edits import arranging
from engine.model.edits.editing import with_edit
from engine.model.edits.excerpts import excerpt_of, pasted
from engine.model.edits.naming import free_name, member_names
from engine.model.member import Starter
from engine.model.project import Floor, Project
from engine.storage.project_file import dumps, loads
from engine.text import T, tr
from gui.controls.basic import Button, ask, warn
from gui.controls.jobs import run_and_wait
from gui.document.open_project import Document
from gui.tree.outline import Node
from gui.tree.panel import TreePanel

if TYPE_CHECKING:
    from engine.building.ready_made.loading import ReadyMade

# Marks the clipboard with the project that the members came from.
_ORIGIN = "application/x-laft-origin"


class TreeEdits(QObject):
    # A new member or floor is on show, under a name that was made up.
    added = Signal()

    def __init__(self, document: Document, tree: TreePanel) -> None:
        super().__init__(tree)
        self._document, self._tree = document, tree
        self._mark_project()
        document.replaced.connect(self._mark_project)
        tree.view.renamed.connect(self.rename)
        tree.view.dropped.connect(self._drop)

    def _mark_project(self) -> None:
        self._origin = uuid.uuid4().bytes

    @property
    def _project(self) -> Project:
        return self._document.committed

    @property
    def _names(self) -> tuple[str, ...]:
        """The selected members, or all of the selected floor's."""
        floor = self._tree.floor
        if self._document.selection or floor is None:
            return self._document.selection
        return tuple(member.name for member in self._project.floors[floor].members)

    def _commit(self, project: Project, title: str, selection: tuple[str, ...] = (), floor: int | None = None) -> bool:
        try:
            self._document.commit(project, title, selection)
        except LaftError as error:
            warn(self._tree, error.words)
            return False
        if floor is not None:
            self._tree.go_to(Node("floor", floor))
        return True

    def _insertion(self) -> tuple[Project, int, int]:
        """Where new members go: after the one on show, or last in the floor. A floor is made if there is none."""
        project = self._project
        if self._document.selection:
            floor, index = arranging.place_of(project, self._document.selection[0])
            return project, floor, index + 1
        if not project.floors:
            project = arranging.with_floor(project, 0, Floor(name=tr("Level 1")))
        floor = self._tree.floor or 0
        return project, floor, len(project.floors[floor].members)

    def add_member(self, starter: Starter) -> None:
        project, floor, index = self._insertion()
        name = free_name(f"{starter.title} 1", member_names(project))
        self._tree.search.clear()
        self._tree.failing.setChecked(False)
        if self._commit(arranging.with_members(project, floor, index, [starter.make(name)]), tr("Add member"), (name,)):
            self.added.emit()

    def add_ready_made(self, ready_made: "type[ReadyMade]") -> None:
        from engine.building.ready_made.adding import lengthened_bearing, with_ready_made
        from gui.forms.questions import QuestionsDialog

        def add(answers: "ReadyMade") -> None:
            project, floor, index = self._insertion()
            name = free_name(f"{ready_made.title} 1", member_names(project))
            adding = partial(with_ready_made, project, floor, index, name, answers, self._document.result)
            project = run_and_wait(None, T("Checking the members…"), adding)
            self._tree.search.clear()
            self._tree.failing.setChecked(False)
            self._document.commit(project, tr("Add member"), (name,))
            if words := lengthened_bearing(project, name, answers):
                self._document.noticed.emit(str(words))

        dialog = QuestionsDialog(self._tree, ready_made, self._project, tr("Add"), add)
        dialog.accepted.connect(self.added)
        dialog.open()

    def add_floor(self) -> None:
        """Above the selected one, since buildings grow upwards."""
        index = self._tree.floor or 0
        name = free_name(tr("Level 1"), {floor.name for floor in self._project.floors})
        if self._commit(arranging.with_floor(self._project, index, Floor(name=name)), tr("Add storey"), floor=index):
            self.added.emit()

    def duplicate(self) -> None:
        if self._document.selection:
            project, names = arranging.members_duplicated(self._project, self._names)
            self._add_copies(project, tr("Duplicate"), names)
        elif (floor := self._tree.floor) is not None:
            self._commit(arranging.floor_duplicated(self._project, floor), tr("Duplicate storey"), floor=floor)
            self._document.noticed.emit(tr("The new storey stands on the original, and carries what that carried."))

    def rename(self, node: Node, name: str) -> None:
        member = node.sort == "member"
        root = self._document.path_of(node.key) if member else ("floors", node.key)
        try:
            project = with_edit(self._project, root, ("name",), name)
        except LaftError as error:
            warn(self._tree, T("The name was not changed: {cause}", cause=error.cause))
            return
        self._commit(project, tr("Rename"), (name,) if member else ())

    def delete(self) -> None:
        floor, names = self._tree.floor, self._names
        if floor is None or not self._may_delete(names):
            return
        if not self._document.selection:
            project = arranging.without_floor(self._project, floor)
            self._commit(
                project, tr("Delete storey"), floor=min(floor, len(project.floors) - 1) if project.floors else None
            )
            return
        project = arranging.without_members(self._project, names)
        left, index = project.floors[floor].members, arranging.place_of(self._project, names[0])[1]
        neighbour = (left[min(index, len(left) - 1)].name,) if left else ()
        self._commit(project, tr("Delete"), neighbour, None if left else floor)

    def _may_delete(self, names: tuple[str, ...]) -> bool:
        if not (hanging := arranging.left_hanging(self._document.result.members.values(), names)):
            return True
        question = T(
            "These members rest on, or follow, what you are deleting:\n\n{members}\n\n"
            "They will be in error until they get another support. Delete anyway?",
            members=", ".join([*map(excerpt, hanging[:12]), *["…"] * (len(hanging) > 12)]),
        )
        return ask(self._tree, question, Button.Yes | Button.Cancel, Button.Cancel) == Button.Yes

    def move(self, step: int) -> None:
        """One place up (-1) or down (1). Members pass on to the next floor."""
        project, floor = self._project, self._tree.floor
        if floor is None:
            return
        if not self._document.selection:
            if 0 <= floor + step < len(project.floors):
                self._move_floor(floor, floor + step + (step > 0))
            return
        places = [(int(path[1]), int(path[3])) for path in self._document.paths_of(self._names)]
        floor, index = min(places) if step < 0 else max(places)
        if 0 <= index + step < len(project.floors[floor].members):
            self._move_members(floor, index + step + (step > 0))
        elif 0 <= floor + step < len(project.floors):
            self._move_members(floor + step, len(project.floors[floor - 1].members) if step < 0 else 0)

    def _drop(self, nodes: list[Node], gap: int) -> None:
        shown = self._tree.view.outline.nodes
        if nodes[0].sort == "floor":
            self._move_floor(nodes[0].key, shown[gap].key if gap < len(shown) else len(self._project.floors))
        elif (above := shown[gap - 1]).sort == "floor":
            self._move_members(above.key, 0)
        else:
            floor, index = arranging.place_of(self._project, above.key)
            self._move_members(floor, index + 1)

    def _move_members(self, floor: int, index: int) -> None:
        self._commit(arranging.members_moved(self._project, self._names, floor, index), tr("Move"), self._names)

    def _move_floor(self, old: int, index: int) -> None:
        self._commit(arranging.floor_moved(self._project, old, index), tr("Move storey"), floor=index - (index > old))

    def copy(self) -> None:
        if names := self._names:
            data = QMimeData()
            data.setText(dumps(excerpt_of(self._project, names)))
            data.setData(_ORIGIN, self._origin)
            QGuiApplication.clipboard().setMimeData(data)
            self._document.noticed.emit(tr("Members copied: {count}.", count=len(names)))

    def cut(self) -> None:
        self.copy()
        self.delete()

    def paste(self) -> None:
        clipboard = QGuiApplication.clipboard()
        data = clipboard.mimeData()
        from_here = data is not None and data.data(_ORIGIN).data() == self._origin
        try:
            source = loads(clipboard.text())
        except LaftError:
            source = Project()
        if not source.members:
            self._document.noticed.emit(tr("The clipboard holds no members."))
            return
        project, floor, index = self._insertion()
        source = excerpt_of(source, [member.name for member in source.members])
        project, names = pasted(project, source, floor, index, keep_links=from_here)
        self._add_copies(project, tr("Paste"), names)

    def _add_copies(self, project: Project, title: str, names: tuple[str, ...]) -> None:
        apart = project
        if any(getattr(member, "place", ()) for member in project.members if member.name in names):
            from engine.plan.edits.copying import set_beside

            apart = set_beside(project, names)
        if self._commit(apart, title, names) and apart is not project:
            self._document.noticed.emit(tr("The copy lies beside its original. Drag it into place, or press M."))
