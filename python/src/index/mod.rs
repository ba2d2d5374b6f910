//! The calls of `IndexGraph`.

use crate::arguments::{in_row, unknown_vertex, vertex, vertex_pairs, vertices};
use crate::results::{Change, iterator, label_changes};
use crate::pickled;
use crate::trials::{Checkpoint, ended_already};
use dynamic_forest::MAX_VERTICES;
use hdt::{BatchError, DynamicGraph, Error, Piece};
use numpy::{IntoPyArray, PyArray1, PyArray2, PyArrayMethods};
use pyo3::exceptions::{PyKeyError, PyMemoryError, PyOverflowError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyList, PySet};

type Object<'py> = Bound<'py, PyAny>;
type This<'py> = Bound<'py, IndexCore>;
type Pieces<'py> = Bound<'py, PyArray2<i64>>;

/// Work on fewer items keeps the GIL, as getting it back can take longer than the work does.
const LARGE_BATCH: usize = 2048;

/// About what a vertex takes, with its label.
const BYTES_PER_VERTEX: usize = 72;

/// The base of IndexGraph.
#[pyclass(subclass, weakref, module = "dynamic_connectivity._native")]
pub struct IndexCore {
    graph: DynamicGraph,
}

fn refusal(error: Error) -> PyErr {
    match error {
        Error::UnknownVertex { vertex, .. } => unknown_vertex(vertex),
        Error::NoSuchEdge { u, v } => {
            PyKeyError::new_err(format!("the edge {u}-{v} is not in the graph"))
        }
        _ => PyOverflowError::new_err(error.to_string()),
    }
}

fn batch_refusal(py: Python<'_>, BatchError { index, cause, .. }: BatchError) -> PyErr {
    match cause {
        Error::NoSuchEdge { u, v } => {
            PyKeyError::new_err(format!("row {index}: the edge {u}-{v} is not in the graph"))
        }
        _ => in_row(py, index, refusal(cause)),
    }
}

/// Lets other threads run, if there are enough items.
fn working_on<T: Send>(py: Python<'_>, items: usize, work: impl FnOnce() -> T + Send) -> T {
    if items >= LARGE_BATCH {
        py.detach(work)
    } else {
        work()
    }
}

/// Asks about vertices that must be in the graph.
#[inline]
fn ask_about<const N: usize, T>(
    this: &This<'_>,
    nodes: [&Object<'_>; N],
    question: impl FnOnce(&DynamicGraph, [usize; N]) -> T,
) -> PyResult<T> {
    let mut numbers = [0; N];
    for (number, node) in numbers.iter_mut().zip(nodes) {
        *number = vertex(node)?;
    }

    let graph = &this.try_borrow()?.graph;
    match numbers.iter().find(|&&v| v >= graph.vertex_count()) {
        Some(unknown) => Err(unknown_vertex(unknown)),
        None => Ok(question(graph, numbers)),
    }
}

fn run_batch<'py>(
    this: &This<'py>,
    len: usize,
    batch: impl FnOnce(&mut DynamicGraph) -> Result<Vec<Piece>, BatchError> + Send,
) -> PyResult<Pieces<'py>> {
    let py = this.py();
    let graph = &mut this.try_borrow_mut()?.graph;
    let pieces = working_on(py, len, || batch(graph)).map_err(|error| batch_refusal(py, error))?;

    let numbers = pieces
        .iter()
        .flat_map(|piece| [piece.vertex as i64, piece.size as i64]);
    Vec::from_iter(numbers)
        .into_pyarray(py)
        .reshape([pieces.len(), 2])
}

impl IndexCore {
    fn of(mut graph: DynamicGraph) -> Self {
        graph.keep_labels();
        Self { graph }
    }

    /// Runs a question about the whole graph.
    fn survey<T: Send>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&DynamicGraph) -> T + Send,
    ) -> T {
        working_on(py, self.graph.vertex_count(), || question(&self.graph))
    }
}

/// Rust aborts when it runs out of memory, so this asks the allocator first.
fn check_room(present: usize, more: i64) -> PyResult<usize> {
    let room = MAX_VERTICES - present;
    let Some(more) = usize::try_from(more).ok().filter(|&more| more <= room) else {
        return Err(PyValueError::new_err(format!(
            "the number of nodes must be from 0 to {room}, and not {more}"
        )));
    };

    let mut probe = Vec::<u8>::new();
    let reserved = probe.try_reserve_exact(more.saturating_mul(BYTES_PER_VERTEX));
    std::hint::black_box(&probe);
    reserved.map_err(|_| PyMemoryError::new_err(format!("there is no memory for {more} nodes")))?;
    Ok(more)
}

#[pymethods]
impl IndexCore {
    /// The package imports NumPy before this, so no array can fail for want of it.
    #[new]
    fn new() -> Self {
        Self::of(DynamicGraph::new(0))
    }

    fn _reset(&mut self, count: i64) -> PyResult<()> {
        *self = Self::of(DynamicGraph::new(check_room(0, count)?));
        Ok(())
    }

    /// Adds so many isolated nodes, and returns the first of them. O(1) amortised for each.
    #[pyo3(signature = (count = 1))]
    fn add_nodes(&mut self, count: i64) -> PyResult<usize> {
        let count = check_room(self.graph.vertex_count(), count)?;
        Ok(self.graph.add_vertices(count).start)
    }

    /// Adds one copy of an edge. Returns a Change if two components merged, and otherwise None.
    /// O(log² n) amortised.
    fn add_edge(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<Option<Change>> {
        let [u, v] = [vertex(u)?, vertex(v)?];
        let inserted = this.try_borrow_mut()?.graph.insert_edge(u, v);
        Ok(Change::of(inserted.map_err(refusal)?))
    }

    /// Removes one copy of an edge. Returns a Change if a component split, and otherwise None.
    /// Raises KeyError if there is no such edge. O(log² n) amortised.
    fn remove_edge(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<Option<Change>> {
        let [u, v] = [vertex(u)?, vertex(v)?];
        let removed = this.try_borrow_mut()?.graph.remove_edge(u, v);
        Ok(Change::of(removed.map_err(refusal)?))
    }

    /// Adds one copy for each row of shape (k, 2). Returns an array with a row [node, size] for each
    /// component that gained an edge. O(log² n) amortised for each edge.
    fn add_edges_from<'py>(this: &This<'py>, edges: &Object<'py>) -> PyResult<Pieces<'py>> {
        let edges = vertex_pairs(edges)?;
        run_batch(this, edges.len(), |graph| graph.insert_edges(edges))
    }

    /// Removes one copy for each row of shape (k, 2). Returns an array with a row [node, size] for
    /// each component that lost an edge. An absent edge raises KeyError, and nothing is removed.
    /// O(log² n) amortised for each edge.
    fn remove_edges_from<'py>(this: &This<'py>, edges: &Object<'py>) -> PyResult<Pieces<'py>> {
        let edges = vertex_pairs(edges)?;
        run_batch(this, edges.len(), |graph| graph.remove_edges(edges))
    }

    /// Removes every edge at these nodes. Returns an array with a row [node, size] for each component
    /// that their neighbours are left in. O(log² n) amortised for each node and edge.
    fn isolate_nodes<'py>(this: &This<'py>, nodes: &Object<'py>) -> PyResult<Pieces<'py>> {
        let nodes = vertices(nodes)?;
        run_batch(this, nodes.len(), |graph| graph.isolate_vertices(nodes))
    }

    /// Removes all nodes and edges. O(n + m).
    fn clear(&mut self) {
        self.graph.clear();
    }

    /// Whether this is an integer from 0 up to the number of nodes. O(1).
    fn has_node(this: &This<'_>, node: &Object<'_>) -> PyResult<bool> {
        let Ok(v) = vertex(node) else {
            return Ok(false);
        };
        Ok(v < this.try_borrow()?.graph.vertex_count())
    }

    /// Whether an edge joins the nodes. O(1).
    fn has_edge(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<bool> {
        Ok(Self::_multiplicity(this, u, v)? > 0)
    }

    /// Whether a path joins the nodes. O(log n).
    fn has_path(this: &This<'_>, source: &Object<'_>, target: &Object<'_>) -> PyResult<bool> {
        ask_about(this, [source, target], |graph, [u, v]| {
            graph.connected(u, v)
        })
    }

    /// has_path for each row of shape (k, 2), as an array of bool. O(log n) for each.
    fn has_paths<'py>(
        this: &This<'py>,
        pairs: &Object<'py>,
    ) -> PyResult<Bound<'py, PyArray1<bool>>> {
        let py = this.py();
        let pairs = vertex_pairs(pairs)?;
        let graph = &this.try_borrow()?.graph;

        for (row, &(u, v)) in pairs.iter().enumerate() {
            if u.max(v) >= graph.vertex_count() {
                return Err(in_row(py, row, unknown_vertex(u.max(v))));
            }
        }
        Ok(working_on(py, pairs.len(), || graph.connected_many(&pairs)).into_pyarray(py))
    }

    /// The nodes of some path from source to target, or None if there is none. It need not be the
    /// shortest. At worst it searches the component.
    fn path(
        this: &This<'_>,
        source: &Object<'_>,
        target: &Object<'_>,
    ) -> PyResult<Option<Vec<usize>>> {
        ask_about(this, [source, target], |graph, [u, v]| graph.path(u, v))
    }

    /// An iterator over the d distinct neighbours. O(d + log n).
    fn neighbors<'py>(this: &This<'py>, node: &Object<'py>) -> PyResult<Object<'py>> {
        let neighbors = ask_about(this, [node], |graph, [v]| {
            Vec::from_iter(graph.neighbors(v))
        })?;
        iterator(this.py(), neighbors)
    }

    /// The number of components, isolated nodes included. O(1).
    fn number_connected_components(&self) -> usize {
        self.graph.component_count()
    }

    /// An iterator over the components, each a set of nodes. O(n).
    fn connected_components<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let components = self.survey(py, |graph| Vec::from_iter(graph.components()));
        let sets = components
            .into_iter()
            .map(|members| PySet::new(py, members));
        iterator(py, sets.collect::<PyResult<_>>()?)
    }

    /// The set of the k nodes in a node's component. O(k).
    fn node_connected_component<'py>(
        this: &This<'py>,
        node: &Object<'py>,
    ) -> PyResult<Bound<'py, PySet>> {
        let members = ask_about(this, [node], |graph, [v]| {
            Vec::from_iter(graph.component(v))
        })?;
        PySet::new(this.py(), members)
    }

    /// The number of nodes in a node's component. O(log n).
    fn component_size(this: &This<'_>, node: &Object<'_>) -> PyResult<usize> {
        ask_about(this, [node], |graph, [v]| graph.component_size(v))
    }

    /// The lasting label of a node's component. It stays with the larger side of a split or a merge,
    /// and is never used again once it ends. O(log n).
    fn label(this: &This<'_>, node: &Object<'_>) -> PyResult<u64> {
        ask_about(this, [node], |graph, [v]| graph.label(v).into())
    }

    /// Every node's label, as an array of int64. O(log n) for each node.
    fn labels<'py>(&self, py: Python<'py>) -> Bound<'py, PyArray1<i64>> {
        let labels = self.survey(py, |graph| {
            Vec::from_iter((0..graph.vertex_count()).map(|v| u64::from(graph.label(v)) as i64))
        });
        labels.into_pyarray(py)
    }

    /// The labels that began or ended in the latest update, as a list of LabelChange. O(1) for each.
    fn label_changes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        label_changes(py, self.graph.label_changes())
    }

    /// An iterator over the edges whose removal would split a component. O(n + m).
    fn bridges<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        iterator(py, self.survey(py, DynamicGraph::bridges))
    }

    /// An iterator over the nodes whose removal would split a component. O(n + m).
    fn articulation_points<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        iterator(py, self.survey(py, DynamicGraph::cut_vertices))
    }

    fn __len__(&self) -> usize {
        self.graph.vertex_count()
    }

    fn __contains__(this: &This<'_>, node: &Object<'_>) -> PyResult<bool> {
        Self::has_node(this, node)
    }

    fn _edge_count(&self) -> usize {
        self.graph.edge_count()
    }

    fn _edges(&self) -> Vec<(usize, usize)> {
        self.graph.edges().collect()
    }

    fn _multiplicity(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<usize> {
        ask_about(this, [u, v], |graph, [u, v]| graph.multiplicity(u, v))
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

    fn _save(&self, py: Python<'_>) -> Vec<u8> {
        self.survey(py, pickled::save)
    }

    fn _load(&mut self, data: &[u8]) -> PyResult<()> {
        *self = Self::of(pickled::load(data)?);
        Ok(())
    }
}
