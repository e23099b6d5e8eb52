"""The checks of deflection, which several kinds make under the same ids."""

from engine.design.checks import Topic
from engine.text import T

_CLAUSE = "EN 1995-1-1 2.2.3, 7.2"
INSTANTANEOUS = Topic("w_inst", T("Instantaneous deflection"), _CLAUSE)
FINAL = Topic("w_fin", T("Final deflection"), _CLAUSE)
NET_FINAL = Topic("w_net_fin", T("Net final deflection"), _CLAUSE)
