"""What a project page is."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol

from PySide6.QtWidgets import QWidget

from engine.building.checking import ProjectResult
from engine.building.open_points.listing import Point, Points
from engine.design.checks import status_of
from engine.errors import LaftError
from engine.report import Block, Heading, Paragraph
from engine.text import T, Text
from gui.blocks.view import BlockView, gathered
from gui.controls.basic import column
from gui.controls.jobs import Job
from gui.document.live_view import LiveView
from gui.document.open_project import Document

FILLING_IN = T("This page fills in when the building is checked.")


class Verdict(Protocol):
    """That of a page with checks of its own."""

    @property
    def utilisation(self) -> float: ...

    @property
    def messages(self) -> Sequence[Paragraph]: ...


@dataclass(frozen=True)
class Page:
    id: str
    title: Text
    # The fields of `Project` that the form on the right edits. Without any, the centre takes its room.
    fields: tuple[str, ...] = ()
    # The ids of the chapters in the centre, and what is said while the project has none of them.
    chapters: tuple[str, ...] = ()
    empty: Text = T("There is nothing to show here yet.")
    # A centre of its own instead. It is made when the page is first shown, and imports what it needs then.
    create_view: Callable[[Document], QWidget] | None = None
    # Its form has tables that need more than the usual width.
    wide_form: bool = False
    verdict: Callable[[ProjectResult], Verdict | None] = lambda result: None
    # Those that this page is the place for.
    open_points: Callable[[Points], Sequence[Point]] = lambda points: ()

    def view(self, document: Document) -> QWidget:
        return self.create_view(document) if self.create_view else ReportView(document, self.blocks)

    def blocks(self, result: ProjectResult) -> Iterator[Block]:
        from engine.building.chapters import chapters

        found = [chapter for chapter in chapters(result) if chapter.id in self.chapters]
        if not found:
            yield Paragraph(self.empty, "note")
        for chapter in found:
            if len(found) > 1:
                yield Heading(chapter.title)
            yield from chapter.blocks()


@dataclass(frozen=True)
class Section:
    """One row in the tree, whose pages are tabs."""

    title: Text
    icon: str
    pages: tuple[Page, ...]

    def trouble(self, result: ProjectResult) -> tuple[Page, Verdict] | None:
        """The first of its pages that does not pass."""
        verdicts = ((page, page.verdict(result)) for page in self.pages)
        return next(((page, each) for page, each in verdicts if each and status_of(each.utilisation) != "ok"), None)


class ReportView(LiveView):
    """Blocks that follow from the project's result. They are gathered off the window's thread, once all is checked."""

    def __init__(self, document: Document, blocks: Callable[[ProjectResult], Iterable[Block]]) -> None:
        super().__init__(document)
        self._blocks = blocks
        self.block_view = BlockView()
        column(self, self.block_view)
        self._job: Job | None = None

    def refresh(self) -> None:
        result = self.document.result
        if self._job:
            self._job.cancel()
        # Until the new blocks are in, the old ones are out of sight, since their verdicts may not hold.
        self.block_view.hide_behind(FILLING_IN)
        if not result.waiting:
            blocks = self._blocks(result)
            self._job = Job(lambda _: gathered(blocks))
            self._job.succeeded.connect(self._show)
            self._job.failed.connect(self._tell)
            self._job.start_and_linger()

    def _tell(self, error: LaftError) -> None:
        self._show([Paragraph(error.words, "fail")])

    def _show(self, blocks: list[Block]) -> None:
        self.block_view.show_blocks(blocks, keep_place=True)
