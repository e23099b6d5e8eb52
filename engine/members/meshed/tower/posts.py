"""Columns and studs through the column check, with the forces that the analysis gives them."""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np

from engine.analysis.arrays import Floats
from engine.components.loading.arriving_loads import CLAMPING
from engine.components.shells.forces import Statics
from engine.design.basis import Basis
from engine.design.checks import Check, Topic
from engine.design.combinations import Situation
from engine.design.concurrent import COMPRESSION, TENSION
from engine.design.effects import Origin
from engine.members.linear.column.given import check_design_forces
from engine.members.meshed.tower.mesh import TowerMesh
from engine.model.components.posts import IN_FIRE, DesignForces
from engine.model.linear.column import Column
from engine.model.meshed.tower import Tower
from engine.model.meshed.tower_parts import Posts, Studs
from engine.text import T

# Of a bar's forces N, V_y, V_z, M_x, M_y and M_z.
_N, _V_Y, _V_Z, _M_Y, _M_Z = 0, 1, 2, 4, 5
_BENDING = {"V_y": _V_Y, "V_z": _V_Z, "M_y": _M_Y, "M_z": _M_Z}


def post_checks(mesh: TowerMesh, statics: Statics, basis: Basis) -> Iterator[tuple[int, Check]]:
    """Each bar's checks in the situation of `statics`, with the bar's index."""
    structure, situation = statics.model.structure, statics.model.layups[0].situation
    for index, (bar, posts) in enumerate(zip(structure.bars, mesh.posts, strict=True)):
        column = _column(mesh, posts, structure.length_of(bar), situation)
        ends = statics.solution.bar_forces(bar).reshape(len(statics.shares), -1, 6)
        forces, origins = zip(*_design_forces(statics, situation, ends, posts), strict=True)
        for check in check_design_forces(column, basis, forces, origins):
            if check.id.startswith("fire.") == (situation is Situation.FIRE):
                yield index, check._replace(topic=_topic(check.topic, posts), place=bar.name)


def column_uplift(statics: Statics) -> float:
    """The greatest design pull on the ground under any column, which the walls' joint at the base leaves out."""
    structure, reactions = statics.model.structure, statics.solution.reactions
    if not (feet := [bar.nodes[0] for bar in structure.bars if structure.held[bar.nodes[0], 2]]):
        return 0.0
    return max(
        effect.value
        for situation in (Situation.ULTIMATE, Situation.EQUILIBRIUM)
        for effect in statics.combiner.worst(situation, -reactions[:, feet, 2].T, by_k_mod=False)
    )


def _sways(tower: Tower, posts: Posts) -> bool:
    if isinstance(posts, Studs):
        return len(set(posts.inner_walls)) < 3
    return bool(tower.floors and len({*tower.floors.free_of, *tower.floors.open_at}) == tower.sides)


def clamping_checks(tower: Tower) -> Iterator[Check]:
    """A moment on one node turns it the more the finer the mesh is, so a frame that relies on it cannot pass."""
    for posts, place in ((tower.columns, T("Columns")), (tower.studs, T("Studs"))):
        if posts and not posts.pinned and _sways(tower, posts):
            reason = T(
                "The posts stand by their fixed ends, whose stiffness in a panel the mesh overrates. "
                "Brace the roof with three inner walls, and join the floors to a wall."
            )
            yield Check(CLAMPING, math.nan, place, reason=reason)


def _column(mesh: TowerMesh, posts: Posts, length: float, situation: Situation) -> Column:
    tower = mesh.plan.tower
    buckling_length = posts.buckling_length or length * (2 if _sways(tower, posts) else 1)
    return Column(
        name="",
        material=posts.material,
        b=posts.b,
        h=posts.h,
        length=length,
        buckling_length_y=buckling_length,
        buckling_length_z=buckling_length,
        service_class=tower.service_class,
        fire=tower.fire if situation is Situation.FIRE else "none",
    )


def _topic(topic: Topic, posts: Posts) -> Topic:
    fire, _, name = topic.id.rpartition(".")
    studs = isinstance(posts, Studs)
    title = T("Studs: {check}", check=topic.title) if studs else T("Columns: {check}", check=topic.title)
    return Topic(".".join(filter(None, (fire, "stud" if studs else "column", name))), title, topic.clause)


def _design_forces(
    statics: Statics, situation: Situation, ends: Floats, posts: Posts
) -> Iterator[tuple[DesignForces, Origin]]:
    """`ends` is (part, place, 6). The greatest axial force meets the greatest moments of the same combination."""
    unit = np.eye(6)
    # Each force alone, and the stress at each corner of the section with the axial force weighed high and low.
    corners = [
        n * unit[_N] + y * 6 / posts.h * unit[_M_Y] + z * 6 / posts.b * unit[_M_Z]
        for n, y, z in product((1, -1, -5), (1, -1), (1, -1))
    ]
    mixes = np.concatenate([unit[[_N, _V_Y, _V_Z]], -unit[[_N, _V_Y, _V_Z]], corners])
    drivers = (ends[:, [0, -1]] @ mixes.T).reshape(len(ends), -1).T
    acting, rows, weights = statics.weights(situation, drivers)
    _, firsts = np.unique(np.column_stack([rows, weights[:, 0]]), axis=0, return_index=True)
    for index in firsts:
        combination = statics.combination(situation, rows[index, 0], acting[index])
        forces = np.tensordot(weights[index, 0], ends, 1)
        peaks = {name: (int(np.abs(forces[:, row]).argmax()), row) for name, row in _BENDING.items()}
        # Rounding leaves a trace of moment in a pinned bar.
        V_y, V_z, M_y, M_z = (size if (size := abs(float(forces[peak]))) > 0.5 else 0.0 for peak in peaks.values())
        peaks |= {COMPRESSION: (int(forces[:, _N].argmin()), _N), TENSION: (int(forces[:, _N].argmax()), _N)}
        origin = Origin(combination, {name: ends[:, place, row] for name, (place, row) in peaks.items()})
        duration = IN_FIRE if situation is Situation.FIRE else combination.rule.duration
        for N in {float(-forces[:, _N].min()), *([float(-forces[:, _N].max())] if forces[:, _N].max() > 0 else [])}:
            yield DesignForces(duration=duration, N=N, M_y=M_y, M_z=M_z, V_y=V_y, V_z=V_z), origin
