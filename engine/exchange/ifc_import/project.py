"""A project from the proposals that are accepted."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from engine.errors import LaftError, excerpt
from engine.exchange.ifc_import.forms import Form
from engine.exchange.ifc_import.frame import Frame, frame_of, grid_of
from engine.exchange.ifc_import.joining import (
    TOLERANCE,
    are_parallel,
    drawn_to_supports,
    neighbours,
    touches_among,
)
from engine.exchange.ifc_import.left_out import loaded_by, on_concrete
from engine.exchange.ifc_import.levels import levels_of, lifts_of, storeys_for
from engine.exchange.ifc_import.members import NOT_CHOSEN, assumptions, lying_member, upright_members
from engine.exchange.ifc_import.model import Model, numbered
from engine.exchange.ifc_import.proposals import Proposal
from engine.model.placing import PlacedMember
from engine.model.project import Floor, Project, Settings
from engine.model.underlays import ModelOrigin
from engine.model.validation import validate
from engine.plan.deriving import Plan, derive
from engine.plan.edits.bays import span_direction
from engine.plan.edits.points import tied, with_points
from engine.plan.edits.snapping import Guide
from engine.plan.placements import GridLines
from engine.text import Q, T, Words, joined, tr

_LONGEST_NAME, _NAMES_LISTED = 40, 8
_UNNAMED = {"beam": "B1", "column": "C1", "wall": "W1", "slab": "D1", "row": "D1"}


class Imported(NamedTuple):
    project: Project
    frame: Frame
    # By the members' names.
    sources: dict[str, Proposal]
    remarks: dict[str, list[Words]]
    # About the project as a whole.
    notes: list[Words]


def project_of(model: Model, proposals: Sequence[Proposal]) -> Imported:
    accepted = [each for each in proposals if each.accepted]
    exported = any(each.entry for each in accepted)
    site = model.site or ModelOrigin()
    frame = Frame((site.x, site.y), math.radians(site.rotation))
    if not exported:
        frame = frame_of([each.form for each in accepted], model.axes)
    grid, left_out = grid_of(model.axes, frame)
    draft = _Draft(model, accepted, frame, GridLines.of(grid))
    draft.tell_of([each for each in proposals if not each.accepted])
    base = Project(settings=Settings(name=" ".join(model.name.split())), grid=grid)
    if model.site or not exported:
        x0, y0 = frame.origin
        base = replace(
            base, model_origin=ModelOrigin(x=x0, y=y0, z=draft.ground, rotation=round(math.degrees(frame.turn), 9))
        )
    validate(replace(base, floors=draft.floors()), skip="members")
    plan, notes = derive(replace(base, floors=draft.floors())), list[Words]()
    draft.keep_real_heights(plan)
    if held := draft.hold_back_false_bearings(plan):
        words = T(
            "The plan gives these a support that they lack in the model, so they get no class: {names}.",
            names=joined([*held[:_NAMES_LISTED], *["…"] * (len(held) > _NAMES_LISTED)]),
        )
        notes.append(words)
    if model.faults:
        notes.append(T("The file is damaged, so elements may be missing. Faults found: {n}.", n=model.faults))
    if frame != Frame():
        x, y = (Q(each, "mm") for each in frame.origin)
        angle = f"{math.degrees(frame.turn):.3f}"
        notes.append(T("The plan's origin is at ({x}; {y}) in the model, turned {angle}°.", x=x, y=y, angle=angle))
    if left_out:
        names = joined(list(dict.fromkeys(axis.name or "?" for axis in left_out)))
        notes.append(T("These grid lines are skew or curved, and are skipped: {names}.", names=names))
    sources = {name: accepted[index] for name, index in draft.sources.items()}
    return Imported(replace(base, floors=draft.floors()), frame, sources, draft.remarks, notes)


class _Draft:
    """Forms, storeys and names go by the index of the proposal."""

    def __init__(self, model: Model, proposals: Sequence[Proposal], frame: Frame, lines: GridLines) -> None:
        self._proposals, self._lines = proposals, lines
        self._real = [frame.moved(each.form) for each in proposals]
        self._touches = touches_among(self._real)
        self._forms = drawn_to_supports(self._real, self._touches)
        foreign = [each.form for each in proposals if not each.entry]
        self._levels = levels_of(foreign, model.storeys, [each.entry for each in proposals if each.entry])
        self._storeys = storeys_for(self._real, self._touches, self._levels)
        self._lifts = lifts_of(self._real, self._touches, [self._levels.heights[each + 1] for each in self._storeys])
        self._carried, self._carriers = defaultdict(list), defaultdict(list)
        for upper, carrier, _ in self._touches:
            self._carried[carrier].append(upper)
            self._carriers[upper].append(carrier)
        self._members: dict[str, tuple[int, PlacedMember]] = {}
        self.sources: dict[str, int] = {}
        self.remarks: dict[str, list[Words]] = {}
        self._idle, self._parted = self._idle_walls(), set[int]()
        for index in sorted(range(len(proposals)), key=lambda index: not proposals[index].entry):
            for storey, member, remarks in self._made(index):
                self._add(index, storey, member, remarks)
        self._lay_over()

    @property
    def ground(self) -> float:
        return self._levels.heights[0]

    def floors(self) -> tuple[Floor, ...]:
        heights, floors = self._levels.heights, list[Floor]()
        for number, name in enumerate(self._levels.names):
            name = numbered(" ".join(name.split()) or tr("Level {n}", n=number + 1), {each.name for each in floors})
            members = tuple(self._noted(member) for storey, member in self._members.values() if storey == number)
            height = round(heights[number + 1] - heights[number], 3)
            if height > 50_000:
                raise LaftError(T("A storey would be over 50 m high. The model's unit may be wrong."))
            floors.append(Floor(name=name, height=height, members=members))
        return tuple(reversed(floors))

    def _noted(self, member: PlacedMember) -> PlacedMember:
        proposal = self._proposals[self.sources[member.name]]
        if proposal.entry:
            return member
        element = proposal.elements[0]
        origin = T("From IFC: {id}.", id=", ".join(filter(None, (element.id, element.material_name))))
        return replace(member, note=" ".join(map(str, (origin, *self.remarks[member.name]))))

    def _add(self, index: int, storey: int, member: PlacedMember, remarks: Sequence[Words]) -> None:
        proposal = self._proposals[index]
        wanted = proposal.name if proposal.entry else proposal.name[:_LONGEST_NAME].strip()
        name = numbered(wanted or _UNNAMED[proposal.form.shape], self._members)
        self._members[name], self.sources[name] = (storey, replace(member, name=name)), index
        self.remarks[name] = [*assumptions(proposal), *remarks]

    def _made(self, index: int) -> Iterator[tuple[int, PlacedMember, list[Words]]]:
        proposal, form, storey = self._proposals[index], self._forms[index], self._storeys[index]
        if entry := proposal.entry:
            member = with_points(entry.member, lambda point: tied((point.x.offset, point.y.offset), self._lines))
            if proposal.grade != getattr(member, "material", ""):
                member = _with(member, material=proposal.grade or NOT_CHOSEN)
            yield self._levels.standing_at(entry.base), member, []
        elif form.upright:
            yield from self._upright(index)
        else:
            remarks: list[Words] = []
            carriers = [self._forms[each] for each in self._carriers[index]]
            if form.shape == "slab" and form.is_level:
                guides = [Guide(*each.points) for each in carriers if len(each.points) == 2]
                form = replace(form, direction=math.radians(span_direction(form.points, guides)))
                remarks.append(T("The direction of its span is assumed."))
            if form.shape == "beam" and any(_lies_along(form, each) for each in carriers):
                remarks.append(T("It lies along a wall, and spans from end to end of it. Delete it if it is a plate."))
            level = form.low + self._lifts[index] - self._levels.heights[storey + 1]
            yield storey, lying_member(proposal, form, level, self._lines), remarks

    def _upright(self, index: int) -> Iterator[tuple[int, PlacedMember, list[Words]]]:
        """One that carries something in a higher storey is parted at each level on the way."""
        proposal, form, heights = self._proposals[index], self._forms[index], self._levels.heights
        loaded = {self._storeys[each] for each in self._carried[index]}
        first = self._storeys[index]
        last = max(first, min(max(loaded, default=first), self._levels.under(form.low + form.tall)))
        if first < last:
            self._parted.add(index)
        for storey in range(first, last + 1):
            top = heights[storey + 1] if storey < last else form.low + form.tall
            for member in upright_members(proposal, form, heights[storey], top, self._lines):
                remarks: list[Words] = []
                if first < last and member.role == "column":
                    whole = round(form.tall)
                    member = _with(member, buckling_length_y=whole, buckling_length_z=whole)
                    remarks.append(T("It runs through storeys, and has its whole length as its buckling length."))
                elif member.role == "wall" and not loaded.issuperset(range(first, last)):
                    member = _with(member, height=round(form.tall))
                    remarks.append(T("It runs past a storey without a floor, and is checked with its whole height."))
                if index in self._idle and member.role == "wall":
                    member = _with(member, load_bearing=False)
                    remarks.append(T("It does not reach what is over it, and so carries nothing."))
                yield storey, member, remarks

    def _idle_walls(self) -> set[int]:
        """The plan would rest a deck on any wall under it, however low."""
        under, stood_on = set(), set()
        for one, other, _ in neighbours(self._real):
            if self._real[one].shape == "wall" and not self._carried[one]:
                if self._real[other].upright and self._storeys[other] > self._storeys[one]:
                    stood_on.add(one)
                elif not self._real[other].upright and self._storeys[other] == self._storeys[one]:
                    under.add(one)
        return under - stood_on

    def _lay_over(self) -> None:
        beams = {index: name for name, index in self.sources.items() if self._real[index].shape == "beam"}
        for upper, carrier, point in self._touches:
            if upper not in beams or carrier not in beams or self._proposals[upper].entry:
                continue
            a, b = self._real[upper], self._real[carrier]
            on_top = a.low_at(point) > b.low_at(point) + b.tall / 2 and not are_parallel(a, b)
            (storey, member), name = self._members[beams[upper]], beams[carrier]
            if on_top and self._storeys[carrier] == storey and self._forms[upper].footprint().intersects(b.footprint()):
                self._members[beams[upper]] = storey, _with(member, over=(*getattr(member, "over", ()), name))

    def tell_of(self, rejected: Sequence[Proposal]) -> None:
        """What is left out may have loaded a member, or be the concrete that it stands on."""
        own = [each.form for each in self._proposals]
        loads, grounded = loaded_by(own, rejected), on_concrete(own, rejected)
        for name, index in self.sources.items():
            storey, member = self._members[name]
            if index in loads:
                words = T('"{name}" lies on it in the model, and is not imported.', name=excerpt(loads[index].name))
                self.remarks[name].append(words)
            if index in grounded and storey == self._storeys[index] > 0 and member.role in ("column", "wall"):
                self._change(name, T("It stands on concrete or masonry, taken as its foundation."), foundation=True)

    def keep_real_heights(self, plan: Plan) -> None:
        """The plan's levels must not make a column or wall shorter than it is."""
        for name, index in self.sources.items():
            form, member = self._real[index], plan.members[name]
            key = {"column": "length", "wall": "height"}.get(self._members[name][1].role)
            whole = not self._proposals[index].entry and index not in self._parted
            if key and whole and 0 < getattr(member, key) < form.tall - TOLERANCE:
                self._change(name, T("It is checked with its height in the model."), **{key: round(form.tall)})

    def _change(self, name: str, remark: Words, **changes: Any) -> None:
        storey, member = self._members[name]
        self._members[name] = storey, _with(member, **changes)
        self.remarks[name].append(remark)

    def hold_back_false_bearings(self, plan: Plan) -> list[str]:
        """The plan lets a wall reach whatever passes over it, and a support that is not there must not help."""
        held: dict[str, None] = {}
        for name, bearings in plan.bearings.items():
            index = self.sources[name]
            if self._real[index].upright or self._proposals[index].entry:
                continue
            for on in dict.fromkeys(each.on for each in bearings if each.on in self.sources):
                if self.sources[on or ""] not in self._carriers[index]:
                    words = T('The plan rests it on "{name}", which does not reach it in the model.', name=on or "")
                    self._change(name, words, material=NOT_CHOSEN)
                    held[name] = None
        return list(held)


def _lies_along(beam: Form, wall: Form) -> bool:
    if wall.shape != "wall" or not are_parallel(beam, wall):
        return False
    common = beam.footprint().intersection(wall.footprint()).area
    return bool(common > 4 * TOLERANCE * beam.b)


def _with(member: PlacedMember, **changes: Any) -> PlacedMember:
    return replace(member, **changes)
