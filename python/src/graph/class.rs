//! The base of all three graphs: its lock, and how its calls read nodes and return pieces.

use super::state::State;
use super::store::{Graph, Keyed, Numbered, Store, refusal};
use crate::Object;
use crate::arguments::Reader;
use crate::errors::no_keys;
use crate::naming::Naming;
use crate::node::Node;
use crate::package::PIECE;
use crate::results::{iterator, matrix, records};
use crate::shared::{Shared, working_on};
use hdt::{BatchError, Piece, Policy};
use pyo3::prelude::*;
use pyo3::types::PySet;
use pyo3::{IntoPyObjectExt, PyTraverseError, PyVisit};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Index,
    Simple,
    Multi,
}

impl Kind {
    pub fn empty(self, policy: Policy) -> Graph {
        self.graph(match self {
            Self::Index => Store::Numbered(Numbered::with_policy(0, policy)),
            _ => Store::Keyed(Keyed::with_policy(policy)),
        })
    }

    pub fn graph(self, store: Store) -> Graph {
        Graph::new(store, self == Self::Simple)
    }
}

/// The base of all three graphs.
#[pyclass(
    frozen,
    subclass,
    weakref,
    generic,
    module = "dynamic_connectivity._native"
)]
pub struct GraphCore {
    pub state: Shared<State>,
    /// Arguments are read without the lock, so this is known out here.
    pub kind: Kind,
}

impl GraphCore {
    pub fn new(kind: Kind) -> Self {
        let state = Shared::new(State::new(kind.empty(Policy::default())));
        Self { state, kind }
    }

    pub fn reset(&self, py: Python<'_>, graph: Graph) -> PyResult<()> {
        self.state.replace(py, State::new(graph))
    }

    /// For nodes that are looked up.
    #[inline]
    pub fn known(&self) -> Reader {
        Reader {
            name: (self.kind != Kind::Index).then_some(Node::new),
            has_keys: self.kind == Kind::Multi,
        }
    }

    /// For nodes that are added if they are new.
    #[inline]
    pub fn added(&self) -> Reader {
        Reader {
            name: (self.kind != Kind::Index).then_some(Node::to_add),
            ..self.known()
        }
    }

    pub fn check_keys(&self, are_wanted: bool) -> PyResult<()> {
        match are_wanted && self.kind != Kind::Multi {
            true => Err(no_keys()),
            false => Ok(()),
        }
    }

    #[inline]
    pub fn ask<T>(&self, py: Python<'_>, question: impl FnOnce(&Graph) -> T) -> PyResult<T> {
        self.state.read(py, |state| question(state.graph()))
    }

    /// Asks about a node that must be in the graph.
    #[inline]
    pub fn ask_about<T>(
        &self,
        node: &Object<'_>,
        question: impl FnOnce(&Graph, usize) -> T,
    ) -> PyResult<T> {
        let py = node.py();
        let id = self.known().id(node)?;
        self.ask(py, |graph| Ok(question(graph, graph.vertex(py, &id)?)))?
    }

    /// Asks about two such nodes.
    #[inline]
    pub fn ask_between<T>(
        &self,
        ends: [&Object<'_>; 2],
        question: impl FnOnce(&Graph, usize, usize) -> T,
    ) -> PyResult<T> {
        let py = ends[0].py();
        let edge = self.known().edge(ends, None)?;
        self.ask(py, |graph| {
            Ok(question(
                graph,
                graph.vertex(py, &edge.u)?,
                graph.vertex(py, &edge.v)?,
            ))
        })?
    }

    /// Asks about the whole graph, while other threads run, and then names what was found.
    pub fn survey<Found: Send, T>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&Numbered) -> Found + Send,
        name: impl FnOnce(&Graph, Found) -> T,
    ) -> PyResult<T> {
        self.ask(py, |graph| {
            let numbered = graph.numbered();
            name(
                graph,
                working_on(py, numbered.vertex_count(), || question(numbered)),
            )
        })
    }

    /// A survey that finds groups of vertices. It gives an iterator with a set of nodes for each.
    pub fn survey_sets<'py>(
        &self,
        py: Python<'py>,
        question: fn(&Numbered) -> Vec<Vec<usize>>,
    ) -> PyResult<Object<'py>> {
        let groups = self.survey(py, question, |graph, groups| {
            Vec::from_iter(groups.into_iter().map(|members| graph.nodes(py, members)))
        })?;

        let sets = groups.into_iter().map(|nodes| PySet::new(py, nodes));
        iterator(py, sets.collect::<PyResult<_>>()?)
    }

    /// Asks something that takes updates to find out.
    pub fn probe<T>(&self, py: Python<'_>, question: impl FnOnce(&mut Graph) -> T) -> PyResult<T> {
        self.state.write(py, |state| question(state.for_question()))
    }

    #[inline]
    pub fn change<T>(&self, py: Python<'_>, update: impl FnOnce(&mut Graph) -> T) -> PyResult<T> {
        self.state.write(py, |state| update(state.for_update()))
    }

    /// Makes many changes, and returns their pieces.
    pub fn batch<'py>(
        &self,
        py: Python<'py>,
        update: impl FnOnce(&mut Graph) -> PyResult<Vec<Piece>>,
    ) -> PyResult<Object<'py>> {
        if self.kind == Kind::Index {
            let pieces = self.change(py, update)??;
            return matrix(py, pieces.iter().map(|piece| [piece.vertex, piece.size]))
                .map(Bound::into_any);
        }

        let rows = self.change(py, |graph| {
            let pieces = update(graph)?.into_iter();
            PyResult::Ok(Vec::from_iter(
                pieces.map(|it| (graph.node(py, it.vertex), it.size)),
            ))
        })??;
        records(py, &PIECE, rows)?.into_bound_py_any(py)
    }

    /// A batch on nodes that must be in the graph. It must change no edge's keys.
    pub fn batch_of_nodes<'py>(
        &self,
        nodes: &Object<'py>,
        update: fn(&mut Numbered, Vec<usize>) -> Result<Vec<Piece>, BatchError>,
    ) -> PyResult<Object<'py>> {
        let py = nodes.py();
        let ids = self.known().ids(nodes)?;
        self.batch(py, |graph| {
            let vertices = graph.vertices(py, ids)?;
            let graph = graph.numbered_mut();
            working_on(py, vertices.len(), || update(graph, vertices)).map_err(refusal)
        })
    }
}

#[pymethods]
impl GraphCore {
    /// It leaves out what an open trial has removed, which therefore outlives the trial.
    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.state.traverse(|state| {
            state
                .graph()
                .held()
                .try_for_each(|node| visit.call(&node.object))
        })
    }

    fn __clear__(&self, py: Python<'_>) -> PyResult<()> {
        match self.kind {
            Kind::Index => Ok(()),
            kind => self.reset(py, kind.empty(Policy::default())),
        }
    }
}
