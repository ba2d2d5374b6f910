"""The forms that IndexGraph reads."""

import numpy as np
import pandas as pd
import polars as pl
import pytest
from scipy import sparse

import dynamic_connectivity as dc

EDGES = [(0, 1), (2, 3), (1, 4)]

FORMS = [
    np.array(EDGES, dtype) for dtype in ["i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", ">i4"]
]
FORMS += [
    [list(edge) for edge in EDGES],
    list(np.array(EDGES)),
    np.asfortranarray(EDGES),
    np.array([(u, 9, v) for u, v in EDGES])[:, ::2],
    np.frombuffer(b"x" + np.array(EDGES).tobytes(), "i8", offset=1).reshape(3, 2),
    pd.DataFrame(EDGES),
    pd.DataFrame(EDGES, dtype="Int64"),
    pl.DataFrame(EDGES, orient="row"),
]


@pytest.mark.parametrize("edges", FORMS)
def test_every_form_gives_the_same_graph(edges):
    graph = dc.IndexGraph(6)
    assert graph.add_edges_from(edges).tolist() == [[0, 3], [2, 2]]
    assert sorted(graph.edges) == sorted(EDGES)
    assert graph.labels().tolist() == [0, 0, 2, 2, 0, 5]


@pytest.mark.parametrize("nothing", [[], np.array([]), np.empty((0, 2))])
def test_an_empty_batch(nothing):
    graph = dc.IndexGraph(2)
    assert graph.add_edges_from(nothing).shape == (0, 2)
    assert graph.has_paths(nothing).dtype == np.bool_


@pytest.mark.parametrize("form", [sparse.coo_array, sparse.csr_matrix, sparse.lil_array])
def test_a_matrix_gives_one_edge_for_each_pair_that_is_not_zero(form):
    rows = [0, 1, 3, 4, 0, 1, 1]
    columns = [1, 0, 2, 4, 4, 3, 3]
    weights = [1, 1, -2.5, 1, 0, 1, -1]
    matrix = form(sparse.coo_array((weights, (rows, columns)), shape=(6, 6)))

    graph = dc.IndexGraph(matrix, keep_zeros=False)
    assert (len(graph), sorted(graph.edges)) == (6, [(0, 1), (2, 3), (4, 4)])


@pytest.mark.parametrize("kind", [dc.Graph, dc.MultiGraph])
def test_an_array_gives_the_labels_of_its_rows(kind):
    ours, listed = kind(np.array(EDGES)), kind(EDGES)
    assert ours.labels().tolist() == listed.labels().tolist() == [0, 0, 2, 2, 0]
    assert ours.label_changes() == listed.label_changes()


def test_a_matrix_gives_the_labels_of_its_edges():
    edges = [(4, 5), (1, 3), (3, 6), (2, 2)]
    matrix = sparse.coo_array((np.ones(4), np.transpose(edges)), shape=(7, 7))

    for graph in dc.IndexGraph(matrix), dc.IndexGraph(7, edges):
        assert graph.labels().tolist() == [0, 1, 2, 1, 4, 4, 1]
        graph.remove_edge(3, 6)
        assert graph.label(6) == 7


@pytest.mark.filterwarnings("error")
def test_stored_zeros_are_left_out_with_a_warning_unless_a_choice_is_made():
    matrix = sparse.coo_array(([0.0, 1.5, 0.0], ([0, 1, 1], [1, 2, 0])), shape=(4, 4))
    with pytest.warns(UserWarning, match="2 of its entries.*keep_zeros") as warned:
        assert dc.IndexGraph(matrix).edges == {(1, 2)}
    assert warned[0].filename == __file__

    kept = dc.IndexGraph(matrix, keep_zeros=True)
    assert kept.edges == {(0, 1), (1, 2)}
    assert (
        kept.component_numbers().tolist()
        == sparse.csgraph.connected_components(matrix, False)[1].tolist()
    )
    assert len(dc.IndexGraph(sparse.eye(3)).edges) == 3


def test_added_nodes_go_with_their_trial():
    graph = dc.IndexGraph(2)
    with graph.trial():
        assert graph.add_nodes(3) == 2
        assert repr(graph) == "<IndexGraph with 5 nodes, 0 edges and 5 components>"
    assert list(graph.to_networkx()) == [0, 1]
