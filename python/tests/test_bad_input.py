"""Bad input raises an ordinary exception that names its cause, and changes nothing."""

import pickle

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import dynamic_connectivity as dc

KEYED = [
    (lambda g: g.has_path(0, "x"), KeyError, "node 'x'"),
    (lambda g: g.path("x", 0), KeyError, "node 'x'"),
    (lambda g: g.label("x"), KeyError, "node 'x'"),
    (lambda g: g.neighbors("x"), KeyError, "node 'x'"),
    (lambda g: g.component_size("x"), KeyError, "node 'x'"),
    (lambda g: g.node_connected_component("x"), KeyError, "node 'x'"),
    (lambda g: g.remove_node("x"), KeyError, "node 'x'"),
    (lambda g: g.remove_edge(0, 2), KeyError, "edge 0-2"),
    (lambda g: g.add_edge("new", [1]), TypeError, r"node \[1\] is unhashable"),
    (lambda g: g.add_edge("new", None), ValueError, "None"),
    (lambda g: g.add_nodes_from(["new", {}]), TypeError, "row 1: the node {}"),
    (lambda g: g.add_edges_from([(7, 8), (7, 8, 9)]), ValueError, r"row 1: \(7, 8, 9\)"),
    (lambda g: g.add_edges_from([(7, 8), 9]), TypeError, "row 1: 9 is not a pair"),
    (lambda g: g.remove_edges_from([(0, 1), (1, [])]), TypeError, "row 1"),
    (lambda g: g.add_edges_from((7, 1 / x) for x in (1, 0)), ZeroDivisionError, "division"),
    (lambda g: type(g)(nx.DiGraph([(0, 1)])), ValueError, "directed"),
    (lambda g: type(g)({"ab": ["c"]}), TypeError, "dict"),
    (lambda g: type(g)(pd.DataFrame({"id": [1], "to": [2]})), TypeError, "DataFrame"),
    (lambda g: g.add_edges_from(pd.DataFrame({"id": [1], "to": [2]})), TypeError, "row 0: 'id'"),
    (lambda g: g.add_edges_from(("ab", "cd")), TypeError, "row 0: 'ab' is not a pair"),
]

INDEXED = [
    (lambda g: g.add_edge(0, -1), IndexError, "node -1"),
    (lambda g: g.add_edge(0, 3), IndexError, "node 3"),
    (lambda g: g.has_path(0, 2**32), IndexError, "node 4294967296"),
    (lambda g: g.label(2**70), IndexError, f"node {2**70}"),
    (lambda g: g.has_edge(0, 1.0), TypeError, "node 1.0 is not an integer"),
    (lambda g: g.remove_edge(0, 2), KeyError, "edge 0-2"),
    (lambda g: g.remove_edges_from([(0, 1), (1, 0)]), KeyError, "row 1: the edge 1-0"),
    (lambda g: g.add_edges_from([(0, 2), (0, 1.5)]), TypeError, "row 1: the node 1.5"),
    (lambda g: g.add_edges_from(np.array([[0, 2], [1, -4]])), IndexError, "row 1: the node -4"),
    (lambda g: g.add_edges_from(np.array([[0, 2**63]], "u8")), IndexError, f"row 0: .*{2**63}"),
    (lambda g: g.add_edges_from(np.array([[0.0, 2.0]])), TypeError, "float64"),
    (lambda g: g.add_edges_from(np.array([[True, False]])), TypeError, "bool"),
    (lambda g: g.add_edges_from(np.array([0, 2])), ValueError, r"shape \(2,\)"),
    (lambda g: g.add_edges_from(np.zeros((2, 3), int)), ValueError, r"shape \(2, 3\)"),
    (lambda g: g.add_edges_from(np.ma.array([[0, 2]], mask=[[0, 1]])), ValueError, "masked"),
    (lambda g: g.has_paths(np.array([[0, 1], [5, 0]])), IndexError, "row 1: the node 5"),
    (lambda g: g.isolate_nodes(np.array([1, 9])), IndexError, "row 1: the node 9"),
    (lambda g: g.add_nodes(2**30), ValueError, "number of nodes"),
    (lambda g: dc.IndexGraph(-1), ValueError, "not -1"),
    (lambda g: dc.IndexGraph(sparse.csr_array((2, 3))), ValueError, "not square"),
]


def check_refusal(graph, call, error, message):
    before = pickle.dumps(graph)
    with pytest.raises(error, match=message):
        call(graph)
    assert pickle.dumps(graph) == before


@pytest.mark.parametrize("kind", [dc.Graph, dc.MultiGraph])
@pytest.mark.parametrize(("call", "error", "message"), KEYED)
def test_keyed(kind, call, error, message):
    check_refusal(kind([(0, 1), (1, 2)]), call, error, message)


@pytest.mark.parametrize(("call", "error", "message"), INDEXED)
def test_indexed(call, error, message):
    check_refusal(dc.IndexGraph(3, [(0, 1), (1, 2)]), call, error, message)


def test_what_cannot_be_a_node_is_in_no_graph():
    assert [] not in dc.Graph([(0, 1)])
    assert all(node not in dc.IndexGraph(2) for node in ([], -1, 2, "0"))
