"""The graphs with a weight on each edge."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sized
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, TypeVar

import numpy as np

from ._columns import is_count, refusal_of
from ._common import described
from ._edges import holds_edges, is_matrix, look_like_triples, warn, weighted_edges, with_names
from ._native import ForestCore, ThresholdCore, WeightedCore
from ._pickling import Pickled, checked_with_extras, with_extras
from ._typing import N

if TYPE_CHECKING:
    from numpy.typing import NDArray
    from typing_extensions import Self

    from ._native import _Table

    Counted = TypeVar("Counted", covariant=True)

    class _Count(Protocol[Counted]):
        """An integer. It is spelt so that a type checker infers that the nodes are ints."""

        def __index__(self) -> Counted: ...

    _Start: TypeAlias = Iterable[N] | _Count[N] | _Table


class Weighted(WeightedCore[N], Pickled):
    __slots__ = ()

    if TYPE_CHECKING:
        # Both native classes have it.
        def _add_rows(self, edges: Any, weights: Any) -> Any: ...

    def __init__(
        self,
        nodes: _Start[N] = (),
        edges: Any = None,
        weights: Any = None,
        *,
        maximum: bool = False,
        keep_zeros: bool | None = None,
    ) -> None:
        """Takes a number of nodes or their names, and edges with weights. O(n + m log m).

        Edges are pairs or triples, a table, a graph or a sparse matrix, and all but rows may also
        stand alone. Names that only they have are added, and a matrix has a row for each name.
        `weights` is a column, or the name of one or of an attribute. Without it, the edges must
        have their own. Weights are kept as floats. With maximum=True, high ones are the better.
        keep_zeros is as for IndexGraph.
        """
        given: Any = list(nodes) if isinstance(nodes, Iterator) else nodes
        has_weights = weights is not None and not (isinstance(weights, Sized) and not len(weights))
        if edges is None and (holds_edges(given) or (has_weights and not is_count(given))):
            edges = given
            given = edges.shape[0] if is_matrix(edges) else ()
        elif edges is None and isinstance(given, Weighted):
            raise refusal_of(given, "nodes or edges", "take its copy(), or for its nodes list(it)")
        elif edges is None and look_like_triples(given):
            warn("the triples are read as nodes: pass them as edges=, or for nodes add edges=[]")

        found = weighted_edges(() if edges is None else edges, weights, keep_zeros)
        if is_matrix(edges) and not is_count(given) and len(given):
            found = with_names(found, given)
        self._reset(operator.index(given) if is_count(given) else given, found.nodes, maximum)
        self._add_rows(found.ends, found.weights)

    def linkage(self, *, origin: float | None = None, apart: float = np.inf) -> NDArray[np.float64]:
        """The single-linkage hierarchy as SciPy's matrix, with the nodes in order. O(n log n).

        SciPy needs heights that rise from 0, so a height is how far a weight lies from `origin`.
        That is 0, or under maximum=True 1, unless a better weight exists and takes its place.
        Components join last, at the height `apart`. To draw a dendrogram, give a finite one.
        """
        matrix, is_maximum = self._linkage()
        sign = -1.0 if is_maximum else 1.0
        costs = sign * matrix[:, 2]
        best = costs.min(where=np.isfinite(costs), initial=np.inf)

        start = min(best, -1.0 if is_maximum else 0.0) if origin is None else sign * origin
        if not (np.isfinite(start) and start <= best):
            raise ValueError(f"origin must be finite, and as good as the weight {sign * best}")

        heights = np.maximum(costs - start, 0)
        is_apart = np.isnan(heights)
        highest = heights.max(where=~is_apart, initial=0)
        if is_apart.any() and not apart >= highest:
            raise ValueError(f"apart must be at least the greatest height, which is {highest}")

        matrix[:, 2] = np.where(is_apart, apart, heights)
        return matrix

    def _save_parts(self) -> tuple[Any, ...]:
        data, names, bits = self._save()
        return with_extras((data, names), {"weight_bits": bits if bits < 64 else 0})

    def _load_parts(self, parts: tuple[Any, ...]) -> None:
        data, names, extras = checked_with_extras(parts, (bytes, list | None), weight_bits=64)
        self._load(data, names, extras["weight_bits"])

    def __repr__(self) -> str:
        return described(self, node=len(self), component=self.number_connected_components())


class SpanningForest(ForestCore[N], Weighted[N]):
    """A graph with weights that keeps its minimum spanning forest while edges and weights change.

    An edge's id is its row, and later ones count on. Ties go to the earlier edge. An id that was
    removed raises KeyError, as does an unknown name. An unknown number raises IndexError.
    """

    def __new__(cls, nodes: _Start[N] = (), *args: Any, **kwargs: Any) -> Self:
        return super().__new__(cls)

    def add_edges_from(self, edges: Any, weights: Any = None) -> NDArray[np.int64]:
        """Adds edges as the constructor does, and gives their ids. O(log⁴ n) amortised for each."""
        found = weighted_edges(edges, weights)
        return self._add_rows(found.ends, found.weights)


class ThresholdGraph(ThresholdCore[N], Weighted[N]):
    """A graph whose edges only come, which knows its components at every limit on their weights.

    It takes O(n) memory, and does not keep the edges. An unknown name raises KeyError, and an
    unknown number IndexError.
    """

    def __new__(cls, nodes: _Start[N] = (), *args: Any, **kwargs: Any) -> Self:
        return super().__new__(cls)

    def add_edges_from(self, edges: Any, weights: Any = None) -> None:
        """Adds edges with their weights, as the constructor does. O(log n) amortised for each."""
        found = weighted_edges(edges, weights)
        self._add_rows(found.ends, found.weights)
