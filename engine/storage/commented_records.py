"""Hand a file's comments to the records that they are written at, and gather them again for saving.

The project and each entry of a list of records hold their own, so those of a deleted entry go with it.
"""

from dataclasses import replace
from functools import cache
from typing import Any, TypeVar

from engine.model.member import UnreadableMember
from engine.model.records.comments import Comments
from engine.model.records.fields import Field, Record, fields_of

R = TypeVar("R", bound=Record)


def with_comments(record: R, comments: Comments) -> R:
    """`comments` are those of the table that the record was read from. They are used up."""
    return replace(record, file_comments=comments, **_handed_down(record, comments))


def _handed_down(record: Record, comments: Comments) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    for field in () if isinstance(record, UnreadableMember) else fields_of(type(record)).values():
        if (own := comments.inner.get(field.key)) is None or not own.inner:
            continue
        value = getattr(record, field.name)
        if not field.nested:
            own.values = value
        elif not field.many:
            changes[field.name] = replace(value, **_handed_down(value, own))
        else:
            if field.spec.layout == "pairs":
                own.inner = _by_dotted_key(own)
            entries = [own.inner.pop(_key_of(field, index, item), None) for index, item in enumerate(value)]
            pairs = zip(value, entries, strict=True)
            changes[field.name] = tuple(with_comments(item, entry) if entry else item for item, entry in pairs)
            # What is left stood at headings that are not written again.
            own.below += [line for left in own.inner.values() for line in left.lines()]
            own.inner = {}
    return changes


def _by_dotted_key(table: Comments, prefix: str = "") -> dict[str | int, Comments]:
    found: dict[str | int, Comments] = {}
    for key, comments in table.inner.items():
        found |= {f"{prefix}{key}": replace(comments, inner={})} | _by_dotted_key(comments, f"{prefix}{key}.")
    return found


def _key_of(field: Field, index: int, item: Any) -> str | int:
    if field.spec.layout == "pairs":
        return str(next(getattr(item, name) for name, own in fields_of(type(item)).items() if own.key == "key"))
    key: str | int = item.name if field.spec.layout == "named" else index
    return key


def comments_of(record: Record, held_above: Comments | None = None) -> Comments | None:
    """For the table that the record is written as."""
    comments = held_above or record.file_comments
    inner: dict[str | int, Comments] = {}
    record_type: type = type(record)
    for field in _containers(record_type):
        value, own = getattr(record, field.name), comments.inner.get(field.key) if comments else None
        if value is None or not (own or (value and field.nested)):
            continue
        if not field.many:
            own = comments_of(value, own)
        elif field.nested:
            entries = {_key_of(field, i, item): found for i, item in enumerate(value) if (found := comments_of(item))}
            own = replace(own or Comments(), inner=entries) if entries else own
        elif own and own.values:
            own = replace(own, inner=_following(own, value))
        if own:
            inner[field.key] = own
    if not inner:
        return comments
    return replace(comments or Comments(), inner={**(comments.inner if comments else {}), **inner})


@cache
def _containers(record_type: type) -> tuple[Field, ...]:
    return tuple(field for field in fields_of(record_type).values() if field.many or field.nested)


def _following(comments: Comments, values: tuple[object, ...]) -> dict[str | int, Comments]:
    """A list of plain values keeps its comments by place. Where entries have come or gone, it keeps them by value."""
    before = comments.values
    if len(values) == len(before):
        return comments.inner
    kept: dict[str | int, Comments] = {}
    for index, value in enumerate(before):
        places = [place for place, other in enumerate(values) if other == value]
        if index in comments.inner and len(places) >= before.count(value):
            kept[places[before[:index].count(value)]] = comments.inner[index]
    return kept
