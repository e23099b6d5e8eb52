"""What every edit passes before it becomes an undo step."""

from engine.model.edits.lasting_ids import with_ids_kept
from engine.model.edits.unicode_names import with_links_respelled
from engine.model.project import Project
from engine.storage.size_limit import require_within_limits


def admitted(project: Project, before: Project) -> Project:
    """Raises LaftError if the project could not be saved and opened whole."""
    known = set(map(id, before.members))
    edited = [member for member in project.members if id(member) not in known]
    require_within_limits(project, before, edited)
    return with_ids_kept(with_links_respelled(project, edited), before)
