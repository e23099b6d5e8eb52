"""A beam's precamber, and how it follows a change of the spans."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated

from engine.model.member import SERVICEABILITY
from engine.model.records.fields import Spec
from engine.model.records.paths import first_difference
from engine.text import T

Precamber = Annotated[
    tuple[float, ...],
    Spec(
        T("Precamber"),
        "mm",
        symbol="w_c",
        low=0,
        high=1000,
        most=50,
        help=T("The rise at the middle of each span."),
        group=SERVICEABILITY,
        advanced=True,
    ),
]


def shared_rises(rises: Sequence[float], supports: Sequence[float], new_supports: Sequence[float]) -> tuple[float, ...]:
    """A span's precamber is shared in proportion among those that take its place."""
    old = list(zip(pairwise(supports), rises, strict=False))
    return tuple(
        round(sum(rise * max(0.0, min(b, d) - max(a, c)) / (d - c) for (c, d), rise in old), 1)
        for a, b in pairwise(new_supports)
    )


def rises_in_step(
    entered: tuple[float, ...], spans: tuple[float, ...], before: tuple[float, ...], spans_before: tuple[float, ...]
) -> tuple[float, ...]:
    """One for each span, or none at all."""
    rises, missing = list(entered), len(spans) - len(entered)
    if rises and missing and len(spans) != len(spans_before):
        index = first_difference(spans_before, spans)
        rises[index : index + max(0, -missing)] = [0.0] * missing
    elif len(rises) < len(before) and missing > 0:
        rises = []
    elif len(rises) > len(before):
        rises = (rises + [0.0] * missing)[: len(spans)]
    return tuple(rises)
