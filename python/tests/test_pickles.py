"""Pickles and copies."""

import copy
import pickle
import threading
from pathlib import Path

import pytest

import dynamic_connectivity as dc

SAMPLE = Path(__file__).with_name("format-1.pickle")
LATER_SAMPLE = Path(__file__).with_name("format-2.pickle")

COPIERS = [copy.deepcopy, lambda it: pickle.loads(pickle.dumps(it))]


class Member:
    """A node that refers back to its graph."""

    def __init__(self, graph):
        self.graph = graph


class Guarded(dc.Graph):
    """It has an attribute that cannot be pickled."""

    def __getstate__(self):
        return {name: value for name, value in vars(self).items() if name != "lock"}


class Titled(dc.IndexGraph):
    """Its state is no dict."""

    def __getstate__(self):
        return self.title

    def __setstate__(self, title):
        self.title = f"{title} with {len(self)} nodes"


def samples():
    graphs = [dc.Graph(), dc.MultiGraph(), dc.IndexGraph(4)]
    for graph in graphs:
        graph.add_edges_from([(0, 1), (1, 2), (1, 2), (3, 3)])
        graph.remove_edge(0, 1)
    return graphs


def describe(graph):
    return type(graph), sorted(graph.edges), [(node, graph.label(node)) for node in graph]


def test_the_sample_of_version_1_loads_whole():
    loaded = pickle.loads(SAMPLE.read_bytes())
    assert list(map(describe, loaded)) == list(map(describe, samples()))


def test_a_pickle_gives_the_labels_of_its_original_from_then_on():
    graph = dc.Graph()
    graph.add_nodes_from(["old", "a"])
    graph.remove_node("old")

    for twin in [pickle.loads(pickle.dumps(graph)), graph]:
        twin.add_edge("a", "b")
        twin.remove_edge("a", "b")
        assert [twin.label("a"), twin.label("b")] == [1, 3]


def test_a_pickle_keeps_nodes_that_refer_to_their_graph_and_attributes():
    graph = dc.Graph()
    graph.add_node(Member(graph))
    graph.title = "grid"

    loaded = pickle.loads(pickle.dumps(graph))
    assert next(iter(loaded)).graph is loaded and loaded.title == "grid"


@pytest.mark.parametrize("graph", samples())
def test_a_damaged_state_is_refused(graph):
    before = describe(graph)
    data, *rest = graph.__reduce__()[2]

    states = [None, (data,), (data + b"x", *rest)]
    for place in range(len(data)):
        flipped = data[:place] + bytes([data[place] ^ 1]) + data[place + 1 :]
        states += [(flipped, *rest), (data[:place], *rest)]
    if len(rest) == 2:
        states += [(data, nodes, {}) for nodes in ([0, 1, 2], [0, 1, 2, 2], [0, 1, 2, 3, 4])]

    for state in states:
        with pytest.raises(ValueError, match="damaged"):
            graph.__setstate__(state)
    assert describe(graph) == before


@pytest.mark.parametrize("graph", samples())
def test_a_refused_state_names_its_cause(graph):
    data, *rest = graph.__reduce__()[2]
    with pytest.raises(ValueError, match="format version 2"):
        graph.__setstate__((b"\x02" + data[1:], *rest))
    with pytest.raises(ValueError, match="checksum"):
        graph.__setstate__((data[:-1] + bytes([data[-1] ^ 1]), *rest))


def test_a_graph_refuses_the_state_of_a_multigraph():
    with pytest.raises(ValueError, match="parallel"):
        dc.Graph().__setstate__(samples()[1].__reduce__()[2])


def test_the_sample_of_version_2_loads_whole():
    keyed, indexed, guarded, forest, threshold = pickle.loads(LATER_SAMPLE.read_bytes())
    assert keyed.edges(keys=True) == [("a", "b", "x"), ("a", "b", 1)]
    assert (keyed.component_sum("a"), indexed.value(1), indexed.component_sum(0)) == (2.5, -1, 2)
    assert (guarded.edges, guarded.title) == ({(0, 1)}, "grid")
    assert (forest.ends(1), forest.total_weight(), forest.add_edge("a", "z", 0)) == (
        ("b", "c"),
        2,
        2,
    )
    assert (threshold.bottleneck(0, 2), threshold.connected_within(0, 2, 3)) == (1, False)


@pytest.mark.parametrize(
    "damage",
    [
        {"version": 3},
        {"values": bytes(8)},
        {"values": bytes(17)},
        {"values": None},
        {"keys": [("a", "b", ["x", "x"])]},
        {"keys": [("a", "b", ["x"])]},
        {"keys": [("a", "c", ["x"])]},
        {"keys": [("a", "b")]},
    ],
)
def test_damaged_values_and_keys_are_refused(damage):
    data, nodes, extras, attributes = dc.MultiGraph([("a", "b", "x"), ("a", "b")]).__reduce__()[2]
    with pytest.raises(ValueError, match="damaged"):
        dc.MultiGraph().__setstate__((data, nodes, extras | damage, attributes))


@pytest.mark.parametrize("copier", COPIERS)
def test_a_subclass_chooses_its_own_state(copier):
    guarded = Guarded([(0, 1)])
    guarded.add_node(Member(guarded))
    guarded.lock, guarded.title = threading.Lock(), "grid"

    twin = copier(guarded)
    assert (vars(twin), twin.edges) == ({"title": "grid"}, {(0, 1)}) and list(twin)[2].graph is twin

    titled = Titled(3)
    titled.title = "grid"
    assert copier(titled).title == copy.copy(titled).title == "grid with 3 nodes"


@pytest.mark.parametrize("copier", [copy.copy, *COPIERS])
def test_results_are_copied(copier):
    graph = dc.Graph()
    results = [
        graph.add_edge(0, 1),
        *graph.label_changes(),
        *graph.remove_node(0),
        dc.Swap(1, None),
    ]
    assert list(map(copier, results)) == results


@pytest.mark.parametrize("make", [dc.Graph, lambda **policy: dc.IndexGraph(0, **policy)])
def test_the_policy_is_kept(make):
    graphs = [make(policy=policy) for policy in ["adaptive", "probing", "textbook"]]
    pickles = list(map(pickle.dumps, graphs))
    assert len(set(pickles)) == 3
    assert [pickle.dumps(pickle.loads(it).copy()) for it in pickles] == pickles
