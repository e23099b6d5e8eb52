"""Find the comments of a valid TOML text, and what each is written at.

tomllib drops them, and tomlkit takes ten times as long as tomllib. This passes over whatever has none.
"""

import re
import tomllib
from functools import lru_cache

from engine.model.records.comments import Comments
from engine.storage.parsing import STRING

Place = tuple[str | int, ...]

_KEY = rf"(?:[\w. \t-]++|{STRING})++"
_IN_BRACKETS = rf"""[^#"'\[\]{{}}]++|{STRING}"""
for _ in range(3):
    _IN_BRACKETS = rf"""[^#"'\[\]{{}}]++|{STRING}|[\[{{](?:{_IN_BRACKETS})*+[\]}}]"""
_PLAIN_LINES = re.compile(
    rf"""(?:(?![ \t]*+\[)(?:[^#"'\[\]{{}}\n]++|{STRING}|[\[{{](?:{_IN_BRACKETS})*+[\]}}])*+\n)*+"""
)
_COMMENT_LINES = re.compile(r"(?:[ \t]*+#[^\n]*+\n)++")
_SPACE = re.compile(r"[ \t\n,]*+")
_BESIDE = re.compile(r"[ \t,]*+(#[^\n]*+)?")
_HEADING = re.compile(rf"[ \t]*+(\[\[?)({_KEY})\]\]?")
_TABLE_END = re.compile(r"(?:\s++|#[^\n]*+)*+(?:\[|\Z)")
_ASSIGNMENT = re.compile(rf"({_KEY})=[ \t]*+")
_SCALAR = re.compile(rf"{STRING}|[^#,\]}}\n]++")


def comments_in(text: str) -> Comments | None:
    """A comment belongs to what it stands beside or above. One that ends a table or a list belongs to that."""
    return _Scanner(text + "\n").scan() if "#" in text else None


@lru_cache(maxsize=512)
def _parts(key: str) -> tuple[str, ...]:
    table, parts = tomllib.loads(f"{key} = 0"), []
    while table:
        ((part, table),) = table.items()
        parts.append(part)
    return tuple(parts)


class _Scanner:
    def __init__(self, text: str) -> None:
        self._text, self._at, self._root = text, 0, Comments()
        # The index of the last entry in each list of [[tables]].
        self._last: dict[Place, int] = {}

    def scan(self) -> Comments:
        text, end = self._text, self._text.rindex("#")
        table: Place = ()
        above: list[str] = []
        while self._at < len(text) and (above or self._at <= end):
            start = self._at
            if block := self._take(_COMMENT_LINES):
                lines = [line.strip(" \t") for line in block[0].split("\n")[:-1]]
                follows = start > 0 and text[text.rfind("\n", 0, start - 1) + 1 : start].strip()
                gap = self._skip_blank_lines()
                if table and follows and (gap or self._at == len(text)) and _TABLE_END.match(text, self._at):
                    self._comments(table).below += lines
                else:
                    above += [*lines, ""] if gap and self._at < len(text) else lines
                continue
            if heading := self._take(_HEADING):
                place = table = self._table(_parts(heading[2]), is_entry=heading[1] == "[[")
            elif not above and self._take(_PLAIN_LINES) and self._at > start:
                continue
            else:
                place = self._assignment(table)
            self._note(place, above)
            self._at, above = text.index("\n", self._at) + 1, []
        self._root.below = above
        return self._root

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self._text, self._at):
            self._at = match.end()
        return match

    def _skip_blank_lines(self) -> bool:
        start = self._at
        self._take(_SPACE)
        self._at = self._text.rfind("\n", 0, self._at) + 1
        return self._at > start

    def _comments(self, place: Place) -> Comments:
        found = self._root
        for part in place:
            found = found.inner.get(part) or found.inner.setdefault(part, Comments())
        return found

    def _note(self, place: Place, above: list[str]) -> None:
        """`above`, and the comment that may follow on this line."""
        match = self._take(_BESIDE)
        beside = match[1].rstrip(" \t") if match and match[1] else ""
        if above or beside:
            comments = self._comments(place)
            comments.above += above
            comments.beside = "  ".join(filter(None, (comments.beside, beside)))

    def _table(self, parts: tuple[str, ...], is_entry: bool) -> Place:
        place: Place = ()
        for depth, part in enumerate(parts, 1):
            place += (part,)
            if is_entry and depth == len(parts):
                self._last[place] = self._last.get(place, -1) + 1
            if place in self._last:
                place += (self._last[place],)
        return place

    def _assignment(self, table: Place) -> Place:
        key = self._take(_ASSIGNMENT)
        assert key
        place = (*table, *_parts(key[1]))
        self._value(place)
        return place

    def _value(self, place: Place) -> None:
        opening = self._text[self._at]
        if opening not in "[{":
            self._take(_SCALAR)
            return
        self._at += 1
        self._note(place, [])
        above: list[str] = []
        index = 0
        while self._take(_SPACE) and self._text[self._at] not in "]}":
            if block := self._take(_COMMENT_LINES):
                above += [line.strip(" \t") for line in block[0].split("\n")[:-1]]
            elif opening == "{":
                self._assignment(place)
            else:
                self._value((*place, index))
                self._note((*place, index), above)
                above, index = [], index + 1
        self._at += 1
        if above:
            self._comments(place).below += above
