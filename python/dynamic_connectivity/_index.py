"""The graph whose nodes are numbered."""

from __future__ import annotations

import warnings
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, SupportsIndex

import numpy as np

from ._common import Common, Policy
from ._native import IndexCore
from ._pickling import checked_with_extras, with_extras

if TYPE_CHECKING:
    import networkx
    from numpy.typing import NDArray
    from scipy.sparse import sparray, spmatrix
    from typing_extensions import Self

    from ._native import _Pairs


def entries_of(matrix: Any, keep_zeros: bool | None) -> NDArray[np.uint32]:
    """The rows, and then the columns, of the entries that are edges."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"the matrix has shape {matrix.shape}, and is not square")

    # Summing the repeats of an entry first lets them cancel, as they do in the matrix's value.
    summed = matrix.tocsr()
    if not summed.has_canonical_format:
        summed = summed.copy()
        summed.sum_duplicates()

    stored = summed.tocoo(copy=False)
    entries = np.array([stored.row, stored.col], np.uint32)
    zero_count = len(stored.data) - np.count_nonzero(stored.data)
    if keep_zeros or zero_count == 0:
        return entries

    if keep_zeros is None:
        warnings.warn(
            f"the matrix stores zeros ({zero_count} of its entries), which SciPy and networkx "
            "count as edges; pass keep_zeros=True to do so, or keep_zeros=False to leave them out",
            stacklevel=3,
        )
    return entries.take(np.flatnonzero(stored.data), axis=1)


class IndexGraph(IndexCore, Common[int]):
    """An undirected multigraph on the nodes 0 to n - 1 that knows its components.

    Its batches take NumPy arrays of any integer type, and lists. Large ones release the GIL.
    Every call raises IndexError on a node that is negative or too large.
    """

    def __new__(cls, *args: Any, **kwargs: Any) -> Self:
        return super().__new__(cls)

    def __init__(
        self,
        nodes: SupportsIndex | sparray | spmatrix,
        edges: _Pairs = (),
        *,
        keep_zeros: bool | None = None,
        policy: Policy = "adaptive",
    ) -> None:
        """Takes a number of nodes or a square SciPy sparse matrix, and edges. O(n + m log m).

        In a matrix, two nodes have one edge if either of their entries is not zero. With
        keep_zeros=True, a stored zero is an edge too. If there is one and keep_zeros is not given,
        it is left out with a warning.
        """
        given: Any = nodes
        if hasattr(given, "tocsr"):
            rows, columns = entries_of(given, keep_zeros)
            self._reset_to_entries(given.shape[0], policy, rows, columns)
        else:
            self._reset(given, policy)
        self.add_edges_from(edges)

    def __iter__(self) -> Iterator[int]:
        return iter(range(len(self)))

    def edge_array(self) -> NDArray[np.int64]:
        """The edges as an array of shape (m, 2), with a row for each copy. O(n + m)."""
        return self._numbered_edges()[1]

    def to_networkx(self) -> networkx.MultiGraph[int]:
        """A networkx MultiGraph with the same nodes and edges. O(n + m)."""
        import networkx

        graph: networkx.MultiGraph[int] = networkx.MultiGraph()
        graph.add_nodes_from(self)
        graph.add_edges_from(self._edges())
        return graph

    def _incident(self, nodes: list[Any], keys: bool) -> list[Any]:
        if keys:
            raise TypeError("only the edges of a MultiGraph have keys")
        return self._edges_at(nodes)

    def _save_parts(self) -> tuple[Any, ...]:
        return with_extras(*self._save())

    def _load_parts(self, parts: tuple[Any, ...]) -> None:
        self._load(*checked_with_extras(parts, bytes))
