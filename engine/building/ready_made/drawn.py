"""What the plan's tools draw: each role's kinds, with their usual sections, as members that await a place."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from engine.errors import LaftError
from engine.model.clt_strips.slab import Slab
from engine.model.clt_strips.wall import Wall
from engine.model.components.diaphragm import Diaphragm
from engine.model.components.layup import crosswise
from engine.model.components.spanning import Support
from engine.model.components.vibration import Vibration
from engine.model.grid import Coordinate, PlanPoint
from engine.model.linear.beam import Beam
from engine.model.linear.braced_bay import CROSSED, DIAGONALS, ROD_SIZES, RODS, SINGLE, BracedBay
from engine.model.linear.column import Column
from engine.model.linear.i_joist import IJoist
from engine.model.linear.steel_beam import SteelBeam
from engine.model.linear.steel_column import SteelColumn
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import Sheathing
from engine.model.placing import PlacedMember
from engine.model.validation import validate
from engine.storage.quantities import parse_quantity, section_sizes
from engine.text import T, Text


def _sides(text: str) -> dict[str, Any]:
    if not (sizes := section_sizes(text)):
        raise LaftError(T("Type the section as width x depth, such as 48x198."))
    b, h = (parse_quantity(size, "mm", typed=True) for size in sizes)
    return {"b": b, "h": h}


def _layers(text: str) -> dict[str, Any]:
    if not re.fullmatch(r"\d{1,3}([-/ ]+\d{1,3})+", text):
        raise LaftError(T("Type the thickness of each layer, such as 40-30-40."))
    return {"layers": crosswise(*map(int, re.findall(r"\d+", text)))}


def _profile(text: str) -> dict[str, Any]:
    return {"section": text}


def _rod(text: str) -> dict[str, Any]:
    if not (size := re.fullmatch(r"[Mm]?\s*(\d\d)", text)) or int(size[1]) not in ROD_SIZES:
        raise LaftError(T("Choose a rod from M10 to M30."))
    return {"rod": int(size[1])}


class Make(NamedTuple):
    """One way to build a column, beam, wall or deck. The first of its `sections` is the usual one."""

    title: Text
    kind: type[PlacedMember]
    fields: dict[str, Any]
    read: Callable[[str], dict[str, Any]]
    sections: tuple[str, ...]
    # The use in the library of build-ups, for one that carries a build-up.
    build_ups: str = ""

    @property
    def spaced(self) -> bool:
        return "spacing" in self.fields

    def member(self, section: str = "", **more: Any) -> PlacedMember:
        """Without a place, and under a name that drawing it replaces."""
        values = {"name": "new", **self.fields, **self.read(section.strip() or self.sections[0]), **more}
        member = self.kind(**values)
        corners = {"column": 1, "deck": 3}.get(member.role, 2)
        validate(replace(member, place=(PlanPoint(Coordinate(), Coordinate()),) * corners))
        return member


_GLULAM, _SOLID, _STEEL = {"material": "GL30c"}, {"material": "C24"}, {"material": "S355"}
_ROW = {**_SOLID, "spacing": 600.0, "restraint": "top"}
_BOARDED = {"vibration": Vibration(deck="particleboard-22"), "diaphragm": Diaphragm(type="particleboard-22")}
_SHEATHED = {**_ROW, "diaphragm": Diaphragm(type="osb-18")}
_LAPPED = {**_SOLID, "diaphragm": Diaphragm(type="half-lap")}
_JOISTS = ("48x198", "48x148", "48x223", "48x248", "73x223")
_SLABS = ("40-30-40-30-40", "30-20-30-20-30", "40-20-40-20-40", "40-40-40-40-40")

COLUMNS = (
    Make(T("Glulam"), Column, _GLULAM, _sides, ("140x135", "90x90", "115x115", "140x180", "190x225")),
    Make(T("Solid timber"), Column, _SOLID, _sides, ("98x98", "48x148", "148x148")),
    Make(T("Steel"), SteelColumn, _STEEL, _profile, ("SHS 100x100x5", "HEA 140", "HEB 200")),
)
BEAMS = (
    Make(T("Glulam"), Beam, _GLULAM, _sides, ("140x405", "90x270", "115x315", "140x495", "190x585")),
    Make(T("Solid timber"), Beam, _SOLID, _sides, _JOISTS),
    Make(T("Steel"), SteelBeam, _STEEL, _profile, ("HEA 200", "IPE 200", "IPE 300", "HEB 240")),
)
WALLS = (
    Make(
        T("Stud wall"),
        StudWall,
        {**_SOLID, "spacing": 600.0, "top_plates": 2, "extra_studs": 2, "sheathing": (Sheathing(spacing=100.0),)},
        _sides,
        ("48x148", "48x98", "36x148", "48x198"),
        "wall",
    ),
    Make(T("CLT"), Wall, _SOLID, _layers, ("30-20-30-20-30", "30-40-30", "40-20-40-20-40"), "wall"),
)
_DIAGONAL_SIZES = ("140x135", "90x90", "115x115", "140x180", "190x225")
BAYS = (
    *(Make(DIAGONALS[each], BracedBay, {"diagonals": each}, _sides, _DIAGONAL_SIZES) for each in (SINGLE, CROSSED)),
    Make(DIAGONALS[RODS], BracedBay, {"diagonals": RODS}, _rod, ("M20", "M12", "M16", "M24", "M30")),
)
DECKS = (
    Make(T("Joists"), Beam, {**_ROW, **_BOARDED}, _sides, _JOISTS, "floor"),
    Make(
        T("I-joists"),
        IJoist,
        {"series": "Masonite", "spacing": 600.0, "top_held_every": 300.0, **_BOARDED},
        _sides,
        ("47x300", "47x250", "47x350", "47x400"),
        "floor",
    ),
    Make(T("CLT"), Slab, _LAPPED, _layers, _SLABS, "on_slab"),
)
ROOFS = (
    Make(T("Rafters"), Beam, _SHEATHED, _sides, _JOISTS, "roof"),
    Make(T("CLT"), Slab, _LAPPED, _layers, _SLABS, "roof_on_slab"),
)
PAST_JOISTS = T("A rim board and blocking between the joists")
# In mm: the length of a rafter's level seat, and the deepest cut for it.
_SEAT, _BIRDSMOUTH = 98.0, 48.0


def rafter_seats(slope: float) -> tuple[Support, ...]:
    cut = min(float(math.ceil(_SEAT * math.sin(math.radians(slope)))), _BIRDSMOUTH)
    return (Support(birdsmouth=cut),) if cut else ()
