"""A spanning member, solved: its curves for every load part, and their design peaks."""

import dataclasses
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats, Ints
from engine.analysis.beam.extremes import Search, find_peaks
from engine.analysis.beam.solver import Solution, solve
from engine.analysis.beam.structure import Loading, Structure, Varying
from engine.caching import cached_property
from engine.components.loading.positions import Placed
from engine.components.spanning.fields import Field, fields_of
from engine.components.spanning.incline import Incline, inclined
from engine.components.spanning.loading import Parts
from engine.components.spanning.roll import components
from engine.components.spanning.weights import add_weights_apart, lifting_shares
from engine.design.basis import Basis
from engine.design.checks import Check
from engine.design.combinations import Combinations, Situation
from engine.design.effects import Combiner, Effect
from engine.design.seats import Share
from engine.design.transfer import Force, LoadKey, forces_of
from engine.errors import LaftError
from engine.immutable import immutable
from engine.model.components.spanning import SpanningMember
from engine.model.loads import PERMANENT, SAME_PLACE
from engine.text import Q, T, Words


class Query(NamedTuple):
    """Asks for a curve's peaks. `skip` marks, for each sense, the pieces to leave out."""

    curves: Floats
    situation: Situation
    by_k_mod: bool = True
    skip: tuple[Floats, Floats] | None = None


class Spot(NamedTuple):
    """A concentrated load Q_k that may stand anywhere on a stretch: the member's own, or one from `source` above."""

    action: str
    size: float
    stretch: tuple[float, float]
    origin: Words
    source: str = ""


class Extremes(NamedTuple):
    """The peaks in one field. Each is None where the curve never has that sign."""

    field: Field
    positive: Effect | None
    negative: Effect | None

    @property
    def both(self) -> list[Effect]:
        return [effect for effect in (self.positive, self.negative) if effect]


@immutable()
class Statics:
    member: SpanningMember
    structure: Structure
    fields: list[Field]
    placed: Sequence[Placed]
    solution: Solution
    combiner: Combiner
    # Each part's size when every patterned load is on.
    shares: Floats
    # For each support, the share of the permanent reaction that lifts it; empty where none can.
    lifting: Sequence[float] = ()
    # The concentrated loads, the member solved under them for each action where they may govern, and what each
    # support passes on of the member's own.
    spots: Sequence[Spot] = ()
    under_Q_k: Mapping[str, "Statics"] = dataclasses.field(default_factory=dict)
    Q_k_reactions: Sequence[Mapping[str, Force]] = ()
    # The posts and walls whose load crosses the member at a support: the support, and the name.
    standing: Sequence[tuple[int, str]] = ()
    incline: Incline | None = None
    loading: Loading = dataclasses.field(default_factory=Loading)

    @property
    def pressing(self) -> Floats:
        """The force square to each seat, as (support, part)."""
        if roll := self.member.roll_angle:
            square, _, vertical = components(roll, self.combiner.envelope.parts)
            return self.solution.reactions * square / vertical
        return self.incline.pressing if self.incline else self.solution.reactions

    def with_parts(self, parts: Parts) -> "Statics":
        """The same member under other loads."""
        like = self.combiner
        combiner = Combiner.of(like.basis, parts.parts, like.service_class, like.family)
        solution = solve(self.structure, parts.loading, self.solution.edges.tolist())
        solution, incline = inclined(self.member, solution, parts.parts)
        return replace(
            self,
            solution=solution,
            combiner=combiner,
            shares=np.array(parts.shares),
            incline=incline,
            loading=parts.loading,
        )

    def with_standing(self, shares: Sequence[Share | None]) -> "Statics":
        standing = [(index, name) for index, share in enumerate(shares) if share for name, _ in share.standing]
        return replace(self, standing=standing) if standing else self

    def behind(self, check: Check | None) -> "Statics":
        """The analysis that a check's forces come from."""
        parts = check.effect.combination.envelope.parts if check and check.effect and self.under_Q_k else ()
        return next((each for each in self.under_Q_k.values() if each.combiner.envelope.parts == parts), self)

    @property
    def with_each_Q_k(self) -> list["Statics"]:
        return [self, *self.under_Q_k.values()]

    def Q_k_at(self, support: int) -> Mapping[str, Force]:
        return self.Q_k_reactions[support] if self.Q_k_reactions else {}

    @property
    def middles(self) -> Floats:
        return (self.solution.edges[:-1] + self.solution.edges[1:]) / 2

    @cached_property
    def piece_fields(self) -> Ints:
        return np.array([field.end for field in self.fields]).searchsorted(self.middles)

    def extremes(self, *queries: Query) -> list[list[Extremes]]:
        """For each query, each field's peaks. Asking for all in one call is much faster."""
        regions, envelope = self.piece_fields, self.combiner.envelope
        tables = [self.combiner.table(query.situation) for query in queries]
        searches = []
        for (curves, _, by_k_mod, skip), table in zip(queries, tables, strict=True):
            factors = table.severity if by_k_mod else table.factors
            sides = (regions, regions) if skip is None else [np.where(side, -1, regions) for side in skip]
            searches += [Search(curves, factors, sides[0]), Search(-curves, factors, sides[1])]
        peaks = find_peaks(self.solution.edges, envelope, searches, len(self.fields))
        peaks.parts[1::2] *= -1
        found = zip(peaks.value.tolist(), peaks.combination.tolist(), peaks.parts, peaks.x.tolist(), strict=True)

        def effects(query: Query, table: Combinations, sense: int) -> list[Effect | None]:
            values, rows, parts, x = next(found)
            k_mod = table.k_mod.item if query.by_k_mod else lambda row: 1.0
            return [
                None if row < 0 else Effect(sense * values[i] * k_mod(row), sense, table, row, envelope, parts[i], x[i])
                for i, row in enumerate(rows)
            ]

        return [
            list(map(Extremes, self.fields, effects(query, table, 1), effects(query, table, -1)))
            for query, table in zip(queries, tables, strict=True)
        ]

    def worst_of(self, extremes: Extremes, situation: Situation) -> Effect:
        """The more utilising of a field's peaks; zero for a field where nothing happens."""
        _, positive, negative = extremes
        if positive and negative:
            return negative if negative.severity > positive.severity else positive
        if found := positive or negative:
            return found
        nothing = np.zeros((1, len(self.shares)))
        return self.combiner.worst(situation, nothing)[0]._replace(x=extremes.field.start)

    def reaction_forces(self) -> list[dict[LoadKey, Force]]:
        found = forces_of(self.combiner.envelope.parts, self.solution.reactions, self.shares)
        for forces, lifting in zip(found, self.lifting, strict=False):
            forces[PERMANENT, None] = forces[PERMANENT, None]._replace(lifting=lifting)
        return found


def analyse(
    member: SpanningMember,
    basis: Basis,
    family: str,
    stiffness: tuple[float, float],
    placed: Sequence[Placed],
    cuts: Sequence[float] = (),
    varying: Varying | None = None,
) -> Statics:
    """`stiffness` is EI and GA."""
    supports = member.support_positions
    hinges = tuple(next((x for x in supports if abs(x - hinge) <= SAME_PLACE), hinge) for hinge in member.hinges)
    stiffness = (stiffness[0] * member.cosine**2, stiffness[1])
    fixed = tuple(support.fixed for support in member.all_supports)
    structure = Structure(member.length, supports, fixed, hinges, *stiffness, varying)
    if loose := structure.loose_stretch():
        cause = T(
            "it is a mechanism: the part from {start} to {end} can move. Remove a hinge, or add or fix a support.",
            start=Q(loose[0], "m"),
            end=Q(loose[1], "m"),
        )
        raise LaftError(cause, ("hinges" if hinges else "supports",))
    fields = fields_of(member)
    parts = Parts(placed, fields)
    combiner = Combiner.of(basis, parts.parts, basis.service_class(member), family)
    tips = add_weights_apart(parts.loading, placed, fields)
    solution, lifting, count = solve(structure, parts.loading, cuts), [], len(parts.parts)
    solution, incline = inclined(member, solution, parts.parts)
    if tips:
        solution, lifting = solution.of_first(count), lifting_shares(solution.reactions[:, count:])
    return Statics(
        member,
        structure,
        fields,
        placed,
        solution,
        combiner,
        np.array(parts.shares),
        lifting,
        incline=incline,
        loading=parts.loading,
    )
