"""Picks a swayed shape or a mode for the 3D view, and keeps it moving."""

import math
from collections.abc import Callable

from PySide6.QtCore import QElapsedTimer, QSignalBlocker, QTimer
from PySide6.QtWidgets import QComboBox

from engine.building.plan_views.motions import Motion, motions_of
from engine.building.plan_views.structure import Sways
from engine.text import tr
from gui.document.open_project import Document

# In milliseconds.
_FRAME, _SWING = 50, 2000


class MotionPicker(QComboBox):
    def __init__(self, document: Document, displace: Callable[[Sways | None], None]) -> None:
        super().__init__()
        self._document, self._displace = document, displace
        self._motions: list[Motion] = []
        self._sharing: object = self
        self.setAccessibleName(tr("Swayed shape"))
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self._frames, self._clock = QTimer(self, interval=_FRAME), QElapsedTimer()
        self._frames.timeout.connect(self._move)
        self.currentIndexChanged.connect(self._start)
        document.overview_changed.connect(self.follow)

    def follow(self) -> None:
        if (sharing := self._document.result.sharing) is self._sharing:
            return
        self._sharing, self._motions, chosen = sharing, list(motions_of(sharing)), self.currentIndex()
        with QSignalBlocker(self):
            self.clear()
            self.addItems([tr("At rest"), *(str(motion.title) for motion in self._motions)])
            self.setCurrentIndex(chosen if 0 <= chosen < self.count() else 0)
        self.setVisible(bool(self._motions))
        if chosen > 0:
            self._start()

    def _start(self) -> None:
        if self.currentIndex() > 0:
            self._clock.start()
            self._frames.start()
            self._move()
        else:
            self._frames.stop()
            self._displace(None)

    def _move(self) -> None:
        """A load swings the building out and back, and a mode to both sides."""
        if self.isVisible():
            motion, swing = self._motions[self.currentIndex() - 1], math.cos(math.tau * self._clock.elapsed() / _SWING)
            self._displace(motion.sways(swing if motion.is_mode else (1 + swing) / 2))
