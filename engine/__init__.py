"""Laft's public API. Everything that is not in `__all__` is private and may change."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from engine.errors import LaftError
from engine.model.basis.carbon import Carbon, Epd, FrameItem
from engine.model.basis.i_joists import IJoistProduct
from engine.model.basis.material import Material
from engine.model.basis.site import Site, SiteSnow, SiteWind
from engine.model.basis.sources import BuildUp, BuildUpLayer, ImposedLoad, SnowLoad, WindLoad
from engine.model.basis.stability import Earthquake, Stability, Storey, StoreyWeight
from engine.model.closures import ClosedPoint, Closure
from engine.model.clt_strips.panel import Panel
from engine.model.clt_strips.slab import Slab
from engine.model.clt_strips.wall import Wall
from engine.model.components.bracing import FloorForce
from engine.model.components.deck_layout import DeckOpening
from engine.model.components.diaphragm import Diaphragm
from engine.model.components.holes import CrackScrew, Hole
from engine.model.components.layup import DeclaredStrengths, Layer
from engine.model.components.notches import Notch
from engine.model.components.plies import PlyNails
from engine.model.components.posts import ColumnLoad, DesignForces, Eccentricity
from engine.model.components.protection import Gypsum
from engine.model.components.reinforcement import BearingScrew
from engine.model.components.shape import ApexReinforcement
from engine.model.components.spanning import Limits, Support
from engine.model.components.vibration import Vibration
from engine.model.components.walls import WallLoad
from engine.model.connections.base import Forces, LineForces, Link
from engine.model.connections.bracket import Bracket, LegForces
from engine.model.connections.column_head import ColumnHead
from engine.model.connections.connector import Connector
from engine.model.connections.end_bearing import EndBearing, Rods
from engine.model.connections.fastener_group import FastenerGroup
from engine.model.connections.parts import Fastener, Pattern, Plate, Timber, Tube
from engine.model.connections.products import ConnectorProduct, Resistance, ThroughFloor
from engine.model.connections.screw_line import ScrewedPanel, ScrewLine
from engine.model.connections.step_joint import StepJoint
from engine.model.edits.unicode_names import with_links_respelled
from engine.model.frames.frame import Frame
from engine.model.frames.parts import FrameBar, FrameCarried, FrameLoad, FrameNode, FrameSupport
from engine.model.grid import Coordinate, Grid, GridLine, PlanPoint
from engine.model.linear.beam import Beam
from engine.model.linear.braced_bay import BracedBay
from engine.model.linear.column import Column, Sill
from engine.model.linear.i_joist import IJoist
from engine.model.linear.steel_beam import SteelBeam
from engine.model.linear.steel_column import SteelColumn
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import Sheathing, StudWallOpening
from engine.model.loads import Load
from engine.model.meshed.base import SurfaceLoad, WallOpening
from engine.model.meshed.slab_panel import PanelVibration, SlabOpening, SlabPanel, SlabPanelLoad, SlabSupport
from engine.model.meshed.tower import Tower
from engine.model.meshed.tower_parts import (
    Bracing,
    Carried,
    Footing,
    JointStiffness,
    Posts,
    StoreyLayup,
    Studs,
    TowerFloors,
    TowerLoad,
    TowerOpening,
    TowerRoof,
    TowerWind,
)
from engine.model.meshed.wall_panel import WallPanel, WallPanelLoad
from engine.model.project import Floor, Override, Project, Settings
from engine.model.sizing import Sizing, Stock
from engine.model.underlays import ModelOrigin, Underlay
from engine.storage.project_file import load, save

__all__ = [
    "ApexReinforcement",
    "Beam",
    "BearingScrew",
    "BracedBay",
    "Bracing",
    "Bracket",
    "BuildUp",
    "BuildUpLayer",
    "Carbon",
    "Carried",
    "ClosedPoint",
    "Closure",
    "Column",
    "ColumnHead",
    "ColumnLoad",
    "Connector",
    "ConnectorProduct",
    "Coordinate",
    "CrackScrew",
    "DeckOpening",
    "DeclaredStrengths",
    "DesignForces",
    "Diaphragm",
    "Earthquake",
    "Eccentricity",
    "EndBearing",
    "Epd",
    "Fastener",
    "FastenerGroup",
    "Floor",
    "FloorForce",
    "Footing",
    "Forces",
    "Frame",
    "FrameBar",
    "FrameCarried",
    "FrameItem",
    "FrameLoad",
    "FrameNode",
    "FrameSupport",
    "Grid",
    "GridLine",
    "Gypsum",
    "Hole",
    "IJoist",
    "IJoistProduct",
    "ImposedLoad",
    "JointStiffness",
    "LaftError",
    "Layer",
    "LegForces",
    "Limits",
    "LineForces",
    "Link",
    "Load",
    "Material",
    "ModelOrigin",
    "Notch",
    "Override",
    "Panel",
    "PanelVibration",
    "Pattern",
    "PlanPoint",
    "Plate",
    "PlyNails",
    "Posts",
    "Project",
    "Resistance",
    "Rods",
    "ScrewLine",
    "ScrewedPanel",
    "Settings",
    "Sheathing",
    "Sill",
    "Site",
    "SiteSnow",
    "SiteWind",
    "Sizing",
    "Slab",
    "SlabOpening",
    "SlabPanel",
    "SlabPanelLoad",
    "SlabSupport",
    "SnowLoad",
    "Stability",
    "SteelBeam",
    "SteelColumn",
    "StepJoint",
    "Stock",
    "Storey",
    "StoreyLayup",
    "StoreyWeight",
    "StudWall",
    "StudWallOpening",
    "Studs",
    "Support",
    "SurfaceLoad",
    "ThroughFloor",
    "Timber",
    "Tower",
    "TowerFloors",
    "TowerLoad",
    "TowerOpening",
    "TowerRoof",
    "TowerWind",
    "Tube",
    "Underlay",
    "Vibration",
    "Wall",
    "WallLoad",
    "WallOpening",
    "WallPanel",
    "WallPanelLoad",
    "WindLoad",
    "check",
    "load",
    "save",
    "write_dossier",
]


def check(project: Project) -> dict[str, Any]:
    """Check every member. The result is what `laft check --json` prints."""
    from engine.building.checking import check_project
    from engine.building.summary import as_data

    return as_data(check_project(with_links_respelled(project)))


def write_dossier(
    project: Project,
    path: str | os.PathLike[str],
    *,
    language: str = "en",
    summary: bool = False,
    compact: bool = False,
    without: Iterable[str] = (),
    members: Iterable[str] | None = None,
    office: str = "",
    logo: str | os.PathLike[str] | None = None,
) -> None:
    """Check the project and write its calculations as a PDF. `members` names those to print, if not all.

    `compact` gives a sheet for each member, and `without` names chapters to leave out.
    """
    from engine.building.checking import check_project
    from engine.dossier.document import write
    from engine.dossier.options import Options

    names = None if members is None else (members,) if isinstance(members, str) else tuple(members)
    options = Options(
        language=language,
        summary=summary,
        compact=compact,
        without=(without,) if isinstance(without, str) else tuple(without),
        members=names,
        office=office,
        logo=Path(logo) if logo else None,
    )
    write(check_project(with_links_respelled(project)), Path(path), options)
