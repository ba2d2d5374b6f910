"""Times whole histories beside the way that they are done without a Timeline, and compares answers.

    pip install ".[bench]"
    python python/benchmarks/timelines.py --stream CollegeMsg.txt.gz --roads road-usroads.mtx

`jobs.py stream` has the sliding windows against SciPy.
"""

import argparse
import os
import pickle
import statistics
import subprocess
import sys
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
import scipy.sparse
from jobs import ROUNDS, by_turns, matrix_of, messages, report
from numpy.typing import NDArray
from scipy.sparse import csgraph

import dynamic_connectivity as dc

HOUR = 3600
MEAN_DURATION = 7 * 24 * HOUR

# It times one call of whichever build it imports.
TIMED_CALL = """
import pickle, sys, time, dynamic_connectivity as dc
frame, window = pickle.load(sys.stdin.buffer)
start = time.perf_counter()
counts = dc.sliding_components(frame.u, frame.v, frame.t, window=window, every="1h")
pickle.dump((time.perf_counter() - start, counts), sys.stdout.buffer)
"""


def intervals(stream: Path) -> None:
    """Each message lasts a week on average. SciPy is given numbered ids, and the rows in order."""
    table = np.loadtxt(stream, dtype=np.int64, usecols=(0, 1, 2))
    table = table[np.argsort(table[:, 2], kind="stable")]
    names, numbers = np.unique(table[:, :2], return_inverse=True)
    u, v = numbers.reshape(-1, 2).T

    start = table[:, 2]
    end = start + np.random.default_rng(1).exponential(MEAN_DURATION, len(start)).astype(np.int64)
    hours = np.arange(start[0], start[-1], HOUR)

    def timeline() -> dc.Timeline:
        return dc.Timeline(table[:, 0], table[:, 1], start, end=end, nodes=names)

    def snapshot(hour: int) -> tuple[int, NDArray[np.int32]]:
        live = np.flatnonzero(end[: np.searchsorted(start, hour, "right")] > hour)
        return csgraph.connected_components(matrix_of(len(names), u[live], v[live]), False)

    def their_counts() -> list[tuple[int, int]]:
        return [(count, np.bincount(labels).max()) for count, labels in map(snapshot, hours)]

    ours, theirs = by_turns(lambda: timeline().counts(hours), their_counts)
    counts = zip(ours.answer["components"], ours.answer["largest"], strict=True)
    assert list(counts) == theirs.answer
    report("hourly counts of intervals", ours.seconds, theirs.seconds)

    ours, theirs = by_turns(
        lambda: timeline().labels(hours),
        lambda: np.array([labels for _, labels in map(snapshot, hours)]),
    )
    for labels, expected in zip(ours.answer, theirs.answer, strict=True):
        assert (
            len(set(zip(labels, expected, strict=True))) == len(set(labels)) == len(set(expected))
        )
    report("hourly labels of intervals", ours.seconds, theirs.seconds)


def attack(roads: Path) -> None:
    """The largest component after each removal, in a random order."""
    matrix = scipy.sparse.triu(scipy.io.mmread(roads), 1).tocoo()
    count = matrix.shape[0]
    order = np.random.default_rng(1).permutation(matrix.nnz)
    u, v = matrix.row[order], matrix.col[order]

    def ours() -> NDArray[Any]:
        steps = np.arange(1, len(u) + 1)
        return dc.Timeline(u, v, np.zeros_like(steps), end=steps).counts(steps)["largest"]

    def backwards() -> list[int]:
        parents = list(range(count))
        sizes = [1] * count
        largest = 1
        curve = []
        for a, b in zip(u[::-1].tolist(), v[::-1].tolist(), strict=True):
            curve.append(largest)
            while parents[a] != a:
                parents[a] = a = parents[parents[a]]
            while parents[b] != b:
                parents[b] = b = parents[parents[b]]
            if a != b:
                if sizes[a] < sizes[b]:
                    a, b = b, a
                parents[b] = a
                sizes[a] += sizes[b]
                largest = max(largest, sizes[a])
        return curve[::-1]

    first, second = by_turns(ours, backwards)
    assert first.answer.tolist() == second.answer
    report("attack curve", first.seconds, second.seconds)


def other_build(folder: Path) -> None:
    """Two million messages among 300,000 people, hourly. Each call has a process of its own."""
    frame = messages(300_000)

    def call(window: str, **variables: str) -> Any:
        given = pickle.dumps((frame, window))
        command = [sys.executable, "-c", TIMED_CALL]
        return pickle.loads(
            subprocess.check_output(command, input=given, env=os.environ | variables)
        )

    for window in ["30D", "7D"]:
        builds = [partial(call, window), partial(call, window, PYTHONPATH=str(folder))]
        ours, theirs = zip(*[[build() for build in builds] for _ in range(ROUNDS)], strict=True)

        assert all(
            np.array_equal(ours[0][1][name], column) for name, column in theirs[0][1].items()
        )
        medians = [statistics.median(seconds for seconds, _ in runs) for runs in (ours, theirs)]
        report(f"hourly counts with a window of {window}, against the other build", *medians)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--stream", type=Path, help="a text file of rows `u v time`")
    parser.add_argument("--roads", type=Path, help="a graph in Matrix Market's format")
    parser.add_argument("--build", type=Path, help="the folder of a `pip install --target`")
    arguments = parser.parse_args()

    for job, path in [
        (intervals, arguments.stream),
        (attack, arguments.roads),
        (other_build, arguments.build),
    ]:
        if path:
            job(path)
