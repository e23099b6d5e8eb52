"""A post on a sill, by EN 1995-1-1 6.1.5 and by the Norwegian alternative."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from engine.components.bearings.bearing_factor import at_contact, explained
from engine.components.bearings.contact import CLAUSES, Contact
from engine.components.bearings.reinforcement import Seating, with_screws
from engine.components.sections.rectangular import Section
from engine.design.basis import Basis
from engine.design.checks import Check, Topic, evaluate
from engine.design.concurrent import COMPRESSION, Concurrent, GivenForces
from engine.design.open_points import OpenPoint
from engine.design.results import Context
from engine.errors import LaftError
from engine.formula import Given, Value, plain
from engine.model.components.reinforcement import BearingScrew
from engine.model.linear.column import Column, Sill
from engine.model.member import BEARING_METHODS
from engine.text import Q, T

_TITLE = T("Bearing on the sill")
_WORST_SILL = Sill()
# In mm. A thinner post, like any of sawn timber, usually stands in a framed wall.
_THICKEST_STUD = 100.0
# In mm. A post that is wider than the widest sawn sill has a foot of its own.
_WIDEST_SILL = 200.0


class _Pressing:
    """The compression in a post, as the force on a contact."""

    def __init__(self, forces: Concurrent | GivenForces) -> None:
        self._forces = forces

    def give_k_mod(self, given: Given) -> Value:
        return self._forces.give_k_mod(given)

    def give(self, given: Given, symbol: str, unit: str, name: str = "") -> Value:
        return self._forces.give(given, COMPRESSION, unit)


def _contact(column: Column, sill: Sill, basis: Basis) -> Contact:
    length, across = (column.breadth, column.h) if sill.along == "b" else (column.h, column.breadth)
    section = Section(sill.b or across, sill.h, basis.materials.find(sill.material, "sill", "material"), basis.annex)
    if section.grade.family == "lvl" and section.b > section.h and "f_c_90_k" not in section.grade.changed:
        cause = T(
            "its bearing strength holds on edge. For a flat sill, make your own material with the flatwise `f_c_90_k`."
        )
        raise LaftError(cause, ("sill", "material"))
    # The sill's end is on one side. The next post may be on either.
    room = (min(sill.end_distance, sill.clear_distance / 2), sill.clear_distance / 2)
    width = min(across, section.b)
    return Contact(section, length, width, room, sill.end_distance, sill.clear_distance, sill.continuous)


def sill_checks(
    column: Column, sill: Sill, basis: Basis, candidates: Sequence[Concurrent | GivenForces]
) -> tuple[dict[str, Check], list[Check]]:
    """The governing check by each method, and the checks of the sill as it is, with its screws."""
    contact = _contact(column, sill, basis)

    def by(method: str, forces: Concurrent | GivenForces) -> Check:
        calculation = partial(contact.utilisation, force=_Pressing(forces), method=method)
        effect = forces if isinstance(forces, Concurrent) else None
        return evaluate(Topic("sill", _TITLE, CLAUSES[method]), calculation, None, 0.0, forces.words, effect)

    def reinforced(screw: BearingScrew, number: int) -> Column:
        return replace(column, sill=replace(sill, screw=screw, screws=number))

    def as_it_is(forces: Concurrent | GivenForces) -> list[Check]:
        highest = float(forces.combination.table.k_mod.max()) if isinstance(forces, Concurrent) else None
        seating = partial(Seating.of, contact, basis, highest)
        check = explained(by(sill.bearing_method, forces), at_contact(contact, sill.bearing_method))
        return with_screws(check, _Pressing(forces), seating, sill.screw, sill.screws, reinforced)

    plain = {
        method: max((by(method, forces) for forces in candidates), key=lambda c: c.rank) for method in BEARING_METHODS
    }
    return plain, max(map(as_it_is, candidates), key=lambda checks: checks[0].rank)


def sill_points(
    column: Column, context: Context, candidates: Sequence[Concurrent | GivenForces], clamped: bool = False
) -> Iterator[OpenPoint]:
    """What the check of the sill leaves out, or that a stud would crush the sill that it has not been given."""
    if column.sill:
        if not column.sill.continuous:
            words = T("The sill spans between supports, and its bending and shear are not checked. Enter it as a beam.")
            yield OpenPoint(words, topic="sill_span", field=("sill", "continuous"))
        if clamped:
            words = T("The sill is checked for the axial force alone, and not for the moment at the fixed foot.")
            yield OpenPoint(words, topic="sill_moment", field=("sill",))
        return
    if not candidates:
        return
    force = max(forces.sizes.get(COMPRESSION, 0.0) for forces in candidates)
    contact = _contact(column, _WORST_SILL, context.basis)
    utilisation = max(contact.utilisation(plain, _Pressing(forces), "eurocode") for forces in candidates)
    if utilisation > 1:
        words = T(
            "No sill is entered. If this post stands on a sill or plate, that is pressed across its grain to as much "
            "as {utilisation} of C24's strength. Enter the sill, or tell what the post stands on.",
            utilisation=Q(utilisation, "", 2),
        )
        yield OpenPoint(words, topic="sill", size=Q(force, "kN"), field=("sill",), support=0)


def has_sill(column: Column, context: Context) -> bool:
    """Whether it is given one, or may well have one. A beam or wall below checks its own top."""
    if column.sill:
        return True
    if context.seats and (seat := context.seats[0]) and seat.across is None:
        return False
    if column.on is None and column.b <= _WIDEST_SILL and not _fixed_foot(column):
        return True
    return min(column.b, column.h) < _THICKEST_STUD or context.basis.materials.find(column.material).family == "solid"


def _fixed_foot(column: Column) -> bool:
    return any(ends in ("fixed", "fixed-pinned", "cantilever") for ends in (column.ends_y, column.ends_z))
