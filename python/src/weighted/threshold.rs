//! The calls of `ThresholdGraph`.

use super::class::WeightedCore;
use super::state::Graph;
use crate::Object;
use crate::naming::Naming;
use crate::shared::working_on;
use pyo3::prelude::*;
use spanning_forest::ThresholdGraph;

type This<'py> = Bound<'py, ThresholdCore>;

/// The base of ThresholdGraph.
#[pyclass(frozen, subclass, extends = WeightedCore, module = "dynamic_connectivity._native")]
pub struct ThresholdCore;

#[pymethods]
impl ThresholdCore {
    #[new]
    fn new() -> PyClassInitializer<Self> {
        let core = WeightedCore::of(Graph::Threshold(ThresholdGraph::new(0)));
        PyClassInitializer::from(core).add_subclass(Self)
    }

    /// Adds an edge, and any named end that is new. Says whether it joined its ends at a better limit
    /// than before. O(log n) amortised.
    fn add_edge(
        this: &This<'_>,
        u: &Object<'_>,
        v: &Object<'_>,
        weight: &Object<'_>,
    ) -> PyResult<bool> {
        let core = this.as_super().get();
        core.add_one([u, v, weight], |state, (u, v, weight)| {
            state.threshold().insert_edge(u, v, weight)
        })
    }

    /// The least limit that connects the nodes, or the greatest under maximum=True. None if they are
    /// apart or equal. For two columns of nodes, or for pairs alone, it gives an array with NaN for None.
    /// O(log n) amortised for each pair.
    #[pyo3(signature = (u, v = None))]
    fn bottleneck<'py>(
        this: &This<'py>,
        u: &Object<'py>,
        v: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        this.as_super().get().ask_pairs(
            u,
            v,
            |state, u, v| state.threshold().bottleneck(u, v),
            |limit| limit.unwrap_or(f64::NAN),
        )
    }

    /// The single-linkage hierarchy: a triple (u, v, limit) for each merge of two components, from the
    /// first. The nodes are the first of each, and need not have an edge. O(n log n).
    fn merges<'py>(this: &This<'py>) -> PyResult<Vec<(Object<'py>, Object<'py>, f64)>> {
        let py = this.py();
        this.as_super().get().with(py, |state| {
            let merges = state.threshold().merges().into_iter();
            Ok(merges
                .map(|(u, v, limit)| (state.node(py, u), state.node(py, v), limit))
                .collect())
        })
    }

    fn _add_rows(this: &This<'_>, edges: &Object<'_>, weights: &Object<'_>) -> PyResult<()> {
        this.as_super()
            .get()
            .add_rows(edges, weights, |state, edges| {
                let graph = state.threshold();
                working_on(this.py(), edges.len(), || {
                    edges
                        .into_iter()
                        .try_for_each(|(u, v, weight)| graph.insert_edge(u, v, weight).map(drop))
                })
            })
    }
}
