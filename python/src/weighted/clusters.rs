//! The calls on the components under a limit, which both graphs with weights share.

use super::class::WeightedCore;
use super::state::{State, on_graph};
use crate::Object;
use crate::arguments::real;
use crate::naming::Naming;
use crate::results::array;
use numpy::{IntoPyArray, PyArray1, PyArray2, PyArrayMethods};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use spanning_forest::{Goal, Merge};

#[pymethods]
impl WeightedCore {
    /// Whether edges of at most this weight join the nodes, or of at least this weight under
    /// maximum=True. For two columns of nodes, or for (pairs, limit), it gives an array. O(log n)
    /// amortised for each pair.
    #[pyo3(signature = (u, v = None, limit = None))]
    fn connected_within<'py>(
        &self,
        u: &Object<'py>,
        v: Option<&Object<'py>>,
        limit: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        let (v, limit) = match (v, limit) {
            (v, Some(limit)) => (v, limit),
            (Some(limit), None) if u.try_iter().is_ok() => (None, limit),
            _ => return Err(PyTypeError::new_err("missing required argument: 'limit'")),
        };

        let limit = real(limit)?;
        let question = |state: &mut State, u, v| {
            let limit = state.widened(Some(limit));
            on_graph!(&state.graph, graph => graph.connected_within(u, v, limit))
        };
        self.ask_pairs(u, v, question, |answer| answer)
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
                Some(_) => graph.component_count_within(state.widened(limit)),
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
            let limit = state.widened(limit);
            Ok(on_graph!(&state.graph, graph => graph.component_numbers_within(limit)))
        })?;
        Ok(array(py, numbers.into_iter().map(|number| number as u64)))
    }

    /// Each node's cluster in the order of the nodes, as an array, once single linkage has left so many.
    /// Raises ValueError if there are more components than that, or fewer nodes. O(n log n).
    fn cut_into<'py>(&self, py: Python<'py>, count: i64) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let numbers = self.with(py, |state| {
            let cut = |count| on_graph!(&state.graph, graph => graph.cut_into(count));
            usize::try_from(count).ok().and_then(cut).ok_or_else(|| {
                let fewest = on_graph!(&state.graph, graph => graph.component_count());
                let most = state.vertex_count();
                PyValueError::new_err(format!(
                    "{most} nodes in {fewest} components make from {fewest} to {most} clusters, and not {count}"
                ))
            })
        })?;
        Ok(array(py, numbers.into_iter().map(|number| number as u64)))
    }

    /// The rows with their weights, of which NaN is none, and whether high ones are the better.
    fn _linkage<'py>(&self, py: Python<'py>) -> PyResult<(Bound<'py, PyArray2<f64>>, bool)> {
        let (merges, goal) = self.with(py, |state| {
            Ok(on_graph!(&state.graph, graph => (graph.linkage(), graph.goal())))
        })?;

        let row = |merge: &Merge<f64>| {
            let [first, second] = merge.clusters.map(|cluster| cluster as f64);
            [
                first,
                second,
                merge.weight.unwrap_or(f64::NAN),
                merge.size as f64,
            ]
        };
        let cells = Vec::from_iter(merges.iter().flat_map(row)).into_pyarray(py);
        Ok((cells.reshape([merges.len(), 4])?, goal == Goal::Maximum))
    }
}
