"""Rows of I-joists."""

from engine.members.linear.i_joist.design import check

__all__ = ["check"]
