"""What names a frame's nodes and bars follows when they are renamed."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from engine.model.frames.parts import FrameBar, FrameNode


def new_names(after: Sequence[FrameNode | FrameBar], before: Sequence[FrameNode | FrameBar]) -> dict[str, str]:
    """Of the rows that have changed in nothing else. A name that is empty or in use carries nothing along."""
    old, new = [each.name for each in before], [each.name for each in after]
    return {
        was.name: now.name
        for was, now in zip(before, after, strict=False)
        if len(old) == len(new) and was.name not in new and now.name not in old and now.name.strip()
        if replace(was, name=now.name) == now
    }


def following(rows: Sequence[Any], names: Mapping[str, str], *fields: str) -> tuple[Any, ...]:
    """The rows with the new names in these fields, each of which holds a name or a list of names."""

    def renamed(value: Any) -> Any:
        return tuple(map(renamed, value)) if isinstance(value, tuple) else names.get(value, value)

    return tuple(replace(row, **{field: renamed(getattr(row, field)) for field in fields}) for row in rows)
