"""A member's own description in the property set "Laft", by which an import gives back what was exported."""

from dataclasses import replace
from typing import Any, NamedTuple

from engine.errors import LaftError
from engine.model.grid import Coordinate, PlanPoint
from engine.model.placing import PlacedMember
from engine.model.project import Floor
from engine.plan.edits.points import with_points
from engine.plan.placements import GridLines, Storey
from engine.storage.decoding import decode
from engine.storage.encoding import encode, to_toml
from engine.storage.parsing import parse_toml

PROPERTY_SET, ENTRY_PROPERTY = "Laft", "Member"


class Entry(NamedTuple):
    member: PlacedMember
    floor: str
    base: float
    top: float


def entry_text(member: PlacedMember, floor: str, storey: Storey, lines: GridLines) -> str:
    """For a member as entered. Its loads and note stay in the office, and its points are freed from the grid."""
    private: dict[str, Any] = {"note": "", "id": ""} | ({"loads": ()} if hasattr(member, "loads") else {})
    member = with_points(replace(member, **private), lambda point: PlanPoint(*map(Coordinate, lines.xy(point))))
    table = encode(Floor(name=floor, height=storey.top - storey.base or None, members=(member,)))
    return to_toml({"base": float(storey.base), **table})


def entry_of(text: str) -> Entry | None:
    """None where the text is not such a description."""
    try:
        table = parse_toml(text)
        base, floor = float(table.pop("base")), decode(Floor, table)
        (member,) = floor.members
    except (LaftError, KeyError, TypeError, ValueError):
        return None
    if not isinstance(member, PlacedMember) or not member.place or not floor.height or not abs(base) < 1e7:
        return None
    if any(member.place_problems()) or any(coordinate.line for point in member.place for coordinate in point):
        return None
    return Entry(member, floor.name, base, base + floor.height)
