//! The calls on bridges, cuts and articulation points.

use super::class::GraphCore;
use super::store::{Graph, Numbered, absence};
use crate::Object;
use crate::arguments::Pair;
use crate::naming::Naming;
use crate::results::iterator;
use crate::shared::working_on;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

/// Lets other threads run if the question needs a pass.
fn on_bridges<T: Send>(
    py: Python<'_>,
    graph: &Graph,
    question: impl FnOnce(&Numbered) -> T + Send,
) -> T {
    let graph = graph.numbered();
    match graph.knows_bridges() {
        true => question(graph),
        false => working_on(py, graph.vertex_count(), || question(graph)),
    }
}

impl GraphCore {
    /// Asks something that is quick once the graph keeps its bridges.
    fn ask_on_bridges<T>(&self, py: Python<'_>, question: impl Fn(&Graph) -> T) -> PyResult<T> {
        let at_once = self.ask(py, |graph| {
            graph.numbered().knows_bridges().then(|| question(graph))
        })?;
        if let Some(answer) = at_once {
            return Ok(answer);
        }

        // Inside another call that reads the graph, this is refused, and a pass gives the answer.
        _ = self
            .state
            .write(py, |state| state.expect_question_on_bridges(py));
        self.ask(py, question)
    }
}

#[pymethods]
impl GraphCore {
    /// Whether removing one copy of an edge would split its component. Raises KeyError if there is no
    /// such edge. O(log² n) amortised.
    #[pyo3(signature = (u, v, key = None))]
    fn is_bridge(
        &self,
        u: &Object<'_>,
        v: &Object<'_>,
        key: Option<&Object<'_>>,
    ) -> PyResult<bool> {
        let py = u.py();
        let edge = self.known().edge([u, v], key)?;
        let answer = self.probe(py, |graph| {
            let pair = graph.present(py, &edge)?;
            PyResult::Ok(pair.and_then(|(u, v)| graph.numbered_mut().is_bridge(u, v).ok()))
        })??;
        answer.ok_or_else(|| PyKeyError::new_err(absence(py, &edge)))
    }

    /// An iterator over the edges whose removal would split a component, or only the component of
    /// root. With keys, a MultiGraph's come as triples. O(1) for each, with the passes of
    /// number_of_bridges. With a root, O(log n) for each edge of its component.
    #[pyo3(signature = (root = None, *, keys = false))]
    fn bridges<'py>(
        &self,
        py: Python<'py>,
        root: Option<&Object<'py>>,
        keys: bool,
    ) -> PyResult<Object<'py>> {
        self.check_keys(keys)?;
        let bridges = match root {
            None => self.ask_on_bridges(py, |graph| {
                graph.copies_of(py, on_bridges(py, graph, Numbered::bridges), keys)
            }),
            Some(root) => self.ask_about(root, |graph, v| {
                graph.copies_of(py, graph.numbered().component_bridges(v), keys)
            }),
        };
        iterator(py, bridges??)
    }

    /// The number of bridges. The first two questions on bridges take a pass of O(n + m), and the graph
    /// then keeps them: O(1). Each update walks a cycle for that, until those walks have cost a pass
    /// since the last question. The next question then makes one.
    fn number_of_bridges(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask_on_bridges(py, |graph| on_bridges(py, graph, Numbered::bridge_count))
    }

    /// Whether the nodes would stay connected without any one edge. O(k) for a path of k edges between
    /// them, with the passes of number_of_bridges.
    fn two_edge_connected(&self, u: &Object<'_>, v: &Object<'_>) -> PyResult<bool> {
        let py = u.py();
        let edge = self.known().edge([u, v], None)?;
        self.ask_on_bridges(py, |graph| {
            let u = graph.vertex(py, &edge.u)?;
            let v = graph.vertex(py, &edge.v)?;
            Ok(on_bridges(py, graph, |graph| {
                graph.two_edge_connected(u, v)
            }))
        })?
    }

    /// An iterator over the components that would be left without the bridges, each a set of nodes.
    /// O(n + m).
    fn two_edge_connected_components<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.survey_sets(py, Numbered::two_edge_connected_components)
    }

    /// Lists of edges, of which any two in one list would split a component, though none is a bridge.
    /// Every such pair is in one list. With keys, a MultiGraph's edges come as triples. O(n log n + m).
    #[pyo3(signature = (*, keys = false))]
    fn two_edge_cuts<'py>(
        &self,
        py: Python<'py>,
        keys: bool,
    ) -> PyResult<Vec<Vec<Bound<'py, PyTuple>>>> {
        self.check_keys(keys)?;
        let name = |graph: &Graph, mut group: Vec<Pair>| {
            // A group holds all the copies of its edges.
            group.dedup();
            graph.copies_of(py, group, keys)
        };
        self.survey(py, Numbered::two_edge_cuts, |graph, groups| {
            groups.into_iter().map(|group| name(graph, group)).collect()
        })?
    }

    /// An iterator over the nodes whose removal would split a component. O(n + m).
    fn articulation_points<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let name = |graph: &Graph, vertices| graph.nodes(py, vertices);
        iterator(py, self.survey(py, Numbered::cut_vertices, name)?)
    }

    /// Whether removing a node would split its component. A short search mostly tells, and otherwise
    /// it is O(log² n) amortised for each neighbour.
    fn is_articulation_point(&self, py: Python<'_>, node: &Object<'_>) -> PyResult<bool> {
        let id = self.known().id(node)?;
        self.probe(py, |graph| {
            let v = graph.vertex(py, &id)?;
            Ok(graph.numbered_mut().is_cut_vertex(v) == Ok(true))
        })?
    }
}
