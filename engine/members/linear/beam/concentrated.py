"""What a beam adds to the search for Q_k, and what arrives on it meanwhile."""

from collections.abc import Sequence

from engine.design.concentrated import with_Q_k
from engine.design.transfer import Arrival
from engine.members.linear.beam.long_notches import sections_along
from engine.members.linear.beam.strength import shear_cuts
from engine.model.linear.beam import Beam


def checked_sections(beam: Beam) -> list[float]:
    """Where a check reads a force that need not be its field's peak."""
    corners = [notch.distance if notch.end == "left" else beam.length - notch.distance for notch in beam.notches]
    corners += (x for notch in beam.notches if notch.slope for x, _ in sections_along(beam, notch))
    splices = [hinge for hinge in beam.hinges if any(abs(hinge - x) < 1 for x in beam.support_positions)]
    holes = [x for hole in beam.holes for x in (*hole.edges, hole.at)]
    return [*shear_cuts(beam), *corners, *splices, *holes]


def arrivals_under(action: str, arrivals: Sequence[Arrival]) -> list[Arrival]:
    """Each with its own Q_k, since the contact under each is checked alone."""
    return [arrival._replace(reaction=with_Q_k(arrival.reaction, action)) for arrival in arrivals]
