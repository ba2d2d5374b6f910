//! Making a graph at once: from columns, from another graph or from a pickle.

use super::class::{GraphCore, Kind};
use super::edge_keys::Copies;
use super::store::{Graph, Keyed, Numbered, Store};
use super::value::Value;
use crate::Object;
use crate::arguments::{Columns, check_room};
use crate::errors::{damaged, fickle_nodes, too_many_edges};
use crate::naming::Naming;
use crate::node::{Node, Nodes, comparing};
use crate::pickled;
use crate::shared::working_on;
use dynamic_forest::support::{pair_key, pair_of};
use hdt::Policy;
use numpy::PyReadonlyArray1;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// What version 2 of a pickle adds, as a dict.
#[derive(FromPyObject, IntoPyObject)]
#[pyo3(from_item_all)]
struct Extras<'py> {
    /// Little-endian floats in the order of the nodes, or none if all are zero.
    values: Vec<u8>,
    /// The ends of an edge, and the keys of its copies.
    keys: Vec<(Object<'py>, Object<'py>, Vec<Object<'py>>)>,
}

fn policy_named(name: &str) -> PyResult<Policy> {
    match name {
        "adaptive" => Ok(Policy::Adaptive),
        "probing" => Ok(Policy::Probing { credit: 32 }),
        "textbook" => Ok(Policy::Textbook),
        _ => Err(PyValueError::new_err(format!(
            "the policy must be 'adaptive', 'probing' or 'textbook', and not '{name}'"
        ))),
    }
}

/// Each pair once, whichever way round it stands.
fn distinct(pairs: &[[u32; 2]]) -> Vec<[u32; 2]> {
    let mut keys = Vec::from_iter(pairs.iter().map(|&[u, v]| pair_key(u, v)));
    keys.sort_unstable();
    keys.dedup();
    keys.into_iter().map(pair_of).collect()
}

fn has_copies(graph: &Numbered) -> bool {
    let disabled = Vec::from_iter(graph.vertices_in_order().filter(|&v| graph.is_disabled(v)));
    let mut edges = graph.edges().chain(graph.held_edges_at(&disabled));
    edges.any(|(u, v)| graph.stored_multiplicity(u, v) > 1)
}

fn load_values(graph: &mut Numbered, bytes: &[u8]) -> PyResult<()> {
    let (floats, rest) = bytes.as_chunks();
    let values = floats.iter().map(|&bytes| Value(f64::from_le_bytes(bytes)));

    let fits = rest.is_empty() && [0, graph.vertex_count()].contains(&values.len());
    if !fits || values.clone().any(|value| value.0.is_nan()) {
        return Err(damaged("it does not have one value for each node"));
    }
    graph.set_values(values.enumerate()).map_err(damaged)
}

/// There must be one distinct key for each copy of the edge.
fn load_keys(graph: &mut Graph, [u, v]: [&Object<'_>; 2], keys: &[Object<'_>]) -> PyResult<()> {
    let vertex = |end| {
        let spellings = [Node::apart(end)?, Node::new(end)?];
        PyResult::Ok(spellings.iter().find_map(|name| graph.vertex_named(name)))
    };
    let pair = vertex(u)?.zip(vertex(v)?);

    let distinct = Nodes::from_iter(Node::pickled(keys)?);
    let counts = [keys.len(), distinct.len()];
    let fitting = pair.filter(|&(u, v)| counts == [graph.numbered().stored_multiplicity(u, v); 2]);
    let pair = fitting.ok_or_else(|| damaged("its keys do not match its edges"))?;
    graph.set_copies([pair], || Copies::Named(distinct.iter().cloned().collect()));
    Ok(())
}

#[pymethods]
impl GraphCore {
    /// Starts afresh, with so many numbered nodes and an edge for each row.
    fn _build_numbered(
        &self,
        py: Python<'_>,
        count: i64,
        ends: Object<'_>,
        policy: &str,
    ) -> PyResult<()> {
        let sources: PyReadonlyArray1<'_, i64> = ends.getattr("sources")?.extract()?;
        let targets: PyReadonlyArray1<'_, i64> = ends.getattr("targets")?.extract()?;
        let count = check_room(0, count)?;
        let policy = policy_named(policy)?;
        let rows = sources.as_slice()?.iter().zip(targets.as_slice()?);

        let built = working_on(py, rows.len(), || {
            if rows.len() == 0 {
                return Ok(Numbered::with_policy(count, policy));
            }
            let edges = rows.map(|(&u, &v)| (u as usize, v as usize));
            let mut graph = Numbered::from_edges_with_policy(count, edges, policy)?;
            graph.keep_labels_as_after_one_batch();
            Ok::<_, hdt::Error>(graph)
        });
        self.reset(
            py,
            self.kind
                .graph(Store::Numbered(built.map_err(too_many_edges)?)),
        )
    }

    /// Starts afresh, with these named nodes and edges.
    fn _build_named(&self, py: Python<'_>, columns: Columns<'_>, policy: &str) -> PyResult<()> {
        let policy = policy_named(policy)?;
        let mut table = columns.read()?;
        let count = table.id_count();
        let ends = std::mem::take(&mut table.ends);
        let (pairs, _) = ends.as_chunks();

        let built = working_on(py, pairs.len(), || {
            let distinct = (self.kind == Kind::Simple).then(|| distinct(pairs));
            let pairs = distinct.as_deref().unwrap_or(pairs).iter();
            let edges = pairs.map(|&[u, v]| (u as usize, v as usize));
            let mut graph = Numbered::from_edges_with_policy(count, edges, policy)?;
            graph.keep_labels();
            Ok::<_, hdt::Error>(graph)
        });
        let numbered = built.map_err(too_many_edges)?;

        let names = table.into_nodes(py)?;
        let keyed = comparing(|| Keyed::with_keys(numbered, names))?.ok_or_else(fickle_nodes)?;
        self.reset(py, self.kind.graph(Store::Keyed(keyed)))
    }

    fn _reset(&self, py: Python<'_>, policy: &str) -> PyResult<()> {
        self.reset(py, self.kind.empty(policy_named(policy)?))
    }

    /// The other is of the same class.
    fn _assign(&self, py: Python<'_>, other: &Self) -> PyResult<()> {
        self.reset(py, other.ask(py, Graph::clone)?)
    }

    fn _save<'py>(
        &self,
        py: Python<'py>,
    ) -> PyResult<(Vec<u8>, Option<Vec<Object<'py>>>, Extras<'py>)> {
        self.ask(py, |graph| {
            let numbered = graph.numbered();
            let bytes_of = |v| numbered.value(v).0.to_le_bytes();
            let mut values = Vec::from_iter(numbered.vertices_in_order().flat_map(bytes_of));
            if values.iter().all(|&byte| byte == 0) {
                values.clear();
            }

            let named = |((u, v), keys): (_, &[Node])| {
                let keys = keys.iter().map(|key| key.to_python(py));
                (graph.node(py, u), graph.node(py, v), keys.collect())
            };
            let keys = graph.keys().iter().map(named).collect();
            (graph.saved(), graph.names(py), Extras { values, keys })
        })
    }

    fn _load(
        &self,
        py: Python<'_>,
        data: &[u8],
        names: Option<Vec<Object<'_>>>,
        extras: Extras<'_>,
    ) -> PyResult<()> {
        let names = names.as_deref().map(Node::pickled).transpose()?;
        let graph = comparing(|| {
            let mut graph = self.kind.graph(match names {
                None => Store::Numbered(pickled::load(data, |it| Numbered::load(it))?),
                Some(names) => {
                    Store::Keyed(pickled::load(data, |it| Keyed::load_with_keys(it, names))?)
                }
            });

            let numbered = graph.numbered_mut();
            if self.kind == Kind::Simple && (!extras.keys.is_empty() || has_copies(numbered)) {
                return Err(damaged("a Graph cannot hold parallel edges, or keys"));
            }

            load_values(numbered, &extras.values)?;
            for (u, v, keys) in &extras.keys {
                load_keys(&mut graph, [u, v], keys)?;
            }
            Ok(graph)
        })??;
        self.reset(py, graph)
    }
}
