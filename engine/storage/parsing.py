"""TOML text to tables, refusing quickly what no project holds."""

import re
import tomllib
from typing import Any

from engine.errors import LaftError, excerpt
from engine.model.project import MOST_MEMBERS
from engine.text import T

_DEEPEST = 24
# A string that is not closed runs to the end, so that no quote is tried twice.
STRING = (
    r'"""(?:[^"\\]++|\\[\s\S]|"(?!""))*+"{0,5}+'
    r"|'''(?:[^']++|'(?!''))*+'{0,5}+"
    r'|"(?:[^"\\\n]++|\\.)*+"?+'
    r"|'[^'\n]*+'?+"
)
_USERS_TEXT = re.compile(rf"{STRING}|#[^\n]*+")
# The parser's time grows with the square of a dotted key's length.
_ENDLESS_KEY = re.compile(r"""\.(?:[ \t]*+(?:[\w-]++|"(?:[^"\\\n]++|\\.)*+"|'[^'\n]*+')[ \t]*+\.){24}""")
_MEMBER_HEADING = re.compile(r"^[ \t]*+\[\[floors\.members\]\]", re.MULTILINE)
# A member with fewer loads than this is parsed in about a second, and then refused alone.
_ENDLESS_LOADS = 120_000


def parse_toml(text: str) -> dict[str, Any]:
    too_deep = LaftError(T("is nested more than {levels} levels deep.", levels=_DEEPEST))
    # Names, notes and comments do not count. Blanking them takes time, so it is done only on suspicion.
    if _excess(text, too_deep) and (excess := _excess(_USERS_TEXT.sub("_", text), too_deep)):
        raise excess
    try:
        table = tomllib.loads(text)
    except RecursionError:
        raise too_deep from None
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(text, str(error)) from None
    except ValueError:
        raise LaftError(T("holds a number that is too large.")) from None

    level: list[Any] = [table]
    for _ in range(_DEEPEST):
        if any(type(value) is int and value.bit_length() > 200 for value in level):
            raise LaftError(T("holds a number that is too large."))
        nested = (
            value.values() if isinstance(value, dict) else value for value in level if isinstance(value, dict | list)
        )
        level = [item for items in nested for item in items]
    if level:
        raise too_deep
    return table


def _excess(text: str, too_deep: LaftError) -> LaftError | None:
    if (count := len(_MEMBER_HEADING.findall(text))) > MOST_MEMBERS:
        return LaftError(T("There are {count} members; the limit is {most}.", count=count, most=MOST_MEMBERS))
    if text.count("action") > _ENDLESS_LOADS:
        count = max(member.count("action") for member in _MEMBER_HEADING.split(text))
        if count > _ENDLESS_LOADS:
            return LaftError(T("A member has about {count} loads, which is far above the limit.", count=count))
    return too_deep if _ENDLESS_KEY.search(text) else None


def _syntax_error(text: str, detail: str) -> LaftError:
    place = re.search(r" \(at line (\d+), column \d+\)$", detail)
    lines = text.rstrip("\n").split("\n")
    number = min(int(place[1]), len(lines)) if place else len(lines)
    line = lines[number - 1].strip()
    cause = T(
        "line {number} is not valid TOML ({detail}): {line}",
        number=number,
        detail=excerpt(detail.rpartition(" (at ")[0] or detail),
        line=excerpt(line),
    )
    if re.fullmatch(r"[\w.-]+ *= *-?\d+,\d+", line):
        cause = T("{cause}. A number with a decimal comma needs quotes around it.", cause=cause)
    elif re.search(r"[“”„«»‘’\u00a0\u202f]", re.sub(r'"[^"]*"', "", lines[number - 1])):
        cause = T("{cause}. Replace its curly quotes or no-break spaces with plain ones.", cause=cause)
    return LaftError(cause)
