//! All that a graph holds under its lock.

use super::trials::Trials;
use super::value::Value;
use crate::keyed::Keyed;
use hdt::{AggregateGraph, LabelChange};

pub type Numbered = AggregateGraph<Value>;

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "there is one for each graph")]
pub enum Graph {
    Numbered(Numbered),
    Keyed(Keyed),
}

/// Evaluates an expression on `hdt`'s graph, which gives its calls the same names for both kinds.
macro_rules! on_graph {
    ($any:expr, $name:ident => $call:expr) => {
        match $any {
            $crate::graph::Graph::Numbered($name) => $call,
            $crate::graph::Graph::Keyed($crate::keyed::Keyed { graph: $name, .. }) => $call,
        }
    };
}
pub(crate) use on_graph;

impl Graph {
    #[inline]
    pub fn numbered(&self) -> &Numbered {
        let Self::Numbered(graph) = self else {
            unreachable!("an IndexGraph is numbered")
        };
        graph
    }

    #[inline]
    pub fn numbered_mut(&mut self) -> &mut Numbered {
        let Self::Numbered(graph) = self else {
            unreachable!("an IndexGraph is numbered")
        };
        graph
    }

    #[inline]
    pub fn keyed(&self) -> &Keyed {
        let Self::Keyed(keyed) = self else {
            unreachable!("a Graph is keyed")
        };
        keyed
    }

    #[inline]
    pub fn keyed_mut(&mut self) -> &mut Keyed {
        let Self::Keyed(keyed) = self else {
            unreachable!("a Graph is keyed")
        };
        keyed
    }
}

pub struct State {
    graph: Graph,
    trials: Trials,
    /// Those of the latest update, where a question has since made the graph forget them.
    label_changes: Option<Vec<LabelChange>>,
}

impl State {
    /// The graph keeps labels from here on, and has no open trial.
    pub fn new(mut graph: Graph) -> Self {
        on_graph!(&mut graph, graph => {
            graph.commit_all();
            graph.keep_labels();
        });
        if let Graph::Keyed(keyed) = &mut graph {
            keyed.keys.stop_recording();
        }

        Self {
            graph,
            trials: Trials::default(),
            label_changes: None,
        }
    }

    #[inline]
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    #[inline]
    pub fn for_update(&mut self) -> &mut Graph {
        self.label_changes = None;
        &mut self.graph
    }

    /// For a call that is no update to the user, though it is one to `hdt`.
    pub fn for_question(&mut self) -> &mut Graph {
        if self.label_changes.is_none() {
            self.label_changes = Some(self.label_changes().to_vec());
        }
        &mut self.graph
    }

    pub fn label_changes(&self) -> &[LabelChange] {
        match &self.label_changes {
            Some(changes) => changes,
            None => on_graph!(&self.graph, graph => graph.label_changes()),
        }
    }

    pub fn with_trials<T>(&mut self, work: impl FnOnce(&mut Trials, &mut Graph) -> T) -> T {
        work(&mut self.trials, &mut self.graph)
    }
}
