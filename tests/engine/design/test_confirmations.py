"""A marked value is confirmed once for the office, and for that annex and value alone."""

from dataclasses import replace
from datetime import date

import pytest

from engine import load
from engine.building.checking import check_project
from engine.building.design_basis import design_basis, marked_values
from engine.design import confirmations
from engine.design.annex import CONFIRM
from engine.dossier.document import build
from engine.dossier.options import Options
from engine.errors import LaftError
from engine.model.linear.beam import Beam
from engine.report import Table
from engine.storage import office
from engine.text import Text
from tests.helpers import hand_linked, project_of

KEY = "K_FI.variable.RC1"


def checked(**settings):
    return check_project(project_of(Beam.starter("B"), **{"annex": "NO", "reliability_class": 1, **settings}))


def printed(result):
    tables = [block for block in design_basis(result)[0].blocks() if isinstance(block, Table)]
    notes = [message.words for message in result.results["B"].messages]
    return " ".join(map(str, [*notes, *(cell for table in tables for row in table.rows for cell in row)]))


def confirm_all(result, used_only=False):
    values = {one.key: one.value for one in marked_values(result) if one.used or not used_only}
    confirmations.confirm(result.basis.annex.name, values, 'Kari  Ø. "N"')


def test_a_confirmed_value_prints_who_and_when_until_it_is_withdrawn():
    assert "K_FI: confirm against" in printed(checked())
    confirm_all(checked())
    assert str(CONFIRM) not in printed(checked())
    assert f'annex NO; confirmed by Kari Ø. "N", {date.today()}' in printed(checked())
    confirmations.withdraw("NO", {KEY: 0.9})
    assert checked().basis.annex.unconfirmed == {KEY}


@pytest.mark.parametrize(("annex", "value"), [("EN", 0.9), ("NO", 0.95)])
def test_another_annex_or_value_is_not_confirmed(annex, value):
    confirmations.confirm(annex, {KEY: value}, "KN")
    assert KEY in checked().basis.annex.unconfirmed


def test_an_overridden_value_is_never_printed_as_confirmed():
    confirmations.confirm("NO", {KEY: 0.9}, "KN")
    assert str(checked(overrides={KEY: 0.8}).basis.annex.origin(KEY)) == "overridden"


def test_only_what_the_project_uses_is_listed_as_used():
    used = {one.key for one in marked_values(checked()) if one.used}
    assert KEY in used
    assert used.isdisjoint({"gamma_M.lvl", "q_k.B", "wind.H_0.north", "block_shear.k_t", "charring.fall_off"})
    assert KEY not in {one.key for one in marked_values(checked(reliability_class=2)) if one.used}


@pytest.mark.parametrize(("example", "annex"), [("house", "EN"), ("connections", "NO")])
def test_confirming_what_is_listed_leaves_no_mark_in_the_dossier(example, annex, monkeypatch):
    project = load(hand_linked(example))
    project = replace(project, settings=replace(project.settings, annex=annex))
    confirm_all(check_project(project), used_only=True)
    shown, localised = set(), Text._localised
    monkeypatch.setattr(Text, "_localised", lambda text: shown.add(text.template) or localised(text))
    build(check_project(project), Options())
    assert "confirmed by {name}, {date}" in shown
    assert CONFIRM.template not in shown


def test_a_damaged_file_confirms_nothing_and_is_kept():
    confirmations.confirm("NO", {KEY: 0.9}, "KN")
    path = office.path_of("confirmations")
    path.write_text(damaged := path.read_text() + "[[")
    assert KEY in checked().basis.annex.unconfirmed
    with pytest.raises(LaftError, match=r"confirmations\.toml"):
        confirmations.confirm("NO", {KEY: 0.9}, "KN")
    assert path.read_text() == damaged


def test_a_confirmation_needs_a_name():
    with pytest.raises(LaftError, match="name"):
        confirmations.confirm("NO", {KEY: 0.9}, " ")
    office.update("confirmations", lambda _: {"confirmed": [{"annex": "NO", "key": KEY, "value": 0.9}]})
    assert confirmations.stored() == ()
