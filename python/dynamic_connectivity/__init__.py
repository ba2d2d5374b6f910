"""The connected components of a graph whose edges come and go.

>>> graph = Graph([("a", "b"), ("b", "c")])
>>> graph.remove_edge("b", "c")
Change(kind='split', u_size=2, v_size=1)
>>> graph.has_path("a", "c")
False

Costs are stated for n nodes and m edges.
"""

from ._index import IndexGraph
from ._keyed import Graph, MultiGraph
from ._native import Change
from ._records import LabelChange, Piece

__all__ = ["Change", "Graph", "IndexGraph", "LabelChange", "MultiGraph", "Piece"]

# Pickles name a class by its module, and must not depend on how the package is laid out.
for _class in (Graph, IndexGraph, LabelChange, MultiGraph, Piece):
    _class.__module__ = __name__
