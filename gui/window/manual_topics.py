"""Which page of the manual is about what the window shows.

The pages say so themselves, in a line such as `<!-- F1: beam.spacing page.site -->` under a heading. A topic is a
kind, a kind with one of its fields set, or a page of the project.
"""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

from engine.model.member import Member
from engine.resources import RESOURCES

# Wheels and frozen builds carry the pages among the resources.
MANUAL = RESOURCES / "manual" if (RESOURCES / "manual").is_dir() else RESOURCES.parent / "docs"
FRONT_PAGE = MANUAL / "README.md"

_MARKED = re.compile(r"^(#+) (.*)\n+<!-- F1: (.*) -->$", re.MULTILINE)


def anchor_of(heading: str) -> str:
    """As GitHub names it."""
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


@cache
def topics() -> dict[str, tuple[Path, str]]:
    """The file and the anchor for each topic."""
    return {
        topic: (file, anchor_of(heading) if len(level) > 1 else "")
        for file in sorted(MANUAL.rglob("*.md"))
        for level, heading, named in _MARKED.findall(file.read_text(encoding="utf-8"))
        for topic in named.split()
    }


def topics_of(member: Member) -> Iterator[str]:
    """The most particular first."""
    for topic in topics():
        kind, _, field = topic.partition(".")
        if kind == member.kind and getattr(member, field, None):
            yield topic
    yield member.kind


def page_about(wanted: Sequence[str]) -> tuple[Path, str]:
    return next((topics()[topic] for topic in wanted if topic in topics()), (FRONT_PAGE, ""))
