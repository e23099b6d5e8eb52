"""Who rests on whom, and an order in which every member comes after those it depends on."""

from collections import defaultdict, deque
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple

from engine.errors import FieldPath, LaftError, excerpt, with_suggestion
from engine.model.member import Member
from engine.text import T


class Links(NamedTuple):
    carriers: tuple[str | None, ...]
    follows: tuple[str, ...]

    @classmethod
    def of(cls, member: Member) -> "Links":
        return cls(tuple(rest.on for rest in member.rests()), member.follows())


@dataclass(frozen=True)
class LoadPath:
    links: Mapping[str, Links]
    # The member and support number of each reaction that lands on a member.
    above: Mapping[str, list[tuple[str, int]]]
    dependants: Mapping[str, list[str]]
    rank: Mapping[str, int]
    faults: Mapping[str, LaftError]

    @classmethod
    def of(cls, members: Mapping[str, Member], known: Mapping[str, Links] | None = None) -> "LoadPath":
        """`known` has the links of members that have not changed."""
        links = {name: (known and known.get(name)) or Links.of(member) for name, member in members.items()}
        above: dict[str, list[tuple[str, int]]] = {name: [] for name in members}
        dependants: dict[str, list[str]] = {name: [] for name in members}
        faults: dict[str, LaftError] = {}
        for name, (carriers, follows) in links.items():
            for index, on in enumerate(carriers):
                if on is None:
                    continue
                if on in members:
                    above[on].append((name, index))
                    dependants[name].append(on)
                else:
                    field = (*members[name].rests()[index].path, "on")
                    faults[name] = _unknown(on, members, field, suggest=len(faults) < 20)
            for source in follows:
                if source in members:
                    dependants[source].append(name)
                else:
                    faults[name] = _unknown(source, members, (), suggest=len(faults) < 20)
        # The connections come last, so that in a drag they wait for the members.
        order = sorted(_ordered(dependants, faults), key=lambda n: bool(links[n].follows and not dependants[n]))
        return cls(links, above, dependants, {name: rank for rank, name in enumerate(order)}, faults)

    def met_by(self, name: str) -> list[str]:
        """The members that a connection may be fastened in: the one it follows, and those on and under that."""
        sources = [source for source in self.links[name].follows if source in self.links]
        below = [on for source in sources for on in self.links[source].carriers if on is not None and on in self.links]
        return [*sources, *below, *(above for source in sources for above, _ in self.above[source])]

    def connections_at(self, name: str) -> list[str]:
        """The connections that have this member among those of `met_by`."""
        near = dict.fromkeys([name, *(source for source, _ in self.above[name]), *self.dependants[name]])
        return [other for one in near for other in self.dependants[one] if one in self.links[other].follows]

    def beside(self, name: str) -> list[str]:
        """The members that rest on one that this member rests on, itself among them."""
        carriers = dict.fromkeys(on for on in self.links[name].carriers if on is not None and on in self.above)
        return [source for carrier in carriers for source, _ in self.above[carrier]]

    def reached_by(self, names: Iterable[str]) -> set[str]:
        """The members themselves and all those that their results reach."""
        found = set(names)
        pending = list(found)
        while pending:
            for dependant in self.dependants[pending.pop()]:
                if dependant not in found:
                    found.add(dependant)
                    pending.append(dependant)
        return found

    def reaching(self, names: Iterable[str]) -> set[str]:
        """The members themselves and all those whose results reach them."""
        found = set(names)
        pending = list(found)
        while pending:
            name = pending.pop()
            for source in (*(source for source, _ in self.above[name]), *self.links[name].follows):
                if source not in found and source in self.links:
                    found.add(source)
                    pending.append(source)
        return found


def _unknown(name: str, members: Mapping[str, Member], path: FieldPath, suggest: bool) -> LaftError:
    cause = T('there is no member named "{name}".', name=excerpt(name))
    return LaftError(with_suggestion(cause, name, list(members)) if suggest else cause, path)


def _ordered(dependants: Mapping[str, list[str]], faults: dict[str, LaftError]) -> list[str]:
    """A topological order, without recursion. Members of a cycle get a fault that names it."""
    sources: dict[str, list[str]] = {}
    waiting = dict.fromkeys(dependants, 0)
    for dependant in chain.from_iterable(dependants.values()):
        waiting[dependant] += 1
    ready = deque(name for name, count in waiting.items() if not count)
    order: list[str] = []
    while waiting:
        if not ready:
            sources = sources or _sources(dependants)
            cycle = _cycle(sources, waiting)
            ready.extend(cycle)
            names = " → ".join(map(excerpt, [*cycle[:10], "…" if len(cycle) > 10 else cycle[0]]))
            faults.update(dict.fromkeys(cycle, LaftError(T("the load path is a cycle: {chain}.", chain=names))))
        name = ready.popleft()
        if waiting.pop(name, None) is not None:
            order.append(name)
            for dependant in dependants[name]:
                if dependant in waiting:
                    waiting[dependant] -= 1
                    if not waiting[dependant]:
                        ready.append(dependant)
    return order


def _sources(dependants: Mapping[str, list[str]]) -> dict[str, list[str]]:
    sources: dict[str, list[str]] = defaultdict(list)
    for name, listed in dependants.items():
        for dependant in listed:
            sources[dependant].append(name)
    return sources


def _cycle(sources: Mapping[str, list[str]], waiting: Mapping[str, int]) -> list[str]:
    """Every member that still waits has a source that waits, so walking upwards must come round."""
    seen: dict[str, None] = {}
    name = next(iter(waiting))
    while name not in seen:
        seen[name] = None
        name = next(source for source in sources[name] if source in waiting)
    walked = list(seen)
    return walked[walked.index(name) :][::-1]
