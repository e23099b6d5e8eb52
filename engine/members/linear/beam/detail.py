"""A beam's analysis, as its checks, report and sketch read it."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from engine.analysis import rectangle
from engine.components.sections.rectangular import Section, with_depth
from engine.components.spanning.statics import Statics
from engine.design.results import Detail
from engine.design.seats import Holes
from engine.formula import Given, Value, define, plain_once
from engine.model.linear.beam import Beam


class ContactSize(NamedTuple):
    """The contact at a support. `length` is None where nothing gives it."""

    length: float | None
    width: float
    # With another member, or between the two ends of a splice.
    shared: bool
    holes: tuple[Holes, ...] = ()
    # The length on offer, of which the seat of a birdsmouth may use less.
    plate: float | None = None


@dataclass(frozen=True)
class BeamDetail(Detail):
    beam: Beam
    statics: Statics
    cold: Section
    burnt: Section | None
    contacts: tuple[ContactSize, ...]
    # Between the purlins or joists that hold its top, where it may tip between them.
    held_every: float | None = None

    @property
    def with_each_Q_k(self) -> list["BeamDetail"]:
        return [self, *(replace(self, statics=each) for each in self.statics.under_Q_k.values())]

    @property
    def sections(self) -> list[Section]:
        return [self.cold, self.burnt] if self.burnt else [self.cold]

    def cold_at(self, x: float) -> Section:
        """`cold` itself is a shaped beam's shallowest section."""
        return with_depth(self.cold, self.beam.depth_at(x)) if self.beam.shape else self.cold


@plain_once
def stiffnesses(section: Section, given: Given) -> tuple[Value, Value]:
    b, h = section.cold_sizes(given)
    return (
        define("EI", section.grade.give(given, "E_0_mean") * rectangle.second_moment(b, h), "kNm2"),
        define("GA_s", section.grade.give(given, "G_mean") * rectangle.shear_area(b, h), "kN"),
    )
