"""What all three graphs build on top of their native calls."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, ClassVar, Literal, TypeAlias

import numpy as np

from ._columns import nodes_and_values
from ._native import GraphCore, KeyedCore
from ._pickling import Pickled, checked, checked_with_extras, with_extras
from ._typing import Answers, Id, N, Pieces
from ._views import EdgeView, NodeView, edge_array

if TYPE_CHECKING:
    import networkx
    from numpy.typing import NDArray
    from scipy.sparse import csr_array
    from typing_extensions import Self

Policy: TypeAlias = Literal["adaptive", "probing", "textbook"]


def described(graph: object, **counts: int) -> str:
    """A repr that gives some counts, each with its noun."""
    parts = [f"{count} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items()]
    return f"<{type(graph).__name__} with {', '.join(parts[:-1])} and {parts[-1]}>"


class Computed:
    """A property that leaves its name free for an attribute of the user's."""

    def __init__(self, compute: Callable[[Any], Mapping[Any, Any]]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    def __get__(self, graph: object, kind: object = None) -> Any:
        return self if graph is None else self._compute(graph)


class Common(GraphCore[N, Id, Pieces, Answers], Pickled):
    __slots__ = ()

    _is_simple: ClassVar[bool] = False
    _has_keys: ClassVar[bool] = False

    @property
    def nodes(self) -> NodeView[N]:
        """The nodes. O(1), and O(n) to iterate."""
        return NodeView(self)

    @property
    def edges(self) -> EdgeView[N]:
        """The edges, as one pair for each copy. Call it for those at a node, or with their keys.

        O(1), and O(m) to iterate.
        """
        return EdgeView(self)

    @Computed
    def adj(self) -> Mapping[Any, Any]:
        """A copy of the edges for networkx, which tells a graph from a list by it. O(n + m)."""
        return self.to_networkx().adj

    @Computed
    def graph(self) -> Mapping[Any, Any]:
        """No attributes, for networkx to copy. O(1)."""
        return {}

    def number_of_nodes(self) -> int:
        """The number of nodes. O(1)."""
        return len(self)

    def number_of_edges(self, u: Any = None, v: Any = None) -> int:
        """The number of edges between two nodes, or in the whole graph. O(1)."""
        if u is None:
            return self._edge_count()
        return self._multiplicity(u, v)

    def is_multigraph(self) -> bool:
        """Whether a repeated edge is counted. O(1)."""
        return not self._is_simple

    def set_values(self, values: Any) -> None:
        """Replaces the values of nodes, which start at 0. O(log n) for each.

        Takes a mapping, a pandas Series, a table of nodes and values, or else one number for each
        node in their order.
        """
        self._set_values(*nodes_and_values(values))

    def is_connected(self) -> bool:
        """Whether there is one component. Raises ValueError if there is no node. O(1)."""
        count = self.number_connected_components()
        if count == 0:
            raise ValueError("connectivity is undefined for a graph with no nodes")
        return count == 1

    def has_bridges(self, root: Id | None = None) -> bool:
        """Whether the graph, or the component of root, has a bridge.

        O(1) without a root, with the passes of number_of_bridges. Otherwise as for bridges.
        """
        if root is None:
            return self.number_of_bridges() > 0
        return next(self.bridges(root), None) is not None

    def edge_array(self) -> NDArray[Any]:
        """The edges as an array of shape (m, 2), with a row for each copy. O(n + m).

        It holds int64 if all nodes are integers, and otherwise objects.
        """
        return edge_array(self)

    def to_networkx(self) -> networkx.Graph[N]:
        """A networkx Graph or MultiGraph with the same nodes, edges and keys. O(n + m)."""
        import networkx

        graph: Any = networkx.Graph() if self._is_simple else networkx.MultiGraph()
        for node in self:
            graph.add_node(node)

        if self._has_keys:
            # With the empty attributes, networkx cannot take a key for some.
            graph.add_edges_from((u, v, key, {}) for u, v, key in self.edges(keys=True))
        else:
            graph.add_edges_from(self._edges())
        return graph  # type: ignore[no-any-return]

    def to_scipy_sparse_array(self) -> csr_array[np.int64]:
        """The symmetric matrix that counts the edges, in the order of the nodes. O(n + m).

        A loop counts once, as in networkx.
        """
        from scipy.sparse import csr_array

        count, _, edges = self._numbered()
        mirrored = edges[edges[:, 0] != edges[:, 1], ::-1]
        rows, columns = np.concatenate([edges, mirrored]).T
        return csr_array((np.ones(len(rows), np.int64), (rows, columns)), shape=(count, count))

    @contextmanager
    def trial(self) -> Iterator[Self]:
        """Undoes all changes at the end of a `with` block, even after an exception.

        It gives the graph itself, whose commit keeps the changes so far. Nodes, edges, keys, values
        and labels come back, as does which nodes are disabled, and trials nest. Starting one is
        O(1), and the undoing costs as much as the changes would one by one.
        """
        ticket = self._begin_trial()
        try:
            yield self
        finally:
            self._end_trial(ticket)

    def _save_parts(self) -> tuple[Any, ...]:
        data, names, extras = self._save()
        return with_extras((data,) if names is None else (data, names), extras)

    def _load_parts(self, parts: tuple[Any, ...]) -> None:
        types = (bytes, list) if isinstance(self, KeyedCore) else (bytes,)
        data, *names, extras = checked_with_extras(parts, types, values=b"", keys=[])
        for edge in checked(tuple(extras["keys"]), *[tuple] * len(extras["keys"])):
            checked(edge, object, object, list)
        self._load(data, names[0] if names else None, extras)

    def __repr__(self) -> str:
        components = self.number_connected_components()
        return described(self, node=len(self), edge=self._edge_count(), component=components)
