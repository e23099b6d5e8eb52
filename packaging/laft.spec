# PyInstaller: one folder with the windowed laftw and the console laft. Run it through build.py.
import importlib.util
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

# IfcOpenShell loads its schemas and its geometry as plug-ins, which PyInstaller cannot see either. The converters to
# other formats, the other kernels, the parts of Open CASCADE that only those need, and the drafts of IFC stay behind.
IFC_LIBRARY = re.compile(
    r"(lib)?(ifcopenshell\.\w+|ifcopenshell_(parse_schema|geometry_mapping)_\w+|ifcopenshell_document_rdb"
    r"|ifcopenshell_geometry_kernel_opencascade|boost_[\w-]+"
    r"|TK(ernel|Math|G2d|G3d|GeomBase|GeomAlgo|BRep|TopAlgo|Prim|BO|Bool|ShHealing|Fillet|Offset|Mesh))\."
)
ifc_folder = Path(importlib.util.find_spec("ifcopenshell").origin).parent
ifc_libraries = [(str(file), "ifcopenshell") for file in ifc_folder.iterdir() if IFC_LIBRARY.match(file.name)]
# It imports a schema's rules by name whenever an entity is asked for an attribute that it lacks. Their package tries to
# write its parser anew unless it finds that file.
ifc_rules = [f"ifcopenshell.express.rules.{schema}" for schema in ("IFC2X3", "IFC4", "IFC4X3_ADD2")]
ifc_parser = (str(ifc_folder / "express" / "express_parser.py"), "ifcopenshell/express")

analysis = Analysis(
    [str(ROOT / "main.py")],
    pathex=[str(ROOT)],
    datas=[(str(ROOT / "resources"), "resources"), (str(ROOT / "docs"), "resources/manual"), ifc_parser],
    binaries=ifc_libraries,
    hiddenimports=[*own_modules, "ifcopenshell._ifcopenshell_wrapper", *ifc_rules],
    excludes=[
        *("tkinter", "setuptools", "pytest", "hypothesis", "mypy", "matplotlib", "pandas", "pygments", "rich"),
        *("PIL._avif", "PIL.AvifImagePlugin", "PIL.ImageQt", "PySide6.QtQml", "PySide6.QtQuick"),
        *("ifcopenshell.api", "ifcopenshell.validate", "ifcopenshell.draw", "OCC"),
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
