"""Put the dossier's parts in order, and lay them out on pages."""

import io
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import IO, NamedTuple, TypeAlias

from engine.building.chapters import AFTER_THE_MEMBERS, OPTIONAL, chapters
from engine.building.checking import ProjectResult, completed
from engine.building.open_points.chapter import points_chapter
from engine.building.open_points.listing import points_of
from engine.building.plan_views.chapter import structure_picture
from engine.design.results import stage, unwatched
from engine.dossier import front
from engine.dossier.blocks import block_strips, kept, title_strips
from engine.dossier.equal_members import equal_groups
from engine.dossier.flow import Mark, Page, Strip, pages_of
from engine.dossier.given_names import given_names_of, renamed
from engine.dossier.lone_sheet import lone_sheet
from engine.dossier.member import member_strips
from engine.dossier.options import Options
from engine.dossier.overview import Printed, findings, has_failure, member_table, point_findings, stability_findings
from engine.dossier.page import COMPACT_SCALE, HEIGHT, WIDTH
from engine.dossier.repeated_calculations import PrintedCalculations, results_only
from engine.dossier.sheet import Sheet
from engine.dossier.sheet_checks import in_one_line
from engine.dossier.side_by_side import scaled
from engine.errors import LaftError, excerpt, with_suggestion
from engine.model.edits.unicode_names import as_spelled_in
from engine.report import Block, Chapter, Derivation, Figure, Paragraph
from engine.storage.files import write_atomically
from engine.storage.project_file import fingerprint
from engine.text import LANGUAGES, T, Words, language

# Gets the share that is done, from 0 to 1. It may raise to stop the work.
Progress: TypeAlias = Callable[[float], None]

_CHAPTER_NEEDS = 0.3 * HEIGHT
# A title names this many equal members, and the sheet lists them all.
_MOST_IN_A_TITLE = 6


class _Part(NamedTuple):
    id: str
    mark: Mark
    blocks: list[Block]


def write(result: ProjectResult, path: Path, options: Options) -> None:
    write_atomically(path, partial(stream, result, options))


def build(result: ProjectResult, options: Options, progress: Progress = unwatched) -> bytes:
    """The dossier as a PDF file's bytes."""
    output = io.BytesIO()
    stream(result, options, output, progress)
    return output.getvalue()


def stream(result: ProjectResult, options: Options, output: IO[bytes], progress: Progress = unwatched) -> None:
    """Each page is written as soon as it is laid out, and then let go."""
    from engine.dossier.pdf import PdfFile

    _require_known(options.language, LANGUAGES, "language")
    for chapter in options.without:
        _require_known(chapter, OPTIONAL, "without")
    if options.members:
        options = replace(options, members=tuple(as_spelled_in(result.results, name) for name in options.members))
    if result.pending or result.waiting:
        result, progress = completed(result, stage(progress, 0.0, 0.6)), stage(progress, 0.6, 1.0)
    with language(options.language), given_names_of(result.project):
        logo_height = front.TITLE_LOGO_HEIGHT if stands_alone(result, options) else front.LOGO_HEIGHT
        file = PdfFile(output, result.project.settings, options, fingerprint(result.project), logo_height)
        for page in pages_of(_strips(result, options, stage(progress, 0.0, 0.95))):
            file.add(page)
        file.finish(stage(progress, 0.95, 1.0))


def lay_out(result: ProjectResult, options: Options) -> list[Page]:
    return list(pages_of(_strips(result, options, unwatched)))


def stands_alone(result: ProjectResult, options: Options) -> bool:
    """One member's sheet has neither cover nor chapters."""
    return options.compact and len(set(result.results if options.members is None else options.members)) == 1


def _require_known(value: str, known: Collection[str], key: str) -> None:
    if value not in known:
        raise LaftError(T('"{value}" is not one of {known}.', value=excerpt(value), known=", ".join(known)), (key,))


def _strips(result: ProjectResult, options: Options, progress: Progress) -> Iterator[Strip]:
    project, points, printed = result.project, points_of(result), _printed(result, options.members)
    parts = list(_parts(result, options, progress))
    # A failure in a chapter is told, even where the chapter is left out.
    failing: list[Words] = [part.mark.title for part in parts[1:] if has_failure(part.blocks)]
    verdict = list(findings(printed, list(result.results.values()), failing))
    stability = list(stability_findings(result.stability, points)) if result.stability else []
    if stands_alone(result, options):
        # The sheet gives its member's own verdict.
        beyond = [*verdict[1:], *stability]
        yield from lone_sheet(result, printed[0], options, beyond)
        return
    if result.stability and "points" not in options.without:
        stability = list(stability_findings(result.stability, points, listed=True))
    verdict += [*point_findings(points), *stability]
    if options.members is not None:
        parts[1:] = [_part(chapter, options) for chapter in points_chapter(result, options.members)]
    parts.insert(1, _Part("summary", Mark("overview", str(OPTIONAL["summary"]), 0, running=True), list(verdict)))
    parts = [part for part in parts if part.id not in options.without]
    before = [part for part in parts if part.id not in AFTER_THE_MEMBERS]
    after = [part for part in parts if part.id in AFTER_THE_MEMBERS]
    groups = equal_groups(printed, points) if options.compact else [[entry] for entry in printed]
    marks = list(_marks(groups))

    entries = [front.Entry(part.mark) for part in before]
    for (first, *_), (*floor, own) in zip(groups, marks, strict=True):
        entries += map(front.Entry, floor)
        # The summary is the sheets' list of contents.
        if not options.compact or "summary" in options.without:
            entries.append(front.Entry(own, first.result.utilisation, first.open_points > 0))
    yield from front.cover(project.settings, options, fingerprint(project), verdict, partial(structure_picture, result))
    yield from front.contents([*entries, *(front.Entry(part.mark) for part in after)])
    for part in before:
        if part.id == "summary":
            keys = {entry.key: group[0].key for group in groups for entry in group}
            yield from title_strips(part.mark.title, [part.mark], _CHAPTER_NEEDS / 2)
            yield from kept(block_strips(part.blocks))
            yield from member_table([entry._replace(key=keys[entry.key]) for entry in printed])
        else:
            yield from _chapter(part, options)
    calculations = PrintedCalculations()
    for index, (group, own_marks) in enumerate(zip(groups, marks, strict=True)):
        progress(index / len(groups))
        first = group[0]
        if options.compact:
            floors = ", ".join(dict.fromkeys(entry.floor for entry in group if entry.floor))
            sheet = Sheet(first.result, project, points, list(_equal_remark(group)))
            yield from sheet.strips(own_marks[-1].title, floors, own_marks)
        else:
            yield from member_strips(
                first.result, first.floor, project.settings, own_marks, options.summary, points, calculations
            )
    for part in after:
        yield from _chapter(part, options)


def _marks(groups: Sequence[Sequence[Printed]]) -> Iterator[list[Mark]]:
    """Each group's own, after its floor's where it is the first there."""
    for index, group in enumerate(groups):
        first, names = group[0], [entry.result.member.name for entry in group]
        title = ", ".join(names) if len(names) <= _MOST_IN_A_TITLE else f"{names[0]}, {names[1]} … {names[-1]}"
        opens = index == 0 or groups[index - 1][0].floor_index != first.floor_index
        floor = [Mark(f"floor/{first.floor_index}", first.floor or str(T("Storey")), 0)] if opens else []
        yield [*floor, Mark(first.key, title, 1, running=True)]


def _equal_remark(group: Sequence[Printed]) -> Iterator[Paragraph]:
    if len(group) > 1:
        names = [entry.result.member.name for entry in group]
        words = T(
            "These {count} members are equal in input, loads and results: {names}. "
            "Where other members are named, they are those that {first} meets.",
            count=len(names),
            names=", ".join(names),
            first=names[0],
        )
        yield Paragraph(words)
        if getattr(group[0].result.member, "place", ()):
            yield Paragraph(T("The place is that of {first}. The storey's plan shows the others.", first=names[0]))


def _printed(result: ProjectResult, names: Sequence[str] | None) -> list[Printed]:
    for name in names or ():
        if name not in result.results:
            raise LaftError(
                with_suggestion(T('There is no member named "{name}".', name=excerpt(name)), name, list(result.results))
            )
    wanted, open_on = set(result.results if names is None else names), points_of(result).open_on
    return [
        Printed(
            floor_index,
            str(renamed(floor.name)),
            result.results[member.name],
            f"member/{floor_index}/{index}",
            len(open_on(member.name)),
        )
        for floor_index, floor in enumerate(result.project.floors)
        for index, member in enumerate(floor.members)
        if member.name in wanted
    ]


def _parts(result: ProjectResult, options: Options, progress: Progress) -> Iterator[_Part]:
    """The design basis, and then the project's other chapters."""
    for chapter in chapters(result):
        progress(0.0)
        if (part := _part(chapter, options)).blocks:
            yield part


def _part(chapter: Chapter, options: Options) -> _Part:
    blocks = list(chapter.blocks())
    if options.compact:
        unpictured = (block for block in blocks if not isinstance(block, Figure) or block.sheet)
        blocks = [Paragraph(in_one_line(block)) if isinstance(block, Derivation) else block for block in unpictured]
    elif options.summary:
        blocks = [results_only(block) if isinstance(block, Derivation) else block for block in blocks]
    return _Part(chapter.id, Mark(f"chapter/{chapter.id}", str(chapter.title), 0, running=True), blocks)


def _chapter(part: _Part, options: Options) -> Iterator[Strip]:
    yield from title_strips(part.mark.title, [part.mark], _CHAPTER_NEEDS)
    if options.compact:
        strips = block_strips(part.blocks, part.mark, width=WIDTH / COMPACT_SCALE)
        yield from (scaled(strip, COMPACT_SCALE) for strip in strips)
    else:
        yield from block_strips(part.blocks, part.mark)
