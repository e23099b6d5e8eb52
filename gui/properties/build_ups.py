"""The tables of build-ups and of layers, each with its library."""

from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu, QPushButton

from engine.design.site.roof_pitch import one_pitch_roofs
from engine.design.site.weights import layer_weight
from engine.errors import excerpt
from engine.model.basis.sources import BuildUp
from engine.model.edits.naming import free_name
from engine.text import Q, tr
from gui.controls.basic import menu_text, row
from gui.forms.editor import EditorFor
from gui.forms.subject import Slot
from gui.forms.table import TableEditor
from gui.properties.project import LoadTable


class WithLibrary(TableEditor):
    def __init__(self, slot: Slot, editor_for: EditorFor) -> None:
        super().__init__(slot, editor_for)
        self.library_button, self.library = QPushButton(tr("Library")), QMenu(self)
        self.library_button.setMenu(self.library)
        self.library.aboutToShow.connect(self.library.clear)
        self.library.aboutToShow.connect(self._fill)
        line = row(None, self.library_button)
        line.addStretch()
        self._layout.insertLayout(2, line)

    def _fill(self) -> None:
        raise NotImplementedError

    def _append(self, record: Any) -> None:
        if self.submit((*self.model.records, record)):
            self.select_row(len(self.model.records) - 1)


class LayerTable(WithLibrary):
    def _fill(self) -> None:
        from engine.storage.build_up_library import common_layers

        for layer in common_layers():
            name = f"{layer.name}, {Q(layer.t, 'mm')}" if layer.t else layer.name
            self.library.addAction(f"{name}\t{Q(layer_weight(layer), 'kN/m2', 2)}", partial(self._append, layer))


class BuildUpTable(WithLibrary, LoadTable):
    def _fill(self) -> None:
        from engine.storage.build_up_library import common_build_ups
        from engine.storage.office_library import BUILD_UPS
        from gui.forms.questions import with_weight
        from gui.forms.shelves import add_removal, kept

        menu, own = self.library, kept(self, BUILD_UPS)
        roofs = [*common_build_ups("roof"), *common_build_ups("roof_on_slab")]
        for build_ups in (own, common_build_ups()):
            for build_up in build_ups:
                menu.addAction(menu_text(with_weight(build_up)), partial(self._take, build_up, build_up in roofs))
            menu.addSeparator()
        if self.model.records:
            keeping = menu.addMenu(tr("Keep for the office"))
            for build_up in self.model.records:
                keeping.addAction(menu_text(build_up.name), partial(self._keep, build_up, own))
        add_removal(menu, self, BUILD_UPS, own)

    def _take(self, build_up: BuildUp, is_roof: bool) -> None:
        project = self.slot.document.committed
        name, roofs = free_name(build_up.name, {each.name for each in project.load_sources}), one_pitch_roofs(project)
        self._append(replace(build_up, name=name, pitch_from=roofs[0].name if is_roof and len(roofs) == 1 else None))

    def _keep(self, build_up: BuildUp, own: list[BuildUp]) -> None:
        from engine.storage.office_library import keep_build_up
        from gui.forms.shelves import attempt, may_replace

        if may_replace(self, build_up.name, own) and attempt(self, partial(keep_build_up, build_up)):
            self.slot.document.noticed.emit(tr('"{name}" is kept for the office.', name=excerpt(build_up.name)))
