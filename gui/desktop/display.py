"""Find out whether a window can open. Qt aborts the process where it cannot, so this comes first."""

import ctypes
import os
import sys
from collections.abc import Mapping
from importlib.util import find_spec
from pathlib import Path

from engine.text import T, Words

_DEBIAN = (
    "sudo apt install libegl1 libgl1 libglib2.0-0 libdbus-1-3 libfontconfig1 libxkbcommon-x11-0 libxcb-cursor0"
    " libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-render-util0 libxcb-shape0 libxcb-xkb1"
)
_FEDORA = "sudo dnf install mesa-libEGL mesa-libGL libxkbcommon-x11 xcb-util-cursor xcb-util-keysyms xcb-util-wm"
_ERROR_ICON = 0x10


def obstacle(platform: str, environment: Mapping[str, str] = os.environ) -> Words | None:
    """Why no window can open on Qt's `platform`, which is empty for the default one."""
    if not sys.platform.startswith("linux"):
        return None
    asked = [entry.partition(":")[0] for entry in (platform or environment.get("QT_QPA_PLATFORM", "")).split(";")]
    default = ["wayland", "xcb"] if environment.get("WAYLAND_DISPLAY") else ["xcb"]
    found = None
    for name in [name for name in asked if name] or default:
        if (found := _obstacle_on(name, environment)) is None:
            break
    return found


def missing_libraries(error: Exception) -> Words:
    if not sys.platform.startswith("linux"):
        return T("Qt cannot be loaded: {reason}. Install Laft again.", reason=str(error))
    return T(
        "Qt cannot be loaded: {reason}.\nOn Debian or Ubuntu:\n  {debian}\nOn Fedora:\n  {fedora}",
        reason=str(error),
        debian=_DEBIAN,
        fedora=_FEDORA,
    )


def without_window(file: str) -> Words:
    return T(
        "These need no window:\n  laft check {file}\n  laft dossier {file} -o dossier.pdf",
        file=f'"{file}"' if " " in file else file,
    )


def _obstacle_on(platform: str, environment: Mapping[str, str]) -> Words | None:
    no_display = T("There is no display to open the window on. Start Laft from a desktop, or connect with ssh -X.")
    if platform.startswith("wayland"):
        socket = Path(environment.get("XDG_RUNTIME_DIR", ""), environment.get("WAYLAND_DISPLAY", "wayland-0"))
        return _plugin_fault("wayland") if socket.exists() else no_display
    if platform != "xcb":
        return None
    if not (display := environment.get("DISPLAY")):
        return no_display
    return _plugin_fault("xcb") or (None if _answers(display) else no_display)


def _plugin_fault(name: str) -> Words | None:
    spec = find_spec("PySide6")
    plugin = Path(spec.origin).parent / f"Qt/plugins/platforms/libq{name}.so" if spec and spec.origin else None
    try:
        if plugin and plugin.exists():
            ctypes.CDLL(str(plugin))
    except OSError as error:
        return missing_libraries(error)
    return None


def _answers(display: str) -> bool:
    try:
        xcb = ctypes.CDLL("libxcb.so.1")
    except OSError:
        return False
    xcb.xcb_connect.restype = ctypes.c_void_p
    connection = ctypes.c_void_p(xcb.xcb_connect(os.fsencode(display), None))
    # It is left open: an X server resets when its last client leaves, and would then refuse Qt.
    return not xcb.xcb_connection_has_error(connection)


def under_wine() -> bool:
    """There, Qt aborts when it asks for the desktop's settings."""
    if sys.platform == "win32":
        return hasattr(ctypes.windll.ntdll, "wine_get_version")
    return False


def tell_without_qt(words: Words) -> None:
    """A windowed program on Windows has no console, and would otherwise end without a word."""
    if sys.platform == "win32":
        ctypes.windll.user32.MessageBoxW(None, str(words), "Laft", _ERROR_ICON)
