//! A graph of numbers or of objects with the keys of its edges, and networkx's rules for repeated
//! and absent edges.

use super::edge_keys::{Copies, Draft, EdgeKeys};
use super::value::Value;
use crate::Object;
use crate::arguments::{Edge, Edges, Id, Ids, Pair};
use crate::errors::{absent_in_row, fickle_nodes, shown, too_many_edges, unknown_vertex};
use crate::naming::Naming;
use crate::node::Node;
use crate::pickled;
use crate::shared::working_on;
use hashbrown::HashSet;
use hdt::{AggregateGraph, BatchError, Change, Checkpoint, Error, KeyedAggregateGraph, Piece};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

pub type Numbered = AggregateGraph<Value>;
pub type Keyed = KeyedAggregateGraph<Node, Value>;

const IS_OPEN: &str = "only trials close checkpoints";

#[derive(Clone)]
pub enum Store {
    Numbered(Numbered),
    Keyed(Keyed),
}

/// For the calls that the keys must follow, which have one name on both of `hdt`'s graphs.
macro_rules! on_store {
    ($store:expr, $name:ident => $call:expr) => {
        match $store {
            Store::Numbered($name) => $call,
            Store::Keyed($name) => $call,
        }
    };
}

/// Where a trial began.
pub struct Mark {
    checkpoint: Checkpoint,
    key_changes: usize,
}

#[derive(Clone)]
pub struct Graph {
    store: Store,
    keys: EdgeKeys,
    /// Whether a repeated edge is one edge. There are then no keys.
    is_simple: bool,
}

pub fn absence(py: Python<'_>, Edge { u, v, key }: &Edge) -> String {
    let [u, v] = [u, v].map(|end| shown(&end.to_python(py)));
    let key = key
        .as_ref()
        .map(|key| format!(" with the key {}", shown(key.object.bind(py))));
    format!(
        "the edge {u}-{v}{} is not in the graph",
        key.unwrap_or_default()
    )
}

/// The refusal of a batch whose nodes have been checked.
pub fn refusal(BatchError { index, cause, .. }: BatchError) -> PyErr {
    match cause {
        Error::NoSuchEdge { u, v } => {
            absent_in_row(index, format!("the edge {u}-{v} is not in the graph"))
        }
        _ => too_many_edges(cause),
    }
}

impl Naming for Graph {
    #[inline]
    fn vertex_count(&self) -> usize {
        self.numbered().vertex_count()
    }

    #[inline]
    fn vertex_named(&self, name: &Node) -> Option<usize> {
        self.keyed()?.vertex_of(name)
    }

    #[inline]
    fn name(&self, v: usize) -> Option<&Node> {
        Some(self.keyed()?.key_of(v))
    }
}

impl Graph {
    pub fn new(store: Store, is_simple: bool) -> Self {
        Self {
            store,
            keys: EdgeKeys::default(),
            is_simple,
        }
    }

    #[inline]
    pub fn numbered(&self) -> &Numbered {
        match &self.store {
            Store::Numbered(graph) => graph,
            Store::Keyed(keyed) => keyed.numbered(),
        }
    }

    /// Where edges may have keys, only this module changes them.
    #[inline]
    pub fn numbered_mut(&mut self) -> &mut Numbered {
        match &mut self.store {
            Store::Numbered(graph) => graph,
            Store::Keyed(keyed) => keyed.numbered_mut(),
        }
    }

    #[inline]
    fn keyed(&self) -> Option<&Keyed> {
        match &self.store {
            Store::Numbered(_) => None,
            Store::Keyed(keyed) => Some(keyed),
        }
    }

    fn keyed_mut(&mut self) -> &mut Keyed {
        match &mut self.store {
            Store::Numbered(_) => unreachable!("it was given names"),
            Store::Keyed(keyed) => keyed,
        }
    }

    pub fn keys(&self) -> &EdgeKeys {
        &self.keys
    }

    /// The nodes in their order, unless they are numbers.
    pub fn names<'py>(&self, py: Python<'py>) -> Option<Vec<Object<'py>>> {
        Some(
            self.keyed()?
                .vertices()
                .map(|name| name.to_python(py))
                .collect(),
        )
    }

    /// By vertex, its place in the order of the nodes.
    pub fn places(&self) -> Vec<usize> {
        let mut places = vec![0; self.numbered().vertex_limit()];
        for (place, v) in self.numbered().vertices_in_order().enumerate() {
            places[v] = place;
        }
        places
    }

    pub fn these_or_all(&self, py: Python<'_>, ids: Option<Ids>) -> PyResult<Vec<usize>> {
        match ids {
            Some(ids) => self.vertices(py, ids),
            None => Ok(self.numbered().vertices_in_order().collect()),
        }
    }

    /// Each reference to a Python object.
    pub fn held(&self) -> impl Iterator<Item = &Node> {
        let names = self.keyed().into_iter().flat_map(Keyed::vertices);
        names.chain(self.keys.iter().flat_map(|(_, keys)| keys))
    }

    pub fn saved(&self) -> Vec<u8> {
        on_store!(&self.store, graph => pickled::save(graph))
    }

    /// `None` if an end is an unknown name, which has no edges. An unknown number is an error.
    #[inline(always)]
    pub fn pair(&self, edge: &Edge) -> PyResult<Option<Pair>> {
        let end = |id: &Id| match (self.find(id), id) {
            (None, Id::Number(v)) => Err(unknown_vertex(v)),
            (found, _) => Ok(found),
        };
        Ok(end(&edge.u)?.zip(end(&edge.v)?))
    }

    /// The ends of an edge that is in service, with its key if it has one.
    #[inline]
    pub fn present(&self, py: Python<'_>, edge: &Edge) -> PyResult<Option<Pair>> {
        Ok(self.pair(edge)?.filter(|&(u, v)| {
            let count = self.numbered().multiplicity(u, v);
            let has_key = |key| self.keys.contains(py, (u, v), count, key);
            count > 0 && edge.key.as_ref().is_none_or(has_key)
        }))
    }

    fn copies<'a>(&self, draft: &'a mut Draft, (u, v): Pair) -> &'a mut Copies {
        draft.copies(&self.keys, (u, v), || {
            self.numbered().stored_multiplicity(u, v)
        })
    }

    /// Notes an edge that is to be removed, and gives its ends if it is there.
    fn draft_removal(&self, py: Python<'_>, draft: &mut Draft, edge: &Edge) -> Option<Pair> {
        let pair = self.find(&edge.u).zip(self.find(&edge.v))?;
        self.copies(draft, pair)
            .remove(py, edge.key.as_ref())
            .then_some(pair)
    }

    /// The ends of edges that are to be tried without. A named one must be there after those before
    /// it have gone, and `absent` is given its row.
    pub fn outage(
        &self,
        py: Python<'_>,
        edges: Edges,
        absent: impl Fn(usize, String) -> PyErr,
    ) -> PyResult<Vec<Pair>> {
        let Edges::Names(edges) = edges else {
            return self.pairs(py, edges);
        };

        let mut draft = Draft::default();
        let pair = |(row, edge)| {
            let pair = match edges.len() {
                1 => self.present(py, edge)?,
                // The draft also counts the edges that are out of service.
                _ => self
                    .draft_removal(py, &mut draft, edge)
                    .filter(|&(u, v)| self.numbered().has_edge(u, v)),
            };
            pair.ok_or_else(|| absent(row, absence(py, edge)))
        };
        edges.iter().enumerate().map(pair).collect()
    }

    #[inline]
    pub fn add_edge(&mut self, py: Python<'_>, edge: Edge) -> PyResult<Change> {
        let Some((u, v)) = self.pair(&edge)? else {
            return self.add_edge_with_new_end(edge);
        };
        if edge.key.is_none() && self.keys.is_empty() {
            if self.is_simple && self.numbered().stored_multiplicity(u, v) > 0 {
                return Ok(Change::Unchanged);
            }
            return self
                .numbered_mut()
                .insert_edge(u, v)
                .map_err(too_many_edges);
        }

        let mut draft = Draft::default();
        if !self.copies(&mut draft, (u, v)).add(py, edge.key) {
            return Ok(Change::Unchanged);
        }
        let change = self
            .numbered_mut()
            .insert_edge(u, v)
            .map_err(too_many_edges)?;
        self.keys.apply(draft);
        Ok(change)
    }

    fn add_edge_with_new_end(&mut self, edge: Edge) -> PyResult<Change> {
        let [u, v] = [edge.u, edge.v].map(Id::into_name);
        let naming = edge
            .key
            .filter(|key| !key.is_number(0))
            .map(|key| (u.clone(), v.clone(), key));
        let change = self.keyed_mut().insert_edge(u, v).map_err(too_many_edges)?;

        if let Some((u, v, key)) = naming {
            let pair = self.vertex_named(&u).zip(self.vertex_named(&v));
            self.set_copies([pair.ok_or_else(fickle_nodes)?], || {
                Copies::Named(vec![key.clone()])
            });
        }
        Ok(change)
    }

    /// `None` if there is no such edge.
    #[inline]
    pub fn remove_edge(&mut self, py: Python<'_>, edge: &Edge) -> PyResult<Option<Change>> {
        if edge.key.is_none() && self.keys.is_empty() {
            let pair = self.pair(edge)?;
            return Ok(pair.and_then(|(u, v)| self.numbered_mut().remove_edge(u, v).ok()));
        }

        let mut draft = Draft::default();
        let pair = self.draft_removal(py, &mut draft, edge);
        let change = pair.and_then(|(u, v)| self.numbered_mut().remove_edge(u, v).ok());
        self.keys.apply(draft);
        Ok(change)
    }

    pub fn add_edges(&mut self, py: Python<'_>, edges: Edges) -> PyResult<Vec<Piece>> {
        let Edges::Names(mut edges) = edges else {
            let pairs = self.pairs(py, edges)?;
            let graph = self.numbered_mut();
            return working_on(py, pairs.len(), || graph.insert_edges(pairs)).map_err(refusal);
        };
        let Store::Keyed(keyed) = &mut self.store else {
            unreachable!("it was given names")
        };

        let given_keys = Vec::from_iter(edges.iter_mut().map(|edge| edge.key.take()));
        let are_all_new =
            !self.is_simple && self.keys.is_empty() && given_keys.iter().all(Option::is_none);

        let mut given_keys = given_keys.into_iter();
        let mut draft = Draft::default();
        let mut is_new = |graph: &Numbered, (u, v): Pair| {
            let count = || graph.stored_multiplicity(u, v);
            match draft.copies(&self.keys, (u, v), count) {
                Copies::Numbered(1..) if self.is_simple => false,
                copies => copies.add(py, given_keys.next().flatten()),
            }
        };

        let names = edges
            .into_iter()
            .map(|edge| (edge.u.into_name(), edge.v.into_name()));
        let pieces =
            keyed.insert_edges_where(names, |graph, pair| are_all_new || is_new(graph, pair));
        let pieces = pieces.map_err(too_many_edges)?;
        self.keys.apply(draft);
        Ok(pieces)
    }

    /// An absent edge is skipped if it has names, and is an error if it has numbers.
    pub fn remove_edges(&mut self, py: Python<'_>, edges: Edges) -> PyResult<Vec<Piece>> {
        let mut draft = Draft::default();
        let pairs = match edges {
            Edges::Names(edges) => Vec::from_iter(
                edges
                    .iter()
                    .filter_map(|edge| self.draft_removal(py, &mut draft, edge)),
            ),
            numbers => self.pairs(py, numbers)?,
        };

        let graph = self.numbered_mut();
        let pieces = working_on(py, pairs.len(), || graph.remove_edges(pairs)).map_err(refusal)?;
        self.keys.apply(draft);
        Ok(pieces)
    }

    pub fn add_nodes(&mut self, names: Vec<Node>) {
        self.keyed_mut().add_vertices(names);
    }

    pub fn add_node(&mut self, name: Node) {
        self.keyed_mut().add_vertex(name);
    }

    pub fn remove_nodes(&mut self, vertices: &[usize]) -> Vec<Piece> {
        let mut pairs = Vec::new();
        if !self.keys.is_empty() {
            pairs = self.pairs_at(vertices);
            pairs.extend(self.numbered().held_edges_at(vertices));
        }

        let pieces = self.keyed_mut().remove_numbered(vertices);
        self.set_copies(pairs, || Copies::Numbered(0));
        pieces
    }

    /// Each distinct edge at these vertices once, with the first of them that it meets as its first end.
    pub fn pairs_at(&self, vertices: &[usize]) -> Vec<Pair> {
        let mut done = HashSet::new();
        let mut pairs = Vec::new();
        for &u in vertices {
            if done.insert(u) {
                let others = self
                    .numbered()
                    .neighbors(u)
                    .filter(|&v| v == u || !done.contains(&v));
                pairs.extend(others.map(|v| (u, v)));
            }
        }
        pairs
    }

    /// Each copy of these edges, as a pair or with its key.
    pub fn copies_of<'py>(
        &self,
        py: Python<'py>,
        pairs: Vec<Pair>,
        has_keys: bool,
    ) -> PyResult<Vec<Bound<'py, PyTuple>>> {
        let mut edges = Vec::with_capacity(pairs.len());
        for (u, v) in pairs {
            let count = self.numbered().multiplicity(u, v);
            for key in self.keys.copies((u, v), count).into_keys(py) {
                let parts = [self.node(py, u), self.node(py, v), key.to_python(py)];
                edges.push(PyTuple::new(py, &parts[..2 + usize::from(has_keys)])?);
            }
        }
        Ok(edges)
    }

    /// The graph must have just these copies of each edge.
    pub fn set_copies(
        &mut self,
        pairs: impl IntoIterator<Item = Pair>,
        mut copies: impl FnMut() -> Copies,
    ) {
        let mut draft = Draft::default();
        pairs.into_iter().for_each(|pair| draft.set(pair, copies()));
        self.keys.apply(draft);
    }

    pub fn clear(&mut self) {
        on_store!(&mut self.store, graph => graph.clear());
        self.keys.clear();
    }

    pub fn shrink_to_fit(&mut self) {
        let places = self.places();
        on_store!(&mut self.store, graph => graph.shrink_to_fit());

        let vertices = Vec::from_iter(self.numbered().vertices_in_order());
        self.keys.renumber(|former| vertices[places[former]]);
    }

    pub fn mark(&mut self) -> Mark {
        Mark {
            checkpoint: on_store!(&mut self.store, graph => graph.checkpoint()),
            key_changes: self.keys.start_recording(),
        }
    }

    pub fn keep(&mut self, mark: Mark) {
        on_store!(&mut self.store, graph => graph.commit(mark.checkpoint).expect(IS_OPEN));
    }

    pub fn keep_all(&mut self) {
        on_store!(&mut self.store, graph => graph.commit_all());
        self.keys.stop_recording();
    }

    pub fn undo(&mut self, mark: Mark) {
        on_store!(&mut self.store, graph => graph.rollback(mark.checkpoint).expect(IS_OPEN));
        self.keys.undo_to(mark.key_changes);

        // The labels are as they were at the mark.
        self.numbered_mut().clear_label_changes();
    }
}
