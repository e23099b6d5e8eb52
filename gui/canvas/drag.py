"""One drag of a handle, from the press to its single undo step."""

from engine.drawing.shapes import Point
from engine.errors import LaftError
from engine.model.member import Member
from engine.text import T, Words, joined
from gui.canvas.edits import members_in, project_with
from gui.canvas.scene import Edited, Handle, Knob
from gui.document.open_project import Document


class Drag:
    """Every frame starts again from the project as it was at the press, so going back restores everything."""

    def __init__(self, document: Document, member: Member, handle: Handle, start: Point) -> None:
        self.handle = handle
        self.caption: Words = handle.title
        # Why the sketch has stopped following the pointer.
        self.refusal: Words | None = None
        self._document, self._before, self._member, self._start = document, document.result, member, start
        self._values: list[tuple[Knob, float]] = []
        # An edit that is not in the document yet.
        self.ahead: Edited | None = None

    def move(self, point: Point, snap: bool, later: bool = False) -> None:
        dx, dy = point[0] - self._start[0], point[1] - self._start[1]
        moves = [(knob, pixels) for knob, pixels in ((self.handle.x, dx), (self.handle.y, dy)) if knob]
        if not self.handle.free:
            moves = [max(moves, key=lambda move: abs(move[1]))]
        self.set([(knob, knob.dragged(pixels, snap)) for knob, pixels in moves], later)

    def set(self, values: list[tuple[Knob, float]], later: bool = False) -> None:
        """With `later`, the edit waits for `catch_up`."""
        if values == self._values:
            return
        self._values = values
        edited: Edited = self._member
        try:
            for knob, value in values:
                if value != knob.value:
                    edited = knob.apply(members_in(edited)[0], value)
        except LaftError as error:
            self.refusal = error.words
            return
        self.ahead, self.caption = edited, joined([knob.words(value) for knob, value in values])
        if not later:
            self.catch_up()

    def catch_up(self) -> None:
        edited, self.ahead = self.ahead, None
        if edited is None:
            return
        try:
            self._preview(edited)
        except LaftError as error:
            self.refusal = error.words
        else:
            self.refusal = None

    def finish(self) -> None:
        self.catch_up()
        self._document.commit(self._document.project, str(T("Change {what}", what=self.handle.title)))

    def cancel(self) -> None:
        self._document.cancel_preview()

    def _preview(self, edited: Edited) -> None:
        document, last_good, name = self._document, self._document.project, self._member.name
        document.preview(project_with(document, self._before, edited, self.handle.from_left))
        # Some faults, such as a mechanism, show only in the analysis.
        error = None if document.result.results[name].stale else document.result.results[name].error
        if error and not self._before.results[name].error:
            document.preview(last_good)
            raise error
