//! Checking arguments. A batch is checked whole before anything changes.

use super::Hdt;
use crate::BatchError;
use crate::multiedge::{Action, MAX_EDGES, Multiedge, count_copies};
use alloc::vec::Vec;
use dynamic_forest::support::{check_vertex, expect_vertex, pair_key};
use dynamic_forest::{Error, LevelForest};
use hashbrown::HashMap;

impl<F: LevelForest> Hdt<F> {
    #[inline]
    pub(super) fn checked(&self, v: usize) -> Result<u32, Error> {
        check_vertex(v, self.vertices().limit())
    }

    #[inline]
    pub(super) fn checked_ends(&self, (u, v): (usize, usize)) -> Result<[u32; 2], Error> {
        Ok([self.checked(u)?, self.checked(v)?])
    }

    #[inline]
    #[track_caller]
    pub(super) fn known(&self, v: usize) -> u32 {
        expect_vertex(v, self.vertices().limit())
    }

    /// Whether an edge that the graph lacks would be refused.
    #[inline]
    pub(crate) fn is_full(&self) -> bool {
        self.engine().distinct_edges() == MAX_EDGES
    }

    /// The copies of an edge, in service or not. An end may be a vertex that is yet to be added.
    #[inline]
    pub(crate) fn stored_copies(&self, [u, v]: [u32; 2]) -> u32 {
        if u.max(v) as usize >= self.vertices().limit() {
            return 0;
        }
        self.engine().multiplicity(u, v) + self.disabled().copies([u, v])
    }

    /// Checks that the edges fit, or are stored as often as they are listed. Those to insert may
    /// end at vertices that are yet to be added.
    pub(crate) fn check_batch(
        &self,
        action: Action,
        edges: &[[u32; 2]],
    ) -> Result<Vec<Multiedge>, BatchError> {
        let distinct = count_copies(edges);
        let is_plainly_fine = match action {
            Action::Remove => self.engine().has_all(&distinct),
            // With fewer copies in all, no count can reach a limit.
            Action::Insert => {
                let copies = self.edge_count().saturating_add(edges.len());
                copies <= MAX_EDGES && self.disabled().is_empty()
            }
        };

        if !is_plainly_fine {
            self.check_one_by_one(action, edges, |ends| self.stored_copies(ends))?;
        }
        Ok(distinct)
    }

    /// Checks that the edges are in service as often as they are listed.
    pub(super) fn check_present(&self, edges: &[[u32; 2]]) -> Result<Vec<Multiedge>, BatchError> {
        let distinct = count_copies(edges);
        if !self.engine().has_all(&distinct) {
            let copies = |[u, v]: [u32; 2]| self.engine().multiplicity(u, v);
            self.check_one_by_one(Action::Remove, edges, copies)?;
        }
        Ok(distinct)
    }

    /// Finds the error that single updates would meet.
    #[cold]
    fn check_one_by_one(
        &self,
        action: Action,
        edges: &[[u32; 2]],
        present: impl Fn([u32; 2]) -> u32,
    ) -> Result<(), BatchError> {
        let mut distinct = self.engine().distinct_edges();
        let mut copies_of = HashMap::new();

        for (index, &[u, v]) in edges.iter().enumerate() {
            let copies = copies_of.entry(pair_key(u, v));
            let copies = copies.or_insert_with(|| present([u, v]));
            distinct += usize::from(*copies == 0);

            let copies_after = match action {
                Action::Insert => copies.checked_add(1).filter(|_| distinct <= MAX_EDGES),
                Action::Remove => copies.checked_sub(1),
            };
            let cause = refusal(action, u as usize, v as usize);
            *copies = copies_after.ok_or(BatchError { index, cause })?;
        }
        Ok(())
    }
}

/// Why an edge between known vertices can be refused.
#[inline]
pub(super) fn refusal(action: Action, u: usize, v: usize) -> Error {
    match action {
        Action::Insert => Error::TooManyEdges,
        Action::Remove => Error::NoSuchEdge { u, v },
    }
}

/// Converts each item of a batch, up to the first that is refused.
pub fn check_each<I, T, E>(
    items: impl IntoIterator<Item = I>,
    mut check: impl FnMut(I) -> Result<T, E>,
) -> Result<Vec<T>, BatchError<E>> {
    let items = items.into_iter();
    let mut checked = Vec::with_capacity(items.size_hint().0);
    for (index, item) in items.enumerate() {
        checked.push(check(item).map_err(|cause| BatchError { index, cause })?);
    }
    Ok(checked)
}

/// The vertices in rising order, each once.
pub fn distinct(mut vertices: Vec<u32>) -> Vec<u32> {
    vertices.sort_unstable();
    vertices.dedup();
    vertices
}
