"""Punching and bearing where a column or a point load meets a slab."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from engine.analysis.arrays import Floats
from engine.codes.en1995 import bearing, clt
from engine.components.clt.head import share_within
from engine.components.clt.layup import Layup
from engine.components.shells.contacts import contact_check
from engine.components.shells.forces import Statics
from engine.components.shells.verification import governing
from engine.design.checks import Check, Topic, evaluate
from engine.design.combinations import Situation
from engine.design.effects import Effect
from engine.design.transfer import support_title
from engine.formula import Given, Value
from engine.members.meshed.slab_panel.mesh import Patch, SlabMesh, is_small
from engine.text import T, Words

PUNCHING = Topic("punching", T("Punching"), "EN 1995-1-1 6.1.7")
BEARING = Topic("bearing", T("Bearing"), "EN 1995-1-1 6.1.5")

# The force spreads at this angle from the contact to the slab's mid-plane.
_SPREAD = math.tan(math.radians(35))
_SAMPLES = (np.arange(100) + 0.5) / 100 - 0.5


def support_reactions(mesh: SlabMesh, statics: Statics) -> list[Floats]:
    """For each support, (part, node). Supports that meet in a node share its force."""
    nodes = np.concatenate([held.nodes for held in mesh.supports])
    sharing = np.bincount(nodes[nodes >= 0], minlength=len(mesh.model.structure.points)).clip(1)
    vertical = statics.solution.reactions[..., 2] / sharing
    return [vertical[:, held.nodes] * (held.nodes >= 0) for held in mesh.supports]


class _Contact(NamedTuple):
    title: Words
    centre: tuple[float, float]
    size: tuple[float, float]
    # For each part.
    force: Floats


def _supports(mesh: SlabMesh, statics: Statics) -> Iterator[_Contact]:
    """Points, and lines so short that averaging would spread their force as it does a point's."""
    slab = mesh.slab
    for index, (held, nodal) in enumerate(zip(mesh.supports, support_reactions(mesh, statics), strict=True)):
        x0, x1, y0, y1 = slab.support_box(slab.supports[index])
        if is_small(slab, (x0, x1, y0, y1)):
            size = held.contact or (x1 - x0, y1 - y0)
            yield _Contact(support_title(index), ((x0 + x1) / 2, (y0 + y1) / 2), size, nodal.sum(axis=1))


def _force_on(contact: _Contact, margin: float, beside: Sequence[_Contact]) -> Floats:
    """With the share of each contact `beside` it that lies on it, once it is widened by `margin`."""
    force = contact.force
    for other in beside:
        if other is not contact:
            x, y = (
                share_within(contact.centre[i], contact.size[i] + margin, other.centre[i], other.size[i])
                for i in (0, 1)
            )
            force = force + x * y * other.force
    return force


def point_checks(mesh: SlabMesh, loads: Sequence[Patch], statics: Statics) -> Iterator[Check]:
    parts, layup = statics.combiner.envelope.parts, statics.model.layups[0]
    on_top = [
        _Contact(title, centre, size, np.array([forces.get(part, 0.0) for part in parts]))
        for title, centre, size, forces in loads
    ]
    checks = []
    for contact, beside in (*((c, []) for c in _supports(mesh, statics)), *((c, on_top) for c in on_top)):
        title, centre, size, _ = contact
        perimeter = _perimeter(mesh, centre, size, layup.thickness)
        spreads = {name: partial(_on_perimeter, name, perimeter) for name in ("V_xz", "V_yz")}
        force = _force_on(contact, _SPREAD * layup.thickness, beside)
        checks.append(contact_check(statics, PUNCHING, title, force, spreads))
        if layup.situation is Situation.ULTIMATE and min(size) > 0:
            x, y = np.meshgrid(centre[0] + size[0] * _SAMPLES, centre[1] + size[1] * _SAMPLES)
            area = size[0] * size[1] * float(mesh.is_solid(x, y).mean())
            # A force that lifts bears on the other face.
            force = _force_on(contact, 0.0, beside)[None]
            both = (statics.combiner.worst(layup.situation, force, sense)[0] for sense in (1, -1))
            pressing = max(both, key=lambda effect: effect.severity)
            calculation = partial(_bearing, layup, pressing, area, mesh.slab.k_c_90)
            checks.append(evaluate(BEARING, calculation, title, None, pressing.words))
    return governing(checks)


def _perimeter(mesh: SlabMesh, centre: tuple[float, float], size: tuple[float, float], thickness: float) -> float:
    """What lies past an edge or in an opening does not count."""
    (x, y), (a, b) = centre, (side + _SPREAD * thickness for side in size)
    along = sum(a * mesh.is_solid(x + a * _SAMPLES, y + side * b + 0 * _SAMPLES).mean() for side in (-0.5, 0.5))
    across = sum(b * mesh.is_solid(x + side * a + 0 * _SAMPLES, y + b * _SAMPLES).mean() for side in (-0.5, 0.5))
    return max(float(along + across), 1.0)


def _on_perimeter(name: str, perimeter: float, given: Given, F: Value) -> Value:
    return clt.shear_on_perimeter.named(name)(
        F, given("u", perimeter, "mm", T("Perimeter at the mid-plane, with a spread of 35°"))
    )


def _bearing(layup: Layup, force: Effect, area: float, k_c_90: float, given: Given) -> Value:
    stress = bearing.bearing_stress(
        force.give(given, "F", "kN", "F_c,90,d"), given("A", area, "mm2", T("Contact area"))
    )
    f_k = layup.declared(given, "f_c_z")
    if f_k is None:
        f_k = min((layer.grade for layer in layup.lamellas), key=lambda grade: grade["f_c_90_k"]).give(
            given, "f_c_90_k"
        )
    strength = layup.design_strength(given, "f_c,90,d", f_k, force)
    return bearing.bearing_utilisation(abs(stress), given("k_c,90", k_c_90, "", T("Bearing factor")), strength)
