"""Strips, and the pages they fill."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, TypeAlias

from engine.dossier.page import HEIGHT, WIDTH
from engine.drawing.shapes import Shape
from engine.drawing.typeset.boxes import Box


class Mark(NamedTuple):
    """A place that the bookmarks list, and that links can lead to by its `key`."""

    key: str
    title: str
    level: int
    # Named in the header of the pages that follow.
    running: bool = False


@dataclass(slots=True)
class Strip:
    """A slice across the page that is never split."""

    height: float
    shapes: list[Shape]
    # Space above, which is dropped at the top of a page.
    before: float = 0.0
    keep_with_next: bool = False
    # Starts a new page unless this much of the current one is left.
    needs: float = 0.0
    # Printed above this strip when a page starts with it.
    header: "Strip | None" = None
    marks: tuple[Mark, ...] = ()
    # The key of the mark that the strip links to. Its page number is printed at the right edge.
    link: str = ""
    # For a figure: where its left edge is, and how much it is shrunk.
    x: float = 0.0
    scale: float = 1.0
    # The share of its height that a figure gives up rather than leave a gap at the foot of a page.
    give: float = 0.0

    @classmethod
    def of(cls, box: Box, x: float = 0.0, before: float = 0.0, keep_with_next: bool = False) -> "Strip":
        return cls(box.height, box.shapes(x, box.above), before, keep_with_next)

    def shrunk(self, by: float) -> "Strip":
        """Lower by that many pixels, and still centred."""
        share = 1 - by / self.height
        x = WIDTH / 2 - share * (WIDTH / 2 - self.x)
        return replace(self, height=self.height - by, scale=self.scale * share, x=x)


Page: TypeAlias = list[tuple[float, Strip]]


def without_widows(strips: list[Strip], head: int = 2, tail: int = 2) -> list[Strip]:
    """Keep the first `head` and the last `tail` strips together."""
    for strip in (*strips[:-1][: head - 1], *strips[-tail:-1]):
        strip.keep_with_next = True
    return strips


def height_of(strips: Iterable[Strip]) -> float:
    return sum(strip.before + strip.height for strip in strips)


def room_needed(strips: Sequence[Strip]) -> float:
    """How much of a page must be left for these strips to end on the next page at the latest."""
    rest, whole = 0.0, height_of(strips)
    for group in reversed(list(_groups(strips))):
        if rest + height_of(group) + max((s.header.height for s in strips if s.header), default=0.0) > HEIGHT:
            break
        rest += height_of(group)
    return whole - rest


def paginate(strips: Iterable[Strip]) -> list[Page]:
    return list(pages_of(strips))


def pages_of(strips: Iterable[Strip]) -> Iterator[Page]:
    """Each page as soon as it is full, so that none has to be kept."""
    page: Page = []
    y = 0.0
    for group in _groups(strips):
        group = _squeezed(group, HEIGHT - y)
        height = height_of(group)
        for index, strip in enumerate(group):
            whole = max(height if height <= HEIGHT else 0.0, strip.needs) if index == 0 else 0.0
            if page and y + max(whole, strip.before + strip.height) > HEIGHT:
                yield page
                page = [(0.0, strip.header)] if strip.header else []
                y = strip.header.height if strip.header else 0.0
            elif page:
                y += strip.before
            page.append((y, strip))
            y += strip.height
    yield page


def _squeezed(group: Sequence[Strip], room: float) -> Sequence[Strip]:
    excess = height_of(group) - room
    figure = max(group, key=lambda strip: strip.give * strip.height)
    if not 0 < excess < figure.give * figure.height:
        return group
    return [strip.shrunk(excess + 0.01) if strip is figure else strip for strip in group]


def _groups(strips: Iterable[Strip]) -> Iterator[Sequence[Strip]]:
    group: list[Strip] = []
    for strip in strips:
        if group and strip.needs >= HEIGHT:
            yield group
            group = []
        group.append(strip)
        if not strip.keep_with_next:
            yield group
            group = []
    if group:
        yield group
