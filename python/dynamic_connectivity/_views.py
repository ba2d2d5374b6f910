"""The live views of a graph's nodes and edges."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Set
from typing import TYPE_CHECKING, Any, Generic, Literal, overload

import numpy as np

from ._typing import N

if TYPE_CHECKING:
    from numpy.typing import DTypeLike, NDArray

    from ._native import GraphCore


def node_array(nodes: list[Any]) -> NDArray[Any]:
    """Integers as int64, and anything else as objects: NumPy would turn mixed nodes into text."""
    if all(kind is int or issubclass(kind, np.integer) for kind in set(map(type, nodes))):
        try:
            return np.array([int(node) for node in nodes], np.int64)
        except OverflowError:
            pass
    return np.fromiter(nodes, object, len(nodes))


def edge_array(graph: GraphCore) -> NDArray[Any]:
    _, names, edges = graph._numbered()
    return edges if names is None else node_array(names)[edges]


class NodeView(Set[N]):
    """A graph's nodes, as a set. As in networkx, `graph.nodes` and `graph.nodes()` are the same."""

    def __init__(self, graph: GraphCore[N]) -> None:
        self._graph = graph

    @classmethod
    def _from_iterable(cls, nodes: Iterable[Any]) -> set[Any]:
        return set(nodes)

    def __call__(self) -> NodeView[N]:
        return self

    def __iter__(self) -> Iterator[N]:
        return iter(self._graph)

    def __len__(self) -> int:
        return len(self._graph)

    def __contains__(self, node: object) -> bool:
        return self._graph.has_node(node)

    def __hash__(self) -> int:
        """Equal views need equal hashes, and the nodes may change."""
        return hash(NodeView)

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        return np.asarray(node_array(list(self)), dtype)

    def __repr__(self) -> str:
        return f"NodeView({list(self)})"

    def items(self) -> Iterator[tuple[N, dict[str, Any]]]:
        """Each node with its attributes, of which it has none. networkx copies a graph by this."""
        return ((node, {}) for node in self)


class EdgeView(Generic[N]):
    """A graph's edges, as one pair for each copy. A pair is in it either way round."""

    def __init__(self, graph: GraphCore[N]) -> None:
        self._graph = graph

    @overload
    def __call__(self, *, keys: Literal[False] = False) -> EdgeView[N]: ...
    @overload
    def __call__(
        self, nbunch: N | Iterable[N], *, keys: Literal[False] = False
    ) -> list[tuple[N, N]]: ...
    @overload
    def __call__(
        self, nbunch: N | Iterable[N] | None = None, *, keys: Literal[True]
    ) -> list[tuple[N, N, Any]]: ...
    def __call__(self, nbunch: Any = None, *, keys: bool = False) -> Any:
        """The edges at a node or at several. With keys, a MultiGraph's come as triples."""
        graph = self._graph
        if nbunch is None:
            return graph._edges_at(list(graph), keys) if keys else self
        if graph.has_node(nbunch):
            return graph._edges_at([nbunch], keys)
        if isinstance(nbunch, str | bytes) or not isinstance(nbunch, Iterable):
            raise KeyError(f"the node {nbunch!r} is not in the graph")
        return graph._edges_at([node for node in nbunch if graph.has_node(node)], keys)

    def __iter__(self) -> Iterator[tuple[N, N]]:
        return iter(self._graph._edges())

    def __len__(self) -> int:
        return self._graph._edge_count()

    def __contains__(self, edge: tuple[Any, ...]) -> bool:
        if isinstance(edge, str | bytes):
            return False

        u, v, *key = edge
        graph = self._graph
        return graph.has_node(u) and graph.has_node(v) and graph.has_edge(u, v, *key)

    def __eq__(self, other: object) -> bool:
        """Whether another view, or a set of pairs, has the same edges as often."""
        if not isinstance(other, EdgeView | Set):
            return NotImplemented
        if not all(isinstance(edge, tuple) and len(edge) == 2 for edge in other):
            return False
        return Counter(map(frozenset, self)) == Counter(map(frozenset, other))

    def __hash__(self) -> int:
        return hash(EdgeView)

    @property
    def __array_struct__(self) -> object:
        """For NumPy alone. With `__array__`, pandas would refuse the edges as a column of pairs."""
        return edge_array(self._graph).__array_struct__

    def __repr__(self) -> str:
        return f"EdgeView({list(self)})"
