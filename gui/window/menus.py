"""The menu bar and the toolbar."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TYPE_CHECKING, Protocol

from PySide6.QtCore import QObject, QSize, Qt
from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar, QMessageBox, QToolBar, QToolButton, QWidget

from engine.model.kinds import COMMON, KINDS
from engine.model.member import Member, Starter
from engine.text import LANGUAGES, T, Words, tr
from engine.version import __version__
from gui.controls import theme
from gui.controls.basic import html, menu_text
from gui.controls.icons import TOOLBAR_SIZE, icon
from gui.controls.refused_values import all_entered, finish_typing
from gui.desktop import language, preferences
from gui.document.open_project import Document
from gui.files.examples import examples
from gui.files.project_files import ProjectFiles
from gui.window.attach_menu import AttachMenu
from gui.window.commands import COMMANDS, Command
from gui.window.ready_made_menu import offer_ready_made
from gui.window.welcome import ask_for_building

if TYPE_CHECKING:
    from gui.tree.edits import TreeEdits
    from gui.window.workspace import Workspace

Keys = QKeySequence.StandardKey
_OTHERS = T("Other members")


class Window(Protocol):
    """What the menus act on."""

    document: Document
    files: ProjectFiles
    has_project: bool

    @property
    def workspace(self) -> "Workspace": ...

    def apply_preferences(self) -> None: ...

    def window(self) -> QWidget: ...


class Menus(QObject):
    """`actions` has the window's own by a name, and those of `COMMANDS` by their English titles."""

    def __init__(self, window: Window) -> None:
        super().__init__(window.window())
        self._window, self._widget = window, window.window()
        self.actions: dict[str, QAction] = {}
        self._conditions: dict[QAction, Callable[[], bool]] = {}
        self.bar = QMenuBar()
        self.add_menu, self.context_menu = QMenu(tr("Add"), self.bar), QMenu(self.bar)
        self.add_menu.setIcon(icon("add"))
        self._file_menu(self.bar.addMenu(tr("&File")))
        self._edit_menu(self.bar.addMenu(tr("&Edit")))
        self._view_menu(self.bar.addMenu(tr("&View")))
        if any(command.menu == "design" for command in COMMANDS):
            self._commands(self.bar.addMenu(tr("&Design")), "design")
        help_menu = self.bar.addMenu(tr("&Help"))
        self._add(help_menu, "manual", tr("Manual"), self._manual, "F1")
        self._add(help_menu, "about", tr("About Laft"), self._about)
        self.toolbar = self._toolbar()
        window.document.selection_changed.connect(self.refresh)
        window.document.history_changed.connect(self.refresh)

    def refresh(self) -> None:
        stack = self._window.document.undo_stack
        for action, condition in self._conditions.items():
            action.setEnabled(self._window.has_project and condition())
        self.add_menu.menuAction().setEnabled(self._window.has_project)
        for name, title in (
            ("undo", tr("Undo: {edit}", edit=stack.undoText()) if stack.canUndo() else tr("Undo")),
            ("redo", tr("Redo: {edit}", edit=stack.redoText()) if stack.canRedo() else tr("Redo")),
        ):
            self.actions[name].setText(menu_text(title))
            # Left to itself, Qt makes the tooltip from the text, and reads a name in it as markup.
            self.actions[name].setToolTip(html(title))

    def _add(
        self,
        menu: QMenu,
        name: str,
        title: str,
        run: Callable[[], object],
        keys: QKeySequence.StandardKey | str = "",
        when: Callable[[], bool] | None = None,
        symbol: str = "",
    ) -> QAction:
        """With `when`, it is enabled while a project is open and that holds."""
        action = self.actions[name] = QAction(title, self)
        action.setShortcuts([QKeySequence(keys)] if isinstance(keys, str) else QKeySequence.keyBindings(keys))
        action.triggered.connect(lambda: self._run(run))
        if symbol:
            action.setIcon(icon(symbol))
        if when:
            self._conditions[action] = when
        menu.addAction(action)
        return action

    def _run(self, run: Callable[[], object]) -> None:
        # A shortcut in the middle of a drag would act on a project that the drag then overwrites.
        if not self._window.document.previewing:
            finish_typing()
            run()

    def _commands(self, menu: QMenu, name: str) -> None:
        window = self._window
        for command in (command for command in COMMANDS if command.menu == name):
            run, when = partial(self._command, command), partial(command.enabled, window.document)
            self._add(menu, command.title.template, str(command.title), run, command.shortcut, when, command.icon)

    def _command(self, command: Command) -> None:
        if all_entered(self._widget):
            command.run(self._widget, self._window.document)

    def _file_menu(self, menu: QMenu) -> None:
        files = self._window.files
        self._add(menu, "new", tr("New project"), files.new, Keys.New, symbol="new")
        self._add(menu, "new_building", tr("New building…"), lambda: ask_for_building(self._widget, files))
        self.templates_menu = menu.addMenu(tr("Templates"))
        self.templates_menu.aboutToShow.connect(self._list_templates)
        self._add(menu, "open", tr("Open…"), files.open, Keys.Open, symbol="open")
        self.recent_menu, self.examples_menu = menu.addMenu(tr("Open recent")), menu.addMenu(tr("Open example"))
        menu.aboutToShow.connect(self._list_files)
        self._add(menu, "import", tr("Import IFC model…"), self._import_model)
        menu.addSeparator()
        self._add(menu, "save", tr("Save"), files.save, Keys.Save, lambda: True, "save")
        self._add(menu, "save as", tr("Save as…"), files.save_as, "Ctrl+Shift+S", lambda: True)
        menu.addSeparator()
        self._commands(menu, "file")
        menu.addSeparator()
        self._add(menu, "quit", tr("Quit"), self._widget.close, "Ctrl+Q")

    def _list_templates(self) -> None:
        from gui.files.templates import list_templates

        window = self._window
        finish_typing()
        project = window.document.committed if window.has_project else None
        list_templates(self.templates_menu, self._widget, window.files, project)

    def _list_files(self) -> None:
        files = self._window.files
        recent = [(f"{path.name}   ({path.parent.name})", path) for path in files.recent()]
        for menu, entries in ((self.recent_menu, recent), (self.examples_menu, examples())):
            menu.clear()
            menu.setEnabled(bool(entries))
            for title, path in entries:
                menu.addAction(menu_text(title)).triggered.connect(lambda _=False, path=path: files.open(path))

    def _import_model(self) -> None:
        from gui.ifc_import.importing import import_model

        import_model(self._widget, self._window.files, self._window.document)

    def _edit_menu(self, menu: QMenu) -> None:
        window, stack = self._window, self._window.document.undo_stack

        def chosen() -> bool:
            return window.workspace.tree.floor is not None

        def edit(run: Callable[["TreeEdits"], object]) -> Callable[[], object]:
            return lambda: run(window.workspace.edits)

        def adding(starter: Starter) -> Callable[[], object]:
            return edit(lambda edits: edits.add_member(starter))

        self._add(menu, "undo", tr("Undo"), stack.undo, Keys.Undo, stack.canUndo, "undo")
        redo = self._add(menu, "redo", tr("Redo"), stack.redo, "", stack.canRedo, "redo")
        redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        menu.addSeparator()
        submenus: dict[object, QMenu] = {None: self.add_menu}
        classes: list[type[Member]] = [*COMMON, *KINDS.values()]
        for member_class in dict.fromkeys(classes):
            kind, family = member_class.kind, member_class.family or (None if member_class in COMMON else _OTHERS)
            if family not in submenus:
                submenus[family] = self.add_menu.addMenu(icon(kind), str(family))
            for index, starter in enumerate(member_class.starters()):
                name = f"add {kind} {index + 1}" if index else f"add {kind}"
                self._add(submenus[family], name, str(starter.title), adding(starter), symbol=kind)
        offer_ready_made(self.add_menu, lambda chosen: self._run(edit(lambda edits: edits.add_ready_made(chosen))))
        AttachMenu(self.add_menu, window.document, lambda starter: self._run(adding(starter)))
        self.add_menu.addSeparator()
        self._add(self.add_menu, "add floor", tr("Storey"), edit(lambda edits: edits.add_floor()), symbol="floor")
        first = len(menu.actions())
        menu.addMenu(self.add_menu)
        self._add(
            menu, "duplicate", tr("Duplicate"), edit(lambda edits: edits.duplicate()), "Ctrl+D", chosen, "duplicate"
        )
        self._add(menu, "rename", tr("Rename"), lambda: window.workspace.tree.rename_selected(), "F2", chosen)
        self._add(menu, "delete", tr("Delete"), edit(lambda edits: edits.delete()), Keys.Delete, chosen, "delete")
        menu.addSeparator()
        self._add(menu, "cut", tr("Cut"), edit(lambda edits: edits.cut()), Keys.Cut, chosen)
        self._add(menu, "copy", tr("Copy"), edit(lambda edits: edits.copy()), Keys.Copy, chosen)
        self._add(menu, "paste", tr("Paste"), edit(lambda edits: edits.paste()), Keys.Paste, lambda: True, "paste")
        menu.addSeparator()
        self._add(menu, "up", tr("Move up"), edit(lambda edits: edits.move(-1)), "Ctrl+Shift+Up", chosen, "up")
        self._add(menu, "down", tr("Move down"), edit(lambda edits: edits.move(1)), "Ctrl+Shift+Down", chosen, "down")
        menu.addSeparator()
        self._commands(menu, "edit")
        self.context_menu.addActions(menu.actions()[first:])
        # The sketch has its own use for these keys, so they mean whole members only in the tree.
        self.tree_actions = [self.actions[name] for name in ("delete", "rename", "cut", "up", "down")]
        for action in self.tree_actions:
            action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)

    def _view_menu(self, menu: QMenu) -> None:
        window = self._window

        def find() -> None:
            window.workspace.tree.search.setFocus(Qt.FocusReason.ShortcutFocusReason)

        self._add(menu, "find", tr("Find member"), find, Keys.Find, lambda: True, "search")
        failing = tr("Show only what fails")
        self._add(
            menu, "failing", failing, lambda: window.workspace.tree.failing.toggle(), "Ctrl+Shift+F", lambda: True
        )
        self.actions["failing"].setCheckable(True)

        def show_building() -> None:
            if window.document.selection:
                return window.workspace.show_building(self.actions["building"].isChecked())
            self.actions["building"].setChecked(window.workspace.building_wanted)
            return window.workspace.show_page("building")

        self._add(menu, "plan", tr("Plan"), lambda: window.workspace.show_plan(), "Ctrl+L", lambda: True, "plan")
        title = tr("Show the building beside the sketch")
        self._add(menu, "building", title, show_building, "Ctrl+B", lambda: True, "building").setCheckable(True)
        self._add(
            menu, "next panel", tr("Go to the next panel"), lambda: window.workspace.focus_next(), "F6", lambda: True
        )
        menu.addSeparator()
        self._choice(menu.addMenu(tr("Theme")), "theme", theme.THEMES, theme.chosen())
        self._choice(menu.addMenu(tr("Language")), "language", LANGUAGES, language.chosen())
        self._add(
            menu, "reset layout", tr("Reset the layout"), lambda: window.workspace.reset_layout(), "", lambda: True
        )

    def _choice(self, menu: QMenu, key: str, choices: Mapping[str, Words], chosen: str) -> None:
        group = QActionGroup(self)
        for value, title in choices.items():
            action = self._add(menu, f"{key} {value}", str(title), partial(self._prefer, key, value))
            action.setCheckable(True)
            action.setChecked(value == chosen)
            group.addAction(action)

    def _prefer(self, key: str, value: str) -> None:
        preferences.remember(key, value)
        self._window.apply_preferences()

    def _toolbar(self) -> QToolBar:
        bar = QToolBar(movable=False, iconSize=QSize(TOOLBAR_SIZE, TOOLBAR_SIZE))
        bar.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        for names in (("new", "open", "save"), ("undo", "redo")):
            bar.addActions([self.actions[name] for name in names])
            bar.addSeparator()
        bar.addAction(self.add_menu.menuAction())
        bar.addActions([self.actions["duplicate"], self.actions["delete"]])
        bar.addSeparator()
        bar.addActions([self.actions["plan"], self.actions["building"]])
        labelled = {self.add_menu.menuAction(): tr("Add"), self.actions["building"]: tr("Building")}
        labelled[self.actions["plan"]] = tr("Plan")
        for command in (command for command in COMMANDS if command.button):
            bar.addSeparator()
            bar.addAction(action := self.actions[command.title.template])
            labelled[action] = str(command.button)
        for action, label in labelled.items():
            action.setIconText(label)
            if isinstance(button := bar.widgetForAction(action), QToolButton):
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
                button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        # The open menu takes the pointer's leaving, so the button would stay lit.
        adder = bar.widgetForAction(self.add_menu.menuAction())
        self.add_menu.aboutToHide.connect(partial(adder.setAttribute, Qt.WidgetAttribute.WA_UnderMouse, False))
        return bar

    def _manual(self) -> None:
        from gui.window.manual import Manual

        manual = self._widget.findChild(Manual) or Manual(self._widget)
        manual.show_topic(self._topics() if self._window.has_project else ())
        manual.show()
        manual.activateWindow()

    def _topics(self) -> list[str]:
        from gui.window.manual_topics import topics_of

        if shown := self._window.document.current:
            return list(topics_of(shown.member))
        workspace = self._window.workspace
        return ["page.plan" if workspace.centre.shows_plan else f"page.{workspace.tree.place.key}"]

    def _about(self) -> None:
        from engine.building.design_basis import RESPONSIBILITY

        licences = tr("Laft is free software under the MIT licence. It uses Qt under the LGPL.")
        QMessageBox.about(self._widget, tr("About Laft"), f"Laft {__version__}\n\n{RESPONSIBILITY}\n\n{licences}")
