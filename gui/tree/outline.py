"""The tree's rows, as a flat list: folding and filtering only choose which of them are there."""

from collections.abc import Collection
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QStringListModel, Qt

from engine.building.checking import ProjectResult
from engine.design.checks import status_of
from engine.model.project import MOST_MEMBERS
from engine.report import warnings_among
from engine.text import Sym, composed, format_utilisation, joined
from gui.controls import status
from gui.controls.basic import html
from gui.document.open_project import Document
from gui.pages import PAGES, SECTIONS, section_of

Index = QModelIndex | QPersistentModelIndex
_FLAG = Qt.ItemFlag
_PAGE_FLAGS = _FLAG.ItemIsEnabled | _FLAG.ItemIsSelectable
_NAMED_FLAGS = _PAGE_FLAGS | _FLAG.ItemIsEditable


class Node(NamedTuple):
    """`key` is a page's id, a floor's position or a member's name."""

    sort: Literal["page", "floor", "member"]
    key: Any


FIRST_PAGE = Node("page", PAGES[0].id)


@lru_cache(maxsize=MOST_MEMBERS)
def _member_node(name: str) -> Node:
    return Node("member", name)


def listed_as(place: Node) -> Node:
    """A section's row is that of its first page."""
    return Node("page", section_of(place.key).pages[0].id) if place.sort == "page" else place


def page_nodes(result: ProjectResult, every: bool) -> list[Node]:
    """While members are sought, the first section stays, and any that does not pass."""
    shown = (section for section in SECTIONS if every or section is SECTIONS[0] or section.trouble(result))
    return [Node("page", section.pages[0].id) for section in shown]


def floor_nodes(result: ProjectResult, folded: Collection[str], search: str, failing_only: bool) -> list[Node]:
    nodes = []
    search = composed(search.strip().casefold())
    for index, floor in enumerate(result.project.floors):
        names = [member.name for member in floor.members]
        if search and search not in composed(floor.name.casefold()):
            names = [name for name in names if search in composed(name.casefold())]
        if failing_only:
            names = [name for name in names if result.results[name].status != "ok"]
        if names or not (search or failing_only):
            nodes.append(Node("floor", index))
            if search or failing_only or floor.name not in folded:
                nodes += map(_member_node, names)
    return nodes


class Outline(QStringListModel):
    """Qt keeps a blank string for each row, since a view asks for the number of rows once for every row."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.nodes: list[Node] = []
        self.rows: dict[Node, int] = {}

    def show_nodes(self, nodes: list[Node]) -> None:
        self.setStringList([])
        self.nodes, self.rows = nodes, {node: row for row, node in enumerate(nodes)}
        self.setStringList([""] * len(nodes))

    def name_of(self, node: Node) -> str:
        if node.sort == "page":
            return str(section_of(node.key).title)
        return str(self._document.project.floors[node.key].name if node.sort == "floor" else node.key)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _NAMED_FLAGS if index.isValid() and self.nodes[index.row()].sort != "page" else _PAGE_FLAGS

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        node = self.nodes[index.row()]
        if role in (Qt.ItemDataRole.DisplayRole, Qt.ItemDataRole.EditRole):
            return self.name_of(node)
        if role not in (Qt.ItemDataRole.ToolTipRole, Qt.ItemDataRole.AccessibleTextRole):
            return None
        lines: list[Any] = [self.name_of(node)]
        points = self._document.points
        if node.sort == "page":
            section = section_of(node.key)
            lines.append(joined([page.title for page in section.pages]))
            for page in section.pages:
                if found := page.verdict(self._document.result):
                    verdict = status.verdict_words(status_of(found.utilisation), bool(page.open_points(points)))
                    lines.append(Sym("{page}: {verdict}", page=page.title, verdict=verdict))
                    lines += warnings_among(points.told(None, found.messages))[:3]
        if node.sort == "member":
            result = self._document.result.results[node.key]
            verdict = status.verdict_words(result.status, bool(points.left_open(result)))
            lines.append(Sym("{kind}: {verdict}", kind=result.member.title, verdict=verdict))
            if check := result.governing:
                lines.append(Sym("{check}: {number}", check=check.title, number=format_utilisation(check.utilisation)))
            told = points.told(node.key, result.all_messages)
            lines += [message.words for message in told if message.tone in ("warning", "fail")][:3]
        return html(joined(lines, "\n")) if role == Qt.ItemDataRole.ToolTipRole else str(joined(lines))
