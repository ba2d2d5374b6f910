//! Making the levels from many edges at once.

use super::Levels;
use super::account::Account;
use super::edges::{Edges, NIL};
use crate::multiedge::{Action, Multiedge};
use alloc::vec::Vec;
use dynamic_forest::support::DisjointSets;
use dynamic_forest::{Error, LevelForest, Mark};

impl<F: LevelForest> Levels<F> {
    /// Takes edges in any order and with any repeats. `capacity` is a guess at the distinct ones.
    pub fn from_edges(
        vertex_count: usize,
        capacity: usize,
        given: impl Iterator<Item = Result<Multiedge, Error>>,
        credit: u32,
    ) -> Result<Self, Error> {
        let mut edges = Edges::with_capacity(capacity);
        for edge in given {
            edges.add_copies(edge?)?;
        }
        Ok(Self::spanning(vertex_count, edges, Account::new(credit)))
    }

    /// Takes edges that are each given once.
    pub fn from_distinct(vertex_count: usize, distinct: Vec<Multiedge>, credit: u32) -> Self {
        Self::spanning(
            vertex_count,
            Edges::from_distinct(distinct),
            Account::new(credit),
        )
    }

    /// Inserts the edges, or removes one copy of each, and returns all edges for a rebuild. Only the
    /// forests and the counters can be read after this.
    pub fn take_edges_after(&mut self, action: Action, given: &[Multiedge]) -> Vec<Multiedge> {
        for &edge in given {
            let is_done = match action {
                Action::Insert => self.edges.add_copies(edge).is_ok(),
                Action::Remove => self.edges.remove_copy(edge.ends[0], edge.ends[1]).is_some(),
            };
            assert!(is_done, "the batch was checked");
        }
        self.edges().collect()
    }

    /// A union-find picks the spanning forest, which is then loaded whole. Every edge is at level 0.
    fn spanning(vertex_count: usize, edges: Edges, account: Account) -> Self {
        let mut sets = DisjointSets::new(vertex_count);
        let mut tree_edges = Vec::new();
        let mut tree_pairs = Vec::new();
        for (edge, record) in edges.iter() {
            let (u, v) = record.pair();
            if sets.unite(u, v) {
                tree_edges.push(edge);
                tree_pairs.push((u, v));
            }
        }

        let (forest, handles) = F::with_edges(vertex_count, &tree_pairs);
        let mut levels = Self::from_parts(forest, edges, account);
        levels.component_count -= tree_edges.len();

        for (edge, handle) in tree_edges.into_iter().zip(handles) {
            levels.edges[edge].handle = handle;
        }

        levels.list_all_edges();
        levels
    }

    /// Marks come last, so that the loop over edges has no branch that waits for memory.
    fn list_all_edges(&mut self) {
        let edge_count = self.edges.len();
        for edge in self.edges.numbers() {
            let record = self.edges[edge];
            if record.ends[0] == record.ends[1] {
                self.loop_count += 1;
            } else {
                for (end, vertex) in record.ends.into_iter().enumerate() {
                    let first = &mut self.base.lists[vertex as usize][record.kind() as usize];
                    self.edges.thread(edge, end, first);
                }
            }
            self.account.deposit(edge_count);
        }

        for (v, lists) in self.base.lists.iter().enumerate() {
            self.isolated_count -= usize::from(*lists != [NIL; 2] || self.has_loop(v as u32));
            if lists[Mark::NonTree as usize] != NIL {
                self.base.forest.set_mark(v, Mark::NonTree, true);
            }
        }
    }
}
