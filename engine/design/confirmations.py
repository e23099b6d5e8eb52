"""An office's word that it has compared a weakly sourced value with the standard."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from datetime import date
from typing import Any, NamedTuple

from engine.codes.en1991 import zones
from engine.errors import LaftError
from engine.storage import office
from engine.text import T, Words

_TOPIC, _ENTRIES = "confirmations", "confirmed"

# What is marked besides the annexes' own values, by keys of the same form.
OPPOSITE_FORCE, ACCELERATION, ROOF_ZONE = "rule.opposite_force", "rule.acceleration", "c_pe.duopitch"
# The seismic combination takes the material factors of the fundamental ones.
SEISMIC_GAMMA_M = "rule.earthquake_gamma_M"
# In mm. Joists, rafters and studs that are closer count as a distributed load for k_c,90.
CLOSE_MEMBERS, CLOSE_SPACING = "rule.close_members", 610.0


def marked_rules() -> dict[str, float | str]:
    return {
        OPPOSITE_FORCE: 0.5,
        ACCELERATION: "(B.10), (B.12)",
        ROOF_ZONE: zones.cells_to_confirm(),
        SEISMIC_GAMMA_M: "γ_M,E = γ_M",
        CLOSE_MEMBERS: f"s < {CLOSE_SPACING:g} mm",
    }


class Confirmation(NamedTuple):
    """It holds for this value of this key in this annex, and for no other."""

    annex: str
    key: str
    value: float | str
    by: str
    date: str

    @property
    def words(self) -> Words:
        return T("confirmed by {name}, {date}", name=self.by, date=self.date)


def stored() -> tuple[Confirmation, ...]:
    """Raises LaftError if the office's file cannot be read. An entry that is not whole confirms nothing."""
    return tuple(filter(None, map(_confirmation, _entries(office.read(_TOPIC)))))


def in_force() -> tuple[Confirmation, ...]:
    """With a damaged file, every value is marked as it is shipped."""
    with suppress(LaftError):
        return stored()
    return ()


def confirm(annex: str, values: Mapping[str, float | str], by: str) -> None:
    if not (name := " ".join(by.split())):
        raise LaftError(T("Enter the name of the one who confirms."))
    today = date.today().isoformat()
    _replace(annex, values, [Confirmation(annex, key, value, name, today) for key, value in values.items()])


def withdraw(annex: str, values: Mapping[str, float | str]) -> None:
    _replace(annex, values, [])


def folder() -> str:
    return str(office.path_of(_TOPIC).parent)


def _replace(annex: str, values: Mapping[str, float | str], new: Iterable[Confirmation]) -> None:
    def outdated(entry: Any) -> bool:
        found = _confirmation(entry)
        return found is not None and found.annex == annex and values.get(found.key) == found.value

    def change(table: office.Table) -> office.Table:
        kept = [entry for entry in _entries(table) if not outdated(entry)]
        return {**table, _ENTRIES: [*kept, *(one._asdict() for one in new)]}

    office.update(_TOPIC, change)


def _entries(table: office.Table) -> list[dict[str, Any]]:
    entries = table.get(_ENTRIES)
    entries = [entry for entry in entries if isinstance(entry, dict)] if isinstance(entries, list) else []
    # A date that is written by hand may lack its quotes.
    return [entry | {"date": str(entry["date"])} if isinstance(entry.get("date"), date) else entry for entry in entries]


def _confirmation(entry: dict[str, Any]) -> Confirmation | None:
    texts = (entry.get(name) for name in ("annex", "key", "by", "date"))
    if all(isinstance(text, str) and text.strip() for text in texts) and type(entry.get("value")) in (int, float, str):
        return Confirmation(*(entry[name] for name in Confirmation._fields))
    return None
