"""Input that costs too much is refused before the work begins, and says what to reduce."""

from dataclasses import replace

import pytest

from engine import Beam, Column, ColumnLoad, Load, Tower
from engine.analysis import memory
from engine.analysis.shell import solver
from engine.building.checking import check_project
from tests.helpers import project_of

GB = 1e9


def checked(member):
    return check_project(project_of(member)).results[member.name]


def beam_with(cases, spans):
    loads = tuple(Load(action="imposed-A", case=f"c{n}", line=0.1 + n / 100) for n in range(cases))
    return replace(Beam.starter("B"), spans=(4000.0,) * spans, supports=(), loads=loads)


def run_out(*_, **__):
    raise MemoryError


def test_too_many_cases_on_many_spans_are_refused_on_any_machine():
    result = checked(beam_with(400, 40))
    assert result.status == "error"
    assert "Reduce the number of load cases" in str(result.error)


def test_a_beam_is_refused_only_where_the_memory_is_short(monkeypatch):
    beam = beam_with(40, 30)
    monkeypatch.setattr(memory, "available", lambda: 0.04 * GB)
    assert "GB of memory" in str(checked(beam).error)
    assert checked(beam_with(3, 3)).error is None


def test_a_mesh_is_refused_before_it_is_factorised(monkeypatch):
    monkeypatch.setattr(memory, "available", lambda: 0.5 * GB)
    monkeypatch.setattr(solver, "factorise", lambda _: pytest.fail("the work began"))
    error = checked(replace(Tower.starter("T"), storeys=(3000.0,) * 60)).error
    assert error.path == ("mesh",)
    assert "0.5 GB is available. Choose larger elements" in str(error)


@pytest.mark.parametrize(
    ("member", "step", "advice"),
    [
        (Beam.starter("B"), "engine.components.spanning.statics.find_peaks", "Reduce the number"),
        (Tower.starter("T"), "engine.analysis.shell.solver.factorise", "Choose larger elements"),
    ],
)
def test_running_out_all_the_same_says_what_to_reduce(monkeypatch, member, step, advice):
    monkeypatch.setattr(step, run_out)
    assert f"needs more memory than is available. {advice}" in str(checked(member).error)


@pytest.mark.parametrize(
    ("files", "left"),
    [
        ({}, 8192e6),
        ({"self/limits": "Max address space   2048000000   unlimited   bytes"}, 2048e6 - 512e6),
        ({"self/limits": "Max address space   unlimited   unlimited   bytes"}, 8192e6),
        ({"self/cgroup": "0::/a/b", "a/memory.max": "1000000000", "a/memory.stat": "anon 300000000"}, 700e6),
        ({"self/cgroup": "0::/", "memory.max": "max"}, 8192e6),
    ],
)
def test_the_least_of_the_machine_and_the_caps_is_available(tmp_path, files, left):
    machine = {"meminfo": "MemTotal: 16000000 kB\nMemAvailable: 8000000 kB", "self/status": "VmSize:\t500000 kB"}
    for name, text in (machine | files).items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    assert min(memory._left_on_linux(tmp_path, tmp_path)) == left


def test_a_column_whose_loads_have_too_many_arrangements_is_refused():
    def column(count):
        places = [(500.0 + 31 * n, 37 * n % 199 - 99.0, 71 * n % 199 - 99.0) for n in range(count)]
        loads = tuple(ColumnLoad(action="imposed-A", axial=5e3, at=at, e_h=e_h, e_b=e_b) for at, e_h, e_b in places)
        return Column(name="C", material="GL30c", b=200.0, h=400.0, length=4000.0, loads=loads)

    assert "Reduce the number of load cases" in str(checked(column(110)).error)
    assert checked(column(12)).status == "ok"
