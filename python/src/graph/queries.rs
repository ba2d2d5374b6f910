//! The calls that leave a graph as it is.

use super::class::{GraphCore, Kind};
use super::store::{Graph, Numbered};
use crate::Object;
use crate::arguments::Reader;
use crate::naming::Naming;
use crate::package::LABEL_CHANGE;
use crate::results::{array, iterator, matrix, records};
use crate::shared::working_on;
use hdt::LabelChange;
use numpy::{IntoPyArray, PyArray1, PyArray2};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;
use pyo3::types::{PySet, PyTuple};
use std::collections::BTreeMap;

type Set<'py> = Bound<'py, PySet>;

/// The number of nodes, their names if they have any, and the edges as places among them.
type NumberedEdges<'py> = (usize, Option<Vec<Object<'py>>>, Bound<'py, PyArray2<i64>>);

#[pymethods]
impl GraphCore {
    /// A node's own value. O(1).
    fn value(&self, node: &Object<'_>) -> PyResult<f64> {
        self.ask_about(node, |graph, v| graph.numbered().value(v).0)
    }

    /// The sum of the values in a node's component. It never drifts. O(log n).
    fn component_sum(&self, node: &Object<'_>) -> PyResult<f64> {
        self.ask_about(node, |graph, v| graph.numbered().component_aggregate(v).0)
    }

    /// Whether the node is in the graph. O(1).
    fn has_node(&self, py: Python<'_>, node: &Object<'_>) -> PyResult<bool> {
        let id = self.known().possible_id(node)?;
        self.ask(py, |graph| {
            id.as_ref().is_some_and(|id| graph.find(id).is_some())
        })
    }

    /// Whether a node is out of service. O(1).
    fn is_disabled(&self, node: &Object<'_>) -> PyResult<bool> {
        self.ask_about(node, |graph, v| graph.numbered().is_disabled(v))
    }

    /// Whether an edge joins the nodes, with this key if one is given. An unknown name has none. O(1).
    #[pyo3(signature = (u, v, key = None))]
    fn has_edge(&self, u: &Object<'_>, v: &Object<'_>, key: Option<&Object<'_>>) -> PyResult<bool> {
        let edge = self.known().edge([u, v], key)?;
        Ok(self
            .ask(u.py(), |graph| graph.present(u.py(), &edge))??
            .is_some())
    }

    /// Whether a path joins the nodes. O(log n).
    fn has_path(&self, source: &Object<'_>, target: &Object<'_>) -> PyResult<bool> {
        self.ask_between([source, target], |graph, u, v| {
            graph.numbered().connected(u, v)
        })
    }

    /// has_path for each pair, as a list, or for an IndexGraph as an array. O(log n) for each.
    fn has_paths<'py>(&self, py: Python<'py>, pairs: &Object<'py>) -> PyResult<Object<'py>> {
        let reader = Reader {
            has_keys: false,
            ..self.known()
        };
        let pairs = reader.edges(pairs)?;

        let answers = self.ask(py, |graph| {
            let pairs = graph.pairs(py, pairs)?;
            let graph = graph.numbered();
            PyResult::Ok(working_on(py, pairs.len(), || graph.connected_many(&pairs)))
        })??;
        match self.kind {
            Kind::Index => Ok(answers.into_pyarray(py).into_any()),
            _ => answers.into_bound_py_any(py),
        }
    }

    /// The nodes of some path from source to target, or None if there is none. It need not be the
    /// shortest. At worst it searches the component.
    fn path<'py>(
        &self,
        source: &Object<'py>,
        target: &Object<'py>,
    ) -> PyResult<Option<Vec<Object<'py>>>> {
        self.ask_between([source, target], |graph, u, v| {
            Some(graph.nodes(source.py(), graph.numbered().path(u, v)?))
        })
    }

    /// An iterator over the d distinct neighbours. O(d + log n).
    fn neighbors<'py>(&self, py: Python<'py>, node: &Object<'py>) -> PyResult<Object<'py>> {
        let neighbors = |graph: &Graph, v| graph.nodes(py, graph.numbered().neighbors(v));
        iterator(py, self.ask_about(node, neighbors)?)
    }

    /// The number of edge ends at a node: each copy counts, and a loop counts twice. O(1) in most
    /// graphs without parallel edges, and otherwise O(d + log n).
    fn degree(&self, node: &Object<'_>) -> PyResult<usize> {
        self.ask_about(node, |graph, v| graph.numbered().degree(v))
    }

    /// The number of components, isolated nodes included. O(1).
    fn number_connected_components(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask(py, |graph| graph.numbered().component_count())
    }

    /// The number of nodes that have no edge, not even a loop. O(1).
    fn number_of_isolates(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask(py, |graph| graph.numbered().isolated_count())
    }

    /// The number of nodes in the largest component, or 0 if there is none. O(log n), after a first
    /// call of O(n log n) from which the graph counts sizes.
    fn largest_component_size(&self, py: Python<'_>) -> PyResult<usize> {
        self.probe(py, |graph| {
            graph.numbered_mut().keep_sizes();
            graph.numbered().largest_component_size()
        })
    }

    /// A dict from each size, smallest first, to the number of components that have it. O(1) for
    /// each, after a first call as for largest_component_size.
    fn size_counts(&self, py: Python<'_>) -> PyResult<BTreeMap<usize, usize>> {
        self.probe(py, |graph| {
            graph.numbered_mut().keep_sizes();
            graph.numbered().size_counts().into_iter().collect()
        })
    }

    /// An iterator over the components, each a set of nodes. O(n).
    fn connected_components<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.survey_sets(py, |graph| graph.components().collect())
    }

    /// Each node's component in the order of the nodes, as an array. Components are numbered from 0 as
    /// they first occur, so an update may change any number. O(log n) for each node.
    fn component_numbers<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyArray1<i64>>> {
        self.survey(py, Numbered::component_numbers, |_, numbers| {
            array(py, numbers.into_iter().map(|it| it as u64))
        })
    }

    /// The set of the k nodes in a node's component. O(k).
    fn node_connected_component<'py>(
        &self,
        py: Python<'py>,
        node: &Object<'py>,
    ) -> PyResult<Set<'py>> {
        let members = |graph: &Graph, v| graph.nodes(py, graph.numbered().component(v));
        PySet::new(py, self.ask_about(node, members)?)
    }

    /// The set of the k nodes that have a label. Raises KeyError if none has. O(k), after a first call
    /// of O(n).
    fn members<'py>(&self, py: Python<'py>, label: i128) -> PyResult<Set<'py>> {
        let members = self.ask(py, |graph| {
            let member = graph
                .numbered()
                .member_of(u64::try_from(label).ok()?.into())?;
            Some(graph.nodes(py, graph.numbered().component(member)))
        })?;
        let unknown = || PyKeyError::new_err(format!("no component has the label {label}"));
        PySet::new(py, members.ok_or_else(unknown)?)
    }

    /// The number of nodes in a node's component. O(log n).
    fn component_size(&self, node: &Object<'_>) -> PyResult<usize> {
        self.ask_about(node, |graph, v| graph.numbered().component_size(v))
    }

    /// The lasting label of a node's component. It stays with the larger side of a split or a merge,
    /// and is never used again once it ends. O(log n).
    fn label(&self, node: &Object<'_>) -> PyResult<u64> {
        self.ask_about(node, |graph, v| graph.numbered().label(v).into())
    }

    /// The labels of these nodes, or of all in their order, as an array. O(log n) for each.
    #[pyo3(signature = (nodes = None))]
    fn labels<'py>(
        &self,
        py: Python<'py>,
        nodes: Option<&Object<'py>>,
    ) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let ids = nodes.map(|nodes| self.known().ids(nodes)).transpose()?;
        self.ask(py, |graph| {
            let vertices = graph.these_or_all(py, ids)?;
            let graph = graph.numbered();
            let labels = vertices.into_iter().map(|v| graph.label(v).into());
            Ok(array(
                py,
                working_on(py, labels.len(), || Vec::from_iter(labels)),
            ))
        })?
    }

    /// The labels that began or ended in the latest update, as a list of LabelChange. It is empty
    /// after a trial is undone. O(1) for each.
    fn label_changes<'py>(&self, py: Python<'py>) -> PyResult<Vec<Object<'py>>> {
        let row = |change| match change {
            LabelChange::Began { label, from } => ("began", u64::from(label), from.map(u64::from)),
            LabelChange::Ended { label, into } => ("ended", u64::from(label), into.map(u64::from)),
        };
        let changes = self
            .state
            .read(py, |state| state.label_changes().to_vec())?;
        records(py, &LABEL_CHANGE, changes.into_iter().map(row))
    }

    fn __len__(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask(py, Graph::vertex_count)
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let nodes = |graph: &Graph| graph.nodes(py, graph.numbered().vertices_in_order());
        iterator(py, self.ask(py, nodes)?)
    }

    fn __contains__(&self, py: Python<'_>, node: &Object<'_>) -> PyResult<bool> {
        self.has_node(py, node)
    }

    fn _edge_count(&self, py: Python<'_>) -> PyResult<usize> {
        self.ask(py, |graph| graph.numbered().edge_count())
    }

    fn _multiplicity(&self, py: Python<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<usize> {
        let edge = self.known().edge([u, v], None)?;
        self.ask(py, |graph| {
            Ok(graph
                .pair(&edge)?
                .map_or(0, |(u, v)| graph.numbered().multiplicity(u, v)))
        })?
    }

    fn _edges<'py>(&self, py: Python<'py>) -> PyResult<Vec<(Object<'py>, Object<'py>)>> {
        self.survey(
            py,
            |graph| graph.edges().collect(),
            |graph, pairs: Vec<_>| Vec::from_iter(pairs.into_iter().map(|it| graph.ends(py, it))),
        )
    }

    /// Each copy of each edge at these nodes, as a pair or with its key.
    fn _edges_at<'py>(
        &self,
        py: Python<'py>,
        nodes: &Object<'py>,
        has_keys: bool,
    ) -> PyResult<Vec<Bound<'py, PyTuple>>> {
        self.check_keys(has_keys)?;
        let ids = self.known().ids(nodes)?;
        self.ask(py, |graph| {
            graph.copies_of(py, graph.pairs_at(&graph.vertices(py, ids)?), has_keys)
        })?
    }

    fn _numbered<'py>(&self, py: Python<'py>) -> PyResult<NumberedEdges<'py>> {
        self.ask(py, |graph| {
            let places = graph.places();
            let edges = graph
                .numbered()
                .edges()
                .map(|(u, v)| [places[u], places[v]]);
            Ok((graph.vertex_count(), graph.names(py), matrix(py, edges)?))
        })?
    }
}
