"""The schedule of anchors, storey by storey, and the number of each connector in the building."""

import math
from collections import Counter
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

from engine.building.checking import ProjectResult
from engine.building.open_points.anchors import suits
from engine.components.upright.anchors import anchor_title
from engine.design.anchors import Anchor
from engine.design.open_points import UPLIFT, OpenPoint
from engine.design.results import MemberResult
from engine.model.connections.base import Connection
from engine.model.connections.connector import Connector
from engine.model.loads import SAME_PLACE
from engine.report import Block, Cell, Chapter, Heading, Paragraph, Table, Utilisation
from engine.text import Q, T, Words, joined

TITLE = T("Anchors")


class Row(NamedTuple):
    floor: str
    member: str
    anchor: Anchor
    # The connections that follow this place and take its force.
    linked: list[MemberResult]

    @property
    def utilisation(self) -> float | None:
        """None where nothing takes the force."""
        if self.anchor.product:
            telling = [check for check in self.anchor.checks if not check.topic.detailing or check.status != "ok"]
            return max((check.utilisation for check in telling), default=0.0)
        used = [each.utilisation for each in self.linked]
        return math.nan if any(map(math.isnan, used)) else max(used, default=None)


def linked_to(result: ProjectResult, held: str, anchor: Anchor) -> list[MemberResult]:
    if getattr(result.members[held], "role", None) == "column":
        return _holding_down(result, held)
    found = []
    for name in dict.fromkeys(result.load_path.dependants[held]):
        own = result.results[name]
        if isinstance(own.member, Connection) and own.member.link.member == held:
            left = {force for message in own.messages for force in getattr(message, "components", ())}
            # One that serves a length of its own takes only that part of the force along the foot.
            served, whole = (own.member.length or math.inf) * own.member.count, result.results[held].plan_length or 0.0
            covers = not anchor.along_foot or served > whole - SAME_PLACE
            if own.member.link.joint == anchor.joint and anchor.direction not in left and covers:
                found.append(own)
    return found


def _holding_down(result: ProjectResult, post: str) -> list[MemberResult]:
    """A post has no joints, so its anchors follow its support."""
    lifted = OpenPoint("", topic=UPLIFT)
    followers = (result.members[name] for name in dict.fromkeys(result.load_path.dependants[post]))
    at_foot = (each for each in followers if isinstance(each, Connection) and each.link.member == post)
    return [result.results[each.name] for each in at_foot if not each.link.joint and suits(result, each, lifted)]


def anchor_rows(result: ProjectResult) -> list[Row]:
    return [
        Row(floor.name, member.name, anchor, linked_to(result, member.name, anchor))
        for floor in result.project.floors
        for member in floor.members
        for anchor in result.results[member.name].anchors()
    ]


def connector_counts(result: ProjectResult) -> Counter[tuple[str, str]]:
    """By storey and product: those that walls name, and those that are members of their own."""
    counts: Counter[tuple[str, str]] = Counter()
    for floor in result.project.floors:
        for own in (result.results[member.name] for member in floor.members):
            if isinstance(own.member, Connector) and not own.error:
                number = int(own.values["number"].value) if "number" in own.values else 1
                counts[floor.name, result.basis.connectors.find(own.member.product).name] += number * own.member.count
            for anchor in own.anchors() if own.values.keys() & {"hold_downs", "shear_brackets"} else ():
                if anchor.product:
                    counts[floor.name, anchor.product.name] += anchor.number * own.member.count
    return counts


def connector_tables(counts: Counter[tuple[str, str]]) -> Iterator[Table]:
    if counts:
        rows: list[list[Cell]] = [[floor or "–", product, Q(n)] for (floor, product), n in counts.items()]
        rows.append([T("Total"), "", Q(counts.total())])
        yield Table([T("Storey"), T("Product"), T("Count")], rows, T("Connectors"), total=True)


def anchors_chapter(result: ProjectResult) -> list[Chapter]:
    needed = any(own.anchors() for own in result.results.values())
    return [Chapter("anchors", TITLE, partial(_blocks, result))] if needed else []


def _blocks(result: ProjectResult) -> Iterator[Block]:
    rows = anchor_rows(result)
    yield Paragraph(
        T(
            "The design forces at the feet of walls, posts and braced bays. Each is from one combination, with the "
            "least weight that relieves it. Hold-downs take the uplift and brackets the shear, and friction is not "
            "counted."
        )
    )
    if names := [name for name, own in result.results.items() if own.error and hasattr(own.member, "hold_down")]:
        yield Paragraph(T("These are not evaluated, and so not listed: {names}.", names=joined(names)), "fail")
    if bare := sum(row.utilisation is None for row in rows):
        words = T("Places without an anchor: {n}. Design → Anchor all walls gives them one.", n=bare)
        yield Paragraph(words, "warning")
    header = [T("Member"), T("Place"), T("Design force"), T("Combination"), T("Product"), T("Number"), T("Utilisation")]
    for floor in dict.fromkeys(row.floor for row in rows):
        own = [row for row in rows if row.floor == floor]
        yield from [Heading(floor)] if floor else ()
        cells = [
            [row.member if not n or own[n - 1].member != row.member else "", *_cells(row)] for n, row in enumerate(own)
        ]
        yield Table(header, cells)
    yield from connector_tables(connector_counts(result))


def _cells(row: Row) -> list[Cell]:
    anchor, used = row.anchor, row.utilisation
    taker: Words = anchor.product.name if anchor.product else joined([each.member.name for each in row.linked])
    return [
        anchor_title(anchor),
        Q(anchor.force.value if anchor.force else 0.0, "kN", 1),
        anchor.force.words() if anchor.force else "",
        T("No anchor") if used is None else taker,
        Q(count) if (count := _count(row)) else "",
        "" if used is None else Utilisation(used),
    ]


def _count(row: Row) -> int:
    if row.anchor.product:
        return row.anchor.number
    return sum(int(each.values["number"].value) * each.member.count for each in row.linked if "number" in each.values)


def anchors_data(result: ProjectResult) -> list[dict[str, Any]]:
    return [
        {
            "member": row.member,
            "floor": row.floor,
            "joint": row.anchor.joint,
            "acts": row.anchor.direction,
            "force": Q(row.anchor.force.value if row.anchor.force else 0.0, "kN").shown,
            "combination": str(row.anchor.force.words()) if row.anchor.force else "",
            "product": row.anchor.product.name if row.anchor.product else None,
            "connections": [each.member.name for each in row.linked],
            "number": _count(row),
            "utilisation": used if (used := row.utilisation) is not None and math.isfinite(used) else None,
        }
        for row in anchor_rows(result)
    ]
