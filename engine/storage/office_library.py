"""The office's own build-ups, connectors, sites, municipalities and templates. A project copies what it uses."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Generic, TypeVar

from engine.errors import LaftError
from engine.model.basis.site import Site
from engine.model.basis.sources import BuildUp
from engine.model.connections.products import ConnectorProduct
from engine.model.project import Project
from engine.model.validation import validate
from engine.storage import office
from engine.storage.decoding import decode
from engine.storage.encoding import encode
from engine.storage.municipalities import Municipality
from engine.storage.project_file import in_file, save
from engine.storage.underlay_paths import without_underlays
from engine.text import T

R = TypeVar("R", BuildUp, Site, Municipality, ConnectorProduct)


class Shelf(Generic[R]):
    """Named records in one of the office's files. Each method raises LaftError if that file cannot be used."""

    def __init__(self, topic: str, record_type: type[R]) -> None:
        self._topic = topic
        self._type: type[R] = record_type

    def read(self) -> list[R]:
        return self._records(office.read(self._topic))

    def keep(self, record: R) -> None:
        """It takes the place of one with the same name."""
        added: list[R] = [record]
        office.update(self._topic, lambda table: self._table(self._others(table, record.name) + added))

    def forget(self, name: str) -> None:
        office.update(self._topic, lambda table: self._table(self._others(table, name)))

    def replace_all(self, records: Sequence[R]) -> None:
        office.update(self._topic, lambda _: self._table(records))

    def _others(self, table: office.Table, name: str) -> list[R]:
        return [record for record in self._records(table) if record.name != name]

    def _table(self, records: Sequence[R]) -> office.Table:
        return {self._topic: [encode(record) for record in records]}

    def _records(self, table: office.Table) -> list[R]:
        entries, records = table.get(self._topic, []), []
        for index, entry in enumerate(entries if isinstance(entries, list) else [entries]):
            try:
                records.append(decode(self._type, entry))
                validate(records[-1])
            except LaftError as error:
                raise in_file(office.path_of(self._topic), error.under(index).under(self._topic)) from None
        return records


BUILD_UPS, SITES = Shelf("build_ups", BuildUp), Shelf("sites", Site)
MUNICIPALITIES = Shelf("municipalities", Municipality)
CONNECTORS = Shelf("connectors", ConnectorProduct)


def keep_build_up(build_up: BuildUp) -> None:
    """Without its pitch, which belongs to one roof."""
    BUILD_UPS.keep(replace(build_up, pitch=0.0, pitch_from=None))


def keep_site(site: Site) -> None:
    if not site.name.strip():
        raise LaftError(T("Enter the site's place first. It is kept under that name."))
    SITES.keep(site)


def template_folder() -> Path:
    return office.folder() / "templates"


def templates() -> list[Path]:
    with suppress(OSError):
        return sorted(template_folder().glob("*.laft"))
    return []


def as_template(project: Project) -> Project:
    """Without what was decided or signed for one job."""
    settings = replace(project.settings, name="", number="", client="", checker="", id="")
    return replace(without_underlays(project), settings=settings, closures=(), model_origin=None)


def keep_template(project: Project, path: Path) -> None:
    save(as_template(project), path)
