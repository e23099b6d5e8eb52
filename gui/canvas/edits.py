"""Put a sketch's edits into the project, and refuse those that would make valid input invalid."""

from engine.building.checking import ProjectResult
from engine.errors import LaftError
from engine.members import fault_of
from engine.model.edits.editing import riders_in_step
from engine.model.member import Member
from engine.model.project import Project
from engine.model.records.paths import with_value
from engine.plan.edits.reshaping import with_reshaped
from engine.plan.entered import is_placed
from engine.text import Words
from gui.canvas.scene import Edited
from gui.document.open_project import Document


def members_in(edited: Edited) -> tuple[Member, ...]:
    return edited if isinstance(edited, tuple) else (edited,)


def project_with(document: Document, before: ProjectResult, edited: Edited, from_left: bool = False) -> Project:
    """Raises LaftError for a new fault. A member that has one already takes any edit, so that it can be mended."""
    project = before.project
    for member in members_in(edited):
        if (fault := fault_of(member)) and not fault_of(before.members[member.name]):
            raise fault
        if is_placed(member):
            project = with_reshaped(project, before.plan, member, from_left)
        else:
            project = with_value(project, document.path_of(member.name), member)
        # What rests on it by its place in the plan needs no help to follow.
        above = (
            one for name, _ in before.load_path.above[member.name] if not _by_plan(one := before.members[name], member)
        )
        for name, rider in riders_in_step(member, before.members[member.name], above).items():
            project = with_value(project, document.path_of(name), rider)
    return project


def _by_plan(rider: Member, carrier: Member) -> bool:
    return is_placed(rider) and is_placed(carrier)


def commit(document: Document, edited: Edited, title: Words, from_left: bool = False) -> LaftError | None:
    """Make one undo step, or return why not."""
    try:
        document.commit(project_with(document, document.result, edited, from_left), str(title))
    except LaftError as error:
        return error
    return None
