//! A graph of Python objects with the keys of its edges, and networkx's rules for repeated and absent edges.

use super::edge_keys::{Copies, Draft, EdgeKeys};
use crate::graph::Value;
use crate::node::{Node, shown};
use crate::results::too_many_edges;
use hashbrown::HashSet;
use hdt::{Change, KeyedAggregateGraph, Piece, Policy};
use pyo3::exceptions::{PyKeyError, PyValueError};
use pyo3::prelude::*;

pub type Graph = KeyedAggregateGraph<Node, Value>;

pub struct Edge {
    pub u: Node,
    pub v: Node,
    /// `None` for a new copy, or for the latest.
    pub key: Option<Node>,
}

impl Edge {
    pub fn ends(&self) -> (&Node, &Node) {
        (&self.u, &self.v)
    }

    pub fn absent(&self, py: Python<'_>) -> PyErr {
        PyKeyError::new_err(self.absence(py))
    }

    pub fn absence(&self, py: Python<'_>) -> String {
        let show = |node: &Node| shown(node.object.bind(py));
        let key = self
            .key
            .as_ref()
            .map(|key| format!(" with the key {}", show(key)));
        format!(
            "the edge {}-{}{} is not in the graph",
            show(&self.u),
            show(&self.v),
            key.unwrap_or_default()
        )
    }
}

/// A batch that holds only what the graph has can fail in no other way.
pub fn fickle_nodes<E>(_: E) -> PyErr {
    PyValueError::new_err("the nodes' __eq__ gave different answers to one question")
}

#[derive(Clone)]
pub struct Keyed {
    /// Only this module changes its edges, so that they match the keys.
    pub graph: Graph,
    pub keys: EdgeKeys,
    /// Whether a repeated edge is one edge. There are then no keys.
    pub is_simple: bool,
}

impl Keyed {
    pub fn new(is_simple: bool, policy: Policy) -> Self {
        Self::of(Graph::with_policy(policy), is_simple)
    }

    pub fn of(graph: Graph, is_simple: bool) -> Self {
        Self {
            graph,
            keys: EdgeKeys::default(),
            is_simple,
        }
    }

    /// Each reference to a Python object.
    pub fn held(&self) -> impl Iterator<Item = &Node> {
        let in_keys = self
            .keys
            .iter()
            .flat_map(|(u, v, keys)| [u, v].into_iter().chain(keys));
        self.graph.vertices().chain(in_keys)
    }

    fn copies<'a>(&self, draft: &'a mut Draft, edge: &Edge) -> &'a mut Copies {
        draft.copies(&self.keys, &self.graph, &edge.u, &edge.v)
    }

    #[inline]
    fn involves_keys(&self, edge: &Edge) -> bool {
        edge.key.is_some() || !self.keys.is_empty()
    }

    /// Notes an edge that is to be added, and says whether it is a new one.
    fn draft_addition(&self, py: Python<'_>, draft: &mut Draft, edge: &mut Edge) -> bool {
        match self.copies(draft, edge) {
            Copies::Numbered(1..) if self.is_simple => false,
            copies => copies.add(py, edge.key.take()),
        }
    }

    /// Notes an edge that is to be removed, and says whether it is there.
    fn draft_removal(&self, py: Python<'_>, draft: &mut Draft, edge: &Edge) -> bool {
        self.copies(draft, edge).remove(py, edge.key.as_ref())
    }

    pub fn has_edge(&self, py: Python<'_>, edge: &Edge) -> bool {
        match &edge.key {
            Some(key) => self.keys.contains(py, &self.graph, [&edge.u, &edge.v], key),
            None => self.graph.has_edge(&edge.u, &edge.v),
        }
    }

    /// The first of these edges that could not be removed after those before it.
    pub fn first_absent<'a>(&self, py: Python<'_>, edges: &'a [Edge]) -> Option<&'a Edge> {
        if let [only] = edges {
            return (!self.has_edge(py, only)).then_some(only);
        }

        let mut draft = Draft::default();
        edges
            .iter()
            .find(|edge| !self.draft_removal(py, &mut draft, edge))
    }

    #[inline]
    pub fn add_edge(&mut self, py: Python<'_>, mut edge: Edge) -> PyResult<Change> {
        let mut draft = self.involves_keys(&edge).then(Draft::default);
        let is_new = match &mut draft {
            Some(draft) => self.draft_addition(py, draft, &mut edge),
            None => !(self.is_simple && self.graph.has_edge(&edge.u, &edge.v)),
        };
        if !is_new {
            self.graph.clear_label_changes();
            return Ok(Change::Unchanged);
        }

        let change = self
            .graph
            .insert_edge(edge.u, edge.v)
            .map_err(too_many_edges)?;
        draft.into_iter().for_each(|draft| self.keys.apply(draft));
        Ok(change)
    }

    /// `None` if there is no such edge.
    #[inline]
    pub fn remove_edge(&mut self, py: Python<'_>, edge: &Edge) -> Option<Change> {
        let mut draft = self.involves_keys(edge).then(Draft::default);
        if draft
            .as_mut()
            .is_some_and(|draft| !self.draft_removal(py, draft, edge))
        {
            self.graph.clear_label_changes();
            return None;
        }

        let change = self.graph.remove_edge(&edge.u, &edge.v).ok()?;
        draft.into_iter().for_each(|draft| self.keys.apply(draft));
        Some(change)
    }

    pub fn add_edges(
        &mut self,
        py: Python<'_>,
        mut edges: Vec<Edge>,
    ) -> PyResult<Vec<Piece<Node>>> {
        let mut draft = Draft::default();
        if self.is_simple || edges.iter().any(|edge| self.involves_keys(edge)) {
            edges.retain_mut(|edge| self.draft_addition(py, &mut draft, edge));
        }

        let pairs = edges.into_iter().map(|edge| (edge.u, edge.v));
        let pieces = self.graph.insert_edges(pairs).map_err(too_many_edges)?;
        self.keys.apply(draft);
        Ok(pieces)
    }

    /// Absent edges are skipped.
    pub fn remove_edges(
        &mut self,
        py: Python<'_>,
        mut edges: Vec<Edge>,
    ) -> PyResult<Vec<Piece<Node>>> {
        let mut draft = Draft::default();
        edges.retain(|edge| self.draft_removal(py, &mut draft, edge));

        let pieces = self
            .graph
            .remove_edges(edges.iter().map(Edge::ends))
            .map_err(fickle_nodes)?;
        self.keys.apply(draft);
        Ok(pieces)
    }

    /// `None` if one is unknown.
    pub fn remove_nodes(&mut self, nodes: &[Node]) -> Option<Vec<Piece<Node>>> {
        let mut draft = Draft::default();
        if !self.keys.is_empty() {
            for (u, v) in self.pairs_at(nodes) {
                *draft.copies(&self.keys, &self.graph, u, v) = Copies::Numbered(0);
            }
        }

        let pieces = self.graph.remove_vertices(nodes).ok()?;
        self.keys.apply(draft);
        Some(pieces)
    }

    pub fn clear(&mut self) {
        self.graph.clear();
        self.keys.clear();
    }

    /// Each distinct edge at these nodes once, with the first of them that it meets as its first end.
    pub fn pairs_at<'a>(&'a self, nodes: &'a [Node]) -> Vec<(&'a Node, &'a Node)> {
        let mut done = HashSet::new();
        let mut pairs = Vec::new();
        for node in nodes {
            if !done.contains(node) {
                let others = self
                    .graph
                    .neighbors(node)
                    .filter(|other| !done.contains(other));
                pairs.extend(others.map(|other| (node, other)));
                done.insert(node);
            }
        }
        pairs
    }

    /// Names the copies that an edge has. Says whether there was one distinct key for each.
    pub fn name_copies(&mut self, py: Python<'_>, u: &Node, v: &Node, keys: Vec<Node>) -> bool {
        let mut named = Copies::Named(Vec::new());
        let fits = keys.len() == self.graph.multiplicity(u, v)
            && keys.into_iter().all(|key| named.add(py, Some(key)));

        if fits {
            let mut draft = Draft::default();
            *draft.copies(&self.keys, &self.graph, u, v) = named;
            self.keys.apply(draft);
        }
        fits
    }
}
