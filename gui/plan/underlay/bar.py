"""The underlay tool's options: the file, what two points do, and the page, layers, size, angle and fade."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QMenu, QSlider, QToolButton, QWidgetAction

from engine.errors import excerpt
from engine.exchange.underlays import placing
from engine.exchange.underlays.files import kind_of
from engine.model.underlays import Underlay
from engine.storage.underlay_paths import file_name
from engine.text import Q, T, Words, tr
from gui.controls.basic import LineLabel, menu_text
from gui.forms.inputs import Entry
from gui.plan.canvas import PlanCanvas
from gui.plan.tools.options import OptionsBar, number
from gui.plan.underlay.choosing import Chooser
from gui.plan.underlay.layer import UnderlayLayer

_MODES = {"scale": T("Set scale"), "move": T("Move"), "turn": T("Align")}
_UNITS = {T("Millimetres"): 1.0, T("Centimetres"): 10.0, T("Metres"): 1000.0, T("Inches"): 25.4, T("Feet"): 304.8}
_PAPER_SCALES = (20, 50, 100, 200, 500)
_FADE_STEPS = 20


class UnderlayBar(OptionsBar):
    def __init__(self, canvas: PlanCanvas, layer: UnderlayLayer, chooser: Chooser) -> None:
        super().__init__(canvas)
        self._layer, self._chooser = layer, chooser
        self.file_menu, self.layer_list = QMenu(self), QListWidget()
        self.file_menu.aboutToShow.connect(self._list_commands)
        self._menu_button(T("File"), self.file_menu)
        self.mode = self.among(T("What two points do"), _MODES.items())
        self.layers_button = self._menu_button(T("Show layers"), layers := QMenu(self))
        layers.addAction(holder := QWidgetAction(layers))
        holder.setDefaultWidget(self.layer_list)
        layers.aboutToShow.connect(self._list_layers)
        self.layer_list.itemChanged.connect(lambda _: self._edit(self._hide_layers))
        self.page = self._number(T("Page"), "", 36, self._turn_page)
        self.cut = self._number(T("Cut at"), "m", 66, self._cut_anew)
        self.angle = self._number(T("Turned"), "deg", 62, self._turn, labelled=False)
        self.fade = QSlider(Qt.Orientation.Horizontal)
        self.fade.setRange(0, _FADE_STEPS)
        self.fade.setPageStep(4)
        # A drag of it is one undo step.
        self.fade.setTracking(False)
        self.fade.setFixedWidth(64)
        self.fade.sliderMoved.connect(self._try_fade)
        self.fade.valueChanged.connect(lambda _: self._edit(self._fade))
        self.add(T("Fade"), self.fade)
        self.size_label = LineLabel()
        self.add(T("Size of the drawing"), self.size_label, stretch=1000)
        layer.changed.connect(self._follow)
        self._follow()

    def show_mode(self, mode: str) -> None:
        self.mode.show_option(mode, str(_MODES[mode]))

    def _menu_button(self, title: Words, menu: QMenu) -> QToolButton:
        button = QToolButton(popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setText(str(title))
        button.setProperty("role", "outlined")
        button.setMenu(menu)
        self.add(title, button)
        return button

    def _number(
        self, title: Words, unit: str, width: int, edit: Callable[[Underlay], None], labelled: bool = True
    ) -> Entry:
        entry = self.entry(title, "", unit, width, labelled)
        entry.entered.connect(partial(self._edit, edit))
        entry.abandoned.connect(self._follow)
        return entry

    def _edit(self, edit: Callable[[Underlay], None]) -> None:
        if self._layer.underlay:
            self.canvas.attempt(partial(edit, self._layer.underlay))
            self._follow()

    def _follow(self) -> None:
        underlay, loaded = self._layer.underlay, self._layer.loaded
        for widget in (self.mode, self.angle, self.fade, self.size_label):
            self.offer(widget, loaded is not None)
        self.offer(self.layers_button, bool(loaded and loaded.sheet.layers))
        self.offer(self.page, bool(underlay and (loaded.sheet.pages if loaded else underlay.page) > 1))
        self.offer(self.cut, bool(loaded and underlay and kind_of(underlay.file) == "ifc"))
        if underlay is None:
            return
        self.page.show_text(str(underlay.page))
        self.cut.show_text(Q(underlay.cut, "m").digits)
        self.angle.show_text(Q(round(underlay.rotation, 2), "deg").digits)
        with QSignalBlocker(self.fade):
            self.fade.setValue(round(underlay.fade * _FADE_STEPS))
        if loaded:
            width, depth = (Q(side, "m", 2) for side in loaded.sheet.size(underlay))
            self.size_label.set_line(f"{width.digits} × {depth}")

    def _list_commands(self) -> None:
        menu, underlay = self.file_menu, self._layer.underlay
        menu.clear()
        if underlay is None:
            menu.addAction(tr("Choose a drawing…"), self._chooser.choose)
            return
        menu.addAction(menu_text(file_name(underlay.file))).setEnabled(False)
        menu.addAction(tr("Replace with a new revision…"), self._chooser.choose)
        menu.addAction(tr("Read it again"), self._layer.read_again)
        menu.addAction(tr("Remove the underlay"), partial(self._edit, self._remove))
        kind = kind_of(underlay.file) if self._layer.loaded else None
        scales = {f"1:{n}": float(n) for n in _PAPER_SCALES} if kind == "pdf" else {}
        scales |= {str(name): unit for name, unit in _UNITS.items()} if kind == "dxf" else {}
        if scales:
            menu.addSeparator()
            menu.addAction(tr("It is drawn in")).setEnabled(False)
        for title, scale in scales.items():
            action = menu.addAction(title, partial(self._edit, partial(self._rescale, scale)))
            action.setCheckable(True)
            action.setChecked(scale == underlay.scale)

    def _list_layers(self) -> None:
        underlay, loaded = self._layer.underlay, self._layer.loaded
        with QSignalBlocker(self.layer_list):
            self.layer_list.clear()
            for name in loaded.sheet.layer_names if loaded else ():
                item = QListWidgetItem(excerpt(name), self.layer_list)
                item.setData(Qt.ItemDataRole.UserRole, name)
                hidden = underlay and name in underlay.hidden_layers
                item.setCheckState(Qt.CheckState.Unchecked if hidden else Qt.CheckState.Checked)
        self.layer_list.setFocus()

    def _hide_layers(self, underlay: Underlay) -> None:
        items = map(self.layer_list.item, range(self.layer_list.count()))
        hidden = (item.data(Qt.ItemDataRole.UserRole) for item in items if item.checkState() != Qt.CheckState.Checked)
        self._chooser.change(replace(underlay, hidden_layers=tuple(hidden)), T("Show or hide a layer"))

    def _remove(self, underlay: Underlay) -> None:
        self._chooser.change(None, T("Remove the underlay"))

    def _rescale(self, scale: float, underlay: Underlay) -> None:
        """About the plan's origin, where a drawing keeps its own axes or has its corner."""
        self._chooser.change(placing.rescaled(underlay, scale, (0.0, 0.0)), T("Scale the underlay"))
        self.canvas.fit(with_underlay=True)

    def _turn_page(self, underlay: Underlay) -> None:
        page = number(self.page, "", 1, 10_000, T("Pages are counted from 1."))
        self._chooser.show_other(replace(underlay, page=round(page)), T("Show another page"))

    def _cut_anew(self, underlay: Underlay) -> None:
        z = number(self.cut, "m", -1e7, 1e7, T("That is too far from the origin."))
        self._chooser.show_other(replace(underlay, cut=z), T("Cut the model"))

    def _turn(self, underlay: Underlay) -> None:
        turn = number(self.angle, "deg", -360, 360, T("An angle lies between −360° and 360°."))
        if loaded := self._layer.loaded:
            self._chooser.change(placing.turned(underlay, turn, loaded.sheet.middle(underlay)), T("Turn the underlay"))

    def _try_fade(self, step: int) -> None:
        if underlay := self._layer.underlay:
            self._layer.show_draft(replace(underlay, fade=step / _FADE_STEPS))

    def _fade(self, underlay: Underlay) -> None:
        self._chooser.change(replace(underlay, fade=self.fade.value() / _FADE_STEPS), T("Fade the underlay"))
