"""Why k_c,90 has fallen to 1. It does so in one step, so a small edit can move a utilisation far."""

from engine.codes.en1995.bearing import LONGEST_RAISED, NORWEGIAN_CLEAR, norwegian_bearing_factor, raised_factor
from engine.components.bearings.contact import Contact
from engine.design.checks import Check
from engine.text import Q, T, Words


def explained(check: Check, why: Words | None) -> Check:
    return check._replace(reason=why) if why and check.utilisation > 0 and not check.reason else check


def why_not_raised(family: str, continuous: bool, length: float, clear: float, depth: float) -> Words | None:
    """By EN 1995-1-1 6.1.5. None where the factor is raised, or never is for this timber."""
    raised = raised_factor(family, continuous)
    if raised > 1 and clear <= 0:
        return T(
            "k_c,90 is 1 and not {raised}, since another load or support is right at the contact.", raised=Q(raised)
        )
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


def at_contact(contact: Contact, method: str) -> Words | None:
    length, clear, section = contact.length, contact.clear_distance, contact.section
    if method != "norwegian":
        return why_not_raised(section.grade.family, contact.continuous_support, length, clear, section.h)
    if clear >= NORWEGIAN_CLEAR or norwegian_bearing_factor(length, contact.end_distance, NORWEGIAN_CLEAR) == 1:
        return None
    return T(
        "k_c,90 is 1, since the next support or point load is nearer than {limit}. The factor drops in one step there.",
        limit=Q(NORWEGIAN_CLEAR, "mm"),
    )
