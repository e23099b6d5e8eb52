"""The checks of a frame's timber bars: those of every bar, with the rules of 6.4 where it is tapered or curved."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from engine.analysis import rectangle
from engine.codes.en1995 import bending, buckling, shaped, shear, trusses
from engine.codes.en1995.axial import Stressed
from engine.components.bar import BUCKLING, LATERAL_BUCKLING, SECTION, SHEAR, Bar, Twisting
from engine.components.sections.rectangular import Section
from engine.design.checks import Check, Topic
from engine.design.combinations import Situation
from engine.design.concurrent import COMPRESSION, MOMENTS, SHEARS, TENSION, Forces
from engine.formula import Given, Value, define, maximum, plain
from engine.members.frames.frame.analysis import Analysis, DesignForces
from engine.members.frames.frame.apex import apex_checks, curved_volume
from engine.members.frames.frame.model import FrameModel
from engine.members.frames.frame.rating import Rating, Rows, buckling_lengths, rows_of, sizes_at
from engine.members.frames.frame.trusses import truss_of
from engine.text import T

TAPERED_EDGE = Topic("tapered_edge", T("Tapered edge"), "EN 1995-1-1 6.4.2")
CURVED_BENDING = Topic("apex_bending", T("Bending in the curve"), "EN 1995-1-1 6.4.3")
CURVED_TENSION = Topic("apex_tension", T("Tension across the grain in the curve"), "EN 1995-1-1 6.4.3")
TRUSS = Topic("truss", T("A truss that is loaded at its nodes"), "EN 1995-1-1 9.2.1")
IN_PLANE = T("Buckling length in the plane: as entered, or from the frame's buckling factor")
OUT_OF_PLANE = T("Buckling length out of the plane")
# A half circle on two forks falls over by itself.
_MOST_TURN = 0.99
# In radians.
_STRAIGHT = 0.01
_sideways = buckling.buckling_utilisation.named("η", clause="EN 1995-1-1 (6.24)")
_unbraced = bending.lateral_buckling_utilisation.named("η_m")


class _Cut(Section):
    """Its sizes may be arrays. A frame with a bar that burns through is not analysed."""

    @property
    def burnt_through(self) -> bool:
        return False


class _Held(NamedTuple):
    length: Any
    l_y: Any
    l_z: Any
    # Between what holds the compressed edge.
    l_edge: Any
    # The angles turned within those two lengths, over 180°. The second counts if that edge is the outer one.
    turn_z: Any
    turn_edge: Any
    # E·I_z over G·I_tor.
    twists: Any

    def buckling_length(self, given: Given, plane: int) -> Value:
        if not plane:
            return given("l_ef,y", self.l_y, "m", IN_PLANE)
        if not np.any(self.turn_z):
            return given("l_ef,z", self.l_z, "m", OUT_OF_PLANE)
        return shaped.arched_buckling_length(given("l_z", self.l_z, "m", OUT_OF_PLANE), *self._arc(given, "z"))

    def edge_length(self, given: Given) -> Value:
        length = given("l", self.l_edge, "m", T("Length between lateral restraints"))
        return shaped.arched_tipping_length(length, *self._arc(given, "m")) if np.any(self.turn_edge) else length

    def _arc(self, given: Given, mark: str) -> tuple[Value, Value]:
        turn = self.turn_z if mark == "z" else self.turn_edge
        return (
            given(f"θ_{mark}", turn, "", T("The angle that the bars turn through in that length, over 180°")),
            given("k_tor", self.twists, "", T("The sideways bending stiffness over that in torsion")),
        )

    def twisting(self, plane: int) -> Twisting:
        return Twisting(self.l_edge, 1.0)


class _Taper(NamedTuple):
    angle: Any
    # 1 where the sawn edge is in tension, -1 where it is compressed, and 0 where it may be either.
    sawn: Any


class _Curve(NamedTuple):
    radius: Any
    lamella: Any
    volume: Any
    # 1 where the moment straightens the bar, else 0.
    straightened: Any


@dataclass(frozen=True, eq=False)
class _FrameBar(Bar):
    held: _Held
    deepest: Any
    taper: _Taper | None
    curve: _Curve | None

    def buckling_factor(self, given: Given, plane: int) -> Value:
        """Not kept, as that of a single bar is, since it is a large array."""
        return Bar.buckling_factor.__wrapped__(self, given, plane)  # type: ignore[attr-defined]

    def _lateral_buckling_factor(self, given: Given, plane: int) -> Value:
        """With the bar's greatest depth."""
        every = isinstance(self.held.l_edge, np.ndarray)
        if not (every or self.held.l_edge):
            return given("k_crit", 1.0, "", T("The compressed edge is held"))
        (b, h), length = self.section.sizes(given), self.held.edge_length(given)
        cold = self.section.cold_sizes(given)[1]
        if self.taper:
            cold = h = given("h_max", self.deepest, "mm", T("The bar's greatest depth"))
        k_crit = self.section.lateral_buckling_factor(given, b, h, bending.effective_length(1.0, length, cold))
        return np.where(self.held.l_edge > 0, k_crit, 1.0) if every else k_crit

    def _bending(self, forces: Forces, given: Given, plane: int) -> Stressed | None:
        if (bent := super()._bending(forces, given, plane)) is None or plane:
            return bent
        stress, strength = bent
        if self.taper:
            strength = define("f_m,α,d", self._taper_factor(forces, given, self.taper, strength) * strength, "MPa")
        if self.curve:
            r, h = self._radius(given, self.curve), self.section.sizes(given)[1]
            r_in = define("r_in", r - self.section.cold_sizes(given)[1] / 2, "mm")
            k_r = shaped.lamination_factor(r_in, given("t", self.curve.lamella, "mm", T("Lamella thickness")))
            stress = define(
                "σ_m,r,d",
                shaped.apex_bending_factor(_no_apex(given), h / r) * stress,
                "MPa",
                clause="EN 1995-1-1 (6.42)",
            )
            strength = define("f_m,r,d", k_r * strength, "MPa", clause="EN 1995-1-1 (6.41)")
        return Stressed(stress, strength)

    def _radius(self, given: Given, curve: _Curve) -> Value:
        return given("r", curve.radius, "mm", T("Radius of the centre line"))

    def _taper_factor(self, forces: Forces, given: Given, taper: _Taper, f_m_d: Value) -> Value:
        alpha, f_v_d = (
            given("α", taper.angle, "deg", T("Angle of the taper")),
            self.section.strength(given, "f_v_k", forces),
        )

        def pulled() -> Value:
            return shaped.tension_edge_factor(f_m_d, f_v_d, self.section.strength(given, "f_t_90_k", forces), alpha)

        def pressed() -> Value:
            return shaped.compression_edge_factor(f_m_d, f_v_d, self.section.strength(given, "f_c_90_k", forces), alpha)

        if isinstance(taper.sawn, np.ndarray):
            return np.where(taper.sawn < 0, pressed(), pulled())
        return pressed() if taper.sawn < 0 else pulled()

    def section_utilisation(self, forces: Forces, given: Given) -> Value:
        return self._section(forces, given)

    def truss_utilisation(self, forces: Forces, given: Given, limit: float) -> Value:
        used = self._section(forces, given)
        if limit == trusses.SIMPLIFIED:
            stress, strength = self._compression(forces, given)
            used = define("η_max", maximum(used, stress / strength))
        meaning = T("All bars are pinned") if limit == trusses.SIMPLIFIED else T("In compression with bending")
        return trusses.limited_utilisation(used, given("η_lim", limit, "", meaning))

    def edge_utilisation(self, forces: Forces, given: Given) -> Value:
        bent = self._bending(forces, given, 0)
        return bending.bending_utilisation(*bent) if bent else given("η", 0.0, "", T("No load"))

    def buckling_utilisation(self, forces: Forces, given: Given) -> Value:
        if self.held.l_y is not None:
            return self._buckling(forces, given)
        stress, f_c_0_d = self._compression(forces, given)
        return _sideways(stress, self.buckling_factor(given, 1), f_c_0_d, *self._bending_terms(forces, given)[1])

    def tipping_utilisation(self, forces: Forces, given: Given) -> Value:
        """(6.35) squares the bending, so (6.33) is the greater where there is little compression."""
        together = self._lateral_buckling(0, forces, given)
        if (bent := self._bending(forces, given, 0)) is None:
            return together
        alone = _unbraced(bent.stress, self._lateral_buckling_factor(given, 0), bent.strength)
        return define("η_max", maximum(together, alone))

    def tension_across_utilisation(self, forces: Forces, given: Given) -> Value:
        assert self.curve
        section, h = self.section, self.section.sizes(given)[1]
        M = forces.give(given, MOMENTS[0], "kNm")
        opening = given("k_M", self.curve.straightened, "", T("1 where the moment straightens the bar"))
        k_p = shaped.apex_tension_factor(_no_apex(given), h / self._radius(given, self.curve))
        stress = shaped.apex_tension_stress(k_p, opening * M, *section.sizes(given))
        tau = shear.shear_stress(forces.give(given, SHEARS[0], "kN"), section.shear_width(given), h)
        k_dis = given("k_dis", shaped.DISTRIBUTION, "", T("Stress distribution in a curved bar"))
        k_vol = shaped.volume_factor(given("V", self.curve.volume, "m3", T("Volume of the curved bars in line")))
        f_v_d, f_t_90_d = section.strength(given, "f_v_k", forces), section.strength(given, "f_t_90_k", forces)
        return shaped.tension_with_shear_utilisation(
            tau, f_v_d, shaped.apex_tension_utilisation(stress, k_dis, k_vol, f_t_90_d)
        )


def _no_apex(given: Given) -> Value:
    return given("α_ap", 0.0, "deg", T("A curved bar has no apex"))


def _frame_bar(like: Section, tapered: bool, curved: bool, **at: Any) -> _FrameBar:
    section = _Cut(**{**vars(like), "b": at["b"], "h": at["h"]})
    held = _Held(*(at[name] for name in _Held._fields))
    taper = _Taper(*(at[name] for name in _Taper._fields)) if tapered else None
    curve = _Curve(*(at[name] for name in _Curve._fields)) if curved else None
    return _FrameBar(section, held, (True, False), held, at["h_max"], taper, curve)


def _held(model: FrameModel, bar: int, in_fire: bool) -> tuple[float, ...]:
    """The lengths for buckling sideways and for each edge, the turns in them, and the ratio of the stiffnesses."""
    topology, timber = model.topology, model.materials[bar].timber
    lengths = topology.sideways_length(bar), *topology.edge_lengths(bar)
    if not timber or abs(topology.turn(bar, math.inf)) < _STRAIGHT:
        return *lengths, 0.0, 0.0, 0.0, 1.0
    sideways, top, bottom = (topology.turn(bar, length) / math.pi for length in lengths)
    (b, h), grade = timber[-1 if in_fire else 0].sizes(plain), timber[0].grade
    twists = grade["E_0_mean"] * h * b**3 / 12 / (grade["G_mean"] * rectangle.torsion_constant(b, h))
    return *lengths, *(min(max(each, 0.0), _MOST_TURN) for each in (abs(sideways), top, -bottom)), twists


def _values(analysis: Analysis, forces: DesignForces, rows: Rows, along_bar: bool, shaped_bars: bool) -> dict[str, Any]:
    model, frame, topology, station = analysis.model, analysis.model.frame, analysis.model.topology, rows.station
    bar = model.bar_of_station[station]
    in_fire = forces.situation is Situation.FIRE
    table = [_held(model, i, in_fire) if along_bar else (0.0,) * 7 for i in range(len(frame.bars))]
    l_z, top, bottom, turn_z, turn_top, turn_bottom, twists = np.array(table)[bar].T[:, :, None]
    sizes = [(topology.piece_of[i].length, max(each.depths)) for i, each in enumerate(frame.bars)]
    length, h_max = np.array(sizes)[bar].T[:, :, None]
    l_y = buckling_lengths(analysis, forces, rows) if along_bar and frame.analysis == "first-order" else None
    values = {"b": model.b.ravel()[station, None], "h": model.h.ravel()[station, None], "h_max": h_max}
    values |= {"length": length, "l_y": l_y, "l_z": l_z, "l_edge": np.where(rows.edge > 0, top, bottom)}
    values |= {"turn_z": turn_z, "turn_edge": np.where(rows.edge > 0, turn_top, turn_bottom), "twists": twists}
    if not shaped_bars:
        return values
    shapes = [
        (
            math.degrees(math.atan(abs(each.depths[1] - each.depths[0]) / frame.bar_lengths[i])),
            {"top": -1, "bottom": 1, None: 0}[each.sawn_edge],
            each.lamella,
            curved_volume(model, i) if each.rise else 0.0,
            each.rise,
        )
        for i, each in enumerate(frame.bars)
    ]
    angle, sawn, lamella, volume, rise = np.array(shapes)[bar].T[:, :, None]
    radii = np.concatenate(
        [line.radius(model.mesh.share[model.mesh.elements(i)]) for i, line in enumerate(frame.centre_lines)]
    )
    values |= {"angle": angle, "sawn": sawn * rows.edge, "lamella": lamella, "volume": volume}
    return values | {"radius": radii.ravel()[station, None], "straightened": (rise * rows.edge > 0) * 1.0}


def timber_checks(analysis: Analysis, forces: DesignForces) -> Iterator[Check]:
    materials, groups = analysis.model.materials, defaultdict(list)
    for index, material in enumerate(materials):
        if material.timber:
            h, h_end = material.bar.depths
            groups[material.timber[0].grade, h != h_end, bool(material.bar.rise)].append(index)
    truss = truss_of(analysis.model)
    for (_, tapered, curved), bars in groups.items():
        like = materials[bars[0]].timber[-1 if forces.situation is Situation.FIRE else 0]
        topic, make, uneven = like.topic, partial(_frame_bar, like, tapered, curved), tapered or curved
        rows = rows_of(analysis, bars, by_edge=uneven, whole=False)
        values = _values(analysis, forces, rows, False, uneven)
        sizes = sizes_at(analysis, forces, rows, False)
        if truss.limit and forces.situation is not Situation.FIRE:
            names = {materials[bar].bar.name for bar in truss.bars}
            pressed = sizes | {TENSION: 0 * sizes[TENSION], MOMENTS[0]: sizes[MOMENTS[0]] * (sizes[COMPRESSION] > 0)}
            rating = Rating(
                analysis, forces, rows, sizes if truss.limit == trusses.SIMPLIFIED else pressed, make, values
            )
            limited = rating.checks(TRUSS, partial(_FrameBar.truss_utilisation, limit=truss.limit))
            yield from (each for each in limited if each.place in names)
        rating = Rating(analysis, forces, rows, sizes, make, values)
        yield from rating.checks(topic(SECTION), _FrameBar.section_utilisation)
        ties = {materials[bar].bar.name for bar in bars if materials[bar].bar.is_tie}
        yield from (c for c in rating.checks(topic(SHEAR), _FrameBar.biaxial_shear) if c.place not in ties)
        if uneven:
            yield from rating.checks(topic(CURVED_BENDING if curved else TAPERED_EDGE), _FrameBar.edge_utilisation)
        if curved:
            yield from rating.checks(topic(CURVED_TENSION), _FrameBar.tension_across_utilisation)
        if bars := [bar for bar in bars if not materials[bar].bar.is_tie]:
            rows = rows_of(analysis, bars, by_edge=True, whole=not uneven)
            values = _values(analysis, forces, rows, True, uneven)
            rating = Rating(analysis, forces, rows, sizes_at(analysis, forces, rows, True), make, values)
            yield from rating.checks(topic(BUCKLING), _FrameBar.buckling_utilisation)
            yield from rating.checks(topic(LATERAL_BUCKLING), _FrameBar.tipping_utilisation)
    yield from apex_checks(analysis, forces)
