//! The algorithm of Holm, de Lichtenberg and Thorup, over any forest.
//!
//! `update.rs` has insertion and removal, and `level.rs` the search for a replacement edge.
//! The caller checks that vertices exist.

mod account;
mod build;
mod edges;
#[cfg(feature = "invariants")]
mod invariants;
mod level;
mod path;
mod update;

use crate::ComponentId;
use crate::multiedge::Multiedge;
use account::Account;
use alloc::vec::Vec;
use dynamic_forest::support::push_lean;
use dynamic_forest::{LevelForest, Mark};
use edges::{Edges, NIL};
use level::{Dense, Level, Upper};

/// A multigraph whose edges have levels, with a spanning forest for each level.
#[derive(Clone)]
pub struct Levels<F: LevelForest> {
    /// Level 0, whose forest spans the graph.
    base: Level<F, Dense>,
    /// Levels 1 and up. A tree at level i has at most n / 2^i vertices, and the ends of a non-tree
    /// edge are connected at its level.
    upper: Vec<Upper<F::Plain>>,
    edges: Edges,
    component_count: usize,
    /// The vertices that have no edge, not even a loop.
    isolated_count: usize,
    /// The distinct loops. Most graphs have none, and are spared looking for one.
    loop_count: usize,
    account: Account,
}

impl<F: LevelForest> Levels<F> {
    /// Each update will deposit `credit` tokens for probing.
    pub fn new(vertex_count: usize, credit: u32) -> Self {
        Self::from_parts(
            F::with_vertices(vertex_count),
            Edges::with_capacity(0),
            Account::new(credit),
        )
    }

    /// The caller lists and counts any edges.
    fn from_parts(forest: F, edges: Edges, account: Account) -> Self {
        let vertex_count = forest.vertex_count();
        Self {
            base: Level {
                forest,
                slots: Dense,
                lists: vec![[NIL; 2]; vertex_count],
                marks_tree_edges: false,
            },
            upper: Vec::new(),
            edges,
            component_count: vertex_count,
            isolated_count: vertex_count,
            loop_count: 0,
            account,
        }
    }

    pub fn add_vertex(&mut self) {
        if self.vertex_count() == self.base.forest.vertex_count() {
            self.base.forest.add_vertex();
        }

        push_lean(&mut self.base.lists, [NIL; 2]);
        self.component_count += 1;
        self.isolated_count += 1;
    }

    /// A forest cannot reserve, so it gets more vertices than the graph has.
    pub fn reserve(&mut self, vertices: usize, edges: usize) {
        while self.base.forest.vertex_count() < self.vertex_count() + vertices {
            self.base.forest.add_vertex();
        }
        self.base.lists.reserve(vertices);
        self.edges.reserve(edges);
    }

    /// The forest that spans the graph, and so answers every query about components. It may have
    /// unused vertices beyond the graph's.
    #[inline]
    pub fn forest(&self) -> &F {
        &self.base.forest
    }

    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.base.lists.len()
    }

    #[inline(never)]
    pub fn connected(&self, u: u32, v: u32) -> bool {
        self.base.forest.connected(u as usize, v as usize)
    }

    #[inline]
    pub fn component_size(&self, v: u32) -> u32 {
        self.base.forest.tree_size(v as usize) as u32
    }

    pub fn members(&self, v: u32) -> impl Iterator<Item = u32> {
        let members = self.base.forest.tree_vertices(v as usize);
        members.map(|member| member as u32)
    }

    #[inline]
    pub fn component_id(&self, v: u32) -> ComponentId {
        ComponentId(self.base.forest.tree_id(v as usize))
    }

    pub fn distinct_edges(&self) -> usize {
        self.edges.len()
    }

    pub fn component_count(&self) -> usize {
        self.component_count
    }

    pub fn isolated_count(&self) -> usize {
        self.isolated_count
    }

    #[inline]
    fn has_loop(&self, v: u32) -> bool {
        self.loop_count > 0 && self.edges.find(v, v).is_some()
    }

    pub fn multiplicity(&self, u: u32, v: u32) -> u32 {
        self.edges
            .find(u, v)
            .map_or(0, |edge| self.edges[edge].copies)
    }

    #[inline]
    pub fn is_tree_edge(&self, u: u32, v: u32) -> bool {
        let edge = self.edges.find(u, v);
        edge.is_some_and(|edge| self.edges[edge].kind() == Mark::Tree)
    }

    pub fn edge_level(&self, u: u32, v: u32) -> Option<usize> {
        self.edges.find(u, v).map(|edge| self.edges.level(edge))
    }

    pub fn edges(&self) -> impl Iterator<Item = Multiedge> {
        self.edges.iter().map(|(_, edge)| Multiedge {
            ends: edge.ends,
            copies: edge.copies,
        })
    }

    pub fn spanning_forest(&self) -> impl Iterator<Item = (usize, usize)> {
        self.edges
            .iter()
            .filter(|(_, edge)| edge.kind() == Mark::Tree)
            .map(|(_, edge)| edge.pair())
    }

    /// The far ends of the non-tree edges at `v`, then of its tree edges, then of any loop.
    pub fn neighbors(&self, v: u32) -> impl Iterator<Item = u32> {
        let of_kind = move |kind: Mark| {
            let firsts = self.lists_of(v).map(move |lists| lists[kind as usize]);
            firsts.flat_map(|first| self.edges.list(first))
        };

        let listed = [Mark::NonTree, Mark::Tree].into_iter().flat_map(of_kind);
        let own_loop = self.has_loop(v).then_some(v);
        listed.map(|listed| listed.far).chain(own_loop)
    }

    /// A vertex's two lists at each of its levels.
    fn lists_of(&self, v: u32) -> impl Iterator<Item = [u32; 2]> {
        // The forests are nested, so a vertex that is absent from a level is absent above it.
        let upper = self.upper.iter().map_while(move |level| {
            let slot = *level.slots.slot_of.get(&v)?;
            Some(level.lists[slot as usize])
        });
        core::iter::once(self.base.lists[v as usize]).chain(upper)
    }

    /// The levels that hold a tree edge, and level 0 in any case.
    pub fn levels_in_use(&self) -> usize {
        1 + self
            .upper
            .iter()
            .filter(|level| !level.slots.handles.is_empty())
            .count()
    }

    pub fn peak_levels(&self) -> usize {
        1 + self.upper.len()
    }

    pub fn probes(&self) -> u64 {
        self.account.probes
    }

    pub fn promotions(&self) -> u64 {
        self.account.promotions
    }
}
