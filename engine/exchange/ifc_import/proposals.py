"""What each element of a model could become, and what is skipped and why."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely
from shapely.errors import ShapelyError

from engine.exchange.ifc_import.boxes import Box, least_box, silhouette
from engine.exchange.ifc_import.exported import as_exported
from engine.exchange.ifc_import.forms import Bar, Form, Shape, bar_form, bar_of, slab_form, wall_form
from engine.exchange.ifc_import.joining import touches_among
from engine.exchange.ifc_import.materials import FAMILY_WORDS, Substance, substance_of
from engine.exchange.ifc_import.model import BARS, PROXY, SLABS, STRUCTURAL, WALLS, Element, Mesh, Model, Progress
from engine.exchange.ifc_import.rows import rows_among
from engine.exchange.ifc_import.steel_sections import steel_section
from engine.exchange.member_entry import Entry
from engine.model.components.steel import YIELD_STRENGTHS, SteelMember
from engine.model.underlays import ModelOrigin
from engine.text import Sym, T, Text, Words

# What a proposal can be taken as, and the shapes that each suits.
MAKES: dict[str, tuple[Text, tuple[Shape, ...]]] = {
    "timber": (T("Timber"), ("beam", "column", "row")),
    "steel": (T("Steel"), ("beam", "column")),
    "stud_wall": (T("Stud wall"), ("wall",)),
    "partition": (T("Wall that carries nothing"), ("wall",)),
    "clt": (T("CLT"), ("wall", "slab")),
    "joists": (T("Joists"), ("slab",)),
}
# In mm.
THINNEST, SHORTEST = 20.0, 300.0
# Shares of its box that a solid fills.
_WHOLE, _PLAIN, _BAR_LIKE = 0.9999, 0.9, 0.6


@dataclass(frozen=True, eq=False)
class Proposal:
    elements: tuple[Element, ...]
    form: Form
    substance: Substance
    make: str
    # Empty until it is stated by the model or chosen by the user.
    grade: str = ""
    accepted: bool = True
    # Why it is not accepted from the start.
    doubt: Words = ""
    remarks: tuple[Words, ...] = ()
    steel_section: str = ""
    # A row's own beams.
    singles: tuple["Proposal", ...] = ()
    entry: Entry | None = None

    @property
    def name(self) -> str:
        return self.entry.member.name if self.entry else " ".join(self.elements[0].name.split())

    @property
    def is_complete(self) -> bool:
        return bool(self.grade and (self.make != "steel" or self.steel_section or self.entry))

    def split(self) -> tuple["Proposal", ...]:
        """A row as its single beams."""
        return tuple(replace(each, accepted=self.accepted, grade=self.grade) for each in self.singles) or (self,)

    def can_be(self, make: str) -> bool:
        return self.entry is None and self.form.shape in MAKES[make][1]

    def taken_as(self, make: str) -> "Proposal":
        if not self.can_be(make):
            return self
        return replace(self, make=make, grade=self.grade if (make == "steel") == (self.make == "steel") else "")

    def graded(self, grade: str) -> "Proposal":
        """A steel grade is not given to timber, nor the other way."""
        return replace(self, grade=grade) if not grade or (grade in YIELD_STRENGTHS) == (self.make == "steel") else self

    def doubted(self, doubt: Words) -> "Proposal":
        return replace(self, accepted=False, doubt=doubt) if self.accepted else self


class Skipped(NamedTuple):
    element: Element
    reason: Words


class Reading(NamedTuple):
    model: Model
    proposals: tuple[Proposal, ...]
    # The elements of which no member can be made.
    skipped: tuple[Skipped, ...]
    # By the elements' order: each one's shape, and its bar if it is one.
    shapes: tuple[tuple[str, Bar | None], ...]


def propose(model: Model, progress: Progress = lambda share: None) -> Reading:
    found, skipped, shapes = list[Proposal](), list[Skipped](), list[tuple[str, Bar | None]]()
    # Some programs mark every element as not load-bearing.
    trusted = any(element.load_bearing for element in model.elements)
    exported: dict[str, dict[Element, Box]] = defaultdict(dict)

    def add(element: Element, box: Box | None) -> None:
        try:
            outcome = _proposal(element, box, trusted)
        except ShapelyError:
            outcome = T("It has no solid that can be read.")
        if isinstance(outcome, Proposal):
            found.append(outcome)
        else:
            skipped.append(Skipped(element, outcome))

    for number, element in enumerate(model.elements):
        progress(number / len(model.elements))
        box = least_box(element.mesh) if element.mesh else None
        shape, bar = _shape_of(element, box)
        shapes.append(("other" if element.ifc_class == PROXY else shape, bar))
        if element.entry and box:
            exported[element.entry][element] = box
        else:
            add(element, box)
    for text, boxes in exported.items():
        if own := as_exported(text, boxes, model.site or ModelOrigin()):
            entry, form = own
            steel, grade = isinstance(entry.member, SteelMember), str(getattr(entry.member, "material", ""))
            substance = Substance("steel" if steel else "timber", grade)
            found.append(Proposal(tuple(boxes), form, substance, substance.family, grade, entry=entry))
            continue
        for element, box in boxes.items():
            add(element, box)
    return Reading(model, tuple(_stand_ins_judged(list(_slabs_judged(_in_rows(found))))), tuple(skipped), tuple(shapes))


def _shape_of(element: Element, box: Box | None) -> tuple[str, Bar | None]:
    """A bar is a beam or a column by how it stands, whatever its class says."""
    if element.ifc_class in (*WALLS, *SLABS):
        return "wall" if element.ifc_class in WALLS else "slab", None
    if box is None or element.ifc_class not in STRUCTURAL:
        return "other", None
    if element.ifc_class in BARS or box.sizes[1] < min(box.sizes[0] / 3, 1500):
        bar = bar_of(box, standing=element.ifc_class == "IfcColumn")
        return "column" if bar.upright else "beam", bar
    return "wall" if abs(box.axes[2, 2]) < 0.1 else "slab", None


def _proposal(element: Element, box: Box | None, trusted: bool) -> Proposal | Words:
    if element.ifc_class not in STRUCTURAL:
        return T("{kind} is not a beam, column, wall or slab.", kind=element.ifc_class)
    if element.part_of:
        return T("It is a part of an {kind}.", kind=element.part_of)
    if element.mesh is None or box is None:
        return T("It has no solid that can be read.")
    (shape, bar), substance = _shape_of(element, box), substance_of(element.materials)
    if box.sizes[0] < SHORTEST or box.sizes[2] < THINNEST:
        return T("It is thinner than 20 mm or shorter than 300 mm.")
    if bar:
        found = _of_bar(element, bar, box.fill, substance)
    elif form := (wall_form if shape == "wall" else slab_form)(element.mesh):
        found = _of_plate(element, form, substance, trusted)
    else:
        return T("It is curved, bent, leaning or in several pieces.")
    if found.form.shape == "wall" and min(found.form.tall, math.dist(*found.form.points)) < SHORTEST:
        return T("It is thinner than 20 mm or shorter than 300 mm.")
    if substance.family == "mineral" and not (found.form.upright and found.accepted):
        return replace(found, accepted=False, doubt=T("It is of concrete or masonry."))
    return found.doubted(T("The model does not say what it is.")) if element.ifc_class == PROXY else found


def _of_bar(element: Element, bar: Bar, fill: float, substance: Substance) -> Proposal:
    assert element.mesh
    steel = steel_section(element, bar, fill) if substance.family in ("steel", "unknown") and fill < _PLAIN else None
    if steel and steel[1] and bar.upright:
        bar = bar._replace(b=bar.h, h=bar.b, up=np.cross(bar.axis, bar.up))
    found = Proposal((element,), bar_form(bar, element.mesh), substance, "timber", substance.grade)
    if steel or substance.family == "steel":
        found = replace(found, make="steel", substance=substance._replace(family="steel"))
        if not steel or (steel[0].form != "I" and not bar.upright):
            return found.doubted(T("It is of steel, with a section that Laft does not have."))
        if not bar.upright and (steel[1] or found.form.roll or found.form.rise):
            return found.doubted(T("It is a steel beam that slopes, is rolled or lies on its side."))
        found = replace(found, steel_section=steel[0].name)
    elif fill < _WHOLE and substance.family != "mineral":
        if flaw := _flaw(element.mesh, bar, fill):
            found = replace(found, grade="", remarks=(flaw,))
        if fill < _BAR_LIKE:
            return found.doubted(T("It fills too little of its box to be a rectangular bar."))
    if bar.upright and math.hypot(*(bar.end - bar.start)[:2]) > THINNEST:
        return found.doubted(T("It leans, and a column in the plan is plumb."))
    if found.form.roll and found.form.rise:
        return found.doubted(T("It both slopes and is rolled."))
    return found.doubted(T("It is hardly longer than it is deep.")) if bar.length < 2 * bar.h else found


def _flaw(mesh: Mesh, bar: Bar, fill: float) -> Words:
    """What makes it weaker than its box, other than skew ends and small chamfers."""
    side, end = silhouette(mesh, np.array([bar.axis, bar.up]), bar.start), min(2 * bar.h, bar.length / 3)
    middle = shapely.box(end, -bar.h / 2, bar.length - end, bar.h / 2)
    if side.convex_hull.area - side.area > 100:
        return T("It has notches or holes, which are not imported.")
    if side.intersection(middle).area < 0.99 * middle.area or fill * bar.h * bar.length < 0.98 * side.area:
        return T("It is not a plain rectangular bar. Its section is its box's.")
    return ""


def _of_plate(element: Element, form: Form, substance: Substance, trusted: bool) -> Proposal:
    """Its class is never taken from the model, since its studs, joists or layers are assumed."""
    if form.shape == "slab":
        make = "joists" if substance.family == "timber" and not substance.clt else "clt"
        found = Proposal((element,), form, substance, make)
        return found.doubted(T("It lies on the ground.")) if element.predefined == "BASESLAB" else found
    make = "partition" if trusted and element.load_bearing is False else "clt" if substance.clt else "stud_wall"
    return Proposal((element,), form, substance, make)


def _in_rows(proposals: list[Proposal]) -> list[Proposal]:
    beams = [each for each in proposals if each.form.shape == "beam" and each.make == "timber" and not each.entry]
    rows, taken = [], set[Proposal]()
    for numbers, form in rows_among([((each.substance, each.doubt), each.form) for each in beams]):
        singles = tuple(beams[number] for number in numbers)
        taken.update(singles)
        remarks = tuple(dict.fromkeys(remark for each in singles for remark in each.remarks))
        grade = singles[0].grade if all(each.grade for each in singles) else ""
        elements = tuple(each.elements[0] for each in singles)
        rows.append(replace(singles[0], elements=elements, form=form, grade=grade, remarks=remarks, singles=singles))
    return [*(each for each in proposals if each not in taken), *rows]


def _slabs_judged(proposals: Sequence[Proposal]) -> Iterator[Proposal]:
    rows = [each.form for each in proposals if each.form.shape == "row" and each.accepted]
    ground = min((each.form.low for each in proposals if each.form.upright and each.accepted), default=-math.inf)
    for each in proposals:
        form = each.form
        if form.shape == "slab" and not each.entry:
            if form.is_level and form.low <= ground + THINNEST:
                each = each.doubted(T("It lies on the ground."))
            elif sum(_covered(form, row) for row in rows) > form.footprint().area / 2:
                each = each.doubted(T("It is the covering of joists or rafters that are proposed."))
        yield each


def _stand_ins_judged(proposals: Sequence[Proposal]) -> Iterator[Proposal]:
    """A column or wall of concrete is needed only where a beam or deck would else lack its support."""
    accepted = [each for each in proposals if each.accepted]
    needed = {accepted[touch.carrier] for touch in touches_among([each.form for each in accepted])}
    for each in proposals:
        idle = each.substance.family == "mineral" and each not in needed
        yield each.doubted(T("It is of concrete or masonry.")) if idle else each


def _covered(slab: Form, row: Form) -> float:
    if (common := slab.footprint().intersection(row.footprint())).is_empty:
        return 0.0
    point = common.centroid.x, common.centroid.y
    touches = slab.low_at(point) <= row.high_at(point) + 150 and row.low_at(point) <= slab.high_at(point) + 150
    return float(common.area) if touches else 0.0


def material_words(proposal: Proposal) -> Words:
    name, family = proposal.elements[0].material_name, FAMILY_WORDS[proposal.substance.family]
    return Sym("{family} · {name}", name=name, family=family) if name else family
