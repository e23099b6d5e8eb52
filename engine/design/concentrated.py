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


def with_Q_k(reaction: Reaction, action: str, length: float | None = None) -> Reaction:
    """The reaction with Q_k as the only load of `action`. A line of support takes it on `length`, or 1 m at most."""
    own: dict[LoadKey, Force] = {}
    if force := reaction.concentrated.get(action):
        spread = min(length or STRIP, STRIP, reaction.extent or STRIP) if reaction.per_length else 1.0
        own[action, None] = Force(force.least / spread, force.greatest / spread, 0.0)

    def swapped(forces: Mapping[LoadKey, Force]) -> dict[LoadKey, Force]:
        return {key: force for key, force in forces.items() if key[0] != action} | own

    peak, ends = reaction.peak and swapped(reaction.peak), tuple(map(swapped, reaction.ends))
    return replace(reaction, forces=swapped(reaction.forces), peak=peak, ends=ends)
