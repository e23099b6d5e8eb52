"""How a warning is known again, in a later version of the project and in a saved closure."""

import math
import re
from collections.abc import Hashable, Iterable, Iterator
from typing import NamedTuple

from engine.design.open_points import OpenPoint
from engine.model.closures import ClosedPoint
from engine.report import Paragraph
from engine.text import Q, T, Text, Words, language

# A size is saved with the four digits that are printed, so rounding alone must not reopen it.
_ROUNDING = 1.0005


class Key(NamedTuple):
    member: str | None
    topic: str
    place: str
    # Counted from one, as in the file.
    support: int | None

    @classmethod
    def of(cls, closed: ClosedPoint) -> "Key":
        return cls(closed.member, closed.topic, closed.place, closed.support)


def keyed(member: str | None, messages: Iterable[Paragraph]) -> dict[Key, OpenPoint]:
    """Every warning is a point, whether or not it has named itself."""
    found: dict[Key, OpenPoint] = {}
    for message in messages:
        if message.tone == "warning":
            point = message if isinstance(message, OpenPoint) else OpenPoint(message.words)
            support = None if point.support is None else point.support + 1
            first = key = Key(member, point.topic or _first_words(point.words), point.place, support)
            count = 1
            while found.get(key, point) != point:
                count += 1
                key = first._replace(topic=f"{first.topic}/{count}")
            found[key] = point
    return found


def _first_words(words: Words) -> str:
    template = words.template if isinstance(words, Text) else str(words)
    return "_".join(re.findall(r"[a-z]+", template.lower())[:8])


def as_accepted(key: Key, point: OpenPoint) -> ClosedPoint:
    size = point.size if point.size and math.isfinite(point.size.value) else None
    with language("en"):
        figures = "" if size else "; ".join(" ".join(str(each).split()) for each in _figures(point.words))
    return ClosedPoint(
        member=key.member,
        topic=key.topic,
        place=key.place,
        support=key.support,
        size=float(f"{abs(size.shown):.4g}") if size else None,
        unit=size.unit if size else "",
        figures=figures,
    )


def _figures(words: Words | int) -> Iterator[Q]:
    if isinstance(words, Q):
        yield words
    elif isinstance(words, Text):
        for argument in words.arguments.values():
            yield from _figures(argument)


def without_figures(words: Words | int) -> Hashable:
    """What like warnings have in common: their sentence, without its figures, numbers and names."""
    if isinstance(words, Text):
        return words.template, *(without_figures(each) for each in words.arguments.values() if isinstance(each, Text))
    return words


def outgrown(accepted: ClosedPoint, point: OpenPoint) -> Words | None:
    """Why the closure does not cover the point as it stands."""
    current = as_accepted(Key.of(accepted), point)
    if point.size and current.size is not None and accepted.size is not None and accepted.unit == current.unit:
        if abs(point.size.shown) <= accepted.size * _ROUNDING:
            return None
        before = Q(accepted.size * abs(point.size.value / point.size.shown), point.size.unit)
        return T("it has grown from {before} to {now}", before=before, now=Q(abs(point.size.value), point.size.unit))
    return None if current == accepted else T("its figures have changed")
