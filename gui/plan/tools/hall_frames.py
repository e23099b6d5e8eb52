"""The tool for frames and trusses."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from engine.building.ready_made.drawn_decks import RoofSnow
from engine.building.ready_made.drawn_frames import HALL_FRAMES, Run, with_frames, with_roofed_frames
from engine.caching import cached_property
from engine.model.project import Project
from engine.model.records.paths import with_value
from engine.plan.edits.drawing import Drawn, lines_in
from engine.plan.edits.storeys import ready_to_draw
from engine.plan.placements import XY
from engine.storage.build_up_library import common_build_ups
from engine.storage.quantities import format_for_field
from engine.text import T, Words, tr
from gui.forms.inputs import Entry, Option, Picker
from gui.forms.questions import QuestionsDialog, with_weight
from gui.plan.tools.frame import BeamTool
from gui.plan.tools.options import OptionsBar, number


class FrameTool(BeamTool):
    title, icon, shortcut = T("Frame or truss"), "frame", "E"
    template: Picker
    pitch: Entry
    eaves: Entry
    roofing: Picker

    @cached_property
    def frame_bar(self) -> OptionsBar:
        bar = OptionsBar(self.host)
        self.template = bar.among(T("Kind"), enumerate(each.title for each in HALL_FRAMES))
        self.pitch = bar.entry(T("Roof pitch"), "15", "deg", 48)
        self.eaves = bar.entry(T("Height"), format_for_field(4500.0, "m"), "m", 56)
        self.roofing = bar.choice(T("Roof build-up"), self._roofings, 250)
        return bar

    def options(self) -> OptionsBar:
        return self.frame_bar

    def start(self) -> None:
        super().start()
        self.frame_bar.offer(self.eaves, not self._has_height)

    @property
    def _has_height(self) -> bool:
        return any(floor.height for floor in self.project.floors[self.host.floor :][:1])

    def _with_height(self) -> Project:
        """The eaves are at the storey's top, so a storey without a height gets the bar's."""
        if self._has_height:
            return self.project
        height = number(self.eaves, "m", 1000, 50_000, T("must be from 1 to 50 m."))
        return with_value(ready_to_draw(self.project, self.host.floor), ("floors", self.host.floor, "height"), height)

    def _roofings(self) -> list[Option]:
        offered = {with_weight(each): each for each in (*common_build_ups("roof"), *self.project.build_ups)}
        return [*((each, text) for text, each in offered.items()), (None, tr("No purlins"))]

    def runs(self, start: XY, end: XY) -> Sequence[Run]:
        """A box gets one on each grid line that crosses it the short way."""
        dx, dy = abs(end[0] - start[0]), abs(end[1] - start[1])
        lines = lines_in(self.host.view.lines, start, end, by_bay=False) if min(dx, dy) >= 1 else []
        return [(a, b) for a, b in lines if (a[0] == b[0]) == (dx >= dy)] or [(start, end)]

    def draw(self, runs: Sequence[Run]) -> None:
        template, pitch = HALL_FRAMES[self.template.key], number(self.pitch, "deg", 5, 45, T("must be from 5° to 45°."))
        if len(runs) == 1 or not self.roofing.key:
            self.finish(with_frames(self._with_height(), self.host.floor, template, pitch, runs), T("Draw frames"))
        elif RoofSnow.asks("ground_snow", {}, self.project):
            draw = partial(self._draw_roofed, runs, pitch)
            QuestionsDialog(self.host, RoofSnow, self.project, tr("Draw frames"), draw).open()
        else:
            self._draw_roofed(runs, pitch, RoofSnow())

    def finish(self, drawn: Drawn, title: Words) -> None:
        super().finish(drawn, title)
        self.frame_bar.offer(self.eaves, False)

    def _draw_roofed(self, runs: Sequence[Run], pitch: float, snow: RoofSnow) -> None:
        answers = replace(snow, shape="duopitch", pitch=pitch, roofing=self.roofing.key)
        drawn = with_roofed_frames(self._with_height(), self.host.floor, HALL_FRAMES[self.template.key], runs, answers)
        self.finish(drawn, T("Draw frames"))

    def hint(self) -> Words:
        if self.points:
            return T("Click its other end, or type the span.")
        return T("Click one end, or drag a box for a frame on each grid line, with purlins.")
