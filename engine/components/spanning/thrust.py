"""The horizontal reactions of a sloping member. Only vertical forces pass down the load path."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import chain

import numpy as np

from engine.components.spanning.statics import Statics
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.design.joint_forces import joint_forces
from engine.design.open_points import OpenPoint
from engine.design.results import MemberResult
from engine.design.transfer import Joint, JointForces, support_title
from engine.errors import LaftError
from engine.formula import traced
from engine.model.components.layup import STRIP
from engine.model.components.slope import PLUMB
from engine.report import Block, Derivation, Heading, Paragraph
from engine.text import Q, T

# Below one newton on the member, it is rounding.
_NOISE = 1.0
# In degrees. The vibration of a floor is that of its projection in plan.
_STEEPEST_FLOOR = 10.0


def with_thrust(result: MemberResult, statics: Statics, per: float | None) -> MemberResult:
    """`per` is the spacing of a row, or the width of a strip."""
    if not statics.incline:
        return result
    if abs(statics.member.angle) > _STEEPEST_FLOOR and any(check.id.startswith("vibration") for check in result.checks):
        cause = T("is checked on slopes of up to {most} only. Choose no criterion.", most=Q(_STEEPEST_FLOOR, "deg"))
        raise LaftError(cause, ("vibration",))
    member, thrusts = statics.member, dict(_thrusts(statics))
    forces = {i: Q(abs(H.value) / (per or 1.0), "kN/m" if per else "kN") for i, H in thrusts.items()}
    points = [
        OpenPoint(
            T(
                "At {place} it pushes or pulls horizontally with {force}. Nothing here takes that force: "
                "it needs a fastening, and a tie or bracing.",
                place=support_title(index),
                force=force,
            ),
            topic="thrust",
            place=str(index + 1),
            size=force,
        )
        for index, force in forces.items()
    ]
    limits = [T("The fastenings, ties and bracing that take horizontal forces.")]
    if any(support.seat == PLUMB for support in member.all_supports):
        limits.append(T("The vertical force between two rafters that meet, where their loads differ."))

    def blocks() -> Iterator[Block]:
        model = T(
            "The member slopes {angle}, and its spans and positions are in plan. Permanent area and line loads are "
            "per length of slope, snow and imposed loads are per length in plan, and wind acts square to the "
            "member. The reactions are vertical. Shear and deflection are square to the member, and the limits go by "
            "its true length.",
            angle=Q(member.angle, "deg"),
        )
        yield Heading(T("Slope"))
        yield Paragraph(model, "note")
        for index, H in thrusts.items():
            caption = T("Thrust at {place}, {combination}", place=support_title(index), combination=H.words())
            yield Derivation([H.give(traced, "H", "kN")], caption)

    return replace(
        result,
        values={**result.values, **{f"thrust_{index + 1}": force for index, force in forces.items()}},
        joints=_Joints(statics, [*thrusts], per),
        messages=(*result.messages, *points),
        not_checked=(*result.not_checked, *limits),
        report=lambda: chain(result.report(), blocks()),
    )


class _Joints(Mapping[str, Joint]):
    """The thrusts as shear, either way. Worked out only when a connection asks, since a drag has no time for them."""

    def __init__(self, statics: Statics, supports: list[int], per: float | None) -> None:
        self._statics, self._length = statics, per or STRIP
        self._supports = {f"thrust_{index + 1}": index for index in supports}

    def __getitem__(self, name: str) -> Joint:
        index = self._supports[name]
        title = T("Thrust at {place}", place=support_title(index))
        caveat = T(
            "This fastens the rafter against its thrust. The tie or bracing that takes it further is not checked."
        )
        # One connection serves one rafter, and a slab is fastened along its edge.
        return Joint(title, self._length, (*self._forces(index),), not self._statics.member.strip_width, caveat)

    def _forces(self, index: int) -> Iterator[JointForces]:
        for each in self._statics.with_each_Q_k:
            if each.incline:
                row = each.incline.thrust[index] / self._length
                for way in (row, -row):
                    yield from joint_forces(each.combiner, [row, -row], np.array([way, *[0 * row] * 3]))

    def __contains__(self, name: object) -> bool:
        return name in self._supports

    def __iter__(self) -> Iterator[str]:
        return iter(self._supports)

    def __len__(self) -> int:
        return len(self._supports)


def _thrusts(statics: Statics) -> Iterator[tuple[int, Effect]]:
    """The greatest design force at each support that has any, either way and under Q_k too."""
    found = [
        each.combiner.worst(Situation.ULTIMATE, each.incline.thrust, sense, by_k_mod=False)
        for each in statics.with_each_Q_k
        if each.incline and each.incline.thrust.any()
        for sense in (1, -1)
    ]
    for index, effects in enumerate(zip(*found, strict=True)):
        if abs((worst := max(effects, key=lambda effect: abs(effect.value))).value) > _NOISE:
            yield index, worst
