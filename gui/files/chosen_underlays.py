"""The underlays that this user has chosen. Only those are read unasked from the network, or when they are large."""

import os

from gui.desktop import preferences

_KEY, _MOST = "chosen_underlays", 300


def is_chosen(file: str) -> bool:
    return _spelled(file) in preferences.texts(_KEY)


def remember_chosen(file: str) -> None:
    preferences.remember(_KEY, list(dict.fromkeys((_spelled(file), *preferences.texts(_KEY))))[:_MOST])


def _spelled(file: str) -> str:
    return os.path.normcase(os.path.normpath(file))
