//! What a structure must offer to be measured.

use crate::trace::{Action, Op};
use dynamic_forest::Error;

/// Makes a structure of so many vertices, with these edges.
pub type BulkConstructor<S> = fn(usize, &[(usize, usize)]) -> S;

/// The operation of a list that was refused. Those before it were made. It stands in for
/// `hdt::BatchError`, which only that crate can build.
pub struct Refusal {
    pub index: usize,
    pub cause: Error,
}

/// A structure that answers online. Ours check their arguments; baselines trust the trace.
pub trait Subject {
    fn new(vertices: usize) -> Self
    where
        Self: Sized;

    /// Where there is one, it replaces `new` and the insertions of the set-up.
    fn bulk_constructor() -> Option<BulkConstructor<Self>>
    where
        Self: Sized,
    {
        None
    }

    /// Whether it is measured through `replay`, and so sees the coming operations.
    fn sees_ahead() -> bool
    where
        Self: Sized,
    {
        false
    }

    fn insert(&mut self, u: usize, v: usize) -> Result<(), Error>;

    fn remove(&mut self, u: usize, v: usize) -> Result<(), Error>;

    fn connected(&mut self, u: usize, v: usize) -> bool;

    fn counters(&self) -> Option<hdt::Counters> {
        None
    }

    /// A query appends its answer.
    #[inline(always)]
    fn apply(&mut self, op: Op, answers: &mut Vec<bool>) -> Result<(), Error> {
        let (u, v) = op.ends();
        match op.action {
            Action::Insert => self.insert(u, v)?,
            Action::Remove => self.remove(u, v)?,
            Action::Query => answers.push(self.connected(u, v)),
        }
        Ok(())
    }

    #[inline(never)]
    fn apply_each(&mut self, ops: &[Op], answers: &mut Vec<bool>) -> Result<(), Refusal> {
        for (index, &op) in ops.iter().enumerate() {
            self.apply(op, answers)
                .map_err(|cause| Refusal { index, cause })?;
        }
        Ok(())
    }

    /// The same, by whatever use it can make of knowing them all.
    fn replay(&mut self, ops: &[Op], answers: &mut Vec<bool>) -> Result<(), Refusal> {
        self.apply_each(ops, answers)
    }
}
