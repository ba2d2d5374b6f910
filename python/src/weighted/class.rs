//! The calls that both graphs with weights share.

use super::state::{Graph, State, on_graph};
use crate::Object;
use crate::arguments::{Edges, Name, Precision, Reader, Reals, check_room, real};
use crate::errors::{damaged, too_many_edges};
use crate::naming::Naming;
use crate::node::{Node, Nodes, comparing};
use crate::package::COLUMNS_OF;
use crate::pickled;
use crate::results::iterator;
use crate::shared::Shared;
use numpy::IntoPyArray;
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString};
use pyo3::{IntoPyObjectExt, PyTraverseError, PyVisit};
use spanning_forest::{Error, Goal, SpanningForest, ThresholdGraph};

/// An edge's ends and its weight.
type Edge = (usize, usize, f64);

#[inline]
fn reader(state: &State, name: Name) -> Reader {
    Reader {
        name: state.names().and(Some(name)),
        has_keys: false,
    }
}

/// A column has a length and no hash, so it is no node.
#[inline]
fn is_column(given: &Object<'_>) -> bool {
    let is_plain = given.is_instance_of::<PyInt>() || given.is_instance_of::<PyString>();
    !is_plain && given.hash().is_err() && given.len().is_ok()
}

/// The base of SpanningForest and ThresholdGraph.
#[pyclass(
    frozen,
    subclass,
    weakref,
    generic,
    module = "dynamic_connectivity._native"
)]
pub struct WeightedCore {
    state: Shared<State>,
}

impl WeightedCore {
    pub fn of(graph: Graph) -> Self {
        Self {
            state: Shared::new(State::new(graph, None)),
        }
    }

    /// Every call takes the graph for itself, as even a query may restructure it.
    #[inline]
    pub fn with<T>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut State) -> PyResult<T>,
    ) -> PyResult<T> {
        self.state.write(py, work)?
    }

    /// The work is given the vertices of two nodes that are there.
    #[inline]
    pub fn between<T>(
        &self,
        [u, v]: [&Object<'_>; 2],
        work: impl FnOnce(&mut State, usize, usize) -> T,
    ) -> PyResult<T> {
        let py = u.py();
        self.with(py, |state| {
            let edge = reader(state, Node::new).edge([u, v], None)?;
            let u = state.vertex(py, &edge.u)?;
            let v = state.vertex(py, &edge.v)?;
            Ok(work(state, u, v))
        })
    }

    /// The work is given the vertex of a node that is there.
    #[inline]
    pub fn at<T>(
        &self,
        node: &Object<'_>,
        work: impl FnOnce(&mut State, usize) -> T,
    ) -> PyResult<T> {
        self.with(node.py(), |state| {
            let v = state.vertex(node.py(), &reader(state, Node::new).id(node)?)?;
            Ok(work(state, v))
        })
    }

    /// Reads nodes that are looked up.
    pub fn known(&self, py: Python<'_>) -> PyResult<Reader> {
        self.with(py, |state| Ok(reader(state, Node::new)))
    }

    /// Asks about two nodes, or about the rows of two columns. Without the second, the first is pairs.
    /// The answers for many come as an array of what `cell` makes of each.
    pub fn ask_pairs<'py, T: IntoPyObject<'py>, Cell: numpy::Element>(
        &self,
        u: &Object<'py>,
        v: Option<&Object<'py>>,
        question: impl Fn(&mut State, usize, usize) -> T,
        cell: impl Fn(T) -> Cell,
    ) -> PyResult<Object<'py>> {
        let py = u.py();
        let pairs = match v {
            None => u.clone(),
            Some(v) if is_column(u) && is_column(v) => COLUMNS_OF.call(py, (u, v))?,
            Some(v) => return self.between([u, v], question)?.into_bound_py_any(py),
        };

        let pairs = self.known(py)?.edges(&pairs)?;
        let cells = self.with(py, |state| {
            let pairs = state.pairs(py, pairs)?.into_iter();
            Ok(Vec::from_iter(
                pairs.map(|(u, v)| cell(question(state, u, v))),
            ))
        })?;
        Ok(cells.into_pyarray(py).into_any())
    }

    fn is_forest(&self, py: Python<'_>) -> PyResult<bool> {
        self.with(py, |state| Ok(matches!(state.graph, Graph::Forest(_))))
    }

    /// Makes it so many isolated nodes.
    fn reset(
        &self,
        py: Python<'_>,
        count: usize,
        names: Option<Nodes>,
        goal: Goal,
    ) -> PyResult<()> {
        let graph = match self.is_forest(py)? {
            true => Graph::Forest(SpanningForest::with_goal(count, goal)),
            false => Graph::Threshold(ThresholdGraph::with_goal(count, goal)),
        };
        self.state.replace(py, State::new(graph, names))
    }

    /// Checks all of some new edges, adds their new nodes, and then hands them over.
    fn add<T>(
        &self,
        py: Python<'_>,
        ends: Edges,
        weights: Reals,
        insert: impl FnOnce(&mut State, Vec<Edge>) -> Result<T, Error>,
    ) -> PyResult<T> {
        weights.check_count(ends.len(), "edges")?;
        self.with(py, |state| {
            let pairs = state.admit(py, ends)?.into_iter();
            state.precision = state.precision.min(weights.precision);

            let edges = pairs
                .zip(weights.numbers)
                .map(|((u, v), weight)| (u, v, weight));
            insert(state, edges.collect()).map_err(too_many_edges)
        })
    }

    pub fn add_one<T>(
        &self,
        [u, v, weight]: [&Object<'_>; 3],
        insert: impl FnOnce(&mut State, Edge) -> Result<T, Error>,
    ) -> PyResult<T> {
        let py = u.py();
        let reader = self.with(py, |state| Ok(reader(state, Node::present)))?;
        let ends = match reader.name {
            Some(_) => Edges::Names(vec![reader.edge([u, v], None)?]),
            // Checked here, an unknown number is refused without a row.
            None => Edges::Numbers(vec![self.between([u, v], |_, u, v| (u, v))?]),
        };

        let weights = Reals {
            numbers: vec![real(weight)?],
            precision: Precision::of(weight)?,
        };
        self.add(py, ends, weights, |state, edges| insert(state, edges[0]))
    }

    pub fn add_rows<T>(
        &self,
        edges: &Object<'_>,
        weights: &Object<'_>,
        insert: impl FnOnce(&mut State, Vec<Edge>) -> Result<T, Error>,
    ) -> PyResult<T> {
        let py = edges.py();
        let reader = self.with(py, |state| Ok(reader(state, Node::present)))?;
        self.add(py, reader.edges(edges)?, Reals::read(weights)?, insert)
    }
}

#[pymethods]
impl WeightedCore {
    /// Adds a named node unless it is there, or else the next number. Returns the node. O(1) amortised.
    #[pyo3(signature = (node = None))]
    fn add_node<'py>(&self, py: Python<'py>, node: Option<&Object<'py>>) -> PyResult<Object<'py>> {
        let node = node.map(Node::present).transpose()?;
        self.with(py, |state| {
            let count = state.vertex_count();
            let v = match (node, state.names().is_some()) {
                (Some(node), true) => state.naming(|names| names.insert_full(node).0)?,
                (None, false) => {
                    state.grow_to(count + check_room(count, 1)?);
                    count
                }
                _ => {
                    return Err(PyTypeError::new_err(
                        "give a name if and only if the nodes have names",
                    ));
                }
            };
            Ok(state.node(py, v))
        })
    }

    /// Whether the node is in the graph. O(1).
    fn has_node(&self, node: &Object<'_>) -> PyResult<bool> {
        self.with(node.py(), |state| {
            let id = reader(state, Node::new).possible_id(node)?;
            Ok(id.is_some_and(|id| state.find(&id).is_some()))
        })
    }

    /// Whether any path joins the nodes. O(log n) amortised.
    fn has_path(&self, source: &Object<'_>, target: &Object<'_>) -> PyResult<bool> {
        self.between(
            [source, target],
            |state, u, v| on_graph!(&state.graph, graph => graph.connected(u, v)),
        )
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        self.with(py, |state| Ok(state.vertex_count()))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let nodes = self.with(py, |state| Ok(state.nodes(py, 0..state.vertex_count())))?;
        iterator(py, nodes)
    }

    fn __contains__(&self, node: &Object<'_>) -> PyResult<bool> {
        self.has_node(node)
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.state.traverse(|state| {
            let mut names = state.names().into_iter().flatten();
            names.try_for_each(|node| visit.call(&node.object))
        })
    }

    fn __clear__(&self, py: Python<'_>) -> PyResult<()> {
        self.reset(py, 0, None, Goal::Minimum)
    }

    /// Takes a number of nodes, or their names and then more names.
    fn _reset(&self, nodes: &Object<'_>, more: &Object<'_>, maximum: bool) -> PyResult<()> {
        let py = nodes.py();
        let goal = if maximum {
            Goal::Maximum
        } else {
            Goal::Minimum
        };
        if let Ok(count) = nodes.cast::<PyInt>() {
            return self.reset(py, check_room(0, count.extract()?)?, None, goal);
        }

        let mut names = Reader::names(nodes, Node::present)?;
        names.extend(Reader::names(more, Node::present)?);
        let names = comparing(|| Nodes::from_iter(names))?;
        self.reset(py, check_room(0, names.len() as i64)?, Some(names), goal)
    }

    /// The other is of the same class.
    fn _assign(&self, py: Python<'_>, other: &Self) -> PyResult<()> {
        self.state
            .replace(py, other.with(py, |state| Ok(state.clone()))?)
    }

    /// The bytes, the names, and the bits of the weights.
    fn _save<'py>(&self, py: Python<'py>) -> PyResult<(Vec<u8>, Option<Vec<Object<'py>>>, usize)> {
        self.with(py, |state| {
            let data = on_graph!(&state.graph, graph => pickled::save(graph));
            let names = state.names().map(|names| state.nodes(py, 0..names.len()));
            Ok((data, names, state.precision as usize))
        })
    }

    fn _load(
        &self,
        py: Python<'_>,
        data: &[u8],
        names: Option<Vec<Object<'_>>>,
        bits: usize,
    ) -> PyResult<()> {
        let graph = match self.is_forest(py)? {
            true => Graph::Forest(pickled::load(data, |reader| SpanningForest::load(reader))?),
            false => Graph::Threshold(pickled::load(data, |reader| ThresholdGraph::load(reader))?),
        };

        let names = names.as_deref().map(Node::pickled).transpose()?;
        let given_count = names.as_ref().map(Vec::len);
        let mut state = State::new(graph, comparing(|| names.map(Nodes::from_iter))?);
        state.precision = Precision::of_bits(bits);

        let counts = [given_count, state.names().map(Nodes::len)];
        if counts
            .into_iter()
            .flatten()
            .any(|count| count != state.vertex_count())
        {
            return Err(damaged("there is not one name for each node"));
        }
        self.state.replace(py, state)
    }
}
