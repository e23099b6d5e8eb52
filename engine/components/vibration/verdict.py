"""A floor held against its criterion, and the reason when that is what sizes it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from engine.codes.en1995 import joist_floors, strength, vibration
from engine.components.spanning.fields import Field
from engine.components.spanning.statics import Statics
from engine.components.vibration.floor import Bay, Deck, Give, Response, bays
from engine.design.annex import CONFIRM, Annex
from engine.design.checks import Check, Topic, evaluate
from engine.design.open_points import OpenPoint
from engine.design.transfer import Arrival
from engine.errors import NotGiven
from engine.formula import Given, Value, plain
from engine.model.components.vibration import CRITERIA
from engine.report import Block, Cell, Derivation, Heading, Paragraph, Table, Utilisation
from engine.text import Q, Sym, T, Words

_CLAUSES = {
    "I": "EN 1995-1-1 7.3.1; Hamm & Richter",
    "II": "EN 1995-1-1 7.3.1; Hamm & Richter",
    "comfort": "EN 1995-1-1 7.3.1; Byggforsk 522.351",
    "en1995": "EN 1995-1-1 7.3.3",
}
# Sizing leaves room for the beams below to add a tenth to the deflection under 1 kN.
_LEFT_FOR_BEAMS = 1.1


def _at_most(**parts: Words) -> Words:
    return T("{symbol} = {value} (at most {limit})", **parts)


def _at_least(**parts: Words) -> Words:
    return T("{symbol} = {value} (at least {limit})", **parts)


class _Outcome(NamedTuple):
    utilisation: Value
    # Each figure's symbol, value, sort of bound, limit and unit.
    figures: list[tuple[str, Value, Callable[..., Words], Value, str]]


class _Judge(NamedTuple):
    criterion: str
    annex: Annex
    bay: Bay

    def limit(self, given: Given, key: str, symbol: str, unit: str = "") -> Value:
        return self.annex.give(given, f"vibration.{self.criterion}.{key}", symbol, unit, CRITERIA[self.criterion])

    def damping(self, given: Given, key: str) -> Value:
        own, meaning = self.bay.deck.settings.damping, T("Damping ratio")
        return given("ζ", own, "", meaning) if own else self.annex.give(given, key, "ζ", meaning=meaning)

    def stiffness(self, given: Given, floor: Response) -> _Outcome:
        w_lim = self.limit(given, "w", "w_lim", "mm")
        return _Outcome(strength.utilisation(floor.w, w_lim), [("w_1kN", floor.w, _at_most, w_lim, "mm")])

    def frequency(self, given: Given, floor: Response) -> _Outcome:
        f_lim = self.limit(given, "f", "f_lim", "Hz")
        return _Outcome(vibration.frequency_utilisation(floor.f_1, f_lim), [("f_1", floor.f_1, _at_least, f_lim, "Hz")])

    def frequency_or_acceleration(self, given: Given, floor: Response) -> _Outcome:
        f_lim, a_lim = self.limit(given, "f", "f_lim", "Hz"), self.limit(given, "a", "a_lim", "m/s2")
        f_min = self.annex.give(given, "vibration.f_min", "f_min", "Hz", T("Lowest frequency"))
        mass = vibration.modal_mass(floor.m, floor.l, floor.b_F, self.bay.cantilever)
        a = vibration.acceleration(floor.f_1, self.damping(given, "vibration.zeta"), mass)
        figures = [("f_1", floor.f_1, _at_least, f_lim, "Hz"), ("a", a, _at_most, a_lim, "m/s2")]
        return _Outcome(vibration.frequency_or_acceleration(floor.f_1, f_lim, f_min, a, a_lim), figures)

    def comfort(self, given: Given, floor: Response) -> _Outcome:
        w_lim = vibration.comfort_limit(floor.f_1)
        return _Outcome(strength.utilisation(floor.w, w_lim), [("w_1kN", floor.w, _at_most, w_lim, "mm")])

    def velocity(self, given: Given, floor: Response) -> _Outcome:
        if (B := self.bay.floor_width(given)) is None or not floor.EI_b:
            raise NotGiven(T("The velocity response needs the floor's width, and its stiffness across the span."))
        n_40 = vibration.modes_below_40_hz(floor.f_1, B, floor.l, floor.EI_l, floor.EI_b)
        v = vibration.velocity_response(n_40, floor.m, B, floor.l)
        zeta = self.damping(given, "vibration.en1995.zeta")
        v_lim = vibration.velocity_limit(self.limit(given, "b", "b"), floor.f_1, zeta)
        return _Outcome(strength.utilisation(v, v_lim), [("v", v, _at_most, v_lim, "m/Ns2")])


class _Test(NamedTuple):
    title: Words
    rule: Callable[[_Judge, Given, Response], _Outcome]

    def outcome(self, judge: _Judge, given: Given = plain) -> _Outcome:
        return self.rule(judge, given, judge.bay.response(given))

    def utilisation(self, judge: _Judge, given: Given) -> Value:
        return self.outcome(judge, given).utilisation

    def figures(self, judge: _Judge) -> Words:
        shown = [
            bound(symbol=Sym(symbol), value=_rounded(value, unit), limit=_rounded(limit, unit))
            for symbol, value, bound, limit, unit in self.outcome(judge).figures
        ]
        return shown[0] if len(shown) == 1 else T("{first}, or else {second}", first=shown[0], second=shown[1])


def _rounded(value: float, unit: str) -> Q:
    return Q(float(f"{value:.3g}"), unit)


_STIFFNESS, _FREQUENCY = _Test(T("stiffness"), _Judge.stiffness), _Test(T("frequency"), _Judge.frequency)
_CLASS_TESTS = (_Test(T("frequency or acceleration"), _Judge.frequency_or_acceleration), _STIFFNESS)
_TESTS = {
    "I": _CLASS_TESTS,
    "II": _CLASS_TESTS,
    "comfort": (_FREQUENCY, _STIFFNESS, _Test(T("comfort"), _Judge.comfort)),
    "en1995": (_FREQUENCY, _STIFFNESS, _Test(T("velocity"), _Judge.velocity)),
}


class _Entry(NamedTuple):
    check: Check
    test: _Test
    judge: _Judge


@dataclass(frozen=True)
class Verdict:
    """Empty for a floor that is not checked."""

    entries: tuple[_Entry, ...] = field(default=(), compare=False)
    # All that the entries follow from, so that equal floors compare as equal.
    bays: tuple[Bay, ...] = ()
    # Whether each support rests on a member.
    linked: tuple[bool, ...] = ()

    def on_beam(self, arrival: Arrival, beam: Field, give: Callable[[int], Give]) -> "Verdict":
        """The spans beside the support that arrives, with the give of one field of the beam there."""
        entries = []
        for check, test, alone in self._evaluated:
            span = alone.bay.field.span
            if span is not None and arrival.support in (span, span + 1):
                judged = alone._replace(bay=replace(alone.bay, give=give(sum(self.linked[span : span + 2]))))
                place = T(
                    "{field}, with {name}: {place}", field=beam.title, name=arrival.source, place=check.place or ""
                )
                made = evaluate(check.topic, partial(test.utilisation, judged), place, (beam.start + beam.end) / 2)
                entries.append(_Entry(made, test, judged))
        return Verdict(tuple(entries))

    def on_like_beams(self, times: float = 1.0) -> float:
        """The utilisation on beams of `times` the joists' own frequency, which is the share that sizing leaves them."""
        found = [0.0]
        for _, test, alone in self._evaluated:
            own = alone.bay.response(plain)
            f_1 = joist_floors.frequency_on_beam(own.f_1, times * own.f_1)
            lowered = own._replace(f_1=f_1, w=_LEFT_FOR_BEAMS * own.w)
            found.append(test.rule(alone, plain, lowered).utilisation)
        return float(max(found))

    @property
    def checks(self) -> list[Check]:
        return [entry.check for entry in self.entries]

    @property
    def _evaluated(self) -> list[_Entry]:
        return [entry for entry in self.entries if entry.check.calculation]

    @property
    def values(self) -> dict[str, Q]:
        floors = [entry.judge.bay.response(plain) for entry in self._evaluated if entry.test is _STIFFNESS]
        if not floors:
            return {}
        return {
            "frequency_1": Q(min(floor.f_1 for floor in floors), "Hz"),
            "w_1kN": Q(max(floor.w for floor in floors), "mm"),
        }

    @property
    def decisive(self) -> tuple[Check, Words] | None:
        """The worst check, with the figures that give it."""
        entry = max(self._evaluated, key=lambda entry: entry.check.rank, default=None)
        return (entry.check, entry.test.figures(entry.judge)) if entry else None

    def messages(self, checks: Sequence[Check]) -> Iterator[Paragraph]:
        """`checks` are all the member's."""
        governing = max(checks, key=lambda check: check.rank) if self.entries else None
        for check, test, judge in self._evaluated:
            if check is governing:
                words = T("Vibration governs, by {test}: {figures}.", test=test.title, figures=test.figures(judge))
                yield Paragraph(Sym("{words} {remedy}", words=words, remedy=_remedy(test)), "note")
        if self.entries and self.entries[0].judge.bay.floor_width(plain) is None:
            yield Paragraph(T("Vibration takes the floor to be wide. Give its width if it is narrow."), "note")
        if self.entries and (deck := self.entries[0].judge.bay.deck).joist and not deck.settings.sheathed:
            yield Paragraph(T("Vibration counts no deck or ceiling. Choose them under Floor vibration."), "note")
        if any(entry.judge.bay.lighter_than_its_screed for entry in self.entries):
            words = T("The permanent load is less than a screed this thick weighs. Add its weight.")
            yield OpenPoint(words, topic="screed_weight", field=("loads",))
        yield from self._lively_tips()
        if unconfirmed := self._unconfirmed():
            yield Paragraph(Sym("{symbol}: {confirm}.", symbol=unconfirmed, confirm=CONFIRM), "note")

    def _lively_tips(self) -> Iterator[OpenPoint]:
        """The criteria are made for spans. A tip gives F·c²·(c + l)/3EI, taken over the span's effective width."""
        for judge in (entry.judge for entry in self._evaluated if entry.test is _STIFFNESS):
            for overhang in judge.bay.overhangs:
                floor, c, w_lim = judge.bay.response(plain), overhang.length, judge.limit(plain, "w", "w_lim", "mm")
                if (w := floor.w * 16 * c**2 * (c + floor.l) / floor.l**3) > w_lim:
                    words = T(
                        "{overhang}: 1 kN moves the tip about {w}, where a span may move {limit}. "
                        "The tip's vibration is not checked.",
                        overhang=overhang.title,
                        w=_rounded(w, "mm"),
                        limit=_rounded(w_lim, "mm"),
                    )
                    side = "left" if overhang.start < judge.bay.field.start else "right"
                    yield OpenPoint(words, topic="tip_vibration", place=side, size=Q(w, "mm"))

    def _unconfirmed(self) -> Words | None:
        """The weakly sourced values that decide the outcome."""
        for check, test, judge in self._evaluated:
            weak = judge.annex.unconfirmed
            if judge.criterion == "en1995" and weak & {"vibration.en1995.w", "vibration.en1995.b"}:
                return T("The limits a and b of 7.3.3")
            if test is _CLASS_TESTS[0] and "vibration.zeta" in weak and not judge.bay.deck.settings.damping:
                too_low = _FREQUENCY.utilisation(judge, plain) > 1
                if too_low and check.status == "ok":
                    return T("The floor passes on acceleration, with the annex's damping ratio")
        return None

    @property
    def not_checked(self) -> list[Words]:
        swinging = any(entry.judge.bay.overhangs for entry in self.entries)
        scope: list[Words] = [T("Vibration of the members that carry the floor.")] if self.entries else []
        if self.entries and self.entries[0].judge.bay.deck.joist:
            scope = [T("The give of the supports. A beam or lintel below counts it in its own vibration check.")]
        return [*scope, T("The stiffness under 1 kN at the tip of an overhang.")] if swinging else scope

    def blocks(self) -> Iterator[Block]:
        if entries := self._evaluated:
            yield Heading(T("Floor vibration"))
            rows: list[list[Cell]] = [
                [check.place or "", test.figures(judge), Utilisation(check.utilisation)]
                for check, test, judge in entries
            ]
            header = [T("Requirement"), T("Value (limit)"), T("Utilisation")]
            yield Table(header, rows, CRITERIA[entries[0].judge.criterion])
            yield Paragraph(T("Each span is taken as simply supported. The mass is the permanent load."), "note")
            yield from _other_requirements(entries)


def _other_requirements(entries: Sequence[_Entry]) -> Iterator[Derivation]:
    """The worst place for each. Those that govern or fail are derived with the member's checks."""
    governing = max(entries, key=lambda entry: entry.check.rank)
    for test in dict.fromkeys(entry.test for entry in entries if entry.test is not governing.test):
        worst = max((entry.check for entry in entries if entry.test is test), key=lambda check: check.rank)
        if worst.status == "ok" and (result := worst.derive()) is not None:
            yield Derivation([result], worst.title)


def _remedy(test: _Test) -> Words:
    if test is _STIFFNESS:
        return T("A shorter span, a stiffer section or a screed helps; a stronger grade hardly does.")
    return T("A shorter span or a stiffer section helps; more permanent load lowers the frequency.")


def judge(deck: Deck, statics: Statics, by_default: bool = False) -> Verdict:
    if deck.settings.criterion == "none" or not (by_default or deck.settings.asked_for):
        return Verdict()
    criterion, annex = deck.settings.criterion or ("comfort" if deck.joist else "I"), statics.combiner.basis.annex
    topic = Topic("vibration", T("Vibration"), _CLAUSES[criterion])
    entries, parts = [], tuple(bays(deck, statics))
    for bay in parts:
        judged, middle = _Judge(criterion, annex, bay), (bay.field.start + bay.field.end) / 2
        for test in _TESTS[criterion]:
            place = Sym("{field}, {test}", field=bay.field.title, test=test.title)
            entries.append(_Entry(evaluate(topic, partial(test.utilisation, judged), place, middle), test, judged))
    return Verdict(tuple(entries), parts, tuple(rest.on is not None for rest in statics.member.rests()))
