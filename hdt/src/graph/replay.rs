//! Operations that are known in advance.

use super::Hdt;
use super::checks::refusal;
use crate::engine::CHUNK;
use crate::multiedge::Action;
use crate::{Answer, BatchError, Operation};
use alloc::vec::Vec;
use dynamic_forest::{Error, LevelForest};

impl<F: LevelForest> Hdt<F> {
    /// Makes insertions, removals and queries in order, as a loop of single calls does, with the
    /// same results, labels and cost. After each, `answer` is given the graph and what it returned.
    ///
    /// On a graph that outgrows the processor's cache it is faster than that loop, as it starts to
    /// load what the next operations will need. It therefore takes up to 512 of them from the
    /// iterator before their turn, and none can depend on an answer.
    ///
    /// ```
    /// use hdt::Operation::{Connected, Insert, Remove};
    /// use hdt::{Answer, DynamicGraph};
    ///
    /// let mut graph = DynamicGraph::new(3);
    /// let operations = [Insert(0, 1), Insert(1, 2), Connected(0, 2), Remove(0, 1), Connected(0, 2)];
    ///
    /// let mut seen = Vec::new();
    /// graph.replay(operations, |graph, answer| {
    ///     if let Answer::Connected(is_connected) = answer {
    ///         seen.push((is_connected, graph.component_count()));
    ///     }
    /// })?;
    /// assert_eq!(seen, [(true, 1), (false, 2)]);
    /// # Ok::<(), hdt::BatchError>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`insert_edge`](Self::insert_edge) and [`remove_edge`](Self::remove_edge), and
    /// [`Error::UnknownVertex`] for a query too. That ends the replay. Unlike those of a batch, the
    /// operations before it stay.
    pub fn replay(
        &mut self,
        operations: impl IntoIterator<Item = Operation>,
        mut answer: impl FnMut(&Self, Answer),
    ) -> Result<(), BatchError> {
        let mut operations = operations.into_iter();
        let mut chunk = Vec::new();

        for start in (0..).step_by(CHUNK) {
            let mut report = |graph: &Self, at, outcome: Result<Answer, Error>| {
                let index = start + at;
                answer(graph, outcome.map_err(|cause| BatchError { index, cause })?);
                Ok(())
            };

            // A small graph is spared the copying.
            if !self.engine().is_large() {
                for at in 0..CHUNK {
                    let Some(operation) = operations.next() else {
                        return Ok(());
                    };
                    let outcome = self.perform(operation);
                    report(self, at, outcome)?;
                }
                continue;
            }

            chunk.clear();
            chunk.extend(operations.by_ref().take(CHUNK));
            for (at, &operation) in chunk.iter().enumerate() {
                self.engine().look_ahead(at, |at| chunk.get(at).copied());
                let outcome = self.perform(operation);
                report(self, at, outcome)?;
            }
            if chunk.len() < CHUNK {
                break;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn perform_update(&mut self, action: Action, u: usize, v: usize) -> Result<Answer, Error> {
        self.clear_label_changes();
        let change = self.update_hinted(action, self.checked_ends((u, v))?);
        change.map(Answer::Changed).ok_or(refusal(action, u, v))
    }

    #[inline(always)]
    fn perform(&mut self, operation: Operation) -> Result<Answer, Error> {
        let [u, v] = operation.ends();
        match operation {
            Operation::Insert(..) => self.perform_update(Action::Insert, u, v),
            Operation::Remove(..) => self.perform_update(Action::Remove, u, v),
            Operation::Connected(..) => {
                let [u, v] = self.checked_ends((u, v))?;
                Ok(Answer::Connected(self.engine().connected(u, v)))
            }
        }
    }
}
