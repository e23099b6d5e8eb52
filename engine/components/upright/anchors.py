"""Check and count the hold-downs and shear brackets that a wall names. Neither is counted for the other's force."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.analysis.envelope import Part
from engine.codes.en1995 import strength
from engine.components.fasteners.cases import NOISE, Actions, Case, Setting, greatest_by_duration
from engine.components.fasteners.catalogue import listed_resistance
from engine.components.upright.racking import AnyWall, least_brackets, named_product
from engine.design.anchors import FOOT_JOINT, Anchor, Direction
from engine.design.basis import Basis
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.connectors import is_specified
from engine.design.effects import Combiner, Effect
from engine.design.footing import INSET, lever_arm
from engine.design.open_points import UPLIFT, OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.transfer import Racking
from engine.formula import Given, Value, define, maximum, plain
from engine.model.connections.products import ConnectorProduct
from engine.report import Block, Cell, Heading, Paragraph, Table, Utilisation
from engine.text import Q, T, Words

_TOPICS = {"tension": ("hold_down", T("Hold-down")), "shear": ("shear_bracket", T("Shear brackets"))}
_ALONG = T("along the foot")
# In mm: the greatest distance between hold-downs against a lift along the foot.
_FOOT_SPACING = 1200.0
# One on each side of a pack of studs.
_ON_STUDS = 2
# The share of a rigid panel's length that the hold-downs at one end may take up.
_END_ZONE = 0.25


class Demand(NamedTuple):
    """The force on one place for each load part, positive where it pulls. The worst of the `loads` counts."""

    joint: str
    title: Words
    loads: Sequence[tuple[Combiner, Floats]]
    direction: Direction = "tension"
    # It ends a racked panel, and so gets its hold-down even where nothing lifts.
    tied: bool = False
    # The force is that of a rigid panel, with the anchor L/20 from its end.
    rigid: bool = False


def lift_along(loads: Sequence[tuple[Combiner, Floats]]) -> Demand:
    """The `loads` are those of the whole length, were all of it lifted as the worst stretch is."""
    return Demand(FOOT_JOINT, _ALONG, loads)


def shear_along(like: Combiner, racking: dict[tuple[str, str | None], Racking]) -> Demand:
    combiner = Combiner.of(like.basis, [Part(*key) for key in racking], like.service_class, like.family)
    return Demand(FOOT_JOINT, _ALONG, [(combiner, np.array([each.shear for each in racking.values()]))], "shear")


def with_anchors(
    result: MemberResult, wall: AnyWall, context: Context, demands: Callable[[], Iterable[Demand]]
) -> MemberResult:
    """A wall that names no connectors works out its anchors' forces only when a schedule asks."""
    basis = context.basis

    @cache
    def anchors() -> tuple[Anchor, ...]:
        found = (_anchor(wall, basis, demand) for demand in demands())
        return tuple(anchor for anchor in found if anchor.force or anchor.number)

    if context.braced and not wall.shear_bracket:
        sliding = T("Sliding at the foot, since the wall names no shear bracket.")
        result = replace(result, not_checked=(*result.not_checked, sliding))
    if not (wall.hold_down or wall.shear_bracket):
        return replace(result, anchors=anchors)
    products = {
        "hold_downs": named_product(wall, basis, "tension"),
        "shear_brackets": named_product(wall, basis, "shear"),
    }
    named = [anchor for anchor in anchors() if anchor.product]
    held = {anchor.joint for anchor in named if anchor.direction == "tension"}

    def is_held(message: Paragraph) -> bool:
        if not (isinstance(message, OpenPoint) and message.topic == UPLIFT):
            return False
        return (message.place if message.support is None else FOOT_JOINT) in held

    def report() -> Iterator[Block]:
        yield from result.report()
        yield from (Heading(T("Anchors")), _table(anchors())) if named else ()

    holding = sum(anchor.number for anchor in named if anchor.direction == "tension")
    numbers = holding, sum(anchor.number for anchor in named) - holding
    counts = {key: Q(number) for (key, product), number in zip(products.items(), numbers, strict=True) if product}
    return replace(
        result,
        checks=(*result.checks, *(check for anchor in named for check in anchor.checks)),
        values={**result.values, **counts},
        messages=(
            *(each for each in result.messages if not is_held(each)),
            *dict.fromkeys(_messages(wall, named)),
        ),
        not_checked=(*result.not_checked, *(_not_checked(wall, basis, named) if named else ())),
        report=report,
        anchors=anchors,
    )


def _anchor(wall: AnyWall, basis: Basis, demand: Demand) -> Anchor:
    situations = (Situation.ULTIMATE, Situation.EQUILIBRIUM)
    forces = [
        (duration, effect)
        for combiner, values in demand.loads
        for duration, effect in greatest_by_duration(combiner, values, 1, situations).items()
        if effect.value > NOISE
    ]
    greatest = max((effect for _, effect in forces), key=lambda effect: effect.value, default=None)
    anchor = Anchor(demand.joint, demand.title, demand.direction, greatest)
    product = named_product(wall, basis, demand.direction)
    if product is None or not (forces or demand.tied):
        return anchor
    setting, length = Setting(basis, basis.service_class(wall)), wall.length or 0.0
    key, title = _TOPICS[demand.direction]
    topic = Topic(key, title, f"{product.source} ({product.date})")

    def utilisation(duration: str, effect: Effect, count: int, given: Given) -> Value:
        case = Case(effect.words, lambda _: Actions(0.0, 0.0, 0.0, 0.0), partial(setting.k_mod, duration))
        force, n = effect.give(given, "F", "kN"), given("n", count, "", T("Number"))
        if demand.rigid and product.width and count * product.width > 2 * INSET * length:
            L, b = given("L", length, "m", T("Length in plan")), given("b", product.width, "mm", T("Width"))
            z = given("z", lever_arm(length), "m", T("Lever arm, with the anchor L/20 from the end"))
            z_n = define("z_n", maximum((1 - INSET) * L - n * b / 2, L / 2), "m", T("Lever arm of this row"))
            force = define("F_n,d", force * z / z_n, "kN")
        resistance = listed_resistance(given, setting, case, product, demand.direction)
        return strength.utilisation(force, define("R_n,d", n * resistance, "kN"))

    def used(count: int) -> float:
        return float(max((utilisation(*each, count, plain) for each in forces), default=0.0))

    count = getattr(wall, anchor.number_key or "", None)
    if count is None:
        spread = least_brackets(length) if demand.direction == "shear" else math.ceil(length / _FOOT_SPACING)
        count = spread if anchor.along_foot else 1
        while (share := used(count)) > 1:
            count = max(count + 1, math.ceil(count * share))
    checks = []
    if forces:
        duration, effect = max(forces, key=lambda each: utilisation(each[0], each[1], count, plain))
        checks.append(evaluate(topic, partial(utilisation, duration, effect, count), demand.title, effect=effect))
    checks += _room(topic, demand, product, count, length)
    return anchor._replace(product=product, number=count, checks=tuple(checks))


def _room(topic: Topic, demand: Demand, product: ConnectorProduct, count: int, length: float) -> Iterator[Check]:
    along = demand.joint == FOOT_JOINT

    def fit(given: Given) -> Value:
        n = given("n", count, "", T("Number"))
        if not (along or demand.rigid):
            return define("η", n / given("n_max", _ON_STUDS, "", T("One on each side of the studs")))
        taken = define("L_req", n * given("b", product.width or 0.0, "mm", T("Width")), "m")
        if along:
            return strength.utilisation(taken, given("L", length, "m", T("Length in plan")))
        return strength.utilisation(taken, given("L_end", _END_ZONE * length, "m", T("A quarter of the length")))

    if product.width or not (along or demand.rigid):
        room = Topic(f"{topic.id}_fit", T("Room for the connectors"), topic.clause, detailing=True)
        check = evaluate(room, fit, demand.title)
        reason = T("{count} × {name} do not fit. Choose a stronger product.", count=count, name=product.name)
        yield check._replace(reason=reason) if check.status == "fail" else check


def _messages(wall: AnyWall, named: Sequence[Anchor]) -> Iterator[Paragraph]:
    grounded = {rest.on is None for rest in wall.rests()}
    for anchor in named:
        assert anchor.product
        name, key = anchor.product.name, _TOPICS[anchor.direction][0]
        listed = getattr(anchor.product, anchor.direction)
        if True in grounded and listed.concrete is None:
            words = T(
                '"{name}" lists no capacity in concrete, so its fixing to the foundation is not checked.', name=name
            )
            yield OpenPoint(words, topic="anchor_base", place=key, field=(key,))
        if False in grounded and listed.concrete is not None:
            words = T('"{name}" is for concrete, so its fixing to the member below is not checked.', name=name)
            yield OpenPoint(words, topic="anchor_top", place=key, field=(key,))
        if is_specified(anchor.product):
            words = T('"{name}" is a specification. Order a product that has at least its capacities.', name=name)
            yield Paragraph(words, "note")
        own = wall.sliding_stiffness if anchor.direction == "shear" else wall.hold_down_stiffness
        counted = least_brackets(wall.length or 0.0) if anchor.direction == "shear" else 1
        stiffens = listed.stiffness and wall.place and wall.may_brace and not (own or wall.stiffness)
        if stiffens and anchor.number_key and getattr(wall, anchor.number_key) is None and anchor.number > counted:
            words = T(
                'The wall needs more of "{name}" than its stiffness counts, and so draws more force. Enter the number.',
                name=name,
            )
            yield OpenPoint(words, topic="anchor_number", place=key, field=(anchor.number_key,))


def _not_checked(wall: AnyWall, basis: Basis, named: Sequence[Anchor]) -> Iterator[Words]:
    yield T("That the timber, fasteners, distances and anchors are those for which the catalogue gives its values.")
    yield T("The anchors under forces across the wall, and what spans between them along the foot.")
    if basis.fire_minutes(wall):
        yield T("The anchors in fire.")


def _table(anchors: Sequence[Anchor]) -> Table:
    rows: list[list[Cell]] = [
        [
            anchor_title(anchor),
            Q(anchor.force.value if anchor.force else 0.0, "kN", 1),
            anchor.product.name if anchor.product else "–",
            Q(anchor.number) if anchor.product else "",
            Utilisation(anchor.checks[0].utilisation) if anchor.product and anchor.force else "",
        ]
        for anchor in anchors
    ]
    return Table([T("Place"), T("Design force"), T("Product"), T("Number"), T("Utilisation")], rows, sheet="reactions")


def anchor_title(anchor: Anchor) -> Words:
    if anchor.direction == "shear":
        return T("Shear, {place}", place=anchor.title)
    return T("Uplift, {place}", place=anchor.title)
