"""Put the dossier's parts in order, and lay them out on pages."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple, TypeAlias

from engine.building.chapters import chapters
from engine.building.checking import ProjectResult, completed
from engine.building.open_points.chapter import points_chapter
from engine.building.open_points.listing import points_of
from engine.design.results import stage
from engine.dossier import front
from engine.dossier.blocks import block_strips, kept, title_strips
from engine.dossier.flow import Mark, Page, Strip, paginate
from engine.dossier.member import member_strips
from engine.dossier.options import Options
from engine.dossier.overview import Printed, findings, has_failure, member_table, point_findings, stability_findings
from engine.dossier.page import HEIGHT
from engine.errors import LaftError, excerpt, with_suggestion
from engine.report import Block, Chapter, Derivation, Paragraph
from engine.storage.files import write_atomically
from engine.storage.project_file import fingerprint
from engine.text import LANGUAGES, Q, Sym, T, Words, joined, language

# Gets the share that is done, from 0 to 1. It may raise to stop the work.
Progress: TypeAlias = Callable[[float], None]

_CHAPTER_NEEDS = 0.3 * HEIGHT


class _Part(NamedTuple):
    mark: Mark
    blocks: list[Block]


def write(result: ProjectResult, path: Path, options: Options) -> None:
    write_atomically(path, build(result, options))


def build(result: ProjectResult, options: Options, progress: Progress = lambda share: None) -> bytes:
    """The dossier as a PDF file's bytes."""
    from engine.dossier.pdf import PdfFile

    if options.language not in LANGUAGES:
        raise LaftError(
            T('"{value}" is not one of {known}.', value=excerpt(options.language), known=", ".join(LANGUAGES)),
            ("language",),
        )
    if result.pending or result.waiting:
        result, progress = completed(result, stage(progress, 0.0, 0.6)), stage(progress, 0.6, 1.0)
    with language(options.language):
        file = PdfFile(result.project.settings, options, fingerprint(result.project))
        pages = lay_out(result, options, lambda share: progress(0.9 * share), file.pack)
        return file.finish(pages, lambda share: progress(0.9 + 0.1 * share))


def lay_out(
    result: ProjectResult,
    options: Options,
    progress: Progress = lambda share: None,
    pack: Callable[[Strip], Strip] = lambda strip: strip,
) -> list[Page]:
    project, printed = result.project, _printed(result, options.members)
    basis, *others = _parts(result, options, progress)
    failing: list[Words] = [part.mark.title for part in others if has_failure(part.blocks)]
    verdict = list(findings(printed, list(result.results.values()), failing))
    points = points_of(result)
    verdict += point_findings(points)
    verdict += stability_findings(result.stability, points) if result.stability else ()
    overview = Mark("overview", str(T("Summary of members")), 0, running=True)
    # An extract still tells of a failure in the chapters that it leaves out.
    if options.members is not None:
        others = [_part(chapter, options) for chapter in points_chapter(result, options.members)]

    entries = [front.Entry(mark) for mark in (basis.mark, overview, *(part.mark for part in others))]
    body = [*_chapter(basis), *title_strips(overview.title, [overview], _CHAPTER_NEEDS / 2)]
    body += [*kept(block_strips(verdict)), *member_table(printed)]
    for part in others:
        body += _chapter(part)
    for index, entry in enumerate(printed):
        progress(index / len(printed))
        marks = [Mark(entry.key, entry.result.member.name, 1, running=True)]
        if index == 0 or printed[index - 1].floor_index != entry.floor_index:
            marks.insert(0, Mark(f"floor/{entry.floor_index}", entry.floor or str(T("Floor")), 0))
            entries.append(front.Entry(marks[0]))
        entries.append(front.Entry(marks[-1], entry.result.utilisation, entry.open_points > 0))
        body += map(pack, member_strips(entry.result, entry.floor, project.settings, marks, options.summary, points))
    cover = front.cover(project.settings, options, fingerprint(project), verdict)
    return paginate([*cover, *front.contents(entries), *body])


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
            floor.name,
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
    blocks = [_results_only(block) if options.summary else block for block in chapter.blocks()]
    return _Part(Mark(f"chapter/{chapter.id}", str(chapter.title), 0, running=True), blocks)


def _results_only(block: Block) -> Block:
    if not isinstance(block, Derivation):
        return block
    results = joined([Sym("{a} = {b}", a=Sym(r.name), b=Q(r.value, r.unit)) for r in block.results], "; ")
    return Paragraph(Sym("{caption}: {results}", caption=block.caption, results=results) if block.caption else results)


def _chapter(part: _Part) -> Iterator[Strip]:
    yield from title_strips(part.mark.title, [part.mark], _CHAPTER_NEEDS)
    yield from block_strips(part.blocks, part.mark)
