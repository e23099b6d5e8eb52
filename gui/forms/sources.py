"""What a field can be set to: its choices, or the things of the sort that it refers to."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any

from engine.building.checking import ProjectResult
from engine.design.annex import override_keys
from engine.design.i_joists import all_i_joists, shipped_i_joists
from engine.design.site.roof_pitch import one_pitch_roofs
from engine.errors import LaftError
from engine.model.components.vibration import CEILINGS, CRITERIA, DECKS
from engine.model.edits.naming import sorts_in, things
from engine.model.linear.beam import Beam
from engine.model.member import AS_PROJECT
from engine.model.project import Project
from engine.model.records.fields import Field
from engine.text import tr
from gui.forms.inputs import Option
from gui.forms.subject import Slot
from gui.forms.values import as_text, one_of


def _members(result: ProjectResult, slot: Slot) -> Iterable[str]:
    edited = {getattr(record, "name", None) for record in slot.subject.records}
    carrier = slot.field.name == "on"
    return [name for name, member in result.members.items() if name not in edited and (not carrier or member.seat())]


def _materials(result: ProjectResult, slot: Slot) -> Iterable[str]:
    return dict.fromkeys([*(material.name for material in result.project.materials), *result.basis.materials.names])


def _i_joist_series(result: ProjectResult, slot: Slot) -> Iterable[str]:
    products = (*result.project.i_joists, *shipped_i_joists())
    # The member's own result tells of a damaged office file.
    with suppress(LaftError):
        products = all_i_joists(result.project.i_joists)
    return dict.fromkeys(product.series for product in products)


def _loads(result: ProjectResult, slot: Slot) -> Iterable[str]:
    """The stability input takes its size from a wind load, and its weights from the others."""
    names, winds = [source.name for source in result.project.load_sources], result.basis.sources.wind
    if slot.field.name == "pitch_from":
        return [roof.name for roof in one_pitch_roofs(result.project)]
    if slot.path[0] != "stability":
        return names
    return [name for name in names if (name in winds) == (slot.field.name == "wind")]


# The names on offer for each `Spec.refers`. A sort that is not here offers the project's records of that
# `referred_as`, and so needs a row only if it also has shipped names, or depends on `slot.owner`.
SOURCES: dict[str, Callable[[ProjectResult, Slot], Iterable[str]]] = {
    "member": _members,
    "material": _materials,
    "steel section": lambda result, slot: slot.owner.section_names(),
    "load": _loads,
    "zone": lambda result, slot: result.basis.sources.usual_zones(slot.owner.source or ""),
    "connector": lambda result, slot: result.basis.connectors.names,
    "i-joist": _i_joist_series,
    "annex value": lambda result, slot: override_keys(result.project.settings.annex),
}


def is_picked(field: Field) -> bool:
    """A field that refers to a sort that nothing offers is typed."""
    sort = field.spec.refers
    offered = sort in SOURCES or (bool(sort) and sort in sorts_in(Project))
    return field.spec.choices is not None or offered or (field.type is bool and field.optional)


def options(slot: Slot) -> list[Option]:
    field, result = slot.field, slot.document.result
    sort = field.spec.refers
    keys: Iterable[Any] = field.spec.choices or (True, False)
    if sort in SOURCES:
        keys = SOURCES[sort](result, slot)
    elif sort:
        keys = [thing.name for thing in things(result.project, sort)]
    listed = list(keys)
    blank: list[Any] = [None] if field.optional else [""] if field.default == "" and "" not in listed else []
    return [(key, option_text(slot, key)) for key in blank + listed]


def option_text(slot: Slot, key: Any) -> str:
    field = slot.field
    if key is not None:
        return as_text(one_of(field), key) or "–"
    if field.spec.choices is CRITERIA:
        return _unset_criterion(slot)
    if field.spec.choices in (DECKS, CEILINGS):
        return tr("None")
    return tr("As the project") if field.spec.help == AS_PROJECT else "–" if field.spec.refers else tr("Automatic")


def _unset_criterion(slot: Slot) -> str:
    if getattr(slot.subject.records[0], "spacing", None) or slot.owner.sheathed:
        return tr("Comfort if it is a floor")
    if slot.owner.asked_for and slot.owner.criterion is None:
        return tr("Not chosen: class I")
    beam = isinstance(slot.subject.records[0], Beam)
    return tr("Not chosen: no check") if beam else tr("Class I if it is a floor")
