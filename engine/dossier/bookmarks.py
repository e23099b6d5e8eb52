"""The PDF's tree of bookmarks, written as the pages are."""

from dataclasses import dataclass

from engine.dossier.flow import Mark
from engine.dossier.pdf_objects import Objects, text_string
from engine.errors import excerpt


@dataclass
class _Entry:
    number: int
    level: int
    keys: str
    first: int = 0
    last: int = 0
    children: int = 0


class Bookmarks:
    """Only the newest entry of each level is held, since it is the next one that completes it."""

    def __init__(self, objects: Objects) -> None:
        self._objects = objects
        self._open = [_Entry(objects.reserve(), -1, "/Type /Outlines")]

    def add(self, mark: Mark, destination: str) -> None:
        number = self._objects.reserve()
        while self._open[-1].level >= mark.level:
            done = self._open.pop()
            self._write(done, following=number if self._open[-1].level < mark.level else 0)
        parent = self._open[-1]
        title = text_string(excerpt(" ".join(mark.title.split())))
        keys = f"/Title {title} /Dest {destination} /Parent {parent.number} 0 R"
        self._open.append(_Entry(number, mark.level, f"{keys} /Prev {parent.last} 0 R" if parent.last else keys))
        parent.first, parent.last = parent.first or number, number
        parent.children += 1
        self._open[0].children += parent.level == 0

    def close(self) -> int:
        for entry in self._open:
            self._write(entry)
        return self._open[0].number

    def _write(self, entry: _Entry, following: int = 0) -> None:
        keys = f"{entry.keys} /Next {following} 0 R" if following else entry.keys
        if entry.children:
            # A negative count folds the entry.
            count = -entry.children if entry.level > 0 else entry.children
            keys += f" /First {entry.first} 0 R /Last {entry.last} 0 R /Count {count}"
        self._objects.add(f"<< {keys} >>", entry.number)
