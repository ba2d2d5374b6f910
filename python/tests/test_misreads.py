"""Arguments that could pass for something else. The advice of each refusal is followed."""

import datetime
import pickle
from decimal import Decimal
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import dynamic_connectivity as dc

pytestmark = pytest.mark.filterwarnings("error")

TRIANGLE = [(0, 1), (1, 2), (0, 2)]
TRIPLES = [("a", "b", 0.5), ("b", "c", 0.25)]
BY_ROW = {0: 9.0, 1: 7.0, 2: 0.5}
DENSE = np.array([[0, 1, 0], [1, 0, 0], [0, 0, 0]])
WIDE = pl.DataFrame({"km": [5, 7], "u": [0, 1], "v": [1, 2], "cost": [1, 2]})
ROADS = nx.Graph([("a", "b", {"km": 4}), ("b", "c", {"km": 1}), ("a", "c", {"km": 2})])
DAYS = pd.to_datetime(["2024-05-01", "2024-05-03", "2024-05-05"])


def edge_counts(times, **lengths):
    ends = range(len(times)), range(1, len(times) + 1)
    return dc.sliding_components(*ends, times, **lengths)["edges"].tolist()


def weight(*arguments, **keywords):
    return dc.SpanningForest(*arguments, **keywords).total_weight()


def size(graph):
    return len(graph), len(graph.edges)


@pytest.mark.parametrize(
    ("wrong", "advice", "right", "answer"),
    [
        (
            lambda: weight(3, TRIANGLE, BY_ROW),
            r"its values\(\)",
            lambda: weight(3, TRIANGLE, BY_ROW.values()),
            7.5,
        ),
        (
            lambda: weight(3, TRIANGLE, {1, 2, 3}),
            "order",
            lambda: weight(3, TRIANGLE, [1, 2, 3]),
            3,
        ),
        (lambda: weight(TRIPLES), "as edges=", lambda: weight(edges=TRIPLES), 0.75),
        (
            lambda: weight([(0, 0, 0)]),
            r"edges=\[\]",
            lambda: len(dc.SpanningForest([(0, 0, 0)], edges=[])),
            1,
        ),
        (lambda: weight(ROADS), "attribute as weights=", lambda: weight(ROADS, weights="km"), 3),
        (
            lambda: weight(WIDE),
            "column, as weights=",
            lambda: weight(WIDE["km", "u", "v"], weights="km"),
            12,
        ),
        (
            lambda: weight(dc.ThresholdGraph(2)),
            r"list\(it\)",
            lambda: len(dc.SpanningForest(list(dc.ThresholdGraph(2)))),
            2,
        ),
        (lambda: dc.Graph(WIDE), "select the two", lambda: size(dc.Graph(WIDE["u", "v"])), (3, 2)),
        (
            lambda: dc.Graph(WIDE),
            "'source' and 'target'",
            lambda: size(dc.Graph(WIDE.rename({"u": "source", "v": "target"}))),
            (3, 2),
        ),
        (
            lambda: dc.from_pandas_edgelist(WIDE.lazy(), "u", "v"),
            r"collect\(\)",
            lambda: size(dc.from_pandas_edgelist(WIDE.lazy().collect(), "u", "v")),
            (3, 2),
        ),
        (
            lambda: dc.Graph({"source": [0], "target": [1]}),
            "from_pandas_edgelist",
            lambda: size(dc.from_pandas_edgelist({"source": [0], "target": [1]})),
            (2, 1),
        ),
        (
            lambda: dc.Graph({0: [1, 2]}),
            "networkx.Graph",
            lambda: size(dc.Graph(nx.Graph({0: [1, 2]}))),
            (3, 2),
        ),
        (
            lambda: dc.Graph().add_nodes_from(WIDE),
            "one of its columns",
            lambda: dc.Graph().add_nodes_from(WIDE["u"]),
            None,
        ),
        (lambda: weight({(0, 1): 2}), "as edges=", lambda: weight(edges={(0, 1): 2}), 2),
        (
            lambda: weight(pd.DataFrame(DENSE)),
            "csr_array",
            lambda: weight(sparse.csr_array(pd.DataFrame(DENSE))),
            1,
        ),
        (
            lambda: dc.MultiGraph(DENSE.nonzero()),
            "zip",
            lambda: size(dc.MultiGraph(zip(*DENSE.nonzero(), strict=True))),
            (2, 2),
        ),
        (
            lambda: dc.MultiGraph(pd.DataFrame(TRIANGLE).itertuples()),
            "index=False",
            lambda: size(dc.MultiGraph(pd.DataFrame(TRIANGLE).itertuples(index=False))),
            (3, 3),
        ),
        (
            lambda: dc.Graph(dc.SpanningForest([(0, 1)])),
            "pairs of nodes",
            lambda: size(dc.Graph([(0, 1)])),
            (2, 1),
        ),
        (
            lambda: edge_counts([Decimal("1700000000.000000001")], every=1),
            "use integers",
            lambda: edge_counts([1700000000_000000001], every=1),
            [1],
        ),
        (lambda: dc.Graph(7), "pairs of nodes", lambda: size(dc.Graph(TRIANGLE)), (3, 3)),
        (lambda: dc.IndexGraph(ROADS), "MultiGraph", lambda: size(dc.MultiGraph(ROADS)), (3, 3)),
        (
            lambda: dc.MultiGraph(DENSE),
            "csr_array",
            lambda: size(dc.MultiGraph(sparse.csr_array(DENSE))),
            (3, 1),
        ),
        (
            lambda: dc.MultiGraph(DENSE.tolist()),
            "tuples",
            lambda: size(dc.MultiGraph(map(tuple, DENSE.tolist()))),
            (2, 2),
        ),
        (lambda: weight(DENSE), "csr_array", lambda: weight(sparse.csr_array(DENSE)), 1),
        (
            lambda: dc.IndexGraph(np.eye(4, dtype=int)),
            "csr_array",
            lambda: size(dc.IndexGraph(sparse.csr_array(np.eye(4)))),
            (4, 4),
        ),
        (
            lambda: edge_counts(["2024-05-01"], every="1D"),
            "to_datetime",
            lambda: edge_counts(pd.to_datetime(["2024-05-01"]), every="1D"),
            [1],
        ),
    ],
)
def test_a_refusal_says_what_works(wrong, advice, right, answer):
    with pytest.raises((TypeError, ValueError, UserWarning), match=advice):
        wrong()
    assert right() == answer


@pytest.mark.parametrize(
    "length",
    [
        *["P1M", "P1Y", "PT1.5H", "P1.5D", "1,5D", "1 2D", "1MS", "1M", "1mo", "nan", "7", ""],
        *[pd.offsets.MonthEnd(), pd.offsets.BDay(), pd.DateOffset(months=1), pd.NaT],
        np.timedelta64(1, "Y"),
    ],
)
def test_a_length_that_is_not_fixed_or_not_plain_is_refused(length):
    with pytest.raises((TypeError, ValueError), match="window must be"):
        edge_counts(DAYS, window=length, every="1D")


@pytest.mark.parametrize(
    "length",
    [
        *["3D", "P3D", "PT72H", "P2DT24H", "2 days 24:00:00", "71h 60min", "1.5D 36h", " 3 days "],
        *[pd.offsets.Hour(72), pa.scalar(datetime.timedelta(3)), np.timedelta64(3, "D")],
    ],
)
def test_the_spellings_of_a_length(length):
    assert edge_counts(DAYS, window=length, every="1D") == [1, 1, 2, 1, 2]


def test_times_in_tenths_count_as_decimals():
    assert edge_counts([k / 10 for k in range(1, 31)], window=0.3, every=0.3) == [3] * 10
    assert edge_counts([1e-12, 2e-12, 3e-12], window=2e-12, every=1e-12) == [1, 2, 2]

    unix = [1_700_000_000.000001, 1_700_000_000.000003]
    assert edge_counts(unix, window=2e-6, every=1e-6) == [1, 1, 1]


def test_times_of_any_century():
    far = np.array(["1540-03-01", "1540-03-04"], "M8[s]")
    assert edge_counts(far, window="2D", every="1D") == [1, 1, 0, 1]

    mixed = [datetime.datetime(1500, 1, 1), pd.Timestamp("2024-01-01").as_unit("ns")]
    counts = dc.sliding_components([0, 1], [1, 2], mixed, every="36500D")
    assert counts["time"][-1] == np.datetime64("2024-01-01")


@pytest.mark.parametrize("dtype", ["timestamp[us, tz=UTC][pyarrow]", "datetime64[ns]", object])
def test_no_rows_give_no_rows(dtype):
    assert edge_counts(pd.Series([], dtype=dtype), every="1D") == []


def test_ids_that_differ_by_a_nanosecond_are_distinct_nodes_in_every_container():
    times = np.array([1, 2], "M8[ns]")
    graph = dc.Graph()
    for container in [pl.Series, pd.Series, pa.array, list]:
        graph.add_nodes_from(container(times))
    assert len(graph) == 2


def test_a_date_is_not_its_midnight_as_in_python():
    assert len(dc.Graph([(datetime.date(2024, 6, 1), datetime.datetime(2024, 6, 1))])) == 2


def test_a_table_of_signed_and_unsigned_columns_holds_integers():
    edges = pd.DataFrame({"a": np.array([0, 1], "u8"), "b": np.array([1, 2], "i8")})
    assert dc.IndexGraph(4, edges).component_numbers().tolist() == [0, 0, 0, 1]


def test_a_graph_gives_only_its_nodes_where_edges_are_given_too():
    assert weight(ROADS, [("a", "b")], [7]) == 7


def test_edges_stand_alone_where_they_cannot_be_nodes():
    assert weight(ROADS.edges, weights="km") == weight(TRIANGLE, weights=[4, 1, 2]) == 3


def test_names_are_those_of_the_rows_of_a_matrix():
    forest = dc.SpanningForest(["x", "y", "z"], sparse.csr_array(DENSE))
    assert (list(forest), forest.ends(0)) == (["x", "y", "z"], ("x", "y"))
    with pytest.raises(ValueError, match="nodes has 2, matrix has 3"):
        dc.SpanningForest(["x", "y"], sparse.csr_array(DENSE))


def test_ids_keep_every_character_and_digit():
    assert len(dc.Graph(pl.DataFrame({"a": ["x\0"], "b": ["x"]}))) == 2

    coded = pa.DictionaryArray.from_arrays([0], pa.array([2**60 + 1, None]))
    assert list(dc.Graph(pa.table({"a": coded, "b": [2**60]}))) == [2**60 + 1, 2**60]


def test_the_last_time_is_given_back_as_it_came():
    last = 1_700_000_001.1234567
    assert dc.sliding_components([0], [1], [last], every=1)["time"].tolist() == [last]


def test_a_matrix_with_two_weights_for_a_pair_gives_two_edges():
    matrix = sparse.csr_array([[0, 5, 1], [3, 0, 0], [1, 0, 0]])
    forest = dc.SpanningForest(matrix)
    assert (forest.number_of_edges(), forest.total_weight()) == (3, 4)


@pytest.mark.parametrize("maximum", [False, True])
@pytest.mark.parametrize("dtype", ["f2", "f4", "f8"])
def test_a_limit_admits_what_it_does_in_numpy(dtype, maximum):
    scores = np.array([0.1, 0.3, 0.7, 0.9, 0.9 + 1e-9], dtype)
    graph = dc.SpanningForest(6, [(0, k) for k in range(1, 6)], scores, maximum=maximum)
    assert graph.weight(0) == float(scores[0])

    for twin in [graph, graph.copy(), pickle.loads(pickle.dumps(graph))]:
        for limit in [0.1, 0.3, 0.7, 0.9, *scores.tolist()]:
            expected = (scores >= limit if maximum else scores <= limit).tolist()
            assert [twin.connected_within(0, k, limit) for k in range(1, 6)] == expected
            assert twin.number_connected_components(limit) == 6 - sum(expected)


def test_a_single_float32_is_within_its_limit():
    graph = dc.SpanningForest(2, [(0, 1)], [0], maximum=True)
    graph.set_weight(0, np.float32(0.9))
    assert graph.connected_within(0, 1, 0.9)


def test_a_column_of_keys():
    lines = pd.DataFrame({"source": [0, 0, 0], "target": [1, 1, 1], "name": ["x", "y", "x"]})
    ours = dc.from_pandas_edgelist(lines, edge_key="name", create_using=dc.MultiGraph)
    theirs = nx.from_pandas_edgelist(lines, edge_key="name", create_using=nx.MultiGraph)
    assert ours.edges(keys=True) == list(theirs.edges(keys=True))
    assert size(dc.from_pandas_edgelist(lines, edge_key="name")) == (2, 1)


def test_a_pickle_with_two_spellings_of_a_node_loads_whole():
    stored = Path(__file__).with_name("two-spellings.pickle")
    keyed, forest = pickle.loads(stored.read_bytes())
    assert (size(keyed), len(forest), forest.total_weight()) == ((5, 3), 2, 1)
    assert sorted(key for *_, key in keyed.edges(keys=True)) == ["x", "y", "z"]


def test_the_sample_with_the_precision_of_its_weights_loads_whole():
    graph = pickle.loads(Path(__file__).with_name("format-2-float32.pickle").read_bytes())
    assert graph.connected_within(0, 1, 0.9) and graph.bottleneck(0, 1) < 0.9
