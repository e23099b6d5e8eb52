"""From the answers to a project with the new member in it."""

from engine.building.checking import ProjectResult, check_project
from engine.building.ready_made.loading import Loading, ReadyMade
from engine.building.sizing.project import size
from engine.model.edits.arranging import with_members
from engine.model.project import Project
from engine.model.validation import validate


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
