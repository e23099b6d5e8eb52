"""EN 1991-1-1 6.3.1.2(11): imposed loads from several storeys are not all at their peak together."""

from engine.formula import Value, formula

CATEGORIES = ("imposed-A", "imposed-B", "imposed-C", "imposed-D")
# In mm. What lands on a lower post or wall belongs to the same storey as what lands at its foot.
LOWEST_STOREY = 2000.0


def applies(action: str, storeys: int) -> bool:
    return action in CATEGORIES and storeys > 2


@formula("α_n", clause="EN 1991-1-1 (6.2)")
def storey_reduction(n: Value, psi_0: Value) -> Value:
    return (2 + (n - 2) * psi_0) / n
