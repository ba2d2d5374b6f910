"""The one way in for edges: as rows, a table, an array, a graph or a sparse matrix."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Collection, Mapping, Set, Sized
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ._columns import (
    Table,
    array_of,
    check_lengths,
    column,
    id_column,
    refusal_of,
    table_of,
    wrapped,
)

if TYPE_CHECKING:
    from numpy.typing import NDArray

FORMS = "pairs of nodes, a table, a networkx graph or a SciPy sparse matrix"
DENSE_ADVICE = "for an adjacency matrix, pass scipy.sparse.csr_array(matrix)"


class Columns(NamedTuple):
    """Edges as the native calls read them, unless they are a list of rows."""

    sources: NDArray[Any]
    targets: NDArray[Any]
    keys: NDArray[Any] | None = None


class Edges(NamedTuple):
    # Columns, or a list of rows.
    ends: Any
    weights: Any = ()
    # Those that a graph or a matrix has, with or without an edge.
    nodes: Any = ()


class Wanted(NamedTuple):
    """What a class takes beside the ends of an edge."""

    has_keys: bool = False
    # The name of the weights, if they are to come with the edges.
    weight: str | None = None
    keep_zeros: bool | None = None


def warn(message: str) -> None:
    """At the user's line, however deep in the package this is called."""
    level = 1
    while sys._getframe(level - 1).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(message, stacklevel=level)


def is_matrix(given: Any) -> bool:
    return hasattr(given, "tocsr")


def is_graph(given: Any) -> bool:
    return hasattr(given, "nodes") and hasattr(given, "edges")


def holds_edges(given: Any) -> bool:
    """Whether it cannot be meant as a list of nodes."""
    has_two_axes = len(getattr(given, "shape", ())) == 2
    is_view = type(given).__name__.endswith(("EdgeView", "EdgeDataView"))
    return has_two_axes or is_view or table_of(given) is not None or is_graph(given)


def columns_of(sources: Any, targets: Any, keys: Any = None) -> Columns:
    ends = Columns(id_column(sources), id_column(targets))
    check_lengths(source=ends.sources, target=ends.targets)
    if keys is None:
        return ends

    keys = id_column(keys)
    check_lengths(source=ends.sources, key=keys)
    return ends._replace(keys=keys)


def of_matrix(matrix: Any, wanted: Wanted) -> Edges:
    """An entry and its mirror image are one edge, unless they give it two weights."""
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"the matrix has shape {matrix.shape}, and is not square")

    # Summing the repeats of an entry first lets them cancel, as they do in the matrix's value.
    summed = matrix.tocsr()
    if not summed.has_canonical_format:
        summed = summed.copy()
        summed.sum_duplicates()

    stored = summed.tocoo(copy=False)
    zero_count = len(stored.data) - np.count_nonzero(stored.data)
    if zero_count and wanted.keep_zeros is None:
        warn(
            f"the matrix stores zeros ({zero_count} of its entries), which SciPy and networkx "
            "count as edges; give a constructor keep_zeros=True to do so, or leave them out with "
            "keep_zeros=False or the matrix's eliminate_zeros()"
        )
    kept = np.flatnonzero(stored.data) if zero_count and not wanted.keep_zeros else slice(None)

    # Each pair as one integer, with its lower end in the high half.
    pairs = np.minimum(stored.row, stored.col)[kept].astype(np.int64)
    pairs <<= 32
    pairs |= np.maximum(stored.row, stored.col)[kept]

    is_new = np.ones(len(pairs), bool)
    if wanted.weight is None:
        pairs.sort()
        weights = None
    else:
        order = np.argsort(pairs, kind="stable")
        pairs = pairs[order]
        weights = stored.data[kept][order]
    is_new[1:] = pairs[1:] != pairs[:-1]
    if weights is not None:
        is_new[1:] |= weights[1:] != weights[:-1]

    pairs = pairs[is_new]
    ends = Columns(pairs >> 32, pairs & 0xFFFF_FFFF)
    return Edges(ends, () if weights is None else weights[is_new], np.arange(matrix.shape[0]))


def of_graph(graph: Any, wanted: Wanted) -> Edges:
    if hasattr(graph, "is_directed") and graph.is_directed():
        raise ValueError("the graph is directed: pass graph.to_undirected() instead")

    if wanted.weight is not None and hasattr(graph.edges, "data"):
        rows = graph.edges(data=True)
    elif wanted.has_keys and (hasattr(graph, "new_edge_key") or getattr(graph, "_has_keys", False)):
        rows = graph.edges(keys=True)
    else:
        rows = graph.edges()
    return of_rows(rows, wanted)._replace(nodes=list(graph.nodes()))


def of_table(table: Table, wanted: Wanted) -> Edges:
    """Columns count by their places where none is left over, and otherwise by their names."""
    names = list(table.names)
    columns = list(table.columns)

    weights = ()
    if wanted.weight is not None:
        if len(names) == len(columns[0] if names else ()) == 3 and wanted.weight not in names:
            warn_if_dense([list(it) for it in columns])

        is_third = wanted.weight == "weight" and len(names) == 3
        if wanted.weight not in names and not is_third:
            raise ValueError(
                f"the table has no column {wanted.weight!r}: "
                "give the weights, or the name of their column, as weights="
            )
        place = names.index(wanted.weight) if wanted.weight in names else 2
        weights = columns.pop(place)
        del names[place]

    if len(names) != 2 and "source" in names and "target" in names:
        columns = [columns[names.index("source")], columns[names.index("target")]]
    if len(columns) != 2:
        raise ValueError(
            f"the table has the columns {table.names}: "
            "select the two with the ends, or call them 'source' and 'target'"
        )
    return Edges(columns_of(*columns), weights)


def warn_if_dense(rows: Any) -> None:
    """Three triples have the shape of an adjacency matrix, so their numbers must tell."""
    if len(rows) != 3 or not all(isinstance(row, Sized) and len(row) == 3 for row in rows):
        return
    if not all(isinstance(cell, Real | np.bool_) for row in rows for cell in row):
        return

    square = np.array(rows, float)
    if (square == square.T).all() or not square.trace() or np.isin(square, (0, 1)).all():
        warn(f"the 3 by 3 array is read as three edges; {DENSE_ADVICE}, or for edges pass tuples")


def of_array(array: NDArray[Any], wanted: Wanted) -> Edges:
    width = 2 if wanted.weight is None else 3
    if array.shape[1:] != (width,) and not (wanted.has_keys and array.shape[1:] == (3,)):
        shape = f"(k, {width})"
        raise ValueError(f"the array has shape {array.shape}, and not {shape}; {DENSE_ADVICE}")
    warn_if_dense(array)

    if wanted.weight is None:
        return Edges(columns_of(*array.T))

    # Beside weights with fractions, an array can only hold its ends as floats.
    ends = array[:, :2]
    if ends.dtype.kind == "f" and np.all((ends == np.rint(ends)) & (abs(ends) < 2.0**63)):
        ends = ends.astype(np.int64)
    return Edges(columns_of(*ends.T), array[:, 2])


def triples_of(weights: Mapping[Any, Any]) -> list[Any]:
    return [(*edge[:2], it) if isinstance(edge, tuple) else edge for edge, it in weights.items()]


def of_rows(given: Any, wanted: Wanted) -> Edges:
    """A weight is the third of a row, or the value of a dict's key. Either may be attributes."""
    if wanted.weight is not None and isinstance(given, Mapping):
        given = triples_of(given)

    # `list` would first ask for the length, which takes a view of networkx's a whole pass.
    rows = list(iter(given))
    if rows and isinstance(rows[0], list) and (wanted.has_keys or wanted.weight):
        warn_if_dense(rows)
    if rows and getattr(rows[0], "_fields", ())[:1] == ("Index",):
        warn("the table's index is read as an end: pass the table, or itertuples(index=False)")
    if wanted.weight is None:
        return Edges(rows)

    ends = []
    weights = []
    for row, edge in enumerate(rows):
        is_row = type(edge) is tuple or (
            np.iterable(edge) and not isinstance(edge, str | bytes | Mapping | Set)
        )
        parts = tuple(edge) if is_row else ()
        weight = parts[2] if len(parts) == 3 else {}
        if isinstance(weight, dict) and wanted.weight not in weight:
            raise ValueError(
                f"row {row}: {edge!r} is no edge with a {wanted.weight!r}: "
                "give triples, or the weights or the name of their attribute as weights="
            )
        ends.append(parts[:2])
        weights.append(weight[wanted.weight] if isinstance(weight, dict) else weight)
    return Edges(ends, weights)


def read_edges(given: Any, wanted: Wanted) -> Edges:
    if isinstance(given, Columns):
        return Edges(given)
    if isinstance(given, tuple) and len(given) == 2 and all(map(hasattr, given, ["__array__"] * 2)):
        warn("the two arrays are read as two edges: for two columns pass zip(sources, targets)")
    if isinstance(given, list | tuple):
        return of_rows(given, wanted)
    if is_matrix(given):
        return of_matrix(given, wanted)
    if is_graph(given):
        return of_graph(given, wanted)

    table = table_of(given)
    if table:
        return of_table(table, wanted)

    if wrapped(given) is not given:
        missing = "the edge {} is missing"
        return of_rows(array_of(column(given, "edges", missing), missing).tolist(), wanted)

    if hasattr(given, "__array__"):
        array = given if np.ma.isMaskedArray(given) else np.asarray(given)
        is_list = array.ndim == 1 and (array.dtype == object or not len(array))
        return of_rows(array.tolist(), wanted) if is_list else of_array(array, wanted)

    # A graph with weights iterates over its nodes.
    if isinstance(given, str | bytes) or not np.iterable(given) or hasattr(given, "bottleneck"):
        raise refusal_of(given, "edges", f"{FORMS} will do")
    return of_rows(given, wanted)


def ends(given: Any, has_keys: bool) -> Any:
    """For the native calls."""
    return read_edges(given, Wanted(has_keys)).ends


def weighted_edges(given: Any, weights: Any, keep_zeros: bool | None = None) -> Edges:
    """`weights` is a column, or else the name under which the edges have them."""
    if weights is None or isinstance(weights, str):
        return read_edges(given, Wanted(weight=weights or "weight", keep_zeros=keep_zeros))
    return read_edges(given, Wanted(keep_zeros=keep_zeros))._replace(weights=weights)


def look_like_triples(nodes: Any) -> bool:
    def is_triple(node: object) -> bool:
        return isinstance(node, tuple | list) and len(node) == 3 and isinstance(node[2], Real)

    rows = triples_of(nodes) if isinstance(nodes, dict) else nodes
    return isinstance(rows, Collection) and len(rows) > 0 and all(map(is_triple, rows))


def with_names(edges: Edges, names: Any) -> Edges:
    """The edges of a matrix, whose rows have these names."""
    named = id_column(names)
    check_lengths(nodes=named, matrix=edges.nodes)
    return Edges(Columns(named[edges.ends.sources], named[edges.ends.targets]), edges.weights)
