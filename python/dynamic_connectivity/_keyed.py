"""The graphs whose nodes are any hashable objects."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar, overload

from ._common import Common, Policy
from ._native import KeyedCore
from ._pickling import checked_with_extras, with_extras
from ._tables import id_columns
from ._typing import N
from ._views import node_array

if TYPE_CHECKING:
    import networkx
    import numpy as np
    from numpy.typing import NDArray
    from typing_extensions import Self

    from ._native import _Edge


class Keyed(KeyedCore[N], Common[N]):
    _is_simple: ClassVar[bool]

    def __new__(cls, *args: Any, **kwargs: Any) -> Self:
        return super().__new__(cls, cls._is_simple)

    def __init__(
        self,
        edges: Iterable[_Edge[N]] | networkx.Graph[N] | Common[N] | None = None,
        *,
        policy: Policy = "adaptive",
    ) -> None:
        """Takes pairs of nodes, or the nodes and edges of an undirected graph. O(n + m log m).

        A MultiGraph keeps the keys of a multigraph's edges. Attributes are left behind.
        """
        if policy != "adaptive":
            self._reset(policy)

        given: Any = edges
        if given is None:
            return

        # These iterate over their keys or columns, and a key that is a pair would pass for an edge.
        if isinstance(given, dict) or hasattr(given, "columns"):
            raise TypeError(
                f"give pairs of nodes or a graph, and not a {type(given).__name__}; "
                "from_pandas_edgelist reads a table"
            )

        if hasattr(given, "is_directed") and given.is_directed():
            raise ValueError("the graph is directed: pass graph.to_undirected() instead")

        if hasattr(given, "nodes") and hasattr(given, "edges"):
            self.add_nodes_from(given.nodes())
            has_keys = isinstance(given, MultiGraph) or hasattr(given, "new_edge_key")
            given = given.edges(keys=True) if has_keys and not self._is_simple else given.edges()
        self.add_edges_from(given)

    def is_multigraph(self) -> bool:
        """Whether a repeated edge is counted. O(1)."""
        return not self._is_simple

    def edge_array(self) -> NDArray[Any]:
        """The edges as an array of shape (m, 2), with a row for each copy. O(n + m).

        It holds int64 if all nodes are integers, and otherwise objects.
        """
        nodes, edges = self._numbered()
        return node_array(nodes)[edges]

    def to_networkx(self) -> networkx.Graph[N]:
        """A networkx Graph or MultiGraph with the same nodes, edges and keys. O(n + m)."""
        import networkx

        graph: Any = networkx.Graph() if self._is_simple else networkx.MultiGraph()
        for node in self:
            graph.add_node(node)

        if self._is_simple:
            graph.add_edges_from(self._edges())
        else:
            # With the empty attributes, networkx cannot take a key for some.
            graph.add_edges_from((u, v, key, {}) for u, v, key in self.edges(keys=True))
        return graph  # type: ignore[no-any-return]

    def _incident(self, nodes: list[Any], keys: bool) -> list[Any]:
        if keys and self._is_simple:
            raise TypeError("only the edges of a MultiGraph have keys")
        return self._edges_at(nodes, keys)

    def _numbered_edges(self) -> tuple[int, NDArray[np.int64]]:
        nodes, edges = self._numbered()
        return len(nodes), edges

    def _save_parts(self) -> tuple[Any, ...]:
        return with_extras(*self._save())

    def _load_parts(self, parts: tuple[Any, ...]) -> None:
        self._load(*checked_with_extras(parts, bytes, list))


class Graph(Keyed[N]):
    """An undirected graph of hashable nodes that knows its components.

    A repeated edge is one edge, as in networkx.Graph.
    """

    _is_simple = True


class MultiGraph(Keyed[N]):
    """An undirected graph of hashable nodes that knows its components, and counts repeated edges.

    The copies of an edge have keys, as in networkx.MultiGraph. A call on an edge that was given
    keys also takes O(1) for each of its copies.
    """

    _is_simple = False


K = TypeVar("K", bound=Keyed[Any])


@overload
def from_pandas_edgelist(
    frame: Any,
    source: Hashable = ...,
    target: Hashable = ...,
    *,
    nodes: Iterable[Hashable] = ...,
    policy: Policy = ...,
) -> Graph[Any]: ...
@overload
def from_pandas_edgelist(
    frame: Any,
    source: Hashable = ...,
    target: Hashable = ...,
    *,
    nodes: Iterable[Hashable] = ...,
    create_using: type[K],
    policy: Policy = ...,
) -> K: ...
def from_pandas_edgelist(
    frame: Any,
    source: Hashable = "source",
    target: Hashable = "target",
    *,
    nodes: Iterable[Hashable] = (),
    create_using: type[Keyed[Any]] = Graph,
    policy: Policy = "adaptive",
) -> Keyed[Any]:
    """A Graph or a MultiGraph with an edge for each row of a table. O(n + m).

    The table is a DataFrame of pandas or polars, or a dict of columns. `nodes` come first in the
    graph's order, whether or not they have an edge. A missing id raises ValueError.
    """
    if not (isinstance(create_using, type) and issubclass(create_using, Keyed)):
        raise TypeError(f"create_using must be Graph or MultiGraph, and not {create_using!r}")

    graph = create_using()
    graph._load_table(id_columns(frame[source], frame[target], nodes), policy)
    return graph
