"""The chapter on foundation loads."""

from collections.abc import Iterator, Sequence
from functools import partial

from engine.building.checking import ProjectResult
from engine.building.foundations.equilibrium import Equilibrium, equilibrium
from engine.building.foundations.horizontal import Sideways, sideways
from engine.building.foundations.horizontal_report import horizontal_blocks
from engine.building.foundations.loads import Foundation, foundations
from engine.components.loading.tables import action_title, reaction_tables
from engine.design.annex import CONFIRM
from engine.design.footing import BaseLoad, footing_of
from engine.formula import plain, traced
from engine.report import Block, Cell, Chapter, Derivation, Heading, Paragraph, Table
from engine.text import Q, Sym, T, joined

_NOT_EVALUATED = T("not evaluated")
_MOST_NAMES = 10


def foundation_chapter(result: ProjectResult) -> Iterator[Chapter]:
    if any(member.rests() for member in result.members.values()):
        yield Chapter("foundations", T("Foundation loads"), partial(_blocks, result))


def _blocks(result: ProjectResult) -> Iterator[Block]:
    listed, proof = foundations(result), equilibrium(result)
    horizontal = sideways(result, listed)
    plan, by_areas = _from_the_plan(result, listed, horizontal, proof) if result.plan.placements else ([], [])
    # A mismatch is also told ahead of the figures that it puts in doubt.
    yield from (block for block in by_areas if isinstance(block, Paragraph) and block.tone == "fail")
    yield from plan
    yield Paragraph(
        T(
            "These are the vertical reactions that rest on nothing in this project, positive when they press down. "
            "Reactions across a member and clamping moments are with each member."
        )
    )
    yield Heading(T("Design loads"))
    yield design_table(listed)
    yield from _notes(listed)
    yield from _under_racked_walls(listed)
    if evaluated := [(foundation.reaction, foundation.title) for foundation in listed if foundation.reaction]:
        yield Heading(T("Characteristic loads"))
        yield from reaction_tables([reaction for reaction, _ in evaluated], [title for _, title in evaluated], None)
    yield Heading(T("Area times load") if by_areas else T("Loads in, reactions out"))
    yield from _proof(proof, by_areas)
    yield from horizontal_blocks(result, horizontal)


def _from_the_plan(
    result: ProjectResult, listed: Sequence[Foundation], horizontal: Sequence[Sideways], proof: Equilibrium
) -> tuple[list[Block], list[Block]]:
    """The picture, and the proof by areas. They need shapely, which a project without a plan does not wait for."""
    from engine.building.foundations.area_proof import area_proof
    from engine.building.foundations.area_report import area_blocks
    from engine.building.foundations.plan import foundation_plan

    by_areas = () if proof.missing else area_blocks(result, area_proof(result, proof))
    return list(foundation_plan(result, listed, horizontal)), list(by_areas)


def design_table(listed: Sequence[Foundation]) -> Table:
    rows: list[list[Cell]] = []
    for foundation in listed:
        if not foundation.design:
            rows.append([foundation.title, "", "", _NOT_EVALUATED if foundation.reaction is None else T("No load")])
        for index, (limit, effect) in enumerate(foundation.design.items()):
            title = {"max": T("Greatest"), "min": T("Least"), "characteristic": T("Greatest in service")}[limit]
            rows.append(["" if index else foundation.title, title, Q(effect.value, foundation.unit, 2), effect.words()])
    return Table([T("Foundation"), T("Value"), T("Load"), T("Combination")], rows)


def _under_racked_walls(listed: Sequence[Foundation]) -> Iterator[Block]:
    rows: list[list[Cell]] = []
    for foundation in listed:
        if footing := footing_of(foundation.reaction):
            if toe := max(footing.toes, key=lambda each: BaseLoad(each).value, default=None):
                _, force, length = toe.forces(plain)
                rows.append([foundation.title, T("Toe"), Q(force, "kN", 2), Q(length, "mm", 0), toe.words()])
            if pull := max(footing.pulls, key=lambda each: each.pull(plain), default=None):
                rows.append([foundation.title, T("Anchor"), Q(-pull.pull(plain), "kN", 2), "", pull.words()])
    if rows:
        header = [T("Foundation"), T("Value"), T("Load"), T("Length"), T("Combination")]
        yield Table(header, rows, T("Design forces at the ends of racked walls, with the anchor L/20 from the end"))


def _notes(listed: Sequence[Foundation]) -> Iterator[Block]:
    least = {foundation.title: foundation.design["min"] for foundation in listed if foundation.design}
    if lifting := [title for title, effect in least.items() if effect.value < -1e-3]:
        yield Paragraph(T("These lift and must be anchored: {names}.", names=joined(lifting, "; ")), "warning")
    if any(effect.rule.gamma_G in effect.table.annex.unconfirmed for effect in least.values()):
        yield Paragraph(Sym("γ_G (EQU): {confirm}.", confirm=CONFIRM), "note")
    if uneven := [foundation.title for foundation in listed if foundation.uneven]:
        words = T(
            "These are unevenly loaded, and have the least and greatest along them: {names}. Each is the mean over a "
            "stretch, so an anchor force in the member's own part may be greater.",
            names=joined(uneven, "; "),
        )
        yield Paragraph(words, "note")
    for foundation in listed:
        if (greatest := foundation.design.get("max")) and greatest.rule.leading in dict(greatest.table.storeys):
            caption = T("{name}, with the imposed load reduced", name=foundation.title)
            yield Derivation([greatest.give(traced, "R", foundation.unit)], caption)


def _proof(proof: Equilibrium, by_areas: Sequence[Block]) -> Iterator[Block]:
    if proof.missing:
        names = [*proof.missing[:_MOST_NAMES], *["…"][: len(proof.missing) > _MOST_NAMES]]
        words = T("The loads above may be incomplete, because these are not evaluated: {names}.", names=joined(names))
        yield Paragraph(words, "fail")
        return
    yield from by_areas
    if not (by_areas and proof.holds):
        yield Paragraph(T("Characteristic vertical loads with every patterned load on, self-weight included."))
        yield _balance_table(proof)
    if proof.holds and not by_areas:
        yield Paragraph(T("The reactions equal the loads for every action."))
    elif not proof.holds:
        yield Paragraph(T("The reactions do not equal the loads. Do not use these figures."), "fail")
    if proof.mismatches:
        rows: list[list[Cell]] = [[m.source, Q(m.given, "m"), m.carrier, Q(m.taken, "m")] for m in proof.mismatches]
        caption = T("Line loads that are taken along another length than they are given")
        yield Table([T("From"), T("Given along"), T("To"), T("Taken along")], rows, caption)
    if any(mismatch.taken < mismatch.given for mismatch in proof.mismatches):
        words = T("Where less is taken than is given, the rest of the load does not reach these foundations.")
        yield Paragraph(words, "warning")
    if proof.assumed:
        lengths = [Sym("{name} {length}", name=name, length=Q(size, "m")) for name, size in proof.assumed.items()]
        words = T("Slabs and walls without a length in plan are counted as: {lengths}.", lengths=joined(lengths, "; "))
        yield Paragraph(words, "note")


def _balance_table(proof: Equilibrium) -> Table:
    titles = {"applied": T("Loads"), "gained": T("From unequal lengths"), "foundations": T("Reactions")}
    if not proof.mismatches:
        del titles["gained"]
    titles["difference"] = T("Difference")
    rows: list[list[Cell]] = [
        [action_title(*key), *(Q(getattr(balance, name), "kN", 2) for name in titles)]
        for key, balance in proof.balances.items()
    ]
    return Table([T("Action"), *titles.values()], rows)
