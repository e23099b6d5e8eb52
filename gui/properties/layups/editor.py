"""The table of layers, with the catalogue and the edits that a layup often needs."""

from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QPushButton

from engine.components.clt.catalogue import NamedLayup
from engine.model.components.layup import ACROSS, ALONG, UNDECLARED, Layer
from engine.text import tr
from gui.controls.basic import row
from gui.controls.icons import icon
from gui.forms.editor import EditorFor
from gui.forms.subject import Slot
from gui.forms.table import TableEditor


class LayersEditor(TableEditor):
    def __init__(self, slot: Slot, editor_for: EditorFor) -> None:
        super().__init__(slot, editor_for)
        self.catalogue_button = QPushButton(icon("search"), tr("Catalogue…"))
        self.catalogue_button.clicked.connect(self._browse)
        self.mirror_button = QPushButton(tr("Mirror"))
        self.mirror_button.setToolTip(tr("Make the lower half the mirror image of the upper."))
        self.mirror_button.clicked.connect(self._mirror)
        self.flip_button = QPushButton(tr("Flip"))
        self.flip_button.setToolTip(tr("Turn the layup over, so that its first layer faces the fire."))
        self.flip_button.clicked.connect(lambda: self.submit(self._layers[::-1]))
        self._layout.addLayout(row(None, self.catalogue_button, self.mirror_button, self.flip_button, spacing=4))

    @property
    def _layers(self) -> tuple[Layer, ...]:
        return tuple(self.model.records)

    def _new_record(self) -> Any:
        """Across the last layer, and like the one before it."""
        layers = self._layers
        if not layers:
            return Layer(t=30.0)
        return replace(layers[-2:][0], angle=ACROSS if layers[-1].angle == ALONG else ALONG)

    def _mirror(self) -> None:
        layers = self._layers
        self.submit((*layers[: (len(layers) + 1) // 2], *layers[: len(layers) // 2][::-1]))

    def _browse(self) -> None:
        from gui.properties.layups.catalogue import CatalogueDialog

        owner = self.slot.owner
        current = NamedLayup(name="", layers=self._layers, declared=getattr(owner, "declared", UNDECLARED))
        dialog = CatalogueDialog(self, self.slot.document.project, current, getattr(owner, "material", ""))
        dialog.chosen.connect(self._adopt)
        dialog.open()

    def _adopt(self, product: NamedLayup) -> None:
        owner = self.slot.owner
        # Declared strengths belong to one layup, so they come and go with it.
        extra = {"declared": product.declared} if hasattr(owner, "declared") else {}
        self.submit_owner(replace(owner, layers=product.layers, **extra))
