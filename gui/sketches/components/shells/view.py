"""A meshed member's view: the model, with the choice of what to show above it and a read-out below."""

from PySide6.QtWidgets import QCheckBox, QComboBox, QSizePolicy, QSplitter

from engine.components.shells.detail import ShellDetail, Subject
from engine.components.shells.view import facing
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.text import tr
from gui.blocks.view import BlockView
from gui.controls.basic import LineLabel, column, row
from gui.controls.member_view import MemberView
from gui.document.open_project import Document
from gui.sketches.components.shells.orbit import Orbit


class ShellView(MemberView):
    """While a new analysis runs, the last one stays on show, faded."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.result: MemberResult | None = None
        self._detail: ShellDetail | None = None
        self._subjects: list[Subject] = []
        self._looking_at = ""

        self.orbit, self.aside = Orbit(), BlockView()
        self.aside.hide()
        self.subject, self.variant = _chooser(tr("Show"), 14), _chooser(tr("Case or mode"), 10)
        self.cut_open = QCheckBox(tr("Cut open"))
        self.cut_open.setToolTip(tr("Hide the walls that face you."))
        self.convergence = QCheckBox(tr("Convergence"))
        self.convergence.setToolTip(tr("Show the figures on each mesh that was tried."))
        self.read_out = LineLabel(role="note")
        self.read_out.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.read_out.setContentsMargins(20, 4, 12, 6)
        choices = (self.subject, self.variant, self.cut_open, self.convergence)
        self.tools = row(None, *choices, spacing=8, margins=(20, 4, 10, 2))
        self.tools.setStretch(1, 1)
        splitter = QSplitter(handleWidth=1, childrenCollapsible=False)
        splitter.addWidget(self.orbit)
        splitter.addWidget(self.aside)
        splitter.setSizes([250, 650])
        layout = column(self)
        layout.addLayout(self.tools)
        layout.addWidget(splitter, 1)
        layout.addWidget(self.read_out)

        self.subject.activated.connect(lambda: self._list_variants(0))
        self.variant.activated.connect(self._show)
        self.cut_open.toggled.connect(lambda on: self.orbit.look(self.orbit.camera._replace(cut_open=on)))
        self.convergence.toggled.connect(self._show_aside)
        self.orbit.pointed.connect(self._tell)

    def _show_aside(self) -> None:
        detail = self._detail
        blocks = detail and (detail.convergence if self.convergence.isChecked() else detail.aside)
        self.aside.setVisible(bool(blocks))
        if blocks:
            self.aside.show_blocks(blocks())

    def show_result(self, result: MemberResult) -> None:
        self.result = result
        self.orbit.fade(result.stale)
        self.aside.setEnabled(not result.stale)
        self._tell("")
        detail = result.detail if isinstance(result.detail, ShellDetail) else None
        for widget in (self.subject, self.variant, self.cut_open, self.convergence):
            widget.setEnabled(detail is not None)
        if detail is self._detail:
            return
        self._detail = detail
        self._show_aside()
        if detail is None:
            self.orbit.show_display(None)
            return
        if self._looking_at != result.member.name:
            self._looking_at = result.member.name
            self.orbit.camera = facing(detail)._replace(cut_open=self.cut_open.isChecked())
        self.cut_open.setVisible(len(detail.model.layups) > 1)
        self._subjects = list(detail.subjects.values())
        chosen = self.subject.currentText()
        self.subject.clear()
        self.subject.addItems([str(subject.title) for subject in self._subjects])
        self.subject.setCurrentIndex(max(self.subject.findText(chosen), 0))
        self._list_variants(self.variant.currentIndex())

    def mark(self, check: Check | None) -> None:
        self.orbit.mark(self._detail.element_of(check) if check and self._detail else None)

    def _list_variants(self, index: int) -> None:
        variants = self._subjects[self.subject.currentIndex()].variants
        self.variant.clear()
        self.variant.addItems([str(title) for title, _ in variants])
        self.variant.setCurrentIndex(index if 0 <= index < len(variants) else 0)
        self.variant.setEnabled(len(variants) > 1)
        self._show()

    def _show(self) -> None:
        if self._detail:
            _, make = self._subjects[self.subject.currentIndex()].variants[self.variant.currentIndex()]
            display = make()
            if self._detail.moves_only_posts(display):
                self.cut_open.setChecked(True)
            self.orbit.show_display((self._detail, display))

    def _tell(self, text: str) -> None:
        if self.result and self.result.stale:
            text = tr("The picture is of an earlier version.") if self.result.detail else ""
        elif self.result and self.result.detail and not text:
            text = tr("Drag to turn, Shift-drag to move, scroll to zoom, double-click to start over.")
        self.read_out.set_line(text)


def _chooser(name: str, letters: int) -> QComboBox:
    chooser = QComboBox()
    chooser.setAccessibleName(name)
    chooser.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    chooser.setMinimumContentsLength(letters)
    chooser.setMaxVisibleItems(24)
    return chooser
