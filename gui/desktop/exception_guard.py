"""Keep an exception from escaping a method that Qt calls.

PySide leaves such an exception pending while Qt goes on to call the next override, and the process then crashes.
"""

import sys
from collections.abc import Callable
from functools import wraps
from types import FunctionType
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtGui import QUndoCommand


def contain_overrides() -> None:
    """Every widget, model or undo command defined from now on hands its overrides' exceptions to `sys.excepthook`."""
    for base in (QObject, QUndoCommand):
        base.__init_subclass__ = classmethod(_contain)  # type: ignore[assignment, method-assign]


def _contain(subclass: type) -> None:
    qt_class = next(base for base in subclass.__mro__ if base.__module__.startswith("PySide6"))
    for name, method in list(vars(subclass).items()):
        if isinstance(method, FunctionType) and not name.startswith("_") and hasattr(qt_class, name):
            setattr(subclass, name, _contained(method))


def _contained(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def call(*args: Any, **kwargs: Any) -> Any:
        try:
            return method(*args, **kwargs)
        except Exception as error:
            sys.excepthook(type(error), error, error.__traceback__)
            return None

    return call
