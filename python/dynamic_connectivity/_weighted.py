"""The graphs with a weight on each edge."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Any, Generic, overload

from ._common import described
from ._native import ForestCore, ThresholdCore
from ._pickling import Pickled, checked
from ._tables import pairs_of
from ._typing import N

if TYPE_CHECKING:
    from typing_extensions import Self

    from ._native import _Numbers


class Weighted(Pickled, Generic[N]):
    __slots__ = ()

    if TYPE_CHECKING:
        # The native base class has these.
        def __len__(self) -> int: ...
        def __iter__(self) -> Iterator[N]: ...
        def number_connected_components(self, limit: float | None = None) -> int: ...
        def _is_named(self) -> bool: ...
        def _save(self) -> tuple[bytes, list[N] | None]: ...
        def _load(self, data: bytes, names: Iterable[N] | None) -> None: ...

    def _rows(self, edges: Any) -> Any:
        return pairs_of(edges) if self._is_named() else edges

    def _save_parts(self) -> tuple[Any, ...]:
        return self._save()

    def _load_parts(self, parts: tuple[Any, ...]) -> None:
        self._load(*checked(parts, bytes, list | None))

    def __repr__(self) -> str:
        return described(self, node=len(self), component=self.number_connected_components())


class SpanningForest(ForestCore[N], Weighted[N]):
    """A graph with weights that keeps its minimum spanning forest while edges and weights change.

    An edge's id is its row, and later ones count on. Ties go to the earlier edge. An id that was
    removed raises KeyError, as does an unknown name. An unknown number raises IndexError.
    """

    def __new__(cls, *args: Any, **kwargs: Any) -> Self:
        return super().__new__(cls)

    @overload
    def __init__(
        self: SpanningForest[int],
        nodes: int,
        edges: Any = (),
        weights: _Numbers = (),
        *,
        maximum: bool = False,
    ) -> None: ...
    @overload
    def __init__(
        self,
        nodes: Iterable[N] = (),
        edges: Any = (),
        weights: _Numbers = (),
        *,
        maximum: bool = False,
    ) -> None: ...
    def __init__(
        self, nodes: Any = (), edges: Any = (), weights: _Numbers = (), *, maximum: bool = False
    ) -> None:
        """Takes a number of nodes or their names, and edges with their weights. O(n + m log m).

        Names that only the edges have are added. The edges are pairs, or an array or a table of two
        columns. Weights are kept as floats. With maximum=True, high ones are the better.
        """
        self._reset(nodes, maximum)
        self._span(self._rows(edges), weights)


class ThresholdGraph(ThresholdCore[N], Weighted[N]):
    """A graph whose edges only come, which knows its components at every limit on their weights.

    It takes O(n) memory, and does not keep the edges. An unknown name raises KeyError, and an
    unknown number IndexError.
    """

    def __new__(cls, *args: Any, **kwargs: Any) -> Self:
        return super().__new__(cls)

    @overload
    def __init__(
        self: ThresholdGraph[int],
        nodes: int,
        edges: Any = (),
        weights: _Numbers = (),
        *,
        maximum: bool = False,
    ) -> None: ...
    @overload
    def __init__(
        self,
        nodes: Iterable[N] = (),
        edges: Any = (),
        weights: _Numbers = (),
        *,
        maximum: bool = False,
    ) -> None: ...
    def __init__(
        self, nodes: Any = (), edges: Any = (), weights: _Numbers = (), *, maximum: bool = False
    ) -> None:
        """Takes what SpanningForest does. O(n + m log n)."""
        self._reset(nodes, maximum)
        self.add_edges_from(edges, weights)

    def add_edges_from(self, edges: Any, weights: _Numbers) -> None:
        """Adds edges with their weights, as the constructor does. O(log n) amortised for each."""
        self._add_rows(self._rows(edges), weights)
