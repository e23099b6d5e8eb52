"""CLT panels under given design forces."""

from engine.members.clt_strips.panel.design import check

__all__ = ["check"]
