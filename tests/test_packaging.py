"""What a build on Windows depends on, as far as another system can tell."""

import re
import runpy

from engine.resources import RESOURCES

ROOT = RESOURCES.parent
PACKAGING = ROOT / "packaging"


def test_the_installer_script_joins_paths_with_backslashes():
    script = (PACKAGING / "laft.nsi").read_text(encoding="utf-8")
    assert set(re.findall(r"(?:\$\{SOURCE\}|\$INSTDIR)([/\\])", script)) == {"\\"}


def test_every_shipped_package_is_pinned_and_none_is_left_out_of_the_build():
    shipped = set(runpy.run_path(str(PACKAGING / "licences.py"))["shipped_packages"](ROOT))
    pins = re.findall(r"^([\w.-]+)==", (PACKAGING / "requirements.txt").read_text(encoding="utf-8"), re.MULTILINE)
    assert {"numpy", "reportlab", "et-xmlfile"} <= shipped <= {pin.lower().replace("_", "-") for pin in pins}
    excluded = re.search(r"excludes=\[(.*?)\]", (PACKAGING / "laft.spec").read_text(encoding="utf-8"), re.DOTALL)[1]
    assert shipped.isdisjoint(re.findall(r'"([\w.]+)"', excluded))
