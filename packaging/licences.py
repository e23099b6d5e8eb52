"""Gather the licences of everything that is frozen into the program."""

import re
import sys
import sysconfig
import tomllib
import urllib.request
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

QT_NOTICE = """Laft uses Qt and Qt for Python {version} under the GNU Lesser General Public License, version 3.
They are separate libraries in _internal/PySide6 and _internal/shiboken6, which you may replace.
Their source is at https://download.qt.io/official_releases/. The notices for the code that Qt
includes, PDFium among it, are at https://doc.qt.io/qt-6/licenses-used-in-qt.html."""

# Its wheel has no licence file.
IFC_NOTICE = """Laft uses IfcOpenShell, Copyright (C) Thomas Krijnen and the IfcOpenShell contributors, under the
GNU Lesser General Public License, version 3 or later. Its libraries in _internal/ifcopenshell are separate, and you may
replace them. Its source, and the scripts that name the source of each part below, are at
https://github.com/IfcOpenShell/IfcOpenShell. Its build holds:

- Open CASCADE Technology (the TK libraries): LGPL 2.1 with the Open CASCADE exception, https://dev.opencascade.org
- CGAL: in part LGPL 3 or later, and in part GPL 3 or later, https://www.cgal.org
- GMP (LGPL 3 or later, or GPL 2 or later) and MPFR (LGPL 3 or later), which CGAL uses
- Boost: Boost Software License 1.0, https://www.boost.org
- Eigen: Mozilla Public License 2.0, https://eigen.tuxfamily.org
- RocksDB (Apache License 2.0, or GPL 2) and Zstandard (BSD, or GPL 2), Copyright (C) Meta Platforms, Inc.

CGAL is IfcOpenShell's GPL part. Laft uses the Open CASCADE kernel, and leaves out the plug-ins that are built on CGAL.
The GPL's terms hold for whatever of CGAL the other libraries contain. The texts of the LGPL 3 and the GPL 3 are at the
end of this file, and that of the LGPL 2.1 is under shapely."""

GEOS_NOTICE = """Shapely holds GEOS, https://libgeos.org, under the GNU Lesser General Public License, version 2.1.
It is a separate library in the shapely.libs folder under _internal, which you may replace."""

NOTICES = {"ifcopenshell": IFC_NOTICE, "shapely": GEOS_NOTICE}


def third_party_licences(root: Path) -> str:
    return "\n\n".join(f"{'=' * 78}\n{title}\n{'=' * 78}\n\n{text.strip()}" for title, text in _sections(root)) + "\n"


def shipped_packages(root: Path) -> list[str]:
    """Laft's dependencies and theirs on this system, apart from Qt, which has its own notice."""
    # The build imports this module before the environment has the package.
    from packaging.requirements import Requirement

    pending = tomllib.loads((root / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    found: set[str] = set()
    while pending:
        requirement = Requirement(pending.pop())
        name = re.sub(r"[-_.]+", "-", requirement.name).lower()
        applies = requirement.marker is None or requirement.marker.evaluate({"extra": ""})
        if applies and name not in found and not name.startswith("pyside6"):
            found.add(name)
            pending += metadata.requires(name) or ()
    return sorted(found)


def _sections(root: Path) -> Iterator[tuple[str, str]]:
    folders = (Path(sys.base_prefix), Path(sysconfig.get_path("stdlib")))
    python = next(file for folder in folders if (file := folder / "LICENSE.txt").exists())
    yield f"Python {sys.version.split()[0]}", python.read_text(encoding="utf-8")
    yield "DejaVu fonts", (root / "resources" / "fonts" / "LICENSE").read_text(encoding="utf-8")
    for name in (*shipped_packages(root), "pyinstaller"):
        package = metadata.distribution(name)
        files = [
            f for f in package.files or () if "dist-info" in f.parts[0] and re.search("LICEN[CS]E|COPYING", f.name)
        ]
        texts = [NOTICES[name]] if name in NOTICES else []
        texts += [file.read_binary().decode(errors="replace") for file in files]
        if not texts:
            sys.exit(f"{name} has no licence file.")
        yield f"{name} {package.version}", "\n\n".join(texts)
    notice = QT_NOTICE.format(version=metadata.version("shiboken6"))
    yield "Qt", "\n\n".join([notice, _gnu_licence(root, "LGPL-3"), _gnu_licence(root, "GPL-3")])


def _gnu_licence(root: Path, name: str) -> str:
    """Qt's wheels leave these texts out, and the LGPL asks for both."""
    local = Path("/usr/share/common-licenses") / name
    if local.exists():
        return local.read_text(encoding="utf-8")
    address = f"https://www.gnu.org/licenses/{name.lower()}.0.txt"
    kept = root / "build" / f"{name}.txt"
    if not kept.exists():
        try:
            with urllib.request.urlopen(address, timeout=60) as response:
                kept.write_bytes(response.read())
        except OSError as error:
            sys.exit(f"{address} could not be fetched ({error}). Save it as {kept} and build again.")
    return kept.read_text(encoding="utf-8")
