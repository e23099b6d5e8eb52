"""Check a project, or re-check only what an edit has reached."""

import heapq
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from engine.building.deferred_analyses import UNCHECKED, Analysis, Kept, design_inputs, is_slow
from engine.building.foundations.equilibrium import is_unbalanced
from engine.building.in_context import evaluate_member
from engine.building.load_path import Links, LoadPath
from engine.building.seats import reseated, with_crossings
from engine.building.stability import StabilityResult, check_stability
from engine.building.stability.following import in_step, reached
from engine.caching import cached_property
from engine.design.basis import Basis
from engine.design.bracing import Braced
from engine.design.results import Context, MemberResult, Progress, stage, unwatched
from engine.errors import LaftError
from engine.members import check_member
from engine.model.member import GENERAL, Member
from engine.model.project import Project, Settings
from engine.model.records.fields import fields_of
from engine.model.validation import validate
from engine.plan.deriving import Plan, derive
from engine.plan.envelope.exposing import bare, envelope_in, exposed
from engine.text import T

if TYPE_CHECKING:
    from engine.building.bracing.sharing import Sharing
    from engine.building.bracing.verdict import BracingResult

_NOT_YET = LaftError(T("not analysed yet."))


@dataclass(frozen=True, eq=False)
class ProjectResult:
    project: Project
    basis: Basis
    members: Mapping[str, Member]
    load_path: LoadPath
    results: Mapping[str, MemberResult]
    # The members that were evaluated to make this result; the others were kept.
    rechecked: tuple[str, ...]
    # The slow members that were put off and are ready to be analysed, by name.
    pending: Mapping[str, Analysis] = field(default_factory=dict)
    kept: Kept = field(default_factory=dict, repr=False)
    # The members that an edit has reached but that there was no time for. Their results are stale.
    waiting: frozenset[str] = frozenset()
    # `project` is as entered, and `members` are as this has derived them.
    plan: Plan = field(kw_only=True, repr=False)
    # How the horizontal loads are shared, in a project with a plan or with forces on its floors.
    sharing: "Sharing | None" = field(default=None, kw_only=True, repr=False)

    @property
    def braced(self) -> Mapping[str, Braced]:
        return self.sharing.braced if self.sharing else {}

    @cached_property
    def bracing(self) -> "BracingResult | None":
        if self.sharing is None:
            return None
        from engine.building.bracing.verdict import BracingResult

        return BracingResult(self.sharing, self.project, self.results)

    @cached_property
    def stability(self) -> StabilityResult | None:
        body = check_stability(self.basis.stability, self.basis) if self.basis.stability else None
        if not (self.bracing and (body or self.bracing.checks)):
            return body
        body = body or StabilityResult(None, (), (), None)
        if shaking := self.bracing.sharing.shaking:
            body = replace(body, screening=shaking.screening)
        body = replace(body, checks=(*body.checks, *self.bracing.checks), bracing=self.bracing)
        return body.on_brackets() if self.bracing.sharing.on_brackets else body

    @property
    def ok(self) -> bool:
        stable = self.stability is None or self.stability.status == "ok"
        return stable and all(result.status == "ok" for result in self.results.values()) and not is_unbalanced(self)


def check_project(
    project: Project,
    previous: ProjectResult | None = None,
    *,
    defer: bool = False,
    progress: Progress = unwatched,
    out_of_time: Callable[[], bool] = lambda: False,
    overdue: Callable[[], bool] = lambda: False,
    shown: Sequence[str] = (),
) -> ProjectResult:
    """With `previous`, unchanged members keep their results. Raises LaftError if the whole project is unusable.

    With `defer`, a slow member that needs a new analysis is left stale, and listed in the result's `pending`.
    The `shown` members go first, and then the edited ones. Once the first are checked and `out_of_time` is true, the
    rest are left `waiting`. Once `overdue` is true all are left so, though a call always gets one member further.
    `progress` then follows the members that are checked, and otherwise each slow member's analysis.
    """
    kept, earlier = (previous.kept, previous.results) if previous else ({}, {})
    last = previous
    if previous and not _same_basis(project, previous.project):
        previous = None
    if previous and any(getattr(project, name) is not getattr(previous.project, name) for name in UNCHECKED):
        validate(project, skip="members")
    plan = exposed(derive(project, bare(last.plan) if last else None), project, last.plan if last else None)
    members, edited = plan.members, _edited_in_place(plan, previous) if previous else None
    if previous and edited is not None:
        basis, path = previous.basis, previous.load_path
        results, stale = dict(previous.results), set(edited)
        if project.settings is not basis.settings:
            basis = replace(basis, settings=project.settings)
    else:
        basis = Basis.of(project, envelope_in(plan))
        path = _load_path(members, last)
        results = {
            name: previous.results[name] for name in members if previous and _kept(name, members, path, previous)
        }
        stale = set(members) - set(results)
    if not (previous and plan is previous.plan and basis is previous.basis):
        basis = in_step(basis, project, plan)
    stale.update(reached(previous.basis, basis, members) if previous else ())
    connections = {joint for name in (stale if previous else ()) for joint in path.connections_at(name)}
    if previous:
        stale.update(reseated(edited, members, path, previous.members, previous.load_path))

    stale.update(name for name in (previous.pending if previous else ()) if name in members)
    waiting = {name for name in (previous.waiting if previous else ()) if name in results and results[name].alone.stale}
    needed = _needed_by([*shown, *(stale if previous else ())], path, results)
    first = _needed_by(shown, path, results) or needed
    # Catching up gets at least one member further, however short of time it is.
    owed = previous is not None and project is previous.project and bool(waiting)
    sharing = _sharing(project, plan, basis, previous)
    braced, before = sharing.braced if sharing else {}, previous.braced if previous else {}
    if braced is not before:
        stale.update(name for name in {*braced, *before} if name in members and braced.get(name) != before.get(name))
    stale.update(waiting, connections)
    pending: dict[str, Analysis] = {}

    def run(member: Member, context: Context) -> MemberResult:
        if not is_slow(member, context):
            return check_member(member, context)
        analysis = Analysis(
            member, context, (*design_inputs(project), basis.sources.sized_winds, basis.stability), kept
        )
        if result := analysis.known():
            return result
        if not defer:
            return analysis.run(progress)
        pending[member.name] = analysis
        return analysis.placeholder()

    def turn(name: str) -> tuple[int, int, str]:
        return 0 if name in first else 1 if name in needed else 2, path.rank[name], name

    queue = sorted(map(turn, stale))
    rechecked: dict[str, None] = {}

    def is_in(name: str) -> bool:
        return name in rechecked or name not in stale

    while queue:
        later, rank, name = queue[0]
        if not owed and ((rechecked and overdue()) or (later and out_of_time())):
            break
        owed = owed and name not in waiting
        heapq.heappop(queue)
        results[name] = evaluate_member(members[name], basis, members, path, results, run, braced)
        rechecked[name] = None
        if all(is_in(post) and path.rank[post] < rank for _, post, _ in results[name].standing):
            results[name] = with_crossings(results[name], results)
        if defer:
            progress(len(rechecked) / len(stale))
        for dependant in set(path.dependants[name]) - stale:
            stale.add(dependant)
            heapq.heappush(queue, turn(dependant))
    for name in kept.keys() - members.keys():
        kept.pop(name, None)
    left = path.reached_by(name for *_, name in queue).difference(rechecked)
    results.update({name: _put_off(members[name], earlier.get(name)) for name in left})
    settled = results.keys() - rechecked.keys() - left - (previous.waiting if previous else frozenset())
    left.update(_judge_crossings(results, left, settled, overdue))
    return ProjectResult(
        project,
        basis,
        members,
        path,
        results,
        tuple(rechecked),
        pending,
        kept,
        frozenset(left),
        plan=plan,
        sharing=sharing,
    )


def _needed_by(names: Sequence[str], path: LoadPath, results: Mapping[str, MemberResult]) -> set[str]:
    """They themselves, the posts that stand on their seats, and all whose results reach those."""
    posts = [post for name in names if name in results for _, post, _ in results[name].standing]
    return path.reaching(name for name in (*names, *posts) if name in path.links)


def _sharing(project: Project, plan: Plan, basis: Basis, previous: ProjectResult | None) -> "Sharing | None":
    if previous and plan is previous.plan and basis is previous.basis:
        return previous.sharing
    if not (plan.placements or any(floor.forces for floor in project.floors)):
        return None
    # A project without a plan does not wait for shapely.
    from engine.building.bracing.sharing import share

    return share(project, plan, basis, previous.sharing if previous else None)


def completed(result: ProjectResult, progress: Progress = unwatched) -> ProjectResult:
    """The result with nothing stale in it. Whatever leaves the window must be made from this."""
    if result.waiting:
        result = check_project(result.project, result, defer=True, progress=stage(progress, 0.0, 0.5))
        progress = stage(progress, 0.5, 1.0)
    return check_project(result.project, result, progress=progress) if result.pending else result


def _judge_crossings(
    results: dict[str, MemberResult], left: set[str], settled: set[str], overdue: Callable[[], bool]
) -> list[str]:
    """Add the checks for what stands on the seats, to one member at least. Gives those that must wait for them."""
    waiting, judged = [], False
    for name, result in [(name, result) for name, result in results.items() if result.standing]:
        if name in settled and settled.issuperset([post for _, post, _ in result.standing]):
            continue
        alone, posts = result.alone, tuple(results[post].alone for _, post, _ in result.standing)
        if any(post.member.name in left for post in posts):
            results[name] = with_crossings(result, results)
            waiting.append(name)
        elif not alone.squeezed or (result.judged and result.judged[1] == posts):
            continue
        elif judged and overdue():
            results[name] = replace(alone, error=_NOT_YET, stale=True, judged=(alone, ()))
            waiting.append(name)
        else:
            results[name], judged = with_crossings(result, results), True
    return waiting


def _load_path(members: Mapping[str, Member], last: ProjectResult | None) -> LoadPath:
    if last is None:
        return LoadPath.of(members)
    if members is last.members:
        return last.load_path
    links = last.load_path.links
    return LoadPath.of(members, {name: links[name] for name in members if last.members.get(name) is members[name]})


def _put_off(member: Member, old: MemberResult | None) -> MemberResult:
    if old and old.alone.stale and old.member is member:
        return old
    last = None if old is None else old.outdated if old.stale else old.utilisation
    return MemberResult(member, error=_NOT_YET, stale=True, outdated=last)


def _same_basis(project: Project, other: Project) -> bool:
    names = fields_of(Project).keys() - {"floors", "settings", *UNCHECKED}
    # The project's name, client and the like are only printed.
    rules = [name for name, field in fields_of(Settings).items() if field.spec.group is not GENERAL]
    return all(getattr(project, name) == getattr(other, name) for name in names) and all(
        getattr(project.settings, name) == getattr(other.settings, name) for name in rules
    )


def _edited_in_place(plan: Plan, previous: ProjectResult) -> dict[str, Member] | None:
    """The changed members, if the edit left all names, their places in the floors and the links as they were."""
    if plan is previous.plan:
        return {}
    old, links = previous.members, previous.load_path.links
    if list(plan.members) != list(old) or _counts(plan) != _counts(previous.plan):
        return None
    edited = {name: member for name, member in plan.members.items() if member is not old[name]}
    return edited if all(Links.of(member) == links[name] for name, member in edited.items()) else None


def _counts(plan: Plan) -> list[int]:
    return [len(floor.members) for floor in plan.floors]


def _kept(name: str, members: Mapping[str, Member], path: LoadPath, previous: ProjectResult) -> bool:
    old = previous.load_path
    return (
        previous.members.get(name) is members[name]
        and old.above[name] == path.above[name]
        and name not in old.faults
        and name not in path.faults
    )
