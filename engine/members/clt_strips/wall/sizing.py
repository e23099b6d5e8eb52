"""Sizing a wall. What a fire leaves of a layup follows no trend, so each lighter one is tried."""

from engine.components.sizers.layered import LayeredSizer
from engine.model.clt_strips.wall import Wall

SIZER = LayeredSizer[Wall]()
