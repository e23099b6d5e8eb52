"""The tree with its search field, kept in step with the document."""

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from engine.text import tr
from gui.controls import status
from gui.controls.basic import WordsLabel, column, row, tool_button
from gui.controls.icons import icon
from gui.document.open_project import Document
from gui.pages import section_of
from gui.tree.outline import FIRST_PAGE, Node, floor_nodes, listed_as, page_nodes
from gui.tree.view import TreeView


class TreePanel(QWidget):
    """Selected members are the document's. `place` is the page or floor that is on show while there are none."""

    place_changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.place = FIRST_PAGE
        self._folded: set[str] = set()
        self._syncing = False
        self._seen = document.result

        self.search = QLineEdit(placeholderText=tr("Find"), clearButtonEnabled=True)
        self.search.setAcceptDrops(False)
        self.search.addAction(icon("search"), QLineEdit.ActionPosition.LeadingPosition)
        self.failing = tool_button("filter", tr("Show only what fails or is not checked"), lambda: None)
        self.failing.setCheckable(True)
        self.view = TreeView(document, self._folded)
        self.view.setAccessibleName(tr("Storeys and members"))
        self.nothing = WordsLabel(role="note")
        self.nothing.setContentsMargins(14, 4, 14, 8)
        layout = column(self)
        layout.addLayout(row(None, self.search, self.failing, spacing=4, margins=(8, 8, 8, 6)))
        layout.addWidget(self.view)
        layout.addWidget(self.nothing)

        self.search.textChanged.connect(self._list)
        self.search.returnPressed.connect(self._open_first_match)
        self.failing.toggled.connect(self._list)
        self.view.fold_toggled.connect(self._toggle)
        self.view.selectionModel().selectionChanged.connect(self._choose)
        self.view.itemDelegate().closeEditor.connect(self._list, Qt.ConnectionType.QueuedConnection)
        document.overview_changed.connect(self._follow)
        document.selection_changed.connect(self._reveal)
        document.replaced.connect(self._start_over)
        self._list()

    @property
    def floor(self) -> int | None:
        """The floor that is selected, or that the member on show is in."""
        if self._document.selection:
            return int(self._document.path_of(self._document.selection[0])[1])
        return int(self.place.key) if self.place.sort == "floor" else None

    def go_to(self, place: Node) -> None:
        self.place = place
        self._document.select()
        if listed_as(place) not in self.view.outline.rows:
            self._list()
        self._show_selection()
        self.place_changed.emit()

    def take_over(self, old: "TreePanel") -> None:
        self.place = old.place
        self._folded |= old._folded
        self.search.setText(old.search.text())
        self.failing.setChecked(old.failing.isChecked())
        self._list()
        self._show_selection()

    def rename_selected(self) -> None:
        if not self.view.selected_nodes:
            self.search.clear()
            self.failing.setChecked(False)
            self._reveal()
        self.view.setFocus()
        self.view.edit(self.view.currentIndex())

    def _open_first_match(self) -> None:
        if names := [node.key for node in self.view.outline.nodes if node.sort == "member"]:
            self._document.select(names[0])
            self.view.setFocus()

    def _start_over(self) -> None:
        self._folded.clear()
        self.search.clear()
        self.failing.setChecked(False)
        self.place = FIRST_PAGE
        self._list()
        self._show_selection()
        self.place_changed.emit()

    def _follow(self) -> None:
        result, seen = self._document.result, self._seen
        self._seen = result
        if not self._document.previewing or result.load_path is not seen.load_path:
            if self.place.sort == "floor" and self.place.key >= len(result.project.floors):
                self.place = FIRST_PAGE
                self.place_changed.emit()
            # Other rows would close the editor, so results that fill in wait for a name that is being typed.
            if result.project is seen.project and self.view.state() == self.view.State.EditingState:
                self.view.viewport().update()
            else:
                self._list()
            return
        # In a drag, only the rows in sight that look different.
        view, points = self.view, self._document.points
        for number in view.rows_in(view.viewport().rect()):
            sort, key = node = view.outline.nodes[number]
            if sort == "member":
                new, old = result.results[key], seen.results[key]
                stale = new is not old and status.look_of(new, points) != status.look_of(old, points)
            else:
                stale = sort == "floor" and result.project.floors[key].name in self._folded
            if stale:
                view.viewport().update(view.area_of(node))

    def _list(self) -> None:
        search, failing = self.search.text(), self.failing.isChecked()
        result = self._document.result
        nodes = page_nodes(result, not (search or failing)) + floor_nodes(result, self._folded, search, failing)
        if nodes != self.view.outline.nodes:
            bar = self.view.verticalScrollBar()
            place, self._syncing = bar.value(), True
            self.view.outline.show_nodes(nodes)
            self.view.doItemsLayout()
            self._syncing = False
            self._show_selection()
            bar.setValue(place)
        self.view.viewport().update()
        hidden = nodes[-1].sort == "page" and (search or failing)
        self.nothing.tell((tr("Nothing matches.") if search else tr("No member fails.")) if hidden else None)

    def _toggle(self, node: Node) -> None:
        self._folded ^= {self._document.project.floors[node.key].name}
        self._list()

    def _reveal(self) -> None:
        if self._syncing:
            return
        if self._document.selection and self.floor is not None:
            self._folded.discard(self._document.project.floors[self.floor].name)
            self._list()
        self._show_selection()
        self.view.scrollTo(self.view.currentIndex())

    def _show_selection(self) -> None:
        outline, model = self.view.outline, self.view.selectionModel()
        wanted = [Node("member", name) for name in self._document.selection] or [listed_as(self.place)]
        indexes = [outline.index(outline.rows[node]) for node in wanted if node in outline.rows]
        selection = QItemSelection()
        for index in indexes:
            selection.select(index, index)
        self._syncing = True
        if indexes and self.view.currentIndex() not in indexes:
            model.setCurrentIndex(indexes[0], QItemSelectionModel.SelectionFlag.NoUpdate)
        model.select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self._syncing = False

    def _choose(self) -> None:
        if self._syncing:
            return
        nodes = self.view.selected_nodes
        names = [node.key for node in nodes if node.sort == "member"]
        if names:
            # The member on show stays so while others are added.
            shown = self._document.selection[:1]
            self._syncing = True
            self._document.select(*sorted(names, key=lambda name: name not in shown))
            self._syncing = False
        elif nodes:
            node = next((node for node in nodes if node != listed_as(self.place)), self.place)
            trouble = section_of(node.key).trouble(self._document.result) if node.sort == "page" else None
            self.go_to(Node("page", trouble[0].id) if trouble else node)
        if len(names) != len(nodes) or not nodes:
            self._show_selection()
