"""The graph whose nodes are numbered."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex, TypeVar

import numpy as np

from ._common import Common, reduced, unpack_state
from ._native import IndexCore

if TYPE_CHECKING:
    import networkx
    from scipy.sparse import sparray, spmatrix

    from ._native import _Pairs

X = TypeVar("X", bound="IndexGraph")


def edges_of_matrix(matrix: Any) -> _Pairs:
    """One edge for each pair of nodes with an entry that is not zero, in either direction."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"the matrix has shape {matrix.shape}, and is not square")

    # Summing the repeats of an entry first lets them cancel, as they do in the matrix's value.
    summed = matrix.tocsr(copy=True)
    summed.sum_duplicates()

    ends = np.sort(np.column_stack(summed.nonzero()), axis=1)
    return np.unique(ends, axis=0)


class IndexGraph(IndexCore, Common):
    """An undirected multigraph on the nodes 0 to n - 1 that knows its components.

    Its batches take NumPy arrays of any integer type, and lists. Large ones release the GIL.
    Every call raises IndexError on a node that is negative or too large.
    """

    def __new__(cls: type[X], *args: Any, **kwargs: Any) -> X:
        return super().__new__(cls)

    def __init__(self, nodes: SupportsIndex | sparray | spmatrix, edges: _Pairs = ()) -> None:
        """Takes a number of nodes or a square SciPy sparse matrix, and edges. O(n + m log m).

        In a matrix, two nodes have one edge if either of their entries is not zero.
        """
        given: Any = nodes
        if hasattr(given, "tocsr"):
            from_matrix = edges_of_matrix(given)
            self._reset(given.shape[0])
            self.add_edges_from(from_matrix)
        else:
            self._reset(given)
        self.add_edges_from(edges)

    def __iter__(self) -> Iterator[int]:
        return iter(range(len(self)))

    def to_networkx(self) -> networkx.MultiGraph[int]:
        """A networkx MultiGraph with the same nodes and edges. O(n + m)."""
        import networkx

        graph: networkx.MultiGraph[int] = networkx.MultiGraph()
        graph.add_nodes_from(self)
        graph.add_edges_from(self._edges())
        return graph

    def __reduce__(self) -> tuple[Any, ...]:
        return reduced(self, self._save())

    def __setstate__(self, state: object) -> None:
        data, attributes = unpack_state(state, bytes, dict)
        self._load(data)
        vars(self).update(attributes)
