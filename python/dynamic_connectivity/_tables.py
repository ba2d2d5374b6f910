"""Turning the columns of a table into the arrays that the native calls read."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

if TYPE_CHECKING:
    from numpy.typing import NDArray


def column(given: Any, name: str) -> NDArray[Any]:
    """Anything that has one item for each row, as a flat array."""
    if isinstance(given, str | bytes):
        raise TypeError(f"{name} must be a column, and not {given!r}")
    if np.ma.is_masked(given):
        raise ValueError(f"row {np.argmax(given.mask)}: an entry of {name} is masked")

    # NumPy would turn a list of mixed items into text, and one of tuples into a matrix.
    array = np.asarray(given) if hasattr(given, "__array__") else np.fromiter(given, object)
    if array.ndim != 1:
        raise ValueError(f"{name} has shape {array.shape}, and is not a column")
    return array


def check_lengths(**columns: NDArray[Any]) -> None:
    if len(set(map(len, columns.values()))) > 1:
        lengths = ", ".join(f"{name} has {len(array)}" for name, array in columns.items())
        raise ValueError(f"the columns differ in their numbers of rows: {lengths}")


def objects_of(array: NDArray[Any]) -> NDArray[np.object_]:
    # `astype` would turn times of a fine unit into bare integers.
    if array.dtype.kind in "mM":
        return np.fromiter(array, object, len(array))
    return np.ascontiguousarray(array, object)


def id_columns(
    source: Any, target: Any, nodes: Any = ()
) -> tuple[NDArray[Any], NDArray[Any], NDArray[Any]]:
    """The nodes, the sources and the targets: all as int64 if they fit, or else as objects."""
    arrays = [column(nodes, "nodes"), column(source, "the source"), column(target, "the target")]
    check_lengths(source=arrays[1], target=arrays[2])

    def is_integral(array: NDArray[Any]) -> bool:
        return not len(array) or (array.dtype.kind in "iu" and np.can_cast(array.dtype, np.int64))

    if all(map(is_integral, arrays)):
        leading, sources, targets = (np.require(array, np.int64, ["C", "A"]) for array in arrays)
    else:
        leading, sources, targets = map(objects_of, arrays)
    return leading, sources, targets


def pairs_of(edges: Any) -> Any:
    """The rows of an array or a table of two columns, as pairs. Anything else stays as it is."""
    if hasattr(edges, "columns") and hasattr(edges, "__array__"):
        if len(edges.columns) != 2:
            raise ValueError(f"the table has {len(edges.columns)} columns, and not two")
        _, sources, targets = id_columns(*(edges[name] for name in edges.columns))
        return zip(sources.tolist(), targets.tolist(), strict=True)

    if isinstance(edges, np.ndarray) and edges.dtype.kind not in "mM":
        return edges.tolist()
    return edges
