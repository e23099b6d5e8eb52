"""What an analysis will cost, worked out before it begins. Too much is refused, with what to reduce."""

from engine.analysis import memory
from engine.errors import LaftError
from engine.text import T

FEWER_LOADS = T("Reduce the number of load cases, patterned loads, spans, or members that rest on it.")
LARGER_ELEMENTS = T("Choose larger elements, fewer storeys or openings, or fewer load cases.")

# Arrangements times cases, and that times the stretches between loads. Either takes about a minute.
_MOST_PAIRS, _MOST_TRIPLES = 5_000_000, 500_000_000
# Values that one search among arrangements may work out, which take under a second, and those of all the searches
# in one design situation.
_MOST_SEARCHED, _MOST_IN_ALL_SEARCHES = 50_000_000, 60_000_000
# Loads times the values of each, which are sorted before a search. They take about a second.
_MOST_SORTED = 2_000_000
# Elements in all the meshes of a height study. They take five to ten minutes.
_MOST_STUDIED = 200_000
# Bytes for each stretch and load case: in the solver, and in each search for peaks.
_SOLVING, _SEARCHING = 450, 200
# Bytes for each unknown of a mesh: its factors, and all that is needed at once. Modes add up to `_MODES`.
FACTORS, _MESH, _MODES = 9_000, 16_000, 350e6
# Bytes for each element and load case.
_FORCES = 600
# A frame's elements, and those times its combinations. Either takes some ten seconds.
_MOST_FRAME_ELEMENTS, _MOST_FRAME_VALUES = 1_600, 600_000
# Bytes for each pair of a frame's elements, in buckling, and for each element and combination.
_FRAME_PAIR, _FRAME_FORCES = 300, 4_000
FEWER_BARS = T("Reduce the number of bars, load cases or patterned loads.")


def require_frame(elements: int, combinations: int = 1) -> None:
    if elements > _MOST_FRAME_ELEMENTS or elements * combinations > _MOST_FRAME_VALUES:
        raise LaftError(T("The frame would take too long to analyse. {advice}", advice=FEWER_BARS))
    memory.require(elements * (elements * _FRAME_PAIR + combinations * _FRAME_FORCES), FEWER_BARS)


def require_cases(parts: int, cases: int, stretches: int = 1) -> None:
    if parts * cases > _MOST_PAIRS or parts * cases * stretches > _MOST_TRIPLES:
        cause = T(
            "{parts} separate loads in {cases} load cases are too many to combine. {advice}",
            parts=parts,
            cases=cases,
            advice=FEWER_LOADS,
        )
        raise LaftError(cause)


def require_search(values: float) -> None:
    if values > _MOST_SEARCHED:
        raise LaftError(T("The loads can come and go in too many ways to try. {advice}", advice=FEWER_LOADS))


def require_searches(values: float) -> None:
    require_search(values * _MOST_SEARCHED / _MOST_IN_ALL_SEARCHES)


def require_sorting(parts: int, values: int) -> None:
    require_search(parts * values * _MOST_SEARCHED / _MOST_SORTED)


def require_study(elements: float) -> None:
    if elements > _MOST_STUDIED:
        raise LaftError(T("The study would take too long. Choose larger elements."))


def require_beam(stretches: int, parts: int, searches: int = 0) -> None:
    memory.require(stretches * parts * (searches * _SEARCHING or _SOLVING), FEWER_LOADS)


def require_mesh(unknowns: float) -> None:
    memory.require(unknowns * _MESH + min(_MODES, unknowns * _MESH), LARGER_ELEMENTS, ("mesh",))


def require_forces(elements: int, cases: int) -> None:
    memory.require(elements * cases * _FORCES, LARGER_ELEMENTS, ("mesh",))
