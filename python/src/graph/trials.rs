//! The open trials of a graph.
//!
//! Checkpoints close from the last to the first, but the trials of two threads may end in any order.
//! So a trial that ends gets a verdict, which is carried out once no later one is open.

use super::{Graph, on_graph};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::thread::{self, ThreadId};

/// The name of one `with` block.
pub type Ticket = u64;

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Keep,
    Undo,
}

/// A trial has one of these, and one more for each commit that waits for another thread.
struct Stretch {
    ticket: Ticket,
    thread: ThreadId,
    checkpoint: hdt::Checkpoint,
    /// The changes to edge keys that were on record at its start.
    key_changes: usize,
    verdict: Option<Verdict>,
}

/// Oldest first.
#[derive(Default)]
pub struct Trials(Vec<Stretch>);

impl Trials {
    pub fn begin(&mut self, graph: &mut Graph) -> Ticket {
        static TICKETS: AtomicU64 = AtomicU64::new(0);

        let ticket = TICKETS.fetch_add(1, Relaxed);
        self.open(ticket, graph);
        ticket
    }

    pub fn is_open(&self, ticket: Ticket) -> bool {
        self.0.iter().any(|stretch| stretch.ticket == ticket)
    }

    /// Keeps what this thread's innermost trial has changed so far.
    pub fn commit(&mut self, graph: &mut Graph) -> PyResult<()> {
        let thread = thread::current().id();
        let is_ours =
            |stretch: &&mut Stretch| stretch.thread == thread && stretch.verdict.is_none();
        let Some(stretch) = self.0.iter_mut().rfind(is_ours) else {
            return Err(PyRuntimeError::new_err(
                "this thread has no open trial to commit",
            ));
        };

        stretch.verdict = Some(Verdict::Keep);
        let ticket = stretch.ticket;
        self.settle(graph);
        self.open(ticket, graph);
        Ok(())
    }

    /// Ends a trial, and those that its thread began inside it.
    pub fn end(&mut self, ticket: Ticket, graph: &mut Graph) -> PyResult<()> {
        let is_it = |stretch: &Stretch| stretch.ticket == ticket && stretch.verdict.is_none();
        let Some(place) = self.0.iter().position(is_it) else {
            return Err(PyRuntimeError::new_err(
                "the trial has ended already, with one around it",
            ));
        };

        let thread = self.0[place].thread;
        for stretch in self.0[place..]
            .iter_mut()
            .filter(|stretch| stretch.thread == thread)
        {
            stretch.verdict.get_or_insert(Verdict::Undo);
        }
        self.settle(graph);
        Ok(())
    }

    fn open(&mut self, ticket: Ticket, graph: &mut Graph) {
        self.0.push(Stretch {
            ticket,
            thread: thread::current().id(),
            checkpoint: on_graph!(graph, graph => graph.checkpoint()),
            key_changes: match graph {
                Graph::Numbered(_) => 0,
                Graph::Keyed(keyed) => keyed.keys.start_recording(),
            },
            verdict: None,
        });
    }

    fn settle(&mut self, graph: &mut Graph) {
        const IS_OPEN: &str = "only trials close checkpoints";

        while let Some(stretch) = self.0.pop_if(|stretch| stretch.verdict.is_some()) {
            if stretch.verdict == Some(Verdict::Keep) {
                on_graph!(graph, graph => graph.commit(stretch.checkpoint).expect(IS_OPEN));
                continue;
            }

            on_graph!(graph, graph => {
                graph.rollback(stretch.checkpoint).expect(IS_OPEN);
                // The labels are as they were before the trial.
                graph.clear_label_changes();
            });
            if let Graph::Keyed(keyed) = graph {
                keyed.keys.undo_to(stretch.key_changes);
            }
        }

        if let (true, Graph::Keyed(keyed)) = (self.0.is_empty(), graph) {
            keyed.keys.stop_recording();
        }
    }
}
