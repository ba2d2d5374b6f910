"""Graphs and streams from the columns of a table."""

import datetime

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest

import dynamic_connectivity as dc

SOURCES = np.array([0, 1, 0, 3, 4, 2])
TARGETS = np.array([1, 2, 1, 4, 4, 3])
DAYS = np.array([1, 2, 4, 8, 8, 9])

# Each turns small numbers into distinct ids.
IDS = [
    lambda ids: ids,
    lambda ids: ids * 10**15 - 2**62,
    lambda ids: ids.astype("u8") + 2**63,
    lambda ids: ids / 2,
    lambda ids: ids.astype(str),
    lambda ids: ids.astype("M8[ns]"),
    lambda ids: [(id, "x") for id in ids],
    # Python gives the first two one hash, and NumPy would confuse the next two.
    lambda ids: [[-1, -2, 1, "1", b"1"][id] for id in ids],
    lambda ids: pd.Series(ids, dtype="Int64"),
    lambda ids: pd.Series(ids, dtype="string"),
    lambda ids: pd.Series(ids.astype(str), dtype="category"),
    lambda ids: pl.Series(ids.astype(str)),
]


def table_of(counts):
    return pd.DataFrame(counts).to_numpy().tolist()


@pytest.mark.parametrize("ids", IDS)
def test_ids_of_any_type_give_the_same_graph_and_the_same_stream(ids):
    frame = {"source": ids(SOURCES), "target": ids(TARGETS)}
    nodes = list(ids(np.arange(5)))

    for kind, count in [(dc.Graph, 5), (dc.MultiGraph, 6)]:
        graph = dc.from_pandas_edgelist(frame, create_using=kind)
        assert (type(graph), list(graph), len(graph.edges)) == (kind, nodes, count)
        assert graph.remove_edge(nodes[2], nodes[3]) == dc.Change("split", 3, 2)

    counts = dc.sliding_components(*frame.values(), DAYS, window=5, every=4)
    assert table_of(counts) == [[4, 3, 2, 1, 0, 3], [8, 5, 2, 3, 1, 2], [9, 5, 2, 3, 2, 3]]


@pytest.mark.parametrize("scale", [1, 10**9])
def test_a_large_table_agrees_with_networkx(scale):
    frame = pd.DataFrame(scale * np.random.default_rng(1).integers(60_000, size=(50_000, 2)))
    for table in [frame, frame.astype(str)]:
        ours = dc.from_pandas_edgelist(table, 0, 1)
        theirs = nx.from_pandas_edgelist(table, 0, 1)
        assert list(ours) == list(theirs) and ours.edges == set(theirs.edges)


def test_listed_nodes_come_first():
    frame = pl.DataFrame({"a": ["x", "y"], "b": ["y", "z"]})
    graph = dc.from_pandas_edgelist(frame, "a", "b", nodes=["z", "alone"])
    assert list(graph) == ["z", "alone", "x", "y"]
    assert graph.component_numbers().tolist() == [0, 1, 0, 0]


@pytest.mark.parametrize(
    "gapped",
    [
        pd.Series([1, 2, None]),
        pd.Series([1, 2, None], dtype="Int64"),
        pd.Series(["a", "b", None], dtype="string"),
        pd.Series(["a", "b", None], dtype="category"),
        pd.Series(["a", "b", None], dtype=object),
        pd.to_datetime(["2024", "2025", None]),
        pd.to_datetime(["2024", "2025", None], utc=True),
        pl.Series([1, 2, None]),
        np.ma.array([1, 2, 3], mask=[0, 0, 1]),
    ],
)
def test_a_missing_value_is_refused_by_its_row(gapped):
    whole = [7, 8, 9]
    calls = [
        lambda: dc.from_pandas_edgelist({"source": whole, "target": gapped}),
        lambda: dc.from_pandas_edgelist({"source": [], "target": []}, nodes=gapped),
        lambda: dc.sliding_components(gapped, whole, whole, every=1),
        lambda: dc.sliding_components(whole, whole, gapped, every=1),
        lambda: dc.SpanningForest((), pd.DataFrame({"u": whole, "v": gapped}), whole),
    ]
    for call in calls:
        with pytest.raises(ValueError, match=r"row 2: .*(missing|masked)"):
            call()


@pytest.mark.parametrize(("window", "every"), [(None, 50), (400, 3), (60, 60), (7, 90), (2.5, 7.5)])
def test_an_unsorted_stream_agrees_with_networkx(window, every):
    rng = np.random.default_rng(1)
    u, v = rng.integers(300, size=(2, 800))
    t = rng.integers(-333, 700, 800)
    counts = dc.sliding_components(u, v, t, window=window, every=every)

    multiples = [step * every for step in range(-400, 400) if t.min() <= step * every < t.max()]
    assert counts["time"].tolist() == [*multiples, t.max()]

    for time, *row in table_of(counts):
        is_live = (t <= time) & (t > time - (window or np.inf)) & (u != v)
        graph = nx.Graph(zip(u[is_live], v[is_live], strict=True))
        graph.add_nodes_from([*u[t <= time], *v[t <= time]])

        sizes = list(map(len, nx.connected_components(graph)))
        assert row == [len(graph), len(graph.edges), len(sizes), sizes.count(1), max(sizes)]


@pytest.mark.parametrize(
    "times",
    [
        DAYS.astype("M8[D]"),
        DAYS.astype("M8[D]").tolist(),
        DAYS.astype("M8[D]").astype("M8[us]").tolist(),
        pd.to_datetime(DAYS, unit="D"),
        pd.Series(pd.to_datetime(DAYS, unit="D", utc=True)).dt.tz_convert("-05:00"),
        list(pd.to_datetime(DAYS, unit="D", utc=True).tz_convert("+09:00")),
        pl.Series(DAYS.astype("M8[D]")),
    ],
)
@pytest.mark.parametrize(
    "hours",
    [lambda n: f"{n}h", lambda n: datetime.timedelta(hours=n), lambda n: np.timedelta64(n, "h")],
)
def test_datetimes_count_as_numbers_do(times, hours):
    counts = dc.sliding_components(SOURCES, TARGETS, times, window=hours(100), every=hours(36))
    expected = dc.sliding_components(SOURCES, TARGETS, 24 * DAYS, window=100, every=36)

    assert np.array_equal(counts.pop("time"), expected.pop("time").astype("M8[h]"))
    assert table_of(counts) == table_of(expected)


def test_extreme_streams():
    assert table_of(dc.sliding_components([], [], [], window=1, every=1)) == []

    t = np.array([-(2**63) + 1, 2**63 - 1])
    counts = dc.sliding_components([0, 2], [1, 3], t, window=2**63, every=2**62)
    assert counts["edges"].tolist() == [1, 1, 0, 1]

    # In nanoseconds, this window overflows.
    lengths = {"window": np.timedelta64(250_000, "D"), "every": "30D"}
    counts = dc.sliding_components(
        SOURCES, TARGETS, DAYS.astype("M8[D]").astype("M8[ns]"), **lengths
    )
    assert counts["edges"].tolist() == [4]


@pytest.mark.parametrize(
    ("t", "lengths", "error", "message"),
    [
        ([1, 2], {"every": 0}, ValueError, "positive"),
        ([1, 2], {"every": 1, "window": -1}, ValueError, "positive"),
        ([1, 2], {"every": 1, "window": float("nan")}, ValueError, "positive"),
        ([1, 2], {"every": "1h"}, TypeError, "t holds numbers"),
        ([1, 2], {"every": 1e-9}, ValueError, "the limit is"),
        ([1, 2**60 + 1], {"every": 2**59, "window": np.inf}, ValueError, "row 1: .*too large"),
        ([1, np.inf], {"every": 1}, ValueError, "row 1"),
        ([1], {"every": 1}, ValueError, "u has 2, t has 1"),
        (["2024-01-02", "2024-02-01"], {"every": "1D"}, TypeError, "not numbers or times"),
        (DAYS[:2].astype("M8[D]"), {"every": 3600}, TypeError, "length of time"),
        (DAYS[:2].astype("M8[D]"), {"every": "3600"}, TypeError, "length of time"),
        (DAYS[:2].astype("M8[D]"), {"every": np.timedelta64(1, "M")}, TypeError, "fixed length"),
        (
            np.array(["2000", "3000"], "M8[s]"),
            {"every": np.timedelta64(1, "ns")},
            ValueError,
            "row 1",
        ),
    ],
)
def test_bad_times_are_refused(t, lengths, error, message):
    with pytest.raises(error, match=message):
        dc.sliding_components([0, 1], [1, 2], t, **lengths)
