"""What a user wrote after # in a project file. It travels with the record, and so follows a rename or a move."""

from collections.abc import Iterator
from dataclasses import dataclass, field


@dataclass(eq=False)
class Comments:
    """Those of one key, table or list entry. Only the reader of a file fills them in."""

    above: list[str] = field(default_factory=list)
    beside: str = ""
    # At the end of a table or a list.
    below: list[str] = field(default_factory=list)
    inner: dict[str | int, "Comments"] = field(default_factory=dict)
    # A list's plain values as they were read, by which its entries are known again.
    values: tuple[object, ...] = ()

    def lines(self) -> Iterator[str]:
        yield from self.above
        yield from filter(None, [self.beside])
        for comments in self.inner.values():
            yield from comments.lines()
        yield from self.below
