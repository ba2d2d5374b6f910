"""Bridges, cuts, outages and disabled nodes, against a networkx graph that is built afresh."""

import itertools
import pickle
import random
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import dynamic_connectivity as dc

NODES = 9
KINDS = [dc.Graph, dc.MultiGraph, dc.IndexGraph]


def unordered(edges):
    return sorted((*sorted(edge[:2]), *map(str, edge[2:])) for edge in edges)


def without(graph, edges, nodes=()):
    rest = graph.copy()
    rest.remove_edges_from(edges)
    rest.remove_nodes_from(nodes)
    return rest


class Grid:
    """Our graph, beside one of networkx with all edges and the set of disabled nodes."""

    def __init__(self, kind, seed):
        self.rng = random.Random(seed)
        self.has_keys = kind is dc.MultiGraph
        self.keys = {"keys": True} if self.has_keys else {}
        self.ours = dc.IndexGraph(NODES) if kind is dc.IndexGraph else kind(nx.empty_graph(NODES))
        self.ours.set_values(2.0 ** np.arange(NODES))
        self.whole = nx.empty_graph(NODES, nx.Graph if kind is dc.Graph else nx.MultiGraph)
        self.disabled = set()

    def nodes(self, most):
        return self.rng.choices(range(NODES), k=self.rng.randint(1, most))

    def new_edge(self):
        ends = self.rng.choices(range(NODES), k=2)
        return (*ends, self.rng.choice([None, 0, "x", "y"])) if self.has_keys else tuple(ends)

    def some_edges(self, graph, most):
        edges = list(graph.edges(**self.keys))
        return self.rng.sample(edges, min(most, len(edges)))

    def add_edge(self):
        edge = self.new_edge()
        self.ours.add_edge(*edge)
        self.whole.add_edge(*edge)

    def add_edges(self):
        edges = [self.new_edge() for _ in range(3)]
        self.ours.add_edges_from(edges)
        for edge in edges:
            self.whole.add_edge(*edge)

    def remove_edge(self):
        for edge in self.some_edges(self.whole, 1):
            self.ours.remove_edge(*edge)
            self.whole.remove_edge(*edge)

    def remove_edges(self):
        edges = self.some_edges(self.whole, 3)
        self.ours.remove_edges_from(edges)
        self.whole.remove_edges_from(edges)

    def replace_node(self):
        (node,) = self.nodes(1)
        self.whole.remove_edges_from(list(self.whole.edges(node)))
        if isinstance(self.ours, dc.IndexGraph):
            self.ours.isolate_nodes([node])
        else:
            self.ours.remove_node(node)
            self.ours.add_node(node)
            self.ours.set_values({node: 2.0**node})
            self.disabled.discard(node)

    def disable(self):
        nodes = self.nodes(2)
        self.ours.disable_nodes(nodes)
        self.disabled.update(nodes)

    def enable(self):
        nodes = self.nodes(NODES)
        self.ours.enable_nodes(np.array(nodes))
        self.disabled.difference_update(nodes)

    def update(self):
        updates = [self.add_edge, self.add_edges, self.remove_edge, self.remove_edges]
        updates += [self.add_edge, self.add_edges, self.replace_node, self.disable, self.enable]
        self.rng.choice(updates)()
        self.compare()

    def step(self):
        choice = self.rng.random()
        if choice < 0.1:
            before = self.whole.copy(), set(self.disabled)
            with self.ours.trial():
                for _ in range(3):
                    self.update()
            self.whole, self.disabled = before
        elif choice < 0.15:
            self.ours = pickle.loads(pickle.dumps(self.ours))
        elif choice < 0.2:
            self.ours.shrink_to_fit()
        self.update()

    def compare(self):
        ours = self.ours
        model = without(self.whole, [], self.disabled)
        model.add_nodes_from(self.disabled)
        assert {node for node in ours if ours.is_disabled(node)} == self.disabled
        assert unordered(ours.edges(**self.keys)) == unordered(model.edges(**self.keys))
        for edge in self.whole.edges(**self.keys):
            assert ours.has_edge(*edge) == model.has_edge(*edge)

        points = {node for node in ours if ours.is_articulation_point(node)}
        assert points == set(nx.articulation_points(model))
        self.compare_cuts(model)
        self.compare_outage(model)

    def compare_cuts(self, model):
        def is_cut(*edges):
            return not nx.has_path(without(model, edges), *edges[0][:2])

        ours = self.ours
        edges = list(model.edges(**self.keys))
        bridges = [edge for edge in edges if is_cut(edge)]
        assert unordered(ours.bridges(**self.keys)) == unordered(bridges)
        assert (ours.number_of_bridges(), ours.has_bridges()) == (len(bridges), bool(bridges))

        components = list(nx.connected_components(without(model, bridges)))
        actual = ours.two_edge_connected_components()
        assert sorted(map(sorted, actual)) == sorted(map(sorted, components))
        assert {node for node in ours if ours.two_edge_connected(0, node)} in components

        if self.rng.random() < 0.1:
            pairs = itertools.combinations([edge for edge in edges if edge not in bridges], 2)
            expected = [unordered(pair) for pair in pairs if is_cut(*pair)]
            groups = ours.two_edge_cuts(**self.keys)
            actual = [unordered(pair) for it in groups for pair in itertools.combinations(it, 2)]
            assert sorted(actual) == sorted(expected)

    def compare_outage(self, model):
        def fed(graph):
            left = [source for source in sources if source in graph]
            return {node for source in left for node in nx.node_connected_component(graph, source)}

        sources, nodes, edges = self.nodes(2), self.nodes(2), self.some_edges(model, 2)
        by_nodes = fed(model) - fed(without(model, [], nodes))
        by_both = fed(model) - fed(without(model, edges, nodes))
        assert self.ours.separated_by(nodes=nodes, sources=sources) == by_nodes
        assert self.ours.separated_by(edges, sources, nodes=nodes) == by_both

        sums = self.ours.separated_sums([[], edges], sources, nodes=[nodes, nodes])
        assert sums.tolist() == [sum(2**node for node in lost) for lost in (by_nodes, by_both)]


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", KINDS)
def test_random_calls(kind, seed):
    grid = Grid(kind, seed)
    for _ in range(120):
        grid.step()


def test_disabling_and_enabling_return_pieces_and_keep_values():
    grid = dc.Graph([("a", "b"), ("b", "c"), ("c", "d")])
    grid.set_values({"b": 40, "d": 2})
    assert grid.disable_nodes(["b"]) == [dc.Piece("a", 1), dc.Piece("c", 2)]
    assert grid.disable_nodes(["c", "b"]) == [dc.Piece("d", 1)]
    assert (grid.component_sum("b"), grid.number_of_isolates()) == (40, 4)

    assert grid.enable_nodes(["b"]) == [dc.Piece("a", 2)]
    assert not grid.has_path("b", "c")
    with pytest.raises(KeyError, match="'z'"):
        grid.enable_nodes(["c", "z"])
    assert grid.is_disabled("c")


def test_an_edge_that_is_out_of_service_is_absent_from_an_outage_by_name():
    grid = dc.MultiGraph([("a", "b", "x"), ("b", "c", "y")])
    grid.disable_nodes(["c"])
    for outage in [[("b", "c", "y")], [("a", "b"), ("b", "c")]]:
        with pytest.raises(KeyError, match="'b'-'c'"):
            grid.separated_by(outage, ["a"])


def test_outages_that_are_given_wrongly_are_refused():
    grid = dc.Graph([("ab", "a"), ("a", "b")])
    assert grid.separated_sums(nodes=[["ab"], []], sources=["a"]).tolist() == [0, 0]

    with pytest.raises(TypeError, match="row 0"):
        grid.separated_sums(nodes=["ab"], sources=["a"])
    with pytest.raises(ValueError, match="1 lists of edges and 2 of nodes"):
        grid.separated_sums([[]], ["a"], nodes=[[], []])
    with pytest.raises(TypeError, match="'sources'"):
        grid.separated_by(nodes=["a"])
    with pytest.raises(TypeError, match="'edges' or 'nodes'"):
        grid.separated_by(sources=["a"])
    with pytest.raises(TypeError, match="MultiGraph"):
        grid.two_edge_cuts(keys=True)


def test_the_sample_with_disabled_nodes_loads_whole():
    keyed, indexed = pickle.loads(Path(__file__).with_name("disabled-nodes.pickle").read_bytes())
    assert (keyed.edges(keys=True), indexed.number_of_edges()) == ([], 1)

    keyed.enable_nodes(["b"])
    indexed.enable_nodes([0])
    assert keyed.edges(keys=True) == [("a", "b", "x"), ("a", "b", 1)]
    assert (keyed.component_sum("a"), indexed.has_path(0, 2)) == (2.5, True)


def test_a_graph_refuses_parallel_edges_that_are_out_of_service():
    multigraph = dc.MultiGraph([(0, 1), (0, 1)])
    multigraph.disable_nodes([0])
    with pytest.raises(ValueError, match="parallel"):
        dc.Graph().__setstate__(multigraph.__reduce__()[2])
