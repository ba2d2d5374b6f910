"""The components of a whole history of edges."""

from __future__ import annotations

import math
import os
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from ._clock import FAR_TICKS, Length, clock_for
from ._columns import check_lengths, flags, id_columns, is_count, refuse_first
from ._common import described
from ._keyed import Graph, from_pandas_edgelist
from ._native import TimelineCore, number_ids
from ._times import Times, check_alike, end_column, length_for, time_column

if TYPE_CHECKING:
    from numpy.typing import NDArray

COUNTS = ("vertices", "edges", "components", "isolated", "largest")
MOST_ROWS = 100_000_000
# A flow's four numbers, and their copies on the way out.
BYTES_PER_FLOW = 96
# A window of so many ticks outlasts any two times.
ENDLESS = 2**64


class TooLarge(MemoryError, ValueError):
    """The result that was asked for cannot be held."""


def memory_size() -> int:
    """In bytes. Windows has no such call, but it refuses an array that it cannot hold."""
    if not hasattr(os, "sysconf"):
        return 2**63
    return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")


def result_array(rows: int, columns: int) -> NDArray[np.int64]:
    size = rows * columns * np.dtype(np.int64).itemsize
    if size > memory_size():
        raise TooLarge(
            f"the result would have {rows} by {columns} numbers in {size / 2**30:.1f} GiB, which "
            "is more than the memory: ask about fewer moments, or for the flows"
        )
    return np.empty((rows, columns), np.int64)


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


class Timeline:
    """A whole history of edges, which can be asked about any moments.

    A moment includes all that happens at it. Loops are no edges, and the copies of an edge are one.
    Where a call takes `at`, that is one time or rising times, of the kind that the rows have. Each
    such call goes through the m rows once, lets other threads run, and stops on Ctrl-C.
    """

    def __init__(
        self,
        u: Any,
        v: Any,
        start: Any,
        end: Any = None,
        *,
        window: Any = None,
        removed: Any = None,
        nodes: Any = (),
    ) -> None:
        """Row i is an edge between u[i] and v[i] from start[i] on, in any order. O(n + m log m).

        - With `end`, it is gone at end[i], and never if that is missing or infinite.
        - With `removed`, a row that is True removes one copy instead. Rows of one time keep their
          order, and the removal of an absent edge raises ValueError.
        - With `window`, an edge also goes that long after its latest row, or else after its end.

        `nodes` are names or a number of nodes. They come first in the timeline's order, and count
        from the start. Others count from their first row.
        """
        self._build(u, v, time_column(start, "start"), [], end, window, removed, nodes)

    def _build(
        self,
        u: Any,
        v: Any,
        starts: Times,
        lengths: list[Length],
        end: Any = None,
        window: Any = None,
        removed: Any = None,
        nodes: Any = (),
    ) -> None:
        """Its clock also counts the given lengths."""
        if end is not None and removed is not None:
            raise TypeError("give end for intervals or removed for a log, and not both")

        columns = id_columns(np.arange(nodes) if is_count(nodes) else nodes, u, v)
        check_lengths(u=columns.sources, **{starts.name: starts.values})
        times = [starts]

        if end is not None:
            ends, are_endless = end_column(end, starts)
            times.append(ends)
        if removed is not None:
            removed = flags(removed, "removed")
            check_lengths(u=columns.sources, removed=removed)
        if window is not None:
            lengths = [*lengths, length_for(starts, window, "window")]

        # Its values are left behind, but for one that shows their kind.
        self._sample = starts._replace(values=starts.values[:1].copy())
        self._clock = clock_for([it.values for it in times], lengths)
        span = None
        if window is not None and lengths[-1].amount:
            span = min(max(lengths[-1].amount // self._clock.unit, 1), ENDLESS)

        self._ids, declared, pairs = number_ids(columns)
        self._row_count = len(starts.values)
        intervals = None if end is None else (self._clock.ticks(ends.values), are_endless)
        ticks = self._clock.ticks(starts.values)
        latest = (ticks if intervals is None else intervals[0]).max(initial=0)
        self._has_far_expiry = span is not None and int(latest) + span >= FAR_TICKS
        self._core = TimelineCore(len(self._ids), declared, pairs, ticks, intervals, removed, span)

    def _moments(self, at: Any) -> tuple[NDArray[Any], NDArray[np.int64]]:
        """The times as they are given back, and their ticks, which no other thread can change."""
        is_one = isinstance(at, str) or not np.iterable(at)
        times = time_column([at] if is_one else at, "at")
        check_alike(self._sample, times)

        ticks = self._clock.ticks(times.values).copy()
        if self._has_far_expiry:
            refuse_first(ticks >= FAR_TICKS, "the moment and the window are too far off to compare")
        return times.values.copy(), ticks

    def _rising(self, at: Any) -> tuple[NDArray[Any], NDArray[np.int64]]:
        times, ticks = self._moments(at)
        refuse_first(
            np.append(False, times[1:] < times[:-1]), "the moment is before the previous: sort them"
        )
        return times, ticks

    @property
    def nodes(self) -> list[Any]:
        """Those that were listed, and then the others as the rows name them. O(n)."""
        return list(self._ids.tolist())

    def counts(self, at: Any) -> dict[str, NDArray[Any]]:
        """The columns of sliding_components. O(log² n) amortised for each row and each moment."""
        return self._counts(*self._rising(at))

    def _counts(self, times: NDArray[Any], ticks: NDArray[np.int64]) -> dict[str, NDArray[Any]]:
        counts = result_array(len(COUNTS), len(ticks))
        self._core.counts(ticks, counts)
        return {"time": times, **dict(zip(COUNTS, counts, strict=True))}

    def labels(self, at: Any) -> NDArray[np.int64]:
        """Each node's label, with a row for each moment and a column for each of the nodes.

        A cluster that is the same at two successive moments keeps its label. Otherwise a label goes
        with the larger side of each merge and split, and is never used again once it ends. A node
        with no live edge is alone. A result that is larger than the memory raises MemoryError at
        once. It takes as long as counts, and O(n) for each moment.
        """
        _, ticks = self._rising(at)
        labels = result_array(len(ticks), len(self._ids))
        self._core.labels(ticks, labels)
        return labels

    def flows(self, at: Any) -> dict[str, NDArray[Any]]:
        """Who went from which cluster to which, as the columns time, before, after and size.

        A row counts the nodes whose label was `before` at the previous moment, and is `after` at
        this one. Nodes that keep their label have no row. The labels are those of labels(at). It
        takes as long as counts, and O(log n) for each edge at a node that moves.
        """
        times, ticks = self._rising(at)
        rows = self._core.flows(ticks, memory_size() // BYTES_PER_FLOW)
        places, before, after, size = rows.T.copy()
        return {"time": times[places], "before": before, "after": after, "size": size}

    def connected(self, a: Any, b: Any, at: Any) -> NDArray[np.bool_]:
        """Whether a path joined a[i] and b[i] at the time at[i], in any order, or all at one time.

        An unknown node raises KeyError. It takes as long as counts, and O(log n) for each question.
        """
        ids, _, ends = number_ids(id_columns(self._ids, a, b))
        if len(ids) > len(self._ids):
            row = (ends >= len(self._ids)).argmax() // 2
            (unknown,) = ids[len(self._ids) :][:1].tolist()
            raise KeyError(f"row {row}: the node {unknown!r} is not in the timeline")

        pairs = ends.reshape(-1, 2)
        _, ticks = self._moments(at)
        if not np.iterable(at):
            ticks = ticks.repeat(len(pairs))
        check_lengths(a=pairs, at=ticks)

        order = np.argsort(ticks)
        answers = np.empty(len(order), bool)
        answers[order] = self._core.connected(pairs[order].ravel(), ticks[order])
        return answers

    def graph(self, time: Any) -> Graph[Any]:
        """A Graph of all the nodes, and the edges that are live at one time. O(n + m log m)."""
        _, ticks = self._moments([time])
        sources, targets = self._ids[self._core.edges(ticks[0])].T
        return from_pandas_edgelist({"source": sources, "target": targets}, nodes=self._ids)

    def __repr__(self) -> str:
        return described(self, node=len(self._ids), row=self._row_count)


def sliding_components(
    u: Any, v: Any, t: Any, *, window: Any = None, every: Any
) -> dict[str, NDArray[Any]]:
    """Counts the components of a stream at each multiple of `every`, and at its last time.

    For other moments, labels or other kinds of history, see Timeline.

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
    times = time_column(t, "t")
    step = length_for(times, every, "every")
    if step.amount is None:
        raise ValueError(f"every must be positive and finite, and not {every!r}")

    timeline = Timeline.__new__(Timeline)
    timeline._build(u, v, times, [step], window=window)

    clock = timeline._clock
    moments = moments_of(clock.ticks(times.values), step.amount / clock.unit)
    shown = clock.times(moments)

    # The last float is given back with all its digits.
    if len(shown) and times.values.dtype.kind == "f":
        shown[-1] = times.values.max()
    return timeline._counts(shown, moments)
