"""The components of a stream of edges over time."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from ._columns import check_lengths, id_columns
from ._native import window_counts
from ._times import clock_for, length_for, time_column

if TYPE_CHECKING:
    from numpy.typing import NDArray

COUNTS = ("vertices", "edges", "components", "isolated", "largest")
MOST_ROWS = 100_000_000


def moments_of(ticks: NDArray[np.int64], step: Fraction) -> NDArray[np.int64]:
    """Each multiple of the step from the first time on, and then the last time."""
    if not len(ticks):
        return ticks

    # Between floats a step need not be whole, and its multiples go to the nearest tick.
    half = Fraction(1, 2)
    start = int(ticks.min())
    end = int(ticks.max())
    first = math.ceil((start - half) / step)
    last = math.ceil((end - half) / step)
    if last - first >= MOST_ROWS:
        raise ValueError(f"every gives {last - first + 1} rows, and the limit is {MOST_ROWS}")

    # Python's integers do not overflow.
    numerator, denominator = step.as_integer_ratio()
    multiples = ((2 * k * numerator + denominator) // (2 * denominator) for k in range(first, last))
    return np.append(np.fromiter(multiples, np.int64), end)


def expired_counts(times: NDArray[Any], moments: NDArray[Any], window: Any) -> list[int]:
    """How many of the sorted times are a window or more before each moment."""
    if window is None or not len(times):
        return [0] * len(moments)

    # Python's integers do not overflow, and nothing has expired before the first time.
    start = times[0].item()
    limits = [moment - window for moment in moments.tolist() if moment - window >= start]
    counts: list[int] = np.searchsorted(times, np.array(limits, times.dtype), "right").tolist()
    return [0] * (len(moments) - len(counts)) + counts


def sliding_components(
    u: Any, v: Any, t: Any, *, window: Any = None, every: Any
) -> dict[str, NDArray[Any]]:
    """Counts the components of a stream at each multiple of `every`, and at its last time.

    Row i is an edge between u[i] and v[i] at time t[i], in any order. Ids are of any hashable type.
    An edge is live at time T if it has a row in (T - window, T], or with no window in any up to T.
    Times are numbers or datetimes, which count in UTC. For datetimes, the two lengths are
    timedeltas, or text such as "7D" if pandas is installed.

    Returns a dict of arrays, with the columns of `harness components`:

    - time
    - vertices: those seen so far. They stay when their edges expire.
    - edges: the live ones, as distinct pairs without loops
    - components: isolated vertices included
    - isolated: the vertices with no live edge. Subtract it from components for the live ones.
    - largest: the vertices in the largest component

    A missing id or time raises ValueError. O(log² n) amortised for each row and each moment.
    """
    columns = id_columns((), u, v)
    times = time_column(t, "t")
    check_lengths(u=columns.sources, t=times.values)

    step = length_for(times, every, "every")
    length = step if window is None else length_for(times, window, "window")
    if step.amount is None:
        raise ValueError(f"every must be positive and finite, and not {every!r}")

    clock = clock_for([times], [step, length])
    span = None
    if window is not None and length.amount:
        span = max(length.amount // clock.unit, 1)

    ticks = clock.ticks(times.values)
    order = np.argsort(ticks, kind="stable").astype(np.int64, copy=False)
    ticks = ticks[order]
    moments = moments_of(ticks, step.amount / clock.unit)
    arrived = np.searchsorted(ticks, moments, "right").tolist()

    counts = window_counts(columns, order, arrived, expired_counts(ticks, moments, span))
    return {"time": clock.times(moments), **dict(zip(COUNTS, counts.T.copy(), strict=True))}
