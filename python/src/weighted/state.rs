//! A graph with weights, and the names of its nodes.

use crate::arguments::{Edges, Id, Pair, Precision};
use crate::errors::too_many_nodes;
use crate::naming::Naming;
use crate::node::{Node, Nodes, comparing};
use dynamic_forest::MAX_VERTICES;
use pyo3::prelude::*;
use spanning_forest::{Goal, SpanningForest, ThresholdGraph};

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

#[derive(Clone)]
pub struct State {
    pub graph: Graph,
    /// By vertex, unless the nodes are numbers.
    names: Option<Nodes>,
    /// The least that any weight has had.
    pub precision: Precision,
}

impl Naming for State {
    fn vertex_count(&self) -> usize {
        on_graph!(&self.graph, graph => graph.vertex_count())
    }

    fn vertex_named(&self, name: &Node) -> Option<usize> {
        self.names.as_ref()?.get_index_of(name)
    }

    fn name(&self, v: usize) -> Option<&Node> {
        self.names.as_ref()?.get_index(v)
    }
}

impl State {
    /// The graph has one vertex for each name.
    pub fn new(graph: Graph, names: Option<Nodes>) -> Self {
        let precision = Precision::Double;
        Self {
            graph,
            names,
            precision,
        }
    }

    pub fn names(&self) -> Option<&Nodes> {
        self.names.as_ref()
    }

    /// A limit also admits what it is in the precision of the weights, as it does in NumPy: 0.9 admits
    /// a float32 of 0.9, which lies a little below. No limit admits every edge.
    pub fn widened(&self, limit: Option<f64>) -> f64 {
        let rounded = |limit| self.precision.round(limit);
        match on_graph!(&self.graph, graph => graph.goal()) {
            Goal::Minimum => limit.map_or(f64::INFINITY, |limit| limit.max(rounded(limit))),
            Goal::Maximum => limit.map_or(f64::NEG_INFINITY, |limit| limit.min(rounded(limit))),
        }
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
            _ => Err(too_many_nodes()),
        });
        if outcome.is_err() {
            names.truncate(former_count);
        }

        let count = names.len();
        self.grow_to(count);
        outcome
    }

    /// The vertices at the ends of new edges. Names that are new are added.
    pub fn admit(&mut self, py: Python<'_>, edges: Edges) -> PyResult<Vec<Pair>> {
        let Edges::Names(edges) = edges else {
            return self.pairs(py, edges);
        };
        self.naming(|names| {
            let mut number = |id: Id| names.insert_full(id.into_name()).0;
            edges
                .into_iter()
                .map(|edge| (number(edge.u), number(edge.v)))
                .collect()
        })
    }
}
