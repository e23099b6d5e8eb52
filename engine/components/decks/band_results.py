"""One result for a placed deck, from those of its strips."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeAlias

from engine.components.decks.strips import Strip, Strips
from engine.design.checks import Check, Remedy
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.seats import Crossing
from engine.design.transfer import support_title
from engine.model.components.spanning import SpanningMember
from engine.model.member import Member
from engine.model.records.fields import fields_of
from engine.report import Block, Heading, Paragraph, Table, Utilisation
from engine.text import Q, Sym, T, Words, joined

Checker: TypeAlias = Callable[[Member, Context], MemberResult]

_AT_A_SUPPORT = ("uplift", "thrust")


class Trial(NamedTuple):
    strip: Strip
    result: MemberResult


def merged(strips: Strips, trials: Sequence[Trial], carries: bool) -> MemberResult:
    """The sketch, the diagrams and the report are those of the strip that governs."""
    deck = strips.deck
    worst = max(trials, key=lambda trial: _rank(trial.result))
    ordered = [worst, *(trial for trial in trials if trial is not worst)]
    own = worst.result.member
    assert isinstance(own, SpanningMember)
    banded = len(trials) > 1 and (len(strips.bands) > 1 or any(t.result.member != own for t in trials))
    like_the_deck = (own.spans, own.overhangs, own.loads) == (deck.spans, deck.overhangs, deck.loads)
    loaded = carries or bool(deck.loads)
    points = [point for point in _points(strips, ordered) if not (loaded and point.topic == "unloaded")]
    notes = [message for message in worst.result.messages if not isinstance(message, OpenPoint)]
    limits = dict.fromkeys(words for trial in ordered for words in trial.result.not_checked)
    if deck.openings:
        limits[T("The edges of openings: each strip is checked with its own width and supports only.")] = None
    if {"spans", "overhangs"} - (deck.derived or frozenset()):
        words = T("Its spans or overhangs are entered, so its load is theirs and not that of its outline in the plan.")
        points.append(OpenPoint(words, topic="entered_spans", field=("spans",)))
    return replace(
        worst.result,
        member=deck,
        checks=_worst_checks(strips, [(trial, trial.result.checks) for trial in ordered]),
        values=_values(ordered),
        messages=(*points, *notes),
        not_checked=tuple(limits),
        report=partial(_report, strips, trials, worst) if banded else worst.result.report,
        as_checked=None if like_the_deck and not banded else own,
        squeezed=partial(_squeezed, strips, ordered) if worst.result.squeezed else None,
    )


def _rank(result: MemberResult) -> tuple[int, float]:
    """Rounded, so that of strips that are alike the first governs."""
    kind, utilisation = result.governing.rank if result.governing else (0, 0.0)
    return kind, round(utilisation, 9)


def _worst_checks(strips: Strips, found: Sequence[tuple[Trial, Iterable[Check]]]) -> tuple[Check, ...]:
    worst: dict[object, tuple[Trial, Check, bool]] = {}
    seen = set()
    for trial, checks in found:
        if (id(checks), trial.strip.band.bearers) in seen:
            continue
        seen.add((id(checks), trial.strip.band.bearers))
        repeats: dict[object, int] = {}
        rests: dict[Words | None, Words] = {
            support_title(own): support_title(rest) for own, rest in enumerate(trial.strip.band.bearers)
        }
        for own in checks:
            # A support is numbered as the deck's reactions are, which tells the carrier in place of the band.
            check = own._replace(place=rests[own.place]) if own.place in rests else own
            repeats[check.topic, check.place] = count = repeats.get((check.topic, check.place), 0) + 1
            key = (check.topic, check.place, count)
            if key not in worst or (check.rank[0], check.rank[1] * (1 - 1e-9)) > worst[key][1].rank:
                worst[key] = trial, check, own.place in rests
    return tuple(_told(strips, *each, each[0] is found[0][0]) for each in worst.values())


def _told(strips: Strips, trial: Trial, check: Check, at_a_support: bool, shown: bool) -> Check:
    if check.remedy:
        check = check._replace(remedy=Remedy(check.remedy.title, partial(_remedied, strips.deck, trial, check.remedy)))
    if len(strips.bands) > 1 and not at_a_support:
        band = T("band {n}", n=strips.bands.index(trial.strip.band) + 1)
        check = check._replace(place=Sym("{place}, {band}", place=check.place, band=band) if check.place else band)
    return check if shown else check._replace(effect=None, x=None)


def _remedied(deck: SpanningMember, trial: Trial, remedy: Remedy) -> Member:
    """The edit of one strip, made to the deck."""
    old, new = trial.result.member, remedy.apply()
    assert isinstance(old, SpanningMember) and isinstance(new, SpanningMember)
    changes = {name: getattr(new, name) for name in fields_of(type(new)) if getattr(new, name) != getattr(old, name)}
    supports = list(deck.supports)
    for rest, support in zip(trial.strip.band.bearers, new.all_supports, strict=True):
        line = deck.support_of(rest)
        supports[line] = replace(support, on=supports[line].on, at=supports[line].at)
    return replace(deck, **changes | {"supports": tuple(supports)})


def _values(trials: Sequence[Trial]) -> dict[str, Q]:
    """Those at a support are numbered as the deck's reactions are."""
    values = {key: size for key, size in trials[0].result.values.items() if not key.startswith(_AT_A_SUPPORT)}
    for strip, result in trials:
        for key, size in ((key, size) for key, size in result.values.items() if key.startswith(_AT_A_SUPPORT)):
            name, number = key.split("_")
            own = f"{name}_{strip.band.bearers[int(number) - 1] + 1}"
            values[own] = max(values.get(own, size), size, key=lambda each: abs(each.value))
    return values


def _points(strips: Strips, trials: Sequence[Trial]) -> Iterable[OpenPoint]:
    points: dict[object, OpenPoint] = {}
    for strip, result in trials:
        for point in (message for message in result.messages if isinstance(message, OpenPoint)):
            own = point
            if point.support is not None and (rest := strip.band.bearers[point.support]) != point.support:
                words = Sym("{name}: {words}", name=strips.layout.bearers[rest].name, words=point.words)
                own = replace(point, words=words, support=rest)
            key = (own.topic, own.place, own.support)
            points[key] = max(points.get(key, own), own, key=lambda each: abs(each.size.value) if each.size else 0.0)
    return points.values()


def _squeezed(strips: Strips, trials: Sequence[Trial], crossings: Sequence[Crossing]) -> Iterable[Check]:
    found, seen = [], set()
    for trial in trials:
        rests, squeezed = trial.strip.band.bearers, trial.result.squeezed
        if squeezed and (id(trial.result), rests) not in seen:
            seen.add((id(trial.result), rests))
            own = [each._replace(support=rests.index(each.support)) for each in crossings if each.support in rests]
            found.append((trial, list(squeezed(own)) if own else []))
    return _worst_checks(strips, found)


def _report(strips: Strips, trials: Sequence[Trial], worst: Trial) -> Iterator[Block]:
    yield from worst.result.report()
    yield Heading(T("Bands"))
    words = T(
        "The deck is cut into bands along its span, and each is checked as a continuous strip. Where a band's spans "
        "or loads vary, several strips are. The figures, loads and reactions above are those of band {n}, {v} across "
        "the deck. Positions across run to the left of the span's direction.",
        n=strips.bands.index(worst.strip.band) + 1,
        v=Q(round(worst.strip.v), "m"),
    )
    yield Paragraph(words, "note")
    rows = []
    for number, band in enumerate(strips.bands, 1):
        if own := [trial for trial in trials if trial.strip.band == band]:
            strip, result = max(own, key=lambda trial: _rank(trial.result))
            across = T("{first} to {last}", first=Q(round(band.first), "m"), last=Q(round(band.last), "m"))
            carriers = joined([strips.layout.bearers[index].name for index in band.bearers])
            governing = result.governing.topic.title if result.governing else ""
            spans, overhangs = (_lengths(each) for each in (strip.member.spans, strip.member.overhangs))
            rows.append((Q(number), across, carriers, spans, overhangs, governing, Utilisation(result.utilisation)))
    titles = (T("Band"), T("Across"), T("Rests on"), T("Spans"), T("Overhangs"), T("Governing check"), T("Utilisation"))
    yield Table(titles, rows)


def _lengths(lengths: Sequence[float]) -> Words:
    return joined([Q(round(length), "m") for length in lengths], " + ") if any(lengths) else "–"
