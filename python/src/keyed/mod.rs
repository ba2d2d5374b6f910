//! The calls of `Graph` and `MultiGraph`.

use crate::arguments::{pair, rows};
use crate::node::{Node, comparing, shown};
use crate::results::{Change, iterator, label_changes, records};
use crate::pickled;
use crate::trials::{Checkpoint, ended_already};
use hdt::{KeyedGraph, Piece};
use pyo3::exceptions::{PyKeyError, PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyList, PySet};
use pyo3::{PyTraverseError, PyVisit};
use std::collections::HashMap;

type Graph = KeyedGraph<Node>;
type Object<'py> = Bound<'py, PyAny>;
type This<'py> = Bound<'py, KeyedCore>;
type Edge = (Node, Node);

/// The base of Graph and MultiGraph.
#[pyclass(subclass, weakref, module = "dynamic_connectivity._native")]
pub struct KeyedCore {
    graph: Graph,
    /// Whether a repeated edge is one edge.
    is_simple: bool,
}

fn labelled(mut graph: Graph) -> Graph {
    graph.keep_labels();
    graph
}

fn unknown_node(node: &Object<'_>) -> PyErr {
    PyKeyError::new_err(format!("the node {} is not in the graph", shown(node)))
}

fn too_many_edges(error: impl ToString) -> PyErr {
    PyOverflowError::new_err(error.to_string())
}

/// Asks the graph something that may compare nodes.
#[inline]
fn ask<T>(this: &This<'_>, question: impl FnOnce(&Graph) -> T) -> PyResult<T> {
    let core = this.try_borrow()?;
    comparing(|| question(&core.graph))
}

/// Asks about a node that must be in the graph. The answer is `None` if it is not.
#[inline]
fn ask_about<T>(
    this: &This<'_>,
    node: &Object<'_>,
    question: impl FnOnce(&Graph, &Node) -> Option<T>,
) -> PyResult<T> {
    let key = Node::new(node)?;
    ask(this, |graph| question(graph, &key))?.ok_or_else(|| unknown_node(node))
}

#[inline]
fn change<T>(this: &This<'_>, update: impl FnOnce(&mut KeyedCore) -> T) -> PyResult<T> {
    let mut core = this.try_borrow_mut()?;
    comparing(|| update(&mut core))
}

fn objects<'a>(py: Python<'_>, nodes: impl IntoIterator<Item = &'a Node>) -> Vec<Py<PyAny>> {
    nodes.into_iter().map(|node| node.to_python(py)).collect()
}

fn object_pairs<'a>(
    py: Python<'_>,
    edges: impl IntoIterator<Item = (&'a Node, &'a Node)>,
) -> Vec<(Py<PyAny>, Py<PyAny>)> {
    edges
        .into_iter()
        .map(|(u, v)| (u.to_python(py), v.to_python(py)))
        .collect()
}

fn pieces(py: Python<'_>, pieces: Vec<Piece<Node>>) -> PyResult<Bound<'_, PyList>> {
    let rows = pieces
        .into_iter()
        .map(|piece| (piece.vertex.object, piece.size));
    records(py, "Piece", rows)
}

/// Keeps each edge, whichever way round it is named, no more often than `most` allows.
fn keep_at_most(edges: Vec<Edge>, most: impl Fn(&Node, &Node) -> usize) -> Vec<Edge> {
    let mut kept_of = HashMap::new();
    let mut keeps = Vec::new();
    for (u, v) in &edges {
        let key = if kept_of.contains_key(&(v, u)) {
            (v, u)
        } else {
            (u, v)
        };
        let kept = kept_of.entry(key).or_insert(0);

        keeps.push(*kept < most(u, v));
        *kept += 1;
    }

    let with_verdicts = edges.into_iter().zip(keeps);
    with_verdicts
        .filter_map(|(edge, keep)| keep.then_some(edge))
        .collect()
}

#[pymethods]
impl KeyedCore {
    #[new]
    fn new(is_simple: bool) -> Self {
        Self {
            graph: labelled(Graph::new()),
            is_simple,
        }
    }

    /// Adds a node, unless it is there already. O(1) amortised.
    fn add_node(this: &This<'_>, node: &Object<'_>) -> PyResult<()> {
        let node = Node::to_add(node)?;
        change(this, |core| _ = core.graph.add_vertex(node))
    }

    /// Adds the nodes that are new. O(1) amortised for each.
    fn add_nodes_from(this: &This<'_>, nodes: &Object<'_>) -> PyResult<()> {
        let nodes = rows(nodes, Node::to_add)?;
        change(this, |core| _ = core.graph.add_vertices(nodes))
    }

    /// Removes a node and its edges, and returns a Piece for each component that its neighbours are
    /// left in. Raises KeyError if it is unknown. O(log² n) amortised for each edge.
    fn remove_node<'py>(this: &This<'py>, node: &Object<'py>) -> PyResult<Bound<'py, PyList>> {
        let key = Node::new(node)?;
        let removed = change(this, |core| core.graph.remove_vertices([&key]))?;
        pieces(this.py(), removed.map_err(|_| unknown_node(node))?)
    }

    /// As remove_node, for many at once. Unknown nodes are skipped, as in networkx.
    /// O(log² n) amortised for each node and edge.
    fn remove_nodes_from<'py>(
        this: &This<'py>,
        nodes: &Object<'py>,
    ) -> PyResult<Bound<'py, PyList>> {
        let mut nodes = rows(nodes, Node::new)?;
        let removed = change(this, |core| {
            nodes.retain(|node| core.graph.contains_vertex(node));
            core.graph.remove_vertices(&nodes)
        })?;
        pieces(this.py(), removed.map_err(fickle_nodes)?)
    }

    /// Adds an edge, and its ends if they are new. Returns a Change if two components merged, and
    /// otherwise None. O(log² n) amortised.
    fn add_edge(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<Option<Change>> {
        let u = Node::to_add(u)?;
        let v = Node::to_add(v)?;

        let inserted = change(this, |core| {
            if core.is_simple && core.graph.has_edge(&u, &v) {
                core.graph.clear_label_changes();
                return Ok(hdt::Change::Unchanged);
            }
            core.graph.insert_edge(u, v)
        })?;
        Ok(Change::of(inserted.map_err(too_many_edges)?))
    }

    /// Adds pairs of nodes as edges, and returns a Piece for each component that gained one.
    /// O(log² n) amortised for each.
    fn add_edges_from<'py>(this: &This<'py>, edges: &Object<'py>) -> PyResult<Bound<'py, PyList>> {
        let mut edges = rows(edges, |edge| pair(edge, Node::to_add))?;
        let inserted = change(this, |core| {
            if core.is_simple {
                edges = keep_at_most(edges, |u, v| usize::from(!core.graph.has_edge(u, v)));
            }
            core.graph.insert_edges(edges)
        })?;
        pieces(this.py(), inserted.map_err(too_many_edges)?)
    }

    /// Removes one copy of an edge. Returns a Change if a component split, and otherwise None.
    /// Raises KeyError if there is no such edge. O(log² n) amortised.
    fn remove_edge(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<Option<Change>> {
        let ends = [Node::new(u)?, Node::new(v)?];
        match change(this, |core| core.graph.remove_edge(&ends[0], &ends[1]))? {
            Ok(change) => Ok(Change::of(change)),
            Err(_) => Err(PyKeyError::new_err(format!(
                "the edge {}-{} is not in the graph",
                shown(u),
                shown(v)
            ))),
        }
    }

    /// Removes one copy for each pair, and returns a Piece for each component that lost one. Absent
    /// edges are skipped, as in networkx. O(log² n) amortised for each.
    fn remove_edges_from<'py>(
        this: &This<'py>,
        edges: &Object<'py>,
    ) -> PyResult<Bound<'py, PyList>> {
        let edges = rows(edges, |edge| pair(edge, Node::new))?;
        let removed = change(this, |core| {
            let present = keep_at_most(edges, |u, v| core.graph.multiplicity(u, v));
            core.graph.remove_edges(present.iter().map(|(u, v)| (u, v)))
        })?;
        pieces(this.py(), removed.map_err(fickle_nodes)?)
    }

    /// Removes all nodes and edges. O(n + m).
    fn clear(&mut self) {
        self.graph.clear();
    }

    /// Whether the node is in the graph. O(1).
    fn has_node(this: &This<'_>, node: &Object<'_>) -> PyResult<bool> {
        match Node::new(node) {
            Ok(node) => ask(this, |graph| graph.contains_vertex(&node)),
            Err(error) if error.is_instance_of::<PyTypeError>(this.py()) => Ok(false),
            Err(error) => Err(error),
        }
    }

    /// Whether an edge joins the nodes. False if either is unknown. O(1).
    fn has_edge(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<bool> {
        Ok(Self::_multiplicity(this, u, v)? > 0)
    }

    /// Whether a path joins the nodes. Raises KeyError if either is unknown. O(log n).
    fn has_path(this: &This<'_>, source: &Object<'_>, target: &Object<'_>) -> PyResult<bool> {
        let keys = [Node::new(source)?, Node::new(target)?];
        match ask(this, |graph| {
            keys.each_ref().map(|key| graph.component_id(key))
        })? {
            [None, _] => Err(unknown_node(source)),
            [_, None] => Err(unknown_node(target)),
            [first, second] => Ok(first == second),
        }
    }

    /// The nodes of some path from source to target, or None if there is none. It need not be the
    /// shortest. Raises KeyError on an unknown node. At worst it searches the component.
    fn path(
        this: &This<'_>,
        source: &Object<'_>,
        target: &Object<'_>,
    ) -> PyResult<Option<Vec<Py<PyAny>>>> {
        if !Self::has_path(this, source, target)? {
            return Ok(None);
        }

        let target = Node::new(target)?;
        ask_about(this, source, |graph, source| {
            Some(
                graph
                    .path(source, &target)
                    .map(|path| objects(this.py(), path)),
            )
        })
    }

    /// An iterator over the d distinct neighbours. Raises KeyError on an unknown node. O(d + log n).
    fn neighbors<'py>(this: &This<'py>, node: &Object<'py>) -> PyResult<Object<'py>> {
        let neighbors = ask_about(this, node, |graph, key| {
            graph
                .contains_vertex(key)
                .then(|| objects(this.py(), graph.neighbors(key)))
        })?;
        iterator(this.py(), neighbors)
    }

    /// The number of components, isolated nodes included. O(1).
    fn number_connected_components(&self) -> usize {
        self.graph.component_count()
    }

    /// An iterator over the components, each a set of nodes. O(n).
    fn connected_components<'py>(this: &This<'py>) -> PyResult<Object<'py>> {
        let py = this.py();
        let components = ask(this, |graph| {
            Vec::from_iter(graph.components().map(|members| objects(py, members)))
        })?;

        let sets = components
            .into_iter()
            .map(|members| PySet::new(py, members));
        iterator(py, sets.collect::<PyResult<_>>()?)
    }

    /// The set of the k nodes in a node's component. Raises KeyError on an unknown node. O(k).
    fn node_connected_component<'py>(
        this: &This<'py>,
        node: &Object<'py>,
    ) -> PyResult<Bound<'py, PySet>> {
        let members = ask_about(this, node, |graph, key| {
            graph
                .contains_vertex(key)
                .then(|| objects(this.py(), graph.component(key)))
        })?;
        PySet::new(this.py(), members)
    }

    /// The number of nodes in a node's component. Raises KeyError on an unknown node. O(log n).
    fn component_size(this: &This<'_>, node: &Object<'_>) -> PyResult<usize> {
        ask_about(this, node, |graph, key| {
            Some(graph.component_size(key)).filter(|&size| size > 0)
        })
    }

    /// The lasting label of a node's component. It stays with the larger side of a split or a merge,
    /// and is never used again once it ends. Raises KeyError on an unknown node. O(log n).
    fn label(this: &This<'_>, node: &Object<'_>) -> PyResult<u64> {
        ask_about(this, node, |graph, key| graph.label(key).map(u64::from))
    }

    /// The labels that began or ended in the latest update, as a list of LabelChange. O(1) for each.
    fn label_changes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        label_changes(py, self.graph.label_changes())
    }

    /// An iterator over the edges whose removal would split a component. O(n + m).
    fn bridges<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        iterator(py, object_pairs(py, self.graph.bridges()))
    }

    /// An iterator over the nodes whose removal would split a component. O(n + m).
    fn articulation_points<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        iterator(py, objects(py, self.graph.cut_vertices()))
    }

    fn __len__(&self) -> usize {
        self.graph.vertex_count()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        iterator(py, objects(py, self.graph.vertices()))
    }

    fn __contains__(this: &This<'_>, node: &Object<'_>) -> PyResult<bool> {
        Self::has_node(this, node)
    }

    /// It leaves out the nodes that an open trial has removed, which therefore outlive the trial.
    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.graph
            .vertices()
            .try_for_each(|node| visit.call(&node.object))
    }

    fn __clear__(&mut self) {
        *self = Self::new(self.is_simple);
    }

    fn _edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    fn _edges(&self, py: Python<'_>) -> Vec<(Py<PyAny>, Py<PyAny>)> {
        object_pairs(py, self.graph.edges())
    }

    fn _multiplicity(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<usize> {
        let u = Node::new(u)?;
        let v = Node::new(v)?;
        ask(this, |graph| graph.multiplicity(&u, &v))
    }

    fn _checkpoint(&mut self) -> Checkpoint {
        Checkpoint(self.graph.checkpoint())
    }

    fn _rollback(&mut self, trial: &Checkpoint) -> PyResult<()> {
        self.graph.rollback(trial.0).map_err(ended_already)
    }

    fn _assign(&mut self, other: &Self) {
        self.graph = other.graph.clone();
        self.graph.commit_all();
    }

    fn _save(&self, py: Python<'_>) -> (Vec<u8>, Vec<Py<PyAny>>) {
        (pickled::save(&self.graph), objects(py, self.graph.vertices()))
    }

    fn _load(this: &This<'_>, data: &[u8], nodes: &Object<'_>) -> PyResult<()> {
        let graph = pickled::load_with_nodes(data, rows(nodes, Node::to_add)?)?;

        let mut core = this.try_borrow_mut()?;
        let has_copies = || graph.edges().any(|(u, v)| graph.multiplicity(u, v) > 1);
        if core.is_simple && comparing(has_copies)? {
            return Err(pickled::damaged("a Graph cannot hold parallel edges"));
        }

        core.graph = labelled(graph);
        Ok(())
    }
}

/// A batch that holds only what the graph has can fail in no other way.
fn fickle_nodes(_: hdt::BatchError<hdt::KeyError>) -> PyErr {
    PyValueError::new_err("the nodes' __eq__ gave different answers to one question")
}
