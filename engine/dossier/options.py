"""What goes into a dossier."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, kw_only=True)
class Options:
    language: str = "en"
    summary: bool = False
    # A sheet of at most two pages for each member. It goes before `summary`.
    compact: bool = False
    # The ids of the chapters to leave out.
    without: tuple[str, ...] = ()
    # The names of the members to print; None for the whole project with its chapters.
    members: tuple[str, ...] | None = None
    office: str = ""
    logo: Path | None = None
