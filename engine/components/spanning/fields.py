"""The spans and overhangs of a member: the stretches that are patterned and checked one by one."""

from itertools import pairwise
from typing import NamedTuple

from engine.model.components.spanning import SpanningMember
from engine.text import T, Text


class Field(NamedTuple):
    start: float
    end: float
    title: Text
    # Counted from zero; None for an overhang.
    span: int | None

    @property
    def length(self) -> float:
        return self.end - self.start


def fields_of(member: SpanningMember) -> list[Field]:
    supports = member.support_positions
    fields = [Field(a, b, T("span {n}", n=i + 1), i) for i, (a, b) in enumerate(pairwise(supports))]
    if member.overhangs[0]:
        fields.insert(0, Field(0.0, supports[0], T("left overhang"), None))
    if member.overhangs[1]:
        fields.append(Field(supports[-1], member.length, T("right overhang"), None))
    return fields
