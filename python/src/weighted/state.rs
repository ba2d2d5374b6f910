//! A graph with weights, and the names of its nodes.

use crate::Object;
use crate::arguments::{in_row, pair, pair_rows, unknown_vertex, vertex, vertex_pairs};
use crate::node::{Node, Nodes, comparing, unknown_node};
use dynamic_forest::MAX_VERTICES;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use spanning_forest::{SpanningForest, ThresholdGraph};

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "there is one for each graph")]
pub enum Graph {
    Forest(SpanningForest<f64>),
    Threshold(ThresholdGraph<f64>),
}

/// Evaluates an expression on whichever graph there is. Both give their calls the same names.
macro_rules! on_graph {
    ($any:expr, $name:ident => $call:expr) => {
        match $any {
            $crate::weighted::state::Graph::Forest($name) => $call,
            $crate::weighted::state::Graph::Threshold($name) => $call,
        }
    };
}
pub(crate) use on_graph;

/// The ends of some edges, as they were given.
pub enum Ends {
    Numbers(Vec<(usize, usize)>),
    Names(Vec<(Node, Node)>),
}

impl Ends {
    pub fn of_rows(edges: &Object<'_>, is_named: bool) -> PyResult<Self> {
        if is_named {
            return pair_rows(edges, |edge| pair(edge, Node::present)).map(Self::Names);
        }
        vertex_pairs(edges).map(Self::Numbers)
    }

    pub fn of_one(u: &Object<'_>, v: &Object<'_>, is_named: bool) -> PyResult<Self> {
        if is_named {
            return Ok(Self::Names(vec![(Node::present(u)?, Node::present(v)?)]));
        }
        Ok(Self::Numbers(vec![(vertex(u)?, vertex(v)?)]))
    }

    pub fn len(&self) -> usize {
        match self {
            Self::Numbers(pairs) => pairs.len(),
            Self::Names(pairs) => pairs.len(),
        }
    }
}

#[derive(Clone)]
pub struct State {
    pub graph: Graph,
    /// By vertex, unless the nodes are numbers.
    names: Option<Nodes>,
}

impl State {
    /// The graph has one vertex for each name.
    pub fn new(graph: Graph, names: Option<Nodes>) -> Self {
        Self { graph, names }
    }

    pub fn names(&self) -> Option<&Nodes> {
        self.names.as_ref()
    }

    pub fn vertex_count(&self) -> usize {
        on_graph!(&self.graph, graph => graph.vertex_count())
    }

    pub fn forest(&mut self) -> &mut SpanningForest<f64> {
        let Graph::Forest(forest) = &mut self.graph else {
            unreachable!("it is a SpanningForest")
        };
        forest
    }

    pub fn threshold(&mut self) -> &mut ThresholdGraph<f64> {
        let Graph::Threshold(graph) = &mut self.graph else {
            unreachable!("it is a ThresholdGraph")
        };
        graph
    }

    /// The vertex of a node that must be in the graph.
    pub fn find(&self, node: &Object<'_>) -> PyResult<usize> {
        match &self.names {
            Some(names) => names
                .get_index_of(&Node::new(node)?)
                .ok_or_else(|| unknown_node(node)),
            None => vertex(node).and_then(|v| self.checked(v)),
        }
    }

    fn checked(&self, v: usize) -> PyResult<usize> {
        if v < self.vertex_count() {
            Ok(v)
        } else {
            Err(unknown_vertex(v))
        }
    }

    pub fn node<'py>(&self, py: Python<'py>, v: usize) -> Object<'py> {
        match &self.names {
            Some(names) => names[v].object.bind(py).clone(),
            None => pyo3::types::PyInt::new(py, v).into_any(),
        }
    }

    /// Adds vertices until there are so many.
    pub fn grow_to(&mut self, count: usize) {
        for _ in self.vertex_count()..count {
            on_graph!(&mut self.graph, graph => graph.add_vertex());
        }
    }

    /// Gives the work the names to add to, and adds a vertex for each new one. If it fails, none is added.
    pub fn naming<T>(&mut self, work: impl FnOnce(&mut Nodes) -> T) -> PyResult<T> {
        let names = self.names.as_mut().expect("the nodes have names");
        let former_count = names.len();

        let outcome = comparing(|| work(names)).and_then(|done| match names.len() {
            ..=MAX_VERTICES => Ok(done),
            _ => Err(PyValueError::new_err(format!(
                "there are more than {MAX_VERTICES} nodes"
            ))),
        });
        if outcome.is_err() {
            names.truncate(former_count);
        }

        let count = names.len();
        self.grow_to(count);
        outcome
    }

    /// The vertices at the ends of new edges. Names that are new are added.
    pub fn admit(&mut self, py: Python<'_>, ends: Ends) -> PyResult<Vec<(usize, usize)>> {
        match ends {
            Ends::Numbers(pairs) => {
                for (row, &(u, v)) in pairs.iter().enumerate() {
                    let name_row = |error| {
                        if pairs.len() > 1 {
                            in_row(py, row, error)
                        } else {
                            error
                        }
                    };
                    self.checked(u.max(v)).map_err(name_row)?;
                }
                Ok(pairs)
            }
            Ends::Names(pairs) => self.naming(|names| {
                let mut number = |node| names.insert_full(node).0;
                pairs
                    .into_iter()
                    .map(|(u, v)| (number(u), number(v)))
                    .collect()
            }),
        }
    }
}
