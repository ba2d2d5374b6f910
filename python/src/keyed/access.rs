//! Between a keyed graph's calls and the graph: its lock, its arguments and its results.

use super::KeyedCore;
use super::graph::{Edge, Graph, Keyed};
use crate::Object;
use crate::arguments::{pair_rows, parts};
use crate::node::{Node, unknown_node};
use crate::results::{Record, records};
use hdt::Piece;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyList;

pub type This<'py> = Bound<'py, KeyedCore>;

type ReadNode = fn(&Object<'_>) -> PyResult<Node>;

#[inline]
pub fn ask<T>(this: &This<'_>, question: impl FnOnce(&Keyed) -> T) -> PyResult<T> {
    let state = &this.as_super().get().state;
    state.read(this.py(), |state| question(state.graph().keyed()))
}

/// Asks about a node that must be in the graph. The answer is `None` if it is not.
#[inline]
pub fn ask_about<T>(
    this: &This<'_>,
    node: &Object<'_>,
    question: impl FnOnce(&Graph, &Node) -> Option<T>,
) -> PyResult<T> {
    let key = Node::new(node)?;
    ask(this, |keyed| question(&keyed.graph, &key))?.ok_or_else(|| unknown_node(node))
}

/// Asks something that takes updates to find out.
pub fn probe<T>(this: &This<'_>, question: impl FnOnce(&mut Keyed) -> T) -> PyResult<T> {
    let state = &this.as_super().get().state;
    state.write(this.py(), |state| {
        question(state.for_question().keyed_mut())
    })
}

#[inline]
pub fn change<T>(this: &This<'_>, update: impl FnOnce(&mut Keyed) -> T) -> PyResult<T> {
    let state = &this.as_super().get().state;
    state.write(this.py(), |state| update(state.for_update().keyed_mut()))
}

pub fn check_nodes<'a>(
    py: Python<'_>,
    graph: &Graph,
    nodes: impl IntoIterator<Item = &'a Node>,
) -> PyResult<()> {
    match nodes.into_iter().find(|node| !graph.contains_vertex(node)) {
        Some(node) => Err(unknown_node(node.object.bind(py))),
        None => Ok(()),
    }
}

#[inline]
pub fn are_connected(py: Python<'_>, graph: &Graph, (u, v): &(Node, Node)) -> PyResult<bool> {
    let id_of = |node: &Node| {
        graph
            .component_id(node)
            .ok_or_else(|| unknown_node(node.object.bind(py)))
    };
    Ok(id_of(u)? == id_of(v)?)
}

#[inline]
pub fn edge_of(
    this: &This<'_>,
    [u, v]: [&Object<'_>; 2],
    key: Option<&Object<'_>>,
    node: ReadNode,
) -> PyResult<Edge> {
    let key = key.filter(|key| !key.is_none());
    if key.is_some() && this.get().is_simple {
        return Err(PyTypeError::new_err(
            "only the edges of a MultiGraph have keys",
        ));
    }

    Ok(Edge {
        u: node(u)?,
        v: node(v)?,
        key: key.map(Node::edge_key).transpose()?,
    })
}

/// Reads pairs, or in a MultiGraph also triples.
pub fn edges_of(this: &This<'_>, edges: &Object<'_>, node: ReadNode) -> PyResult<Vec<Edge>> {
    pair_rows(edges, |edge| {
        let (ends, key) = parts(edge, !this.get().is_simple)?;
        edge_of(this, ends.each_ref(), key.as_ref(), node)
    })
}

pub fn object_pairs<'a>(
    py: Python<'_>,
    edges: impl IntoIterator<Item = (&'a Node, &'a Node)>,
) -> Vec<(Py<PyAny>, Py<PyAny>)> {
    edges
        .into_iter()
        .map(|(u, v)| (u.to_python(py), v.to_python(py)))
        .collect()
}

pub fn pieces(py: Python<'_>, pieces: Vec<Piece<Node>>) -> PyResult<Bound<'_, PyList>> {
    let rows = pieces
        .into_iter()
        .map(|piece| (piece.vertex.object, piece.size));
    records(py, Record::Piece, rows)
}
