"""Why k_c,90 has fallen to 1. It does so in one step, so a small edit can move a utilisation far."""

from engine.codes.en1995.bearing import LONGEST_RAISED, NORWEGIAN_CLEAR, raised_factor
from engine.text import Q, T, Words


def why_not_raised(family: str, continuous: bool, length: float, clear: float, depth: float) -> Words | None:
    """By EN 1995-1-1 6.1.5. None where the factor is raised, or never is for this timber."""
    raised = raised_factor(family, continuous)
    if raised > 1 and clear < 2 * depth:
        return T(
            "k_c,90 is 1 and not {raised}, since the next support or point load is {clear} away, which is less than "
            "twice the depth, {limit}. The factor drops in one step there, so a deeper member can bear less.",
            raised=Q(raised),
            clear=Q(clear, "mm", 0),
            limit=Q(2 * depth, "mm", 0),
        )
    if family == "glulam" and not continuous and length > LONGEST_RAISED:
        return T(
            "k_c,90 is 1 and not {raised}, since the contact is {length} long, which is more than {limit}. "
            "The factor drops in one step there, so a longer contact can bear less.",
            raised=Q(raised),
            length=Q(length, "mm", 0),
            limit=Q(LONGEST_RAISED, "mm"),
        )
    return None


def why_not_raised_in_norway(length: float, end_distance: float, clear: float) -> Words | None:
    if clear >= NORWEGIAN_CLEAR or length >= 150 or not end_distance:
        return None
    return T(
        "k_c,90 is 1, since the next support or point load is nearer than {limit}. The factor drops in one step there.",
        limit=Q(NORWEGIAN_CLEAR, "mm"),
    )
