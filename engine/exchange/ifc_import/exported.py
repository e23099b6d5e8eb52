"""Elements that Laft exported come back as the members that they were."""

import math
from collections.abc import Mapping

import numpy as np
import shapely

from engine.exchange.ifc_import.boxes import Box
from engine.exchange.ifc_import.forms import Form, Shape, bar_of
from engine.exchange.ifc_import.model import Element
from engine.exchange.member_entry import Entry, entry_of
from engine.model.underlays import ModelOrigin

# In mm.
_SAME_SECTION, _SAME_PLACE = 5.0, 50.0


def as_exported(text: str, boxes: Mapping[Element, Box], origin: ModelOrigin) -> tuple[Entry, Form] | None:
    """None also if the solids have been moved or resized in another program, so that the entry does not hold."""
    if (entry := entry_of(text)) is None:
        return None
    entry = entry._replace(base=entry.base + origin.z, top=entry.top + origin.z)
    member, corners = entry.member, np.concatenate([each.mesh.corners for each in boxes if each.mesh])
    points = tuple(origin.to_model((point.x.offset, point.y.offset)) for point in member.place)
    thickness = getattr(member, "thickness", 0.0)
    b, h = getattr(member, "b", 0.0) * getattr(member, "plies", 1), getattr(member, "h", thickness)
    if bars := getattr(member, "bars", ()):
        # A frame's deepest bar reaches furthest from its system lines.
        b, h = max(bar.breadth for bar in bars), max(max(bar.depths) for bar in bars)
    # A row's outer members may stop a spacing short of a skew outline's corner.
    slack = max(b, h, getattr(member, "spacing", None) or 0.0) + _SAME_PLACE
    plan = corners[:, :2]
    if not np.allclose([plan.min(0), plan.max(0)], [np.min(points, 0), np.max(points, 0)], 0, slack):
        return None
    shaped = any(getattr(member, key, None) for key in ("h_right", "h_apex", "bars"))
    if member.role in ("beam", "column") and len(boxes) == 1 and not shaped:
        bar = bar_of(next(iter(boxes.values())), standing=member.role == "column")
        if bar.length > 2 * bar.h and not np.allclose(sorted((bar.b, bar.h)), sorted((b, h)), 0, _SAME_SECTION):
            return None
        axis = shapely.Point(points[0]) if member.role == "column" else shapely.LineString(points)
        # A rolled section lies beside its system line.
        aside = _SAME_PLACE + (h / 2 if getattr(member, "roll", None) else 0.0)
        if axis.distance(shapely.Point((bar.start + bar.end)[:2] / 2)) > aside:
            return None
    direction = math.radians(getattr(member, "direction", 0.0) + origin.rotation)
    if len(points) == 2:
        direction = math.atan2(points[1][1] - points[0][1], points[1][0] - points[0][0])
    if member.role in ("column", "wall"):
        low, tall = float(corners[:, 2].min()), float(np.ptp(corners[:, 2]))
        return entry, Form(member.role, points, h if member.role == "wall" else b, h, low, tall, direction)
    if member.role != "beam" and len(points) == 2:
        # A braced bay, or whatever else stands upright on a line.
        low, tall = float(corners[:, 2].min()), float(np.ptp(corners[:, 2]))
        return entry, Form("wall", points, max(b, 1.0), max(h, 1.0), low, tall, direction)
    shape: Shape = "beam" if member.role == "beam" else "row" if getattr(member, "spacing", None) else "slab"
    low = entry.top + getattr(member, "level", 0.0) - (h if shape == "beam" else 0.0)
    return entry, Form(shape, points, b, h, low, h, direction, math.tan(math.radians(getattr(member, "angle", 0.0))))
