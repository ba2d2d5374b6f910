//! The calls that name no node, which all three graphs share.

mod state;
mod trials;
mod value;

pub(crate) use state::on_graph;
pub use state::{Graph, Numbered, State};
pub use value::Value;

use crate::keyed::Keyed;
use crate::results::label_changes;
use crate::shared::Shared;
use hdt::Policy;
use pyo3::exceptions::{PyKeyError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyList;
use pyo3::{PyTraverseError, PyVisit};
use std::collections::BTreeMap;
use std::time::Duration;
use trials::{Ticket, Trials};

/// How long a trial that has ended sleeps between looks at whether it is undone.
const TRIAL_POLL: Duration = Duration::from_micros(200);

pub fn policy_named(name: &str) -> PyResult<Policy> {
    match name {
        "adaptive" => Ok(Policy::Adaptive),
        "probing" => Ok(Policy::Probing { credit: 32 }),
        "textbook" => Ok(Policy::Textbook),
        _ => Err(PyValueError::new_err(format!(
            "the policy must be 'adaptive', 'probing' or 'textbook', and not '{name}'"
        ))),
    }
}

pub fn unknown_label(label: i128) -> PyErr {
    PyKeyError::new_err(format!("no component has the label {label}"))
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
}

impl GraphCore {
    pub fn of(graph: Graph) -> Self {
        Self {
            state: Shared::new(State::new(graph)),
        }
    }

    pub fn reset(&self, py: Python<'_>, graph: Graph) -> PyResult<()> {
        self.state.replace(py, State::new(graph))
    }

    #[inline]
    fn ask<T>(&self, py: Python<'_>, question: impl FnOnce(&Graph) -> T) -> PyResult<T> {
        self.state.read(py, |state| question(state.graph()))
    }

    #[inline]
    fn probe<T>(&self, py: Python<'_>, question: impl FnOnce(&mut Graph) -> T) -> PyResult<T> {
        self.state.write(py, |state| question(state.for_question()))
    }

    fn with_trials<T>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&mut Trials, &mut Graph) -> T,
    ) -> PyResult<T> {
        self.state.write(py, |state| state.with_trials(work))
    }
}

#[pymethods]
impl GraphCore {
    /// Removes all nodes and edges. O(n + m).
    fn clear(&self, py: Python<'_>) -> PyResult<()> {
        self.state.write(py, |state| match state.for_update() {
            Graph::Numbered(graph) => graph.clear(),
            Graph::Keyed(keyed) => keyed.clear(),
        })
    }

    /// Frees the memory that the graph needed only when it was larger. O(n + m).
    fn shrink_to_fit(&self, py: Python<'_>) -> PyResult<()> {
        self.probe(py, |any| {
            on_graph!(any, graph => graph.shrink_to_fit());
            if let Graph::Keyed(keyed) = any {
                keyed.keys.shrink_to_fit();
            }
        })
    }

    /// The number of components, isolated nodes included. O(1).
    fn number_connected_components(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask(py, |any| on_graph!(any, graph => graph.component_count()))
    }

    /// The number of nodes that have no edge, not even a loop. O(1).
    fn number_of_isolates(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask(py, |any| on_graph!(any, graph => graph.isolated_count()))
    }

    /// The number of nodes in the largest component, or 0 if there is none. O(log n), after a first
    /// call of O(n log n) from which the graph counts sizes.
    fn largest_component_size(&self, py: Python<'_>) -> PyResult<usize> {
        self.probe(py, |any| {
            on_graph!(any, graph => {
                graph.keep_sizes();
                graph.largest_component_size()
            })
        })
    }

    /// A dict from each size, smallest first, to the number of components that have it. O(1) for
    /// each, after a first call as for largest_component_size.
    fn size_counts(&self, py: Python<'_>) -> PyResult<BTreeMap<usize, usize>> {
        self.probe(py, |any| {
            on_graph!(any, graph => {
                graph.keep_sizes();
                graph.size_counts().into_iter().collect()
            })
        })
    }

    /// The labels that began or ended in the latest update, as a list of LabelChange. It is empty
    /// after a trial is undone. O(1) for each.
    fn label_changes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        label_changes(
            py,
            &self
                .state
                .read(py, |state| state.label_changes().to_vec())?,
        )
    }

    /// Keeps what this thread's innermost trial has changed so far. The trial goes on, and one around
    /// it still undoes everything. Raises RuntimeError outside a trial. O(1) amortised.
    fn commit(&self, py: Python<'_>) -> PyResult<()> {
        self.with_trials(py, Trials::commit)?
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask(py, |any| on_graph!(any, graph => graph.vertex_count()))
    }

    /// It leaves out what an open trial has removed, which therefore outlives the trial.
    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        self.state.traverse(|state| match state.graph() {
            Graph::Numbered(_) => Ok(()),
            Graph::Keyed(keyed) => keyed.held().try_for_each(|node| visit.call(&node.object)),
        })
    }

    fn __clear__(&self, py: Python<'_>) -> PyResult<()> {
        let empty = self.ask(py, |any| match any {
            Graph::Numbered(_) => None,
            Graph::Keyed(keyed) => Some(Keyed::new(keyed.is_simple, Policy::default())),
        })?;
        empty.map_or(Ok(()), |empty| self.reset(py, Graph::Keyed(empty)))
    }

    fn _edge_count(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask(py, |any| on_graph!(any, graph => graph.edge_count()))
    }

    fn _begin_trial(&self, py: Python<'_>) -> PyResult<Ticket> {
        self.with_trials(py, Trials::begin)
    }

    /// Waits for any trial that another thread began later.
    fn _end_trial(&self, py: Python<'_>, ticket: Ticket) -> PyResult<()> {
        self.state.write(py, |state| {
            state.for_update();
            state.with_trials(|trials, graph| trials.end(ticket, graph))
        })??;

        while self.with_trials(py, |trials, _| trials.is_open(ticket))? {
            py.detach(|| std::thread::sleep(TRIAL_POLL));
            py.check_signals()?;
        }
        Ok(())
    }

    /// The other is of the same class.
    fn _assign(&self, py: Python<'_>, other: &Self) -> PyResult<()> {
        self.reset(py, other.ask(py, Graph::clone)?)
    }
}
