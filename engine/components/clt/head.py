"""How much of one load on a wall's head presses within the contact of another."""

from engine.model.loads import SAME_PLACE


def share_within(centre: float, length: float, other_centre: float, other_length: float) -> float:
    """How much of the other stretch lies within the first."""
    reach = (length + other_length) / 2 - abs(centre - other_centre)
    if not other_length:
        return float(reach >= 0)
    return max(min(reach, length, other_length), 0.0) / other_length


def share_across(depth: float | None, other_depth: float | None, thickness: float) -> float:
    """The same through the thickness, all of which None covers. Two that have room lie side by side."""
    own, other = (min(size or thickness, thickness) for size in (depth, other_depth))
    return 0.0 if own + other <= thickness + SAME_PLACE else min(1.0, own / other)
