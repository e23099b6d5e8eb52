"""From the answers to a project with the new member in it."""

from engine.building.checking import ProjectResult, check_project
from engine.building.ready_made.loading import Loading, ReadyMade
from engine.building.sizing.project import size
from engine.model.edits.arranging import with_members
from engine.model.project import Project
from engine.model.validation import validate
from engine.text import Q, T, Words


def with_ready_made(
    project: Project, floor: int, index: int, name: str, answers: ReadyMade, previous: ProjectResult | None = None
) -> Project:
    """A member with loads of its own gets the lightest stock section that passes."""
    validate(answers)
    loading = Loading(project)
    member = answers.member(name, loading)
    project = with_members(loading.project, floor, index, [member])
    if not getattr(member, "loads", ()):
        return project
    return size(check_project(project, previous), [name]).after.project


def lengthened_bearing(project: Project, name: str, answers: ReadyMade) -> Words | None:
    """Tells that sizing gave the member more bearing than was entered, or a closer spacing."""
    member = next(each for each in project.members if each.name == name)
    asked, spacing = getattr(answers, "spacing", None), getattr(member, "spacing", None)
    if asked and spacing and spacing < asked:
        return T(
            "No section passes at a spacing of {old}, so it is set to {new}.", old=Q(asked, "mm"), new=Q(spacing, "mm")
        )
    entered = getattr(answers, "bearing", None)
    needed = max((support.bearing or 0.0 for support in getattr(member, "supports", ())), default=0.0)
    if entered is None or needed <= entered:
        return None
    return T(
        "The bearing is lengthened from {old} to {new}. See that the supports have room for it.",
        old=Q(entered, "mm"),
        new=Q(needed, "mm"),
    )
