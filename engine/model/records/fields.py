"""Field metadata. File keys, validation, forms and input tables all follow from it.

A field's shape comes from its annotation: `bool`, `int`, `float`, `str` or a `Record`, each also as
`X | None` or `tuple[X, ...]`.
"""

import dataclasses
import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from operator import attrgetter
from types import NoneType, UnionType
from typing import (
    Any,
    ClassVar,
    Literal,
    Self,
    TypeVar,
    Union,
    dataclass_transform,
    get_args,
    get_origin,
    get_type_hints,
)

from engine.errors import LaftError
from engine.model.records.comments import Comments
from engine.text import T, Text, Words

AS_ANNEX, DERIVED = T("as the annex"), T("derived below")

_Class = TypeVar("_Class")


@dataclass(frozen=True, eq=False)
class Spec:
    label: Text
    unit: str = ""
    _: dataclasses.KW_ONLY
    symbol: str = ""
    help: Text | None = None
    # What holds while the field is left empty, as the dossier prints it.
    unset: Text | None = None
    group: Text | None = None
    # Bounds are in `unit`.
    low: float | None = None
    high: float | None = None
    choices: Mapping[Any, Words] | None = None
    # What a text field names ("member", "material", ...), so that it can be picked and renamed.
    refers: str = ""
    most: int = 1000
    advanced: bool = False
    # A text of many lines, which its member prints in its own way.
    bulky: bool = False
    # False for a setting that has no say in any result, and so is left out of the dossier.
    printed: bool = True
    # Kept by Laft itself, so that no form shows it.
    hidden: bool = False
    # How a list of records is filed: inline, as [[sections]], as [key.NAME] tables or as key = value pairs.
    layout: Literal["inline", "sections", "named", "pairs"] = "inline"
    key: str = ""
    # Required, but of a member that has a place in the plan. Its default stands for "as the plan gives it".
    from_place: bool = False


@dataclass_transform(frozen_default=True, kw_only_default=True, field_specifiers=(dataclasses.field,))
def record(cls: type[_Class]) -> type[_Class]:
    """Make a subclass of `Record` a frozen dataclass with keyword fields.

    Compiling methods and a docstring for each of over a hundred classes slows every start, so they share `Record`'s.
    """
    cls.__doc__ = cls.__doc__ or cls.__name__
    return dataclass(frozen=True, init=False, kw_only=True, eq=False, repr=False)(cls)


class _Signature:
    """Tells `help` and editors a record's keywords."""

    def __get__(self, instance: object, owner: type) -> inspect.Signature:
        parameter, (defaults, _) = inspect.Parameter, _defaults_and_names(owner)
        return inspect.Signature(
            [
                parameter(f.name, parameter.KEYWORD_ONLY, default=defaults.get(f.name, parameter.empty))
                for f in dataclasses.fields(owner)
            ]
        )


@cache
def _defaults_and_names(record_type: type) -> tuple[dict[str, object], set[str]]:
    fields = dataclasses.fields(record_type)
    defaults = {field.name: field.default for field in fields if field.default is not dataclasses.MISSING}
    return defaults, {field.name for field in fields}


@record
class Record:
    # The sort by which other fields refer to this record's `name`: see `Spec.refers`.
    referred_as: ClassVar[str] = ""
    # Keys that kindred records have, and why this one has not. The nearest spelling would be bad advice for them.
    foreign_keys: ClassVar[Mapping[str, Text]] = {}

    # No input: records that differ only in this are equal.
    file_comments: Comments | None = dataclasses.field(default=None, compare=False, repr=False)

    __signature__ = _Signature()

    def __init__(self, **values: Any) -> None:
        record_type: type = type(self)
        defaults, names = _defaults_and_names(record_type)
        if (state := defaults | values).keys() != names:
            # This raises the TypeError that names the unknown or missing field.
            self.__signature__.bind(**values)
        object.__setattr__(self, "__dict__", state)

    def __eq__(self, other: object) -> bool:
        if type(other) is not type(self):
            return NotImplemented
        return self is other or _compared(self) == _compared(other)

    def __hash__(self) -> int:
        return hash(_compared(self))

    def __repr__(self) -> str:
        shown = (f"{field.name}={getattr(self, field.name)!r}" for field in dataclasses.fields(self) if field.repr)
        return f"{type(self).__qualname__}({', '.join(shown)})"

    def problems(self) -> Iterator[LaftError]:
        """Faults between fields. Runs only when each field is valid by itself."""
        return iter(())

    @property
    def alternatives(self) -> tuple[str, ...]:
        """Fields of which exactly one is set. A form offers them as one choice."""
        return ()

    def applies(self, name: str) -> bool:
        """False for a field that means nothing as the others stand. A form hides it."""
        return True

    def spelled_out(self) -> Self:
        """The same input with what it implies written out, so that a form has rows to edit."""
        return self

    def adjusted(self, before: Self) -> Self:
        """This record, just edited from `before`, with its coupled fields brought in step."""
        return self


def _compared(value: object) -> object:
    record_type: type = type(value)
    return _reader(record_type)(value)


@cache
def _reader(record_type: type) -> Callable[[object], object]:
    return attrgetter("__class__", *(field.name for field in dataclasses.fields(record_type) if field.compare))


@dataclass(frozen=True, eq=False)
class Field:
    name: str
    spec: Spec
    type: type
    many: bool
    optional: bool
    default: Any

    @property
    def key(self) -> str:
        return self.spec.key or self.name

    @property
    def required(self) -> bool:
        return self.default is dataclasses.MISSING or self.spec.from_place

    @property
    def nested(self) -> bool:
        return issubclass(self.type, Record)


def fields_of(record_type: type) -> dict[str, Field]:
    return _fields_of(record_type)


@cache
def _fields_of(record_type: type) -> dict[str, Field]:
    hints = get_type_hints(record_type, include_extras=True)
    found = {}
    for field in dataclasses.fields(record_type):
        if not hasattr(hints[field.name], "__metadata__"):
            continue
        shape, spec = get_args(hints[field.name])
        optional = NoneType in get_args(shape)
        if get_origin(shape) in (Union, UnionType):
            options = [option for option in get_args(shape) if option is not NoneType]
            shape = options[0] if len(options) == 1 else object
        many = get_origin(shape) is tuple
        found[field.name] = Field(
            field.name, spec, get_args(shape)[0] if many else shape, many, optional, field.default
        )
    return found
