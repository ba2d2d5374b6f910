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

    /// Checks that the edges fit, or are present as often as they are listed. Those to insert may
    /// end at vertices that are yet to be added.
    pub(crate) fn check_batch(
        &self,
        action: Action,
        edges: &[[u32; 2]],
    ) -> Result<Vec<Multiedge>, BatchError> {
        // With fewer copies in all, no count can reach a limit.
        if self.edge_count().saturating_add(edges.len()) > MAX_EDGES {
            self.check_one_by_one(action, edges)?;
        }

        let distinct = count_copies(edges);
        if action == Action::Remove && !self.engine().has_all(&distinct) {
            self.check_one_by_one(action, edges)?;
        }
        Ok(distinct)
    }

    /// Finds the error that single updates would meet.
    #[cold]
    fn check_one_by_one(&self, action: Action, edges: &[[u32; 2]]) -> Result<(), BatchError> {
        let mut distinct = self.engine().distinct_edges();
        let mut copies_of = HashMap::new();

        for (index, &[u, v]) in edges.iter().enumerate() {
            let has_both_ends = (u.max(v) as usize) < self.vertices().limit();
            let present = if has_both_ends {
                self.engine().multiplicity(u, v)
            } else {
                0
            };
            let copies = copies_of.entry(pair_key(u, v)).or_insert(present);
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
