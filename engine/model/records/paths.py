"""Read and replace values deep inside immutable records."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from engine.errors import FieldPath
from engine.model.records.fields import Record, fields_of

R = TypeVar("R")
E = TypeVar("E", bound=Record)


def value_at(root: Any, path: FieldPath) -> Any:
    for part in path:
        root = root[part] if isinstance(part, int) else getattr(root, part)
    return root


def with_value(root: R, path: FieldPath, value: Any) -> R:
    """A copy of `root` that shares everything off the path."""
    node: Any = root
    if not path:
        node = value
    elif isinstance(part := path[0], int):
        node = (*node[:part], with_value(node[part], path[1:], value), *node[part + 1 :])
    else:
        node = replace(node, **{part: with_value(getattr(node, part), path[1:], value)})
    result: R = node
    return result


def with_comments_of(old: Sequence[Record], new: Sequence[E]) -> tuple[E, ...]:
    """`new`, which takes the place of the whole list `old`, with its comments entry by entry, and last to last."""
    comments = [entry.file_comments for entry in old]
    moved = [*(comments[:-1] + [None] * len(new))[: len(new) - 1], comments[-1] if comments else None]
    pairs = zip(new, moved, strict=False)
    return tuple(entry if entry.file_comments is own else replace(entry, file_comments=own) for entry, own in pairs)


def first_difference(old: Sequence[object], new: Sequence[object]) -> int:
    """Where an entry was put in or taken out. Identity comes first, since equal entries are common."""
    pairs = list(enumerate(zip(old, new, strict=False)))
    moved = [index for index, (a, b) in pairs if a is not b]
    shorter, longer = sorted((old, new), key=len)
    if moved and all(a is b for a, b in zip(shorter[moved[0] :], longer[moved[0] + 1 :], strict=False)):
        return moved[0]
    return next((index for index, (a, b) in pairs if a != b), len(pairs))


def references(record: Record, to: str) -> Iterator[tuple[FieldPath, str]]:
    """Each place in the record that names a thing of the sort `to`, with that name."""
    for field in fields_of(type(record)).values():
        value = getattr(record, field.name)
        if not value or not (field.nested or field.spec.refers == to):
            continue
        for index, item in enumerate(value if field.many else (value,)):
            path: FieldPath = (field.name, index) if field.many else (field.name,)
            if field.nested:
                yield from (((*path, *inner), name) for inner, name in references(item, to))
            else:
                yield path, item
