//! Making a keyed graph at once, from a table or from a pickle.

use super::graph::{Graph, Keyed, fickle_nodes};
use crate::arguments::{Table, distinct_edges, widened};
use crate::graph::Numbered;
use crate::node::{Node, comparing, objects};
use crate::pickled::{self, Extras, damaged};
use crate::results::too_many_edges;
use crate::shared::working_on;
use hdt::Policy;
use pyo3::prelude::*;

pub fn of_table(
    py: Python<'_>,
    mut table: Table,
    is_simple: bool,
    policy: Policy,
) -> PyResult<Keyed> {
    let pairs = std::mem::take(&mut table.pairs).into_iter();
    let vertex_count = table.id_count();

    let built = working_on(py, pairs.len(), || {
        let mut graph = match is_simple {
            true => Numbered::from_edges_with_policy(vertex_count, distinct_edges(pairs), policy)?,
            false => Numbered::from_edges_with_policy(vertex_count, pairs.map(widened), policy)?,
        };
        graph.keep_labels();
        Ok::<_, hdt::Error>(graph)
    });
    let numbered = built.map_err(too_many_edges)?;

    let nodes = table.into_nodes(py)?;
    let graph = comparing(|| Graph::with_keys(numbered, nodes))?;
    Ok(Keyed::of(graph.ok_or_else(|| fickle_nodes(()))?, is_simple))
}

pub fn extras_of(py: Python<'_>, keyed: &Keyed) -> Extras {
    let values = keyed
        .graph
        .vertices()
        .filter_map(|node| keyed.graph.value(node));
    let named = |(u, v, keys): (&Node, &Node, &[Node])| {
        (u.to_python(py), v.to_python(py), objects(py, keys))
    };
    Extras::new(values, keyed.keys.iter().map(named).collect())
}

pub fn of_pickle(
    py: Python<'_>,
    data: &[u8],
    nodes: Vec<Node>,
    extras: Extras,
    is_simple: bool,
) -> PyResult<Keyed> {
    let values = extras.values(nodes.len())?;
    let valued = Vec::from_iter(
        values
            .into_iter()
            .zip(&nodes)
            .map(|(value, node)| (node.clone(), value)),
    );

    comparing(|| {
        let graph = pickled::load(data, |reader| Graph::load_with_keys(reader, nodes))?;
        let has_copies = || graph.edges().any(|(u, v)| graph.multiplicity(u, v) > 1);
        if is_simple && (!extras.keys.is_empty() || has_copies()) {
            return Err(damaged("a Graph cannot hold parallel edges, or keys"));
        }

        let mut keyed = Keyed::of(graph, is_simple);
        keyed.graph.set_values(valued).map_err(fickle_nodes)?;

        let read = |object: &Py<PyAny>| Node::new(object.bind(py));
        for (u, v, keys) in &extras.keys {
            let keys = keys.iter().map(read).collect::<PyResult<_>>()?;
            if !keyed.name_copies(py, &read(u)?, &read(v)?, keys) {
                return Err(damaged("its keys do not match its edges"));
            }
        }
        Ok(keyed)
    })?
}
