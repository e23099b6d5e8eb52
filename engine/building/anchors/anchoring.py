"""Give every wall that needs them a hold-down and a shear bracket from the catalogue, and then the posts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from engine.building.anchors.posts import anchor_posts, bare_feet
from engine.building.anchors.schedule import linked_to
from engine.building.checking import ProjectResult, check_project, completed
from engine.building.in_context import evaluate_member
from engine.design.anchors import Anchor, Direction
from engine.design.connectors import is_specified
from engine.design.results import MemberResult, Progress, unwatched
from engine.model.connections.products import ConnectorProduct
from engine.model.project import Project
from engine.plan.entered import with_members
from engine.text import T, Words

_KEYS: dict[Direction, tuple[str, str]] = {
    "tension": ("hold_down", "hold_downs"),
    "shear": ("shear_bracket", "shear_brackets"),
}
# Stiffer anchors draw more force, so the numbers are raised until they hold.
_MOST_ROUNDS = 8
# Steel for a connector costs as much as this design force, in N, so that a few large ones win over many small.
_FIXED_COST = 10e3


class Anchored(NamedTuple):
    project: Project
    changed: tuple[str, ...]
    # Those that no product holds, or that are not evaluated.
    left: tuple[str, ...]

    @property
    def words(self) -> Words:
        if self.left:
            names = ", ".join(self.left[:8]) + " …" * (len(self.left) > 8)
            return T("Members anchored: {n}. These are not: {names}", n=len(self.changed), names=names)
        return T("Members anchored: {n}.", n=len(self.changed)) if self.changed else T("Nothing needs more anchors.")


def anchor_walls(result: ProjectResult, progress: Progress = unwatched) -> Anchored:
    """A product that a wall names stays, and so does what a linked connection takes. Numbers are only raised."""
    result, changed = completed(result), dict[str, None]()
    for turn in range(_MOST_ROUNDS):
        walls = [member for member in result.project.members if hasattr(member, "hold_down")]
        edits = {}
        for index, wall in enumerate(walls):
            progress(1 - (1 - index / len(walls) / 2) / 2**turn)
            if changes := _changes(result, result.results[wall.name]):
                edits[wall.name] = replace(wall, **changes)
        if not edits:
            break
        changed |= dict.fromkeys(edits)
        result = check_project(with_members(result.project, edits), result)
    result, posts = anchor_posts(result)
    walls_left = (own for own in result.results.values() if hasattr(own.member, "hold_down") and _lacks(result, own))
    left = (*(own.member.name for own in walls_left), *(name for name, *_ in bare_feet(result)))
    return Anchored(result.project, (*changed, *posts), left)


def _bare(result: ProjectResult, own: MemberResult) -> list[Anchor]:
    name = own.member.name
    return [each for each in own.anchors() if not (each.product or linked_to(result, name, each))]


def _lacks(result: ProjectResult, own: MemberResult) -> bool:
    return bool(own.error or _bare(result, own)) or not _holds(own.anchors())


def _holds(anchors: Sequence[Anchor]) -> bool:
    return all(check.status == "ok" for anchor in anchors for check in anchor.checks)


def _changes(result: ProjectResult, own: MemberResult) -> dict[str, Any]:
    changes: dict[str, Any] = {}
    for direction, (key, number) in _KEYS.items():
        if any(anchor.direction == direction for anchor in _bare(result, own)):
            changes |= {key: product.name} if (product := _best(result, own, direction)) else {}
        counted = [anchor for anchor in own.anchors() if anchor.product and anchor.number_key == number]
        entered = getattr(own.member, number)
        if counted and entered and not _holds(counted):
            needed = max(each.number for each in _tried(result, own, {number: None}) if each.number_key == number)
            changes |= {number: needed} if needed > entered else {}
        elif counted and not entered and getattr(counted[0].product, direction).stiffness:
            changes[number] = max(anchor.number for anchor in counted)
    return changes


def _tried(result: ProjectResult, own: MemberResult, changes: dict[str, Any]) -> Sequence[Anchor]:
    wall = replace(own.member, **changes)
    members = {**result.members, wall.name: wall}
    return evaluate_member(
        wall, result.basis, members, result.load_path, result.results, braced=result.braced
    ).anchors()


def _suited(result: ProjectResult, own: MemberResult, direction: Direction) -> Iterator[ConnectorProduct]:
    grounded = any(rest.on is None for rest in own.member.rests())
    for product in result.basis.connectors.products:
        listed = getattr(product, direction)
        if listed and not product.compression and (listed.concrete is not None) == grounded:
            yield product


def _best(result: ProjectResult, own: MemberResult, direction: Direction) -> ConnectorProduct | None:
    """The project's own products come first. The shipped makers' plates are for CLT, and not for studs."""
    key, mine = _KEYS[direction][0], result.project.connectors
    ranked = []
    for product in _suited(result, own, direction):
        specified = is_specified(product)
        if own.member.kind == "wall" or specified or product in mine:
            anchors = [each for each in _tried(result, own, {key: product.name}) if each.direction == direction]
            if anchors and _holds(anchors):
                listed = getattr(product, direction)
                size = min(filter(None, (listed.timber, listed.steel, listed.concrete)))
                cost = sum(anchor.number for anchor in anchors) * (size + _FIXED_COST)
                ranked.append(((product not in mine, specified, cost), product))
    return min(ranked, key=lambda each: each[0])[1] if ranked else None
