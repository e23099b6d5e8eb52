"""The list of points: each warning with what has closed it, and like ones together."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple
from weakref import WeakKeyDictionary

from engine.building.checking import ProjectResult
from engine.building.open_points.anchors import attempts, link_for, takers
from engine.building.open_points.hung_through import HUNG_THROUGH, hung_through_points
from engine.building.open_points.keys import Key, keyed, outgrown, without_figures
from engine.building.open_points.lost_loads import LOST_LOAD, lost_loads
from engine.building.open_points.overrides import COUNTED_TWICE, OVERRIDE, override_points, overrides_of
from engine.building.open_points.roof_bracing import roof_bracing_points
from engine.building.open_points.sideways import PUSHED_SIDEWAYS, UNROLLED, sideways_points
from engine.building.open_points.unheld_heads import UNHELD_HEAD, unheld_heads
from engine.building.open_points.weather import WEATHER_TOPICS, weather_points
from engine.building.stability import TITLE as STABILITY
from engine.caching import cached_property
from engine.design.open_points import UPLIFT, LeftToOthers, OpenPoint
from engine.design.results import MemberResult
from engine.model.closures import ClosedPoint, Closure
from engine.model.connections.base import Link
from engine.plan.overrides import Overridden
from engine.report import Paragraph
from engine.text import Sym, T, Words, joined


class Item(NamedTuple):
    """One member's warning."""

    key: Key
    warning: OpenPoint
    # Where a connection closes it, and the one that has.
    link: Link | None = None
    connection: str | None = None
    closure: Closure | None = None
    # Why a closure or a connection that it has does not close it.
    remark: Words | None = None

    @property
    def open(self) -> bool:
        return self.connection is None and self.closure is None

    @property
    def owner(self) -> Words:
        return STABILITY if self.key.member is None else self.key.member

    @property
    def state(self) -> Words | None:
        if self.connection is not None:
            return T("Closed by the check of {name}.", name=self.connection)
        if self.closure:
            return T("Closed by {initials}: {reason}", initials=self.closure.initials, reason=self.closure.reason)
        return self.remark

    @property
    def message(self) -> Paragraph:
        if self.state is None:
            return self.warning
        return Paragraph(joined([self.warning.words, self.state], " "), "warning" if self.open else "note")


class Line(NamedTuple):
    """The items of a point that say the same."""

    items: Sequence[Item]

    @property
    def owners(self) -> Words:
        owners = list(dict.fromkeys(item.owner for item in self.items))
        return joined(owners, "; " if any("," in str(owner) for owner in owners) else ", ")

    @property
    def words(self) -> Words:
        return Sym("{owners}: {words}", owners=self.owners, words=self.items[0].message.words)


class Point(NamedTuple):
    """One cause, or like causes. It is open until each of its items is closed."""

    items: Sequence[Item]

    @property
    def open(self) -> bool:
        return any(item.open for item in self.items)

    @property
    def lines(self) -> list[Line]:
        return self._lines(joints_apart=False)

    @property
    def joints(self) -> list[Line]:
        """The lines, with one for each place that can get a connection of its own."""
        return self._lines(joints_apart=True)

    def _lines(self, joints_apart: bool) -> list[Line]:
        alike: dict[Hashable, list[Item]] = defaultdict(list)
        for item in self.items:
            alike[str(item.warning.words), item.state, item.key if joints_apart and item.link else None].append(item)
        # What is left to do comes first, so that closed lines do not push it out of sight.
        return sorted(map(Line, alike.values()), key=lambda line: not line.items[0].open)


@dataclass(frozen=True, eq=False)
class Points:
    items: Mapping[Key, Item]
    open: Sequence[Point]
    closed: Sequence[Point]
    # What is entered in place of the plan's values, by member.
    overrides: Mapping[str, Sequence[Overridden]]

    @cached_property
    def _open_by_member(self) -> dict[str | None, list[Point]]:
        found: dict[str | None, list[Point]] = defaultdict(list)
        for point in self.open:
            for member in {item.key.member for item in point.items if item.open}:
                found[member].append(point)
        return found

    @cached_property
    def _between_members(self) -> dict[str | None, list[OpenPoint]]:
        """The points that no member's own result has."""
        found: dict[str | None, list[OpenPoint]] = defaultdict(list)
        for key, item in self.items.items():
            if key.topic in (
                LOST_LOAD,
                OVERRIDE,
                COUNTED_TWICE,
                PUSHED_SIDEWAYS,
                UNROLLED,
                HUNG_THROUGH,
                UNHELD_HEAD,
                *WEATHER_TOPICS,
            ):
                found[key.member].append(item.warning)
        return dict(found)

    @property
    def open_members(self) -> list[str]:
        return [member for member in self._open_by_member if member is not None]

    def open_on(self, member: str | None) -> Sequence[Point]:
        """None stands for the building's stability."""
        return self._open_by_member.get(member, ())

    def between_members(self, member: str | None) -> Sequence[OpenPoint]:
        return self._between_members.get(member, ())

    def left_open(self, result: MemberResult) -> list[OpenPoint]:
        """The result may be a drag's, and newer than the list, which is too slow to make in each frame."""
        name = result.member.name
        warnings = keyed(name, (*result.messages, *self.between_members(name)))
        return [warning for key, warning in warnings.items() if key not in self.items or self.items[key].open]

    def told(self, member: str | None, messages: Sequence[Paragraph]) -> list[Paragraph]:
        """The messages, each point with its state. A closed one is a note."""
        messages = (*messages, *self.between_members(member))
        states = {
            warning.words: self.items[key]._replace(warning=warning).message
            for key, warning in keyed(member, messages).items()
            if key in self.items
        }
        return [states.get(message.words, message) for message in messages]


_LISTED: WeakKeyDictionary[ProjectResult, Points] = WeakKeyDictionary()


def points_of(result: ProjectResult) -> Points:
    if result not in _LISTED:
        items = {item.key: item for item in _items(result)}
        points = _grouped(result, list(items.values()))
        _LISTED[result] = Points(
            items, [p for p in points if p.open], [p for p in points if not p.open], overrides_of(result)
        )
    return _LISTED[result]


def _items(result: ProjectResult) -> Iterator[Item]:
    saved = {Key.of(entry): (closure, entry) for closure in result.project.closures for entry in closure.points}
    lost: dict[str, list[OpenPoint]] = defaultdict(list)
    for points in (
        lost_loads,
        override_points,
        weather_points,
        sideways_points,
        hung_through_points,
        roof_bracing_points,
        unheld_heads,
    ):
        for name, point in points(result):
            lost[name].append(point)
    for member in result.project.members:
        checked = result.results[member.name]
        if not (checked.messages or member.name in lost):
            continue
        for key, warning in keyed(member.name, (*checked.messages, *lost[member.name])).items():
            yield _settled(result, Item(key, warning, link_for(checked, warning)), saved.get(key))
    unloaded = result.bracing.points if result.bracing and not result.stability else ()
    for key, warning in keyed(None, result.stability.messages if result.stability else unloaded).items():
        yield _settled(result, Item(key, warning), saved.get(key))


def _settled(result: ProjectResult, item: Item, saved: tuple[Closure, ClosedPoint] | None) -> Item:
    if isinstance(item.warning, LeftToOthers) and (names := takers(result, item.key.member or "", item.warning)):
        return item._replace(connection=", ".join(names))
    remarks = []
    for name, shortfall in attempts(result, item.link, item.warning) if item.link else ():
        if shortfall is None:
            return item._replace(connection=name)
        remarks.append(shortfall)
    if saved:
        closure, accepted = saved
        if (why := outgrown(accepted, item.warning)) is None:
            return item._replace(closure=closure)
        words = T(
            "Reopened, since {why}. {initials} had closed it: {reason}",
            why=why,
            initials=closure.initials,
            reason=closure.reason,
        )
        remarks.append(words)
    return item._replace(remark=joined(remarks, " ")) if remarks else item


def _grouped(result: ProjectResult, items: Sequence[Item]) -> list[Point]:
    feet: dict[str | None, Item] = {
        item.key.member: item
        for item in items
        if _lifts(item) and len(result.load_path.links[item.key.member or ""].carriers) == 1 and not _racking(item)
    }

    def carrier(item: Item) -> str | None:
        return dict(enumerate(result.load_path.links[item.key.member or ""].carriers)).get(item.warning.support or 0)

    def cause(item: Item) -> Hashable:
        if not _lifts(item):
            return item.warning.topic, without_figures(item.warning.words)
        # An uplift goes on down through columns and walls, which have one foot each.
        while not _racking(item) and (below := feet.get(carrier(item))):
            item = below
        # Like members get like anchors.
        unit = item.warning.size.unit if item.warning.size else ""
        return UPLIFT, result.members[item.key.member or ""].kind, unit, _racking(item)

    groups: dict[Hashable, list[Item]] = defaultdict(list)
    for item in items:
        groups[cause(item)].append(item)
    return [Point(group) for group in groups.values()]


def _racking(item: Item) -> bool:
    """An anchor against racking is the wall's own, and no part of what lifts it from above."""
    return item.warning.support is None and item.warning.size is not None and item.warning.size.unit == "kN"


def _lifts(item: Item) -> bool:
    return item.warning.topic == UPLIFT and item.key.member is not None
