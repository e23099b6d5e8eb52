"""What a member asks of the purlins or the deck that hold its top sideways, by EN 1995-1-1 9.2.5."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from engine.codes.en1995 import bracing
from engine.design.annex import Annex
from engine.design.results import MemberResult
from engine.formula import Given, Value, plain, traced
from engine.report import Block, Derivation, Heading, Paragraph
from engine.text import Q, T, Words

# The value that a roof sums over the members that it holds.
BRACING_LOAD = "bracing_load"
_UNITS = {BRACING_LOAD: "kN/m", "bracing_force": "kN", "bracing_stiffness": "kN/mm"}
# In mm.
_LONG = 15_000.0


class HeldEdge(NamedTuple):
    """`spacing` is 0 under a deck. `force` gives the design compression that the edge is held for."""

    place: Words
    span: float
    spacing: float
    family: str
    force: Callable[[Given], Value]

    def demands(self, annex: Annex, given: Given) -> list[Value]:
        N, l = self.force(given), given("l", self.span, "m", T("Span"))
        k_l = bracing.span_factor(given("l_0", _LONG, "m", T("Reference length")), l)
        found = [bracing.stabilising_load(k_l, N, annex.give(given, "k_f.system", "k_f,3"), l)]
        if self.spacing:
            a = given("a", self.spacing, "m", T("Length between lateral restraints"))
            found.append(bracing.support_force(N, annex.give(given, f"k_f.{self.family}", "k_f")))
            found.append(bracing.support_stiffness(annex.give(given, "k_s", "k_s"), N, a))
        return found


def with_bracing_demands(result: MemberResult, edges: Iterable[HeldEdge], annex: Annex) -> MemberResult:
    """Each value is the greatest of the edges'."""
    sizes = [(edge, [*map(float, edge.demands(annex, plain))]) for edge in edges]
    if not (sizes := [(edge, own) for edge, own in sizes if own[0] > 0]):
        return result
    values, shown = dict(result.values), {}
    for index, (name, unit) in enumerate(_UNITS.items()):
        if having := [(own[index], n) for n, (_, own) in enumerate(sizes) if own[index:]]:
            size, n = max(having)
            values[name], shown[n] = Q(size, unit), sizes[n][0]
    return replace(result, values=values, report=partial(_report, result.report, [*shown.values()], annex))


def _report(own: Callable[[], Iterable[Block]], edges: list[HeldEdge], annex: Annex) -> Iterator[Block]:
    yield from own()
    yield Heading(T("What holds it sideways"))
    words = T(
        "The roof bracing must carry q_d from each member that it holds, with the wind. Each purlin's fastening must "
        "carry F_d, and have the design stiffness C in series with that bracing. None of these is checked here."
    )
    yield Paragraph(words, "note")
    yield from (Derivation(edge.demands(annex, traced), edge.place) for edge in edges)
