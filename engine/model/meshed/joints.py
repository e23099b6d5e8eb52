"""The joints of a tower or wall, which connections name by their keys."""

from engine.text import T, Words

JOINTS = {
    "base": T("Base"),
    "vertical": T("Between walls"),
    "horizontal": T("Between storeys"),
    "floor": T("Floors to walls"),
    "roof": T("Roof to walls"),
    "inner": T("Inner walls, head and foot"),
}


def joint_title(key: str) -> Words:
    """A key may end in a storey's number. One that is not known is shown as it was typed."""
    match key.split(" "):
        case ["vertical", storey]:
            return T("Between walls, storey {n}", n=storey)
        case ["horizontal", storey]:
            return T("Under storey {n}", n=storey)
    return JOINTS.get(key, key)
