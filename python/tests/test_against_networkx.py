"""Random sequences of calls, on each of our graphs and on networkx's."""

import copy
import pickle
import random

import networkx as nx
import numpy as np
import pytest

import dynamic_connectivity as dc

NODES = 12


def unordered(edges):
    return sorted(sorted(edge) for edge in edges)


class Pair:
    """Our graph beside one of networkx. Large numbers make equal nodes distinct objects."""

    def __init__(self, kind, seed):
        self.rng = random.Random(seed)
        self.is_indexed = kind is dc.IndexGraph
        self.ours = dc.IndexGraph(NODES) if self.is_indexed else kind()
        self.model = nx.Graph() if kind is dc.Graph else nx.MultiGraph()
        self.model.add_nodes_from(self.ours)

    def node(self):
        return self.rng.randrange(NODES) + (0 if self.is_indexed else 10**12)

    def pairs(self):
        return [(self.node(), self.node()) for _ in range(self.rng.randrange(6))]

    def labels(self):
        return {node: self.ours.label(node) for node in self.ours}

    def size(self, node):
        return len(nx.node_connected_component(self.model, node)) if node in self.model else 1

    def check_pieces(self, pieces, touched):
        expected = {frozenset(nx.node_connected_component(self.model, node)) for node in touched}
        assert len(pieces) == len(expected)
        for node, size in pieces:
            members = frozenset(nx.node_connected_component(self.model, node))
            assert members in expected and len(members) == size

    def add_edge(self):
        u, v = self.node(), self.node()
        known = u in self.model and v in self.model
        merges = u != v and not (known and nx.has_path(self.model, u, v))
        expected = ("merged", self.size(u), self.size(v)) if merges else None

        change = self.ours.add_edge(u, v)
        self.model.add_edge(u, v)
        assert (change and (change.kind, change.u_size, change.v_size)) == expected

    def remove_edge(self):
        if not self.model.edges:
            return self.add_edge()
        v, u = self.rng.choice(list(self.model.edges()))
        change = self.ours.remove_edge(u, v)
        self.model.remove_edge(u, v)

        expected = None if nx.has_path(self.model, u, v) else ("split", self.size(u), self.size(v))
        assert (change and (change.kind, change.u_size, change.v_size)) == expected

    def add_edges(self):
        edges = self.pairs()
        new = [e for e in edges if self.model.is_multigraph() or not self.model.has_edge(*e)]
        self.model.add_edges_from(edges)

        given = np.array(edges, dtype=np.int16) if self.is_indexed else iter(edges)
        self.check_pieces(self.ours.add_edges_from(given), [u for u, _ in new])

    def remove_edges(self):
        edges = [edge for edge in self.model.edges() if self.rng.random() < 0.3]
        if not self.is_indexed:
            edges += self.pairs()

        touched = [node for edge in edges if self.model.has_edge(*edge) for node in edge]
        self.model.remove_edges_from(edges)
        self.check_pieces(self.ours.remove_edges_from(edges), touched)

    def remove_nodes(self):
        nodes = [self.node(), self.node()]
        touched = {far for node in nodes if node in self.model for far in self.model[node]}
        self.model.remove_nodes_from(nodes)

        if self.is_indexed:
            self.model.add_nodes_from(nodes)
            pieces = self.ours.isolate_nodes(nodes)
        else:
            pieces = self.ours.remove_nodes_from(nodes)
        self.check_pieces(pieces, touched - set(nodes))

    def update(self):
        updates = [self.add_edge, self.remove_edge, self.add_edges]
        updates += [self.add_edge, self.remove_edges, self.remove_nodes]

        in_use = set(self.labels().values())
        self.rng.choice(updates)()
        for kind, label, _ in self.ours.label_changes():
            assert (label in in_use) == (kind == "ended")
            in_use ^= {label}
        assert in_use == set(self.labels().values())

    def step(self):
        labels = self.labels()
        choice = self.rng.random()
        if choice < 0.1:
            model = self.model.copy()
            with self.ours.trial():
                for _ in range(4):
                    self.step_in_trial()
            self.model = model
        elif choice < 0.2:
            ways = [copy.copy, copy.deepcopy, lambda graph: pickle.loads(pickle.dumps(graph))]
            self.ours = self.rng.choice(ways)(self.ours)
        else:
            return self.update()
        assert self.labels() == labels

    def step_in_trial(self):
        self.update()
        self.compare()

    def compare(self):
        ours, model = self.ours, self.model
        assert sorted(ours.nodes) == sorted(model) and len(ours) == len(model)
        assert unordered(ours.edges) == unordered(model.edges())
        assert ours.number_of_edges() == model.number_of_edges()
        assert unordered(ours.connected_components()) == unordered(nx.connected_components(model))
        assert ours.number_connected_components() == nx.number_connected_components(model)
        assert unordered(ours.bridges()) == unordered(nx.bridges(model))
        assert sorted(ours.articulation_points()) == sorted(nx.articulation_points(model))

        for u, v in self.pairs():
            assert (u in ours) == (u in model)
            assert ours.has_edge(u, v) == model.has_edge(u, v) == ((u, v) in ours.edges)
            if u in model and v in model:
                self.compare_nodes(u, v)

    def compare_nodes(self, u, v):
        ours, model = self.ours, self.model
        connected = nx.has_path(model, u, v)
        assert ours.has_path(u, v) == connected == (ours.label(u) == ours.label(v))
        assert list(ours.has_paths([(u, v)])) == [connected]
        assert ours.number_of_edges(u, v) == model.number_of_edges(u, v)
        assert sorted(ours.neighbors(u)) == sorted(model.neighbors(u))
        assert ours.node_connected_component(u) == nx.node_connected_component(model, u)
        assert ours.component_size(u) == self.size(u)

        path = ours.path(u, v)
        assert (path is not None) == connected
        if path:
            assert (path[0], path[-1]) == (u, v) and nx.is_simple_path(model, path)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", [dc.Graph, dc.MultiGraph, dc.IndexGraph])
def test_random_calls(kind, seed):
    pair = Pair(kind, seed)
    for _ in range(200):
        pair.step()
        pair.compare()


@pytest.mark.parametrize(("kind", "theirs"), [(dc.Graph, nx.Graph), (dc.MultiGraph, nx.MultiGraph)])
def test_a_networkx_graph_comes_back(kind, theirs):
    source = nx.MultiGraph([("b", (1, 2)), ("b", (1, 2)), (3, 3)])
    source.add_node(("alone", "too"))

    back = kind(source).to_networkx()
    assert type(back) is theirs and list(back) == list(source)
    assert nx.utils.edges_equal(back.edges(), theirs(source).edges())
    assert list(kind(kind(source))) == list(source)


def test_the_edges_of_a_networkx_graph_are_pairs():
    assert list(dc.Graph(nx.path_graph(3).edges).edges) == [(0, 1), (1, 2)]
