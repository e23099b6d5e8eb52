"""EN 1995-1-1 9.2.1: the further limits on trusses."""

from engine.formula import Value, formula

# The most that (6.19) may reach where the loads are mainly at the nodes, and what a pinned model may use.
LOADED_AT_NODES, SIMPLIFIED = 0.9, 0.7


@formula("η_truss", clause="EN 1995-1-1 9.2.1")
def limited_utilisation(eta: Value, limit: Value) -> Value:
    return eta / limit


def least_joint_force(length: float) -> float:
    """(9.18), in N for a truss's length in mm."""
    return 1000.0 + 0.1 * length
