"""Laft's public API. Everything that is not in `__all__` is private and may change."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from engine.errors import LaftError
from engine.model.beam import Beam, Notch
from engine.model.carbon import Carbon, Epd, FrameItem
from engine.model.closures import ClosedPoint, Closure
from engine.model.column import Column, ColumnLoad, DesignForces, Eccentricity, Sill
from engine.model.connections.base import Forces, LineForces, Link
from engine.model.connections.bracket import Bracket, LegForces
from engine.model.connections.column_head import ColumnHead
from engine.model.connections.connector import Connector
from engine.model.connections.end_bearing import EndBearing, Rods
from engine.model.connections.fastener_group import FastenerGroup
from engine.model.connections.parts import Fastener, Pattern, Plate, Timber, Tube
from engine.model.connections.products import ConnectorProduct, Resistance, ThroughFloor
from engine.model.connections.screw_line import ScrewedPanel, ScrewLine
from engine.model.layup import DeclaredStrengths, Layer
from engine.model.loads import Load
from engine.model.material import Material
from engine.model.meshed import SurfaceLoad, WallOpening
from engine.model.panel import Panel
from engine.model.project import Floor, Override, Project, Settings
from engine.model.protection import Gypsum
from engine.model.reinforcement import BearingScrew
from engine.model.site import Site, SiteSnow, SiteWind
from engine.model.sizing import Sizing, Stock
from engine.model.slab import Slab
from engine.model.slab_panel import PanelVibration, SlabOpening, SlabPanel, SlabPanelLoad, SlabSupport
from engine.model.sources import BuildUp, BuildUpLayer, ImposedLoad, SnowLoad, WindLoad
from engine.model.spanning import Limits, Support
from engine.model.stability import Earthquake, Stability, Storey, StoreyWeight
from engine.model.tower import Tower
from engine.model.tower_parts import (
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
from engine.model.vibration import Vibration
from engine.model.wall import Wall, WallLoad
from engine.model.wall_panel import WallPanel, WallPanelLoad
from engine.storage.project_file import load, save

__all__ = [
    "Beam",
    "BearingScrew",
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
    "DeclaredStrengths",
    "DesignForces",
    "Earthquake",
    "Eccentricity",
    "EndBearing",
    "Epd",
    "Fastener",
    "FastenerGroup",
    "Floor",
    "Footing",
    "Forces",
    "FrameItem",
    "Gypsum",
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
    "Notch",
    "Override",
    "Panel",
    "PanelVibration",
    "Pattern",
    "Plate",
    "Posts",
    "Project",
    "Resistance",
    "Rods",
    "ScrewLine",
    "ScrewedPanel",
    "Settings",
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
    "Stock",
    "Storey",
    "StoreyLayup",
    "StoreyWeight",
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

    return as_data(check_project(project))


def write_dossier(
    project: Project,
    path: str | os.PathLike[str],
    *,
    language: str = "en",
    summary: bool = False,
    members: Iterable[str] | None = None,
    office: str = "",
    logo: str | os.PathLike[str] | None = None,
) -> None:
    """Check the project and write its calculations as a PDF. `members` names those to print, if not all."""
    from engine.building.checking import check_project
    from engine.dossier.document import write
    from engine.dossier.options import Options

    names = None if members is None else (members,) if isinstance(members, str) else tuple(members)
    options = Options(
        language=language, summary=summary, members=names, office=office, logo=Path(logo) if logo else None
    )
    write(check_project(project), Path(path), options)
