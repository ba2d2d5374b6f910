//! The calls of `Graph` and `MultiGraph`.

mod access;
mod building;
mod edge_keys;
mod graph;

pub use graph::{Graph, Keyed};

use crate::Object;
use crate::arguments::{
    self, Columns, Values, absent_in_row, check_count, node_rows, pair, pair_rows, rows,
};
use crate::graph::{self as any, GraphCore, Value, policy_named, unknown_label};
use crate::node::{Node, Objects, objects, unknown_node};
use crate::pickled::{self, Extras};
use crate::results::{Change, array, iterator, matrix, sets, value_array};
use access::{This, ask, ask_about, change, edge_of, edges_of, object_pairs, pieces, probe};
use graph::fickle_nodes;
use hashbrown::HashMap;
use hdt::Policy;
use numpy::{PyArray1, PyArray2};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyList, PySet, PyTuple};

/// The base of Graph and MultiGraph.
#[pyclass(frozen, subclass, extends = GraphCore, module = "dynamic_connectivity._native")]
pub struct KeyedCore {
    /// Arguments are read without the lock, so this is known out here too.
    is_simple: bool,
}

fn reset(this: &This<'_>, keyed: Keyed) -> PyResult<()> {
    this.as_super()
        .get()
        .reset(this.py(), any::Graph::Keyed(keyed))
}

#[pymethods]
impl KeyedCore {
    #[new]
    fn new(is_simple: bool) -> PyClassInitializer<Self> {
        let empty = any::Graph::Keyed(Keyed::new(is_simple, Policy::default()));
        PyClassInitializer::from(GraphCore::of(empty)).add_subclass(Self { is_simple })
    }

    /// Adds a node, unless it is there already. O(1) amortised.
    fn add_node(this: &This<'_>, node: &Object<'_>) -> PyResult<()> {
        let node = Node::to_add(node)?;
        change(this, |keyed| _ = keyed.graph.add_vertex(node))
    }

    /// Adds the nodes that are new. O(1) amortised for each.
    fn add_nodes_from(this: &This<'_>, nodes: &Object<'_>) -> PyResult<()> {
        let nodes = rows(nodes, Node::to_add)?;
        change(this, |keyed| _ = keyed.graph.add_vertices(nodes))
    }

    /// Removes a node and its edges, and returns a Piece for each component that its neighbours are
    /// left in. Raises KeyError if it is unknown. O(log² n) amortised for each edge.
    fn remove_node<'py>(this: &This<'py>, node: &Object<'py>) -> PyResult<Bound<'py, PyList>> {
        let nodes = [Node::new(node)?];
        let removed = change(this, |keyed| keyed.remove_nodes(&nodes))?;
        pieces(this.py(), removed.ok_or_else(|| unknown_node(node))?)
    }

    /// As remove_node, for many at once. Unknown nodes are skipped, as in networkx.
    /// O(log² n) amortised for each node and edge.
    fn remove_nodes_from<'py>(
        this: &This<'py>,
        nodes: &Object<'py>,
    ) -> PyResult<Bound<'py, PyList>> {
        let mut nodes = rows(nodes, Node::new)?;
        let removed = change(this, |keyed| {
            nodes.retain(|node| keyed.graph.contains_vertex(node));
            keyed.remove_nodes(&nodes)
        })?;
        pieces(this.py(), removed.ok_or_else(|| fickle_nodes(()))?)
    }

    /// Adds an edge, and its ends if they are new. In a MultiGraph, a key names the copy, and one that
    /// is there adds nothing. Returns a Change if two components merged, and otherwise None.
    /// O(log² n) amortised.
    #[pyo3(signature = (u, v, key = None))]
    fn add_edge(
        this: &This<'_>,
        u: &Object<'_>,
        v: &Object<'_>,
        key: Option<&Object<'_>>,
    ) -> PyResult<Option<Change>> {
        let edge = edge_of(this, [u, v], key, Node::to_add)?;
        let added = change(this, |keyed| keyed.add_edge(this.py(), edge))??;
        Ok(Change::of(added))
    }

    /// Adds pairs of nodes as edges, or in a MultiGraph also triples with a key. Returns a Piece for
    /// each component that gained one. O(log² n) amortised for each.
    fn add_edges_from<'py>(this: &This<'py>, edges: &Object<'py>) -> PyResult<Bound<'py, PyList>> {
        let edges = edges_of(this, edges, Node::to_add)?;
        let touched = change(this, |keyed| keyed.add_edges(this.py(), edges))??;
        pieces(this.py(), touched)
    }

    /// Removes the copy of an edge that has this key, or else the latest. Returns a Change if a
    /// component split, and otherwise None. Raises KeyError if there is none. O(log² n) amortised.
    #[pyo3(signature = (u, v, key = None))]
    fn remove_edge(
        this: &This<'_>,
        u: &Object<'_>,
        v: &Object<'_>,
        key: Option<&Object<'_>>,
    ) -> PyResult<Option<Change>> {
        let edge = edge_of(this, [u, v], key, Node::new)?;
        let removed = change(this, |keyed| keyed.remove_edge(this.py(), &edge))?;
        Ok(Change::of(removed.ok_or_else(|| edge.absent(this.py()))?))
    }

    /// Removes one copy for each pair or triple, and returns a Piece for each component that lost
    /// one. Absent edges are skipped, as in networkx. O(log² n) amortised for each.
    fn remove_edges_from<'py>(
        this: &This<'py>,
        edges: &Object<'py>,
    ) -> PyResult<Bound<'py, PyList>> {
        let edges = edges_of(this, edges, Node::new)?;
        let touched = change(this, |keyed| keyed.remove_edges(this.py(), edges))??;
        pieces(this.py(), touched)
    }

    /// Replaces the values of nodes, which start at 0. Takes a mapping or a pandas Series, or else one
    /// number for each node in their order. Raises KeyError on an unknown node. O(log n) for each.
    fn set_values(this: &This<'_>, values: &Object<'_>) -> PyResult<()> {
        let py = this.py();
        let values = arguments::values(values, Node::new)?;

        change(this, |Keyed { graph, .. }| {
            let values = match values {
                Values::ByNode(values) => {
                    access::check_nodes(py, graph, values.iter().map(|(node, _)| node))?;
                    values
                }
                Values::InOrder(numbers) => {
                    check_count(&numbers, graph.vertex_count(), "nodes")?;
                    graph.vertices().cloned().zip(numbers).collect()
                }
            };

            let values = values
                .into_iter()
                .map(|(node, number)| (node, Value(number)));
            graph.set_values(values).map_err(fickle_nodes)
        })?
    }

    /// A node's own value. Raises KeyError on an unknown node. O(1).
    fn value(this: &This<'_>, node: &Object<'_>) -> PyResult<f64> {
        ask_about(this, node, |graph, node| Some(graph.value(node)?.0))
    }

    /// The sum of the values in a node's component. It never drifts. Raises KeyError on an unknown
    /// node. O(log n).
    fn component_sum(this: &This<'_>, node: &Object<'_>) -> PyResult<f64> {
        ask_about(this, node, |graph, node| {
            Some(graph.component_aggregate(node)?.0)
        })
    }

    /// Whether the node is in the graph. O(1).
    fn has_node(this: &This<'_>, node: &Object<'_>) -> PyResult<bool> {
        match Node::new(node) {
            Ok(node) => ask(this, |keyed| keyed.graph.contains_vertex(&node)),
            Err(error) if error.is_instance_of::<PyTypeError>(this.py()) => Ok(false),
            Err(error) => Err(error),
        }
    }

    /// Whether an edge joins the nodes, with this key if one is given. False if either is unknown. O(1).
    #[pyo3(signature = (u, v, key = None))]
    fn has_edge(
        this: &This<'_>,
        u: &Object<'_>,
        v: &Object<'_>,
        key: Option<&Object<'_>>,
    ) -> PyResult<bool> {
        let edge = edge_of(this, [u, v], key, Node::new)?;
        ask(this, |keyed| keyed.has_edge(this.py(), &edge))
    }

    /// Whether a path joins the nodes. Raises KeyError if either is unknown. O(log n).
    fn has_path(this: &This<'_>, source: &Object<'_>, target: &Object<'_>) -> PyResult<bool> {
        let ends = (Node::new(source)?, Node::new(target)?);
        ask(this, |keyed| {
            access::are_connected(this.py(), &keyed.graph, &ends)
        })?
    }

    /// has_path for each pair, as a list. O(log n) for each.
    fn has_paths(this: &This<'_>, pairs: &Object<'_>) -> PyResult<Vec<bool>> {
        let pairs = pair_rows(pairs, |ends| pair(ends, Node::new))?;
        ask(this, |keyed| {
            let answer = |ends| access::are_connected(this.py(), &keyed.graph, ends);
            pairs.iter().map(answer).collect()
        })?
    }

    /// The nodes of some path from source to target, or None if there is none. It need not be the
    /// shortest. Raises KeyError on an unknown node. At worst it searches the component.
    fn path(
        this: &This<'_>,
        source: &Object<'_>,
        target: &Object<'_>,
    ) -> PyResult<Option<Objects>> {
        let py = this.py();
        let ends = (Node::new(source)?, Node::new(target)?);
        ask(this, |Keyed { graph, .. }| {
            access::are_connected(py, graph, &ends)?;
            Ok(graph.path(&ends.0, &ends.1).map(|path| objects(py, path)))
        })?
    }

    /// An iterator over the d distinct neighbours. Raises KeyError on an unknown node. O(d + log n).
    fn neighbors<'py>(this: &This<'py>, node: &Object<'py>) -> PyResult<Object<'py>> {
        let neighbors = ask_about(this, node, |graph, node| {
            graph
                .contains_vertex(node)
                .then(|| objects(this.py(), graph.neighbors(node)))
        })?;
        iterator(this.py(), neighbors)
    }

    /// The number of edge ends at a node: each copy counts, and a loop counts twice. Raises KeyError on
    /// an unknown node. O(1) in most graphs without parallel edges, and otherwise O(d + log n).
    fn degree(this: &This<'_>, node: &Object<'_>) -> PyResult<usize> {
        ask_about(this, node, |graph, node| {
            graph.contains_vertex(node).then(|| graph.degree(node))
        })
    }

    /// An iterator over the components, each a set of nodes. O(n).
    fn connected_components<'py>(this: &This<'py>) -> PyResult<Object<'py>> {
        let py = this.py();
        let components = ask(this, |keyed| {
            Vec::from_iter(keyed.graph.components().map(|members| objects(py, members)))
        })?;
        sets(py, components)
    }

    /// Each node's component in the order of the nodes, as an array. Components are numbered from 0 as
    /// they first occur, so an update may change any number. O(log n) for each node.
    fn component_numbers<'py>(this: &This<'py>) -> PyResult<Bound<'py, PyArray1<i64>>> {
        ask(this, |keyed| {
            let numbers = keyed.graph.component_numbers().into_iter();
            array(this.py(), numbers.map(|(_, number)| number as u64))
        })
    }

    /// The set of the k nodes in a node's component. Raises KeyError on an unknown node. O(k).
    fn node_connected_component<'py>(
        this: &This<'py>,
        node: &Object<'py>,
    ) -> PyResult<Bound<'py, PySet>> {
        let members = ask_about(this, node, |graph, node| {
            graph
                .contains_vertex(node)
                .then(|| objects(this.py(), graph.component(node)))
        })?;
        PySet::new(this.py(), members)
    }

    /// The set of the k nodes that have a label. Raises KeyError if none has. O(k), after a first call
    /// of O(n).
    fn members<'py>(this: &This<'py>, label: i128) -> PyResult<Bound<'py, PySet>> {
        let members = ask(this, |Keyed { graph, .. }| {
            let member = graph.member_of(u64::try_from(label).ok()?.into())?;
            Some(objects(this.py(), graph.component(member)))
        })?;
        PySet::new(this.py(), members.ok_or_else(|| unknown_label(label))?)
    }

    /// The number of nodes in a node's component. Raises KeyError on an unknown node. O(log n).
    fn component_size(this: &This<'_>, node: &Object<'_>) -> PyResult<usize> {
        ask_about(this, node, |graph, node| {
            Some(graph.component_size(node)).filter(|&size| size > 0)
        })
    }

    /// The lasting label of a node's component. It stays with the larger side of a split or a merge,
    /// and is never used again once it ends. Raises KeyError on an unknown node. O(log n).
    fn label(this: &This<'_>, node: &Object<'_>) -> PyResult<u64> {
        ask_about(this, node, |graph, node| graph.label(node).map(u64::from))
    }

    /// The labels of these nodes, or of all in their order, as an array. Raises KeyError on an unknown
    /// node. O(log n) for each.
    #[pyo3(signature = (nodes = None))]
    fn labels<'py>(
        this: &This<'py>,
        nodes: Option<&Object<'py>>,
    ) -> PyResult<Bound<'py, PyArray1<i64>>> {
        let py = this.py();
        let nodes = nodes.map(|nodes| node_rows(nodes, Node::new)).transpose()?;

        let labels = ask(this, |Keyed { graph, .. }| {
            let label = |node: &Node| match graph.label(node) {
                Some(label) => Ok(u64::from(label)),
                None => Err(unknown_node(node.object.bind(py))),
            };
            match &nodes {
                Some(nodes) => nodes.iter().map(label).collect::<PyResult<Vec<_>>>(),
                None => graph.vertices().map(label).collect(),
            }
        })??;
        Ok(array(py, labels))
    }

    /// Whether removing one copy of an edge would split its component. Raises KeyError if there is no
    /// such edge. O(log² n) amortised.
    #[pyo3(signature = (u, v, key = None))]
    fn is_bridge(
        this: &This<'_>,
        u: &Object<'_>,
        v: &Object<'_>,
        key: Option<&Object<'_>>,
    ) -> PyResult<bool> {
        let edge = edge_of(this, [u, v], key, Node::new)?;
        let answer = probe(this, |keyed| {
            if !keyed.has_edge(this.py(), &edge) {
                return None;
            }
            keyed.graph.is_bridge(&edge.u, &edge.v).ok()
        })?;
        answer.ok_or_else(|| edge.absent(this.py()))
    }

    /// An iterator over the edges whose removal would split a component, or only the component of
    /// root. O(n + m), or O(log n) for each of that component's edges.
    #[pyo3(signature = (root = None))]
    fn bridges<'py>(this: &This<'py>, root: Option<&Object<'py>>) -> PyResult<Object<'py>> {
        let py = this.py();
        let bridges = match root {
            None => ask(this, |keyed| object_pairs(py, keyed.graph.bridges()))?,
            Some(root) => ask_about(this, root, |graph, root| {
                graph
                    .contains_vertex(root)
                    .then(|| object_pairs(py, graph.component_bridges(root)))
            })?,
        };
        iterator(py, bridges)
    }

    /// An iterator over the nodes whose removal would split a component. O(n + m).
    fn articulation_points<'py>(this: &This<'py>) -> PyResult<Object<'py>> {
        let py = this.py();
        iterator(
            py,
            ask(this, |keyed| objects(py, keyed.graph.cut_vertices()))?,
        )
    }

    /// The set of nodes that reach a source, and would reach none without these edges. It changes
    /// nothing. Raises KeyError on an absent edge or source. O(log² n) amortised for each edge, and
    /// O(log n) for each source and each node returned.
    fn separated_by<'py>(
        this: &This<'py>,
        edges: &Object<'py>,
        sources: &Object<'py>,
    ) -> PyResult<Bound<'py, PySet>> {
        let py = this.py();
        let edges = edges_of(this, edges, Node::new)?;
        let sources = node_rows(sources, Node::new)?;

        let nodes = probe(this, |keyed| {
            access::check_nodes(py, &keyed.graph, &sources)?;
            if let Some(edge) = keyed.first_absent(py, &edges) {
                return Err(edge.absent(py));
            }

            let nodes = keyed
                .graph
                .separated_by(edges.iter().map(graph::Edge::ends), &sources);
            Ok(objects(py, nodes.map_err(fickle_nodes)?))
        })??;
        PySet::new(py, nodes)
    }

    /// For each outage, which is a list of edges, the sum of the values that separated_by would return
    /// the nodes of. The result is an array. O(log² n) amortised for each edge.
    fn separated_sums<'py>(
        this: &This<'py>,
        outages: &Object<'py>,
        sources: &Object<'py>,
    ) -> PyResult<Bound<'py, PyArray1<f64>>> {
        let py = this.py();
        let outages = rows(outages, |edges| edges_of(this, edges, Node::new))?;
        let sources = node_rows(sources, Node::new)?;

        let sums = probe(this, |keyed| {
            access::check_nodes(py, &keyed.graph, &sources)?;
            for (row, edges) in outages.iter().enumerate() {
                if let Some(edge) = keyed.first_absent(py, edges) {
                    return Err(absent_in_row(row, edge.absence(py)));
                }
            }

            let pairs = outages
                .iter()
                .map(|edges| edges.iter().map(graph::Edge::ends));
            keyed
                .graph
                .separated_aggregates(pairs, &sources)
                .map_err(fickle_nodes)
        })??;
        Ok(value_array(py, sums))
    }

    fn __iter__<'py>(this: &This<'py>) -> PyResult<Object<'py>> {
        let py = this.py();
        iterator(py, ask(this, |keyed| objects(py, keyed.graph.vertices()))?)
    }

    fn __contains__(this: &This<'_>, node: &Object<'_>) -> PyResult<bool> {
        Self::has_node(this, node)
    }

    fn _edges(this: &This<'_>) -> PyResult<Vec<(Py<PyAny>, Py<PyAny>)>> {
        ask(this, |keyed| object_pairs(this.py(), keyed.graph.edges()))
    }

    /// Each copy of each edge at these nodes, as a pair or with its key. Unknown nodes are skipped.
    fn _edges_at<'py>(
        this: &This<'py>,
        nodes: &Object<'py>,
        has_keys: bool,
    ) -> PyResult<Vec<Bound<'py, PyTuple>>> {
        let py = this.py();
        let nodes = rows(nodes, Node::new)?;

        ask(this, |keyed| {
            let mut edges = Vec::new();
            for (u, v) in keyed.pairs_at(&nodes) {
                for key in keyed.keys.copies(&keyed.graph, u, v).into_keys(py) {
                    let parts = [&u.object, &v.object, &key.object];
                    edges.push(PyTuple::new(py, &parts[..2 + usize::from(has_keys)])?);
                }
            }
            Ok(edges)
        })?
    }

    /// The nodes, and the edges as places among them.
    fn _numbered<'py>(this: &This<'py>) -> PyResult<(Objects, Bound<'py, PyArray2<i64>>)> {
        ask(this, |Keyed { graph, .. }| {
            let places: HashMap<_, _> = graph.vertices().map(Node::address).zip(0..).collect();
            let row = |(u, v): (&Node, &Node)| [places[&u.address()], places[&v.address()]];
            Ok((
                objects(this.py(), graph.vertices()),
                matrix(this.py(), graph.edges().map(row))?,
            ))
        })?
    }

    fn _multiplicity(this: &This<'_>, u: &Object<'_>, v: &Object<'_>) -> PyResult<usize> {
        let u = Node::new(u)?;
        let v = Node::new(v)?;
        ask(this, |keyed| keyed.graph.multiplicity(&u, &v))
    }

    fn _reset(this: &This<'_>, policy: &str) -> PyResult<()> {
        reset(
            this,
            Keyed::new(this.get().is_simple, policy_named(policy)?),
        )
    }

    fn _load_table(this: &This<'_>, columns: Columns<'_>, policy: &str) -> PyResult<()> {
        let policy = policy_named(policy)?;
        reset(
            this,
            building::of_table(this.py(), columns.read()?, this.get().is_simple, policy)?,
        )
    }

    fn _save(this: &This<'_>) -> PyResult<(Vec<u8>, Objects, Extras)> {
        let py = this.py();
        ask(this, |keyed| {
            let nodes = objects(py, keyed.graph.vertices());
            (
                pickled::save(&keyed.graph),
                nodes,
                building::extras_of(py, keyed),
            )
        })
    }

    fn _load(this: &This<'_>, data: &[u8], nodes: &Object<'_>, extras: Extras) -> PyResult<()> {
        let nodes = rows(nodes, Node::to_add)?;
        reset(
            this,
            building::of_pickle(this.py(), data, nodes, extras, this.get().is_simple)?,
        )
    }
}
