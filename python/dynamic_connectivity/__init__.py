"""The connected components of a graph whose edges come and go.

>>> graph = Graph([("a", "b"), ("b", "c")])
>>> graph.remove_edge("b", "c")
Change(kind='split', u_size=2, v_size=1)
>>> graph.has_path("a", "c")
False

Costs are stated for n nodes and m edges.
"""

import os

from ._index import IndexGraph
from ._keyed import Graph, MultiGraph, from_pandas_edgelist
from ._native import VERSION, Change, count_fork
from ._pickling import _restore
from ._records import LabelChange, Piece, Swap
from ._timeline import Timeline, sliding_components
from ._weighted import SpanningForest, ThresholdGraph

__version__ = VERSION

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=count_fork)

__all__ = [
    "Change",
    "Graph",
    "IndexGraph",
    "LabelChange",
    "MultiGraph",
    "Piece",
    "SpanningForest",
    "Swap",
    "ThresholdGraph",
    "Timeline",
    "from_pandas_edgelist",
    "sliding_components",
]

# Pickles name things by their module, and must not depend on how the package is laid out.
for _name in __all__:
    if _name != "Change":
        globals()[_name].__module__ = __name__
_restore.__module__ = __name__
