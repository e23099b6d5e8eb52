import gc
import logging
import os
import re
import uuid

import pytest
from hypothesis import HealthCheck, Phase, settings

from engine import text
from engine.errors import LOG

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

# The results that tests share are large, and the collector would search them again and again.
gc.set_threshold(50_000, 20, 20)

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
    # Shrinking a failing building takes five minutes, which is most of what the whole run may take.
    phases=(Phase.explicit, Phase.generate),
)
settings.load_profile("seeded")


# Tests that read the same slow results run in one process, so that those are worked out once.
_SHARING = {
    "samples": r"test_compatibility",
    "tower": r"(test_examples|test_dossier|test_printed_steps)\.py::.*tower"
    r"|test_manual\.py::test_(every_published|the_verification)",
}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if group := next((name for name, pattern in _SHARING.items() if re.search(pattern, item.nodeid)), None):
            item.add_marker(pytest.mark.xdist_group(group))


@pytest.fixture(autouse=True)
def own_office(tmp_path_factory, monkeypatch):
    monkeypatch.setenv("LAFT_OFFICE", str(tmp_path_factory.getbasetemp() / f"office-{uuid.uuid4().hex}"))


@pytest.fixture(autouse=True)
def english():
    text.set_default_language("en")


@pytest.fixture(autouse=True)
def internal_errors():
    """Users get a sentence for a fault in Laft itself. A test gets the exception, unless it clears this list."""
    errors = []
    handler = logging.Handler()
    handler.emit = lambda record: errors.append(record.exc_info[1])
    LOG.addHandler(handler)
    yield errors
    LOG.removeHandler(handler)
    if errors:
        raise errors[0]


@pytest.fixture
def two_meshes(monkeypatch):
    """The mesh that is asked for is judged against the coarser one, and is not refined."""
    from engine.components.shells.convergence import Refinement

    monkeypatch.setattr(Refinement, "wants_finer", False)


@pytest.fixture
def unrefined(monkeypatch):
    """A meshed member's results are those of the mesh that is asked for, and no other mesh is tried."""
    for kind in ("tower.design", "wall_panel", "slab_panel.design"):
        monkeypatch.setattr(f"engine.members.meshed.{kind}.converged", lambda analyse, context, *_: analyse(context, 0))


@pytest.fixture
def no_buckling(monkeypatch):
    """No mesh buckles. The search for the modes is most of an analysis, so a test of something else goes without it."""
    from engine.analysis.shell.modes import Prestress

    monkeypatch.setattr(Prestress, "compresses", False)
