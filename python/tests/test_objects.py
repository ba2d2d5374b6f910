"""Nodes that misbehave, the collector and trials."""

import gc
import subprocess
import sys
import weakref

import numpy as np
import pytest

import dynamic_connectivity as dc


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


def test_a_query_may_be_asked_from_inside_another():
    sizes = []
    graph = dc.Graph()
    graph.add_node(Meddler(on_eq=lambda: sizes.append(len(graph))))
    assert Meddler() not in graph and sizes == [1]


def test_keys_and_names_that_refer_to_their_graph_are_collected():
    graphs = [dc.MultiGraph(), dc.SpanningForest()]
    graphs[0].add_edge(0, 1, Member(graphs[0]))
    graphs[1].add_node(Member(graphs[1]))
    watchers = list(map(weakref.ref, graphs))

    del graphs
    gc.collect()
    assert [watcher() for watcher in watchers] == [None, None]


def test_a_graph_works_while_python_exits():
    program = """
import dynamic_connectivity as dc

class Owner:
    def __init__(self):
        self.graphs = dc.Graph([(0, 1)]), dc.SpanningForest(2, [(0, 1)], [1])

    def __del__(self):
        graph, forest = self.graphs
        print(graph.remove_node(0)[0].node, len(graph.label_changes()), len(graph.labels()))
        print(forest.remove_edge(0).left)

owner = Owner()
"""
    ended = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert (ended.stdout, ended.stderr) == ("1 0 1\n0\n", "")


def test_a_commit_keeps_what_came_before_it_until_an_outer_trial_ends():
    graph = dc.Graph([(0, 1), (1, 2)])
    with graph.trial():
        with graph.trial() as trial:
            graph.remove_edge(0, 1)
            trial.commit()
            graph.remove_edge(1, 2)
        assert graph.edges == {(1, 2)}
    assert graph.edges == {(0, 1), (1, 2)}
