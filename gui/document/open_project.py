"""The open project: its versions for undo, its results, and what is selected."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QElapsedTimer, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack
from shiboken6 import isValid

from engine.building.checking import ProjectResult, check_project
from engine.building.linking import with_followers_in_step
from engine.building.open_points.listing import Points, points_of
from engine.design.results import MemberResult
from engine.errors import FieldPath
from engine.model.member import Member
from engine.model.project import Project
from engine.model.records.paths import with_value
from engine.plan.entered import with_entered
from engine.text import T
from gui.controls import jobs
from gui.desktop.garbage_collection import hold_collecting, let_go_gradually
from gui.document.admission import admitted
from gui.document.analyses import Analyses
from gui.document.background_check import BackgroundCheck, begin_checking, deadline

# Milliseconds: a frame, and the time in which a member's check may begin, in a whole frame and when catching up.
_FRAME, _CHECKING, _CATCHING_UP = 16, 24, 11
# A whole frame of a drag also checks the members below and updates the overviews. Where that takes more than
# `_QUICK` milliseconds, `_LIGHT_FRAMES` come between, with the member on show alone, so that the sketch keeps pace.
_QUICK, _LIGHT_FRAMES = 15, 2
# Milliseconds: a step of checking while the pointer rests, and the longest that checks or lists are held.
_RESTING, _HELD = 40, 200
_MANY_MEMBERS = 200


class Document(QObject):
    """Views read `result` and change it only through `preview` and `commit`.

    Both raise LaftError, and change nothing, if the project as a whole would become unusable.
    A slow member's result is stale from an edit until `analyses` has made a new one.
    So are those that an edit had no time for, until `checking` has filled them in.
    """

    # A new result, in each frame of a drag too; `previewing` tells which.
    changed = Signal()
    # The same for views of many results, such as the tree. In a drag it may skip frames, but never the last.
    overview_changed = Signal()
    # Another version of the project, and not just results that fill in. It comes with `changed`.
    edited = Signal()
    selection_changed = Signal()
    # Another project has been opened. It comes after the signals above.
    replaced = Signal()
    # A sentence for the status bar about what an edit did.
    noticed = Signal(str)
    # What can be undone or redone, or whether all is saved.
    history_changed = Signal()

    def __init__(self, project: Project, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = QUndoStack(self)
        for signal in (self.undo_stack.indexChanged, self.undo_stack.cleanChanged):
            signal.connect(self._tell_history)
        self.result = self._committed = check_project(project, defer=True)
        # Member names. The first is the one on show.
        self.selection: tuple[str, ...] = ()
        self._placed_for: object = None
        self._places: dict[str, FieldPath] = {}
        self._next_frame = QTimer(self, singleShot=True)
        # Queued, so that a move of the mouse that has come meanwhile goes first.
        self._next_frame.timeout.connect(self._catch_up, Qt.ConnectionType.QueuedConnection)
        # A timer without a delay fires once the painting is done.
        self._stopwatch, self._painted = QElapsedTimer(), QTimer(self, singleShot=True)
        self._painted.timeout.connect(self._time_whole_frame)
        self._whole_frame_took = self._light_frames = 0
        self._resting, self._since_overview = False, QElapsedTimer()
        self.overview_changed.connect(self._since_overview.start)
        self._edit_begun, self._idle = QElapsedTimer(), QTimer(self, singleShot=True)
        self._told = project
        # The open points as last listed, after the closures that they were listed with.
        self._listed: tuple[object, Points] | None = None
        self.changed.connect(self._tell_if_edited)
        self.changed.connect(self._update_overviews)
        self.analyses = Analyses(self)
        self.analyses.done.connect(self._take_analysis)
        self.checking = BackgroundCheck(self)
        self.checking.advanced.connect(self._take_checked)
        self.changed.connect(self._carry_on)
        self._carry_on()

    def _carry_on(self) -> None:
        if self.previewing:
            self.checking.stop()
        else:
            self.checking.follow(self.result, self.selection[:1])
            self.analyses.follow(self.result.pending)

    def _take_analysis(self) -> None:
        previewed = self.result if self.previewing else None
        self.result = self._committed = self._checked(self.committed, self._committed)
        self.analyses.follow(self._committed.pending)
        if previewed:
            self.result = self._checked(previewed.project, previewed)
            self._next_frame.start(_FRAME)
        self.changed.emit()

    def _take_checked(self, result: ProjectResult) -> None:
        shown = self.current
        self.result = self._committed = result
        if self.current is shown and result.waiting:
            # The sketch and the form stay as they are, so that filling in disturbs no typing.
            self._carry_on()
            self.overview_changed.emit()
        else:
            self.changed.emit()

    def _checked(self, project: Project, previous: ProjectResult | None) -> ProjectResult:
        """As far as the window can wait for."""
        overdue = deadline(jobs.PATIENCE)
        self._edit_begun.start()
        self._idle.start()
        result = check_project(project, previous, defer=True, shown=self.selection[:1], overdue=overdue)
        if result.waiting:
            let_go_gradually(self.result.results.values())
        return result

    def _tell_if_edited(self) -> None:
        if self._told is not self.project:
            self._told = self.project
            self.edited.emit()

    def _tell_history(self) -> None:
        # The stack also signals while it is being destroyed.
        if isValid(self.undo_stack):
            self.history_changed.emit()

    @property
    def project(self) -> Project:
        return self.result.project

    @property
    def committed(self) -> Project:
        """The project without the drag that may be going on."""
        return self._committed.project

    @property
    def points(self) -> Points:
        """As they were before the drag that may be going on, or before an edit that has held the window for long."""
        result, closures = self._committed, self.committed.closures
        if not (self._listed and self._listed[0] is closures and self.out_of_patience and result.waiting):
            self._listed = closures, points_of(result)
        return self._listed[1]

    @property
    def previewing(self) -> bool:
        return self.result is not self._committed

    @property
    def out_of_patience(self) -> bool:
        """The edit that is being shown has held the window for long, so slow work had better wait for the next turn."""
        return jobs.PATIENCE is not None and self._idle.isActive() and self._edit_begun.elapsed() > 1000 * jobs.PATIENCE

    @property
    def is_large(self) -> bool:
        """Its work comes on top of whatever else holds the window, so slow widgets are made in steps."""
        return bool(self.result.waiting) or len(self.result.members) > _MANY_MEMBERS

    @property
    def current(self) -> MemberResult | None:
        return self.result.results.get(self.selection[0]) if self.selection else None

    def reset(self, project: Project) -> None:
        """Start on another project, with nothing to undo and its first member on show, unless it has a plan."""
        begun = jobs.run_and_wait(None, T("Opening the project…"), partial(begin_checking, project))
        let_go_gradually(self.result.results.values())
        self.result = self._committed = begun
        placed = any(getattr(member, "place", ()) for member in project.members)
        self.selection = () if placed else tuple(self.result.members)[:1]
        self.undo_stack.clear()
        self.changed.emit()
        self.selection_changed.emit()
        self.replaced.emit()

    def recheck(self) -> None:
        """After a change in what the office keeps. It is no edit, and the undo steps stay."""
        self.result = self._committed = self._checked(self.committed, None)
        self.changed.emit()

    def select(self, *names: str) -> None:
        if names != self.selection:
            self.selection = names
            self.selection_changed.emit()

    def path_of(self, name: str) -> FieldPath:
        return self.paths_of([name])[0]

    def paths_of(self, names: Sequence[str]) -> tuple[FieldPath, ...]:
        # The load path is kept for as long as every member keeps its name and place.
        if self._placed_for is not self.result.load_path:
            self._placed_for = self.result.load_path
            self._places = {
                member.name: ("floors", f, "members", m)
                for f, floor in enumerate(self.project.floors)
                for m, member in enumerate(floor.members)
            }
        return tuple(self._places[name] for name in names)

    def with_member(self, member: Member) -> Project:
        """The project with the member of this name replaced."""
        return with_value(self.project, self.path_of(member.name), member)

    def preview(self, project: Project, *, resting: bool = False) -> None:
        """Show a version without making it an undo step. What this frame has no time for follows in the next.

        While the pointer is `resting`, it follows in longer steps, so that less time goes to painting between them.
        """
        self._resting = resting
        self._next_frame.start(_FRAME)
        whole = self._whole_frame_took <= _QUICK or self._light_frames >= _LIGHT_FRAMES
        self._light_frames = 0 if whole else self._light_frames + 1
        if whole:
            self._stopwatch.start()
        self._check_for(_CHECKING if whole else 0, project)
        self.changed.emit()
        if whole:
            self.overview_changed.emit()
            self._painted.start()

    def _time_whole_frame(self) -> None:
        self._whole_frame_took = self._stopwatch.elapsed()

    def _update_overviews(self) -> None:
        if not self.previewing:
            self.overview_changed.emit()

    def _catch_up(self) -> None:
        if self._next_frame.isActive() or not self.previewing:
            return
        if self.result.waiting:
            self._next_frame.start(_FRAME)
            shown = self.current
            self._check_for(_RESTING if self._resting else _CATCHING_UP, self.project)
            if self.current is not shown:
                self.changed.emit()
        if not (self._resting and self.result.waiting) or self._since_overview.hasExpired(_HELD):
            self.overview_changed.emit()

    def _check_for(self, milliseconds: float, project: Project) -> None:
        hold_collecting()
        out_of_time, overdue = deadline(milliseconds / 1000), deadline(jobs.PATIENCE)
        self.result = check_project(
            project, self.result, defer=True, shown=self.selection[:1], out_of_time=out_of_time, overdue=overdue
        )

    def hold_checks(self) -> None:
        """The preview is already out of date, so what it has left waits for the next."""
        self._next_frame.start(_HELD)

    def cancel_preview(self) -> None:
        if self.previewing:
            self.result = self._committed
            self.changed.emit()

    def commit(self, project: Project, title: str, selection: tuple[str, ...] | None = None) -> None:
        """One undo step, which also ends a preview. Of a derived member, only what was changed is written down."""
        before = self._committed.project
        project = with_entered(project, before, self._committed.members)
        if project == before:
            self.cancel_preview()
            return
        project = with_followers_in_step(self._committed, admitted(project, before))
        self.result = self._checked(project, self.result)
        after = self.selection if selection is None else selection
        self.undo_stack.push(_Edit(self, title, (before, self.selection), (project, after)))

    def restore(self, project: Project, selection: tuple[str, ...]) -> None:
        if project is not self.project:
            self.result = self._checked(project, self.result)
        self._committed = self.result
        before, self.selection = self.selection, tuple(name for name in selection if name in self.result.members)
        self.changed.emit()
        if self.selection != before:
            self.selection_changed.emit()


_Version = tuple[Project, tuple[str, ...]]


class _Edit(QUndoCommand):
    def __init__(self, document: Document, title: str, before: _Version, after: _Version) -> None:
        # Qt would take what follows a line break in a name as the text for the menu.
        super().__init__(" ".join(title.splitlines()))
        self._document, self._before, self._after = document, before, after

    def undo(self) -> None:
        self._document.restore(*self._before)

    def redo(self) -> None:
        self._document.restore(*self._after)
