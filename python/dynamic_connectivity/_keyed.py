"""The graphs whose nodes are any hashable objects."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, TypeVar, overload

import numpy as np

from ._columns import collected, id_columns, refusal_of
from ._common import Common, Policy
from ._edges import Columns, Edges, Wanted, columns_of, read_edges
from ._native import KeyedCore
from ._records import Piece
from ._typing import N

if TYPE_CHECKING:
    import networkx
    from typing_extensions import Self

    from ._native import _Edge, _Table


class Keyed(KeyedCore[N], Common[N, N, list[Piece], list[bool]]):
    def __new__(cls, *args: Any, **kwargs: Any) -> Self:
        return super().__new__(cls, cls._is_simple)

    def __init__(
        self,
        edges: Iterable[_Edge[N]] | networkx.Graph[N] | Common[N] | _Table | None = None,
        *,
        keep_zeros: bool | None = None,
        policy: Policy = "adaptive",
    ) -> None:
        """Takes pairs of nodes, a table, an undirected graph or a sparse matrix. O(n + m log m).

        A MultiGraph keeps the keys of a multigraph's edges. Attributes are left behind. A matrix is
        read as IndexGraph reads it.
        """
        if policy != "adaptive":
            self._reset(policy)

        # It may hold neighbours or columns, and a key that is a pair would pass for an edge.
        if isinstance(edges, dict):
            advice = "from_pandas_edgelist reads columns, and networkx.Graph neighbours"
            raise refusal_of(edges, "edges", advice)

        # An array is one batch, whose labels and label changes are those of its rows in a list.
        if isinstance(edges, np.ndarray):
            self.add_edges_from(edges)
        elif edges is not None:
            self._fill(read_edges(edges, Wanted(self._has_keys, keep_zeros=keep_zeros)), policy)

    def _fill(self, edges: Edges, policy: Policy) -> None:
        ends = edges.ends
        if isinstance(ends, Columns) and ends.keys is None and not len(self):
            self._build_named(id_columns(edges.nodes, ends.sources, ends.targets), policy)
        else:
            self.add_nodes_from(edges.nodes)
            self.add_edges_from(ends)


class Graph(Keyed[N]):
    """An undirected graph of hashable nodes that knows its components.

    A repeated edge is one edge, as in networkx.Graph. An unknown node raises KeyError.
    """

    _is_simple = True


class MultiGraph(Keyed[N]):
    """An undirected graph of hashable nodes that knows its components, and counts repeated edges.

    The copies of an edge have keys, as in networkx.MultiGraph. A call on an edge that was given
    keys also takes O(1) for each of its copies.
    """

    _has_keys = True


K = TypeVar("K", bound=Keyed[Any])


@overload
def from_pandas_edgelist(
    frame: Any,
    source: Hashable = ...,
    target: Hashable = ...,
    *,
    edge_key: Hashable | None = ...,
    nodes: Iterable[Hashable] = ...,
    policy: Policy = ...,
) -> Graph[Any]: ...
@overload
def from_pandas_edgelist(
    frame: Any,
    source: Hashable = ...,
    target: Hashable = ...,
    *,
    edge_key: Hashable | None = ...,
    nodes: Iterable[Hashable] = ...,
    create_using: type[K],
    policy: Policy = ...,
) -> K: ...
def from_pandas_edgelist(
    frame: Any,
    source: Hashable = "source",
    target: Hashable = "target",
    *,
    edge_key: Hashable | None = None,
    nodes: Iterable[Hashable] = (),
    create_using: type[Keyed[Any]] = Graph,
    policy: Policy = "adaptive",
) -> Keyed[Any]:
    """A Graph or a MultiGraph with an edge for each row of a table. O(n + m).

    The table is of pandas, polars or Arrow, or a dict of columns. `edge_key` names the column with
    a MultiGraph's keys. `nodes` come first in the graph's order, whether or not they have an edge.
    A missing id raises ValueError.
    """
    if not (isinstance(create_using, type) and issubclass(create_using, Keyed)):
        raise TypeError(f"create_using must be Graph or MultiGraph, and not {create_using!r}")

    frame = collected(frame)
    has_keys = edge_key is not None and create_using._has_keys
    ends = columns_of(frame[source], frame[target], frame[edge_key] if has_keys else None)

    graph = create_using()
    graph._reset(policy)
    graph._fill(Edges(ends, nodes=nodes), policy)
    return graph
