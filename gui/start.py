"""Open the window, or say why it cannot be opened."""

import argparse
import builtins
import gc
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from engine.text import Words

NO_WINDOW = 2


def start(arguments: Sequence[str]) -> int:
    usage = "laft [FILE] opens the window, and laft --help lists the commands"
    parser = argparse.ArgumentParser(prog="laft", usage=usage, add_help=False, allow_abbrev=False)
    parser.add_argument("file", metavar="FILE", nargs="?")
    parser.add_argument("-platform", "--platform", default="")
    options = parser.parse_args(arguments)

    # Nearly all that is made while starting lives to the end, so collecting meanwhile only takes time.
    gc.disable()
    from engine.version import __version__
    from gui.desktop import display

    if obstacle := display.obstacle(options.platform):
        return _give_up(obstacle, options.file)
    try:
        from PySide6.QtCore import QTimer
        from PySide6.QtWidgets import QApplication

        from gui.desktop.exception_guard import contain_overrides
    except ImportError as error:
        return _give_up(display.missing_libraries(error), options.file)

    _import_plainly()
    contain_overrides()
    from gui.controls import jobs
    from gui.controls.icons import application_icon
    from gui.files.crash_reports import Accidents
    from gui.files.recovery import Recovery
    from gui.window.main_window import MainWindow

    if display.under_wine():
        QApplication.setDesktopSettingsAware(False)
    application = QApplication(["laft", *(["-platform", options.platform] if options.platform else [])])
    application.setApplicationName("Laft")
    application.setApplicationVersion(__version__)
    application.setWindowIcon(application_icon())
    application.aboutToQuit.connect(jobs.cancel_all)
    window = MainWindow()
    Accidents(window.document, window.files, window).install()
    recovery = Recovery(window.document, window.files, window)
    application.aboutToQuit.connect(recovery.close)
    window.show()

    def begin() -> None:
        # In turn, since events go on while a large file is read.
        try:
            if options.file:
                window.files.open(Path(options.file))
        finally:
            resume_collecting()
        recovery.offer()

    QTimer.singleShot(0, begin)
    return application.exec()


def _import_plainly() -> None:
    """PySide reads the source of every module that is imported after it, for a `__feature__` that Laft never uses."""
    builtins.__import__ = getattr(builtins, "__orig_import__", builtins.__import__)


def resume_collecting() -> None:
    from gui.desktop.garbage_collection import collect_on_this_thread

    # A full collection takes several frames if it has to go through all that the start has made.
    gc.freeze()
    collect_on_this_thread()


def _give_up(obstacle: "Words", file: str | None) -> int:
    from gui.desktop import display

    gc.enable()
    print(f"laft: {obstacle}\n\n{display.without_window(file or 'FILE')}", file=sys.stderr)
    if sys.stderr is None:
        display.tell_without_qt(obstacle)
    return NO_WINDOW
