"""What a project and its placed members are known by in exports, whatever they come to be called.

A name serves as the id until it changes. The id is then written down, so most members never need the key.
"""

import uuid
from dataclasses import replace

from engine.model.member import Member
from engine.model.placing import PlacedMember
from engine.model.project import Project


def project_id(project: Project) -> str:
    settings = project.settings
    return settings.id or uuid.uuid5(uuid.NAMESPACE_OID, ascii((settings.name, settings.number))).hex


def with_project_id(project: Project, value: str) -> Project:
    return replace(project, settings=replace(project.settings, id=value))


def as_new_job(project: Project) -> Project:
    """With an id of its own, though it is made from an example or a model that other jobs start from too."""
    return project if project.settings.id or not project.has_places else with_project_id(project, uuid.uuid4().hex)


def member_ids(project: Project) -> dict[str, str]:
    """By name. An id that is written down goes before a name that is spelled the same, and no two are equal."""
    members = [member for member in project.members if isinstance(member, PlacedMember)]
    found, taken = {}, set[str]()
    for member in sorted(members, key=lambda member: not member.id):
        wanted = member.id or member.name
        while wanted in taken:
            wanted += "+"
        found[member.name] = wanted
        taken.add(wanted)
    return found


def before_renaming(member: Member, project: Project) -> Member:
    if not (isinstance(member, PlacedMember) and member.place):
        return member
    return replace(member, id=member_ids(project)[member.name])


def with_ids_kept(project: Project, before: Project) -> Project:
    """The edited project, with each id written down that a later edit could else change."""
    if not project.settings.id and project.has_places:
        if not before.has_places:
            project = as_new_job(project)
        elif project_id(project) != project_id(before):
            project = with_project_id(project, project_id(before))
    written = {getattr(member, "id", "") for member in project.members}
    heirs = {m.name for m in project.members if m.name in written and isinstance(m, PlacedMember) and not m.id}
    if not heirs:
        return project
    # Each has taken the name that another member had.
    floors = (
        replace(floor, members=tuple(before_renaming(m, project) if m.name in heirs else m for m in floor.members))
        for floor in project.floors
    )
    return replace(project, floors=tuple(floors))
