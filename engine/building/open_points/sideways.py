"""Beams that the members they meet bend about the weak axis, although only vertical forces pass between them."""

from collections.abc import Iterator

from engine.building.checking import ProjectResult
from engine.components.upright.statics import UprightStatics
from engine.design.anchors import FOOT_JOINT
from engine.design.combinations import Situation
from engine.design.open_points import OpenPoint
from engine.design.results import MemberResult
from engine.model.components.layup import STRIP
from engine.model.linear.beam import Beam
from engine.model.linear.i_joist import IJoist
from engine.model.linear.steel_beam import SteelBeam
from engine.text import Q, T, joined

PUSHED_SIDEWAYS, UNROLLED = "pushed_sideways", "roll"
# In degrees. Rolled this much, a slender purlin has a tenth more stress.
_LEAST_SLOPE = 2.0
# In N, on a post or a metre of wall. Less is a load's small eccentricity, which the beam's restraints take.
_LEAST_PUSH = 200.0


def sideways_points(result: ProjectResult) -> Iterator[tuple[str, OpenPoint]]:
    unrolled: dict[str, OpenPoint] = {}
    for name, above in result.load_path.above.items():
        carrier = result.members.get(name)
        if not isinstance(carrier, Beam | SteelBeam) or result.results[name].error:
            continue
        for source in dict.fromkeys(source for source, _ in above):
            member = result.members[source]
            if isinstance(member, Beam | IJoist | SteelBeam):
                if (slope := abs(carrier.angle)) >= _LEAST_SLOPE and _is_taken_as_upright(member):
                    unrolled.setdefault(source, _unrolled(name, slope, isinstance(member, Beam)))
            elif (
                carrier.restraint != "top" and not carrier.gives_line_load and (force := _push(result.results[source]))
            ):
                yield name, _pushed(source, force)
    yield from unrolled.items()


def _is_taken_as_upright(member: Beam | IJoist | SteelBeam) -> bool:
    return not isinstance(member, Beam) or (member.roll is None and not member.angle)


def _push(above: MemberResult) -> Q | None:
    """The greatest design force at the foot of a wall or post, square to the beam that it stands on."""
    if above.member.gives_line_load:
        forces = above.joints[FOOT_JOINT].forces if FOOT_JOINT in above.joints else ()
        force = max((abs(each.transverse) for each in forces), default=0.0)
        return Q(force, "kN/m") if force * STRIP > _LEAST_PUSH else None
    statics = getattr(above.detail, "statics", None)
    if not isinstance(statics, UprightStatics):
        return None
    # A post's h lies along the beam, unless the plan has turned it.
    planes = statics.solutions if getattr(above.member, "place", ()) else statics.solutions[1:]
    effects = (
        statics.combiner.worst(Situation.ULTIMATE, solution.reactions[:1], sense, by_k_mod=False)[0]
        for solution in filter(None, planes)
        for sense in (1, -1)
    )
    force = max((abs(effect.value) for effect in effects), default=0.0)
    return Q(force, "kN") if force > _LEAST_PUSH else None


def _pushed(source: str, force: Q) -> OpenPoint:
    words = T(
        'The foot of "{name}" pushes this beam sideways with up to {force}, and the beam is not checked for that. '
        "If a floor takes the force, set the beam as held along its top.",
        name=source,
        force=force,
    )
    return OpenPoint(words, topic=PUSHED_SIDEWAYS, place=source, size=force, field=("restraint",))


def _unrolled(carrier: str, slope: float, can_roll: bool) -> OpenPoint:
    words = T(
        'It lies on "{name}", which slopes {angle}, but is checked as upright. Square to the slope it also bends '
        "about its weak axis.",
        name=carrier,
        angle=Q(slope, "deg"),
    )
    if not can_roll:
        return OpenPoint(words, topic=UNROLLED)
    remedy = T("Enter its roll, or zero if it stands upright on wedges or hangers.")
    return OpenPoint(joined([words, remedy], " "), topic=UNROLLED, field=("roll",))
