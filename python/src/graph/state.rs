//! All that a graph holds under its lock.

use super::store::Graph;
use super::trials::Trials;
use crate::shared::working_on;
use hdt::LabelChange;
use pyo3::Python;

pub struct State {
    graph: Graph,
    trials: Trials,
    /// Those of the latest update, where a question has since made the graph forget them.
    label_changes: Option<Vec<LabelChange>>,
    was_asked_for_bridges: bool,
}

impl State {
    /// The graph keeps labels from here on, and has no open trial.
    pub fn new(mut graph: Graph) -> Self {
        graph.keep_all();
        graph.numbered_mut().keep_labels();
        Self {
            graph,
            trials: Trials::default(),
            label_changes: None,
            was_asked_for_bridges: false,
        }
    }

    #[inline]
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    #[inline]
    pub fn for_update(&mut self) -> &mut Graph {
        self.label_changes = None;
        self.graph.numbered_mut().clear_label_changes();
        &mut self.graph
    }

    /// For a call that is no update to the user, though it is one to `hdt`.
    pub fn for_question(&mut self) -> &mut Graph {
        if self.label_changes.is_none() {
            self.label_changes = Some(self.label_changes().to_vec());
        }
        &mut self.graph
    }

    /// The graph keeps its bridges from the second question on, as one question may be the last.
    pub fn expect_question_on_bridges(&mut self, py: Python<'_>) {
        if std::mem::replace(&mut self.was_asked_for_bridges, true) {
            let graph = self.graph.numbered_mut();
            working_on(py, graph.vertex_count(), || graph.keep_bridges());
        }
    }

    pub fn label_changes(&self) -> &[LabelChange] {
        let kept = self.label_changes.as_deref();
        kept.unwrap_or_else(|| self.graph.numbered().label_changes())
    }

    pub fn with_trials<T>(&mut self, work: impl FnOnce(&mut Trials, &mut Graph) -> T) -> T {
        work(&mut self.trials, &mut self.graph)
    }
}
