"""Nodes that misbehave, threads, the collector and pickles."""

import gc
import pickle
import sys
import threading
import weakref
from pathlib import Path

import numpy as np
import pytest

import dynamic_connectivity as dc

SAMPLE = Path(__file__).with_name("format-1.pickle")


class Member:
    """A node that refers back to its graph."""

    def __init__(self, graph):
        self.graph = graph


class Meddler:
    """A node that runs some code when it is hashed or compared. All of them collide."""

    def __init__(self, on_hash=lambda: None, on_eq=lambda: None):
        self.on_hash = on_hash
        self.on_eq = on_eq

    def __hash__(self):
        self.on_hash()
        return 1

    def __eq__(self, other):
        self.on_eq()
        return self is other


def test_nodes_are_equal_as_in_a_dict():
    nan = float("nan")
    graph = dc.Graph([(1, nan), (1.0, nan), (True, -1), (-2, np.int64(1))])
    assert list(graph) == [1, nan, -1, -2] and graph.number_of_edges() == 3


def test_a_graph_may_change_during_an_iteration():
    graph = dc.Graph([(0, 1), (1, 2), (2, 3)])
    graph.remove_edges_from(edge for edge in graph.bridges() if graph.has_path(0, edge[1]))
    for node in graph:
        graph.remove_node(node)
    assert len(graph) == 0


def test_a_hash_may_change_the_graph():
    graph = dc.Graph([(0, 1)])
    node = Meddler(on_hash=graph.clear)
    graph.add_edge(0, node)
    assert list(graph.edges) == [(0, node)]


@pytest.mark.parametrize("error", [RuntimeError, ZeroDivisionError])
def test_an_exception_from_eq_changes_nothing(error, capfd):
    graph = dc.Graph()
    node = Meddler(on_eq=graph.clear if error is RuntimeError else lambda: 1 / 0)
    graph.add_node(node)

    with pytest.raises(error):
        graph.add_edges_from([("a", "b"), ("b", Meddler())])
    with pytest.raises(error):
        graph.add_edge("a", Meddler())
    assert list(graph) == [node] and capfd.readouterr().err == ""


def test_nodes_that_refer_to_their_graph_are_collected():
    graph = dc.Graph()
    graph.add_edge(Member(graph), (graph,))
    watcher = weakref.ref(graph)

    del graph
    gc.collect()
    assert watcher() is None and not any(isinstance(o, Member) for o in gc.get_objects())


def test_a_trial_is_undone_after_an_exception_and_a_copy_is_not():
    graph = dc.Graph([(0, 1)])
    with pytest.raises(KeyError), graph.trial():
        graph.clear()
        with graph.trial():
            graph.add_edge(5, 6)
            twin = graph.copy()
        graph.remove_edge(5, 6)
    assert (list(graph.edges), list(twin.edges)) == ([(0, 1)], [(5, 6)])


def test_trials_that_end_out_of_order_raise():
    graph = dc.IndexGraph(2)
    outer, inner = graph.trial(), graph.trial()
    outer.__enter__()
    inner.__enter__()
    outer.__exit__(None, None, None)
    with pytest.raises(RuntimeError, match="ended already"):
        inner.__exit__(None, None, None)


def test_a_large_batch_lets_other_threads_run_but_not_in():
    graph = dc.IndexGraph(200_000)
    edges = np.random.default_rng(1).integers(200_000, size=(400_000, 2))
    was_refused = threading.Event()

    def work():
        # Only a released GIL lets the other thread meet the graph in use.
        for _ in range(200):
            if not was_refused.is_set():
                graph.add_edges_from(edges)
                graph.remove_edges_from(edges)

    worker = threading.Thread(target=work)
    worker.start()
    while worker.is_alive():
        try:
            assert graph.number_of_edges() in (0, len(edges))
        except RuntimeError:
            was_refused.set()
    assert was_refused.is_set() and graph.number_connected_components() == 200_000


def test_two_threads_share_a_keyed_graph():
    graph = dc.Graph()

    def work(side):
        for step in range(5000):
            graph.add_edge((side, step), (side, step + 1))

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    threads = [threading.Thread(target=work, args=(side,)) for side in "ab"]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    sys.setswitchinterval(interval)

    assert [len(members) for members in graph.connected_components()] == [5001, 5001]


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
