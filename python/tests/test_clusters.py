"""Clusters and hierarchies of graphs with weights, against networkx and SciPy."""

import itertools
import pickle
import random
import struct
import subprocess
import sys
import zlib

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
from scipy.cluster import hierarchy

import dynamic_connectivity as dc

KINDS = [dc.SpanningForest, dc.ThresholdGraph]


def partition(numbers):
    return pd.factorize(np.asarray(numbers))[0].tolist()


@pytest.mark.parametrize("seed", range(4))
def test_one_forest_serves_as_scores_and_clusters(seed):
    rng = random.Random(seed)
    records = [f"r{number}" for number in range(12)]
    forest = dc.SpanningForest(records, maximum=True)
    model = nx.empty_graph(records, nx.MultiGraph)

    for _ in range(300):
        u, v = rng.choices(records, k=2)
        score = rng.randrange(10) / 10
        choice = rng.random()
        if choice < 0.7:
            model.remove_edges_from([(u, v)] * model.number_of_edges(u, v))
            model.add_edge(u, v, forest.set_edge(u, v, score), weight=score)
        elif choice < 0.85:
            rows = [(u, rng.choice(records), rng.random()) for _ in range(rng.randrange(4))]
            for (a, b, weight), id in zip(rows, forest.add_edges_from(rows), strict=True):
                model.add_edge(a, b, id, weight=weight)
        else:
            lost = list(model.edges([u, v], keys=True))
            model.remove_edges_from(lost)
            assert sorted(forest.isolate_nodes([u, v])) == sorted(id for _, _, id in lost)

        assert forest.edges_at(u) == sorted(id for _, _, id in model.edges(u, keys=True))
        assert forest.edges_between(v, u) == sorted(model.get_edge_data(u, v, default=()))
        assert forest.node_connected_component(u) == nx.node_connected_component(model, u)

        strong = nx.empty_graph(records)
        strong.add_edges_from((a, b) for a, b, it in model.edges(data="weight") if it >= score)
        cluster = nx.node_connected_component(strong, u)
        assert forest.node_connected_component(u, score) == cluster
        assert forest.component_size(u, limit=score) == len(cluster)


def test_a_refused_batch_changes_nothing():
    forest = dc.SpanningForest([], [("a", "b", 1)])
    with pytest.raises(ValueError, match="row 1"):
        forest.add_edges_from([("b", "c", 2), ("c", "d", float("nan"))])
    with pytest.raises(KeyError, match="'z'"):
        forest.isolate_nodes(["a", "z"])
    assert (list(forest), forest.edge_ids().tolist()) == (["a", "b"], [0])


@pytest.mark.parametrize("kind", KINDS)
def test_the_linkage_is_scipys(kind):
    distances = np.random.default_rng(1).random(30 * 29 // 2)
    graph = kind(30, list(itertools.combinations(range(30), 2)), distances)
    expected = hierarchy.single(distances)
    assert np.array_equal(graph.linkage(), expected)

    for count in [1, 7, 29]:
        clusters = hierarchy.fcluster(expected, expected[-count, 2], "distance")
        assert graph.cut_into(count).tolist() == partition(clusters)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("maximum", "weights", "origin"),
    [
        (False, [0.5, 0.25, 3], 0),
        (False, [0.5, -2, 3], -2),
        (True, [0.9, 0.6, 0.6], 1),
        (True, [12, -3, np.inf], 12),
    ],
)
def test_scipy_cuts_any_hierarchy_as_a_limit_does(kind, maximum, weights, origin):
    graph = kind(6, [(0, 1), (1, 2), (4, 5)], weights, maximum=maximum)
    matrix = graph.linkage()
    assert hierarchy.is_valid_linkage(matrix) and matrix[3:, 2].tolist() == [np.inf] * 2
    assert sorted(hierarchy.dendrogram(matrix, no_plot=True)["leaves"]) == list(range(6))

    for limit in filter(np.isfinite, weights):
        clusters = hierarchy.fcluster(matrix, abs(limit - origin), "distance")
        assert partition(clusters) == graph.component_numbers(limit).tolist()

    drawn = graph.linkage(origin=20 if maximum else -20, apart=99)
    assert drawn[2:, 2].tolist() == [
        20 - min(weights) if maximum else max(weights) + 20,
        99,
        99,
    ]


@pytest.mark.parametrize("kind", KINDS)
def test_an_impossible_hierarchy_is_refused(kind):
    graph = kind(4, [(0, 1, 5), (1, 2, 7)])
    assert kind(0).linkage().shape == kind(1).linkage().shape == (0, 4)

    for count in [-1, 1, 5]:
        with pytest.raises(ValueError, match="from 2 to 4 clusters"):
            graph.cut_into(count)
    with pytest.raises(ValueError, match="weight 5"):
        graph.linkage(origin=6)
    with pytest.raises(ValueError, match="which is 7"):
        graph.linkage(apart=1)


@pytest.mark.parametrize("column", [list, np.array, pd.Series, pl.Series, pa.array])
@pytest.mark.parametrize("nodes", [[0, 1, 2, 3], list("abcd")])
@pytest.mark.parametrize("rows", [1, 4])
def test_pairs_come_in_any_container(column, nodes, rows):
    a, b, c, d = nodes
    u, v = [a, a, a, c][:rows], [c, d, a, b][:rows]
    forms = [(column(u), column(v)), (np.array([u, v]).T,), (pd.DataFrame({"u": u, "v": v}),)]
    forest, threshold = (kind(4 if a == 0 else nodes, [(a, b, 5), (b, c, 2)]) for kind in KINDS)

    for pairs in [*forms, (list(zip(u, v, strict=True)),)]:
        assert forest.bottleneck(*pairs).tolist() == [0, -1, -1, 1][:rows]
        np.testing.assert_equal(threshold.bottleneck(*pairs), [5, np.nan, np.nan, 2][:rows])
        for graph in forest, threshold:
            assert graph.connected_within(*pairs, 3).tolist() == [False, False, True, True][:rows]
            assert graph.connected_within(*pairs, limit=5)[0]


def test_pairs_that_are_given_wrongly_are_refused():
    forest = dc.SpanningForest(3, [(0, 1, 5)])
    with pytest.raises(TypeError, match="'limit'"):
        forest.connected_within(0, 1)
    with pytest.raises(ValueError, match="numbers of rows"):
        forest.bottleneck([0, 1], [2])
    with pytest.raises(IndexError, match="row 1"):
        forest.bottleneck([(0, 1), (0, 3)])


@pytest.mark.parametrize("kind", KINDS)
def test_a_pickle_has_the_hierarchy_of_its_original(kind):
    graph = kind(8, [(0, 2), (3, 7), (4, 5), (2, 4), (7, 4)], [2, 1, 1, 1, 1])
    loaded = pickle.loads(pickle.dumps(graph))
    assert np.array_equal(loaded.linkage(), graph.linkage())
    assert np.array_equal(loaded.cut_into(5), graph.cut_into(5))
    if kind is dc.ThresholdGraph:
        expected = [(2, 3, 1), (2, 4, 1), (2, 5, 1), (2, 7, 1), (0, 2, 2)]
        assert loaded.merges() == graph.merges() == expected


LOAD_UNDER_A_CAP = """
import resource, sys
import dynamic_connectivity as dc
resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
getattr(dc, sys.argv[1])().__setstate__((bytes.fromhex(sys.argv[2]), None, {}))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces this cap")
@pytest.mark.parametrize("kind", KINDS)
def test_a_pickle_of_more_nodes_than_fit_is_refused(kind):
    def varint(x):
        return bytes([x]) if x < 128 else bytes([x & 127 | 128]) + varint(x >> 7)

    fields = [KINDS.index(kind), 0, 2**30, 0]
    data = b"".join(map(varint, [1, zlib.crc32(struct.pack("<4Q", *fields)), *fields, 0]))
    command = [sys.executable, "-c", LOAD_UNDER_A_CAP, kind.__name__, data.hex()]
    run = subprocess.run(command, capture_output=True, text=True)
    assert f"MemoryError: there is no memory for {2**30} nodes" in run.stderr
