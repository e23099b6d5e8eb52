"""Which studs take which loads. A common stud may stand anywhere, so it is put where each load is worst."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from engine.analysis.arrays import Floats
from engine.caching import cached_property
from engine.design.basis import Basis
from engine.design.combinations import Situation
from engine.design.effects import Combiner, Effect
from engine.design.transfer import Force, LoadKey, Reaction, summed
from engine.members.linear.stud_wall.head import NOTHING, Forces, HeadLoad
from engine.members.linear.stud_wall.influence import Influence, Polyline, falling, tent
from engine.model.linear.stud_wall import StudWall
from engine.model.linear.stud_wall_parts import StudWallOpening
from engine.model.loads import PERMANENT, SAME_PLACE
from engine.text import Q, T, Words

COMMON, END, EXTRA, JACK, KING = "studs", "end_studs", "extra_studs", "jack_studs", "king_studs"


@dataclass(eq=False)
class Pack:
    """`number` studs side by side about `x`, which share the loads equally. `wind` is the width that they take."""

    role: str
    place: Words
    x: float
    number: int
    loads: Sequence[tuple[HeadLoad, Influence]]
    wind: float
    # How far the bottom plate goes on, free of other studs, on each side.
    room: tuple[float, float]
    opening: int | None = None
    # The joint in which it is held down.
    anchor: str | None = None

    @cached_property
    def taken(self) -> list[dict[LoadKey, Force]]:
        """Of each of its loads."""
        return [load.taken(line) for load, line in self.loads]

    @cached_property
    def forces(self) -> dict[LoadKey, Force]:
        return summed(self.taken)

    @cached_property
    def mean_forces(self) -> dict[LoadKey, Force]:
        """With each row spread evenly, for what holds the pack down."""
        return summed([load.forces for load, _ in self.loads], [load.mean_share(line) for load, line in self.loads])


@dataclass
class Frame:
    wall: StudWall
    basis: Basis
    loads: Sequence[HeadLoad]
    # The point loads by what stands under them: a lintel, king studs, end studs or extra studs.
    on_lintels: dict[int, list[HeadLoad]] = field(default_factory=dict)
    on_packs: dict[str, list[HeadLoad]] = field(default_factory=dict)
    extra: list[list[HeadLoad]] = field(default_factory=list)
    # All that the top plate carries to the studs.
    spread: list[HeadLoad] = field(default_factory=list)
    _pressing: dict[object, Effect] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        self.spread += (load for load in self.loads if not load.point)
        for load in sorted((load for load in self.loads if load.point), key=lambda load: load.x):
            self._home(load).append(load)

    def _home(self, load: HeadLoad) -> list[HeadLoad]:
        wall, x = self.wall, load.x
        for index, opening in enumerate(wall.openings):
            (left, right), jacks = wall.jambs(opening), opening.jack_studs * wall.b
            if opening.x - jacks <= x <= opening.x + opening.width + jacks:
                return self.on_lintels.setdefault(index, [])
            if left <= x <= right:
                return self.on_packs.setdefault(jamb_name(index, x > opening.x), [])
        ends = wall.end_studs * wall.b
        if min(load.start, wall.length - load.end) < ends and min(x, wall.length - x) <= ends + wall.b:
            return self.on_packs.setdefault("anchor_start" if x < wall.length / 2 else "anchor_end", [])
        if not wall.extra_studs:
            return self.spread
        if not self.extra or x - self.extra[-1][0].x >= wall.extra_studs * wall.b:
            self.extra.append([])
        return self.extra[-1]

    def combined(self, forces: Forces, family: str = "solid") -> tuple[Combiner, Floats]:
        parts, sizes = Reaction({(PERMANENT, None): NOTHING, **forces}).as_parts(self.wall.name)
        return Combiner.of(self.basis, parts, self.basis.service_class(self.wall), family), sizes

    def pressing(self, forces: Forces) -> Effect:
        if (key := tuple(forces.items())) not in self._pressing:
            combiner, sizes = self.combined(forces)
            effect = combiner.worst(Situation.ULTIMATE, sizes[None])[0]
            self._pressing[key] = effect if effect.value >= 0 else effect._replace(value=0.0, parts=0 * sizes)
        return self._pressing[key]

    def either_way(self, forces: Forces, situation: Situation = Situation.ULTIMATE, family: str = "solid") -> Effect:
        combiner, sizes = self.combined(forces, family)
        senses = (1, -1) if sizes.min() < 0 else (1,)
        return max((combiner.worst(situation, sizes[None], sense)[0] for sense in senses), key=lambda e: e.severity)

    def lintel_span(self, opening: StudWallOpening) -> tuple[float, float]:
        """Between the centres of its jack studs."""
        half = opening.jack_studs * self.wall.b / 2
        return opening.x - half, opening.x + opening.width + half

    def over(self, index: int) -> list[HeadLoad]:
        return [*(load for load in self.loads if not load.point), *self.on_lintels.get(index, ())]

    @cached_property
    def stations(self) -> list[float]:
        """One place for each set of loads that the top plate can bring to a common stud."""
        found: dict[tuple[float, ...], float] = {}
        bounds = {x for load in self.spread if not load.point for x in (load.start, load.end)}
        places = [load.x for load in self.spread if load.point]
        for start, end in sorted(self.wall.solid_stretches(), key=lambda stretch: stretch[0] - stretch[1]):
            edges = sorted({start, end, *(x for x in bounds if start < x < end)})
            places += ((a + b) / 2 for a, b in pairwise(edges) if b - a > SAME_PLACE)
        for x in places:
            found.setdefault(tuple(round(load.share(self._bay(x)), 6) for load in self.spread), x)
        return list(found.values())

    def _bay(self, x: float) -> Polyline:
        return tent(x - self.wall.spacing, x, x + self.wall.spacing)

    @cached_property
    def packs(self) -> list[Pack]:
        jambs = (pack for index in range(len(self.wall.openings)) for pack in self._jambs(index))
        return [*self._common(), *self._ends(), *self._extra(), *jambs]

    def _with(self, line: Influence, own: Sequence[HeadLoad] = ()) -> list[tuple[HeadLoad, Influence]]:
        whole = falling(0.0, self.wall.length, self.wall.length)
        return [*((load, line) for load in self.spread), *((load, whole) for load in own)]

    def _common(self) -> Iterator[Pack]:
        wall = self.wall
        for x in self.stations:
            place = T("stud at {x}", x=Q(x, "m", 2)) if len(self.stations) > 1 else T("common stud")
            room = (wall.spacing - wall.b) / 2
            yield Pack(COMMON, place, x, 1, self._with(self._bay(x)), wall.spacing, (room, room))

    def _sharing(self, number: int, loads: Sequence[HeadLoad]) -> int:
        """A point load reaches only the studs that its contact touches, widened at 45° through the top plates."""
        wall = self.wall
        width = max(load.end for load in loads) - min(load.start for load in loads) + 2 * wall.top_plates * wall.b
        return min(number, max(1, round(width / wall.b)))

    def _ends(self) -> Iterator[Pack]:
        wall, s = self.wall, self.wall.spacing
        ends = (
            ("anchor_start", T("studs at the start"), 0.0, 1),
            ("anchor_end", T("studs at the end"), wall.length, -1),
        )
        for name, place, edge, inwards in ends:
            own, number = self.on_packs.get(name, []), wall.end_studs
            number = self._sharing(number + wall.extra_studs, own) if own else number
            flat = min(wall.end_studs * wall.b, s / 2)
            line, x = falling(edge, inwards * flat, inwards * (s - flat)), edge + inwards * number * wall.b / 2
            room = min(self._room(edge + inwards * number * wall.b, inwards), s / 2)
            yield Pack(END, place, x, number, self._with(line, own), s / 2, (0.0, room), anchor=name)

    def _room(self, x: float, way: int) -> float:
        """From a stud's face to the wall's end, or half the way to the next studs that are not common ones."""
        wall = self.wall
        half = wall.extra_studs * wall.b / 2
        taken = [*map(wall.jambs, wall.openings), *((own[0].x - half, own[0].x + half) for own in self.extra)]
        taken += [(0.0, wall.end_studs * wall.b), (wall.length - wall.end_studs * wall.b, wall.length)]
        gaps = [way * (faces[way < 0] - x) for faces in taken if way * (faces[way > 0] - x) > SAME_PLACE]
        return max(0.0, min(gaps, default=0.0) / 2)

    def _extra(self) -> Iterator[Pack]:
        wall = self.wall
        for index, own in enumerate(self.extra):
            x, half, number = own[0].x, wall.extra_studs * wall.b / 2, self._sharing(wall.extra_studs, own)
            room, place = (self._room(x - half, -1), self._room(x + half, 1)), T("extra studs at {x}", x=Q(x, "m", 2))
            loads = self._with(self._bay(x), own)
            yield Pack(EXTRA, place, x, number, loads, wall.spacing, room, anchor=f"extra_studs_{index + 1}")

    def _jambs(self, index: int) -> Iterator[Pack]:
        """The king studs take all the wind. The jack studs bend with them, so they get their share of it too."""
        wall, opening = self.wall, self.wall.openings[index]
        jacks, kings, n = opening.jack_studs * wall.b, opening.king_studs * wall.b, index + 1
        wind = (opening.width + wall.spacing) / 2 + jacks + kings / 2
        sides = (
            (opening.x, -1, T("left of opening {n}", n=n)),
            (opening.x + opening.width, 1, T("right of opening {n}", n=n)),
        )
        for edge, out, side in sides:
            name, back = jamb_name(index, out > 0), edge + out * jacks
            lintel = falling(back, -out * jacks / 2, -out * (opening.width + 1.5 * jacks))
            yield Pack(
                JACK,
                T("jack studs {side}", side=side),
                edge + out * jacks / 2,
                opening.jack_studs,
                [(load, lintel) for load in self.over(index)],
                wind * jacks / (jacks + kings),
                (opening.width / 2 if opening.sill else 0.0, kings),
                index,
            )
            loads = self._with(falling(back, out * kings, out * (kings + wall.spacing)), self.on_packs.get(name, ()))
            room, place = (0.0, self._room(back + out * kings, out)), T("king studs {side}", side=side)
            yield Pack(KING, place, back + out * kings / 2, opening.king_studs, loads, wind, room, index, name)


def jamb_name(index: int, right: bool) -> str:
    return f"opening_{index + 1}_{'right' if right else 'left'}"
