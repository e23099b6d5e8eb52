# PyInstaller: one folder with the windowed laftw and the console laft. Run it through build.py.
import re
import runpy
import sys
from pathlib import Path

ROOT = Path(SPECPATH).parent
WINDOWS = sys.platform == "win32"
VERSION = runpy.run_path(ROOT / "engine" / "version.py")["__version__"]

# Member kinds and their sketches are imported by name, which PyInstaller cannot see.
own_modules = [
    ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
    for package in ("engine", "gui")
    for file in (ROOT / package).rglob("*.py")
]

analysis = Analysis(
    [str(ROOT / "main.py")],
    pathex=[str(ROOT)],
    datas=[(str(ROOT / "resources"), "resources"), (str(ROOT / "docs"), "resources/manual")],
    hiddenimports=own_modules,
    excludes=[
        *("tkinter", "setuptools", "pytest", "hypothesis", "mypy", "matplotlib", "pandas", "pygments", "rich"),
        *("PIL._avif", "PIL.AvifImagePlugin", "PIL.ImageQt", "PySide6.QtQml", "PySide6.QtQuick"),
        *("scipy.stats", "scipy.optimize", "scipy.signal", "scipy.integrate", "scipy.interpolate", "scipy.ndimage"),
    ],
)

# Qt parts that plug-ins would drag in. Nothing uses the network, and everything is painted without OpenGL,
# but pyqtgraph cannot be imported without Qt6OpenGL and Qt6OpenGLWidgets.
UNUSED = re.compile(
    r"opengl32sw|Qt6?(Qml|Quick|VirtualKeyboard|EglFS|EglFs)"
    r"|plugins/(tls|networkinformation|generic|egldeviceintegrations|xcbglintegrations)/"
    r"|q(tvirtualkeyboard|direct2d|eglfs|linuxfb|minimal|vnc|vkkhr|gtk3|tiff|webp|wbmp|tga|icns)"
    r"|lib(gtk|gdk|cairo|pango|atk|atspi|epoxy)"
    r"|PySide6/(Qt/)?translations/"
)


def used(entries):
    return [entry for entry in entries if not UNUSED.search(entry[0].replace("\\", "/"))]


def version_data(name):
    from PyInstaller.utils.win32 import versioninfo as v

    numbers = (*map(int, VERSION.split(".")), 0)
    strings = {
        "FileDescription": "Laft",
        "ProductName": "Laft",
        "OriginalFilename": f"{name}.exe",
        "FileVersion": VERSION,
        "ProductVersion": VERSION,
        "LegalCopyright": "The Laft contributors, MIT licence",
    }
    table = v.StringTable("040904B0", [v.StringStruct(key, value) for key, value in strings.items()])
    translation = v.VarFileInfo([v.VarStruct("Translation", [1033, 1200])])
    return v.VSVersionInfo(v.FixedFileInfo(filevers=numbers, prodvers=numbers), [v.StringFileInfo([table]), translation])


archive = PYZ(analysis.pure)
programs = [
    EXE(
        archive,
        analysis.scripts,
        exclude_binaries=True,
        name=name,
        console=name == "laft",
        upx=False,
        **({"icon": str(ROOT / "build" / "laft.ico"), "version": version_data(name)} if WINDOWS else {}),
    )
    for name in (("laft", "laftw") if WINDOWS else ("laft",))
]
COLLECT(*programs, used(analysis.binaries), used(analysis.datas), name="Laft", upx=False)
