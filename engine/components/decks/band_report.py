"""A placed deck in the dossier: its bands, the strip that governs, and what each carrier gets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.components.decks.strips import Strips, Trial
from engine.design.transfer import Reaction, support_title
from engine.model.loads import ACTIONS, case_title
from engine.report import Block, Cell, Derivation, Heading, Paragraph, Table, Utilisation
from engine.text import Q, Sym, T, Text, Words, joined


def band_report(
    strips: Strips, trials: Sequence[Trial], worst: Trial, reactions: Sequence[Reaction]
) -> Iterator[Block]:
    titles = (T("Band"), T("Across"), T("Rests on"), T("Spans"), T("Overhangs"), T("Governing check"), T("Utilisation"))
    yield Table(titles, list(_bands(strips, trials)), T("Bands, each with its worst strip"), sheet="sketch")
    words = T(
        "The deck is cut into bands along its span, and each is checked as a continuous strip. Positions across run "
        "to the left of the span's direction. The figures, loads and reactions that follow are those of the strip "
        "that governs: in band {n}, {v} across.",
        n=strips.bands.index(worst.strip.band) + 1,
        v=Q(round(worst.strip.v), "m"),
    )
    yield Paragraph(words, "note")
    yield from (_as_in_the_deck(block, worst.strip.band.bearers) for block in worst.result.report())
    yield Heading(T("Loads on the carriers"))
    header = (T("Support"), T("Rests on"), T("Position"), T("Action"), T("Least"), T("Greatest"), T("Total"))
    caption = T("Characteristic, from all bands")
    yield Table(header, list(_carriers(strips, reactions)), caption)


def renumbered(words: Words, rests: Sequence[int]) -> Words:
    """With a strip's supports numbered as the deck's reactions are. Those of a named member are left alone."""
    if not isinstance(words, Text) or "support" in words.arguments:
        return words
    for own, rest in enumerate(rests):
        if words == support_title(own):
            return support_title(rest)
    inner = {key: each if isinstance(each, int) else renumbered(each, rests) for key, each in words.arguments.items()}
    return type(words)(words.template, **inner)


def _as_in_the_deck(block: Block, rests: Sequence[int]) -> Block:
    if isinstance(block, Table):
        rows = [[renumbered(cell, rests) if isinstance(cell, Text) else cell for cell in row] for row in block.rows]
        return replace(block, header=[renumbered(title, rests) for title in block.header], rows=rows)
    if isinstance(block, Derivation) and block.caption:
        return replace(block, caption=renumbered(block.caption, rests))
    return block


def _bands(strips: Strips, trials: Sequence[Trial]) -> Iterator[Sequence[Cell]]:
    for number, band in enumerate(strips.bands, 1):
        if own := [trial for trial in trials if trial.strip.band == band]:
            strip, result = max(own, key=lambda trial: trial.rank)
            yield (
                Q(number),
                _stretch(band.first, band.last),
                joined([strips.layout.bearers[index].name for index in band.bearers]),
                _lengths(strip.member.spans),
                _lengths(strip.member.overhangs),
                result.governing.topic.title if result.governing else "",
                Utilisation(result.utilisation),
            )


def _carriers(strips: Strips, reactions: Sequence[Reaction]) -> Iterator[Sequence[Cell]]:
    for index, (bearer, reaction) in enumerate(zip(strips.layout.bearers, reactions, strict=True)):
        first: tuple[Words, ...] = (support_title(index), bearer.name, _stretch(bearer.start, bearer.end))
        for (action, case), force in reaction.forces.items():
            title = Sym("{a} [{details}]", a=ACTIONS[action], details=case_title(case)) if case else ACTIONS[action]
            least, greatest, *_ = (reaction.peak or reaction.forces)[action, case]
            total = force.full * (bearer.end - bearer.start)
            yield (*first, title, Q(least, "kN/m", 2), Q(greatest, "kN/m", 2), Q(total, "kN", 2))
            first = ("", "", "")


def _stretch(first: float, last: float) -> Words:
    return T("{first} to {last}", first=Q(round(first), "m"), last=Q(round(last), "m"))


def _lengths(lengths: Sequence[float]) -> Words:
    return joined([Q(round(length), "m") for length in lengths], " + ") if any(lengths) else "–"
