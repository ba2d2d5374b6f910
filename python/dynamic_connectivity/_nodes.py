"""Single ids that are not the same node as their like from another library, unless they are helped.

An Arrow scalar stands for its value. A time of NumPy's stays as it is, and is the same node as the
date, datetime or timedelta that it spells.
"""

import datetime
from functools import lru_cache
from typing import Any

import numpy as np

NUMPY_TIMES = (np.datetime64, np.timedelta64)
TIMES = (*NUMPY_TIMES, datetime.date, datetime.timedelta)
MISSING_TYPES = ("NAType", "NaTType")


def is_arrow_scalar(kind: type) -> bool:
    return hasattr(kind, "as_py") and kind.__module__.startswith("pyarrow")


@lru_cache
def needs_help(kind: type) -> bool:
    is_time = kind is datetime.date or issubclass(kind, NUMPY_TIMES)
    return is_time or is_arrow_scalar(kind) or kind.__name__ in MISSING_TYPES


def plain(given: Any) -> Any:
    """The value of an Arrow scalar, and None for anything that marks a gap but NaN."""
    if is_arrow_scalar(type(given)):
        return given.as_py()

    is_nat = isinstance(given, NUMPY_TIMES) and np.isnat(given)
    return None if is_nat or type(given).__name__ in MISSING_TYPES else given


def spelling(node: Any) -> Any:
    """One form for all spellings of a time. With nanoseconds it is an int, which pandas hashes."""
    if type(node) is datetime.date:
        return datetime.datetime(node.year, node.month, node.day)
    if getattr(node, "nanosecond", 0) or getattr(node, "nanoseconds", 0):
        return node.value
    if not isinstance(node, NUMPY_TIMES) or node.dtype in ("m8", "m8[M]", "m8[Y]"):
        return node

    in_microseconds = node.astype(f"{node.dtype.kind}8[us]")
    if in_microseconds == node:
        return in_microseconds.item()
    return node.astype(f"{node.dtype.kind}8[ns]").item()


def node_and_hash(given: Any) -> tuple[Any, int]:
    node = plain(given)
    return node, hash(spelling(node))


def are_same(a: Any, b: Any) -> bool:
    """For two nodes that have one hash, and that `==` tells apart."""
    has_numpy_time = isinstance(a, NUMPY_TIMES) or isinstance(b, NUMPY_TIMES)
    are_times = isinstance(a, TIMES) and isinstance(b, TIMES)
    return has_numpy_time and are_times and bool(spelling(a) == spelling(b))
