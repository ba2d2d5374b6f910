//! What a structure must offer to be measured.

use crate::trace::{Action, Op};
use dynamic_forest::Error;

/// Makes a structure of so many vertices, with these edges.
pub type BulkConstructor<S> = fn(usize, &[(usize, usize)]) -> S;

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
}
