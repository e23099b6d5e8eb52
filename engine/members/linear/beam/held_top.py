"""The compression that a beam's top is held sideways for."""

from collections.abc import Iterator, Sequence
from functools import partial

from engine.codes.en1995 import bending, bracing
from engine.components.loading.bracing_demands import HeldEdge
from engine.components.sections.rectangular import Section, with_depth
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.design.transfer import Arrival
from engine.formula import Given, Value
from engine.members.linear.beam.detail import BeamDetail
from engine.members.linear.beam.shaped.scan import Scan
from engine.text import T


def held_edges(detail: BeamDetail, arrivals: Sequence[Arrival]) -> Iterator[HeldEdge]:
    """Of a single beam in the plan whose top is held by the deck that it carries. Each span has its worst M/h."""
    beam, statics = detail.beam, detail.statics
    if not beam.place or beam.spacing or not (beam.restraint == "top" or beam.l_ef):
        return
    if not (decks := [each.reaction for each in arrivals if each.reaction.per_length]):
        return
    spacing, scan = max(each.spacing or 0.0 for each in decks), Scan(statics, Situation.ULTIMATE)
    for field in (field for field in statics.fields if field.span is not None):
        within = scan.within(field.start, field.end)
        depths = [beam.depth_at(x) for x in scan.x[within].tolist()]
        moments = scan.forces["M"][:, within]
        at = int((statics.combiner.by_rule(Situation.ULTIMATE, moments).max(axis=0) / depths).argmax())
        M = statics.combiner.worst(Situation.ULTIMATE, moments.T[at : at + 1], by_k_mod=False)[0]
        deepest = with_depth(detail.cold, max(depths)) if beam.shape else detail.cold
        force = partial(_flange_force, deepest, field.length / beam.cosine, M, depths[at])
        yield HeldEdge(field.title, field.length, spacing, detail.cold.grade.family, force)


def _flange_force(section: Section, span: float, M: Effect, depth: float, given: Given) -> Value:
    """k_crit is that of the beam without its bracing."""
    b, h = section.ply_sizes(given)
    l_ef = bending.effective_length(1.0, given("l", span, "m", T("Span")), h)
    k_crit = section.lateral_buckling_factor(given, b, h, l_ef)
    return bracing.flange_force(k_crit, M.give(given, "M", "kNm"), given("h_x", depth, "mm", T("Depth at that moment")))
