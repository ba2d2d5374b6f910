"""Timelines, against the edges that a plain reading of their rows finds live at each moment."""

import _thread
import datetime
import threading
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import dynamic_connectivity as dc

MOMENTS = np.array([-1, 0, 3, 3, 4, 9, 10, 11, 25, 26, 27, 40, 41, 99])
NEW_YEAR = pd.Timestamp("2024-01-01")


class History:
    """Random intervals, given in one of the four ways. `clock` turns its integers into times."""

    def __init__(self, way, window, clock=lambda times: times, length=lambda length: length):
        rng = np.random.default_rng(1)
        self.u, self.v = np.char.add("n", rng.integers(25, size=(2, 80)).astype(str))
        self.start = rng.choice(50, 80)
        self.end = self.start + rng.choice([0, 1, 5, 20, np.inf], 80)
        self.way = way
        self.window = window

        rows = [self.u, self.v, clock(self.start)]
        more = {"window": window and length(window), "nodes": ["alone", "n3"]}
        has_end = np.isfinite(self.end)
        if way == "arrivals":
            self.end[:] = np.inf
        elif way == "intervals":
            more["end"] = clock(np.where(has_end, self.end, np.nan))
        else:
            ends = [np.append(self.u, self.v[has_end]), np.append(self.v, self.u[has_end])]
            rows = [*ends, clock(np.append(self.start, self.end[has_end]))]
            more["removed"] = np.arange(len(rows[0])) >= len(self.u)
        self.timeline = dc.Timeline(*rows, **more)

    def graph(self, now):
        def pairs(is_chosen):
            chosen = is_chosen & (self.start <= now) & (self.u != self.v)
            return set(map(frozenset, zip(self.u[chosen], self.v[chosen], strict=True)))

        if self.way == "intervals":
            live = pairs(self.end + (self.window or 0) > now)
        else:
            live = pairs(self.end > now) & pairs(self.start > now - (self.window or np.inf))

        graph = nx.Graph(map(tuple, live))
        graph.add_nodes_from(self.timeline.nodes)
        return graph


WAYS = [(way, window) for way in ["arrivals", "intervals", "log"] for window in [None, 7]]


def in_days(days):
    return NEW_YEAR + pd.to_timedelta(days, "D")


@pytest.mark.parametrize(("way", "window"), WAYS)
@pytest.mark.parametrize(
    ("clock", "length"),
    [
        (lambda times: times, int),
        (lambda times: times * 0.1, lambda length: length / 10),
        (in_days, datetime.timedelta),
        (lambda days: pl.Series(in_days(days).to_numpy()).dt.date(), lambda days: f"{days}D"),
        (lambda days: pa.array(in_days(days).tz_localize("Asia/Tokyo")), pd.offsets.Day),
        (lambda days: list(in_days(days)), datetime.timedelta),
    ],
)
def test_counts_and_graphs(way, window, clock, length):
    history = History(way, window, clock, length)
    counts = history.timeline.counts(clock(MOMENTS))
    assert list(counts) == ["time", "vertices", "edges", "components", "isolated", "largest"]

    for row, (now, moment) in enumerate(zip(MOMENTS, clock(MOMENTS), strict=True)):
        model = history.graph(now)
        graph = history.timeline.graph(moment)
        assert list(graph) == history.timeline.nodes and graph.edges == set(model.edges)

        has_begun = history.start <= now
        seen = model.subgraph(["alone", "n3", *history.u[has_begun], *history.v[has_begun]])
        sizes = list(map(len, nx.connected_components(seen)))
        expected = [len(seen), len(seen.edges), len(sizes), sizes.count(1), max(sizes)]
        assert [column[row] for column in list(counts.values())[1:]] == expected


@pytest.mark.parametrize(("way", "window"), WAYS)
def test_labels_and_flows(way, window):
    history = History(way, window)
    labels = history.timeline.labels(MOMENTS)
    assert history.timeline.nodes[:2] == ["alone", "n3"]

    earlier = {}
    for now, row in zip(MOMENTS, labels, strict=True):
        groups = pd.Series(history.timeline.nodes).groupby(row)
        clusters = {frozenset(members): label for label, members in groups}
        assert set(clusters) == set(map(frozenset, nx.connected_components(history.graph(now))))
        assert all(earlier.get(members, label) == label for members, label in clusters.items())
        earlier = clusters

    expected = Counter()
    for now, before, after in zip(MOMENTS[1:], labels, labels[1:], strict=False):
        expected.update((now, a, b) for a, b in zip(before, after, strict=True) if a != b)
    flows = pd.DataFrame(history.timeline.flows(MOMENTS))
    assert flows.set_index(["time", "before", "after"])["size"].to_dict() == expected


@pytest.mark.parametrize(("way", "window"), WAYS)
def test_questions_in_any_order(way, window):
    history = History(way, window)
    rng = np.random.default_rng(2)
    a, b = rng.choice(history.timeline.nodes, (2, 200))
    at = rng.choice(MOMENTS, 200) + 0.5

    expected = [nx.has_path(history.graph(t), u, v) for u, v, t in zip(a, b, at, strict=True)]
    assert history.timeline.connected(a, b, at).tolist() == expected
    assert np.array_equal(
        history.timeline.connected(a, b, 9), history.timeline.connected(a, b, [9] * 200)
    )


def test_an_attack_curve():
    timeline = dc.Timeline([0, 1, 2, 3], [1, 2, 3, 0], [0] * 4, end=[2, 1, 4, 3])
    assert timeline.counts(range(5))["largest"].tolist() == [4, 4, 3, 2, 1]


def test_local_midnights_across_a_change_of_the_clocks():
    times = pd.to_datetime(["2024-03-30 23:30", "2024-04-01 00:30"]).tz_localize("Europe/Berlin")
    timeline = dc.Timeline([0, 1], [1, 2], times)
    midnights = pd.date_range("2024-03-30", periods=4, tz="Europe/Berlin")

    counts = timeline.counts(midnights)
    assert counts["edges"].tolist() == [0, 1, 1, 2]
    assert timeline.counts(counts["time"])["edges"].tolist() == [0, 1, 1, 2]
    with pytest.raises(TypeError, match="time zone"):
        timeline.counts(midnights.tz_localize(None))


def test_ends_that_never_come():
    last_day = np.array(["9999-12-31"], "M8[D]")
    masked = np.ma.array(last_day, mask=[True])
    for end in [[None], [pd.NA], [pd.NaT], pa.array([None]), pl.Series([None]), last_day, masked]:
        timeline = dc.Timeline([0], [1], in_days([0]).as_unit("ns"), end=end)
        assert timeline.counts(np.datetime64("3000-01-01"))["edges"].tolist() == [1]


def test_nothing():
    timeline = dc.Timeline([], [], [], end=[], nodes=["a", "b"])
    assert timeline.labels(in_days([0, 1])).tolist() == [[0, 1], [0, 1]]
    assert timeline.labels([]).shape == (0, 2) and len(timeline.flows([])["size"]) == 0
    assert repr(timeline) == "<Timeline with 2 nodes and 0 rows>"


def line(**more):
    return dc.Timeline([0, 1], [1, 2], more.pop("start", [5, 1]), **more)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: line(removed=[True, False]), ValueError, "row 0: .*absent"),
        (lambda: line(removed=[1, -1]), ValueError, "row 1: removed must be"),
        (lambda: line(removed=["no", "no"]), ValueError, "row 0: removed must be"),
        (lambda: line(removed=pl.Series([False, None])), ValueError, "row 1: .*missing"),
        (lambda: line(removed=[False]), ValueError, "removed has 1"),
        (lambda: line(removed=[0, 0], end=[6, 6]), TypeError, "not both"),
        (lambda: line(end=[6, 0], window=9), ValueError, "row 1: the end is before"),
        (lambda: line(end=[None, -np.inf]), ValueError, "row 1: "),
        (lambda: line(end=[6]), ValueError, "end has 1"),
        (lambda: line(end=in_days([0, 1])), TypeError, "starts are numbers"),
        (lambda: line(start=[0.1, 0.2], end=[0.3, 1e30]), ValueError, "row 0: .*is inf"),
        (lambda: line(window="1D"), TypeError, "start holds numbers"),
        (lambda: line(start=[0.0, 0.5], window=1e9).counts([2e9]), ValueError, "too far off"),
        (lambda: line().counts([1, 3, 2]), ValueError, "row 2: .*sort"),
        (lambda: line().labels([1, np.nan]), ValueError, "row 1: .*missing"),
        (lambda: line().flows(in_days([0])), TypeError, "starts are numbers"),
        (lambda: line().connected([0, 1], [1, "x"], 1), KeyError, "row 1: the node 'x'"),
        (lambda: line().connected([0], [1], [1, 2]), ValueError, "at has 2"),
    ],
)
def test_bad_input(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_a_result_that_is_too_large_is_refused_with_its_size():
    timeline = line(nodes=2**20)
    with pytest.raises(MemoryError, match=r"8192\.0 GiB"):
        timeline.labels(np.arange(2**20))


def test_another_thread_runs_during_a_long_call_and_can_interrupt_it():
    # At each moment, half of a path of a million nodes changes its label.
    path = np.arange(10**6)
    door = np.full(10**5, len(path) // 2)
    u = np.concatenate([np.delete(path, door[0]), door])
    starts = np.concatenate([np.zeros(len(path) - 1, int), 2 * np.arange(len(door))])
    timeline = dc.Timeline(u, u + 1, starts, end=np.where(u == door[0], starts + 1, np.inf))

    threading.Timer(0.2, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        timeline.flows(np.arange(2 * len(door)))
