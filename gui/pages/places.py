"""Above the site's page: pick a place to fill the site, and keep places for the office."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any

from PySide6.QtWidgets import QComboBox, QFileDialog, QMenu, QPushButton, QWidget

from engine.building.ready_made.loading import Questions
from engine.building.ready_made.site_snow import Altitude
from engine.errors import excerpt
from engine.model.basis.site import TERRAINS, Site
from engine.model.project import Project
from engine.model.records.fields import Spec, record
from engine.storage.municipalities import Municipality, read_municipalities
from engine.storage.office_library import MUNICIPALITIES, SITES, keep_site
from engine.text import T, tr
from gui.controls.basic import row
from gui.document.open_project import Document
from gui.forms.questions import QuestionsDialog
from gui.forms.shelves import add_removal, attempt, kept, may_replace, places


@record
class _Surroundings(Questions):
    title = T("Site")
    summary = T("The table gives the municipality's values. The altitude and the terrain are the site's own.")

    altitude: Altitude = None
    terrain: Annotated[str | None, Spec(T("Terrain category"), choices=TERRAINS)] = None

    @classmethod
    def known(cls, project: Project) -> dict[str, Any]:
        site = project.site
        return {"altitude": site.altitude, "terrain": site.wind.terrain if site.wind else None}


class PlaceBar(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._places: list[Site | Municipality] = []
        self.picker, self.button, self._menu = QComboBox(), QPushButton(tr("The office")), QMenu(self)
        self.picker.setAccessibleName(tr("Place"))
        self.picker.setMaxVisibleItems(20)
        self.picker.activated.connect(self._pick)
        self._menu.aboutToShow.connect(self._fill_menu)
        self.button.setMenu(self._menu)
        row(self, self.picker, self.button, spacing=8, margins=(20, 4, 20, 4)).setStretch(0, 1)

    def showEvent(self, event: object) -> None:
        self._list()

    def _list(self) -> None:
        self._places = places(self)
        self.picker.clear()
        self.picker.setPlaceholderText(tr("Choose a place…") if self._places else tr("The office has no places yet"))
        self.picker.addItems([excerpt(place.name) for place in self._places])
        self.picker.setCurrentIndex(-1)
        self.picker.setEnabled(bool(self._places))

    def _pick(self, index: int) -> None:
        place, project = self._places[index], self._document.committed
        self.picker.setCurrentIndex(-1)
        if isinstance(place, Site):
            attempt(self, partial(self._use, place))
            return

        def take(answers: _Surroundings) -> None:
            self._use(place.filling(project.site, answers.altitude, answers.terrain))
            if (project.site.snow and not place.snow) or (project.site.wind and not place.v_b0):
                self._document.noticed.emit(tr("The table lacks snow or wind for this place. What was entered stays."))

        QuestionsDialog(self, _Surroundings, project, tr("Apply"), take).open()

    def _use(self, site: Site) -> None:
        self._document.commit(replace(self._document.committed, site=site), tr("Choose a place"))

    def _fill_menu(self) -> None:
        self._menu.clear()
        self._menu.addAction(tr("Keep this site for the office"), self._keep)
        self._menu.addAction(tr("Import municipalities…"), self._import)
        changing = self._menu.actions()
        changing += add_removal(self._menu, self, SITES, [place for place in self._places if isinstance(place, Site)])
        for action in changing:
            action.triggered.connect(self._list)

    def _keep(self) -> None:
        site = self._document.committed.site
        if may_replace(self, site.name, kept(self, SITES)) and attempt(self, partial(keep_site, site)):
            self._document.noticed.emit(tr('"{name}" is kept for the office.', name=excerpt(site.name)))

    def _import(self) -> None:
        kinds = f"{tr('Tables')} (*.csv *.txt *.tsv *.xlsx)"
        name, _ = QFileDialog.getOpenFileName(self, tr("Import municipalities…"), "", kinds)

        def read() -> None:
            MUNICIPALITIES.replace_all(table := read_municipalities(Path(name)))
            snow, wind = sum(bool(each.snow) for each in table), sum(bool(each.v_b0) for each in table)
            self._document.noticed.emit(tr("Municipalities: {snow} with snow, {wind} with wind.", snow=snow, wind=wind))

        if name:
            attempt(self, read)
