"""The editors that the project's named loads, stability input and overrides have of their own."""

from dataclasses import replace
from typing import Any

from engine.design.site.roof_pitch import one_pitch_roofs
from engine.model.basis.sources import WindLoad
from engine.model.basis.stability import Stability
from engine.text import T
from gui.controls.basic import WordsLabel
from gui.forms.editor import EditorFor
from gui.forms.nested import NestedEditor
from gui.forms.subject import Slot
from gui.forms.table import TableEditor


class LoadTable(TableEditor):
    """The chosen row's load is shown in the centre. Only one load has its fields open at a time."""

    def _new_record(self) -> Any:
        """The first wind follows the plan, or else takes the roof that the snow has described."""
        record, roofs = super()._new_record(), one_pitch_roofs(self.slot.document.committed)
        if isinstance(record, WindLoad) and not self.model.records and self.slot.document.result.plan.placements:
            return WindLoad(name=record.name)
        if (
            isinstance(record, WindLoad)
            and not self.model.records
            and len(roofs) == 1
            and 0 < (roofs[0].pitch or 0) <= 75
        ):
            return replace(record, pitch_from=roofs[0].name)
        return record

    def _follow_selection(self) -> None:
        from gui.pages.site import AreaLoadsView

        before = self.detail
        super()._follow_selection()
        if self.detail is not before and len(rows := self.selected_rows) == 1:
            for other in self.window().findChildren(LoadTable):
                if other is not self:
                    other.view.clearSelection()
            for view in self.window().findChildren(AreaLoadsView):
                view.show_load(self.model.records[rows[0]].name)


class StabilityEditor(NestedEditor):
    """Starts from the first wind load, which gives the building its size."""

    def _switch(self, on: bool) -> None:
        winds = self.slot.document.project.wind_loads
        if on and not winds:
            self.refresh()
            self.explain(T("First add the wind on the building, under Area loads."))
            return
        if on and self._last is None:
            name, placed = winds[0].name, self.slot.document.project.has_places
            self._last = Stability(wind=name) if placed else Stability.of_building(name, winds[0].height)
        super()._switch(on)


class OverridesEditor(TableEditor):
    """Overrides are added in the table of annex values. A row that was made up here would change the results."""

    def __init__(self, slot: Slot, editor_for: EditorFor) -> None:
        super().__init__(slot, editor_for)
        self.add_button.hide()
        self._note = WordsLabel(T("None. Type them on the Annex values tab."), "note")
        self._layout.insertWidget(0, self._note)

    def show_value(self, value: Any) -> None:
        super().show_value(value)
        self._note.setVisible(not value)
        self.paste_button.setVisible(bool(value))

    def add(self) -> None:
        pass
