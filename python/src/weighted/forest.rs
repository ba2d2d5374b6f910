//! The calls of `SpanningForest`.

use super::class::WeightedCore;
use super::state::{Graph, State};
use crate::Object;
use crate::arguments::{Precision, real};
use crate::naming::Naming;
use crate::package::SWAP;
use crate::results::array;
use crate::shared::working_on;
use numpy::PyArray1;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::PySet;
use spanning_forest::{Change, EdgeId, SpanningForest};

type This<'py> = Bound<'py, ForestCore>;

const IS_CHECKED: &str = "the edge is there, and its weight is a number";

/// The base of SpanningForest.
#[pyclass(frozen, subclass, extends = WeightedCore, module = "dynamic_connectivity._native")]
pub struct ForestCore;

#[inline]
fn with<T>(this: &This<'_>, work: impl FnOnce(&mut State) -> PyResult<T>) -> PyResult<T> {
    this.as_super().get().with(this.py(), work)
}

/// The work is given the id of an edge that is there.
fn with_edge<T>(
    this: &This<'_>,
    id: i128,
    work: impl FnOnce(&mut State, EdgeId) -> T,
) -> PyResult<T> {
    with(this, |state| match u64::try_from(id).map(EdgeId::from) {
        Ok(id) if state.forest().contains_edge(id) => Ok(work(state, id)),
        _ => Err(PyKeyError::new_err(format!(
            "there is no edge with the id {id}"
        ))),
    })
}

fn with_component<T>(
    this: &This<'_>,
    node: &Object<'_>,
    limit: Option<&Object<'_>>,
    work: impl FnOnce(&State, Vec<usize>) -> T,
) -> PyResult<T> {
    let limit = limit.map(real).transpose()?;
    this.as_super().get().at(node, |state, v| {
        let limit = state.widened(limit);
        let members = state.forest().component_within(v, limit);
        work(state, members)
    })
}

fn swap(py: Python<'_>, change: Change) -> PyResult<Object<'_>> {
    SWAP.call(
        py,
        (change.entered.map(u64::from), change.left.map(u64::from)),
    )
}

#[pymethods]
impl ForestCore {
    #[new]
    fn new() -> PyClassInitializer<Self> {
        let core = WeightedCore::of(Graph::Forest(SpanningForest::new(0)));
        PyClassInitializer::from(core).add_subclass(Self)
    }

    /// Adds an edge, and any named end that is new. Returns its id, which is the number of edges that
    /// came before. last_swap says what it did. O(log⁴ n) amortised.
    fn add_edge(
        this: &This<'_>,
        u: &Object<'_>,
        v: &Object<'_>,
        weight: &Object<'_>,
    ) -> PyResult<u64> {
        let core = this.as_super().get();
        let id = core.add_one([u, v, weight], |state, (u, v, weight)| {
            state.forest().insert_edge(u, v, weight)
        })?;
        Ok(id.into())
    }

    /// Leaves one edge between the nodes, with this weight, and adds any named end that is new. Returns
    /// its id, which is that of the best edge that they had, if any. last_swap says what it did.
    /// O(log⁴ n) amortised.
    fn set_edge(
        this: &This<'_>,
        u: &Object<'_>,
        v: &Object<'_>,
        weight: &Object<'_>,
    ) -> PyResult<u64> {
        let core = this.as_super().get();
        let id = core.add_one([u, v, weight], |state, (u, v, weight)| {
            state.forest().set_edge(u, v, weight)
        })?;
        Ok(id.into())
    }

    /// Removes every edge at these nodes, and returns their ids as an array. O(log⁴ n) amortised for each.
    fn isolate_nodes<'py>(
        this: &This<'py>,
        nodes: &Object<'py>,
    ) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let py = this.py();
        let nodes = this.as_super().get().known(py)?.ids(nodes)?;
        with(this, |state| {
            let vertices = state.vertices(py, nodes)?;
            let forest = state.forest();
            let ids = vertices
                .into_iter()
                .flat_map(|v| forest.isolate(v).expect("the node is there"));
            Ok(array(py, ids.map(u64::from)))
        })
    }

    /// Removes an edge, and returns a Swap. No other will have its id. O(log⁴ n) amortised.
    fn remove_edge<'py>(this: &This<'py>, id: i128) -> PyResult<Object<'py>> {
        let change = with_edge(this, id, |state, id| state.forest().remove_edge(id))?;
        swap(this.py(), change.expect(IS_CHECKED))
    }

    /// Replaces the weight of an edge, and returns a Swap. O(log⁴ n) amortised.
    fn set_weight<'py>(this: &This<'py>, id: i128, weight: &Object<'py>) -> PyResult<Object<'py>> {
        let precision = Precision::of(weight)?;
        let weight = real(weight)?;
        let change = with_edge(this, id, |state, id| {
            state.precision = state.precision.min(precision);
            state.forest().set_weight(id, weight)
        })?;
        swap(this.py(), change.expect(IS_CHECKED))
    }

    /// The Swap of the latest update. It is empty after one of many edges, and in a loaded pickle. O(1).
    fn last_swap<'py>(this: &This<'py>) -> PyResult<Object<'py>> {
        swap(
            this.py(),
            with(this, |state| Ok(state.forest().last_change()))?,
        )
    }

    /// The weight of an edge. O(1).
    fn weight(this: &This<'_>, id: i128) -> PyResult<f64> {
        with_edge(this, id, |state, id| state.forest().weight(id))
    }

    /// The two nodes of an edge, as they were given. O(1).
    fn ends<'py>(this: &This<'py>, id: i128) -> PyResult<(Object<'py>, Object<'py>)> {
        with_edge(this, id, |state, id| {
            let pair = state.forest().ends(id);
            state.ends(this.py(), pair)
        })
    }

    /// Whether an edge is in the forest. O(1).
    fn is_tree_edge(this: &This<'_>, id: i128) -> PyResult<bool> {
        with_edge(this, id, |state, id| state.forest().is_tree_edge(id))
    }

    /// The number of edges, in the forest or not. O(1).
    fn number_of_edges(this: &This<'_>) -> PyResult<usize> {
        with(this, |state| Ok(state.forest().edge_count()))
    }

    /// The ids of all edges, as a rising array. O(n + m log m).
    fn edge_ids<'py>(this: &This<'py>) -> PyResult<Bound<'py, PyArray1<i64>>> {
        with(this, |state| {
            Ok(array(this.py(), state.forest().edges().map(u64::from)))
        })
    }

    /// The ids of the forest's edges, as a rising array. O(n log n).
    fn tree_edges<'py>(this: &This<'py>) -> PyResult<Bound<'py, PyArray1<i64>>> {
        with(this, |state| {
            Ok(array(this.py(), state.forest().tree_edges().map(u64::from)))
        })
    }

    /// The sum of the forest's weights, as math.fsum gives it. O(1), after a first call of O(n).
    fn total_weight(this: &This<'_>) -> PyResult<f64> {
        with(this, |state| Ok(state.forest().total_weight()))
    }

    /// The id of the weakest link between the nodes: the heaviest edge on the forest's path, or the
    /// lightest under maximum=True. None if they are apart or equal. For two columns of nodes, or for
    /// pairs alone, it gives an array with -1 for None. O(log n) amortised for each pair.
    #[pyo3(signature = (u, v = None))]
    fn bottleneck<'py>(
        this: &This<'py>,
        u: &Object<'py>,
        v: Option<&Object<'py>>,
    ) -> PyResult<Object<'py>> {
        this.as_super().get().ask_pairs(
            u,
            v,
            |state, u, v| state.forest().bottleneck(u, v).map(u64::from),
            |id| id.map_or(-1, |id| id as i64),
        )
    }

    /// The set of nodes in a node's component, under all edges or those within a limit. O(1) for each
    /// edge at those nodes.
    #[pyo3(signature = (node, limit = None))]
    fn node_connected_component<'py>(
        this: &This<'py>,
        node: &Object<'py>,
        limit: Option<&Object<'py>>,
    ) -> PyResult<Bound<'py, PySet>> {
        let name = |state: &State, members| state.nodes(this.py(), members);
        PySet::new(this.py(), with_component(this, node, limit, name)?)
    }

    /// The number of those nodes. O(1) for each edge at them.
    #[pyo3(signature = (node, limit = None))]
    fn component_size(
        this: &This<'_>,
        node: &Object<'_>,
        limit: Option<&Object<'_>>,
    ) -> PyResult<usize> {
        with_component(this, node, limit, |_, members| members.len())
    }

    /// The ids of the d edges at a node, as a rising list. O(d log d).
    fn edges_at(this: &This<'_>, node: &Object<'_>) -> PyResult<Vec<u64>> {
        let core = this.as_super().get();
        core.at(node, |state, v| {
            state.forest().edges_at(v).map(u64::from).collect()
        })
    }

    /// The ids of the edges between two nodes, as a rising list. O(log m) for each, after a first call of
    /// O(m log m) on two nodes that both have over 64 edges.
    fn edges_between(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<Vec<u64>> {
        let core = this.as_super().get();
        core.between([u, v], |state, u, v| {
            state.forest().edges_between(u, v).map(u64::from).collect()
        })
    }

    /// The k nodes of the forest's path, or None if there is none. O(k + log n) amortised.
    fn path<'py>(
        this: &This<'py>,
        source: &Object<'py>,
        target: &Object<'py>,
    ) -> PyResult<Option<Vec<Object<'py>>>> {
        let core = this.as_super().get();
        core.between([source, target], |state, u, v| {
            let vertices = state.forest().path(u, v)?;
            Some(state.nodes(this.py(), vertices))
        })
    }

    /// The ids of the k edges of that path, or None. O(k + log n) amortised.
    fn path_edges(
        this: &This<'_>,
        source: &Object<'_>,
        target: &Object<'_>,
    ) -> PyResult<Option<Vec<u64>>> {
        let core = this.as_super().get();
        core.between([source, target], |state, u, v| {
            Some(
                state
                    .forest()
                    .path_edges(u, v)?
                    .into_iter()
                    .map(u64::from)
                    .collect(),
            )
        })
    }

    fn _add_rows<'py>(
        this: &This<'py>,
        edges: &Object<'py>,
        weights: &Object<'py>,
    ) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let py = this.py();
        let ids = this
            .as_super()
            .get()
            .add_rows(edges, weights, |state, edges| {
                let forest = state.forest();
                working_on(py, edges.len(), || forest.insert_edges(edges))
            })?;
        Ok(array(py, ids.into_iter().map(u64::from)))
    }
}
