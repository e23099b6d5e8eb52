"""Side plates that carry a post's load past the beam under it."""

from collections.abc import Iterator, Sequence

from engine.codes.en1993 import joints
from engine.codes.en1995 import strength
from engine.components.fasteners.cases import Case, governing, where
from engine.components.fasteners.fastener import entered
from engine.components.fasteners.group import Group
from engine.components.fasteners.steel_checks import Sheet
from engine.design.checks import Check, Topic
from engine.formula import Given, Value, define
from engine.model.connections.column_head import ColumnHead
from engine.text import T

BUCKLING = Topic("plate_buckling", T("Buckling of the plate"), "EN 1993-1-1 6.3.1")


def plate_buckling(head: ColumnHead, group: Group, cases: Sequence[Case]) -> Iterator[Check]:
    """`cases` are the forces on one plate. It is a strut from a post's first row to the beam's nearest."""
    span, h = head.pattern.size[1], head.beam.h or 0.0
    edge = (h - span) / 2 if head.beam.edge is None else head.beam.edge
    free = max((head.column.end or 0.0) + max(edge, h - span - edge), head.pattern.a2 or 0.0)
    sheet = Sheet(group, head.plate, 1)

    def calculation(given: Given, case: Case) -> Value:
        t, f_y = entered(given, head.plate, "t"), entered(given, head.plate, "f_y")
        slenderness = joints.plate_slenderness(given("l_p", free, "mm", T("Between the rows that hold it")), t, f_y)
        chi = joints.buckling_reduction(slenderness, joints.buckling_term(slenderness))
        resistance = define("N_b,Rd", chi * sheet.width(given) * t * f_y / sheet.gamma(given, 1), "kN")
        return strength.utilisation(sheet.force(given, case), resistance)

    return governing(BUCKLING, where(cases, lambda actions: -actions.shear), calculation)
