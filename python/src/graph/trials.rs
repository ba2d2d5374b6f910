//! The open trials of a graph.
//!
//! Checkpoints close from the last to the first, but the trials of two threads may end in any order.
//! So a trial that ends gets a verdict, which is carried out once no later one is open.

use super::store::{Graph, Mark};
use crate::shared::forks;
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
    /// The forks before its start. No other thread goes on after one more.
    forks: usize,
    start: Mark,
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

    /// Ends a trial, and those inside it that its thread began, or one that a fork has left behind.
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
            .filter(|stretch| stretch.thread == thread || stretch.forks != forks())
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
            forks: forks(),
            start: graph.mark(),
            verdict: None,
        });
    }

    fn settle(&mut self, graph: &mut Graph) {
        while let Some(stretch) = self.0.pop_if(|stretch| stretch.verdict.is_some()) {
            match stretch.verdict {
                Some(Verdict::Keep) => graph.keep(stretch.start),
                _ => graph.undo(stretch.start),
            }
        }

        if self.0.is_empty() {
            graph.keep_all();
        }
    }
}
