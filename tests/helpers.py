"""Short ways to make and read projects in tests."""

from functools import cache
from pathlib import Path

from engine.building.checking import check_project
from engine.formula import steps
from engine.model.project import Floor, Override, Project, Settings
from engine.resources import RESOURCES
from engine.storage.project_file import load
from engine.text import Q

PROJECTS = Path(__file__).parent / "projects"
# The placed block is slow to print, and has no kind of member that the others lack.
SAMPLE_FILES = [
    PROJECTS / "linked" / file.name if file.stem == "block" else file
    for file in sorted([*(RESOURCES / "examples").glob("*.laft"), *PROJECTS.glob("*.laft")])
]

m, kN, kNm, kN_m2 = 1e3, 1e3, 1e6, 1e-3


def hand_linked(name):
    """The file of an example without a plan. For a placed building, that is a like one with typed spans and links."""
    file = PROJECTS / "linked" / f"{name}.laft"
    return file if file.exists() else RESOURCES / "examples" / file.name


def project_of(*members, overrides=None, materials=(), **settings):
    pairs = tuple(Override(key=key, value=value) for key, value in (overrides or {}).items())
    floors = (Floor(name="Floor", members=members),)
    return Project(settings=Settings(overrides=pairs, **settings), materials=materials, floors=floors)


def result_of(member, **settings):
    return check_project(project_of(member, **settings)).results[member.name]


@cache
def checked(file):
    return check_project(load(file))


def results_in(file_name):
    return check_project(load(PROJECTS / file_name)).results


def worst(result, check_id):
    """The governing check with this id."""
    return next(check for check in result.governing_by_topic if check.id == check_id)


def derived(check):
    """Each symbol of a check's derivation, by name, in the unit it is printed in."""
    return {step.name: Q(step.value, step.unit).shown for step in steps(check.derive())}
