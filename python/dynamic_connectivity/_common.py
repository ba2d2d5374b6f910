"""What all three graphs build on top of their native calls."""

from __future__ import annotations

import copyreg
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

if TYPE_CHECKING:
    from ._native import Checkpoint

G = TypeVar("G", bound="Common")


class NodeView:
    """A graph's nodes. As in networkx, `graph.nodes` and `graph.nodes()` are the same."""

    def __init__(self, graph: Common) -> None:
        self._graph = graph

    def __call__(self) -> NodeView:
        return self

    def __iter__(self) -> Iterator[Any]:
        return iter(self._graph)

    def __len__(self) -> int:
        return len(self._graph)

    def __contains__(self, node: object) -> bool:
        return self._graph.has_node(node)

    def __repr__(self) -> str:
        return f"NodeView({list(self)})"


class EdgeView:
    """A graph's edges, as one pair for each copy. A pair is in it either way round."""

    def __init__(self, graph: Common) -> None:
        self._graph = graph

    def __call__(self) -> EdgeView:
        return self

    def __iter__(self) -> Iterator[tuple[Any, Any]]:
        return iter(self._graph._edges())

    def __len__(self) -> int:
        return self._graph._edge_count()

    def __contains__(self, edge: tuple[Any, Any]) -> bool:
        u, v = edge
        graph = self._graph
        return graph.has_node(u) and graph.has_node(v) and graph._multiplicity(u, v) > 0

    def __repr__(self) -> str:
        return f"EdgeView({list(self)})"


class Common:
    __slots__ = ()

    if TYPE_CHECKING:
        # The native base class has these.
        def __len__(self) -> int: ...
        def __iter__(self) -> Iterator[Any]: ...
        def has_node(self, node: object) -> bool: ...
        def number_connected_components(self) -> int: ...
        def _edge_count(self) -> int: ...
        def _edges(self) -> list[tuple[Any, Any]]: ...
        def _multiplicity(self, u: Any, v: Any) -> int: ...
        def _checkpoint(self) -> Checkpoint: ...
        def _rollback(self, trial: Checkpoint) -> None: ...
        def _assign(self, other: Any) -> None: ...

    @property
    def nodes(self) -> NodeView:
        """The nodes. O(1), and O(n) to iterate."""
        return NodeView(self)

    @property
    def edges(self) -> EdgeView:
        """The edges, as one pair for each copy. O(1), and O(m) to iterate."""
        return EdgeView(self)

    def number_of_nodes(self) -> int:
        """The number of nodes. O(1)."""
        return len(self)

    def number_of_edges(self, u: Any = None, v: Any = None) -> int:
        """The number of edges between two nodes, or in the whole graph. O(1)."""
        if u is None:
            return self._edge_count()
        return self._multiplicity(u, v)

    @contextmanager
    def trial(self: G) -> Iterator[G]:
        """Undoes all changes at the end of a `with` block, even after an exception.

        Nodes, edges and labels come back, and trials nest. Starting one is O(1), and the undoing
        costs as much as the changes would one by one.
        """
        checkpoint = self._checkpoint()
        try:
            yield self
        finally:
            self._rollback(checkpoint)

    def copy(self: G) -> G:
        """An independent graph with the same nodes, edges and labels. O(n + m)."""
        twin = type(self).__new__(type(self))
        twin._assign(self)
        vars(twin).update(vars(self))
        return twin

    def __copy__(self: G) -> G:
        return self.copy()

    def __repr__(self) -> str:
        counts = {
            "node": len(self),
            "edge": self._edge_count(),
            "component": self.number_connected_components(),
        }
        parts = [f"{count} {noun}{'' if count == 1 else 's'}" for noun, count in counts.items()]
        return f"<{type(self).__name__} with {parts[0]}, {parts[1]} and {parts[2]}>"


def reduced(graph: Common, *state: object) -> tuple[Any, ...]:
    """The graph is made before its state is read, so that its nodes may refer back to it."""
    return vars(copyreg)["__newobj__"], (type(graph),), (*state, vars(graph))


def unpack_state(state: object, *types: type) -> tuple[Any, ...]:
    """Checks the outer form of a pickled state. The bytes in it carry their own version."""
    if (
        not isinstance(state, tuple)
        or len(state) != len(types)
        or not all(map(isinstance, state, types))
    ):
        raise ValueError("the pickled graph is damaged: its state has the wrong form")
    return state
