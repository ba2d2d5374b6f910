"""The components of a stream of edges over time."""

from __future__ import annotations

import datetime
import math
import numbers
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from ._native import window_counts
from ._tables import check_lengths, column, id_columns

if TYPE_CHECKING:
    from numpy.typing import NDArray

COUNTS = ("vertices", "edges", "components", "isolated", "largest")
MOST_ROWS = 100_000_000
UNFIXED_UNITS = ("generic", "M", "Y")


class Clock(NamedTuple):
    """Times and lengths as plain numbers of one unit, and the dtype that they came from."""

    times: NDArray[Any]
    window: Any
    every: Any
    dtype: np.dtype[Any]


def clock_in(times: NDArray[Any], window: Any, every: Any, ticks: Callable[[Any], Any]) -> Clock:
    """`ticks` turns a length into the unit of the times."""
    plain = times if times.dtype.kind == "f" else times.view(np.int64)
    return Clock(plain, None if window is None else ticks(window), ticks(every), times.dtype)


def refuse_first(is_bad: NDArray[np.bool_], problem: str) -> None:
    if is_bad.any():
        raise ValueError(f"row {is_bad.argmax()}: the time is {problem}")


def in_utc(moment: datetime.date) -> Any:
    if isinstance(moment, datetime.datetime) and moment.tzinfo:
        moment = moment.astimezone(datetime.timezone.utc).replace(tzinfo=None)
    return moment.to_datetime64() if hasattr(moment, "to_datetime64") else np.datetime64(moment)


def time_column(given: Any) -> NDArray[Any]:
    """Numbers, datetime64 or timedelta64. Times with a zone become UTC."""
    if getattr(getattr(given, "dtype", None), "tz", None):
        given = given.to_numpy(f"datetime64[{given.dtype.unit}]")

    times = column(given, "t")
    if times.dtype == object:
        # pandas' NA compares as NA, which is neither true nor false.
        is_missing = [time is None or (time == time) not in {True} for time in times]
        refuse_first(np.array(is_missing, bool), "missing")
        times = np.array([in_utc(it) if isinstance(it, datetime.date) else it for it in times])

    if times.dtype.kind not in "iufmM":
        raise TypeError(f"t holds {times.dtype}, and not numbers or times of one kind")
    refuse_first(~np.isfinite(times), "missing or infinite")
    return times


def duration(given: Any, name: str) -> np.timedelta64[Any]:
    if isinstance(given, str):
        import pandas

        # pandas would read a bare number as nanoseconds.
        if given.strip()[-1:].isalpha() or ":" in given:
            given = pandas.Timedelta(given)

    # Only pandas' timedelta has nanoseconds.
    if hasattr(given, "to_timedelta64"):
        given = given.to_timedelta64()
    elif isinstance(given, datetime.timedelta):
        given = np.timedelta64(given)

    if not isinstance(given, np.timedelta64) or np.datetime_data(given.dtype)[0] in UNFIXED_UNITS:
        raise TypeError(f"{name} must be a fixed length of time, such as '7D', and not {given!r}")
    return given


def clock_of_dates(times: NDArray[Any], window: Any, every: Any) -> Clock:
    every = duration(every, "every")
    length = every if window is None else duration(window, "window")

    # The finest unit of the three loses nothing, unless the times overflow in it.
    dtype = np.result_type(times.dtype, every.dtype, length.dtype)
    converted = times.astype(dtype, copy=False)
    if dtype != times.dtype:
        refuse_first(converted.astype(times.dtype) != times, f"too far off to count as {dtype}")

    def ticks(length: np.timedelta64[Any]) -> int:
        """As one of Python's integers, which does not overflow."""
        unit = np.ones(1, length.dtype).astype(dtype.str.replace("M8", "m8"))
        return int(length.astype(np.int64)) * int(unit.view(np.int64)[0])

    return clock_in(converted, None if window is None else length, every, ticks)


def clock_of_numbers(times: NDArray[Any], window: Any, every: Any) -> Clock:
    lengths = [every] if window is None else [every, window]
    for length in lengths:
        if not isinstance(length, numbers.Real) or isinstance(length, np.timedelta64):
            raise TypeError(f"t holds numbers, so window and every must be too, and not {length!r}")

    if times.dtype.kind == "f" or not all(float(length).is_integer() for length in lengths):
        is_rounded = times.astype(np.float64).astype(times.dtype) != times
        refuse_first(is_rounded, "too large to go with a window or a step that is no integer")
        return clock_in(times.astype(np.float64), window, every, float)

    refuse_first(times > np.iinfo(np.int64).max, "too large")
    return clock_in(times.astype(np.int64), window, every, int)


def moments_of(times: NDArray[Any], every: Any) -> NDArray[Any]:
    """Each multiple of the step from the first of the sorted times, and then the last time."""
    if not len(times):
        return times

    start, end = times[0].item(), times[-1].item()
    first, last = (int(-(-time // every)) for time in (start, end))
    if last - first >= MOST_ROWS:
        raise ValueError(f"every gives {last - first + 1} rows, and the limit is {MOST_ROWS}")

    multiples = np.arange(first, last, dtype=times.dtype) * every if first < last else times[:0]
    return np.append(multiples[multiples < end], end)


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
    columns = id_columns(u, v)
    times = time_column(t)
    check_lengths(u=columns[1], t=times)

    clock_of = clock_of_dates if times.dtype.kind in "mM" else clock_of_numbers
    clock = clock_of(times, window, every)
    if not 0 < clock.every < math.inf or not (clock.window is None or clock.window > 0):
        raise ValueError(f"window and every must be positive, and not {window!r} and {every!r}")

    order = np.argsort(clock.times, kind="stable").astype(np.int64, copy=False)
    ticks = clock.times[order]
    moments = moments_of(ticks, clock.every)
    arrived = np.searchsorted(ticks, moments, "right").tolist()

    counts = window_counts(columns, order, arrived, expired_counts(ticks, moments, clock.window))
    return {"time": moments.view(clock.dtype), **dict(zip(COUNTS, counts.T.copy(), strict=True))}
