"""A stud wall's analysis, as its report, its sketch and its sizing read it."""

from dataclasses import dataclass

from engine.design.results import Detail
from engine.members.linear.stud_wall.foot import Foot
from engine.members.linear.stud_wall.frame import Frame
from engine.members.linear.stud_wall.racking import Diaphragm
from engine.members.linear.stud_wall.studs import Stud


@dataclass(frozen=True)
class StudWallDetail(Detail):
    frame: Frame
    studs: list[Stud]
    diaphragm: Diaphragm
    foot: Foot
