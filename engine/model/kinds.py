"""The member kinds. Each has the same FAMILY.KIND under `engine.model`, `engine.members` and `gui.sketches`."""

from engine.model.clt_strips.panel import Panel
from engine.model.clt_strips.slab import Slab
from engine.model.clt_strips.wall import Wall
from engine.model.connections.bracket import Bracket
from engine.model.connections.column_head import ColumnHead
from engine.model.connections.connector import Connector
from engine.model.connections.end_bearing import EndBearing
from engine.model.connections.fastener_group import FastenerGroup
from engine.model.connections.screw_line import ScrewLine
from engine.model.connections.step_joint import StepJoint
from engine.model.frames.frame import Frame
from engine.model.linear.beam import Beam
from engine.model.linear.braced_bay import BracedBay
from engine.model.linear.column import Column
from engine.model.linear.i_joist import IJoist
from engine.model.linear.steel_beam import SteelBeam
from engine.model.linear.steel_column import SteelColumn
from engine.model.linear.stud_wall import StudWall
from engine.model.member import Member
from engine.model.meshed.slab_panel import SlabPanel
from engine.model.meshed.tower import Tower
from engine.model.meshed.wall_panel import WallPanel

_CLASSES: tuple[type[Member], ...] = (
    Beam,
    IJoist,
    Column,
    SteelBeam,
    SteelColumn,
    Frame,
    StudWall,
    BracedBay,
    Slab,
    Wall,
    WallPanel,
    SlabPanel,
    Tower,
    Panel,
    FastenerGroup,
    Bracket,
    ColumnHead,
    ScrewLine,
    EndBearing,
    StepJoint,
    Connector,
)

KINDS = {member_class.kind: member_class for member_class in _CLASSES}
# The Add menu has these at its top level, and the others in submenus.
COMMON: tuple[type[Member], ...] = (Beam, Column, StudWall, Slab, Wall)


def module_of(kind: str) -> str:
    """Such as `linear.beam`: the name that finds the kind's model, checks and sketch."""
    return KINDS[kind].__module__.removeprefix("engine.model.")
