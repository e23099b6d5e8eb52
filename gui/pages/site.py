"""The pages on the site and on the named area loads."""

from collections.abc import Iterator

from PySide6.QtWidgets import QBoxLayout, QWidget

from engine.building.checking import ProjectResult
from engine.building.site_loads import site_blocks, source_blocks
from engine.model.basis.sources import LoadSource
from engine.report import Block, Paragraph
from engine.text import T, tr
from gui.blocks.view import BlockView
from gui.controls.basic import column, row
from gui.document.live_view import LiveView
from gui.document.open_project import Document
from gui.forms.inputs import Option, Picker
from gui.pages.page import ReportView
from gui.pages.places import PlaceBar


def create_site_view(document: Document) -> QWidget:
    view = ReportView(document, _site_blocks)
    layout = view.layout()
    assert isinstance(layout, QBoxLayout)
    layout.insertWidget(0, PlaceBar(document))
    return view


def _site_blocks(result: ProjectResult) -> Iterator[Block]:
    site = result.project.site
    if site.snow is None and site.wind is None:
        words = T("Tick Snow and Wind on the right, and enter the values that the annex gives for the municipality.")
        yield Paragraph(words, "note")
    yield from site_blocks(result)


class AreaLoadsView(LiveView):
    """All the named loads, or the one that was last chosen or edited."""

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.shown: str | None = None
        self._seen: tuple[LoadSource, ...] = document.project.load_sources
        self.picker = Picker(self._options)
        self.picker.setAccessibleName(tr("Load on show"))
        self.picker.picked.connect(self.show_load)
        self.block_view = BlockView()
        choice = row(None, margins=(20, 4, 20, 4))
        choice.addWidget(self.picker, 1)
        choice.addStretch(1)
        layout = column(self)
        layout.addLayout(choice)
        layout.addWidget(self.block_view, 1)

    def _options(self) -> list[Option]:
        return [(None, tr("All loads")), *((each.name, each.name) for each in self.document.project.load_sources)]

    def show_load(self, name: str | None) -> None:
        if name != self.shown:
            self.shown = name
            self._show(keep_place=False)

    def refresh(self) -> None:
        sources, before = self.document.project.load_sources, self.shown
        edited = [source.name for source in sources if source not in self._seen]
        self._seen = sources
        if len(edited) == 1:
            self.shown = edited[0]
        elif all(source.name != self.shown for source in sources):
            self.shown = None
        self._show(keep_place=self.shown == before)

    def _show(self, *, keep_place: bool) -> None:
        self.picker.setVisible(bool(self.document.project.load_sources))
        self.picker.show_option(self.shown, self.shown or tr("All loads"))
        self.block_view.show_blocks(self._blocks(self.document.result, self.shown), keep_place=keep_place)

    @staticmethod
    def _blocks(result: ProjectResult, name: str | None) -> Iterator[Block]:
        if not result.project.load_sources:
            words = T(
                "Add build-ups, imposed loads, snow and wind on the right. "
                "Snow and wind need the Site tab first. A member takes a load by Add to the sketch > Add named load."
            )
            yield Paragraph(words, "note")
        for source in result.project.load_sources:
            if name in (None, source.name):
                yield from source_blocks(result, source)
