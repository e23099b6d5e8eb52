"""The choices for a dossier. The office, its logo and the language are remembered."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QFileDialog, QFormLayout, QGroupBox, QLineEdit, QPushButton, QWidget

from engine.building.chapters import IN_AN_EXTRACT, OPTIONAL
from engine.dossier.options import Options
from engine.text import LANGUAGES, tr
from gui.controls.basic import LineLabel, column, row
from gui.desktop import language, preferences

_SUMMARY, _COMPACT = 1, 2


class OptionsForm(QWidget):
    changed = Signal()

    def __init__(self, selection: Sequence[str], members: int) -> None:
        """`members` is how many the project has."""
        super().__init__()
        self.extent, self.scope, self.language = QComboBox(), QComboBox(), QComboBox()
        self.extent.addItems([tr("Full calculations"), tr("Summary"), tr("Compact sheets")])
        self.extent.setCurrentIndex(_COMPACT if members == 1 else 0)
        self._members = members
        self.scope.addItem(tr("Whole project"))
        self._selection = tuple(selection)
        if selection:
            self.scope.addItem(tr("Selected members ({n})", n=len(selection)))
        for code, name in LANGUAGES.items():
            self.language.addItem(name, code)
        remembered = preferences.text("dossier/language")
        # A Norwegian window or a Norwegian system both mean Norwegian readers.
        usual = language.of_system() if language.chosen() == "en" else language.chosen()
        self.language.setCurrentIndex(self.language.findData(remembered if remembered in LANGUAGES else usual))
        self.office = QLineEdit(preferences.text("dossier/office"))
        self._logo = preferences.text("dossier/logo")
        self._logo_name, self.logo_button = LineLabel(), QPushButton()
        self.logo_button.setAutoDefault(False)
        self._show_logo()

        form = QFormLayout(self)
        form.setContentsMargins(0, 0, 0, 0)
        form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        form.addRow(tr("Content"), self.extent)
        form.addRow(tr("Members"), self.scope)
        form.addRow(tr("Language"), self.language)
        form.addRow(tr("Office"), self.office)
        logo = row(None, self._logo_name, self.logo_button, spacing=6)
        logo.setStretch(0, 1)
        form.addRow(tr("Logo"), logo)
        self._chapter_list = QGroupBox(tr("Chapters"))
        self.chapters = {key: QCheckBox(str(title)) for key, title in OPTIONAL.items()}
        column(self._chapter_list, *self.chapters.values(), spacing=2, margins=(8, 6, 8, 6))
        form.addRow(self._chapter_list)
        self._offer_chapters()

        for tick in self.chapters.values():
            tick.setChecked(True)
            tick.toggled.connect(self.changed)
        for box in (self.extent, self.scope):
            box.currentIndexChanged.connect(self._offer_chapters)
            box.currentIndexChanged.connect(self.changed)
        self.language.currentIndexChanged.connect(lambda: self._remember("language", self.language.currentData()))
        self.office.textEdited.connect(lambda name: self._remember("office", name))
        self.logo_button.clicked.connect(self._choose_or_remove_logo)

    @property
    def options(self) -> Options:
        return Options(
            language=self.language.currentData(),
            summary=self.extent.currentIndex() == _SUMMARY,
            compact=self.extent.currentIndex() == _COMPACT,
            without=tuple(key for key, box in self.chapters.items() if not box.isChecked()),
            members=self._selection if self.scope.currentIndex() == 1 else None,
            office=self.office.text(),
            logo=Path(self._logo) if self._logo else None,
        )

    def _offer_chapters(self) -> None:
        """A sheet that stands alone has none, and an extract only some."""
        options = self.options
        alone = options.compact and (self._members if options.members is None else len(options.members)) == 1
        self._chapter_list.setHidden(alone)
        for key, box in self.chapters.items():
            box.setHidden(options.members is not None and key not in IN_AN_EXTRACT)

    def _remember(self, key: str, value: str) -> None:
        preferences.remember(f"dossier/{key}", value)
        self.changed.emit()

    def _choose_or_remove_logo(self) -> None:
        if self._logo:
            self._logo = ""
        else:
            kinds = f"{tr('Pictures')} (*.png *.jpg *.jpeg)"
            self._logo, _ = QFileDialog.getOpenFileName(
                self, tr("Choose a logo"), str(preferences.folder("logo")), kinds
            )
            if not self._logo:
                return
            preferences.remember_folder("logo", Path(self._logo))
        self._show_logo()
        self._remember("logo", self._logo)

    def _show_logo(self) -> None:
        self._logo_name.set_line(Path(self._logo).name if self._logo else tr("None"))
        self.logo_button.setText(tr("Remove") if self._logo else tr("Choose…"))
