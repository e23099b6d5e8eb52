"""Each floor's checks as a diaphragm, and what they leave open."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import shapely

from engine.analysis.arrays import Floats
from engine.building.bracing.diaphragms.forces import Peak, PlateForces
from engine.building.bracing.diaphragms.held_members import Held, held_by
from engine.building.bracing.diaphragms.strength import BRITTLE, DeckStrength, overstrength
from engine.building.bracing.sharing import Sharing
from engine.caching import cached_property
from engine.design.checks import Check
from engine.design.open_points import OpenPoint
from engine.design.results import MemberResult
from engine.errors import excerpt
from engine.formula import Given, Value, plain
from engine.members import fault_of
from engine.model.components.spanning import SpanningMember
from engine.model.project import Floor
from engine.plan.placements import XY, Placement
from engine.text import Q, T, Words, joined

# EN 1995-1-1 9.2.3.2(1): the span over the depth.
_SLENDEREST = 6.0
# In mm: how far a floor may go past its outer line of bracing without a word.
_EAVES = 1500.0
_MOST_NAMES = 6
_STRENGTH = (
    "diaphragm",
    "material",
    "service_class",
    "b",
    "h",
    "spacing",
    "layers",
    "declared",
    "board_width",
    "k_sys",
)


@dataclass(frozen=True, eq=False)
class FloorDiaphragm:
    """One part of a floor. `place` names it among the open points."""

    forces: PlateForces
    place: str
    decks: Sequence[tuple[SpanningMember, Placement]]
    # By deck.
    held: Mapping[str, Held]

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        """Decks that are built alike are checked once, under the first one's name."""
        alike = defaultdict(list)
        for deck, own in self.decks:
            alike[tuple(getattr(deck, name, None) for name in _STRENGTH)].append((deck, own))
        found: list[Check] = []
        for group in alike.values():
            placed = [own for _, own in group]
            tried = [
                DeckStrength(group[0][0], self.forces, self.forces.shear(*at), self.forces.moment(*at), held).checks()
                for at, held in self._loadings(placed)
            ]
            found += (max(each, key=lambda check: check.rank) for each in zip(*tried, strict=True))
        return tuple(found)

    def _size(self, sizes: Floats, unit: str) -> Q:
        return Q(max(overstrength(each, BRITTLE) * each.value for each in self.forces.design(sizes)), unit, 1)

    def _loadings(self, decks: list[Placement]) -> Iterator[tuple[tuple[list[Placement], XY | None], Held | None]]:
        """The decks in any cut, and then those that hold the most sideways, in the cuts along that load."""
        yield (decks, None), None
        if held := [self.held[own.name] for own in decks if own.name in self.held]:
            most = max(held, key=lambda own: own.flow(plain)), max(held, key=lambda own: own.chord_force(plain))
            for each in dict.fromkeys(most):
                yield ([own for own in decks if own.name in self.held], each.along), each

    def _greatest(
        self, decks: list[Placement], peak: Callable[..., Peak], added: Callable[[Held, Given], Value], unit: str
    ) -> Q:
        peaks = ((peak(*at), added(held, plain) if held else 0.0) for at, held in self._loadings(decks))
        return Q(max(self._size(sizes / length, unit).value + more for (sizes, length), more in peaks), unit, 1)

    def _flow(self, decks: list[Placement]) -> Q:
        return self._greatest(decks, self.forces.shear, Held.flow, "kN/m")

    def points(self) -> Iterator[OpenPoint]:
        floor = excerpt(self.place)
        if bare := [own for deck, own in self.decks if not deck.diaphragm.given]:
            words = T(
                '"{floor}" is not checked as a diaphragm, and must carry {flow} in its plane. Under Diaphragm, choose '
                "the sheets or panel joints of: {names}",
                floor=floor,
                flow=(size := self._flow(bare)),
                names=_listed(own.name for own in bare),
            )
            yield OpenPoint(words, topic="diaphragm", place=self.place, size=size)
        if unspliced := [
            own for deck, own in self.decks if not (deck.diaphragm.given and deck.diaphragm.splice_resistance)
        ]:
            words = T(
                '"{floor}" needs chords along its edges. Splice them for {force}, and enter it under Diaphragm.',
                floor=floor,
                force=(size := self._greatest(unspliced, self.forces.moment, Held.chord_force, "kN")),
            )
            yield OpenPoint(words, topic="chords", place=self.place, size=size)
        yield from self._passing_on()
        if limits := list(self._limits()):
            words = T(
                '"{floor}" is outside the simple method for diaphragms, and is checked by statics alone. {limits}',
                floor=floor,
                limits=joined(limits, " "),
            )
            size = self._flow([own for _, own in self.decks])
            yield OpenPoint(words, topic="diaphragm_limits", place=self.place, size=size)

    def _passing_on(self) -> Iterator[OpenPoint]:
        forces, floor, layout = self.forces, excerpt(self.place), self.forces.sharing.layout
        flow, gathered = self._size(forces.into_lines[0], "kN/m"), self._size(forces.into_lines[1], "kN")
        words: Words = T('Fasten "{floor}" for up to {flow} along the walls or bays under it.', floor=floor, flow=flow)
        if gathered.shown >= 0.05:
            ties = T("Where they are shorter than the floor, a tie in their line must gather {force}.", force=gathered)
            words = joined([words, ties], " ")
        yield OpenPoint(words, topic="collector", place=self.place, size=flow)
        offset = [i for i in layout.at_foot[forces.plate] if sum(share for _, share in layout.braces[i].under) < 0.5]
        if offset:
            words = T(
                '"{floor}" takes up to {force} from bracing that does not go on below. That is in its shear flow, but '
                "each of these needs a tie that spreads it over the floor's depth: {names}",
                floor=floor,
                force=(size := self._size(forces.of_braces(offset), "kN")),
                names=_listed(layout.braces[index].name for index in offset),
            )
            yield OpenPoint(words, topic="transfer", place=self.place, size=size)

    def _limits(self) -> Iterator[Words]:
        plate, both = self.forces.sharing.layout.plates[self.forces.plate], self.forces.cuts
        if (ratio := max(cuts.span / float(cuts.depths.max()) for cuts in both)) > _SLENDEREST:
            yield T(
                "Its span is {ratio} times its depth, which is over 6, so its own deflection matters.",
                ratio=Q(ratio, "", 1),
            )
        if (overhang := max(cuts.overhang for cuts in both)) > _EAVES:
            yield T("It cantilevers {size}, and its chords must be anchored behind that.", size=Q(overhang, "m", 1))
        closed = plate.near.simplify(1.0)
        if any(deck.openings for deck in plate.decks) or shapely.convex_hull(closed).area > 1.02 * closed.area:
            yield T("The corners of its openings and notches need ties.")
        if any(own.rise or getattr(deck, "roll", None) for deck, own in self.decks):
            yield T("It is pitched, so the ridge and the eaves must pass the shear flow on, with its vertical part.")


def diaphragms_of(
    sharing: Sharing, floors: Sequence[Floor], results: Mapping[str, MemberResult]
) -> list[FloorDiaphragm]:
    """For a building that stands and has horizontal loads. A deck with a fault is in error by itself."""
    found, layout = [], sharing.layout
    for index, plate in enumerate(layout.plates):
        members = ((results[own.name].member, own) for own, _ in plate.decks)
        decks = [(deck, own) for deck, own in members if isinstance(deck, SpanningMember) and not fault_of(deck)]
        parts, name = layout.on_floor(plate.floor), floors[plate.floor].name
        place = name if len(parts) == 1 else f"{name} ({parts.index(index) + 1})"
        held = {own.name: each for deck, own in decks if (each := held_by(deck, results))}
        found += [FloorDiaphragm(PlateForces(sharing, index), place, decks, held)] if decks else []
    return found


def _listed(names: Iterable[str]) -> str:
    names = list(names)
    return ", ".join(map(excerpt, names[:_MOST_NAMES])) + " …" * (len(names) > _MOST_NAMES)
