"""The application window. The document outlives its contents, which a new theme or language makes anew."""

from collections import Counter
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QPoint, QSize, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QMainWindow

from engine.design.results import MemberResult
from engine.errors import excerpt
from engine.model.project import Project
from engine.text import T, current_language, tr
from gui.controls import theme
from gui.controls.basic import LineLabel
from gui.controls.jobs import let_events_in, run_and_wait
from gui.controls.refused_values import finish_typing
from gui.desktop import language, preferences
from gui.document.open_project import Document
from gui.files.project_files import SUFFIX, ProjectFiles
from gui.files.window_locks import OpenFileMark
from gui.window.analysis_status import AnalysisStatus
from gui.window.menus import Menus
from gui.window.point_tally import PointTally
from gui.window.quantity_tally import QuantityTally
from gui.window.waiting import WaitingSign
from gui.window.welcome import Welcome

if TYPE_CHECKING:
    from gui.window.workspace import Workspace

_NOTICE_TIME = 8000
_FIRST_SIZE, _TITLE_BAR = QSize(1500, 920), 32


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        theme.tell_system()
        theme.apply()
        language.apply()
        self.document = Document(Project(), self)
        self.files = ProjectFiles(self.document, self)
        # False until a project is opened or begun; the welcome page is on show meanwhile.
        self.has_project = False
        self._workspace: Workspace | None = None
        self._menus: Menus | None = None
        self._in_steps = False
        self.tally = LineLabel(role="note")
        self.quantity_tally = QuantityTally(self.document)
        self.analysis_status = AnalysisStatus(self.document)
        self.waiting_sign = WaitingSign(self.document)
        self.statusBar().addPermanentWidget(self.waiting_sign)
        self.statusBar().addPermanentWidget(self.analysis_status)
        self.statusBar().addPermanentWidget(self.quantity_tally)
        self.statusBar().addPermanentWidget(self.tally)
        self.point_tally = PointTally()
        self.point_tally.clicked.connect(lambda: self.workspace.show_page("points"))
        self.statusBar().addPermanentWidget(self.point_tally)
        self.statusBar().setSizeGripEnabled(False)
        self.statusBar().setContentsMargins(8, 0, 10, 0)
        self.setAcceptDrops(True)

        geometry = preferences.settings().value("layout/window")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            room = self.screen().availableSize()
            self.resize(_FIRST_SIZE.boundedTo(room - QSize(0, _TITLE_BAR)))

        self._build()

        self.document.replaced.connect(self._show_project)
        self.document.overview_changed.connect(self._count_unless_dragging)
        self.quantity_tally.paused.connect(self._count)
        self.document.noticed.connect(self._notice)
        self.files.changed.connect(self._retitle)
        OpenFileMark(self.files, self)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system)

    @property
    def workspace(self) -> "Workspace":
        assert self._workspace is not None
        return self._workspace

    @property
    def menus(self) -> Menus:
        assert self._menus is not None
        return self._menus

    def apply_preferences(self) -> None:
        """Take on the chosen theme and language. The project, its undo steps and the selection stay."""
        before = current_language()
        theme.tell_system()
        language.apply()
        if theme.apply() or current_language() != before:
            # Not at once, since the menu that asked for this is about to be deleted.
            QTimer.singleShot(0, self, self._build)

    def _follow_system(self) -> None:
        if theme.apply():
            QTimer.singleShot(0, self, self._build)

    def _build(self) -> None:
        if self._in_steps:
            QTimer.singleShot(0, self, self._build)
            return
        if self._menus:
            finish_typing()
            self.removeToolBar(self._menus.toolbar)
            for part in (self._menus.toolbar, self._menus):
                part.deleteLater()
        self._menus = Menus(self)
        self.setMenuBar(self._menus.bar)
        self.addToolBar(self._menus.toolbar)
        self._menus.toolbar.setVisible(self.has_project)
        self.statusBar().setVisible(self.has_project)
        if self.has_project:
            self._build_workspace()
        else:
            self.setCentralWidget(Welcome(self.files))
        self._menus.refresh()
        self._retitle()
        self._breathe()
        self._count()
        self.quantity_tally.recount()

    def _build_workspace(self) -> None:
        from gui.window.workspace import Workspace

        old, menus = self._workspace, self.menus
        if old:
            old.remember_layout()
            self._breathe()
        self._workspace = workspace = Workspace(self.document, self.size())
        # Widgets are styled anew when their window changes, so it gets its own before they are made.
        workspace.setParent(self)
        tree = workspace.tree
        workspace.centre.member_actions = [menus.actions[name] for name in ("delete", "rename", "cut")]
        if old:
            tree.take_over(old.tree)
        steps = (workspace.member_area.refresh, workspace.properties.refresh, workspace.properties.stop_waiting)
        for step in steps if self.document.is_large else ():
            self._breathe()
            step()
        self._breathe()
        self.setCentralWidget(workspace)
        workspace.refresh()
        if not old:
            self._breathe()
        workspace.show()
        tree.view.addActions(menus.tree_actions)
        tree.view.customContextMenuRequested.connect(self._show_tree_menu)
        tree.place_changed.connect(menus.refresh)
        tree.failing.toggled.connect(menus.actions["failing"].setChecked)
        menus.actions["failing"].setChecked(tree.failing.isChecked())
        workspace.building_shown.connect(menus.actions["building"].setChecked)
        workspace.command_wanted.connect(self._run_command)
        workspace.add_menu_wanted.connect(menus.add_menu.popup)
        if old and old.building_wanted:
            workspace.show_building(True)
        tree.view.setFocus()

    def _breathe(self) -> None:
        """Making the panels is slow, and a large project adds to it."""
        if self.document.is_large:
            self._in_steps = True
            let_events_in()
            self._in_steps = False

    def _run_command(self, title: str) -> None:
        if (action := self.menus.actions[title]).isEnabled():
            action.trigger()
        else:
            self._notice(tr("There are no members yet."))

    def _show_tree_menu(self, point: QPoint) -> None:
        self.menus.context_menu.popup(self.workspace.tree.view.viewport().mapToGlobal(point))

    def _show_project(self) -> None:
        if not self.has_project:
            # Loading the panels' code takes as long as making them.
            run_and_wait(self, T("Opening the project…"), partial(_load_panels, self.document.current))
            self.has_project = True
            self.menus.toolbar.show()
            self.statusBar().show()
            self._build_workspace()
            # Its pause has run out meanwhile, and counting would hold up the first frame.
            self.quantity_tally.recount()
            self.workspace.begin()
        self.menus.refresh()

    def _retitle(self) -> None:
        # Qt takes [*] in a title as the place for its own mark of unsaved changes.
        name = excerpt(self.files.title).replace("[*]", "[*][*]")
        self.setWindowTitle(f"{name}[*] – Laft" if self.has_project else "Laft[*]")
        self.setWindowModified(self.files.modified)

    def _notice(self, text: str) -> None:
        self.statusBar().showMessage(text, _NOTICE_TIME)

    def _count_unless_dragging(self) -> None:
        if not self.document.previewing:
            self._count()

    def _count(self) -> None:
        from engine.building.foundations.equilibrium import is_unbalanced

        results = self.document.result.results.values()
        counts = Counter(result.status for result in results)
        points = self.document.points
        self.point_tally.show_points(points)
        if self.document.result.waiting:
            # The count would be too low.
            self.point_tally.hide()
        by_name = self.document.result.results
        warned = sum(name in by_name and by_name[name].status == "ok" for name in points.open_members)
        parts = [tr("Annex {name}", name=self.document.project.settings.annex)]
        if warned:
            parts.append(tr("Passing: {count} ({warned} with open points)", count=counts["ok"], warned=warned))
        elif counts:
            parts.append(tr("Passing: {count}", count=counts["ok"]))
        parts += [tr("Failing: {count}", count=counts["fail"])] if counts["fail"] else []
        parts += [tr("Not checked: {count}", count=counts["error"])] if counts["error"] else []
        if (stability := self.document.result.stability) and stability.status != "ok":
            parts.append(tr("Stability fails") if stability.status == "fail" else tr("Stability is not checked"))
        elif points.open_on(None):
            parts.append(tr("Stability has open points"))
        if is_unbalanced(self.document.result):
            parts = [tr("The loads do not equal the foundations. Do not use these figures.")]
        self.tally.set_line(" · ".join(parts))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if _dropped_file(event):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if path := _dropped_file(event):
            event.acceptProposedAction()
            # Later, so that a question about unsaved changes does not hold up the program it was dragged from.
            QTimer.singleShot(0, self, partial(self._take_file, path))

    def _take_file(self, path: Path) -> None:
        """A drawing goes beneath the plan, in a new project if none is open."""
        if path.suffix.casefold() == SUFFIX:
            self.files.open(path)
        elif self.has_project or self.files.new():
            self.workspace.show_plan()
            if plan := self.workspace.centre.plan:
                plan.chooser.take(path)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_close():
            event.ignore()
            return
        preferences.remember("layout/window", self.saveGeometry())
        if self._workspace:
            self._workspace.remember_layout()


def _load_panels(shown: MemberResult | None) -> None:
    import_module("gui.window.workspace")
    if shown:
        import_module("gui.canvas.plots.view")


def _dropped_file(event: QDropEvent) -> Path | None:
    paths = (Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
    return next((path for path in paths if path.suffix.casefold() in (SUFFIX, ".dxf")), None)
