"""The graph whose nodes are numbered."""

from __future__ import annotations

import operator
from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex

import numpy as np
from numpy.typing import NDArray

from ._columns import is_count
from ._common import Common, Policy
from ._edges import Columns, Edges, Wanted, is_matrix, read_edges
from ._native import IndexCore

if TYPE_CHECKING:
    from typing_extensions import Self

NO_EDGES = Columns(np.zeros(0, np.int64), np.zeros(0, np.int64))


def count_for(edges: Edges) -> int:
    """Enough nodes for all that are numbers. Adding the edges refuses any other."""
    if isinstance(edges.ends, Columns):
        ends: list[Any] = []
        for column in edges.ends.sources, edges.ends.targets:
            ends += [column.max(initial=-1)] if column.dtype == np.int64 else column.tolist()
    else:
        ends = [end for edge in edges.ends if isinstance(edge, Collection) for end in edge]

    highest_end = max((operator.index(end) for end in ends if is_count(end)), default=-1)
    if not all(is_count(node) and node >= 0 for node in edges.nodes):
        raise TypeError("the nodes of the graph are not numbers from 0: a MultiGraph takes any")
    return 1 + int(max([highest_end, *edges.nodes]))


class IndexGraph(IndexCore, Common[int, SupportsIndex, NDArray[np.int64], NDArray[np.bool_]]):
    """An undirected multigraph on the nodes 0 to n - 1 that knows its components.

    Its batches return their pieces as an array with a row [node, size] for each. Every call raises
    IndexError on a node that is negative or too large.
    """

    def __new__(cls, *args: Any, **kwargs: Any) -> Self:
        return super().__new__(cls)

    def __init__(
        self,
        nodes: Any,
        edges: Any = (),
        *,
        keep_zeros: bool | None = None,
        policy: Policy = "adaptive",
    ) -> None:
        """Takes a number of nodes and edges, or edges alone. O(n + m log m).

        Edges are pairs, a table, a graph or a square SciPy sparse matrix. In a matrix, two nodes
        have one edge if either of their entries is not zero. With keep_zeros=True, a stored zero is
        an edge too. If there is one and keep_zeros is not given, it is left out with a warning.
        """
        wanted = Wanted(keep_zeros=keep_zeros)
        if is_count(nodes):
            self._build_numbered(nodes, NO_EDGES, policy)
        elif is_matrix(nodes):
            self._build_numbered(nodes.shape[0], read_edges(nodes, wanted).ends, policy)
        else:
            found = read_edges(nodes, wanted)
            self._build_numbered(count_for(found), NO_EDGES, policy)
            self.add_edges_from(found.ends)
        self.add_edges_from(read_edges(edges, wanted).ends)

    def __iter__(self) -> Iterator[int]:
        return iter(range(len(self)))
