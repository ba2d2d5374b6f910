//! The calls that change edges and values, and the trials that undo them.

use super::class::GraphCore;
use super::store::{Graph, Numbered, absence, refusal};
use super::trials::{Ticket, Trials};
use super::value::Value;
use crate::Object;
use crate::arguments::Reals;
use crate::results::Change;
use crate::shared::working_on;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use std::time::Duration;

/// How long a trial that has ended sleeps between looks at whether it is undone.
const TRIAL_POLL: Duration = Duration::from_micros(200);

#[pymethods]
impl GraphCore {
    /// Adds an edge, and any named end that is new. In a MultiGraph, a key names the copy, and one that
    /// is there adds nothing. Returns a Change if two components merged, and otherwise None.
    /// O(log² n) amortised.
    #[pyo3(signature = (u, v, key = None))]
    fn add_edge(
        &self,
        u: &Object<'_>,
        v: &Object<'_>,
        key: Option<&Object<'_>>,
    ) -> PyResult<Option<Change>> {
        let py = u.py();
        let edge = self.added().edge([u, v], key)?;
        Ok(Change::of(
            self.change(py, |graph| graph.add_edge(py, edge))??,
        ))
    }

    /// Removes the copy of an edge that has this key, or else the latest. Returns a Change if a
    /// component split, and otherwise None. Raises KeyError if there is none. O(log² n) amortised.
    #[pyo3(signature = (u, v, key = None))]
    fn remove_edge(
        &self,
        u: &Object<'_>,
        v: &Object<'_>,
        key: Option<&Object<'_>>,
    ) -> PyResult<Option<Change>> {
        let py = u.py();
        let edge = self.known().edge([u, v], key)?;
        let removed = self.change(py, |graph| graph.remove_edge(py, &edge))??;
        Ok(Change::of(
            removed.ok_or_else(|| PyKeyError::new_err(absence(py, &edge)))?,
        ))
    }

    /// Adds edges, which in a MultiGraph may be triples with a key. Returns a piece for each component
    /// that gained one. O(log² n) amortised for each.
    fn add_edges_from<'py>(&self, py: Python<'py>, edges: &Object<'py>) -> PyResult<Object<'py>> {
        let edges = self.added().edges(edges)?;
        self.batch(py, |graph| graph.add_edges(py, edges))
    }

    /// Removes one copy for each edge, and returns a piece for each component that lost one. Absent
    /// edges are skipped, as in networkx, but an IndexGraph raises KeyError and removes nothing.
    /// O(log² n) amortised for each.
    fn remove_edges_from<'py>(
        &self,
        py: Python<'py>,
        edges: &Object<'py>,
    ) -> PyResult<Object<'py>> {
        let edges = self.known().edges(edges)?;
        self.batch(py, |graph| graph.remove_edges(py, edges))
    }

    /// Takes nodes out of service, and returns a piece for each component that their neighbours are left
    /// in. They keep their values and edges, and count as isolated. An edge is absent for every
    /// question until both of its ends are enabled, and can be added and removed meanwhile.
    /// O(log² n) amortised for each node and edge.
    fn disable_nodes<'py>(&self, nodes: &Object<'py>) -> PyResult<Object<'py>> {
        self.batch_of_nodes(nodes, Numbered::disable_vertices)
    }

    /// Brings nodes back into service, and returns a piece for each component that gained an edge.
    /// O(log² n) amortised for each node and edge.
    fn enable_nodes<'py>(&self, nodes: &Object<'py>) -> PyResult<Object<'py>> {
        self.batch_of_nodes(nodes, Numbered::enable_vertices)
    }

    /// Removes all nodes and edges. O(n + m).
    fn clear(&self, py: Python<'_>) -> PyResult<()> {
        self.change(py, Graph::clear)
    }

    /// Frees the memory that the graph needed only when it was larger. O(n + m).
    fn shrink_to_fit(&self, py: Python<'_>) -> PyResult<()> {
        self.probe(py, Graph::shrink_to_fit)
    }

    /// Keeps what this thread's innermost trial has changed so far. The trial goes on, and one around
    /// it still undoes everything. Raises RuntimeError outside a trial. O(1) amortised.
    fn commit(&self, py: Python<'_>) -> PyResult<()> {
        self.state
            .write(py, |state| state.with_trials(Trials::commit))?
    }

    fn _set_values(&self, nodes: Option<&Object<'_>>, values: &Object<'_>) -> PyResult<()> {
        let py = values.py();
        let ids = nodes.map(|nodes| self.known().ids(nodes)).transpose()?;
        let values = Reals::read(values)?;

        self.state.write(py, |state| {
            let vertices = state.graph().these_or_all(py, ids)?;
            values.check_count(vertices.len(), "nodes")?;

            let values = vertices
                .into_iter()
                .zip(values.numbers.into_iter().map(Value));
            let graph = state.for_update().numbered_mut();
            working_on(py, values.len(), || graph.set_values(values)).map_err(refusal)
        })?
    }

    fn _begin_trial(&self, py: Python<'_>) -> PyResult<Ticket> {
        self.state
            .write(py, |state| state.with_trials(Trials::begin))
    }

    /// Waits for any trial that another thread began later.
    fn _end_trial(&self, py: Python<'_>, ticket: Ticket) -> PyResult<()> {
        self.state.write(py, |state| {
            state.for_update();
            state.with_trials(|trials, graph| trials.end(ticket, graph))
        })??;

        while self.state.write(py, |state| {
            state.with_trials(|trials, _| trials.is_open(ticket))
        })? {
            py.detach(|| std::thread::sleep(TRIAL_POLL));
            py.check_signals()?;
        }
        Ok(())
    }
}
