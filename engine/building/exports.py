"""Quantities and results as spreadsheets."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TypeAlias

from engine.building.anchors.schedule import connector_tables
from engine.building.chapters import chapters
from engine.building.checking import ProjectResult
from engine.building.foundations import horizontal_report
from engine.building.open_points.chapter import TITLE as POINTS
from engine.building.open_points.chapter import points_table
from engine.building.open_points.listing import Points, points_of
from engine.building.quantities import chapter as quantities
from engine.building.quantities.takeoff import Takeoff
from engine.building.spreadsheets import Sheet, as_csv, as_xlsx
from engine.building.stability import StabilityResult
from engine.clauses import cited
from engine.components.loading.tables import action_title
from engine.design.checks import Status
from engine.design.results import MemberResult
from engine.errors import LaftError
from engine.model.loads import DURATIONS
from engine.report import Block, Cell, Heading, Paragraph, Table, Utilisation
from engine.storage.files import write_atomically
from engine.storage.force_columns import holds_forces
from engine.storage.project_file import in_file
from engine.text import Q, Sym, T, Words, joined

_Rows: TypeAlias = Iterable[list[Cell]]

_STATUSES = {"ok": T("OK"), "fail": T("FAILS"), "error": T("NOT EVALUATED")}


def export_quantities(result: ProjectResult, path: Path) -> None:
    """As CSV or xlsx, by the file's ending."""
    writers = {".csv": as_csv, ".xlsx": as_xlsx}
    if path.suffix.lower() not in writers:
        raise in_file(path, LaftError(T("must end in .csv or .xlsx.")))
    _write(path, writers[path.suffix.lower()](list(_quantity_sheets(Takeoff.of(result)))))


def export_results(result: ProjectResult, path: Path) -> None:
    """Members, checks, reactions, foundation loads and open points, as xlsx."""
    if path.suffix.lower() != ".xlsx":
        raise in_file(path, LaftError(T("must end in .xlsx.")))
    _write(path, as_xlsx(list(_result_sheets(result))))


def _write(path: Path, content: bytes) -> None:
    if holds_forces(path):
        raise LaftError(T("{file} is a logo or an imported table. Choose another name.", file=str(path)))
    write_atomically(path, content)


def _quantity_sheets(takeoff: Takeoff) -> Iterator[Sheet]:
    settings, schedule = takeoff.settings, takeoff.schedule
    listed = quantities.schedule_table(schedule)
    yield Sheet(T("Schedule"), [Table(listed.header, listed.rows), *takeoff.messages()])
    yield Sheet(T("Sums"), list(quantities.sum_tables(schedule)))
    stages = [quantities.stage_table(title, account, settings) for title, account in takeoff.frames]
    yield Sheet(
        T("Carbon"), [*stages, quantities.factor_table(takeoff), *map(Paragraph, quantities.carbon_notes(takeoff))]
    )
    if takeoff.connectors:
        yield Sheet(T("Connectors"), list(connector_tables(takeoff.connectors)))
    if settings.alternative:
        yield Sheet(T("Alternative frame"), [quantities.alternative_table(settings)])


def _result_sheets(result: ProjectResult) -> Iterator[Sheet]:
    members = [(floor.name, result.results[member.name]) for floor in result.project.floors for member in floor.members]
    building = [result.stability] if result.stability else []

    def sheet(
        title: Words, header: Sequence[Words], rows: Callable[[MemberResult], _Rows], of_building: _Rows = ()
    ) -> Sheet:
        listed = [[floor or "–", entry.member.name, *row] for floor, entry in members for row in rows(entry)]
        listed += [["–", T("Stability"), *row] for row in of_building]
        return Sheet(title, [Table([T("Storey"), T("Member"), *header], listed)])

    header = [T("Kind"), T("Status"), T("Utilisation"), T("Governing check"), T("Messages")]
    points = points_of(result)
    yield sheet(T("Members"), header, partial(_member_rows, points), map(partial(_stability_row, points), building))
    header = [T("Id"), T("Check"), T("Status"), T("Utilisation"), T("Clause"), T("Combination")]
    yield sheet(T("Checks"), header, _check_rows, (row for entry in building for row in _check_rows(entry)))
    yield sheet(T("Reactions"), [T("Support"), T("Action"), T("Least"), T("Greatest")], _reaction_rows)
    if any(joint.concentrated for _, entry in members for joint in entry.joints.values()):
        header = [T("Joint"), T("Combination"), T("Duration"), *map(Sym, ("N_d", "V_d", "M_d"))]
        yield sheet(T("Forces at joints"), header, _joint_rows)
    for chapter in chapters(result):
        if chapter.id in ("anchors", "foundations"):
            yield Sheet(chapter.title, list(_without_drawings(chapter.blocks())))
    if table := horizontal_report.case_table(result):
        yield Sheet(horizontal_report.TITLE, [table])
    if points.items:
        yield Sheet(POINTS, [points_table(result)])


def _joint_rows(entry: MemberResult) -> Iterator[list[Cell]]:
    """Of the joints that one connection takes, with tension positive."""
    for joint in (each for each in entry.joints.values() if each.concentrated):
        for own in joint.forces:
            N, V, M = (size * joint.length for size in (own.tension, own.shear, own.moment))
            yield [joint.title, own.combination, DURATIONS[own.duration], Q(N, "kN", 2), Q(V, "kN", 2), Q(M, "kNm", 2)]


def _without_drawings(blocks: Iterable[Block]) -> Iterator[Table | Paragraph | Heading]:
    return (block for block in blocks if isinstance(block, Table | Paragraph | Heading))


def _verdict(status: Status, points: Points, member: str | None) -> Words:
    return T("OK, OPEN") if status == "ok" and points.open_on(member) else _STATUSES[status]


def _member_rows(points: Points, entry: MemberResult) -> Iterator[list[Cell]]:
    governing = entry.governing.title if entry.governing else ""
    messages = joined([message.words for message in points.told(entry.member.name, entry.all_messages)], " ")
    verdict = _verdict(entry.status, points, entry.member.name)
    yield [entry.member.title, verdict, Utilisation(entry.utilisation), governing, messages]


def _stability_row(points: Points, stability: StabilityResult) -> list[Cell]:
    messages = joined([message.words for message in points.told(None, stability.messages)], " ")
    verdict = _verdict(stability.status, points, None)
    return ["", verdict, Utilisation(stability.utilisation), stability.governing.title, messages]


def _check_rows(entry: MemberResult | StabilityResult) -> Iterator[list[Cell]]:
    for check in entry.checks:
        combination = check.combination() if check.combination else ""
        yield [
            check.id,
            check.title,
            _STATUSES[check.status],
            Utilisation(check.utilisation),
            cited(check.topic.clause),
            combination,
        ]


def _reaction_rows(entry: MemberResult) -> Iterator[list[Cell]]:
    for number, reaction in enumerate(entry.own_reactions, 1):
        unit = "kN/m" if reaction.per_length else "kN"
        for key, force in reaction.by_scenario().items():
            action, _, case = key.partition("/")
            yield [Q(number), action_title(action, case), Q(force.least, unit, 2), Q(force.greatest, unit, 2)]
