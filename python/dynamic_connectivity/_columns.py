"""The one way in for a column: of ids, of numbers, or of what `_times` then reads.

narwhals speaks for pandas, polars and Arrow, and NumPy for anything else that is an array. The
native calls read a list or a NumPy array, and send whatever else they are given here.
"""

from __future__ import annotations

from collections.abc import Mapping, Set
from numbers import Real
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import narwhals.stable.v2 as nw
import numpy as np
from narwhals.dependencies import get_pandas, get_pyarrow, is_pandas_dataframe, is_polars_lazyframe

from ._nodes import plain

if TYPE_CHECKING:
    from numpy.typing import NDArray

Column: TypeAlias = "nw.Series[Any] | NDArray[Any]"

# Up to this, a float holds every integer.
EXACT_LIMIT = 2**53


class BadValue(ValueError, TypeError):
    """It is both, as NaN is a wrong value and NA a wrong type, and either is the same mistake."""


class Table(NamedTuple):
    names: list[Any]
    columns: list[Any]


class IdColumns(NamedTuple):
    """Contiguous arrays, which are all of int64 or all of objects."""

    nodes: NDArray[Any]
    sources: NDArray[Any]
    targets: NDArray[Any]


def collected(given: Any) -> Any:
    if is_polars_lazyframe(given):
        raise TypeError("the LazyFrame has not been run: pass its collect()")
    return given


def wrapped(given: Any) -> Any:
    """A Series or a DataFrame of narwhals', or else what was given."""
    pandas = get_pandas()
    if pandas and isinstance(given, pandas.Index):
        given = given.to_flat_index().array
    if pandas and isinstance(given, pandas.api.extensions.ExtensionArray):
        given = pandas.Series(given)

    pyarrow = get_pyarrow()
    if pyarrow and isinstance(given, pyarrow.Array):
        given = pyarrow.chunked_array([given])
    if pyarrow and isinstance(given, pyarrow.RecordBatch):
        given = pyarrow.table(given)

    # A dictionary's own gaps, zone and precision show only once it is decoded.
    if pyarrow and isinstance(given, pyarrow.ChunkedArray) and hasattr(given.type, "index_type"):
        given = given.cast(given.type.value_type)

    return nw.from_native(collected(given), allow_series=True, eager_only=True, pass_through=True)


def table_of(given: Any) -> Table | None:
    """The columns of a DataFrame, of an Arrow table or of an array of records."""
    # narwhals refuses the repeated names that pandas allows.
    if is_pandas_dataframe(given):
        return Table(list(given.columns), [series for _, series in given.items()])

    if isinstance(given, np.ndarray) and given.dtype.names:
        return Table(list(given.dtype.names), [given[name] for name in given.dtype.names])

    frame = wrapped(given)
    if isinstance(frame, nw.DataFrame):
        return Table(frame.columns, [series.to_native() for series in frame.iter_columns()])
    return None


def is_count(given: Any) -> bool:
    """An array has `__index__` too."""
    return isinstance(given, int) or (hasattr(given, "__index__") and not np.iterable(given))


def refuse_first(is_bad: NDArray[np.bool_], problem: str) -> None:
    if is_bad.any():
        raise BadValue(f"row {is_bad.argmax()}: {problem}")


def check_lengths(**columns: Any) -> None:
    if len(set(map(len, columns.values()))) > 1:
        lengths = ", ".join(f"{name} has {len(array)}" for name, array in columns.items())
        raise ValueError(f"the columns differ in their numbers of rows: {lengths}")


def refusal_of(given: Any, wanted: str, advice: str) -> TypeError:
    return TypeError(f"give {wanted}, and not this {type(given).__name__}: {advice}")


def column(given: Any, things: str, missing: str | None) -> Column:
    """One item for each row. `missing` is the refusal of a gap, with {} for what marks it.

    Without it, gaps stay.
    """
    wanted = f"a list of {things}"
    if isinstance(given, Mapping):
        raise refusal_of(given, wanted, "pass its values()")
    if isinstance(given, set | frozenset):
        raise refusal_of(given, wanted, "its order is not that of the rows")
    if table_of(given):
        raise refusal_of(given, wanted, "pass one of its columns")
    if isinstance(given, str | bytes) or not (np.iterable(given) or hasattr(given, "__array__")):
        raise refusal_of(given, wanted, "a list, an array or a column of a table will do")

    items = wrapped(given)
    if isinstance(items, nw.Series):
        is_null = items.is_null().to_numpy()
        if missing and is_null.any():
            refuse_first(is_null, missing.format(items.to_list()[is_null.argmax()]))
        return items

    # NumPy would turn a list of mixed items into text, and one of tuples into a matrix.
    array = np.asarray(given) if hasattr(given, "__array__") else np.fromiter(given, object)
    if array.ndim != 1:
        raise ValueError(f"the array of {things} has shape {array.shape}, and not (k,)")
    if not np.ma.is_masked(given):
        return array
    if missing:
        refuse_first(given.mask, "the entry is masked")
    return np.fromiter(
        (None if gap else it for it, gap in zip(array, given.mask, strict=True)), object
    )


def has_numpy_type(dtype: nw.dtypes.DType) -> bool:
    """NumPy's text has one width for all rows, and drops zeros from its ends."""
    is_number = dtype.is_float() or (dtype.is_integer() and dtype not in (nw.Int128, nw.UInt128))
    return is_number or dtype in (nw.Boolean, nw.Date, nw.Datetime, nw.Duration)


def array_of(items: Column, missing: str) -> NDArray[Any]:
    """It has no NaN and no NaT, unless it holds objects. Times with a zone become UTC."""
    if not isinstance(items, nw.Series):
        array = items
    elif items.implementation.is_polars() and not has_numpy_type(items.dtype):
        array = np.fromiter(items.to_list(), object)
    else:
        array = items.to_numpy()

    if array.dtype.kind in "fmM":
        refuse_first(np.isnan(array), missing.format("NaN" if array.dtype.kind == "f" else "NaT"))
    return array


def id_column(given: Any) -> NDArray[Any]:
    """Integers that fit come as int64, times as objects, and others as NumPy holds them."""
    missing = "the node {} is missing"
    items = column(given, "nodes", missing)
    array = array_of(items, missing)

    # In pandas 2.1, Arrow's times come as objects, which narwhals has stripped of their zone.
    if array.dtype == object and isinstance(items, nw.Series) and items.dtype == nw.Datetime:
        return np.fromiter(items.to_list(), object)

    # `astype` would give bare integers, and polars would list its times without their nanoseconds.
    if array.dtype.kind in "mM":
        is_coarse = np.array_equal(array, array.astype(f"{array.dtype.kind}8[us]"))
        if isinstance(items, nw.Series) and (is_coarse or not items.implementation.is_polars()):
            return np.fromiter(items.to_list(), object)
        return np.fromiter(array, object)

    is_small = array.dtype.kind == "i" or (array.dtype.kind == "u" and not (array >> 63).any())
    if is_small or not len(array):
        return np.require(array if len(array) else [], np.int64, ["C", "A"])
    return array.astype(object) if array.dtype.kind == "u" else array


def ids(given: Any) -> list[Any] | NDArray[Any]:
    """Nodes that belong to no rows, and so may also be a set or the keys of a dict."""
    if isinstance(given, Mapping | Set):
        return list(given)

    # What is only iterated holds its nodes as a list does.
    array = id_column(given)
    return array if hasattr(given, "__array__") else array.tolist()


def id_columns(nodes: Any, sources: Any, targets: Any) -> IdColumns:
    arrays = [id_column(ids(nodes)), id_column(sources), id_column(targets)]
    check_lengths(source=arrays[1], target=arrays[2])

    if any(array.dtype != np.int64 for array in arrays):
        arrays = [np.ascontiguousarray(array, object) for array in arrays]
    return IdColumns(*arrays)


def numbers(given: Any) -> list[Any] | NDArray[np.floating[Any]]:
    """Floats in their own precision, or a list that is read item by item."""
    missing = "{} is a missing number"
    array = array_of(column(given, "numbers", missing), missing)

    if array.dtype.kind == "f":
        return array
    if array.dtype.kind in "biu" and np.all(abs(floats := array.astype(float)) < EXACT_LIMIT):
        return floats
    if array.dtype.kind in "iuO":
        return list(array.tolist())
    raise TypeError(f"the array holds {array.dtype}, and not numbers")


def flags(given: Any, name: str) -> NDArray[np.bool_]:
    """Booleans, or the numbers 0 and 1."""
    missing = f"{name} is missing: it is {{}}"
    array = array_of(column(given, "flags", missing), missing)
    if array.dtype.kind not in "biuf":
        values = map(plain, array.tolist())
        array = np.array([it if isinstance(it, Real | np.bool_) else np.nan for it in values])

    refuse_first((array != 0) & (array != 1), f"{name} must be True or False")
    return array.astype(bool)


def nodes_and_values(given: Any) -> tuple[Any, Any]:
    """The nodes are None where there is only a column of numbers."""
    table = table_of(given)
    if table and len(table.columns) == 2:
        return table.columns[0], table.columns[1]
    if table or not hasattr(given, "items"):
        return None, given

    if hasattr(given, "index"):
        return given.index, given
    items = list(given.items())
    return [node for node, _ in items], [value for _, value in items]
