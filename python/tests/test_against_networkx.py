"""Random sequences of calls, on each of our graphs and on networkx's."""

import copy
import pickle
import random
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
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
        self.has_keys = kind is dc.MultiGraph and seed % 2 == 1

    def node(self):
        return self.rng.randrange(NODES) + (0 if self.is_indexed else 10**12)

    def pairs(self):
        return [(self.node(), self.node()) for _ in range(self.rng.randrange(6))]

    def keyed(self, edge):
        return (*edge, self.rng.choice([None, 0, 1, 2, ("line", 1)])) if self.has_keys else edge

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

        edge = self.keyed((u, v))
        change = self.ours.add_edge(*edge)
        self.model.add_edge(*edge)
        assert (change and (change.kind, change.u_size, change.v_size)) == expected

    def remove_edge(self):
        if not self.model.edges:
            return self.add_edge()
        v, u = self.rng.choice(list(self.model.edges()))
        key = [self.rng.choice([None, *self.model[u][v]])] if self.has_keys else []
        change = self.ours.remove_edge(u, v, *key)
        self.model.remove_edge(u, v, *key)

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

    def change_keyed_edges(self):
        edges = [self.keyed(edge) for edge in 2 * self.pairs()]
        if self.rng.random() < 0.5:
            self.ours.add_edges_from(edges)
            for edge in edges:
                self.model.add_edge(*edge)
        else:
            edges += [edge for edge in self.model.edges(keys=True) if self.rng.random() < 0.3]
            self.ours.remove_edges_from(edges)
            self.model.remove_edges_from(edges)

    def set_values(self):
        values = {node: self.rng.randrange(9) for node in self.model if self.rng.random() < 0.5}
        self.ours.set_values(values)
        nx.set_node_attributes(self.model, values, "value")

    def total(self, nodes):
        return sum(self.model.nodes[node].get("value", 0) for node in nodes)

    def remove_nodes(self):
        nodes = [self.node(), self.node()]
        touched = {far for node in nodes if node in self.model for far in self.model[node]}
        with_values = [(node, self.model.nodes[node]) for node in nodes if node in self.model]
        self.model.remove_nodes_from(nodes)

        if self.is_indexed:
            self.model.add_nodes_from(with_values)
            pieces = self.ours.isolate_nodes(nodes)
        else:
            pieces = self.ours.remove_nodes_from(nodes)
        self.check_pieces(pieces, touched - set(nodes))

    def update(self):
        updates = [self.add_edge, self.remove_edge, self.add_edges]
        updates += [self.add_edge, self.remove_edges, self.remove_nodes, self.set_values]
        if self.has_keys:
            updates += 2 * [self.change_keyed_edges]

        in_use = set(self.labels().values())
        self.rng.choice(updates)()

        # Questions leave the label changes as they are.
        self.compare_outages()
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
                    if self.rng.random() < 0.1:
                        self.ours.commit()
                        model, labels = self.model.copy(), self.labels()
            self.model = model
            assert self.ours.label_changes() == []
        elif choice < 0.12:
            self.ours.shrink_to_fit()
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

        if self.has_keys:
            assert nx.utils.edges_equal(ours.to_networkx().edges(keys=True), model.edges(keys=True))
        if len(model):
            self.compare_summaries()

        for u, v in self.pairs():
            assert (u in ours) == (u in model)
            assert ours.has_edge(u, v) == model.has_edge(u, v) == ((u, v) in ours.edges)
            if u in model and v in model:
                self.compare_nodes(u, v)

    def compare_summaries(self):
        ours, model = self.ours, self.model
        sizes = Counter(map(len, nx.connected_components(model)))
        assert list(ours.size_counts().items()) == sorted(sizes.items())
        assert ours.largest_component_size() == max(sizes)
        assert ours.number_of_isolates() == nx.number_of_isolates(model)
        assert ours.is_connected() == nx.is_connected(model)
        assert ours.has_bridges() == nx.has_bridges(model)

        labels = list(self.labels().values())
        assert ours.labels().tolist() == labels == ours.labels(np.asarray(ours.nodes)).tolist()
        assert ours.component_numbers().tolist() == [
            list(dict.fromkeys(labels)).index(it) for it in labels
        ]

        assert np.asarray(ours.edges).tolist() == [list(edge) for edge in ours.edges]
        matrix = nx.to_numpy_array(model, list(ours))
        assert np.array_equal(ours.to_scipy_sparse_array().toarray(), matrix)

    def compare_outages(self):
        edges = list(self.model.edges(keys=True) if self.has_keys else self.model.edges())
        if not edges:
            return
        outage = self.rng.sample(edges, min(3, len(edges)))
        sources = self.rng.choices(list(self.model), k=2)

        def fed(graph):
            return {
                node for source in sources for node in nx.node_connected_component(graph, source)
            }

        after = self.model.copy()
        after.remove_edges_from(outage)
        separated = fed(self.model) - fed(after)
        assert self.ours.separated_by(outage, sources=sources) == separated
        assert self.ours.separated_sums([[], outage], sources).tolist() == [
            0,
            self.total(separated),
        ]

        is_bridge = sorted(outage[0][:2]) in unordered(nx.bridges(self.model))
        assert self.ours.is_bridge(*outage[0]) == is_bridge

    def compare_nodes(self, u, v):
        ours, model = self.ours, self.model
        members = nx.node_connected_component(model, u)
        assert ours.members(ours.label(u)) == members
        assert (ours.value(u), ours.component_sum(u)) == (self.total([u]), self.total(members))
        assert ours.degree(u) == model.degree(u)
        assert sorted(ours.edges(u)) == sorted(model.edges(u))
        assert sorted(ours.edges([u, v, -1])) == sorted(model.edges([u, v]))
        assert unordered(ours.bridges(u)) == unordered(nx.bridges(model.subgraph(members)))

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


@pytest.mark.parametrize("theirs", [nx.Graph, nx.MultiGraph])
@pytest.mark.parametrize("kind", [dc.Graph, dc.MultiGraph])
def test_networkx_reads_a_graph_as_a_graph_even_if_its_nodes_are_pairs(kind, theirs):
    graph = kind([((0, 0), (0, 1))])
    graph.add_node((5, 5))

    copied = theirs(graph)
    assert list(copied.edges()) == [((0, 0), (0, 1))] and list(copied) == list(graph)


def test_keys_come_from_a_multigraph_and_only_a_multigraph_has_any():
    source = nx.MultiGraph()
    source.add_edge("a", "b", ("line", 0))
    source.add_edge("a", "b", ("trafo", 0))

    graph = dc.MultiGraph(dc.MultiGraph(source))
    assert graph.edges(keys=True) == list(source.edges(keys=True))
    assert ("b", "a", ("line", 0)) in graph.edges and not graph.has_edge("a", "b", 0)
    assert graph.separated_by(source.edges(keys=True), ["a"]) == {"b"}

    with pytest.raises(KeyError, match=r"with the key \('line', 0\)"):
        graph.separated_by(2 * [("a", "b", ("line", 0))], ["a"])
    with pytest.raises(TypeError, match=r"the key \{\} is unhashable"):
        graph.add_edges_from(source.edges(data=True))
    with pytest.raises(TypeError, match="only the edges of a MultiGraph"):
        dc.Graph().add_edge(0, 1, "key")
    with pytest.raises(ValueError, match="not a pair"):
        dc.Graph([(0, 1, "key")])

    with graph.trial():
        graph.clear()
        graph.add_edge("a", "b")
        assert graph.edges(keys=True) == [("a", "b", 0)]
    assert graph.edges(keys=True) == list(source.edges(keys=True))


def test_views_compare_and_become_arrays():
    graph = dc.MultiGraph([("a", 1), (1, (2, 3))])
    assert graph.nodes == graph.nodes == {1, "a", (2, 3)} and graph.nodes - {1} == {"a", (2, 3)}
    assert graph.edges == graph.copy().edges == {(1, "a"), (1, (2, 3))}
    assert graph.edges != dc.MultiGraph([*graph.edges, (1, "a")]).edges
    assert "ab" not in dc.Graph([("a", "b")]).edges

    assert np.asarray(graph.edges).tolist() == [["a", 1], [1, (2, 3)]]
    assert pd.Series(graph.edges).tolist() == list(graph.edges)
    assert len({graph.edges, graph.edges, graph.nodes, graph.nodes}) == 2
    assert np.asarray(dc.Graph().edges).shape == np.asarray(dc.IndexGraph(2).edges).shape == (0, 2)


def test_the_edges_of_a_networkx_graph_are_pairs():
    assert list(dc.Graph(nx.path_graph(3).edges).edges) == [(0, 1), (1, 2)]


def test_keys_follow_their_edges_when_the_graph_shrinks():
    graph = dc.MultiGraph([("a", "b", "gone"), ("c", "d", "kept")])
    graph.remove_nodes_from("ab")
    graph.add_edge("e", "d", "new")
    graph.shrink_to_fit()
    assert graph.edges(keys=True) == [("c", "d", "kept"), ("d", "e", "new")]
