//! The calls of `IndexGraph`.

mod access;

use crate::Object;
use crate::arguments::{
    self, Values, check_count, check_room, distinct_edges, outages_of_vertices, vertex,
    vertex_pairs, vertices,
};
use crate::graph::{Graph, GraphCore, Numbered, Value, policy_named, unknown_label};
use crate::pickled::{self, Extras};
use crate::results::{Change, array, iterator, matrix, sets, value_array};
use crate::shared::working_on;
use access::{
    Pieces, This, ask, ask_about, batch_refusal, change, check_vertices, probe, refusal, run_batch,
    survey,
};
use hashbrown::HashSet;
use numpy::{IntoPyArray, PyArray1, PyArray2, PyReadonlyArray1};
use pyo3::prelude::*;
use pyo3::types::PySet;

/// The base of IndexGraph.
#[pyclass(frozen, subclass, extends = GraphCore, module = "dynamic_connectivity._native")]
pub struct IndexCore;

fn reset(this: &This<'_>, graph: Numbered) -> PyResult<()> {
    this.as_super()
        .get()
        .reset(this.py(), Graph::Numbered(graph))
}

#[pymethods]
impl IndexCore {
    #[new]
    fn new() -> PyClassInitializer<Self> {
        PyClassInitializer::from(GraphCore::of(Graph::Numbered(Numbered::new(0))))
            .add_subclass(Self)
    }

    /// Adds so many isolated nodes, and returns the first of them. O(1) amortised for each.
    #[pyo3(signature = (count = 1))]
    fn add_nodes(this: &This<'_>, count: i64) -> PyResult<usize> {
        change(this, |graph| {
            let count = check_room(graph.vertex_count(), count)?;
            Ok(graph.add_vertices(count).start)
        })?
    }

    /// Adds one copy of an edge. Returns a Change if two components merged, and otherwise None.
    /// O(log² n) amortised.
    fn add_edge(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<Option<Change>> {
        let [u, v] = [vertex(u)?, vertex(v)?];
        let inserted = change(this, |graph| graph.insert_edge(u, v))?;
        Ok(Change::of(inserted.map_err(refusal)?))
    }

    /// Removes one copy of an edge. Returns a Change if a component split, and otherwise None.
    /// Raises KeyError if there is no such edge. O(log² n) amortised.
    fn remove_edge(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<Option<Change>> {
        let [u, v] = [vertex(u)?, vertex(v)?];
        let removed = change(this, |graph| graph.remove_edge(u, v))?;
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

    /// Replaces the values of nodes, which start at 0. Takes a mapping or a pandas Series, or else one
    /// number for each node. O(log n) for each.
    fn set_values(this: &This<'_>, values: &Object<'_>) -> PyResult<()> {
        let py = this.py();
        let values = arguments::values(values, vertex)?;

        change(this, |graph| {
            let values = match values {
                Values::ByNode(values) => values,
                Values::InOrder(numbers) => {
                    check_count(&numbers, graph.vertex_count(), "nodes")?;
                    numbers.into_iter().enumerate().collect()
                }
            };

            let values = values.into_iter().map(|(v, number)| (v, Value(number)));
            working_on(py, values.len(), || graph.set_values(values))
                .map_err(|error| batch_refusal(py, error))
        })?
    }

    /// A node's own value. O(1).
    fn value(this: &This<'_>, node: &Object<'_>) -> PyResult<f64> {
        ask_about(this, [node], |graph, [v]| graph.value(v).0)
    }

    /// The sum of the values in a node's component. It never drifts. O(log n).
    fn component_sum(this: &This<'_>, node: &Object<'_>) -> PyResult<f64> {
        ask_about(this, [node], |graph, [v]| graph.component_aggregate(v).0)
    }

    /// Whether this is an integer from 0 up to the number of nodes. O(1).
    fn has_node(this: &This<'_>, node: &Object<'_>) -> PyResult<bool> {
        let Ok(v) = vertex(node) else {
            return Ok(false);
        };
        ask(this, |graph| v < graph.vertex_count())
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

        ask(this, |graph| {
            check_vertices(py, graph, pairs.iter().map(|&(u, v)| u.max(v)))?;
            Ok(working_on(py, pairs.len(), || graph.connected_many(&pairs)).into_pyarray(py))
        })?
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

    /// The number of edge ends at a node: each copy counts, and a loop counts twice. O(1) in most
    /// graphs without parallel edges, and otherwise O(d + log n).
    fn degree(this: &This<'_>, node: &Object<'_>) -> PyResult<usize> {
        ask_about(this, [node], |graph, [v]| graph.degree(v))
    }

    /// An iterator over the components, each a set of nodes. O(n).
    fn connected_components<'py>(this: &This<'py>) -> PyResult<Object<'py>> {
        sets(
            this.py(),
            survey(this, |graph| graph.components().collect())?,
        )
    }

    /// Each node's component, as an array. Components are numbered from 0 as they first occur, so an
    /// update may change any number. O(log n) for each node.
    fn component_numbers<'py>(this: &This<'py>) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let numbers = survey(this, Numbered::component_numbers)?;
        Ok(array(
            this.py(),
            numbers.into_iter().map(|number| number as u64),
        ))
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

    /// The set of the k nodes that have a label. Raises KeyError if none has. O(k), after a first call
    /// of O(n).
    fn members<'py>(this: &This<'py>, label: i128) -> PyResult<Bound<'py, PySet>> {
        let members = ask(this, |graph| {
            let member = graph.member_of(u64::try_from(label).ok()?.into())?;
            Some(Vec::from_iter(graph.component(member)))
        })?;
        PySet::new(this.py(), members.ok_or_else(|| unknown_label(label))?)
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

    /// The labels of these nodes, or of all, as an array. O(log n) for each.
    #[pyo3(signature = (nodes = None))]
    fn labels<'py>(
        this: &This<'py>,
        nodes: Option<&Object<'py>>,
    ) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let py = this.py();
        let nodes = nodes.map(vertices).transpose()?;

        ask(this, |graph| {
            let nodes = nodes.unwrap_or_else(|| (0..graph.vertex_count()).collect());
            check_vertices(py, graph, nodes.iter().copied())?;

            let labels = nodes.into_iter().map(|v| graph.label(v).into());
            Ok(array(
                py,
                working_on(py, labels.len(), || Vec::from_iter(labels)),
            ))
        })?
    }

    /// Whether removing one copy of an edge would split its component. Raises KeyError if there is no
    /// such edge. O(log² n) amortised.
    fn is_bridge(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<bool> {
        let [u, v] = [vertex(u)?, vertex(v)?];
        probe(this, |graph| graph.is_bridge(u, v))?.map_err(refusal)
    }

    /// An iterator over the edges whose removal would split a component, or only the component of
    /// root. O(n + m), or O(log n) for each of that component's edges.
    #[pyo3(signature = (root = None))]
    fn bridges<'py>(this: &This<'py>, root: Option<&Object<'py>>) -> PyResult<Object<'py>> {
        let bridges = match root {
            None => survey(this, Numbered::bridges)?,
            Some(root) => ask_about(this, [root], |graph, [v]| graph.component_bridges(v))?,
        };
        iterator(this.py(), bridges)
    }

    /// An iterator over the nodes whose removal would split a component. O(n + m).
    fn articulation_points<'py>(this: &This<'py>) -> PyResult<Object<'py>> {
        iterator(this.py(), survey(this, Numbered::cut_vertices)?)
    }

    /// The set of nodes that reach a source, and would reach none without these edges. It changes
    /// nothing. Raises KeyError on an absent edge. O(log² n) amortised for each edge, and O(log n) for
    /// each source and each node returned.
    fn separated_by<'py>(
        this: &This<'py>,
        edges: &Object<'py>,
        sources: &Object<'py>,
    ) -> PyResult<Bound<'py, PySet>> {
        let py = this.py();
        let edges = vertex_pairs(edges)?;
        let sources = vertices(sources)?;

        let nodes = probe(this, |graph| {
            check_vertices(py, graph, sources.iter().copied())?;
            graph
                .separated_by(edges, sources)
                .map_err(|error| batch_refusal(py, error))
        })??;
        PySet::new(py, nodes)
    }

    /// For each outage, which is a list of edges, the sum of the values that separated_by would return
    /// the nodes of. The outages may be an array of shape (k, j, 2), and the result is an array.
    /// O(log² n) amortised for each edge.
    fn separated_sums<'py>(
        this: &This<'py>,
        outages: &Object<'py>,
        sources: &Object<'py>,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let py = this.py();
        let outages = outages_of_vertices(outages)?;
        let sources = vertices(sources)?;

        let sums = probe(this, |graph| {
            check_vertices(py, graph, sources.iter().copied())?;
            working_on(py, outages.len(), || {
                graph.separated_aggregates(outages, sources)
            })
            .map_err(|error| batch_refusal(py, error))
        })??;
        Ok(value_array(py, sums))
    }

    fn __contains__(this: &This<'_>, node: &Object<'_>) -> PyResult<bool> {
        Self::has_node(this, node)
    }

    fn _multiplicity(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<usize> {
        ask_about(this, [u, v], |graph, [u, v]| graph.multiplicity(u, v))
    }

    fn _edges(this: &This<'_>) -> PyResult<Vec<(usize, usize)>> {
        survey(this, |graph| graph.edges().collect())
    }

    /// The number of nodes, and the edges.
    fn _numbered_edges<'py>(this: &This<'py>) -> PyResult<(usize, Bound<'py, PyArray2<i64>>)> {
        ask(this, |graph| {
            let edges = matrix(this.py(), graph.edges().map(Into::into))?;
            Ok((graph.vertex_count(), edges))
        })?
    }

    /// Each copy of each edge at these nodes, with the first of them that it meets as its first end.
    fn _edges_at(this: &This<'_>, nodes: &Object<'_>) -> PyResult<Vec<(usize, usize)>> {
        let nodes = vertices(nodes)?;
        ask(this, |graph| {
            check_vertices(this.py(), graph, nodes.iter().copied())?;

            let mut done = HashSet::new();
            let mut edges = Vec::new();
            for u in nodes {
                if done.insert(u) {
                    for v in graph.neighbors(u).filter(|&v| v == u || !done.contains(&v)) {
                        edges.extend(std::iter::repeat_n((u, v), graph.multiplicity(u, v)));
                    }
                }
            }
            Ok(edges)
        })?
    }

    /// Starts afresh, with one edge for each pair of a row and its column, either way round.
    fn _reset_to_entries(
        this: &This<'_>,
        count: i64,
        policy: &str,
        rows: PyReadonlyArray1<'_, u32>,
        columns: PyReadonlyArray1<'_, u32>,
    ) -> PyResult<()> {
        let count = check_room(0, count)?;
        let policy = policy_named(policy)?;
        let pairs = rows.as_slice()?.iter().zip(columns.as_slice()?);

        let built = working_on(this.py(), pairs.len(), || {
            let edges = distinct_edges(pairs.map(|(&u, &v)| [u, v]));
            let mut graph = Numbered::from_edges_with_policy(count, edges, policy)?;
            graph.keep_labels_as_after_one_batch();
            Ok(graph)
        });
        reset(this, built.map_err(refusal)?)
    }

    fn _reset(this: &This<'_>, count: i64, policy: &str) -> PyResult<()> {
        reset(
            this,
            Numbered::with_policy(check_room(0, count)?, policy_named(policy)?),
        )
    }

    fn _save(this: &This<'_>) -> PyResult<(Vec<u8>, Extras)> {
        survey(this, |graph| {
            let values = (0..graph.vertex_count()).map(|v| graph.value(v));
            (pickled::save(graph), Extras::new(values, Vec::new()))
        })
    }

    fn _load(this: &This<'_>, data: &[u8], extras: Extras) -> PyResult<()> {
        let mut graph = pickled::load(data, |reader| Numbered::load(reader))?;
        let values = extras.values(graph.vertex_count())?.into_iter().enumerate();
        graph
            .set_values(values)
            .expect("there is one for each node");
        reset(this, graph)
    }
}
