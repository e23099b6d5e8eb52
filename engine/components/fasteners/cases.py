"""The design cases of a connection, typed in or taken from the member that it follows."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.caching import cached_property
from engine.codes.en1995 import fasteners
from engine.design.basis import Basis
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Combinations, Situation
from engine.design.concentrated import with_Q_k
from engine.design.effects import Combiner, Effect
from engine.design.footing import BaseLoad, footing_of
from engine.design.results import Context, MemberResult
from engine.design.transfer import Joint, JointForces, Reaction
from engine.errors import LaftError, NotGiven, excerpt, with_suggestion
from engine.formula import Given, Symbol, Value, define, plain, traced
from engine.immutable import immutable
from engine.model.connections.base import COMPONENTS, Connection, Forces, LineForces
from engine.model.loads import DURATIONS
from engine.model.member import TimberMember
from engine.text import Sym, T, Words

SYMBOLS = {"tension": "N", "shear": "V", "transverse": "T", "moment": "M"}
UNITS = {"tension": "kN", "shear": "kN", "transverse": "kN", "moment": "kNm"}
# Below one newton, a force is rounding.
NOISE = 1.0

_DIRECTIONS = {
    "compression": ("tension", -1),
    "tension": ("tension", 1),
    "shear": ("shear", 1),
    "hanging": ("shear", -1),
    "transverse": ("transverse", 1),
}
_MATERIAL_FACTOR, _STEEL_FACTOR = T("Material factor"), T("Material factor of steel")
_MEANINGS = COMPONENTS | {"tension": T("Axial force, positive in tension")}
_DESIGN_FORCES = [(name, f"{SYMBOLS[name]}_d", UNITS[name]) for name in COMPONENTS]
_LENGTH, _NONE = T("Length of joint"), T("No force")


class Actions(NamedTuple):
    tension: Value
    shear: Value
    transverse: Value
    moment: Value


@immutable()
class Case:
    """Forces that act together, and the k_mod that goes with them. A stack of cases gives arrays."""

    words: Callable[[], Words]
    give: Callable[[Given], Actions]
    give_k_mod: Callable[[Given], Value]

    @cached_property
    def actions(self) -> Actions:
        return self.give(plain)

    @cached_property
    def k_mod(self) -> Value:
        return self.give_k_mod(plain)

    @cached_property
    def symbols(self) -> list[str]:
        """What the derivations call the forces. Those on a group need not be the ones that were entered."""
        forces = zip(self.give(traced), SYMBOLS.values(), strict=True)
        return [force.name if isinstance(force, Symbol) else f"{usual}_d" for force, usual in forces]

    def derived(self, change: Callable[[Given, Actions], Actions]) -> "Case":
        def give(given: Given) -> Actions:
            return change(given, self.actions if given is plain else self.give(given))

        return Case(self.words, give, self.give_k_mod)

    @classmethod
    def stack(cls, cases: Sequence["Case"]) -> "Case":
        actions = Actions(*np.array([case.actions for case in cases], float).T)
        k_mod = np.array([case.k_mod for case in cases])
        return cls(str, lambda given: actions, lambda given: k_mod)


@immutable()
class Setting:
    """The factors of one connection."""

    basis: Basis
    service_class: int
    own_gamma_M: float | None = None

    @classmethod
    def of(cls, connection: Connection, context: Context) -> "Setting":
        basis = context.basis
        around = [basis.settings.service_class, *map(basis.service_class, followed_timber(connection, context))]
        return cls(basis, connection.service_class or max(around), connection.gamma_M)

    def admit_clt(self) -> None:
        if self.service_class == 3:
            raise LaftError(T("CLT is not approved for service class 3."), ("service_class",))

    def k_mod(self, duration: str, given: Given) -> Value:
        meaning = T("Service class {n}, {duration} load", n=self.service_class, duration=DURATIONS[duration])
        return self.basis.annex.give(given, f"k_mod.SC{self.service_class}.{duration}", "k_mod", meaning=meaning)

    def gamma_M(self, given: Given, family: str = "connections") -> Value:
        if self.own_gamma_M is not None:
            return given("γ_M", self.own_gamma_M, "", T("Material factor, set for this connection"))
        return self.basis.annex.give(given, f"gamma_M.{family}", "γ_M", meaning=_MATERIAL_FACTOR)

    def gamma_steel(self, given: Given, index: int) -> Value:
        return self.basis.annex.give(given, f"gamma_steel.M{index}", f"γ_M{index}", meaning=_STEEL_FACTOR)

    def design(self, given: Given, case: Case, R_k: Value, name: str, family: str = "connections") -> Value:
        return fasteners.design_resistance.named(name)(case.give_k_mod(given), R_k, self.gamma_M(given, family))


def worst_index(utilisations: Callable[[], Value]) -> int:
    """The flat index of the greatest. A calculation that breaks down is left for `evaluate` to report."""
    try:
        with np.errstate(all="ignore"):
            return int(np.argmax(utilisations()))
    except (NotGiven, ZeroDivisionError, OverflowError):
        return 0


def governing(
    topic: Topic, cases: Sequence[Case], calculation: Callable[[Given, Case], Value], place: Words | None = None
) -> Iterator[Check]:
    """The check under the worst of the cases, if there are any."""
    if cases:
        case = cases[worst_index(lambda: calculation(plain, Case.stack(cases))) if len(cases) > 1 else 0]
        yield evaluate(topic, lambda given: calculation(given, case), place, combination=case.words)


def where(cases: Sequence[Case], size: Callable[[Actions], float]) -> list[Case]:
    return [case for case in cases if size(case.actions) > 0]


def cases_of(
    connection: Connection, context: Context, from_joint: Callable[[JointForces], Iterable[JointForces]] = lambda f: [f]
) -> list[Case]:
    """`from_joint` fits a followed joint's forces to the connection, as where either sign has to be tried."""
    setting = Setting.of(connection, context)
    cases = [typed_case(setting, forces, index) for index, forces in enumerate(connection.forces)]
    for index, forces in enumerate(connection.line_forces, len(cases)):
        cases.append(_line_case(setting, forces, _typed_words(forces, index), _length(connection.length)))
    link = connection.link
    if link.member is None:
        return cases
    source = context.followed[link.member]
    if link.joint is None:
        cases += _reaction_cases(connection, setting, _reaction(source, link.support))
        return cases or [typed_case(setting, Forces(duration="permanent"), 0)]
    joint = _joint(source, link.joint)
    length = joint.length if joint.concentrated else connection.length or joint.length
    fitted = [forces for followed in joint.forces for forces in from_joint(followed)]
    return [*cases, *(_line_case(setting, forces, forces.combination, length) for forces in fitted)]


def typed_among(connection: Connection, cases: Sequence[Case]) -> Sequence[Case]:
    """Those of `cases_of` that are meant for this connection alone."""
    return cases[: len(connection.forces) + len(connection.line_forces)]


def followed_timber(connection: Connection, context: Context) -> list[TimberMember]:
    members = (context.followed[name].member for name in connection.follows())
    return [member for member in members if isinstance(member, TimberMember)]


def followed_support(connection: Connection, context: Context) -> Reaction | None:
    link = connection.link
    return _reaction(context.followed[link.member], link.support) if link.member and link.joint is None else None


def followed_joint(connection: Connection, context: Context) -> Joint | None:
    link = connection.link
    return _joint(context.followed[link.member], link.joint) if link.member and link.joint is not None else None


def served_length(connection: Connection, context: Context) -> float | None:
    """The connection's own length, or else that of the joint it follows. An anchor's joint has none."""
    joint = followed_joint(connection, context)
    return connection.length or (joint.length if joint and not joint.concentrated else None)


def without_compression(cases: Sequence[Case]) -> list[Case]:
    def by_contact(given: Given, actions: Actions) -> Actions:
        return actions._replace(tension=given("N_d", 0.0, "kN", T("Compression goes by contact")))

    return [case.derived(by_contact) if case.actions.tension < 0 else case for case in cases]


def typed_case(setting: Setting, forces: Forces, index: int) -> Case:
    def give(given: Given) -> Actions:
        return Actions(*(given(f"{SYMBOLS[n]}_d", getattr(forces, n), UNITS[n], _MEANINGS[n]) for n in COMPONENTS))

    return Case(partial(_typed_words, forces, index), give, partial(setting.k_mod, forces.duration))


def _typed_words(forces: Forces | LineForces, index: int) -> Words:
    name = forces.name or T("Given forces {n}", n=index + 1)
    return Sym("{name} ({duration})", name=name, duration=DURATIONS[forces.duration])


def _length(length: float | None) -> float:
    if length is None:
        raise LaftError(T("is needed, since the forces are per metre."), ("length",))
    return length


def _line_case(setting: Setting, forces: LineForces | JointForces, words: Words, length: float) -> Case:
    origin = forces.origin if isinstance(forces, JointForces) else None

    def per_length(given: Given, name: str) -> Value:
        value, symbol, unit = getattr(forces, name), SYMBOLS[name].lower(), f"{UNITS[name]}/m"
        summed = origin.give(given, name, value, symbol, unit) if origin else None
        return given(f"{symbol}_d", value, unit, _MEANINGS[name]) if summed is None else summed

    def give(given: Given) -> Actions:
        L = given("L", length, "m", _LENGTH)
        return Actions(*(define(f"{s}_d", per_length(given, n) * L, UNITS[n]) for n, s in SYMBOLS.items()))

    return Case(lambda: words, give, partial(setting.k_mod, forces.duration))


def _joint(source: MemberResult, name: str) -> Joint:
    if name not in source.joints:
        known = list(source.joints)
        cause = T('"{member}" has no joint named "{name}".', member=excerpt(source.member.name), name=excerpt(name))
        raise LaftError(with_suggestion(cause, name, known), ("link", "joint"))
    if not source.joints[name].forces:
        raise LaftError(T("this joint has no forces."), ("link", "joint"))
    return source.joints[name]


def _reaction(source: MemberResult, support: int | None) -> Reaction:
    count, name = len(source.own_reactions), excerpt(source.member.name)
    if not count:
        raise LaftError(T('"{name}" has no supports to follow.', name=name), ("link", "member"))
    if (support is None and count > 1) or (support or 1) > count:
        raise LaftError(
            T('choose one of the {count} supports of "{name}".', count=count, name=name), ("link", "support")
        )
    reaction = source.own_reactions[(support or 1) - 1]
    if not reaction.forces:
        raise LaftError(T('"{name}" passes on no loads. Type the forces in instead.', name=name), ("link", "member"))
    # A connection may sit where an uneven line load is at its worst.
    return replace(reaction, forces=reaction.peak) if reaction.peak else reaction


def reaction_direction(connection: Connection) -> tuple[str, int]:
    """The force that a reaction becomes in the connection, and its sign while the reaction presses."""
    return _DIRECTIONS[connection.link.acts or connection.reaction_acts]


def _reaction_cases(connection: Connection, setting: Setting, reaction: Reaction) -> Iterator[Case]:
    component, sign = reaction_direction(connection)
    # However short a length it serves, it may have one member of a row to itself.
    length = (
        max(_length(connection.length or reaction.spacing), reaction.spacing or 0.0) if reaction.per_length else None
    )

    def give(effect: Effect | BaseLoad, given: Given) -> Actions:
        unit = "kN" if length is None else "kN/m"
        # R_d is a connection's resistance.
        R = effect.give(given, "R", unit, "R_Ed")
        force = R if length is None else R * given("L", length, "m", _LENGTH)
        actions = {name: given(symbol, 0.0, unit, _NONE) for name, symbol, unit in _DESIGN_FORCES}
        return Actions(**actions | {component: define(f"{SYMBOLS[component]}_d", force if sign > 0 else -force, "kN")})

    label = connection.link.member or ""
    usual = list(_extremes(setting, reaction, label))
    for duration, effect in usual:
        yield Case(effect.words, partial(give, effect), partial(setting.k_mod, duration))
    # Under a racked wall, a connection may be at the toe, or be the anchor and take its whole pull.
    footing = footing_of(reaction)
    for load in footing.loads(length) if footing and length else ():
        yield Case(load.words, partial(give, load), partial(setting.k_mod, load.rocking.duration))
    reached = {(duration, effect.sense): abs(effect.value) for duration, effect in usual}
    for duration, effect in _extremes(setting, reaction.with_excess(), label) if reaction.excess else ():
        yield Case(partial(_under_single_members, effect), partial(give, effect), partial(setting.k_mod, duration))
    for action in reaction.concentrated:
        for duration, effect in _extremes(setting, with_Q_k(reaction, action, length), label):
            if abs(effect.value) > reached.get((duration, effect.sense), 0.0) * (1 + 1e-9):
                yield Case(partial(_under_Q_k, effect), partial(give, effect), partial(setting.k_mod, duration))


def _under_single_members(effect: Effect) -> Words:
    return T("{combination} (a member of the row over the support)", combination=effect.words())


def _under_Q_k(effect: Effect) -> Words:
    return Sym("{combination} (Q_k)", combination=effect.words())


def _extremes(setting: Setting, reaction: Reaction, label: str) -> Iterator[tuple[str, Effect]]:
    """For each load duration, the combination that presses most and the one that lifts most."""
    parts, values = reaction.as_parts(label)
    combiner = Combiner.of(setting.basis, parts, setting.service_class, "solid")
    for sense, situations in ((1, [Situation.ULTIMATE]), (-1, [Situation.ULTIMATE, Situation.EQUILIBRIUM])):
        yield from greatest_by_duration(combiner, values, sense, situations).items()


def greatest_by_duration(
    combiner: Combiner, values: Floats, sense: int, situations: Sequence[Situation]
) -> dict[str, Effect]:
    """For each load duration that has a force in this sense, the combination that gives most."""
    envelope = combiner.envelope
    present = tuple(envelope.by_action(sense * values[:, None])[:, 0].nonzero()[0].tolist())
    extremes: dict[str, Effect] = {}
    for table in map(combiner.table, situations):
        sizes = combiner.by_rule(table.situation, sense * values[:, None])[:, 0].tolist()
        if max(sizes) <= 0:
            continue
        for row, (duration, size) in enumerate(zip(_durations(table, present), sizes, strict=True)):
            if size > (abs(extremes[duration].value) if duration in extremes else 0.0):
                extremes[duration] = Effect(sense * size, sense, table, row, envelope, values)
    return extremes


@lru_cache(maxsize=256)
def _durations(table: Combinations, present: tuple[int, ...]) -> list[str]:
    """For each row, that of the shortest of the `present` actions that it has."""
    rows = ([table.duration(table.actions[index]) for index in present if row[index]] for row in table.factors.tolist())
    return [max(acting, key=list(DURATIONS).index, default="permanent") for acting in rows]
