"""A plane frame, arch or truss of timber and steel bars."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field, replace
from typing import Annotated, Self

from engine.caching import cached_property
from engine.errors import FieldPath, LaftError, excerpt, with_suggestion
from engine.model.body import Body
from engine.model.components.bracing import Stabilising
from engine.model.components.protection import BARE, Protection, ZeroStrengthLayer
from engine.model.components.spanning import Limits
from engine.model.components.steel import STEEL
from engine.model.frames.bar_ends import bar_ends
from engine.model.frames.geometry import CentreLine
from engine.model.frames.outline import Footing, Weather, top_line
from engine.model.frames.parts import FrameBar, FrameCarried, FrameLoad, FrameNode, FrameSupport
from engine.model.frames.renaming import following, new_names
from engine.model.loads import PERMANENT, Face, Load
from engine.model.member import DESIGN, FIRE, GEOMETRY, LOADS, SERVICEABILITY, SIDES, Rest, Seat, TimberMember
from engine.model.pieces import Piece, prism
from engine.model.placing import PLAN, Direction, PlacedMember, Role
from engine.model.records.fields import Spec, record
from engine.model.sizing import FREE, SizingLimits
from engine.text import Q, Sym, T

ANALYSES = {
    "first-order": T("First order, with buckling lengths"),
    "second-order": T("Second order, with imperfections"),
}
SHORTEST_BAR = 50.0
# The sine of 60°, from which a bar is a post.
STEEP = math.sqrt(3) / 2
# In degrees: as far as the stress formula for a tapered bar holds.
_STEEPEST_TAPER = 10.0


@record
class Frame(PlacedMember, TimberMember):
    kind = "frame"
    title = T("Plane frame")

    nodes: Annotated[tuple[FrameNode, ...], Spec(T("Nodes"), most=200, group=GEOMETRY)]
    bars: Annotated[tuple[FrameBar, ...], Spec(T("Bars"), most=400, group=GEOMETRY)]
    supports: Annotated[tuple[FrameSupport, ...], Spec(T("Supports"), most=50, group=GEOMETRY)]
    width: Annotated[
        float | None,
        Spec(T("Tributary width"), "m", low=0.001, high=100, help=T("Area loads act over this width."), group=LOADS),
    ] = None
    spacing: Annotated[
        float | None,
        Spec(
            T("Spacing"),
            "m",
            low=0.05,
            high=100,
            help=T("It is one of a row, whose reactions are line loads."),
            group=LOADS,
        ),
    ] = None
    loads: Annotated[tuple[FrameLoad, ...], Spec(T("Loads"), group=LOADS)] = ()
    carries: Annotated[
        tuple[FrameCarried, ...],
        Spec(
            T("Carried on other bars"),
            help=T("A member that rests on the frame lands on its uppermost bars, unless it is listed here."),
            group=LOADS,
            advanced=True,
        ),
    ] = ()
    analysis: Annotated[str, Spec(T("Analysis"), choices=ANALYSES, group=DESIGN)] = "first-order"
    shear_deformation: Annotated[
        bool, Spec(T("Shear deformation"), help=T("Counts in both forces and deflections."), group=DESIGN)
    ] = True
    limits: Annotated[Limits, Spec(T("Deflection limits"), group=SERVICEABILITY)] = Limits()
    sway_limit: Annotated[float, Spec(T("Sway, height over"), low=10, high=10000, group=SERVICEABILITY)] = 150.0
    fire_sides: Annotated[tuple[str, ...], Spec(T("Exposed sides"), choices=SIDES, most=4, group=FIRE)] = tuple(SIDES)
    zero_strength_layer: ZeroStrengthLayer = None
    gypsum: Protection = BARE
    sizing: SizingLimits = FREE
    direction: Direction = 0.0
    level: Annotated[
        float,
        Spec(
            T("Level"),
            "m",
            low=-50,
            high=50,
            help=T("Of its lowest support: above the storey's floor if it has legs, and else above the storey's top."),
            group=PLAN,
        ),
    ] = 0.0
    foundation: Annotated[
        bool, Spec(T("On the foundation"), help=T("It stands on its storey's floor, as an arch does."), group=PLAN)
    ] = False
    stabilising: Stabilising = True
    # The rest is the plan's. `pushed` has the nodes at which it takes its share as bracing.
    footings: tuple[Footing, ...] = field(default=(), repr=False)
    row_length: float | None = field(default=None, repr=False)
    pushed: tuple[int, ...] = field(default=(), repr=False)
    weather: Weather | None = field(default=None, repr=False)

    @property
    def role(self) -> Role:
        return "deck" if self.spacing else "beam"

    def applies(self, name: str) -> bool:
        return super().applies(name) and not (name == "stabilising" and self.spacing)

    def place_problems(self) -> Iterator[LaftError]:
        if len(self.place) != (4 if self.spacing else 2):
            cause = T("a frame's place is its two ends. With a spacing, it is the four corners of a row.")
            yield LaftError(cause, ("place",))
        yield from self.problems()

    @classmethod
    def starter(cls, name: str) -> Self:
        places = (("A", 0.0, 0.0), ("B", 3000.0, 2000.0), ("C", 6000.0, 0.0))
        rafters = ("AB", "BC")
        return cls(
            name=name,
            material="GL30c",
            width=2400.0,
            nodes=tuple(FrameNode(name=node, x=x, y=y, held=True) for node, x, y in places),
            bars=(
                *(
                    FrameBar(name=n, start=n[0], end=n[1], b=90.0, h=225.0, hinges="both", top_held_every=600.0)
                    for n in rafters
                ),
                FrameBar(name="AC", start="A", end="C", b=90.0, h=135.0, hinges="both"),
            ),
            supports=(FrameSupport(node="A", bearing=140.0), FrameSupport(node="C", type="roller", bearing=140.0)),
            loads=(FrameLoad(action=PERMANENT, area=1e-3, bars=rafters),),
        )

    @cached_property
    def node_index(self) -> Mapping[str, int]:
        return {node.name: index for index, node in enumerate(self.nodes)}

    @cached_property
    def bar_index(self) -> Mapping[str, int]:
        return {bar.name: index for index, bar in enumerate(self.bars)}

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The least and the greatest x. Positions on the frame run from the least."""
        return min(node.x for node in self.nodes), max(node.x for node in self.nodes)

    @cached_property
    def centre_lines(self) -> tuple[CentreLine, ...]:
        places, middle, lines = {node.name: (node.x, node.y) for node in self.nodes}, sum(self.extent) / 2, []
        for bar in self.bars:
            (x0, y0), (x1, y1) = start, end = places[bar.start], places[bar.end]
            steep = abs(y1 - y0) > STEEP * math.dist(start, end)
            # One that leans across the middle faces neither way, but has an upper edge.
            steep &= abs((x0 + x1) / 2 - middle) > 1 or abs(x1 - x0) < 1
            on_the_left = (y1 > y0) == ((x0 + x1) / 2 <= middle) if steep else x1 > x0
            lines.append(CentreLine(start, end, 1 if on_the_left else -1, bar.rise, bar.curve == "parabola"))
        return tuple(lines)

    @cached_property
    def bar_lengths(self) -> tuple[float, ...]:
        return tuple(line.length for line in self.centre_lines)

    @property
    def span(self) -> float:
        return self.extent[1] - self.extent[0]

    @cached_property
    def top_line(self) -> tuple[tuple[float, float], ...]:
        lines = [line for bar, line in zip(self.bars, self.centre_lines, strict=True) if not bar.is_tie]
        return top_line(lines or self.centre_lines)

    @cached_property
    def legs(self) -> Mapping[str, int]:
        """The steep bars that rise alone from a support, and those that go on from them. Each with that support."""
        found: dict[str, int] = {}
        for index, support in enumerate(self.supports):
            at, steep = support.node, True
            while steep:
                bars = [bar for bar in self.bars if at in (bar.start, bar.end) and not bar.is_tie]
                bars = [bar for bar in bars if bar.name not in found]
                lone = len(bars) == 1 or at != support.node
                rising = [bar for bar in bars if lone and self._rises_steeply(bar, at)]
                if steep := bool(rising):
                    found[rising[0].name], at = index, rising[0].end if rising[0].start == at else rising[0].start
        return found

    def _rises_steeply(self, bar: FrameBar, node: str) -> bool:
        sine = math.sin(self.centre_lines[self.bar_index[bar.name]].angle)
        return not bar.rise and (sine if bar.start == node else -sine) > STEEP

    @property
    def stands(self) -> bool:
        return self.foundation or bool(self.legs)

    @property
    def foot_level(self) -> float:
        return min(self.nodes[self.node_index[support.node]].y for support in self.supports)

    def lift(self, base: float, top: float) -> float:
        """From its own y to the height above the foundation, in a storey between these levels."""
        return (base if self.stands else top) + self.level - self.foot_level

    @property
    def load_width(self) -> float | None:
        return self.spacing or self.width

    @property
    def gives_line_load(self) -> bool:
        return self.spacing is not None

    def length_under(self, load: FrameLoad) -> float:
        return sum(self.bar_lengths[self.bar_index[name]] for name in load.bars)

    def loaded_face(self) -> Face:
        return Face(self.load_width, sum(self.bar_lengths), min(self.bar_lengths), sloping=True)

    def face_under(self, load: Load) -> Face:
        assert isinstance(load, FrameLoad)
        lengths = [self.bar_lengths[self.bar_index[name]] for name in load.bars]
        return Face(self.load_width, sum(lengths), min(lengths), sloping=True)

    def stretch_under(self, load: FrameLoad) -> tuple[float, float]:
        """Along all the bars end to end, so that loads on different bars do not overlap."""
        before = sum(self.bar_lengths[: min(map(self.bar_index.__getitem__, load.bars))])
        start, end = load.extent(self.length_under(load))
        return before + start, before + end

    def rests(self) -> tuple[Rest, ...]:
        return tuple(Rest(support.on, support.at, ("supports", index)) for index, support in enumerate(self.supports))

    def moved_rests(self, before: Self) -> Mapping[int, int | None]:
        if len(self.supports) == len(before.supports):
            return {}
        now = {support.node: index for index, support in enumerate(self.supports)}
        return {index: now.get(support.node) for index, support in enumerate(before.supports)}

    def seat(self) -> Seat | None:
        widths = [bar.breadth for bar in self.bars if not bar.is_tie]
        return None if self.spacing else Seat(min(widths, default=None), None)

    def body(self, support: int | None, joint: str | None) -> Body | None:
        end = next((end for end in bar_ends(self.bars, self.nodes) if end.joint == joint), None) if joint else None
        return end and end.body(self.name, self.material)

    def landing(self) -> float | None:
        return (self.extent[1] - self.extent[0]) / 2 if self.nodes else None

    def pieces(self) -> tuple[Piece, ...]:
        alike = Counter(
            self._piece(bar, round(length)) for bar, length in zip(self.bars, self.bar_lengths, strict=True)
        )
        frames = math.ceil(self.row_length / self.spacing - 1e-3) + 1 if self.row_length and self.spacing else 1
        alike = Counter({piece: n * frames for piece, n in alike.items()})
        return tuple(
            piece._replace(size=T("{number} of {size}", number=n, size=piece.size), volume=n * piece.volume)
            if n > 1
            else piece
            for piece, n in alike.items()
        )

    def _piece(self, bar: FrameBar, length: float) -> Piece:
        if not bar.steel:
            return prism(bar.breadth, sum(bar.depths) / 2, length, material=bar.material or self.material)
        name, area = (bar.shape.name, bar.shape.A) if bar.shape else (f"Ø{bar.breadth:g}", math.pi * bar.breadth**2 / 4)
        size = Sym("{name} {grade} × {length}", name=name, grade=bar.steel_grade, length=Q(length, "mm"))
        return Piece(size, area * length, product=STEEL)

    def adjusted(self, before: Self) -> Self:
        nodes, bars = new_names(self.nodes, before.nodes), new_names(self.bars, before.bars)
        frame = super().adjusted(before)
        if not (nodes or bars):
            return frame
        return replace(
            frame,
            bars=following(self.bars, nodes, "start", "end"),
            supports=following(self.supports, nodes, "node"),
            loads=following(following(self.loads, nodes, "node"), bars, "bars"),
            carries=following(self.carries, bars, "bars"),
        )

    @property
    def can_be_drawn(self) -> bool:
        return not any(self._name_problems()) and all(
            abs(line.end[0] - line.start[0]) if line.parabolic and line.rise else line.chord
            for line in self.centre_lines
        )

    def problems(self) -> Iterator[LaftError]:
        yield from super().problems()
        if faults := list(self._name_problems()):
            yield from faults
            return
        if self.width is not None and self.spacing is not None:
            yield LaftError(T("a row takes its loads over its spacing, so it has no width."), ("width",))
        if self.place and self.direction and not self.spacing:
            yield LaftError(T("applies only to a row. A single frame runs along its place."), ("direction",))
        if not self.fire_sides and self.fire != "none":
            yield LaftError(T("must not be empty."), ("fire_sides",))
        if faults := list(self._bar_problems()):
            yield from faults
            return
        for index, load in enumerate(self.loads):
            if load.area is not None and self.load_width is None:
                yield LaftError(T("an area load needs the tributary width."), ("width",))
            if any(self.bars[self.bar_index[name]].is_tie for name in load.bars):
                yield LaftError(T("a tie takes no load between its nodes."), ("loads", index, "bars"))
            if load.bars:
                yield from (fault.under("loads", index) for fault in load.problems_on(self.length_under(load)))

    def _name_problems(self) -> Iterator[LaftError]:
        for key, naming in (("nodes", "name"), ("bars", "name"), ("supports", "node")):
            names = [getattr(entry, naming) for entry in getattr(self, key)]
            if not names:
                yield LaftError(T("must not be empty."), (key,))
            yield from _repeated(names, key, naming)
        for index, bar in enumerate(self.bars):
            yield from _unknown([bar.start], self.node_index, ("bars", index, "start"))
            yield from _unknown([bar.end], self.node_index, ("bars", index, "end"))
        for index, support in enumerate(self.supports):
            yield from _unknown([support.node], self.node_index, ("supports", index, "node"))
        for index, load in enumerate(self.loads):
            yield from _unknown([] if load.node is None else [load.node], self.node_index, ("loads", index, "node"))
            yield from _unknown(load.bars, self.bar_index, ("loads", index, "bars"))
        for index, entry in enumerate(self.carries):
            if not entry.bars:
                yield LaftError(T("must not be empty."), ("carries", index, "bars"))
            yield from _unknown(entry.bars, self.bar_index, ("carries", index, "bars"))
        used = {name for bar in self.bars for name in (bar.start, bar.end)}
        for index, node in enumerate(self.nodes):
            if node.name not in used:
                yield LaftError(T('no bar starts or ends at "{name}".', name=excerpt(node.name)), ("nodes", index))

    def _bar_problems(self) -> Iterator[LaftError]:
        for index, (bar, line) in enumerate(zip(self.bars, self.centre_lines, strict=True)):
            path, (h, h_end) = ("bars", index), bar.depths
            reach = abs(line.end[0] - line.start[0]) if line.parabolic else line.chord
            if line.chord < SHORTEST_BAR:
                yield LaftError(T("its nodes must be at least {least} apart.", least=Q(SHORTEST_BAR, "mm")), path)
            elif abs(bar.rise) > reach / 2 or (bar.rise and line.parabolic and abs(math.sin(line.angle)) > STEEP):
                yield LaftError(
                    T("is at most half of the bar's chord, and a parabola is no steeper than 60°."), (*path, "rise")
                )
            elif math.degrees(math.atan(abs(h_end - h) / line.length)) > _STEEPEST_TAPER:
                yield LaftError(
                    T("gives a taper of more than {most}.", most=Q(_STEEPEST_TAPER, "deg")), (*path, "h_end")
                )
            if bar.buckling_length is not None and self.analysis != "first-order":
                yield LaftError(T("applies to a first-order analysis only."), (*path, "buckling_length"))


def _repeated(names: list[str], key: str, field: str) -> Iterator[LaftError]:
    for index, name in enumerate(names):
        if not name.strip():
            yield LaftError(T("must not be empty."), (key, index, field))
        elif name in names[:index]:
            yield LaftError(T('"{name}" is listed twice.', name=excerpt(name)), (key, index, field))


def _unknown(names: Sequence[str], known: Mapping[str, int], path: FieldPath) -> Iterator[LaftError]:
    for index, name in enumerate(names):
        if name in names[:index]:
            yield LaftError(T('"{name}" is listed twice.', name=excerpt(name)), path)
        elif name not in known:
            cause = T('the frame has no "{name}".', name=excerpt(name))
            yield LaftError(with_suggestion(cause, name, list(known)), path)
