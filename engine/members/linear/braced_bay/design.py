"""Gather a bay's checks, and the forces that it leaves to its connections."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from engine.analysis.arrays import Floats
from engine.components.beam_as_strut import HEAD_BEAM, strut_checks
from engine.components.loading.tables import action_title, combination_blocks
from engine.design.anchors import Anchor
from engine.design.checks import Check
from engine.design.combinations import Situation
from engine.design.joint_forces import joint_forces
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult, UpliftWarning
from engine.design.transfer import Joint
from engine.formula import traced
from engine.members.linear.braced_bay.diagonals import rod_checks, sections, timber_checks
from engine.members.linear.braced_bay.figure import elevation
from engine.members.linear.braced_bay.statics import BayStatics
from engine.members.linear.braced_bay.stiffness import flexibility
from engine.model.linear.braced_bay import CROSSED, BracedBay
from engine.model.loads import PERMANENT
from engine.report import Block, Cell, Derivation, Figure, Heading, Table
from engine.text import Q, T, Words

# In mm. A joint's forces are per length, so those at a point lie on a metre.
_METRE = 1000.0
_SHEAR, _TENSION = 0, 1


def check(bay: BracedBay, context: Context) -> MemberResult:
    statics = BayStatics(bay, context.basis, context.braced)
    timber = [] if bay.of_rods else sections(statics)
    checks: list[Check] = [each for section in timber for each in timber_checks(statics, section)]
    checks += rod_checks(statics) if bay.of_rods else ()
    if bay.head and context.braced and context.braced.gathered:
        checks += strut_checks(HEAD_BEAM, context.followed[bay.head], context.braced.gathered, context.basis)
    shared = context.braced.storey_shear if context.braced else 0.0
    cautions = timber[0].cautions(context.basis.settings.reliability_class) if timber else []
    return MemberResult(
        bay,
        tuple(checks),
        statics.reactions,
        joints=_joints(statics) if statics.racking else {},
        applied={(PERMANENT, None): statics.weight} if bay.columns else {},
        values={"storey_shear": Q(shared + bay.racking, "kN")} if statics.racking or context.braced else {},
        messages=(*_points(statics), *cautions),
        not_checked=tuple(_not_checked(statics)),
        report=partial(_report, statics),
        detail=statics,
        anchors=partial(_anchors, statics),
    )


def _anchors(statics: BayStatics) -> list[Anchor]:
    """Its columns list their own uplift."""
    if not statics.racking:
        return []
    return [Anchor("thrust_foot", T("each column's foot"), "shear", statics.worst(statics.shear, by_k_mod=False))]


def _joints(statics: BayStatics) -> dict[str, Joint]:
    def joint(title: Words, force: int, parts: Floats, senses: tuple[int, ...] = (1, -1)) -> Joint:
        rows = np.zeros((4, len(parts)))
        rows[force] = parts / _METRE
        found = (each for sense in senses for each in joint_forces(statics.combiner, [parts], sense * rows))
        return Joint(title, _METRE, tuple(found), concentrated=True)

    senses = (1,) if statics.bay.of_rods else (1, -1)
    return {
        "diagonal": joint(T("Each end of a diagonal"), _TENSION, statics.axial, senses),
        "thrust_head": joint(T("Head beam to column"), _SHEAR, statics.shear),
        "thrust_foot": joint(T("Column foot, sideways"), _SHEAR, statics.shear),
    }


def _points(statics: BayStatics) -> Iterator[OpenPoint]:
    bay = statics.bay
    if not statics.racking:
        return
    N, H = (Q(statics.worst(each, by_k_mod=False).value, "kN", 1) for each in (statics.axial, statics.shear))
    words = T("Each end of a diagonal needs a connection for {force}.", force=N)
    yield UpliftWarning(words, place="diagonal", size=N)
    words = T("The head beam must pass {force} along itself to each column.", force=H)
    yield OpenPoint(words, topic="thrust", place="head", size=H)
    words = T("Each column's foot must be held for {force} along the bay.", force=H)
    yield OpenPoint(words, topic="thrust", place="foot", size=H)
    if minutes := statics.basis.fire_minutes(bay):
        hot = Q(statics.worst(statics.axial, Situation.FIRE, by_k_mod=False).value, "kN", 1)
        if bay.of_rods:
            words = T(
                "R{minutes} is not checked for the rods. Protect them so that they carry {force} for that long.",
                minutes=Q(minutes, "", 0),
                force=hot,
            )
            yield OpenPoint(words, topic="steel_fire", place=f"R{minutes:g}", size=hot)
    if bay.diagonals == CROSSED:
        words = T(
            "Crossed timber also takes compression when the columns shorten, which is not included. "
            "Fix the diagonals after the floors are loaded, or leave room for it."
        )
        yield OpenPoint(words, topic="crossed_timber")


def _not_checked(statics: BayStatics) -> Iterator[Words]:
    bay = statics.bay
    if not bay.columns:
        yield T("The columns and the head beam, since the bay has no place in the plan.")
    yield T("Eccentricity at the corners: the members' axes are taken to meet.")
    if bay.of_rods:
        yield T("Forks, turnbuckles and prestress. The rods are taken to be taut.")
    if statics.basis.fire_minutes(bay):
        yield T("The connections in fire.")


def _report(statics: BayStatics) -> Iterator[Block]:
    bay = statics.bay
    yield Figure(lambda width: elevation(statics, width, 250).drawing, sheet="sketch")
    yield Heading(T("Forces"))
    rows: list[list[Cell]] = [
        [action_title(*key), *(Q(size, "kN", 2) for size in (shear, float(N), moment / bay.length))]
        for (key, (shear, moment)), N in zip(statics.racking.items(), statics.axial[1:], strict=True)
    ]
    header = [T("Action"), T("At the head"), T("In a diagonal"), T("On each column")]
    if rows:
        yield Table(header, rows, T("Characteristic forces, which act either way"), sheet="loads")
    fire = [Situation.FIRE] if statics.basis.fire_minutes(bay) else []
    yield from combination_blocks(statics.combiner, [Situation.ULTIMATE, *fire])
    if statics.braced and (calculation := flexibility(bay, statics.basis).calculation):
        yield Heading(T("Racking stiffness"))
        yield Derivation(calculation(traced), T("For a force at the head, with the hold-down pulled"))
