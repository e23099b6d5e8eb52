"""The commands that need no window."""

import argparse
import io
import json
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from engine.building.checking import ProjectResult, check_project
from engine.building.foundations.equilibrium import is_unbalanced
from engine.building.open_points.listing import Points, points_of
from engine.building.summary import as_data
from engine.design.checks import Status
from engine.errors import LaftError, by_key, excerpt, internal_error
from engine.report import warnings_among
from engine.storage.files import backup_of
from engine.storage.project_file import in_file, load, save
from engine.text import LANGUAGES, T, format_utilisation
from engine.version import __version__

PASSED, NOT_PASSED, UNUSABLE = 0, 1, 2


def run(arguments: Sequence[str]) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows gives a pipe or a file its own code page, which lacks the Greek letters.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
    options = _parser().parse_args(arguments)
    try:
        code: int = options.command(options)
        print(end="", flush=True)
    except BrokenPipeError:
        # The reader, such as `head`, has seen enough. Python would complain again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return UNUSABLE
    except Exception as error:
        print(f"laft: {error if isinstance(error, LaftError) else internal_error(error)}", file=sys.stderr)
        return UNUSABLE
    return code


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="laft", description="Timber design to the Eurocodes. Without a command, `laft [FILE]` opens the window."
    )
    parser.add_argument("--version", action="version", version=f"Laft {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    check = commands.add_parser("check", help="check every member")
    check.add_argument("file", metavar="FILE")
    check.add_argument("--json", action="store_true", help="print the whole result as JSON")
    check.add_argument("--strict", action="store_true", help="also exit with 1 while a point is open")
    check.add_argument("-o", "--output", metavar="OUT.xlsx", type=Path, help="also write results and foundation loads")
    check.set_defaults(command=_check)

    dossier = commands.add_parser("dossier", help="write the calculations as a PDF")
    dossier.add_argument("file", metavar="FILE")
    dossier.add_argument("-o", "--output", metavar="OUT.pdf", type=Path, required=True)
    dossier.add_argument("--language", choices=LANGUAGES, default="en")
    dossier.add_argument("--summary", action="store_true", help="leave out the input and the derivations")
    dossier.add_argument("--compact", action="store_true", help="a sheet of at most two pages for each member")
    dossier.add_argument(
        "--without", metavar="CHAPTER", action="append", help="leave out a chapter, such as quantities; may be repeated"
    )
    dossier.add_argument("--member", metavar="NAME", action="append", help="print only this member; may be repeated")
    dossier.add_argument("--office", metavar="NAME", default="", help="the office's name, for the cover")
    dossier.add_argument("--logo", metavar="PICTURE", type=Path, help="a PNG or JPEG, for the cover")
    dossier.set_defaults(command=_dossier)

    quantities = commands.add_parser("quantities", help="count volumes, masses and carbon")
    quantities.add_argument("file", metavar="FILE")
    quantities.add_argument("-o", "--output", metavar="OUT.csv|OUT.xlsx", type=Path)
    quantities.add_argument("--json", action="store_true", help="print the quantities as JSON")
    quantities.set_defaults(command=_quantities)

    size = commands.add_parser("size", help="choose the lightest stock sections that pass")
    size.add_argument("file", metavar="FILE")
    size.add_argument("-o", "--output", metavar="OUT.laft", type=Path, required=True)
    size.add_argument("--keep-bearings", action="store_true", help="never lengthen a bearing to spare a section")
    size.set_defaults(command=_size)

    importing = commands.add_parser("import", help="propose a project from an IFC model")
    importing.add_argument("file", metavar="MODEL.ifc", type=Path)
    importing.add_argument("-o", "--output", metavar="OUT.laft", type=Path, required=True)
    importing.add_argument("--json", action="store_true", help="print what was read as JSON")
    importing.set_defaults(command=_import)

    export = commands.add_parser("export", help="write the placed members as an IFC model or as DXF plans")
    export.add_argument("file", metavar="FILE")
    export.add_argument("-o", "--output", metavar="OUT.ifc|OUT.dxf", type=Path, required=True)
    export.set_defaults(command=_export)
    for each in (parser, *commands.choices.values()):
        # An abbreviation that a script had come to use would break with the next flag that starts alike.
        each.allow_abbrev = False
    return parser


def _checked(file: str) -> ProjectResult:
    project = load(file)
    try:
        return check_project(project)
    except LaftError as error:
        raise in_file(file, error) from None


@by_key()
def _check(options: argparse.Namespace) -> int:
    result = _checked(options.file)
    if options.output:
        from engine.building.exports import export_results

        export_results(result, _export_path(options))
    print(json.dumps(as_data(result), indent=1, allow_nan=False) if options.json else _table(result))
    if is_unbalanced(result):
        print("The loads do not equal the foundations. Do not use these figures.", file=sys.stderr)
        return NOT_PASSED
    return PASSED if result.ok and not (options.strict and points_of(result).open) else NOT_PASSED


def _dossier(options: argparse.Namespace) -> int:
    from engine.dossier.document import write
    from engine.dossier.options import Options

    result = _checked(options.file)
    members = tuple(options.member) if options.member else None
    chosen = Options(
        language=options.language,
        summary=options.summary,
        compact=options.compact,
        without=tuple(options.without or ()),
        members=members,
        office=options.office,
        logo=options.logo,
    )
    write(result, _export_path(options), chosen)
    if count := sum(entry.status != "ok" for entry in result.results.values()):
        print(
            f"laft: the dossier is written, but {count} of {len(result.results)} members do not pass.", file=sys.stderr
        )
    if result.stability and result.stability.status != "ok":
        print("laft: the dossier is written, but the building's stability does not pass.", file=sys.stderr)
    if count := len(points_of(result).open):
        print(f"laft: the dossier is written, with {count} open point{'s' * (count > 1)}.", file=sys.stderr)
    return PASSED


@by_key()
def _quantities(options: argparse.Namespace) -> int:
    from engine.building.exports import export_quantities
    from engine.building.quantities.chapter import headline, schedule_table, stage_table
    from engine.building.quantities.data import quantities_data
    from engine.building.quantities.takeoff import Takeoff

    result = _checked(options.file)
    if options.output:
        export_quantities(result, _export_path(options))
    takeoff = Takeoff.of(result)
    if options.json:
        print(json.dumps(quantities_data(takeoff), indent=1, allow_nan=False))
        return PASSED
    if not options.output:
        stages = (stage_table(title, account, takeoff.settings) for title, account in takeoff.frames)
        for table in (schedule_table(takeoff.schedule), *stages):
            rows = [[excerpt(cell) for cell in row] for row in (table.header, *table.rows)]
            print(table.caption, *_aligned(rows), "", sep="\n")
    print(headline(takeoff), *(message.words for message in takeoff.messages()), sep="\n")
    return PASSED


@by_key()
def _size(options: argparse.Namespace) -> int:
    from engine.building.sizing.project import size
    from engine.building.sizing.reasons import advice, unstable

    with suppress(OSError, ValueError):
        if backup_of(options.output.resolve()).samefile(options.file):
            cause = T("would be replaced by the output's backup. Choose another name for the output.")
            raise in_file(options.file, LaftError(cause))
    sized = size(_checked(options.file), lengthen=not options.keep_bearings)
    save(sized.after.project, options.output)
    for name, before, after in sized.changes:
        utilisation = format_utilisation(sized.after.results[name].utilisation)
        print(f"{excerpt(name)}: {before.title} -> {after.title} ({utilisation})")
    for name, words in sized.longer_bearings.items():
        print(f"{excerpt(name)}: {words}")
    for name, reason in sized.blocked.items():
        print(f"{excerpt(name)} is left as it was. {reason}")
    failing = [name for name, result in sized.after.results.items() if result.status != "ok"]
    for name in (name for name in failing if name not in sized.blocked):
        print(f"{excerpt(name)} does not pass.", *advice(sized.after.results[name]))
    if any(sized.after.results[name].standing for name in failing):
        print('In a file, "Carried past by" is carried_past on the post or wall.')
    for words in unstable(sized.before, sized.after):
        print(words)
    for line in _point_lines(points_of(sized.after)):
        print(line)
    print(f"{len(sized.changes)} of {len(sized.after.results)} members changed.")
    return PASSED if sized.after.ok else NOT_PASSED


def _import(options: argparse.Namespace) -> int:
    from engine.exchange.ifc_import.command import import_file

    print(import_file(options.file, options.output, options.json))
    return PASSED


@by_key()
def _export(options: argparse.Namespace) -> int:
    from engine.exchange.export.files import export_structure

    result = _checked(options.file)
    if not result.plan.placements:
        raise in_file(options.file, LaftError(T("No member stands in the plan, so there is nothing to export.")))
    for note in export_structure(result, _export_path(options)):
        print(f"laft: {note}", file=sys.stderr)
    settings = result.project.settings
    if options.output.suffix.lower() == ".ifc" and not (settings.id or settings.name or settings.number):
        print(
            "laft: give the project a name or an id, or it shares GlobalIds with others that lack them.",
            file=sys.stderr,
        )
    return PASSED


def _export_path(options: argparse.Namespace) -> Path:
    output: Path = options.output
    if os.path.exists(output) and output.samefile(options.file):  # noqa: PTH110 (Path.exists raises on a bad name)
        raise in_file(output, LaftError(T("is the project file itself. Choose another name for the output.")))
    return output


def _table(checked: ProjectResult) -> str:
    rows = [["Storey", "Member", "Kind", "Status", "Utilisation", "Governing check"]]
    notes, points = [], points_of(checked)
    for floor in checked.project.floors:
        for member in floor.members:
            result = checked.results[member.name]
            status = _status(result.status, len(points.open_on(member.name)))
            governing = str(result.governing.title) if result.governing else ""
            names = map(excerpt, (floor.name, member.name, member.written_kind))
            rows.append([*names, status, format_utilisation(result.utilisation), governing])
            prefix = "" if result.error else f"{excerpt(member.name)}: "
            listed = warnings_among(result.messages)
            notes += [f"{prefix}{message.words}" for message in result.all_messages if message.words not in listed]
    if stability := checked.stability:
        status = _status(stability.status, len(points.open_on(None)))
        rows.append(
            ["", "Stability", "", status, format_utilisation(stability.utilisation), str(stability.governing.title)]
        )
        notes += [f"Stability: {message.words}" for message in stability.messages if message.tone != "warning"]
    parts = (_aligned(rows), notes, list(_point_lines(points)))
    return "\n\n".join("\n".join(part) for part in parts if part)


def _point_lines(points: Points) -> Iterator[str]:
    """Numbered as in the dossier."""
    for title, listed, first in (("Open", points.open, 1), ("Closed", points.closed, len(points.open) + 1)):
        if listed:
            yield f"{title} points: {len(listed)}"
        for number, point in enumerate(listed, first):
            for index, line in enumerate(point.lines):
                yield f"{'' if index else f'{number}.':>4} {line.words}"


def _status(status: Status, open_points: int) -> str:
    """A bare "ok" would also seem to cover what the points leave to the engineer."""
    if status != "ok":
        return status.upper()
    return f"ok, {open_points} OPEN" if open_points else "ok"


def _aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
