"""The table of a project's own connectors, with the office's."""

from dataclasses import replace
from functools import partial

from engine.errors import excerpt
from engine.model.connections.products import ConnectorProduct
from engine.model.edits.naming import free_name
from engine.text import tr
from gui.controls.basic import menu_text
from gui.properties.build_ups import WithLibrary


class ConnectorTable(WithLibrary):
    def _fill(self) -> None:
        from engine.storage.office_library import CONNECTORS
        from gui.forms.shelves import add_removal, kept

        menu, own = self.library, kept(self, CONNECTORS)
        for product in own:
            menu.addAction(menu_text(product.name), partial(self._take, product))
        menu.addSeparator()
        keeping = menu.addMenu(tr("Keep for the office"))
        keeping.setEnabled(bool(self.model.records))
        for product in self.model.records:
            keeping.addAction(menu_text(product.name), partial(self._keep, product, own))
        add_removal(menu, self, CONNECTORS, own)

    def _take(self, product: ConnectorProduct) -> None:
        self._append(replace(product, name=free_name(product.name, {each.name for each in self.model.records})))

    def _keep(self, product: ConnectorProduct, own: list[ConnectorProduct]) -> None:
        from engine.storage.office_library import CONNECTORS
        from gui.forms.shelves import attempt, may_replace

        if may_replace(self, product.name, own) and attempt(self, partial(CONNECTORS.keep, product)):
            self.slot.document.noticed.emit(tr('"{name}" is kept for the office.', name=excerpt(product.name)))
