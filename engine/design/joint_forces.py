"""The design forces that a member offers to the connections in one of its joints."""

from collections.abc import Sequence

from engine.analysis.arrays import Floats
from engine.design.combinations import Situation
from engine.design.effects import Combination, Combiner
from engine.design.transfer import JointForces


def joint_forces(combiner: Combiner, leads: Sequence[Floats], rows: Floats) -> tuple[JointForces, ...]:
    """For each load duration, the combination in which each of the `leads` is greatest."""
    found = {}
    for situation in (Situation.ULTIMATE, Situation.EQUILIBRIUM) if len(combiner.envelope.parts) else ():
        for lead in (lead for lead in leads if lead.any()):
            candidates = every_combination(combiner, situation, lead)
            by_size = sorted(candidates, key=lambda combination: float(combination.weights @ lead))
            for duration, combination in {each.duration: each for each in by_size}.items():
                forces = JointForces.of(combination.words, duration, combination, rows)
                found[forces[1:6]] = forces
    return tuple(found.values())


def every_combination(combiner: Combiner, situation: Situation, lead: Floats) -> Sequence[Combination]:
    """Each with the loads arranged so that `lead` is greatest."""
    return Combination.worst_in_each_row(combiner.table(situation), combiner.envelope, lead)
