"""The plan's bracing view: a case to pick, and its forces in place of the members' marks."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from engine.building.bracing.storey_share import StoreyShare, pushing_cases, worst
from engine.building.plan_views.bracing import bracing_shapes, quake_shapes
from engine.building.plan_views.bracing_sheets import assumptions_of
from engine.building.plan_views.free_motions import free_motions
from engine.building.plan_views.grid_lines import grid_heads, grid_lines
from engine.building.plan_views.members import faults, frame, storey_below
from engine.building.plan_views.storey import Layer
from engine.building.plan_views.storey_view import StoreyView
from engine.building.plan_views.viewport import Viewport
from engine.drawing.shapes import Shape
from engine.text import Q, T, Words, joined, tr
from gui.controls.basic import LineLabel, row
from gui.plan.canvas import PlanCanvas

# In the list of cases, beside their indexes.
_QUAKE = -1


class BracingBar(QWidget):
    def __init__(self, canvas: PlanCanvas) -> None:
        super().__init__()
        self._canvas, self._usual = canvas, canvas.layers
        self.cases, self.read_out = QComboBox(), LineLabel(role="note")
        self.cases.setAccessibleName(tr("Load case"))
        self.cases.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.cases.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.cases.setMinimumContentsLength(18)
        self.flexible = QCheckBox(tr("As a flexible floor"))
        self.flexible.setToolTip(
            tr("This floor is solved both as rigid and as flexible, and the greater force counts.")
        )
        self.flexible.toggled.connect(self._follow)
        row(self, self.cases, self.flexible, self.read_out, spacing=10, margins=(10, 4, 10, 4)).setStretch(2, 1)
        self._on = False
        self.cases.currentIndexChanged.connect(self._follow)
        for signal in (canvas.document.changed, canvas.floor_shown):
            signal.connect(self._follow)

    def switch(self, on: bool) -> None:
        self._on = self._canvas.checks_in_motion = on
        self.setVisible(on)
        self._canvas.layers = self._usual
        self._follow()
        self._canvas.update()

    def _follow(self) -> None:
        if not self._on:
            return
        sharing = self._canvas.document.result.sharing
        cases = pushing_cases(sharing) if sharing and sharing.solutions else []
        quake = bool(cases and sharing and sharing.quake and sharing.quake.responses)
        titles: dict[int | None, str] = {None: tr("The worst static case") if quake else tr("The worst case")}
        titles |= {case: str(sharing.cases[case].title) for case in cases if sharing}
        titles |= {_QUAKE: tr("Earthquake")} if quake else {}
        if list(titles.values()) != [self.cases.itemText(index) for index in range(self.cases.count())]:
            with QSignalBlocker(self.cases):
                self.cases.clear()
                for case, title in titles.items():
                    self.cases.addItem(title, case)
        picked = self.cases.currentData()
        forces: Layer = quake_shapes if picked == _QUAKE else partial(_forces, picked, self.flexible.isChecked())
        self._canvas.layers = [grid_lines, storey_below, frame, self._canvas.selected, forces]
        self._canvas.layers += [faults, free_motions, grid_heads]
        floors = self._canvas.document.project.floors[self._canvas.floor :][:1]
        either = any(floor.diaphragm == "both" for floor in floors)
        self.flexible.setVisible(bool(cases) and either and picked != _QUAKE)
        self.cases.setVisible(bool(cases))
        self.read_out.set_line(str(self._words()))
        self._canvas.update()

    def _words(self) -> Words:
        result, floor = self._canvas.document.result, self._canvas.floor
        if not (result.bracing and (sharing := result.bracing.sharing).loaded):
            return T("There are no horizontal loads. Add the wind on the building under Loads.")
        if free := result.bracing.free:
            return free[0].words(result.project.floors[free[0].floor].name)
        if self.cases.currentData() == _QUAKE:
            return T("Each brace's greatest design force, with torsion and both directions.")
        shown = worst(sharing, floor, self.cases.currentData(), self.flexible.isChecked())
        if not (shown and (plates := sharing.layout.on_floor(floor))):
            return T("Nothing braces this storey.")
        part = StoreyShare(sharing, shown, plates[0])
        twist = [T("twist {angle} mrad", angle=Q(1e3 * part.state.twist, "", 2))] if part.state.twist else []
        return joined([sharing.cases[shown.case].title, assumptions_of(part), *twist])


def _forces(case: int | None, flexible: bool, view: StoreyView, viewport: Viewport) -> Iterable[Shape]:
    sharing = view.result.sharing
    known = sharing and (case is None or case < len(sharing.cases))
    shown = worst(sharing, view.floor, case, flexible) if sharing and known else None
    return bracing_shapes(view, viewport, shown) if shown else ()
