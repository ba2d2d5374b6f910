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
    (lambda g: g.add_edges_from([(7, 8), (7, 8, 9, 0)]), ValueError, r"row 1: \(7, 8, 9"),
    (lambda g: g.add_edges_from([(7, 8), 9]), TypeError, "row 1: 9 is not a pair"),
    (lambda g: g.remove_edges_from([(0, 1), (1, [])]), TypeError, "row 1"),
    (lambda g: g.add_edges_from((7, 1 / x) for x in (1, 0)), ZeroDivisionError, "division"),
    (lambda g: type(g)(nx.DiGraph([(0, 1)])), ValueError, "directed"),
    (lambda g: type(g)({"ab": ["c"]}), TypeError, "dict"),
    (lambda g: g.add_edges_from([{"id": 1, "to": 2}]), TypeError, "row 0: .* is not a pair"),
    (lambda g: g.add_edges_from(("ab", "cd")), TypeError, "row 0: 'ab' is not a pair"),
    (lambda g: g.has_paths(["ab"]), TypeError, "row 0: 'ab' is not a pair"),
    (lambda g: g.add_edges_from([(7, 8), (7, pd.NA)]), ValueError, "row 1: .*missing"),
    (lambda g: g.labels("ab"), TypeError, "list of nodes"),
    (lambda g: g.labels([0, "x"]), KeyError, "node 'x'"),
    (lambda g: g.degree("x"), KeyError, "node 'x'"),
    (lambda g: g.bridges("x"), KeyError, "node 'x'"),
    (lambda g: g.edges("x"), KeyError, "node 'x'"),
    (lambda g: g.set_values({0: 1, "x": 2}), KeyError, "node 'x'"),
    (lambda g: g.separated_by([(0, 1)], ["x"]), KeyError, "node 'x'"),
]

COMMON = [
    (lambda g: g.members(-1), KeyError, "label -1"),
    (lambda g: g.members(99), KeyError, "label 99"),
    (lambda g: g.is_bridge(0, 2), KeyError, "edge 0-2"),
    (lambda g: g.set_values([1, 2]), ValueError, "2 numbers for 3 nodes"),
    (lambda g: g.set_values(np.array([1, np.nan, 2])), ValueError, "row 1: .*NaN"),
    (lambda g: g.set_values(pd.Series([1, None], dtype="Int64")), TypeError, "row 1: <NA>"),
    (lambda g: g.set_values({0: 1, 1: "2"}), TypeError, "row 1: '2' is not a number"),
    (lambda g: g.set_values(np.array([0, 0, 2**53 + 1])), ValueError, "row 2: .*too large"),
    (lambda g: g.set_values(np.ones((3, 1))), ValueError, r"shape \(3, 1\)"),
    (lambda g: g.set_values(np.zeros(3, "m8[s]")), TypeError, "timedelta64"),
    (lambda g: g.set_values(np.ma.array([1, 2, 3], mask=[0, 1, 0])), ValueError, "masked"),
    (lambda g: g.separated_by([(0, 1), (1, 0)], [0]), KeyError, "edge 1-0"),
    (lambda g: g.separated_sums([[(0, 1)], [(0, 2)]], [0]), KeyError, "row 1: the edge 0-2"),
    (lambda g: g.separated_sums([(0, 1)], [0]), TypeError, "0 is not a pair"),
    (lambda g: g.commit(), RuntimeError, "no open trial"),
    (lambda g: g.__init__(3, policy="fast"), ValueError, "not 'fast'"),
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
    (lambda g: g.isolate_nodes([False, False, True]), TypeError, "row 0: the node False is a bool"),
    (lambda g: g.add_edges_from([(2, True)]), TypeError, "row 0: the node True is a bool"),
    (lambda g: g.labels([0, 3]), IndexError, "row 1: the node 3"),
    (lambda g: g.separated_by([], [3]), IndexError, "node 3"),
    (lambda g: g.set_values({3: 1.0}), IndexError, "node 3"),
    (lambda g: g.add_edges_from(pd.DataFrame([[0, 2], [1, None]])), ValueError, "row 1: .*missing"),
    (
        lambda g: g.add_edges_from(pd.DataFrame([[0, 2], [1, None]], dtype="Int64")),
        TypeError,
        "row 1: the node <NA>",
    ),
]


def check_refusal(graph, call, error, message):
    before = pickle.dumps(graph)
    with pytest.raises(error, match=message):
        call(graph)
    assert pickle.dumps(graph) == before


@pytest.mark.parametrize("kind", [dc.Graph, dc.MultiGraph])
@pytest.mark.parametrize(("call", "error", "message"), KEYED + COMMON)
def test_keyed(kind, call, error, message):
    check_refusal(kind([(0, 1), (1, 2)]), call, error, message)


@pytest.mark.parametrize(("call", "error", "message"), INDEXED + COMMON)
def test_indexed(call, error, message):
    check_refusal(dc.IndexGraph(3, [(0, 1), (1, 2)]), call, error, message)


def test_what_cannot_be_a_node_is_in_no_graph():
    assert [] not in dc.Graph([(0, 1)])
    assert all(node not in dc.IndexGraph(2) for node in ([], -1, 2, "0"))


def test_rows_that_have_columns_but_are_no_table_are_read():
    class Result(list):
        columns = ("u", "v")

    graph = dc.Graph()
    graph.add_edges_from(Result([(0, 1)]))
    assert graph.has_edge(0, 1)
