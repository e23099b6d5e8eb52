"""Link a connector to each post that lifts and to each braced bay's feet."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from engine.building.checking import ProjectResult, check_project
from engine.building.open_points.anchors import attempts, link_for
from engine.design.anchors import Direction
from engine.design.connectors import is_specified
from engine.design.open_points import UPLIFT, OpenPoint
from engine.model.connections.base import Link
from engine.model.connections.connector import Connector
from engine.model.edits import arranging
from engine.model.edits.naming import free_name, member_names
from engine.model.project import Project
from engine.text import T

# One on each face of a post. A bay's diagonal takes one of those faces.
_MOST = 3


def bare_feet(result: ProjectResult) -> Iterator[tuple[str, Link, OpenPoint]]:
    """Each post's uplift and each bay's thrust at the foot that no connection takes."""
    for name, own in result.results.items():
        role = getattr(own.member, "role", None)
        for point in (each for each in own.messages if isinstance(each, OpenPoint)):
            lifts = role == "column" and point.topic == UPLIFT
            thrusts = role == "bay" and (point.topic, point.place) == ("thrust", "foot")
            link = link_for(own, point) if lifts or thrusts else None
            if link and all(attempt.shortfall for attempt in attempts(result, link, point)):
                yield name, link, point


def anchor_posts(result: ProjectResult) -> tuple[ProjectResult, list[str]]:
    """Also gives the names of those that got a connector. A foot that has a connector already is left alone."""
    taken, offers = member_names(result.project), dict[str, list[Connector]]()
    linked = {(each.link.member, each.link.joint) for each in result.project.members if isinstance(each, Connector)}
    for name, link, _ in bare_feet(result):
        if (name, link.joint) not in linked:
            title = T("{name} brackets", name=name) if link.joint else T("{name} hold-down", name=name)
            taken.add(own := free_name(str(title), taken))
            count = result.members[name].count * (2 if link.joint else 1)
            products = _suited(result, name, "shear" if link.joint else "tension")
            offers[name] = [Connector(name=own, product=each, link=link, count=count) for each in products]
    chosen: dict[str, Connector] = {}
    for turn in range(max(map(len, offers.values()), default=0)):
        tried = {name: own[turn] for name, own in offers.items() if name not in chosen and turn < len(own)}
        results = check_project(_with(result.project, tried.values()), result).results if tried else {}
        for name, connector in tried.items():
            if (needed := results[connector.name].values.get("needed")) and needed.value <= _MOST:
                chosen[name] = replace(connector, number=int(needed.value))
    return check_project(_with(result.project, chosen.values()), result) if chosen else result, list(chosen)


def _suited(result: ProjectResult, name: str, direction: Direction) -> list[str]:
    """The project's own products first, and the least first. The shipped makers' plates are for CLT."""
    member, found = result.members[name], []
    posts = [result.members[rest.on] for rest in member.rests() if rest.on] if direction == "shear" else [member]
    grounded = {rest.on is None for post in posts for rest in post.rests()}
    for product in result.basis.connectors.products:
        listed, own = getattr(product, direction), product in result.project.connectors
        if listed and (own or is_specified(product)) and grounded == {listed.concrete is not None}:
            found.append((not own, min(filter(None, (listed.timber, listed.steel, listed.concrete))), product.name))
    return [product for *_, product in sorted(found)]


def _with(project: Project, connectors: Iterable[Connector]) -> Project:
    for connector in connectors:
        floor, index = arranging.place_of(project, connector.link.member or "")
        project = arranging.with_members(project, floor, index + 1, [connector])
    return project
