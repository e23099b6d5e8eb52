"""Sizing a steel beam, and remedies other than another section."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from engine.components.sizers.base import Step
from engine.components.sizers.steel import SteelSizer
from engine.components.steel.lateral import LATERAL_BUCKLING
from engine.design.checks import Check
from engine.design.results import MemberResult
from engine.members.linear.steel_beam.web import WEB
from engine.model.linear.steel_beam import SteelBeam
from engine.text import T


class SteelBeamSizer(SteelSizer[SteelBeam]):
    def remedies(self, result: MemberResult, check: Check) -> Iterator[Iterable[Step]]:
        beam = result.member
        if not isinstance(beam, SteelBeam):
            return
        if check.id == LATERAL_BUCKLING.id and beam.restraint != "top":
            yield [Step(T("Hold the top edge sideways"), replace(beam, restraint="top"))]
        if check.topic.clause == WEB.clause:
            yield [Step(T("Add web stiffeners"), replace(beam, stiffeners=True))]


SIZER = SteelBeamSizer()
