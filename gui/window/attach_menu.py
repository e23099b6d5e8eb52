"""The menu that adds a connection at a support or joint of the member on show."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu

from engine.model.connections.base import Link
from engine.model.member import Starter
from engine.text import tr
from gui.controls.basic import menu_text
from gui.controls.icons import icon
from gui.document.open_project import Document


class AttachMenu(QMenu):
    def __init__(self, parent: QMenu, document: Document, add: Callable[[Starter], object]) -> None:
        super().__init__(parent)
        self._document, self._add = document, add
        self.setIcon(icon("fastener_group"))
        parent.addMenu(self)
        parent.aboutToShow.connect(self._list_places)

    def _list_places(self) -> None:
        from engine.building.connecting import places_on

        for old in self.findChildren(QMenu):
            old.deleteLater()
        self.clear()
        result = self._document.current
        places = places_on(result) if result else {}
        self.menuAction().setVisible(bool(places))
        if result:
            self.setTitle(menu_text(tr("Connection at {name}", name=result.member.name)))
        for link, title in places.items():
            menu = self.addMenu(menu_text(str(title)))
            menu.aboutToShow.connect(partial(self._list_starters, menu, link))

    def _list_starters(self, menu: QMenu, link: Link) -> None:
        from engine.building.connecting import starters_at

        if not menu.isEmpty():
            return
        for starter in starters_at(self._document.result, link):
            action = menu.addAction(icon(starter.make("").kind), str(starter.title))
            action.triggered.connect(lambda _=False, starter=starter: self._add(starter))
        if menu.isEmpty():
            menu.addAction(tr("None of the ready-made connections fits here.")).setEnabled(False)
