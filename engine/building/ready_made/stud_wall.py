"""A stud wall, ready-made."""

from dataclasses import replace
from typing import Annotated

from engine.building.ready_made.loading import Loading, ReadyMade
from engine.model.linear.stud_wall import StudWall
from engine.model.records.fields import Spec, record
from engine.text import T


@record
class BearingWall(ReadyMade):
    title, kind = T("Load-bearing stud wall"), "stud_wall"
    summary = T("It carries the members that you rest on it. Add its openings, cladding and wind afterwards.")

    length: Annotated[float, Spec(T("Length in plan"), "m", low=0.3, high=60)]
    height: Annotated[float, Spec(T("Height"), "m", low=0.3, high=12)] = 2400.0

    def member(self, name: str, loading: Loading) -> StudWall:
        return replace(StudWall.starter(name), length=self.length, height=self.height, loads=())
