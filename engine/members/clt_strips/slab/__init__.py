"""CLT slabs."""

from engine.members.clt_strips.slab.design import check

__all__ = ["check"]
