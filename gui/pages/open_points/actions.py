"""The buttons that close or reopen a point."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QMenu, QToolButton, QWidget

from engine.building.open_points.closing import reopened
from engine.building.open_points.listing import Item
from engine.errors import LaftError
from engine.model.edits import arranging
from engine.model.edits.naming import free_name, member_names
from engine.model.linear.beam import Beam
from engine.model.member import Starter
from engine.text import tr
from gui.controls.basic import row, warn
from gui.controls.icons import icon
from gui.document.open_project import Document
from gui.pages.open_points.dialog import ClosingDialog


class PointButtons(QWidget):
    """Act on items that are in the same state. With `brief`, the buttons have icons alone."""

    # The member's name, or None for the building's stability, and the field's path.
    field_wanted = Signal(object, object)

    def __init__(self, document: Document, *, brief: bool = False) -> None:
        super().__init__()
        self._document = document
        self._items: Sequence[Item] = ()
        row(self, spacing=4)

        def button(text: str, symbol: str) -> QToolButton:
            made = QToolButton()
            made.setToolTip(text)
            made.setText(text)
            if brief:
                made.setIcon(icon(symbol))
            made.setProperty("role", "outlined")
            if layout := self.layout():
                layout.addWidget(made)
            return made

        self.connect_button = button(tr("Add the connection"), "fastener_group")
        self.field_button = button(tr("Enter the value"), "right")
        self.row_button = button(tr("Make it a row"), "beam")
        self.reason_button = button(tr("Close with a reason…"), "tick")
        self.reopen_button = button(tr("Reopen"), "undo")
        self.menu = QMenu(self)
        self.connect_button.clicked.connect(self._list_connections)
        self.field_button.clicked.connect(self._go_to_field)
        self.row_button.clicked.connect(self._make_row)
        self.reason_button.clicked.connect(lambda: ClosingDialog(document, self._items, self.window()).open())
        self.reopen_button.clicked.connect(self._reopen)

    def offer(self, items: Sequence[Item]) -> None:
        self._items = items
        self.setHidden(not items)
        for first in items[:1]:
            self.connect_button.setHidden(not (first.open and first.link))
            self.field_button.setHidden(not (first.open and first.warning.field))
            self.row_button.setHidden(self._counted_beam() is None)
            self.reason_button.setHidden(not first.open)
            self.reopen_button.setHidden(first.closure is None)

    def leave_out_reason(self) -> None:
        """An open line keeps the button's room, so that the other buttons stand in a column."""
        policy = self.reason_button.sizePolicy()
        policy.setRetainSizeWhenHidden(any(item.open for item in self._items))
        self.reason_button.setSizePolicy(policy)
        self.reason_button.hide()

    def _go_to_field(self) -> None:
        self.field_wanted.emit(self._items[0].key.member, self._items[0].warning.field)

    def _counted_beam(self) -> Beam | None:
        """The beam of which the point says that only one is carried."""
        first = self._items[0]
        found = self._document.result.members.get(first.warning.place) if first.warning.topic == "row" else None
        return found if first.open and isinstance(found, Beam) else None

    def _make_row(self) -> None:
        if (beam := self._counted_beam()) and beam.load_width:
            self._document.commit(self._document.with_member(beam.as_row()), tr("Make it a row"))
        elif beam:
            self.field_wanted.emit(beam.name, ("spacing",))

    def _reopen(self) -> None:
        self._document.commit(reopened(self._document.committed, (item.key for item in self._items)), tr("Reopen"))

    def _list_connections(self) -> None:
        from engine.building.connecting import starters_closing

        item = self._items[0]
        self.menu.clear()
        offers = starters_closing(self._document.result, item.link, item.warning) if item.link else []
        for index, (starter, closes) in enumerate(offers):
            if index == 0 or closes != offers[index - 1].closes:
                self.menu.addSeparator()
                heading = tr("These pass as they are:") if closes else tr("These must be adjusted:")
                self.menu.addAction(heading).setEnabled(False)
            action = self.menu.addAction(icon(starter.make("").kind), str(starter.title))
            action.triggered.connect(lambda _=False, starter=starter: self._add(starter, item.key.member or ""))
        if self.menu.isEmpty():
            self.menu.addAction(tr("None of the ready-made connections fits here.")).setEnabled(False)
        self.menu.popup(self.connect_button.mapToGlobal(self.connect_button.rect().bottomLeft()))

    def _add(self, starter: Starter, member: str) -> None:
        project = self._document.committed
        name = free_name(f"{member}: {starter.title}", member_names(project))
        floor, index = arranging.place_of(project, member)
        try:
            added = arranging.with_members(project, floor, index + 1, [starter.make(name)])
            self._document.commit(added, tr("Add member"), (name,))
        except LaftError as error:
            warn(self, error.words)
