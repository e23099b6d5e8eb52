"""One result for a placed deck, from those of its strips."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, TypeAlias

from engine.components.decks.band_report import band_report, renumbered
from engine.components.decks.strips import Strips, Trial
from engine.design.checks import Check, Remedy
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.seats import Crossing
from engine.design.transfer import Reaction, support_title
from engine.model.components.spanning import SpanningMember
from engine.model.member import Member
from engine.model.records.fields import fields_of
from engine.report import Paragraph
from engine.text import Q, Sym, T, Words

Checker: TypeAlias = Callable[[Member, Context], MemberResult]

_AT_A_SUPPORT = ("uplift", "thrust")


def _cut_off(deck: SpanningMember, strip: SpanningMember) -> list[Paragraph]:
    """No section cures a long overhang, so the cause is named."""
    if max(strip.overhangs) <= max(*deck.overhangs, max(strip.spans, default=0.0) / 4):
        return []
    words = T(
        "The governing strip has an overhang of {length}. If an opening has cut it off, draw a trimmer there.",
        length=Q(max(strip.overhangs), "m"),
    )
    return [Paragraph(words, "note")]


def merged(strips: Strips, trials: Sequence[Trial], reactions: tuple[Reaction, ...], carries: bool) -> MemberResult:
    """The sketch, the diagrams and the report are those of the strip that governs."""
    deck = strips.deck
    worst = max(trials, key=lambda trial: trial.rank)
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
        notes += _cut_off(deck, own) if worst.result.status == "fail" else ()
    return replace(
        worst.result,
        member=deck,
        reactions=reactions,
        checks=_worst_checks(strips, [(trial, trial.result.checks) for trial in ordered]),
        values=_values(ordered),
        messages=(*points, *notes),
        not_checked=tuple(limits),
        report=partial(band_report, strips, trials, worst, reactions) if banded else worst.result.report,
        as_checked=None if like_the_deck and not banded else own,
        squeezed=partial(_squeezed, strips, ordered) if worst.result.squeezed else None,
    )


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
    changes: dict[str, Any] = {
        name: getattr(new, name) for name in fields_of(type(new)) if getattr(new, name) != getattr(old, name)
    }
    supports = list(deck.supports)
    for rest, support in zip(trial.strip.band.bearers, new.all_supports, strict=True):
        line = deck.support_of(rest)
        supports[line] = replace(support, on=supports[line].on, at=supports[line].at)
    changes["supports"] = tuple(supports)
    return replace(deck, **changes)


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
                own = replace(point, words=renumbered(point.words, strip.band.bearers), support=rest)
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
