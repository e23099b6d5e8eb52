"""What the sizing of beams and of columns has in common."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from engine.analysis.arrays import Floats
from engine.components.sections.rectangular import Section
from engine.components.sizers.base import Sizer, changing
from engine.components.sizers.stock import Offer, Option, offer
from engine.design.basis import Basis
from engine.formula import plain
from engine.model.linear.beam import Beam
from engine.model.linear.column import Column
from engine.model.sizing import Sizing, Stock
from engine.text import Q

M = TypeVar("M", bound=Beam | Column)

# Shear deformation changes a clamping moment by 1 / (1 + c·EI/(GA·l²)): c is 3 for a propped end and at most 12.
_REDISTRIBUTION = 12.0


class RectangularSizer(Sizer[M]):
    def limits(self, member: M) -> Sizing:
        return member.sizing

    def current(self, member: M) -> Option:
        return Option(member.b, member.h)

    def offer(self, member: M, basis: Basis, stock: tuple[Stock, ...]) -> Offer:
        grade = basis.materials.find(member.material)
        widths, depths = (tuple(map(float, sizes)) for sizes in (grade.approval.widths, grade.approval.depths))
        return offer(stock, grade.family, widths, depths)

    def volume(self, member: M, option: Option) -> Q:
        return Q(member.plies * option.area * getattr(member, "true_length", member.length), "m3", 3)


def burning_through(sections: Sequence[Section], offered: Offer) -> Floats:
    """Infinite for each option of which the fire leaves nothing, else zero."""
    b, h = sections[-1].sizes(changing({"b": lambda _: offered.b, "h": lambda _: offered.h}))
    return np.where(np.minimum(b, h) > 0, 0.0, np.inf)


def added_weight(section: Section, offered: Offer) -> Floats:
    """Per length."""
    added: Floats = section.weight(plain) * np.abs(section.plies * offered.b * offered.h / (section.b * section.h) - 1)
    return added


def shear_flexibility(section: Section, depth: Floats | float, span: float) -> Floats | float:
    """EI/(GA·l²)."""
    return section.grade["E_0_mean"] / section.grade["G_mean"] / 10 * (depth / span) ** 2


def kept_share(section: Section, before: float, after: Floats, span: float) -> Floats:
    """The share of a force in an indeterminate member that is sure to stay when the depth changes."""
    old, new = (1 + _REDISTRIBUTION * shear_flexibility(section, depth, span) for depth in (before, after))
    return np.minimum(old / new, new / old)
