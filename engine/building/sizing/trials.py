"""A working copy of a project's members and results, on which other sections are tried."""

from collections import ChainMap
from collections.abc import Iterable, Mapping

from engine.building.checking import ProjectResult
from engine.building.in_context import evaluate_member
from engine.building.seats import shares_of, with_crossings
from engine.design.results import MemberResult
from engine.model.member import Member


class Trials:
    """The links must stay as they are. A member is evaluated again only when something that it reads has changed."""

    def __init__(self, start: ProjectResult) -> None:
        self.start = start
        self.path = start.load_path
        self.members = dict(start.members)
        self.results = dict(start.results)
        self._last_judged = dict(start.results)
        self._latest = {
            name: (self._inputs(name, self.members, self.results), self.results[name].alone) for name in self.members
        }

    def attempt(self, changed: Mapping[str, Member], names: Iterable[str]) -> dict[str, MemberResult]:
        """The results of `names` with the changed members in place. Nothing is kept."""
        found: dict[str, MemberResult] = {}
        members, results = ChainMap(dict(changed), self.members), ChainMap(found, self.results)
        for name in sorted(names, key=self.path.rank.__getitem__):
            inputs = self._inputs(name, members, results)
            if inputs != self._latest[name][0]:
                self._latest[name] = (
                    inputs,
                    evaluate_member(
                        members[name], self.start.basis, members, self.path, results, braced=self.start.braced
                    ),
                )
            found[name] = self._latest[name][1]
        return {name: self._judged(result, results) for name, result in found.items()}

    def _judged(self, alone: MemberResult, results: Mapping[str, MemberResult]) -> MemberResult:
        name = alone.member.name
        last = self._last_judged.get(name, alone)
        self._last_judged[name] = with_crossings(last if last.alone is alone else alone, results)
        return self._last_judged[name]

    def keep(self, changed: Mapping[str, Member], names: Iterable[str]) -> None:
        self.results |= self.attempt(changed, names)
        self.members |= changed

    def loads_on(self, name: str) -> list[object]:
        """What arrives on a member or crosses it, to tell whether it has changed."""
        above = [(self.results[source].alone, index) for source, index in self.path.above[name]]
        above += [(self.results[post].alone, 0) for _, post, _ in self.results[name].standing]
        return [result.status != "error" and result.reactions[index].forces for result, index in above]

    def _inputs(self, name: str, members: Mapping[str, Member], results: Mapping[str, MemberResult]) -> list[object]:
        links = self.path.links[name]
        return [
            members[name],
            shares_of(members[name], members, self.path),
            *(results[s].alone.status != "error" and results[s].reactions[index] for s, index in self.path.above[name]),
            *(results[source].alone for source in links.follows if source in results),
            *(members[met] for met in self.path.met_by(name)),
        ]
