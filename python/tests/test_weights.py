"""The graphs with weights, against networkx."""

import math
import pickle
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import dynamic_connectivity as dc


def tree_of(model, sign):
    for *_, id, data in model.edges(keys=True, data=True):
        data["rank"] = sign * data["weight"] + id / 10**6
    return nx.minimum_spanning_tree(model, "rank")


@pytest.mark.parametrize("maximum", [False, True])
@pytest.mark.parametrize("nodes", [range(9), "abcdefghi"])
def test_a_forest_under_random_changes(nodes, maximum):
    rng = random.Random(1)
    sign = -1 if maximum else 1
    start = [rng.choices(nodes, k=2) for _ in range(12)]
    weights = [rng.randrange(9) / 10 for _ in start]

    given = list(nodes) if isinstance(nodes, str) else len(nodes)
    forest = dc.SpanningForest(given, start, weights, maximum=maximum)
    model = nx.MultiGraph()
    model.add_nodes_from(nodes)
    model.add_edges_from((*start[id], id, {"weight": weights[id]}) for id in range(len(start)))

    for _ in range(300):
        before = set(forest.tree_edges())
        u, v = rng.choices(nodes, k=2)
        weight = rng.randrange(9) / 10

        if rng.random() < 4 / (1 + forest.number_of_edges()):
            model.add_edge(u, v, forest.add_edge(u, v, weight), weight=weight)
            swap = forest.last_swap()
        elif (id := rng.choice(forest.edge_ids())) % 2:
            model.remove_edge(*forest.ends(id), id)
            swap = forest.remove_edge(id)
        else:
            model.edges[(*forest.ends(id), id)]["weight"] = weight
            swap = forest.set_weight(id, weight)

        tree = tree_of(model, sign)
        ids = {id for *_, id in tree.edges}
        assert forest.tree_edges().tolist() == sorted(ids)
        assert swap == (min(ids - before, default=None), min(before - ids, default=None))
        assert forest.total_weight() == math.fsum(
            weight for *_, weight in tree.edges(data="weight")
        )

        path = nx.shortest_path(tree, u, v) if nx.has_path(tree, u, v) else None
        assert forest.path(u, v) == path and forest.has_path(u, v) == (path is not None)
        on_path = forest.path_edges(u, v) or []
        assert all(map(forest.is_tree_edge, on_path))
        assert forest.bottleneck(u, v) == max(
            on_path, key=lambda id: (sign * forest.weight(id), id), default=None
        )

        forest = rng.choice([forest, forest.copy(), pickle.loads(pickle.dumps(forest))])


@pytest.mark.parametrize("kind", [dc.SpanningForest, dc.ThresholdGraph])
@pytest.mark.parametrize("maximum", [False, True])
def test_clusters_at_every_limit(kind, maximum):
    rng = np.random.default_rng(1)
    frame = pd.DataFrame(rng.integers(40, size=(60, 2)).astype(str))
    scores = pd.Series(rng.integers(9, size=60))
    graph = pickle.loads(pickle.dumps(kind(["alone"], frame, scores, maximum=maximum)))

    for limit in [None, *range(-1, 10)]:
        is_kept = scores >= 0 if limit is None else scores >= limit if maximum else scores <= limit
        model = dc.from_pandas_edgelist(frame[is_kept], 0, 1, nodes=list(graph))
        assert graph.component_numbers(limit).tolist() == model.component_numbers().tolist()
        assert graph.number_connected_components(limit) == model.number_connected_components()
        if limit is not None:
            assert [graph.connected_within("7", v, limit) for v in graph] == [
                model.has_path("7", v) for v in graph
            ]


def test_a_threshold_graph_grows():
    graph = dc.ThresholdGraph(3, np.array([[0, 1]]), [5])
    assert (graph.add_node(), graph.add_edge(0, 1, 6), graph.add_edge(1, 2, 9)) == (3, False, True)
    graph.add_edges_from([(2, 0)], np.array([7], "f4"))

    assert [graph.bottleneck(0, v) for v in graph] == [None, 5, 7, None]
    assert [limit for *_, limit in graph.merges()] == [5, 7]
    assert repr(graph) == "<ThresholdGraph with 4 nodes and 2 components>" and 4 not in graph


@pytest.mark.parametrize(
    ("make", "call", "error", "message"),
    [
        (dc.SpanningForest, lambda g: g.add_edge("a", "new", math.nan), ValueError, "NaN"),
        (dc.SpanningForest, lambda g: g.add_edge("new", None, 1), ValueError, "missing"),
        (dc.SpanningForest, lambda g: g.set_weight(0, "1"), TypeError, "not a number"),
        (dc.SpanningForest, lambda g: g.set_weight(0, 2**60 + 1), ValueError, "too large"),
        (dc.SpanningForest, lambda g: g.remove_edge(1), KeyError, "id 1"),
        (dc.SpanningForest, lambda g: g.weight(-1), KeyError, "id -1"),
        (dc.SpanningForest, lambda g: g.bottleneck("a", "x"), KeyError, "node 'x'"),
        (dc.SpanningForest, lambda g: g.add_node(), TypeError, "give a name"),
        (dc.ThresholdGraph, lambda g: g.connected_within("a", "b", math.nan), ValueError, "NaN"),
        (dc.ThresholdGraph, lambda g: g.add_edges_from([("x", "y")], []), ValueError, "0 numbers"),
        (dc.ThresholdGraph, lambda g: g.add_edges_from(["xy"], [1]), TypeError, "not a pair"),
        (dc.ThresholdGraph, lambda g: type(g)(2, [(0, 1), (0, 2)], [1, 1]), IndexError, "row 1"),
        (dc.ThresholdGraph, lambda g: type(g)("ab"), TypeError, "list of nodes"),
        (
            dc.ThresholdGraph,
            lambda g: g.__setstate__((g.__reduce__()[2][0], ["a", "a"], {})),
            ValueError,
            "one name",
        ),
        (
            dc.ThresholdGraph,
            lambda g: g.__setstate__(dc.SpanningForest().__reduce__()[2]),
            ValueError,
            "it is a SpanningForest",
        ),
    ],
)
def test_bad_input_changes_nothing(make, call, error, message):
    graph = make((), [("a", "b")], [1.5])
    before = pickle.dumps(graph)
    with pytest.raises(error, match=message):
        call(graph)
    assert pickle.dumps(graph) == before
