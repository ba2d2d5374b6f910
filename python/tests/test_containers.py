"""The same data in every container and dtype, through every entry point, gives the same graph."""

import datetime
import random
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy import sparse

import dynamic_connectivity as dc

NODES = 9
DAY = datetime.datetime(2024, 6, 1)
BERLIN = pd.Timestamp(DAY, tz="Europe/Berlin").to_pydatetime()


def in_chunks(items):
    return pa.chunked_array([pa.array(items)[:2], pa.array(items)[2:]])


def numpy_as(*dtypes):
    arrays = [lambda items, dtype=dtype: np.array(items, dtype) for dtype in dtypes]
    return arrays + [lambda items, make=make: list(make(items)) for make in arrays]


def pandas_as(*dtypes):
    return [lambda items, dtype=dtype: pd.Series(items, dtype=dtype) for dtype in dtypes]


def polars_as(*dtypes):
    return [lambda items, dtype=dtype: pl.Series(items, dtype=dtype) for dtype in dtypes]


def arrow_as(*dtypes):
    return [lambda items, dtype=dtype: pa.array(items, dtype) for dtype in dtypes]


FOR_ANY = [
    list,
    tuple,
    iter,
    lambda items: np.array(items, object),
    lambda items: pd.Series(items, index=range(len(items), 0, -1)),
    lambda items: pd.Series(items).astype("category"),
    lambda items: pd.Series(pa.array(items), dtype=pd.ArrowDtype(pa.array(items).type)),
    pd.Index,
    pd.array,
    pl.Series,
    pa.array,
    in_chunks,
    lambda items: list(pa.array(items)),
    lambda items: pa.array(items).dictionary_encode(),
]
FOR_INTEGERS = [
    *numpy_as("i1", "u2", ">i4", "u8"),
    *pandas_as("Int64", "UInt8", "uint64"),
    *polars_as(pl.UInt64, pl.Int128),
    *arrow_as(pa.int8(), pa.uint64()),
]
FOR_DATETIMES = [*numpy_as("M8[s]", "M8[ns]"), *polars_as(pl.Datetime("ms"), pl.Datetime("ns"))]

# How a small number becomes an id, and the containers that only such ids go in.
IDS = {
    "integers": (int, FOR_INTEGERS),
    "huge": (lambda k: 2**62 + k, [*numpy_as("i8", "u8"), *pandas_as("UInt64")]),
    "floats": (lambda k: k / 2, [*numpy_as("f4", "f8"), *pandas_as("Float32")]),
    "text": (
        lambda k: f"n{k}",
        [
            *numpy_as("U"),
            *pandas_as("string"),
            *polars_as(pl.Categorical),
            *arrow_as("large_string"),
        ],
    ),
    "dates": (
        lambda k: DAY.date() + datetime.timedelta(k),
        [*numpy_as("M8[D]"), *arrow_as(pa.date64())],
    ),
    "datetimes": (lambda k: DAY + datetime.timedelta(hours=k), FOR_DATETIMES),
    "zoned": (lambda k: BERLIN + datetime.timedelta(hours=k), []),
    "lengths": (lambda k: datetime.timedelta(hours=k), numpy_as("m8[h]", "m8[ns]")),
}


class Data:
    """Distinct edges with scores in tenths, and a random container for each column."""

    def __init__(self, kind, seed):
        self.rng = random.Random(seed)
        make_id, containers = IDS[kind]
        self.containers = FOR_ANY + containers
        self.nodes = [make_id(k) for k in range(NODES)]

        pairs = [(u, v) for u in range(NODES) for v in range(u)]
        self.pairs = self.rng.sample(pairs, 7)
        self.edges = [(self.nodes[u], self.nodes[v]) for u, v in self.pairs]
        self.scores = [self.rng.randint(1, 9) / 10 for _ in self.edges]

        self.model = nx.Graph()
        self.model.add_nodes_from(self.nodes)
        self.model.add_weighted_edges_from(self.triples())
        self.is_numbered = kind == "integers"

    def triples(self):
        return [(*edge, score) for edge, score in zip(self.edges, self.scores, strict=True)]

    def column(self, items):
        return self.rng.choice(self.containers)(list(items))

    def ends(self):
        return [self.column(ends) for ends in zip(*self.edges, strict=True)]

    def weights(self):
        narrow = [*numpy_as("f2", "f4"), *polars_as(pl.Float32), *arrow_as(pa.float32())]
        narrow += [*pandas_as("Float32"), lambda items: [Decimal(str(it)) for it in items]]
        return self.rng.choice(FOR_ANY + narrow)(self.scores)

    def given(self, has_weights=False):
        """The edges in a random form."""
        rows = self.triples() if has_weights else self.edges
        columns = dict(zip(["a", "b", "c"], map(list, zip(*rows, strict=True)), strict=False))
        named = dict(zip(["source", "target", "weight"], columns.values(), strict=False))
        forms = [
            lambda: rows,
            lambda: map(list, rows),
            lambda: zip(*self.ends(), *[np.float32(self.scores)] * has_weights, strict=True),
            lambda: np.array(rows, object),
            lambda: pd.DataFrame(columns),
            lambda: pd.DataFrame(columns).set_axis(["x"] * len(columns), axis=1),
            lambda: pd.DataFrame(columns).to_records(index=False),
            lambda: pd.MultiIndex.from_tuples(rows),
            lambda: pl.DataFrame(columns),
            lambda: pl.DataFrame({"row": range(len(rows)), **dict(reversed(named.items()))}),
            lambda: pa.table(columns),
            lambda: pa.record_batch(columns),
            lambda: self.model,
            lambda: nx.MultiGraph(self.model).edges if has_weights else self.model.edges,
            lambda: dict(zip(self.edges, self.scores, strict=True)).items().mapping,
        ]
        if self.is_numbered:
            matrix = sparse.coo_array((self.scores, np.transpose(self.pairs)), (NODES, NODES))
            forms += [lambda: np.array(rows), lambda: matrix, lambda: matrix + matrix.T]
        return self.rng.choice(forms)()

    def check_edges(self, graph):
        assert len(graph.edges) == len(self.edges)
        assert all(graph.has_edge(u, v) for u, v in self.edges)

    def numbers(self, limit):
        kept = dc.Graph()
        kept.add_nodes_from(self.nodes)
        kept.add_edges_from((u, v) for u, v, score in self.triples() if score >= limit)
        return kept.component_numbers().tolist()


@pytest.fixture(params=IDS)
def samples(request):
    return [Data(request.param, seed) for seed in range(60)]


def unweighted_graphs(data):
    keyed = [dc.Graph(), dc.MultiGraph()]
    for graph in keyed:
        graph.add_nodes_from(data.column(data.nodes))
    return keyed + [dc.IndexGraph(NODES)] * data.is_numbered


def test_the_constructors(samples):
    for data in samples:
        frame = dict(zip(["source", "target"], data.ends(), strict=True))
        graph = dc.from_pandas_edgelist(frame, nodes=data.column(data.nodes))
        data.check_edges(graph)
        assert graph.component_numbers().tolist() == data.numbers(0)

        for kind in [dc.Graph, dc.MultiGraph] + [dc.IndexGraph] * data.is_numbered:
            data.check_edges(kind(data.given()))
        if data.is_numbered:
            data.check_edges(dc.IndexGraph(NODES, data.given()))


def test_the_batches(samples):
    for data in samples:
        for graph in unweighted_graphs(data):
            graph.add_edges_from(data.given())
            data.check_edges(graph)
            assert list(graph.has_paths(data.given())) == [True] * len(data.edges)
            assert graph.labels(data.column(data.nodes)).tolist() == graph.labels().tolist()

            graph.set_values(data.rng.choice([list, np.array, pl.Series, pa.array])([1] * NODES))
            source = data.edges[0][0]
            lost = graph.component_size(source) - 1
            assert len(graph.separated_by(data.given(), data.column([source] * 3))) == lost
            assert graph.separated_sums([data.given()], data.column([source] * 3)) == [lost]

            graph.remove_edges_from(data.given())
            assert (len(graph), len(graph.edges)) == (NODES, 0)


def test_calls_on_nodes(samples):
    for data in samples:
        for graph in unweighted_graphs(data):
            graph.add_edges_from(data.edges)
            values = {"node": data.nodes, "value": range(NODES)}
            graph.set_values(data.rng.choice([pd.DataFrame, pl.DataFrame, pa.table])(values))
            assert list(map(graph.value, data.column(data.nodes))) == list(range(NODES))

            remove = getattr(graph, "remove_nodes_from", None) or graph.isolate_nodes
            remove(data.column(data.nodes))
            assert len(graph.edges) == 0


@pytest.mark.parametrize("kind", [dc.SpanningForest, dc.ThresholdGraph])
def test_weights(samples, kind):
    for data in samples:
        nodes = NODES if data.is_numbered and data.rng.random() < 0.5 else data.column(data.nodes)
        graphs = [
            kind(nodes, data.given(has_weights=True), maximum=True),
            kind(
                data.column(data.nodes),
                zip(*data.ends(), strict=True),
                data.weights(),
                maximum=True,
            ),
            kind(data.model, maximum=True),
        ]
        graphs.append(kind(data.column(data.nodes), maximum=True))
        graphs[-1].add_edges_from(data.given(has_weights=True))

        for graph in graphs:
            for limit in data.scores:
                assert graph.component_numbers(limit).tolist() == data.numbers(limit)


@pytest.mark.parametrize(
    ("make_time", "length", "containers"),
    [
        (int, int, FOR_INTEGERS),
        (lambda k: k / 10, lambda k: k / 10, [*numpy_as("f2", "f4"), *polars_as(pl.Float32)]),
        (lambda k: k * 0.1, lambda k: k * 0.1, []),
        (lambda k: k / 3, lambda k: k / 3, []),
        (lambda k: datetime.timedelta(k), lambda k: f"{k}D", numpy_as("m8[D]")),
        (lambda k: DAY.date() + datetime.timedelta(k), datetime.timedelta, numpy_as("M8[D]")),
        (lambda k: DAY + datetime.timedelta(k), pd.offsets.Day, FOR_DATETIMES),
        (lambda k: BERLIN + datetime.timedelta(k, 7200), lambda k: f"P{k}D", []),
    ],
)
def test_times(samples, make_time, length, containers):
    for data in samples[:20]:
        steps = [data.rng.randrange(12) for _ in data.edges]
        window = data.rng.randint(1, 5)
        expected = dc.sliding_components(*np.transpose(data.pairs), steps, window=window, every=1)

        times = data.rng.choice(FOR_ANY + containers)([make_time(k) for k in steps])
        counts = dc.sliding_components(*data.ends(), times, window=length(window), every=length(1))
        for name in ["vertices", "edges", "components", "largest"]:
            assert counts[name].tolist() == expected[name].tolist()


@pytest.mark.parametrize("container", FOR_ANY)
@pytest.mark.parametrize("kind", IDS)
def test_a_missing_value_is_refused_by_its_row(kind, container):
    whole = [IDS[kind][0](k) for k in range(3)]
    calls = [
        lambda gap: dc.from_pandas_edgelist({"source": whole, "target": gap}),
        lambda gap: dc.from_pandas_edgelist({"source": [], "target": []}, nodes=gap),
        lambda gap: dc.sliding_components(gap, whole, [1, 2, 3], every=1),
        lambda gap: dc.Graph().add_nodes_from(gap),
        lambda gap: dc.SpanningForest(gap),
    ]
    if kind == "integers":
        calls += [
            lambda gap: dc.sliding_components(whole, whole, gap, every=1),
            lambda gap: dc.ThresholdGraph(3, [(0, 1)] * 3, gap),
            lambda gap: dc.IndexGraph(3).isolate_nodes(gap),
            lambda gap: dc.IndexGraph(3).set_values(gap),
        ]

    for call in calls:
        with pytest.raises((ValueError, TypeError), match="row 1: "):
            call(container([whole[0], None, whole[2]]))
