"""Members whose analysis takes longer than a frame: their kept results, and the analyses that are still to be run."""

from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from engine.design.results import Context, MemberResult, Progress
from engine.errors import LaftError
from engine.members import check_member
from engine.model.member import GENERAL, Member
from engine.model.project import Project, Settings
from engine.model.records.fields import fields_of
from engine.text import T

# Shared by all versions of a project: the latest results by member name, each with its analysis's key.
Kept: TypeAlias = dict[str, list[tuple[Any, MemberResult]]]
# For each member, so that undo needs no new analysis.
_KEPT = 3
# Loads times spans.
_MANY_LOADS = 400
# The parts of a project that no check reads. The grid reaches the members through the plan.
UNCHECKED = ("carbon", "stock", "closures", "grid", "model_origin")


def design_inputs(project: Project) -> tuple[Any, ...]:
    """All of a project outside its floors that can change a member's result."""
    settings = [getattr(project.settings, n) for n, entry in fields_of(Settings).items() if entry.spec.group != GENERAL]
    others = [getattr(project, name) for name in fields_of(Project) if name not in ("settings", "floors", *UNCHECKED)]
    return (*settings, *others)


def is_slow(member: Member, context: Context) -> bool:
    """By its kind, or by the size of its input."""
    loads = len(getattr(member, "loads", ())) + len(context.arrivals)
    return member.slow or loads * len(getattr(member, "spans", ()) or [0]) > _MANY_LOADS


@dataclass(frozen=True, eq=False)
class Analysis:
    """One slow member's check. It can be run on any thread."""

    member: Member
    context: Context
    inputs: tuple[Any, ...]
    kept: Kept = field(repr=False)

    @property
    def key(self) -> tuple[Any, ...]:
        context = self.context
        return (
            self.member,
            context.arrivals,
            context.seats,
            context.shares,
            context.followed,
            context.braced,
            self.inputs,
        )

    def known(self) -> MemberResult | None:
        return next((result for key, result in self.kept.get(self.member.name, ()) if key == self.key), None)

    def run(self, progress: Progress) -> MemberResult:
        result = check_member(self.member, replace(self.context, progress=progress))
        self.kept[self.member.name] = [(self.key, result), *self.kept.get(self.member.name, ())][:_KEPT]
        return result

    def placeholder(self) -> MemberResult:
        """It has no checks and no reactions. Its sketch may go on showing the last analysis, marked as old."""
        last = next((result.detail for _, result in self.kept.get(self.member.name, ()) if result.detail), None)
        return MemberResult(
            self.member, error=LaftError(T("not analysed yet.")), detail=last if self.member.slow else None, stale=True
        )
