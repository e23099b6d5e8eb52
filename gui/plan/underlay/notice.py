"""A strip over the plan while the underlay is not there: it is being read, is gone, or waits to be asked for."""

from PySide6.QtWidgets import QProgressBar, QPushButton, QWidget

from engine.errors import excerpt
from engine.storage.underlay_paths import file_name
from engine.text import T, tr
from gui.controls.basic import LineLabel, html, row
from gui.plan.underlay.choosing import Chooser
from gui.plan.underlay.layer import Unasked, UnderlayLayer


class UnderlayNotice(QWidget):
    def __init__(self, layer: UnderlayLayer, chooser: Chooser) -> None:
        super().__init__()
        self._layer = layer
        self.label, self._bar = LineLabel(role="note"), QProgressBar(maximum=100, textVisible=False)
        self._bar.setMaximumWidth(120)
        self.read_button, self.find_button = QPushButton(tr("Read it")), QPushButton(tr("Find it…"))
        self.cancel_button = QPushButton(tr("Cancel"))
        buttons = self.read_button, self.find_button, self.cancel_button
        row(self, self.label, self._bar, *buttons, spacing=6, margins=(10, 3, 10, 3)).setStretch(0, 1)
        self.read_button.clicked.connect(layer.read_again)
        self.find_button.clicked.connect(chooser.choose)
        self.cancel_button.clicked.connect(layer.cancel)
        layer.progressed.connect(lambda share: self._bar.setValue(round(100 * share)))
        layer.changed.connect(self._follow)
        self.hide()

    def _follow(self) -> None:
        underlay, state = self._layer.underlay, self._layer.state
        self.setVisible(underlay is not None and not self._layer.loaded)
        if underlay is None:
            return
        reading = T("Reading {name}…", name=excerpt(file_name(underlay.file)))
        words = getattr(state, "words", reading)
        self.label.set_line(str(words) if state is None else f"{words} ({underlay.file[:300]})")
        self.setToolTip(html(underlay.file[:300]))
        self._bar.reset()
        for widget in (self._bar, self.cancel_button):
            widget.setVisible(state is None)
        self.read_button.setVisible(isinstance(state, Unasked))
        self.find_button.setVisible(state is not None)
