"""Analyse one I-joist of a row and gather its checks."""

from collections.abc import Iterator, Sequence
from functools import partial

from engine.components.clt.seating import line_seats
from engine.components.loading.positions import overhanging
from engine.components.loading.tables import combination_blocks
from engine.components.loading.uplift import Uplift
from engine.components.spanning.concentrated import with_concentrated, worse_of
from engine.components.spanning.concentrated_report import concentrated_blocks
from engine.components.spanning.deflection import deflection_checks, deflection_queries
from engine.components.spanning.figures import diagram_figures, sketch_figure
from engine.components.spanning.loading import applied_totals, place_loads
from engine.components.spanning.report import load_table, reaction_blocks
from engine.components.spanning.splices import seat_points, spliced_ends
from engine.components.spanning.statics import analyse
from engine.components.spanning.uplift import uplifts_of
from engine.components.vibration import Deck, Verdict, judge, passing_floor
from engine.components.vibration.rows import is_floor
from engine.components.vibration.sheathing import Joist
from engine.design.annex import CONFIRM
from engine.design.checks import Check
from engine.design.combinations import Situation
from engine.design.i_joists import find_i_joist, shipped_i_joists
from engine.design.open_points import OpenPoint
from engine.design.results import Context, MemberResult
from engine.design.seats import bearing_length, hangs
from engine.design.transfer import Footprint, Reaction, summed
from engine.errors import LaftError
from engine.members.linear.i_joist import creep, strength
from engine.members.linear.i_joist.detail import IJoistDetail, profile_of
from engine.model.basis.i_joists import WEBS
from engine.model.linear.i_joist import IJoist
from engine.report import Block, Cell, Heading, Paragraph, Table, on_sheet
from engine.text import Q, Sym, T

_FIRE = T("Fire is not calculated for I-joists. The rating needs a tested floor assembly.")
_CREEP = T("The diagram of the final deflection has the flanges' creep throughout. The check gives shear the web's.")


def check(joist: IJoist, context: Context) -> MemberResult:
    line_seats(joist, context)  # Refuses a point support.
    detail = _analyse(joist, context)
    statics, product, spacing = detail.statics, detail.product, joist.spacing
    # The flanges' area and lever arm give EA from the declared EI.
    EA = product.EI / ((product.h - product.flange_h) ** 2 / 4 + product.flange_h**2 / 12)
    deck = Deck(joist.vibration, spacing, product.EI, joist=Joist(EA, product.GA, product.b, product.h))
    vibration = judge(deck, statics, by_default=is_floor(statics))
    deflections = deflection_checks(statics, statics.extremes(*deflection_queries(statics)))
    checks = (
        *worse_of(*(strength.strength_checks(detail, each) for each in statics.with_each_Q_k)),
        *strength.top_checks(detail, context.arrivals),
        *(each for each in deflections if each.id == "w_inst"),
        *creep.final_checks(detail),
        *vibration.checks,
    )
    uplifts = uplifts_of(statics, spacing)
    reactions = tuple(
        Reaction(
            summed([forces], [1 / spacing]),
            Footprint(along=joist.b, across=detail.bearings[index]),
            per_length=True,
            extent=joist.row_length,
            spacing=spacing,
            concentrated=statics.Q_k_at(index),
            ends=spliced_ends(statics, index, spacing),
            hangs=hangs(context.shares, index),
        )
        for index, forces in enumerate(statics.reaction_forces())
    )
    result = MemberResult(
        joist,
        checks,
        reactions,
        applied={key: size / spacing for key, size in applied_totals(statics.placed).items()},
        plan_length=joist.row_length,
        values={f"uplift_{uplift.support + 1}": uplift.force for uplift in uplifts} | vibration.values,
        messages=(
            *(uplift.message for uplift in uplifts),
            *seat_points(statics, context.shares, detail.bearings, reactions),
            *overhanging(context.arrivals, joist.length),
            *vibration.messages(checks),
            *([OpenPoint(_FIRE, topic="fire_assembly")] if context.basis.fire_minutes(joist) else []),
            *(
                [Paragraph(T("Confirm the values against the maker's current catalogue."), "note")]
                if product in shipped_i_joists()
                else []
            ),
        ),
        not_checked=(
            T("Holes in the web, web stiffeners, axial force and the connections."),
            *(vibration.not_checked or [T("Vibration.")]),
        ),
        report=partial(_report, detail, reactions, uplifts, checks, vibration),
        detail=detail,
        squeezed=strength.through_checks,
    )
    return passing_floor(result, vibration)


def _analyse(joist: IJoist, context: Context) -> IJoistDetail:
    basis = context.basis
    product = find_i_joist(basis.i_joists, joist.series, joist.b, joist.h)
    basis.materials.find(joist.material, "material")
    if basis.service_class(joist) == 3:
        raise LaftError(T("I-joists are for service classes 1 and 2 only."), ("service_class",))
    placed = place_loads(joist, joist.spacing, product.weight if joist.self_weight else 0.0, context.arrivals)
    statics = analyse(joist, basis, "solid", (product.EI, product.GA), placed)
    # Q_k is always solved for, since the web's k_mod can make it govern where timber's does not.
    sections = (*joist.hinges, *joist.support_positions)
    statics = with_concentrated(statics, False, 1.0, context.arrivals, sections).with_standing(context.shares)
    bearings = tuple(
        bearing_length(support.bearing, context.shares[index] if context.shares else None, joist.ends_at(index) == 2)
        for index, support in enumerate(joist.all_supports)
    )
    return IJoistDetail(joist, product, statics, bearings)


def _report(
    detail: IJoistDetail,
    reactions: Sequence[Reaction],
    uplifts: Sequence[Uplift],
    checks: Sequence[Check],
    vibration: Verdict,
) -> Iterator[Block]:
    statics, product, profile = detail.statics, detail.product, profile_of(detail.joist)
    yield on_sheet("sketch", sketch_figure(statics, profile))
    yield Heading(T("Section"))
    values: list[Cell] = [Q(product.M_k, "kNm"), Q(product.V_k, "kN"), Q(product.EI, "kNm2"), Q(product.GA, "kN")]
    source = Sym("{source}; {confirm}", source=product.source, confirm=CONFIRM)
    header = [T("Product"), T("Web"), Sym("M_k"), Sym("V_k"), Sym("EI"), Sym("GA"), T("Source")]
    yield Table(
        header,
        [[product.name, WEBS[product.web], *values, source if product in shipped_i_joists() else product.source]],
    )
    yield Heading(T("Loads"))
    yield load_table(statics, detail.joist.spacing)
    yield from combination_blocks(statics.combiner, [Situation.ULTIMATE, Situation.CHARACTERISTIC, Situation.FINAL])
    yield Heading(T("Forces and deflections"))
    yield from (on_sheet("diagrams", figure) for figure in diagram_figures(statics, profile, fire=False))
    yield Paragraph(_CREEP, "note")
    yield from concentrated_blocks(statics, profile, checks)
    yield from reaction_blocks(statics, reactions, uplifts)
    yield from vibration.blocks()
