//! The ranked forest: a few steps per update on ordinary graphs, and O(n + m) at worst.
//!
//! A component is one *patch*, or several large ones. An edge between two patches is a *seam*.
//!
//! Each vertex has its patch's id, a parent in a tree that spans the patch, and a rank that is
//! higher than its parent's. Ids answer the queries. Ranks let a removal tell, mostly at a glance,
//! that a neighbour is not a descendant and so can serve as a new parent.
//!
//! `insert.rs` and `remove.rs` have the updates, and `patches.rs` what they do about seams. The
//! caller checks that vertices exist.

mod adjacency;
mod build;
mod cases;
mod components;
mod insert;
#[cfg(feature = "invariants")]
mod invariants;
mod logging;
mod neighbors;
mod patches;
mod preload;
mod ranks;
mod remove;
mod search;
mod vertex_set;

pub use cases::Case;
pub use components::Departure;
#[cfg(feature = "invariants")]
pub use neighbors::pool::bucket_of;
pub use ranks::Shape;

use crate::ComponentId;
use crate::multiedge::{Action, Multiedge};
use crate::rings::Rings;
use adjacency::Adjacency;
use alloc::vec::Vec;
use cases::Cases;
use components::Components;
use dynamic_forest::support::push_lean;
use ranks::Rank;

/// How far ahead in its queue a walk prefetches tables of neighbours.
const LOOKAHEAD: usize = 8;

/// The parent of a root.
const NO_PARENT: u32 = u32::MAX;

/// A vertex's place in the spanning forest.
#[derive(Clone, Copy)]
struct Node {
    parent: u32,
    /// Higher than the parent's.
    rank: Rank,
}

impl Node {
    const ALONE: Self = Self {
        parent: NO_PARENT,
        rank: 0,
    };
}

/// A vertex that a walk of a tree has reached, and the neighbour that it was reached from.
#[derive(Clone, Copy)]
struct Visit {
    vertex: u32,
    from: u32,
}

/// An edge that leaves a patch, or a part of its tree.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Exit {
    inner: u32,
    outer: u32,
}

impl Exit {
    fn reversed(self) -> Self {
        Self {
            inner: self.outer,
            outer: self.inner,
        }
    }
}

/// A multigraph with an id and a ranked tree on each patch.
#[derive(Clone)]
pub struct RankedForest {
    adjacency: Adjacency,
    nodes: Vec<Node>,
    components: Components,
    members: Rings,
    shape: Shape,
    /// The vertices and edge ends that updates have looked at since the steps were last settled.
    steps: u64,
    settled_steps: u64,
    /// Whether a switch is drawing near. A long search then goes on past its first exit, and leaves
    /// all exits as seams. On ordinary graphs that would double the steps, and gain nothing.
    is_strained: bool,
    pub cases: Cases,
    /// The queue of a subtree's search. It and the next three are kept only to spare allocations.
    found: Vec<u32>,
    /// The edges that leave `found`, and that are or will be seams.
    exits: Vec<Exit>,
    /// The queue of a walk that needs to know where it came from.
    visits: Vec<Visit>,
    /// Room for one vertex's neighbours.
    buffer: Vec<u32>,
}

impl RankedForest {
    pub fn new(vertex_count: usize, shape: Shape) -> Self {
        Self {
            adjacency: Adjacency::new(vertex_count),
            nodes: vec![Node::ALONE; vertex_count],
            components: Components::new(vertex_count),
            members: Rings::new(vertex_count),
            shape,
            steps: 0,
            settled_steps: 0,
            is_strained: false,
            cases: Cases::default(),
            found: Vec::new(),
            exits: Vec::new(),
            visits: Vec::new(),
            buffer: Vec::new(),
        }
    }

    pub fn add_vertex(&mut self) {
        self.adjacency.add_vertex();
        push_lean(&mut self.nodes, Node::ALONE);
        self.components.add_vertex();
        self.members.add_vertex();
    }

    pub fn reserve(&mut self, vertices: usize) {
        self.adjacency.reserve(vertices);
        self.nodes.reserve(vertices);
        self.components.reserve(vertices);
        self.members.reserve(vertices);
    }

    /// It must be isolated.
    pub fn remove_last_vertex(&mut self) {
        self.adjacency.neighbors.remove_last_vertex();
        self.nodes.pop();
        self.components.remove_last_vertex();
        self.members.remove_last_vertex();
    }

    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.components.ids.len()
    }

    #[inline]
    pub fn distinct_edges(&self) -> usize {
        self.adjacency.distinct_edges()
    }

    #[inline]
    pub fn unsettled_steps(&self) -> u64 {
        self.steps
    }

    pub fn finish_long_searches(&mut self, finishes: bool) {
        self.is_strained = finishes;
    }

    /// Returns the unsettled steps, and starts their count again.
    pub fn settle_steps(&mut self) -> u64 {
        self.settled_steps += self.steps;
        core::mem::take(&mut self.steps)
    }

    /// With the rebuilding of neighbour sets, which is O(1) amortised and so needs no settling.
    pub fn all_steps(&self) -> u64 {
        self.settled_steps + self.steps + self.adjacency.neighbors.moves()
    }

    pub fn isolated_count(&self) -> usize {
        self.adjacency.isolated_count()
    }

    pub fn simple_degree(&self, v: u32) -> Option<usize> {
        self.adjacency.simple_degree(v)
    }

    pub fn component_count(&self) -> usize {
        self.components.count()
    }

    #[inline]
    fn id(&self, v: u32) -> u32 {
        self.components.id(v)
    }

    #[inline(always)]
    fn component(&self, v: u32) -> u32 {
        self.components.component(self.id(v))
    }

    #[inline]
    pub fn component_id(&self, v: u32) -> ComponentId {
        ComponentId(self.component(v) as usize)
    }

    #[inline]
    pub fn connected(&self, u: u32, v: u32) -> bool {
        let patches = [self.id(u), self.id(v)];
        self.components.component(patches[0]) == self.components.component(patches[1])
    }

    #[inline]
    pub fn component_size(&self, v: u32) -> u32 {
        self.components.component_size(self.id(v))
    }

    #[inline]
    pub fn multiplicity(&self, u: u32, v: u32) -> u32 {
        self.adjacency.multiplicity(u, v)
    }

    /// Whether an update of this edge may do more than note it.
    #[inline(always)]
    pub fn may_change_ids(&self, action: Action, u: u32, v: u32) -> bool {
        // These cache misses start before the caller's branch can be mispredicted.
        self.adjacency.neighbors.prefetch(u);
        self.adjacency.neighbors.prefetch(v);
        match action {
            Action::Insert => self.id(u) != self.id(v),
            Action::Remove => self.may_be_bridge(u, v),
        }
    }

    pub fn higher_rank(&self, [u, v]: [u32; 2]) -> Rank {
        self.node(u).rank.max(self.node(v).rank)
    }

    /// Whether an edge is in a tree, or is a seam.
    #[inline(always)]
    fn may_be_bridge(&self, u: u32, v: u32) -> bool {
        (self.node(u).parent == v) | (self.node(v).parent == u) | self.is_seam(u, v)
    }

    /// The edge must be present, and stay so.
    pub fn set_copies(&mut self, u: u32, v: u32, copies: u32) {
        self.adjacency.set_copies(u, v, copies);
    }

    pub fn edges(&self) -> impl Iterator<Item = Multiedge> {
        self.adjacency.edges()
    }

    #[inline]
    pub fn neighbors(&self, v: u32) -> impl Iterator<Item = u32> {
        self.adjacency.neighbors.iter(v)
    }

    /// Passes on the far end and the copies of each edge at `v`.
    #[inline(always)]
    pub fn for_each_edge(&self, v: u32, mut visit: impl FnMut(u32, u32)) {
        for slice in self.adjacency.neighbors.slices(v) {
            for &far in slice {
                visit(far, self.adjacency.copies(v, far));
            }
        }
    }

    pub fn members(&self, v: u32) -> impl Iterator<Item = u32> {
        let patch = Some(self.id(v)).filter(|&patch| self.components.has_seams(patch));
        let others = patch.map(|patch| self.components.seams().vertices_of_others(patch));
        let of_others = others.into_iter().flatten();
        let members = |start| self.members.ring(start);
        members(v).chain(of_others.flat_map(members))
    }

    /// A path between two connected vertices.
    pub fn path(&self, u: u32, v: u32) -> Vec<u32> {
        let mut path = Vec::new();
        let mut entrance = u;
        for seam in self.components.seams().route(self.id(u), self.id(v)) {
            self.extend_path(&mut path, entrance, seam.inner);
            entrance = seam.outer;
        }

        self.extend_path(&mut path, entrance, v);
        path
    }

    /// Adds the tree's path between two vertices of one patch.
    fn extend_path(&self, path: &mut Vec<u32>, mut u: u32, mut v: u32) {
        let mut tail = Vec::new();

        // The one that ranks higher is no ancestor of the other, so it must climb.
        while u != v {
            if self.node(u).rank >= self.node(v).rank {
                path.push(u);
                u = self.node(u).parent;
            } else {
                tail.push(v);
                v = self.node(v).parent;
            }
        }

        path.push(u);
        path.extend(tail.into_iter().rev());
    }

    pub fn spanning_forest(&self) -> impl Iterator<Item = (usize, usize)> {
        let vertices = || self.adjacency.vertices_with_edges();
        let is_root = |&v: &u32| self.node(v).parent == NO_PARENT;

        let patches = vertices().filter(is_root).map(|root| self.id(root));
        let with_seams = patches.filter(|&patch| self.components.has_seams(patch));
        let seams = self.components.seams().spanning_seams(with_seams);

        let children = vertices().filter(move |v| !is_root(v));
        children
            .map(|v| [v, self.node(v).parent])
            .chain(seams.into_iter().map(|seam| [seam.inner, seam.outer]))
            .map(|[u, v]| (u.min(v) as usize, u.max(v) as usize))
    }

    #[inline(always)]
    fn node(&self, v: u32) -> &Node {
        &self.nodes[v as usize]
    }

    #[inline(always)]
    fn node_mut(&mut self, v: u32) -> &mut Node {
        &mut self.nodes[v as usize]
    }
}
