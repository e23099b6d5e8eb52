"""Catalogue connectors: their design resistance, the number needed, and whether that many fit."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from engine.caching import cached_property
from engine.codes.en1995 import strength
from engine.components.assumptions import UNLOADED
from engine.components.fasteners.cases import (
    NOISE,
    Case,
    Setting,
    cases_of,
    followed_support,
    governing,
    served_length,
    typed_among,
)
from engine.components.fasteners.catalogue import listed_resistance
from engine.components.fasteners.fastener import entered
from engine.components.fasteners.report import case_table
from engine.components.fasteners.results import connection_result, left_to_others
from engine.design.checks import Check, Topic, evaluate
from engine.design.connectors import shipped_connectors
from engine.design.open_points import OpenPoint
from engine.design.results import Context, Detail, MemberResult
from engine.errors import LaftError
from engine.formula import Given, Value, define, maximum, minimum, plain, round_up, total
from engine.members.connections.connector.figure import connector_drawing
from engine.model.connections.connector import Connector
from engine.model.connections.products import ConnectorProduct, Resistance, ThroughFloor
from engine.report import Block, Figure, Paragraph
from engine.text import Q, T, Words

_TITLES = {
    "tension": T("Connector in tension"),
    "shear": T("Connector in shear"),
    "compression": T("Connector in compression"),
}


@dataclass(frozen=True)
class ConnectorDetail(Detail):
    connector: Connector
    product: ConnectorProduct
    setting: Setting
    cases: Sequence[Case]
    length: float | None

    @property
    def resistances(self) -> dict[str, Resistance]:
        return {name: resistance for name in _TITLES if (resistance := getattr(self.product, name))}

    @cached_property
    def demand(self) -> float:
        """How many connectors the worst case needs, unrounded."""
        return float(max(self.needs(plain, case) for case in self.cases))

    @property
    def needed(self) -> int:
        return max(1, math.ceil(self.demand))

    @property
    def count(self) -> int:
        return self.connector.number or (self.needed if self.length and self.product.width else 1)

    @property
    def source(self) -> str:
        return f"{self.product.source} ({self.product.date})"

    def force(self, given: Given, case: Case, name: str) -> Value:
        actions = case.give(given)
        return (
            abs(actions.shear)
            if name == "shear"
            else maximum(actions.tension if name == "tension" else -actions.tension, 0)
        )

    def resistance(self, given: Given, case: Case, name: str) -> Value:
        mark = f",{name[0]}" if len(self.resistances) > 1 else ""
        return listed_resistance(given, self.setting, case, self.product, name, mark)

    def needs(self, given: Given, case: Case, names: Sequence[str] = ()) -> Value:
        """Forces in several directions add up linearly."""
        return total(self.force(given, case, n) / self.resistance(given, case, n) for n in names or self.resistances)

    def utilisation(self, names: Sequence[str], given: Given, case: Case) -> Value:
        needs = define("n_req", self.needs(given, case, names), "", T("Connectors needed"))
        return strength.utilisation(needs, entered(given, self.connector, "number", self.count))

    def fit(self, given: Given) -> Value:
        n, faces = (
            entered(given, self.connector, "number", self.count),
            given("n_f", self.connector.faces, "", T("Faces")),
        )
        taken = define("L_req", round_up(n / faces) * entered(given, self.product, "width"), "m")
        return strength.utilisation(taken, entered(given, self.connector, "length", self.length))


def check(connector: Connector, context: Context) -> MemberResult:
    product, setting = context.basis.connectors.find(connector.product), Setting.of(connector, context)
    detail = ConnectorDetail(
        connector, product, setting, cases_of(connector, context), served_length(connector, context)
    )
    if (connector.floor_force is None) == bool(product.through_floor):
        cause = T("is missing.") if product.through_floor else T("applies only to a column through a floor.")
        raise LaftError(cause, ("floor_force",))
    if product.through_floor and connector.number not in (None, 1):
        raise LaftError(T("a column passes through one connector."), ("number",))
    if product.hanger:
        _admit_hanger(connector, context)
    untaken = [name for name in ("tension", "shear", "transverse", "moment") if name not in detail.resistances]
    if product.through_floor:
        checks, values = list(_through_floor(detail, product.through_floor)), {}
    else:
        checks, values = list(_checks(detail)), _values(detail)
    own = detail.cases if connector.link.joint is None else typed_among(connector, detail.cases)
    checks += _untaken(detail, own, untaken)

    def report() -> Iterator[Block]:
        yield Figure(
            partial(connector_drawing, product, detail.count, connector.faces, detail.length), product.name, "section"
        )
        yield Paragraph(T("The capacities are from {source}.", source=detail.source))
        yield case_table(detail.cases)

    messages = [*_messages(detail), *_in_a_row(connector, context), *left_to_others(connector, context, untaken)]
    return connection_result(connector, context, checks, report, detail, values, messages, _not_checked(detail))


def _admit_hanger(connector: Connector, context: Context) -> None:
    if connector.link.acts not in (None, "compression"):
        raise LaftError(T("a hanger takes the reaction as compression. Leave this out."), ("link", "acts"))
    reaction = followed_support(connector, context)
    if reaction and (reaction.spacing or not reaction.per_length):
        for name, is_set in (("number", connector.number not in (None, 1)), ("length", connector.length)):
            if is_set:
                raise LaftError(T("each end hangs in one hanger. Leave this out."), (name,))


def _checks(detail: ConnectorDetail) -> Iterator[Check]:
    for name in detail.resistances:
        yield from governing(
            Topic(name, _TITLES[name], detail.source), detail.cases, partial(detail.utilisation, [name])
        )
    if "shear" in detail.resistances and len(detail.resistances) > 1:
        topic = Topic("combined", T("Forces together"), detail.source)
        yield from governing(topic, detail.cases, partial(detail.utilisation, ()))
    if detail.length and detail.product.width:
        fit = evaluate(Topic("fit", T("Room for the connectors"), detail.source, detailing=True), detail.fit)
        reason = T("{count} connectors do not fit in {length}.", count=detail.count, length=Q(detail.length, "m"))
        yield fit._replace(reason=reason) if fit.status == "fail" else fit


def _untaken(detail: ConnectorDetail, cases: Sequence[Case], names: Sequence[str]) -> Iterator[Check]:
    """A force that the product has no capacity for fails. Compression goes by contact."""
    for case in cases:
        sizes = case.actions._replace(tension=max(case.actions.tension, 0.0))
        if any(abs(getattr(sizes, name)) > NOISE for name in names):
            topic = Topic("direction", T("Forces that the product does not take"), detail.source)
            reason = T("{name} has no listed capacity in this direction.", name=detail.product.name)
            yield Check(topic, math.inf, combination=case.words, reason=reason)
            return


def _through_floor(detail: ConnectorDetail, parts: ThroughFloor) -> Iterator[Check]:
    def terms(given: Given, case: Case) -> tuple[Value, Value, Value]:
        above = define("F_up,d", detail.force(given, case, "compression"), "kN", T("From the column above"))
        timber = detail.setting.design(given, case, entered(given, parts, "timber"), "R_d,timber")
        return above, entered(given, detail.connector, "floor_force"), timber

    def top(given: Given, case: Case) -> Value:
        above, _, timber = terms(given, case)
        return strength.utilisation(
            above, minimum(timber, *(entered(given, parts, n) for n in ("top_plate", "transfer")))
        )

    def cylinder(given: Given, case: Case) -> Value:
        above, floor, _ = terms(given, case)
        steel = minimum(*(entered(given, parts, name) for name in ("cylinder", "bottom_plate")))
        return strength.utilisation(above + entered(given, parts, "k_sus") * floor, steel)

    def bottom(given: Given, case: Case) -> Value:
        above, floor, timber = terms(given, case)
        return strength.utilisation(above + floor, timber)

    yield from governing(Topic("column_above", T("Column above and top plate"), detail.source), detail.cases, top)
    yield from governing(Topic("cylinder", T("Cylinder and bottom plate"), detail.source), detail.cases, cylinder)
    yield from governing(Topic("column_below", T("Column below"), detail.source), detail.cases, bottom)


def _values(detail: ConnectorDetail) -> dict[str, Q]:
    values = {"needed": Q(detail.needed), "number": Q(detail.count)}
    for name in detail.resistances:
        case = max(detail.cases, key=partial(detail.needs, plain, names=[name]))
        values[f"{name}_resistance"] = Q(detail.resistance(plain, case, name), "kN")
    return values | ({"needed_per_metre": Q(detail.demand * 1000 / detail.length)} if detail.length else {})


def _messages(detail: ConnectorDetail) -> Iterator[Paragraph]:
    if detail.resistances and not detail.demand:
        words = T("No force acts in a direction that this connector resists, so it carries nothing here.")
        yield OpenPoint(words, topic=UNLOADED, field=("product",))
    elif detail.length and detail.resistances:
        words = T(
            "Connectors needed: {needed} in {length}, or {per_metre} a metre before rounding up.",
            needed=detail.needed,
            length=Q(detail.length, "m"),
            per_metre=Q(detail.demand * 1000 / detail.length),
        )
        yield Paragraph(words, "note")
    elif detail.needed > detail.count:
        words = T("{needed} connectors are needed.", needed=detail.needed)
        yield OpenPoint(words, topic="number", size=Q(detail.needed), field=("number",))
    if detail.length and detail.product.width and detail.product in shipped_connectors():
        width = Q(detail.product.width, "mm")
        yield Paragraph(T("Confirm the connector's width, {width}, with its maker.", width=width), "note")


def _in_a_row(connector: Connector, context: Context) -> Iterator[Paragraph]:
    reaction = followed_support(connector, context)
    if reaction and reaction.spacing and not connector.length:
        words = T("This is for each member of the row, {spacing} apart.", spacing=Q(reaction.spacing, "mm"))
        yield Paragraph(words, "note")


def _not_checked(detail: ConnectorDetail) -> Iterator[Words]:
    yield T("That the timber, fasteners, distances and anchors are those for which the catalogue gives its values.")
    if detail.product.through_floor:
        yield T("Punching of the floor, and the connector's hold on it.")
    elif "compression" not in detail.resistances:
        yield T("Compression, which goes by contact.")
    if detail.length and not detail.product.width:
        yield T("Whether the connectors fit, since the product has no width.")
