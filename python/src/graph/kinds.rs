//! The calls on nodes, which differ between a numbered graph and one of objects.

use super::class::{GraphCore, Kind};
use super::store::Numbered;
use crate::Object;
use crate::arguments::{Name, Reader, check_room};
use crate::naming::Naming;
use crate::node::Node;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyString};

/// The base of IndexGraph.
#[pyclass(frozen, subclass, extends = GraphCore, module = "dynamic_connectivity._native")]
pub struct IndexCore;

#[pymethods]
impl IndexCore {
    #[new]
    fn new() -> PyClassInitializer<Self> {
        PyClassInitializer::from(GraphCore::new(Kind::Index)).add_subclass(Self)
    }

    /// Adds so many isolated nodes, and returns the first of them. O(1) amortised for each.
    #[pyo3(signature = (count = 1))]
    fn add_nodes(this: &Bound<'_, Self>, count: i64) -> PyResult<usize> {
        this.as_super().get().change(this.py(), |graph| {
            let count = check_room(graph.vertex_count(), count)?;
            Ok(graph.numbered_mut().add_vertices(count).start)
        })?
    }

    /// Removes every edge at these nodes. Returns a piece for each component that their neighbours are
    /// left in. O(log² n) amortised for each node and edge.
    fn isolate_nodes<'py>(this: &Bound<'py, Self>, nodes: &Object<'py>) -> PyResult<Object<'py>> {
        this.as_super()
            .get()
            .batch_of_nodes(nodes, Numbered::isolate_vertices)
    }
}

/// The base of Graph and MultiGraph.
#[pyclass(frozen, subclass, extends = GraphCore, module = "dynamic_connectivity._native")]
pub struct KeyedCore;

/// As in networkx, text is a list of its letters here.
fn names(nodes: &Object<'_>, name: Name) -> PyResult<Vec<Node>> {
    match nodes.is_instance_of::<PyString>() || nodes.is_instance_of::<PyBytes>() {
        true => nodes.try_iter()?.map(|letter| name(&letter?)).collect(),
        false => Reader::names(nodes, name),
    }
}

#[pymethods]
impl KeyedCore {
    #[new]
    fn new(is_simple: bool) -> PyClassInitializer<Self> {
        let kind = if is_simple { Kind::Simple } else { Kind::Multi };
        PyClassInitializer::from(GraphCore::new(kind)).add_subclass(Self)
    }

    /// Adds a node, unless it is there already. O(1) amortised.
    fn add_node(this: &Bound<'_, Self>, node: &Object<'_>) -> PyResult<()> {
        let name = Node::to_add(node)?;
        this.as_super()
            .get()
            .change(this.py(), |graph| graph.add_node(name))
    }

    /// Adds the nodes that are new. O(1) amortised for each.
    fn add_nodes_from(this: &Bound<'_, Self>, nodes: &Object<'_>) -> PyResult<()> {
        let core = this.as_super().get();
        let names = names(nodes, Node::to_add)?;
        core.change(this.py(), |graph| graph.add_nodes(names))
    }

    /// Removes a node and its edges, and returns a Piece for each component that its neighbours are
    /// left in. O(log² n) amortised for each edge.
    fn remove_node<'py>(this: &Bound<'py, Self>, node: &Object<'py>) -> PyResult<Object<'py>> {
        let py = this.py();
        let core = this.as_super().get();
        let id = core.known().id(node)?;
        core.batch(
            py,
            |graph| Ok(graph.remove_nodes(&[graph.vertex(py, &id)?])),
        )
    }

    /// As remove_node, for many at once. Unknown nodes are skipped, as in networkx.
    /// O(log² n) amortised for each node and edge.
    fn remove_nodes_from<'py>(
        this: &Bound<'py, Self>,
        nodes: &Object<'py>,
    ) -> PyResult<Object<'py>> {
        let core = this.as_super().get();
        let names = names(nodes, Node::new)?;
        core.batch(this.py(), |graph| {
            let vertices = Vec::from_iter(names.iter().filter_map(|it| graph.vertex_named(it)));
            Ok(graph.remove_nodes(&vertices))
        })
    }
}
