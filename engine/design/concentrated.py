"""The concentrated imposed load Q_k, EN 1991-1-1 6.3.1.2: its size, and a reaction with it in place of q_k."""

from collections.abc import Mapping
from dataclasses import replace

from engine import units
from engine.design.annex import Annex
from engine.design.transfer import Force, LoadKey, Reaction
from engine.model.basis.sources import USES, ImposedLoad
from engine.model.components.layup import STRIP
from engine.text import T, Words

_ENTERED = T("entered")


def concentrated_load(annex: Annex, action: str, named: ImposedLoad | None = None) -> tuple[float, Words]:
    """Q_k and where it comes from. A typed load names no sub-category, so it takes the greatest of its category."""
    if named and named.Q_k is not None:
        return named.Q_k, _ENTERED
    uses = [named.category] if named else [use for use in USES if use[0] == action[-1]]
    key = max((f"Q_k.{use}" for use in uses), key=annex.number)
    return annex.number(key) * units.factor("kN"), annex.origin(key)


def spread_of_Q_k(reaction: Reaction, length: float | None = None) -> float:
    """A line of support takes Q_k on `length`, or 1 m at most. In a row, one member takes it."""
    if not reaction.per_length:
        return 1.0
    if reaction.spacing:
        return max(reaction.spacing, min(length or 0.0, STRIP))
    return min(length or STRIP, STRIP, reaction.extent or STRIP)


def with_Q_k(reaction: Reaction, action: str, length: float | None = None) -> Reaction:
    """The reaction with Q_k as the only load of `action`."""
    own: dict[LoadKey, Force] = {}
    if force := reaction.concentrated.get(action):
        spread = spread_of_Q_k(reaction, length)
        own[action, None] = Force(force.least / spread, force.greatest / spread, 0.0)

    def swapped(forces: Mapping[LoadKey, Force]) -> dict[LoadKey, Force]:
        return {key: force for key, force in forces.items() if key[0] != action} | own

    peak, ends = reaction.peak and swapped(reaction.peak), tuple(map(swapped, reaction.ends))
    return replace(reaction, forces=swapped(reaction.forces), peak=peak, ends=ends)
