"""The graphs whose nodes are any hashable objects."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import TYPE_CHECKING, Any, ClassVar, TypeVar

from ._common import Common, reduced, unpack_state
from ._native import KeyedCore

if TYPE_CHECKING:
    import networkx

K = TypeVar("K", bound="Keyed")


class Keyed(KeyedCore, Common):
    _is_simple: ClassVar[bool]

    def __new__(cls: type[K], *args: Any, **kwargs: Any) -> K:
        return super().__new__(cls, cls._is_simple)

    def __init__(
        self, edges: Iterable[Iterable[Hashable]] | networkx.Graph[Any] | Keyed | None = None
    ) -> None:
        """Takes pairs of nodes, or the nodes and edges of an undirected graph. O(n + m log m).

        The attributes and edge keys of a networkx graph are left behind.
        """
        given: Any = edges
        if given is None:
            return

        # These iterate over their keys or columns, and a key that is a pair would pass for an edge.
        if isinstance(given, dict) or hasattr(given, "columns"):
            raise TypeError(f"give pairs of nodes or a graph, and not a {type(given).__name__}")

        if hasattr(given, "is_directed") and given.is_directed():
            raise ValueError("the graph is directed: pass graph.to_undirected() instead")

        if hasattr(given, "nodes") and hasattr(given, "edges"):
            self.add_nodes_from(given.nodes())
            given = given.edges()
        self.add_edges_from(given)

    def has_paths(self, pairs: Iterable[tuple[Hashable, Hashable]]) -> list[bool]:
        """has_path for each pair. O(log n) for each."""
        return [self.has_path(u, v) for u, v in pairs]

    def to_networkx(self) -> networkx.Graph[Any]:
        """A networkx Graph or MultiGraph with the same nodes and edges. O(n + m)."""
        import networkx

        graph: networkx.Graph[Any] = networkx.Graph() if self._is_simple else networkx.MultiGraph()
        for node in self:
            graph.add_node(node)
        graph.add_edges_from(self._edges())
        return graph

    def __reduce__(self) -> tuple[Any, ...]:
        return reduced(self, *self._save())

    def __setstate__(self, state: object) -> None:
        data, nodes, attributes = unpack_state(state, bytes, list, dict)
        self._load(data, nodes)
        vars(self).update(attributes)


class Graph(Keyed):
    """An undirected graph of hashable nodes that knows its components.

    A repeated edge is one edge, as in networkx.Graph.
    """

    _is_simple = True


class MultiGraph(Keyed):
    """An undirected graph of hashable nodes that knows its components, and counts repeated edges.

    The copies of an edge have no keys. Each removal takes one of them.
    """

    _is_simple = False
