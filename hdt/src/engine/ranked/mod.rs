//! The ranked forest: a few steps per update on ordinary graphs, and O(n + m) at worst.
//!
//! A component is one *patch*, or several large ones. An edge between two patches is a *seam*.
//!
//! Each vertex has its patch's id, a parent in a tree that spans the patch, and a rank that is
//! higher than its parent's. Ids answer the queries. Ranks let a removal tell, mostly at a glance,
//! that a neighbour is not a descendant and so can serve as a new parent.
//!
//! The edges, the trees and the ids each have a type of their own, and `update.rs` keeps the three
//! in step. The caller checks that vertices exist.

mod adjacency;
mod cases;
mod components;
mod hints;
#[cfg(feature = "invariants")]
mod invariants;
mod neighbors;
mod shape;
mod trees;
mod update;
mod vertex_set;
mod work;

pub use shape::Shape;
#[cfg(feature = "invariants")]
pub use {cases::Case, neighbors::pool::bucket_of};

use crate::multiedge::{Action, Multiedge, Path};
use adjacency::Adjacency;
use alloc::vec::Vec;
use components::Components;
use dynamic_forest::Error;
use trees::{Trees, USUAL_PATH_LEN};
use work::Work;

/// A multigraph with an id and a ranked tree on each patch.
#[derive(Clone)]
pub struct RankedForest {
    adjacency: Adjacency,
    trees: Trees,
    components: Components,
    shape: Shape,
    work: Work,
}

impl RankedForest {
    pub fn new(vertex_count: usize, shape: Shape) -> Self {
        Self {
            adjacency: Adjacency::new(vertex_count),
            trees: Trees::new(vertex_count),
            components: Components::new(vertex_count, shape),
            shape,
            work: Work::default(),
        }
    }

    /// Records the edges, then grows one tree for each component, in O(n + m).
    pub fn from_edges(
        vertex_count: usize,
        edges: impl Iterator<Item = Result<Multiedge, Error>>,
        shape: Shape,
    ) -> Result<Self, Error> {
        let mut forest = Self::new(vertex_count, shape);
        forest.adjacency.fill(edges)?;
        forest.regrow();
        Ok(forest)
    }

    /// Inserts the edges, or removes one copy of each. Then grows every tree afresh, in O(n + m).
    pub fn update_and_regrow(&mut self, action: Action, edges: &[Multiedge]) {
        self.adjacency
            .update_all(action, edges)
            .expect("they were checked");
        self.regrow();
    }

    fn regrow(&mut self) {
        for v in 0..self.components.vertex_count() as u32 {
            self.adjacency.recount(v);
        }

        let roots = self
            .trees
            .regrow(self.adjacency.sets(), &self.shape, |_, _| false);
        self.components.reset(roots);
    }

    /// Grows the tree of each patch afresh, which keeps every id.
    pub fn shorten_paths(&mut self) {
        let is_seam = |u, v| self.components.is_seam(u, v);
        self.trees
            .regrow(self.adjacency.sets(), &self.shape, is_seam);
    }

    pub fn add_vertex(&mut self) {
        self.adjacency.add_vertex();
        self.trees.add_vertex();
        self.components.add_vertex();
    }

    pub fn reserve(&mut self, vertices: usize) {
        self.adjacency.reserve(vertices);
        self.trees.reserve(vertices);
        self.components.reserve(vertices);
    }

    /// The edge must be present, and stay so.
    pub fn set_copies(&mut self, u: u32, v: u32, copies: u32) {
        self.adjacency.set_copies(u, v, copies);
    }

    #[inline]
    pub fn adjacency(&self) -> &Adjacency {
        &self.adjacency
    }

    #[inline]
    pub fn components(&self) -> &Components {
        &self.components
    }

    /// For the calls on values. Those that move vertices are private to this module.
    #[inline]
    pub fn components_mut(&mut self) -> &mut Components {
        &mut self.components
    }

    #[inline]
    pub fn work(&mut self) -> &mut Work {
        &mut self.work
    }

    /// With the rebuilding of neighbour sets, which is O(1) amortised and so needs no settling.
    pub fn steps(&self) -> u64 {
        self.work.all_steps() + self.adjacency.sets().moves()
    }

    /// Whether an update of this edge may do more than note it.
    #[inline]
    pub fn may_change_ids(&self, action: Action, u: u32, v: u32) -> bool {
        match action {
            Action::Insert => self.components.patch(u) != self.components.patch(v),
            Action::Remove => self.trees.child_end(u, v).is_some() | self.components.is_seam(u, v),
        }
    }

    pub fn higher_rank(&self, [u, v]: [u32; 2]) -> i32 {
        self.trees.rank(u).max(self.trees.rank(v))
    }

    /// A path between two connected vertices.
    pub fn path(&self, u: u32, v: u32) -> Path {
        let mut vertices = Vec::with_capacity(USUAL_PATH_LEN);
        let mut searched = 0;
        let mut entrance = u;
        for seam in self.components.seams_between(u, v, &mut searched) {
            self.trees.extend_path(&mut vertices, entrance, seam.inner);
            entrance = seam.outer;
        }

        self.trees.extend_path(&mut vertices, entrance, v);
        Path { vertices, searched }
    }

    /// Whether `v` is a cut vertex, if a short search around it can tell.
    pub fn is_cut_nearby(&mut self, v: u32) -> Option<bool> {
        self.walker().is_cut_nearby(v)
    }

    pub fn spanning_forest(&self) -> impl Iterator<Item = (usize, usize)> {
        let vertices = || self.adjacency.vertices_with_edges();
        let roots = vertices().filter(|&v| self.trees.parent(v).is_none());
        let seams = self.components.spanning_seams(roots);

        let tree_edges = vertices().filter_map(|v| Some([v, self.trees.parent(v)?]));
        tree_edges
            .chain(seams.into_iter().map(|seam| [seam.inner, seam.outer]))
            .map(|[u, v]| (u.min(v) as usize, u.max(v) as usize))
    }
}
