"""The three columns: tree and checks, the member or page on show, and its form."""

from PySide6.QtCore import QByteArray, QPoint, QSize, Qt, Signal
from PySide6.QtWidgets import QApplication, QSplitter, QStackedWidget, QWidget

from engine.errors import FieldPath
from engine.model.member import Member
from engine.model.project import Floor
from engine.model.records.fields import fields_of
from gui.checks.panel import ChecksPanel
from gui.controls.basic import column, on_paper
from gui.desktop import preferences
from gui.document.open_project import Document
from gui.pages import PAGES
from gui.pages.floor import floor_blocks
from gui.pages.heading import PageHeading
from gui.pages.open_points.view import PointsView
from gui.pages.overview import Overview
from gui.pages.page import ReportView
from gui.properties.panel import PropertyPanel
from gui.tree.edits import TreeEdits
from gui.tree.outline import Node
from gui.tree.panel import TreePanel
from gui.window.centre import Centre, has_plan, is_placed
from gui.window.member_area import MemberArea

_ROOM_FOR_FOUR = 1750
_NARROWEST_FORM, _WIDE_FORM = 300, 455
_FLOOR_FIELDS = tuple(name for name in fields_of(Floor) if name not in ("members", "underlay"))


class Workspace(QSplitter):
    building_shown = Signal(bool)
    command_wanted = Signal(str)
    add_menu_wanted = Signal(QPoint)

    def __init__(self, document: Document, size: QSize) -> None:
        super().__init__(Qt.Orientation.Horizontal, handleWidth=1, childrenCollapsible=False)
        self._document = document
        self.tree = TreePanel(document)
        self.edits = TreeEdits(document, self.tree)
        self.checks = ChecksPanel(document)
        self.member_area = MemberArea(document, self.checks.list)
        self.properties = PropertyPanel(document)
        self.building: QWidget | None = None
        self.building_wanted = False
        self._sizes_without_building: list[int] = []
        self.page_views: dict[str, QWidget] = {}

        self._side = QSplitter(Qt.Orientation.Vertical, handleWidth=1, childrenCollapsible=False)
        self._side.setMinimumWidth(210)
        for part in (self.tree, self.checks):
            self._side.addWidget(part)
        self.heading, self._pages, self._page_area = PageHeading(), QStackedWidget(), QWidget()
        self.heading.page_picked.connect(self.show_page)
        column(self._page_area, self.heading).addWidget(self._pages, 1)
        on_paper(self._page_area)
        self.centre = Centre(document, self._page_area, self.member_area)
        self.centre.storey_wanted.connect(self.show_storey)
        # Asked for in a project that has no plan yet.
        self._plan_wanted = False
        for widget in (self._side, self.centre, self.properties):
            self.addWidget(widget)
        self.setStretchFactor(1, 1)
        self._side.setStretchFactor(0, 1)
        self.resize(size)
        self.reset_layout()
        for name, splitter in self._splitters.items():
            if isinstance(state := preferences.settings().value(f"layout/{name}"), QByteArray):
                splitter.restoreState(state)

        self.member_area.fault_asked_for.connect(self._go_to_field)
        self.edits.added.connect(self.properties.offer_name)
        self.tree.place_changed.connect(self.refresh)
        document.selection_changed.connect(self.refresh)
        document.changed.connect(self._retitle)
        document.history_changed.connect(self._follow_place)
        document.replaced.connect(self.properties.forget_typing)
        document.replaced.connect(self.begin)

    @property
    def _splitters(self) -> dict[str, QSplitter]:
        return {"columns": self, "side": self._side, "detail": self.member_area.splitter}

    def reset_layout(self) -> None:
        self.setSizes([280, max(400, self.width() - 632), 350])
        self._side.setSizes([max(200, self.height() - 290), 290])
        self.member_area.splitter.setSizes([550, 450])

    def remember_layout(self) -> None:
        for name, splitter in self._splitters.items():
            preferences.remember(f"layout/{name}", splitter.saveState())

    def show_page(self, page_id: str) -> None:
        self.tree.go_to(Node("page", page_id))

    def show_storey(self, floor: int) -> None:
        self.tree.go_to(Node("floor", floor))

    def show_plan(self) -> None:
        if self._document.project.floors:
            self._plan_wanted = True
            if self.centre.shows_plan or not is_placed(self._shown_member):
                self.show_storey(self.tree.floor or 0)
            self.centre.enlarge(False)

    @property
    def _shown_member(self) -> Member | None:
        return self._document.current.member if self._document.current else None

    def begin(self) -> None:
        """A placed building opens on the plan of its highest storey that has one."""
        self._plan_wanted, project = False, self._document.project
        if project.floors and has_plan(project):
            self.show_storey(
                next((i for i, floor in enumerate(project.floors) if any(map(is_placed, floor.members))), 0)
            )
            self.centre.enlarge(False)
        else:
            self.take_keyboard()

    def show_building(self, wanted: bool) -> None:
        """Beside the sketch, where it follows a drag. In a narrow window it takes the form's place."""
        if wanted and not self.building_wanted:
            self._sizes_without_building = self.sizes()[:3]
        if wanted and self.building is None:
            from gui.building_view import BuildingView

            self.building = BuildingView(self._document)
            self.addWidget(self.building)
        self.building_wanted = wanted
        self.refresh()
        if wanted:
            side, _, form, _ = self.sizes()
            width = max(350, min(460, self.width() // 3))
            self.setSizes([side, self.width() - side - form - width, form, width])
        elif self._sizes_without_building:
            self.setSizes([*self._sizes_without_building, 0])
        self.building_shown.emit(wanted)

    def take_keyboard(self) -> None:
        """A new project waits for its name."""
        if self._document.project.members or self._document.project.settings.name:
            self.tree.view.setFocus()
        else:
            self.properties.offer_name()

    def focus_next(self) -> None:
        """Move the keyboard to the next panel that is on show."""
        panels = [
            panel
            for panel in (self.tree.view, self.checks, self.centre, self.properties, self.building)
            if panel and panel.isVisible()
        ]
        focus = QApplication.focusWidget()
        now = next((i for i, panel in enumerate(panels) if focus and panel.isAncestorOf(focus)), -1)
        panel = panels[(now + 1) % len(panels)]
        inside: QWidget | None = panel
        if panel is self.centre and self.centre.shows_plan:
            inside = self.centre.plan and self.centre.plan.focusProxy()
        elif panel is self.centre and self._document.selection:
            inside = self.member_area.view
        for widget in (inside, *inside.findChildren(QWidget)) if inside else ():
            if widget.isVisible() and widget.focusPolicy() & Qt.FocusPolicy.TabFocus:
                return widget.setFocus(Qt.FocusReason.TabFocusReason)
        return None

    def refresh(self) -> None:
        place, on_member = self.tree.place, bool(self._document.selection)
        page = next((page for page in PAGES if page.id == place.key), None)
        beside = on_member and self.building_wanted
        if self.building:
            self.building.setVisible(beside)
        crowded = beside and self.width() < _ROOM_FOR_FOUR
        self.properties.setVisible(not crowded and (on_member or page is None or bool(page.fields)))
        wide = not on_member and page is not None and page.wide_form
        self.properties.setMinimumWidth(min(_WIDE_FORM, self.width() // 3) if wide else _NARROWEST_FORM)
        if on_member:
            self.member_area.refresh()
            self.properties.refresh()
            if is_placed(self._shown_member) and (floor := self.tree.floor) is not None:
                # Letting go of the member leaves its storey on show.
                self.tree.place = Node("floor", floor)
                self.centre.show_plan(floor)
            else:
                self.centre.show_member()
            return
        if page is None and (self._plan_wanted or has_plan(self._document.project)):
            self.properties.show_fields(("floors", place.key), _FLOOR_FIELDS)
            self.centre.show_plan(int(place.key))
            return
        key = page.id if page else "floor"
        if key not in self.page_views:
            self.page_views[key] = page.view(self._document) if page else self._floor_view()
            self._pages.addWidget(self.page_views[key])
            if isinstance(overview := self.page_views[key], Overview):
                overview.page_wanted.connect(self.show_page)
                overview.command_wanted.connect(self.command_wanted)
                overview.add_menu_wanted.connect(self.add_menu_wanted)
            if isinstance(listed := self.page_views[key], PointsView):
                listed.owner_wanted.connect(self._go_to_owner)
        view = self.page_views[key]
        if page:
            self.properties.show_fields(() if page.fields else None, page.fields)
        elif isinstance(view, ReportView):
            view.invalidate()
            self.properties.show_fields(("floors", place.key), _FLOOR_FIELDS)
        self._pages.setCurrentWidget(view)
        self.centre.show_page()
        self._retitle()

    def _follow_place(self) -> None:
        """An edit may give the member on show a place, take it away, or move it to another storey."""
        if self._document.selection and self.centre.floor != (
            self.tree.floor if is_placed(self._shown_member) else None
        ):
            self.refresh()

    def _go_to_field(self, path: FieldPath) -> None:
        if path[:1] == ("site",):
            self.show_page("site")
        if not self.properties.isVisible():
            self.show_building(False)
        self.properties.go_to(path)

    def _go_to_owner(self, member: str | None, path: FieldPath) -> None:
        """The member that a point is about, or else the building's stability, and the field that closes it."""
        if member is None:
            self.show_page("stability")
        else:
            self._document.select(member)
        if path:
            self._go_to_field(path if member or path[0] == "site" else ("stability", *path))

    def _floor_view(self) -> ReportView:
        return ReportView(self._document, lambda result: floor_blocks(result, self.tree.floor or 0))

    def _retitle(self) -> None:
        if not self._document.selection and not self.centre.shows_plan:
            place = self.tree.place
            page_id = place.key if place.sort == "page" else None
            self.heading.show_place(self.tree.view.outline.name_of(place), page_id, self._document.result)
