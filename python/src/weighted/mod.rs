//! The calls that both graphs with weights share.

mod forest;
mod state;
mod threshold;

pub use forest::ForestCore;
pub use threshold::ThresholdCore;

use crate::Object;
use crate::arguments::{check_room, node_rows, real, reals_for, rows};
use crate::node::{Node, Nodes, Objects, comparing, objects};
use crate::pickled::{self, damaged};
use crate::results::{array, iterator, too_many_edges};
use crate::shared::Shared;
use numpy::PyArray1;
use pyo3::exceptions::{PyIndexError, PyKeyError, PyTypeError};
use pyo3::prelude::*;
use pyo3::{PyTraverseError, PyVisit};
use spanning_forest::{Error, Goal, SpanningForest, ThresholdGraph};
use state::{Ends, Graph, State, on_graph};

/// An edge's ends and its weight.
type Edge = (usize, usize, f64);

/// A limit, or one that admits every edge.
fn limit_or_all(limit: Option<f64>, goal: Goal) -> f64 {
    limit.unwrap_or(match goal {
        Goal::Minimum => f64::INFINITY,
        Goal::Maximum => f64::NEG_INFINITY,
    })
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
    fn of(graph: Graph) -> Self {
        Self {
            state: Shared::new(State::new(graph, None)),
        }
    }

    /// Every call takes the graph for itself, as even a query may restructure it.
    #[inline]
    fn with<T>(&self, py: Python<'_>, work: impl FnOnce(&mut State) -> PyResult<T>) -> PyResult<T> {
        self.state.write(py, work)?
    }

    /// The work is given the vertices of two nodes that are there.
    #[inline]
    fn between<T>(
        &self,
        [u, v]: [&Object<'_>; 2],
        work: impl FnOnce(&mut State, usize, usize) -> T,
    ) -> PyResult<T> {
        self.with(u.py(), |state| {
            let u = state.find(u)?;
            let v = state.find(v)?;
            Ok(work(state, u, v))
        })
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
        ends: Ends,
        weights: Vec<f64>,
        py: Python<'_>,
        insert: impl FnOnce(&mut State, Vec<Edge>) -> Result<T, Error>,
    ) -> PyResult<T> {
        self.with(py, |state| {
            let pairs = state.admit(py, ends)?.into_iter();
            let edges = pairs.zip(weights).map(|((u, v), weight)| (u, v, weight));
            insert(state, edges.collect()).map_err(too_many_edges)
        })
    }

    fn add_one<T>(
        &self,
        [u, v, weight]: [&Object<'_>; 3],
        insert: impl FnOnce(&mut State, Edge) -> Result<T, Error>,
    ) -> PyResult<T> {
        let py = u.py();
        let ends = Ends::of_one(u, v, self._is_named(py)?)?;
        self.add(ends, vec![real(weight)?], py, |state, edges| {
            insert(state, edges[0])
        })
    }

    fn add_rows<T>(
        &self,
        edges: &Object<'_>,
        weights: &Object<'_>,
        insert: impl FnOnce(&mut State, Vec<Edge>) -> Result<T, Error>,
    ) -> PyResult<T> {
        let py = edges.py();
        let ends = Ends::of_rows(edges, self._is_named(py)?)?;
        let weights = reals_for(weights, ends.len(), "edges")?;
        self.add(ends, weights, py, insert)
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
        let py = node.py();
        let is_ours = |error: &PyErr| {
            error.is_instance_of::<PyKeyError>(py)
                || error.is_instance_of::<PyIndexError>(py)
                || error.is_instance_of::<PyTypeError>(py)
        };

        self.with(py, |state| match state.find(node) {
            Err(error) if !is_ours(&error) => Err(error),
            found => Ok(found.is_ok()),
        })
    }

    /// Whether any path joins the nodes. O(log n) amortised.
    fn has_path(&self, source: &Object<'_>, target: &Object<'_>) -> PyResult<bool> {
        self.between(
            [source, target],
            |state, u, v| on_graph!(&state.graph, graph => graph.connected(u, v)),
        )
    }

    /// Whether edges of at most this weight join the nodes, or of at least this weight under
    /// maximum=True. O(log n) amortised.
    fn connected_within(
        &self,
        u: &Object<'_>,
        v: &Object<'_>,
        limit: &Object<'_>,
    ) -> PyResult<bool> {
        let limit = real(limit)?;
        self.between(
            [u, v],
            |state, u, v| on_graph!(&state.graph, graph => graph.connected_within(u, v, limit)),
        )
    }

    /// The number of components, isolated nodes included, under all edges or those within a limit.
    /// O(1), and O(n) with a limit.
    #[pyo3(signature = (limit = None))]
    fn number_connected_components(
        &self,
        py: Python<'_>,
        limit: Option<&Object<'_>>,
    ) -> PyResult<usize> {
        let limit = limit.map(real).transpose()?;
        self.with(py, |state| {
            Ok(on_graph!(&state.graph, graph => match limit {
                Some(limit) => graph.component_count_within(limit),
                None => graph.component_count(),
            }))
        })
    }

    /// Each node's component in the order of the nodes, as an array, under all edges or those within
    /// a limit. Components are numbered from 0 as they first occur. O(n).
    #[pyo3(signature = (limit = None))]
    fn component_numbers<'py>(
        &self,
        py: Python<'py>,
        limit: Option<&Object<'py>>,
    ) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let limit = limit.map(real).transpose()?;
        let numbers = self.with(py, |state| {
            let goal = on_graph!(&state.graph, graph => graph.goal());
            let limit = limit_or_all(limit, goal);
            Ok(on_graph!(&state.graph, graph => graph.component_numbers_within(limit)))
        })?;
        Ok(array(py, numbers.into_iter().map(|number| number as u64)))
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        self.with(py, |state| Ok(state.vertex_count()))
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let nodes = self.with(py, |state| {
            Ok((0..state.vertex_count())
                .map(|v| state.node(py, v))
                .collect())
        })?;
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

    fn _is_named(&self, py: Python<'_>) -> PyResult<bool> {
        self.with(py, |state| Ok(state.names().is_some()))
    }

    /// Takes a number of nodes, or their names.
    fn _reset(&self, nodes: &Object<'_>, maximum: bool) -> PyResult<()> {
        let py = nodes.py();
        let goal = if maximum {
            Goal::Maximum
        } else {
            Goal::Minimum
        };
        if nodes.try_iter().is_err() {
            return self.reset(py, check_room(0, nodes.extract()?)?, None, goal);
        }

        let names = node_rows(nodes, Node::present)?;
        let names = comparing(|| Nodes::from_iter(names))?;
        self.reset(py, check_room(0, names.len() as i64)?, Some(names), goal)
    }

    /// The other is of the same class.
    fn _assign(&self, py: Python<'_>, other: &Self) -> PyResult<()> {
        self.state
            .replace(py, other.with(py, |state| Ok(state.clone()))?)
    }

    fn _save(&self, py: Python<'_>) -> PyResult<(Vec<u8>, Option<Objects>)> {
        self.with(py, |state| {
            let data = on_graph!(&state.graph, graph => pickled::save(graph));
            Ok((data, state.names().map(|names| objects(py, names))))
        })
    }

    fn _load(&self, py: Python<'_>, data: &[u8], names: Option<&Object<'_>>) -> PyResult<()> {
        let graph = match self.is_forest(py)? {
            true => Graph::Forest(pickled::load(data, |reader| SpanningForest::load(reader))?),
            false => Graph::Threshold(pickled::load(data, |reader| ThresholdGraph::load(reader))?),
        };

        let names = names.map(|names| rows(names, Node::present)).transpose()?;
        let given_count = names.as_ref().map(Vec::len);
        let state = State::new(graph, comparing(|| names.map(Nodes::from_iter))?);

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
